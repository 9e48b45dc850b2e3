"""What the three answers about interference say."""

from collections.abc import Mapping

from measure.compatibility.diagnosis import Relation
from measure.compatibility.suspects import Strength, Verdict
from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text
from pipelines.answers.wording import figure

FIELDS = Text("Working out the fields", "Расчет напряженности поля")
VICTIMS = Text("Working out the victims' areas", "Расчет зон затрагиваемых станций")
CLEARING = Text("Finding the e.r.p. that clears them", "Подбор допустимой ЭИМ")

NO_OTHERS = Refusal(
    Text(
        "There is no other station to set against this one.",
        "Нет других станций, с которыми можно вести расчет.",
    ),
    Text(
        "List them in a file, and give it as {option.stations}.",
        "Перечислите их в файле и укажите его в {option.stations}.",
    ),
)
ONLY_WITH = Refusal(
    Text("This does not apply to the question asked.", "К заданному вопросу этот параметр не относится."),
    Text("Leave it out. It is for {question}.", "Уберите его. Он нужен для {question}."),
)
FOR_A_POINT = Text("a point, given by {option.to}", "точки, заданной в {option.to}")
FOR_A_SURVEY = Text("a survey's places, with {option.jammed}", "мест обследования, вместе с {option.jammed}")
FOR_VICTIMS = Text(
    "a station's victims, with neither {option.to} nor {option.jammed}",
    "расчета помех от станции, без {option.to} и {option.jammed}",
)
FOR_A_PLAN = Text("a point or a station's victims", "точки или расчета помех от станции")
NOT_A_SURVEY = Refusal(
    Text("A list of stations has no measured places.", "В списке станций нет мест измерений."),
    Text("Give a session that was processed.", "Укажите обработанную сессию."),
)
NO_PLACES = Refusal(
    Text(
        "The results hold no measured place of signal {signal}.",
        "В результатах нет измеренных мест для сигнала {signal}.",
    ),
    Text(
        "Fill in the journal and run {command.process}, or ask about a point with {option.to}.",
        "Заполните журнал и выполните {command.process} либо задайте точку в {option.to}.",
    ),
)
NO_WANTED_FIELD = Refusal(
    Text(
        "{id} has an allotment, whose wanted field at a point cannot be calculated.",
        "В {id} есть выделение: его полезный сигнал в точке рассчитать нельзя.",
    ),
    Text("Give the measured or intended field.", "Укажите измеренную или планируемую напряженность поля."),
)
OUT_OF_REACH = Refusal(
    Text("The point is over 1000 km from {id}.", "Точка удалена от {id} более чем на 1000 км."),
    Text("Check it: the latitude comes first.", "Проверьте координаты: первой указывается широта."),
)

