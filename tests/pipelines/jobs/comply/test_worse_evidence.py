"""Worse evidence never gives a better verdict, on seeded surveys with scatter, failures and squares."""

import random

import pytest

from tests.support.licences import town
from tests.support.office import E_MED, position, processed, row
from tests.support.verdicts import NO_SIGNAL, edited, is_final, judged, sound_rows, without

RANKS = {"not_met": 0, "undecided": 1, "met": 2}
SLACK_POINTS = 1e-6
STATION_B = '[[stations]]\nid = "B"\nlat = 47.0\nlon = 29.3\ncalculated_boundary = "calculated.csv"\n'
WORSE = [{"lber": "1e-4"}, {"lber": "nolock"}, {"lber_restart": "yes"}, {"artefacts": "yes"}, {"lber": None}]


@pytest.fixture(autouse=True)
def no_second_opinion(monkeypatch):
    """It only adds a warning, and takes most of the time of a check."""
    monkeypatch.setattr("pipelines.jobs.comply.comply.second_opinion", lambda *_: [])


def scattered(chance, rows, scatter_db):
    return [each | {"field_dbuv_m": each["field_dbuv_m"] + chance.gauss(0, scatter_db)} for each in rows]


def village(chance, station="A"):
    level = E_MED + chance.uniform(-6, 12)
    cells = {"area": "Village", "square": "1", "station": station}
    return [row(f"V{n}", level + chance.gauss(0, 2), 30, 9 + n / 100, **cells) for n in range(5)]


def troubled(chance):
    """One station or two, with a few places that are jammed, silent, short, failed or missing."""
    rows = [each | {"station": "A"} for each in scattered(chance, sound_rows(), 3)]
    sfn = chance.random() < 0.4
    if sfn:
        of_b = scattered(chance, sound_rows(), 3)
        rows += [
            each | {"station": "B", "place": f"B{each['place']}", "lon": each["lon"] + 0.3} for each in of_b
        ]
    troubles = [
        {"interference": "yes"},
        NO_SIGNAL,
        {"sigma_sp_db": 2},
        {"lber": "nolock"},
        {"exclude": "a fault"},
    ]
    for each in chance.sample([each for each in rows if each["zone"] > 1], chance.randint(0, 4)):
        rows = edited(rows, each["place"], **chance.choice(troubles))
    return rows + village(chance), STATION_B if sfn else ""


@pytest.mark.parametrize(("seed", "basis"), [*((n, "method") for n in range(12)), (0, "map"), (1, "map")])
def test_a_failed_or_unknown_check_never_raises_an_interval_or_improves_a_verdict(tmp_path, seed, basis):
    chance = random.Random(seed)
    rows, more = troubled(chance)
    towns = [town(f"T{n}", 100, chance.uniform(0, 360), chance.uniform(3, 30)) for n in range(12)]
    towns.append(town("Village", 100, 30, 9.02, radius_km=0.1))
    asked = {"min_area_percent": chance.uniform(30, 95), "min_population_percent": chance.uniform(20, 90)}
    keys = {"territory_km": chance.uniform(12, 32), "towns": towns, "more": more, "basis": basis}
    keys["licence"] = asked | {"must_serve": ["Village"]}
    before = judged(tmp_path, rows, **keys)
    for _ in range(4 if basis == "method" else 2):
        passed = [
            each["place"]
            for each in rows
            if each.get("lber") == "0" and not each.keys() & {"artefacts", "lber_restart"}
        ]
        first = chance.randrange(len(passed))
        for place in passed[first : first + chance.randint(1, 4)]:
            rows = edited(rows, place, **chance.choice(WORSE))
        after = judged(tmp_path, rows, **keys)
        for was, now in zip(before.conditions, after.conditions, strict=True):
            assert now.low <= was.low + SLACK_POINTS, now.name
            assert now.high <= was.high + SLACK_POINTS, now.name
            assert RANKS[now.verdict] <= RANKS[was.verdict], now.name
        before = after


@pytest.mark.parametrize("seed", range(3))
def test_removing_any_row_that_the_method_requires_leaves_the_result_provisional(tmp_path, seed):
    chance = random.Random(seed)
    (home,) = [each for each in sound_rows() if each["place"] == "2-3"]
    three = [home | {"place": f"2-3.{n}", "sigma_sp_db": 2, **position(90 + n / 10, 16)} for n in range(3)]
    five = [row(f"V{n}", E_MED + 5 + n / 10, 30, 9 + n / 100, area="Village", square="1") for n in range(5)]
    rows = scattered(chance, without(sound_rows(), "2-3") + three, 0.4) + five
    assert is_final(processed(tmp_path, rows))
    for removed in [*chance.sample(rows, 9), chance.choice(three), chance.choice(five)]:
        assert not is_final(processed(tmp_path, without(rows, removed["place"]))), removed["place"]
