"""The wording of the Survey screen."""

from measure.text import Text

# The grid
HEADINGS_EN = {
    "planned_lat": "Planned latitude, °",
    "planned_lon": "Planned longitude, °",
    "setup": "Equipment set",
    "zone": "Small zone",
    "traces": "Spectra",
    "level_dbuv": "Level",
    "field_dbuv_m": "Field strength, dBµV/m",
    "e_norm_dbuv_m": "E norm, dBµV/m",
    "sigma_sp_db": "σ_sp, dB",
    "lat": "Latitude, °",
    "lon": "Longitude, °",
    "compass_deg": "Compass, °",
    "arrival_azimuth_deg": "Arrival azimuth, °",
    "lber": "LBER",
    "lber_restart": "LBER restart",
    "sfn_margin_db": "SFN margin, dB",
    "height_m": "Antenna height, m",
}
"""Where a column's name, with spaces for its underscores, would not do."""
_ONE_OF = Text(
    "One of those in the set-up. May be empty where there is only one.",
    "Из заданных в настройке. Можно не заполнять, если вариант один.",
)
HINTS = {
    "station": _ONE_OF,
    "signal": _ONE_OF,
    "setup": Text("Empty: the main equipment.", "Если пусто — основное оборудование."),
}
OTHER_LEVEL = Text(
    "Channel power at the instrument's input, in the unit of the file's heading.",
    "Уровень в полосе канала на входе прибора, в единицах из заголовка файла.",
)
IN_THE_FILE = Text("In the file: “{heading}”.", "В файле: «{heading}».")
NOT_READ = Text("This column is not read.", "Этот столбец не читается.")
WORKED_OUT = Text("Worked out, and cannot be typed.", "Вычисляется, ввести нельзя.")
LINE = Text("Line", "Стр.")
DISTANCE = Text("Distance, km", "Расстояние, км")
FIELD = Text("E, dBµV/m", "E, дБ(мкВ/м)")
NORMALISED = Text("E norm, dBµV/m", "E норм, дБ(мкВ/м)")
VERDICT = Text("Verdict", "Вывод")
STATUSES = {
    "planned": Text("Planned", "Запланировано"),
    "superseded": Text("Measured again", "Измерено заново"),
    "excluded": Text("Excluded", "Исключено"),
}
DOUBTED = Text("The verdict is doubted.", "Вывод под сомнением.")
PROVISIONAL = Text("The verdict is provisional.", "Вывод предварительный.")
GRID = {
    "newRow": Text("New row…", "Новая строка…"),
    "noMatch": Text("No row holds this text.", "Строк с таким текстом нет."),
    "selectRow": Text("Select the row", "Выбрать строку"),
    "selectAll": Text("Select all rows", "Выбрать все строки"),
}
PASTE_FAULTS = {
    "wide": Text(
        "Nothing was pasted: the block is wider than the columns that can be typed in. Show the empty "
        "columns, or begin further left.",
        "Ничего не вставлено: блок шире столбцов, доступных для ввода. Покажите пустые столбцы или начните "
        "левее.",
    ),
    "long": Text(
        "Nothing was pasted: the block is too large. Paste it in parts.",
        "Ничего не вставлено: блок слишком велик. Вставьте его по частям.",
    ),
    "filtered": Text(
        "Nothing was pasted: the block has more rows than the search shows from the cursor down. Clear the "
        "search, or copy fewer rows.",
        "Ничего не вставлено: в блоке больше строк, чем найдено поиском от курсора до конца. Очистите поиск "
        "или скопируйте меньше строк.",
    ),
    "nameless": Text(
        "Nothing was pasted: the block runs past the last row, and the new rows would have no place. Begin "
        "higher, or paste the places first.",
        "Ничего не вставлено: блок выходит за последнюю строку, и в новых строках не было бы места приема. "
        "Начните выше или сначала вставьте места.",
    ),
}
RELOADED = {
    "kept": Text(
        "The file has changed, and the table shows it as it is now.",
        "Файл изменился. В таблице показано его нынешнее содержимое.",
    ),
    "lost": Text(
        "The file has changed, and a row that you had chosen is no longer found in it. Choose again.",
        "Файл изменился, и выбранная вами строка в нем больше не найдена. Выберите заново.",
    ),
}

