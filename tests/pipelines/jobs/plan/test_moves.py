import csv
import math

import pytest

from measure.errors import InputError
from measure.geodesy import apart_m
from pipelines.files.edit_errors import FileChanged
from pipelines.jobs.plan.adoption import adopt_plan, journal_room
from pipelines.jobs.plan.basis import Basis, lacks
from pipelines.jobs.plan.layout import judge_layout, read_layout
from pipelines.jobs.plan.moves import move_zone, position_from
from pipelines.jobs.plan.plan import plan
from pipelines.jobs.plan.renewal import renew_guides
from pipelines.jobs.plan.route import read_route
from pipelines.jobs.plan.trip import Workday
from pipelines.jobs.predict.predict import predict
from pipelines.jobs.predict.stored import stored_prediction
from pipelines.session.editing.editor import open_editor, open_grid
from pipelines.session.editing.grid_edits import set_cells
from pipelines.session.folder import open_session
from pipelines.stages.run import compute
from tests.support.ground import SIGNAL, at, station, write_session
from tests.support.roads import write_roads

pytestmark = pytest.mark.usefixtures("no_map")
ZONE = ("A", "2", "4")
OPTIONS = {"azimuths_deg": [0, 90, 180, 270], "places_per_zone": 2}


def planned(folder, journal="journal.csv", inputs=None, **tables):
    plan(write_session(folder, inputs={"journal": journal, **(inputs or {})}, **tables), **OPTIONS)
    return open_editor(folder, folder)


def layout_of(editor):
    return read_layout(open_session(editor.folder))


def move(editor, distance_km=None, azimuth_deg=None):
    to = distance_km and position_from(open_session(editor.folder), "A", distance_km, azimuth_deg)
    edited = move_zone(editor, ZONE, to)
    editor.write(edited.label, edited.change)


def type_cells(editor, place, **cells):
    grid = open_grid(editor, "journal.csv")
    row = next(at for at, row in enumerate(grid.rows) if row.cells["place"] == place)
    edited = set_cells(grid, {(row, key): text for key, text in cells.items()})
    editor.write(edited.label, edited.change)


@pytest.mark.parametrize("journal", ["journal.csv", "journal.xlsx"])
def test_a_moved_zone_is_judged_as_process_judges_it(tmp_path, journal):
    editor = planned(tmp_path, journal, signals={"1": SIGNAL, "2": SIGNAL | {"channel": 30}})
    before, basis = layout_of(editor), Basis(open_session(tmp_path))
    assert {one.severity for one in judge_layout(before, basis.calculated)} <= {"note"}
    move(editor, 16, 120)
    after = layout_of(editor)
    zone = after.zones[ZONE]
    assert (zone.distance_km, zone.azimuth_deg) == pytest.approx((16, 120), abs=1e-3)
    assert zone.spread_m == pytest.approx(before.zones[ZONE].spread_m, abs=0.3)
    pairs = zip(before.places, after.places, strict=True)
    assert sum(one.planned_position != other.planned_position for one, other in pairs) == 4
    found = [one for one in judge_layout(after, basis.calculated) if one.severity != "note"]
    assert ("zone_off_radial", "4") in {(one.code, one.where.zone) for one in found}
    processed = compute(tmp_path)["findings"]
    layout_findings = processed[processed["clause"].str.startswith("§11") & (processed["severity"] != "note")]
    assert {(one.code, one.where.radial) for one in found} == set(
        layout_findings[["code", "radial"]].itertuples(index=False, name=None)
    )
    editor.undo()
    assert layout_of(editor).zones[ZONE].lat == before.zones[ZONE].lat


@pytest.mark.parametrize(
    ("cells", "cause"),
    [({"field_dbuv_m": "60"}, "has been measured"), ({"lat": "47.5", "lon": "29.6"}, "actual position")],
)
def test_a_place_that_has_been_visited_never_moves(tmp_path, cells, cause):
    editor = planned(tmp_path)
    type_cells(editor, "A-R2-Z4-2", **cells)
    with pytest.raises(InputError, match=cause):
        move(editor, 16, 120)


