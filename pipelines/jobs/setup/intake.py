"""Takes files into a survey: where each goes, and the role that its content leaves no doubt of."""

import filecmp
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path, PurePosixPath

from measure.errors import InputError
from measure.grouping import grouped
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.files.arrivals import Arrival, keep_together
from pipelines.files.inputs import folded_name, resolved
from pipelines.jobs.setup.keys import value_of
from pipelines.jobs.setup.readings import Reading, own_headings, reading_of
from pipelines.jobs.setup.roles import JOURNAL, TRACES, Role, files_in, roles_in, with_role, without_role
from pipelines.jobs.setup.stock import (
    OWN_FOLDERS,
    SIDECARS,
    gathered,
    spectra_of_rows,
    texts_of,
    traces_named,
)
from pipelines.session.editing.editor import SessionEditor, open_grid
from pipelines.session.editing.settings_text import SettingsText

_READING = Text("Reading the files", "Чтение файлов")
_WIRED = Text("Roles of files", "Назначение файлов")
_HOMES = {"traces": "traces", "gnss": "gnss", "receiver": "receiver", "calibration": "calibration"}
_BY_QUANTITY = {"factor": "antenna_factor", "loss": "cable_loss"}


@dataclass(frozen=True, slots=True)
class Question:
    """Files whose role only the user knows."""

    title: str
    names: tuple[str, ...]
    reading: Reading
    roles: tuple[Role, ...]


@dataclass(frozen=True, slots=True)
class Intake:
    """What became of the files that were handed over."""

    names: tuple[str, ...]
    moved: tuple[tuple[str, str], ...]
    """The usual name and the one given, of each file whose usual name another file had."""
    questions: tuple[Question, ...]


def suited(roles: Iterable[Role], reading: Reading | None) -> tuple[Role, ...]:
    """The roles that a file could take: all, unless its content rules some out."""
    roles = tuple(roles)
    return tuple(role for role in roles if reading and reading.kind in role.kinds) or roles


def assign(editor: SessionEditor, chosen: Iterable[tuple[Role, Sequence[str]]], give: bool = True) -> None:
    """Give files their roles, or take them away, as one step of the history."""
    texts, touched = texts_of(editor), set()
    for role, names in chosen:
        edit = with_role if give else without_role
        texts[role.document] = edit(texts[role.document], role, names, editor.folder)
        if give and role is JOURNAL:
            texts["session"] = without_rows_as_logs(texts["session"], editor.folder)
        touched.add(role.document)
    editor.write(_WIRED, *(texts[document].change() for document in touched))


def without_rows_as_logs(text: SettingsText, folder: Path) -> SettingsText:
    """With the spectra that the journal gives by their paths out of the logs, so that each is read once."""
    named = spectra_of_rows(folder, files_in(JOURNAL, text, folder), own_headings(text.get(("headings",))))
    twice = [name for name in files_in(TRACES, text, folder) if name in named]
    return without_role(text, TRACES, twice, folder) if twice else text


def take_in(editor: SessionEditor, arrivals: Sequence[Arrival]) -> Intake:
    """Read the files, move them in, and give each the role that it can only have. Cancelling adds none."""
    texts = texts_of(editor)
    text, folder = texts["session"], editor.folder
    headings, readings = own_headings(text.get(("headings",))), {}
    for done, one in enumerate(arrivals):
        report_step(_READING, done, len(arrivals))
        readings[one.path] = reading_of(one.path, None, headings)
    journals = [one for one in arrivals if readings[one.path].kind == "journal"]
    paths = [one.path for one in journals] or [folder / name for name in files_in(JOURNAL, text, folder)]
    cells = {cell for path in paths for cell in traces_named(path, headings)}
    usual = _placed(arrivals, journals, cells, readings)
    spectra = [one for one in usual if readings[one.path].kind == "traces"]
    placed = {one.path: one for one in (*usual, *_apart(folder, spectra))}
    kept: dict[Path, str] = {}
    for alike in grouped(placed.values(), _stem).values():
        has_sidecar = any(one.name.lower().endswith(SIDECARS) for one in alike)
        for group in [alike] if has_sidecar else [[one] for one in alike]:
            kept |= zip((one.path for one in group), keep_together(folder, group), strict=True)
    read = {}
    for path, name in kept.items():
        if not name.lower().endswith((".toml", *SIDECARS)):
            # A shapefile can be read only once its other parts lie beside it.
            is_shapefile = name.lower().endswith(".shp")
            read[name] = reading_of(folder / name, None, headings) if is_shapefile else readings[path]
    roles = [role for role in roles_in(text) if role.document in texts]
    had = {name for role in roles for name in files_in(role, texts[role.document], folder)}
    sure, questions = _sorted_out(editor, text, roles, {n: one for n, one in read.items() if n not in had})
    named = spectra_of_rows(folder, sure.get(JOURNAL) or files_in(JOURNAL, text, folder), headings)
    if logs := [name for name in sure.pop(TRACES, []) if name not in named]:
        sure[TRACES] = logs
    assign(editor, sure.items())
    moved = [
        (one.name, kept[one.path]) for one in usual if folded_name(one.name) != folded_name(kept[one.path])
    ]
    return Intake(tuple(kept.values()), tuple(moved), tuple(questions))


