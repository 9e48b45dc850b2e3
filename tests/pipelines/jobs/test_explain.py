import json
import math
import re

import pytest

from pipelines.jobs.explain.explain import explain
from pipelines.jobs.process import process
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import MISHAPS, Options
from tests.support.office import processed, radial_rows, row, write_sweeps


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    folder = tmp_path_factory.mktemp("explained")
    write_sweeps(
        folder / "P.csv", lambda n: -70 + n % 5, outside_dbuv=-100, header="# unit: dBm\n# rbw_hz: 30000\n"
    )
    rows = [
        each | {"field_dbuv_m": each["field_dbuv_m"] + n % 3}
        for n, each in enumerate(radial_rows("7", 0, 30))
    ]
    processed(folder, [row("P", None, traces="P.csv", compass_deg=183), *rows], equipment="cable_loss = 2")
    return folder


def sums(text):
    """Each printed `… = arithmetic = result`, as its value by Python and as printed."""
    for line in text.splitlines():
        parts = re.sub(r" (kHz|km|dB\S*)|°", "", line).split(" = ")
        if len(parts) > 2 and re.fullmatch(r"[-+−\d. ()/·^lg]+", parts[-2]):
            arithmetic = (
                parts[-2].replace("−", "-").replace("·", "*").replace("^", "**").replace(" lg", " * lg")
            )
            yield eval(arithmetic, {"lg": math.log10}), float(parts[-1])


@pytest.mark.parametrize(("subject", "count"), [(["P"], 7), (["--radial", "7"], 3)])
def test_every_printed_sum_comes_out(cli, session, subject, count):
    found = list(sums(cli("explain", session, *subject).out))
    assert len(found) >= count
    for computed, printed in found:
        assert computed == pytest.approx(printed, abs=0.02)


def test_a_place_goes_from_file_and_line_to_its_verdict(cli, session):
    text = cli("explain", session, "P", "--sweep", 3).out
    wanted = [
        "journal.csv, line 2",
        "Sweep 3: P.csv, line 6",
        "Ruling R1",
        "App. 4 §1",
        "§12д",
        "§14а",
        "Served: yes",
    ]
    positions = [text.index(words) for words in wanted]
    assert positions == sorted(positions)


def test_json_holds_the_stored_row_and_a_radial_is_found_by_its_id(cli, session):
    (trail,) = json.loads(cli("explain", session, "7", "--json").out)
    assert trail["values"]["r_measured_km"] == process(session)["radials"]["r_measured_km"][0]
    assert any("R10" in step["rulings"] for step in trail["steps"])


def test_an_unknown_place_is_refused_with_the_nearest_ids(cli, session):
    run = cli("explain", session, "7-9")
    assert run.status == 2
    assert "7-7" in run.err


def test_changed_inputs_are_mentioned(tmp_path, cli):
    processed(tmp_path, [row("P")])
    (tmp_path / "calculated.csv").unlink()
    assert "calculated.csv" in cli("explain", tmp_path, "P").err


def test_every_kind_of_row_can_be_explained(tmp_path):
    write_campaign(tmp_path, Options(stations=2, radials=2, zones=4, areas=1, mishaps=MISHAPS, sweeps=3))
    results = process(tmp_path)
    kinds = results["places"].drop_duplicates(["status", "reason", "retry", "area", "served", "sweeps"])
    assert len(kinds) > 7
    for place in kinds.itertuples():
        trails = explain(tmp_path, place.place, station=place.station).trails
        assert place.row in [trail.values["row"] for trail in trails]
        assert all(step.lines for trail in trails for step in trail.steps)
    assert [trail.values["station"] for trail in explain(tmp_path, radial="1").trails] == ["A", "B"]
