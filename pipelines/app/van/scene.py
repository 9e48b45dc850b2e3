"""What the screen shows at one moment, and the element that draws it and hears the keys."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, Literal, TypeAlias

from nicegui import ui

from measure.errors import InputError
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.widgets.parts import Tone

Said: TypeAlias = Text | str | InputError
Action: TypeAlias = Callable[[str], Awaitable[None] | object]
"""Called with what has been typed."""


@dataclass(frozen=True, slots=True)
class Say:
    """A paragraph. With a tone it stands in a box."""

    text: Said
    kind: Literal["lead", "text", "small"] = "text"
    tone: Tone | None = None


@dataclass(frozen=True, slots=True)
class Figures:
    """Values side by side, each over its caption."""

    items: Sequence[tuple[Said, Said]]
    kind: Literal["giant", "figures"] = "figures"


@dataclass(frozen=True, slots=True)
class Bar:
    """`share` and `peak` run from 0 to 1. `ticks` are spread evenly under it."""

    share: float
    label: Said
    peak: float | None = None
    ticks: Sequence[Said] = ()
    kind: Literal["meter", "progress"] = "progress"


@dataclass(frozen=True, slots=True)
class Table:
    """Rows of words."""

    headings: Sequence[Said]
    rows: Sequence[Sequence[Said]]
    kind: Literal["table"] = "table"


Block: TypeAlias = Say | Figures | Bar | Table


@dataclass(frozen=True, slots=True)
class Trace:
    """A spectrum in a box of 1000 by 1000, with ticks spread evenly from the top and from the left."""

    points: str
    unit: Said
    levels: Sequence[Said]
    frequencies: Sequence[Said]


@dataclass(frozen=True, slots=True)
class Key:
    """`name` is Enter, Esc or a digit. `if_typed` is its label once the field holds something."""

    name: str
    label: Said
    action: Action
    if_typed: Said | None = None


@dataclass(frozen=True, slots=True)
class Field:
    """A line to type in. With `other`, it narrows `options`, and `other` words an id that is not listed."""

    label: Said
    options: Sequence[tuple[str, Said]] = ()
    other: Said | None = None
    is_exponent: bool = False
    is_prose: bool = False
    value: str = ""


@dataclass(frozen=True, slots=True)
class Scene:
    """The picture and the notes go on the left, and the blocks on the right."""

    name: str
    title: Said
    blocks: Sequence[Block]
    keys: Sequence[Key] = ()
    picture: Literal["map", "none"] | Trace = "map"
    notes: Sequence[Said] = ()
    field: Field | None = None
    aside: Say | None = None
    banner: Said | None = None
    alarm: Said | None = None


class Desk(ui.element, component="desk.js"):
    """The map goes inside it. A press is reported with the ticket of the scene that the user saw."""

    def __init__(self, page: Page, on_press: Callable[[str, str, str], Awaitable[None]]) -> None:
        super().__init__()
        self._page = page
        self._shown: object = None
        self.on("press", lambda event: on_press(*(str(event.args[key]) for key in ("ticket", "key", "text"))))

    def show(self, ticket: str, scene: Scene) -> None:
        """Send it, if anything has changed."""
        if (plain := self._plain(scene) | {"ticket": ticket}) != self._shown:
            self._shown = self.props["scene"] = plain

    def _plain(self, value: Any) -> Any:
        if isinstance(value, InputError):
            return self._page.refusal_text(value)
        if isinstance(value, Text | str):
            return self._page(value)
        if is_dataclass(value):
            names = (each.name for each in fields(value) if each.name != "action")
            return {name: self._plain(getattr(value, name)) for name in names}
        return [self._plain(each) for each in value] if isinstance(value, list | tuple) else value