def _stem(arrival: Arrival) -> str:
    return folded_name(arrival.name.rpartition(".")[0])


def _placed(
    arrivals: Sequence[Arrival], journals: Sequence[Arrival], cells: set[str], readings: dict[Path, Reading]
) -> list[Arrival]:
    """A folder keeps its layout, but the journal's own folder becomes the survey's, as its paths expect.

    A loose file goes where the journal looks for it, else to the folder of its kind.
    """
    top = journals[0].name.rpartition("/")[0] if len(journals) == 1 else ""
    paths = [PurePosixPath(cell) for cell in cells if ":" not in cell and not cell.startswith("/")]
    expected = grouped(
        (path for path in paths if ".." not in path.parts), lambda path: folded_name(path.name)
    )
    placed = []
    for one in arrivals:
        name = one.name.removeprefix(f"{top}/") if top else one.name
        if "/" not in name:
            asked, home = expected.get(folded_name(name), []), _HOMES.get(readings[one.path].kind or "")
            if len(asked) == 1 and len(asked[0].parts) > 1:
                name = f"{asked[0].parent}/{name}"
            elif home:
                name = f"{home}/{name}"
        # Jobs replace what is in their own folders.
        is_own = "/" in name and folded_name(name.partition("/")[0]) in OWN_FOLDERS
        placed.append(replace(one, name=f"added/{name}" if is_own else name))
    return placed


def _apart(folder: Path, spectra: Sequence[Arrival]) -> list[Arrival]:
    """Spectra keep their names, by which the journal finds them. Where one is taken, the folder is new."""

    def clashes(one: Arrival) -> bool:
        path = resolved(folder, one.name)
        return path.exists() and not (path.is_file() and filecmp.cmp(path, one.path, shallow=False))

    moved: list[Arrival] = []
    for top, alike in grouped(spectra, lambda one: one.name.partition("/")[0]).items():
        tops = (f"{top} ({number})" if number > 1 else top for number in count(1))
        tries = ([replace(one, name=new + one.name.removeprefix(top)) for one in alike] for new in tops)
        moved += next(tried for tried in tries if not any(map(clashes, tried)))
    return moved


def _sorted_out(
    editor: SessionEditor, text: SettingsText, roles: Sequence[Role], read: dict[str, Reading]
) -> tuple[dict[Role, list[str]], list[Question]]:
    sure, questions = {}, []
    for role, names in grouped(read, lambda name: _only_role(read[name], roles, name)).items():
        if role and (role.many or (len(names) == 1 and _is_free(editor, text, role))):
            sure[role] = names
            continue
        for alike in grouped(names, lambda name: read[name].kind).values():
            for title, lot in gathered(alike):
                questions.append(Question(title, lot, read[lot[0]], suited(roles, read[lot[0]])))
    return sure, questions


def _only_role(reading: Reading, roles: Sequence[Role], name: str) -> Role | None:
    """A raster other than a height tile may be land cover or people, and an outline may be anything."""
    fitting = [role for role in roles if reading.kind == role.kinds[0]]
    if reading.kind == "calibration":
        fitting = [
            role for role in fitting if role.path[-1] == _BY_QUANTITY.get(reading.facts.get("quantity", ""))
        ]
    elif reading.kind == "terrain" and ".hgt" in name.lower():
        fitting = fitting[:1]
    elif reading.kind in ("document", "picture"):
        return None
    return fitting[0] if len(fitting) == 1 else None


def _is_free(editor: SessionEditor, text: SettingsText, role: Role) -> bool:
    """The empty journal of a new survey gives way to the user's own."""
    if role is not JOURNAL:
        return value_of(text, role.path) is None
    with suppress(InputError):
        return not any(open_grid(editor, name).rows for name in files_in(role, text, editor.folder))
    return False