WHOLE_SFN = Check(
    "note",
    "whole_sfn",
    "",
    Text(
        "All {count} stations of the SFN {id} are studied together.",
        "Все станции ОЧС {id} ({count}) рассматриваются вместе.",
    ),
    Text(
        "To study one alone, give it no SFN id.", "Чтобы рассмотреть одну станцию, не указывайте для нее ОЧС."
    ),
)
LEAVES_SFN = Check(
    "note",
    "leaves_sfn",
    "",
    Text(
        "On another channel {part} leaves the SFN {id}, which keeps its own.",
        "На другом канале {part} выходит из ОЧС {id}; сеть остается на своем канале.",
    ),
    Text("To move the whole SFN, choose it by its id.", "Чтобы перенести всю ОЧС, укажите ее идентификатор."),
)
STALE = Check(
    "warning",
    "stale_results",
    "",
    Text("The survey's stored results are out of date.", "Сохраненные результаты обследования устарели."),
    Text(
        "Process the session again, and repeat this study.", "Обработайте сессию заново и повторите расчет."
    ),
)
NOT_LISTED = Check(
    "warning",
    "interferer_not_listed",
    "",
    Text(
        "The journal names the interfering station “{name}”, which is not in the lists.",
        "В журнале указана мешающая станция «{name}», которой нет в списках.",
    ),
    Text(
        "Add it, or write its id as the list does.",
        "Добавьте ее или запишите идентификатор так же, как в списке.",
    ),
)
NOT_HEARD = Check(
    "warning",
    "interferer_apart",
    "",
    Text(
        "The journal names “{name}”, which by the lists cannot interfere here: it is on another channel, out "
        "of range, or a useful signal of the own network.",
        "В журнале указана станция «{name}», которая по спискам не может мешать здесь: она на другом канале, "
        "слишком далеко или дает полезный сигнал своей сети.",
    ),
    Text("Check its channel and position.", "Проверьте ее канал и координаты."),
)
OTHER_HEIGHT = Check(
    "note",
    "measured_height",
    "",
    Text(
        "The wanted field was not measured at 10 m, the height for which the other fields are calculated.",
        "Полезный сигнал измерен не на высоте 10 м, для которой рассчитаны остальные поля.",
    ),
    Text("Allow for the difference.", "Учитывайте это различие."),
)
ODD_BEARINGS = Check(
    "note",
    "anomaly_alone",
    "",
    Text(
        "The azimuth of arrival is anomalous, but no listed station that is strong enough lies on it. With "
        "no other sign of interference, the place is not counted as jammed.",
        "Азимут прихода аномальный, но достаточно сильной станции из списков на нем нет. Других признаков "
        "помехи нет, поэтому место не отнесено к пораженным.",
    ),
    Text("Look for a reflection.", "Возможно, это отражение."),
)
UNTIMED = Text(
    "The SFN's guard interval is not stated, so its late signals are not known.",
    "Защитный интервал ОЧС не указан, поэтому ее запаздывающие сигналы не определены.",
)
NO_SEA_CURVES = Text(
    "The path crosses sea or a zone whose curves were not given.",
    "Трасса проходит над морем или в зоне, для которых не заданы кривые.",
)

RELATIONS: Mapping[Relation, Text] = {
    "co-channel": Text("same", "тот же"),
    "overlap": Text("overlapping", "перекрытие"),
    "adjacent": Text("adjacent", "соседний"),
    "own-late": Text("own SFN, {delay_us:+.0f} µs", "своя ОЧС, {delay_us:+.0f} мкс"),
}
STRENGTHS: Mapping[Strength, Text] = {
    "enough": Text("strong enough", "уровень достаточен"),
    "near": Text("may be strong enough", "уровень может быть достаточен"),
    "unknown": Text("not checked", "не проверено"),
    "rare": Text("only in rare propagation", "только при редких условиях"),
    "weak": Text("too weak", "уровень мал"),
}
VERDICTS: Mapping[Verdict, Text] = {
    "likely": Text("likely source: {source}", "вероятный источник: {source}"),
    "possible": Text("possible source: {source}", "возможный источник: {source}"),
    "together": Text("possibly several stations together", "возможно, несколько станций вместе"),
    "not-checked": Text(
        "not known: no checked station explains this, and not all were checked",
        "неизвестно: проверенные станции этого не объясняют, но проверено не все",
    ),
    "unexplained": Text("no listed station explains this", "ни одна станция из списков этого не объясняет"),
}
OR_RIVALS = Text("{source}, or else {ids}", "{source} либо {ids}")
OWN_LATE = Text("{label}, own SFN outside the guard interval", "{label}, своя ОЧС вне защитного интервала")
ON_BEARING, OFF_BEARING = Text("on the bearing", "на пеленге"), Text("off the bearing", "не на пеленге")
NAMED = Text("named in the journal", "указана в журнале")
NOT_CHECKED = STRENGTHS["unknown"]

