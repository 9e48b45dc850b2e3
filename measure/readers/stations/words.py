"""What the readers of station lists say."""

from measure.errors import Refusal
from measure.findings import Check, Severity
from measure.text import Text

NOTHING_TO_DO = Text("Check that this is meant.", "Проверьте, так ли это.")
HEAD_IT = Text("Give it a heading.", "Дайте ему заголовок.")
_CORRECT = Text("Correct the cell.", "Исправьте ячейку.")

NO_STATIONS = Refusal(
    Text("The file holds no stations.", "В файле нет ни одной станции."),
    Text("Write one row for each, below the headings.", "Запишите по строке на станцию под заголовками."),
)
LACKS = Refusal(
    Text("The record lacks {names}.", "В записи не указано: {names}."),
    Text("Fill it in.", "Заполните это поле."),
)
NO_COLUMN = Refusal(
    Text(
        "No column gives {names}. These headings are not recognised: {headings}.",
        "Нет столбца, в котором указано {names}. Не распознаны заголовки: {headings}.",
    ),
    Text(
        'Add the column. If one of these holds it, in that unit, give {option.headings} "heading=name".',
        "Добавьте столбец. Если в одном из этих записана та же величина в тех же единицах, укажите "
        '{option.headings} "заголовок=имя".',
    ),
)
WHICH_SFN = Refusal(
    Text("“{value}” does not say which SFN.", "«{value}» не указывает, какая это ОЧС."),
    Text(
        "Give the stations of each SFN an id of its own, and leave the cell empty for the rest.",
        "Укажите у станций каждой ОЧС ее идентификатор, а у остальных оставьте ячейку пустой.",
    ),
)
EMPTY_CELL = Refusal(Text("A value is missing.", "Пропущено значение."), LACKS.mend)
OUT_OF_RANGE = Refusal(
    Text(
        "{value} is not between {low} and {high}.", "Значение {value} лежит вне пределов от {low} до {high}."
    ),
    Text("Check the value and its unit.", "Проверьте значение и его единицу."),
)
MAYBE_THOUSANDS = Refusal(
    Text("“{value}” could be a fraction or thousands.", "«{value}» может быть и дробью, и тысячами."),
    Text("Write it as 1250 or as 1.25.", "Запишите число как 1250 или как 1,25."),
)
NOT_A_CHOICE = Refusal(
    Text("“{value}” is not known here.", "Значение «{value}» здесь неизвестно."),
    Text("Use one of: {choices}.", "Укажите одно из значений: {choices}."),
)
NOT_ASSUMABLE = Refusal(
    Text("No value can be assumed as “{name}”.", "Нельзя принять значение по записи «{name}»."),
    Text("Write name=value, with one of: {choices}.", "Запишите имя=значение, где имя — одно из: {choices}."),
)
NOT_A_POINT = Refusal(
    Text("“{value}” is not a latitude and a longitude.", "«{value}» не читается как широта и долгота."),
    Text(
        "Write points as 47.05 29.35; 47.10 29.40, with | between contours.",
        "Запишите точки так: 47,05 29,35; 47,10 29,40. Контуры разделяйте знаком |.",
    ),
)
NULL_ISLAND = Refusal(Text("The latitude and longitude are both 0.", "Широта и долгота равны 0."), LACKS.mend)
NO_PROJECTION = Refusal(
    Text(
        "Metres need a northing, an easting and their projection.",
        "Для координат в метрах нужны northing, easting и их проекция.",
    ),
    Text("Give its EPSG code in a column crs.", "Укажите ее код EPSG в столбце crs."),
)
CHANNELS_AS_NUMBER = Refusal(
    Text(
        "The spreadsheet has turned this list of channels into the number {value}.",
        "Редактор таблиц превратил этот список каналов в число {value}.",
    ),
    Text("Part the channels with semicolons, as in 21; 30.", "Разделите каналы точкой с запятой: 21; 30."),
)
NO_POWER_UNIT = Refusal(
    Text("The e.r.p. {value} has no unit.", "Для ЭИМ {value} не указана единица."),
    Text(
        "Put kW, W or dBW in the heading, or give {option.assume} erp_unit=kW.",
        "Укажите в заголовке кВт, Вт или дБВт либо задайте {option.assume} erp_unit=kW.",
    ),
)
NO_POWER = Refusal(
    Text("An e.r.p. of {value} is no power.", "ЭИМ {value} — это отсутствие мощности."), OUT_OF_RANGE.mend
)
ODD_POWER = Refusal(
    Text(
        "No such station has an e.r.p. of {value} ({unit}).",
        "У такой станции не бывает ЭИМ {value} ({unit}).",
    ),
    OUT_OF_RANGE.mend,
)
TWO_POWERS = Refusal(
    Text(
        "The e.r.p. is given as both {first:.1f} and {second:.1f} dBW.",
        "ЭИМ задана дважды: {first:.1f} и {second:.1f} дБВт.",
    ),
    Text("Correct one of them, or leave it empty.", "Исправьте или удалите одно из значений."),
)
TWO_PATTERNS = Refusal(
    Text("The pattern is given in two ways.", "Диаграмма направленности задана двумя способами."),
    Text(
        "Keep one of: the e.r.p. by azimuth, the attenuations, the pattern's file.",
        "Оставьте одно: ЭИМ по азимутам, ослабления или файл диаграммы.",
    ),
)
OTHER_COMPONENT = Refusal(
    Text(
        "The polarisation {polarisation} does not agree with the components of the e.r.p. that are given.",
        "Поляризация {polarisation} не согласуется с заданными составляющими ЭИМ.",
    ),
    Text(
        "H takes the horizontal one, V the vertical one, and M both.",
        "Для H нужна горизонтальная, для V — вертикальная, для M — обе.",
    ),
)
ODD_COUNT = Refusal(
    Text(
        "The cell has {count} values, which do not go round the circle in whole degrees.",
        "Значений в ячейке: {count}; они не делят круг на целое число градусов.",
    ),
    Text(
        "Give 36, every 10° from north, parted by semicolons.",
        "Укажите 36 значений через 10° от севера, разделяя их точкой с запятой.",
    ),
)
NO_VALUE_AT = Refusal(Text("There is no value for {azimuth}°.", "Нет значения для {azimuth}°."), LACKS.mend)
NORTH_TWICE = Refusal(
    Text("The values for 0° and 360° differ.", "Значения для 0° и 360° различны."), _CORRECT
)
NOT_ALL_ROUND = Refusal(
    Text(
        "The numbers in these headings are not azimuths all round the circle.",
        "Числа в этих заголовках — не азимуты по всему кругу.",
    ),
    Text(
        "Give a column for every 10°. Each multiplex takes a row of its own.",
        "Задайте по столбцу на каждые 10°. Каждому мультиплексу отведите свою строку.",
    ),
)
AZIMUTH_TWICE = Refusal(
    Text(
        "“{heading}” repeats the azimuth of an earlier column.",
        "«{heading}» повторяет азимут другого столбца.",
    ),
    Text(
        "Say in each heading what it holds, as in attenuation_h_10 and effective_height_10.",
        "Укажите в каждом заголовке, что в нем записано, например attenuation_h_10 и effective_height_10.",
    ),
)
BARE_AZIMUTHS = Refusal(
    Text(
        "The columns headed by azimuths do not say what they hold.",
        "В столбцах с азимутами не указано, что в них записано.",
    ),
    AZIMUTH_TWICE.mend,
)
MIXED_SIGNS = Refusal(
    Text("The attenuations have both signs.", "Ослабления имеют разные знаки."),
    Text("Give dB below the greatest e.r.p.", "Укажите ослабления в дБ относительно наибольшей ЭИМ."),
)
RELATIVE_FIELD = Refusal(
    Text(
        "The pattern runs up to 1, like a relative field and not like dB.",
        "Значения диаграммы доходят до 1: это похоже на относительное поле, а не на дБ.",
    ),
    MIXED_SIGNS.mend,
)

