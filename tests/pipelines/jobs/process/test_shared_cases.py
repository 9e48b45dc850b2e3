"""Agreement with the tables of a separate implementation."""

import pandas as pd
import pytest

from pipelines.jobs.process import process

KEYS = {
    "places": ["place", "station"],
    "zones": ["station", "radial", "zone"],
    "radials": ["station", "radial"],
    "boundary": ["station", "azimuth_deg"],
    "squares": ["area", "square"],
    "areas": ["area"],
}
TOLERANCES = {"lat": 2e-5, "lon": 2e-5, "n": 0.002, "km": 0.02, "deg": 0.02}


@pytest.fixture(scope="module", params=["single", "sfn"])
def case(request, shared, tmp_path_factory):
    folder = shared(f"cases/{request.param}")
    return folder, process(folder, tmp_path_factory.mktemp("results"))


@pytest.mark.parametrize("table", KEYS)
def test_every_expected_table_agrees(case, table):
    folder, results = case
    expected = pd.read_csv(folder / "expected" / f"{table}.csv", dtype=str).to_dict("records")
    found = {tuple(str(row[key]) for key in KEYS[table]): row for row in results.records(table)}
    assert set(found) == {tuple(row[key] for key in KEYS[table]) for row in expected}
    for row in expected:
        ours = found[tuple(row[key] for key in KEYS[table])]
        for column, text in row.items():
            if pd.isna(text):
                assert ours[column] is None, (row, column)
            elif isinstance(ours[column], float):
                error = abs(ours[column] - float(text))
                error = min(error, 360 - error) if column.endswith("_deg") else error
                assert error <= TOLERANCES.get(column.rpartition("_")[2], 0.01), (row, column)
            else:
                assert str(ours[column]) == text, (row, column)
