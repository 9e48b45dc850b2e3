import json
import re

import numpy as np
import pytest

from measure.errors import InputError
from measure.shapes import circle
from pipelines.jobs.compare.compare import compare
from pipelines.jobs.compare.report import comparison_document
from pipelines.render.document.formats import render
from pipelines.store.results import open_results
from tests.support.land import write_geojson
from tests.support.licences import DVB_T2, LAT, LON, at, factor, town, write_survey

# About what the first zones of these surveys imply.
TRUE_POWER = {"erp_dbw": 28.0}


@pytest.fixture(scope="module")
def surveys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("surveys")
    write_geojson(
        folder / "towns.geojson", [town("Near", 60, 0, 5), town("Lost", 30, 0, 25), town("Far", 10, 0, 45)]
    )
    for radius_km in (30, 28, 20):
        write_survey(folder / str(radius_km), radius_km, station=TRUE_POWER)
    return folder


def change(answer, quantity, measure):
    return answer.changes.set_index(["quantity", "measure"]).loc[quantity, measure]


def test_a_loss_beyond_the_uncertainty(surveys):
    answer = compare(surveys / "30", surveys / "20", settlements=surveys / "towns.geojson", formats=())
    low_km, high_km = 30 * factor(-2) - 20 * factor(2), 30 * factor(2) - 20 * factor(-2)
    figures = answer.azimuths[["delta_r_km", "delta_r_low_km", "delta_r_high_km"]].to_numpy()
    assert figures == pytest.approx(np.tile([10, low_km, high_km], (360, 1)), abs=1e-3)
    assert answer.azimuths["significant"].tolist() == [True] * 360
    lost = change(answer, "area", "lost")
    expected_km2 = np.pi * np.array([30**2 - 20**2, (30 * factor(-2)) ** 2 - (20 * factor(2)) ** 2])
    assert [lost["value"], lost["low"]] == pytest.approx(expected_km2, rel=2e-4)
    assert (lost["significant"], change(answer, "area", "gained")["value"]) == (True, 0)
    assert change(answer, "people", "net")[["value", "significant"]].tolist() == [-30, True]
    assert answer.settlements[["name", "change", "significant"]].to_numpy().tolist() == [["Lost", -30, True]]


def test_a_settlements_printed_change_is_the_difference_of_its_printed_counts(surveys):
    answer = compare(surveys / "30", surveys / "20", settlements=surveys / "towns.geojson", formats=())
    # 10.6 people before and 5.4 after: the exact change of −5.2 would print as −5 beside 11 and 5.
    answer.settlements[["count", "share_a", "share_b", "change"]] = [20, 0.53, 0.27, -5.2]
    page = render(comparison_document(answer, [], "en"), "html").decode()
    cells = re.findall(r"<td[^>]*>(.*?)</td>", page[page.index(">Lost</td>") :])[:6]
    assert [float(cell.replace("−", "-")) for cell in cells] == [20, 53, 27, 11, 5, -6]


def test_a_small_change_shows_only_when_the_calibration_cancels(surveys):
    apart, together = (
        compare(surveys / "28", surveys / "30", same_calibration=same, formats=()) for same in (False, True)
    )
    assert apart.azimuths["significant"].tolist() == [False] * 360
    assert not change(apart, "area", "gained")["significant"]
    assert together.azimuths["significant"].tolist() == [True] * 360
    assert change(together, "area", "net")["low"] == pytest.approx(np.pi * (30**2 - 28**2), rel=1e-3)


def test_calculated_against_corrected_is_the_protocols_delta_r(surveys):
    answer = compare(surveys / "20", formats=())
    stored = open_results(surveys / "20")["boundary"]
    assert answer.azimuths["delta_r_km"].to_numpy() == pytest.approx(stored["delta_r_km"].to_numpy())
    assert change(answer, "area", "lost")["value"] == pytest.approx(np.pi * (33**2 - 20**2), rel=2e-4)
    assert compare(surveys / "30", formats=()).azimuths["significant"].tolist() == [False] * 360
    with pytest.raises(InputError, match="two surveys"):
        compare(surveys / "20", same_calibration=True)


def test_two_runs_of_one_session(surveys, tmp_path):
    session = write_survey(tmp_path / "s")
    (session / "results").rename(tmp_path / "old")
    write_survey(session, 20)
    answer = compare(session, session, results=[tmp_path / "old", session / "results"], formats=())
    assert answer.azimuths["delta_r_km"].to_numpy() == pytest.approx(10, abs=1e-3)
    assert answer.azimuths["significant"].tolist() == [True] * 360


def test_a_territory_limits_the_area(surveys, tmp_path):
    territory = write_geojson(tmp_path / "t.geojson", [circle(LAT, LON, 25)])
    answer = compare(surveys / "30", surveys / "20", territory=territory, formats=())
    assert change(answer, "area", "lost")["value"] == pytest.approx(np.pi * (25**2 - 20**2), rel=5e-4)


def test_a_provisional_boundary_leaves_significance_unknown(surveys, tmp_path):
    answer = compare(
        surveys / "30", write_survey(tmp_path, 10, azimuths=(0, 90)), out=tmp_path, formats=["html"]
    )
    assert answer.azimuths["significant"].isna().all()
    assert answer.changes["significant"].isna().all()
    assert change(answer, "area", "net")[["low", "high"]].isna().all()
    assert "it is unknown over 360°" in answer.files[0].read_text(encoding="utf-8")


def test_a_missing_population_leaves_the_net_change_open(surveys, tmp_path):
    towns = write_geojson(tmp_path / "t.geojson", [town("Lost", 30, 0, 25), town("Blank", None, 90, 25)])
    answer = compare(surveys / "30", surveys / "20", settlements=towns, formats=())
    lost = change(answer, "people", "lost")
    assert (lost["low"], np.isnan(lost["high"]), lost["significant"]) == (30, True, True)


def test_unlike_surveys_are_named(surveys, tmp_path):
    moved = write_survey(
        tmp_path / "moved", lat=at(0, 5)[0], signal=DVB_T2 | {"channel": 50}, station=TRUE_POWER
    )
    other = write_survey(tmp_path / "other", lat=at(0, 5)[0], station=TRUE_POWER | {"id": "Z"})
    found = [
        {one.code for one in compare(surveys / "30", each, formats=()).findings} for each in (moved, other)
    ]
    of_both = {"simulated", "own_uncertainty", "verification_not_checked"}
    assert found == [of_both | {"station_moved", "threshold_differs"}, of_both | {"station_in_one_survey"}]


def test_the_command(cli, surveys, tmp_path):
    pair = (surveys / "30", surveys / "20", "--settlements", surveys / "towns.geojson")
    said = cli("compare", *pair, "--no-report").out
    assert "nowhere shown to have grown" in " ".join(said.split()) and "over 0°" not in said
    assert "surely shrank over 360°" in " ".join(said.split())
    run = cli("compare", *pair, "--json", "--out", tmp_path, "--format", "html", "--lang", "ru")
    assert json.loads(run.out)["azimuths"][90]["significant"] is True
    page = (tmp_path / "comparison_20_ru.html").read_text(encoding="utf-8")
    assert (page.count("data:image/png"), "Lost" in page) == (2, True)
