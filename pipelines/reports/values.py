"""Stored values as every report words them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PureWindowsPath

from measure.findings import Finding, Where
from measure.terms import DBUV_M
from measure.text import Text
from pipelines.answers.wording import figure, printed_difference
from pipelines.render.document.content import NO_VALUE, Content, Marked, Number
from pipelines.render.legend import SERVICE_AREA
from pipelines.render.numbering import GRID_ID
from pipelines.render.signed_words import fact_of, powers_of_ten
from pipelines.reports.signal_rows import Row, SignalRows

NOT_NORMALISED_MARK, NOT_USED_MARK = "*", "**"
UNKNOWN = "?"
NO_DATA = Text("n/a", "н/д")
NO_SIGNAL = Text("no signal", "нет сигнала")
UNUSABLE = Text("unusable: {obstacle}", "непригодно: {obstacle}")
NOT_STATED = Text("not stated", "не указано")
FIELD_UNIT = Text("dB(µV/m)", DBUV_M.ru)
AT_NOISE = Text("at the noise floor", "на уровне шумов")
DOUBTED = Text("doubted", "под сомнением")
CONTRADICTED = Text("contradicted", "противоречит зонам")
_PROVISIONAL = Text("provisional", "предварительно")
_SHORT = Text("too few places", "мало мест")
_MARGINAL = Text("marginal", "на грани")
_PROBLEM = Text("problem area", "проблемная область")
_BLOCKED = Text("interference", "помеха")
_CUT = Text("cut; curve: {fit}", "ограничен; по кривой: {fit}")
_BETWEEN = Text(
    "{mark};\nlast covered: {covered},\nfirst failed: {failed}",
    "{mark};\nпоследняя покрытая: {covered},\nпервая непокрытая: {failed}",
)
_UNSERVED = Text("zones inside not shown served: {count}", "зон без подтвержденного приема: {count}")
_NO_LOCK = Text("no lock", "нет синхр.")
_INTERFERENCE = Text("interference", "помеха")
_INTERFERENCE_BY = Text(
    "interference {margin_db} dB below the signal", "помеха на {margin_db} дБ ниже сигнала"
)
_ANOMALY = Text("anomalous arrival", "аномальный приход")
_RANGE = Text("{low:.1f}–{high:.1f}", "{low:.1f}–{high:.1f}")
_RESTART = Text("{lber}, restart", "{lber}, срыв")
_PERCENT = Text("{percent:g} %", "{percent:g} %")
_NO_BOUNDARY = Text("none, so there is no ΔR", "не задана, поэтому ΔR не определены")
_IMPORTED = Text(
    "from the file {file}; model: {model}; percentage of locations: {percent}",
    "из файла {file}; модель: {model}; процент мест приема: {percent}",
)
_PREDICTED = Text(
    "predicted by t2survey; model: {model}; percentage of locations: {percent}",
    "рассчитана программой t2survey; модель: {model}; процент мест приема: {percent}",
)
_ZONE = Text("Small zone {zone}, radial {radial}", "Малая зона {zone}, направление {radial}")
_OF_STATION = Text("station {id}", "станция {id}")
_DMS = Text(
    "{degrees}°{minutes:02}′{seconds:05.2f}″ {side}", "{degrees}°{minutes:02}′{seconds:05.2f}″ {side}"
)
_NORTH, _SOUTH, _EAST, _WEST = Text("N", "с.ш."), Text("S", "ю.ш."), Text("E", "в.д."), Text("W", "з.д.")
_WHOLE_SURVEY = Text("the survey as a whole", "измерения в целом")
_MOST_DECIMALS = 5
joined = Text.joined


def marked(survey: SignalRows, en: str, ru: str) -> Marked:
    """Our own wording, with `{threshold}`, `{percent}` and `{unit}` filled in for this signal."""
    threshold = f"{survey.threshold_name.replace('_', '~')}~"
    return Marked(Text(en, ru)(threshold=threshold, percent=survey.location_percent, unit=FIELD_UNIT))


def level(value_dbuv_m: float | None, threshold_dbuv_m: float, normalised: bool | None = True) -> Number:
    """A level with one decimal, or as many as keep it on its side of the threshold, exact or as printed."""
    decimals = 1
    if value_dbuv_m is not None:
        covered = value_dbuv_m >= threshold_dbuv_m
        if (round(value_dbuv_m, 1) >= round(threshold_dbuv_m, 1)) != covered:
            decimals = 2
        while (round(value_dbuv_m, decimals) >= threshold_dbuv_m) != covered and decimals < _MOST_DECIMALS:
            decimals += 1
    return Number(value_dbuv_m, decimals, "" if normalised else NOT_NORMALISED_MARK)


def measured_level(place: Row, survey: SignalRows) -> Content:
    """E_u of a place. At the noise floor it is an upper bound (ruling R21)."""
    number = level(place["e_dbuv_m"], survey.threshold_dbuv_m)
    return ("≤\u00a0", number) if place["at_noise"] else number


def normalised_level(row: Row, survey: SignalRows) -> Content:
    """E_norm of a place or a zone, marked where no correction was applied."""
    if row.get("at_noise"):
        return measured_level(row, survey)
    return level(row["e_norm_dbuv_m"], survey.threshold_dbuv_m, row["normalised"])


def zone_state(zone: Row) -> str:
    """Which of `legend.ZONES` a zone is."""
    if zone["covered"]:
        return {True: "served", False: "failed", None: "unchecked"}[zone["served"]]
    return "served_only" if zone["served"] else "unknown" if zone["covered"] is None else "outside"


def is_short(row: Row) -> bool:
    """Whether a square, or a zone that is not finished, has too few places."""
    return row.get("enough_places") is False and not row.get("finished") and not row.get("blocked")


def group_marks(row: Row) -> list[Text]:
    """What qualifies the verdict of a zone or a square."""
    marks = (
        (_BLOCKED, row.get("blocked")),
        (_PROBLEM, row.get("problem")),
        (_SHORT, is_short(row)),
        (DOUBTED, row["doubted"]),
        (_MARGINAL, row.get("marginal")),
    )
    return [mark for mark, applies in marks if applies]


def radial_marks(radial: Row, survey: SignalRows) -> list[Text]:
    """What qualifies a radius, with its distances in km (rulings R15 to R18)."""
    key = radial["station"], radial["radial"]
    unserved = sum((zone["station"], zone["radial"]) == key for zone in survey.unserved_zones)
    covered, failed = figure(radial["last_covered_km"], 1), figure(radial["first_failed_km"], 1)
    marks = (
        (_CUT(fit=figure(radial["r_fit_km"], 1)), radial["cut"]),
        (_BETWEEN(mark=CONTRADICTED, covered=covered, failed=failed), radial["contradicted"]),
        (_UNSERVED(count=unserved), unserved),
        (DOUBTED, radial["doubted"]),
        (_PROVISIONAL, radial["provisional"]),
    )
    return [mark for mark, applies in marks if applies]


def azimuth(azimuth_deg: float | None, suffix: str = "") -> Number:
    """An azimuth with one decimal. 359.97° is 0.0°."""
    return Number(None if azimuth_deg is None else round(azimuth_deg, 1) % 360, 1, suffix)


def _sexagesimal(degrees: float | None, positive: Text, negative: Text) -> Text:
    if degrees is None:
        return Text(NO_VALUE, NO_VALUE)
    minutes, hundredths = divmod(round(abs(degrees) * 360_000), 6000)
    side = negative if degrees < 0 else positive
    return _DMS(degrees=minutes // 60, minutes=minutes % 60, seconds=hundredths / 100, side=side)


def sexagesimal(row: Row) -> list[Text]:
    """Latitude and longitude in degrees, minutes and seconds."""
    return [_sexagesimal(row["lat"], _NORTH, _SOUTH), _sexagesimal(row["lon"], _EAST, _WEST)]


def coordinates(row: Row, survey: SignalRows) -> Sequence[Content]:
    """Latitude and longitude, to a metre or better."""
    return sexagesimal(row) if survey.notes.sexagesimal else [Number(row["lat"], 5), Number(row["lon"], 5)]


def delta_r(radial: Row) -> Number:
    """ΔR as the difference of the two radii that are printed beside it."""
    if radial["delta_r_km"] is None:
        return Number(None)
    return Number(printed_difference(radial["r_calculated_km"], radial["r_measured_km"]))


def interval(low: float | None, high: float | None) -> Text | str:
    """From one value to another, with one decimal."""
    return NO_VALUE if low is None or high is None else _RANGE(low=float(low), high=float(high))


def verdict(value: bool | None) -> str:
    """`+`, `−`, or `?` where it is unknown."""
    return UNKNOWN if value is None else "+" if value else "−"


def observed(value: bool | None) -> Text | str:
    """`+` or `−`, for what the engineer may not have checked."""
    return NO_DATA if value is None else verdict(value)


def lber(place: Row) -> Text:
    """LBER as it was recorded, as a power of ten."""
    written = place["lber"]
    if written is None:
        return NO_DATA
    shown = powers_of_ten(written)
    return _NO_LOCK if written == "nolock" else Text(shown, shown.replace(".", ","))


def obstacle(place: Row, briefly: bool = False) -> Text:
    """What disturbed a measurement: interference, an anomalous arrival, or both."""
    margin_db = None if briefly else place["interference_db"]
    interference = _INTERFERENCE if margin_db is None else _INTERFERENCE_BY(margin_db=margin_db)
    return joined(
        [text for key, text in (("interference", interference), ("anomaly", _ANOMALY)) if place[key]]
    )


def station_name(station: Row) -> str:
    """A station's name, or its id where it has none."""
    return str(station["name"] or station["station"])


