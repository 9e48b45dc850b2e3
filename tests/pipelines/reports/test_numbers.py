"""Every number of the forms is read back out of each file and compared with the Parquet tables."""

import re
import shutil

import pandas as pd
import pytest

from measure.readers.cells.lber import parse_lber
from pipelines.jobs.process import process
from pipelines.jobs.report import report
from tests.support.documents import read, squeezed

PAPER = ("docx", "pdf", "xlsx")
LEVELS = "e_dbuv_m e_norm_dbuv_m lber artefacts"
AZIMUTHS = "azimuth_to_station_deg arrival_azimuth_deg"
COLUMNS = {
    1: f"radial zone zone_km place lat lon {AZIMUTHS} interference {LEVELS} place_served served radius",
    2: f"station radial zone zone_km place lat lon {AZIMUTHS} interference usable {LEVELS} "
    "place_served served radius",
    3: f"area square place lat lon {AZIMUTHS} interference {LEVELS} place_served served percent",
    4: f"area square place lat lon interference station {AZIMUTHS} {LEVELS} place_served served percent",
}
WORDS = {
    "ru": {
        "table": "Широта",
        "radii": "Показатель",
        "zones": "Пригодных",
        "no_signal": "нетсигнала",
        "unusable": "непригодно",
    },
    "en": {
        "table": "Latitude",
        "radii": "Exponent",
        "zones": "Usable",
        "no_signal": "nosignal",
        "unusable": "unusable",
    },
}
SIGNS = {True: "+", False: "−", None: "?"}


class Stored:
    def __init__(self, folder, lang):
        self.folder, self.lang, self.words = folder, lang, WORDS[lang]

    def rows(self, table, *keys):
        frame = pd.read_parquet(self.folder / "results" / f"{table}.parquet")
        frame = frame[frame["status"] == "measured"] if table == "places" else frame
        rows = frame.astype(object).where(frame.notna(), None).to_dict("records")
        return {tuple(row[key] for key in keys): row for row in rows}

    def check(self, cell, value, decimals=1):
        """The cell holds this value, rounded to these decimals or more, with the language's decimal sign."""
        if value is None:
            assert cell == "—"
        elif isinstance(cell, str):
            point = "," if self.lang == "ru" else r"\."
            found = re.fullmatch(rf"(-?\d+{point}(\d+))[*°]*", squeezed(cell))
            assert found and len(found[2]) >= decimals, cell
            assert float(found[1].replace(",", ".")) == pytest.approx(value, abs=0.501 / 10 ** len(found[2]))
        else:
            assert cell == pytest.approx(value, abs=0.501 / 10**decimals)


@pytest.fixture(
    scope="module",
    params=[("single", "ru", [1, 3]), ("sfn", "en", [2, 4]), ("simulated", "en", [1, 3])],
    ids=lambda given: given[0],
)
def case(request, shared, tmp_path_factory):
    name, lang, forms = request.param
    if name == "simulated":
        made = request.getfixturevalue("simulated")
        folder, written = made.folder, made.report
    else:
        folder = tmp_path_factory.mktemp(name) / "session"
        shutil.copytree(shared(f"cases/{name}"), folder, copy_function=shutil.copyfile)
        folder.chmod(0o755)
        process(folder)
        written = report(folder, lang=lang, formats=PAPER, spectra=False)
        assert [protocol.number for protocol in written.protocols] == ["17/26-1", "17/26-2"]
    assert [protocol.form for protocol in written.protocols] == forms
    return Stored(folder, lang), written.protocols


def unmarked(cell):
    """A cell without the remark in brackets under its value."""
    return re.sub(r"\s*\(.*", "", cell, flags=re.DOTALL) if isinstance(cell, str) else cell


def in_order(rows):
    return [rows[key] for key in sorted(rows, key=lambda key: [name.zfill(9) for name in key])]


def lines_of(document, form, stored):
    rows = document.table(stored.words["table"])[2:]
    return [dict(zip(COLUMNS[form].split(), row, strict=True)) for row in rows]


def check_measurement(line, row, stored):
    for key in AZIMUTHS.split():
        stored.check(line[key], None if row[key] is None else row[key] - 360 * (row[key] >= 359.95))
    for key in ("e_dbuv_m", "e_norm_dbuv_m"):
        if row["no_signal"]:
            assert squeezed(line[key]) == stored.words["no_signal"]
        else:
            stored.check(line[key], row[key])
    if row["lber"] not in (None, "nolock"):
        printed = re.match(r"0|<?[\d.,]+·10⁻[⁰¹²³⁴⁵⁶⁷⁸⁹]+", squeezed(line["lber"]))[0]
        assert str(parse_lber(printed)) == row["lber"]
    if row["artefacts"] is not None:
        assert line["artefacts"] == SIGNS[row["artefacts"]]


