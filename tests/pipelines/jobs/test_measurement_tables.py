"""A plain table of measurements counts by the journal's rules, in `coverage` and in `tune`."""

import numpy as np
import pandas as pd
import pytest

from measure.errors import InputError
from pipelines.evidence.measured_map.build import map_of
from pipelines.evidence.measured_map.table import table_measurements
from pipelines.jobs.tune.measured import table_places
from pipelines.jobs.tune.tune import tune
from pipelines.prediction.field import field_at
from pipelines.session.folder import open_session
from tests.support.ground import SMALL_RASTER, at, write_session

LATS, LONS = at(*(grid.ravel() for grid in np.meshgrid([0, 90, 180, 270], [2, 5, 8, 12, 16, 20, 25])))


@pytest.fixture
def session(tmp_path):
    return open_session(write_session(tmp_path, prediction=SMALL_RASTER))


def table(session, **columns):
    count, path = len(next(iter(columns.values()))), session.folder / "levels.csv"
    pd.DataFrame({"lat": LATS[:count], "lon": LONS[:count], **columns}).to_csv(path, index=False)
    return path


def test_rows_that_do_not_count_are_left_out_and_named(session):
    path = table(
        session,
        place=["a", "a", "b", "c", "d", "e"],
        attempt=[1, 2, 1, 1, 1, 1],
        interference=["", "no", "yes", "35", "", ""],
        exclude=["", "", "", "", "mast down", ""],
        field_dbuv_m=[50, 61, 70, 62, 40, None],
        e_norm_dbuv_m=[None, 64, None, None, None, 63],
    )
    mapped, of_map = table_measurements(session, path, session.opened.copy())["1"]
    compared, of_tune = table_places(session, path, session.opened.copy())
    assert [each.level_db for each in mapped] == [64, 62, 63]
    assert compared["measured_dbuv_m"].tolist() == [61, 62, 63]
    for findings in (of_map, of_tune):
        assert [one.values["names"] for one in findings if one.code == "rows_left_out"] == ["a", "b", "d"]


def test_tune_says_why_no_row_is_left(session):
    with pytest.raises(InputError, match="another height"):
        tune(session, measurements=table(session, field_dbuv_m=[60, 50], height_m=[1.5, 1.5]))
    with pytest.raises(InputError, match="with interference"):
        tune(session, measurements=table(session, field_dbuv_m=[60], interference=["yes"]))


def test_a_slip_of_40_db_is_named_and_gives_no_tuned_map(session):
    levels = field_at(session.folder, "A", "1", LATS, LONS) - 8
    levels[13] += 40
    found = tune(session, measurements=table(session, field_dbuv_m=levels), model="p1546")
    told = {finding.code: finding.message.en for finding in found.findings}
    assert "#15: +" in told["places_far_out"]
    assert "#15" in told["correction_not_supported"]
    assert not (session.folder / "tuning" / "map.png").exists()


def test_the_offset_is_no_surer_than_the_calibration(session):
    path = table(session, field_dbuv_m=field_at(session.folder, "A", "1", LATS, LONS) - 8)
    measured = map_of(session, "1", table_measurements(session, path, session.opened.copy())["1"][0])
    assert measured.learnt[0].offset_sd_db >= session.setups[None].uncertainty_db / 2
