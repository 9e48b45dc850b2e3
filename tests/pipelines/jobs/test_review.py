"""The journal beside its results: which cell, which row, and what changed."""

import pytest

from measure.errors import InputError
from pipelines.files.guarded import Snapshot
from pipelines.jobs.process import process
from pipelines.jobs.review.beginning import adopt_draft, drafted_grid
from pipelines.jobs.review.blocks import moved_rows, overruled, put_block, same_rows
from pipelines.jobs.review.figures import figures, with_changes
from pipelines.jobs.review.naming import row_name, signal_labels
from pipelines.jobs.review.pointing import cells_of, problems, row_at
from pipelines.jobs.review.review import Review, linked, where_of
from pipelines.session.editing.editor import open_editor, open_grids
from pipelines.session.editing.grid import Grid
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options
from tests.support.typed_sessions import MARKUP, SIGNAL, place, radials, typed_session


def grids(folder):
    return open_grids(open_editor(folder, folder))


def grid_of(*lines):
    return Grid(Snapshot("journal.csv", "\n".join(["place,attempt,level_dbuv", *lines, ""]).encode(), "seen"))


def test_changes_are_those_of_the_printed_figures(tmp_path):
    rows = radials((0, 120, 240))
    before = figures(typed_session(tmp_path, rows))
    rows[1]["field_dbuv_m"] = "54"
    now = with_changes(figures(typed_session(tmp_path, rows[:6])), before)
    moved, same, *_, gone = now
    difference = round(moved.value, 1) - 30.1
    assert difference < -1
    assert moved.change.en.replace("−", "-") == f"was 30.1 ({difference:+.1f})"
    assert same.change is None
    assert (gone.title.en, gone.value, gone.change.ru) == ("Radial 3, 240°", None, "было 30,1")


def test_a_doubt_on_a_whole_zone_points_at_each_of_its_levels(tmp_path):
    rows = [
        place(f"P{zone}.{at}", 0, km + at / 50, radial=1, zone=zone)
        for zone, km in enumerate((3, 16, 20, 24, 28, 32, 36, 40), 1)
        for at in range(3)
    ]
    for at, row in enumerate(rows[9:12]):
        row["field_dbuv_m"] = 99 + at / 10
    doubts = [one for one in typed_session(tmp_path, rows).findings() if one.holds == "doubt"]
    cells = {cell for one in doubts for cell in cells_of(one, grids(tmp_path)[0])}
    assert cells == {(at, "field_dbuv_m") for at in (9, 10, 11)}


def test_a_planned_row_shows_the_result_of_its_own_signals_capture(tmp_path):
    signals = {"[signals.a]": SIGNAL, "[signals.b]": SIGNAL | {"channel": 30}}
    (tmp_path / "captures.csv").write_text("place,signal,lat,lon,field_dbuv_m\nP1,b,47.1,29.35,70\n")
    planned = [{"place": name, "signal": signal} for name in ("P1", MARKUP) for signal in "ab"]
    review, (journal, captures) = Review(typed_session(tmp_path, planned, signals=signals)), grids(tmp_path)
    assert [review.place_of(journal, at)["e_dbuv_m"] for at in range(4)] == [None, 70, None, None]
    assert review.place_of(captures, 0) is review.place_of(journal, 1)
    address = review.link_of(where_of(review.place_of(journal, 3)), "a")
    assert row_at([journal, captures], linked(address), review) == (journal, (3, None))
    assert review.is_of(journal)
    assert not review.is_of(grid_of("P1,,70"))


def test_every_refused_cell_is_listed_once(tmp_path):
    rows = radials((0,))
    rows[0]["lat"], rows[2]["field_dbuv_m"] = "north", "high"
    with pytest.raises(InputError) as refusal:
        typed_session(tmp_path, rows)
    assert [cell for cell, _ in problems(grids(tmp_path), refusal.value)] == [(0, "lat"), (2, "field_dbuv_m")]


