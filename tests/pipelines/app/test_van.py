"""The Van screen by keyboard alone, against simulated instruments."""

import re
import shutil
from queue import Queue
from threading import Semaphore

import pytest
from playwright.sync_api import expect

from pipelines.session.folder import open_session
from pipelines.store.results import open_results
from tests.support.day import radial_journal, two_multiplexes
from tests.support.typed_sessions import MARKUP
from tests.support.van import north, places, rig, write_session
from tests.support.window import PATIENCE_MS, connected, visit

PATIENCE_S = PATIENCE_MS / 1000
PRESS_AGAIN_AT_NEXT_QUESTION = """() => new MutationObserver((_, observer) => {
  if (!document.querySelector(".desk[data-scene=artefacts]")) return;
  observer.disconnect();
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "2", code: "Digit2", bubbles: true }));
}).observe(document.querySelector(".desk"), { attributes: true })"""


@pytest.fixture(autouse=True)
def _hurried(tab):
    tab.clock.install()


def at(tab, scene):
    """The desk, once it shows this scene and takes keys."""
    tab.wait_for_selector(f".desk[data-scene={scene}]")
    tab.clock.run_for(500)  # the pause that guards against a doubled key
    tab.wait_for_selector(f".desk[data-scene={scene}][data-ready=true]")
    return tab.locator(".desk")


def key(tab, scene, name, typed=""):
    at(tab, scene)
    tab.keyboard.type(typed)
    tab.keyboard.press(name)


class Gate:
    """Holds each trace that the analyser sends until the test lets it go."""

    def __init__(self):
        self.held, self.free, self.garbles = Queue(), Semaphore(0), False

    def __call__(self, command, reply):
        if command.endswith("? TRACE1"):
            self.held.put(command)
            self.free.acquire(timeout=PATIENCE_S)
            return b"1.0,#?\n" if self.garbles else reply
        return reply

    def let_through(self, sweeps):
        """Returns when they are on disk, since the next has been asked for."""
        for _ in range(sweeps):
            self.free.release()
            self.held.get(timeout=PATIENCE_S)


def test_place_is_captured_across_a_reload_and_a_bad_cable(tab, served, folder, cli, tmp_path):
    folder.mkdir()
    journal = radial_journal((10, 14), signals=("1",))
    with rig(
        folder, journal, profile="rs-fsl", sweeps="4\nsweep_time_s = 0.2", capture="timeout_s = 60"
    ) as van:
        van.clock.speed, van.sky.position = 1, north(8)
        key(visit(tab, served, "van", folder), "lobby", "1")
        expect(at(tab, "checked")).to_contain_text("Ready to measure.")
        tab.keyboard.press("Escape")
        key(tab, "lobby", "Enter")
        expect(at(tab, "drive").locator(".giant b")).to_have_text([re.compile(r"(2\.0.|1\.99) km"), "353°"])
        expect(tab.locator(".mark.van")).to_be_visible()
        van.sky.position = north(10)
        expect(tab.locator(".desk")).to_contain_text("Raise the mast.")
        key(tab, "drive", "4")
        key(tab, "more", "1")
        key(tab, "height", "Enter", "10,5")
        expect(at(tab, "drive")).to_contain_text("height: 10.5 m")
        key(tab, "drive", "Enter")

        expect(at(tab, "hand_set")).to_contain_text("level offset 0 dB")
        tab.keyboard.press("1")
        expect(at(tab, "aim").get_by_role("meter")).to_be_visible()
        tab.keyboard.press("Enter")
        key(tab, "compass_deg", "Enter", "north-ish")
        expect(tab.locator(".desk .right")).to_contain_text("north-ish")
        key(tab, "compass_deg", "7", "1")
        tab.reload()
        expect(at(connected(tab), "compass_deg").get_by_role("textbox")).to_have_value("17")
        key(tab, "compass_deg", "Enter", "3,5")
        at(tab, "interference")
        van.analyser.tamper = gate = Gate()
        tab.keyboard.press("2")

        gate.held.get(timeout=PATIENCE_S)
        swept_before = van.analyser.sweeps - 1
        gate.let_through(1)
        expect(tab.locator(".desk")).to_contain_text("Sweep 1/4")
        tab.goto("about:blank")
        gate.let_through(2)
        expect(at(visit(tab, served, "van", folder), "sweeps")).to_contain_text("Sweep 3/4")
        assert van.analyser.sweeps - swept_before == 4

        gate.garbles = True
        gate.free.release(100)
        expect(at(tab, "drive").get_by_role("alert")).to_contain_text("3 of 4")
        gate.garbles = False
        tab.keyboard.press("Enter")
        key(tab, "hand_set", "1")
        key(tab, "resume", "1")

        key(tab, "lber", "3")
        tab.get_by_role("textbox").wait_for()
        key(tab, "lber", "Enter", "Б1у-8")  # "<1e-8" in the Russian layout
        at(tab, "lber_restart")
        tab.evaluate(PRESS_AGAIN_AT_NEXT_QUESTION)
        tab.keyboard.press("2")
        key(tab, "artefacts", "1")
        shown = at(tab, "verdict").locator(".figures b").all_inner_texts()
        expect(tab.locator(".desk")).to_contain_text("covered, not served")
        van.sky.server.unplug()
        expect(tab.locator(".alarm")).to_contain_text("Nothing comes from the GNSS receiver")

    with_command = shutil.copytree(folder, tmp_path / "copy")
    cli("process", with_command)
    key(tab, "verdict", "Enter")
    key(tab, "drive", "Escape")
    key(tab, "end", "1")
    expect(at(tab, "summary").locator("tbody tr")).to_contain_text(["1.1.1"])
    tab.keyboard.press("1")
    tab.wait_for_url("**/results?*")
    connected(tab).get_by_role("button", name="Process", exact=True).first.click()
    tab.locator(".map-view .mark.places").first.wait_for(state="attached")

    ours, theirs = open_results(folder), open_results(with_command)
    assert list(ours) == list(theirs) and all(ours[name].equals(theirs[name]) for name in theirs)
    (place,) = (each for each in theirs.records("places") if each["status"] == "measured")
    answers = [place[name] for name in ("attempt", "sweeps", "compass_deg", "lber", "artefacts", "height_m")]
    assert answers == [1, 4, 173.5, "<1e-8", True, 10.5]
    assert shown[1:] == [f"{place['e_norm_dbuv_m']:.1f}", "<1e-8"]


