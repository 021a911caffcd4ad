"""Redraw the README's animation and screenshot: `make pictures`."""

import tempfile

from playwright.sync_api import sync_playwright

from stsg_widgets import examples, export
from tests.browser.driver import Server, Widget, find_chromium
from tests.support import ROOT

if __name__ == "__main__":
    export(examples.three_ferries(), ROOT / "docs" / "walkthrough.gif", pace="overview")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        server = Server("lab", folder)
        try:
            browser = playwright.chromium.launch(executable_path=find_chromium(playwright))
            with server.show(browser, "Walkthrough(examples.staten_island())") as page:
                widget = Widget(page)
                widget.click("4 Crosses")
                widget.press("ArrowRight")
                page.wait_for_timeout(500)
                widget.root.screenshot(path=ROOT / "docs" / "screenshot.png")
        finally:
            server.stop()
