"""What a file can be to a survey, and the key that says so."""

import glob
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from measure.grouping import grouped
from measure.readers.toml_values import KeyPath
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.jobs.setup.draft import Document
from pipelines.jobs.setup.keys import entries_of, value_of, with_value
from pipelines.session.editing.session_keys import signal_paths
from pipelines.session.editing.settings_text import SettingsText


@dataclass(frozen=True, slots=True)
class Role:
    """One key that names files."""

    title: Text
    kinds: tuple[str, ...]
    """The kinds of file that suit it. The first is what its reader takes a file for."""
    path: KeyPath
    many: bool = False
    document: Document = "session"


JOURNAL = Role(Text("Journal", "Журнал измерений"), ("journal",), ("inputs", "journal", "path"))
TRACES = Role(Text("Spectra", "Спектры"), ("traces",), ("inputs", "traces"), True)
_CHAIN = {
    "antenna_factor": Text("Antenna factor", "Коэффициент калибровки антенны"),
    "cable_loss": Text("Cable loss", "Потери в кабеле"),
    "preamp_gain_db": Text("Preamplifier gain", "Усиление предусилителя"),
}
_SHAPES = ("shapes", "boundary")
_OTHERS = (
    Role(Text("GNSS log", "Журнал ГНСС"), ("gnss",), ("inputs", "gnss"), True),
    Role(Text("Receiver log", "Журнал приемника"), ("receiver",), ("inputs", "receiver"), True),
    Role(Text("Outlines of surveyed areas", "Контуры обследуемых территорий"), _SHAPES, ("inputs", "areas")),
    Role(Text("OpenStreetMap extract", "Выгрузка OpenStreetMap"), ("osm",), ("inputs", "osm")),
    Role(Text("Terrain", "Рельеф"), ("terrain",), ("prediction", "terrain"), True),
    Role(Text("Land cover", "Покров местности"), ("terrain",), ("prediction", "land_cover"), True),
    Role(
        Text("Settlements for prediction", "Населенные пункты для расчета"),
        _SHAPES,
        ("prediction", "settlements"),
    ),
    Role(Text("Base map", "Подложка карты"), ("picture", "terrain", "shapes"), ("report", "base_map"), True),
    Role(Text("Word template", "Шаблон Word"), ("document",), ("report", "template")),
    Role(Text("Licence: territory", "Лицензия: территория"), _SHAPES, ("territory",), False, "licence"),
    Role(
        Text("Licence: settlements", "Лицензия: населенные пункты"),
        _SHAPES,
        ("settlements",),
        False,
        "licence",
    ),
    Role(Text("Licence: census", "Лицензия: перепись"), ("table",), ("census",), False, "licence"),
    Role(
        Text("Licence: population raster", "Лицензия: растр населения"),
        ("raster", "terrain"),
        ("population_raster",),
        False,
        "licence",
    ),
)
_OF_SETUP = Text("{what}, set {id}", "{what}, комплект {id}")
_OF_SIGNAL = Text("{what}, signal {id}", "{what}, сигнал {id}")
_BOUNDARY = Text("Calculated boundary of {id}", "Расчетная граница станции {id}")
_PATTERN = Text("Antenna pattern of {id}", "Диаграмма антенны станции {id}")


def roles_in(text: SettingsText) -> Iterator[Role]:
    """Every role that these settings have, with those of each station and each set of equipment."""
    yield from (JOURNAL, TRACES)
    setups = text.get(("setups",))
    for key, title in _CHAIN.items():
        yield Role(title, ("calibration",), ("equipment", key))
        for name in setups if isinstance(setups, dict) else ():
            yield Role(_OF_SETUP(what=title, id=name), ("calibration",), ("setups", name, key))
    signals = signal_paths(text)
    for at in range(len(entries_of(text, ("stations",)))):
        name, path = value_of(text, ("stations", at, "id")) or at + 1, ("stations", at, "calculated_boundary")
        written, kinds = value_of(text, path), ("boundary", "shapes")
        if not isinstance(written, dict):
            yield Role(_BOUNDARY(id=name), kinds, path)
        if isinstance(written, dict) or (written is None and len(signals) > 1):
            yield from (
                Role(_OF_SIGNAL(what=_BOUNDARY(id=name), id=one), kinds, (*path, one)) for one in signals
            )
        yield Role(_PATTERN(id=name), ("pattern",), ("stations", at, "pattern"))
    yield from _OTHERS


def _found(entry: object, folder: Path) -> list[str]:
    written = entry.get("path") if isinstance(entry, dict) else entry
    return InputFiles(folder).find(written) if isinstance(written, str) and written.strip() else []


def files_in(role: Role, text: SettingsText, folder: Path) -> list[str]:
    """The files that have this role now."""
    return [name for entry in entries_of(text, role.path) for name in _found(entry, folder)]


def with_role(text: SettingsText, role: Role, names: Sequence[str], folder: Path) -> SettingsText:
    """With these files in a role: beside the others where it takes many, else in place of what it had."""
    if not role.many:
        is_bare = role is JOURNAL and not isinstance(text.get(role.path[:-1]), dict)
        return with_value(text, role.path[:-1] if is_bare else role.path, names[0])
    had = set(files_in(role, text, folder))
    new = [name for name in names if name not in had]
    for written in new if role.path[0] == "report" else _briefly(new, folder):
        text = text.add_entry(role.path, written)
    return text


def without_role(text: SettingsText, role: Role, names: Sequence[str], folder: Path) -> SettingsText:
    """With these files out of a role. The others that the same entry covered keep it, and its clock."""
    if not role.many:
        return text.remove(role.path[:-1] if role is JOURNAL else role.path)
    entries: list[object] = []
    gone = set(names)
    for entry in entries_of(text, role.path):
        found = _found(entry, folder)
        rest = [name for name in found if name not in gone]
        if rest == found:
            entries.append(entry)
        else:
            paths = _briefly(rest, folder)
            entries += [entry | {"path": path} if isinstance(entry, dict) else path for path in paths]
    return text.set(role.path, entries or None)


def _briefly(names: Sequence[str], folder: Path) -> Iterator[str]:
    """A mask for each folder and ending, where it stands for no other file; else the names themselves."""
    paths = map(PurePosixPath, names)
    for (top, suffix), alike in grouped(paths, lambda path: (path.parts[:-1][:1], path.suffix)).items():
        depth = "**/*" if any(len(path.parts) > 2 for path in alike) else "*"
        mask = f"{glob.escape(top[0])}/{depth}{suffix}" if top else ""
        if mask and set(InputFiles(folder).find(mask)) == set(map(str, alike)):
            yield mask
            continue
        for parent, beside in grouped(alike, lambda path: path.parent).items():
            mask = f"{glob.escape(str(parent))}/*{suffix}"
            is_whole = top and set(InputFiles(folder).find(mask)) == set(map(str, beside))
            yield from [mask] if is_whole else map(str, beside)
