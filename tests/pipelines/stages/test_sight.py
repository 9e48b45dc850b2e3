import numpy as np
import pytest

from pipelines.stages.run import compute
from tests.support.ground import VOID, at, ridge, station, write_hgt, write_session

CODES = (
    "line_of_sight_not_checked",
    "first_zone_out_of_sight",
    "first_zone_grazing",
    "first_zone_off_main_lobe",
)


def land(east_km, north_km):
    """A wall to the east, a low bank to the north, a void to the south and a deep valley to the west."""
    heights_m = ridge(east_km, north_km, at_km=2) + 50 * np.exp(-(((north_km - 2) / 0.3) ** 2))
    heights_m = heights_m - 400 * np.clip(-east_km - 0.3, 0, 1) * (np.abs(north_km) < 1)
    return np.where(np.hypot(east_km, north_km + 2) < 0.3, VOID, heights_m)


def sight(folder, terrain, **keys):
    lines = [
        f"p{azimuth},{azimuth},1,{at(azimuth, 4)[0]},{at(azimuth, 4)[1]}"
        for azimuth in (0, 90, 180, 200, 270)
    ]
    (folder / "j.csv").write_text(
        "\n".join(["place,radial,zone,planned_lat,planned_lon", *lines]), encoding="utf-8"
    )
    site = station(erp_dbw=None, vertical_beamwidth_deg=4, **keys)
    write_session(folder, [site], inputs={"journal": "j.csv"}, prediction={"terrain": terrain})
    return {each.where.radial: each for each in compute(folder).findings if each.code in CODES}


def test_each_first_zone_is_judged_over_the_terrain(tmp_path):
    found = sight(tmp_path, write_hgt(tmp_path, land).name)
    assert {radial: each.code for radial, each in found.items()} == {
        "0": "first_zone_grazing",
        "90": "first_zone_out_of_sight",
        "180": "line_of_sight_not_checked",
        "270": "first_zone_off_main_lobe",
    }
    assert found["90"].values["obstacle_km"] == pytest.approx(2, abs=0.11)
    assert "voids in N47E029" in found["180"].message.en


@pytest.mark.parametrize(
    ("terrain", "keys", "severity"),
    [(None, {}, "note"), ("N47E029.hgt", {"antenna_height_m": None}, "note"), ("elsewhere", {}, "warning")],
)
def test_a_check_that_cannot_be_made_says_so(tmp_path, terrain, keys, severity):
    write_hgt(tmp_path)
    (finding,) = sight(tmp_path, terrain, **keys).values()
    assert (finding.code, finding.severity) == ("line_of_sight_not_checked", severity)
