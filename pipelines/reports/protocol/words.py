"""The wording of `reports/protocol`, under the name of the module that gives it."""

from measure.text import Text
from pipelines.render.document.content import Marked

# annexes.py
RADII = Text("Radii of the coverage area and their corrections", "Радиусы зоны радиопокрытия и поправки")
ZONES = Text("Medians of the small zones", "Медианные значения по малым зонам")
PLOTS = Text(
    "Field strength against distance on each radial",
    "Зависимость напряженности поля от расстояния по направлениям",
)
AREAS = Text("Coverage of the settlements", "Охват населенных пунктов")
FINDINGS = Text(
    "Findings: departures from the Method and faults in the data",
    "Замечания: отступления от Методики и ошибки в данных",
)
RULINGS_TITLE = Text("Rulings applied where the Method is silent or unclear", "Принятые толкования Методики")
DIGEST = Text("Checksums of the raw files", "Контрольные суммы исходных файлов")
COUNTED_FROM = Text(
    "The inhabitants were counted from these files when the protocol was drawn up:",
    "Число жителей определено при составлении протокола по файлам:",
)
SPECTRA = Text("Spectra at the receiving places", "Спектры сигнала в местах приема")
ORIGIN = Text("Calculated boundary, {name}: {origin}.", "Расчетная граница, {name}: {origin}.")
CURVE = Text(
    "The dotted curve is predicted; model: {model}.", "Пунктирная кривая — расчетная; модель: {model}."
)
NO_FINDINGS = Text("There are no findings.", "Замечаний нет.")
CLAUSE = Text("Clause", "Пункт")
FINDING_HEADINGS = (
    Text("Severity", "Вид"),
    CLAUSE,
    Text("Concerns", "К чему относится"),
    Text("Finding", "Замечание"),
    Text("What to do", "Что сделать"),
)
ACCEPTED_FOR = Text("The departure is accepted. Reason: ", "Отступление принято. Обоснование: ")
GRID_IDS = Text(
    "The numbers of the test squares, each with its south-west corner in metres of the UTM grid, zone "
    "{zone} (WGS 84):",
    "Номера тестовых площадок и координаты их юго-западных углов в метрах по сетке UTM, зона {zone} (WGS "
    "84):",
)
RANGE_KEY = Text(
    "The range allows for the squares that are not firm or not surveyed. It leaves out the uncertainty of "
    "the "
    "levels, and so the marginal squares.",
    "Возможные пределы учитывают неподтвержденные и необследованные площадки. Погрешность уровней (площадки "
    "«на грани») в них не учтена.",
)
AND_MORE = Text("and {count} more", "и еще {count}")
AS_PRINTED = Text(
    "The rule that ends a radial is applied as printed.",
    "Условие окончания направления применено в напечатанном виде.",
)
PROCESSED = Text(
    "Processed by t2survey {version} on {time} UTC. Input files: {count}. SHA-256 of their list, {file}:",
    "Обработано программой t2survey {version}, {time} UTC. Исходных файлов: {count}. SHA-256 их перечня "
    "({file}):",
)
SPECTRA_KEY = Text(
    "The line is the sweep nearest the place's median level, the grey band is the range of all its sweeps, "
    "and dashes mark the channel. Levels are as the instrument recorded them.",
    "Линия — замер, ближайший к медианному уровню места приема; серая полоса — разброс всех замеров; "
    "штриховые линии — границы канала. Уровни приведены по показаниям прибора.",
)
RESTS_ON_RAW = Text(
    "Some zones' levels are not normalised; the radii of their radials rest on the measured levels.",
    "Уровни части малых зон не нормированы; радиусы этих направлений получены по измеренным уровням.",
)

# build.py
ITEM_6 = Text(
    "6. The results of measurement are given in the Table.", "6. Результаты измерений представлены в Таблице."
)
TABLE = Text("Table", "Таблица")
TABLE_TITLES = {
    "coverage": Text("RESULTS OF MEASURING THE COVERAGE AREA", "РЕЗУЛЬТАТЫ ИЗМЕРЕНИЯ ЗОНЫ РАДИОПОКРЫТИЯ"),
    "areas": Text(
        "RESULTS OF SURVEYING THE GIVEN AREAS (SETTLEMENTS)",
        "РЕЗУЛЬТАТЫ ОБСЛЕДОВАНИЯ ЗАДАННЫХ ОБЛАСТЕЙ (НАСЕЛЕННЫХ ПУНКТОВ)",
    ),
    "places": Text("RESULTS AT THE RECEIVING PLACES", "РЕЗУЛЬТАТЫ ИЗМЕРЕНИЙ В МЕСТАХ ПРИЕМА"),
}
ITEM_7 = Text(
    "7. Map of the terrain with the coverage area (coverage probability: {percent:g} % of locations).",
    "7. Карта местности с нанесенной зоной покрытия (вероятность охвата: {percent:g} % мест приема).",
)
NO_MAP = Text(
    "No place has a position, so there is no map.", "Координаты мест приема неизвестны, поэтому карты нет."
)
FIGURE = Text("Figure {number}. ", "Рисунок {number} – ")
ITEM_8 = Text("8. Annexes:", "8. Приложения:")
ANNEX = Text("Annex {number}. {title}", "Приложение {number}. {title}")

