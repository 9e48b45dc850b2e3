"""Every field of the forms. What a key takes, its choices and its default come from the settings' models."""

from dataclasses import dataclass
from typing import Literal

from measure.terms import DB, DBUV, DBUV_M, DBW
from measure.text import Text as T


@dataclass(frozen=True, slots=True)
class Field:
    """`key` is relative to the field's table, with dots."""

    key: str
    label: T
    unit: T | None = None
    hint: T | None = None
    offers: (
        Literal["files", "zones", "datums", "ports", "profiles", "mappings", "stations", "signals", "setups"]
        | None
    ) = None
    by: Literal["signal", "band"] | None = None
    """What it may be given apart for."""
    wide: bool = False
    rare: bool = False
    """It stands under “More”."""


F = Field
_M, _KM, _S, _DEG, _PERCENT = T("m", "м"), T("km", "км"), T("s", "с"), T("°", "°"), T("%", "%")
_HZ, _KHZ, _MHZ, _KW = T("Hz", "Гц"), T("kHz", "кГц"), T("MHz", "МГц"), T("kW", "кВт")
_TABLE_OR_NUMBER = T("A calibration table, or one number", "Калибровочная таблица или одно число")
_LINES = T("One to a line", "По одному в строке")

_NAME = F("name", T("Name", "Название"))
_NUMBER = F("number", T("Number", "Номер"))
_DATE = F("date", T("Date", "Дата"))
_PERCENT_OF_PLACES = F("location_percent", T("Locations", "Доля мест приема"), _PERCENT)
_POSITION = (
    F(
        "lat",
        T("Latitude, north", "Широта, северная"),
        _DEG,
        T("Such as 47.0525 or 47°03'09\"", "Например, 47,0525 или 47°03'09\""),
    ),
    F(
        "lon",
        T("Longitude, east", "Долгота, восточная"),
        _DEG,
        T("Such as 29.35 or 29 21 00", "Например, 29,35 или 29 21 00"),
    ),
    F(
        "crs",
        T("Datum", "Система координат"),
        hint=T("WGS84 unless given", "По умолчанию WGS84"),
        offers="datums",
    ),
)
_POLARISATION = F("polarisation", T("Polarisation", "Поляризация"))
_CHANNEL = (
    F("channel", T("Channel", "Канал")),
    F("frequency_mhz", T("or centre frequency", "или центральная частота"), _MHZ),
)
_SYSTEM = F("system", T("System", "Система вещания"))
_RECEPTION = F("reception", T("Reception", "Вид приема"), wide=True)
_MODE = (
    F("modulation", T("Modulation", "Модуляция")),
    F("code_rate", T("Code rate", "Скорость кода")),
    F("pilot_pattern", T("Pilot pattern", "Схема пилот-сигналов")),
    F("fft", T("FFT size", "Размер БПФ")),
    F("extended", T("Extended carriers", "Расширенный режим несущих")),
    F("guard_interval", T("Guard interval", "Защитный интервал")),
    F("ldpc_bits", T("LDPC frame", "Кадр LDPC"), T("bits", "бит")),
)
_CLOCK = F("clock_offset_s", T("Added to its clock", "Поправка часов прибора"), _S)
_MAX_ERP = (
    F("max_erp_kw", T("Greatest e.r.p.", "Наибольшая ЭИМ"), _KW),
    F("max_erp_dbw", T("or greatest e.r.p.", "или наибольшая ЭИМ"), DBW),
)

