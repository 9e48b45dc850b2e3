import numpy as np
import pytest
from pyproj import Transformer

from measure.crs import to_wgs84
from measure.errors import InputError
from measure.geodesy import inverse


def by_seven_parameters(lat, lon):
    """СК-42 to WGS84 with the parameters of EPSG:5044, worked apart from PROJ's choice of operation."""
    xyz = Transformer.from_pipeline("+proj=cart +ellps=krass").transform(lon, lat, 0)
    about_y, about_z = np.radians([-0.35 / 3600, -0.79 / 3600])
    turn = np.array([[1, about_z, -about_y], [-about_z, 1, 0], [about_y, 0, 1]])
    moved = (1 - 0.22e-6) * turn @ xyz + [23.57, -140.95, -79.8]
    lon, lat, _ = Transformer.from_pipeline("+proj=cart +ellps=WGS84").transform(*moved, direction="INVERSE")
    return lat, lon


@pytest.mark.parametrize(
    "position",
    [(55.75, 37.62), (46.85, 29.625), (37.9, 58.4), (64.7, -177.5)],
    ids=["Russia", "Moldova", "Asia", "Chukotka"],
)
def test_sk42_is_shifted_inside_and_outside_the_transformation_s_area_of_use(position):
    assert to_wgs84(*position, "СК-42") == pytest.approx(by_seven_parameters(*position), abs=1e-8)
    assert inverse(*position, *to_wgs84(*position, "СК-42"))[0] > 0.05


@pytest.mark.parametrize("spelling", ["ск 42", "CK-42", "SK42", "Pulkovo 1942", "EPSG:4284", "4284", 4284])
def test_spellings_of_one_system(spelling):
    assert to_wgs84(47, 29, spelling) == to_wgs84(47, 29, "СК-42")


@pytest.mark.parametrize("crs", [None, "WGS 84", "ГСК-2011", "ПЗ-90.11", 7683, 9475, 7679])
def test_geocentric_systems_agree_with_wgs84(crs):
    assert to_wgs84(46.85, 29.625, crs) == (46.85, 29.625)


def test_a_projected_system_takes_northing_then_easting():
    assert to_wgs84(0, 500_000, 32635) == pytest.approx((0, 27))


def test_another_datum_is_shifted_just_outside_its_area_and_refused_far_from_it():
    assert inverse(47, 31, *to_wgs84(47, 31, 4179))[0] > 0.1
    with pytest.raises(InputError, match="No published transformation"):
        to_wgs84(-30, 140, 4179)


@pytest.mark.parametrize(
    ("crs", "cause"),
    [
        ("СК-43", "not known"),
        ("Pulkovo", "not known"),
        (999999, "not known"),
        ("+proj=longlat +ellps=krass", "No published transformation"),
        (28405, "do not fit"),
    ],
)
def test_a_system_that_cannot_be_converted_is_refused(crs, cause):
    with pytest.raises(InputError, match=cause):
        to_wgs84(47, 29, crs)
