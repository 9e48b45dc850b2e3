"""Road with no lock, with no level, or with no log. The van drives east from 2 km to 8 km at 15 m/s."""

import pytest

from measure.geodesy import destination
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.process import process
from pipelines.reports.routes.layers import route_layers
from pipelines.reports.routes.report import write_route_outputs
from pipelines.stages.run import compute
from tests.support.drives import STATION, Van, codes, stamp, write_session
from tests.support.office import codes as stored_codes

GOOD, NO_LOCK, NO_LEVEL, SILENT = "yes,70", "no,", "yes,", None


def logged(folder, *thirds, route=""):
    lines = ['Time,Latitude,Longitude,Lock,"Level, dBµV/m"']
    for second in range(400):
        if (cells := thirds[3 * second // 400]) is not None:
            lat, lon = destination(*STATION, 90, 2 + 0.015 * second)
            lines.append(f"{stamp(second)},{lat:.6f},{lon:.6f},{cells}")
    (folder / "meter.csv").write_text("\n".join(lines), encoding="utf-8")
    return process(write_session(folder, f'[inputs]\nreceiver = ["meter.csv"]\n[route]\n{route}'))


@pytest.mark.parametrize(
    ("thirds", "expected"),
    [
        ((GOOD, NO_LOCK, NO_LOCK), (1, 2, 0)),
        ((GOOD, "no,70", "no,70"), (1, 2, 0)),
        ((GOOD, NO_LEVEL, NO_LOCK), (1, 1, 1)),
        ((GOOD, SILENT, GOOD), (2, 0, 1)),
        ((NO_LOCK, NO_LOCK, NO_LOCK), (0, 3, 0)),
    ],
)
def test_all_the_road_stays_in_the_length(tmp_path, thirds, expected):
    results = logged(tmp_path, *thirds)
    (summary,) = results.records("route_summary")
    shares = [summary[f"percent_{kind}"] for kind in ("above", "no_lock", "unknown")]
    assert shares == pytest.approx([100 * third / 3 for third in expected], abs=0.6)
    assert summary["length_km"] == pytest.approx(6, abs=0.03)
    found = stored_codes(results)
    assert ("route_no_lock" in found, "route_unknown" in found) == (expected[1] > 0, expected[2] > 0)
    assert any("6.0 km" in str(line) for line in results.lines())


def test_a_level_beside_no_lock_is_kept_apart_from_the_measured_ones(tmp_path):
    last = logged(tmp_path, GOOD, GOOD, "no,90").records("route_windows")[-1]
    assert (last["state"], last["level_db"], last["above"]) == ("no_lock", None, False)
    assert last["no_lock_db"] == pytest.approx(90)


def test_unknown_road_does_not_lengthen_the_radius(tmp_path):
    results = logged(tmp_path, GOOD, NO_LEVEL, NO_LOCK)
    (sector,) = results.records("route_radii")
    assert (sector["radius_km"], sector["radius_high_km"]) == pytest.approx((4, 6), abs=0.05)
    assert {row["above"] for row in results.records("route_segments") if row["percent_unknown"] > 99} == {
        None
    }
    (_, segments), _ = route_layers(results, "1", "en")
    assert {"no lock (failed)", "no level (unknown)"} < set(segments["legend"])
    assert segments["colour"].nunique() == 3


def test_a_route_that_never_locked_is_still_drawn(tmp_path):
    results = logged(tmp_path, NO_LOCK, NO_LEVEL, NO_LOCK)
    (page,) = write_route_outputs(results, OutputFolder(tmp_path / "out"), "en", ["html"])
    assert "Length with no lock" in page.read_text(encoding="utf-8")


def test_a_long_silence_parts_two_drives_and_says_so(tmp_path):
    results = logged(tmp_path, GOOD, SILENT, GOOD, route="max_silence_s = 100")
    assert results["route_summary"]["length_km"].tolist() == pytest.approx([4], abs=0.05)
    assert "route_long_silence" in stored_codes(results)


def test_the_road_of_a_gap_follows_the_gnss_log_and_leaves_out_a_halt(tmp_path):
    van = Van().drive(90, 3, sweeping=True).drive(90, 5).stand(120).drive(90, 3).drive(90, 2, sweeping=True)
    survey = compute(write_session(tmp_path, van.write(tmp_path)))
    summary = survey["route_summary"].iloc[0]
    assert summary["length_km"] == pytest.approx(6, abs=0.15)
    assert summary["percent_unknown"] == pytest.approx(100 * 4 / 6, abs=1.5)
    assert "route_unknown" in codes(survey)
