"""`assign` on lists of our own making, and on the Lithuanian assignments."""

import json

import pandas as pd
import pytest
from docx import Document

import t2survey
from measure.compatibility.areas import service_area
from measure.compatibility.margins import usable_field
from measure.compatibility.records import grouped
from pipelines.simulate import neighbours
from pipelines.simulate.options import Options
from pipelines.simulate.world import World
from pipelines.study.inputs import load_inputs
from tests.conftest import SHARED
from tests.support.compatibility import away, basis

LITHUANIA = SHARED / "corpus_planning/lithuania_dvbt_2012.csv"


def listed(path, *rows):
    """Each row is an id, an azimuth and a distance from home, and any other cells."""
    usual = {"erp_dbw": 40, "antenna_height_m": 150, "polarisation": "H", "system": "DVB-T", "rpc": 1}
    cells = [
        {"id": name, **dict(zip(("lat", "lon"), away(azimuth, km), strict=True)), **usual, **dict(*more)}
        for name, azimuth, km, *more in rows
    ]
    pd.DataFrame(cells, dtype=object).to_csv(path, index=False, encoding="utf-8")
    return path


def text_of(path):
    document = Document(path)
    cells = (cell.text for table in document.tables for row in table.rows for cell in row.cells)
    return "\n".join([*(one.text for one in document.paragraphs), *cells])


def least_full_margin_db(path):
    """Of a written plan, read back and summed without the job's own check."""
    on, placed = basis(), grouped(load_inputs(path).own)[0]
    return min(usable_field(on, service_area(on, one).receivers, placed).margin_db.min() for one in placed)


@pytest.fixture
def one(tmp_path):
    rows = [
        ("near", 0, 150, {"channel": 43}),
        ("far", 0, 250, {"channel": 44}),
        ("farther", 0, 350, {"channel": 42}),
    ]
    return listed(tmp_path / "new.csv", ("A", 0, 0)), listed(tmp_path / "old.csv", *rows)


def test_one_requirement_gets_its_channels_ranked(one, cli):
    run = cli("assign", one[0], "--stations", one[1], "--channels", "42-45", "--format", "none", "--json")
    answer = json.loads(run.out)
    assert (run.status, answer["plan"], answer["free"]) == (0, {"A": 45}, [45, 42, 44])
    empty, _, limited, closed = answer["channels"]
    assert (empty["margin_db"], empty["limiting"], empty["affected"]) == (None, None, None)
    assert limited["limiting"] == "far"
    assert limited["greatest_erp_dbw"] > 40
    assert limited["area_km2"] < empty["area_km2"]
    assert (closed["state"], closed["rank"], closed["limiting"]) == ("unavailable", None, "near")
    assert answer["all_land"]
    assert not (one[0].parent / "assign").exists()


def test_a_channel_freed_by_a_declared_pair_ranks_last_and_says_so(one):
    declared = one[0].parent / "declared.csv"
    declared.write_text("kind,first,second\ncompatible,A,near\n", encoding="utf-8")
    answer = t2survey.assign(one[0], stations=one[1], channels="43-44", declarations=declared, formats=())
    last = answer.as_json()["channels"][-1]
    assert (answer.free, last["limiting"], last["declared_compatible"]) == ([44, 43], "near", ("near",))
    assert last["margin_db"] < -3
    alone = t2survey.assign(one[0], stations=one[1], channels="43", declarations=declared, formats=())
    assert "by declaration alone" in alone.conclusion()[0].en


def test_a_plan_prefers_a_clear_channel_and_names_what_rests_on_a_declaration(one):
    declared = one[0].parent / "declared.csv"
    declared.write_text("kind,first,second\ncompatible,A,near\n", encoding="utf-8")

    def planned(channels):
        path = listed(one[0], ("A", 0, 0, {"channels": channels}), ("B", 180, 50, {"channels": "30"}))
        return t2survey.assign(path, stations=one[1], declarations=declared, formats=())

    free, forced = planned("43 45"), planned("43")
    assert (free.plan["A"], free.table["by_declaration"].tolist()) == (45, [False, False])
    assert (forced.plan["A"], forced.table["by_declaration"].tolist()) == (43, [True, False])
    text = "\n".join(map(str, forced.lines()))
    assert "These rest on declarations" in text and "near, margin -" in text
    declared.write_text("kind,first,second\n", encoding="utf-8")
    assert "no_declarations" in [finding.code for finding in planned("45").study.findings]


def test_with_no_existing_stations_the_answer_says_so_first(one):
    answer = t2survey.assign(one[0], channels="30", formats=())
    assert "NO EXISTING STATIONS" in answer.conclusion()[0].en
    assert answer.table["greatest_erp_dbw"].isna().all()


def test_the_files_of_one_requirement_follow_its_last_answer(one):
    out = one[0].parent / "assign"
    t2survey.assign(one[0], stations=one[1], channels="43-44", lang="ru", formats=["docx"])
    text = text_of(out / "channel_ru.docx")
    assert all(
        part in text for part in ("— 44 (658 МГц)", "Недоступные каналы", "не является заключением Бюро")
    )
    for name in ("channel.csv", "channel_notices.txt"):
        assert load_inputs(out / name).own[0].emission.channel.name == "44"
    none = t2survey.assign(one[0], stations=one[1], channels="43", formats=["html"])
    assert (none.plan, list(none.table["state"])) == ({}, ["unavailable"])
    assert not load_inputs(out / "channel.csv").own[0].has_channel
    assert not (out / "channel_notices.txt").exists()


