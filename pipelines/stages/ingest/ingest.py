"""Reads trace files in batches, and hands each journal row the files that it names."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from measure.errors import InputError
from measure.findings import Check, Finding, damaged_file
from measure.readers.model import TraceFile
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.stages.ingest.sweeps import Piece, SweepCollector
from pipelines.stages.place import Place
from pipelines.store.cached_reading import CachedReader

READING_TRACES = Text("Reading traces", "Чтение спектров")

TRACES_NOT_FOUND = Check(
    "error",
    "traces_not_found",
    "§13б",
    Text("No file matches {traces}.", "Не найдено файлов {traces}."),
    Text(
        "Correct the path in `traces`, or copy the files in.",
        "Исправьте путь к спектрам или скопируйте файлы.",
    ),
)
TRACES_SHARED = Check(
    "warning",
    "traces_shared",
    "§13б",
    Text(
        "{name} holds the same sweeps as were used for place {other} (line {line}).",
        "{name} содержит те же спектры, что использованы для места {other} (строка {line}).",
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


def ingest_traces(places: Sequence[Place], reader: CachedReader, collector: SweepCollector) -> list[Finding]:
    """Pass on the sweeps of every row that names traces. Rows set aside stay on record, with no findings."""
    findings = []
    wanted: list[tuple[Place, str]] = []
    for place in places:
        names = reader.files.find(place.entry.traces) if place.entry.traces else []
        wanted += [(place, name) for name in names]
        if place.entry.traces and not names and place.counts:
            findings.append(TRACES_NOT_FOUND(place.where, traces=place.entry.traces))
    users: dict[tuple[str, str | None], Place] = {}
    values = read_in_batches(reader, [name for _, name in wanted])
    for (place, name), value in zip(wanted, values, strict=True):
        found = [damaged_file(value)] if isinstance(value, InputError) else value.findings
        for sweeps in () if isinstance(value, InputError) else value.blocks:
            collector.add(Piece(place.signal, place.setup, place, name, sweeps))
        if place.counts:
            findings += [
                replace(each, where=replace(place.where, file=name, line=each.where.line)) for each in found
            ]
            other = users.setdefault((place.signal, reader.files.digests.get(name)), place)
            if other is not place and not found:
                findings.append(
                    TRACES_SHARED(place.where, name=place.entry.traces, other=other.place, line=other.line)
                )
    return findings
