"""The wording of `recheck`."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

RESULTS = {
    "threshold": Text("threshold field strength", "пороговая напряженность поля"),
    "percent_of_locations": Text("percentage of locations", "процент мест приема"),
    "azimuth": Text("calculated azimuth", "расчетный азимут"),
    "level": Text("normalised field strength", "нормированная напряженность поля"),
    "level_bound": Text(
        "normalised field strength, against the most that the measured one allows",
        "нормированная напряженность поля в сравнении с наибольшей возможной при измеренной",
    ),
    "possible": Text("whether measurement is possible", "возможность измерений"),
    "place_served": Text("verdict of the place", "принадлежность места приема"),
    "distance": Text("distance to the zone", "расстояние до малой зоны"),
    "zone_azimuth": Text("azimuth of the zone", "азимут малой зоны"),
    "usable_places": Text("number of usable places", "число пригодных мест"),
    "median": Text("median of the zone", "медиана по малой зоне"),
    "covered": Text("coverage of the zone", "покрытие малой зоны"),
    "zone_served": Text("verdict of the zone", "принадлежность малой зоны"),
    "enough_places": Text("whether the places are enough", "достаточность мест приема"),
    "radial_azimuth": Text("azimuth of the radial", "азимут направления"),
    "levels": Text("number of zones with a level", "число малых зон с уровнем"),
    "n": Text("exponent n", "показатель n"),
    "radius": Text("measured radius", "измеренный радиус"),
    "r_fit_km": Text("radius by the fitted curve", "радиус по аппроксимирующей кривой"),
    "last_covered_km": Text("distance of the last covered zone", "расстояние до последней покрытой зоны"),
    "first_failed_km": Text("distance of the first failed zone", "расстояние до первой непокрытой зоны"),
    "r_calculated": Text("calculated radius", "расчетный радиус"),
    "delta_r": Text("correction ΔR", "поправка ΔR"),
    "interval": Text("end of the radius's interval", "граница интервала радиуса"),
    "total_interval": Text("end of the interval with calibration", "граница интервала с учетом калибровки"),
    "complete": Text("whether the radial is complete", "законченность направления"),
    "used": Text("whether the radius corrects the boundary", "учет радиуса при коррекции границы"),
    "span": Text("zones' span about the calculated radius", "положение зон относительно расчетного радиуса"),
    "square_served": Text("verdict of the square", "принадлежность тестовой площадки"),
    "squares": Text("number of surveyed squares", "число обследованных площадок"),
    "squares_served": Text("number of served squares", "число обслуживаемых площадок"),
    "squares_unknown": Text("number of squares with no verdict", "число площадок без результата"),
    "squares_open": Text("number of squares that are not firm", "число неподтвержденных площадок"),
    "squares_total": Text("number of all squares", "общее число площадок"),
    "percent": Text("percentage served", "процент охвата"),
    "percent_range": Text("end of the percentage's range", "предел процента охвата"),
    "provisional": Text("whether the result is provisional", "предварительность результата"),
    "cell": Text("observations", "исходные данные"),
    "column": Text("other columns and cells", "прочие столбцы и ячейки"),
    "summary": Text("figures that may be results", "числа, которые могут быть результатами"),
    "table": Text("other tables", "прочие таблицы"),
    "conclusion": Text("conclusion", "заключение"),
}
DECIMALS = {"n": 2} | dict.fromkeys(
    (
        "usable_places",
        "levels",
        "squares",
        "squares_served",
        "squares_unknown",
        "squares_open",
        "squares_total",
    ),
    0,
)
NO_VALUE = Text("no value", "нет значения")
VERDICTS = {
    True: Text("+", "+"),
    False: Text("−", "−"),
    None: Text("?", "?"),
    "unusable": Text("unusable", "непригодно"),
}

# Why a result is not checked.
LEFT_EMPTY = Text("The cell is empty.", "Ячейка не заполнена.")
SEVERAL_THRESHOLDS = Text("The document states several.", "В документе указано несколько значений.")
UNREADABLE = Text("The cell cannot be read.", "Содержимое ячейки не читается.")
UNKNOWN_HEADING = Text("What they hold is not recognised.", "Их смысл не распознан.")
NO_SUCH_COLUMN = Text("The table has no column for it.", "В таблице нет такого столбца.")
NOT_RECOMPUTED = Text(
    "The document does not hold what it follows from.", "В документе нет данных, из которых это следует."
)
TEST_UNREAD = Text(
    "LBER or artefacts may stand in a column that is not recognised, so only the level is held against it.",
    "LBER или артефакты могут быть в нераспознанном столбце, поэтому сверен только уровень.",
)
IN_WORDS = Text("Running text is not checked.", "Связный текст не проверяется.")
RESTS_ON_UNREAD = Text("It rests on a cell that cannot be read.", "Зависит от ячейки, которая не читается.")
NO_STATION = Text("The station's WGS 84 position is not known.", "Координаты станции в WGS 84 неизвестны.")
NO_POSITION = Text("A place has no coordinates.", "У места приема нет координат.")
NO_DISTANCE = Text("A zone's distance is not known.", "Неизвестно расстояние до малой зоны.")
NO_THRESHOLD = Text("The threshold is not known.", "Пороговая напряженность поля неизвестна.")
NO_MODE = Text("The mode is not known in full. {reason}", "Режим известен не полностью. {reason}")
USUAL_PERCENT = Text("It is not stated, so {percent} % is taken.", "Не указан, поэтому принято {percent} %.")
NO_SIGMA = Text(
    "It follows from the spectra, which the document does not hold.",
    "Определяется по спектрам, которых в документе нет.",
)
NO_CHANNEL_TYPE = Text(
    "One place is enough in a Gauss channel, and the channel's type is not known.",
    "В канале Гаусса достаточно одного места, а тип канала неизвестен.",
)
NO_PLACE_VERDICTS = Text(
    "The verdicts that it follows from are not known.", "Неизвестны результаты, из которых оно следует."
)
NO_CALCULATED = Text("The calculated radius is not known.", "Расчетный радиус неизвестен.")
NO_BOUNDARY = Text("The calculated boundary is not at hand.", "Нет расчетной границы.")
NO_UNCERTAINTY = Text("The calibration's uncertainty is not known.", "Погрешность калибровки неизвестна.")
OWN_FORMULA = Text("The Method gives no formula for it.", "В Методике нет формулы для него.")
NO_SQUARE = Text("The test squares are not named.", "Не указаны тестовые площадки.")
NO_OUTLINE = Text("The settlement's outline is not at hand.", "Нет контура населенного пункта.")
NOT_IN_RESULTS = Text("The table of results has no rows for it.", "В таблице результатов нет его строк.")

# What the check rests on.
DOCUMENT = Text("the document", "документ")
CALLER = Text("given for this check", "задано при проверке")
SESSION = Text("the session", "сессия")
FROM_MODE = Text("computed from the mode", "расчет по режиму")
STATION = Text("station {id}", "станция {id}")
LONE_STATION = Text("station", "станция")
POSITION = Text("{lat:.5f}°; {lon:.5f}°", "{lat:.5f}°; {lon:.5f}°")
MODE = Text("mode", "режим")
MODE_AT = Text("{mode}; {percent} % of locations", "{mode}; {percent} % мест приема")
EITHER_WIDTH = Text(
    "{mode}; normal carriers are allowed for too", "{mode}; допускается и обычный режим несущих"
)
LEVEL = Text("{value:.2f} dB(µV/m)", "{value:.2f} дБ(мкВ/м)")

_EXPLAIN = Text("Explain it, or mend it.", "Обоснуйте или исправьте.")
OWN_LIMITS = Check(
    "warning",
    "method_overridden",
    "",
    Text(
        "The results rest on limits that are not the Method's: {limits}.",
        "Результаты получены с пределами, отличными от Методики: {limits}.",
    ),
    _EXPLAIN,
)
OWN_BUDGET = Check(
    "warning",
    "own_budget_terms",
    "App. 3",
    Text(
        "The threshold rests on the author's own figures: {terms}.",
        "Порог рассчитан по собственным значениям автора: {terms}.",
    ),
    _EXPLAIN,
)
STATION_ELSEWHERE = Check(
    "warning",
    "station_elsewhere",
    "",
    Text(
        "The station's position that was used lies {gap_m:.0f} m from the other one supplied for this check.",
        "Принятое положение станции отстоит на {gap_m:.0f} м от другого, заданного при проверке.",
    ),
    _EXPLAIN,
)
OTHER_THRESHOLD = Check(
    "warning",
    "other_threshold",
    "App. 3",
    Text(
        "The threshold used is {used:.2f} dB(µV/m), and the one supplied for this check is {other:.2f}.",
        "Принят порог {used:.2f} дБ(мкВ/м), а при проверке задан {other:.2f}.",
    ),
    _EXPLAIN,
)
NOT_NORMALISED = Check(
    "warning",
    "not_normalised",
    "App. 2 §2",
    Text(
        "No normalised field strength is stated, so the measured one is taken.",
        "Нормированная напряженность поля не указана, поэтому взята измеренная.",
    ),
    _EXPLAIN,
)
NO_VERDICT = Check(
    "warning",
    "service_not_checked",
    "§14",
    Text(
        "The place has no verdict: it lacks a level, or both LBER and the picture.",
        "Принадлежность места не определена: нет уровня либо нет ни LBER, ни оценки изображения.",
    ),
    _EXPLAIN,
)
RETRY_DUE = Check(
    "warning",
    "sfn_retry_due",
    "§14г",
    Text(
        "LBER failed, and not every other station of the SFN was tried.",
        "LBER не в норме, а измерения выполнены не на все другие станции ОЧС.",
    ),
    _EXPLAIN,
)

BAD_LIMIT = Refusal(
    Text("The document's own limit {key} cannot be used.", "Заданный в документе предел {key} недопустим."),
    Text("Ask its author for a corrected copy.", "Запросите у автора исправленный документ."),
)
WHICH_SIGNAL = Refusal(
    Text(
        "The session has several signals, and the document does not show which it is about.",
        "В сессии несколько сигналов, а из документа не видно, о каком он.",
    ),
    Text("Give {option.signal}: {signals}.", "Укажите {option.signal}: {signals}."),
)
WHICH_STATION = Refusal(
    Text("The table has no station “{id}”.", "В таблице нет станции «{id}»."),
    Text(
        "Write ID=LAT,LON with one of its ids: {known}.",
        "Запишите ID=ШИРОТА,ДОЛГОТА с одним из ее обозначений: {known}.",
    ),
)
NO_TABLE = Refusal(
    Text(
        "No table of results was found: none has columns for the place and its field strength.",
        "Таблица результатов не найдена: нет таблицы со столбцами места приема и напряженности поля.",
    ),
    Text(
        "Give a protocol on a form of App. 6, as XLSX or DOCX. A scan or a PDF cannot be read.",
        "Укажите протокол по форме прил. 6 в формате XLSX или DOCX. Скан и PDF не читаются.",
    ),
)
HALF_A_LAYOUT = Refusal(
    Text(
        "The table “{sheet}” has a column for only one of the radial and the small zone.",
        "В таблице «{sheet}» есть столбец только для одного из двух: направления или малой зоны.",
    ),
    Text(
        "Head the two as the form does: “Radial No.” and “Small zone No.”.",
        "Озаглавьте оба, как в форме: «№ направления» и «№ малой зоны».",
    ),
)
TWO_SURVEYS = Refusal(
    Text(
        "The rows at {first} and {second} seem to be of different protocols or signals.",
        "Строки {first} и {second} относятся, по-видимому, к разным протоколам или сигналам.",
    ),
    Text("Save each in a file of its own.", "Сохраните каждый в отдельном файле."),
)
NOTHING_CHECKED = Refusal(
    Text(
        "None of the document's results could be checked. {why}",
        "Не удалось проверить ни один результат. {why}",
    ),
    Text(
        "Give a filled protocol, and what it does not state: {option.station} and {option.e_med_dbuv_m}, or "
        "{option.session}.",
        "Укажите заполненный протокол и то, чего в нем нет: {option.station} и {option.e_med_dbuv_m} либо "
        "{option.session}.",
    ),
)

# The answer and the report.
TITLE = Text("Check of a protocol's results", "Проверка результатов протокола")
FILE = Text("Protocol: {name}, form {forms}.", "Протокол: {name}, форма {forms}.")
DIFFER = Text(
    "Stated results that do not follow from the protocol's own data: {count} of {checked} checked.",
    "Результатов, которые не следуют из данных самого протокола: {count} из {checked} проверенных.",
)
AGREE = Text(
    "No differences. Results checked: {checked}.", "Расхождений нет. Проверено результатов: {checked}."
)
PARTLY = Text(
    "The check is partial: main results are among those not checked.",
    "Проверка неполная: часть основных результатов не проверена.",
)
SUPPLY = Text(
    "What the document does not state may be given: {option.station}, {option.e_med_dbuv_m} or the mode, or "
    "{option.session}.",
    "То, чего нет в документе, можно задать: {option.station}, {option.e_med_dbuv_m} или режим либо "
    "{option.session}.",
)
DIFFERENCES = Text("Differences", "Расхождения")
CELL, RESULT = Text("Cell", "Ячейка"), Text("Result", "Результат")
DIFFERENCE_HEADINGS = (CELL, RESULT, Text("Stated", "Указано"), Text("Recomputed", "По пересчету"))
RESTS_ON = Text("Recomputed from", "Исходные ячейки")
DEPARTURES = Text("Departures from the Method", "Отступления от Методики")
DEPARTURE_HEADINGS = (
    Text("Clause", "Пункт"),
    Text("Concerns", "К чему относится"),
    Text("Departure", "Отступление"),
)
NOT_CHECKED = Text("Not checked", "Не проверено")
NOT_CHECKED_HEADINGS = (RESULT, Text("Why", "Причина"), Text("Cells", "Ячейки"))
CHECKED = Text("Checked", "Проверено")
CHECKED_HEADINGS = (RESULT, Text("Checked", "Проверено"), Text("Differ", "Расхождений"))
BASIS = Text("What the check rests on", "Исходные данные проверки")
BASIS_HEADINGS = (Text("What", "Параметр"), Text("Value", "Значение"), Text("Source", "Источник"))
AND_MORE = Text("and {count} more", "и еще {count}")
REQUEST = Text(
    "Please correct each result, or the cells that it was recomputed from, and send the protocol again.",
    "Просим исправить каждый результат либо его исходные ячейки и направить протокол повторно.",
)
HOW = Text(
    "Each result was recomputed from the protocol's own coordinates, levels and tests, by the Method (order "
    "No. 287 of 6 April 2016). A figure differs only if no values that round to the printed ones give it. "
    "The measurements themselves are not checked. In a Word table, as in a sheet, columns are lettered from "
    "the left and rows are numbered from the top, headings included. Place 1/2/3 is the third place of "
    "zone 2 on radial 1.",
    "Каждый результат пересчитан по координатам, уровням и проверкам из самого протокола согласно Методике "
    "(приказ от 6 апреля 2016 г. № 287). Расхождением считается только число, которое не получается ни при "
    "каких значениях, округляемых до напечатанных. Сами измерения не проверяются. В таблицах Word, как и в "
    "Excel, столбцы обозначены буквами слева направо, а строки пронумерованы сверху, включая заголовки. "
    "Место 1/2/3 — третье место приема малой зоны 2 на направлении 1.",
)
CHECKED_BY = Text("Checked by:", "Проверил(а):")