STATION = Text("Station", "Станция")
CHANNEL = Text("Channel", "Канал")
DISTANCE = Text("km", "км")
BEARING = Text("Bearing, °", "Пеленг, °")
USUAL = Text("E_i 50\u00a0%", "E_i 50\u00a0%")
RARE = Text("E_i {time:g}\u00a0%", "E_i {time:g}\u00a0%")
NUISANCE = Text("E_n", "E_n")
SHARE = Text("Share, %", "Доля, %")
EXCESS = Text("Excess, dB", "Превышение, дБ")
ASSESSMENT = Text("Assessment", "Оценка")
MORE_ROWS = Text(
    "And {count} more; the JSON and the CSV list them all.", "И еще {count}; полный список есть в JSON и CSV."
)

POINT_TITLE = Text("Interference at a point", "Помехи в точке приема")
POINT = Text(
    "{label}: {emission}. Point {lat:.5f}; {lon:.5f}.", "{label}: {emission}. Точка {lat:.5f}; {lon:.5f}."
)
WANTED_CALCULATED = Text(
    "Wanted field E_w: {field} dBµV/m, calculated.", "Полезный сигнал E_w: {field} дБ(мкВ/м), по расчету."
)
WANTED_MEASURED = Text(
    "Wanted field E_w: {field} dBµV/m, measured (calculated: {calculated}).",
    "Полезный сигнал E_w: {field} дБ(мкВ/м), измерен (по расчету: {calculated}).",
)
FACING = Text("The receiving antenna faces {azimuth}°.", "Приемная антенна направлена по азимуту {azimuth}°.")
USABLE = Text(
    "Usable field E_u: {usable} dBµV/m, against E_med of {e_med}. Full margin E_w − E_u: {margin} dB.",
    "Используемая напряженность поля E_u: {usable} дБ(мкВ/м) при E_med {e_med}. Полный запас E_w − E_u: "
    "{margin} дБ.",
)
USABLE_AT_LEAST = Text(
    "Usable field E_u: at least {usable} dBµV/m, against E_med of {e_med}. Full margin E_w − E_u: at most "
    "{margin} dB.",
    "Используемая напряженность поля E_u: не менее {usable} дБ(мкВ/м) при E_med {e_med}. Полный запас "
    "E_w − E_u: не более {margin} дБ.",
)
PROTECTED = {
    True: Text("Reception is protected here.", "Прием в этой точке защищен."),
    False: Text("Reception is not protected here.", "Прием в этой точке не защищен."),
    None: Text(
        "Whether reception is protected is not known, since not everything was checked.",
        "Защищен ли прием, неизвестно: проверено не все.",
    ),
}
TOO_WEAK_ANYWAY = Text(
    "The wanted field is under E_med, so it would be too weak even with no interference.",
    "Полезный сигнал ниже E_med: его не хватило бы и без помех.",
)
NOISE_LIMITS = Text(
    "Noise limits it, with {percent} % of the sum.", "Прием ограничен шумом: его доля в сумме {percent} %."
)
INTERFERENCE_LIMITS = Text(
    "Interference limits it, with {percent} % of the sum; the greatest part is that of {label}.",
    "Прием ограничен помехами: их доля в сумме {percent} %; наибольший вклад дает {label}.",
)
NOBODY = Text(
    "No listed station on or beside the channel reaches this point.",
    "Ни одна станция из списков на этом или соседнем канале не достигает этой точки.",
)
MEASURED_BEARING = Text("Measured bearing {bearing}°: {verdict}.", "Измеренный пеленг {bearing}°: {verdict}.")
WEAK_ON_BEARING = Text(
    "On this bearing, but calculated to be too weak to interfere: {ids}.",
    "На этом пеленге, но по расчету слишком слабы, чтобы мешать: {ids}.",
)
WANTED_BEARING = Text(
    "The wanted station lies on this bearing, so it may be that of the wanted signal.",
    "На этом пеленге находится полезная станция, поэтому он может относиться к полезному сигналу.",
)
STATIONS_HEADING = Text("Stations on and beside the channel", "Станции на том же и соседних каналах")
POINT_KEY = Text(
    "Fields are in dBµV/m, PR and D in dB. The nuisance field is E_n = E_i + PR − D, where PR is the "
    "protection ratio and D the antenna's discrimination. E_u is the power sum of E_med and each E_n + "
    "{term:.1f} dB.",
    "Напряженность поля дана в дБ(мкВ/м), PR и D — в дБ. Мешающее поле E_n = E_i + PR − D, где PR — защитное "
    "отношение, D — избирательность антенны. E_u — сумма по мощности E_med и всех E_n + {term:.1f} дБ.",
)
RATIO_ORIGIN = Text("[{number}] PR: {origin}", "[{number}] PR: {origin}")
POINT_MAP = Text(
    "The point, and the stations that count most in the sum",
    "Точка приема и станции с наибольшим вкладом в сумму",
)
THE_POINT = Text("Receiving point", "Точка приема")
WANTED_PATH = Text("Wanted signal", "Полезный сигнал")
UNWANTED_PATH = Text(
    "Interfering signal; thicker for a greater share", "Мешающий сигнал; чем толще, тем больше доля"
)
BEARING_LINE = Text("Measured bearing", "Измеренный пеленг")
INTERFERER = Text("Interfering station", "Мешающая станция")
OTHER_STATIONS = Text("Other stations", "Другие станции")

