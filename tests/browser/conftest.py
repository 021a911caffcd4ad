import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import Server, find_chromium, launch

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


@pytest.fixture
def show(browser, servers):
    return lambda code, app="lab", **options: servers(app).show(browser, code, **options)
