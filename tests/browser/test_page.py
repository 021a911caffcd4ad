"""The exported HTML file, opened from disk."""

import pytest
from playwright.sync_api import expect

from stsg_widgets import LPStage, Walkthrough, examples, export
from tests.browser.driver import Widget, watch
from tests.browser.test_player import changes_after
from tests.export.test_export import AWKWARD, NAMES


@pytest.fixture
def open_export(browser, tmp_path):
    page = browser.new_page(viewport={"width": 1280, "height": 720}, offline=True)
    faults = watch(page, "file:")

    def open_export(game, link=""):
        export(game, tmp_path / "game.html")
        assert (tmp_path / "game.html").stat().st_size < 3_000_000
        page.goto((tmp_path / "game.html").as_uri() + link)
        return Widget(page)

    yield open_export
    page.close()
    assert not faults


def test_a_link_opens_a_step_and_the_player_goes_on_from_it(open_export):
    stage = LPStage(examples.three_ferries())
    stage.step = 4
    widget = open_export(stage.game, "#lp/5")
    page = widget.page
    expect(widget.narration).to_have_text(stage.narration)
    expect(widget.root.locator("[aria-current]")).to_have_text("minimize u, such that")
    assert "4/3" in widget.root.locator("svg text").all_text_contents()
    for key in ("End", "PageDown"):  # With no click first, as from a clicker.
        page.keyboard.press(key)
    widget.settle()
    assert page.url.endswith("#crosses/1")
    widget.click("Extraction")
    widget.choose("Speed", "16×")
    widget.click("Play")
    expect(widget.narration).to_contain_text("the value of the game is 2")
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")


def test_names_stay_text(open_export):
    widget = open_export(AWKWARD)
    assert {f"{name} (w = 1)" for name in NAMES} <= set(
        widget.root.locator("svg text").all_text_contents()
    )
    widget.press(*["ArrowRight"] * 3)
    expect(widget.narration).to_contain_text("<script>")


def test_the_page_has_the_paces_the_reasons_and_the_motion(open_export):
    widget = open_export(examples.three_ferries())
    stage = Walkthrough(examples.three_ferries()).stages[3]
    widget.click("Crosses")
    widget.press("ArrowRight", "ArrowRight")
    assert len(changes_after(widget, "ArrowRight")) > 3
    stage.step = stage.stops[3]
    assert widget.page.url.endswith(f"#crosses/{stage.step + 1}/overview")
    widget.click("Why?")
    expect(widget.root.locator("cite")).to_contain_text("Lemma 3.24")
    widget.press(*["ArrowRight"] * 3)
    widget.page.reload()
    expect(widget.narration).to_have_text(stage.narration)
    widget.choose("Pace", "Every detail")
    expect(widget.counter).to_have_text(f"{stage.step + 1} / {len(stage.steps)}")
