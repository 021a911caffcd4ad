import pytest
from playwright.sync_api import sync_playwright

from tests.site.host import hosting
from tests.site.visitor import launch, visiting


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="package")
def host():
    with hosting() as server:
        yield server


@pytest.fixture
def student(browser, host):
    with visiting(browser, host) as visitor:
        yield visitor
