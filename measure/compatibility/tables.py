"""The tables of `config/rrc04`: their columns, what each may hold, and their rows once read."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from measure.compatibility.origins import Figure, Origin, Used
from measure.systems.modes import MODES
from measure.text import Text

NOT_KNOWN, LOST, GENERIC, OWN_CN = "not known", "lost", "generic", "C/N"
CO_CHANNEL, BELOW, ABOVE = "co-channel", "channel below", "channel above"
ANALOGUE_SYSTEMS = ("PAL G", "PAL D/K", "PAL I", "SECAM D/K", "SECAM L")


@dataclass(frozen=True, slots=True)
class Curve:
    """Points by rising abscissa, joined by straight lines."""

    x: tuple[float, ...]
    y: tuple[float, ...]

    def at(self, x: float) -> float:
        """The value, which stays level beyond the ends."""
        return float(np.interp(x, self.x, self.y))

    def either_side(self, offset: float) -> float | None:
        """The higher of the values at ±offset; None if both lie beyond the ends (ruling C15)."""
        inside = [x for x in (-offset, offset) if self.x[0] - 1e-6 <= x <= self.x[-1] + 1e-6]
        return max(map(self.at, inside), default=None)

    def __str__(self) -> str:
        return " ".join(f"({x:g}: {y:g})" for x, y in zip(self.x, self.y, strict=True))


Value: TypeAlias = float | str | Curve
"""An empty cell is the empty string."""
Key: TypeAlias = tuple[Value, ...]


@dataclass(frozen=True, slots=True)
class Column:
    """What a column takes: one of `words`, a number within `limits`, a curve, a code, or any text."""

    words: tuple[str, ...] = ()
    limits: tuple[float, float] | None = None
    curve_over: tuple[float, float] | None = None
    """The limits of a curve's abscissa. `limits` are then those of its values."""
    code: bool = False
    text: bool = False
    optional: bool = False


@dataclass(frozen=True, slots=True)
class Layout:
    """A table's columns, beside `origin`, `source` and `note`. `keys` tell its rows apart."""

    keys: Mapping[str, Column]
    values: Mapping[str, Column]


@dataclass(frozen=True, slots=True)
class Constant:
    """A single figure: how it reads, with its `{value}`, and its limits."""

    what: Text
    limits: tuple[float, float]


def _constant(low: float, high: float, en: str, ru: str) -> Constant:
    return Constant(Text(en, ru), (low, high))


CONSTANTS: Mapping[str, Constant] = {
    "wanted_time_percent": _constant(
        1, 50, "Wanted fields for {value} % of time", "Полезное поле для {value} % времени"
    ),
    "interfering_time_percent": _constant(
        1, 50, "Interfering fields for {value} % of time", "Мешающее поле для {value} % времени"
    ),
    "allowance_db": _constant(
        0, 30, "A new station's test points lie at E_med + {value} dB",
        "Контрольные точки новой станции лежат на уровне E_med + {value} дБ",
    ),
    "interferer_window_db": _constant(
        0, 60, "Interferers within {value} dB of E_med limit an existing service area",
        "Действующую зону ограничивают помехи не слабее E_med − {value} дБ",
    ),
    "edge_spacing_km": _constant(
        1, 1000, "Test points on an allotment's edge are at most {value} km apart",
        "Контрольные точки на границе выделения стоят не реже чем через {value} км",
    ),
    "unavailable_below_db": _constant(
        -20, 20, "A channel is unavailable with a margin under {value} dB",
        "Канал недоступен при запасе менее {value} дБ",
    ),
    "conflict_below_db": _constant(
        -20, 20, "Two requirements conflict with a margin under {value} dB",
        "Две заявки несовместимы при запасе менее {value} дБ",
    ),
    "cross_polar_db": _constant(
        0, 60, "Crossed polarisation gives a roof antenna {value} dB",
        "Развязка антенны на крыше по поляризации {value} дБ",
    ),
    "link_cross_polar_db": _constant(
        0, 60, "Crossed polarisation gives a fixed link {value} dB",
        "Развязка линии фиксированной службы по поляризации {value} дБ",
    ),
    "least_overlap_ratio_db": _constant(
        -100, 0, "A partial overlap lowers a protection ratio to {value} dB at most",
        "При частичном перекрытии защитное отношение не ниже {value} дБ",
    ),
    "use_bt2033": _constant(
        0, 1, "Ratios of DVB-T2 from BT.2033: {value} (1 is yes)",
        "Защитные отношения DVB-T2 по BT.2033: {value} (1 — да)",
    ),
    "service_time_t_dab_percent": _constant(
        1, 50, "T-DAB at other services for {value} % of time",
        "Поле T-DAB у станций других служб для {value} % времени",
    ),
    "service_time_dvb_t_percent": _constant(
        1, 50, "Television at other services for {value} % of time",
        "Поле телевидения у станций других служб для {value} % времени",
    ),
    "service_height_m": _constant(
        1, 20000, "Another service's antenna of unknown height stands at {value} m",
        "Неизвестная высота антенны другой службы принята равной {value} м",
    ),
    "service_reach_mhz": _constant(
        0, 100, "With no ratio, another service counts as clear beyond a gap of {value} MHz",
        "Без защитного отношения другая служба считается незатронутой при зазоре более {value} МГц",
    ),
    "narrowband_mhz": _constant(
        0, 2, "Another service up to {value} MHz wide counts as one carrier",
        "Сигнал другой службы шириной до {value} МГц считается одной несущей",
    ),
    "sensitive_mask_relief_db": _constant(
        0, 40, "The skirts of a curve for the sensitive mask rise by {value} dB for the non-critical one",
        "Скаты кривой для маски повышенной чувствительности подняты на {value} дБ для некритической маски",
    ),
    "generic_fixed_dbuv_m": _constant(
        -100, 0, "A fixed link with no data is protected at {value} + 20 lg f + 10 lg B",
        "Защищаемая напряженность фиксированной службы без данных: {value} + 20 lg f + 10 lg B",
    ),
}  # fmt: skip


