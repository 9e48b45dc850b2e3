"""What is said about land, sea, paths and fields."""

from measure.compatibility.origins import Origin, Used, report, ruling
from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

ABOUT = Text("{id}: {message}", "{id}: {message}")
NO_SUCH_ZONE = Refusal(
    Text("{name} has the propagation zone “{zone}”.", "Для {name} указана зона распространения «{zone}»."),
    Text("Use one of: {zones}.", "Укажите одно из значений: {zones}."),
)
NO_SUCH_COUNTRY = Refusal(
    Text(
        "The allotment {id} covers the country “{name}”, whose border is not given.",
        "Выделение {id} охватывает страну «{name}», граница которой не задана.",
    ),
    Text(
        "Give {option.borders} with a country of that name or code, or give the allotment a contour.",
        "Укажите {option.borders} со страной под таким названием или кодом либо задайте контур выделения.",
    ),
)
FLAT_CONTOUR = Refusal(
    Text("The contour of {id} encloses no area.", "Контур выделения {id} не охватывает никакой площади."),
    Text("Check its points.", "Проверьте его точки."),
)
TIME = Refusal(
    Text("There are no curves for {value} % of the time.", "Для {value} % времени кривых нет."),
    Text("Give a percentage from 1 to 50.", "Укажите от 1 до 50 %."),
)

_ZONES = "RRC-04 §2.2.2"
_OVER_SEA = "Over sea, interference can be 40 dB stronger.", "Над морем помеха может быть сильнее на 40 дБ."
NO_BORDERS = Check(
    "warning",
    "all_land",
    _ZONES,
    Text(
        f"No borders were given, so every path is taken as land. {_OVER_SEA[0]}",
        f"Границы не заданы, поэтому все трассы приняты сухопутными. {_OVER_SEA[1]}",
    ),
    Text(
        "If a path may cross sea, repeat the study with the borders and the sea curves of P.1546.",
        "Если трассы могут проходить над морем, повторите расчет с границами и морскими кривыми P.1546.",
    ),
)
DECLARED_LAND = Check(
    "warning",
    "all_land",
    _ZONES,
    Text(
        f"As asked, every path is taken as land, and {{file}} only names the countries. {_OVER_SEA[0]}",
        f"По запросу все трассы приняты сухопутными, а {{file}} лишь называет страны. {_OVER_SEA[1]}",
    ),
    NO_BORDERS.action,
)
SEA_FROM_BORDERS = Check(
    "note",
    "sea_from_borders",
    _ZONES,
    Text(
        "What {file} does not cover is taken as sea, except deep inside Eurasia and Africa.",
        "Все, что не покрыто файлом {file}, принято за море, кроме внутренних районов Евразии и Африки.",
    ),
    Text(
        "Check that the file holds every country within 1000 km.",
        "Проверьте, что в файле есть все страны в радиусе 1000 км.",
    ),
)
MARKED_SEAS = Check(
    "note",
    "marked_seas",
    _ZONES,
    Text(
        "These shapes of the borders are seas by their zone and name, and no countries: {names}.",
        "Эти контуры файла границ по зоне и названию считаются морями, а не странами: {names}.",
    ),
    Text("If one is a country, give it the country's name.", "Если это страна, дайте контуру ее название."),
)
COUNTRIES_AS_SEA = Check(
    "note",
    "countries_with_sea_zone",
    _ZONES,
    Text(
        "These have a sea's zone, so paths across them count as sea, but they stay countries: {names}.",
        "Для этих стран указана морская зона: трассы над ними считаются морскими, но сами они остаются "
        "странами: {names}.",
    ),
    Text("If one is a sea, put “sea” in its name.", "Если это море, добавьте в название слово «море»."),
)
IN_NO_COUNTRY = Check(
    "warning",
    "site_in_no_country",
    _ZONES,
    Text(
        "These stations stand in no country of {file}: {ids}. Near a coast, the ground round "
        "them counts as sea.",
        "Эти станции не попадают ни в одну страну файла {file}: {ids}. Вблизи побережья местность вокруг них "
        "считается морем.",
    ),
    Text(
        "Check their positions, or add their country to the file.",
        "Проверьте их координаты или добавьте их страну в файл.",
    ),
)
OTHER_ZONES = Check(
    "warning",
    "other_zones",
    _ZONES,
    Text(
        "These stations stand where the report has desert, tropical and ducting zones, whose "
        "map and curves we "
        "lack: {ids}. Land that the borders give no zone is taken as temperate, and sea as warm.",
        "Эти станции находятся там, где отчет выделяет пустынные, тропические зоны и зоны "
        "сверхрефракции, карты "
        "и кривых для которых у нас нет: {ids}. Суша без указанной зоны принята умеренной, а море теплым.",
    ),
    Text("Treat the results as a first estimate.", "Считайте результаты предварительной оценкой."),
)
NO_SEA_CURVES = Check(
    "warning",
    "no_sea_curves",
    _ZONES,
    Text(
        "Paths that cross sea were not computed: only the land curves of P.1546 are built in.",
        "Трассы, проходящие над морем, не рассчитаны: встроены только сухопутные кривые P.1546.",
    ),
    Text(
        "Give the full table of curves. If there is no sea there, add the missing countries to the borders.",
        "Укажите полную таблицу кривых. Если моря там нет, добавьте недостающие страны в файл границ.",
    ),
)
NO_ZONE_CURVES = Check(
    "warning",
    "no_zone_curves",
    _ZONES,
    Text(
        "Paths that cross propagation zone {zone} were not computed: the report's curves for "
        "it are not known.",
        "Трассы через зону распространения {zone} не рассчитаны: кривые отчета для нее неизвестны.",
    ),
    Text(
        "Mark it in the borders as zone 1 (land) or 4 (warm sea), and give its own table as the curves if "
        "you have one.",
        "Отметьте ее в файле границ как зону 1 (суша) или 4 (теплое море) и, если есть таблица кривых "
        "этой зоны, укажите ее.",
    ),
)
NOT_COMPUTED = (NO_SEA_CURVES.code, NO_ZONE_CURVES.code)
LOW_ANTENNA = Check(
    "warning",
    "low_antenna",
    "RRC-04 §A.2.1.4",
    Text(
        "The effective height is under 10 m. There the report's method and P.1546-6, which is "
        "used, differ by "
        "up to 15 dB (ruling C1).",
        "Эффективная высота меньше 10 м. В этом случае метод отчета и примененная P.1546-6 расходятся "
        "на величину до 15 дБ (допущение C1).",
    ),
    Text("Allow for that where the margin is small.", "Учтите это там, где запас невелик."),
)