# The journal's panel
SEARCH = Text("Search", "Поиск")
ADD_ROW = Text("Add a row", "Добавить строку")
DELETE_ROWS = Text("Delete the chosen rows", "Удалить выбранные строки")
EMPTY_COLUMNS = Text("Empty columns", "Пустые столбцы")
EXCLUDE, EXCLUDE_YES = Text("Exclude…", "Исключить…"), Text("Exclude", "Исключить")
TAKE_BACK = Text("Take back", "Вернуть")
REASON = Text("Reason", "Причина")
EXCLUDE_ASKED = Text(
    "{places}\nAn excluded row stays in the journal and enters no result. The protocol gives your reason.",
    "{places}\nИсключенная строка остается в журнале и не входит в результаты. Причина указывается в "
    "протоколе.",
)
DELETE = Text("Delete", "Удалить")
DELETE_ASKED = Text(
    "{places}\nTo set a measurement aside and keep it on record, exclude it instead.",
    "{places}\nЧтобы не учитывать измерение, но сохранить запись о нем, не удаляйте, а исключите его.",
)
ROWS = Text("Rows: {count} ({places}).", "Строк: {count} ({places}).")
FILE_ROWS = Text("{name} · {count}", "{name} · {count}")
DRAFT = Text("Draft", "Черновик")
NO_JOURNAL = Text("There is no journal yet", "Журнала пока нет")
NO_JOURNAL_ADVICE = Text(
    "Start one and type or paste the places. Or add your own journal or the instruments' logs in the "
    "set-up: a journal is drafted from logs by itself.",
    "Начните журнал и введите или вставьте места приема. Можно также добавить в настройке свой журнал или "
    "записи приборов: по записям черновик журнала составится сам.",
)
BEGIN = Text("Start a journal", "Начать журнал")
TO_SET_UP = Text("To the set-up", "К настройке")
NO_ROWS = Text(
    "The journal is empty. Type in the first row, or click a cell and paste a block from Excel.",
    "Журнал пуст. Заполните первую строку или щелкните ячейку и вставьте блок из Excel.",
)
DRAFT_IT = Text("Draft it from the logs", "Составить по записям приборов")
DRAFTED = Text(
    "This journal was drafted from the logs. Adopt it, and you can correct and complete it.",
    "Этот журнал составлен по записям приборов. Примите его, чтобы исправлять и дополнять.",
)
ADOPT = Text("Adopt as the journal", "Принять как журнал")
NOT_SAVED = Text("Not saved: {edit}\n{why}", "Не сохранено: {edit}\n{why}")
TYPED = Text("{place}, {column}: “{text}”", "{place}, {column}: «{text}»")
PASTED = Text("{place}: a block of {rows} × {columns} cells", "{place}: блок ячеек {rows} × {columns}")
CHANGED_ELSEWHERE = Text(
    "The file was changed in another program or tab. The table now shows it as it is.",
    "Файл изменен в другой программе или вкладке. В таблице показано его нынешнее содержимое.",
)
ROW_IS_GONE = Text(
    "The row cannot be found in the file as it is now. Make the change anew.",
    "В нынешнем файле эта строка не найдена. Внесите правку заново.",
)
OTHER_UNIT = Text(
    "The journal now holds its levels in another unit. Type the level anew.",
    "Теперь уровни в журнале даны в других единицах. Введите уровень заново.",
)
INTERRUPTED = Text("The page was closed meanwhile.", "Страница была закрыта до сохранения.")
OVERRULED = Text(
    "{places}\nThe level is saved, but the row also has a typed E norm, which counts in its place while "
    "there is no σ_sp. Change the E norm too, or empty it.",
    "{places}\nУровень сохранен, но в строке введено и E норм: пока нет σ_sp, учитывается оно, а не уровень. "
    "Измените и E норм или очистите его.",
)
SAVE_AGAIN, DISCARD = Text("Save it now", "Сохранить сейчас"), Text("Discard", "Не сохранять")
CONVERT_TITLE = Text("Work on a copy of the journal?", "Работать с копией журнала?")
CONVERT_ASKED = Text(
    "{why}\n\nThe copy becomes this survey's journal, and {name} stays as it is.",
    "{why}\n\nКопия станет журналом этого обследования, а файл {name} останется без изменений.",
)
CONVERT = Text("Make the copy", "Создать копию")
CONVERTED = Text("The journal is now {name}. Rows: {count}.", "Теперь журнал — {name}. Строк: {count}.")
LEFT_OUT = Text(
    "These columns are not read, and stay only in the original: {headings}.",
    "Эти столбцы не читаются и остались только в исходном файле: {headings}.",
)