def check_place(line, row, stored):
    stored.check(line["lat"], row["lat"], 5)
    stored.check(line["lon"], row["lon"], 5)
    if row["usable"]:
        assert line["place_served"] == SIGNS[row["place_served"]]
    else:
        assert line["place_served"].startswith(stored.words["unusable"])


@pytest.mark.parametrize("suffix", PAPER)
def test_coverage_protocol_holds_the_stored_numbers(case, suffix):
    stored, (protocol, _) = case
    document = read(protocol.files[PAPER.index(suffix)])
    places, zones = (
        stored.rows("places", "place", "station"),
        stored.rows("zones", "station", "radial", "zone"),
    )
    radials, seen = stored.rows("radials", "station", "radial"), []
    for line in lines_of(document, protocol.form, stored):
        station = line.get("station", "A")
        place, _, toward = squeezed(line["place"]).partition("→")
        own, row = places[place, station], places[place, toward or station]
        seen.append((place, row["station"]))
        check_measurement(line, row, stored)
        check_place(line, own, stored)
        if row["interference"] is not None:
            assert line["interference"] == SIGNS[row["interference"]]
        zone, radial = zones[station, own["radial"], own["zone"]], radials[station, own["radial"]]
        assert (line["zone"], unmarked(line["served"])) == (zone["zone"], SIGNS[zone["served"]])
        stored.check(line["zone_km"], zone["distance_km"])
        name, azimuth = line["radial"].split()
        assert name == radial["radial"]
        stored.check(azimuth, radial["azimuth_deg"])
        if radial["r_measured_km"] is not None:
            stored.check(unmarked(line["radius"]), radial["r_measured_km"])
    on_radials = {row["place"] for row in places.values() if row["radial"] is not None}
    assert sorted(seen) == sorted(key for key in places if key[0] in on_radials)

    skip = protocol.form - 1
    for cells, radial in zip(document.table(stored.words["radii"])[1:], in_order(radials), strict=True):
        _, _, _, n, calculated, measured, _, delta, scatter, total, *_ = cells[skip:]
        stored.check(n, radial["n"], 2)
        for cell, key in (
            (calculated, "r_calculated_km"),
            (measured, "r_measured_km"),
        ):
            stored.check(cell, radial[key])
        if radial["delta_r_km"] is not None:
            stored.check(delta, round(radial["r_calculated_km"], 1) - round(radial["r_measured_km"], 1))
        else:
            stored.check(delta, None)
        for cell, stem in ((scatter, "r"), (total, "r_total")):
            stored.check(cell.split("–")[0], radial[f"{stem}_low_km"])
            stored.check(cell.split("–")[-1], radial[f"{stem}_high_km"])
    for cells, zone in zip(document.table(stored.words["zones"])[1:], in_order(zones), strict=True):
        if zone["no_signal"]:
            assert squeezed(cells[skip + 5]) == stored.words["no_signal"]
        else:
            stored.check(cells[skip + 5], zone["e_norm_dbuv_m"])


@pytest.mark.parametrize("suffix", PAPER)
def test_areas_protocol_holds_the_stored_numbers(case, suffix):
    stored, (_, protocol) = case
    document = read(protocol.files[PAPER.index(suffix)])
    places, squares = stored.rows("places", "place", "station"), stored.rows("squares", "area", "square")
    areas, seen, numbers = stored.rows("areas", "area"), [], {}
    for line in lines_of(document, protocol.form, stored):
        seen.append((line["place"], line.get("station", "A")))
        row = places[seen[-1]]
        first = next(one for one in places.values() if one["place"] == row["place"])
        check_measurement(line, row, stored)
        check_place(line, first, stored)
        assert squeezed(line["area"]) == squeezed(first["area"])
        assert numbers.setdefault((first["area"], line["square"]), first["square"]) == first["square"]
        assert line["square"].isdigit() or squeezed(line["square"]) == first["square"]
        square, area = squares[first["area"], first["square"]], areas[first["area"],]
        assert unmarked(line["served"]) == SIGNS[square["served"]]
        is_open = not square["enough_places"] or square["doubted"] or square["marginal"]
        assert ("(" in line["served"]) == bool(is_open)
        stored.check(unmarked(line["percent"]), area["percent_served"])
        if area["provisional"]:
            low, high = squeezed(line["percent"]).rstrip(")").partition(":")[2].split("–")
            stored.check(low, area["percent_low"])
            stored.check(high, area["percent_high"])
    in_areas = {row["place"] for row in places.values() if row["area"] is not None}
    assert sorted(seen) == sorted(key for key in places if key[0] in in_areas)
