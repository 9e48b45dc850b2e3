from datetime import UTC, datetime

import numpy as np
import pytest

from measure.readers.analysers.plain import header_text, sweep_text
from measure.readers.model import TraceSettings
from tests.support.spectra import block, codes, read, refusal
from tests.support.trace_layouts import plain

HEAD = "# unit: dBuV\n# rbw_hz: 30000\ntime,497000000,498000000,499000000\n"
FIRST = "2026-05-12T09:00:00+03:00,41.20,41.35,40.10\n"
SECOND = "2026-05-12T09:00:02+03:00,42.20,42.35,41.10\n"


def test_what_is_written_is_read_back():
    settings = TraceSettings(
        "dBuV/m", "dBuV/m", 30e3, 3e5, 2.0, "quasi_peak", "quasi_peak", "max_hold", -1.5, "HL223",
        75.0, 976.562, "Rohde&Schwarz,FSV-7,1,3.4", simulated=True,
    )  # fmt: skip
    time, grid_hz = datetime(2026, 5, 12, 6, 0, 0, 250_000, UTC), np.array([493014492.754, 498e6])
    found = block(header_text(settings, grid_hz, True) + sweep_text(time, np.array([41.2, np.nan]), 63.5))
    assert (found.settings, found.utc, found.times[0].item()) == (settings, True, time.replace(tzinfo=None))
    np.testing.assert_equal(
        (found.frequency_hz, found.levels, found.channel_power), (grid_hz, [[41.2, np.nan]], [63.5])
    )


def test_sweeps_keep_their_lines_and_offsets_become_utc():
    found = block(HEAD + FIRST + "\n# a remark\n" + SECOND)
    assert (found.lines.tolist(), str(found.times[1]), found.utc) == (
        [4, 7],
        "2026-05-12T06:00:02.000000",
        True,
    )


def test_times_without_an_offset_stay_apart_from_utc():
    blocks = read(HEAD + FIRST + SECOND.replace("+03:00", "")).blocks
    assert [(each.utc, each.times[0].item().hour, each.levels[0, 0]) for each in blocks] == [
        (True, 6, 41.2),
        (False, 9, 42.2),
    ]


def test_silent_file_leaves_unit_and_rbw_unknown():
    assert block(HEAD.splitlines()[-1] + "\n" + FIRST).settings == TraceSettings()


def test_file_saved_by_russian_excel_is_read():
    text = (
        'Место 7;;;\r\n"# Unit: дБмкВ";;;\r\n# RBW: 30 кГц;;;\r\nВремя;497 000 000;4,98E+08;499000000\r\n'
        "12.05.2026 9:00:00;41,2;−41,35;40\r\n;;;\r\n"
    )
    found = block(text.replace("−", "-").encode("cp1251"))
    assert (found.settings.unit, found.settings.rbw_hz) == ("dBuV", 30e3)
    assert (found.frequency_hz.tolist(), found.levels.tolist()) == (
        [497e6, 498e6, 499e6],
        [[41.2, -41.35, 40]],
    )


def test_new_header_starts_a_new_block():
    first, second = read(HEAD + FIRST + "# unit: dBm\ntime,505000000,506000000\n,-70,-71\n").blocks
    assert (first.settings.unit, second.settings.unit, second.settings.rbw_hz) == ("dBuV", "dBm", 30e3)
    assert second.frequency_hz.tolist() == [505e6, 506e6] and np.isnat(second.times[0])


@pytest.mark.parametrize("padding", ["", "\0" * 50])
def test_torn_last_line_is_dropped_with_a_finding_wherever_it_broke(padding):
    for kept in range(1, len(SECOND) - 1):
        found = read(HEAD + FIRST + SECOND[:kept] + padding)
        assert (len(found.blocks[0].levels), codes(found), found.findings[0].where.line) == (
            1,
            ["torn_line"],
            5,
        )


def test_damaged_line_costs_only_itself():
    found = read(HEAD + FIRST[:30] + FIRST + SECOND)
    assert (found.blocks[0].lines.tolist(), codes(found)) == ([5], ["damaged_file"])
    assert found.findings[0].where.line == 4


def test_unquoted_decimal_commas_between_commas_are_refused():
    assert "6 values where 3" in str(refusal(HEAD + FIRST.replace(".", ",")))


def test_empty_cell_is_a_missing_bin():
    found = read(HEAD + FIRST.replace("41.35", ""))
    assert np.isnan(found.blocks[0].levels[0]).tolist() == [False, True, False]
    assert codes(found) == ["missing_bins"]


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("dBuV", "percent", 1, "percent"),
        ("30000\n", "30,000\n", 2, "thousands"),
        ("30000\n", "wide\n", 2, "wide"),
        ("30000\n", "-30000\n", 2, "-30000"),
        ("000000", "", 3, "not in hertz"),
        ("2026-05-12T09:00:00+03:00", "05/06/2026 09:00:00", 4, "ambiguous"),
        (FIRST, "", 3, "no complete sweep"),
    ],
)
def test_bad_file_is_refused_with_line_and_cause(old, new, line, cause):
    error = refusal((HEAD + FIRST).replace(old, new))
    assert (error.file, error.line) == ("trace", line) and cause in str(error)


def test_frequencies_rounded_by_a_spreadsheet_are_named():
    lines = plain().split("\n")
    lines[4] = "time," + ",".join(f"{int(hz):.2E}" for hz in lines[4].split(",")[1:])
    assert "spreadsheet" in str(refusal("\n".join(lines)))


def test_long_log_is_one_block_in_order():
    head, _, sweep = plain().rstrip().rpartition("\n")
    found = block(head + "\n" + f"{sweep}\n" * 2500)
    assert found.lines.tolist() == list(range(6, 2508))
    assert (found.levels[2:] == found.levels[2]).all()
