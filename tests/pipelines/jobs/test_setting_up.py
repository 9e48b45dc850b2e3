"""Setting a survey up, with no browser."""

from datetime import date
from pathlib import Path

import pytest

from measure.errors import InputError
from pipelines.app.setup.layout import blocks_of
from pipelines.app.setup.sections import SECTIONS
from pipelines.files.arrivals import Arrival, portable_name
from pipelines.jobs.init import init
from pipelines.jobs.setup.draft import draft_of, opened
from pipelines.jobs.setup.intake import assign, take_in
from pipelines.jobs.setup.keys import as_stored, as_typed, key_facts, value_of, with_value
from pipelines.jobs.setup.readings import TABLES
from pipelines.jobs.setup.stock import stock_of
from pipelines.jobs.setup.unfilled import as_own, unfilled
from pipelines.session.editing.editor import open_editor
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.folder import open_session
from pipelines.session.journal.headings import OTHER_LEVELS
from pipelines.session.settings.settings import Settings

TRACE = "frequency_hz,level_dbuv\n" + "".join(f"{494_000_000 + 20_000 * at},{{0}}\n" for at in range(401))


@pytest.fixture
def editor(tmp_path):
    init(tmp_path / "survey")
    return open_editor(tmp_path, tmp_path / "survey")


def dropped(editor, files):
    arrivals = []
    for at, (name, text) in enumerate(files.items()):
        path = editor.root / "waiting" / str(at) / Path(name).name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        arrivals.append(Arrival(name, path))
    return take_in(editor, arrivals)


def test_the_examples_of_the_template_are_nobodys_values(editor):
    def needed():
        return [one.key for one in unfilled(editor.folder) if one.is_needed]

    assert needed()[:4] == ["stations[1].lat", "stations[1].lon", "signal.channel", "signal.modulation"]
    path = editor.folder / "session.toml"
    path.write_text(path.read_text(encoding="utf-8").replace("47.05", "55.1"), encoding="utf-8")
    assert needed() == ["signal.channel"]
    assert opened(editor, "session").get(("signal", "channel")) == 24


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_nothing_is_worked_out_from_an_example_in_silence(tmp_path, lang):
    def warned():
        return [one.message.en for one in open_session(path).findings() if one.code == "template_example"]

    with pytest.raises(InputError, match="lat"):
        open_session(init(tmp_path / "blank", lang, examples=False).settings)
    path = init(tmp_path / "examples", lang).settings
    assert len(warned()) == 2
    path.write_text(path.read_text(encoding="utf-8").replace("47.05", "55.1"), encoding="utf-8")
    assert warned() == ["The signal is still the template's example."]
    path.write_text(as_own(opened(open_editor(tmp_path, path.parent), "session")).text, encoding="utf-8")
    assert warned() == []


@pytest.mark.parametrize(
    ("path", "typed", "lang", "stored"),
    [
        (("equipment", "noise_bandwidth_factor"), "1,065", "ru", 1.065),
        (("equipment", "rbw_hz"), "30,000", "en", "30,000"),
        (("equipment", "height_m"), "9,5", "en", 9.5),
        (("equipment", "cable_loss"), "cable.csv", "en", "cable.csv"),
        (("protocol", "number"), "0017", "en", "0017"),
        (("protocol", "date"), "14.05.2026", "ru", date(2026, 5, 14)),
        (("stations", 0, "effective_height_m"), "180,5; 195", "ru", [180.5, 195]),
        (("stations", 0, "effective_height_m"), "180, 195,5", "ru", [180, 195.5]),
        (("stations", 0, "effective_height_m"), "180,195", "ru", "180,195"),
        (("stations", 0, "lat"), "47,0525001", "ru", 47.0525001),
        (("prediction", "terrain"), "a.hgt\nb.hgt", "en", ["a.hgt", "b.hgt"]),
    ],
)
def test_a_value_is_stored_as_it_was_meant(path, typed, lang, stored):
    facts = key_facts(Settings, path)
    assert as_stored(typed, facts, path, lang) == stored
    assert as_stored(as_typed(stored, facts, lang), facts, path, lang) == stored


def test_short_forms_are_edited_without_loss():
    text = SettingsText("session.toml", b'[protocol]\nengineers = "One"\n[inputs]\njournal = "j.csv"\n', "")
    text = with_value(text, ("protocol", "engineers", 0, "title"), "Engineer")
    text = with_value(text, ("inputs", "journal", "timezone"), "UTC")
    assert text.get(("protocol", "engineers")) == [{"name": "One", "title": "Engineer"}]
    assert text.get(("inputs", "journal")) == {"path": "j.csv", "timezone": "UTC"}
    address = ("capture", "gnss", "address")
    assert value_of(with_value(with_value(text, address, "COM4"), address, None), address[:2]) is None


