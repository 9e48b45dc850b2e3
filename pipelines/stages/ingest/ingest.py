"""Reads trace files in batches, and hands each journal row the files that it names."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from measure.errors import InputError
from measure.findings import Check, Finding, damaged_file
from measure.grouping import grouped
from measure.readers.model import Sweeps, TraceFile
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.session.clock import to_utc
from pipelines.session.folder import Session
from pipelines.session.settings.settings import LogInput
from pipelines.stages.ingest.copies import SWEEPS_COPIED, SweepOwners, leave_out_set_aside, listed
from pipelines.stages.ingest.named_files import NamedFiles
from pipelines.stages.ingest.sweeps import Piece, SweepCollector
from pipelines.stages.place import Place
from pipelines.store.cached_reading import CachedReader

READING_TRACES = Text("Reading traces", "Чтение спектров")

TRACES_SHARED = Check(
    "warning",
    "traces_shared",
    "§13б",
    Text(
        "{name} holds the same sweeps as were used for place {other} (line {line}). They count only there.",
        "{name} содержит те же спектры, что использованы для места {other} (строка {line}). Они учтены "
        "только там.",
    ),
    Text("Check the paths in `traces`, and the files.", "Проверьте пути к спектрам и сами файлы."),
)


def read_in_batches(reader: CachedReader, names: Sequence[str]) -> Iterator[TraceFile | InputError]:
    """The value of each file in turn. Only a batch or two are in memory at a time."""
    done = 0
    for values in reader.traces(names):
        done += len(values)
        report_step(READING_TRACES, done, len(names))
        yield from values


def ingest_traces(
    session: Session,
    places: Sequence[Place],
    named: NamedFiles,
    reader: CachedReader,
    collector: SweepCollector,
) -> list[Finding]:
    """Pass on the sweeps of every row that names traces. Rows set aside stay on record, with no findings."""
    files = named.by_row
    findings = [*named.findings, *leave_out_set_aside(places, files)]
    wanted = [(place, name) for place in places for name in files[place.row]]
    owners, copies = SweepOwners[Place](), list[tuple[Place, Place, str]]()
    values = read_in_batches(reader, [name for _, name in wanted])
    for (place, name), value in zip(wanted, values, strict=True):
        found = [damaged_file(value)] if isinstance(value, InputError) else value.findings
        for block in () if isinstance(value, InputError) else value.blocks:
            sweeps, earlier = owners.new_in(block, place, place.signal) if place.counts else (block, [])
            copies += [(place, other, name) for other in earlier]
            if sweeps is not None:
                collector.add(_piece(session, place, name, sweeps, named.by_name.get(name)))
        if place.counts:
            findings += [
                replace(each, where=replace(place.where, file=name, line=each.where.line, sheet=None))
                for each in found
            ]
    return [*findings, *_copy_findings(copies)]


def _piece(session: Session, place: Place, name: str, sweeps: Sweeps, entry: LogInput | None) -> Piece:
    """A file that was found through an entry of `[inputs]` keeps the clock stated there."""
    if entry is None or (entry.timezone is None and entry.clock_offset_s is None):
        return Piece(place.signal, place.setup, place, name, sweeps)
    usual_s = session.setups[place.setup].clock_offset_s
    offset_s = usual_s if entry.clock_offset_s is None else entry.clock_offset_s
    times = to_utc(sweeps.times, sweeps.utc, entry.timezone or session.settings.timezone, offset_s)
    return Piece(
        place.signal, place.setup, place, name, replace(sweeps, times=times, utc=True), corrected=True
    )


def _copy_findings(copies: Sequence[tuple[Place, Place, str]]) -> Iterator[Finding]:
    """Each copied sweep is given as the row that names it, the row that had it first, and its file."""
    for same in grouped(copies, lambda copy: (copy[0].row, copy[1].row)).values():
        (place, other, _), names = same[0], listed([name for *_, name in same])
        if other is place:
            yield SWEEPS_COPIED(place.where, names=names, count=len(same))
        else:
            yield TRACES_SHARED(place.where, name=names, other=other.place, line=other.line)