# standing.py
DRAFT = Text("This is a draft: {reasons}.", "Документ является проектом: {reasons}.")
ERRORS = Text("errors among the findings: {count}", "ошибок в перечне замечаний: {count}")
STALE = Text("the input files have changed since processing", "исходные файлы изменились после обработки")
EARLIER_VERSION = Text(
    "the results were stored by version {version}, under earlier rulings, and must be processed again",
    "результаты сохранены версией {version} по прежним толкованиям, и обработку нужно повторить",
)
PROVISIONAL = {
    "coverage": Text("the boundary is provisional", "граница предварительна"),
    "areas": Text("a percentage is provisional", "процент охвата предварителен"),
    "places": Text("a place's result is provisional", "результат в месте приема предварителен"),
}
ABOUT = Text("{subject}: {message}", "{subject}: {message}")
STILL_OPEN = Text("Open — {finding}", "Не устранено — {finding}")
LIKEWISE = Text("{first} Likewise: {others}.", "{first} Аналогично: {others}.")
ACCEPTED = Text(
    "Accepted departure — {departure} Reason: {reason}",
    "Принятое отступление — {departure} Обоснование: {reason}",
)
PROBLEM_AREAS = Text(
    "Advised work: survey these problem areas by test squares (§16а of the Method): {subjects}.",
    "Рекомендуется обследовать по тестовым площадкам проблемные области (п. 16а Методики): {subjects}.",
)
UNDER_SQUARES = Text(
    "Problem areas that surveyed test squares already cover: {subjects}.",
    "Проблемные области, уже обследованные по тестовым площадкам: {subjects}.",
)
ZONES_OF = Text("{radial}, zones {zones}", "{radial}, малые зоны {zones}")
OF_WHOLE_SURVEY = Text(
    "{message} The count is of the whole survey.", "{message} Число относится ко всем измерениям."
)

# not_shown.py
SERVICE_NOT_SHOWN = Text(
    "The boundary is one of field strength alone. {verdict} Small zones inside it: {count}; {counts}.",
    "Граница определена только по напряженности поля. {verdict} Малых зон внутри нее: {count}; {counts}.",
)
ZONE_COUNTS: dict[bool | str | None, Text] = {
    True: Text("served: {count}", "обслуживается: {count}"),
    False: Text("not served: {count}", "не обслуживается: {count}"),
    "blocked": Text("blocked by interference: {count}", "закрыто помехой: {count}"),
    None: Text("not checked or with no verdict: {count}", "не проверено или без результата: {count}"),
}
NOT_EVERYWHERE = Text(
    "Service is not shown everywhere inside it.", "Обслуживание внутри нее подтверждено не везде."
)
NOWHERE = Text("Service is shown nowhere inside it.", "Обслуживание внутри нее нигде не подтверждено.")
NO_LOCK = Text(
    "The receiver locked at none of the places where it was tried ({count}).",
    "Приемник не синхронизировался ни в одном из мест, где проверялся прием ({count}).",
)
NOT_CHECKED = Text("Not checked: {listed}.", "Не проверялось: {listed}.")
AT_NO_PLACE = Text("{what}, at any place", "{what} — ни в одном месте приема")
AT_SOME_PLACES = Text("{what}, at {count} of the {whole} places", "{what} — в {count} из {whole} мест приема")
INTERFERENCE = Text("interference", "наличие помех")
ARRIVAL = Text("the direction of arrival", "направление прихода сигнала")
RECEPTION = Text("the quality of reception", "качество приема")

