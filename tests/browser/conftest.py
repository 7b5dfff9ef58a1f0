import os

import pytest

from tests.browser.driver import App
from tools.local_app import chromium, chromium_path, running_app


@pytest.fixture(scope="session")
def browser():
    if chromium_path(bare=True) is None:
        message = "Chromium was not found: put it on PATH, or name it in CHROMIUM"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
    with chromium(bare=True) as running:
        yield running


@pytest.fixture(scope="session")
def server(browser):
    with running_app() as running:
        yield running


@pytest.fixture
def new_app(browser, server):
    """Makes users. Each fails its test on a console error, or on a request to another host."""
    made = []

    def make(url=server.url, **context_options):
        made.append(App(browser, url, **context_options))
        return made[-1]

    yield make
    for user in made:
        user.context.close()
    assert [problem for user in made for problem in user.problems] == []


@pytest.fixture
def app(new_app):
    return new_app()
