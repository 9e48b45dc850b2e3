"""What the Results screen itself says. Every figure and verdict is worded by its job."""

from measure.text import Text

ANSWER = Text("Answer", "Итог")
MEASURED_MAP = Text("Measured map", "Карта по измерениям")
LICENCE = Text("Licence", "Лицензия")
DOCUMENTS = Text("Documents", "Документы")
COMPARISON = Text("Comparison", "Сравнение")
RECHECK = Text("Recheck", "Перепроверка")
VERIFICATION = Text("Verification", "Сверка")
RADIALS = Text("Radials", "Направления")
SETTLEMENTS = Text("Settlements", "Населенные пункты")
WARNINGS = Text(
    "Findings that this answer is subject to: {count}", "Замечания, с учетом которых дан этот ответ: {count}"
)
MORE_OPEN = Text("More that is open: {count}", "Что еще не устранено: {count}")
NOTES = Text("Notes: {count}", "Примечания: {count}")
MORE_ROWS = Text(
    "{count} more rows are in the document.", "Остальные строки ({count}) приведены в документе."
)
NOT_PROCESSED = Text("This survey is not processed yet.", "Это обследование еще не обработано.")
NO_RESULTS = Text("No results yet", "Результатов пока нет")
NO_RESULTS_ADVICE = Text(
    "Once the journal has measurements, process it to get the radii, the areas and the map.",
    "Когда в журнале появятся измерения, обработайте его, чтобы получить радиусы, площади и карту.",
)
TO = {
    "setup": Text("To the set-up", "К настройке"),
    "plan": Text("To the plan", "К плану"),
    "survey": Text("To the journal", "К журналу"),
}
NO_LONGER = Text(
    "The files have changed since the last answer, so it is no longer shown. Press {button} again.",
    "После прошлого ответа файлы изменились, поэтому он больше не показан. Нажмите {button} еще раз.",
)
QUOTED = Text("“{name}”", "«{name}»")
BASIS = Text("Basis", "Основание")
BASES = {
    "method": Text("By the Method", "По Методике"),
    "map": Text("By the measured map", "По карте измерений"),
}

NO_MAP = Text("No measured map yet", "Карты по измерениям пока нет")
NO_MAP_ADVICE = Text(
    "The map corrects the prediction by every measurement, and gives the area and the people with their "
    "intervals. It is outside the Method, and changes no protocol.",
    "Карта уточняет расчет по всем измерениям и дает площадь и население с интервалами. Она вне Методики и "
    "не меняет протоколов.",
)
LAYER = Text("Layer on the map", "Слой на карте")

NO_LICENCE = Text("No licence is entered", "Лицензия не задана")
NO_LICENCE_ADVICE = Text(
    "Enter the licence's conditions in the set-up, and each is judged here.",
    "Введите условия лицензии в настройке, и здесь появится вывод по каждому из них.",
)
NOT_JUDGED = Text("No current verdict", "Действующего вывода нет")
NOT_JUDGED_ADVICE = Text(
    "The check gives each condition's verdict, and says what would settle the undecided ones.",
    "Проверка даст вывод по каждому условию и покажет, что нужно для вывода по неустановленным.",
)
NOTED = Text("The licence: {verdict}.", "Лицензия: {verdict}.")
NOTED_VERDICT = Text(
    "This verdict comes from the update of all surveys. Check the licence to see its conditions and to write "
    "its document.",
    "Этот вывод получен при обновлении всех обследований. Проверьте лицензию, чтобы увидеть условия и "
    "записать документ.",
)
STORED_VERDICT = Text(
    "This verdict still follows from the files. Its conditions are in its document; check again to see them "
    "here.",
    "Этот вывод по-прежнему следует из файлов. Условия приведены в документе; чтобы увидеть их здесь, "
    "повторите проверку.",
)