def no_curves(zone: str) -> tuple[Check, str]:
    """The check for a zone without curves, and the zone to name. The two ordinary seas are told as one."""
    return (NO_SEA_CURVES, "4, 5") if zone in ("4", "5") else (NO_ZONE_CURVES, zone)


P1546 = Used(
    Text(
        "Fields are by ITU-R P.1546-6 without terrain, in place of the report's P.1546-1",
        "Напряженность поля рассчитана по МСЭ-R P.1546-6 без рельефа, а не по P.1546-1, как в отчете",
    ),
    ruling("C1"),
)
BUILT_IN_CURVES = Used(
    Text("The land curves are the built-in formulas", "Сухопутные кривые заданы встроенными формулами"),
    Origin("method", Text("ITU-R P.1546-1, Annex 8", "МСЭ-R P.1546-1, прил. 8")),
)
TABULATED = Used(
    Text(
        "Fields over land are read from tables, within 0.05 dB",
        "Напряженность поля над сушей взята из таблиц с погрешностью до 0,05 дБ",
    ),
    ruling("C1"),
)
P1546_WEIGHT = Used(
    Text(
        "A mixed path is weighed as in P.1546-6; the report's weight gives up to 10 dB more",
        "Смешанная трасса рассчитана по P.1546-6; коэффициент отчета дает до 10 дБ больше",
    ),
    ruling("C1"),
)
REPORT_WEIGHT = Used(
    Text(
        "A mixed path takes the report's weight, with its eq. 19 mended",
        "Смешанная трасса рассчитана с коэффициентом отчета, формула 19 исправлена",
    ),
    ruling("C1"),
)
WARM_OR_COLD = Used(
    Text(
        "The Mediterranean, Black and Caspian seas and those of low latitudes are warm, and the others cold",
        "Средиземное, Черное, Каспийское моря и моря низких широт приняты теплыми, остальные холодными",
    ),
    ruling("C2"),
)
AIRCRAFT = Used(
    Text(
        "To and from aircraft the field is that of free space, out to 4.1 (√h1 + √h2) km",
        "Для воздушных судов принято поле в свободном пространстве до дальности 4,1 (√h1 + √h2) км",
    ),
    ruling("C3"),
)
MAST_AS_HEIGHT = Used(
    Text(
        "Where a station has no effective height, its antenna's height above ground stands "
        "in; on a hill that "
        "understates its field",
        "Если эффективная высота не задана, принята высота антенны над землей; для станции на возвышенности "
        "это занижает поле",
    ),
    ruling("C23"),
)
SERVICE_AT_10_M = Used(
    Text(
        "Another service's transmitter with no stated height stands at 10 m",
        "Для передатчика другой службы без указанной высоты принято 10 м",
    ),
    ruling("C16"),
)
NETWORK_PLACED = Used(
    Text(
        "An allotment radiates as its reference network, set behind the worst point of its boundary",
        "Выделение излучает как эталонная сеть, помещенная за наихудшей точкой его границы",
    ),
    ruling("C12, C13"),
)
_CURVES = Text("The tabulated curves of P.1546", "Табличные кривые P.1546")
_ZONE_CURVES = Text("The curves of propagation zone {zone}", "Кривые зоны распространения {zone}")
_USER_TIME = Text(
    "Interference is taken for {value} % of the time", "Помехи рассчитаны для {value} % времени"
)


def user_curves(file: str | None, zone: str | None = None) -> Used:
    """The user's table of curves."""
    what = _CURVES if zone is None else _ZONE_CURVES(zone=zone)
    return Used(what, Origin("user", Text.joined([file or "-"])))


def user_time(percent: float) -> Used:
    """An agreed percentage of time."""
    return Used(_USER_TIME(value=float(percent)), Origin("user", report("§2.2.5").source))