def _modes(system: str) -> tuple[str, ...]:
    choices = MODES["dvb-t2" if system == "DVB-T2" else "dvb-t"].choices
    return tuple(f"{qam} {rate}" for qam in choices["modulation"] for rate in choices["code_rate"])


_SYSTEMS = ("digital", "DVB-T", "DVB-T2", "T-DAB", "analogue", *ANALOGUE_SYSTEMS)
_WANTED = (
    *_SYSTEMS,
    *(f"RPC {rpc}" for rpc in range(1, 6)),
    *(f"{system} {mode}" for system in ("DVB-T", "DVB-T2") for mode in _modes(system)),
)
_TELEVISION = ("DVB-T 8 MHz", "DVB-T 7 MHz")
_RATIO_DB, _FIELD_DBUV_M, _MHZ = (-120.0, 80.0), (-80.0, 140.0), (30.0, 3000.0)
_BAND = Column(("III", "IV", "V"))
_RATIO_CURVE = Column(limits=_RATIO_DB, curve_over=(-50, 50))
_REDUCTION = Column(limits=(0, 40))

LAYOUTS: Mapping[str, Layout] = {
    "constants": Layout({"name": Column(tuple(CONSTANTS))}, {"value": Column(limits=(-1e6, 1e6))}),
    "broadcast_ratios": Layout(
        {
            "wanted": Column(_WANTED),
            "unwanted": Column(_SYSTEMS),
            "relation": Column((CO_CHANNEL, BELOW, ABOVE)),
        },
        {"ratio_db": Column((NOT_KNOWN, OWN_CN), _RATIO_DB)},
    ),
    "bt2033": Layout(
        {"mode": Column(_modes("DVB-T2"))},
        {"rice_db": Column(limits=(-10, 50)), "rayleigh_db": Column(limits=(-10, 50))},
    ),
    "analogue_thresholds": Layout({"band": _BAND}, {"e_med_dbuv_m": Column(limits=(20, 120))}),
    "receiving_antenna": Layout(
        {"band": _BAND}, {"discrimination_db_by_deg": Column(limits=(0, 60), curve_over=(0, 180))}
    ),
    "reference_networks": Layout(
        {"network": Column(code=True), "rpc": Column(("1", "2", "3", "4", "5"))},
        {
            "transmitters": Column(("3", "7")),
            "spacing_km": Column(limits=(1, 300)),
            "diameter_km": Column(limits=(1, 600)),
            "height_m": Column(limits=(10, 1200)),
            "erp_200_mhz_dbw": Column(limits=(-10, 70)),
            "erp_650_mhz_dbw": Column(limits=(-10, 70), optional=True),
            "margin_db": _REDUCTION,
            "outward_reduction_db": _REDUCTION,
            "centre_reduction_db": _REDUCTION,
        },
    ),
    "triggers": Layout(
        {
            "set": Column(("ge06", "rrc04")),
            "station": Column(("DVB-T", "DVB-T2", "T-DAB", "analogue")),
            "protects": Column(("broadcasting",), code=True),
            "low_mhz": Column(limits=_MHZ),
            "high_mhz": Column(limits=_MHZ),
            "height_m": Column(limits=(1, 20000)),
        },
        {"trigger_dbuv_m": Column(limits=_FIELD_DBUV_M), "time_percent": Column(limits=(1, 50))},
    ),
    "services": Layout(
        {"code": Column(code=True), "station": Column(("base", "mobile"), optional=True)},
        {
            "kind": Column(("fixed", "mobile", "aeronautical", "astronomy", "other")),
            "protected_dbuv_m": Column((NOT_KNOWN, LOST, GENERIC), _FIELD_DBUV_M),
            "height_m": Column(limits=(1, 20000), optional=True),
            "time_percent": Column(limits=(1, 50), optional=True),
            "service": Column(text=True, optional=True),
            "service_ru": Column(text=True, optional=True),
        },
    ),
    "service_ratios": Layout(
        {
            "code": Column(code=True),
            "unwanted": Column((*_TELEVISION, "T-DAB", "analogue")),
            "case": Column(("non-critical", "sensitive", "continuous"), optional=True),
        },
        {"ratio_db_by_offset_mhz": _RATIO_CURVE},
    ),
    "generic_land_mobile": Layout(
        {"station": Column(("base", "mobile"))},
        {"protected_in_1_mhz_dbuv_m_by_mhz": Column(limits=_FIELD_DBUV_M, curve_over=_MHZ)},
    ),
    "ratios_against_services": Layout(
        {"wanted": Column((*_TELEVISION, "T-DAB", "analogue")), "interferer": Column(("carrier", "link"))},
        {"ratio_db_by_offset_mhz": _RATIO_CURVE},
    ),
    "administrations": Layout(
        {"symbol": Column(code=True)},
        {"iso_a3": Column(code=True, optional=True), "extent": Column(("whole", "part"))},
    ),
}


