"""What all pages of one run share: the opened folder, and the work going on in it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from pipelines.app.work import Jobs
from pipelines.files.confined import confined

Kept = TypeVar("Kept")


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
        return confined(self.root, self.root, str(path))

    def name(self, path: Path) -> str:
        """A path inside the folder, as addresses carry it."""
        return self.inside(path).relative_to(self.root).as_posix()

    def all_kept(self, kind: type[Kept]) -> list[Kept]:
        """Every survey's object of this class."""
        return [one for (own, _), one in self._kept.items() if own is kind]

    def kept(self, kind: type[Kept], folder: Path | None = None) -> Kept:
        """A screen's one object of this class for a survey, which survives reloads and serves every tab."""
        if (kind, folder) not in self._kept:
            self._kept[kind, folder] = kind()
        kept: Kept = self._kept[kind, folder]
        return kept
