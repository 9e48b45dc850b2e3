"""Writes a session's protocols and its report on the licence, unless they still follow from its files."""

import hashlib
import json
from pathlib import Path

from measure.text import Lang, Text
from pipelines.evidence.documents.output import FORMATS
from pipelines.files.atomic import write_whole
from pipelines.files.digests import file_digest
from pipelines.jobs.comply.comply import comply
from pipelines.jobs.comply.result import Compliance
from pipelines.jobs.report import FOLDER, renew_web_page, report
from pipelines.session.folder import Session
from pipelines.store.results import Results
from pipelines.version import __version__

_RECORD = ".batch.json"


def renew_documents(
    session: Session,
    results: Results,
    answer: Compliance | None,
    lang: Lang,
    formats: tuple[str, ...],
    force: bool,
) -> tuple[bool, list[Text]]:
    """Whether any were written, and the notices about them."""
    folder, settings = session.folder / FOLDER, session.source.name
    record = {} if force else _read_record(folder)
    before, notices = dict(record), []
    basis = [__version__, lang, formats, results.manifest["tables"], results.manifest["inputs"]]
    keys = {}
    if answer is not None and set(formats) & set(FORMATS):
        keys["licence"] = _digest([basis, answer.as_json(), file_digest(answer.licence.file)])
    # The web report quotes the licence's verdict, so it comes after that.
    keys["protocols"] = _digest([basis, _stamps(session)])
    stale = [part for part, key in keys.items() if not _is_current(folder, before.get(part), key)]
    for part in stale:
        done = (
            comply(
                settings, answer.licence.file, lang=lang, formats=[one for one in formats if one in FORMATS]
            )
            if part == "licence" and answer is not None
            else report(settings, lang=lang, formats=formats)
        )
        record[part] = [keys[part], *(file.relative_to(folder).as_posix() for file in done.files)]
        notices += done.notices
    if stale == ["licence"] and "html" in formats:
        notices += renew_web_page(settings, results, lang, [folder / one for one in record["protocols"][1:]])
    if stale and folder.is_dir():
        write_whole(folder / _RECORD, json.dumps(record).encode())
    return bool(stale), notices


def _digest(basis: object) -> str:
    return hashlib.sha256(json.dumps(basis, sort_keys=True, default=str).encode()).hexdigest()


def _stamps(session: Session) -> list[tuple[str, int, int]]:
    """The size and time of each file that shapes the documents and is no input of the results."""
    look = session.settings.report
    named = [
        session.path(name)
        for name in (look.letterhead, look.template, *look.base_maps, session.settings.inputs.osm)
        if name
    ]
    files = sorted(path for path in (*named, *(session.folder / "coverage").glob("*")) if path.is_file())
    return [(path.name, path.stat().st_size, path.stat().st_mtime_ns) for path in files]


def _is_current(folder: Path, entry: list[str] | None, key: str) -> bool:
    """An entry is the key that its documents were made from, and then their names."""
    return entry is not None and entry[:1] == [key] and all((folder / name).is_file() for name in entry[1:])


def _read_record(folder: Path) -> dict[str, list[str]]:
    try:
        return {
            part: list(map(str, entry)) for part, entry in json.loads((folder / _RECORD).read_bytes()).items()
        }
    except (OSError, ValueError, AttributeError, TypeError):
        return {}
