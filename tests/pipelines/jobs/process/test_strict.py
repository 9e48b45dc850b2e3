import pytest

from measure.errors import InputError
from pipelines.jobs.process import process
from tests.support.office import codes, row, write_session, write_sweeps

HEADER = "# unit: dBuV\n# rbw_hz: 30000\n"
NARROW = "time,497000000,498000000,499000000\n2026-05-14T09:00:00,30,30,30\n"
UNTIMED = "".join(f"{hz},30\n" for hz in range(493_000_000, 503_000_001, 50_000))


def with_header(header):
    def write(folder):
        write_sweeps(folder / "P.csv", lambda _: 30, header=header)
        return write_session(folder, [row("P", None, traces="P.csv")])

    return write


def with_file(text):
    def write(folder):
        if text is not None:
            (folder / "P.csv").write_text(text, encoding="utf-8")
        return write_session(folder, [row("P", None, traces="P.csv")])

    return write


def with_log(text):
    def write(folder):
        if text is not None:
            (folder / "log.csv").write_text(text, encoding="utf-8")
        return write_session(folder, [row("P")], more='traces = ["log.csv"]')

    return write


FAULTS = {
    "damaged_file": with_file("\0\1\2" * 99),
    "traces_not_found": with_file(None),
    "log_not_found": with_log(None),
    "log_without_times": with_log(f"Frequency (Hz),Level (dBuV)\n{UNTIMED}"),
    "channel_not_spanned": with_file(HEADER + NARROW),
    "unit_not_stated": with_header("# rbw_hz: 30000\n"),
    "uncalibrated": with_header("# unit: dB\n# rbw_hz: 30000\n"),
    "rbw_not_stated": with_header("# unit: dBuV\n"),
    "transducer_unknown": with_header(f"{HEADER}# transducer: HL223\n"),
}


@pytest.mark.parametrize("code", FAULTS)
def test_strict_refuses_each_fault_of_a_data_file_in_its_findings_words_and_keeps_the_results(tmp_path, code):
    results = process(FAULTS[code](tmp_path))
    assert codes(results) & set(FAULTS) == {code}
    with pytest.raises(InputError) as refusal:
        process(tmp_path, strict=True)
    assert refusal.value.cause in [finding.message for finding in results.findings() if finding.code == code]
    assert results.altered_tables() == []


def test_strict_takes_departures_from_the_method(tmp_path):
    write_sweeps(tmp_path / "P.csv", lambda _: 30, count=3)
    assert "few_sweeps" in codes(
        process(write_session(tmp_path, [row("P", None, traces="P.csv")]), strict=True)
    )
