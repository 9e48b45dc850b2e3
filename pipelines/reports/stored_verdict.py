"""A licence's verdict as `comply` leaves it for `report`, and whether it still follows from the files."""

import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure.errors import InputError
from measure.file_errors import file_error
from measure.text import Text
from pipelines.files.atomic import write_whole
from pipelines.files.digests import file_digest
from pipelines.reports.links import path_from
from pipelines.store.results import Results, open_results
from pipelines.version import __version__

_SUFFIX = ".verdict"
_SHAPEFILE_PARTS = (".dbf", ".prj", ".cpg")


@dataclass(frozen=True, slots=True)
class StoredVerdict:
    """`signals` are those of the reported session that were judged. `others` name the other sessions."""

    verdict: str
    sentence: Text
    signals: list[str]
    others: list[str]
    documents: list[Path]


def origin_of(results: Results) -> dict[str, object]:
    """What tells these results, as this version reads them, from any others."""
    tables = {name: table["sha256"] for name, table in results.manifest["tables"].items()}
    return {"product_version": __version__, "inputs": results.manifest["inputs_digest"], "tables": tables}


def store_verdict(
    stem: str,
    verdict: str,
    sentence: Text,
    judged: Sequence[tuple[Results, list[str]]],
    inputs: Iterable[Path],
    documents: Sequence[Path],
) -> None:
    """Note a verdict beside its documents, with each session's results and signals, and the files read."""
    folder = documents[0].parent
    record = {
        "verdict": verdict,
        "sentence": {"en": sentence.en, "ru": sentence.ru},
        "sessions": [
            {
                "folder": path_from(folder, results.session_folder),
                "results": path_from(folder, results.folder),
                "origin": origin_of(results),
                "signals": signals,
            }
            for results, signals in judged
        ],
        "inputs": {path_from(folder, path): file_digest(path) for path in with_parts(inputs)},
        "documents": [path.name for path in documents],
    }
    path = folder / f".{stem}{_SUFFIX}"
    try:
        write_whole(path, json.dumps(record).encode())
    except OSError as error:
        raise file_error(error, path) from error


def stored_verdicts(results: Results, folders: Iterable[Path]) -> list[StoredVerdict]:
    """The verdicts in these folders that were given on these results, with no file changed since."""
    found: dict[str, StoredVerdict] = {}
    for path in (path for folder in folders for path in sorted(folder.glob(f".*{_SUFFIX}"))):
        try:
            verdict = _if_current(json.loads(path.read_bytes()), path.parent, results)
        except (OSError, ValueError, LookupError, TypeError, AttributeError, InputError):
            continue  # What cannot be checked is not shown.
        if verdict:
            found.setdefault(path.name, verdict)
    return list(found.values())


def verdict_documents(folder: Path) -> set[Path]:
    """The documents of every verdict noted in a folder, current or not."""
    found: set[Path] = set()
    for path in folder.glob(f".*{_SUFFIX}"):
        with suppress(OSError, ValueError, LookupError, TypeError):
            found |= {folder / name for name in json.loads(path.read_bytes())["documents"]}
    return found


def _if_current(record: dict[str, Any], folder: Path, results: Results) -> StoredVerdict | None:
    own = next((one for one in record["sessions"] if one["origin"] == origin_of(results)), None)
    if own is None or any(file_digest(folder / name) != known for name, known in record["inputs"].items()):
        return None
    others = [one for one in record["sessions"] if one is not own]
    for one in others:
        stored = open_results(folder / one["folder"], folder / one["results"])
        if origin_of(stored) != one["origin"] or stored.staleness():
            return None
    return StoredVerdict(
        record["verdict"],
        Text(**record["sentence"]),
        own["signals"],
        [(folder / one["folder"]).resolve().name for one in others],
        [path for name in record["documents"] if (path := folder / name).is_file()],
    )


def with_parts(paths: Iterable[Path]) -> Iterator[Path]:
    """Each file, a shapefile with those that hold its fields and its coordinate system."""
    for path in paths:
        parts = map(path.with_suffix, _SHAPEFILE_PARTS if path.suffix.lower() == ".shp" else ())
        yield from filter(Path.is_file, [path, *parts, *(sorted(path.iterdir()) if path.is_dir() else ())])
