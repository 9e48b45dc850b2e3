"""The fields above which a neighbouring administration is affected (ruling C19)."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from measure.compatibility.emission import SYSTEM_NAMES, Emission
from measure.compatibility.origins import Used, ruling
from measure.compatibility.ratios import T2_AS_DVBT
from measure.compatibility.tables import Entry, Tables
from measure.errors import Refusal
from measure.systems.channels import BANDS_MHZ
from measure.text import Text

TriggerSet: TypeAlias = Literal["ge06", "rrc04"]
BROADCASTING = "broadcasting"

_NO_TRIGGER = Refusal(
    Text(
        "The set “{name}” has no trigger for {system} at {frequency_mhz} MHz.",
        "В наборе «{name}» нет порога координации для системы {system} на частоте {frequency_mhz} МГц.",
    ),
    Text(
        "Use the set ge06, or add a row to triggers.csv among your own figures.",
        "Выберите набор ge06 или добавьте строку в собственный triggers.csv.",
    ),
)
_TRIGGER = Text(
    "Trigger for {protects} in {low}–{high} MHz: {field} dBµV/m at {height} m for {time} % of time",
    "Порог координации ({protects}) в полосе {low}–{high} МГц: {field} дБ(мкВ/м) на высоте {height} м для "
    "{time} % времени",
)
_PROTECTS = Text("service type {code}", "служба типа {code}")
_BROADCASTING = {
    "ge06": Text("broadcasting", "радиовещание"),
    "rrc04": Text("analogue television", "аналоговое телевидение"),
}
_IN_PLACE_OF_DISTANCES = Used(
    Text(
        "A trigger field stands for the distance tables of ST61 and GE89, which the report does not print",
        "Пороговая напряженность заменяет таблицы расстояний ST61 и GE89, которых в отчете нет",
    ),
    ruling("C19"),
)


@dataclass(frozen=True, slots=True)
class Trigger:
    """A field, and the height and time at which it is predicted."""

    dbuv_m: float
    height_m: float
    time_percent: float
    protects: str
    """`broadcasting`, or a service's type code."""
    used: tuple[Used, ...]
    service: Text | None = None
    """What the type code stands for, if the table of services says."""


def _in_force(tables: Tables, sent: Emission, name: str, low_mhz: float, high_mhz: float) -> list[Entry]:
    """The rows that reach into a span of frequencies: the user's first, then the lowest fields."""
    stations = {SYSTEM_NAMES[sent.system].en if sent.digital else "analogue"}
    stations |= {"DVB-T"} if sent.system == "dvb-t2" else set()
    rows = [
        entry
        for entry in tables.rows["triggers"].values()
        if entry.word("set") == name
        and entry.word("station") in stations
        and entry.number("low_mhz") <= high_mhz
        and low_mhz <= entry.number("high_mhz")
    ]
    return sorted(rows, key=lambda entry: (entry.origin.kind != "user", entry.number("trigger_dbuv_m")))


def _trigger(tables: Tables, entry: Entry, sent: Emission) -> Trigger:
    field_dbuv_m, height_m, time = map(entry.number, ("trigger_dbuv_m", "height_m", "time_percent"))
    code, low, high = entry.word("protects"), entry.number("low_mhz"), entry.number("high_mhz")
    protects = _BROADCASTING[entry.word("set")] if code == BROADCASTING else _PROTECTS(code=code)
    what = _TRIGGER(protects=protects, low=low, high=high, field=field_dbuv_m, height=height_m, time=time)
    as_dvbt = [T2_AS_DVBT] if sent.system == "dvb-t2" and entry.word("station") == "DVB-T" else []
    used = (Used(what, tables.take(entry).origin), _IN_PLACE_OF_DISTANCES, *as_dvbt)
    row = tables.rows["services"].get((code, ""))
    english = row.word("service") if row else ""
    service = Text(english, row.word("service_ru") or english) if row and english else None
    return Trigger(field_dbuv_m, height_m, time, code, used, service)


def trigger(tables: Tables, sent: Emission, name: TriggerSet) -> Trigger:
    """The trigger that protects broadcasting. An analogue channel beside Band III takes that band's."""
    low_mhz, high_mhz = BANDS_MHZ[sent.band]
    centre_mhz = min(max(sent.frequency_mhz, low_mhz), high_mhz)
    for entry in _in_force(tables, sent, name, centre_mhz, centre_mhz):
        if entry.word("protects") == BROADCASTING:
            return _trigger(tables, entry, sent)
    raise _NO_TRIGGER(name=name, system=SYSTEM_NAMES[sent.system], frequency_mhz=sent.frequency_mhz)


def service_triggers(tables: Tables, sent: Emission) -> tuple[Trigger, ...]:
    """The triggers of the other services whose bands the signal overlaps, one for each code and height."""
    half_mhz, found = sent.occupied_mhz / 2, dict[tuple[str, float], Trigger]()
    for entry in _in_force(
        tables, sent, "ge06", sent.frequency_mhz - half_mhz, sent.frequency_mhz + half_mhz
    ):
        key = entry.word("protects"), entry.number("height_m")
        if key[0] != BROADCASTING and key not in found:
            found[key] = _trigger(tables, entry, sent)
    return tuple(found.values())
