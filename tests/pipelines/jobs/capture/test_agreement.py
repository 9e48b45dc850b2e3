"""The van calls for the work that `process` lists, and for no other."""

import pytest

from measure.findings import Where
from pipelines.jobs.capture.advice import advise
from pipelines.jobs.capture.capture import next_place
from pipelines.jobs.capture.due import Work
from pipelines.session.folder import open_session
from pipelines.stages.run import compute
from tests.support.office import position, processed, row
from tests.support.verdicts import edited, sound_rows


def planned(place, km, **cells):
    return {"place": place, **{f"planned_{key}": at for key, at in position(0, km).items()}, **cells}


def advice_after(folder, place):
    session = open_session(folder)
    return [each.kind for each in advise(Work(session, compute(session)), Where("1", "A", place=place))]


def left(results):
    return [task for task in results.tasks() if task.kind != "advised"]


FIVE_TRIED = [row(f"x{n}", 40, 0, 22, radial=1, zone=5, interference="yes") for n in range(4)]
IN_TOWN = {"area": "Town", "square": "S"}


@pytest.mark.parametrize(
    "rows",
    [
        [*edited(sound_rows(), "1-5", interference="yes"), *FIVE_TRIED],
        [*edited(sound_rows(), "1-5", sigma_sp_db=3), *FIVE_TRIED],
        [*sound_rows(), planned("beyond", 31, radial=1, zone=8)],
        [*sound_rows(), row("T", 90, sigma_sp_db=0.5, **IN_TOWN), planned("spare", 10, **IN_TOWN)],
    ],
    ids=["blocked", "five tried", "beyond the end", "square with enough"],
)
def test_what_is_finished_in_the_office_is_finished_in_the_van(tmp_path, rows):
    assert left(processed(tmp_path, rows, calculated_km=20)) == []
    assert next_place(tmp_path) is None
    assert advice_after(tmp_path, "1-5") == ["move_on", "radial_complete"]


def test_in_a_blocked_zone_the_next_place_is_advised_but_not_owed(tmp_path):
    rows = [*edited(sound_rows(), "1-5", interference="yes"), planned("spare", 22, radial=1, zone=5)]
    assert left(processed(tmp_path, rows, calculated_km=20)) == []
    assert next_place(tmp_path) is None
    assert advice_after(tmp_path, "1-5") == ["more_places"]


def test_an_accepted_zone_calls_for_no_more_places(tmp_path):
    rows = [*edited(sound_rows(), "1-5", sigma_sp_db=3), planned("more", 22, radial=1, zone=5)]
    (key,) = [task.key for task in processed(tmp_path, rows).tasks() if task.kind == "zone"]
    assert next_place(tmp_path).place == "more"
    assert left(processed(tmp_path, rows, more=f'[accepted]\n{key} = "A lake"')) == []
    assert next_place(tmp_path) is None


@pytest.mark.parametrize(
    "cells",
    [{"lber": None}, {"field_dbuv_m": None, "level_dbuv": 46, "setup": "noisy", "lber": None}],
    ids=["untested", "noise"],
)
def test_a_place_to_measure_again_is_offered_and_keeps_its_radial_open(tmp_path, cells):
    results = processed(
        tmp_path, edited(sound_rows(), "1-2", **cells), more="[setups.noisy]\nnoise_floor_dbuv = 45"
    )
    assert "1-2" in [task.where.place for task in results.tasks() if task.kind == "remeasure"]
    session = open_session(tmp_path)
    assert "1-2" in [each.place for each in Work(session, compute(session)).due(None)]
    kinds = advice_after(tmp_path, "1-7")
    assert "remeasure" in kinds
    assert "radial_complete" not in kinds


def test_a_square_with_no_usable_place_is_not_called_done(tmp_path):
    results = processed(tmp_path, [*sound_rows(), row("T", 90, **IN_TOWN) | {"interference": "yes"}])
    assert [task.kind for task in left(results)] == ["square"]
    assert advice_after(tmp_path, "T") == ["more_places"]
    assert next_place(tmp_path).square == "S"
