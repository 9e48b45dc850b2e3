"""A conclusion agrees with its own tables, and says what its figures leave out."""

from dataclasses import replace

import pytest

from measure.findings import Where
from measure.method.boundary import is_inside
from measure.text import Text
from pipelines.jobs.process.summary import summary_lines
from pipelines.render.document.content import plain
from pipelines.reports import values
from pipelines.reports.protocol import not_shown, standing
from pipelines.reports.protocol.conclusion import conclusion
from pipelines.reports.protocol.forms import Protocol
from pipelines.reports.signal_rows import rows_by_signal
from pipelines.reports.web.answer import Papers, answer_block
from pipelines.store.inner_zones import inner_zones
from tests.support.typed_sessions import place, radials, table, typed_session

FAILED = {"lber": "nolock"}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """Four radials driven backward, whose two inner zones fail. Squares: failed, marginal and sound."""
    rows = [row | FAILED if row["zone"] < 3 else row for row in radials((359.97, 90, 180, 270))][::-1]
    in_town = {"area": "Town", "interference": "no"}
    rows += [
        place("T1", 90, 24, square=1, field_dbuv_m=80, **FAILED, **in_town),
        place("T2", 45, 10, square=2, field_dbuv_m=55.5, **in_town),
        place("T3", 45, 12, square=3, field_dbuv_m=80, area="Town"),
    ]
    more = table("[protocol]", {}) + "date = 2026-06-01\n"
    more += table("[method]", {"min_zones": 3, "places_per_zone": 1})
    return typed_session(tmp_path_factory.mktemp("concluded"), rows, more)


@pytest.fixture(scope="module")
def survey(results):
    return rows_by_signal(results)[0]


def concluded(survey, kind, lang="en"):
    return "\n".join(plain(block.content, lang) for block in conclusion(Protocol(survey, kind))[1:])


def test_the_date_of_the_protocol_is_no_date_of_measurement(survey, tmp_path):
    dated = answer_block(survey, Papers(tmp_path, [], [], []), "ru")["dated"]
    assert dated == "Протокол без номера от 01.06.2026."


@pytest.mark.parametrize(("corrected_km", "inside"), [(10.0, [5, 9]), (None, [5, 9, 15])])
def test_zones_are_inside_by_the_corrected_boundary_where_there_is_one(corrected_km, inside):
    own = {"signal": "1", "station": "A", "radial": "1", "azimuth_deg": 0}
    failed = own | {"problem": None, "covered": False, "served": False, "blocked": False}
    zones = [failed | {"distance_km": km} for km in (5, 9, 15, 25)]
    found = inner_zones(zones, [own | {"r_measured_km": 20}], [own | {"r_corrected_km": corrected_km}])
    assert [zone["distance_km"] for zone in found] == inside


def test_every_problem_area_is_named_in_order_and_no_count_is_zero(survey):
    text = concluded(survey, "coverage")
    assert "Small zones inside it: 8; not served: 8." in text and "errors" not in text
    assert "radial 1, zones 1, 2; radial 2, zone 1; radial 3, zones 1, 2; radial 4, zones 1, 2." in text
    assert "test squares already cover: radial 2, zone 2." in text


def test_what_was_not_checked_is_said_of_each_protocols_own_places(survey):
    assert "Not checked: interference, at any place;" in concluded(survey, "coverage")
    assert "Not checked: interference, at 1 of the 3 places;" in concluded(survey, "areas")
    for kind, told in (
        ("coverage", "Places: 12 (P1.1, P1.2, P1.3, P2.1, P2.2, …)."),
        ("areas", "Places: 1 (T3)."),
    ):
        listed = standing.listed_findings(Protocol(survey, kind))
        assert next(one for one in listed if one.code == "interference_not_checked").message.en.endswith(told)


def test_a_receiver_that_locked_nowhere_is_said_to(survey):
    assert not_shown.lock_notice(survey.measured) is None
    unlocked = replace(survey, places=[row | FAILED | {"served": False} for row in survey.places])
    assert "locked at none of the places where it was tried (12)" in concluded(unlocked, "coverage")


def test_a_shortfall_too_small_to_print_is_put_down_to_rounding(survey):
    near = {"r_calculated_km": 20.0, "r_measured_km": 19.98, "delta_r_km": 0.02, "used": True}
    rounded = replace(survey, radials=[row | near for row in survey.radials])
    assert "Within rounding to 0.1 km, no radius" in concluded(rounded, "coverage")


def test_marginal_squares_are_named_apart_and_widen_the_range(survey):
    squares = [
        row | {"enough_places": row["square"] != "1", "marginal": row["square"] == "2", "doubted": False}
        for row in survey.squares
    ]
    text = concluded(replace(survey, squares=squares), "areas")
    assert "is not firm: 1." in text and "uncertainty of the levels: 2." in text
    assert "with it the share may be 33.3–100.0 %" in text


def test_both_protocols_state_a_service_area_that_differs(survey):
    stored = {row["kind"]: row["area_km2"] for row in survey.service_area}
    assert stored["corrected"] - stored["service"] == pytest.approx(0.25, abs=0.01)
    for kind in ("coverage", "areas"):
        assert f"the service area is {stored['service']:.1f} km², against" in concluded(survey, kind)


@pytest.mark.parametrize(
    ("file", "shown"),
    [
        ("/maps/land.pbf", "land.pbf"),
        ("D:\\maps\\land.pbf", "land.pbf"),
        ("../land.pbf", "land.pbf"),
        ("traces/1.csv", "traces/1.csv"),
        (None, "измерения в целом"),
    ],
)
def test_a_subject_names_no_folder_of_the_computer(survey, file, shown):
    assert values.named(Where("1", file=file), survey).ru == shown


def test_a_conclusion_names_no_cell_and_no_session(survey):
    cells = "journal.xlsx, Log!Q158"
    message = Text(f"The level ({cells}) is odd.", f"Уровень ({cells}) странный.")
    doubt = replace(survey.findings[0], code="odd", message=message, holds="doubt", where=Where(place="P1.1"))
    doubt = replace(doubt, values={"cells": {"en": cells, "ru": cells}})
    stations = [row | {"provisional": True} for row in survey.stations]
    text = concluded(replace(survey, findings=[*survey.findings, doubt], stations=stations), "coverage", "ru")
    assert "место P1.1: Уровень странный." in text and "сесси" not in text + standing.own_limits(survey).ru


def test_process_prints_north_as_zero(results):
    grid = next(line for line in summary_lines(results, [], False) if hasattr(line, "rows"))
    assert next(row[2].ru for row in grid.rows if row[1] == "1") == "0,0"


@pytest.mark.parametrize(
    ("radii_km", "covered", "radial_km", "inside"),
    [
        ([12, 12], False, 5, True),
        ([8, 8], True, 20, False),
        ([12, None], False, None, False),
        ([8, None], False, 11, True),
        ([], True, None, True),
    ],
)
def test_the_level_and_the_radius_stand_in_only_for_a_missing_boundary(radii_km, covered, radial_km, inside):
    assert is_inside(10, 90, [0, 180], radii_km, covered=covered, radial_km=radial_km) is inside
