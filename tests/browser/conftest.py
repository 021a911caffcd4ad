import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import Server, find_chromium, launch
from tests.browser.window import Window

MISSING = (
    "THE BROWSER TESTS WERE SKIPPED: no Chromium. Install it, or set STSG_CHROMIUM to its path."
)


@pytest.fixture(scope="package")
def browser(request):
    with sync_playwright() as playwright:
        path = os.environ.get("STSG_FIREFOX") or find_chromium(playwright)
        if not path and os.environ.get("CI"):
            pytest.fail("No Chromium was found, and CI must run the browser tests.")
        if not path:
            request.config.loud_notice = MISSING
            pytest.skip(MISSING)
        yield launch(playwright)


@pytest.fixture(scope="package")
def servers(browser, tmp_path_factory):
    """`servers("lab")` starts that server the first time that it is asked for."""
    started = {}

    def server(app):
        if app not in started:
            started[app] = Server(app, tmp_path_factory.mktemp(app))
        return started[app]

    yield server
    for running in started.values():
        running.stop()


@pytest.fixture(scope="package")
def show(browser, servers):
    """A page that has run this code. A test that changes the page itself asks for its `own`."""
    window = Window(servers("lab"), browser)

    def show(code, app="lab", own=False, **options):
        if own or options or app != "lab":
            return servers(app).show(browser, code, **options)
        return window.show(code)

    yield show
    window.stack.close()
