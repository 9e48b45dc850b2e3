"""The keys of `session.toml`. `docs/session.md` explains each."""

from typing import Annotated, Any, Self, TypeAlias

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from measure.errors import Refusal
from measure.strict import Strict, as_list
from measure.systems.signal import Signal
from measure.text import Text
from pipelines.session.clock import time_zone
from pipelines.session.settings.capture_settings import CaptureSettings
from pipelines.session.settings.draft_settings import DraftSettings
from pipelines.session.settings.equipment import Equipment
from pipelines.session.settings.prediction_settings import PredictionSettings
from pipelines.session.settings.protocol_settings import Protocol
from pipelines.session.settings.report_settings import ReportSettings
from pipelines.session.settings.route_settings import RouteSettings
from pipelines.session.settings.station import Station

SESSION_FORMAT = 1

_ONE_SIGNAL_FORM = Refusal(
    Text(
        "A session has either one `[signal]` table or several `[signals.ID]` tables.",
        "В сессии должна быть либо одна таблица `[signal]`, либо несколько таблиц `[signals.ID]`.",
    ),
    Text("Write one of the two forms.", "Используйте одну из двух форм."),
)
_NO_REASON = Refusal(
    Text("A departure is accepted only with a reason.", "Отступление принимается только с обоснованием."),
    Text("Write it in words: the protocol prints it.", "Запишите его словами: оно войдет в протокол."),
)
_NO_COLUMN_NAME = Refusal(
    Text("“{name}” is not the name of a column.", "«{name}» — не имя столбца."),
    Text(
        'Under [headings], write "The file\'s heading" = "lat". Other keys belong above this table.',
        'В таблице [headings] пишите "Заголовок из файла" = "lat". Другие ключи должны стоять выше нее.',
    ),
)


def _known_zone(name: str) -> str:
    time_zone(name)
    return name


def has_words(reason: str) -> str:
    """A reason, which must be more than signs and figures."""
    if not any(letter.isalpha() for letter in reason):
        raise _NO_REASON()
    return reason.strip()


def names_a_column(name: str) -> str:
    """A name that a column could have."""
    if not (name.isascii() and name.strip().isidentifier()):
        raise _NO_COLUMN_NAME(name=name)
    return name


ColumnName: TypeAlias = Annotated[str, AfterValidator(names_a_column)]
ZoneName: TypeAlias = Annotated[str, AfterValidator(_known_zone)]
Reason: TypeAlias = Annotated[str, AfterValidator(has_words)]


class LogInput(Strict):
    """A file, folder or glob of logs, with the clock of the instrument that wrote them."""

    path: str
    timezone: ZoneName | None = None
    clock_offset_s: Annotated[float, Field(ge=-4e9, le=4e9)] | None = None
    setup: str | None = None
    """The setup that recorded the log. Only rows of that setup are matched to it."""
    mapping: str | None = None
    """For a meter's table: the name or path of its column mapping."""
    signal: str | None = None
    """For a receiver's log that states no frequency."""
    level_offset_db: float | None = None
    """For a receiver's log: added to its levels."""

    @model_validator(mode="before")
    @classmethod
    def _path_alone(cls, written: object) -> object:
        return {"path": written} if isinstance(written, str) else written


Logs: TypeAlias = Annotated[list[LogInput], BeforeValidator(as_list)]


class Inputs(Strict):
    """`[inputs]`: where the journal and the logs are."""

    journal: LogInput | None = None
    journal_sheets: Annotated[list[str], BeforeValidator(as_list)] = Field(default_factory=list)
    """The workbook's sheets to read. With none listed, their names and titles decide."""
    gnss: Logs = Field(default_factory=list)
    traces: Logs = Field(default_factory=list)
    receiver: Logs = Field(default_factory=list)
    areas: str | None = None
    osm: str | None = None
    """An OpenStreetMap extract: the base of every map, the roads of a plan, and settlements."""


class Settings(Strict):
    """A whole `session.toml`, as written."""

    format: Annotated[int, Field(ge=1)] = SESSION_FORMAT
    name: str | None = None
    timezone: ZoneName | None = None
    location_percent: Annotated[float, Field(ge=1, le=99.9)] = 95.0
    simulated: bool = False
    signal: Signal | None = None
    signals: dict[str, Signal] = Field(default_factory=dict)
    stations: Annotated[list[Station], Field(min_length=1)]
    equipment: Equipment = Field(default_factory=Equipment)
    setups: dict[str, Equipment] = Field(default_factory=dict)
    method: dict[str, Any] = Field(default_factory=dict)
    accepted: dict[str, Reason] = Field(default_factory=dict)
    """The reason for each departure that the engineer accepts, by its finding's key."""
    headings: dict[str, ColumnName] = Field(default_factory=dict)
    """What each heading holds that is not recognised, in any of the session's tables."""
    inputs: Inputs = Field(default_factory=Inputs)
    protocol: Protocol = Field(default_factory=Protocol)
    prediction: PredictionSettings = Field(default_factory=PredictionSettings)
    capture: CaptureSettings = Field(default_factory=CaptureSettings)
    draft: DraftSettings = Field(default_factory=DraftSettings)
    route: RouteSettings = Field(default_factory=RouteSettings)
    report: ReportSettings = Field(default_factory=ReportSettings)

    @model_validator(mode="after")
    def _one_signal_form(self) -> Self:
        if (self.signal is None) == (not self.signals):
            raise _ONE_SIGNAL_FORM().at(key="signal")
        return self