SURVEY_TITLE = Text("Sources of interference at a survey's places", "Источники помех в местах обследования")
SUBJECT = Text("{label}: {emission}.", "{label}: {emission}.")
JAMMED = Text(
    "Measurements with signs of interference: {count} of {total}.",
    "Измерений с признаками помех: {count} из {total}.",
)
UNWATCHED = Text(
    "For {count} of the others the journal says nothing of interference, LBER or the picture.",
    "Для {count} из остальных в журнале нет сведений ни о помехах, ни о LBER, ни об изображении.",
)
TALLY = Text("Places: {count}; {verdict}.", "Мест: {count}; {verdict}.")
NO_POSITION = Text("not checked: the place has no position", "не проверено: нет координат места")
LOOK_FURTHER = Text(
    "Where no listed station explains it, look for a station that is not listed, a local source, an "
    "overloaded amplifier or a strong reflection.",
    "Там, где станции из списков помеху не объясняют, ищите неучтенную станцию, местный источник, перегрузку "
    "усилителя или сильное отражение.",
)
SIGNS = {
    "marked": Text("interference noted", "отмечена помеха"),
    "failed": Text("fails with enough level", "сбой при достаточном уровне"),
    "anomaly": Text("anomalous azimuth", "аномальный азимут"),
}
MARKED_BELOW = Text("interference {below} dB down", "помеха слабее на {below} дБ")
PLACES_HEADING = Text("Places", "Места приема")
PLACE = Text("Place", "Место")
PLACE_HEADINGS = (
    PLACE,
    Text("Signs", "Признаки"),
    Text("E_w", "E_w"),
    Text("Arrival, °", "Азимут прихода, °"),
    Text("Margin, dB", "Запас, дБ"),
    Text("Finding", "Вывод"),
)
PLACES_KEY = Text(
    "E_w is the measured wanted field in dBµV/m; * marks a calculated one, where there is no level. The "
    "margin is E_w − E_u. An azimuth in brackets points at the own station, and so says nothing of the "
    "source.",
    "E_w — измеренная напряженность поля полезного сигнала, дБ(мкВ/м); знак * означает расчетную, если "
    "уровень не измерен. Запас равен E_w − E_u. Азимут в скобках указывает на свою станцию и об источнике не "
    "говорит.",
)
SUSPECTS_HEADING = Text(
    "The stations at each place, the most likely first",
    "Станции в каждом месте, начиная с наиболее вероятной",
)
SUSPECTS_KEY = Text(
    "The excess is a station's 50 % field less the field that would explain the signs. Fields are calculated "
    "with no terrain, so in hills they may be far out: confirm a source by its bearing or by switching it "
    "off.",
    "Превышение — это поле станции для 50 % времени за вычетом поля, которое объяснило бы признаки. Поля "
    "рассчитаны без рельефа и в холмистой местности могут сильно отличаться от действительных: подтвердите "
    "источник пеленгом или его выключением.",
)
SURVEY_MAP = Text("The jammed places and their sources", "Пораженные места и источники помех")
PLACES_MAP = Text("The survey's places", "Места обследования")
PLACE_MARKS = {
    "likely": Text("Jammed; a likely source", "Помеха; источник вероятен"),
    "possible": Text("Jammed; a possible source", "Помеха; источник возможен"),
    "not-checked": Text("Jammed; not checked", "Помеха; не проверено"),
    "unexplained": Text(
        "Jammed; no listed station explains it", "Помеха; не объясняется станциями из списков"
    ),
}
OTHER_PLACES = Text("Other measured place", "Прочие места измерений")
TO_SOURCE = Text("Toward the source", "Направление на источник")
ARRIVAL_LINE = Text("Anomalous azimuth of arrival", "Аномальный азимут прихода")