@pytest.mark.parametrize("name", [name for name, section in SECTIONS.items() if section.groups])
def test_every_table_of_the_forms_can_be_added_and_takes_its_keys(editor, name):
    section = SECTIONS[name]
    text = opened(editor, section.document)
    for group in section.groups:
        if group.add:
            before = len(list(group.tables(text)))
            text = group.added(text, ())
            assert len(list(group.tables(text))) == before + 1
            for inner in group.inner:
                text = inner.added(text, (*group.path, before))
    slots = [slot for block in blocks_of(section, text) for slot in block.slots()]
    assert all(slot.facts.types or slot.facts.choices for slot in slots)
    for slot in slots[::5]:
        assert value_of(with_value(text, slot.path, "x"), slot.path) == "x"


def test_the_threshold_is_known_while_the_station_is_not(editor):
    mode = {"channel": 24, "modulation": "64-QAM", "code_rate": "4/5", "pilot_pattern": "PP4", "fft": "32k"}
    draft = draft_of(editor, "session", {("signal", key): value for key, value in mode.items()})
    assert {error.key for error in draft.errors} == {"stations[1].lat", "stations[1].lon"}
    assert draft.budgets["1"].frequency_mhz == 498


def test_spectra_keep_their_names_and_replace_none(editor):
    first = dropped(editor, {"T1.csv": TRACE.format(40), "T2.csv": TRACE.format(41)})
    assert (first.names, first.questions) == (("traces/T1.csv", "traces/T2.csv"), ())
    assert dropped(editor, {"T1.csv": TRACE.format(40)}).moved == ()
    assert dropped(editor, {"T1.csv": TRACE.format(50)}).moved == (("traces/T1.csv", "traces (2)/T1.csv"),)
    assert (editor.folder / "traces/T1.csv").read_text() == TRACE.format(40)
    assert opened(editor, "session").get(("inputs", "traces")) == ["traces/*.csv", "traces (2)/*.csv"]
    lot = next(lot for lot in stock_of(editor).lots if lot.title == "traces/T1.csv")
    assign(editor, [(lot.roles[0], lot.names)], give=False)
    assert opened(editor, "session").get(("inputs", "traces")) == ["traces/T2.csv", "traces (2)/*.csv"]


def test_a_journal_finds_its_spectra_and_a_second_one_is_asked_about(editor):
    journal = "place,lat,lon,traces\nP1,47,29,day1/T1.csv\n"
    assert dropped(editor, {"trip/j.csv": journal, "T1.csv": TRACE.format(40)}).names == (
        "j.csv",
        "day1/T1.csv",
    )
    (question,) = dropped(editor, {"j.csv": journal.replace("P1", "P2")}).questions
    assert question.names == ("j (2).csv",)
    assert opened(editor, "session").get(("inputs", "journal")) == "j.csv"


@pytest.mark.parametrize(
    "drops", [["j.csv T1.csv T2.csv"], ["j.csv", "T1.csv T2.csv"], ["T1.csv T2.csv", "j.csv"]]
)
def test_spectra_that_a_row_names_are_no_log_whichever_comes_first(editor, drops):
    files = {"T1.csv": TRACE.format(40), "T2.csv": TRACE.format(41)}
    files["j.csv"] = "place,lat,lon,traces\nP1,47,29,traces/T1.csv\n"
    for drop in drops:
        dropped(editor, {name: files[name] for name in drop.split()})
    assert opened(editor, "session").get(("inputs", "traces")) == ["traces/T2.csv"]


def test_every_offered_column_is_one_that_its_reader_takes():
    for kind, (vocabulary, titles) in TABLES.items():
        assert titles.keys() <= {*vocabulary.fields, *(OTHER_LEVELS if kind == "journal" else ())}


def test_a_name_from_the_browser_leads_only_downward():
    assert portable_name("..\\../C:/a?/nul.csv") == "C_/a_/_nul.csv"


def test_a_mask_never_covers_a_file_of_another_kind(editor):
    dropped(
        editor, {"day/P1/T1.csv": TRACE.format(40), "day/k.csv": "frequency_mhz,value_db\n470,2\n800,3\n"}
    )
    assert opened(editor, "session").get(("inputs", "traces")) == ["day/P1/*.csv"]
