import numpy as np
import pytest

from measure.errors import InputError
from measure.readers import registry
from measure.readers.analysers import rs_dat as reader
from measure.readers.analysers import rs_dat_batch
from tests.support.spectra import POINTS, block, codes, levels, raw, read, refusal, rows
from tests.support.trace_layouts import dat_header, dat_trace, rs_dat, rs_dat_spectrogram

BLANK_TRACES = "TRACE 2:\nTrace Mode;BLANK;\nTRACE 3:\nTrace Mode;BLANK;\n"
LAST_ROW = rs_dat().splitlines(keepends=True)[-1]


def test_settings_are_kept_and_the_unit_is_not_the_reference_levels():
    found = block(rs_dat().replace("Level Offset;0.0", "Level Offset;6.5")).settings
    assert (found.unit, found.detector, found.trace_mode) == ("dBm", "rms", "clear_write")
    assert (found.vbw_hz, found.sweep_time_s, found.level_offset_db) == (300e3, 2, 6.5)
    assert (found.transducer, str(found.day), found.simulated) == (None, "2026-05-14", True)


@pytest.mark.parametrize(
    ("written", "name"), [("ON;", "ON"), ("HL223;Cable;;;", "HL223, Cable"), (";;;;", None)]
)
def test_applied_transducer_is_reported(written, name):
    assert block(rs_dat().replace("Transducer;OFF;", f"Transducer;{written}")).settings.transducer == name


def test_latin_1_micro_sign_is_read():
    assert block(rs_dat().replace("y-Unit;dBm", "y-Unit;dBµV/m").encode("latin-1")).settings.unit == "dBuV/m"


def test_watts_become_dbm():
    watts = [10 ** (level / 10 - 3) for level in levels()]
    found = block(dat_header().replace(";dBm", ";W") + f"Values;{POINTS};\n" + rows("{hz};{0:.9E}", watts))
    assert (found.settings.unit, found.settings.unit_written) == ("dBm", "W")
    np.testing.assert_allclose(found.levels[0], levels(), atol=1e-6)


def test_current_is_refused_by_its_unit():
    error = refusal(rs_dat().replace("y-Unit;dBm", "y-Unit;dBµA"))
    assert "dBµA" in str(error) and error.line == 14


def test_autopeak_gives_its_maximum():
    text = (
        dat_header()
        + f"Detector;AUTOPEAK;\nValues;{POINTS};\n"
        + rows("{hz};{0};{1}", levels(), levels(0, -9))
    )
    assert block(text).levels[0].tolist() == levels()


def test_rms_clear_write_trace_is_chosen_among_several():
    found = read(
        dat_header() + dat_trace(1, "RMS", "MAXHOLD") + dat_trace(2, "MAXPEAK") + dat_trace(3, sweep=7)
    )
    assert found.blocks[0].levels[0].tolist() == levels(7)
    assert (found.parallel_traces, codes(found)) == (3, ["trace_chosen"])


def test_windows_without_a_spectrum_are_passed_over():
    table = "Window;1;Marker Table\nValues;1;\n1;498000000;-70;Normal\nWindow;2;Frequency Sweep\n"
    assert block(dat_header() + table + dat_trace() + BLANK_TRACES).levels[0].tolist() == levels()


def test_export_without_its_header_leaves_the_settings_unknown():
    found = block(dat_trace()).settings
    assert (found.unit, found.rbw_hz, found.detector) == (None, None, "rms")


def test_scans_with_different_rbws_give_none():
    found = read(dat_header() + "Scan 1:\nRBW;9000;Hz\nScan 2:\nRBW;120000;Hz\n" + dat_trace())
    assert (found.blocks[0].settings.rbw_hz, codes(found)) == (None, ["several_rbws"])


def test_zero_span_is_refused_by_name():
    assert "zero-span" in str(refusal(rs_dat().replace("x-Unit;Hz", "x-Unit;s")))


def test_only_blank_traces_are_refused():
    assert "blank" in str(refusal(dat_header() + BLANK_TRACES))


def test_cut_in_the_last_level_is_refused_though_the_count_is_right():
    assert refusal(rs_dat()[: -len("1.750;\n")]).line == 18 + POINTS


def test_spectrogram_that_lacks_a_frame_is_refused():
    assert "3 frames, but 2" in str(refusal(rs_dat_spectrogram().rpartition("Frame;")[0]))


ODD_FILES = [
    rs_dat(1).replace("\n", "\r\n"),
    rs_dat(2).replace(".", ",").replace("14,May", "14.May"),
    rs_dat(3) + BLANK_TRACES,
    rs_dat(4) + dat_trace(2, "SAMPLE"),
    rs_dat(5).rstrip(),
    rs_dat(6)[:-6],
    rs_dat().removesuffix(LAST_ROW),
    rs_dat() + LAST_ROW.replace("503", "504"),
    rs_dat(7).replace("\n50", "\n60"),
    rs_dat(8).replace("\n493050000;", "\n493050001;"),
    rs_dat().replace(LAST_ROW, "503000000;nan;\n"),
    rs_dat().replace(LAST_ROW, "503000000;;\n"),
    rs_dat().replace(LAST_ROW, "503000000;9.91E37;\n"),
    rs_dat().replace(LAST_ROW, "493000000;-90;\n"),
    rs_dat().replace(LAST_ROW, "503000000;-9x;\n"),
    rs_dat().replace("y-Unit;dBm", "y-Unit;dBW"),
    rs_dat().replace("Mode;ANALYZER", "Mode;Receiver").replace("RBW;30000", "RBW;9000"),
    rs_dat_spectrogram(),
]


def outcome(value):
    if isinstance(value, InputError):
        return value.cause, value.line
    (found,) = value.blocks
    arrays = found.frequency_hz, found.levels, found.times, found.lines
    return [array.tobytes() for array in arrays], found.settings, value.parallel_traces, value.findings


def alone(file):
    try:
        return reader.read(file)
    except InputError as error:
        return error


def test_batch_gives_exactly_what_reading_each_file_gives():
    files = [raw(text) for text in [rs_dat(), *ODD_FILES, rs_dat(9)]]
    assert list(map(outcome, rs_dat_batch.read_many(files))) == [outcome(alone(file)) for file in files]


def test_row_moved_into_the_next_file_does_not_pass_in_a_batch():
    moved = rs_dat().replace(f"Values;{POINTS};\n", f"Values;{POINTS};\n{LAST_ROW}")
    values = rs_dat_batch.read_many([raw(rs_dat().removesuffix(LAST_ROW)), raw(moved)])
    assert [type(value) for value in values] == [InputError, InputError]


def test_alike_files_share_their_grid_and_settings():
    texts = rs_dat(), rs_dat(1).replace("Ref Level;80", "Ref Level;70")
    first, second = (value.blocks[0] for value in registry.read_many(list(map(raw, texts)), "traces"))
    assert first.frequency_hz is second.frequency_hz
    assert first.settings is second.settings
