"""A journal whose levels are in dBm or dBmV. 1 mW is 223.6 mV across 50 Ω and 273.9 mV across 75 Ω."""

import pytest

from measure.errors import InputError
from measure.readers.headings import OwnHeadings
from pipelines.files.guarded import Snapshot
from pipelines.jobs.inspect.inspect import inspect
from pipelines.jobs.process import process
from pipelines.jobs.review.blocks import put_block
from pipelines.jobs.review.pointing import doubtful_headings
from pipelines.session.editing.conversion import convert_journal
from pipelines.session.editing.editor import open_editor, open_grids
from pipelines.session.editing.grid import Grid
from pipelines.session.journal.names import Names
from pipelines.session.journal.reader import parse_journal
from tests.support.typed_sessions import radials, typed_session


def names(**headings):
    return Names(OwnHeadings(headings), impedances_ohm={None: 50, "tv": 75})


@pytest.mark.parametrize(
    ("text", "mapped", "level_dbuv"),
    [
        ("Место;Уровень, дБм\nP;-37,5", {}, 69.49),
        ("place,level_dbm\nP,-37.5 dBm", {}, 69.49),
        ("place,level\n,dBm\nP,≤-90", {}, 16.99),
        ("place,setup,Level (dBm)\nP,tv,-37.5", {}, 71.25),
        ("place,setup,Level (dBmV)\nP,tv,5", {}, 65),
        ("place,Power\nP,-37.5", {"Power": "level_dbm"}, 69.49),
        ("place,Power\nP,5", {"Power": "level_dbmv"}, 65),
        ("place,level_dbuv,level_dbm\nP,70,-50", {}, 70),
        ("place,level\nP,70", {"level": "level_dbm"}, 70),
    ],
)
def test_a_level_is_converted_from_its_headings_unit(text, mapped, level_dbuv):
    (row,), _ = parse_journal(text.encode(), "journal.csv", names(**mapped))
    assert row.level_dbuv == pytest.approx(level_dbuv, abs=0.005)


@pytest.mark.parametrize(
    ("text", "mapped", "said"),
    [
        ("place,level_dbm\nP,69.5", {}, "outside the possible range"),
        ("place,level_dbm\nP,30 dBuV", {}, "dBuV"),
        ("place,Power dBm\nP,-37", {"Power dBm": "level_dbmv"}, '= "level_dbm"'),
        ("place,Power dBm\nP,-37", {"Power dBm": "level_dbuv"}, "is in dBm"),
    ],
)
def test_a_level_against_its_headings_unit_is_refused(text, mapped, said):
    with pytest.raises(InputError, match=said):
        parse_journal(text.encode(), "journal.csv", names(**mapped))
    grid = Grid(Snapshot("journal.csv", text.encode(), ""), names(**mapped))
    assert doubtful_headings([grid]) == mapped


def test_the_grid_keeps_the_files_unit_and_its_copy_is_in_dbuv(tmp_path):
    rows = [row | {"Уровень, дБм": -40} for row in radials((0,))]
    for row in rows:
        del row["field_dbuv_m"]
    results = typed_session(
        tmp_path, rows, "[equipment]\nantenna_factor = 20\ncable_loss = 2\nimpedance_ohm = 75\n"
    )
    assert results["places"]["e_dbuv_m"].tolist() == pytest.approx([90.75] * 3, abs=0.005)
    assert any("across 75 Ω: 108.75 dB" in one.message.en for one in results.findings())
    assert inspect(tmp_path / "journal.csv").kind == "journal"

    editor = open_editor(tmp_path, tmp_path)
    (grid,) = open_grids(editor)
    assert grid.columns[-1].column.heading_ru == "Уровень, дБм"
    edited = put_block(grid, [0], ["level_dbuv"], [["-30"]])
    editor.write(edited.label, edited.change)
    convert_journal(editor, "en")
    assert (grid.level_units(0), open_grids(editor)[0].level_units(0)) == (("dBm",), ("dBuV",))
    assert process(tmp_path)["places"]["e_dbuv_m"][0] == pytest.approx(100.75, abs=0.005)