def place_name(place: Row, survey: SignalRows) -> str:
    """A measurement's place, and in an SFN the station that it was toward."""
    return f"{place['place']} → {place['station']}" if survey.is_sfn else str(place["place"])


def grid_id(square: Row) -> str | None:
    """The id behind a square's plain number; None where the engineer named the square."""
    return square["square"] if GRID_ID.fullmatch(square["square"]) else None


def zone_title(zone: Row, survey: SignalRows) -> Text:
    """A zone with its radial, and with its station where there are several."""
    title = _ZONE(zone=zone["zone"], radial=zone["radial"])
    return joined([title, _OF_STATION(id=zone["station"])]) if survey.is_sfn else title


def radius(radial: Row) -> Content:
    """A radial's measured radius, marked where it does not correct the boundary."""
    return Number(radial["r_measured_km"], 1, "" if radial["used"] else NOT_USED_MARK)


def lber_with_restart(place: Row) -> Text:
    """LBER, and the word for a restart of its count if there was one."""
    return _RESTART(lber=lber(place)) if place["lber_restart"] else lber(place)


def file_name(written: str) -> str:
    """A file of the session's folder by its path there, and any other by its name alone."""
    path = PureWindowsPath(written)  # It reads either kind of slash.
    return path.name if path.anchor or ".." in path.parts else written


