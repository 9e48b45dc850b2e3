"""The steps for one journal row: its source, position, conditions and verdicts."""

from collections.abc import Iterator, Sequence

from measure.geodesy import angle_difference_deg
from measure.text import Text
from pipelines.jobs.explain.groups import square_step, zone_step
from pipelines.jobs.explain.level import level_steps
from pipelines.jobs.explain.standing import finality_step, limits_step, own_limits
from pipelines.jobs.explain.steps import Row, Step, Trail, answer, line, matching, plus
from pipelines.jobs.explain.threshold import threshold_step
from pipelines.store.manifest import Manifest
from pipelines.store.results import Results

_STATUS = {
    "measured": Text("This row counts.", "Эта строка учитывается."),
    "planned": Text("It is planned, and not measured yet.", "Место запланировано, но еще не измерено."),
    "superseded": Text("A later attempt replaces this row.", "Строка заменена более поздней попыткой."),
    "excluded": Text("This row is excluded: {exclude}", "Строка исключена: {exclude}"),
}
_POSITION_FROM = {
    "journal": Text("as the row gives it", "из строки журнала"),
    "gnss": Text(
        "the median of {fixes} GNSS fixes from {start} to {end} UTC",
        "медиана отсчетов ГНСС ({fixes}) с {start} до {end} UTC",
    ),
    "place": Text(
        "that of the same place toward another station", "как у того же места в направлении другой станции"
    ),
}
_NOT_CHECKED = Text("not checked", "не проверено")
_LBER = {True: Text("passes", "в норме"), False: Text("fails", "не в норме"), None: _NOT_CHECKED}


def place_trail(results: Results, place: Row, sweeps: Sequence[Row], worked: int | None) -> Trail:
    """Every step that led to the stored row `place`."""
    manifest = results.manifest
    steps = [_source(place, sweeps, manifest)]
    if place["status"] != "planned":
        steps += [*level_steps(place, sweeps, manifest, worked), _position(place, results)]
    if place["status"] == "measured":
        steps.append(_usable(place, manifest["profile"]))
        if place["usable"]:
            steps += [threshold_step(manifest, place["signal"]), *_verdicts(place, results)]
        if place["radial"] is not None:
            steps.append(zone_step(results, place))
        if place["square"] is not None:
            steps += square_step(results, place)
    findings = [
        found
        for found in results.findings()
        if place["status"] == "measured"
        and found.where.place == place["place"]
        and found.where.station in (None, place["station"])
        and found.where.signal in (None, place["signal"])
    ]
    if place["status"] == "measured":
        steps += [*limits_step(results), finality_step(results, place, findings, [place])]
    title = line(
        "Place {place}, station {station}, signal {signal}{attempt}",
        "Место {place}, станция {station}, сигнал {signal}{attempt}",
        **{key: place[key] for key in ("place", "station", "signal")},
        attempt=line(", attempt {n}", ", попытка {n}", n=place["attempt"]) if place["attempt"] else "",
    )
    return Trail(title, steps, findings, place)


def _source(place: Row, sweeps: Sequence[Row], manifest: Manifest) -> Step:
    file = ", ".join(filter(None, (place["source"], place["sheet"])))
    lines = [line("{file}, line {at}.", "{file}, строка {at}.", file=file, at=place["line"])]
    lines.append(_STATUS[place["status"]](exclude=place["exclude"]))
    if place["simulated"]:
        lines.append(line("The data are simulated.", "Данные получены моделированием."))
    names = dict.fromkeys([place["source"], *(sweep["source"] for sweep in sweeps)])
    digests = [(name, manifest["inputs"][name]) for name in names if name in manifest["inputs"]]
    table = [(Text("file", "файл"), "SHA-256"), *digests] if digests else []
    return Step(Text("The raw files", "Исходные файлы"), "", lines, table=table)


def _position(place: Row, results: Results) -> Step:
    title = Text("The position", "Координаты")
    if place["distance_km"] is None:
        return Step(title, "§12г", [line("There is none.", "Координат нет.")])
    (station,) = matching(results.records("stations"), place, "signal", "station")
    origin = _POSITION_FROM[place["position_from"]](**{key: place[key] for key in ("fixes", "start", "end")})
    geodesic = line(
        "On WGS84 it lies {distance_km:.3f} {km} from the station ({from_lat:.6f}°; {from_lon:.6f}°) at "
        "{azimuth_deg:.2f}°. The station is seen at {back_deg:.2f}°.",
        "По WGS84 место удалено от станции ({from_lat:.6f}°; {from_lon:.6f}°) на {distance_km:.3f} "
        "{km} по азимуту {azimuth_deg:.2f}°. Азимут на станцию {back_deg:.2f}°.",
        distance_km=place["distance_km"],
        azimuth_deg=place["azimuth_deg"],
        back_deg=place["azimuth_to_station_deg"],
        from_lat=station["lat"],
        from_lon=station["lon"],
    )
    where = line("{lat:.6f}°; {lon:.6f}°: {origin}.", lat=place["lat"], lon=place["lon"], origin=origin)
    return Step(title, "§12г", [where, geodesic])