# items.py
NO_DATE = Text("____________ 20___", "«____» ____________ 20___ г.")
TITLE = Text("PROTOCOL No. {number}", "ПРОТОКОЛ № {number}")
FOOTER = Text("Protocol No. {number} of {day}", "Протокол № {number} от {day}")
DATED = Text("of {day}", "от {day}")
OBJECT = Text("1. Object of measurement: ", "1. Объект измерений: ")
OWNER = Text("2. Owner of the radio equipment: ", "2. Владелец РИС: ")
ASSIGNMENT = Text(
    "3. Frequency assignment {listed} (copy attached).",
    "3. Радиочастотное присвоение {listed} (копия прилагается).",
)
ASSIGNMENTS = Text(
    "3. Frequency assignments: {listed} (copies attached).",
    "3. Радиочастотные присвоения: {listed} (копии прилагаются).",
)
NUMBERED = Text("No. {number} of {day}", "№ {number} от {day}")
INSTRUMENTS = Text(
    "4. Measuring instruments and auxiliary equipment:",
    "4. Средства измерений и вспомогательное оборудование:",
)
INSTRUMENT_COLUMNS = {
    "type": Text("Type of instrument", "Тип прибора"),
    "serial": Text("Serial number", "Заводской (серийный) номер"),
    "year": Text("Year of manufacture", "Год выпуска"),
    "certificate": Text("Verification certificate No.", "Номер свидетельства о поверке"),
    "verified_on": Text("Date of verification", "Дата поверки"),
    "valid_until": Text("Valid until", "Действительно до"),
}
METHOD = Text(
    "5. Method of measurement: Method for determining the service area of DVB-T2 terrestrial digital "
    "television stations for fixed reception in the bands 174–230 and 470–790 MHz (order No. 287 of 6 April "
    "2016).",
    "5. Методика измерений: Методика определения зоны обслуживания передающих станций наземного цифрового "
    "телевизионного вещания стандарта DVB-T2 для фиксированного приема в полосах радиочастот 174-230 и "
    "470-790 МГц (приказ от 6 апреля 2016 г. № 287).",
)
BORROWED = Text(
    "The Method covers fixed DVB-T2 reception only; here its procedure is applied by analogy.",
    "Методика распространяется только на фиксированный прием DVB-T2; здесь ее порядок применен по аналогии.",
)
OVERRIDDEN = Text("Limits set for this survey: {keys}.", "Параметры, заданные для этих измерений: {keys}.")
SIGNAL = Text("Signal{name}: {description}.", "Сигнал{name}: {description}.")
PLP = Text("PLP {number}", "PLP {number}")
NO_PLP = Text("PLP not stated", "PLP не указан")
PERIOD = Text("Measured {days}.", "Даты измерений: {days}.")
STATION_FACTS = {
    "antenna_height_m": Text("antenna height {value:g} m", "высота антенны {value:g} м"),
    "erp_dbw": Text("e.r.p. {value:.1f} dBW", "ЭИМ {value:.1f} дБВт"),
    "polarisation": Text("polarisation {value}", "поляризация {value}"),
}
POSITION = Text("latitude {lat:.5f}°, longitude {lon:.5f}°", "широта {lat:.5f}°, долгота {lon:.5f}°")
SIGNED = Text("9. Measured by:", "9. Измерения выполнил(и):")
LEFT_BLANK = Text("{what} ({key})", "{what} ({key})")
BLANKS = {
    "protocol.number": Text("the protocol's number", "номер протокола"),
    "protocol.date": Text("the protocol's date", "дата протокола"),
    "protocol.owner": Text("item 2, the owner", "п. 2, владелец РИС"),
    "protocol.assignments": Text("item 3, an assignment's number or date", "п. 3, номер или дата присвоения"),
    "protocol.engineers": Text("item 9, who measured", "п. 9, кто выполнил измерения"),
    "equipment.instruments": Text("item 4, the instruments", "п. 4, средства измерений"),
}
NO_NAME = Text("item 1, the name of station {id}", "п. 1, наименование станции {id}")
NO_DETAIL = Text("item 4, {type}: {column}", "п. 4, {type}: {column}")

# setups.py
STATED = Text("{subject}: {facts}.", "{subject}: {facts}.")
SETUP = Text("Measuring setup", "Измерительный комплект")
NAMED_SETUP = Text("Measuring setup “{name}”", "Измерительный комплект «{name}»")
FROM_TO = Text("from {low} to {high}", "от {low} до {high}")
ANTENNA_FACTOR = Text("antenna factor {value} dB(1/m)", "антенный коэффициент {value} дБ(1/м)")
CABLE_LOSS = Text("cable loss {value} dB", "потери в кабеле {value} дБ")
PREAMPLIFIER = Text("preamplifier gain {value} dB", "усиление предусилителя {value} дБ")
LEVELS_AS_FIELD = Text(
    "levels were recorded as field strength, so no antenna factor or cable loss was added",
    "уровни записаны как напряженность поля, поэтому антенный коэффициент и потери в кабеле не вносились",
)
FACTOR_IN_READINGS = Text(
    "the readings already include the antenna factor", "антенный коэффициент учтен в показаниях прибора"
)
SOME_AS_FIELD = Text(
    "measurements recorded as field strength, with no factor added: {count}",
    "измерений, записанных как напряженность поля, без внесения коэффициента: {count}",
)
DECLINATION = Text(
    "magnetic declination {value}° (east is positive)", "магнитное склонение {value}° (восточное — плюс)"
)
MODEL_DECLINATION = Text(
    "magnetic declination {value}° (east is positive; by the World Magnetic Model)",
    "магнитное склонение {value}° (восточное — плюс; по Всемирной модели магнитного поля)",
)
NO_DECLINATION = Text("no magnetic declination was applied", "магнитное склонение не вносилось")

