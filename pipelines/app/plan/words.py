"""The Plan screen's wording."""

from measure.text import Text

TO_SETUP = Text("To the set-up", "К настройке")
TO_JOURNAL = Text("To the journal", "К журналу")
FILL_IN = Text("Fill in", "Указать")
SIMULATED = Text("Simulated", "Модельные данные")

# coverage.py
COVERAGE = Text("Calculated coverage", "Расчетная зона")
MODEL = Text("Model", "Модель")
MODELS = {
    "": Text("Automatic", "Авто"),
    "p1812": Text("ITU-R P.1812", "МСЭ-R P.1812"),
    "p1546": Text("ITU-R P.1546", "МСЭ-R P.1546"),
    "itm": Text("Longley-Rice", "Лонгли — Райс"),
    "hata": Text("Okumura–Hata", "Окамура — Хата"),
    "cost231": Text("COST 231 Hata", "COST 231 — Хата"),
    "free-space": Text("Free space", "Своб. простр."),
}
MODEL_CHOSEN = Text("Model: {model}", "Модель: {model}")
ON_TERRAIN = Text("{model} over terrain", "{model} по рельефу")
NO_TERRAIN = Text("{model} without terrain", "{model} без рельефа")
IMPORTED = Text("Boundary from a file", "Граница из файла")
ADD_TERRAIN = Text("Add terrain", "Добавить рельеф")
TRACING = Text("Finding the calculated boundary…", "Определяется расчетная граница…")
BOUNDARY_HEADINGS = (
    Text("Station", "Станция"),
    Text("Radius, km: least / median / most", "Радиус, км: мин. / медиана / макс."),
    Text("Area, km²", "Площадь, км²"),
)
OF_SIGNAL = Text("{name}, signal {signal}", "{name}, сигнал {signal}")
SIGNAL = Text("Signal {signal}. ", "Сигнал {signal}. ")
RESTS_ON = Text("What it rests on", "На чем основан расчет")
SERVED = Text("Cells served: {km2:.0f} km².", "Обслуживаемые ячейки: {km2:.0f} км².")
PEOPLE = Text(
    " People: {count:.0f} of the {total:.0f} counted.", " Жителей: {count:.0f} из {total:.0f} учтенных."
)
NOT_PREDICTED = Text(" Not predicted: {km2:.0f} km².", " Не рассчитано: {km2:.0f} км².")
PREDICT_ADDS = Text(
    "{command.predict} adds the cells served, the people and a map of the field.",
    "{command.predict} добавит обслуживаемые ячейки, население и карту поля.",
)
PREDICTION_STALE = Text(
    "The last prediction was made from other settings or files, and is not shown.",
    "Прежний расчет выполнен по другим настройкам или файлам и не показан.",
)
PREDICTION_FILES = {
    ".png": Text("Map of the field", "Карта поля"),
    ".kmz": Text("Boundary, KMZ", "Граница, KMZ"),
}

# options.py
OPTIONS = Text("Measuring plan", "План измерений")
AZIMUTHS_HINT = Text("e.g. 10 100 190 280", "например, 10 100 190 280")
START_HINT = Text("at the station", "от станции")
SQUARES = Text("Squares in settlements", "Площадки в населенных пунктах")
ALL_AREAS = Text("all in the coverage", "все в зоне покрытия")
MORE = Text("More options", "Другие параметры")
BY_METHOD = Text("by the Method", "по Методике")
PLANNED = Text("The plan is in the journal.", "План записан в журнал.")
REPLACE = Text("Replace the journal's rows", "Заменить строки журнала")
REPLACE_ASKED = Text(
    "{name} has rows that were typed or moved, and nothing measured. The new plan replaces the whole file, "
    "in the standard layout. Undo brings it back.",
    "В файле {name} есть введенные или перенесенные строки, но нет измерений. Новый план заменит весь файл "
    "и будет записан в стандартном виде. Замену можно отменить.",
)
FILES_ONLY = Text("Plan into files only", "Записать план только в файлы")
FILES_ONLY_ASKED = Text(
    "The journal has measurements or cannot be rewritten, so it stays as it is, and so does this map. The "
    "new plan replaces the route sheet and the navigator's files. Copy the rows that you want from its "
    "planned journal.",
    "В журнале есть измерения или его нельзя перезаписать, поэтому он и эта карта останутся прежними. Новый "
    "план заменит маршрутный лист и файлы для навигатора. Нужные строки скопируйте из планового журнала.",
)

