import shutil

from playwright.sync_api import expect

from tests.browser.driver import Widget
from tests.support import ROOT


def test_a_clicker_alone_drives_the_lecture_and_every_slide_fits(browser, servers):
    server = servers("voila")
    shutil.copy(ROOT / "notebooks" / "lecture.ipynb", server.folder)
    with server.visit(browser, "lecture.ipynb") as page:
        lecture = Widget(page)
        count = int(lecture.counter.text_content().split()[-1])
        assert not page.get_by_text("stsg_widgets").count()
        for step in range(2, count + 1):
            page.keyboard.press("PageDown")
            expect(lecture.counter).to_have_text(f"{step} / {count}")
            box = lecture.root.bounding_box()
            assert 0 <= box["y"] < box["y"] + box["height"] <= 720
        expect(lecture.narration).to_contain_text("arXiv")


def test_a_lesson_shows_pictures_before_it_runs_and_widgets_after(browser, servers):
    server = servers("notebook")
    shutil.copy(ROOT / "notebooks" / "03-intervals.ipynb", server.folder)
    with server.visit(browser, "03-intervals.ipynb", run=False) as page:
        expect(page.locator(".jp-RenderedImage img")).to_have_count(4)
        assert not page.get_by_text("model not found").count()
        page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
        expect(Widget(page, 1).narration).to_contain_text("An interval must start at 6")
