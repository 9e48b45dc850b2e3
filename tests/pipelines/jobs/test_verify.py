import json
import os
import shutil

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from pipelines.files.digests import file_digest
from pipelines.jobs.process import process
from pipelines.jobs.verify.verify import verify
from pipelines.store.results import Change
from tests.support.office import processed, radial_rows, row, write_sweeps


@pytest.fixture
def session(tmp_path):
    folder = tmp_path / "session"
    for name in "ab":
        write_sweeps(folder / "P" / f"{name}.csv", lambda _: 30, count=15)
    processed(folder, [row("P", None, traces="P"), *radial_rows("1", 0, 30)])
    return folder


def edit_manifest(session, change):
    path = session / "results" / "manifest.json"
    manifest = json.loads(path.read_bytes())
    change(manifest)
    path.write_text(json.dumps(manifest), encoding="utf-8")


def test_untouched_results_verify_wherever_they_are_moved_and_nothing_is_written(session, tmp_path, cli):
    moved = shutil.move(session, tmp_path / "архив 2026")
    before = {path: path.stat().st_mtime_ns for path in moved.rglob("*")}
    run = cli("verify", moved)
    assert (run.status, run.out[:8]) == (0, "Verified")
    assert {path: path.stat().st_mtime_ns for path in moved.rglob("*")} == before


def test_the_same_inputs_give_the_same_bytes(session, tmp_path):
    assert process(session, tmp_path / "cold").manifest["tables"] == process(session).manifest["tables"]


def test_an_edit_that_keeps_size_and_date_is_named_with_its_results(session, cli):
    path = session / "P" / "a.csv"
    before = path.stat()
    path.write_bytes(path.read_bytes().replace(b",30,30", b",40,40"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert path.stat().st_size == before.st_size
    run = cli("verify", session, "--json")
    answer = json.loads(run.out)
    assert (run.status, answer["inputs"]) == (1, [{"kind": "changed", "file": "P/a.csv"}])
    changed = {(each["table"], each["column"]) for each in answer["differences"]}
    assert {("places", "e_dbuv_m"), ("sweeps", "u_dbuv"), ("spectra", "levels")} <= changed
    assert "place P, station A; e_dbuv_m: stored" in cli("verify", session).out


def test_missing_and_added_files_are_named(session):
    (session / "P" / "a.csv").rename(session / "P" / "c.csv")
    assert verify(session).inputs == [Change("missing", "P/a.csv"), Change("added", "P/c.csv")]


def test_a_missing_journal_is_an_answer_and_not_a_refusal(session, cli):
    (session / "journal.csv").unlink()
    run = cli("verify", session)
    assert run.status == 1
    assert "missing: journal.csv" in run.out


def test_a_forged_table_is_found_though_its_digest_was_forged_too(session):
    path = session / "results" / "radials.parquet"
    table = pq.read_table(path)
    pq.write_table(table.set_column(table.column_names.index("n"), "n", pa.array([3.0])), path)
    assert verify(session).tables == [Change("changed", "radials.parquet")]
    edit_manifest(session, lambda manifest: manifest["tables"]["radials"].update(sha256=file_digest(path)))
    (difference,) = verify(session).differences
    assert (difference.row, difference.column, difference.stored) == ("signal 1, station A, radial 1", "n", 3)


def test_a_setting_forged_in_the_manifest_is_found(session):
    edit_manifest(session, lambda manifest: manifest["settings"]["protocol"].update(owner="Another"))
    assert [each.row for each in verify(session).differences] == ["settings.protocol.owner"]


def test_a_lost_or_damaged_table_is_named(session):
    (session / "results" / "zones.parquet").unlink()
    (session / "results" / "places.parquet").write_bytes(b"PAR1")
    assert set(verify(session).tables) == {
        Change("missing", "zones.parquet"),
        Change("changed", "places.parquet"),
    }


@pytest.mark.parametrize(("factor", "verified"), [(1 + 1e-12, True), (1 + 1e-7, False)])
def test_only_a_difference_in_the_last_bits_passes_for_the_same_radius(session, factor, verified):
    path = session / "results" / "radials.parquet"
    table = pq.read_table(path)
    radius_km = pa.array([table["r_measured_km"][0].as_py() * factor])
    path.unlink()
    pq.write_table(
        table.set_column(table.column_names.index("r_measured_km"), "r_measured_km", radius_km), path
    )
    edit_manifest(session, lambda manifest: manifest["tables"]["radials"].update(sha256=file_digest(path)))
    assert verify(session).ok is verified
