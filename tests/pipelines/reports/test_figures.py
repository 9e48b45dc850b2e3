"""Maps, plots, base maps and letterheads."""

import io
import json

import docx
import numpy as np
import pytest
import rasterio
import rasterio.shutil
from PIL import Image

from measure.errors import InputError
from pipelines.render.figures.basemap import open_base_map
from pipelines.render.figures.canvas import MapCanvas
from pipelines.render.letterhead import read_letterhead
from pipelines.reports.figures import boundary_maps, radial_plot
from pipelines.reports.outlines import station_outlines
from pipelines.reports.signal_rows import rows_by_signal
from pipelines.reports.spectra import place_spectra


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=int)


def colour_at(canvas, image, lat, lon):
    x, y = canvas.axes.transData.transform(np.ravel(canvas.xy(lat, lon)))
    return image[int(len(image) - y), int(x)].tolist()


def test_a_covered_zone_is_a_black_square_and_any_other_is_hollow(simulated):
    (survey,) = rows_by_signal(simulated.results)
    canvas = boundary_maps.station_map(station_outlines(survey)[0], "en", None)
    image = pixels(canvas.picture().png)
    outer = [zone for zone in survey.zones if zone["distance_km"] > 5 and zone["covered"] is not None]
    assert {zone["covered"] for zone in outer} == {True, False}
    for zone in outer:
        assert colour_at(canvas, image, zone["lat"], zone["lon"]) == [0 if zone["covered"] else 255] * 3
    texts = {text.get_text() for text in (*canvas.axes.texts, *canvas.axes.get_xticklabels())}
    assert (
        "N" in texts and any(text.endswith(" km") for text in texts) and any("29°" in text for text in texts)
    )


def test_the_radial_plot_draws_the_stored_fit_prediction_and_radii(simulated, monkeypatch):
    monkeypatch.setattr(radial_plot, "png_bytes", lambda figure: figure)
    (survey,) = rows_by_signal(simulated.results)
    radial = next(row for row in survey.radials if row["r_low_km"] is not None)
    zones, curve = (
        [row for row in rows if row["radial"] == radial["radial"]]
        for rows in (survey.zones, survey.predicted_curves)
    )
    (axes,) = radial_plot.radial_png(survey, radial, zones, curve, "en", "").axes
    lines = {line.get_label().split(" =")[0]: line.get_xydata() for line in axes.lines}
    assert lines["Zone median"].tolist() == [[zone["distance_km"], zone["e_norm_dbuv_m"]] for zone in zones]
    assert lines["Predicted: ITU-R P.1546-6"].tolist() == [
        [row["distance_km"], row["e_dbuv_m"]] for row in curve
    ]
    assert (lines["R measured"][0, 0], lines["R calculated"][0, 0]) == (
        radial["r_measured_km"],
        radial["r_calculated_km"],
    )
    crossing = np.interp(radial["r_measured_km"], *lines["Fitted curve, n"].T)
    assert crossing == pytest.approx(survey.threshold_dbuv_m, abs=0.01)
    scatter = axes.patches[0]
    assert (scatter.get_x(), scatter.get_x() + scatter.get_width()) == pytest.approx(
        (radial["r_low_km"], radial["r_high_km"])
    )


def test_each_measured_place_has_one_of_its_own_sweeps_within_their_range(simulated):
    spectra, stored = place_spectra(simulated.results), simulated.results["spectra"]
    places = simulated.results["places"].query("status == 'measured' and sweeps > 0")
    assert len(list(simulated.report.folder.glob("figures_en/spectra/*.png"))) == len(places) > 20
    for row in places["row"]:
        spectrum, sweeps = spectra["1", row], np.stack(stored.loc[stored["row"] == row, "levels"].tolist())
        assert (sweeps == spectrum.levels).all(axis=1).any()
        assert (spectrum.low == sweeps.min(axis=0)).all() and (spectrum.high == sweeps.max(axis=0)).all()


def small_map(base_map=None):
    return MapCanvas([47.0, 47.1], [29.3, 29.5], "en", base_map, width_mm=130, height_mm=70)


def test_a_label_is_never_a_formula():
    canvas = small_map()
    canvas.labels([47.05, 47.02], [29.4, 29.4], ["$\\frac$", "$x$"], always=True)
    canvas.picture()
    dollars = [text for text in canvas.axes.texts if "$" in text.get_text()]
    assert len(dollars) == 2 and not any(text.get_parse_math() for text in dollars)


@pytest.mark.parametrize("suffix", ["tif", "mbtiles"])
def test_a_raster_base_map_lies_where_it_belongs(tmp_path, suffix):
    bands = np.zeros((3, 256, 256), np.uint8)
    bands[0, :, :128], bands[2, :, 128:] = 255, 255
    grid = {"crs": "EPSG:4326", "transform": rasterio.transform.from_bounds(29.2, 46.9, 29.6, 47.2, 256, 256)}
    with rasterio.open(tmp_path / "map.tif", "w", "GTiff", 256, 256, 3, dtype="uint8", **grid) as file:
        file.write(bands)
    if suffix == "mbtiles":
        rasterio.shutil.copy(tmp_path / "map.tif", tmp_path / "map.mbtiles", "MBTiles")
    canvas = small_map(open_base_map([tmp_path / f"map.{suffix}"]))
    image = pixels(canvas.picture().png)
    assert [np.argmax(colour_at(canvas, image, 47.062, lon)) for lon in (29.39, 29.41)] == [0, 2]


def test_a_vector_base_map_is_drawn_with_its_names(tmp_path):
    village = {"type": "Point", "coordinates": [29.4, 47.05]}
    layer = {
        "type": "FeatureCollection",
        "features": [{"type": "Feature", "geometry": village, "properties": {"Название": "Ёлкино"}}],
    }
    (tmp_path / "map.geojson").write_text(json.dumps(layer))
    canvas = small_map(open_base_map([tmp_path / "map.geojson"]))
    assert colour_at(canvas, pixels(canvas.picture().png), 47.05, 29.4) == [128] * 3
    assert "Ёлкино" in [text.get_text() for text in canvas.axes.texts]


def test_a_picture_with_no_coordinates_is_no_base_map(tmp_path):
    Image.new("RGB", (8, 8)).save(tmp_path / "scan.png")
    with pytest.raises(InputError, match=r"scan\.png.*no coordinate system"):
        open_base_map([tmp_path / "scan.png"])


def test_a_letterhead_is_a_picture_or_a_word_file(tmp_path):
    Image.new("RGB", (90, 30), "red").save(tmp_path / "logo.jpg")
    assert pixels(read_letterhead(tmp_path / "logo.jpg").png).shape == (30, 90, 3)
    file = docx.Document()
    file.sections[0].header.paragraphs[0].text = "Радиочастотный центр"
    file.add_picture(str(tmp_path / "logo.jpg"))
    file.add_paragraph("ул. Примерная, 1")
    file.save(tmp_path / "бланк.docx")
    letterhead = read_letterhead(tmp_path / "бланк.docx")
    assert letterhead.lines == ("Радиочастотный центр", "ул. Примерная, 1") and letterhead.png
    (tmp_path / "old.docx").write_bytes(b"not a Word file")
    with pytest.raises(InputError, match=r"old\.docx.*cannot be read"):
        read_letterhead(tmp_path / "old.docx")
