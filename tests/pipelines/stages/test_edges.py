"""Verdicts that turn on one comparison."""

import math

from measure.method.verdicts import is_covered
from tests.support.office import E_MED, only, processed, row

STATION_B = '[[stations]]\nid = "B"\nlat = 47.2\nlon = 29.0\n'


def test_a_level_exactly_at_the_threshold_is_covered():
    assert is_covered(E_MED, E_MED) is True
    assert is_covered(math.nextafter(E_MED, 0), E_MED) is False


def test_an_sfn_square_needs_the_places_that_its_strongest_station_asks_for(tmp_path):
    def needed(level_a, level_b):
        cells = {"area": "Town", "sigma_sp_db": 2, "transmitters_heard": 1}
        rows = [row("P", level_a, station="A", **cells), row("P", level_b, station="B", **cells)]
        return only(processed(tmp_path, rows, more=STATION_B), "squares")["places_needed"]

    strong, weak = E_MED + 20, E_MED + 2
    assert [needed(strong, weak), needed(weak, strong), needed(weak, weak)] == [1, 1, 5]


def test_a_zone_is_blocked_only_when_every_place_had_interference(tmp_path):
    def zone(*interference):
        rows = [row(f"P{n}", radial=1, zone=1, interference=cell) for n, cell in enumerate(interference)]
        return only(processed(tmp_path, rows), "zones")

    assert [zone("yes", "no")[key] for key in ("blocked", "covered")] == [False, True]
    assert [zone("yes", "yes")[key] for key in ("blocked", "covered")] == [True, None]