# The radii
RESULTS = Text("Radii", "Радиусы")
CURRENT, WORKING = Text("up to date", "актуальны"), Text("processing…", "обработка…")
OUT_OF_DATE = Text("out of date", "устарели")
EARLIER = Text("earlier version", "прежняя версия")
NONE_YET = Text("not worked out", "не рассчитаны")
CHANGED, UNCHANGED = Text("changed: {count}", "изменилось: {count}"), Text("no change", "без изменений")
NO_FIGURES = Text(
    "Radii and percentages appear here once places on a radial or in an area are measured.",
    "Радиусы и проценты охвата появятся здесь, когда будут измерены места на направлении или территории.",
)
INTERVAL = Text("Interval: {span} {unit}", "Интервал: {span} {unit}")
NO_MAP = Text("The map appears once the survey is processed.", "Карта появится после обработки.")
OLD_MAP = Text("The map is out of date", "Карта устарела")

# The findings and the place
FINDINGS, COUNTED = Text("Findings", "Замечания"), Text("{name} · {count}", "{name} · {count}")
DETAILS = Text("Details", "Подробности")
NO_FINDINGS = Text("Nothing departs from the Method.", "Отступлений от Методики нет.")
NOT_PROCESSED = Text("Findings appear once the survey is processed.", "Замечания появятся после обработки.")
REFUSED = Text(
    "The survey cannot be processed until this is mended.", "Пока это не исправлено, обработка невозможна."
)
MATCH_IT = Text(
    "Say what the column holds, or that it is not to be read.",
    "Укажите, что записано в столбце или что читать его не нужно.",
)
ALIKE = Text("Of this kind: {count}", "Таких замечаний: {count}")
MORE = Text("Show more ({count})", "Показать еще ({count})")
ACCEPT, ACCEPT_YES = Text("Accept…", "Принять…"), Text("Accept", "Принять")
ACCEPT_TITLE = Text("Accept the departure", "Принять отступление")
ACCEPT_ASKED = Text(
    "{subject}: {message}\n\nThe protocol gives your reason. The acceptance lapses if these values change.",
    "{subject}: {message}\n\nПричина указывается в протоколе. Если эти значения изменятся, решение "
    "утратит силу.",
)
WITHDRAW = Text("Withdraw the acceptance", "Отозвать решение")
ACCEPTED = Text("Departure accepted: {subject}", "Принято отступление: {subject}")
WITHDRAWN = Text("Acceptance withdrawn: {subject}", "Отозвано решение: {subject}")
CHOOSE = Text(
    "Choose a row, a place on the map or a radius to see how its numbers follow.",
    "Выберите строку, место на карте или радиус, чтобы увидеть, как получены его значения.",
)
NO_RESULT = Text("There is no current result for this yet.", "Актуального результата для этого пока нет.")
ENLARGE, CLOSE = Text("Open in a larger window", "Открыть в большом окне"), Text("Close", "Закрыть")
SPECTRUM = Text("The spectrum at this place", "Спектр в этом месте")
RULING = Text("Ruling {name}", "Толкование {name}")
