"""`recheck`: a finished protocol's stated results against those that its own data give."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from measure.findings import distinct
from measure.text import Lang, Text
from pipelines.answers.parameters import parse_position
from pipelines.evidence.documents.output import FORMATS, Output
from pipelines.jobs.recheck import words
from pipelines.jobs.recheck.areas import check_areas
from pipelines.jobs.recheck.document import read_protocol
from pipelines.jobs.recheck.given import LONE, Supplied, gather
from pipelines.jobs.recheck.items import Position
from pipelines.jobs.recheck.ledger import Ledger
from pipelines.jobs.recheck.printed import Span
from pipelines.jobs.recheck.radials import check_radials
from pipelines.jobs.recheck.report import report_document
from pipelines.jobs.recheck.result import Recheck
from pipelines.session.folder import open_session

_Point = str | tuple[float, float]
_HALF_A_SECOND_DEG = 0.5 / 3600
"""A station's position is commonly registered to a second of arc."""


def recheck(
    protocol: str | Path,
    *,
    session: str | Path | None = None,
    signal: str | None = None,
    station: str | Sequence[str] | Mapping[str, _Point] | None = None,
    e_med_dbuv_m: float | None = None,
    channel: int | str | None = None,
    frequency_mhz: float | None = None,
    modulation: str | None = None,
    code_rate: str | None = None,
    pilot_pattern: str | None = None,
    fft: str | None = None,
    extended: bool | None = None,
    ldpc_bits: int | None = None,
    location_percent: float | None = None,
    out: str | Path | None = None,
    lang: Lang | Sequence[Lang] = "en",
    formats: Sequence[str] = FORMATS,
) -> Recheck:
    """Recompute a finished protocol from its own data, and write a report for its author.

    What the document states is used first, then the arguments, then the session.

    Args:
        protocol: An XLSX or DOCX protocol on any form of App. 6, in Russian or English.
        session: A session folder that gives the stations, the mode and the calculated boundary.
        signal: The session's signal, where the document's channel does not tell it.
        station: The station as `"LAT,LON"`; for an SFN, each as `"ID=LAT,LON"`, or positions by id. WGS84.
        e_med_dbuv_m: The threshold, in place of a mode.
        channel: The channel's number.
        frequency_mhz: The centre frequency, in place of a channel.
        modulation: Such as `64-QAM`.
        code_rate: Such as `4/5`.
        pilot_pattern: `PP1` to `PP8`.
        fft: Such as `32k`.
        extended: Whether the carrier mode is extended. If it is not known, either is allowed for.
        ldpc_bits: 64800 or 16200.
        location_percent: The percentage of locations; 95 where nothing states it.
        out: The report's folder. By default, the protocol's own.
        lang: The report's language, or several.
        formats: Any of `docx`, `pdf`, `html` and `xlsx`. With none, no report is written.

    Raises:
        InputError: The file holds no table of results, or none of its results can be checked.
    """
    path = Path(protocol)
    output = Output.checked(path.parent if out is None else out, lang, formats)
    mode = {
        "channel": channel,
        "frequency_mhz": frequency_mhz,
        "modulation": modulation,
        "code_rate": code_rate,
        "pilot_pattern": pilot_pattern,
        "fft": fft,
        "extended": extended,
        "ldpc_bits": ldpc_bits,
    }
    supplied = Supplied(
        None if session is None else open_session(session),
        signal,
        _stations(station or ()),
        {key: value for key, value in mode.items() if value is not None},
        location_percent,
        e_med_dbuv_m,
    )
    answer = _checked(path, supplied)
    files, notices = output.write([], f"recheck_{path.stem}", lambda one: report_document(answer, one))
    return replace(answer, files=files, notices=notices)


def _stations(station: str | Sequence[str] | Mapping[str, _Point]) -> dict[str, Position]:
    if not isinstance(station, Mapping):
        parts = (one.rpartition("=") for one in ([station] if isinstance(station, str) else station))
        station = {name.strip() or LONE: point for name, _, point in parts}
    return {
        name: Position(
            *(Span.around(degrees, _HALF_A_SECOND_DEG) for degrees in parse_position(point, "--station"))
        )
        for name, point in station.items()
    }


def _checked(path: Path, supplied: Supplied) -> Recheck:
    protocol = read_protocol(path)
    ledger = Ledger(strict=protocol.is_ours)
    given = gather(protocol, supplied, ledger)
    check_radials(protocol, given, ledger)
    check_areas(protocol, given, ledger)
    if not set(ledger.checked) - {"threshold"} and not ledger.differences:
        why = Text.joined(dict.fromkeys(one.why for one in ledger.not_checked), " ")
        raise words.NOTHING_CHECKED(why=why).at(protocol.name)
    for code, cells in protocol.stated.items():
        ledger.skip(code, words.NOT_RECOMPUTED, [cell for cell in cells if cell.where not in ledger.seen])
    ledger.skip("column", words.UNKNOWN_HEADING, protocol.unread)
    ledger.skip("table" if protocol.is_ours else "summary", words.UNKNOWN_HEADING, protocol.summaries)
    ledger.skip("table", words.UNKNOWN_HEADING, protocol.other_tables)
    ledger.skip("conclusion", words.IN_WORDS, protocol.conclusions)
    for code in protocol.absent:
        ledger.skip(code, words.NO_SUCH_COLUMN)
    departures = [
        replace(one, where=replace(one.where, signal=None, station=one.where.station or None))
        for one in ledger.departures
    ]
    return Recheck(
        path,
        protocol.forms,
        ledger.differences,
        distinct(departures),
        ledger.not_checked,
        dict(ledger.checked),
        given.sources,
    )
