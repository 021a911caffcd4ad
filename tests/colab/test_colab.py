"""Colab's versions of the widget libraries, in the classic Notebook. This is not Colab itself."""

from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from stsg_widgets import Walkthrough, examples
from tests.browser.driver import PRELUDE, TIMEOUT, Server, Widget, launch, watch
from tests.browser.test_mishaps import ENDLESS, cancel_endless_work
from tests.browser.test_player import TABS, assert_shows


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    yield (server := Server("classic", tmp_path_factory.mktemp("classic")))
    server.stop()


@contextmanager
def running(server, name):
    with sync_playwright() as playwright:
        page = launch(playwright).new_page()
        page.set_default_timeout(TIMEOUT)
        faults = watch(page, server.url)
        page.goto(f"{server.url}/notebooks/{name}?token={server.token}")
        page.wait_for_function("window.Jupyter?.notebook?.kernel?.widget_manager")
        page.locator("#kernel_indicator_icon.kernel_idle_icon").wait_for()
        page.evaluate("Jupyter.notebook.execute_all_cells()")
        yield page
        assert not faults, faults


def test_installing_the_package_kept_colabs_versions():
    for pin in Path(__file__).with_name("requirements.txt").read_text().splitlines()[1:]:
        name, wanted = pin.split("==")
        assert version(name) == wanted


def test_every_stage_is_drawn_and_a_game_is_edited_until_the_kernel_restarts(server):
    stages = Walkthrough(examples.three_ferries()).stages
    with running(server, server.write(f"{PRELUDE}Walkthrough(examples.three_ferries())")) as page:
        widget = Widget(page)
        expect(page.locator(".stsg-still")).to_be_hidden()
        for tab, stage in zip(TABS, stages, strict=True):
            widget.click(tab)
            widget.press("ArrowRight")
            widget.press("ArrowRight")
            assert_shows(widget, stage, 2)
        frame = widget.root.locator(".stsg-spots").bounding_box()
        drawing = widget.root.locator(".plotarea_background").first.bounding_box()
        assert drawing == pytest.approx(frame, abs=3)
        widget.click("Game")
        widget.click("Edit the game")
        widget.type("Patrols", "6")
        expect(widget.fact("value")).to_have_text("0")
        page.evaluate("new Promise((done) => Jupyter.notebook.kernel.restart(() => done()))")
        widget.click("Undo")
        expect(widget.alert).to_contain_text("Run the cells again")


def test_cancel_stops_long_work(server):
    with running(server, server.write(PRELUDE + ENDLESS)) as page:
        cancel_endless_work(Widget(page))
