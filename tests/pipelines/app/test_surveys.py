"""The list of surveys, and the ways to start one."""

import re
from datetime import date

import pandas as pd
import pytest
from playwright.sync_api import expect

from measure.errors import InputError
from pipelines.app.surveys.starting import new_folder
from pipelines.jobs.batch.batch import batch
from pipelines.jobs.batch.set_up import update_all
from pipelines.jobs.batch.standings import STANDINGS
from pipelines.jobs.demo import demo_survey
from pipelines.jobs.init import init
from pipelines.jobs.status.status import session_status
from tests.support.typed_sessions import MARKUP, radials, typed_session
from tests.support.window import connected, press, visit

REGISTER = (
    "station,Y,lon,channel,modulation,code_rate,pilot_pattern,fft,extended,ldpc_bits\n"
    "North,47.5,29.3,24,64-QAM,4/5,PP4,32k,yes,64800\n"
    "South,46.5,29.3,{channel},64-QAM,4/5,PP4,32k,yes,64800\n"
)


def row(tab, name):
    return tab.locator(".survey-table tbody tr").filter(has=tab.get_by_role("link", name=name, exact=True))


def stamps(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


def drop_register(tab, text):
    file = {"name": "register.csv", "mimeType": "text/csv", "buffer": text.encode()}
    tab.get_by_role("dialog").locator("input[type=file]").first.set_input_files(file)


def test_from_an_empty_folder_to_a_judged_network(tab, emptied):
    visit(tab, emptied, "surveys")
    expect(tab.get_by_text("There are no surveys in")).to_be_visible()
    press(tab, "Load a register")
    with tab.expect_download() as saved:
        press(tab, "Save a blank register")
    assert saved.value.suggested_filename == "register.xlsx"
    drop_register(tab, REGISTER.format(channel=999))
    expect(tab.get_by_text("nothing was created")).to_be_visible()
    assert list(emptied.root.glob("[!.]*")) == []
    press(tab, "Match the columns")
    tab.get_by_role("combobox", name="Y").fill("Latitude")
    tab.get_by_role("option").first.click()
    press(tab, "Apply")
    expect(tab.locator(".register-answer td:first-child")).to_have_text([re.compile("3")])
    drop_register(tab, REGISTER.format(channel=25))
    expect(tab.get_by_text("Created: North, South")).to_be_visible()
    press(tab, "Close")
    expect(row(tab, "South")).to_contain_text("no licence")

    for name, percent in (("Kept", 95), ("Short", 95)):
        typed_session(emptied.root / name, radials((0,)), name=MARKUP)
        channel = 24 if name == "Kept" else 30
        licence = f'number = "L"\nlocation_percent = {percent}\n[[stations]]\nid = "A"\nchannel = {channel}\n'
        (emptied.root / name / "licence.toml").write_text(licence)
    (emptied.root / "North" / "session.toml").write_text("[signal")
    before = stamps(emptied.root)
    visit(tab, emptied, "surveys")
    expect(row(tab, "Short")).to_contain_text("not checked")
    expect(row(tab, "Kept")).to_contain_text(MARKUP)
    expect(row(tab, "North")).to_contain_text(re.compile("error in the set-up.*line 1"))
    assert stamps(emptied.root) == before

    press(tab, "Bring all up to date")
    expect(tab.get_by_role("link", name="Network summary")).to_be_visible()
    verdicts = pd.read_parquet(emptied.root / "network" / "verdicts.parquet").set_index("session")["standing"]
    for name in ("Kept", "Short"):
        expect(row(tab, name).locator(".badge").last).to_have_text(STANDINGS[verdicts[name]].en)
    names = tab.locator(".survey-table td a")
    assert (names.first.inner_text(), verdicts.iloc[0]) == (verdicts.index[0], "not_met")
    tab.get_by_role("columnheader", name="Survey").click()
    expect(names).to_have_text(["Kept", "North", "Short", "South"])
    tab.get_by_label("Search").fill("kep")
    expect(names).to_have_text(["Kept"])
    expect(tab.locator(".mark.stations")).to_have_count(1)
    tab.locator(".mark.stations").click()
    expect(row(tab, "Kept")).to_have_class("chosen")

    press(tab, "Copy last year's")
    tab.get_by_label("Name of the new survey").fill("Kept 2027")
    press(tab, "Create")
    expect(tab.get_by_text("Places planned: 3")).to_be_visible()
    press(tab, "Close")
    expect(row(tab, "Kept 2027")).to_contain_text("places: 3")

    press(tab, "New survey")
    tab.get_by_label("Name", exact=True).fill("17/26")
    press(tab, "Create")
    expect(tab.get_by_text("“17-26” would do")).to_be_visible()
    tab.get_by_label("Name", exact=True).fill("Весна")
    tab.keyboard.press("Enter")
    tab.wait_for_url(re.compile("/setup"))
    expect(connected(tab).locator(".next-step")).to_contain_text("Fill in the set-up")
    assert (emptied.root / "Весна" / "journal.xlsx").is_file()


@pytest.mark.parametrize(
    "name", ["", "a/b", "..", "a\\b", "CON", "nul.txt", "why?", "end.", ".hid", "~$a", "TAKEN", "Network"]
)
def test_a_name_that_windows_cannot_hold_or_that_is_taken_is_refused(name, tmp_path):
    (tmp_path / "taken").mkdir()
    with pytest.raises(InputError):
        new_folder(tmp_path, name)


def test_the_update_never_takes_the_template_s_example_for_a_survey(tmp_path):
    init(tmp_path / "new")
    with pytest.raises(InputError, match="No survey is set up"):
        update_all(tmp_path, tmp_path / "network", "en")
    assert session_status(tmp_path / "new" / "session.toml").stage == "unfilled"


def test_the_demo_leaves_a_judged_survey_beside_a_folder_of_its_name(tmp_path):
    (tmp_path / "Demo").mkdir()
    folder = demo_survey(tmp_path, "Demo", "en")
    status = session_status(folder / "session.toml")
    assert (folder.name, status.stage, status.judged.standing) == ("Demo (2)", "no_protocols", "met")
    assert status.simulated


def test_a_noted_verdict_falls_overdue_and_lapses_with_its_results(tmp_path):
    folder = tmp_path / "one"
    typed_session(folder, radials((0,)))
    (folder / "licence.toml").write_text('number = "L"\nlocation_percent = 95\nsurvey_due = 2030-01-01\n')
    batch(folder, tmp_path / "network", comply=True, today=date(2029, 1, 1))
    settings = folder / "session.toml"
    assert not session_status(settings, date(2030, 1, 1)).judged.overdue
    assert session_status(settings, date(2030, 1, 2)).judged.standing == "overdue"
    typed_session(folder, radials((90,)))
    assert session_status(settings, date(2030, 1, 2)).judged is None
