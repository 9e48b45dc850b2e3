"""Edits of a journal that could not be saved. They wait in the program, whichever screen is open."""

from collections.abc import Callable
from dataclasses import dataclass, field

from measure.errors import InputError
from measure.text import Text
from pipelines.app.page import Page
from pipelines.session.editing.grid import Grid
from pipelines.session.editing.grid_edits import Edited
from pipelines.session.editing.obstacles import Obstacle


@dataclass(frozen=True, slots=True)
class Edit:
    """A change to some rows. It can be made again on another version of the file."""

    rows: list[int]
    make: Callable[[Grid, list[int]], Edited | Obstacle]
    told: Callable[[], Text]
    """Naming a row may take a reading of the whole journal, so it is left until it is needed."""
    keys: tuple[str, ...] = ()
    """The columns that are typed in."""


@dataclass(frozen=True, slots=True, eq=False)
class Unsaved:
    """`seen` is the grid that it was made on, where it may be tried again."""

    edit: Edit
    told: Text
    why: Text | InputError
    seen: Grid | None


@dataclass(slots=True)
class _Waiting:
    edits: list[Unsaved] = field(default_factory=list)


def waiting_edits(page: Page) -> list[Unsaved]:
    """Those of the page's survey, oldest first. Every tab has the same list."""
    return page.window.kept(_Waiting, page.survey).edits


def count_waiting(page: Page) -> int:
    """How many wait in all the surveys, and would be lost with the program."""
    return sum(len(one.edits) for one in page.window.all_kept(_Waiting))