STATION_TITLE = Text("Interference caused by a station", "Помехи, создаваемые станцией")
HARMED = Text(
    "Stations harmed: {count} of the {total} on its frequencies. A pair margin under {least} dB counts as "
    "harm.",
    "Затронуто станций: {count} из {total}, работающих на тех же частотах. Помеха недопустима при парном "
    "запасе менее {least} дБ.",
)
ALL_CLEAR = Text(
    "It harms no listed station: all {total} on its frequencies keep a pair margin of at least {least} dB.",
    "Станции из списков не затронуты: у всех работающих на тех же частотах ({total}) парный запас не менее "
    "{least} дБ.",
)
NONE_OF_THE_CHECKED = Text(
    "Of the {total} on its frequencies, none that was checked has a pair margin under {least} dB.",
    "Из станций на тех же частотах ({total}) нет ни одной проверенной с парным запасом менее {least} дБ.",
)
NO_VICTIMS = Text(
    "No other listed station within range shares its frequencies.",
    "В пределах досягаемости нет других станций из списков, работающих на тех же частотах.",
)
SUMMED_SFN = Text(
    "The margins are against the summed field of the whole SFN: {ids}.",
    "Запасы даны по суммарному полю всей ОЧС: {ids}.",
)
IN_OWN_SFN = Text("{part} in its own SFN {id}.", "{part} в своей ОЧС {id}.")
HARMS_OWN_SFN = Text(
    "With {part} in it, the SFN {id} interferes with itself.",
    "С {part} в ее составе ОЧС {id} создает помехи самой себе.",
)
SHARE_OF_HARM = Text(
    "{victim} has a margin of {without} dB against the SFN without {part}, and {alone} dB against {part} "
    "alone.",
    "Запас {victim}: {without} дБ при помехе от ОЧС без {part} и {alone} дБ при помехе только от {part}.",
)
TABLE_BREAKS_SFN = Text(
    "Do not apply the table as it is: after it, the SFN's own echoes leave a margin of {margin} dB.",
    "Не применяйте таблицу без изменений: после такого снижения запас по эху в самой ОЧС {margin} дБ.",
)
UNIFORM_BREAKS_SFN = Text(
    "After the cut on every azimuth, the SFN's own echoes leave a margin of {margin} dB.",
    "После снижения по всем азимутам запас по эху в самой ОЧС {margin} дБ.",
)
ECHOES_NOT_JUDGED = Text(
    "Echoes among the SFN's own stations are not judged here. Choose one with {option.station} to judge it.",
    "Эхо между станциями самой ОЧС здесь не оценивается. Для оценки выберите станцию в {option.station}.",
)
SOME_UNCHECKED = Text(
    "Not checked: {ids}. The station is not known to be clear of these, at any e.r.p.",
    "Не проверены: {ids}. Совместимость с ними не установлена ни при какой ЭИМ.",
)
PARTLY_CHECKED = Text(
    "Checked only up to the sea, for want of its curves: {ids}. Beyond it, these are not known to be clear.",
    "Проверены только до берега, так как нет кривых для моря: {ids}. Дальше совместимость не установлена.",
)
WORST = Text("The worst is {label}, with {margin} dB.", "Наименьший запас у {label}: {margin} дБ.")
REDUCE = Text(
    "Lowering the e.r.p. as in the table, by up to {most} dB, clears {ids}. So does {uniform} dB less on "
    "every azimuth.",
    "Снижение ЭИМ по таблице (до {most} дБ) устраняет помехи для {ids}. То же дает снижение на {uniform} дБ "
    "по всем азимутам.",
)
UNCLEARED = Text(
    "Lowering the e.r.p. does not clear {ids}: the service areas overlap. Choose another channel, or join "
    "the SFN.",
    "Снижением ЭИМ нельзя устранить помехи для {ids}: зоны обслуживания перекрываются. Выберите другой канал "
    "или включите станцию в ОЧС.",
)
FIXED_POWER = Text(
    "An allotment radiates as its reference network, so it has no e.r.p. to lower.",
    "Выделение излучает как эталонная сеть, поэтому снизить его ЭИМ нельзя.",
)
VICTIMS_HEADING = Text("Stations on the same frequencies", "Станции на тех же частотах")
VICTIM_HEADINGS = (
    STATION,
    Text("Result", "Итог"),
    Text("Margin, dB", "Запас, дБ"),
    Text("Worst point", "Худшая точка"),
    Text("Azimuth, °", "Азимут, °"),
    Text("PR, dB", "PR, дБ"),
    Text("Rise in E_u, dB", "Рост E_u, дБ"),
    Text("Area lost, km²", "Потеря площади, км²"),
    Text("Lost, %", "Потеря, %"),
)
STATES = {
    "harmed": Text("harmed", "затронута"),
    "overlap": Text("areas overlap", "зоны перекрываются"),
    "clear": Text("clear", "не затронута"),
    "not-checked": NOT_CHECKED,
}
VICTIMS_KEY = Text(
    "The margin is the rise in e.r.p. that the station may take, at the victim's worst test point; the "
    "azimuth is from the station to that point. At a margin of 0 dB the usable field E_u rises by 3 dB, so a "
    "clear station may still lose area. Adjacent channels are not considered.",
    "Запас показывает, на сколько можно повысить ЭИМ, по худшей контрольной точке; азимут дан от станции на "
    "эту точку. При запасе 0 дБ используемая напряженность поля E_u растет на 3 дБ, поэтому и незатронутая "
    "станция может терять площадь. Соседние каналы не учитываются.",
)
RELIEF = Text(
    "{label}: the ratio sets the whole signal against a narrow receiver; its own band takes in {relief} dB "
    "less.",
    "{label}: защитное отношение отнесено ко всей мощности сигнала; в полосу приемника попадает на {relief} "
    "дБ меньше.",
)
REDUCTION_HEADING = Text("The e.r.p. of {label} that clears them", "Допустимая ЭИМ станции {label}")
AZIMUTH = Text("Azimuth, °", "Азимут, °")
REDUCTION = Text("Lower by, dB", "Снизить на, дБ")
ALLOWED = Text("To, dBW", "До, дБВт")
STATION_MAP = Text(
    "The station, its victims and the area that they lose",
    "Станция, затронутые станции и теряемая ими площадь",
)
OWN_AREA = Text("The station's service area", "Зона обслуживания станции")
VICTIM_AREA = Text("A victim's service area without it", "Зона другой станции без этой помехи")
LOST_AREA = Text("Area lost", "Теряемая площадь")
WORST_POINT = Text("Worst point, with its margin in dB", "Худшая точка и запас в ней, дБ")
HARMED_STATION = Text("Harmed", "Затронута")
CLEAR_STATION = Text("Clear", "Не затронута")
UNCHECKED_STATION = Text("Not checked", "Не проверена")


def margin_text(margin_db: float | None, least_db: float = 0.0) -> Text:
    """A margin to 0.1 dB, or to 0.001 dB where rounding would carry it across the limit."""
    close = margin_db is not None and (round(margin_db, 1) < least_db) != (margin_db < least_db)
    return figure(margin_db, 3 if close else 1, signed=True)
