import os

import pytest

from scripts.browser import NO_BROWSER, find_chromium, launch, serve
from tests.browser.visit import Visit


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_BROWSER)
    with launch() as running:
        yield running


@pytest.fixture(scope="session")
def server(browser):
    with serve() as url:
        yield url


@pytest.fixture(scope="session")
def tab(browser, server):
    """One tab serves most tests, since a new one spends seconds compiling the same scripts."""
    with Visit(browser, server) as visitor:
        yield visitor


@pytest.fixture
def visit(tab):
    """A new visitor at 1366x768 who, by the end, has seen no error and sent nothing elsewhere."""
    yield tab
    assert tab.leave() == []
