"""What is particular to one maker's export."""

import pytest

from measure.readers.analysers import assemble, sheet
from tests.support import trace_layouts as layout
from tests.support.spectra import block, codes, levels, read, refusal, rows


def time_of(text):
    return str(block(text).times[0].item())


@pytest.mark.parametrize(
    ("text", "transducer"),
    [
        (layout.rs_handheld().replace("Primary Transducer,- - -", "Primary Transducer,HE300"), "HE300"),
        (layout.fieldfox().replace("! CORRECTION ", "! CORRECTION On"), "On"),
        (layout.n9343().replace("Corrections,OFF", "Corrections,ON"), "Correction1"),
        (layout.rs_handheld(), None),
        (layout.fieldfox(), None),
        (layout.n9343(), None),
    ],
    ids=range(6),
)
def test_transducer_is_reported_only_where_the_analyser_applied_it(text, transducer):
    assert block(text).settings.transducer == transducer


@pytest.mark.parametrize(
    ("write", "old", "new"),
    [
        (layout.rs_handheld, "Frequency [Hz]", "Time [s]"),
        (layout.fieldfox, "FREQ UNIT Hz", "TIME UNIT s"),
        (layout.xseries, "Units,Hz", "Units,s"),
        (layout.esa, "\nHz,", "\nSec,"),
        (layout.n9340, "Frequency(Hz)", "Time(s)"),
        (layout.siglent, "Impedance", "X Axis Units,s\nImpedance"),
        (layout.anritsu, "SPAN=10.0", "SPAN=0.0"),
        (layout.rigol, "Hz", "us"),
        (layout.tektronix, "493000000,Hz", "0,s"),
    ],
)
def test_zero_span_is_refused_by_name(write, old, new):
    error = refusal(write().replace(old, new))
    assert "zero-span" in str(error) and error.line


def test_one_repeated_frequency_is_zero_span_too():
    assert "zero-span" in str(refusal("Trace1,\nFreq,,Amp,,\n" + rows("498000000,Hz,{0},dBm,", levels())))


def test_handheld_in_a_spanish_locale_has_the_day_first_and_says_so():
    text = layout.rs_handheld().replace(",", ";").replace("5/14/2026", "05/06/2026")
    text = text.replace("3:20:30 PM", "12:53:36 a.\u00a0m.")
    assert (time_of(text), codes(read(text))) == ("2026-06-05 00:53:36", ["date_order"])


def test_handheld_saved_by_a_spreadsheet_may_gain_a_first_line():
    text = "Column1,Column2,,,,\n" + layout.rs_handheld().lstrip("\ufeff").replace("\n", ",\n")
    assert block(text).levels[0].tolist() == levels()


def test_handheld_keeps_its_75_ohm_input():
    assert block(layout.rs_handheld().replace("50 Ω", "75 Ω RAZ")).settings.impedance_ohm == 75


def test_n9343c_has_the_month_first_despite_the_dots():
    assert time_of(layout.n9343().replace("05.14.2026", "05.06.2026")) == "2026-05-06 15:20:30"


def test_average_detector_is_rms_only_when_it_averages_power():
    assert block(layout.xseries()).settings.detector == "rms"
    assert block(layout.xseries().replace("Power(RMS)", "LogPower(Video)")).settings.detector == "average"


def test_emi_filter_is_a_finding():
    assert codes(read(layout.xseries().replace("3dB", "6dB"))) == ["six_db_filter"]


def test_external_gain_counts_as_an_offset():
    assert block(layout.xseries().replace("Gain,0", "Gain,20")).settings.level_offset_db == -20


def test_blank_traces_are_not_counted():
    assert {read(write()).parallel_traces for write in (layout.xseries, layout.esa, layout.fieldfox)} == {1}


def test_fieldfox_network_analyser_trace_is_refused():
    assert "S11" in str(refusal(layout.fieldfox().replace("SA Blank,SA Clear-Write", "S11,S21")))


def test_siglent_trace_after_the_first_may_suit_better():
    second = "Trace Type,Clear Write\nTrace Data\n" + rows("{hz},{0}", levels(5))
    text = layout.siglent().replace("Clear Write", "Max Hold").replace("Trace Type,Blank\n", second)
    assert block(text).levels[0].tolist() == levels(5)


def test_siglent_sweep_time_has_no_known_unit():
    assert block(layout.siglent()).settings.sweep_time_s is None


def test_anritsu_unit_code_other_than_zero_is_not_guessed():
    assert block(layout.anritsu().replace("\nUNITS=0", "\nUNITS=3")).settings.unit is None


def test_anritsu_with_a_garbled_header_has_no_time():
    assert time_of(b"\x01\xfe<ANR\n" + layout.anritsu().partition("\n\n")[2].encode()) == "None"


def test_anritsu_selected_antenna_is_a_finding():
    assert codes(read(layout.anritsu().replace("ANTENNA=0", "ANTENNA=7"))) == ["antenna_selected"]


def test_rigol_traces_side_by_side_or_one_below_another_are_counted():
    beside = "Trace1,,,,Trace2,\nFreq,,Amp,,Freq,,Amp,,\n" + rows(
        "{hz},Hz,{0},dBm,{hz},Hz,{0},dBm,", levels()
    )
    assert read(beside).parallel_traces == read(layout.rigol() * 2).parallel_traces == 2


def test_rigol_unit_that_changes_is_refused():
    assert refusal(layout.rigol() + "504000000,Hz,20.00,dBuV,\n").line == 204


def test_tektronix_detector_is_that_of_the_exported_scan():
    assert block(layout.tektronix_emc()).settings.detector_written == "PlusPeak"
    assert block(layout.tektronix_emc().replace("Scan1", "Scan2")).settings.detector == "quasi_peak"


def test_tti_offset_counts_only_when_it_is_on():
    assert block(layout.tti()).settings.level_offset_db is None
    assert block(layout.tti().replace("Offset: Off", "Offset: On")).settings.level_offset_db == -10


def test_rf_explorer_keeps_milliseconds():
    assert time_of(layout.rf_explorer_many().replace("\t.000", "\t.475")) == "2026-05-14 15:20:30.475000"


@pytest.mark.parametrize(("module", "limit"), [(sheet, "MAX_LINES"), (assemble, "MAX_POINTS")])
def test_file_past_a_limit_is_refused(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 100)
    assert "more than 100" in str(refusal(layout.siglent()))
