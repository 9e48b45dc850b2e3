"""What every study of interference, coordination or channels says about its footing."""

from measure.findings import Check
from measure.text import Text

A_STUDY = Text(
    "This is a study by the methods of the RRC-04 report. It is not a finding of the ITU "
    "Radiocommunication Bureau.",
    "Это исследование по методам отчета РКР-04. Оно не является заключением Бюро радиосвязи МСЭ.",
)
A_STUDY_SHORT = Text("A study, not the Bureau's finding", "Исследование, а не заключение Бюро")
NO_BORDERS = Text(
    "No borders were given, so every path is taken as land. Over sea, fields can be 40 dB higher.",
    "Границы не заданы, поэтому все трассы считаются сухопутными. Над морем напряженность поля может быть "
    "выше на 40 дБ.",
)
DECLARED_LAND = Text(
    "Every path is taken as land, as the user asked. Over sea, fields can be 40 dB higher.",
    "По указанию пользователя все трассы считаются сухопутными. Над морем напряженность поля может быть "
    "выше на 40 дБ.",
)
ALL_LAND_SHORT = Text("Every path is taken as land", "Все трассы считаются сухопутными")
ALL_LAND_REMARK = Text("Every path was taken as land.", "Все трассы приняты сухопутными.")
BORDERS = Text(
    "Borders and countries' names are those of {file}.", "Границы и названия стран взяты из файла {file}."
)
BORDERS_SHORT = Text("Borders: {file}", "Границы: {file}")
NOT_CHECKED = Text(
    "Pairs not checked: {count}. They are not known to be compatible.",
    "Не проверено пар: {count}. Считать их совместимыми нельзя.",
)
AND_MORE = Text("And {count} more; the JSON lists them all.", "И еще {count}; полный список есть в JSON.")
PAIR_HEADINGS = (
    Text("Wanted", "Полезный сигнал"),
    Text("Unwanted", "Мешающий сигнал"),
    Text("Why", "Причина"),
)
NO_RATIO = Text("No protection ratio is known.", "Защитное отношение неизвестно.")
FLAGGED = Text(
    "Figures and rules that are not the report's own:", "Величины и правила, взятые не из самого отчета:"
)

FIGURE_NOT_USED = Check(
    "warning",
    "figure_not_used",
    "",
    Text(
        "This figure of yours has no part in this study: {figure}.",
        "Это ваше значение в данном расчете не используется: {figure}.",
    ),
    Text(
        "If it should, compare it with the figures used.",
        "Если оно должно действовать, сверьте его с использованными величинами.",
    ),
)

CONCLUSION = Text("Conclusion", "Вывод")
NOT_CHECKED_HEADING = Text("Not checked", "Не проверено")
WARNINGS = Text("Warnings and notes", "Предупреждения и примечания")
INPUTS = Text("Inputs", "Исходные данные")
FIGURES = Text("Figures and rulings used", "Использованные величины и допущения")
FIGURE_HEADINGS = (Text("Figure or rule", "Величина или правило"), Text("Origin", "Источник"))
ORIGINS = Text(
    "Origins in bold are not the report's own. A second-hand figure was not checked against the ITU's text. "
    "A ruling is our choice where the report is silent, damaged or contradictory.",
    "Полужирным выделено то, что взято не из самого отчета. Величины из вторичных источников не сверены с "
    "текстами МСЭ. Допущения приняты нами там, где отчет не дает ответа, поврежден или противоречив.",
)
PROPAGATION = Text(
    "Fields are those of Recommendation ITU-R P.1546-6 at 50 % of locations, with no terrain profile; "
    "interfering ones for {time:g} % of the time, unless a result states another. Curves: {curves}.",
    "Напряженность поля рассчитана по Рекомендации МСЭ-R P.1546-6 для 50 % мест, без профиля рельефа; для "
    "мешающих сигналов — для {time:g} % времени, если у результата не указано иное. Кривые: {curves}.",
)
CLOSED_FORM = Text("the closed form of the land curves", "аналитическое представление сухопутных кривых")
FILE_HEADINGS = (Text("File", "Файл"), Text("SHA-256", "SHA-256"))
PROGRAM = Text("Calculated with t2survey {version}.", "Расчет выполнен в t2survey {version}.")
RECORD_HEADINGS = (
    Text("Record", "Запись"),
    Text("Administration", "Администрация"),
    Text("Signal", "Сигнал"),
    Text("Frequency, MHz", "Частота, МГц"),
    Text("Latitude, longitude", "Широта, долгота"),
    Text("E.r.p., dBW", "ЭИМ, дБВт"),
    Text("Mast, m", "Высота подвеса, м"),
    Text("Effective height, m", "Эффективная высота, м"),
    Text("Antenna", "Антенна"),
)
SUM_OF = Text("{erp} (H {h}; V {v})", "{erp} (H {h}; V {v})")
ALLOTMENT_OF = Text("allotment, {network}", "выделение, {network}")
DIRECTIONAL = Text("{polarisation}, directional", "{polarisation}, направленная")
OMNIDIRECTIONAL = Text("{polarisation}, non-directional", "{polarisation}, ненаправленная")
AZIMUTH = Text("Azimuth, °", "Азимут, °")

SEA = Text("Sea", "Море")
UNCOVERED = Text("Land that the borders file does not cover", "Суша, не охваченная файлом границ")
BORDER = Text("Border or coast", "Граница или берег")
OTHER_STATION = Text("Other station", "Другая станция")
OTHER_SERVICE = Text("Station of another service", "Станция другой службы")
ALLOTMENT = Text("Allotment", "Выделение")
WRITING = Text("Writing the map and the document", "Запись карты и документа")
