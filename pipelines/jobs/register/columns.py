"""The register's columns: their headings, and how a cell of each is read."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Literal, TypeAlias

from measure.readers.cells import (
    Cell,
    cell_text,
    parse_coordinate,
    parse_day,
    parse_id,
    parse_integer,
    parse_number,
    parse_yes_no,
    split_quantity,
)
from measure.readers.cells.numbers import parse_quantity
from measure.readers.cells.units import FREQUENCY_UNITS_MHZ, LENGTH_UNITS_KM
from measure.readers.cells.words import is_sheet_error, refusal, unprotected
from measure.readers.headings import ANY_GLOSS, Field, Vocabulary, stated_unit
from measure.text import Text
from pipelines.jobs.register import words

Holds: TypeAlias = Literal[
    "id",
    "text",
    "channel",
    "names",
    "number",
    "count",
    "percent",
    "lat",
    "lon",
    "day",
    "yes_no",
    "file",
    "db_or_file",
]
_SIZES = {"W": 1e-3, "kW": 1.0, **FREQUENCY_UNITS_MHZ, **LENGTH_UNITS_KM}


@dataclass(frozen=True, slots=True)
class Column:
    """One column. `title` is its heading in the template, and `aliases` are its others."""

    name: str
    holds: Holds
    title: Text
    aliases: str = ""
    units: tuple[str, ...] = ()
    """Its own unit first, then those that are converted to it."""

    def parse(self, cell: Cell, day_comes_first: bool | None, heading: str = "") -> object:
        """The value of a filled cell, converted from its heading's unit. A file is given as its text."""
        if self.holds == "day":
            return parse_day(cell, day_comes_first)
        if self.holds == "number":
            unit = stated_unit(heading)
            if unit is None or unit not in _SIZES or unit == self.units[0]:
                return parse_number(cell, self.units[:1])
            return round(parse_quantity(cell, (unit,))[0] * _SIZES[unit] / _SIZES[self.units[0]], 9)
        return _PARSERS[self.holds](cell)


def _text(cell: Cell) -> str:
    if is_sheet_error(cell) or isinstance(cell, date):
        raise refusal(words.NOT_TEXT, cell)
    return unprotected(cell_text(cell))


def _percent(cell: Cell) -> float | None:
    """A bare 1 may be a spreadsheet's 100 %, and as 1 % it would let any survey pass."""
    has_sign = isinstance(cell, str) and cell.endswith("%")
    percent = parse_number(cell_text(cell).removesuffix("%").strip() if has_sign else cell)
    if percent is not None and 0 < percent <= 1:
        raise refusal(words.FRACTION, cell)
    return percent


_PARSERS: dict[Holds, Callable[[Cell], object]] = {
    "id": parse_id,
    "text": _text,
    "channel": lambda cell: re.sub(r"[.,]0+$", "", _text(cell)),
    "names": lambda cell: [
        name.strip() for name in _text(cell).replace("\n", ";").split(";") if name.strip()
    ],
    "count": parse_integer,
    "percent": _percent,
    "lat": partial(parse_coordinate, axis="lat"),
    "lon": partial(parse_coordinate, axis="lon"),
    "yes_no": parse_yes_no,
    "file": _text,
    "db_or_file": lambda cell: parse_number(cell, ("dB", "dB/m")) if split_quantity(cell) else _text(cell),
}
_M, _DEG, _PERCENT, _KW, _DBW = ("m", "km", "ft"), ("deg",), ("%",), ("kW", "W"), ("dBW",)


def _permitted(ru: str, en: str, unit: str) -> str:
    """The headings of a licence's limit on a quantity, with the word for it before or after."""
    pairs = [
        *(
            (ru, word)
            for word in (
                "разрешенная",
                "разреш.",
                "допустимая",
                "максимальная",
                "макс.",
                "по лицензии",
                "по разрешению",
            )
        ),
        *((en, word) for word in ("permitted", "licensed", "authorised", "maximum", "max")),
    ]
    return "; ".join(f"{name} {word}, {unit}; {word} {name}, {unit}" for name, word in pairs)


_KIT = Column("kit", "id", Text("Kit", "Комплект"), "set; van; комплект СИ; комплект приборов; лаборатория")

