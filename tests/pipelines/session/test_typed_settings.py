"""Settings as people type and save them."""

from datetime import date

import pytest

from measure.errors import InputError
from measure.readers.toml_file import written_path
from pipelines.jobs.batch.sessions import find_sessions
from pipelines.jobs.comply.licence import open_licence
from pipelines.session.folder import open_session
from tests.support.typed_sessions import SIGNAL, table

HEAD = table("[signal]", SIGNAL) + '[[stations]]\nid = "A"\n'
SITE = "lat = 44.5\nlon = 34.1\n"


def opened(folder, text, name="session.toml"):
    (folder / name).write_text(HEAD + text, encoding="utf-8")
    return open_session(folder)


def refused(folder, text):
    with pytest.raises(InputError) as caught:
        opened(folder, text)
    return str(caught.value).split("\n")


@pytest.mark.parametrize(
    ("typed", "lat"),
    [("44,4870", 44.487), ("44,487  # mast", 44.487), ("44°29'13\"", 44.486944), ('"44°29\'13""', 44.486944)],
)
def test_a_latitude_is_read_and_that_is_said(tmp_path, typed, lat):
    session = opened(tmp_path, f"lat = {typed}\nlon = 34.1\n")
    assert session.stations["A"].lat == pytest.approx(lat, abs=1e-6)
    assert [(one.code, one.where.line) for one in session.findings()] == [("setting_read_as", 11)]


@pytest.mark.parametrize(
    ("header", "line", "value"),
    [
        ("equipment", 'cable_loss = "1.9"', 1.9),
        ("equipment", "cable_loss = 1,9 дБ", 1.9),
        ("equipment", "height_m = 10 m", 10),
        ("equipment", "antenna_gain_dbd = {IV = 10,5, V = 12}", {"IV": 10.5, "V": 12}),
        ("equipment", "antenna_factor = D:\\tables\\new.csv", "D:\\tables\\new.csv"),
        ("protocol", "date = 14.05.2026", date(2026, 5, 14)),
        ("protocol", 'date = "14.05.2026"', date(2026, 5, 14)),
        ("protocol", "owner = “ООО «Связь»”", "ООО «Связь»"),
        ("protocol", 'owner = "ООО "Связь""', 'ООО "Связь"'),
        ("protocol", "number = 012/26", "012/26"),
        ("protocol", "engineers = [“A”, “B”]", ["A", "B"]),
        ("protocol", 'engineers = "A", "B"', ["A", "B"]),
    ],
)
def test_a_value_is_read_as_its_key_takes_it(tmp_path, header, line, value):
    session = opened(tmp_path, f"{SITE}[{header}]\n{line}\n")
    assert getattr(session.settings, header).model_dump()[line.split()[0]] == value
    assert {one.where.line for one in session.findings()} == {14}
    assert opened(tmp_path, SITE).findings() == []


@pytest.mark.parametrize(
    ("typed", "path"),
    [(r'"C:\logs\traces\"', "C:/logs/traces/"), (r'"\\host\share\new"', "//host/share/new")],
)
def test_a_windows_path_keeps_its_parts(tmp_path, typed, path):
    session = opened(tmp_path, f"{SITE}[inputs]\ntraces = {typed}\n")
    assert written_path(session.settings.inputs.traces[0].path) == path


@pytest.mark.parametrize(
    ("line", "mend"),
    [
        ("erp_kw = 1,500", "`erp_kw = 1.500` or `erp_kw = 1500`"),
        ("effective_height_m = 90,95", "`effective_height_m = 90.95` or `effective_height_m = [90, 95]`"),
        ("effective_height_m = [90,5, 95,5]", "`effective_height_m = [90.5, 95.5]` or"),
        ("antenna_height_m = 300 ft", "Write 91.44, which"),
        ("erp_kw = 500 W", "Write 0.5, which"),
        ("erp_dbw = 5 кВт", "Write 36.99, which"),
        ("erp_kw = 60 dBm", "Write 1, which"),
        ("antenna_height_m = 30 dB", "Convert it."),
        ("[equipment]\nantenna_gain_dbd = 12 dBi", "Write 9.85, which"),
        ("erp_kw: 5", "Write: erp_kw = 5"),
        ('name = "North', 'Write: name = "North"'),
        ("Tilt_deg = 1", "Write: tilt_deg = 1"),
        ("cable_loss = 2", "under [equipment] or under [setups.ID]. Move this line there: cable_loss = 2"),
        ('timezone = "+03:00"', "at the top, above the first [table]"),
        ('"Uвх" = "level_dbuv"', "under [headings]"),
        ('[headings]\ntimezone = "+03:00"', "Other keys belong above"),
        ("[protocol]\ndate = 05/06/2026", "05/06/2026"),
    ],
)
def test_what_would_be_a_guess_gets_its_corrected_line(tmp_path, line, mend):
    (problem,) = refused(tmp_path, f"{SITE}{line}\n")
    assert mend in problem


def test_all_problems_come_in_one_run_with_no_echo(tmp_path):
    problems = refused(tmp_path, "lat: 44\nlonn = 34\nerp_kw = -1\n[equipment]\nheight_m = high\n")
    assert [problem.split("line ")[1][:2] for problem in problems] == ["11", "12", "13", "15"]


@pytest.mark.parametrize("name", ["Session.toml", "session.toml.txt"])
def test_a_session_saved_under_another_name_is_found(tmp_path, name):
    session = opened(tmp_path, SITE, name)
    assert session.stations["A"].lat == 44.5
    assert list(find_sessions([tmp_path])) == [tmp_path.name]


def test_two_settings_files_are_not_chosen_between_in_silence(tmp_path):
    assert opened(tmp_path, SITE, "session.toml.txt").findings()[0].code == "settings_file_name"
    with pytest.raises(InputError, match="may be any of"):
        opened(tmp_path, SITE, "session.toml.toml")
    assert [one.code for one in opened(tmp_path, SITE).findings()] == ["settings_file_unread"] * 2


def test_a_licence_is_read_in_the_same_way(tmp_path):
    text = "number = «12-А»\nvalid_until = 14.05.2030\n[[stations]]\nid = A\nmax_erp_kw = 2,5 кВт\n"
    (tmp_path / "licence.toml.txt").write_text(text, encoding="utf-8")
    licence = open_licence(tmp_path / "licence.toml")
    assert (licence.terms.number, licence.terms.valid_until) == ("12-А", date(2030, 5, 14))
    assert (licence.stations[0].max_erp_kw, len(licence.findings())) == (2.5, 5)