def test_the_route_lapses_with_a_move_and_is_renewed_for_the_places_left(tmp_path):
    ways = [
        ([tuple(map(float, at(azimuth, km))) for km in (0, 30)], {"highway": "primary"})
        for azimuth in (0, 90, 180, 270)
    ]
    write_roads(tmp_path / "roads.osm", ways)
    editor, out = planned(tmp_path, inputs={"osm": "roads.osm"}), tmp_path / "plan"
    type_cells(editor, "A-R1-Z1-1", field_dbuv_m="90")
    assert read_route(out).differences(layout_of(editor)) == []
    move(editor, 16, 93)
    assert sorted(read_route(out).differences(layout_of(editor))) == ["A-R2-Z4-1", "A-R2-Z4-2"]
    renew_guides(open_session(tmp_path), out, None, Workday(8, 10, False), "en")
    route = read_route(out)
    assert route.differences(layout_of(editor)) == []
    assert route.unreached == {"A-R2-Z4": pytest.approx(0.84, abs=0.06)}
    assert [one.code for one in route.of_trip] == ["no_road_near"]
    gpx = (out / "plan.gpx").read_text(encoding="utf-8")
    assert f'lat="{route.places["A-R2-Z4-1"][0]:.6f}"' in gpx
    assert "A-R1-Z1-2" in gpx and "A-R1-Z1-1" not in gpx
    move(editor)
    zone = layout_of(editor).zones[ZONE]
    assert apart_m(zone.lat, zone.lon, *at(90, 15.98)) < 60


def test_a_plan_is_adopted_as_a_step_and_never_over_a_measurement(tmp_path):
    editor = open_editor(tmp_path, write_session(tmp_path, inputs={"journal": "journal.csv"}))
    room, result = journal_room(editor), plan(tmp_path, out=tmp_path / "plan", **OPTIONS)
    adopt_plan(editor, room, result)
    assert journal_room(editor).state == "free"
    with (tmp_path / "journal.csv").open(encoding="utf-8-sig") as file:
        assert [row["place"] for row in csv.DictReader(file)] == result.places["place"].tolist()
    room = journal_room(editor)
    move(editor, 16, 90)
    assert journal_room(editor).state == "edited"
    with pytest.raises(FileChanged):
        adopt_plan(editor, room, result)
    type_cells(editor, "A-R1-Z1-1", field_dbuv_m="90")
    before = editor.version("journal.csv")
    adopt_plan(editor, journal_room(editor), result)
    assert editor.version("journal.csv") == before
    for _ in range(3):
        editor.undo()
    assert not (tmp_path / "journal.csv").exists()


def test_what_a_station_lacks_is_named_by_its_key(tmp_path):
    stations = [
        station(),
        station("B", erp_dbw=None, antenna_height_m=None),
        station("C", effective_height_m=None),
    ]
    keys = [lack.key for lack in lacks(open_session(write_session(tmp_path, stations)))]
    assert keys == ["stations[2].erp_dbw", "stations[2].antenna_height_m", "stations[3].effective_height_m"]


def test_a_boundary_and_a_prediction_lapse_with_their_inputs(tmp_path, monkeypatch):
    monkeypatch.setattr("pipelines.jobs.predict.maps.CoverageMaps.field", lambda self: b"")
    session = open_session(write_session(tmp_path, prediction={"resolution_m": 1000}))
    assert stored_prediction(session) is None
    basis, totals = Basis(session), predict(session).signals["1"].totals
    (stored,) = stored_prediction(session).signals
    assert stored.served_km2 == pytest.approx(totals["served_km2"], abs=1e-3)
    assert stored.served.area == pytest.approx(basis.outlines[0].shape.area, rel=0.05)
    assert basis.holds_for(open_session(tmp_path))
    changed = open_session(write_session(tmp_path, [station(erp_dbw=30)]))
    assert not basis.holds_for(changed)
    assert stored_prediction(changed).is_stale


def test_the_calculated_area_follows_each_degree_as_in_the_results(tmp_path):
    folder = write_session(
        tmp_path, [station(calculated_boundary="b.csv")], inputs={"journal": "journal.csv"}
    )
    (folder / "b.csv").write_text(
        "azimuth_deg,radius_km\n" + "".join(f"{30 * at},30\n" for at in range(12)), "utf-8"
    )
    assert Basis(open_session(folder)).outlines[0].area_km2 == pytest.approx(math.pi * 30**2, rel=1e-3)
