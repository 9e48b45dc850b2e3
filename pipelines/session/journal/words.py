"""The wording of `session/journal`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# cells.py
OUT_OF_RANGE = Refusal(
    Text(
        "{value} is outside the possible range, {low} to {high}.",
        "{value} — вне возможного диапазона от {low} до {high}.",
    ),
    Text("Check the value and its unit.{hint}", "Проверьте значение и его единицу.{hint}"),
)
DBM_HINT = Text(
    " A level in dBm needs 107 dB added at 50 Ω, or 108.75 dB at 75 Ω.",
    " К уровню в дБм нужно прибавить 107 дБ при 50 Ом или 108,75 дБ при 75 Ом.",
)
INTERFERENCE = Refusal(
    Text(
        "“{value}” does not say plainly whether there was interference, or how strong.",
        "По значению «{value}» нельзя понять, была ли помеха и какой силы.",
    ),
    Text(
        "Write yes, no, or how many dB below the wanted signal it was, as a positive number.",
        "Напишите «да», «нет» или положительным числом — на сколько дБ помеха слабее полезного сигнала.",
    ),
)
NOT_TEXT = Refusal(
    Text("“{value}” is not text.", "«{value}» — не текст."),
    Text("Type it again.", "Введите заново."),
)
NEEDS = Refusal(
    Text("The row has {given} but no {missing}.", "В строке заполнен столбец {given}, но не {missing}."),
    Text("Fill in {missing}, or clear {given}.", "Заполните {missing} или очистите {given}."),
)
EXCLUDES = Refusal(
    Text(
        "The row has both {given} and {other}, which contradict each other.",
        "В строке заполнены и {given}, и {other}, а они исключают друг друга.",
    ),
    Text("Keep the one that was observed, and clear the other.", "Оставьте одно из двух, а другое очистите."),
)
ENDS_EARLY = Refusal(
    Text("The end, {end}, comes before the start, {start}.", "Конец ({end}) раньше начала ({start})."),
    Text("Mend the date or the time.", "Исправьте дату или время."),
)

# notes.py
LINE, LINES = Text("line {lines}", "строка {lines}"), Text("lines {lines}", "строки {lines}")
ALSO = Text("{cause} Likewise: {cells}.", "{cause} То же: {cells}.")
WHAT = {
    "signal": Text("signal", "сигнал"),
    "station": Text("station", "станция"),
    "radial": Text("radial", "направление"),
    "area": Text("settlement", "населенный пункт"),
}


def _note(code: str, message: Text, action: Text) -> Check:
    return Check("note", f"journal_{code}", "", message, action)


def _warning(code: str, message: Text, action: Text) -> Check:
    return Check("warning", f"journal_{code}", "", message, action)


# layout.py
NEAR = Text(
    "The heading “{heading}” is not known, but is close to “{known}”.",
    "Заголовок «{heading}» неизвестен, но похож на «{known}».",
)
OR_OWN = Text(
    "If it is a column of your own, begin its heading with #. {advice}",
    "Если это ваш собственный столбец, начните заголовок с #. {advice}",
)
OTHER_UNIT = Refusal(
    Text(
        "The column “{heading}” is in {unit}, but “{known}” is needed.",
        "Столбец «{heading}» задан в {unit}, а нужен «{known}».",
    ),
    Text("Convert its values and rename it.", "Пересчитайте значения и переименуйте столбец."),
)
SIMILAR_COLUMN = _warning(
    "column_similar",
    Text(
        "The column “{heading}” ({cells}) was not read; “{known}” was.",
        "Столбец «{heading}» ({cells}) не прочитан; прочитан столбец «{known}».",
    ),
    Text(
        "Move its values there if they belong there. {leave}", "Если нужно, перенесите значения туда. {leave}"
    ),
)
UNKNOWN_COLUMN = _warning(
    "column_unknown",
    Text(
        "The column “{heading}” ({cells}) is not known and was not read.",
        "Столбец «{heading}» ({cells}) неизвестен и не прочитан.",
    ),
    Text("{advice}", "{advice}"),
)
GIVE_HEADING = Text(
    "Give it a heading from docs/journal.md, or # if it is your own.",
    "Дайте ему заголовок из docs/journal.md или, если столбец ваш собственный, заголовок #.",
)
NAME_IT = Text(
    "{leave}. To have it read, put a column's name from docs/journal.md in place of ignore.",
    "{leave}. Чтобы он читался, вместо ignore напишите имя столбца из docs/journal.md.",
)
RESULTS_NOT_READ = _note(
    "results_not_read",
    Text(
        "The columns of distances and results ({cells}) were not read: these are worked out anew.",
        "Столбцы расстояний и результатов ({cells}) не читались: эти величины вычислены заново.",
    ),
    Text("Nothing needs to be done.", "Ничего делать не нужно."),
)

# tables.py
_IF_JOURNAL = Text(
    "A table of the journal needs a column of places and one of levels, traces or times.",
    "В таблице журнала нужны столбец мест и столбец уровней, спектров или времени.",
)
SHEETS_SKIPPED = _note(
    "sheets_skipped",
    Text(
        "Skipped, as no part of the journal: {names}.", "Пропущены, так как не относятся к журналу: {names}."
    ),
    _IF_JOURNAL,
)
HIDDEN = Text("{name} (hidden)", "{name} (скрытый)")
TABLE_SKIPPED = _note(
    "table_skipped",
    Text(
        "A table ({cells}) was skipped, as no part of the journal.",
        "Таблица ({cells}) пропущена, так как не относится к журналу.",
    ),
    _IF_JOURNAL,
)
PLACES_NOT_READ = _warning(
    "other_sheets",
    Text(
        "A table ({cells}) lists places but no measurements, and was not read.",
        "В таблице ({cells}) есть места приема, но нет измерений, и она не прочитана.",
    ),
    Text(
        "Give it the journal's columns, or begin its sheet's name with # if it is your own.",
        "Добавьте в нее столбцы журнала или, если лист ваш собственный, начните его имя с #.",
    ),
)
CONTINUED = _note(
    "table_continued",
    Text(
        "“{sheet_name}” has no headings, and was read under those of the table before it.",
        "«{sheet_name}» не имеет заголовков; взяты заголовки предыдущей таблицы.",
    ),
    Text("If its columns differ, give it headings.", "Если столбцы в ней другие, добавьте заголовки."),
)

SHEETS_READ = _note(
    "sheets_read",
    Text("Read as the journal: {names}.", "Как журнал прочитаны: {names}."),
    Text(
        "To choose others, list them as `journal_sheets` under [inputs] in session.toml.",
        "Чтобы выбрать другие, перечислите их в `journal_sheets` в таблице [inputs] файла session.toml.",
    ),
)
NO_SUCH_SHEET = Refusal(
    Text(
        "`journal_sheets` lists “{name}”, but the journal has no such visible sheet.",
        "В `journal_sheets` указан лист «{name}», но такого видимого листа в журнале нет.",
    ),
    Text("It has: {known}.", "В нем есть: {known}."),
)

# sheet_choice.py
SHEET_NOT_READ = _warning(
    "other_sheets",
    Text(
        "The sheet “{sheet_name}” looks like a journal too, but was not read: it may be a draft or a copy.",
        "Лист «{sheet_name}» тоже похож на журнал, но не прочитан: это может быть черновик или копия.",
    ),
    Text(
        "To have it read, write under [inputs] in session.toml: journal_sheets = [{listed}]. If it is no "
        "part "
        "of the survey, begin its name with #.",
        "Чтобы он читался, напишите в таблице [inputs] файла session.toml: journal_sheets = [{listed}]. Если "
        "он не относится к измерениям, начните его имя с #.",
    ),
)
FOREIGN_SHEET = _warning(
    "other_sheets",
    Text(
        "The sheet “{sheet_name}” was not read: “{written}” names a signal or station that the session "
        "lacks.",
        "Лист «{sheet_name}» не прочитан: «{written}» — сигнал или станция, которых нет в сессии.",
    ),
    Text(
        "Add it to session.toml under that name, or begin the sheet's name with # to leave it out.",
        "Добавьте их в session.toml под этим именем или начните имя листа с #, чтобы он не читался.",
    ),
)

# groups.py
_UNCLEAR = Text(
    "“{text}” stands alone in its row, and may be a name for the rows below or a remark.",
    "«{text}» стоит в строке отдельно: это может быть и название для строк ниже, и примечание.",
)
NAME_OR_REMARK = {
    "radial": Refusal(
        _UNCLEAR,
        Text(
            "If it is a radial, write “Radial {text}”. If it is a remark, begin it with #.",
            "Если это направление, напишите «Направление {text}». Если примечание — начните его с #.",
        ),
    ),
    "area": Refusal(
        _UNCLEAR,
        Text(
            "If it is a settlement, write “Settlement {text}”. If it is a remark, begin it with #.",
            "Если это название, напишите «Населенный пункт {text}». Если примечание — начните его с #.",
        ),
    ),
}
SPOT_CHECKS_BY_TITLE = _note(
    "spot_checks",
    Text(
        "The rows under “{title}” were read as spot checks: {cells}.",
        "Строки под заголовком «{title}» прочитаны как отдельные места приема: {cells}.",
    ),
    Text(
        "If one belongs to a zone or square, fill in its cells.",
        "Если строка относится к зоне или площадке, заполните ее ячейки.",
    ),
)

# titles.py
PREFACE = Text("the text before the table", "текст перед таблицей")
OTHER_CHANNEL = _warning(
    "other_channel",
    Text(
        "A title ({title}) names channel {channel}, on which the session has no signal.",
        "В заголовке ({title}) назван канал {channel}, а сигнала на этом канале в сессии нет.",
    ),
    Text("Check that the journal and the settings agree.", "Сверьте журнал с настройками сессии."),
)
FROM_TITLE = _note(
    "from_title",
    Text(
        "The {what} {id} was taken from “{title}” for {cells}.",
        "По заголовку «{title}» определено: {what} {id} ({cells}).",
    ),
    Text(
        "If that is wrong, write it in a column of its own.", "Если это не так, укажите в отдельном столбце."
    ),
)
DAY_FROM_TITLE = _note(
    "day_from_title",
    Text(
        "The times of day in {cells} were dated {day}, from “{title}”.",
        "Время ({cells}) отнесено к дате {day} по заголовку «{title}».",
    ),
    Text("If that is wrong, add a column of dates.", "Если это не так, добавьте столбец «Дата»."),
)

# body.py
TOTALS_ROW = _note(
    "totals_row",
    Text(
        "The row “{label}” was taken for totals and not read.",
        "Строка «{label}» принята за итоговую и не прочитана.",
    ),
    Text("If it is a place, give it another id.", "Если это место приема, дайте ему другое обозначение."),
)
TEXT_ROWS = _note(
    "text_rows",
    Text(
        "Taken for titles, footnotes or signatures, and not for places: {cells}.",
        "Приняты за заголовки, сноски или подписи, а не за места приема: {cells}.",
    ),
    Text("If one is a place, fill in its other cells.", "Если это место приема, заполните остальные ячейки."),
)
HIDDEN_ROWS = _warning(
    "hidden_rows",
    Text(
        "Rows that are hidden or filtered out were read like the others: {cells}.",
        "Скрытые или отфильтрованные строки прочитаны наравне с остальными: {cells}.",
    ),
    Text(
        "Show them. To set one aside, give a reason under `exclude`.",
        "Отобразите их. Чтобы строка не учитывалась, укажите причину в столбце «Исключить».",
    ),
)
SHORT_ROW = _warning(
    "short_row",
    Text(
        "A row has {found} cells where the others have {usual} ({cells}), so its values may stand in wrong "
        "columns.",
        "Ячеек в строке: {found} ({cells}), а в остальных: {usual}; значения могли попасть в чужие столбцы.",
    ),
    Text("Add the missing separators.", "Добавьте пропущенные разделители."),
)
DITTO = _note(
    "ditto",
    Text(
        "Ditto marks were read as the value above: {cells}.",
        "Знаки повтора прочитаны как значение выше: {cells}.",
    ),
    Text("If that is wrong, type the values.", "Если это не так, впишите значения."),
)
NOTHING_ABOVE = Refusal(
    Text("A ditto mark has nothing above it.", "Над знаком повтора нет значения."),
    Text("Type the value.", "Впишите значение."),
)

# form_cells.py
NOT_POSSIBLE = _note(
    "not_possible",
    Text(
        "“Measurement possible: −” was read as interference: {cells}.",
        "«Возможность проведения измерений: −» прочитано как наличие помехи: {cells}.",
    ),
    Text("If the cause was another, exclude the row.", "Если причина другая, исключите строку."),
)
TRUE_AZIMUTHS = _warning(
    "true_azimuths",
    Text(
        "The column “{heading}” ({cells}) stands where the form has the azimuth of arrival, and agrees with "
        "the calculated azimuths as it is. It was read as true azimuths, with no declination added.",
        "Столбец «{heading}» ({cells}) стоит на месте азимута прихода и без поправок сходится с расчетными "
        "азимутами. Он прочитан как истинный азимут, склонение не прибавлялось.",
    ),
    Text(
        'Settle it under [headings] in session.toml: "{heading}" = "arrival_azimuth_deg", or "compass_deg" '
        "for magnetic readings.",
        'Укажите в таблице [headings] файла session.toml: "{heading}" = "arrival_azimuth_deg" или, для '
        'магнитных азимутов, "compass_deg".',
    ),
)

# filling.py
FILLED_DOWN = _note(
    "filled_down",
    Text(
        "Blank cells under “{heading}” were read as “same as above”: {cells}.",
        "Пустые ячейки столбца «{heading}» прочитаны как «то же, что выше»: {cells}.",
    ),
    Text(
        "Where that is wrong, type the value, or a dash for none.",
        "Где это не так, впишите значение или, если его нет, прочерк.",
    ),
)
_SETTLE_BLANK = Text(
    "If such a row belongs to the zone or square above, fill in its cells; if not, put a dash there.",
    "Если строка относится к зоне или площадке выше, заполните ее ячейки; если нет — поставьте прочерк.",
)
SPOT_CHECKS = _note(
    "spot_checks",
    Text(
        "Rows with no radial or settlement were read as spot checks: {cells}.",
        "Строки без направления и населенного пункта прочитаны как отдельные места приема: {cells}.",
    ),
    _SETTLE_BLANK,
)
SPOT_CHECKS_IN_DOUBT = _warning(
    "blank_in_doubt",
    Text(
        "Rows with no radial or settlement were read as spot checks, though they may belong with the rows "
        "above them: {cells}.",
        "Строки без направления и населенного пункта прочитаны как отдельные места приема, хотя могут "
        "относиться к строкам выше: {cells}.",
    ),
    _SETTLE_BLANK,
)
SQUARE_FROM_GRID = _warning(
    "square_in_doubt",
    Text(
        "Rows with no square were put on the grid, though they may belong to the square above them: {cells}.",
        "Строки без площадки отнесены к площадкам по сетке, хотя могут относиться к площадке выше: {cells}.",
    ),
    _SETTLE_BLANK,
)

# ids.py
UNKNOWN_ID = Refusal(
    Text("The session does not define {id!r}.", "В сессии не определено {id!r}."),
    Text("It defines: {known}.", "Определены: {known}."),
)
WHICH = {
    "signal": Refusal(
        Text(
            "The session has several signals, and this row names none.",
            "В сессии несколько сигналов, а в строке не указано ни одного.",
        ),
        Text(
            "Name one in the column `signal`, or in the sheet's name: {known}.",
            "Укажите один из них в столбце «Сигнал» или в имени листа: {known}.",
        ),
    ),
    "station": Refusal(
        Text(
            "The session has several stations, and this row names none.",
            "В сессии несколько станций, а в строке не указано ни одной.",
        ),
        Text(
            "Name one in the column `station`: {known}.", "Укажите одну из них в столбце «Станция»: {known}."
        ),
    ),
}
BY_NAME = _note(
    "by_name",
    Text(
        "“{written}” was read as the {what} {id}: {cells}.", "«{written}» прочитано как {what} {id}: {cells}."
    ),
    Text("If that is wrong, write the id.", "Если это не так, впишите обозначение из session.toml."),
)
SIDE_BY_SIDE = _note(
    "side_by_side",
    Text(
        "The signal {id} was read from the columns whose headings name it ({cells}).",
        "Сигнал {id} прочитан из столбцов, в заголовках которых он назван ({cells}).",
    ),
    Text("If that is wrong, mend those headings.", "Если это не так, исправьте эти заголовки."),
)
TWIN_LETTERS = _warning(
    "twin_letters",
    Text(
        "“{written}” ({cells}) and “{id}” differ only by look-alike Latin and Cyrillic letters, and were "
        "read "
        "as two.",
        "«{written}» ({cells}) и «{id}» различаются только похожими латинскими и русскими буквами и "
        "прочитаны как разные.",
    ),
    Text(
        "If they are one, type them alike; if two, name them apart.",
        "Если это одно и то же, наберите их одинаково; если нет — назовите по-разному.",
    ),
)
FOREIGN_TITLE = _warning(
    "other_title",
    Text(
        "The title “{title}” does not name the session's {what}, {known}, but the rows were read as its own.",
        "Заголовок «{title}» расходится с сессией, где {what} — {known}; строки прочитаны по сессии.",
    ),
    Text("Check that the journal and the settings agree.", "Сверьте журнал с настройками сессии."),
)
FOREIGN_ROWS = Refusal(
    Text(
        "Rows stand under “{title}”, but the session has only {known}.",
        "Строки стоят под заголовком «{title}», а в сессии есть только {known}.",
    ),
    Text(
        "Add it to session.toml under that name, or move its rows out. If it is a remark, begin it with #.",
        "Добавьте это имя в session.toml или уберите эти строки. Если это примечание, начните его с #.",
    ),
)
NUMBERED_BY_ZONE = _note(
    "numbered_by_zone",
    Text(
        "Places are numbered anew in each zone or square ({cells}), so they are called by these too: "
        "{example}.",
        "Нумерация мест в каждой зоне или площадке своя ({cells}), поэтому их обозначения дополнены: "
        "{example}.",
    ),
    Text("Use these ids to look a place up.", "Ищите места по этим обозначениям."),
)
ID_LIKE_DAY_NUMBER = _warning(
    "id_like_date",
    Text(
        "The id {id} under “{heading}” looks like Excel's number for a date, which it makes of ids like 1.2.",
        "Обозначение {id} в столбце «{heading}» похоже на номер даты, в который Excel превращает 1.2.",
    ),
    Text(
        "If so, type it again in a column of Text format.",
        "Если это так, введите его заново в формате «Текстовый».",
    ),
)

# reader.py
TYPED_E_NORM = _note(
    "typed_e_norm",
    Text(
        "The typed E_norm ({cells}) counts in place of the level wherever a place has no σ_sp.",
        "E_норм из журнала ({cells}) используется вместо уровня там, где у места нет σ_sp.",
    ),
    Text(
        "To leave the column out, begin its heading with #.",
        "Чтобы столбец не читался, начните его заголовок с #.",
    ),
)
FROM_DBM = _note(
    "level_in_dbm",
    Text(
        "The levels in dBm ({cells}) were taken across {impedance_ohm:g} Ω: {added_db:.2f} dB was added.",
        "Уровни в дБм ({cells}) пересчитаны для сопротивления {impedance_ohm:g} Ом: прибавлено "
        "{added_db:.2f} дБ.",
    ),
    Text(
        "Processing uses the equipment's `impedance_ohm`. Check that it is that of the instrument's input.",
        "При обработке берется `impedance_ohm` оборудования. Проверьте, что оно равно входному сопротивлению "
        "прибора.",
    ),
)
FROM_DBMV = _note(
    "level_in_dbmv",
    Text("60 dB was added to the levels in dBmV ({cells}).", "К уровням в дБмВ ({cells}) прибавлено 60 дБ."),
    Text("If they are in dBµV, mend the heading.", "Если они даны в дБмкВ, исправьте заголовок."),
)
READER_NO_PLACE = Refusal(
    Text("The row has values but no place.", "В строке есть значения, но не указано место."),
    Text("Give every row the id of its place.", "Укажите обозначение места в каждой строке."),
)
REPEATED = Text(
    "Place {place} is already listed for this station and signal in {file}, {cell}.",
    "Место {place} для этой станции и сигнала уже записано в {file}, {cell}.",
)
NUMBER_IT = Text(
    "If this is a repeat, give it the next number in `attempt`; if it is another place, give it its own id.",
    "Если это повтор, укажите следующий номер в столбце `attempt` (попытка); если другое место — дайте ему "
    "свой номер.",
)
OTHER_SHEET = Text(
    "If this sheet is of another signal, give it that signal's `name` in session.toml; if it is a copy, "
    "begin "
    "its name with #. A repeat needs the next number in `attempt`.",
    "Если лист относится к другому сигналу, назовите его так же, как сигнал в session.toml (`name`); если "
    "это "
    "копия, начните его имя с #. Повтору нужен следующий номер в столбце `attempt` (попытка).",
)
