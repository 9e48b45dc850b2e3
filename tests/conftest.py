import gc
import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings

from pipelines.cli.app import main
from pipelines.cli.console import choose_language

# As on the command line: idle BLAS threads spin on the core that the other test process needs.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("seeded", derandomize=True, max_examples=50, deadline=None, database=None)
settings.load_profile("seeded")

SHARED = Path(__file__).resolve().parents[2] / "shared"
# An emulated graphics card, and the pages behind the browser's own address bar, only cost time.
CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,"
    "InitialWebUI,PaintHolding,HttpsUpgrades,MediaRouter,OptimizationHints,NetworkTimeServiceQuerying",
]


def pytest_collection_modifyitems(items):
    """The long tests go first, so that all cores finish together."""
    items.sort(key=lambda item: (item.path.name != "test_install.py", "measure" in item.nodeid.split("/")))


def pytest_collection_finish():
    """Spare the garbage collector from walking every imported library, again and again."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def shared():
    """`shared("corpus/gnss")` is that path in the shared material, or skips the test."""

    def find(relative):
        if not (SHARED / relative).exists():
            pytest.skip(f"../shared/{relative} is absent: it holds data that the project does not ship")
        return SHARED / relative

    return find


@pytest.fixture(scope="session")
def browser():
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if found is None:
        pytest.skip("Chromium is not on PATH; .ci/run installs it")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=CHROMIUM_FLAGS)


@dataclass
class Run:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """`cli("process", folder)` runs the command line in this process."""

    def run(*arguments):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        done = Run(stop.value.code or 0, *capsys.readouterr())
        assert not re.search(r"\{(option|command)\.\w+\}", done.out + done.err), "a text was shown unfilled"
        return done

    return run


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("T2SURVEY_LANG", "en")
    choose_language(None)
