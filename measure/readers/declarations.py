"""The table of declarations: pairs that are compatible or not, and channels allowed or forbidden."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from measure.compatibility.channels import channels_named
from measure.compatibility.declarations import Declaration, Declarations, Kind
from measure.compatibility.records import OtherService, Record
from measure.errors import InputError, Refusal, refuse_all
from measure.findings import Check, Finding, Where
from measure.readers.cells.words import folded
from measure.readers.headings import IGNORE, Field, OwnHeadings, Vocabulary
from measure.readers.registry import RawFile
from measure.readers.stations import words
from measure.readers.stations.entry import Entry
from measure.readers.table import read_table
from measure.text import Text

VOCABULARY = Vocabulary([
    Field("declaration", "declared; kind; заявление; декларация; вид",
          title=Text("the declaration", "заявление")),
    Field("id", "station; requirement; first; станция; заявка; идентификатор; первая станция"),
    Field("other", "other id; other station; second; with; другая станция; вторая станция; другая заявка"),
    Field("channels", "channel; block; blocks; каналы; канал; твк; блок"),
    Field("reason", "remarks; note; notes; agreement; основание; причина; примечание", ranked=True),
])  # fmt: skip
_KINDS: dict[Kind, str] = {
    "compatible": "compatible|совместим.*",
    "incompatible": "(?:in|not )compatible|не ?совместим.*",
    "allow": "allow(?:ed)?|available|разреш.*|доступ.*",
    "forbid": "forbid(?:den)?|unavailable|запре[тщ].*|недоступ.*",
}

_ITSELF = Refusal(
    Text("Both stations are {id}, or belong to it.", "Обе станции — это {id} или входят в эту сеть."),
    Text("Name two different requirements.", "Укажите две разные заявки."),
)
_SPARE = Refusal(
    Text("A declaration “{kind}” takes no {name}.", "В заявлении «{kind}» не указывают {name}."),
    Text(
        "A pair is declared for all channels, and a channel for one requirement. Empty the cell.",
        "Пару объявляют для всех каналов, а канал — для одной заявки. Очистите ячейку.",
    ),
)
_FIXED = Refusal(
    Text(
        "{id} belongs to another service, and takes no channel.",
        "{id} — станция другой службы, канала у нее нет.",
    ),
    Text(
        "Declare it compatible or incompatible with a requirement.",
        "Объявите ее совместимой или несовместимой с заявкой.",
    ),
)
_NONE = Check(
    "warning",
    "no_declarations",
    "",
    Text("The table holds no declarations.", "В таблице нет ни одного заявления."),
    Text("Check that it is the right file.", "Проверьте, тот ли это файл."),
)
_FOR_THE_SFN = Check(
    "note",
    "declared_for_sfn",
    "",
    Text(
        "{id} belongs to the SFN {sfn}, so the declaration holds for the whole SFN.",
        "{id} входит в ОЧС {sfn}, поэтому заявление относится ко всей сети.",
    ),
    words.NOTHING_TO_DO,
)


@dataclass(frozen=True, slots=True)
class Declared:
    """A file's declarations, and what was not read from it."""

    declarations: Declarations
    findings: tuple[Finding, ...]


def _requirement_id(record: Record) -> str:
    return record.id if isinstance(record, OtherService) else record.sfn or record.id


def _declaration(entry: Entry, find: Callable[[str], Record] | None, notes: list[Finding]) -> Declaration:
    written = entry.text("declaration") or ""
    kind = next(
        (meant for meant, pattern in _KINDS.items() if re.fullmatch(pattern, folded(written).rstrip("."))),
        None,
    )
    if kind is None:
        raise words.NOT_A_CHOICE(value=written, choices=", ".join(_KINDS)).at(key="declaration")
    needed, spare = ("other", "channels") if kind.endswith("compatible") else ("channels", "other")
    for name in (name for name in ("id", needed) if name not in entry):
        raise words.LACKS(names=name).at(key=name)
    if spare in entry:
        raise _SPARE(kind=written, name=spare).at(key=spare)
    ids, channels = {name: entry.text(name) for name in ("id", "other")}, entry.channel_list("channels")
    names: tuple[str, ...] = (channels,) if channels else ()
    for name, given in ids.items():
        if given is None or find is None:
            continue
        with entry.about(name):
            record = find(given)
        ids[name] = _requirement_id(record)
        if ids[name] != record.id and folded(given) != folded(_requirement_id(record)):
            notes.append(_FOR_THE_SFN(entry.where, id=given, sfn=ids[name]))
        if channels:
            if isinstance(record, OtherService):
                raise _FIXED(id=given).at(key=name)
            sent = record.emission
            raster = None if sent.uhf else sent.channel.raster or None
            with entry.about("channels"):
                names = tuple(one.name for one in channels_named(channels, sent.system, raster))
    if ids["id"] == ids["other"]:
        raise _ITSELF(id=ids["id"])
    return Declaration(kind, ids["id"] or "", ids["other"], names, entry.text("reason") or "", entry.where)


def read_declarations(
    file: RawFile, own: OwnHeadings, find: Callable[[str], Record] | None = None
) -> Declared:
    """A table of declarations. `find` gives the record of an id; without it ids stay as written."""
    table = read_table(file.data, file.name, VOCABULARY.knows(own))
    found = VOCABULARY.match(table.headings, own, needed=["declaration", "id"])
    refuse_all(problem.at(file.name, table) for problem in found.problems)
    findings = [words.UNREAD_SHEET(Where(file=file.name), sheet=sheet) for sheet in table.other_sheets]
    findings += [
        words.UNREAD_COLUMN(Where(file=file.name), heading=heading, advice=own.advice(heading, IGNORE))
        for column, heading in found.unread.items()
        if any(row.cell(column) != "" for row in table.rows)
    ]
    headings = {name: table.headings[column] for name, column in found.positions.items()}
    entries, errors = [], []
    for row in table.rows:
        cells = {name: row.cell(column) for name, column in found.positions.items()}
        entry = Entry(Where(file=file.name, line=row.line, sheet=table.sheet), cells, {}, headings)
        try:
            entries.append(_declaration(entry, find, findings))
        except InputError as error:
            errors.append(entry.located(error))
    refuse_all(errors)
    findings += [_NONE(Where(file=file.name))] * (not entries)
    return Declared(Declarations(entries), tuple(findings))
