"""Pavliouk's paper: its worked examples, and values read from its tables."""

import json
from math import log10, pi

import numpy as np
import pytest

from measure.errors import InputError
from pipelines.jobs.occupied_area.area import occupied_area
from tests.support.land import write_raster
from tests.support.licences import LAT, LON, factor, write_survey

TABLE_8_M = [
    [250, 240, 220, 230, 240, 260, 260, 280, 280, 280, 290, 300, 320],
    [240, 220, 180, 180, 160, 140, 120, 120, 110, 100, 100, 80, 60],
    [300, 300, 290, 280, 270, 260, 250, 230, 220, 210, 200, 200, 200],
    [240, 220, 200, 170, 160, 180, 200, 250, 250, 240, 200, 180, 140],
]


def broadcast(mhz=500, dbw=30, height_m=150, **keys):
    return occupied_area("broadcast", frequency_mhz=mhz, erp_dbw=dbw, effective_height_m=height_m, **keys)


@pytest.mark.parametrize(
    ("mhz", "sound", "dbw", "height_m", "table", "radius_km"),
    [
        (60, False, 15, 30, 2, 9.1),
        (90, False, 40, 200, 3, 57.0),
        (200, False, 30, 150, 4, 29.1),
        (560, False, 43, 300, 5, 41.1),
        (582, False, 30, 150, 6, 13.8),
        (800, False, 60, 500, 6, 73.3),
        (100, True, 46, 500, 7, 91.1),
        (500, False, 32.5, 175, 5, (17.3 + 19.5 + 21.4 + 24.1) / 4),
    ],
)
def test_tables_2_to_7(mhz, sound, dbw, height_m, table, radius_km):
    area = broadcast(mhz, dbw, height_m, sound=sound)
    assert (area.terms["table"], area.area_km2) == (table, pytest.approx(pi * radius_km**2))


@pytest.mark.parametrize(
    ("height_m", "tabled_km", "horizon_km"), [(30, 85.4, 35.6), (150, 124.3, 63.5), (500, 158.7, 105.2)]
)
def test_the_second_figures_of_table_2_are_the_horizon(height_m, tabled_km, horizon_km):
    assert broadcast(60, 60, height_m).terms["radius_km"] == pytest.approx(horizon_km, abs=0.05)
    assert broadcast(60, 60, height_m, beyond_horizon=True).terms["radius_km"] == pytest.approx(tabled_km)


def test_table_8_is_the_mean_ground_height():
    keys = {"power_w": 100, "gain_db": 10, "antenna_height_m": 100, "ground_height_m": 300}
    terms = occupied_area("broadcast", channel=24, terrain_m=TABLE_8_M, **keys).terms
    assert (round(terms["mean_terrain_m"]), terms["erp_dbw"]) == (213, 30)
    assert terms["effective_height_m"] == pytest.approx(400 - (3450 + 1810 + 3210 + 2630) / 52)


def test_figure_5_three_fee_categories():
    area = occupied_area("known", radius_km=1, part_deg=[88, 39], junction_km=0.51)
    assert [round(km2, 2) for _, km2 in area.parts_km2] == [2.45, 0.51, 0.18]


def test_a_straight_border_cuts_off_a_segment():
    (_, near), (_, far) = occupied_area("known", radius_km=10, border_km=5).parts_km2
    assert (far, near + far) == pytest.approx((100 * (pi / 3 - 3**0.5 / 4), 100 * pi))


def test_directional_antennas(tmp_path):
    assert broadcast(beamwidth_deg=45).area_km2 == pytest.approx(pi * 17.3**2 / 4)
    rows = "".join(f"{azimuth},{0 if azimuth < 180 else 10}\n" for azimuth in range(360))
    (tmp_path / "p.csv").write_text(f"azimuth_deg,attenuation_db\n{rows}")
    assert broadcast(pattern=tmp_path / "p.csv").area_km2 == pytest.approx(pi * (17.3**2 + 11.1**2) / 2)


def test_land_mobile_by_okumura_hata_with_table_9():
    area = occupied_area("land-mobile", frequency_mhz=900, power_w=1, antenna_height_m=40, system="GSM")
    f, height = log10(900), log10(40)
    at_1_km_db = 69.55 + 26.16 * f - 13.82 * height - ((1.1 * f - 0.7) * 1.5 - (1.56 * f - 0.8))
    assert area.terms["allowed_loss_db"] == 156
    assert area.terms["radius_km"] == pytest.approx(10 ** ((156 - at_1_km_db) / (44.9 - 6.55 * height)))