# guides.py
GUIDES = Text("Route", "Маршрут")
RENEW = Text("Renew the route", "Обновить маршрут")
TOTALS = Text(
    "Zones: {zones}. Squares: {squares}. Places: {places}, {left} to measure.",
    "Малых зон: {zones}. Площадок: {squares}. Мест: {places}, не измерено {left}.",
)
BY_ROAD = Text(
    "By road: {km:.0f} km. Days of up to {hours} h: {days}.",
    "По дорогам: {km:.0f} км. Дней до {hours} ч: {days}.",
)
STRAIGHT = Text(
    "No roads to follow: the order is by straight lines.", "Дорог нет: порядок объезда — по прямой."
)
GUIDES_STALE = Text(
    "The route sheet, GPX and KML differ from the journal ({count}: {names}). Do not drive by them.",
    "Маршрутный лист, GPX и KML расходятся с журналом ({count}: {names}). Не выезжайте по ним.",
)
NO_GUIDES = Text(
    "No route sheet is known to match this journal.", "Для этого журнала нет сверенного маршрутного листа."
)
GUIDE_FILES = {
    ("route_sheet", ".pdf"): Text("Route sheet", "Маршрутный лист"),
    ("route_sheet", ".docx"): Text("DOCX", "DOCX"),
    ("plan", ".gpx"): Text("GPX", "GPX"),
    ("plan", ".kml"): Text("KML", "KML"),
    ("journal", ".xlsx"): Text("Planned journal", "Плановый журнал"),
}

# checks.py
CHECKS = Text("Checks", "Проверки")
CHECKING = Text("Checking…", "Проверка…")
CONFORMS = Text("No departures in the layout", "Схема без отступлений")
DEPARTURES = Text("Warnings: {count}", "Замечаний: {count}")
NOTES = Text("Notes", "Примечания")
OF_TRIP = Text("Access by road", "Подъезд")
OF_CHOICE = Text("Found when the plan was made", "Замечено при составлении плана")

# zones.py
ZONES = Text("Radials and zones", "Направления и малые зоны")
ZONES_UNIT = Text("km from the station", "км от станции")
RADIAL = Text("{radial} · {azimuth}°", "{radial} · {azimuth}°")
STATION = Text("Station {name}", "Станция {name}")
AREA = Text("{area}: squares {count}", "{area}: площадок {count}")
ZONE = Text("Radial {radial}, zone {zone}", "Направление {radial}, малая зона {zone}")
CHOOSE_ZONE = Text(
    "Drag a zone on the map, or choose one to type its distance and azimuth.",
    "Перетащите малую зону по карте или выберите ее, чтобы ввести расстояние и азимут.",
)
MOVE = Text("Move", "Перенести")
TO_ROAD = Text("Put on the nearest road", "Поставить на ближайшую дорогу")
MEASURED_STAYS = Text("Measured, so it does not move.", "Зона измерена и не переносится.")
PLACES = Text("Places: {count}", "Мест приема: {count}")
PLACE_HEADINGS = (
    Text("Place", "Место"),
    Text("Latitude, °", "Широта, °"),
    Text("Longitude, °", "Долгота, °"),
)
NO_PLAN = Text("No plan yet", "Плана пока нет")
NO_PLAN_ADVICE = Text(
    "Choose the options and press {command.plan}. The radials, zones and squares go into the journal.",
    "Задайте параметры и нажмите {command.plan}. Направления, малые зоны и площадки попадут в журнал.",
)
CONVERT = Text("Work on a copy in the standard layout", "Работать с копией в стандартном виде")
CONVERTED = Text(
    "The journal is now {name}. The original is kept.", "Теперь журнал — {name}. Исходный файл сохранен."
)
LEFT_OUT = Text("Only it has the columns {headings}.", "Только в нем остались столбцы {headings}.")
NOT_MOVED = Text("The zone was not moved", "Малая зона не перенесена")

# layers.py
SERVED_CELLS = Text("Cells served, as predicted", "Обслуживаемые ячейки по расчету")
RADIALS = Text("Radials", "Направления")
ZONES_LAYER = Text("Planned zones", "Плановые малые зоны")
PLANNED_ZONE = Text("Planned zone", "Плановая малая зона")
DEPARTING = Text("Departs from the Method", "Отступление от Методики")
UNREACHED = Text("No road reaches it", "Нет подъезда")
MEASURED_ZONES = Text("Measured zones", "Измеренные малые зоны")
PLACES_LAYER = Text("Places", "Места приема")
SQUARES_LAYER = Text("Test squares", "Тестовые площадки")
