import json
import os
import platform
import shutil
import sysconfig
import unicodedata
from importlib import metadata

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import shapely

from pipelines.files.digests import file_digest
from pipelines.jobs.process import process
from pipelines.jobs.verify.closeness import Closeness
from pipelines.jobs.verify.differences import Difference
from pipelines.jobs.verify.result import Verification
from pipelines.jobs.verify.verify import verify
from pipelines.store.results import Change
from pipelines.version import __version__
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


def forge(session, name, column, change):
    """Change a table's first value, and its digest to match."""
    path = session / "results" / f"{name}.parquet"
    table = pq.read_table(path)
    first, *rest = table[column].to_pylist()
    field = table.schema.field(column)
    path.unlink()
    cells = pa.array([change(first), *rest], field.type)
    pq.write_table(table.set_column(table.column_names.index(column), field, cells), path)
    edit_manifest(session, lambda manifest: manifest["tables"][name].update(sha256=file_digest(path)))


def as_if_stored_with_another_numpy(session):
    edit_manifest(session, lambda manifest: manifest["environment"]["libraries"].update(numpy="1.0.0"))


def test_the_manifest_names_python_the_system_and_the_libraries(session):
    found = json.loads((session / "results" / "manifest.json").read_bytes())["environment"]
    assert (found["python"], found["system"]) == (platform.python_version(), sysconfig.get_platform())
    for name in ("numpy", "rasterio", "shapely"):
        assert found["libraries"][name] == metadata.version(name)


def test_a_difference_too_small_to_print_verifies_with_a_remark(session, cli):
    as_if_stored_with_another_numpy(session)
    forge(session, "radials", "r_measured_km", lambda km: km + 1e-6)
    run = cli("verify", session, "--json")
    answer = json.loads(run.out)
    assert (run.status, answer["differences"], answer["causes"]) == (0, [], [])
    assert answer["program"] == [{"name": "numpy", "stored": "1.0.0", "running": metadata.version("numpy")}]
    assert answer["negligible"] == [
        {"table": "radials", "column": "r_measured_km", "count": 1, "largest": pytest.approx(1e-6)}
    ]
    assert "меньше точности печати: 1" in cli("--lang", "ru", "verify", session).out


def test_a_changed_value_is_put_down_to_what_has_changed(session):
    def why():
        found = verify(session)
        assert not found.ok
        return found.causes, list(found.lines())[-2].en

    forge(session, "radials", "r_measured_km", lambda km: km + 0.01)
    causes, line = why()
    assert causes == ["tampered"]
    assert "edited together with their manifest" in line
    as_if_stored_with_another_numpy(session)
    causes, line = why()
    assert causes == ["program"]
    assert "numpy 1.0.0 → " in line
    edit_manifest(session, lambda manifest: manifest.pop("environment"))
    assert why()[0] == ["unknown"]
    (session / "P" / "a.csv").unlink()
    assert why()[0] == ["input"]


def test_another_library_excuses_neither_a_damaged_table_nor_an_edited_setting(session):
    as_if_stored_with_another_numpy(session)
    edit_manifest(session, lambda manifest: manifest["settings"].update(name="Another"))
    (session / "results" / "places.parquet").write_bytes(b"PAR1")
    assert verify(session).causes == ["tampered"]


@pytest.mark.parametrize(
    ("column", "was", "now", "agree"),
    [
        ("r_measured_km", 30.1234, 30.12341, True),
        ("r_measured_km", 30.1231, 30.1234, False),
        ("r_measured_km", 30.125 - 1e-13, 30.125 + 1e-13, False),
        ("percent_served", 94.5 - 1e-9, 94.5 + 1e-9, False),
        ("lat", 47.1234561, 47.1234563, False),
        ("covered", True, False, False),
        ("places", 3, 4, False),
        ("r_measured_km", None, 0.0, False),
        ("values", '{"above_m": 0.1836904802}', '{"above_m": 0.1836904803}', True),
        ("values", '{"above_m": 0.18}', '{"above_m": 0.19}', False),
        ("message", "0.18 m", "0.19 m", False),
    ],
)
def test_a_verdict_or_a_printed_figure_is_never_too_small_a_change(column, was, now, agree):
    assert Closeness(other_program=True).agree("findings", column, was, now) is agree


@pytest.mark.parametrize(
    ("other", "agree"),
    [
        ("POLYGON ((1 1, 1 0, 0 0, 0 1, 1 1))", True),
        ("MULTIPOLYGON (((0 0, 0.5 0, 1 0, 1 1, 0 1, 0 0)))", True),
        ("POLYGON ((0 0, 1 0, 1 1.00001, 0 1, 0 0))", False),
        ("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0), (0.4 0.4, 0.4 0.40001, 0.40001 0.4, 0.4 0.4))", False),
        ("LINESTRING (0 0, 1 0, 1 1, 0 1, 0 0)", False),
    ],
)
def test_a_shape_is_its_ground_and_not_its_list_of_vertices(other, agree):
    shapes = shapely.box(0, 0, 1, 1).wkb, shapely.from_wkt(other).wkb
    assert Closeness(other_program=True).agree("squares", "geometry", *shapes) is agree


def test_the_last_bits_of_another_processor_are_not_called_tampering():
    assert Closeness(other_program=False).agree("zones", "spread_m", 0.4321, 0.4321 + 3e-9)
    astride = Difference("places", "place P", "changed", "e_dbuv_m", 58.25 - 1e-14, 58.25 + 1e-14)
    found = Verification([], [], [astride], None, 1, __version__, environment_recorded=True)
    assert (found.ok, found.causes) == (False, ["rounding"])
    assert "stored 58.249999999999993, recomputed 58.250000000000007" in list(found.lines())[1].en


def test_names_in_another_case_or_unicode_form_are_the_same_files(session):
    (session / "P" / "b.csv").rename(session / "P" / "й.csv")
    process(session)
    (session / "P" / "й.csv").rename(session / "P" / unicodedata.normalize("NFD", "й.csv"))
    (session / "P" / "a.csv").rename(session / "P" / "A.CSV")
    found = verify(session)
    assert (found.inputs, found.differences, found.ok) == ([], [], True)


def test_changed_line_endings_are_a_changed_file_and_are_named_as_such(session):
    path = session / "P" / "a.csv"
    data = path.read_bytes()
    path.write_bytes(data.replace(b"\r\n", b"\n") if b"\r\n" in data else data.replace(b"\n", b"\r\n"))
    found = verify(session)
    assert (found.causes, found.line_endings, found.differences) == (["input"], ["P/a.csv"], [])