def test_the_aircraft_at_10_km_is_heard_430_km_away():
    assert round(occupied_area("aeronautical", antenna_height_m=15).terms["radius_km"]) == 430


@pytest.mark.parametrize(
    ("service", "keys", "area_km2"),
    [
        ("maritime", {"station": "ship", "power_w": 10, "antenna_height_m": 9.5}, pi * 19**2),
        (
            "maritime",
            {"power_w": 50, "antenna_height_m": 75, "effective_height_m": 37.5},
            pi * (60**2 + 30**2) / 2,
        ),
        ("maritime", {"station": "inland", "power_w": 25, "antenna_height_m": 19}, pi * 19**2),
        ("maritime", {"station": "hf"}, pi * 360**2),
        ("maritime-radar", {"antenna_height_m": 40}, pi * (4.14 * 3 * 10**0.5) ** 2),
        ("fixed-link", {"length_km": 30, "beamwidth_deg": 2}, pi * 900 * 2 / 180),
        (
            "fixed-link",
            {"length_km": [30, 40], "beamwidth_deg": [2], "two_way": True},
            2 * pi * 2500 * 2 / 180,
        ),
        ("earth-station", {"beamwidth_deg": 1, "vsat": True}, pi * 350**2 / 180),
        ("earth-station", {"beamwidth_deg": 1}, pi * 750**2 / 180),
    ],
)
def test_the_other_services(service, keys, area_km2):
    assert occupied_area(service, **keys).area_km2 == pytest.approx(area_km2)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"dbw": 70}, "not extrapolated"),
        ({"height_m": 10}, "not extrapolated"),
        ({"mhz": 5000}, "`frequency_mhz`"),
        ({"erp_kw": 1}, "Keep one"),
        ({"beamwidth_deg": 30, "border_km": 5}, "only a circular zone"),
    ],
)
def test_what_the_paper_does_not_cover_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        broadcast(**keys)


def test_a_surveyed_station_beside_the_table(cli, tmp_path):
    survey = write_survey(tmp_path, station={"erp_dbw": 30.0})
    (row,) = json.loads(cli("occupied-area", "surveyed", survey, "--json").out)["stations"]
    areas = [row[f"{key}_km2"] for key in ("measured_area", "measured_low", "calculated_area", "table_area")]
    assert areas == pytest.approx([pi * km**2 for km in (30, 30 * factor(-2), 33, 17.3)], rel=1e-4)
    assert "2827" in cli("occupied-area", "surveyed", survey).out


def test_a_surveyed_stations_effective_height_comes_from_its_terrain(tmp_path):
    survey, heights_m = write_survey(tmp_path), np.full((200, 200), 100, dtype="int16")
    heights_m[98:102, 98:102] = 150
    write_raster(survey / "terrain.tif", heights_m, LON - 0.5, LAT + 0.5, 0.005)
    with (survey / "session.toml").open("a", encoding="utf-8") as settings:
        settings.write('[prediction]\nterrain = "terrain.tif"\n')
    assert occupied_area("surveyed", session=survey).stations["effective_height_m"][0] == pytest.approx(200)


@pytest.mark.parametrize(
    ("arguments", "answer"),
    [
        ("broadcast --channel 24 --erp-kw 1 --antenna-height-m 150", "940.25"),
        ("known --radius-km 10 --segment-deg 180", "157.08"),
        ("land-mobile --frequency-mhz 1900 --power-w 0.25 --antenna-height-m 40 --system dect", "km²"),
        ("maritime --power-w 10 --antenna-height-m 75 --terrain-m 30,45", "3597.12"),
        ("aeronautical --antenna-height-m 15", "430.03"),
        ("maritime-radar --antenna-height-m 40", "39.28"),
        ("fixed-link --length-km 30 --beamwidth-deg 2 --border-km 10", "27.93"),
        ("earth-station --beamwidth-deg 1 --vsat", "2138.03"),
    ],
)
def test_each_subcommand(cli, arguments, answer):
    run = cli("occupied-area", *arguments.split())
    assert (run.status, answer in run.out) == (0, True), run