STATION_COLUMNS = (
    Column("station", "id", Text("Station", "Станция"), "id; station id; код станции; номер станции; РТПС"),
    Column("name", "text", Text("Name", "Название"), "station name; наименование; пункт установки"),
    Column("sfn", "id", Text("SFN", "ОЧС"), "одночастотная сеть; одночастотная зона; ОЧЗ"),
    Column("lat", "lat", Text("Latitude", "Широта"), "с.ш.", _DEG),
    Column("lon", "lon", Text("Longitude", "Долгота"), "в.д.; long; lng", _DEG),
    Column("crs", "text", Text("Coordinate system", "Система координат"), "datum"),
    Column(
        "antenna_height_m",
        "number",
        Text("Antenna height, m", "Высота подвеса, м"),
        "высота антенны; высота подвеса антенны",
        _M,
    ),
    Column("ground_height_m", "number", Text("Ground height, m", "Отметка земли, м"), "высота основания", _M),
    Column("effective_height_m", "number", Text("Effective height, m", "Эффективная высота, м"), "", _M),
    Column("polarisation", "text", Text("Polarisation", "Поляризация"), "polarization"),
    Column("pattern", "file", Text("Antenna pattern", "Диаграмма направленности"), "ДН"),
    Column("signal", "id", Text("Multiplex", "Мультиплекс"), "mux; сигнал; пакет"),
    Column("system", "text", Text("System", "Стандарт"), "standard; система вещания"),
    Column("channel", "channel", Text("Channel", "Канал"), "ТВК; ТВ канал; номер канала"),
    Column(
        "frequency_mhz", "number", Text("Frequency, MHz", "Частота, МГц"), "", ("MHz", "Hz", "kHz", "GHz")
    ),
    Column("modulation", "text", Text("Modulation", "Модуляция")),
    Column(
        "code_rate", "text", Text("Code rate", "Скорость кода"), "FEC; кодовая скорость; скорость кодирования"
    ),
    Column("pilot_pattern", "text", Text("Pilot pattern", "Схема пилот-сигналов"), "PP; пилоты"),
    Column("fft", "text", Text("FFT", "БПФ"), "FFT size; размер БПФ; размерность БПФ"),
    Column("extended", "yes_no", Text("Extended mode", "Расширенный режим")),
    Column("guard_interval", "text", Text("Guard interval", "Защитный интервал"), "GI"),
    Column("ldpc_bits", "count", Text("LDPC block, bits", "Блок LDPC, бит"), "LDPC"),
    Column("plp", "count", Text("PLP", "PLP")),
    Column("erp_kw", "number", Text("E.r.p., kW", "ЭИМ, кВт"), "", _KW),
    Column("erp_dbw", "number", Text("E.r.p., dBW", "ЭИМ, дБВт"), "", _DBW),
    Column("calculated_boundary", "file", Text("Calculated boundary", "Расчетная граница")),
    Column("timezone", "text", Text("Time zone", "Часовой пояс")),
    _KIT,
    Column(
        "licence", "id", Text("Licence", "Лицензия"), "license; licence number; номер лицензии; разрешение"
    ),
    Column("holder", "text", Text("Holder", "Владелец"), "owner; operator; оператор; лицензиат"),
    Column("valid_from", "day", Text("Valid from", "Действует с"), "начало действия"),
    Column("valid_until", "day", Text("Valid until", "Действует до"), "окончание действия; срок действия"),
    Column(
        "max_erp_kw",
        "number",
        Text("Greatest e.r.p., kW", "Разрешенная ЭИМ, кВт"),
        _permitted("ЭИМ", "e.r.p.", "kW"),
        _KW,
    ),
    Column(
        "max_erp_dbw",
        "number",
        Text("Greatest e.r.p., dBW", "Разрешенная ЭИМ, дБВт"),
        _permitted("ЭИМ", "e.r.p.", "dBW"),
        _DBW,
    ),
    Column(
        "max_antenna_height_m",
        "number",
        Text("Greatest height, m", "Разрешенная высота, м"),
        "; ".join(
            _permitted(ru, "antenna height", "m")
            for ru in ("высота", "высота подвеса", "высота антенны", "высота подвеса антенны")
        ),
        _M,
    ),
    Column("site_tolerance_m", "number", Text("Site tolerance, m", "Допуск координат, м"), "", _M),
    Column("location_percent", "percent", Text("Locations, %", "Доля мест, %"), "", _PERCENT),
    Column("territory", "file", Text("Territory", "Территория")),
    Column("min_area_percent", "percent", Text("Least area, %", "Охват территории, %"), "", _PERCENT),
    Column("settlements", "file", Text("Settlements", "Населенные пункты")),
    Column(
        "min_population_percent", "percent", Text("Least population, %", "Охват населения, %"), "", _PERCENT
    ),
    Column("must_serve", "names", Text("Must serve", "Обязательные пункты")),
    Column("survey_due", "day", Text("Survey due", "Срок измерений"), "due; измерить до"),
    Column(
        "survey_every_months",
        "count",
        Text("Survey every, months", "Периодичность, мес."),
        "периодичность, месяцев",
        ("months",),
    ),
)
INSTRUMENT_COLUMNS = (
    _KIT,
    Column("type", "text", Text("Instrument", "Средство измерений"), "тип; прибор; тип СИ"),
    Column("serial", "text", Text("Serial number", "Заводской номер"), "зав. №; серийный номер"),
    Column("year", "count", Text("Year", "Год выпуска"), "год"),
    Column("certificate", "text", Text("Certificate", "Свидетельство о поверке"), "свидетельство"),
    Column("verified_on", "day", Text("Verified on", "Дата поверки")),
    Column("valid_until", "day", Text("Valid until", "Действует до"), "поверен до; срок поверки"),
    Column(
        "antenna_factor",
        "db_or_file",
        Text("Antenna factor", "Коэффициент калибровки"),
        "антенный фактор",
        ("dB/m", "dB"),
    ),
    Column("cable_loss", "db_or_file", Text("Cable loss", "Потери в кабеле"), "", ("dB",)),
)


@dataclass(frozen=True, slots=True)
class SheetKind:
    """A sheet of stations, or one of instruments."""

    title: Text
    columns: dict[str, Column]
    vocabulary: Vocabulary
    needed: tuple[tuple[str, ...], ...]
    """Of each group of columns, one must be there."""

    @classmethod
    def of(cls, title: Text, columns: tuple[Column, ...], *needed: tuple[str, ...]) -> "SheetKind":
        """With the vocabulary of these columns."""
        fields = (
            Field(
                one.name,
                f"{one.title.en}; {one.title.ru}; {one.aliases}",
                one.units,
                one.title,
                needs_unit=one.units in (_KW, _DBW, ("months",)),
                glosses=ANY_GLOSS if one.name in ("name", "holder", "type") else None,
            )
            for one in columns
        )
        return cls(title, {one.name: one for one in columns}, Vocabulary(fields), needed)


STATIONS = SheetKind.of(
    Text("Stations", "Станции"),
    STATION_COLUMNS,
    ("station", "name"),
    ("lat",),
    ("lon",),
    ("channel", "frequency_mhz"),
)
INSTRUMENTS = SheetKind.of(Text("Instruments", "Приборы"), INSTRUMENT_COLUMNS, ("type",))