SURVEY = (
    F("name", T("Name of the survey", "Название обследования"), wide=True),
    F(
        "timezone",
        T("Time zone", "Часовой пояс"),
        None,
        T(
            "Of the times in the journal and the instruments' logs",
            "Для времени в журнале и в файлах приборов",
        ),
        "zones",
        wide=True,
    ),
    _PERCENT_OF_PLACES,
    F("simulated", T("Mark documents as simulated", "Помечать как смоделированное"), rare=True),
)
STATION = (
    F("id", T("Id", "Обозначение"), hint=T("As in the journal", "Как в журнале")),
    F("name", _NAME.label, wide=True),
    *_POSITION,
    F("antenna_height_m", T("Antenna above ground", "Высота подвеса антенны"), _M),
    F("ground_height_m", T("Site above sea level", "Отметка земли"), _M),
    F(
        "effective_height_m",
        T("Effective height", "Эффективная высота"),
        _M,
        T("One, or several from north: 180; 195", "Одна или несколько от севера: 180; 195"),
    ),
    F("erp_kw", T("E.r.p.", "ЭИМ"), _KW, by="signal"),
    F("erp_dbw", T("or e.r.p.", "или ЭИМ"), DBW, by="signal"),
    _POLARISATION,
    F("calculated_boundary", T("Calculated boundary", "Расчетная граница"), offers="files", by="signal"),
    F("boundary_model", T("Its model", "Ее модель расчета")),
    F("boundary_location_percent", T("Its locations", "Ее доля мест"), _PERCENT),
    F("pattern", T("Antenna pattern", "Диаграмма антенны"), offers="files", rare=True),
    F("pattern_name", T("Antenna in that file", "Антенна в этом файле"), rare=True),
    F("pattern_azimuth_deg", T("Azimuth of the pattern's 0°", "Азимут нуля диаграммы"), _DEG, rare=True),
    F("tilt_deg", T("Downward tilt", "Наклон луча вниз"), _DEG, rare=True),
    F("vertical_beamwidth_deg", T("Vertical beamwidth", "Ширина луча по вертикали"), _DEG, rare=True),
    F("antenna_size_m", T("Antenna size", "Размер антенны"), _M, rare=True),
    F("delay_us", T("Delay in the SFN", "Задержка в ОЧС"), T("µs", "мкс"), rare=True),
)
SIGNAL = (
    _SYSTEM,
    F("name", _NAME.label, wide=True),
    *_CHANNEL,
    F("bandwidth_mhz", T("Channel width", "Ширина канала"), _MHZ),
    *_MODE,
    F("plp", T("Measured PLP", "Измеряемый PLP")),
    F("rpc", T("Reference configuration (RPC)", "Эталонная конфигурация (RPC)")),
    _RECEPTION,
    F("cn_db", T("Own required C/N", "Свое требуемое С/Ш"), DB, rare=True),
    F("noise_figure_db", T("Own noise figure", "Свой коэффициент шума"), DB, rare=True),
    F("antenna_gain_db", T("Own antenna gain", "Свое усиление антенны"), T("dBd", "дБд"), rare=True),
    F("feeder_loss_db", T("Own feeder loss", "Свои потери в фидере"), DB, rare=True),
)
EQUIPMENT = (
    F(
        "antenna_factor",
        T("Antenna factor", "Коэффициент калибровки антенны"),
        T("dB(1/m)", "дБ(1/м)"),
        _TABLE_OR_NUMBER,
        "files",
    ),
    F("cable_loss", T("Cable loss", "Потери в кабеле"), DB, _TABLE_OR_NUMBER, "files"),
    F("preamp_gain_db", T("Preamplifier gain", "Усиление предусилителя"), DB, _TABLE_OR_NUMBER, "files"),
    F("height_m", T("Receiving antenna's height", "Высота приемной антенны"), _M),
    F("noise_floor_dbuv", T("Noise floor in the channel", "Собственный шум в канале"), DBUV),
    F("test_receivers", T("Test receivers", "Контрольных приемников")),
    F("antenna_gain_dbd", T("Antenna gain", "Усиление антенны"), T("dBd", "дБд"), by="band"),
    F("antenna_beamwidth_deg", T("Beamwidth", "Ширина луча"), _DEG, by="band"),
    F("antenna_front_to_back_db", T("Front-to-back ratio", "Защитное действие"), DB, by="band"),
    F("antenna_vswr", T("VSWR", "КСВН"), by="band"),
    F("uncertainty_db", T("Uncertainty of the chain", "Неопределенность тракта"), DB),
    _CLOCK,
    F("impedance_ohm", T("Input impedance", "Входное сопротивление"), T("Ω", "Ом"), rare=True),
    F("noise_bandwidth_factor", T("Noise bandwidth over RBW", "Шумовая полоса к RBW"), rare=True),
    F("declination_deg", T("Declination, east", "Склонение, восточное"), _DEG, rare=True),
    F("boom_offset_deg", T("Added to the compass", "Поправка компаса"), _DEG, rare=True),
    F("trace_unit", T("Unit, where a file has none", "Единица, если ее нет в файле"), rare=True),
    F("rbw_hz", T("RBW, where a file has none", "RBW, если ее нет в файле"), _HZ, rare=True),
    F("bin_width_hz", T("or an SDR's bin width", "или ширина бина SDR"), _HZ, rare=True),
    F(
        "calibration_offset_db",
        T("Added to uncalibrated levels", "Поправка некалиброванных уровней"),
        DB,
        rare=True,
    ),
    F("transducer_includes", T("Already applied by the analyser", "Уже учтено анализатором"), rare=True),
)
INSTRUMENT = (
    F("type", T("Type", "Тип")),
    F("serial", T("Serial number", "Заводской номер")),
    F("year", T("Year made", "Год выпуска")),
    F("certificate", T("Certificate", "Свидетельство о поверке")),
    F("verified_on", T("Verified on", "Дата поверки")),
    F("valid_until", T("Valid until", "Действует до")),
)
PORT = (
    F(
        "address",
        T("Address or serial port", "Адрес или порт"),
        None,
        T("COM4, or TCPIP::host::5025::SOCKET", "COM4 или TCPIP::узел::5025::SOCKET"),
        "ports",
        wide=True,
    ),
    F("baud", T("Serial speed", "Скорость порта"), T("baud", "бод"), rare=True),
)
DRIVEN = (F("profile", T("Model", "Модель"), offers="profiles"), *PORT)
CAPTURE = (
    F("span_mhz", T("Span", "Полоса обзора"), _MHZ),
    F("rbw_khz", T("RBW", "Полоса RBW"), _KHZ),
    F("vbw_khz", T("VBW", "Полоса VBW"), _KHZ),
    F("lber_from_analyser", T("Read LBER from the analyser", "Читать LBER с анализатора"), rare=True),
    F("hand_set_unit", T("Unit set by hand", "Единица, заданная вручную"), rare=True),
    F(
        "hand_set_confirmed",
        T("Confirmed as set by hand", "Подтверждены ручные настройки"),
        wide=True,
        rare=True,
    ),
    F("timeout_s", T("Wait for a reply", "Ожидание ответа"), _S, rare=True),
    F("retries", T("Retries", "Повторов"), rare=True),
    F("fix_timeout_s", T("Wait for a position", "Ожидание координат"), _S, rare=True),
)
PREDICTION = (
    F(
        "prediction.model",
        T("Model", "Модель"),
        hint=T("P.1812 with terrain, else P.1546", "С рельефом P.1812, иначе P.1546"),
    ),
    F("prediction.environment", T("Surroundings", "Тип местности")),
    F("prediction.time_percent", T("Time", "Доля времени"), _PERCENT),
    F("prediction.terrain", T("Terrain", "Рельеф"), hint=_LINES, offers="files"),
    F("inputs.osm", T("OpenStreetMap extract", "Выгрузка OpenStreetMap"), offers="files"),
    F("prediction.settlements", T("Settlements", "Населенные пункты"), offers="files"),
    F("prediction.radius_km", T("Radius of the map", "Радиус карты"), _KM),
    F("prediction.resolution_m", T("Step of the map", "Шаг карты"), _M),
    F("prediction.land_cover", T("Land cover", "Покров местности"), hint=_LINES, offers="files"),
    F("prediction.fill_voids", T("Fill voids in the terrain", "Заполнять пропуски рельефа"), rare=True),
    F("prediction.below_sea_level", T("Ground below sea level is", "Ниже уровня моря находится"), rare=True),
    F("prediction.profile_step_m", T("Step of a path's profile", "Шаг профиля трассы"), _M, rare=True),
    F("prediction.summation", T("Summation in an SFN", "Сложение полей в ОЧС"), rare=True),
)
PROTOCOL = (
    _NUMBER,
    _DATE,
    F("owner", T("Owner of the station", "Владелец станции")),
    F(
        "annexes",
        T("Annexes", "Приложения"),
        hint=T("All, unless some are chosen", "Все, если не выбраны отдельные"),
        wide=True,
        rare=True,
    ),
)
ASSIGNMENT = (
    _NUMBER,
    _DATE,
    F("station", T("Only for the station", "Только для станции"), offers="stations", rare=True),
    F("signal", T("Only for the signal", "Только для сигнала"), offers="signals", rare=True),
)
SIGNER = (F("name", T("Full name", "Ф. И. О.")), F("title", T("Post", "Должность"), wide=True))
APPROVAL = (SIGNER[0], F("title", SIGNER[1].label), _DATE)
REPORT = (
    F("organisation", T("Organisation and its address", "Организация и ее адрес"), wide=True),
    F("template", T("Word template", "Шаблон Word"), offers="files"),
    F("coordinates", T("Print coordinates in", "Печатать координаты")),
    F("spectra", T("Draw each place's spectrum", "Рисовать спектр каждого места")),
    F("base_map", T("Base map", "Подложка карты"), hint=_LINES, offers="files", rare=True),
    F("base_map_credit", T("Its source", "Ее источник"), rare=True),
)
LOG = (
    F("path", T("File, folder or mask", "Файл, папка или маска"), offers="files"),
    F("timezone", T("Its own time zone", "Свой часовой пояс"), offers="zones"),
    _CLOCK,
    F("setup", T("Set of equipment", "Комплект оборудования"), offers="setups", rare=True),
)
RECEIVER_LOG = (
    *LOG,
    F("mapping", T("Column mapping", "Схема столбцов"), offers="mappings", rare=True),
    F("signal", T("Signal", "Сигнал"), offers="signals", rare=True),
    F("level_offset_db", T("Added to its levels", "Поправка уровней"), DB, rare=True),
)
LICENCE = (
    _NUMBER,
    F("holder", T("Holder", "Лицензиат"), wide=True),
    F("valid_from", T("Valid from", "Действует с")),
    F("valid_until", T("Valid until", "Действует до")),
    F("survey_due", T("Survey due by", "Срок обследования")),
    F("survey_every_months", T("Survey every", "Обследовать каждые"), T("months", "мес."), rare=True),
)
LICENSED_AREA = (
    F("territory", T("Territory", "Территория"), offers="files"),
    F("min_area_percent", T("Least area served", "Наименьшая доля площади"), _PERCENT),
    F("requires", T("What is required", "Что требуется")),
    F("settlements", T("Settlements", "Населенные пункты"), offers="files"),
    F("min_population_percent", T("Least population served", "Наименьшая доля населения"), _PERCENT),
    F("census", T("Census", "Перепись"), offers="files"),
    F(
        "must_serve",
        T("Settlements that must be served", "Обязательные населенные пункты"),
        hint=_LINES,
        wide=True,
    ),
    F("must_serve_percent", T("Share of each", "Доля каждого"), _PERCENT),
    F("population_column", T("Column of population", "Столбец населения"), rare=True),
    F("unit", T("What is counted", "Что считается"), rare=True),
    F("population_raster", T("Population raster", "Растр населения"), offers="files", rare=True),
    F("raster_per_km2", T("The raster is per km²", "Растр дан на км²"), rare=True),
    F("nodata_is_zero", T("No data means nobody", "Нет данных — нет жителей"), rare=True),
)
LICENSED_SIGNAL = (
    _SYSTEM,
    _PERCENT_OF_PLACES,
    F("e_med_dbuv_m", T("The licence's own threshold", "Порог по лицензии"), DBUV_M),
    _RECEPTION,
    F("signal", T("Only the signal", "Только сигнал"), offers="signals"),
    *_MODE,
)
LICENSED_STATION = (
    F("id", T("Id", "Обозначение"), offers="stations"),
    *_CHANNEL,
    *_MAX_ERP,
    _POLARISATION,
    *_POSITION,
    F("site_tolerance_m", T("Tolerance of the site", "Допуск на место"), _M),
    F("max_antenna_height_m", T("Greatest antenna height", "Наибольшая высота подвеса"), _M),
    F("pattern", T("Licensed pattern", "Разрешенная диаграмма"), offers="files"),
)
SECTOR = (
    F("from_deg", T("From azimuth", "От азимута"), _DEG),
    F("to_deg", T("Clockwise to", "По часовой стрелке до"), _DEG),
    *_MAX_ERP,
)
