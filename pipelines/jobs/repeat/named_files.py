"""The files that settings and a licence name: which are copied, and how the rest are reached."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from measure.readers.toml_file import written_path
from measure.readers.toml_values import KeyPath
from pipelines.files.inputs import InputFiles, resolved
from pipelines.reports.links import path_from
from pipelines.session.editing.settings_text import SettingsText

_CHAIN = ("antenna_factor", "cable_loss", "preamp_gain_db")
SETTINGS_PATHS = (
    *(f"{table}.{key}" for table in ("equipment", "setups.*") for key in _CHAIN),
    *(
        f"{table}.{key}"
        for table in ("stations", "prediction.interferers")
        for key in ("pattern", "calculated_boundary", "calculated_boundary.*")
    ),
    *(f"prediction.{key}" for key in ("curves", "terrain", "land_cover", "settlements")),
    *(f"report.{key}" for key in ("letterhead", "template", "base_map")),
    "inputs.areas",
    "inputs.osm",
    "method.profile",
)
"""`*` stands for any key, and a list for each of its entries."""
MAYBE_PATHS = ("capture.analyser.profile", "capture.receiver.profile", "prediction.figures")
"""These may name what the program ships."""
LICENCE_PATHS = ("territory", "settlements", "census", "population_raster", "stations.pattern")
_SIDECARS = frozenset(
    [
        ".shx",
        ".dbf",
        ".prj",
        ".cpg",
        ".qix",
        ".hdr",
        ".tfw",
        ".tifw",
        ".pgw",
        ".pngw",
        ".jgw",
        ".jpgw",
        ".wld",
        ".aux.xml",
        ".xml",
        ".ovr",
        ".mid",
        ".dat",
        ".map",
        ".id",
        ".ind",
        ".az",
        ".el",
    ]
)


def strings_at(value: object, pattern: Sequence[str], path: KeyPath = ()) -> Iterator[tuple[KeyPath, str]]:
    """Each text that stands at a pattern of keys, with its own path."""
    if isinstance(value, list):
        for index, one in enumerate(value):
            yield from strings_at(one, pattern, (*path, index))
    elif isinstance(value, dict) and pattern:
        for key in value if pattern[0] == "*" else value.keys() & {pattern[0]}:
            yield from strings_at(value[key], pattern[1:], (*path, key))
    elif isinstance(value, str) and value.strip() and not pattern:
        yield path, value


@dataclass(slots=True)
class Carrier:
    """Gathers the files to copy from `source` to `target`. Nothing at or under `barred` is copied."""

    source: Path
    target: Path
    barred: set[Path]
    copies: dict[Path, None] = field(default_factory=dict)
    shared: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)

    def carried(self, text: SettingsText, patterns: Sequence[str], needed: bool = True) -> SettingsText:
        """The text, with each path as it must be written in the new folder."""
        for pattern in patterns:
            for key, written in list(strings_at(text.table, pattern.split("."))):
                if (new := self.carry(written, needed)) != written_path(written):
                    text = text.set(key, new)
        return text

    def carry(self, written: str, needed: bool = True) -> str:
        """Note the files of one path, folder or mask, and give what leads to them from the new folder."""
        name = written_path(written)
        whole = Path(os.path.normpath(self.source / name))
        found = [
            Path(os.path.normpath(resolved(self.source, one))) for one in InputFiles(self.source).find(name)
        ]
        if not found:
            if not needed or name.lstrip("+-").replace(",", "").replace(".", "").isdecimal():
                return name
            self.missing.append(name)
        if whole.is_relative_to(self.source) and not self._is_barred(whole):
            self.copies |= {
                part: None for path in found for part in _with_sidecars(path) if not self._is_barred(part)
            }
            return (
                whole.relative_to(self.source).as_posix()
                if Path(name).is_absolute() or ".." in name
                else name
            )
        self.shared += [name] * bool(found)
        return name if Path(name).is_absolute() else path_from(self.target, whole)

    def _is_barred(self, path: Path) -> bool:
        return not path.is_relative_to(self.source) or not self.barred.isdisjoint([path, *path.parents])


def _with_sidecars(path: Path) -> Iterator[Path]:
    """A shapefile, a raster or a pattern may come with files of the same stem."""
    yield path
    for ending in sorted(_SIDECARS):
        for name in (path.stem + ending, path.stem + ending.upper(), path.name + ending):
            if (beside := path.with_name(name)).is_file():
                yield beside
                break
