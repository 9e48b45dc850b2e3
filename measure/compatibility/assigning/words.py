"""The wording of channel assignment's refusals, notes and rules."""

from measure.compatibility.origins import Origin, Used, report, ruling
from measure.compatibility.record_words import some
from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

__all__ = ["some"]

NOTHING_REQUIRED = Refusal(
    Text(
        "There is no broadcasting station or allotment here to give a channel to.",
        "Здесь нет ни радиовещательной станции, ни выделения, которым можно назначить канал.",
    ),
    Text(
        "Give the list of requirements first, and other services as {option.stations}.",
        "Первым укажите список заявок, а другие службы — в {option.stations}.",
    ),
)
NO_NETWORK = Refusal(
    Text("No existing station or SFN has the id “{name}”.", "Действующей станции или ОЧС «{name}» нет."),
    Text("Use one of: {ids}.", "Укажите одно из значений: {ids}."),
)
OTHER_SYSTEM = Refusal(
    Text(
        "{id} is to join {network}, which has another system.",
        "{id} должна войти в сеть {network}, у которой другая система.",
    ),
    Text("Give both one system, or take the SFN's id away.", "Укажите одну систему или уберите номер ОЧС."),
)
_GIVE_CURVES = Text(
    "Give the table of P.1546's curves as {option.curves}. A plan is not made with paths left out.",
    "Укажите таблицу кривых P.1546 в {option.curves}. План с нерассчитанными трассами не составляется.",
)
AREA_AT_SEA = Refusal(
    Text(
        "The service area of {id} reaches sea, or a zone, for which there are no curves.",
        "Зона обслуживания {id} доходит до моря или до зоны, для которых нет кривых.",
    ),
    _GIVE_CURVES,
)
PATH_AT_SEA = Refusal(
    Text(
        "A path from {source} to the area of {victim} crosses sea, or a zone, for which there are no curves.",
        "Трасса от {source} до зоны обслуживания {victim} пересекает море или зону, для которых нет кривых.",
    ),
    _GIVE_CURVES,
)

_CLAUSE = "RRC-04 §5.3.1.1.2"
ALL_REPLANNED = Check(
    "note",
    "all_replanned",
    _CLAUSE,
    Text(
        "Every requirement has a channel already, so all are taken as needing one afresh.",
        "У всех заявок канал уже есть, поэтому каналы для всех подбираются заново.",
    ),
    Text(
        "List those that keep their channels with the existing stations.",
        "Те, что сохраняют свои каналы, перечислите среди действующих станций.",
    ),
)
NOTHING_EXISTS = Check(
    "warning",
    "no_existing_stations",
    _CLAUSE,
    Text(
        "No existing station or service was given, so no channel was checked against any.",
        "Действующие станции и службы не заданы, поэтому каналы на совместимость с ними не проверены.",
    ),
    Text(
        "Give those within reach, abroad too.",
        "Задайте все станции в пределах досягаемости, включая зарубежные.",
    ),
)
_DEFAULT = Text(
    "No acceptable channels were given, so all of the system's in its band were taken: {first}–{last}.",
    "Допустимые каналы не заданы, поэтому взяты все каналы системы в ее диапазоне: {first}–{last}.",
)
DEFAULT_VHF = Check(
    "note",
    "default_channels",
    _CLAUSE,
    _DEFAULT,
    Text("List those that may be used, if they are fewer.", "Если доступны не все, перечислите доступные."),
)
DEFAULT_UHF = Check(
    "note",
    "default_channels",
    _CLAUSE,
    _DEFAULT,
    Text(
        "Many countries have given channels from 49 up to the mobile service: list those that may be used.",
        "Во многих странах каналы с 49-го отданы подвижной службе: перечислите доступные.",
    ),
)

NO_RATIO = Text("no protection ratio is known", "защитное отношение неизвестно")
NO_CURVES = Text(
    "a path crosses sea, or a zone, for which there are no curves",
    "трасса пересекает море или зону, для которых нет кривых",
)
CUT_SHORT = Text(
    "the service area reaches sea, or a zone, for which there are no curves",
    "зона обслуживания доходит до моря или до зоны, для которых нет кривых",
)
NO_SITES = Text(
    "echoes in an SFN need the sites of its transmitters, and an allotment has none",
    "для расчета эха в ОЧС нужны координаты передатчиков, а у выделения их нет",
)
OTHER_MODE = Text(
    "its mode is not the SFN's, and the transmitters of an SFN must send one and the same signal",
    "режим отличается от режима ОЧС, а передатчики ОЧС должны излучать один и тот же сигнал",
)
NO_GUARD = Text(
    "the SFN's guard interval is not known: give its mode with fft and guard_interval",
    "защитный интервал ОЧС неизвестен: укажите ее режим с fft и guard_interval",
)

_ADDED = Origin("ruling", Text("an addition to the report", "дополнение к отчету"))
OVERLAP_RULE = Used(
    Text(
        "A channel is also unavailable where the service area overlaps an existing one",
        "Канал недоступен и тогда, когда зона обслуживания перекрывает действующую",
    ),
    _ADDED,
)
OWN_FREQUENCY = Used(
    Text(
        "E_med is taken at each channel's own frequency; the lowest and the highest are listed",
        "E_med берется на частоте каждого канала; приведены значения для крайних каналов",
    ),
    report("§5.3.1.1.2"),
)
GUARD_RULE = Used(
    Text(
        "In an SFN, signals within the guard interval are power-summed; each other one interferes whole, "
        "with the co-channel ratio",
        "В ОЧС сигналы в пределах защитного интервала складываются по мощности; каждый из остальных мешает "
        "целиком, с защитным отношением совмещенного канала",
    ),
    _ADDED,
)
POLYGON_RULE = Used(
    Text(
        "Overlap of service areas is found from their polygons, not from test points alone",
        "Перекрытие зон обслуживания определяется по многоугольникам, а не только по контрольным точкам",
    ),
    _ADDED,
)
REFERENCE_RULE = Used(
    Text(
        "Conflicts between requirements are computed at 200 MHz in Band III and at 650 MHz in Bands IV and V",
        "Конфликты между заявками рассчитаны на 200 МГц в диапазоне III и на 650 МГц в диапазонах IV и V",
    ),
    ruling("C20"),
)
SEARCH_RULE = Used(
    Text(
        "The plan is sought by a seeded search: the most requirements placed, then the fewest channels",
        "План ищется воспроизводимым поиском: наибольшее число размещенных заявок, затем наименьшее число "
        "каналов",
    ),
    ruling("C21"),
)
FINAL_RULE = Used(
    Text(
        "Final check: at every test point the wanted field is not under the usable one, with noise and all "
        "interferers summed",
        "Итоговая проверка: в каждой контрольной точке полезная напряженность поля не ниже используемой, с "
        "учетом шума и суммы всех помех",
    ),
    ruling("C7"),
)
EXISTING_RULE = Used(
    Text(
        "Final check of an existing station or service: the plan's summed nuisance field is held to the "
        "margin of a single one",
        "Итоговая проверка действующей станции или службы: для суммы помех от плана требуется тот же запас, "
        "что и для одной помехи",
    ),
    _ADDED,
)
