"""Opens a session folder: its settings, checked against each other, and what follows from them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Literal

from measure.crs import to_wgs84
from measure.errors import InputError, Refusal, refuse_all
from measure.findings import Finding
from measure.method.profile import Profile
from measure.readers.headings import OwnHeadings
from measure.readers.limits import MAX_SETTINGS_BYTES
from measure.readers.toml_file import TomlFile, parse_toml, written_path
from measure.readers.toml_values import KeyPath
from measure.systems.planning import Planning, planning
from measure.systems.signal import Signal
from measure.text import Text
from pipelines.files.config import config_path
from pipelines.files.inputs import InputFiles, resolved
from pipelines.files.location import SETTINGS_FILE, settings_path
from pipelines.files.settings_name import name_findings, refuse_rivals
from pipelines.session.examples import example_findings
from pipelines.session.settings.equipment import Equipment
from pipelines.session.settings.settings import SESSION_FORMAT, Settings
from pipelines.session.settings.station import Station

_NO_SESSION = Refusal(
    Text("There is no {name} here.", "Здесь нет файла {name}."),
    Text(
        "Give the session's folder, or start one with {command.init}.",
        "Укажите папку сессии или создайте ее командой {command.init}.",
    ),
)
_NEWER = Refusal(
    Text(
        "This session has format {found}; this version of t2survey reads format {known}.",
        "Сессия имеет формат {found}, а эта версия t2survey читает формат {known}.",
    ),
    Text("Install a newer t2survey.", "Установите более новую версию t2survey."),
)
_SAME_ID = Refusal(
    Text("Two stations have the id {id!r}.", "У двух станций одинаковый идентификатор {id!r}."),
    Text("Give each its own.", "Задайте каждой свой."),
)
_UNKNOWN_ID = Refusal(
    Text("The session does not define {id!r}.", "В сессии не определено {id!r}."),
    Text("It defines: {known}.", "Определены: {known}."),
)


@dataclass(frozen=True, slots=True)
class Session:
    """A session's settings, ready for use."""

    folder: Path
    source: TomlFile
    settings: Settings
    profile: Profile
    signals: dict[str, Signal]
    plannings: dict[str, Planning]
    """By signal id."""
    stations: dict[str, Station]
    """By id, with positions in WGS84."""
    setups: dict[str | None, Equipment]
    """By id, each complete. None is `[equipment]` itself."""
    opened: InputFiles
    """The files that these settings were read from."""
    quality: Literal["tested", "tested_if_possible", "ignored"] = "tested"
    """What "served" asks beyond coverage. Only licences and counts of people ask for less (ruling R17)."""
    overrides: dict[str, object] = field(default_factory=dict)
    """The limits of `profile` that are not the Method's, by key."""

    @property
    def headings(self) -> OwnHeadings:
        """The user's own mapping of headings, for every kind of table."""
        return OwnHeadings(self.settings.headings)

    def findings(self) -> list[Finding]:
        """How the settings were understood, where they are not written or named as the manual has it."""
        return [
            *name_findings(Path(self.source.name), SETTINGS_FILE),
            *self.source.findings(),
            *example_findings(self.source),
        ]

    def path(self, written: str) -> Path:
        """The file that a path in the settings or the journal means."""
        return resolved(self.folder, written_path(written))

    def refusal(self, error: InputError, *key: str | int) -> InputError:
        """An error about one key of the settings, with its file and line."""
        return self.source.located(error, key)


def unknown_id(written: str, known: Iterable[str | None]) -> InputError:
    """The refusal of a station, signal or setup that the session does not define."""
    return _UNKNOWN_ID(id=written, known=", ".join(filter(None, known)) or "—")


def open_session(session: "str | Path | Session") -> Session:
    """Read and check `session.toml`, given its folder or itself."""
    if isinstance(session, Session):
        return session
    path = settings_path(session)
    refuse_rivals(path)
    if not path.is_file():
        raise _NO_SESSION(name=SETTINGS_FILE).at(session)
    files = InputFiles(path.parent)
    return parse_session(files.read(path, MAX_SETTINGS_BYTES).data, path, files)


