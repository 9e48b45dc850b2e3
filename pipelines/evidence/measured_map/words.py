"""What a measured map says of itself."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

OUTSIDE_THE_METHOD = Text(
    "The measured map is outside the Method, and replaces none of its results.",
    "Карта по измерениям не предусмотрена Методикой и не заменяет ее результатов.",
)
LEARNING = Text("Learning the prediction's error", "Оценка ошибки расчета по измерениям")
MAPPING = Text("Mapping the field", "Построение карты поля")
POWER_LAW = Text(
    "a power law with n = 3.5, since neither terrain nor an antenna height is given",
    "степенной закон с n = 3,5, так как не заданы ни рельеф, ни высота антенны",
)
NO_ROW_COUNTS = Refusal(
    Text("No row of the table can be used.", "В таблице нет пригодных строк."),
    Text("Give measurements that count.", "Укажите пригодные измерения."),
)
TOO_FAR = Refusal(
    Text("The place is {km:.0f} km from the nearest station.", "От места до ближайшей станции {km:.0f} км."),
    Text(
        "Check whether latitude and longitude are swapped.", "Проверьте, не перепутаны ли широта и долгота."
    ),
)


def _warning(code: str, message: Text, action: Text) -> Check:
    return Check("warning", f"map_{code}", "", message, action)


def _note(code: str, message: Text, action: Text) -> Check:
    return Check("note", f"map_{code}", "", message, action)


_THE_REST = Text("The map rests on the other measurements.", "Карта построена по остальным измерениям.")
DOUBTED = Check(
    "warning",
    "map_doubted_left_out",
    "",
    Text(
        "Places in doubt are left out of the map: {count} ({names}).",
        "В карту не вошли места, вызывающие сомнение: {count} ({names}).",
    ),
    Text(
        "Settle the survey's findings about them. Until then the map is provisional.",
        "Устраните замечания к этим местам. До этого карта остается предварительной.",
    ),
    holds="doubt",
)
NO_LEVEL = _note(
    "no_level",
    Text(
        "Places with no level or no usable position are left out of the map: {count} ({names}).",
        "В карту не вошли места без уровня или без пригодных координат: {count} ({names}).",
    ),
    _THE_REST,
)
UNPREDICTED = _warning(
    "unpredicted",
    Text(
        "Measurements beyond the terrain are left out of the map: {count} ({names}).",
        "В карту не вошли измерения за пределами данных о рельефе: {count} ({names}).",
    ),
    Text("Add the terrain under their paths.", "Добавьте рельеф для этих трасс."),
)
OTHER_HEIGHT = _note(
    "other_height",
    Text(
        "Places measured at another height are brought to the receiving height by a typical gain: {count} "
        "({names}).",
        "Места, измеренные на другой высоте, приведены к высоте приема по типовой поправке: {count} "
        "({names}).",
    ),
    Text("The map's errors allow for that.", "Погрешность карты это учитывает."),
)
ROUTE_HEIGHT = _warning(
    "route_height",
    Text(
        "The route ({series}) states no height correction, so the map starts from a typical {gain:.1f} dB.",
        "Для маршрута ({series}) не задана поправка на высоту, поэтому карта исходит из типовой: {gain:.1f} "
        "дБ.",
    ),
    Text(
        "Measure a few places on the route with the mast, or state `height_correction_db`.",
        "Измерьте несколько мест на маршруте с мачтой или задайте `height_correction_db`.",
    ),
)
WHOLE_NETWORK = _note(
    "whole_network",
    Text(
        "Rows that name no station are taken as the level of the whole network: {count}.",
        "Строки без станции приняты за уровень всей сети: {count}.",
    ),
    Text(
        "Add a column `station` if the antenna was aimed at one.",
        "Если антенна была направлена на одну станцию, добавьте столбец `station`.",
    ),
)
NO_TERRAIN = _note(
    "no_terrain",
    Text(
        "The map uses no terrain, so it shows a shadow only where one was measured.",
        "Карта построена без рельефа, поэтому тени видны на ней только там, где они измерены.",
    ),
    Text(
        "In hills, give `terrain` in [prediction].",
        "Для холмистой местности задайте `terrain` в [prediction].",
    ),
)
NO_POWER = _note(
    "no_power",
    Text(
        "The station states no e.r.p., so the map takes its level from the measurements alone.",
        "Для станции не задана ЭИМ, поэтому уровень на карте определяется только измерениями.",
    ),
    Text("Give `erp_dbw` if it is known.", "Задайте `erp_dbw`, если она известна."),
)
NO_HEIGHT = _warning(
    "no_height",
    Text(
        "The station states no antenna height, so the map starts from one of {height:.0f} m.",
        "Для станции не задана высота антенны, поэтому карта исходит из высоты {height:.0f} м.",
    ),
    Text("Give `antenna_height_m`.", "Задайте `antenna_height_m`."),
)
STATION_LEFT_OUT = _warning(
    "station_left_out",
    Text(
        "The station has neither an e.r.p. nor a measurement toward it, so the map lacks its coverage.",
        "Для станции нет ни ЭИМ, ни измерений, поэтому ее охват на карте не показан.",
    ),
    Text(
        "Give `erp_dbw`, or measure toward it.", "Задайте `erp_dbw` или выполните измерения на эту станцию."
    ),
)
RELATIVE_MAP = _warning(
    "relative",
    Text(
        "The levels are relative and no e.r.p. is stated. The map is in the measurements' own dB, and says "
        "nothing of coverage.",
        "Уровни относительные, а ЭИМ не задана. Карта построена в дБ самих измерений и ничего не говорит об "
        "охвате.",
    ),
    Text(
        "Measure the field strength at a few places, or give `erp_dbw`.",
        "Измерьте напряженность поля в нескольких местах или задайте `erp_dbw`.",
    ),
)
SHAPE_ONLY = _warning(
    "shape_only",
    Text(
        "The levels are relative. They give the map its shape, and its level is the prediction's.",
        "Уровни относительные. Они задают форму поля на карте, а его уровень взят из расчета.",
    ),
    Text("Measure the field strength at a few places.", "Измерьте напряженность поля в нескольких местах."),
)
UNMEASURED = _warning(
    "station_unmeasured",
    Text(
        "No measurement bears on this station, so its field on the map is the prediction alone.",
        "К этой станции не относится ни одно измерение, поэтому ее поле на карте — только расчет.",
    ),
    Text("Measure toward it.", "Выполните измерения на эту станцию."),
)
LARGE_OFFSET = _warning(
    "large_offset",
    Text(
        "The measurements differ from the prediction by {offset:+.0f} dB, and the map follows them.",
        "Измерения отличаются от расчета на {offset:+.0f} дБ, и карта следует измерениям.",
    ),
    Text(
        "Check the units, the antenna factor, and the station's power and pattern.",
        "Проверьте единицы, антенный фактор, мощность и диаграмму направленности станции.",
    ),
)
FEW_PLACES = _warning(
    "few_places",
    Text(
        "Separate spots measured: only {count}. Away from them the map is little more than the prediction.",
        "Отдельных участков с измерениями всего {count}. Вдали от них карта мало отличается от расчета.",
    ),
    Text("Measure in more directions and at more distances.", "Измерьте на других азимутах и расстояниях."),
)
TOO_SURE = _warning(
    "too_sure",
    Text(
        "The 90 % intervals hold only {percent:.0f} % of the measurements left out.",
        "В 90-процентные интервалы попадает только {percent:.0f} % исключенных для проверки измерений.",
    ),
    Text("Take the map's errors as too small.", "Считайте погрешность карты заниженной."),
)
FAR_OUT = _warning(
    "far_out",
    Text(
        "Measurements that lie over four deviations from what the others foretell: {count} ({names}). The "
        "map "
        "uses them.",
        "Измерения, которые отличаются от ожидаемого по остальным более чем на четыре СКО: {count} "
        "({names}). "
        "В карте они учтены.",
    ),
    Text(
        "Check their levels and positions, and exclude any that are wrong.",
        "Проверьте их уровни и координаты и исключите ошибочные.",
    ),
)
MERGED = _note(
    "merged",
    Text(
        "Neighbouring measurements are averaged: {count} make {means} means.",
        "Соседние измерения усреднены: измерений {count}, средних значений {means}.",
    ),
    Text(
        "The map's errors allow for the detail that is lost.",
        "Погрешность карты учитывает потерю подробностей.",
    ),
)
REMOTE = _warning(
    "remote",
    Text(
        "{percent:.0f} % of the covered land lies over {km:.0f} km from every measurement, and rests mostly "
        "on the prediction.",
        "{percent:.0f} % охваченной территории удалено от всех измерений более чем на {km:.0f} км и оценено "
        "в основном расчетом.",
    ),
    Text("Measure nearer to the edge of coverage.", "Выполните измерения ближе к краю зоны охвата."),
)
SPAN_IT = Text(
    "Measure all round each station, out to where its level falls short.",
    "Выполните измерения вокруг каждой станции до расстояний, где ее уровень становится недостаточным.",
)
UNSPANNED = _warning(
    "unspanned",
    Text(
        "{percent:.0f} % of the covered land lies beyond the distances and directions that were measured. "
        "It decides no verdict.",
        "{percent:.0f} % охваченной территории лежит вне обследованных расстояний и направлений. Выводы на "
        "ней не основываются.",
    ),
    SPAN_IT,
)
INTERFERER = Text(
    "interferer {id} at a protection ratio of {ratio:.1f} dB ({origin})",
    "мешающая станция {id} при защитном отношении {ratio:.1f} дБ ({origin})",
)
ECHOES = Text("late echoes among stations {ids}", "сигналы станций {ids} вне защитного интервала")
INTERFERED = _warning(
    "interference_predicted",
    Text(
        "Interference is predicted on {percent:.0f} % of the land with enough level ({cause}). It was not "
        "measured, so that land counts as covered, and its service stays open.",
        "На {percent:.0f} % территории с достаточным уровнем расчет дает помеху ({cause}). Она не измерена, "
        "поэтому территория считается охваченной, а ее обслуживание не установлено.",
    ),
    Text(
        "Check the stations' data in the session, or survey that land by squares.",
        "Проверьте данные станций в сессии или обследуйте эту территорию по тестовым площадкам.",
    ),
)
