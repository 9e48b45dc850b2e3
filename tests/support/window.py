"""The window as its user meets it: the real command in a process of its own, and real Chromium."""

import os
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import NamedTemporaryFile
from urllib.parse import urlencode

from playwright.sync_api import expect

ROOT = Path(__file__).resolve().parents[2]
LAPTOP = {"width": 1366, "height": 768}
PATIENCE_MS = 60_000
# With no graphics card, a moving progress bar takes as much of the processor as the job that it stands for.
STILL = """{
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`[class*="q-"], [class*="q-"]::before, [class*="q-"]::after, .q-spinner * {
    animation: none !important; transition: none !important }`);
  document.adoptedStyleSheets = [sheet];
}"""


@dataclass
class Served:
    root: Path
    address: str
    process: subprocess.Popen
    console: object

    def url(self, screen, survey=None, lang="en", **query):
        if survey is not None:
            query = {"survey": Path(survey).relative_to(self.root).as_posix()} | query
        return f"{self.address}{lang}/{screen}?{urlencode(query)}"

    def printed(self):
        """What the server has written to standard error so far."""
        return Path(self.console.name).read_text(encoding="utf-8", errors="replace")


@contextmanager
def serving(root, *arguments):
    command = [sys.executable, "-m", "t2survey", "app", str(root), "--no-browser", *arguments]
    # NiceGUI behaves otherwise where it sees pytest's variable.
    environment = {key: value for key, value in os.environ.items() if key != "PYTEST_CURRENT_TEST"}
    with (
        NamedTemporaryFile(suffix=".log") as console,
        subprocess.Popen(
            command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, stderr=console, text=True
        ) as process,
    ):
        try:
            yield Served(Path(root).resolve(), process.stdout.readline().strip(), process, console)
        finally:
            process.kill()


@contextmanager
def watched_tab(browser, served, viewport=LAPTOP):
    """A tab that fails the test on a console error, an alert, an outside request or a fault of the server."""
    context, faults, before = browser.new_context(viewport=viewport), [], len(served.printed())
    context.add_init_script(STILL)
    context.set_default_timeout(PATIENCE_MS)
    expect.set_options(timeout=PATIENCE_MS)
    own = (served.address, "data:", "blob:", "chrome:", "chrome-extension:")
    context.on("request", lambda one: one.url.startswith(own) or faults.append(one.url))
    context.on("console", lambda one: one.type == "error" and faults.append(f"{one.text} {one.location}"))
    context.on("weberror", lambda one: faults.append(str(one.error)))
    context.on("dialog", lambda one: (faults.append(one.message), one.dismiss()))
    try:
        yield context.new_page()
    finally:
        context.close()
    assert faults == []
    assert "Traceback" not in (printed := served.printed()[before:]), printed


def connected(tab):
    """Wait until the page's socket is up: a click before that is lost."""
    tab.wait_for_function("window.did_handshake === true")
    return tab


def visit(tab, served, screen, survey=None, lang="en", **query):
    tab.goto(served.url(screen, survey, lang, **query))
    return connected(tab)


def press(tab, name):
    tab.get_by_role("button", name=name, exact=True).click()
