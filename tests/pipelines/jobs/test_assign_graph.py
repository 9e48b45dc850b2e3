import csv
import gzip
import json
import threading

import pytest

import t2survey
from measure.errors import each_error

RING = "c a ring of five\np edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n"
DOMAINS = "DOMAIN,87,21\nDOMAIN,90,20,21,22\nDOMAIN,91,21,22\n"
EXCLUSIONS = "CO,21,21,87,90,91\nADJ+1,21,22,87,90\n"


@pytest.fixture
def write(tmp_path):
    def written(name, content):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return written


def test_the_command_prints_a_channel_for_each_vertex(cli, write):
    run = cli("assign", "--graph", write("ring.col", RING), "--json")
    answer = json.loads(run.out)
    plan = [answer["plan"][name] for name in "12345"]
    assert (run.status, set(plan), answer["lower_bound"], answer["proved_best"]) == (0, {1, 2, 3}, 3, True)
    assert all(plan[at] != plan[at - 1] for at in range(5))


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(RING.encode()),
        RING.replace("\n", "\r\n").encode("utf-16"),
        RING.replace(" ", "\t").replace("\n", " \n\n").upper(),
        RING.replace("edge", "col").strip(),
        RING + "e 2 1\n",
        RING.replace("5 5", "5 10") + "e 2 1\ne 3 2\ne 4 3\ne 5 4\ne 1 5\n",
    ],
)
def test_a_graph_saved_another_way_gives_the_same_plan(write, content):
    assert t2survey.assign_graph(write("a", content)).plan == t2survey.assign_graph(write("b", RING)).plan


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (RING.removesuffix("e 5 1\n"), 2, "Edges declared: 5; found: 4"),
        (RING + "e 1 3\n", 2, "Edges declared: 5; found: 6"),
        (RING.replace("e 5 1", "e 5"), 7, "“e 5” cannot be read"),
        (RING.replace("e 5 1", "e 5 1 3"), 7, "cannot be read"),
        (RING.replace("e 5 1", "e 5 ²"), 7, "cannot be read"),
        (RING.replace("e 5 1", "e 6 1"), 7, "no vertex 6"),
        (RING.replace("e 5 1", "e 5 0"), 7, "no vertex 0"),
        (RING.replace("e 5 1", "e 5 5"), 7, "with itself"),
        (RING + RING, 9, "second graph"),
        ("e 1 2\n", 1, "“p edge” is missing"),
        ("c nothing\n", None, "“p edge” is missing"),
        ("id,lat,lon\n", 1, "cannot be read"),
        ("p edge 99999999 0\n", 1, "number of requirements"),
        (gzip.compress(RING.encode())[:-9], None, "cut short"),
        (DOMAINS, None, "not conflicts"),
        (EXCLUSIONS, None, "need the stations' lists"),
    ],
)
def test_a_faulty_file_is_refused_at_its_line(write, content, line, cause):
    with pytest.raises(t2survey.InputError, match=cause) as refusal:
        t2survey.assign_graph(write("faulty.col", content))
    assert (refusal.value.file.endswith("faulty.col"), refusal.value.line) == (True, line)


def test_an_exclusion_holds_between_its_own_channels_alone(write):
    write("domain.CSV", DOMAINS.replace(",", ";").replace("\n", ";;\r\n"))
    found = t2survey.assign_graph(write("Interference_Paired.csv", EXCLUSIONS).parent)
    assert (found.plan, found.proved_best) == ({"87": 21, "90": 20, "91": 22}, True)


def test_one_left_out_is_shown_with_what_blocks_it(cli, write):
    domains = write("lists.csv", "DOMAIN,87,21\nDOMAIN,88,21\nDOMAIN,90,21,22,40\nDOMAIN,91,40\n")
    graph = write("pairs.csv", EXCLUSIONS + "CO,21,21,88,90,500\nADJ-1,22,21,90,88\n")
    found = t2survey.assign_graph(graph, domains=domains, highest_channel=30)
    assert found.left_out == {"90": {21: ["87", "88"], 22: ["87", "88"]}, "91": {}}
    assert found.table["channel"].isna().tolist() == [False, False, True, True]
    assert found.as_json()["not_planned"] == ["500"]
    run = cli("--lang", "en", "assign", "--graph", graph, "--domains", domains, "--highest-channel", "30")
    assert "Placed: 2 of 4" in run.out
    assert ["90", "22", "87,", "88"] in [line.split() for line in run.out.splitlines()]
    assert "neither planned nor protected: 1 (500)" in run.err


@pytest.mark.parametrize(
    ("exclusions", "domains", "places"),
    [
        (EXCLUSIONS + "CO,21,22,87,90\nADJ+1,x,22,87\nCO,21,21,87,87\nCO,21\n", DOMAINS, [3, 4, 5, 6]),
        (EXCLUSIONS + "CO,21,21,87,90.91\nCO,21,21,,90,91\n", DOMAINS, [3, 4]),
        (EXCLUSIONS + 'CO;21;21;87;1 328\nCO,21,21,87,"1,328"\n"CO","21","21","87","90"\n', DOMAINS, [3, 4]),
        (EXCLUSIONS, DOMAINS + "DOMAIN,87,30\nDOMAIN,5,21-30\nDOMAIN,,21,22\nDOMAIN;1 328\n", [4, 5, 6, 7]),
        (EXCLUSIONS, "DOMAIN,1,21\nDOMAIN,2,21\n", [None]),
    ],
)
def test_every_faulty_row_of_the_fcc_files_is_named(write, exclusions, domains, places):
    with pytest.raises(t2survey.InputError) as refusal:
        t2survey.assign_graph(write("pairs.csv", exclusions), domains=write("lists.csv", domains))
    assert [error.line for error in each_error(refusal.value)] == places


def test_a_plan_that_is_not_proved_best_says_so(write):
    ring = write("ring.col", RING)
    assert "not fewer than 2" in list(t2survey.assign_graph(ring, steps=0).lines())[2].en
    assert "not more than 5" in list(t2survey.assign_graph(ring, steps=0, highest_channel=2).lines())[2].en


def test_the_search_can_be_cancelled(write):
    cancel = threading.Event()
    watching = t2survey.watching(lambda step: step.total and cancel.set(), cancel=cancel)
    with pytest.raises(t2survey.JobCancelled), watching:
        t2survey.assign_graph(write("ring.col", RING))


@pytest.mark.parametrize(("name", "best"), [("r125.5", 36), ("miles500", 20), ("DSJC125.1", 5)])
def test_published_graphs_reach_their_proved_numbers(shared, name, best):
    found = t2survey.assign_graph(shared(f"corpus_planning/dimacs/{name}.col.gz"))
    assert (found.channels_used, found.proved_best, found.left_out) == (best, True, {})


def test_all_the_stations_round_new_york_are_placed(shared):
    folder = shared("corpus_planning/fcc_200")
    plan = t2survey.assign_graph(folder, steps=500).plan
    assert len(plan) == 200
    with gzip.open(folder / "Interference_Paired.csv.gz", "rt", encoding="utf-8") as stream:
        for _, own, other, station, *peers in csv.reader(stream):
            assert plan[station] != int(own) or int(other) not in map(plan.get, peers)
