"""The wording of `jobs/plan`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# neighbours.py
IN_THE_BEAM = Check(
    "warning",
    "sfn_station_in_beam",
    "App. 5 §8",
    Text(
        "From zones {zones}, another station lies as little as {angle_deg:.0f}° from the surveyed one, "
        "within the measuring antenna's main lobe of {beamwidth_deg}°.",
        "Из малых зон {zones} другая станция видна всего в {angle_deg:.0f}° от исследуемой, то есть в "
        "главном лепестке измерительной антенны шириной {beamwidth_deg}°.",
    ),
    Text(
        "Use a narrower antenna and give its {option.beamwidth_deg}, or plan fewer radials.",
        "Возьмите более направленную антенну и задайте {option.beamwidth_deg} либо уменьшите число "
        "направлений.",
    ),
)
MARGIN_SHORT = Check(
    "warning",
    "sfn_margin_expected",
    "App. 5 §8",
    Text(
        "At zones {zones} the station is expected under {wanted_db} dB above the others, at worst "
        "{margin_db:+.0f} dB, even with the directivity of `receiving_antenna`.",
        "В малых зонах {zones} ожидаемое превышение над другими станциями меньше {wanted_db} дБ, в худшей "
        "{margin_db:+.0f} дБ, даже с учетом направленности `receiving_antenna`.",
    ),
    Text("Check the echo pattern there.", "Проверьте там картину эхо-сигналов."),
)
DIRECTIVITY_NEEDED = Check(
    "note",
    "sfn_directivity_needed",
    "App. 5 §8",
    Text(
        "To keep the station {wanted_db} dB above the others, the measuring antenna must suppress them in "
        "{count} of {total} zones, by up to about {short_db:.0f} dB.",
        "Для превышения {wanted_db} дБ над другими станциями измерительная антенна должна ослабить их в "
        "{count} из {total} малых зон, в худшей примерно на {short_db:.0f} дБ.",
    ),
    Text(
        "Give its pattern as `receiving_antenna` under [prediction], and the plan will allow for it.",
        "Задайте ее диаграмму ключом `receiving_antenna` раздела [prediction], и план ее учтет.",
    ),
)

# plan.py
FINDING_BOUNDARIES = Text("Finding the calculated boundaries", "Определение расчетных границ")
LAYING_RADIALS = Text("Laying out the radials", "Выбор направлений и малых зон")
LAYING_SQUARES = Text("Laying out the squares", "Разметка площадок")
CHECKING = Text("Ordering and checking the stops", "Порядок объезда и проверка плана")
WRITING = Text("Writing the journal and the map", "Запись журнала и карты")
PLAN_TITLE = Text("Measuring plan", "План измерений")
WHOLE_COVERAGE = Text("Calculated coverage", "Расчетная зона покрытия")
NOTHING_TO_PLAN = Refusal(
    Text(
        "There is nothing to plan: no radial and no square.",
        "Планировать нечего: нет ни направлений, ни площадок.",
    ),
    Text(
        "Ask for radials, or give outlines that reach into the coverage as `areas` under [inputs].",
        "Задайте направления либо контуры в пределах зоны покрытия ключом `areas` раздела [inputs].",
    ),
)
NOT_IN_SETTINGS = Text(
    "{command.process} reads only session.toml. To have the plan judged as it was made, add these to it: "
    "{keys}.",
    "{command.process} читает только session.toml. Чтобы он оценивал план на тех же данных, запишите туда и "
    "{keys}.",
)

# trip.py
SQUARES_NAMED = 12
ON_FOOT = Text("{name} ({km:.2f} km on foot)", "{name} (пешком {km:.2f} км)")
MORE_SQUARES = Text(
    "and {count} more squares, which the schedule lists", "и еще площадки ({count}), указанные в расписании"
)
CUT_OFF = Check(
    "warning",
    "road_cut_off",
    "§11г, §16в",
    Text(
        "These stops lie on a piece of road that is cut off from the rest: {names}.",
        "Эти остановки лежат на участках дорог, не связанных с остальной сетью: {names}.",
    ),
    Text(
        "Check the access: the link may be private, or missing from the roads given.",
        "Проверьте подъезд: связующая дорога может быть закрытой или отсутствовать в данных.",
    ),
)
NO_NETWORK = Check(
    "warning",
    "roads_not_joined",
    "",
    Text(
        "No one network of roads joins most of the stops, so the order and the distances are by straight "
        "lines.",
        "Нет единой сети дорог, связывающей большинство остановок, поэтому порядок и расстояния определены "
        "по прямой.",
    ),
    Text(
        "Give roads that cover the survey and share a point at each junction, as OpenStreetMap's do.",
        "Задайте дороги на весь район работ, с общей точкой на каждом перекрестке, как в OpenStreetMap.",
    ),
)
START_OFF_ROAD = Check(
    "note",
    "start_off_road",
    "",
    Text(
        "The start is {km:.1f} km from the road network. The route begins at the nearest road.",
        "Начало маршрута находится в {km:.1f} км от сети дорог. Маршрут проложен от ближайшей дороги.",
    ),
    Text(
        "Give the crew's base as {option.start}.", "Задайте место выезда бригады параметром {option.start}."
    ),
)
LONG_DAYS = Check(
    "warning",
    "day_too_long",
    "",
    Text(
        "These days take over {hours:g} h even with a single stop: {days}.",
        "Эти дни длиннее {hours:g} ч даже при единственной остановке: {days}.",
    ),
    Text(
        "Allow more with {option.day_hours}, or take a nearer {option.start}.",
        "Увеличьте {option.day_hours} или выберите {option.start} ближе.",
    ),
)
OFF_ROAD = Check(
    "warning",
    "no_road_near",
    "§11г, §16в",
    Text(
        "No road serves {count} of {total} stops, which stay where the geometry puts them: {names}.",
        "Остановок без подходящей дороги: {count} из {total}; они оставлены в расчетных точках: {names}.",
    ),
    Text(
        "Check the access to them. For zones, a larger {option.max_shift_m} looks farther.",
        "Проверьте подъезд к ним. Для малых зон можно увеличить {option.max_shift_m}.",
    ),
)

# result.py
RADIAL_COLUMNS = {
    Text("signal", "сигнал"): "{signal}",
    Text("station", "станция"): "{station}",
    Text("radial", "направление"): "{radial}",
    Text("azimuth", "азимут"): "{azimuth_deg:.1f}°",
    Text("calculated, km", "расчет, км"): "{r_calculated_km:.1f}",
    Text("zones", "малых зон"): "{zones}",
    Text("first zone, km", "первая, км"): "{first_km:.1f}",
    Text("the rest, km", "остальные, км"): "{second_km:.1f}–{last_km:.1f}",
}
AREA_HEADINGS = (Text("area", "территория"), Text("squares", "площадок"))
TOTALS = Text(
    "Zones: {zones}. Squares: {squares}. Places: {places}. {way}",
    "Малых зон: {zones}. Площадок: {squares}. Мест приема: {places}. {way}",
)
STRAIGHT = Text(
    "From stop to stop in straight lines: {km:.0f} km.", "Между остановками по прямой: {km:.0f} км."
)
BY_ROAD = Text(
    "By road, back to the start: {km:.0f} km, {hours:.1f} h of driving. Days: {days}.",
    "По дорогам, с возвращением: {km:.0f} км, {hours:.1f} ч в пути. Дней: {days}.",
)
WRITTEN_TO = Text(
    "The planned journal, schedule, route sheet, map, GPX and KML are in {folder}",
    "Плановый журнал, расписание, маршрутный лист, карта, GPX и KML записаны в {folder}",
)


# squares.py
NO_AREA = Text("There is no area “{name}”.", "Территории «{name}» нет.")
KNOWN_AREAS = Text("The file of areas has: {names}.", "В файле территорий есть: {names}.")
GIVE_AREAS = Text(
    "Give the outlines as `areas` under [inputs], or with `{option.areas}`.",
    "Задайте контуры ключом `areas` раздела [inputs] или параметром `{option.areas}`.",
)
TOO_MANY_SQUARES = Refusal(
    Text(
        "The areas take about {count:.0f} squares, and a plan holds {limit}.",
        "Территории занимают около {count:.0f} площадок при пределе {limit}.",
    ),
    Text(
        "Choose some with {option.area} or {option.min_population}, or give {option.no_squares}.",
        "Выберите часть параметром {option.area} или {option.min_population} либо задайте "
        "{option.no_squares}.",
    ),
)
NO_SHAPE = Check(
    "warning",
    "area_without_outline",
    "§16б",
    Text(
        "These areas are points, so no squares are planned for them: {names}.",
        "Эти территории заданы точками, поэтому площадки для них не намечены: {names}.",
    ),
    Text("Draw their outlines.", "Задайте их контуры."),
)
NOT_COVERED = Check(
    "note",
    "areas_outside_coverage",
    "§16а",
    Text(
        "These areas lie outside the calculated coverage and are not planned: {names}.",
        "Эти территории лежат вне расчетной зоны покрытия и в план не вошли: {names}.",
    ),
    Text(
        "To plan one, name it with {option.area}.", "Чтобы включить территорию, укажите ее в {option.area}."
    ),
)
NO_POPULATION = Check(
    "note",
    "areas_without_population",
    "§16а",
    Text(
        "These areas have no population given, and are not planned: {names}.",
        "Для этих территорий не указано население, и в план они не вошли: {names}.",
    ),
    NOT_COVERED.action,
)

# adoption.py
PLAN_ADOPTED = Text("{name}: the plan written", "{name}: записан план")

# basis.py
LACKS_POWER = Text("The e.r.p. of {station} is not given.", "Не указана ЭИМ станции {station}.")
LACKS_HEIGHT = Text(
    "The antenna height of {station} is not given.", "Не указана высота антенны станции {station}."
)
LACKS_GROUND = Text(
    "With no terrain, the effective height of {station} is needed.",
    "Без рельефа нужна эффективная высота антенны станции {station}.",
)

# layout.py
POSITIONS_IN_LOGS = Check(
    "note",
    "positions_not_in_journal",
    "",
    Text(
        "Measured places with no position in the journal: {count}. Here they stand where they were planned, "
        "if anywhere.",
        "Измеренных мест без координат в журнале: {count}. Здесь они учтены в плановых точках, если те "
        "заданы.",
    ),
    Text(
        "{command.process} judges them by the positions in the logs.",
        "{command.process} оценит их по координатам из записей приборов.",
    ),
)

# moves.py
ZONE_NAME = Text(
    "station {station}, radial {radial}, zone {zone}",
    "станция {station}, направление {radial}, малая зона {zone}",
)
ZONE_MOVED = Text("Moved: {zone}", "Перенос: {zone}")
NO_SUCH_ZONE = Refusal(
    Text(
        "The journal has no such zone with a position: {zone}.", "В журнале нет зоны с координатами: {zone}."
    ),
    Text("Choose another zone.", "Выберите другую малую зону."),
)
ZONE_MEASURED = Refusal(
    Text(
        "Place {place} has been measured, so its zone cannot move ({zone}).",
        "Место {place} уже измерено, поэтому зону перенести нельзя ({zone}).",
    ),
    Text("Add another zone to the journal.", "Добавьте в журнал другую малую зону."),
)
ZONE_FIXED = Refusal(
    Text(
        "Place {place} has its actual position in the journal, so its zone cannot move ({zone}).",
        "Для места {place} в журнале указаны фактические координаты, поэтому зону перенести нельзя ({zone}).",
    ),
    Text("Change or clear that position in the journal.", "Измените или удалите эти координаты в журнале."),
)
NO_ROAD_NEAR = Refusal(
    Text("No known road lies within {km} km of the zone.", "В пределах {km} км от зоны нет известных дорог."),
    Text("Move the zone nearer to a road.", "Перенесите малую зону ближе к дороге."),
)

# renewal.py
WRITING_GUIDES = Text("Writing the route sheet and the map", "Запись маршрутного листа и карты")
NOTHING_LEFT = Refusal(
    Text(
        "The journal has no planned place left to visit.", "В журнале не осталось неизмеренных плановых мест."
    ),
    Text("Make a plan first.", "Сначала составьте план."),
)
