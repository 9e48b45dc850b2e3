import numpy as np

from tests.support.spectra import GRID_HZ, POINTS, block, codes, levels, read, refusal, rows
from tests.support.trace_layouts import rtl_power, soapy_fftw, tinysa


def test_windows_spellings_of_infinity_are_missing_bins_and_not_levels():
    found = read("2026-05-14, 08:15:00, 545800000, 546300000, 100000, 8, -41, -1.#J, -nan(ind), -inf, -43\n")
    np.testing.assert_equal(found.blocks[0].levels, [[-41, np.nan, np.nan, np.nan, -43]])
    assert (codes(found), found.findings[0].values["bins"]) == (["missing_bins"], 3)


def test_levels_are_uncalibrated_and_the_bin_is_their_bandwidth():
    found = block(rtl_power()).settings
    assert (found.unit, found.unit_written, found.bin_width_hz) == ("dB", None, 50e3)


def test_unfinished_sweep_keeps_the_grid_and_shows_its_hole():
    found = read("".join(rtl_power().splitlines(keepends=True)[:-1]))
    assert np.isnan(found.blocks[0].levels).sum(axis=1).tolist() == [0, 0, POINTS // 3]
    assert codes(found) == ["unfinished_sweep", "missing_bins"]


def test_second_run_with_other_bins_is_another_block():
    second = "2026-05-14, 16:00:00, 600000000, 602000000, 1000000.00, 8, -1, -2, -2\n"
    assert [each.settings.bin_width_hz for each in read(rtl_power() + second).blocks] == [50e3, 1e6]


def test_program_messages_in_the_log_are_passed_over():
    assert codes(read("Found 1 device(s):\nTuner gain set to 20 dB.\n" + rtl_power())) == []


def test_fftw_times_marked_utc_are_utc():
    text = soapy_fftw().replace("soapy_power", "rtl-power-fftw").replace(":30\n", ":30 UTC\n")
    assert block(text).utc and not block(soapy_fftw()).utc


def test_blocks_out_of_order_are_sorted():
    lines = rows("{mhz},{0}", levels()).splitlines(keepends=True)
    found = block("".join(lines[100:] + lines[:100]))
    assert (found.frequency_hz.tolist(), found.levels[0].tolist()) == (GRID_HZ, levels())


def test_overlapping_blocks_keep_the_first_level_with_a_note():
    found = read(rows("{hz},{0}", levels()) + "503000000,-5\n503050000,-6\n")
    assert found.blocks[0].levels[0].tolist() == [*levels(), -6]
    assert codes(found) == ["repeated_frequencies"]


def test_two_column_sweeps_one_after_another_are_separate():
    found = block(rows("{hz} {0}", levels()) + rows("{hz} {0}", levels(1)))
    assert (found.levels.tolist(), found.lines.tolist()) == ([levels(), levels(1)], [1, POINTS + 1])


def test_heading_gives_both_units():
    text = "Частота, кГц;Уровень, дБмкВ/м\n" + "".join(f"{hz // 1000};41,5\n" for hz in GRID_HZ)
    found = block(text.encode("cp1251"))
    assert (found.frequency_hz.tolist(), found.settings.unit) == (GRID_HZ, "dBuV/m")


def test_bare_db_in_a_heading_is_no_unit():
    assert block("MHz,Level (dB)\n" + rows("{mhz},{0}", levels())).settings.unit is None


def test_heading_that_pandas_writes_is_not_a_point():
    assert block("0,1\n" + rows("{mhz},{0}", levels())).frequency_hz.tolist() == GRID_HZ


def test_two_columns_against_time_are_refused_as_zero_span():
    assert "zero-span" in str(refusal("Time (s),Level (dBm)\n" + rows("{index},{0}", levels())))


def test_columns_never_filled_are_not_sweeps():
    assert len(block(tinysa().replace("\n", ",nan\n")).levels) == 3