def parse_session(data: bytes, path: Path, files: InputFiles | None = None) -> Session:
    """The session that these bytes would be as the settings file at `path`."""
    files = files or InputFiles(path.parent)
    source = parse_toml(data, str(path))
    if isinstance(found := source.table.get("format"), int) and found > SESSION_FORMAT:
        raise source.located(_NEWER(found=found, known=SESSION_FORMAT), ("format",))
    settings = source.validated(Settings)
    signals = settings.signals if settings.signal is None else {"1": settings.signal}
    problems = [
        source.located(unknown_id(written, known), key)
        for key, written, known in _references(settings, signals)
        if written is not None and written not in known
    ]
    setups: dict[str | None, Equipment] = {None: settings.equipment}
    for name, setup in settings.setups.items():
        own_keys = {key: getattr(setup, key) for key in setup.model_fields_set}
        setups[name] = settings.equipment.model_copy(update=own_keys)
    plannings = {}
    for name, signal in signals.items():
        with _noting(problems):
            plannings[name] = _planning(source, settings, name, signal)
    with _noting(problems):
        profile = _profile(source, settings, files)
    with _noting(problems):
        stations = _stations(source, settings)
    refuse_all(problems)
    usual = default_profile()
    overrides = {key: value for key, value in profile if key != "name" and value != getattr(usual, key)}
    return Session(
        path.parent,
        source,
        settings,
        profile,
        signals,
        plannings,
        stations,
        setups,
        files,
        overrides=overrides,
    )


@contextmanager
def _noting(problems: list[InputError]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        problems.append(error)


def _references(
    settings: Settings, signals: dict[str, Signal]
) -> Iterator[tuple[KeyPath, str | None, Iterable[str]]]:
    """Each key that names something defined elsewhere in the file, with the names it may take."""
    for index, station in enumerate(settings.stations):
        for key in ("erp_dbw", "erp_kw", "calculated_boundary"):
            by_signal = getattr(station, key)
            for name in by_signal if isinstance(by_signal, dict) else ():
                yield ("stations", index, key), name, signals
    for key in ("gnss", "traces", "receiver"):
        for log in getattr(settings.inputs, key):
            yield ("inputs", key), log.setup, settings.setups
            yield ("inputs", key), log.signal, signals
    for assignment in settings.protocol.assignments:
        yield ("protocol", "assignments"), assignment.station, [station.id for station in settings.stations]
        yield ("protocol", "assignments"), assignment.signal, signals


def _planning(source: TomlFile, settings: Settings, name: str, signal: Signal) -> Planning:
    try:
        stated = "location_percent" in settings.model_fields_set
        return planning(signal, settings.location_percent if stated else None)
    except InputError as error:
        table = ("signals", name) if settings.signal is None else ("signal",)
        key = (error.key or "").rpartition(".")[2]
        path = (key,) if key == "location_percent" else (*table, key) if key else table
        raise source.located(error, path) from None


def _stations(source: TomlFile, settings: Settings) -> dict[str, Station]:
    stations: dict[str, Station] = {}
    for index, station in enumerate(settings.stations):
        if station.id in stations:
            raise source.located(_SAME_ID(id=station.id), ("stations", index, "id"))
        try:
            lat, lon = to_wgs84(station.lat, station.lon, station.crs)
        except InputError as error:
            raise source.located(error, ("stations", index, "crs")) from None
        stations[station.id] = station.model_copy(update={"lat": lat, "lon": lon, "crs": None})
    return stations


@cache
def default_profile() -> Profile:
    """The method profile as shipped."""
    path = config_path("method.toml")
    return parse_toml(path.read_bytes(), str(path)).validated(Profile)


def _profile(source: TomlFile, settings: Settings, files: InputFiles) -> Profile:
    """The shipped profile, under the session's own copy, under the keys of `[method]`."""
    overrides, profile = dict(settings.method), default_profile()
    if own := overrides.pop("profile", None):
        raw = files.read(str(own), MAX_SETTINGS_BYTES)
        copy = parse_toml(raw.data, raw.name)
        profile = copy.validated(Profile, profile.model_dump() | copy.table)
    return source.validated(Profile, profile.model_dump() | overrides, ("method",))
