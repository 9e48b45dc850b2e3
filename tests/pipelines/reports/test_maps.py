"""Maps stay legible: labels, legends, the network's outline, and the marks of zones and squares."""

import io
from collections import Counter
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
import shapely
from PIL import Image

from measure.geodesy import destination
from pipelines.render import legend
from pipelines.render.figures.canvas import MapCanvas
from pipelines.render.figures.labels import Priority
from pipelines.reports.figures import boundary_maps, marks, radial_plot, survey_maps
from pipelines.reports.illustrations import Illustrations
from pipelines.reports.outlines import station_outlines
from pipelines.reports.signal_rows import rows_by_signal, shape_of
from tests.support.drawn import assert_legible, keep_figures, label_boxes
from tests.support.typed_sessions import STATION, place, radials, table, typed_session

SECOND = {"id": "B", "name": "Щучье", "lat": 47.05, "lon": 29.85}


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    """Two overlapping stations, of which only the first is surveyed, and a village."""
    rows = [*radials(), place("V1", 40, 9, area="Село")]
    more = table("[[stations]]", SECOND | {"calculated_boundary": "boundary.csv"})
    results = typed_session(tmp_path_factory.mktemp("sfn"), [row | {"station": "A"} for row in rows], more)
    return rows_by_signal(results)[0]


def small_map():
    return MapCanvas([47.0, 47.1], [29.3, 29.5], "ru", width_mm=170, height_mm=90)


def texts(canvas):
    return [text for text, _ in label_boxes(canvas.axes)]


def legend_of(axes):
    return [" ".join(text.get_text().split()) for text in axes.get_legend().get_texts()]


@pytest.mark.parametrize("seed", range(3))
def test_no_two_labels_overlap_however_many_there_are(seed):
    random, canvas = np.random.default_rng(seed), small_map()
    lats, lons = random.uniform(46.96, 47.14, 150), random.uniform(29.2, 29.6, 150)
    names = ["ЖШЩWі"[: random.integers(1, 6)] * random.integers(1, 4) for _ in lats]
    canvas.points(lats, lons, "Место")
    canvas.labels(lats[:100], lons[:100], names[:100], fontsize=6, fontstyle="italic")
    canvas.labels(lats[100:], lons[100:], names[100:], always=True, fontweight="bold")
    canvas.picture()
    assert len(texts(canvas)) > 40
    assert_legible(canvas.figure)


def test_a_crowd_gets_leader_lines_and_the_background_gives_way_though_it_came_first():
    canvas, names = small_map(), [f"Зона {number}" for number in range(12)]
    canvas.points([47.05], [29.4], "Место")
    canvas.labels([47.05], [29.4], ["Село"], priority=Priority.BACKGROUND)
    canvas.labels([47.05] * 12, [29.4] * 12, names, always=True)
    canvas.picture()
    assert set(names) <= set(texts(canvas)) and "Село" not in texts(canvas)
    starts = np.array([line.get_xydata()[0] for line in canvas.axes.lines if len(line.get_xydata()) == 2])
    assert len(starts) >= 8
    assert np.hypot(*(starts - np.ravel(canvas.xy(47.05, 29.4))).T).max() < canvas.metres_per_mm
    assert_legible(canvas.figure)


def test_the_base_map_does_not_name_a_place_again_but_names_its_namesake():
    canvas = small_map()
    canvas.labels([47.05, 47.05], [29.32, 29.48], ["Село"] * 2, priority=Priority.BACKGROUND)
    canvas.labels([47.051], [29.321], ["Село"])
    canvas.picture()
    assert texts(canvas).count("Село") == 2


def test_the_network_has_one_outline_that_is_dotted_where_nothing_was_measured(network, monkeypatch):
    drawn = {}
    monkeypatch.setattr(MapCanvas, "shape", lambda _, shape, label, **look: drawn.update({label.en: shape}))
    boundary_maps.network_map(network, station_outlines(network), "ru", None)
    first, second = (shape_of(row) for row in network.service_area if row["kind"] == "corrected")
    solid, dotted = drawn[legend.CORRECTED.en], drawn[legend.UNMEASURED.en]
    assert solid.length == pytest.approx(first.boundary.difference(second).length, rel=1e-3)
    assert dotted.length == pytest.approx(second.boundary.difference(first).length, rel=1e-3)


def test_zones_are_numbered_as_in_the_table_and_the_bands_have_a_map_of_their_own(network, monkeypatch):
    figures = keep_figures(monkeypatch)
    names = [figure.name for figure in Illustrations(network, "ru", None, {}).boundary_maps]
    assert names == [("map", "sfn"), ("map", "A"), ("uncertainty", "A")]
    for figure in figures:
        assert_legible(figure)
    assert [any("Интервал" in line for line in legend_of(one.axes[0])) for one in figures] == [
        False,
        False,
        True,
    ]
    shown = Counter(text for text, _ in label_boxes(figures[1].axes[0]))
    assert [shown[text] for text in ("1", "2", "3", "№ 1", "№ 4")] == [4, 4, 4, 1, 1]


