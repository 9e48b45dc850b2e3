"""What the reader and the writer of notices say."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

_WHOLE = Text("Check that the file is whole.", "Проверьте, не обрезан ли файл.")
_CHECK = Text("Check it before you send the file.", "Проверьте это перед отправкой файла.")

BAD_LINE = Refusal(
    Text(
        "“{text}” is neither a section's tag nor a key inside one.",
        "«{text}» — не метка раздела и не ключ внутри раздела.",
    ),
    Text("Write key=value, between <NAME> and </NAME>.", "Пишите ключ=значение между <NAME> и </NAME>."),
)
NOT_OPENED = Refusal(
    Text("</{name}> closes no section.", "</{name}> не закрывает никакого раздела."),
    Text("Add <{name}> where it begins.", "Добавьте <{name}> в его начале."),
)
NOT_CLOSED = Refusal(
    Text("<{name}> of line {line} is not closed.", "Раздел <{name}> из строки {line} не закрыт."),
    Text(
        "Add </{name}>, and check that the file is whole.",
        "Добавьте </{name}> и проверьте, не обрезан ли файл.",
    ),
)
TWO_FILES = Refusal(
    Text("A second <HEAD> begins here.", "Здесь начинается второй раздел <HEAD>."),
    Text("Keep each file of notices apart.", "Не объединяйте файлы заявок в один."),
)
TWICE = Refusal(
    Text("{key} is given twice.", "{key} встречается дважды."), Text("Keep one.", "Оставьте одно значение.")
)
MISCOUNTED = Refusal(
    Text(
        "The count is given as {stated}, but there are {found}.",
        "Указано количество {stated}, а найдено {found}.",
    ),
    Text("Check that none is lost, and correct the count.", "Проверьте, все ли на месте, и исправьте число."),
)
NOT_36 = Refusal(
    Text("<{name}> has no value for {azimuth}°.", "В разделе <{name}> нет значения для {azimuth}°."),
    Text("Give 36 values, every 10° from north.", "Задайте 36 значений через 10° от севера."),
)
NO_CONTOUR = Refusal(
    Text("The file has no contour {id}.", "В файле нет контура {id}."),
    Text("Put its GA1 notice into the same file.", "Поместите его заявку GA1 в этот же файл."),
)
TOO_DETAILED = Refusal(
    Text(
        "A notice holds up to {contours} contours of {points} points, and {id} has more.",
        "В заявке может быть до {contours} контуров по {points} точек, а у {id} их больше.",
    ),
    Text("Simplify its outline.", "Упростите контур."),
)

NO_TAIL = Check(
    "warning",
    "notices_without_tail",
    "",
    Text(
        "The file has no <TAIL>, so notices may be missing.",
        "В файле нет раздела <TAIL>: часть заявок могла пропасть.",
    ),
    _WHOLE,
)
OTHER_TYPE = Check(
    "warning",
    "notices_not_read",
    "",
    Text(
        "Notices of type {kind} are not read, so these stations are not checked: {ids}.",
        "Заявки типа {kind} не читаются, поэтому эти станции не проверены: {ids}.",
    ),
    Text("Put those that matter in a list of stations.", "Внесите нужные из них в список станций."),
)
SUPPRESSED = Check(
    "note",
    "notice_suppresses",
    "",
    Text(
        "The notice suppresses {id}, which is left out of this file's records.",
        "Заявка исключает {id}; в записи этого файла эта станция не вошла.",
    ),
    Text("Remove it from any other list yourself.", "Из других списков удалите ее сами."),
)
UNUSED_KEYS = Check(
    "note",
    "notice_keys_unused",
    "",
    Text("These keys and sections are not used: {keys}.", "Эти ключи и разделы не использованы: {keys}."),
    Text(
        "Check that none is a misspelt key that matters.",
        "Проверьте, нет ли среди них нужного ключа с опечаткой.",
    ),
)
WITH_ALLOTMENT = Check(
    "note",
    "joined_to_allotment",
    "",
    Text(
        "An assignment counts as one SFN with its associated allotment. Records ({count}): {ids}.",
        "Присвоение и связанное с ним выделение считаются одной ОЧС. Записи ({count}): {ids}.",
    ),
    Text("Their fields are summed, which errs on the safe side.", "Их поля складываются, что дает запас."),
)
NOT_WRITTEN = Check(
    "warning",
    "notice_not_written",
    "",
    Text(
        "Broadcasting notices have no form for these records, which are not written: {ids}.",
        "Для этих записей нет формы вещательной заявки, они не записаны: {ids}.",
    ),
    Text("Keep them in a list of stations.", "Храните их в списке станций."),
)
LACKING = Check(
    "warning",
    "notice_lacks_key",
    "",
    Text(
        "A value that the notice needs is not known, and is left out, for: {ids}.",
        "Нужное для заявки значение неизвестно и не записано для: {ids}.",
    ),
    Text("Add {key} before you send the file.", "Добавьте {key} перед отправкой файла."),
)
NO_ADMINISTRATION = Check(
    "warning",
    "notice_lacks_administration",
    "",
    Text(
        "The administration is not known, so it and the country are left out.",
        "Администрация неизвестна, поэтому она и страна не записаны.",
    ),
    Text(
        "Give its ITU symbol: {option.assume} administration=MDA.",
        "Укажите ее обозначение МСЭ: {option.assume} administration=MDA.",
    ),
)
AS_DVB_T = Check(
    "note",
    "notice_as_dvb_t",
    "",
    Text(
        "The notices know no DVB-T2, so only their remarks tell it from DVB-T for: {ids}.",
        "В заявках нет системы DVB-T2, поэтому она названа только в примечаниях для: {ids}.",
    ),
    _CHECK,
)
MODE_AS_RPC = Check(
    "warning",
    "notice_mode_as_rpc",
    "",
    Text(
        "The mode has no key, so it is written in the remarks, under the RPC of the same reception, "
        "for: {ids}.",
        "Для режима нет ключа: записана RPC с тем же видом приема, а режим — в примечаниях для: {ids}.",
    ),
    _CHECK,
)
MAST_WRITTEN = Check(
    "warning",
    "notice_mast_height",
    "",
    Text(
        "The antenna's height is written as the effective height for: {ids}.",
        "Вместо эффективной высоты записана высота антенны для: {ids}.",
    ),
    Text(
        "Give the effective heights before you send the file.",
        "Задайте эффективные высоты перед отправкой файла.",
    ),
)
CHARACTER_SET = Check(
    "note",
    "notice_character_set",
    "",
    Text(
        "The names do not fit ISO-8859-1, so the file is in {name}.",
        "Названия не укладываются в ISO-8859-1, файл записан в {name}.",
    ),
    Text("Check that its receiver reads this.", "Проверьте, читает ли это получатель."),
)
