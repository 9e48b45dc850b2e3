"""How the web report lists each kind of row: name, level and verdict first, and then the summary's rest."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from measure.text import Text
from pipelines.render.document.content import Content
from pipelines.reports import reasons, summaries, values
from pipelines.reports.signal_rows import Row, SignalRows
from pipelines.reports.summaries import Column

_FINALITY = {False: Text("Final", "Окончательно"), True: Text("Provisional", "Предварительно")}
_YES_NO = {True: Text("yes", "да"), False: Text("no", "нет")}
_FINAL = Column("final", Text("Final", "Оконча\u00adтельно"), lambda row: _YES_NO[not row["provisional"]])
_SERVED = Text("Served", "Обслужи\u00adвается")
PART_OF = Text("{part} of {whole}", "{part} из {whole}")
_PLACES_SERVED = Column(
    "places_served",
    Text("Places served", "Мест с приемом"),
    lambda row: PART_OF(part=row["places_served"], whole=row["places"]),
)
_NAMES = {
    "radial": Text("Radial", "Направ\u00adление"),
    "zone": Text("Radial / zone", "Направ\u00adление / зона"),
    "square": Text("Test square", "Тестовая площадка"),
}
_LEADING = {
    "station": ("station", "name"),
    "radial": ("radial", "r_measured_km", "delta_r_km", "final"),
    "zone": ("zone", "e_norm_dbuv_m", "served"),
    "area": ("area", "percent_served", "final"),
    "square": ("square", "places_served", "served"),
    "place": ("place", "e_norm_dbuv_m", "place_served"),
}
_TONES = {True: "good", False: "bad", None: "open"}
_NO_LOCK_RANK = 2.0
_BELOW = 1 - 1e-9


@dataclass(frozen=True, slots=True)
class Listing:
    """The first `pinned` columns stay in view. `verdict` gives what a row is filtered by, and its tone."""

    columns: Sequence[Column]
    pinned: int
    verdict: Callable[[Row], tuple[Text, str]] | None = None
    reason: Callable[[Row], Text | None] | None = None


def listing(kind: str, survey: SignalRows) -> Listing:
    """The table of stations, radials, zones, areas, squares or places."""
    columns: dict[str, Column] = {}
    for one in getattr(summaries, f"{kind}_columns")(survey):
        columns[f"{one.key} {len(columns)}" if one.key in columns else one.key] = one
    if kind == "area":
        del columns["provisional"]
    if kind in ("radial", "area"):
        columns["final"] = _FINAL
    own = columns[kind]
    if kind in _NAMES:
        above = [columns.pop(key) for key in ("station", "area", "radial") if key != kind and key in columns]
        columns[kind] = Column("name", _NAMES[kind], lambda row: _joined([*above, own], row))
    elif kind == "place":
        columns[kind] = replace(own, cell=lambda row: values.place_name(row, survey))
        columns.pop("station", None)
    if kind == "square":
        del columns["places"]
        columns["places_served"] = _PLACES_SERVED
    for key in columns.keys() & {"served", "place_served"}:
        columns[key] = replace(columns[key], heading=_SERVED)
    leading = [columns.pop(key) for key in _LEADING[kind]]
    ordered = [*leading, *columns.values()]
    if kind == "station":
        return Listing(ordered, len(leading))
    if kind == "place":
        return Listing(
            ordered,
            len(leading),
            lambda row: (reasons.place_verdict(row), _TONES[row["place_served"]] if row["usable"] else ""),
            lambda row: reasons.service_reason(row, survey.by_place.get(row["place"], []), survey.is_sfn),
        )
    if kind == "zone":
        return Listing(ordered, len(leading), _service, lambda row: reasons.zone_reason(row, survey))
    return Listing(ordered, len(leading), _finality if _FINAL in leading else _service)


def sorting_value(key: str, row: Row) -> object:
    """What a cell sorts by. A bound on LBER comes just before its figure, and no lock after every ratio."""
    value = row.get(key)
    if key != "lber" or value is None:
        return value
    if value == "nolock":
        return _NO_LOCK_RANK
    return float(value.lstrip("<")) * (_BELOW if value.startswith("<") else 1)


def _joined(columns: Sequence[Column], row: Row) -> Content:
    return tuple(part for column in columns for part in (" / ", column.cell(row)))[1:]


def _service(row: Row) -> tuple[Text, str]:
    return reasons.VERDICTS[row["served"]], _TONES[row["served"]]


def _finality(row: Row) -> tuple[Text, str]:
    return _FINALITY[bool(row["provisional"])], "open" if row["provisional"] else "good"