def _arrival_line(place: Row, arrival_deg: float) -> Text:
    if place["declination_deg"] is None:
        return line(
            "Arrival = {arrival:.1f}°, a true azimuth typed in the journal.",
            "Азимут прихода = {arrival:.1f}°, истинный, из журнала.",
            arrival=arrival_deg,
        )
    boom_deg = float(angle_difference_deg(arrival_deg, place["compass_deg"] + place["declination_deg"]))
    return line(
        "Arrival = compass + declination + boom offset = {compass:.1f}° {east}° {boom}° = {arrival:.1f}°",
        "Азимут прихода = компас + склонение + поправка = {compass:.1f}° {east}° {boom}° = {arrival:.1f}°",
        compass=place["compass_deg"],
        east=plus(place["declination_deg"], 1),
        boom=plus(round(boom_deg, 6), 1),
        arrival=arrival_deg,
    )


def _arrival(place: Row, limit_deg: float) -> Iterator[Text]:
    arrival_deg = place["arrival_azimuth_deg"]
    if arrival_deg is None or place["anomaly"] is None:
        yield line("Direction of arrival: {state}.", "Направление прихода: {state}.", state=_NOT_CHECKED)
        return
    yield _arrival_line(place, arrival_deg)
    yield line(
        "That is {off:.1f}° off the station; the limit is {limit}°. Anomaly: {verdict}.",
        "Отклонение от направления на станцию {off:.1f}°, допускается {limit}°. Аномалия: {verdict}.",
        off=abs(float(angle_difference_deg(arrival_deg, place["azimuth_to_station_deg"]))),
        limit=limit_deg,
        verdict=answer(place["anomaly"]),
    )


def _usable(place: Row, profile: Row) -> Step:
    lines = list(_arrival(place, profile["max_arrival_error_deg"]))
    if place["interference_db"] is not None:
        lines.append(
            line(
                "An interferer lies {below} {db} below the signal; it counts up to {limit} {db}.",
                "Помеха ниже сигнала на {below} {db}; она учитывается до {limit} {db}.",
                below=place["interference_db"],
                limit=profile["interference_margin_db"],
            )
        )
    state = _NOT_CHECKED if place["interference"] is None else answer(place["interference"])
    lines.append(line("Interference: {state}.", "Помеха: {state}.", state=state))
    lines.append(
        line(
            "Usable: {verdict}. An anomaly or interference sets a place aside on a radial, and nowhere else.",
            "Место пригодно: {verdict}. Аномалия или помеха исключает место только на направлении.",
            verdict=answer(place["usable"]),
        )
    )
    lines += own_limits(profile, "max_arrival_error_deg", "interference_margin_db")
    return Step(Text("The conditions of reception", "Условия приема"), "§12д", lines)


def _verdicts(place: Row, results: Results) -> Iterator[Step]:
    lines = []
    if place["e_norm_dbuv_m"] is not None:
        level, threshold = place["e_norm_dbuv_m"], place["e_med_dbuv_m"]
        values = {"level": level, "threshold": plus(-threshold), "margin": level - threshold}
        sign = "≤" if place["at_noise"] else "="
        lines.append(
            line("{E_norm} − E_med {sign} {level:.2f} {threshold} = {margin:+.3f} {db}", sign=sign, **values)
        )
    lines.append(line("Covered: {it}.", "В зоне покрытия: {it}.", it=answer(place["covered"])))
    by_method = results.manifest["signals"][place["signal"]]["cn"] is not None
    yield Step(Text("Coverage", "Покрытие"), "§14а", lines, ("R5",) * by_method)
    yield _service(place, results.manifest["profile"])
    rows = matching(results.records("places"), place, "signal", "place", "status")
    if len(rows) > 1:
        table = [(row["station"], answer(row["usable"]), answer(row["served"])) for row in rows]
        headings = (Text("toward", "на станцию"), Text("usable", "пригодно"), Text("served", "обслуживается"))
        outcome = ("Served by any station: {it}.", "Обслуживается хотя бы одной станцией: {it}.")
        title, verdict = Text("In the SFN", "В ОЧС"), answer(place["place_served"])
        yield Step(title, "§14г", [line(*outcome, it=verdict)], ("R7",), [headings, *table])


def _service(place: Row, profile: Row) -> Step:
    lines = []
    if place["lber"] is not None or place["lber_restart"]:
        lines.append(
            line(
                "LBER {lber} ({origin}); the limit is {limit:.0e}. Restarts: {restart}.",
                "LBER {lber} ({origin}); допускается {limit:.0e}. Перезапуски: {restart}.",
                lber=place["lber"] or "—",
                origin=Text("journal", "журнал")
                if place["lber_from"] in ("journal", None)
                else place["lber_from"],
                limit=profile["lber_limit"],
                restart=answer(bool(place["lber_restart"])),
            )
        )
        lines += own_limits(profile, "lber_limit")
    picture = _NOT_CHECKED if place["artefacts"] is None else answer(place["artefacts"])
    lines += [
        line("LBER: {state}.", state=_LBER[place["lber_passed"]]),
        line("Artefacts in the picture: {state}.", "Артефакты изображения: {state}.", state=picture),
        line("Served: {it}.", "В зоне обслуживания: {it}.", it=answer(place["served"])),
    ]
    unchecked = place["lber_passed"] is None and place["artefacts"] is None
    return Step(Text("Service", "Обслуживание"), "§14б–в, §19а", lines, ("R6",) * unchecked)
