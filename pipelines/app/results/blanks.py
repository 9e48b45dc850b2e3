"""Which field of the set-up fills each blank of a protocol."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from measure.text import Text


def blank_fields(
    blanks: Iterable[tuple[Text, str]], settings: Mapping[str, Any]
) -> Iterator[tuple[Text, str]]:
    """Each blank with its field's key, such as `stations[2].name`. A list with no entry is named itself."""
    seen = Counter[str]()
    for what, key in blanks:
        fields = _lacking(key, settings) or [key]
        yield what, fields[min(seen[key], len(fields) - 1)]
        seen[key] += 1


def _lacking(key: str, settings: Mapping[str, Any]) -> list[str]:
    """The empty fields of a list's entries that a blank's key stands for."""
    table, _, name = key.rpartition(".")
    table, names = (key, ["number", "date"]) if key == "protocol.assignments" else (table, [name])
    entries: Any = settings
    for part in table.split("."):
        entries = entries.get(part) if isinstance(entries, Mapping) else None
    listed = entries if isinstance(entries, list | tuple) else ()
    return [
        f"{table}[{at}].{one}" for at, entry in enumerate(listed, 1) for one in names if not entry.get(one)
    ]
