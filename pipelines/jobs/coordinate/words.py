"""The wording of `coordinate`."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

SEVERAL = Refusal(
    Text(
        "There are {count} stations or networks here: {ids}.",
        "Здесь несколько станций или сетей ({count}): {ids}.",
    ),
    Text("Choose one with {option}.", "Выберите одну в параметре {option}."),
)
NOT_BROADCASTING = Refusal(
    Text("{id} is a station of another service.", "{id} — станция другой службы."),
    Text("Choose an assignment, an SFN or an allotment.", "Выберите присвоение, ОЧС или выделение."),
)
NO_COUNTRIES = Refusal(
    Text("The borders hold no country.", "В файле границ нет ни одной страны."),
    Text("Give a file of the countries' outlines.", "Укажите файл с контурами стран."),
)
NOT_WITH_PLAN = Refusal(
    Text("This has no part in conformity with a plan entry.", "На соответствие записи плана это не влияет."),
    Text("Leave out either this or {option.plan}.", "Уберите этот параметр или {option.plan}."),
)
PART_OF_SFN = Check(
    "warning",
    "part_of_sfn",
    "",
    Text(
        "{id} is taken alone, without the rest of the SFN {sfn}, whose summed field is higher.",
        "{id} рассматривается отдельно, без остальных станций ОЧС {sfn}, суммарное поле которой выше.",
    ),
    Text("To take the whole network, name the SFN.", "Чтобы рассмотреть всю сеть, укажите название ОЧС."),
)
SEARCHING = Text("Drawing contours and searching the countries", "Построение контуров и поиск по странам")
COMPARING = Text("Comparing with the plan entry", "Сравнение с записью плана")

_WIDER = Text(
    "Give borders that hold every country round the station.",
    "Укажите файл границ, в котором есть все страны вокруг станции.",
)
UNNAMED_LAND = Check(
    "warning",
    "contour_on_unnamed_land",
    "",
    Text(
        "The contour holds about {km2:.0f} km² of land that is in no country of the borders, "
        "on azimuths {sectors}. A country there is not listed.",
        "В контуре около {km2:.0f} км² суши, не относящейся ни к одной стране файла границ, на "
        "азимутах {sectors}. Страны, лежащие там, в список не попали.",
    ),
    _WIDER,
)
OUTSIDE = Check(
    "warning",
    "contour_outside_borders",
    "",
    Text(
        "The contour leaves the extent of the borders on azimuths {sectors}. A country there is not listed.",
        "Контур выходит за охват файла границ на азимутах {sectors}. Страны, лежащие там, в "
        "список не попали.",
    ),
    _WIDER,
)
SEA_IN_DOUBT = Check(
    "warning",
    "borders_partial",
    "",
    Text(
        "The borders lack some land within 1000 km, so what the contour takes as sea may be a country too.",
        "В файле границ нет части суши в радиусе 1000 км, поэтому и то, что в контуре принято за море, может "
        "оказаться страной.",
    ),
    _WIDER,
)
AT_THE_LIMIT = Check(
    "warning",
    "contour_at_limit",
    "",
    Text(
        "The field is still above the trigger at 1000 km, where the curves end, on azimuths {sectors}.",
        "На азимутах {sectors} поле выше порога и на расстоянии 1000 км, где кончаются кривые.",
    ),
    Text("Countries farther away are not examined.", "Более далекие страны не рассматриваются."),
)
SERVICE_NEEDS_CURVES = Text(
    "Not computed: a path crosses sea, or a zone, for which there are no curves.",
    "Не рассчитано: трасса проходит над морем или через зону, для которых нет кривых.",
)

TITLE = Text("Coordination study: {name}", "Исследование по координации: {name}")
SUBJECT = Text("{name}: {signal}.", "{name}: {signal}.")
HOME = Text("Home country: {name}.", "Своя страна: {name}.")
NO_HOME = Text(
    "The home country is not known, so it may be in the list.",
    "Своя страна не определена, поэтому она может оказаться в списке.",
)
RADIUS = Text("The contour lies {radius} km from the site.", "Контур проходит в {radius} км от станции.")
RADIUS_FROM = Text(
    "The contour lies {radius} km from the centre, {lat}; {lon}.",
    "Контур проходит в {radius} км от центра с координатами {lat}; {lon}.",
)
NO_CONTOUR = Text("The field is under the trigger from 1 km on.", "Поле ниже порога уже на расстоянии 1 км.")
COORDINATE_WITH = Text("Coordinate with: {names}.", "Требуется координация со странами: {names}.")
NOBODY = Text(
    "The contour touches no other country of the borders.",
    "Контур не затрагивает других стран из файла границ.",
)
INCOMPLETE = Text(
    "The list may be incomplete: the borders do not cover the whole contour. See the warnings.",
    "Список может быть неполным: файл границ охватывает не весь контур. См. предупреждения.",
)
TAKEN_AS_SEA = Text(
    "The borders leave {percent} % of the contour's area uncovered, and it was taken as sea: a country that "
    "is missing from the file would not be listed.",
    "Файл границ не покрывает {percent} % площади контура, и эта часть принята за море: страна, которой нет "
    "в файле, в список не попала бы.",
)
ONLY_ENCLOSED = Text(
    "The contour touches {names}, though the field found there is under the trigger.",
    "Контур затрагивает эти страны, хотя найденное там поле ниже порога: {names}.",
)
NEAR = Text("Just under the trigger: {names}.", "Немного ниже порога: {names}.")
NEAR_ONE = Text("{name}, by {db} dB", "{name} — на {db} дБ")
LOW_ANTENNA = Text(
    "Warning: the effective height is under 10 m, where the report's method can give a field up to 15 dB "
    "from the one calculated here (ruling C1).",
    "Внимание: эффективная высота меньше 10 м, и поле по методу отчета может отличаться от рассчитанного "
    "здесь на величину до 15 дБ (допущение C1).",
)
BY_THE_REPORT = Text(
    "By that method the trigger could also be reached in these, which are under it here: {names}.",
    "По методу отчета порог может быть достигнут и в этих странах, где поле здесь ниже порога: {names}.",
)
PERHAPS = Text("perhaps {name} (C1)", "возможно, {name} (C1)")
COMPONENTS = Text(
    "That is both polarisations summed: {h} dBW horizontal and {v} dBW vertical.",
    "Это сумма двух поляризаций: горизонтальная — {h} дБВт, вертикальная — {v} дБВт.",
)
SUMMED = Text(
    "The e.r.p. is both polarisations summed; lower each by the reduction.",
    "ЭИМ дана как сумма двух поляризаций; снижение относится к каждой.",
)
CLEARS_ALL = Text(
    "To bring every listed country under the trigger, lower the e.r.p. by {db} dB, to {erp} dBW ({power}).",
    "Чтобы поле во всех перечисленных странах было ниже порога, снизьте ЭИМ на {db} дБ, до {erp} дБВт "
    "({power}).",
)
CLEARS_ALL_ALIKE = Text(
    "To bring every listed country under the trigger, lower every transmitter's e.r.p. by {db} dB.",
    "Чтобы поле во всех перечисленных странах было ниже порога, снизьте ЭИМ всех передатчиков на {db} дБ.",
)
OR_BY_AZIMUTH = Text("Or lower it by azimuth:", "Либо снизьте ее по азимутам:")
CUTS = Text("{name}: {cuts}", "{name}: {cuts}")
CUT = Text("{azimuths}: {db} dB", "{azimuths}: {db} дБ")
NO_CUT = Text("no reduction", "без снижения")
WATTS, KILOWATTS = Text("{value} W", "{value} Вт"), Text("{value} kW", "{value} кВт")
COUNTRY = Text("Country", "Страна")
PEAK_HEADINGS = (
    COUNTRY,
    Text("Highest field, dBµV/m", "Наибольшее поле, дБ(мкВ/м)"),
    Text("Excess, dB", "Превышение, дБ"),
    Text("Distance, km", "Расстояние, км"),
    Text("Azimuth, °", "Азимут, °"),
)
CLEARING_ERP = Text("Clearing e.r.p., dBW", "Допустимая ЭИМ, дБВт")
CLEARING_SUM = Text("Clearing e.r.p., H + V, dBW", "Допустимая ЭИМ, H + V, дБВт")
REDUCTION = Text("Reduction, dB", "Снижение, дБ")
SERVICES = Text("Other services", "Другие службы")
SERVICES_LEAD = Text(
    "Other services count only where a neighbour has one on this frequency. Their triggers ({origins}):",
    "Другие службы учитываются, только если они есть у соседа на этой частоте. Их пороги ({origins}):",
)
SERVICE_HEADINGS = (
    Text("Service type", "Тип службы"),
    Text("Trigger, dBµV/m", "Порог, дБ(мкВ/м)"),
    Text("Height, m", "Высота, м"),
    Text("Time, %", "Время, %"),
    Text("Contour, km", "Контур, км"),
    Text("Countries (excess, dB)", "Страны (превышение, дБ)"),
)
CODE = Text("{codes}: {service}", "{codes} — {service}")
CODES = Text("Service types. {codes}.", "Типы служб: {codes}.")
IN_SIGHT = Text("in sight", "видимость")
NONE = Text("none", "нет")
MAYBE_MORE = Text("the borders do not cover all of it", "файл границ охватывает не весь контур")
NOT_COMPUTED = Text("not computed", "не рассчитано")
SERVICE_NAME = Text("{protects}, {height:g} m", "{protects}, {height:g} м")

MAP = Text(
    "The coordination contour and the countries that it touches", "Координационный контур и затронутые страны"
)
SERVICES_MAP = Text("The contours for other services", "Контуры для других служб")
CONTOUR = Text(
    "Coordination contour: {value} dBµV/m, {time:g} % of the time",
    "Координационный контур: {value} дБ(мкВ/м), {time:g} % времени",
)
CLEARED_CONTOUR = Text("The same with the reductions by azimuth", "То же после снижения ЭИМ по азимутам")
AFFECTED = Text("Country affected", "Затронутая страна")
PEAK = Text("Highest field in a country, and its excess", "Наибольшее поле в стране и его превышение")
PEAK_LABEL = Text("{db} dB, {name}", "{db} дБ, {name}")
EXCESS = Text("{db} dB", "{db} дБ")
STUDIED = Text("Studied", "Объект исследования")
BY_AZIMUTH = Text("Reductions by azimuth: {name}", "Снижение ЭИМ по азимутам: {name}")
RADII = Text("The contour's radius", "Радиус контура")
RADIUS_KM = Text("Radius, km", "Радиус, км")
ERP_NOW = Text("E.r.p., dBW", "ЭИМ, дБВт")
BETWEEN = Text(
    "Between these azimuths the reduction is linear in dB.",
    "Между этими азимутами снижение в децибелах меняется линейно.",
)

SHARED_CUT = Text(
    "The SFN's strongest fields are cut to one level and the weaker spared, so one station may lose more "
    "than the overall reduction.",
    "Самые сильные поля ОЧС снижаются до одного уровня, а более слабые не меняются, поэтому для отдельной "
    "станции снижение может быть больше общего.",
)

CONFORMITY_TITLE = Text(
    "Conformity of {name} with the plan entry {entry}", "Соответствие {name} записи плана {entry}"
)
CONFORMS = Text(
    "{name} conforms to the plan entry {entry}: at none of {count} points is its field above the entry's.",
    "{name} соответствует записи плана {entry}: ни в одной из {count} точек поле не выше поля записи.",
)
FAILS = Text(
    "{name} does not conform to the plan entry {entry}.", "{name} не соответствует записи плана {entry}."
)
LEAST_ROOM = Text(
    "The least room is {db} dB, on {azimuth:g}° at {km:g} km.",
    "Наименьший запас — {db} дБ, на азимуте {azimuth:g}° в {km:g} км.",
)
EXCEEDS = Text(
    "Its field is above the entry's at {over} of {count} points; most, by {db} dB, on {azimuth:g}° at "
    "{km:g} km.",
    "Поле выше поля записи в {over} из {count} точек; больше всего, на {db} дБ, — на азимуте {azimuth:g}° в "
    "{km:g} км.",
)
LOWER = Text(
    "To keep within the entry's field, lower the e.r.p. by {db} dB, to {erp} dBW ({power}).",
    "Чтобы не превышать поле записи, снизьте ЭИМ на {db} дБ, до {erp} дБВт ({power}).",
)
LOWER_ALIKE = Text(
    "To keep within the entry's field, lower every transmitter's e.r.p. by {db} dB.",
    "Чтобы не превышать поле записи, снизьте ЭИМ всех передатчиков на {db} дБ.",
)
NO_POWER_MENDS = Text("No reduction of power mends this.", "Снижением мощности это не исправить.")
EXCESSES = Text("Excess over the entry's field, dB", "Превышение над полем записи плана, дБ")
EXCESSES_NOTE = Text(
    "Azimuths are from the entry's centre, distances from its site or boundary. A minus means room.",
    "Азимуты отсчитаны от центра записи плана, расстояния — от ее станции или границы. Отрицательное число "
    "означает запас.",
)
AT_KM = Text("{km:g} km", "{km:g} км")
CONFORMITY_MAP = Text("The points at which the fields are compared", "Точки, в которых сравниваются поля")
ENTRY = Text("Plan entry", "Запись плана")
POINT_OVER = Text("Field above the entry's", "Поле выше поля записи")
POINT_WITHIN = Text("Field not above the entry's", "Поле не выше поля записи")
GREATEST_EXCESS = Text("Greatest excess", "Наибольшее превышение")
