"""A simulated moving route in the terminal, the route document and the map layers."""

import docx
import pytest
import shapely

from pipelines.cli.console import show_lines
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.process import process
from pipelines.jobs.process.route_summary import route_lines
from pipelines.reports.routes.layers import route_layers
from pipelines.reports.routes.report import write_route_outputs
from pipelines.reports.signal_rows import rows_by_signal
from tests.support.drives import Van, write_session


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """A place, then 14.01 km of road, so that the last segment has a single sample."""
    folder = tmp_path_factory.mktemp("route")
    inputs = Van().measure().drive(90, 16.04, sweeping=True).write(folder)
    station = "erp_dbw = 20\nantenna_height_m = 150\n"
    return process(write_session(folder, f'{station}{inputs}[prediction]\nmodel = "free-space"'))


def test_the_terminal_gives_the_share_the_edge_and_the_error_of_prediction(results, capsys):
    show_lines(route_lines(results, "1"))
    route, printed = results["route_summary"].iloc[0], capsys.readouterr().out
    assert f"{route['percent_above']:.1f} % at or above" in printed and "outside the Method" in printed
    assert (
        "toward 90°: the edge is at 10.2 km" in printed
        and f"mean {route['error_mean_db']:+.1f} dB" in printed
    )


def test_the_document_is_stamped_and_holds_the_radius_the_notes_and_the_pictures(results, tmp_path):
    written = write_route_outputs(results, OutputFolder(tmp_path), "ru", ["docx", "png"])
    document = docx.Document(tmp_path / "route_1_ru.docx")
    text = " ".join(paragraph.text for paragraph in document.paragraphs)
    assert "вне Методики" in text and "Маршрут «анализатор»" in text and "analyser" not in text
    assert "10,2" in [cell.text for table in document.tables for row in table.rows for cell in row.cells]
    assert len(document.inline_shapes) == sum(path.suffix == ".png" for path in written) == 3


def test_layers_are_marked_and_their_segments_join_into_the_road(results):
    (title, segments), (_, cells) = route_layers(results, "1", "en")
    assert "outside the Method" in title and set(cells["method"]) == {"outside the Method"}
    assert shapely.is_valid(segments["geometry"]).all()
    assert shapely.line_merge(shapely.multilinestrings(segments["geometry"])).geom_type == "LineString"
    assert segments.groupby("colour")["above"].nunique().max() == 1
    assert segments["legend"].str.contains("µV/m").all()


def test_the_protocol_takes_nothing_from_the_route(results):
    assert "route_sparse" in [finding.code for finding in results.findings()]
    assert not [each for each in rows_by_signal(results)[0].method_findings if each.code.startswith("route")]
    assert len(results["places"]) == 1 and results["places"]["sweeps"][0] == 30
