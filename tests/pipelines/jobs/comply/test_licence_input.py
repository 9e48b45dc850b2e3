from datetime import date

import pytest
import shapely

from measure.errors import InputError
from measure.shapes import circle
from pipelines.jobs.comply.comply import comply
from tests.support.licences import LAT, LON, town, write_licence

DISC = circle(LAT, LON, 20)
TOWNS = [
    town("Тирасполь", 600, 10, 10),
    town("Новое", 1, 90, 10, region="Север"),
    town("Новое", 2, 90, 38, region="Юг"),
]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"min_area_percnt": 90}, r"line 2, min_area_percnt: .*`min_area_percent`"),
        ({"min_area_percent": 90}, r"line 2, min_area_percent: .*without `territory`"),
        ({"min_population_percent": 90}, r"without `settlements` / `population_raster`"),
        ({"territory": DISC, "min_area_percent": 0.9}, r"not a fraction"),
        ({"territory": DISC, "min_area_percent": 190}, r"at most 100"),
        ({"number": None, "holder": "X"}, r"number: This key is needed"),
        ({"format": 2, "novelty": 1}, r"newer t2survey"),
        ({"settlements": "gone.geojson"}, r"line 2, settlements: The file gone.geojson is not there"),
        ({"valid_from": date(2027, 1, 1), "valid_until": date(2026, 1, 1)}, r"ends before it begins"),
        ({"stations": [{"id": "A", "lat": 47}]}, r"stations\[1\].lat: .*without `lon`"),
        ({"stations": [{"id": "A", "lat": 147, "lon": 29}]}, r"stations\[1\].lat: .*do not fit"),
        ({"stations": [{"id": "A", "crs": "Mars"}]}, r"stations\[1\].crs: .*not known"),
        ({"stations": [{"id": "A", "channel": 240}]}, r"stations\[1\].channel: .*240"),
        ({"stations": [{"id": "A", "lat": LON, "lon": LAT}]}, r"stations\[1\].lat: .*swapped"),
        ({"stations": [{"id": "A", "max_erp_dbw": 1, "max_erp_kw": 1}]}, r"Both"),
        ({"towns": TOWNS, "must_serve": ["Тираспол"]}, r"must_serve: .*Did you mean “Тирасполь”"),
        ({"towns": TOWNS, "must_serve": ["Новое"]}, r"Several settlements.*REGION/NAME"),
        ({"towns": [(DISC, {"name": "X"})], "min_population_percent": 5}, r"no column of inhabitants"),
        ({"territory": circle(LON, LAT, 20)}, r"territory.geojson: .*swapped"),
        ({"territory": circle(LAT + 9, LON, 20)}, r"territory.geojson: .*km from the nearest station.*CRS"),
        ({"territory": shapely.box(600e3, 5200e3, 610e3, 5210e3)}, r"territory.geojson"),
        ({"territory": shapely.LineString([(29, 47), (29.1, 47)])}, r"#1: Its outline encloses no area"),
    ],
)
def test_a_bad_licence_is_refused_with_its_place_and_mend(check, keys, message):
    with pytest.raises(InputError, match=message):
        check(**keys)


def test_namesakes_are_told_apart_by_region_or_by_the_territory(check):
    assert check(towns=TOWNS, must_serve=["Юг / Новое"]).conditions[0].remark.en.count("suggests 0 %")
    assert (
        check(towns=TOWNS, territory=DISC, must_serve=["Новое"])
        .conditions[0]
        .remark.en.count("suggests 100 %")
    )


def test_a_crossed_outline_is_repaired_with_a_finding(check):
    bow = shapely.Polygon([(28.9, 46.9), (29.1, 47.1), (29.1, 46.9), (28.9, 47.1)])
    answer = check(territory=(bow, {"name": "Bow"}), min_area_percent=100)
    assert answer.verdict == "met"
    assert answer.served[0].area_km2.total == pytest.approx(0.5 * 22.234 * 15.211, rel=1e-3)
    assert [
        one.message.en
        for one in answer.findings
        if one.code == "polygon_repaired" and "Bow" in one.message.en
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_licence_as_notepad_saves_it(circular, tmp_path, encoding):
    (tmp_path / "карты").mkdir()
    text = write_licence(tmp_path / "карты", towns=TOWNS, must_serve=["Тирасполь"]).read_text(
        encoding="utf-8"
    )
    text = text.replace('"settlements', '"карты\\settlements').replace("\n", "\r\n")
    (tmp_path / "licence.toml").write_bytes(text.encode(encoding))
    (condition,) = comply(circular, tmp_path / "licence.toml", formats=()).conditions
    assert (condition.name, "suggests 100 %" in condition.remark.en) == ("must_serve[Тирасполь]", True)
