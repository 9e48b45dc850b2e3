"""One server answers all of the window's tests. Each test keeps to a survey folder of its own in it."""

import shutil
from itertools import count

import pytest

from tests.support.window import serving, watched_tab

_NUMBERS = count(1)


@pytest.fixture(scope="session")
def served(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("Обследования"), "--lang", "ru") as server:
        yield server


@pytest.fixture
def emptied(served):
    """The server with nothing in its folder, for a test that looks at the whole of it."""
    for path in served.root.iterdir():
        shutil.rmtree(path) if path.is_dir() and not path.is_symlink() else path.unlink()
    return served


@pytest.fixture
def folder(served):
    """Where to write this test's survey."""
    return served.root / f"Выезд {next(_NUMBERS)}"


@pytest.fixture
def tab(browser, served):
    with watched_tab(browser, served) as page:
        yield page