def test_real_survey_is_rehearsed_in_a_marked_copy(tab, served, folder):
    folder.mkdir()
    journal = radial_journal((10, 14, 18)).replace("1.3.1", MARKUP.replace('"', ""))
    two_multiplexes(write_session(folder, journal, sweeps=2))
    before = {path: path.read_bytes() for path in folder.iterdir()}
    key(visit(tab, served, "van", folder, "ru"), "lobby", "2")
    expect(at(tab, "rehearse")).to_contain_text("в копии")
    tab.keyboard.press("3")
    expect(at(tab, "drive").locator(".banner")).to_contain_text("ТРЕНИРОВКА")

    tab.keyboard.press("2")
    expect(at(tab, "choose").get_by_role("option").last).to_contain_text("<script>alert(1)</script>")
    tab.keyboard.press("Enter")
    expect(tab.locator(".desk h1")).to_contain_text("1.2.1")
    key(tab, "drive", "Enter")
    key(tab, "aim", "Enter")
    at(tab, "compass_deg")
    expect(visit(tab, served, "setup", folder, "ru").locator(".day-sign")).to_contain_text("ждет вас")
    key(visit(tab, served, "van", folder, "ru"), "elsewhere", "Enter")
    key(tab, "compass_deg", "Enter")
    for question in ("interference", "artefacts") * 2:
        key(tab, question, "2")
    expect(at(tab, "verdict").locator(".figures")).to_have_count(2)
    assert tab.evaluate("document.documentElement.scrollHeight <= innerHeight")
    assert tab.locator(".desk .more").count() == 0
    tab.keyboard.press("Enter")
    key(tab, "drive", "Escape")
    key(tab, "end", "1")
    expect(at(tab, "summary")).to_contain_text("МОДЕЛИРОВАНИЕ")

    copy = folder.with_name(f"{folder.name} тренировка-1")
    assert open_session(copy).settings.simulated
    assert [each["place"] for each in places(copy) if each["status"] == "measured"] == ["1.2.1"] * 2
    assert {path: path.read_bytes() for path in before} == before and not (folder / "captures").exists()
