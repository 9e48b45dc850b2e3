"""Checks of a job's parameters."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches
from functools import wraps
from typing import ParamSpec, TypeVar

from measure.errors import InputError, Refusal
from measure.readers.cells import parse_coordinate
from measure.readers.words import KNOWN, NEAREST, UNKNOWN
from measure.spelling import option
from measure.text import Lang, Text

_GIVE = Text("Give {options}.", "Укажите {options}.")
Given = ParamSpec("Given")
Answer = TypeVar("Answer")

_NEEDED = Refusal(Text("This value is needed.", "Это значение обязательно."), _GIVE)
_OR = Text(" or ", " или ")
_RANGE = Text("{value} is not possible here.", "Значение {value} здесь невозможно.")
_WITHIN = Text("Give a value from {low} to {high}.", "Укажите значение от {low} до {high}.")
_BOTH = Refusal(
    Text("These say the same thing in two ways.", "Эти параметры задают одно и то же."),
    Text("Keep one.", "Оставьте один."),
)
_NO_CHOICE = Refusal(Text("“{value}” is not known.", "Значение «{value}» неизвестно."), _GIVE)


class UnknownParameterError(InputError, TypeError):
    """A keyword that a job does not take. Its caller may be handing on a user's settings."""


def refusing_unknown_keywords(job: Callable[Given, Answer]) -> Callable[Given, Answer]:
    """The same job, refusing an unknown keyword as a settings file does, with the nearest known one."""
    known = list(inspect.signature(job).parameters)

    @wraps(job)
    def checked(*arguments: Given.args, **keywords: Given.kwargs) -> Answer:
        for name in (name for name in keywords if name not in known):
            nearest = get_close_matches(name, known, 1)
            mend = NEAREST(nearest=nearest[0]) if nearest else KNOWN(known=", ".join(known))
            raise UnknownParameterError(UNKNOWN, mend, key=name)
        return job(*arguments, **keywords)

    return checked


def parameter_key(name: str) -> str:
    """A parameter as the key of an `InputError`."""
    return f"--{name.replace('_', '-')}"


def needed(*names: str) -> InputError:
    """The refusal of a call that gives none of these parameters."""
    either = Text.joined([part for name in names for part in (_OR, option(name))][1:], "")
    return _NEEDED(options=either).at(key=parameter_key(names[0]))


def check_range(low: float, high: float, **values: float | None) -> None:
    """Refuse any of the named values that is given and lies outside a range."""
    for name, value in values.items():
        if value is not None and not low <= value <= high:
            mend = _WITHIN(low=float(low), high=float(high))
            raise InputError(_RANGE(value=float(value)), mend, key=parameter_key(name))


def check_choice(name: str, value: str, choices: Iterable[str]) -> None:
    """Refuse a word that is not among the choices."""
    if value not in choices:
        raise _NO_CHOICE(value=value, options=", ".join(choices)).at(key=parameter_key(name))


def checked_langs(lang: Lang | Sequence[Lang]) -> tuple[Lang, ...]:
    """One language or several, each once. An unknown one is refused."""
    langs = (lang,) if isinstance(lang, str) else tuple(dict.fromkeys(lang))
    for one in langs:
        check_choice("lang", one, ("ru", "en"))
    return langs


def checked_formats(formats: Sequence[str], choices: Sequence[str]) -> tuple[str, ...]:
    """Each format once, whether listed or joined by commas. One not among the choices is refused."""
    given = [formats] if isinstance(formats, str) else formats
    suffixes = tuple(dict.fromkeys(part.strip().lower() for one in given for part in one.split(",")))
    for suffix in suffixes:
        check_choice("format", suffix, choices)
    return suffixes


def at_most_one(**values: object) -> None:
    """Refuse parameters that exclude each other."""
    given = [parameter_key(name) for name, value in values.items() if value is not None]
    if len(given) > 1:
        raise _BOTH().at(key=", ".join(given))


_BAD_POINT = Refusal(
    Text("{text!r} is not a position.", "{text!r} — не координаты точки."),
    Text(
        "Give the latitude, then the longitude, as 47.05,29.35 or 47,05;29,35.",
        "Укажите широту, затем долготу: 47.05,29.35 или 47,05;29,35.",
    ),
)


def parse_position(given: str | tuple[float, float], key: str) -> tuple[float, float]:
    """Latitude and longitude, parted by the first of `;`, `, `, `,` or a space that gives two."""
    text = given if isinstance(given, str) else f"{given[0]:.9f};{given[1]:.9f}"
    for separator in (";", ", ", ",", None):
        if len(parts := text.strip().split(separator)) == 2:
            try:
                lat, lon = (
                    parse_coordinate(parts[0].strip(), "lat"),
                    parse_coordinate(parts[1].strip(), "lon"),
                )
            except InputError as error:
                raise error.at(key=key) from None
            if lat is not None and lon is not None:
                return lat, lon
    raise _BAD_POINT(text=text).at(key=key)