def test_a_block_that_runs_past_the_end_is_one_change_of_the_file_that_was_seen():
    edited = put_block(
        grid_of("P1,,70", "P2,,60"), [1, 2], ["place", "level_dbuv"], [["P2", "61"], ["P3", "50"]]
    )
    assert edited.change.data.decode().split()[1:] == ["P1,,70", "P2,,61", "P3,,50"]
    assert edited.change.version == "seen"


def test_a_row_is_found_again_only_beyond_doubt():
    old = grid_of("P1,1,70", "P1,2,71", "P2,,60")
    assert same_rows(old, [1, 2, 3], grid_of("P2,,65", "P1,2,71")) == [1, 0, 2]
    assert same_rows(old, [1], grid_of("P1,1,70", "P2,,60")) is None
    assert same_rows(old, [2], grid_of("P2,,60", "P2,,61")) is None
    assert same_rows(grid_of("P1,1,70"), [0], grid_of("P1,2,71")) is None


def test_a_place_counted_within_its_zone_is_followed_and_named_by_its_full_id():
    def form(*lines):
        return Grid(Snapshot("journal.csv", "\n".join(["radial,zone,place,level_dbuv", *lines]).encode(), ""))

    old = form("I,1,1,70", ",,2,71", ",,3,72", ",2,1,60", ",,2,61")
    new = form("I,1,1,70", ",,2,71", ",2,1,60", ",,2,61", ",,3,62")
    assert moved_rows(old, new) == [0, 1, None, 2, 3]
    assert row_name(old, 4) == "I.2.2"
    old, new = form("I,1,A-1,70", ",,A-2,71"), form("I,1,A-2,71")
    assert moved_rows(old, new) == [None, 0]
    assert "reading" not in vars(old) | vars(new)


def test_several_signals_go_by_their_names(tmp_path):
    signals = {"[signals.1]": SIGNAL | {"name": "РТРС-1"}, "[signals.2]": SIGNAL | {"channel": 30}}
    results = typed_session(tmp_path, radials((0,), signal=1) + radials((0,), signal=2), signals=signals)
    titles = [one.title.en for one in figures(results) if "Radial" in one.title.en]
    assert titles == ["РТРС-1 · Radial 1, 0°", "2 · Radial 1, 0°"]
    assert [row_name(grids(tmp_path)[0], at) for at in (0, 3)] == ["P1.1 · РТРС-1", "P1.1 · 2"]
    assert signal_labels({"a": "Same", "b": "Same"}) == {"a": "a", "b": "b"}


def test_a_level_is_overruled_only_by_a_typed_e_norm_with_no_sigma():
    text = b"place,field_dbuv_m,e_norm_dbuv_m,sigma_sp_db\nP1,55,54,\nP2,55,54,3\nP3,55,,\n"
    grid = Grid(Snapshot("journal.csv", text, ""))
    assert overruled(grid, [0, 1, 2, 3], ["field_dbuv_m"]) == [0]
    assert overruled(grid, [0], ["field_dbuv_m", "e_norm_dbuv_m"]) == overruled(grid, [0], ["lat"]) == []


def test_an_adopted_draft_gives_the_same_radii_from_the_same_logs(tmp_path):
    write_campaign(tmp_path, Options(traces="continuous", points=41, radials=1, sweeps=10, journal=False))
    editor, settings = open_editor(tmp_path, tmp_path), tmp_path / "session.toml"
    lines = settings.read_text("utf-8").splitlines(keepends=True)
    settings.write_text("".join(line for line in lines if not line.startswith("traces")), "utf-8")
    drafted = process(tmp_path)
    draft, review, before = drafted_grid(editor, drafted), Review(drafted), figures(drafted)
    assert review.spectrum(review.place_of(draft, 0), "en").png.startswith(b"\x89PNG")
    assert adopt_draft(editor, draft) == "journal.csv"
    adopted = process(tmp_path)
    assert adopted.manifest["journal_draft"] is None
    assert before[0].value is not None
    assert [one.printed for one in figures(adopted)] == [one.printed for one in before]
