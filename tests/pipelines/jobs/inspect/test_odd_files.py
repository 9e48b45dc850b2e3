"""The odd files of the shared material, through `inspect` and the commands that use them."""

import json
import shutil

import pytest

from measure.geodesy import WGS84
from measure.readers.settlements.layers import read_layer
from pipelines.jobs.inspect.inspect import inspect
from pipelines.jobs.process import process
from pipelines.prediction.predictor import Predictor

FACTS = {
    "files/gpx_network_fixes.gpx": {"valid_fixes": 8, "length_km": 0},
    "real/pygpsdata-MIXED.log": {
        "valid_fixes": 39,
        "first_fix": ["2020-10-23T11:33:15.000Z", 53.4506691, -2.2402964],
    },
    # Its two tracks have the same 13 times, and at five of them are 85 km apart.
    "real/gxmultitrack.kml": {"timed_points": 26, "valid_fixes": 8},
    "files/phone_logger.csv": {"valid_fixes": 10},
    "real/log_98900000_1407546520.txt": {
        "valid_fixes": 1281,
        "level": "level_dbm",
        "min_level": -72.4,
        "max_level": -54.8,
    },
    "files/nasadem/NASADEM_HGT_n47e029.zip": {"tiles": ["n47e029.hgt"], "max_height_m": 123},
    "files/several_tiles_zip/L35.zip": {"tiles": ["N47E028.hgt", "N47E029.hgt"]},
    "real/elev.tif": {"min_height_m": 141, "max_height_m": 547},
    "files/xlsx_upper_case_part.xlsx": {"points": 3, "quantity": "factor"},
    "files/tinysa_two_traces.csv": {"traces": 2, "points": 450},
    "real/test-atoll.txt": {"attenuation_at_0_90_180_270_db": [0.08, 14.8, 29.8, 15.59]},
}


@pytest.mark.parametrize("name", FACTS)
def test_facts(shared, name):
    facts = inspect(shared(f"faults/{name}")).facts
    assert {key: facts[key] for key in FACTS[name]} == FACTS[name]


@pytest.mark.parametrize("folder", ["nasadem", "several_tiles_zip"])
def test_heights_from_archives(shared, folder):
    predictor = Predictor(
        shared("faults/files/terrain_session"), terrain=str(shared(f"faults/files/{folder}"))
    )
    assert predictor.profiles(predictor.transmitter("A", "1"), 47.05, 29.75)[0].ground_m[-1] == pytest.approx(
        123
    )


def test_the_strait(cli, shared, tmp_path):
    session = shutil.copytree(
        shared("faults/files/terrain_session"), tmp_path / "s", copy_function=shutil.copyfile
    )
    command = ("path", session, "--to", "47.05,30.25", "--terrain", shared("faults/files/strait_sea_bed.tif"))
    assert "below_sea_level" in cli(*command).err
    with (session / "session.toml").open("a", encoding="utf-8") as settings:
        settings.write('[prediction]\nbelow_sea_level = "sea"\n')
    run = cli(*command)
    assert ("54.5" in run.out, "below_sea_level" in run.err) == (True, False)


def test_a_place_is_not_put_at_a_network_position(shared, tmp_path):
    session = shutil.copytree(
        shared("faults/files/gpx_network_session"), tmp_path / "s", copy_function=shutil.copyfile
    )
    assert process(session)["places"]["lat"].tolist() == pytest.approx([47.2, 47.2])


def test_a_contour_beside_the_stations_pin(cli, shared):
    contour, towns = shared("faults/real/fcc_wnyc_54dbu.kml"), shared("faults/files/made_ny.csv")
    assert json.loads(cli("population", contour, "--settlements", towns, "--json").out)["percent"] == 25
    assert abs(WGS84.geometry_area_perimeter(read_layer(contour).land)[0]) / 1e6 == pytest.approx(
        12_949, abs=1
    )
