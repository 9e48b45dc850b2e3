import numpy as np
import pytest

from measure.compatibility.basis import Basis
from measure.compatibility.conformity import DISTANCES_KM, compare
from measure.compatibility.emission import emission
from measure.compatibility.records import requirement
from measure.compatibility.sphere import distance_km
from measure.errors import InputError
from pipelines.files.planning_figures import shipped_figures
from tests.support.compatibility import HOME, allotment, assignment, away, basis, country, dvbt, station

LAND = Basis(shipped_figures())


def test_a_station_conforms_to_itself_at_the_five_distances():
    found = compare(LAND, station(), station())
    assert (found.conforms, found.reduction_db) == (True, 0)
    assert distance_km(*HOME, found.lat, found.lon) == pytest.approx(
        np.tile([60, 100, 200, 300, 500], (36, 1))
    )


def test_more_power_exceeds_everywhere_by_as_much():
    found = compare(LAND, station(erp_dbw=42), station())
    assert found.excess_db == pytest.approx(np.full((36, 5), 2))
    assert (found.conforms, found.reduction_db, found.reductions_db.tolist()) == (False, 2, [[2] * 36])


def test_only_the_azimuth_that_the_entry_attenuates_is_exceeded():
    entry = station(attenuation_h_db=tuple(6.0 * (step == 9) for step in range(36)))
    found = compare(LAND, station(erp_dbw=39), entry)
    assert np.flatnonzero(found.over.any(axis=1)).tolist() == [9]
    assert (found.reductions_db[0, 9], found.reductions_db.sum()) == (5, 5)


def test_an_sfn_is_summed_and_its_reductions_make_it_conform():
    members = [assignment(name, away(azimuth, 15), 38, sfn="S") for name, azimuth in (("A", 0), ("B", 130))]
    network = requirement(*members)
    found = compare(LAND, network, station())
    assert not found.conforms
    assert compare(LAND, network.raised(-found.reduction_db), station()).conforms
    assert not compare(LAND, network.raised(0.11 - found.reduction_db), station()).conforms
    assert compare(LAND, network.attenuated(found.reductions_db), station()).conforms


def test_distances_run_from_an_allotments_boundary():
    found = compare(LAND, station(erp_dbw=30), allotment(radius_km=40))
    assert distance_km(*HOME, found.lat[0], found.lon[0]) == pytest.approx(DISTANCES_KM + 40, abs=0.05)
    assert (found.conforms, found.findings) == (True, ())


@pytest.mark.parametrize(
    ("sent", "conforms"),
    [
        (dvbt(1, 658), False),
        (dvbt(2, 650.167), True),
        (emission("dvb-t2", rpc=1, frequency_mhz=650), True),
        (emission("analogue", frequency_mhz=650), False),
    ],
)
def test_a_weaker_station_conforms_only_on_the_entrys_channel_and_system(sent, conforms):
    found = compare(LAND, station(erp_dbw=20, emission=sent), station())
    assert (found.conforms, found.over.any()) == (conforms, False)


def test_another_place_and_polarisation_are_told():
    found = compare(LAND, station(at=away(0, 30), erp_dbw=0, polarisation="V"), station())
    assert [finding.code for finding in found.findings] == ["other_polarisation", "away_from_entry"]


def test_sea_without_curves_gives_no_verdict():
    with pytest.raises(InputError, match="sea"):
        compare(basis(country("Own", 49, -26, 51, -24)), station(at=(50, -25)), station(at=(50, -25)))


@pytest.mark.parametrize(
    ("entry", "km", "conforms"),
    [
        (station(), 50, True),
        (station(), 65, False),
        (station(), 4600, False),
        (allotment(radius_km=150), 0, True),
        (allotment(radius_km=30), 100, False),
    ],
)
def test_a_site_outside_the_nearest_ring_does_not_conform(entry, km, conforms):
    found = compare(LAND, station(at=away(0, km), erp_dbw=-30), entry)
    assert (found.conforms, bool(found.obstacles)) == (conforms, not conforms)
