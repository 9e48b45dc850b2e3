import math
from dataclasses import replace

import numpy as np
import pytest

from measure.errors import InputError
from measure.propagation.p1546.curves import DISTANCES_KM, HEIGHTS_M, Curves, closed_form_curves
from measure.propagation.p1546.model import Paths, p1546
from measure.propagation.p1546.terrain import over_terrain
from measure.propagation.profiles import INLAND, SEA, join_profiles
from measure.propagation.surface import Surface
from measure.readers.p1546_curves import read_curves

LAND = closed_form_curves()
USUAL = Paths(600.0, 50.0, np.array([30.0]), 150.0, None, 10.0)


def field(curves=LAND, **changes):
    return p1546(replace(USUAL, **changes), curves).field_1kw_dbuv_m


def planar_curves():
    """Linear in the logarithms of distance, height and frequency, so any interpolation of them is exact."""
    mhz, km = np.reshape([100, 600, 2000], (1, 3, 1, 1, 1)), DISTANCES_KM[:, None]
    land = 60 - 30 * np.log10(km) + 10 * np.log10(HEIGHTS_M) - 4 * np.log10(mhz)
    return Curves(
        np.broadcast_to(land + np.reshape([0, 6, 9], (3, 1, 1, 1, 1)), (3, 3, 3, 78, 8)).copy(), "t.csv"
    )


@pytest.mark.parametrize(("mhz", "km", "h1_m"), [(498, 33.3, 123), (178, 1.7, 15), (900, 412, 1500)])
def test_interpolates_in_the_logarithms(mhz, km, h1_m):
    found = field(planar_curves(), frequency_mhz=mhz, distance_km=np.array([km]), effective_height_m=h1_m)
    assert found == pytest.approx(60 - 30 * math.log10(km) + 10 * math.log10(h1_m) - 4 * math.log10(mhz))


def test_a_mixed_path_lies_between_land_and_sea():
    land, half, sea = field(planar_curves(), distance_km=np.full(3, 30.0), sea_km=np.array([0, 15, 30.0]))
    assert sea - land == pytest.approx(6)
    assert half - land == pytest.approx(6 * (1 - 0.5 ** (2 / 3)) ** (1 + 6 / 40))
    assert field(planar_curves(), sea_km=30.0, warm_sea=True) - land == pytest.approx(9)


def test_the_field_falls_with_distance_and_never_beats_free_space():
    km = np.geomspace(1, 1000, 300)
    for height_m in (10, 150, 3000):
        found = field(distance_km=km, effective_height_m=height_m)
        assert (np.diff(found) < 0).all()
        assert (found <= 106.9 - 20 * np.log10(km) + 1e-9).all()


def test_rare_times_raise_the_field_beyond_the_horizon():
    median, tenth, between, rare = (
        field(distance_km=np.array([150.0]), time_percent=p) for p in (50, 10, 5, 1)
    )
    assert median < tenth < between < rare


def test_height_gain_on_open_land():
    assert field(rx_height_m=1.5) - field() == pytest.approx((3.2 + 6.2 * math.log10(600)) * math.log10(0.15))


def test_clutter_above_the_antenna_costs_field():
    assert field(rx_surface=Surface.urban, rx_clutter_m=20.0) < field() - 10


def test_the_mast_counts_near_the_station_and_the_effective_height_far_from_it():
    km = np.array([2.0, 9.0, 20.0])
    found = field(planar_curves(), distance_km=km, antenna_height_m=50.0, effective_height_m=250.0)
    assert found == pytest.approx(
        field(planar_curves(), distance_km=km, effective_height_m=np.array([50, 150, 250.0])), abs=0.01
    )


@pytest.mark.parametrize(
    "changes",
    [
        {"frequency_mhz": 25.0},
        {"time_percent": 70.0},
        {"distance_km": np.array([1001.0])},
        {"rx_height_m": 0.5},
    ],
)
def test_refuses_what_the_recommendation_does_not_cover(changes):
    with pytest.raises(InputError, match="holds for"):
        field(**changes)


