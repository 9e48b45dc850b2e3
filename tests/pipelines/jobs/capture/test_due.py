"""Advice and the next place, on typed journals."""

import pytest

from measure.findings import Where
from pipelines.jobs.capture.advice import advise
from pipelines.jobs.capture.capture import next_place
from pipelines.jobs.capture.due import Work, following_id
from pipelines.session.folder import open_session
from pipelines.stages.run import compute
from tests.support.van import north, write_session

HEADING = "place,radial,zone,area,field_dbuv_m,sigma_sp_db,artefacts,lat,lon,planned_lat,planned_lon\n"


def row(place, km, field=None, radial="", zone="", area="", sigma=0.5):
    at = "{:.6f},{:.6f}".format(*north(km))
    return f"{place},{radial},{zone},{area}," + (
        f",,,,,{at}\n" if field is None else f"{field},{sigma},no,{at},,\n"
    )


def work(folder, *rows):
    session = open_session(write_session(folder, HEADING + "".join(rows)))
    return Work(session, compute(session))


def at(place):
    return Where("1", "A", place=place)


def radial(fields):
    return [row(f"1.{n}", 4 * n, field, 1, n) for n, field in enumerate(fields, 1)]


@pytest.mark.parametrize(
    ("last", "taken", "expected"),
    [("1.2.9", [], "1.2.10"), ("P07", ["P08"], "P09"), ("Школа", [], "Школа.2")],
)
def test_new_id_follows_the_last(last, taken, expected):
    assert following_id(last, taken) == expected


def test_zone_is_finished_before_the_journal_goes_on(tmp_path):
    rows = (
        row("2.1", 3, None, 2, 1),
        row("a", 4, 80, 1, 1, sigma=2),
        row("b", 8, None, 1, 2),
        row("c", 4, None, 1, 1),
    )
    state = work(tmp_path, *rows)
    assert [due.place for due in state.due(at("a"))] == ["c", "b", "2.1"]
    assert [advice.text.en for advice in advise(state, at("a"))] == [
        "Usable places in the zone: 1; it needs 3. Measure 2 more."
    ]


def test_unfinished_radial_gets_a_zone_one_step_farther(tmp_path):
    state = work(tmp_path, *radial([85, 75, 68, 62, 58, 56, 45]))
    (due,) = state.due(at("1.7"))
    assert (due.place, due.radial, due.zone) == ("A-1.8.1", "1", "8")
    assert (due.lat, due.lon) == pytest.approx(north(32), abs=1e-5)
    assert "Add 2–3 zones beyond 28.0 km" in advise(state, at("1.7"))[-1].text.en


def test_zones_planned_beyond_a_complete_radial_are_not_offered(tmp_path):
    state = work(tmp_path, *radial([85, 75, 68, 62, 58, 46, 45, None]))
    assert [advice.kind for advice in advise(state, at("1.7"))] == ["move_on", "radial_complete"]
    assert next_place(tmp_path) is None


def test_radial_that_meets_the_stop_rule_with_too_few_zones_is_not_called_complete(tmp_path):
    state = work(tmp_path, *radial([85, 46, 45]))
    assert [advice.kind for advice in advise(state, at("1.3"))] == ["move_on", "add_zones"]


@pytest.mark.parametrize(("field", "kind", "due"), [(85, "move_on", []), (60, "more_places", ["T2"])])
def test_weak_square_needs_more_places(tmp_path, field, kind, due):
    state = work(tmp_path, row("T1", 5, field, area="Town"))
    assert [advice.kind for advice in advise(state, at("T1"))] == [kind]
    assert [(each.place, each.square) for each in state.due(at("T1"))] == [
        (name, state.squares[0]["square"]) for name in due
    ]
