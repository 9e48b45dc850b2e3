"""From sweeps and fixes to a place's level and position."""

import math

import duckdb
import pytest

from measure.errors import InputError
from measure.readers import registry
from pipelines.jobs.process import process
from pipelines.store.schemas import SCHEMAS
from tests.support.office import codes, only, processed, row, write_session, write_sweeps

TO_CHANNEL_DB = 10 * math.log10(7.77e6 / (1.065 * 30e3))
TRACED = row("P", None, traces="traces\\P.csv")
UNPLACED = {"place": "P", "traces": "traces/P.csv"}


def write_fixes(folder, hour, day="140526"):
    lines = []
    for second in range(60):
        body = f"GPRMC,{hour:02}00{second:02}.00,A,4706.0000,N,02900.0000,E,0.0,,{day},,,A"
        checksum = 0
        for byte in body.encode():
            checksum ^= byte
        lines.append(f"${body}*{checksum:02X}\n")
    (folder / "drive.nmea").write_text("".join(lines), encoding="ascii")


@pytest.fixture
def flat(tmp_path):
    write_sweeps(tmp_path / "traces" / "P.csv", lambda _: 30)
    return tmp_path


def test_a_flat_channel_is_integrated_and_normalised(flat):
    place = only(processed(flat, [TRACED], equipment="cable_loss = 2\npreamp_gain_db = 10"), "places")
    assert place["e_dbuv_m"] == pytest.approx(30 + TO_CHANNEL_DB + 12 + 2 - 10)
    assert (place["sweeps"], place["sigma_sp_db"], place["channel_type"]) == (30, 0, "gauss")
    assert place["e_norm_dbuv_m"] - place["e_dbuv_m"] == pytest.approx(1.65 * 3)


def test_a_trace_in_field_units_gets_no_antenna_factor(tmp_path):
    write_sweeps(tmp_path / "traces" / "P.csv", lambda _: 30, header="# unit: dBuV/m\n# rbw_hz: 30000\n")
    assert only(processed(tmp_path, [TRACED]), "places")["e_dbuv_m"] == pytest.approx(30 + TO_CHANNEL_DB)


def test_flat_noise_does_not_earn_the_one_place_shortcut(tmp_path):
    write_sweeps(tmp_path / "traces" / "P.csv", lambda _: 30, outside_dbuv=30)
    results = processed(tmp_path, [TRACED | {"radial": "1", "zone": "1"}])
    assert "no_shoulders" in codes(results)
    assert not only(results, "zones")["enough_places"]


def test_another_channels_sweeps_are_rejected(flat):
    settings = write_session(flat, [TRACED]) / "session.toml"
    settings.write_text(settings.read_text(encoding="utf-8").replace("= 24", "= 25"), encoding="utf-8")
    results = process(flat)
    assert only(results, "places")["e_dbuv_m"] is None
    assert only(results, "findings", code="channel_not_spanned")["severity"] == "error"


def test_the_position_is_the_median_fix(flat):
    write_fixes(flat, 9)
    place = only(processed(flat, [UNPLACED], more='gnss = ["*.nmea"]'), "places")
    assert (place["lat"], place["lon"], place["fixes"]) == (pytest.approx(47.1), pytest.approx(29), 59)


def test_a_wrong_timezone_names_the_offset_that_would_match(flat):
    write_fixes(flat, 6)
    results = processed(flat, [UNPLACED], more='gnss = ["*.nmea"]')
    assert only(results, "places")["lat"] is None
    finding = only(results, "findings", code="clock_mismatch")
    assert "+03:00" in finding["message"] + finding["action"]


def test_a_week_rollover_is_corrected_with_a_finding(flat):
    write_fixes(flat, 9, "280906")
    results = processed(flat, [UNPLACED], more='gnss = ["*.nmea"]')
    assert only(results, "places")["lat"] == pytest.approx(47.1)
    assert "gps_week_rollover" in codes(results)


def test_a_damaged_file_is_named_and_the_rest_is_processed_unless_strict(flat):
    (flat / "traces" / "Q.csv").write_bytes(bytes(range(256)))
    results = processed(flat, [TRACED, row("Q", None, traces="traces/Q.csv")])
    assert only(results, "findings", code="damaged_file")["file"] == "traces/Q.csv"
    assert only(results, "places", place="P")["covered"]
    with pytest.raises(InputError, match=r"Q\.csv"):
        process(flat, strict=True)


def test_a_journal_edit_parses_no_trace_again_and_a_changed_trace_is_read_anew(flat, monkeypatch):
    first = only(processed(flat, [TRACED]), "places")
    with monkeypatch.context() as patch:
        patch.setattr(registry, "read_many", lambda *_: pytest.fail("a trace was parsed again"))
        again = only(processed(flat, [TRACED | {"note": "edited"}]), "places")
    assert again == first | {"note": "edited"}
    write_sweeps(flat / "traces" / "P.csv", lambda _: 31)
    assert only(process(flat), "places")["e_dbuv_m"] == pytest.approx(first["e_dbuv_m"] + 1)


def test_every_table_is_stored_and_opens_without_our_code(flat):
    folder = processed(flat, [TRACED]).folder
    counts = {
        name: duckdb.read_parquet(str(folder / f"{name}.parquet")).count("*").fetchall()[0][0]
        for name in SCHEMAS
    }
    assert (counts["sweeps"], counts["spectra"], counts["radials"]) == (30, 30, 0)


@pytest.mark.parametrize(
    ("rows", "parts", "words"),
    [
        ([row("P")], {"equipment": "cable_los = 2"}, ["session.toml", "line", "cable_loss"]),
        ([row("P"), row("P")], {}, ["journal.csv", "line 3", "line 2", "attempt"]),
        ([row("P", station="Z")], {}, ["journal.csv", "line 2", "'Z'"]),
        ([row("P", "high")], {}, ["journal.csv", "line 2", "high"]),
    ],
)
def test_broken_input_is_refused_and_earlier_results_stay(tmp_path, cli, rows, parts, words):
    manifest = processed(tmp_path, [row("P")]).folder / "manifest.json"
    before = manifest.read_bytes()
    run = cli("process", write_session(tmp_path, rows, **parts))
    assert run.status == 2
    assert all(word in run.err for word in words), run.err
    assert manifest.read_bytes() == before
