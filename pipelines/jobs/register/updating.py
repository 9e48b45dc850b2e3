"""Brings a settings file up to date with the register key by key, and leaves every edit as it is."""

import tomllib
from collections import Counter
from collections.abc import Mapping, MutableMapping, Sequence
from dataclasses import dataclass
from typing import Any

import tomlkit
from pydantic import BaseModel, ValidationError
from tomlkit.exceptions import TOMLKitError

from measure.readers.toml_file import parse_toml
from pipelines.session.editing.text_form import TextForm, text_form


@dataclass(frozen=True, slots=True)
class Difference:
    """A key whose value in a file is not the register's. None stands for no value."""

    key: str
    in_file: object
    in_register: object
    updated: bool
    """Whether the file has now been given the register's value."""


def toml_text(keys: Mapping[str, Any]) -> str:
    """Keys as a settings file."""
    return tomlkit.dumps(keys)


def updated(
    data: bytes, name: str, before: str | None, wanted: Mapping[str, Any], model: type[BaseModel]
) -> tuple[bytes, list[Difference]]:
    """The file with each key renewed that still has the value last taken from the register.

    `before` is what the register said last time. A file that it did not write, that is not plain TOML in
    UTF-8, or that the new values would contradict, is only compared.
    """
    if before is not None:
        try:
            document = tomlkit.parse(data.decode("utf-8-sig"))
            differences = _merge(document, tomllib.loads(before), wanted, "", write=True)
            if not any(one.updated for one in differences):
                return data, differences
            text = tomlkit.dumps(document)
            model.model_validate(tomllib.loads(text))
            return (text_form(data) or TextForm()).with_text(text), differences
        except (UnicodeDecodeError, TOMLKitError, tomllib.TOMLDecodeError, ValidationError):
            pass
    return data, _merge(parse_toml(data, name).table, tomllib.loads(before or ""), wanted, "", write=False)


def _plain(value: Any) -> Any:
    return value.unwrap() if hasattr(value, "unwrap") else value


def _is_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(one, Mapping) for one in value)


def _merge(
    own: MutableMapping[str, Any], old: Mapping[str, Any], new: Mapping[str, Any], under: str, write: bool
) -> list[Difference]:
    differences = []
    for key in {**old, **new}:
        here, was, wanted = own.get(key), old.get(key), new.get(key)
        if isinstance(here, MutableMapping) and isinstance(wanted, Mapping):
            differences += _merge(
                here, was if isinstance(was, Mapping) else {}, wanted, f"{under}{key}.", write
            )
        elif isinstance(here, list) and _is_tables(here) and _is_tables(wanted):
            differences += _merge_tables(here, was or [], new[key], under + key, write)
        elif _plain(here) != wanted and (here, wanted) != (None, {}):
            untouched = write and _plain(here) == was
            differences.append(Difference(under + key, _plain(here), wanted, untouched))
            if untouched and wanted is None:
                del own[key]
            elif untouched:
                own[key] = wanted
    return differences


def _merge_tables(
    own: list[Any], old: Sequence[Any], new: Sequence[Any], under: str, write: bool
) -> list[Difference]:
    """Stations and instruments are matched by what they are, wherever they stand in the list."""
    repeated = {
        name for tables in (own, old, new) for name, count in Counter(map(_name, tables)).items() if count > 1
    }

    def by_label(tables: Sequence[Any]) -> dict[str, Any]:
        labelled: dict[str, Any] = {}
        for table in tables:
            tuning = table.get("channel") or table.get("frequency_mhz") or ""
            label = f"{_name(table)} {tuning}".strip() if _name(table) in repeated else _name(table)
            while label in labelled:
                label += "+"
            labelled[label] = table
        return labelled

    here, was, wanted = by_label(own), by_label(old), by_label(new)
    differences = []
    for label in {**was, **wanted}:
        if label in here and label in wanted:
            differences += _merge(here[label], was.get(label, {}), wanted[label], f"{under}[{label}].", write)
        elif label in here or label in wanted:
            found = _plain(here.get(label))
            untouched = write and found == was.get(label)
            differences.append(Difference(f"{under}[{label}]", found, wanted.get(label), untouched))
            if untouched and label in wanted:
                own.append(wanted[label])
            elif untouched:
                del own[next(at for at, table in enumerate(own) if table is here[label])]
    return differences


def _name(table: Mapping[str, Any]) -> str:
    return " ".join(str(table[key]) for key in ("id", "type", "serial") if key in table)
