"""Each of the four forms, as a document, is a journal that gives the results that it states."""

import shutil

import pytest
from matplotlib.figure import Figure

from pipelines.jobs.process import process
from pipelines.jobs.report import report
from tests.support.typed_sessions import SIGNAL, STATION, place, table, typed_session

SECOND = {"id": "B", "name": "Other", "lat": 47.05, "lon": 30.0}
SIGNALS = {"[signals.1]": SIGNAL, "[signals.2]": SIGNAL | {"channel": 40, "name": "Второй"}}


def rows_of(stations):
    """Radials and two villages, with every kind of cell that the forms print."""
    rows = [
        place(f"{station['id']}{radial}.{zone}.{n}", azimuth_deg, km + n / 100, station)
        | {"station": station["id"], "radial": radial, "zone": zone, "sigma_sp_db": 1 + n + zone / 3}
        for station in stations
        for radial, azimuth_deg in (("I", 10), ("II", 190))
        for zone, km in enumerate((3, 20, 26, 34, 40), 1)
        for n in (1, 2)
    ]
    silent = {"field_dbuv_m": None, "sigma_sp_db": None, "lber": "nolock", "no_signal": "yes"}
    odd = {
        2: {"interference": "yes", "field_dbuv_m": 90},
        4: {"arrival_azimuth_deg": 100, "field_dbuv_m": 40},
        5: {"arrival_azimuth_deg": 191, "lber": "2.5e-6"},
        8: silent,
        9: silent,
        12: {"sigma_sp_db": None, "lber": None, "artefacts": "no"},
        13: {"lber_restart": "yes"},
        19: {"field_dbuv_m": 31},
    }
    rows = [row | odd.get(at, {}) for at, row in enumerate(rows)]
    for area, azimuth_deg in (("Верхние Пруды", 60), ("Hill", 120)):
        for square, (km, cells) in enumerate([(10, {}), (11, {"lber_restart": "yes"}), (12, silent)], 1):
            own = {"station": "A", "area": area, "square": square} | cells
            rows += [place(f"{area[0]}{square}{n}", azimuth_deg, km + n / 50) | own for n in (1, 2)]
    if len(stations) > 1:
        turned = {"station": "B", "field_dbuv_m": 70, "sigma_sp_db": 2, "lber": "1e-9", "interferers": "X"}
        rows += [turned | {"place": name} for name in ("AI.3.2", "H21", "H22")]
    return [row | {"signal": 2} for row in rows]


def outcome(results, kind):
    column, groups, figure = {
        "coverage": ("radial", "radials", "r_measured_km"),
        "areas": ("area", "areas", "percent_served"),
    }[kind]
    places = results.records("places")
    own = {row["place"] for row in places if row[column]}
    verdicts = ("signal", "usable", "covered", "served", "place_served", "normalised", "at_noise", "lber")
    return (
        {(row.get("station"), row[column]): row[figure] for row in results.records(groups)},
        {
            (row["place"], row["station"]): [row[name] for name in verdicts]
            for row in places
            if row["place"] in own
        },
    )


@pytest.fixture(scope="module", params=[1, 2], ids=["one station", "SFN"])
def surveyed(request, tmp_path_factory):
    stations, folder = [STATION, SECOND][: request.param], tmp_path_factory.mktemp("surveyed")
    more = "".join(table("[[stations]]", station) for station in stations[1:])
    more += table("[equipment]", {"antenna_factor": 20, "noise_floor_dbuv": 10})
    return folder, typed_session(folder, rows_of(stations), more, signals=SIGNALS)


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_each_form_reads_back_to_its_own_results(surveyed, lang, tmp_path, monkeypatch):
    folder, results = surveyed
    monkeypatch.setattr(Figure, "draw", lambda *_: None)  # blank pictures are quicker, and nothing reads them
    written = report(folder, lang=lang, formats=["xlsx", "docx"], out=tmp_path / "report").folder
    settings = (folder / "session.toml").read_text(encoding="utf-8")
    shutil.copy(folder / "boundary.csv", tmp_path)
    documents = sorted(written.glob("protocol_form*"))
    assert len(documents) == 4
    for document in documents:
        kind = "coverage" if "coverage" in document.name else "areas"
        named = settings.replace("journal.csv", f"report/{document.name}")
        (tmp_path / "session.toml").write_text(named, encoding="utf-8")
        again = process(tmp_path)
        (figures, verdicts), (stated, stated_verdicts) = outcome(again, kind), outcome(results, kind)
        assert all(stated.values()) and figures == pytest.approx(stated, abs=0.1), document.name
        assert verdicts == stated_verdicts, document.name
        told = [one for one in again.findings() if one.code.startswith(("journal_", "e_norm_"))]
        assert [one.message.en for one in told if one.severity != "note"] == [], document.name
