"""The journal's columns: their names in both languages, and what each may hold."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal, TypeAlias

from measure.readers.cells.words import tidy
from measure.text import Lang, Text

Holds: TypeAlias = Literal[
    "id", "text", "reason", "number", "count", "yes_no", "lat", "lon", "time", "day", "interference", "lber"
]
YES, NO = Text("yes", "да"), Text("no", "нет")
LBER_CHOICES = Text("<1e-9,<1e-8,<1e-7,nolock", "<1e-9,<1e-8,<1e-7,нет захвата")


@dataclass(frozen=True, slots=True)
class Column:
    """One column. Its `name` is its English heading, and the field of `JournalRow` that it fills."""

    name: str
    heading_ru: str
    holds: Holds
    hint: Text
    """Shown in the workbook when a cell is selected."""
    synonyms: str = ""
    """Other headings, separated by `;`."""
    units: tuple[str, ...] = ()
    """The units that may follow the heading or a value."""
    limits: tuple[float, float] | None = None

    def heading(self, lang: Lang) -> str:
        """The heading that a new workbook gets."""
        return self.heading_ru if lang == "ru" else self.name

    def written(self, value: object, lang: Lang) -> str | float | datetime | None:
        """A row's value as this column's cell."""
        if isinstance(value, bool):
            return (YES if value else NO)[lang]
        if self.holds == "interference" and value == 0:
            return "0 dB"
        if isinstance(value, datetime):
            return value if value.tzinfo is None else value.isoformat()
        if isinstance(value, float):
            return float(value)
        return value if value is None or isinstance(value, int) else tidy(str(value))


_ONLY_ONE = Text(
    "Its id or name in session.toml. May be empty where there is only one.",
    "Обозначение или название из session.toml. Можно не заполнять, если вариант один.",
)
_PLANNED = Text("Where the place is planned to be, WGS84.", "Намеченное положение места, WGS84.")
_POSITION = Text(
    "WGS84, in degrees or as 47°03'09\". Empty: from the GNSS log.",
    "WGS84, в градусах или в виде 47°03'09\". Если пусто — из журнала ГНСС.",
)
_DEGREES = ("deg",)
_DB = ("dB",)

# fmt: off
COLUMNS = (
    Column("place", "Место", "id",
           Text("The reception place's id. Always needed.", "Обозначение места приема. Нужно всегда."),
           "place id; place no; point; место приема; № места; № места приема; номер места; "
           "номер места приема; точка; № точки; номер точки; точка измерения; место измерения; пункт; "
           "receiving place no; МП; № МП"),
    Column("station", "Станция", "id", _ONLY_ONE,
           "station id; transmitter; transmitter id; передатчик; ID передатчика; РТПС; РТС; ПРД; № станции"),
    Column("signal", "Сигнал", "id", _ONLY_ONE,
           "signal id; multiplex; mux; channel; мультиплекс; канал; ТВК; № ТВК; № канала"),
    Column("setup", "Комплект", "id",
           Text("An id from [setups] in session.toml. Empty: [equipment].",
                "Обозначение из [setups] в session.toml. Если пусто — [equipment]."),
           "комплект оборудования; оборудование; установка"),
    Column("attempt", "Попытка", "count",
           Text("The number of a repeat. The last one not excluded counts.",
                "Номер повторного измерения. Учитывается последнее не исключенное."),
           "повтор; № попытки; номер попытки", limits=(0, 1000)),
    Column("exclude", "Исключить", "reason",
           Text("A reason to set the row aside.", "Причина, по которой строка не учитывается."),
           "excluded; исключение; исключено; причина исключения"),
    Column("planned_lat", "Широта по плану", "lat", _PLANNED,
           "planned latitude; плановая широта; план широта; широта план", _DEGREES),
    Column("planned_lon", "Долгота по плану", "lon", _PLANNED,
           "planned longitude; плановая долгота; план долгота; долгота план", _DEGREES),
    Column("radial", "Направление", "id",
           Text("The radial's id, in a boundary survey.", "Номер радиального направления."),
           "радиал; радиальное направление; № направления; номер направления; луч"),
    Column("zone", "Малая зона", "id",
           Text("The zone's id within its radial.", "Номер малой зоны на этом направлении."),
           "small zone; small zone no; МЗ; № МЗ; "
           "зона; № зоны; номер зоны; № малой зоны; номер малой зоны"),
    Column("area", "Территория", "id",
           Text("The settlement, in an area survey.", "Населенный пункт, в котором идут измерения."),
           "settlement; населенный пункт; нас. пункт; район; участок; name of the settlement; "
           "наименование населенного пункта"),
    Column("square", "Площадка", "id",
           Text("The test square's id. Empty: from the 500 m grid.",
                "Номер тестовой площадки. Если пусто — по сетке 500 м."),
           "test square; test square no; ТП; № ТП; "
           "тестовая площадка; квадрат; № площадки; номер площадки; № тестовой площадки"),
    Column("traces", "Спектры", "text",
           Text("A file, folder or mask with this place's sweeps.",
                "Файл, папка или маска со спектрами этого места."),
           "trace; trace file; спектр; трассы; трасса; спектрограммы; файл спектра; файлы спектров; "
           "файл; файлы; развертки"),
    Column("start", "Начало", "time",
           Text("Date and time of the start: 2026-05-14 09:30:00.",
                "Дата и время начала: 14.05.2026 09:30:00."),
           "start time; time; date time; date and time; время начала; начало измерения; время; "
           "дата и время; дата время; время измерения; старт"),
    Column("end", "Конец", "time",
           Text("The time of the end. Empty: 60 s after the start.",
                "Время окончания. Если пусто — через 60 с после начала."),
           "end time; окончание; время окончания; конец измерения"),
    Column("level_dbuv", "Уровень, дБмкВ", "number",
           Text("Channel power at the instrument's input, dBµV.",
                "Уровень в полосе канала на входе прибора, дБмкВ."),
           "level; signal level; уровень сигнала; напряжение; U; U изм; U вх; U meas", ("dBuV",), (-20, 160)),
    Column("field_dbuv_m", "Напряженность поля, дБ(мкВ/м)", "number",
           Text("Field strength, dBµV/m, if the instrument shows it in place of a level.",
                "Напряженность поля, дБ(мкВ/м), если прибор показывает ее вместо уровня."),
           "field; field strength; напряженность; поле; E изм; E meas; E u", ("dBuV/m",), (-20, 180)),
    Column("e_norm_dbuv_m", "E норм, дБ(мкВ/м)", "number",
           Text("Field strength normalised to the Rayleigh channel, dBµV/m, if it is worked out already.",
                "Напряженность поля, приведенная к каналу Рэлея, дБ(мкВ/м), если она уже вычислена."),
           "e norm; нормированная напряженность поля", ("dBuV/m",), (-20, 180)),
    Column("sigma_sp_db", "σ_sp, дБ", "number",
           Text("Standard deviation of the spectrum's envelope, dB.",
                "Стандартное отклонение огибающей спектра, дБ."),
           "sigma; сигма; сигма sp; сигма сп; σ сп; СКО; СКО спектра; СКО огибающей", _DB, (0, 40)),
    Column("no_signal", "Нет сигнала", "yes_no",
           Text("yes where no signal was found.", "«да», если сигнал не обнаружен."),
           "сигнала нет; сигнал отсутствует; отсутствие сигнала"),
    Column("lat", "Широта", "lat", _POSITION, "latitude; северная широта; с.ш.", _DEGREES),
    Column("lon", "Долгота", "lon", _POSITION, "longitude; long; lng; восточная долгота; в.д.", _DEGREES),
    Column("compass_deg", "Компас, °", "number",
           Text("Magnetic azimuth of the boom, degrees.", "Магнитный азимут несущей стрелы, градусы."),
           "compass; magnetic azimuth; магнитный азимут; азимут по компасу; азимут магнитный; азимут компаса",
           _DEGREES, (0, 360)),
    Column("arrival_azimuth_deg", "Азимут прихода, °", "number",
           Text("True azimuth that the signal comes from, degrees. No declination is added to it.",
                "Истинный азимут прихода сигнала, градусы. Склонение к нему не прибавляется."),
           "arrival azimuth; true azimuth; азимут прихода сигнала; истинный азимут; азимут истинный; "
           "азимут измеренный; азимут изм", _DEGREES, (0, 360)),
    Column("interference", "Помеха", "interference",
           Text("yes, no, or how many dB below the wanted signal.",
                "«да», «нет» или на сколько дБ помеха слабее полезного сигнала."),
           "помехи; наличие помех; наличие помехи", _DB),
    Column("lber", "LBER", "lber",
           Text("BER after LDPC: 2e-7, <1e-8 or nolock.", "BER после LDPC: 2e-7, <1e-8 или «нет захвата»."),
           "BER after LDPC; BER после LDPC"),
    Column("lber_restart", "Сбой LBER", "yes_no",
           Text("yes if the LBER count restarted.", "«да», если счет LBER начался заново."),
           "restart; перезапуск LBER; рестарт LBER; сброс LBER; LBER перезапуск; перезапуск; рестарт; сбой"),
    Column("artefacts", "Артефакты", "yes_no",
           Text("yes if any test receiver showed artefacts.",
                "«да», если артефакты были хотя бы на одном тестовом приемнике."),
           "artifacts; артефакты изображения; наличие артефактов; искажения"),
    Column("sfn_margin_db", "Запас ОЧС, дБ", "number",
           Text("dB above the other stations of the SFN.", "Превышение над другими станциями ОЧС, дБ."),
           "sfn margin; запас в ОЧС; превышение ОЧС; превышение над ОЧС", _DB, (-100, 150)),
    Column("transmitters_heard", "Принято передатчиков", "count",
           Text("How many transmitters are received here.", "Сколько передатчиков принимается в этом месте."),
           "число передатчиков; количество передатчиков; слышно передатчиков; принято станций",
           limits=(0, 1000)),
    Column("interferers", "Мешающие станции", "text",
           Text("Ids of the interfering stations.", "Обозначения мешающих станций."),
           "источники помех; мешающие передатчики"),
    Column("height_m", "Высота антенны, м", "number",
           Text("Height of the receiving antenna, m.", "Высота приемной антенны, м."),
           "height; antenna height; высота; высота подвеса; высота подвеса антенны", ("m",), (0, 1000)),
    Column("rooftop", "На крыше", "yes_no",
           Text("yes if the antenna stood on a roof.", "«да», если антенна стояла на крыше."),
           "roof; крыша; с крыши"),
    Column("note", "Примечание", "text", Text("Any remark.", "Любое замечание."),
           "notes; comment; примечания; прим.; комментарий; заметка"),
    Column("simulated", "Моделирование", "yes_no",
           Text("yes if the row is simulated.", "«да», если строка получена моделированием."),
           "смоделировано; имитация"),
)
DAY = Column("date", "Дата", "day",
             Text("The date, where start and end hold times of day.",
                  "Дата, если в начале и конце указано только время."),
             "day; дата измерения")
# fmt: on
"""Read together with `start`; not a field of the row."""
TYPED_ONLY = ("e_norm_dbuv_m", "arrival_azimuth_deg")
"""Columns that only people fill. A CSV file that the program writes has them only where a row needs them."""
