import json
import re
import tomllib
from datetime import date

import pytest
from openpyxl import Workbook, load_workbook

from measure.errors import InputError
from pipelines.jobs.comply.licence import open_licence
from pipelines.jobs.register.columns import INSTRUMENTS, STATIONS
from pipelines.jobs.register.register import init_register
from pipelines.jobs.register.template import register_template
from pipelines.session.folder import open_session

MODE = {"Модуляция": "64-QAM", "Скорость кода": "4/5", "PP": "PP4", "БПФ": "32k"}


def row(station="A", **more):
    site = {"Станция": station, "Широта": "47°03'00\"", "Долгота": "29,35", "Высота подвеса, м": 150}
    return site | {"ТВК": 24, **MODE, "ЭИМ, кВт": 5, "Лицензия": "17/26"} | more


def write_register(path, stations, instruments=()):
    book = Workbook()
    for sheet, title, rows in ((book.active, "Станции", stations), (book.create_sheet(), "СИ", instruments)):
        sheet.title, headings = title, list({key: None for one in rows for key in one})
        for cells in (headings, *([one.get(key) for key in headings] for one in rows)):
            sheet.append(cells)
    book.save(path)
    return path


@pytest.fixture
def run(tmp_path):
    def made(stations, instruments=(), **options):
        path = write_register(tmp_path / "register.xlsx", stations, instruments)
        return init_register(tmp_path / "net", path, **options)

    return made


def refused_cells(run, *sheets):
    with pytest.raises(InputError) as refusal:
        run(*sheets)
    return re.findall(r"xlsx, (\S+):", str(refusal.value))


def test_a_station_with_two_multiplexes_and_an_sfn_make_two_sessions(run, tmp_path):
    (tmp_path / "af.csv").write_text("frequency_mhz,value_db\n470,20\n790,25\n")
    first = row(mux="РТРС-1", max_erp_kw=6, kit="1", survey_due=date(2026, 6, 1))
    second = {"mux": "РТРС-2", "ТВК": "31.0", **MODE, "ЭИМ, кВт": "2,5", "max_erp_kw": 3}
    sfn = [row(name, ОЧС="Юг", kit="2", Широта=lat) for name, lat in (("B", 46.5), ("C", 46.7))]
    instruments = [
        {"kit": "1", "Тип": "FSH8", "Дата поверки": "10.02.2026", "antenna_factor": "af.csv"},
        {"kit": "2", "Тип": "ETL", "antenna_factor": 21.5},
        {"Тип": "GNSS"},
    ]
    done = run([first, second, *sfn], instruments)
    assert [(one.folder.name, one.state) for one in done.sessions] == [("A", "created"), ("Юг", "created")]
    alone, network = (open_session(one.folder) for one in done.sessions)
    assert {name: signal.centre_mhz for name, signal in alone.signals.items()} == {
        "РТРС-1": 498,
        "РТРС-2": 554,
    }
    assert (alone.stations["A"].lat, alone.stations["A"].erp_kw) == (47.05, {"РТРС-1": 5, "РТРС-2": 2.5})
    equipment = alone.settings.equipment
    assert alone.path(equipment.antenna_factor).samefile(tmp_path / "af.csv")
    assert [(one.type, one.verified_on) for one in equipment.instruments] == [
        ("FSH8", date(2026, 2, 10)),
        ("GNSS", None),
    ]
    terms = open_licence(alone.folder).terms
    assert [(one.channel, one.max_erp_kw) for one in terms.stations] == [(24, 6), (31, 3)]
    assert (terms.number, terms.survey_due) == ("17/26", date(2026, 6, 1))
    assert {name: station.lat for name, station in network.stations.items()} == {"B": 46.5, "C": 46.7}
    assert network.settings.equipment.antenna_factor == 21.5


def test_all_problems_come_in_one_run_and_nothing_is_written(run, tmp_path):
    stations = [
        row("A", Широта="север", **{"Высота подвеса, м": -5}),
        row("B", **{"Скорость кода": date(2026, 5, 4)}),
        row("C", Модуляция="65-QAM", **{"ЭИМ, кВт": "много"}),
        row("D", Долгота=None),
        row("E"),
        row("E", ТВК=30, Широта=48),
        row("F", min_area_percent=1, territory="nowhere.kml"),
        row(None),
    ]
    cells = refused_cells(run, stations, [{"Тип": "ETL", "Год": "давно"}])
    wanted = {f"Станции!{cell}" for cell in ["B2", "D2", "G3", "F4", "J4", "C5", "B7", "L8", "M8", "A9"]} | {
        "СИ!B2"
    }
    assert sorted(cells) == sorted(wanted)
    assert not (tmp_path / "net").exists()


@pytest.mark.parametrize(
    ("stations", "cell"),
    [
        ([row(), row()], "A3"),
        ([row("a"), row("A")], "A3"),
        ([row(sfn="S"), row(sfn="S", ТВК=30), row("B", sfn="S")], "L4"),
        ([row(Лицензия=None, max_erp_kw=5)], "K2"),
        ([row(kit="9")], "L2"),
        ([row(timezone="Mars")], "L2"),
        ([row(crs="нечто")], "L2"),
        ([row(survey_every_months=12)], "L2"),
    ],
)
def test_rows_that_contradict_each_other_are_refused(run, stations, cell):
    assert refused_cells(run, stations) == [f"Станции!{cell}"]


def test_an_unknown_column_is_named_and_can_be_mapped(run):
    stations = [row(Потолок=7)]
    assert "Станции!L1" in run(stations).notices[0].en
    done = run(stations, headings=["Потолок=max_erp_kw"])
    assert (done.notices, open_licence(done.sessions[0].folder).terms.stations[0].max_erp_kw) == ([], 7)


