"""Stations, borders and curves of our own making, for the planning studies."""

from functools import cache

import numpy as np
import pytest
import shapely

from measure.compatibility.basis import Basis
from measure.compatibility.emission import emission
from measure.compatibility.geography import Geography, Region
from measure.compatibility.propagation import Propagation
from measure.compatibility.records import Allotment, Assignment, requirement
from measure.compatibility.sphere import destination
from measure.propagation.p1546.curves import DISTANCES_KM, Curves, closed_form_curves
from measure.readers.p1546_curves import read_curves
from pipelines.files.planning_figures import shipped_figures
from tests.conftest import SHARED

HOME = (47.0, 29.0)


def away(azimuth_deg, km, start=HOME):
    return tuple(map(float, destination(*start, azimuth_deg, km)))


def dvbt(rpc=1, frequency_mhz=650.0):
    return emission("dvb-t", rpc=rpc, frequency_mhz=frequency_mhz)


def assignment(id="A", at=HOME, erp_dbw=40.0, height_m=150.0, polarisation="H", **keys):
    """By default 40 dBW, 150 m, H, 650 MHz, RPC 1, omnidirectional."""
    erp = {"erp_v_dbw" if polarisation == "V" else "erp_h_dbw": erp_dbw}
    usual = {"emission": dvbt(), "effective_heights_m": (height_m,), **erp}
    return Assignment(
        id=id, lat=at[0], lon=at[1], height_m=height_m, polarisation=polarisation, **usual | keys
    )


def station(*values, **keys):
    """`assignment` as a requirement."""
    return requirement(assignment(*values, **keys))


def allotment(id="L", at=HOME, radius_km=30.0, network="RN1", **keys):
    """A square with its corners `radius_km` to the north, east, south and west, as a requirement."""
    contour = tuple(away(azimuth, radius_km, at) for azimuth in (0, 90, 180, 270))
    return requirement(
        Allotment(id=id, network=network, **{"emission": dvbt(), "contours": (contour,)} | keys)
    )


def country(name, south, west, north, east, **keys):
    return Region(name, shapely.box(west, south, east, north), **keys)


def basis(*regions, curves=None, **options):
    return Basis(shipped_figures(), Propagation(Geography(regions, "borders.geojson"), curves, **options))


@cache
def made_up_sea_curves():
    """The built-in land curves, with seas that gain on them with distance: cold by 15 dB, warm by 25."""
    table = closed_form_curves().field_dbuv_m.copy()
    growth = (1 - np.exp(-DISTANCES_KM / 60))[:, None]
    table[1], table[2] = table[0] + 15 * growth, table[0] + 25 * growth
    return Curves(table, "made-up.csv")


@cache
def real_curves():
    """The tabulated curves of P.1546, or the test is skipped."""
    path = SHARED / "reference/p1546/curves.csv"
    if not path.exists():
        pytest.skip("../shared/reference/p1546 is absent: it holds data that the project does not ship")
    return read_curves(path.read_bytes(), path.name)
