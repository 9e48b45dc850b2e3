"""One server answers all of the window's tests. Each test keeps to a survey folder of its own in it."""

from itertools import count

import pytest

from tests.support.window import serving, watched_tab

_NUMBERS = count(1)


@pytest.fixture(scope="session")
def served(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("Обследования")) as server:
        yield server


@pytest.fixture
def folder(served):
    """Where to write this test's survey."""
    return served.root / f"Выезд {next(_NUMBERS)}"


@pytest.fixture
def tab(browser, served):
    with watched_tab(browser, served) as page:
        yield page
