"""What is only predicted decides no verdict on the map's basis."""

import numpy as np
import pytest

from pipelines.evidence.measured_map.baseline import Baseline
from pipelines.evidence.measured_map.span import Span
from pipelines.session.folder import open_session
from tests.support import ground
from tests.support.licences import LAT, LON
from tests.support.office import E_MED, row
from tests.support.verdicts import figures, judged, sound_rows

POWER = "erp_dbw = 40\nantenna_height_m = 150\neffective_height_m = 150\n"
INTERFERER = f'[[prediction.interferers]]\nid = "X"\nlat = {LAT - 0.25}\nlon = {LON}\n{POWER}'
INTERFERER += "protection_ratio_db = 20\n"


def remedies(answer):
    return {remedy.code: remedy for _, own in answer.to_settle() for remedy in own}


def test_the_span_lies_between_radials_and_goes_on_only_past_a_weak_level(tmp_path):
    baseline = Baseline(open_session(ground.write_session(tmp_path)), "1", set())
    measured = baseline.at(*ground.at(np.array([0, 0, 90, 90]), np.array([5, 12, 5, 12])))
    span = Span(measured, np.ones((1, 4), bool), np.array([[False, True, False, False]]))
    deg, km = np.array([(45, 10), (45, 2), (45, 20), (0, 40), (100, 10), (120, 10), (225, 10)]).T
    covers, lacks = span.at(baseline.at(*ground.at(deg, km)))
    assert covers[0].tolist() == [True, True, False, False, True, False, False]
    assert lacks[0].tolist() == [True, False, False, True, True, False, False]


def test_spots_near_the_mast_do_not_vouch_for_the_territory(tmp_path):
    spots = [row(f"S{n}", E_MED + 45, 30 * n, 1.5 + n % 2) for n in range(12)]
    answer = judged(tmp_path, spots, 15, basis="map")
    verdict, low, _, high = figures(answer)
    assert (verdict, low < 10, high) == ("undecided", True, pytest.approx(100))
    assert {"map_unspanned", "map_remote"} <= {finding.code for finding in answer.findings}
    assert remedies(answer)["next_places"].expected is None
    assert "unspanned" in remedies(answer)


def test_a_station_that_nobody_measured_decides_nothing(tmp_path):
    rows = [each | {"station": "A"} for each in sound_rows()]
    other = f'[[stations]]\nid = "B"\nlat = {LAT}\nlon = {LON + 0.1}\n{POWER}'
    answer = judged(tmp_path, rows, 28, licence={"requires": "coverage"}, basis="map", more=other)
    verdict, low, found, _ = figures(answer)
    assert (verdict, low < 70, found > 95) == ("undecided", True, True)
    assert "B" in {place.station for place in answer.next_places}


@pytest.mark.parametrize(("licence", "verdict"), [({}, "undecided"), ({"requires": "coverage"}, "met")])
def test_predicted_interference_leaves_service_open_and_coverage_alone(tmp_path, licence, verdict):
    answer = judged(tmp_path, sound_rows(), 10, licence=licence, basis="map", more=INTERFERER)
    assert (figures(answer)[0], figures(answer)[2] > 95) == (verdict, True)
    named = any("interferer X" in finding.message.en for finding in answer.findings)
    assert named == ("interference_predicted" in remedies(answer)) == (verdict == "undecided")


def test_no_places_are_advised_where_they_would_narrow_nothing(tmp_path):
    answer = judged(tmp_path, [each | {"lber": None} for each in sound_rows()], 10, basis="map")
    assert set(remedies(answer)) == {"reception_unproven"}