def test_the_demos_gap_filler_has_free_channels_and_affects_its_neighbours(tmp_path):
    for name, text in neighbours.gap_filler_files(World(Options())).items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    answer = t2survey.assign(
        tmp_path / neighbours.REQUIREMENT,
        stations=tmp_path / neighbours.STATIONS,
        borders=tmp_path / neighbours.BORDERS,
        all_land=True,
        formats=(),
    )
    assert answer.free == [24, 26, 23]
    assert answer.table["affected"][0] == "Simulated neighbour 1, Simulated neighbour 2"
    assert answer.study.simulated


def test_a_plan_keeps_what_exists_and_says_what_blocks_the_one_left_out(tmp_path):
    rows = [(name, 120 * at, 30, {"administration": "MDA"}) for at, name in enumerate("ABC")]
    path = listed(
        tmp_path / "list.csv", *rows, ("D", 0, 700, {"administration": "UKR"}), ("X", 0, 0, {"channel": 40})
    )
    answer = t2survey.assign(path, channels="40-42", steps=20, formats=["docx"])
    plain = answer.as_json()
    (left,) = plain["left_out"]
    assert (answer.passes, answer.channels_used, answer.plan["X"], plain["kept"]) == (True, 2, 40, ["X"])
    assert [(one["channel"], one["state"]) for one in left["blocked"]] == [
        (40, "unavailable"),
        (41, "taken"),
        (42, "taken"),
    ]
    assert [answer.plan[name] for one in left["blocked"] for name in one["by"]] == [40, 41, 42]
    assert answer.administrations["placed_percent"].round().tolist() == [67, 100]
    assert "closed by existing stations: 1 (X)" in text_of(tmp_path / "assign/plan_en.docx")
    written = {
        one.id: int(one.emission.channel.name)
        for one in load_inputs(tmp_path / "assign/plan.csv").own
        if one.has_channel
    }
    assert written == answer.plan
    assert load_inputs(tmp_path / "assign/plan_notices_UKR.txt").own[0].emission.channel.name == str(
        answer.plan["D"]
    )
    afresh = t2survey.assign(path, channels="41-44", replan=True, steps=20, formats=())
    assert (afresh.left_out, afresh.channels_used, afresh.lower_bound) == ([], 4, 4)


def test_what_fails_in_sum_is_repaired_or_else_reported(tmp_path, cli):
    path = listed(
        tmp_path / "list.csv", ("A", 0, 0), ("B", 0, 181), ("C", 60, 181), ("D", 120, 181), ("E", 180, 181)
    )
    stuck = t2survey.assign(path, channels="43", steps=20, formats=())
    assert (len(stuck.plan), stuck.passes) == (5, False)
    assert not stuck.as_json()["bands"][0]["proved_best"]
    assert "FAILS THE FINAL CHECK" in cli("assign", path, "--channels", "43", "--format", "none").out
    assert set(stuck.table["id"][stuck.table["state"] == "fails"]) == {
        one["id"] for one in stuck.as_json()["failures"]
    }
    mended = t2survey.assign(path, channels="40-43", steps=20, formats=["html"])
    assert mended.passes
    assert mended.as_json()["bands"][0]["failed_before_repair"] > 0
    assert least_full_margin_db(tmp_path / "assign/plan.csv") > -0.01


def test_bands_are_planned_apart_and_declarations_hold(tmp_path):
    dab = {"system": "T-DAB", "rpc": 4, "channels": "12A-12B"}
    rows = [
        ("A", 0, 0),
        ("B", 0, 40),
        ("C", 0, 900),
        ("V", 0, 20, {"channels": "43, 7"}),
        ("D", 0, 0, dab),
        ("E", 0, 30, dab),
    ]
    path = listed(tmp_path / "list.csv", *((*row[:3], {"channels": "43"} | dict(*row[3:])) for row in rows))
    declared = tmp_path / "declared.csv"
    declared.write_text("declaration,id,other\ncompatible,A,B\nincompatible,C,V\n", encoding="utf-8")
    answer = t2survey.assign(path, declarations=declared, steps=20, formats=())
    assert answer.plan | {"D": 0, "E": 0} == {"A": 43, "B": 43, "C": 43, "V": 7, "D": 0, "E": 0}
    assert {answer.plan["D"], answer.plan["E"]} == {"12A", "12B"}
    assert answer.passes
    assert "A and B are compatible" in str(list(answer.lines()))


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--channels", "21-99"], "--channels: “99” is not a channel"),
        (["--sfn", "none"], "--sfn: No existing station"),
        (["--highest-channel", "3"], "only with --graph"),
        (["--graph", "x.col"], "not both"),
    ],
)
def test_bad_options_are_refused(one, cli, arguments, said):
    run = cli("assign", one[0], *arguments)
    assert (run.status, said in run.err) == (2, True), run.err


@pytest.mark.skipif(not LITHUANIA.exists(), reason="../shared/corpus_planning is absent")
def test_the_lithuanian_assignments_get_a_plan_that_passes(cli, tmp_path):
    """T9."""
    answer = json.loads(cli("assign", LITHUANIA, "--out", tmp_path, "--format", "html", "--json").out)
    (band,) = answer["bands"]
    assert band["conflicts"] == pytest.approx(2386, rel=0.02)
    assert (band["overlaps"], len(band["clique"]), len(answer["plan"])) == (274, 35, 94)
    assert answer["passes"]
    assert len(set(answer["plan"].values())) <= 36
    assert least_full_margin_db(tmp_path / "plan.csv") > -0.01
