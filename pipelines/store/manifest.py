"""`manifest.json`: what a set of results was made from, and what it holds."""

import json
from pathlib import Path
from typing import Any, TypeAlias

from measure.errors import InputError, Refusal
from measure.text import Text

MANIFEST_FILE = "manifest.json"
RESULTS_FORMAT = 1
Manifest: TypeAlias = dict[str, Any]

_DAMAGED = Refusal(
    Text(
        "This is not a manifest of t2survey results, or it is damaged.",
        "Это не манифест результатов t2survey, либо он поврежден.",
    ),
    Text(
        "Move it away and run {command.process} again, or choose another folder.",
        "Уберите этот файл и повторите {command.process} либо укажите другую папку.",
    ),
)
_NEWER = Refusal(
    Text(
        "These results have format {found}; this version of t2survey reads format {known}.",
        "Результаты имеют формат {found}, а эта версия t2survey читает формат {known}.",
    ),
    Text("Install a newer t2survey.", "Установите более новую версию t2survey."),
)


def table_file(name: str) -> str:
    """The file that holds a table."""
    return f"{name}.parquet"


def read_manifest(path: Path) -> Manifest:
    """A manifest of a format that this version can read."""
    try:
        manifest: Manifest = json.loads(path.read_text(encoding="utf-8-sig"))
        found = manifest["format"]
        if found > RESULTS_FORMAT:
            raise _NEWER(found=found, known=RESULTS_FORMAT).at(path)
        whole = isinstance(manifest["inputs"], dict) and all(map(str.isidentifier, manifest["tables"]))
    except InputError:
        raise
    except (ValueError, KeyError, TypeError):
        whole = False
    if not whole:
        raise _DAMAGED().at(path)
    return manifest


def manifest_bytes(manifest: Manifest) -> bytes:
    """A manifest as it is stored."""
    text = json.dumps(manifest, indent=1, ensure_ascii=False, allow_nan=False)
    return f"{text}\n".encode("utf-8", "backslashreplace")
