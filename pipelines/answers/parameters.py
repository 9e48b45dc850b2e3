"""Refusals of a command's parameters, named as the command line spells them."""

from collections.abc import Iterable

from measure.errors import InputError
from measure.readers.cells import parse_coordinate
from measure.text import Text

_NEEDED = Text("This value is needed.", "Это значение обязательно.")
_GIVE = Text("Give {options}.", "Укажите {options}.")
_OR = Text(" or ", " или ")
_RANGE = Text("{value} is not possible here.", "Значение {value} здесь невозможно.")
_WITHIN = Text("Give a value from {low} to {high}.", "Укажите значение от {low} до {high}.")
_BOTH = Text("These say the same thing in two ways.", "Эти параметры задают одно и то же.")
_KEEP_ONE = Text("Keep one.", "Оставьте один.")
_NO_CHOICE = Text("“{value}” is not known.", "Значение «{value}» неизвестно.")


def option(name: str) -> str:
    """A parameter as the command line spells it."""
    return f"--{name.replace('_', '-')}"


def needed(*names: str) -> InputError:
    """The refusal of a call that gives none of these parameters."""
    options = [option(name) for name in names]
    return InputError(
        _NEEDED, _GIVE(options=Text(_OR.en.join(options), _OR.ru.join(options))), key=options[0]
    )


def check_range(low: float, high: float, **values: float | None) -> None:
    """Refuse any of the named values that is given and lies outside a range."""
    for name, value in values.items():
        if value is not None and not low <= value <= high:
            mend = _WITHIN(low=float(low), high=float(high))
            raise InputError(_RANGE(value=float(value)), mend, key=option(name))


def check_choice(name: str, value: str, choices: Iterable[str]) -> None:
    """Refuse a word that is not among the choices."""
    if value not in choices:
        raise InputError(_NO_CHOICE(value=value), _GIVE(options=", ".join(choices)), key=option(name))


def at_most_one(**values: object) -> None:
    """Refuse parameters that exclude each other."""
    given = [option(name) for name, value in values.items() if value is not None]
    if len(given) > 1:
        raise InputError(_BOTH, _KEEP_ONE, key=", ".join(given))


_BAD_POINT = (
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
    raise InputError(_BAD_POINT[0](text=text), _BAD_POINT[1], key=key)