UNREAD_COLUMN = Check(
    "warning",
    "unread_column",
    "",
    Text("The column “{heading}” is not read.", "Столбец «{heading}» не прочитан."),
    Text("{advice}", "{advice}"),
)
UNREAD_LINE = Check(
    "warning",
    "unread_line",
    "",
    Text("The line “{text}” is no station, and is not read.", "Строка «{text}» — не станция и не прочитана."),
    Text("If it is one, fill in its other cells.", "Если это станция, заполните остальные ячейки."),
)
UNREAD_SHEET = Check(
    "warning",
    "unread_sheet",
    "",
    Text(
        "The sheet “{sheet}” is hidden or gives no positions, and is not read.",
        "Лист «{sheet}» скрыт или не содержит координат и не прочитан.",
    ),
    Text(
        "If it holds stations, show it and check its headings.",
        "Если на нем станции, отобразите его и проверьте заголовки.",
    ),
)
BARE_AS_PATTERN = Check(
    "warning",
    "bare_azimuths",
    "",
    Text(
        "The columns headed by azimuths alone are taken as attenuations in dB.",
        "Столбцы, озаглавленные одними азимутами, приняты за ослабления в дБ.",
    ),
    AZIMUTH_TWICE.mend,
)
SAME_SITE = Check(
    "warning",
    "same_site_and_channel",
    "",
    Text(
        "These share a site and a channel, and count as interfering with each other: {ids}.",
        "У этих станций общие пункт и канал, они считаются мешающими друг другу: {ids}.",
    ),
    Text(
        "If they are one station, keep one row, or give them one sfn.",
        "Если это одна станция, оставьте одну строку или задайте им общий sfn.",
    ),
)


