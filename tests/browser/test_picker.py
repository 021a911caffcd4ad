from playwright.sync_api import expect

from tests.browser.driver import Widget
from tests.formats.feeds import drawn_feed
from tests.formats.test_line import FORK


def test_from_a_feed_to_the_walkthrough_and_back(show, tmp_path):
    path = drawn_feed(tmp_path / "fork.zip", FORK, [(0, "ABCD"), (5, "FEBA")])
    with show(f"TimetablePicker({str(path)!r})") as page:
        picker = Widget(page)
        picker.choose("Stretch", "A – D")
        picker.type("Speed (km/h)", "12")
        expect(picker.narration).to_contain_text("between=('A', 'D'), patrols=2, speed=")
        expect(picker.narration).to_contain_text("on a line of 3 km")
        assert "map, north up" in picker.labels()
        before = picker.narration.text_content()
        picker.click("Open the walkthrough")
        picker.click("1 Intervals")
        picker.press("ArrowRight")
        expect(picker.counter).to_contain_text("2 /")
        picker.click("Back to the timetable")
        expect(picker.narration).to_have_text(before)
