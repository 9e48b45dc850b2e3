"""R&S FSH and FPH handhelds, as CSV: `key,value,unit` rows, a trace, and perhaps a spectrogram."""

import re

from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.readers.analysers import assemble, clock
from measure.readers.analysers.numbers import EXPORT_AGAIN
from measure.readers.analysers.sheet import Keys, Sheet, on_line
from measure.readers.analysers.vocabulary import describe, hertz_in, in_use
from measure.readers.model import Sweeps, TraceFile, TraceSettings
from measure.readers.registry import RawFile
from measure.text import Text

SPECTROGRAM_CUT = Check(
    "warning",
    "spectrogram_cut",
    "§7",
    Text(
        "The spectrogram has {found} of the trace's {points} frequencies and ends at {stop:g} MHz.",
        "В спектрограмме только {found} из {points} частот трассы, она заканчивается на {stop:g} МГц.",
    ),
    Text("The file is cut short: export it again.", "Файл оборван: экспортируйте его заново."),
)
_SIGNATURE = re.compile(
    r'^"?(?:Name"?[,;\t]"?Sweep|Instrument"?[,;\t]"?(?:FSH|FPH|FSC|FPC|ZVH|ZPH))', re.MULTILINE
)
_HEADING = r"(?:freq[a-z]*|time)\.? ?\["
_BRACKETED = re.compile(r"\[(.*)\]")
_NO_LEVELS = Text("The heading names no column of levels.", "В заголовке нет столбца уровней.")


def sniff(file: RawFile) -> bool:
    return _SIGNATURE.search(file.head) is not None


def _unit_in(heading: str) -> str:
    bracketed = _BRACKETED.search(heading)
    return bracketed[1] if bracketed else ""


def _axes(sheet: Sheet, heading: int, keys: Keys) -> tuple[float, TraceSettings]:
    """Hertz in one unit of the first column, and the settings in the unit of the second."""
    transducers = [in_use(keys.text(f"{rank} transducer")) for rank in ("primary", "secondary")]
    with on_line(heading + 1):
        hertz = hertz_in(_unit_in(sheet.cell(heading)))
        if not sheet.cell(heading, 1):
            raise InputError(_NO_LEVELS, EXPORT_AGAIN)
        return hertz, describe(
            _unit_in(sheet.cell(heading, 1)),
            keys.text("trace detector"),
            keys.text("trace mode"),
            rbw_hz=keys.positive("rbw"),
            vbw_hz=keys.positive("vbw"),
            sweep_time_s=keys.positive("swt"),
            level_offset_db=keys.number("ref offset"),
            transducer=", ".join(filter(None, transducers)) or None,
            impedance_ohm=next(
                (ohm for ohm in (50.0, 75.0) if f"{ohm:g}" in (keys.text("rf input") or "")), None
            ),
            instrument=keys.text("instrument"),
        )


def _month_first(sheet: Sheet, time: str) -> bool | None:
    """The PC's locale writes the dates. Only the US one has both commas and `AM` or `PM`."""
    return None if sheet.delimiter != ";" and re.search("[AP]M", time) else False


def _spectrogram(sheet: Sheet, start: int, keys: Keys) -> Sweeps:
    """One row for each frequency and one column for each sweep."""
    heading = sheet.require(_HEADING, "Frequency [Hz]", start)
    hertz, settings = _axes(sheet, heading, keys)
    with on_line(start + 1):
        times = [clock.moment(cell, _month_first(sheet, cell)) for cell in sheet.cells(start)[1:]]
        if not times:
            raise InputError(_NO_LEVELS, EXPORT_AGAIN)
    rows = sheet.rows(heading + 1, sheet.end, len(times) + 1)
    frequency_hz = assemble.in_hertz(rows.values[:, 0], hertz)
    return assemble.sweeps(frequency_hz, rows.values[:, 1:].T, settings, rows.line, times)


def read(file: RawFile) -> TraceFile:
    """A spectrogram's sweeps are used in place of the single trace, which only repeats the screen."""
    sheet = Sheet(file)
    heading = sheet.require(_HEADING, "Frequency [Hz]")
    keys = sheet.keys(0, heading)
    hertz, settings = _axes(sheet, heading, keys)
    findings: list[Finding] = []
    time = None
    if (day := keys.text("date")) and (time_of_day := keys.text("time")):
        with on_line(keys.line("date")):
            time = clock.moment(f"{day} {time_of_day}", _month_first(sheet, time_of_day))
        findings += clock.doubts(day, time, keys.line("date"))
    spectrogram = sheet.find(r"timestamp \(absolute", heading)
    rows = sheet.rows(heading + 1, spectrogram)
    assemble.check_span(rows, keys.positive("span"), hertz)
    traces = assemble.column_traces(rows, [settings], hertz, time)
    if spectrogram < sheet.end:
        traces.append(_spectrogram(sheet, spectrogram, keys))
        grid_hz, points = traces[-1].frequency_hz, len(rows.values)
        if len(grid_hz) < points:
            stop = float(grid_hz[-1]) / 1e6
            findings.append(
                SPECTROGRAM_CUT(Where(line=sheet.end), found=len(grid_hz), points=points, stop=stop)
            )
    return assemble.export_file(traces, findings)