def _for_records(severity: Severity, code: str, en: str, ru: str, action: Text) -> Check:
    """A finding that is made once for a file, and ends with the records that it concerns."""
    return Check(
        severity, code, "", Text(en + " Records ({count}): {ids}.", ru + " Записи ({count}): {ids}."), action
    )


def _give(names: str) -> Text:
    return Text(f"To change this, fill in {names}.", f"Чтобы изменить это, заполните {names}.")


USER_ASSUMED = _for_records(
    "note",
    "assumed_by_user",
    "As you asked, {name} is taken as {value}.",
    "По вашему указанию для {name} принято значение {value}.",
    NOTHING_TO_DO,
)
UNUSED_CELL = _for_records(
    "warning",
    "unused_cell",
    "“{heading}” is filled in but not used: it does not apply beside the other cells.",
    "Поле «{heading}» заполнено, но не использовано: при остальных полях оно неприменимо.",
    NOTHING_TO_DO,
)
ID_MADE = _for_records(
    "note",
    "id_made",
    "An id or name that repeats has its channel or a number added.",
    "К повторяющимся идентификаторам и названиям добавлен канал или номер.",
    _give("id"),
)
SYSTEM_ASSUMED = _for_records(
    "warning",
    "system_assumed",
    "No system is given, so {system} is assumed.",
    "Система не указана, принята {system}.",
    _give("system"),
)
RPC_ASSUMED = _for_records(
    "warning",
    "rpc_assumed",
    "No planning configuration or mode is given, so RPC {rpc} is assumed.",
    "Конфигурация планирования и режим не указаны, принята RPC {rpc}.",
    _give("rpc"),
)
FIXED_ASSUMED = _for_records(
    "note",
    "reception_assumed",
    "The mode comes with no kind of reception, so fixed reception is assumed.",
    "Для режима не указан вид приема, принят фиксированный.",
    _give("reception"),
)
NETWORK_ASSUMED = _for_records(
    "note",
    "network_assumed",
    "No reference network is given, so {network} is assumed.",
    "Эталонная сеть не указана, принята {network}.",
    _give("network"),
)
TAKEN_AS_EXISTING = _for_records(
    "note",
    "existing_assumed",
    "A record with a channel counts as existing unless it is marked as required.",
    "Запись с каналом считается существующей, если она не отмечена как заявка.",
    _give("status"),
)
TAKEN_AS_REQUIRED = _for_records(
    "note",
    "required_assumed",
    "A record with no channel counts as required.",
    "Запись без канала считается заявкой.",
    _give("channel"),
)
NO_POLARISATION = _for_records(
    "note",
    "polarisation_assumed",
    "No polarisation is given, so none is discriminated.",
    "Поляризация не указана, поэтому развязка по ней не учитывается.",
    _give("polarisation"),
)
POWER_SPLIT = _for_records(
    "warning",
    "power_split",
    "Mixed polarisation has one e.r.p., which is shared equally between H and V.",
    "Для смешанной поляризации задана одна ЭИМ; она разделена поровну между H и V.",
    _give("erp_h_dbw, erp_v_dbw"),
)
UNIT_ASSUMED = _for_records(
    "warning",
    "erp_unit_assumed",
    "The e.r.p. by azimuth in “{heading}” has no unit, so dBW is assumed.",
    "Для ЭИМ по азимутам в «{heading}» не указана единица, принято дБВт.",
    NO_POWER_UNIT.mend,
)
HEIGHT_ASSUMED = _for_records(
    "warning",
    "effective_height_assumed",
    "No effective height is given, so the antenna's height stands in. From a hill the field is stronger.",
    "Эффективная высота не указана, вместо нее взята высота антенны. С возвышенности поле будет сильнее.",
    _give("effective_height_m"),
)
MAST_ASSUMED = _for_records(
    "note",
    "antenna_height_assumed",
    "No antenna height is given, so the greatest effective height stands in.",
    "Высота антенны не указана, вместо нее взята наибольшая эффективная высота.",
    _give("antenna_height_m"),
)
OMNI_ASSUMED = _for_records(
    "note",
    "pattern_assumed",
    "No pattern is given, so the antenna counts as non-directional.",
    "Диаграмма не указана, антенна считается ненаправленной.",
    _give("attenuation_db"),
)
PATTERN_LOST = _for_records(
    "warning",
    "pattern_unknown",
    "The antenna is directional, but its pattern is not read: it counts as non-directional.",
    "Антенна направленная, но ее диаграмма не прочитана: она считается ненаправленной.",
    _give("attenuation_db"),
)
NEGATIVE_PATTERN = _for_records(
    "note",
    "negative_attenuation",
    "Negative attenuations are taken as dB below the greatest e.r.p.",
    "Отрицательные ослабления приняты за дБ ниже наибольшей ЭИМ.",
    NOTHING_TO_DO,
)
NO_PEAK = _for_records(
    "warning",
    "pattern_without_peak",
    "The attenuation is over 1 dB on every azimuth, so the stated e.r.p. is never reached.",
    "Ослабление больше 1 дБ на всех азимутах, поэтому указанная ЭИМ нигде не достигается.",
    MIXED_SIGNS.mend,
)
RESAMPLED = _for_records(
    "note",
    "resampled",
    "“{heading}” has {given} azimuths, and is interpolated to every 10°.",
    "В «{heading}» азимутов: {given}; значения интерполированы с шагом 10°.",
    NOTHING_TO_DO,
)
PATTERN_WIDENED = _for_records(
    "note",
    "pattern_widened",
    "The pattern has detail between the 10° steps, and is widened so that no e.r.p. is understated.",
    "У диаграммы есть детали между отсчетами через 10°; она расширена так, чтобы ЭИМ нигде не была занижена.",
    Text("To choose the values yourself, give 36.", "Чтобы выбрать значения самим, задайте 36 ослаблений."),
)
NO_SFN = _for_records(
    "warning",
    "no_sfn_assumed",
    "An SFN of 0 is taken as no SFN.",
    "Значение 0 в столбце ОЧС принято за отсутствие ОЧС.",
    Text("If it is a network, give it another id.", "Если это сеть, дайте ей другой идентификатор."),
)
SITE_ASSUMED = _for_records(
    "note",
    "site_assumed",
    "No site is given, so the middle of the test points stands in.",
    "Место станции не указано, вместо него взята середина контрольных точек.",
    _give("lat, lon"),
)
RECEIVER_ASSUMED = _for_records(
    "warning",
    "receiver_assumed",
    "No e.r.p. is given, so the service's station only receives.",
    "ЭИМ не указана, поэтому станция службы считается только приемной.",
    Text("Give its e.r.p., or −99 dBW for none.", "Укажите ее ЭИМ или −99 дБВт, если передачи нет."),
)
