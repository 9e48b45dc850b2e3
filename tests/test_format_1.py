"""A simulated session and its results as version 1.0.0 stored them. Never write the fixture again."""

import shutil
from pathlib import Path

import pyarrow.parquet as pq
import pytest

import t2survey

FIXTURE = Path(__file__).parent / "fixtures" / "format1"


@pytest.fixture
def session(tmp_path):
    return shutil.copytree(FIXTURE, tmp_path / "format1")


def test_every_stored_table_opens_whole(session):
    results = t2survey.open_results(session)
    assert (results.manifest["format"], results.staleness()) == (1, None)
    for path in (FIXTURE / "results").glob("*.parquet"):
        stored = pq.read_table(path)
        assert results.arrow(path.stem, stored.column_names).equals(stored)
    assert len(results.findings()) == results.manifest["tables"]["findings"]["rows"] > 0


def test_the_session_still_gives_its_stored_results(session):
    found = t2survey.verify(session)
    assert (found.differences, found.ok) == ([], True)


def test_the_stored_results_can_be_explained_reported_and_judged(session):
    radial = t2survey.open_results(session).records("radials")[0]
    (trail,) = t2survey.explain(session, radial=radial["radial"]).trails
    assert any(f"{radial['r_measured_km']:.2f} km" in line.en for step in trail.steps for line in step.lines)
    report = t2survey.report(session, formats=["docx", "csv"], spectra=False)
    assert [protocol.form for protocol in report.protocols] == [1, 3]
    assert 0 < t2survey.comply(session, session / "licence.toml", formats=()).area_percent <= 100
