"""Why a place is or is not served, in one line (Method, §14, §19а). The verdicts are the stored ones."""

from collections.abc import Sequence
from dataclasses import replace

from measure.text import Text
from pipelines.render.document.content import Content, Number, plain
from pipelines.reports import values
from pipelines.reports.links import KEYS
from pipelines.reports.protocol.words import STATUSES
from pipelines.reports.signal_rows import Row, SignalRows

VERDICTS = {
    True: Text("Served", "Обслуживается"),
    False: Text("Not served", "Не обслуживается"),
    None: Text("Not established", "Не установлено"),
}
NOT_COUNTED = Text("Not counted", "Не учитывается")
_LINE = Text("{verdict}: {why}.", "{verdict}: {why}.")
_SERVED_BY = Text("Served by station {station}", "Обслуживается станцией {station}")
_TOWARD = Text("toward station {station}, {why}", "в направлении станции {station} {why}")
_ALSO_TOWARD = Text("Toward station {station}: {why}.", "В направлении станции {station}: {why}.")
_LEVELS = {
    True: Text(
        "level {level} reaches the threshold of {threshold} {unit}",
        "уровень {level} не ниже порога {threshold} {unit}",
    ),
    False: Text(
        "level {level} is below the threshold of {threshold} {unit}",
        "уровень {level} ниже порога {threshold} {unit}",
    ),
}
_NO_LEVEL = Text("the level was not measured", "уровень не измерен")
_NOISE = Text("the level cannot be told from noise", "уровень неотличим от шумов")
_NO_LOCK = Text("the receiver did not lock", "нет синхронизации приемника")
_RESTARTED = Text("the LBER count restarted", "срыв счета LBER")
_LBER = {
    True: Text("LBER {lber} is within its limit", "LBER {lber} в норме"),
    False: Text("LBER {lber} is over its limit", "LBER {lber} выше нормы"),
}
_ARTEFACTS = {
    True: Text("there are artefacts", "есть артефакты"),
    False: Text("no artefacts", "артефактов нет"),
}
_UNCHECKED = Text(
    "neither LBER nor the picture confirms reception", "прием не подтвержден ни по LBER, ни по изображению"
)
_BY_OTHERS = Text(
    "Served, though not covered by station {station}: most of its places are served. Stations: {others}.",
    "Обслуживается, хотя не покрыта станцией {station}: в большинстве мест есть прием. Станции: {others}.",
)


def place_verdict(place: Row) -> Text:
    """The verdict of a journal row's place, or that the row does not count."""
    return VERDICTS[place["place_served"]] if place["usable"] else NOT_COUNTED


def service_reason(place: Row, directions: Sequence[Row], is_sfn: bool) -> Text:
    """A row's verdict with its grounds. `directions` are its place's counted rows, toward every station."""
    if place["status"] != "measured":
        why = STATUSES[place["status"]](attempt=place["attempt"] or 1, exclude=place["exclude"] or "")
        return _LINE(verdict=NOT_COUNTED, why=why)
    if not place["usable"]:
        return _LINE(verdict=NOT_COUNTED, why=values.obstacle(place))
    served = place["place_served"]
    if not is_sfn:
        return _LINE(verdict=VERDICTS[served], why=_grounds(place))
    usable = [place, *(row for row in directions if row is not place and row["usable"])]
    if served:
        serving = next(row for row in usable if row["served"])
        line = _LINE(verdict=_SERVED_BY(station=serving["station"]), why=_grounds(serving))
        own = [] if serving is place else [_ALSO_TOWARD(station=place["station"], why=_grounds(place))]
        return Text.joined([line, *own], " ")
    each = [_TOWARD(station=row["station"], why=_grounds(row)) for row in usable]
    return _LINE(verdict=VERDICTS[served], why=Text.joined(each, "; "))


def zone_reason(zone: Row, survey: SignalRows) -> Text | None:
    """Why a zone is served where its own station does not cover it; None for any other zone."""
    if zone["covered"] or not zone["served"]:
        return None
    own = (row for row in survey.measured if all(row[key] == zone[key] for key in KEYS["zone"]))
    serving = {row["station"] for place in own for row in survey.by_place[place["place"]] if row["served"]}
    return _BY_OTHERS(station=zone["station"], others=", ".join(sorted(serving)))


def _grounds(row: Row) -> Text:
    """The tests that one measurement failed; else those that it passed, and what is missing."""
    if row["no_signal"]:
        return values.NO_SIGNAL
    if row["served"] is False:
        tests = [
            (_level(row), row["covered"] is False),
            (_failed_lber(row), row["lber_passed"] is False),
            (_ARTEFACTS[True], row["artefacts"]),
        ]
    else:
        tests = [
            (_level(row), True),
            (_LBER[True](lber=values.lber(row)), row["lber_passed"]),
            (_ARTEFACTS[False], row["served"] and row["artefacts"] is False),
            (_UNCHECKED, row["covered"] and row["served"] is None),
        ]
    return Text.joined([test for test, applies in tests if applies])


def _level(row: Row) -> Text:
    if row["covered"] is None:
        return _NOISE if row["at_noise"] else _NO_LEVEL
    level = values.level(row["e_norm_dbuv_m"], row["e_med_dbuv_m"])
    threshold = Number(row["e_med_dbuv_m"], level.decimals)
    if not row["covered"] and level.rounded == threshold.rounded:
        threshold = replace(threshold, decimals=level.decimals + 1)
    return _LEVELS[row["covered"]](
        level=_worded(("≤\u00a0" if row["at_noise"] else "", level)),
        threshold=_worded(threshold),
        unit=values.FIELD_UNIT,
    )


def _failed_lber(row: Row) -> Text:
    if row["lber"] == "nolock":
        return _NO_LOCK
    return _RESTARTED if row["lber_restart"] else _LBER[False](lber=values.lber(row))


def _worded(content: Content) -> Text:
    return Text(plain(content, "en"), plain(content, "ru"))