def test_each_zone_is_the_nearest_to_its_number(network):
    canvas = boundary_maps.station_map(station_outlines(network)[0], "ru", None)
    canvas.picture()
    at = np.column_stack(canvas.xy(*marks.positions(network.zones)))
    numbers = [text for text in canvas.axes.texts if text.get_text() in ("1", "2", "3")]
    nearest = [int(np.hypot(*(at - text.get_position()).T).argmin()) for text in numbers]
    assert sorted(nearest) == list(range(12))
    assert [network.zones[index]["zone"] for index in nearest] == [text.get_text() for text in numbers]


def test_a_long_spike_brings_an_enlarged_map_of_the_zones(network):
    spiked = [
        row | {"r_corrected_km": 600.0} if row["azimuth_deg"] == 10 else row for row in network.boundary
    ]
    assert boundary_maps.needs_zone_map(station_outlines(replace(network, boundary=spiked))[0])
    assert not boundary_maps.needs_zone_map(station_outlines(network)[0])


def test_zones_heaped_on_the_station_get_a_map_of_its_surroundings(network):
    one = station_outlines(network)[0]
    assert boundary_maps.near_map(one, 600, "ru", None) is None
    canvas = boundary_maps.near_map(one, 2000, "ru", None)
    canvas.picture()
    assert texts(canvas).count("1") == 4 and {"№ 1", "№ 2", "№ 3", "№ 4"} <= set(texts(canvas))


def test_zone_states_differ_in_grey_at_a_third_of_the_resolution():
    canvas, lons = small_map(), np.linspace(29.31, 29.49, len(marks.ZONE_LOOKS))
    for lon, looks in zip(lons, marks.ZONE_LOOKS.values(), strict=True):
        for look in looks:
            canvas.points([47.04], [lon], **look)
    image = Image.open(io.BytesIO(canvas.picture().png)).convert("L")
    centres = canvas.axes.transData.transform(np.column_stack(canvas.xy([47.04] * len(lons), lons)))
    boxes = [(x - 18, image.height - y - 18, x + 18, image.height - y + 18) for x, y in centres]
    small = [np.asarray(image.resize((12, 12), Image.Resampling.BOX, box), int) for box in boxes]
    assert marks.ZONE_LOOKS.keys() == legend.ZONES.keys()
    assert min((abs(one - other) > 80).sum() for one, other in combinations(small, 2)) >= 8


def test_the_station_shows_through_a_heap_of_zones():
    def grey(with_station):
        canvas = small_map()
        canvas.points([47.05], [29.4], marker="s", markersize=20)
        if with_station:
            canvas.stations([47.05], [29.4], [""])
        x, y = canvas.axes.transData.transform(np.ravel(canvas.xy(47.05, 29.4)))
        image = Image.open(io.BytesIO(canvas.picture().png)).convert("L")
        return np.asarray(image.crop((x - 22, image.height - y - 22, x + 22, image.height - y + 22)))

    assert grey(False).max() == 0 and (grey(True) > 200).sum() > 100


def test_the_plot_rings_every_unserved_zone_beyond_the_boundary_too(network, monkeypatch):
    monkeypatch.setattr(radial_plot, "png_bytes", lambda figure: figure)
    far = [network.zones[2] | {"distance_km": km, "covered": False, "served": False} for km in (70.0, 80.0)]
    zones = [network.zones[0] | {"served": True}, *far]
    (axes,) = radial_plot.radial_png(network, network.radials[0], zones, [], "en", "").axes
    lines = {line.get_label(): list(line.get_xdata()) for line in axes.lines}
    assert lines["Not served"] == [70, 80] and "Threshold (95 %) = 54.6" in lines


def grid(network, across, down):
    """The village with this many squares of 500 m."""
    squares = []
    for index in range(across * down):
        north, east = divmod(index, across)
        lat, lon = destination(*destination(STATION["lat"], STATION["lon"], 0, 5 + north / 2), 90, east / 2)
        cell = shapely.box(lon, lat, lon + 0.0065, lat + 0.0045)
        own = {"square": f"E{east * 500 + 600000}-N{north * 500 + 5200000}", "geometry": cell.wkb}
        squares.append(network.squares[0] | own | {"marginal": False, "enough_places": True})
    return replace(network, squares=squares, places=[])


def test_a_settlement_marks_its_marginal_and_short_squares_only_where_it_has_them(network):
    survey = grid(network, 3, 2)
    for doubted in (False, True):
        survey.squares[0]["marginal"], survey.squares[1]["enough_places"] = doubted, not doubted
        (canvas,) = survey_maps.area_maps(survey, survey.squares, [], "ru", None)
        canvas.picture()
        listed = legend_of(canvas.axes)
        assert (survey_maps.MARGINAL.ru in listed, survey_maps.SHORT_OF_PLACES.ru in listed) == (doubted,) * 2
        assert set("123456") <= set(texts(canvas))
        assert_legible(canvas.figure)


def test_every_square_of_a_large_town_has_its_number_on_one_sheet(network):
    survey = grid(network, 4, 30)
    whole, *sheets = survey_maps.area_maps(survey, survey.squares, [], "ru", None)
    assert texts(whole) == [] and len(sheets) > 1
    assert sorted(int(text) for sheet in sheets for text in texts(sheet)) == list(range(1, 121))


def test_the_legend_of_a_radial_covers_no_curve(network, monkeypatch):
    monkeypatch.setattr(radial_plot, "png_bytes", lambda figure: figure)
    assert_legible(radial_plot.radial_png(network, network.radials[0], network.zones[:3], [], "ru", "ПРОЕКТ"))
