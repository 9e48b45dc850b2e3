"""Terrain with depths, and terrain in archives."""

import tarfile

import numpy as np
import pytest

from measure.errors import InputError
from pipelines.jobs.inspect.inspect import inspect
from pipelines.prediction.predictor import Predictor
from tests.support.ground import at, codes, flat, station, write_geotiff, write_hgt, write_session
from tests.support.tables import zipped


def strait(depth_m):
    return lambda east_km, north_km: np.where(abs(east_km - 15) + 0 * north_km < 10, depth_m, 20)


def predictor_over(folder, terrain, **keys):
    write_session(folder, [station(effective_height_m=None)], prediction={"terrain": terrain, **keys})
    predictor = Predictor(folder)
    return predictor, predictor.transmitter("A", "1")


def across(folder, depth_m, azimuth_deg=90, **keys):
    """The lowest ground, the field and the findings of a path of 30 km."""
    write_geotiff(folder / "dem.tif", strait(depth_m))
    predictor, tx = predictor_over(folder, "dem.tif", **keys)
    found = predictor.fields(tx, *at(azimuth_deg, 30))
    lowest_m = predictor.profiles(tx, *at(azimuth_deg, 30))[0].ground_m.min()
    return round(lowest_m), found.field_dbuv_m[0], "terrain_below_sea" in codes(found.findings)


def test_ground_below_the_sea_is_land_with_a_warning_until_it_is_declared(tmp_path):
    lowest_m, field, warned = across(tmp_path, -80)
    assert (lowest_m, warned) == (-80, True)
    assert across(tmp_path, -80, below_sea_level="land") == (-80, field, False)
    assert not across(tmp_path, -80, azimuth_deg=0)[2]
    assert not across(tmp_path, -3)[2]


@pytest.mark.parametrize(("depth_m", "level_m"), [(-80, 0), (-2000, 0), (-700, -28)])
def test_a_declared_sea_gives_the_field_over_its_surface(tmp_path, depth_m, level_m):
    found = across(tmp_path, depth_m, below_sea_level="sea", sea_level_m=level_m)
    assert found == (level_m, pytest.approx(across(tmp_path, level_m)[1], abs=0.2), False)


@pytest.mark.parametrize(
    ("surface", "declared", "lowest_m", "warned"),
    [
        ("rural", "sea", -80, False),
        ("rural", None, -80, False),
        ("sea", None, 0, False),
        ("water", None, -80, True),
    ],
)
def test_land_cover_tells_low_land_from_the_sea(tmp_path, surface, declared, lowest_m, warned):
    write_geotiff(tmp_path / "cover.tif", flat, "uint8")
    keys = {"land_cover": "cover.tif", "land_cover_classes": {100: surface}, "below_sea_level": declared}
    assert across(tmp_path, -80, **keys)[::2] == (lowest_m, warned)


@pytest.mark.parametrize("kind", ["tiles", "geotiff", "tar", "unpacked"])
def test_terrain_as_it_is_downloaded(tmp_path, kind):
    folder = tmp_path / "рельеф 1"
    folder.mkdir()
    tile = write_hgt(tmp_path).read_bytes()
    dem, mask = (
        write_geotiff(tmp_path / name, shape).read_bytes()
        for name, shape in (("dem.tif", flat), ("m.tif", strait(7)))
    )
    (folder / "notes.zip").write_bytes(zipped({"a.txt": "no terrain"}))
    if kind == "tiles":
        members = {"L35/N47E028.hgt": bytes(len(tile)), "L35/n47e029.hgt": tile, "L35/n47e029.num": "1"}
        (folder / "L35.zip").write_bytes(zipped(members))
    elif kind == "geotiff":
        (folder / "a.zip").write_bytes(zipped({"a/A_num.tif": mask, "a/B_dem.tif": dem}))
    elif kind == "tar":
        with tarfile.open(folder / "a.tar.gz", "w:gz") as archive:
            archive.add(tmp_path / "m.tif", "AUXFILES/a_WBM.tif")
            archive.add(tmp_path / "dem.tif", "DEM/a_DEM.tif")
    else:
        (folder / "A_MSK.tif").write_bytes(mask)
        (folder / "B_DSM.tif").write_bytes(dem)
    predictor, tx = predictor_over(tmp_path, folder.name)
    assert set(predictor.profiles(tx, *at(90, 30))[0].ground_m.round()) == {100}
    named = next(path for path in sorted(folder.iterdir(), reverse=True) if path.name != "notes.zip")
    assert (inspect(named).kind, inspect(named).facts["max_height_m"]) == ("terrain", 100)


def test_an_archive_cut_short_is_refused_by_name(tmp_path):
    (tmp_path / "L35.zip").write_bytes(zipped({"N47E029.hgt": write_hgt(tmp_path).read_bytes()})[:-40])
    predictor, tx = predictor_over(tmp_path, "L35.zip")
    with pytest.raises(InputError, match=r"L35\.zip.*cut short"):
        predictor.fields(tx, *at(90, 30))
