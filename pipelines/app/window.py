"""What all pages of one run share: the opened folder, and the work going on in it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Any, TypeVar

from measure.errors import Refusal
from measure.text import Text
from pipelines.app.work import Jobs

Kept = TypeVar("Kept")

_OUTSIDE = Refusal(
    Text("This lies outside the opened folder.", "Это находится вне открытой папки."),
    Text("Copy it into {root}.", "Скопируйте это в папку {root}."),
)


@dataclass(eq=False)
class Window:
    """`root` is resolved. `prefix` begins every address, and holds the token."""

    root: Path
    prefix: str
    close: Callable[[], None]
    jobs: Jobs = field(default_factory=Jobs)
    on_close: list[Callable[[], None]] = field(default_factory=list)
    """Called as the server stops, so that a thread of a screen's own can end safely."""
    _kept: dict[tuple[type, Path | None], Any] = field(default_factory=dict)

    def inside(self, path: str | Path) -> Path:
        """A path from the root, with its links followed. It is refused unless it lies in the folder."""
        # Windows would contact the server of a network path merely to resolve it.
        foreign = PureWindowsPath(path).drive and not Path(path).is_relative_to(self.root)
        if not foreign and "\0" not in str(path):
            found = (self.root / path).resolve()
            if found.is_relative_to(self.root):
                return found
        raise _OUTSIDE(root=str(self.root)).at(path)

    def name(self, path: Path) -> str:
        """A path inside the folder, as addresses carry it."""
        return self.inside(path).relative_to(self.root).as_posix()

    def kept(self, kind: type[Kept], folder: Path | None = None) -> Kept:
        """A screen's one object of this class for a survey, which survives reloads and serves every tab."""
        if (kind, folder) not in self._kept:
            self._kept[kind, folder] = kind()
        kept: Kept = self._kept[kind, folder]
        return kept