# notes.py
STILL_DUE = Text(
    "Planned places that are still to be measured: {listed}.",
    "Осталось измерить запланированных мест приема: {listed}.",
)
DUE_AT = Text("{subject} — {count}", "{subject} — {count}")
SIGNS = Text(
    "“+” yes; “−” no; “n/a” not checked or not recorded; “—” no value. Coordinates are WGS 84 {unit}; "
    "levels are medians over the sweeps at a place.",
    "«+» — да; «−» — нет; «н/д» — не проверялось или не записано; «—» — значения нет. МП — место приема; МЗ "
    "— малая зона; ПРД — передатчик. Координаты — в {unit} WGS 84; уровни — медианы по замерам в месте "
    "приема.",
)
DEGREES = Text("degrees", "градусах")
SEXAGESIMAL = Text("degrees, minutes and seconds", "градусах, минутах и секундах")
UNKNOWN = Text(
    "“?” the verdict is unknown: a test that it needs was not made, or too few places have a verdict.",
    "«?» — принадлежность не определена: не выполнена нужная проверка либо недостаточно мест приема с "
    "результатом.",
)
UNUSABLE = Text(
    "An unusable place enters no median and no majority (§12д of the Method).",
    "Непригодное место приема не учитывается ни в медиане, ни в большинстве (п. 12д Методики).",
)
NOT_NORMALISED = Marked(
    Text(
        "* Not normalised: the channel correction C~σ~ was not applied, since σ~sp~ is unknown or does not "
        "apply.",
        "* Не нормировано: поправка на тип канала C~σ~ не внесена, так как σ~sp~ неизвестно или не "
        "применяется.",
    )
)
NOT_USED = Text(
    "** This radius lies too far beyond the measured zones, and does not correct the boundary.",
    "** Радиус лежит слишком далеко за измеренными зонами и не корректирует границу.",
)
AT_NOISE = Text(
    "“≤” the level is at the analyser's noise floor, so it is only an upper bound.",
    "«≤» — уровень на пороге собственных шумов анализатора, это лишь верхняя оценка.",
)
CUT = Text(
    "“Cut”: the radius ends before the zone where no signal was found; the fitted curve's own crossing is "
    "given beside it.",
    "«Ограничен» — радиус не проходит малую зону, где сигнал не обнаружен; рядом приведено значение по "
    "аппроксимирующей кривой.",
)
CONTRADICTED = Text(
    "“Contradicted”: neighbouring zones lie on the wrong side of the radius; the distances of the last zone "
    "with enough level and of the first without are given beside it.",
    "«Противоречит зонам» — соседние малые зоны лежат не по ту сторону радиуса; рядом приведены расстояния "
    "до последней зоны с достаточным уровнем и до первой с недостаточным.",
)
MARGINAL = Text(
    "“Marginal”: the verdict would turn within the uncertainty of the levels. It stands here, and a licence "
    "check leaves the square open.",
    "«На грани» — результат меняется в пределах погрешности уровней. В протоколе он сохраняется, а при "
    "проверке лицензии площадка считается неопределенной.",
)
OPEN = Text(
    "“Too few places”, “doubted”: the verdict is not firm, and a licence check leaves it open.",
    "«Мало мест», «под сомнением» — результат не подтвержден и при проверке лицензии считается "
    "неопределенным.",
)
RETRY = Text(
    "“→” marks a measurement at the same place toward another station of the SFN (§14г of the Method).",
    "«→» — измерение в том же месте приема в направлении другой станции ОЧС (п. 14г Методики).",
)
NOTES = Text("Notes on receiving places", "Примечания к местам приема")
SHEET = Text("Notes", "Примечания")
STATUSES = {
    "planned": Text("planned, not yet measured", "запланировано, не измерено"),
    "superseded": Text("attempt {attempt}, replaced by a later one", "попытка {attempt}, заменена повторной"),
    "excluded": Text("excluded: {exclude}", "исключено: {exclude}"),
}
ROOFTOP = Text("measured on a roof", "измерение на крыше")