@dataclass(frozen=True, slots=True)
class Entry:
    """A row of a table, with its keys among its cells."""

    cells: Mapping[str, Value]
    origin: Origin

    def stated(self, column: str) -> float | None:
        """The number in a column; None if it is empty or holds a word."""
        value = self.cells[column]
        return value if isinstance(value, float) else None

    def number(self, column: str) -> float:
        """The number in a column that always holds one."""
        value = self.stated(column)
        assert value is not None, column
        return value

    def word(self, column: str) -> str:
        """The text in a column."""
        return str(self.cells[column])

    def curve(self, column: str) -> Curve:
        """The curve in a column."""
        value = self.cells[column]
        assert isinstance(value, Curve), column
        return value


@dataclass(frozen=True, slots=True, eq=False)
class Tables:
    """The rows of every table, by the table's name and the row's key."""

    rows: Mapping[str, Mapping[Key, Entry]]
    taken: set[Origin] = field(default_factory=set, init=False, repr=False)
    """The origins of the user's rows that a calculation has asked for."""

    def take(self, entry: Entry) -> Entry:
        """Notes that a row goes into a result."""
        if entry.origin.kind == "user":
            self.taken.add(entry.origin)
        return entry

    def first(self, table: str, keys: Iterable[Key]) -> Entry | None:
        """The row of the first key that has one. A row of the user's goes before any shipped one."""
        found = [self.rows[table][key] for key in keys if key in self.rows[table]]
        return self.take(min(found, key=lambda entry: entry.origin.kind != "user")) if found else None

    def constant(self, name: str) -> Figure:
        """One of `CONSTANTS`."""
        entry = self.take(self.rows["constants"][name,])
        return Figure(entry.number("value"), entry.origin)

    def used(self, name: str) -> Used:
        """One of `CONSTANTS`, as a line among the figures used."""
        figure = self.constant(name)
        return Used(CONSTANTS[name].what(value=figure.value), figure.origin)
