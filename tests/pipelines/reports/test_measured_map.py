"""The measured map in its own document, in the web report and in the exports."""

import json
import shutil
import zipfile
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import unquote

import numpy as np
import pyogrio
import pytest
import shapely
from matplotlib.colors import to_rgb
from playwright.sync_api import expect

from measure.shapes import land_km2
from pipelines.evidence.measured_map.validation import foretold
from pipelines.jobs.coverage.coverage import coverage
from pipelines.jobs.coverage.showing.themes import themes
from pipelines.jobs.process import process
from pipelines.jobs.report import report
from pipelines.reports.stored_map import stored_map
from pipelines.store.results import open_results
from tests.pipelines.reports.test_web import visit  # noqa: F401

COARSE = {"radius_km": 20, "resolution_m": 500}
LAYERS = ["map_probability", "map_field", "map_deviation", "map_disagreement"]


@pytest.fixture(scope="module")
def mapped(simulated, tmp_path_factory):
    folder = tmp_path_factory.mktemp("mapped") / "session"
    shutil.copytree(simulated.folder, folder, ignore=shutil.ignore_patterns("report"))
    (signal,) = coverage(folder, formats=["html"], **COARSE).signals.values()
    made = report(folder, formats="html kmz gpkg geojson", spectra=False)
    return SimpleNamespace(folder=folder, signal=signal, report=made, exports=made.folder / "exports_en")


def test_the_document_gives_the_answer_first_and_is_stamped(mapped):
    text = (mapped.folder / "coverage/measured_map_en.html").read_text(encoding="utf-8")
    land = mapped.signal.land
    assert "OUTSIDE THE METHOD" in text and "SIMULATED DATA" in text and "not a protocol" in text
    assert text.index(f"{land.total * land.low:.0f}–{land.total * land.high:.0f}") < text.index("<figure")
    assert text.count("<figure") == 5
    assert all(name in text for name in mapped.signal.settlements["name"])


def test_the_plot_shows_the_error_that_is_stated(mapped):
    checked = mapped.signal.map.validation
    level_db, by_map_db, by_prediction_db = foretold(mapped.signal.map, checked.block_km)
    assert np.mean(level_db - by_map_db) == pytest.approx(checked.bias_db)
    assert np.sqrt(np.nanmean((level_db - by_prediction_db) ** 2)) == pytest.approx(
        checked.prediction_rmse_db
    )


def test_classes_keep_their_order_in_grey(mapped):
    for theme in themes(mapped.signal):
        greys = [np.dot(to_rgb(colour), (0.299, 0.587, 0.114)) for colour in theme.colours]
        assert np.diff(greys).max() < -0.04


def test_the_exports_carry_the_map(mapped):
    assert set(LAYERS) <= set(pyogrio.list_layers(mapped.exports / "survey.gpkg")[:, 0])
    with zipfile.ZipFile(mapped.exports / "survey.kmz") as kmz:
        assert kmz.read("doc.kml").decode().count("(measured map, outside the Method)") >= len(LAYERS)
    features = json.loads((mapped.exports / "geojson/map_probability.geojson").read_bytes())["features"]
    likely = [
        shapely.geometry.shape(one["geometry"])
        for one in features
        if (one["properties"]["at_least"] or 0) >= 50
    ]
    cells = (mapped.signal.probability >= 0.5).sum()
    assert sum(map(land_km2, likely)) == pytest.approx(cells * 0.25, rel=0.01)
    station = mapped.signal.map.baseline.txs[0].station
    assert likely[-1].intersects(shapely.Point(station.lon, station.lat))


def test_the_web_report_shows_one_layer_at_a_time(visit, mapped):  # noqa: F811
    page, drawn = visit(mapped.report.web_page), "path[class*=map_]"
    expect(page.locator(drawn)).to_have_count(0)
    page.get_by_role("link", name="Measured map, outside the Method").click()
    expect(page.locator("#legend")).to_contain_text(
        "Probability of coverage (measured map, outside the Method)"
    )
    land = mapped.signal.land
    expect(page.locator("#page td").nth(1)).to_have_text(f"{land.total * land.best:.0f}")
    address = page.get_by_role("link", name="measured_map_en.html").get_attribute("href")
    assert (mapped.report.folder / Path(unquote(address))).is_file()
    page.get_by_role("button", name="Field strength").click()
    expect(page.locator("path.map_probability")).to_have_count(0)
    expect(page.locator("path.map_field").first).to_be_attached()
    page.locator(".leaflet-control-layers").hover()
    page.get_by_label("Standard deviation of the field").check()
    expect(page.locator("path.map_field")).to_have_count(0)
    expect(page.get_by_label("Field strength")).not_to_be_checked()
    expect(page.locator("#choices [aria-pressed=true]")).to_have_text("Standard deviation of the field")
    page.get_by_role("link", name="Overview").click()
    expect(page.locator(drawn)).to_have_count(0)


@pytest.mark.parametrize("change", ["inputs", "results", "settlements", "torn"])
def test_a_map_that_no_longer_follows_is_left_out(mapped, tmp_path, change):
    folder = shutil.copytree(mapped.folder, tmp_path / "session", ignore=shutil.ignore_patterns("report"))
    assert stored_map(open_results(folder), False, "ru").signals
    name = {"settlements": "settlements.geojson", "torn": "coverage/for_report.json"}.get(
        change, "session.toml"
    )
    with (folder / name).open("a", encoding="utf-8") as file:
        file.write("\n" if change == "settlements" else "\n# changed\n")
    if change == "results":
        process(folder)
    made = report(folder, formats="geojson")
    assert not [file for file in made.files if file.name.startswith("map_")]
    assert any("The measured map is left out" in notice.en for notice in made.notices)
