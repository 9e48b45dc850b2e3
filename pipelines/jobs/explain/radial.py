"""The steps for one radial: from its zones through the fit to the radius, its intervals and ΔR."""

import math
from collections.abc import Iterator, Sequence

from measure.method.fit import Fit, fit_path_loss, radius_bounds_km
from measure.text import Text
from pipelines.jobs.explain.groups import zone_step
from pipelines.jobs.explain.standing import finality_step, limits_step
from pipelines.jobs.explain.steps import Row, Step, Trail, answer, line, matching, number, plus
from pipelines.jobs.explain.threshold import threshold_step
from pipelines.store.results import Results

_KEY = ("signal", "station", "radial")
_ZONE = Text("zone", "зона")
_SAME_KM = 1e-6
_DISTANCE = line("d, {km}")


def radial_trail(results: Results, radial: Row) -> Trail:
    """Every step that led to the stored row `radial`."""
    signal, profile = results.manifest["signals"][radial["signal"]], results.manifest["profile"]
    zones = sorted(
        matching(results.records("zones"), radial, *_KEY), key=lambda zone: zone["distance_km"] or 0
    )
    steps = [
        *(zone_step(results, zone) for zone in zones),
        _azimuth(radial, zones),
        threshold_step(results.manifest, radial["signal"]),
    ]
    levelled = [zone for zone in zones if None not in (zone["e_norm_dbuv_m"], zone["distance_km"])]
    fit = fit_path_loss(*([zone[key] for zone in levelled] for key in ("distance_km", "e_norm_dbuv_m")))
    if fit is not None and radial["n"] is not None:
        steps.append(_fit(radial, levelled, fit))
        # An earlier version cut no radius, and stored only the curve's crossing.
        fit_km = radial["r_fit_km"] if radial["cut"] else radial["r_measured_km"]
        if fit_km is not None:
            steps.append(_radius(radial | {"r_fit_km": fit_km}, signal["e_med_dbuv_m"]))
            steps += _intervals(radial, fit, fit_km, profile["confidence_percent"])
    steps += _against_zones(radial, zones)
    (station,) = matching(results.records("stations"), radial, "signal", "station")
    steps += [_correction(radial, station), _completeness(radial, zones, profile), *_power(radial)]
    findings = [
        found for found in results.findings() if all(getattr(found.where, key) == radial[key] for key in _KEY)
    ]
    places = matching(results.records("places"), radial | {"status": "measured"}, "status", *_KEY)
    steps += [*limits_step(results), finality_step(results, radial, findings, places)]
    title = (
        "Radial {radial}, station {station}, signal {signal}",
        "Направление {radial}, станция {station}, сигнал {signal}",
    )
    return Trail(line(*title, **radial), steps, findings, radial)


def _azimuth(radial: Row, zones: Sequence[Row]) -> Step:
    counted = [zone for zone in zones if zone["usable_places"] and zone["azimuth_deg"] is not None]
    mean = line(
        "The mean of the zones' azimuths ({each}) is {mean}°.",
        "Среднее азимутов малых зон ({each}) равно {mean}°.",
        each=Text.joined((line("{it:.2f}°", it=zone["azimuth_deg"]) for zone in counted), "; "),
        mean=number(radial["azimuth_deg"]),
    )
    return Step(Text("The azimuth", "Азимут"), "§14з 1", [mean], ("R9",))


def _fit(radial: Row, zones: Sequence[Row], fit: Fit) -> Step:
    table: list[Sequence[Text | str]] = [
        (_ZONE, _DISTANCE, "E_i", "x_i", "E1 − E_i", "(E1 − E_i) x_i", "x_i²", Text("residual", "невязка"))
    ]
    for zone in zones:
        x = 10 * math.log10(zone["distance_km"] / fit.d1_km)
        loss_db, level = fit.e1_dbuv_m - zone["e_norm_dbuv_m"], zone["e_norm_dbuv_m"]
        cells = (zone["distance_km"], level, x, loss_db, loss_db * x, x * x, level - zone["e_fit_dbuv_m"])
        table.append((zone["zone"], *(number(cell, 3) for cell in cells)))
    anchor = line(
        "The anchor is zone {anchor_zone}: d1 = {d1_km:.3f} {km}, E1 = {e1_dbuv_m:.3f} {dbuv_m}. "
        "x_i = 10 lg(d_i / d1).",
        "Опорная зона — {anchor_zone}: d1 = {d1_km:.3f} {km}, E1 = {e1_dbuv_m:.3f} {dbuv_m}. "
        "x_i = 10 lg(d_i / d1).",
        **radial,
    )
    sums = {"top": fit.n * fit.sum_x2, "bottom": fit.sum_x2, "n": radial["n"]}
    exponent = line("n = Σ (E1 − E_i) x_i / Σ x_i² = {top:.3f} / {bottom:.3f} = {n:.4f}", **sums)
    return Step(Text("The fit", "Аппроксимация"), "App. 4 §2", [anchor, exponent], ("R10",), table)