def test_refuses_sea_without_the_table():
    with pytest.raises(InputError, match="only the land curves"):
        field(sea_km=5.0)


def test_flags_a_height_that_it_caps():
    (beyond,) = p1546(
        replace(USUAL, distance_km=np.full(2, 99.0), effective_height_m=np.array([3500, 900.0])), LAND
    ).outside.values()
    assert beyond.tolist() == [True, False]


def test_profiles_give_what_a_plain_reading_of_annex_5_gives():
    random = np.random.default_rng(1)
    kms = [np.linspace(0, km, count) for km, count in ((30, 301), (15, 16), (8, 81), (100, 101), (0.3, 5))]
    kms += [np.append(0, np.cumsum(random.uniform(0.02, 0.6, count))) for count in range(20, 140, 7)]
    grounds = [np.cumsum(random.normal(0, 9, len(km))) for km in kms]
    profiles = join_profiles(kms, grounds)
    found = over_terrain(replace(USUAL, distance_km=profiles.length_km), profiles, 80, 10)
    for path, (x, z) in enumerate(zip(kms, grounds, strict=True)):
        kept = (x >= (3 if x[-1] >= 15 else 0.2 * x[-1])) & (x <= 15)
        mean_m = np.trapezoid(z[kept], x[kept]) / np.ptp(x[kept])
        rx = max(
            (h - z[-1] - 10) / (x[-1] - d) for d, h in zip(x[:-1], z[:-1], strict=True) if x[-1] - d <= 16
        )
        tx = max((h - z[0] - 80) / d for d, h in zip(x[1:], z[1:], strict=True) if d <= 15)
        rx_deg, tx_deg = np.degrees(np.arctan(np.array([rx, tx]) / 1000))
        assert found.effective_height_m[path] == pytest.approx(80 + z[0] - mean_m)
        assert found.rx_clearance_deg[path] == pytest.approx(rx_deg)
        assert found.scatter_angles_deg[path] == pytest.approx(rx_deg + tx_deg)


def test_an_unknown_height_leaves_its_path_unknown_and_sea_is_measured():
    km, zones = np.arange(21.0), [SEA] * 5 + [INLAND] * 16
    profiles = join_profiles([km, km], [np.zeros(21), np.where(km == 18, np.nan, 0)], zones=[zones, zones])
    found = over_terrain(replace(USUAL, distance_km=profiles.length_km), profiles, 80, 10)
    assert found.sea_km[0] == pytest.approx(4.5)
    assert np.isnan(found.effective_height_m).tolist() == [False, True]


def table_text(curves):
    lines = ["path_type;frequency_mhz;time_percent;distance_km;h1_m;field_dbuv_m"]
    for (f, t, d, h), value in np.ndenumerate(curves.field_dbuv_m[0]):
        cells = ((100, 600, 2000)[f], (50, 10, 1)[t], DISTANCES_KM[d], HEIGHTS_M[h], value)
        lines.append(";".join(["land", *(f"{cell:.6f}".replace(".", ",") for cell in cells)]))
    return lines


def test_reads_a_table_of_land_curves_and_names_what_it_lacks():
    lines = table_text(planar_curves())
    read = read_curves("\n".join(lines).encode(), "кривые.csv")
    assert (read.file, read.has_sea) == ("кривые.csv", False)
    assert field(read) == pytest.approx(field(planar_curves()), abs=1e-5)
    with pytest.raises(InputError, match=r"no field for land, 2000 MHz, 1 %, 1000 km, 1200 m"):
        read_curves("\n".join(lines[:-1]).encode(), "t.csv")


def test_the_closed_form_follows_the_table(shared):
    table = read_curves(shared("reference/p1546/curves.csv").read_bytes(), "curves.csv")
    difference_db = LAND.field_dbuv_m[0] - table.field_dbuv_m[0]
    assert np.abs(difference_db).max() <= 1.25
    assert np.sqrt(np.mean(difference_db**2)) <= 0.095