def boundary_origin(station: Row) -> Text:
    """Where a station's calculated boundary came from. What its file leaves out is `not stated`."""
    if station["boundary_source"] is None:
        return _NO_BOUNDARY
    percent = station["boundary_location_percent"]
    model = station["boundary_model"]
    stated = {
        "model": Text(model, station["boundary_model_ru"] or model) if model else NOT_STATED,
        "percent": NOT_STATED if percent is None else _PERCENT(percent=percent),
    }
    file = file_name(station["boundary_file"] or "")
    return (
        _PREDICTED(**stated) if station["boundary_source"] == "predicted" else _IMPORTED(file=file, **stated)
    )


def named(where: Where, survey: SignalRows) -> Text:
    """A place, zone, square or file in words. A lone station goes without saying."""
    if where.square is not None:
        where = replace(where, square=survey.square_number({"area": where.area, "square": where.square}))
    if where.file is not None:
        where = replace(where, file=file_name(where.file))
    if (where.place is not None or where.radial is not None) and not survey.is_sfn:
        where = replace(where, station=None)
    return _WHOLE_SURVEY if where == Where(where.signal) else where.subject()


def subject(finding: Finding, survey: SignalRows) -> Text:
    """What a finding is about. An error names its file."""
    where = finding.where
    narrower = where.place is not None or where.radial is not None
    if narrower and where.file is not None and finding.severity == "error":
        source = Where(file=where.file, line=where.line, sheet=where.sheet)
        return joined([named(where, survey), named(source, survey)])
    return named(where, survey)


def with_square_numbers(text: Text, area: str | None, survey: SignalRows) -> Text:
    """A message with the plain number in place of each grid id of this area."""

    def numbered(found: re.Match[str]) -> str:
        return survey.square_number({"area": area, "square": found[0]})

    return Text(GRID_ID.sub(numbered, text.en), GRID_ID.sub(numbered, text.ru))


def as_signed(finding: Finding, survey: SignalRows) -> Finding:
    """A finding as a protocol words it: the fact, with no advice on how to mend the session."""
    fact = with_square_numbers(fact_of(finding), finding.where.area, survey)
    for path in (finding.where.file, finding.values.get("file"), finding.values.get("path")):
        if isinstance(path, str):
            fact = Text(fact.en.replace(path, file_name(path)), fact.ru.replace(path, file_name(path)))
    return replace(finding, message=fact, action=Text("", ""))


def curve_model(point: Row) -> Text:
    """The model of a predicted curve."""
    return Text(point["model"] or "", point.get("model_ru") or point["model"] or "")


_CALCULATED_AREA = Text(
    "Service area by calculation; its boundary is not measured",
    "Зона обслуживания по расчету; граница не измерялась",
)
_NOT_ALL_SERVED = Text(
    "{name} (by field strength; small zones in it not shown served: {count})",
    "{name} (по напряженности поля; малых зон без подтвержденного обслуживания: {count})",
)
_PARTLY_MEASURED_AREA = Text(
    "Service area; its boundary is provisional", "Зона обслуживания; граница предварительная"
)


def service_area_name(survey: SignalRows) -> Text:
    """The service area's name, which says so where it rests on calculation or zones speak against it."""
    name = _boundary_name(survey)
    return _NOT_ALL_SERVED(name=name, count=len(survey.unserved_zones)) if survey.unserved_zones else name


def _boundary_name(survey: SignalRows) -> Text:
    if not any(radial["used"] for radial in survey.radials):
        return _CALCULATED_AREA
    return _PARTLY_MEASURED_AREA if survey.is_boundary_provisional else SERVICE_AREA