def _radius(radial: Row, e_med_dbuv_m: float) -> Step:
    formula = line(
        "R = d1 · 10^((E1 − E_med) / (10 n)) = {d1_km:.3f} · 10^(({e1_dbuv_m:.3f} {threshold}) / "
        "(10 · {n:.4f})) = {r_fit_km:.2f} {km}",
        threshold=plus(-e_med_dbuv_m, 3),
        **radial,
    )
    return Step(Text("The radius", "Радиус"), "§14з 6", [formula])


def _intervals(radial: Row, fit: Fit, fit_km: float, percent: float) -> Iterator[Step]:
    title = Text("How sure the radius is (not part of the Method)", "Точность радиуса (вне Методики)")
    half_db = fit.half_width_db(fit_km, percent)
    if half_db is None:
        yield Step(title, "", [line("An interval needs three levels.", "Для интервала нужны три уровня.")])
        return
    values = radial | {"h": half_db, "percent": percent, "sum_x": fit.sum_x, "sum_x2": fit.sum_x2}
    values |= {"x": 10 * math.log10(fit_km / fit.d1_km), "p": (1 + percent / 100) / 2}
    values["total"] = half_db + radial["uncertainty_db"] / radial["n"]
    values["r_low_km"], values["r_high_km"] = radius_bounds_km(fit_km, half_db)
    values["r_total_low_km"], values["r_total_high_km"] = radius_bounds_km(fit_km, values["total"])
    lines = [
        line(
            "m = {levels}; s = {residual_db:.3f} {db}; X = 10 lg(R / d1) = {x:.3f}; "
            "Σx = {sum_x:.3f}; Σx² = {sum_x2:.3f}",
            **values,
        ),
        line("h = t({p}; m − 2) · (s / n) · √((1 − X Σx / Σx²)² + X² / Σx²) = {h:.3f} {db}", **values),
        line(
            "From scatter, {percent} %: R · 10^(±h/10) = {r_low_km:.2f}–{r_high_km:.2f} {km}",
            "По разбросу, {percent} %: R · 10^(±h/10) = {r_low_km:.2f}–{r_high_km:.2f} {km}",
            **values,
        ),
        line(
            "With calibration: h + {uncertainty_db:.2f} / n = {total:.3f} {db}, so "
            "{r_total_low_km:.2f}–{r_total_high_km:.2f} {km}",
            "С погрешностью калибровки: h + {uncertainty_db:.2f} / n = {total:.3f} {db}, то есть "
            "{r_total_low_km:.2f}–{r_total_high_km:.2f} {km}",
            **values,
        ),
    ]
    clipped = not radial["cut"] and radial["r_total_high_km"] < values["r_total_high_km"] - _SAME_KM
    yield Step(title, "", [*lines, _held_intervals(radial)] if clipped else lines, ("R15",) * clipped)


def _held_intervals(radial: Row) -> Text:
    return line(
        "No interval passes the zone with no signal: {r_low_km:.2f}–{r_high_km:.2f} {km}, and with "
        "calibration {r_total_low_km:.2f}–{r_total_high_km:.2f} {km}.",
        "Интервалы не проходят зону без сигнала: {r_low_km:.2f}–{r_high_km:.2f} {km}, а с погрешностью "
        "калибровки {r_total_low_km:.2f}–{r_total_high_km:.2f} {km}.",
        **radial,
    )


