"""Linux Chromium at the window that `.ci/windows` has started, on SURVEY. CONSOLE holds its output."""

import os
import re
import time
from pathlib import Path

import pytest
from playwright.sync_api import expect

from pipelines.jobs.verify.verify import verify
from tests.conftest import browser  # noqa: F401
from tests.support.window import PATIENCE_MS, Served, connected, press, visit, watched_tab

QUIT = "Завершить работу t2survey"


@pytest.fixture
def survey():
    return Path(os.environ["SURVEY"])


@pytest.fixture
def served(survey):
    console, deadline = Path(os.environ["CONSOLE"]), time.monotonic() + PATIENCE_MS / 1000
    while not (address := re.search(rb"(http://127\.0\.0\.1:\d+/\S+/)\s", console.read_bytes())):
        assert time.monotonic() < deadline, "start.cmd has printed no address"
        time.sleep(0.1)
    return Served(survey.parent, address[1].decode(), None, console.open("rb"))


def go(tab, screen):
    tab.locator(".top-bar nav").get_by_role("link", name=screen).click()
    expect(tab).to_have_title(re.compile(f"^{screen}"))
    connected(tab)


def test_survey_is_processed_and_shown_on_each_screen(browser, served, survey):  # noqa: F811
    with served.console, watched_tab(browser, served) as tab:
        tab.goto(served.address)
        expect(connected(tab).locator("main.screen")).to_contain_text(survey.name)
        assert "/ru/" in tab.url, "the window did not take the language of Windows"

        assert not (survey / "results").exists()
        visit(tab, served, "survey", survey, "ru")
        expect(tab.locator(".radii .badge")).to_have_text("актуальны", timeout=5 * PATIENCE_MS)
        expect(tab.locator(".radii .figure").first).to_contain_text("км")
        assert verify(survey).ok

        go(tab, "Настройка")
        expect(tab.locator("main input").first).to_be_visible()
        go(tab, "План")
        expect(tab.locator(".coverage")).to_contain_text("P.1546")
        go(tab, "Измерение")
        expect(tab.locator(".desk[data-scene=lobby]")).to_be_visible()
        go(tab, "Результаты")
        expect(tab.locator("main.screen")).to_contain_text("С поправкой по измерениям")

        press(tab, QUIT)
        tab.get_by_role("dialog").get_by_role("button", name=QUIT).click()
        expect(tab.get_by_text("t2survey остановлен")).to_be_visible()
