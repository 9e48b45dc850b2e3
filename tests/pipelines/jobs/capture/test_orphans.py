"""A kill between the first sweep and its row."""

import shutil

import pytest

from pipelines.jobs.capture.captures_file import CapturesFile
from pipelines.stages.run import compute
from tests.support.van import Script, north, places, rig

PLANNED = "place,radial,zone,planned_lat,planned_lon,height_m\nP 1,1,1,{},{},10\n".format(*north(10))


class Killed(BaseException):
    pass


def kill_before_the_row(van, monkeypatch):
    def die(self, row):
        raise Killed

    with monkeypatch.context() as patch, pytest.raises(Killed):
        patch.setattr(CapturesFile, "append", die)
        van.capture("P 1", compass_deg=173)
    assert (van.folder / "captures/P_1_A-1/part-1.csv").is_file()
    assert not (van.folder / "captures.csv").exists()


def test_row_is_restored_and_the_place_resumes(tmp_path, monkeypatch):
    with rig(tmp_path, PLANNED, sweeps=2, profile="rs-fsl") as van:
        kill_before_the_row(van, monkeypatch)
        assert "sweep_without_row" in [finding.code for finding in compute(tmp_path).findings]
        van.capture(None)
    (place,) = places(tmp_path)
    assert (place["attempt"], place["sweeps"], place["compass_deg"], van.analyser.sweeps) == (1, 2, 173, 2)
    assert place["distance_km"] == pytest.approx(10, abs=0.01)
    assert not list(tmp_path.rglob("pending*"))


def test_orphan_of_an_earlier_version_is_put_on_record_and_never_counts(tmp_path, monkeypatch):
    operator = Script()
    with rig(tmp_path, PLANNED, sweeps=2, profile="rs-fsl") as van:
        kill_before_the_row(van, monkeypatch)
        shutil.rmtree(tmp_path / "captures/P_1_A-1/logs")
        van.capture(None, operator)
        van.capture("P 1", attempt="resume", lber="<1e-8")
    assert "captures/P_1_A-1 held a sweep with no row" in operator.told
    stored = [(p["place"], p["status"], p["sweeps"], p["height_m"]) for p in places(tmp_path)]
    assert stored[0] == ("P 1", "measured", 2, 10)
    assert [each[:3] for each in stored[1:]] == [("P 1", "excluded", 1)]


def test_row_that_was_deleted_on_purpose_stays_deleted(tmp_path):
    with rig(tmp_path, sweeps=2, profile="rs-fsl") as van:
        van.capture("P")
        (tmp_path / "captures.csv").unlink()
        van.capture("Q")
    assert [place["place"] for place in places(tmp_path)] == ["Q"]