def test_a_second_run_renews_what_is_untouched_and_lists_the_rest(run):
    folder = run([row(), row("B")]).sessions[0].folder
    settings = folder / "session.toml"
    edited = settings.read_text("utf-8").replace("= 150.0", "= 148  # by tape")
    settings.write_text(edited.replace("[inputs]", '[inputs]\ngnss = "*.nmea"'), "utf-8")
    (folder / "journal.xlsx").write_bytes(b"mine")
    stations = [row(**{"Высота подвеса, м": 160, "ЭИМ, кВт": 4, "ТВК": 25})]
    done = run(stations, [{"Тип": "ETL", "Год": 2020}])
    found = {one.key: one.updated for one in done.sessions[0].differences["session.toml"]}
    assert found == {
        "signal.channel": True,
        "stations[A].antenna_height_m": False,
        "stations[A].erp_kw": True,
        "equipment.instruments": True,
    }
    session = open_session(folder)
    assert (session.stations["A"].antenna_height_m, session.stations["A"].erp_kw) == (148, 4)
    assert "# by tape" in settings.read_text("utf-8")
    assert session.settings.inputs.gnss[0].path == "*.nmea"
    assert open_licence(folder).terms.stations[0].channel == 25
    assert (folder / "journal.xlsx").read_bytes() == b"mine"
    assert [path.name for path in done.dropped if path.is_dir()] == ["B"]
    before = settings.read_bytes()
    again = run(stations, [{"Тип": "ETL", "Год": 2020}]).sessions[0]
    assert (again.state, len(again.differences["session.toml"]), settings.read_bytes()) == (
        "unchanged",
        1,
        before,
    )


def test_untouched_files_follow_the_register_through_any_change(run, tmp_path):
    forms = [
        [row(sfn="S")],
        [row(sfn="S"), row(sfn="S", ТВК=30)],
        [row(name, sfn="S", ТВК=channel) for name in "AB" for channel in (24, 31)],
        [row("B", sfn="S", holder="Оператор")],
    ]
    for number, stations in enumerate(forms):
        folder = run(stations).sessions[0].folder
        fresh = init_register(tmp_path / str(number), tmp_path / "register.xlsx").sessions[0].folder
        for name in ("session.toml", "licence.toml"):
            renewed, wanted = (tomllib.loads((one / name).read_text("utf-8")) for one in (folder, fresh))
            for table in (renewed, wanted):
                table["stations"].sort(key=lambda one: (one["id"], one.get("channel")))
            assert renewed == wanted


@pytest.mark.parametrize("own", ["another unit", "no record", "broken"])
def test_a_file_that_cannot_be_renewed_safely_is_left_whole(run, own):
    folder = run([row()]).sessions[0].folder
    settings, more = folder / "session.toml", {"ЭИМ, кВт": None, "erp_dbw": 30}
    if own == "no record":
        (folder / ".register.json").unlink()
    else:
        text = settings.read_text("utf-8")
        settings.write_text(
            text.replace("erp_kw = 5.0", "erp_kw = 4" if own == "another unit" else "[["), "utf-8"
        )
    before = settings.read_bytes()
    done = run([row(**more)])
    assert settings.read_bytes() == before
    if own == "broken":
        assert "session.toml, line" in done.notices[0].en
    else:
        found = {one.key: one.updated for one in done.sessions[0].differences["session.toml"]}
        assert (found["stations[A].erp_dbw"], any(found.values())) == (False, False)


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_every_heading_of_the_template_reads_back(tmp_path, lang):
    book = load_workbook(register_template(tmp_path, lang))
    for sheet, kind in zip(book, (STATIONS, INSTRUMENTS), strict=True):
        found = kind.vocabulary.match(next(sheet.values))
        assert (list(found.positions), found.problems) == (list(kind.columns), [])


def test_the_command_keeps_a_filled_template(tmp_path, cli):
    assert cli("init", tmp_path, "--register-template").status == 0
    path = tmp_path / "register.xlsx"
    assert "No row of stations" in cli("init", tmp_path, "--register", path).err
    write_register(path, [row()])
    assert "register (2).xlsx" in cli("init", tmp_path, "--register-template").out
    answer = json.loads(cli("init", tmp_path, "--register", path, "--json").out)
    assert answer["sessions"] == [{"session": "A", "state": "created", "differences": []}]


def test_a_permitted_power_in_brackets_is_the_limit_beside_the_templates_empty_column(run):
    (made,) = run([row(**{"Разрешенная ЭИМ, кВт": None, "ЭИМ (разрешенная), кВт": 1})]).sessions
    assert open_session(made.folder).stations["A"].erp_kw == 5
    assert open_licence(made.folder).terms.stations[0].max_erp_kw == 1


def test_known_units_are_converted(run):
    cells = {"ЭИМ, кВт": None, "ЭИМ, Вт": 250, "Потолок, Вт": 500, "ТВК": None, "Частота, кГц": 498000}
    (made,) = run([row(**cells)], headings=["Потолок, Вт=max_erp_kw"]).sessions
    session = open_session(made.folder)
    assert (session.stations["A"].erp_kw, session.signals["1"].centre_mhz) == (0.25, 498)
    assert open_licence(made.folder).terms.stations[0].max_erp_kw == 0.5


def test_other_units_are_neither_advised_nor_mapped(run):
    rows = [row(**{"ЭИМ, дБм": 67, "geo_lat": 47.05})]
    said = json.dumps(run(rows).as_json(), ensure_ascii=False)
    assert "“ЭИМ, дБм” is not known" in said and "=erp_" not in said
    assert "“geo_lat” was not read" in said
    with pytest.raises(InputError, match="is in dBm, but erp_kw is in kW"):
        run(rows, headings=["ЭИМ, дБм=erp_kw"])