NO_DOCUMENTS = Text("No documents yet", "Документов пока нет")
NO_DOCUMENTS_ADVICE = Text(
    "{command.report} makes the protocols as PDF, DOCX and XLSX, and the web report. The journal is "
    "processed first if it has changed.",
    "Кнопка {command.report} создает протоколы в PDF, DOCX и XLSX и веб-отчет. Если журнал изменился, он "
    "сначала будет обработан.",
)
WRITING = Text("Writing the protocols", "Идет запись протоколов")
WRITING_ADVICE = Text(
    "They open here when they are ready. The bar below shows the progress.",
    "Они откроются здесь, как только будут готовы. Ход работы виден в нижней строке.",
)
OTHER_DOCUMENTS = Text("Other documents", "Прочие документы")
WHY_DRAFT = Text("Why it is a draft", "Почему это проект")
STATES = {
    "outdated": Text("out of date", "устарел"),
    "older": Text("may be out of date", "мог устареть"),
}
FINAL = Text("final", "окончательный")
SHOW = Text("Show", "Показать")
OWN_TAB = Text("Open in a new tab", "Открыть в новой вкладке")
LEFT_BLANK = Text("Left blank in the protocols", "В протоколах не заполнено")
BLANKS_ADVICE = Text(
    "Fill these in by hand, or enter them in the set-up and write the protocols again.",
    "Впишите от руки либо задайте в настройке и запишите протоколы заново.",
)
WRITTEN_AT = Text("{name} · {day} {time}", "{name} · {day} {time}")
NO_PDF = Text("No PDF to show", "Нет PDF для показа")
NO_PDF_ADVICE = Text("A protocol appears here once it is written.", "Протокол появится здесь после записи.")

OTHER = Text("Compare with", "С чем сравнить")
OWN_CALCULATED = Text("This survey's calculated coverage", "Расчетная зона этого обследования")
ORDER = Text("The other survey is", "Другое обследование")
ORDERS = {"earlier": Text("the earlier one", "более раннее"), "later": Text("the later one", "более позднее")}
SAME_CALIBRATION = Text("One unchanged chain measured both", "Оба измерены одним и тем же неизменным трактом")
NOT_COMPARED = Text("Nothing is compared yet", "Сравнения пока нет")
NOT_COMPARED_ADVICE = Text(
    "Choose another survey of the opened folder, to see what was gained and lost, and whether the change "
    "exceeds its uncertainty.",
    "Выберите другое обследование из открытой папки, чтобы увидеть прирост и потери и узнать, превышает ли "
    "изменение погрешность.",
)

DROP = Text(
    "Drop a protocol here: XLSX or DOCX",
    "Перетащите сюда протокол: XLSX или DOCX",
)
IF_NOT_STATED = Text("If the protocol does not state them", "Если в протоколе этого нет")
NO_SURVEY = Text("none", "не выбрано")
STATION_HINT = Text(
    "Latitude, longitude (WGS84). In an SFN, a line for each: A=47.05, 29.35",
    "Широта; долгота (WGS84). Для ОЧС по строке на станцию: A=47,05; 29,35",
)
SESSION_HINT = Text(
    "A survey gives the stations, the mode and the calculated boundary.",
    "Из обследования берутся станции, режим и расчетная граница.",
)
AGAIN = Text("Recheck with these", "Перепроверить с этими данными")
FOR_THE_AUTHOR = Text("Report for the author", "Отчет для автора")
NOT_RECHECKED = Text("No protocol is rechecked yet", "Протокол еще не проверялся")
NOT_RECHECKED_ADVICE = Text(
    "Every result of a protocol on a form of the Method is recomputed from its own data. No survey of your "
    "own is needed. A copy of the file and the report for its author are kept in the folder “rechecks”.",
    "Каждый результат протокола по форме Методики пересчитывается по его же данным. Свое обследование не "
    "нужно. Копия файла и отчет для автора сохраняются в папке «rechecks».",
)
CLOSE = Text("Close", "Закрыть")

MORE_LINES = Text("… and {count} more lines.", "… и еще строк: {count}.")
NOT_VERIFIED = Text("Not verified yet", "Сверка еще не выполнялась")
NOT_VERIFIED_ADVICE = Text(
    "Everything is worked out again from the raw files, and set against the stored results. Nothing is "
    "changed.",
    "Все рассчитывается заново по исходным файлам и сличается с сохраненными результатами. Ничего не "
    "изменяется.",
)
