"""Files that a user hands over, and their way into a folder: never over a file that is there."""

import filecmp
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path, PurePosixPath

from measure.errors import Refusal
from measure.file_errors import file_error
from measure.text import Text
from pipelines.files.inputs import resolved

_FORBIDDEN = re.compile(r'[<>:"|?*\x00-\x1f]')
_DEVICE = re.compile(r"(?i)^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))")
_LINKED = Refusal(
    Text("This is a link to another place.", "Это ссылка на другое место."),
    Text("Copy the files there yourself.", "Скопируйте файлы туда самостоятельно."),
)


@dataclass(frozen=True, slots=True)
class Arrival:
    """`name` is the user's own, with the folder that was dropped. `path` is a passing copy."""

    name: str
    path: Path


def portable_name(written: str) -> str:
    """A relative path that leads only downward, and that Windows can hold."""
    parts = (_FORBIDDEN.sub("_", part).strip(". ") for part in re.split(r"[/\\]", written))
    return "/".join(_DEVICE.sub("_", part) for part in parts if part) or "_"


def keep(folder: Path, arrival: Arrival) -> str:
    """Move a file in, as `name (2)` and so on where another has its name. Gives the name used."""
    return keep_together(folder, [arrival])[0]


def keep_together(folder: Path, arrivals: Sequence[Arrival]) -> list[str]:
    """The same for files that must keep one stem, as a shapefile's do. A very copy is not added again."""
    try:
        names = next(
            names
            for names in zip(*(_numbered(one.name) for one in arrivals), strict=False)
            if all(_has_room(resolved(folder, name), one) for name, one in zip(names, arrivals, strict=True))
        )
        paths = [resolved(folder, name) for name in names]
        for path, arrival in zip(paths, arrivals, strict=True):
            if not path.resolve().is_relative_to(folder.resolve()):
                raise _LINKED().at(path.parent)
            if not path.exists():
                _move(arrival.path, path)
    except OSError as error:
        raise file_error(error, arrivals[0].name) from error
    return [path.relative_to(folder).as_posix() for path in paths]


def _numbered(name: str) -> Iterator[str]:
    yield name
    suffix = ".osm.pbf" if name.endswith(".osm.pbf") else PurePosixPath(name).suffix
    yield from (f"{name.removesuffix(suffix)} ({number}){suffix}" for number in count(2))


def _has_room(path: Path, arrival: Arrival) -> bool:
    return not path.exists() or (path.is_file() and filecmp.cmp(path, arrival.path, shallow=False))


def _move(source: Path, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch(exist_ok=False)
    try:
        source.replace(path)
    except OSError:
        path.unlink(missing_ok=True)
        raise