def _against_zones(radial: Row, zones: Sequence[Row]) -> Iterator[Step]:
    if radial["cut"]:
        halfway = line(
            "No signal was found at {silent:.2f} {km}, and no farther zone is covered. "
            "R = ({before:.2f} + {silent:.2f}) / 2 = {r_measured_km:.2f} {km}",
            "На расстоянии {silent:.2f} {km} сигнал не обнаружен, и дальше покрытых зон нет. "
            "R = ({before:.2f} + {silent:.2f}) / 2 = {r_measured_km:.2f} {km}",
            silent=radial["r_high_km"],
            before=2 * radial["r_measured_km"] - radial["r_high_km"],
            **radial,
        )
        title = Text("The radius is cut", "Радиус ограничен")
        yield Step(title, "§14з", [halfway, _held_intervals(radial)], ("R15",))
    if radial["contradicted"]:
        ends = line(
            "The last covered zone is at {covered} {km}, and the first that is not at {failed} {km}.",
            "Последняя покрытая зона — на {covered} {km}, первая непокрытая — на {failed} {km}.",
            covered=number(radial["last_covered_km"]),
            failed=number(radial["first_failed_km"]),
        )
        yield Step(
            Text("The zones contradict the radius", "Зоны противоречат радиусу"), "§14з", [ends], ("R18",)
        )
    if unserved := [
        zone["zone"] for zone in zones if zone["problem"] or (zone["covered"] and not zone["served"])
    ]:
        listed = line(
            "The radius is one of field strength alone. Zones not shown to be served: {zones}.",
            "Радиус определен только по напряженности поля. Обслуживание не подтверждено в зонах: {zones}.",
            zones=", ".join(unserved),
        )
        yield Step(Text("Service", "Обслуживание"), "§14д, §16а", [listed], ("R17",))


def _correction(radial: Row, station: Row) -> Step:
    lines = []
    if radial["r_measured_km"] is None:
        lines.append(line("There is no radius: see the findings.", "Радиус не определен: см. замечания."))
    if radial["r_calculated_km"] is None:
        lines.append(
            line("There is no calculated radius, so no ΔR.", "Расчетного радиуса нет, ΔR не определено.")
        )
    else:
        origin = station["boundary_file"] or Text(station["boundary_model"], station["boundary_model_ru"])
        lines.append(
            line(
                "R_calculated = {r_calculated_km:.2f} {km}, linear between the points of {origin}.",
                "R_расч = {r_calculated_km:.2f} {km}, линейно по азимуту между точками границы: {origin}.",
                origin=origin,
                **radial,
            )
        )
    if radial["delta_r_km"] is not None:
        lines.append(
            line("ΔR = {r_calculated_km:.2f} − {r_measured_km:.2f} = {delta_r_km:+.2f} {km}", **radial)
        )
    used = ("It corrects the boundary: {it}.", "Используется для коррекции границы: {it}.")
    lines.append(line(*used, it=answer(radial["used"])))
    return Step(Text("The correction", "Поправка"), "§14з 7–10", lines, ("R14",))


def _completeness(radial: Row, zones: Sequence[Row], profile: Row) -> Step:
    headings = (_ZONE, _DISTANCE, Text("blocked", "помеха"), Text("covered", "покрытие"))
    farthest = [
        (zone["zone"], number(zone["distance_km"]), answer(zone["blocked"]), answer(zone["covered"]))
        for zone in zones[-2:]
    ]
    corrected = profile["stop_rule"] == "corrected"
    lines = (
        []
        if corrected
        else [line("The stop rule is the printed one.", "Условие окончания — как напечатано.")]
    )
    lines.append(line("Complete: {it}.", "Направление закончено: {it}.", it=answer(radial["complete"])))
    title = Text("The two farthest zones", "Две дальние малые зоны")
    return Step(title, "§14ж", lines, ("R11",) * corrected, [headings, *farthest])


def _power(radial: Row) -> Iterator[Step]:
    if radial["first_zone_erp_dbw"] is not None:
        estimate = line(
            "P = E² R² / 30 from the first zone's E_u, less 2.15 {db}, is an e.r.p. of {found:.1f} {dbw}. "
            "Declared toward this azimuth: {declared} {dbw}.",
            "P = E² R² / 30 по E_u первой зоны за вычетом 2,15 {db} дает ЭИМ {found:.1f} {dbw}. "
            "Заявлено в этом направлении: {declared} {dbw}.",
            found=radial["first_zone_erp_dbw"],
            declared=number(radial["declared_erp_dbw"], 1),
        )
        yield Step(
            Text("The first zone's check of power", "Проверка мощности по первой зоне"),
            "App. 5 §5",
            [estimate],
        )
