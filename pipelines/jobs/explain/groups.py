"""The steps from places to their zone, square and area."""

from collections.abc import Iterator, Sequence

from measure.text import Text
from pipelines.jobs.explain.steps import Cell, Row, Step, answer, line, matching, median_line, number
from pipelines.store.results import Results

_ZONE = ("signal", "station", "radial", "zone")
_HEADINGS = (
    Text("place", "место"),
    Text("station", "станция"),
    Text("source", "источник"),
    Text("usable", "пригодно"),
    line("{E_norm}"),
    Text("served", "обслуживается"),
)
_NO_SIGNAL = Text("no signal", "нет сигнала")
_PROBLEM = Text(
    "It is a problem area inside the boundary: a survey by squares is advised (§16а).",
    "Это проблемная область внутри границы: рекомендуется обследование по площадкам (п. 16а).",
)
_MARGINAL = Text(
    "The verdict is marginal: it would turn within the uncertainty of the levels.",
    "Результат на грани: он меняется в пределах погрешности уровней.",
)
_DOUBTED = Text("The verdict is doubted.", "Результат под сомнением.")


def _measured(results: Results, like: Row, *keys: str) -> list[Row]:
    return matching(results.records("places"), like | {"status": "measured"}, "status", *keys)


def _level(place: Row) -> Text:
    level = number(place["e_norm_dbuv_m"])
    return _NO_SIGNAL if place["no_signal"] else line("≤ {it}", it=level) if place["at_noise"] else level


def _table(places: Sequence[Row]) -> list[Sequence[Cell]]:
    rows = [
        (
            place["place"],
            place["station"],
            f"{place['source']}:{place['line']}",
            answer(place["usable"]),
            _level(place),
            answer(place["place_served"]) if place["usable"] else "—",
        )
        for place in places
    ]
    return [_HEADINGS, *rows]


def _majority(places: Sequence[Row], group: Row) -> Text:
    served = list({place["place"]: place["place_served"] for place in places if place["usable"]}.values())
    return line(
        "Usable places: {count}; {good} served, {bad} not. Served: {it}. Enough places: {enough}.",
        "Пригодных мест {count}: обслуживается {good}, не обслуживается {bad}. В зоне обслуживания: {it}. "
        "Мест достаточно: {enough}.",
        count=len(served),
        good=served.count(True),
        bad=served.count(False),
        it=answer(group["served"]),
        enough=answer(group["enough_places"]),
    )


def zone_step(results: Results, member: Row) -> Step:
    """The zone of a row of `places` or `zones`."""
    (zone,) = matching(results.records("zones"), member, *_ZONE)
    places = _measured(results, zone, *_ZONE)
    usable = [place for place in places if place["usable"]]
    if zone["e_norm_dbuv_m"] is None:
        lines = [line("The zone has no level.", "У малой зоны нет уровня.")]
    else:
        levels = [
            -float("inf") if place["no_signal"] or place["at_noise"] else place["e_norm_dbuv_m"]
            for place in usable
        ]
        lines = [median_line(line("{E_norm}"), levels, zone["e_norm_dbuv_m"], "dbuv_m")]
    lines.append(line("Covered: {it}.", "В зоне покрытия: {it}.", it=answer(zone["covered"])))
    lines.append(_majority(places, zone))
    title = line("Zone {zone} of radial {radial}", "Малая зона {zone} направления {radial}", **zone)
    rulings = ["R8", "R12"] if any(place["no_signal"] for place in usable) else ["R8"]
    rulings += ["R21"] * any(place["at_noise"] for place in usable)
    if zone["problem"]:
        lines.append(_PROBLEM)
        rulings.append("R17")
    return Step(title, "§12з, §14д–е", lines, rulings, _table(places))


def square_step(results: Results, place: Row) -> Iterator[Step]:
    """The square of a place, and the area that it enters."""
    for square in matching(results.records("squares"), place, "signal", "area", "square"):
        places = _measured(results, square, "signal", "area", "square")
        title = line("Square {square} of {area}", "Площадка {square}, {area}", **square)
        marks = [text for text, key in ((_MARGINAL, "marginal"), (_DOUBTED, "doubted")) if square[key]]
        rulings = ("R8", "R19") if square["marginal"] else ("R8",)
        yield Step(title, "§17д, §19г", [_majority(places, square), *marks], rulings, _table(places))
        (area,) = matching(results.records("areas"), place, "signal", "area")
        lines = [line("P = 100 · {squares_served} / {squares} = {percent_served:.2f} %", **area)]
        if area["provisional"]:
            lines.append(
                line(
                    "Provisional: {percent_low:.2f}–{percent_high:.2f} % over all {squares_total} squares.",
                    "Результат предварителен: {percent_low:.2f}–{percent_high:.2f} % по всем площадкам "
                    "({squares_total}).",
                    **area,
                )
            )
        elif area["percent_low"] < area["percent_high"]:
            lines.append(
                line(
                    "With the accepted departures it may be {percent_low:.2f}–{percent_high:.2f} %.",
                    "С учетом принятых отступлений возможно {percent_low:.2f}–{percent_high:.2f} %.",
                    **area,
                )
            )
        yield Step(line("Area {area}", "Территория {area}", **area), "§19д", lines, ("R13",))
