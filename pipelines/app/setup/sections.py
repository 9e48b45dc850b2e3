"""The forms: which fields stand in which table, and which tables in which section."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from string import ascii_uppercase
from typing import Literal

from measure.readers.toml_values import KeyPath
from measure.text import Text
from pipelines.app.setup import fields as f
from pipelines.jobs.setup.draft import Document
from pipelines.jobs.setup.keys import entries_of, value_of, with_value
from pipelines.session.editing.session_keys import add_signal, signal_paths
from pipelines.session.editing.settings_text import SettingsText


@dataclass(frozen=True, slots=True)
class Group:
    """One table, or each of several. `path` is relative to the table of the group above."""

    title: Text | None
    path: KeyPath
    fields: tuple[f.Field, ...]
    repeats: Literal["list", "signals", "named"] | None = None
    add: Text | None = None
    inner: tuple["Group", ...] = ()
    new: Mapping[str, object] = field(default_factory=dict, hash=False)
    """The keys of a new entry."""

    def tables(self, text: SettingsText, above: KeyPath = ()) -> Iterator[tuple[str, KeyPath]]:
        """The id and the path of each."""
        path = (*above, *self.path)
        if self.repeats == "signals":
            yield from signal_paths(text).items()
        elif self.repeats == "named":
            named = value_of(text, path)
            yield from ((name, (*path, name)) for name in (named if isinstance(named, dict) else ()))
        elif self.repeats == "list":
            yield from ((str(at + 1), (*path, at)) for at in range(len(entries_of(text, path))))
        else:
            yield "", path

    def added(self, text: SettingsText, above: KeyPath) -> SettingsText:
        """With one more table. Only its id is made up."""
        path, tables = (*above, *self.path), dict(self.tables(text, above))
        free = next(str(number) for number in count(1) if str(number) not in tables)
        if self.repeats == "signals":
            return add_signal(text, free, self.new)
        if self.repeats == "named":
            return text.set((*path, free), self.new)
        keys = dict(self.new)
        if "id" in keys:
            taken = [value_of(text, (*table, "id")) for table in tables.values()]
            keys["id"] = next((letter for letter in ascii_uppercase if letter not in taken), free)
        return with_value(text, (*path, len(tables)), keys)


@dataclass(frozen=True, slots=True)
class Section:
    """One entry of the side menu."""

    title: Text
    icon: str
    groups: tuple[Group, ...] = ()
    document: Document = "session"
    is_text: bool = False


def _log(title: Text, key: str, fields: tuple[f.Field, ...] = f.LOG) -> Group:
    return Group(title, ("inputs", key), fields, "list")


SECTIONS = {
    "survey": Section(Text("Survey", "Обследование"), "description", (Group(None, (), f.SURVEY),)),
    "stations": Section(
        Text("Stations", "Станции"),
        "cell_tower",
        (
            Group(
                Text("Station", "Станция"),
                ("stations",),
                f.STATION,
                "list",
                Text("Add a station of the SFN", "Добавить станцию ОЧС"),
                new={"id": ""},
            ),
        ),
    ),
    "signals": Section(
        Text("Signals", "Сигналы"),
        "graphic_eq",
        (
            Group(
                Text("Signal", "Сигнал"),
                ("signal",),
                f.SIGNAL,
                "signals",
                Text("Add a signal", "Добавить сигнал"),
                new={"system": "dvb-t2"},
            ),
        ),
    ),
    "files": Section(Text("Files", "Файлы"), "upload_file"),
    "equipment": Section(
        Text("Equipment", "Оборудование"),
        "settings_input_antenna",
        (
            Group(Text("Measuring chain", "Измерительный тракт"), ("equipment",), f.EQUIPMENT),
            Group(
                Text("Verified instrument", "Средство измерений"),
                ("equipment", "instruments"),
                f.INSTRUMENT,
                "list",
                Text("Add a verified instrument", "Добавить средство измерений"),
            ),
            Group(
                Text("Set of equipment", "Комплект"),
                ("setups",),
                f.EQUIPMENT,
                "named",
                Text("Add another set of equipment", "Добавить другой комплект"),
            ),
        ),
    ),
    "logs": Section(
        Text("Clocks of the logs", "Часы приборов"),
        "schedule",
        (
            Group(Text("Journal", "Журнал измерений"), ("inputs", "journal"), f.LOG[:3]),
            _log(Text("Spectra", "Спектры"), "traces"),
            _log(Text("GNSS log", "Журнал ГНСС"), "gnss"),
            _log(Text("Receiver log", "Журнал приемника"), "receiver", f.RECEIVER_LOG),
        ),
    ),
    "van": Section(
        Text("Van's instruments", "Приборы в машине"),
        "cable",
        (
            Group(Text("Analyser", "Анализатор"), ("capture", "analyser"), f.DRIVEN),
            Group(Text("GNSS receiver", "Приемник ГНСС"), ("capture", "gnss"), f.PORT),
            Group(
                Text("Separate LBER receiver", "Отдельный приемник LBER"), ("capture", "receiver"), f.DRIVEN
            ),
            Group(Text("Sweeps", "Развертка"), ("capture",), f.CAPTURE),
        ),
    ),
    "prediction": Section(Text("Prediction", "Расчет зоны"), "terrain", (Group(None, (), f.PREDICTION),)),
    "protocol": Section(
        Text("Protocol", "Протокол"),
        "history_edu",
        (
            Group(None, ("protocol",), f.PROTOCOL),
            Group(
                Text("Frequency assignment", "Частотное присвоение"),
                ("protocol", "assignments"),
                f.ASSIGNMENT,
                "list",
                Text("Add an assignment", "Добавить присвоение"),
            ),
            Group(
                Text("Engineer", "Исполнитель"),
                ("protocol", "engineers"),
                f.SIGNER,
                "list",
                Text("Add an engineer", "Добавить исполнителя"),
            ),
            Group(Text("Approved by", "Утверждает"), ("protocol", "approval"), f.APPROVAL),
            Group(Text("Look of the documents", "Оформление"), ("report",), f.REPORT),
        ),
    ),
    "licence": Section(
        Text("Licence", "Лицензия"),
        "gavel",
        (
            Group(None, (), f.LICENCE),
            Group(Text("What must be served", "Что должно быть охвачено"), (), f.LICENSED_AREA),
            Group(Text("Licensed signal", "Сигнал по лицензии"), (), f.LICENSED_SIGNAL),
            Group(
                Text("Licensed station", "Станция по лицензии"),
                ("stations",),
                f.LICENSED_STATION,
                "list",
                Text("Add a station's conditions", "Добавить условия для станции"),
                (
                    Group(
                        Text("Sector", "Сектор"),
                        ("erp_limits",),
                        f.SECTOR,
                        "list",
                        Text("Limit the e.r.p. in a sector", "Ограничить ЭИМ в секторе"),
                    ),
                ),
            ),
        ),
        "licence",
    ),
    "session_text": Section(Text("Settings as text", "Текст настроек"), "code", is_text=True),
    "licence_text": Section(Text("Licence as text", "Текст лицензии"), "code", (), "licence", True),
}
