import json

import docx
import numpy as np
import openpyxl
import pytest
import shapely

from measure.errors import InputError
from measure.shapes import circle
from pipelines.jobs.population.count import population
from tests.support.land import write_geojson, write_raster
from tests.support.licences import LAT, LON, town

INSIDE, OUTSIDE = town("In", 75, 0, 10), town("Out", 25, 0, 40)


@pytest.fixture
def count(tmp_path):
    """Counts features, or the lines of a table, under a coverage of 30 km."""

    def run(*towns, **keys):
        if towns and isinstance(towns[0], str):
            keys["settlements"] = tmp_path / "towns.csv"
            keys["settlements"].write_text("\n".join(towns), encoding="utf-8")
        elif towns:
            keys["settlements"] = write_geojson(tmp_path / "towns.geojson", towns)
        return population(write_geojson(tmp_path / "coverage.geojson", [circle(LAT, LON, 30)]), **keys)

    return run


def figures(answer):
    return tuple(
        answer.table.iloc[0][["total", "percent", "percent_low", "percent_high"]].astype(float).round(6)
    )


def codes(answer):
    return [finding.code for finding in answer.findings]


@pytest.mark.parametrize("blank", [None, "", "н/д", "—", "unknown"])
def test_a_missing_population_is_never_zero(count, blank):
    answer = count(INSIDE, OUTSIDE, town("Blank", blank, 90, 40))
    assert (figures(answer), codes(answer)) == ((100, 75, 0, 75), ["population_missing"])


def test_nobody_is_counted_twice(count):
    centre = (INSIDE[0].centroid, INSIDE[1])
    answer = count(INSIDE, OUTSIDE, INSIDE, centre)
    assert (figures(answer)[:2], codes(answer)) == ((100, 75), ["settlement_listed_twice"])
    answer = count(town("City", 75, 0, 10, radius_km=3), town("District", 30, 0, 10), OUTSIDE)
    assert (figures(answer)[:2], codes(answer)) == ((100, 75), ["settlement_inside_another"])


def test_namesakes_far_apart_are_two_settlements(count):
    assert figures(count(town("Новое", 50, 0, 10), town("Новое", 50, 0, 40)))[:2] == (100, 50)


def test_households_houses_and_a_named_column(count):
    towns = [
        town("In", 75, 0, 10, домохозяйства=20, houses=1, P21=9),
        town("Out", 25, 0, 40, домохозяйства=30, houses=9, P21=1),
    ]
    percents = [
        count(*towns, **keys).percent
        for keys in ({"unit": "households"}, {"unit": "houses"}, {"column": "p21"})
    ]
    assert percents == pytest.approx([40, 10, 90])


def test_a_census_in_thousands_is_matched_by_name(count, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Перепись"],
        ["Населенный пункт", "Население, тыс. чел."],
        ["IN", 1.5],
        ["Out", 0.5],
        ["Else", 9],
        ["Итого", 11],
    ):
        book.active.append(row)
    book.save(tmp_path / "census.xlsx")
    answer = count(INSIDE, OUTSIDE, census=tmp_path / "census.xlsx")
    assert (figures(answer)[:2], codes(answer)) == ((2000, 75), ["census_unmatched"])


@pytest.mark.parametrize(
    ("towns", "keys", "message"),
    [
        (["name,population,lat,lon", "A,-5,47,29"], {}, r"line 2, B2, A: -5 is not a number of people"),
        (["name,population,lat,lon", "A,many,47,29"], {}, r"line 2, B2, A: .*many"),
        (["name,population,lat,lon", "A,1.234,47,29"], {}, r"line 2, B2, A: .*thousands or a fraction"),
        (["name,population,lat,lon", "A,5,47,29", "B,5,,"], {}, r"line 3, C3, B: .*no position"),
        (["name,population,lat,lon", "A,5,29,47"], {}, r"swapped"),
        (["name,population", "A,5"], {}, r"(?s)no column of lat.*no column of lon.*as the census"),
        (["name,pop2010,pop2020,lat,lon", "A,5,6,47,29"], {}, r"Several columns.*“pop2010”, “pop2020”"),
        ([INSIDE, town("In", 80, 0, 10)], {}, r"“In” is listed twice.*75 and 80"),
        ([INSIDE, (None, {"name": "Ghost", "population": 1})], {}, r"Ghost: It has no geometry"),
        ([INSIDE], {"methods": "density"}, r"needs the territory"),
        ([INSIDE], {"methods": "magic"}, r"`method`"),
        ([INSIDE], {"total": 5, "density": 5}, r"Keep one"),
        ([], {}, r"Nothing says where the people are"),
    ],
)
def test_bad_input_is_refused_by_name(count, towns, keys, message):
    with pytest.raises(InputError, match=message):
        count(*towns, **keys)


def test_empty_raster_cells_are_missing_unless_said_to_be_zero(count, tmp_path):
    values = np.ones((200, 200), dtype="float32")
    values[100, 150] = -1
    keys = {"territory": write_geojson(tmp_path / "t.geojson", [circle(LAT, LON, 50)]), "methods": "raster"}
    keys["raster"] = write_raster(tmp_path / "r.tif", values, LON - 1, LAT + 1, 0.01, nodata=-1)
    assert (figures(count(**keys))[2], codes(count(**keys))) == (0, ["raster_incomplete"])
    assert figures(count(nodata_is_zero=True, **keys))[2] == pytest.approx(36, abs=0.02)
    write_raster(keys["raster"], values, LON - 1, LAT + 1, 0.01)
    with pytest.raises(InputError, match="NoData"):
        count(**keys)


def test_a_village_on_a_border_belongs_to_one_region(count, tmp_path):
    halves = [(shapely.box(west, 46, west + 1, 48), {"name": str(west)}) for west in (28, 29)]
    regions = write_geojson(tmp_path / "regions.geojson", halves)
    table = count("name,population,lat,lon", "A,5,47,29", regions=regions, methods="settlements").table
    assert table["total"].tolist() == [5, 5, 0]


def test_the_command_prints_table_1_and_writes_its_report_and_chart(cli, tmp_path):
    coverage = write_geojson(tmp_path / "coverage.geojson", [circle(LAT, LON, 30)])
    towns = write_geojson(tmp_path / "towns.geojson", [INSIDE, OUTSIDE])
    assert (
        "Population covered: 75.00 % (inhabitants: 75 of 100)"
        in cli("population", coverage, "--settlements", towns).out
    )
    run = cli(
        "population",
        coverage,
        "--settlements",
        towns,
        "--out",
        tmp_path / "out",
        "--lang",
        "ru",
        "--format",
        "docx",
        "--json",
    )
    assert (run.status, json.loads(run.out)["population_percent"]) == (0, 75)
    table = docx.Document(tmp_path / "out" / "population_ru.docx").tables[0]
    assert [cell.text for cell in table.rows[2].cells][2:5] == ["100", "75", "75,00"]
    assert (tmp_path / "out" / "population_chart_ru.png").read_bytes().startswith(b"\x89PNG")
    assert cli("population", tmp_path / "gone.geojson", "--settlements", towns).status == 2


def test_a_table_alone_gets_a_report_too(tmp_path):
    (tmp_path / "t.csv").write_text("name,population,covered_percent\nA,100,50\nB,100,\n")
    answer = population(settlements=tmp_path / "t.csv", out=tmp_path, formats=["html"])
    assert (figures(answer), codes(answer)) == ((200, 25, 25, 75), ["coverage_missing"])
    assert "25.00–75.00" in answer.files[0].read_text(encoding="utf-8")
