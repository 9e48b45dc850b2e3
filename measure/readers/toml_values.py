"""Text in a settings file that stands for a number, a date or a switch, by what its key takes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from types import UnionType
from typing import Annotated, Any, Literal, TypeAlias, Union, get_args, get_origin

from pydantic import BaseModel

from measure.errors import InputError
from measure.readers import words
from measure.readers.cells import parse_day
from measure.readers.cells.words import yes_or_no
from measure.readers.other_units import other_unit, unit_of_key, with_unit

KeyPath: TypeAlias = tuple[str | int, ...]

_MAYBE_THOUSANDS = re.compile(r"(-?[1-9]\d{0,2}),(\d{3})(?!\d)")
_UNITS_OF = {"cable_loss": ("dB",), "antenna_factor": ("dB", "dB/m"), "lat": ("deg",), "lon": ("deg",)}


def _branches(annotation: Any) -> Iterator[Any]:
    """The types that a key may take."""
    origin, inner = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        yield from _branches(inner[0])
    elif origin in (Union, UnionType):
        for branch in inner:
            yield from _branches(branch)
    elif origin is Literal:
        yield from map(type, inner)
    else:
        yield annotation


def _inside(branches: list[Any], *containers: type) -> list[Any]:
    """The types of the items of a list, or of the values of a table."""
    held = (
        get_args(branch)[-1 if get_origin(branch) is dict else 0]
        for branch in branches
        if get_origin(branch) in containers
    )
    return [branch for annotation in held for branch in _branches(annotation)]


@dataclass(slots=True)
class Meanings:
    """Reads a parsed file against its model, and keeps what it changed and what it could not settle."""

    changed: dict[KeyPath, object] = field(default_factory=dict)
    problems: list[tuple[InputError, KeyPath]] = field(default_factory=list)

    def of(self, written: object, branches: list[Any], path: KeyPath = ()) -> object:
        """The value with each such text replaced. Any other is left for the model to judge."""
        if isinstance(written, list):
            items = _inside(branches, list, tuple)
            return [self.of(item, items, (*path, at)) for at, item in enumerate(written)]
        if isinstance(written, dict):
            return {
                key: self.of(value, _of_key(branches, key), (*path, key)) for key, value in written.items()
            }
        if not isinstance(written, str):
            return written
        try:
            meant = _meant(written.strip(), branches, [part for part in path if isinstance(part, str)])
        except InputError as error:
            self.problems.append((error, path))
            return written
        if meant is None:
            return written
        self.changed[path] = meant
        return meant


def _of_key(branches: list[Any], key: str) -> list[Any]:
    for branch in (*branches, *_inside(branches, list)):
        if isinstance(branch, type) and issubclass(branch, BaseModel) and key in branch.model_fields:
            return list(_branches(branch.model_fields[key].annotation))
    return _inside(branches, dict)


def _meant(text: str, branches: list[Any], keys: list[str]) -> object:
    if date in branches and not re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        return parse_day(text, None)
    if bool in branches and not {float, int, str} & {*filter(lambda kind: isinstance(kind, type), branches)}:
        return yes_or_no(text)
    if float in branches or (int in branches and str not in branches):
        return _number(text, keys, bool(_inside(branches, list)))
    return None


def _number(text: str, keys: list[str], may_be_list: bool) -> float | None:
    """A unit may follow the figure if the key, or the key of its table, is in that unit."""
    key, names = keys[-1], keys[:-3:-1]
    units = [unit for name in names for unit in (*_UNITS_OF.get(name, ()), unit_of_key(name)) if unit]
    if (quantity := with_unit(text)) is None:
        return None
    if quantity[1] and quantity[1] not in units:
        if not units:
            return None
        raise other_unit(text, quantity[0], quantity[1], units[0])
    if may_be_list and re.fullmatch(r"\d+,\d{2,}", text):
        first, second = text.replace(",", "."), f"[{text.replace(',', ', ')}]"
        raise words.TWO_MEANINGS(first=f"{key} = {first}", second=f"{key} = {second}")
    if (
        (marked := _MAYBE_THOUSANDS.match(text))
        and key not in ("lat", "lon")
        and text.count(",") == 1
        and "." not in text
    ):
        whole, rest = marked.groups()
        raise words.TWO_MEANINGS(first=f"{key} = {whole}.{rest}", second=f"{key} = {whole}{rest}")
    return int(quantity[0]) if quantity[0].is_integer() else quantity[0]
