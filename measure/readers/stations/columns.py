"""The columns of a list of stations, and the headings that name them."""

import re
from collections.abc import Iterator

from measure.readers.headings import ANY_GLOSS, Field, OwnHeadings, Vocabulary
from measure.text import Text

POWER_UNITS = {"dbw": "dBW", "kw": "kW", "w": "W", "dbkw": "dBkW", "dbm": "dBm"}
"""By the end of a field's name."""
POWERS = ("erp", "eirp", "erp_h", "erp_v")
PATTERNS = ("attenuation_db", "attenuation_h_db", "attenuation_v_db")
POSITIONS = ("lat", "position", "northing", "contour", "national_border", "points")
"""A list needs one of these."""

_ERP = "erp; эим; эффективная излучаемая мощность; effective radiated power"
_POWER_ALIASES = {
    "erp": f"{_ERP}; erp max; max erp; maximum erp; erp total; эим макс; макс эим; максимальная эим",
    "eirp": "eirp; эиим",
    "erp_h": "erph; t erph; erp hor; erp horizontal; эимг; эимh; эим гор; эим горизонтальная",
    "erp_v": "erpv; t erpv; erp ver; erp vert; erp vertical; эимв; эимv; эим верт; эим вертикальная",
}
_GREATEST = r"max\w*\.?|макс\w*\.?"
_DEG, _M, _MHZ, _DB = ("deg",), ("m",), ("MHz",), ("dB",)
_AZIMUTH_IN_HEADING = re.compile(
    r"(?i)(?:@?azm?|азимут|аз\.?|at|на)?[\s_]*(?<![\d.,])(\d{1,3})(?![\d]|[.,]\d)\s*(?:°|deg\b|град\b\.?)?"
)


def _power_fields() -> Iterator[Field]:
    for power, aliases in _POWER_ALIASES.items():
        yield Field(power.replace("_", ""), aliases, glosses=_GREATEST)
        for suffix, unit in POWER_UNITS.items():
            yield Field(f"{power}_{suffix}", aliases, (unit,), needs_unit=True, glosses=_GREATEST)


VOCABULARY = Vocabulary([
    Field("id", "ref; ref id; reference; adm ref id; t_adm_ref_id; station id; идентификатор; ид; "
          "код станции; номер присвоения"),
    Field("name", "site name; station name; allotment name; t_site_name; site; station; transmitter; "
          "location; название; наименование; название станции; станция; пункт установки; место установки; "
          "пункт; населенный пункт; ртс; ртпс", ranked=True),
    Field("administration", "adm; admin; t_adm; администрация; адм; country code; ctry; country; страна"),
    Field("kind", "record; record type; вид; вид записи; тип записи"),
    Field("status", "статус; состояние"),
    Field("sfn", "sfn id; t_sfn_id; очс; одночастотная сеть; идентификатор очс; сеть sfn; зона очс"),
    Field("delay_us", "delay; sfn delay; задержка; задержка мкс"),
    Field("system", "standard; система; стандарт; система вещания; стандарт вещания"),
    Field("channel", "ch; chan; tv channel; block; канал; твк; номер канала; № канала; № твк; блок"),
    Field("frequency_mhz", "f; freq; centre frequency; center frequency; t_freq_assgn; частота; "
          "центральная частота; присвоенная частота", _MHZ),
    Field("offset_khz", "t_offset; смещение; смещение частоты", ("kHz",), needs_unit=True),
    Field("bandwidth_mhz", "bw; width; ширина полосы; полоса; ширина канала", _MHZ),
    Field("bandwidth_khz", "bw; width; ширина полосы; полоса; ширина канала", ("kHz",), needs_unit=True),
    Field("raster", "channel raster; растр; сетка каналов"),
    Field("channels", "acceptable channels; allowed channels; acceptable blocks; приемлемые каналы; "
          "допустимые каналы; список приемлемых каналов; каналы"),
    Field("rpc", "t_ref_plan_cfg; reference planning configuration; экп; эталонная конфигурация; "
          "эталонная конфигурация планирования"),
    Field("reception", "reception mode; rx mode; t_rx_mode; прием; режим приема; вид приема"),
    Field("modulation", "constellation; модуляция"),
    Field("code_rate", "fec; скорость кода; кодовая скорость; скорость кодирования"),
    Field("pilot_pattern", "pp; pilots; схема пилот-сигналов; пилот-сигналы"),
    Field("fft", "fft size; бпф; размер бпф"),
    Field("guard_interval", "gi; защитный интервал"),
    Field("system_variant", "sys var; t_sys_var; variant; вариант системы"),
    Field("analogue_system", "analog system; tv system; аналоговая система"),
    Field("mask", "spectrum mask; t_spect_mask; маска; спектральная маска"),
    Field("lat", "latitude; t_lat; широта; северная широта; с.ш.", _DEG, Text("latitude", "широта")),
    Field("lon", "longitude; long; lng; t_long; долгота; восточная долгота; в.д.", _DEG,
          Text("longitude", "долгота")),
    Field("lat_min", "latitude min; latitude minutes; широта мин; широта минуты"),
    Field("lon_min", "long min; longitude min; longitude minutes; долгота мин; долгота минуты"),
    Field("lat_sec", "latitude sec; latitude seconds; широта сек; широта секунды", ("s",), needs_unit=True),
    Field("lon_sec", "long sec; longitude sec; longitude seconds; долгота сек; долгота секунды", ("s",),
          needs_unit=True),
    Field("position", "coordinates; geographic coordinates; координаты; географические координаты"),
    Field("northing", "северная координата", _M),
    Field("easting", "восточная координата", _M),
    Field("crs", "datum; coordinate system; система координат; ск"),
    *_power_fields(),
    Field("polarisation", "polarization; pol; polar; polariz; t_polar; поляризация; поляр; пол"),
    Field("antenna_height_m", "mast height; height agl; antenna height agl; average antenna height; "
          "h tran; h ant; hgt agl; t_hgt_agl; высота антенны; высота подвеса; высота подвеса антенны; "
          "высота антенны над землей", _M, glosses="agl|above (?:the )?ground.*|над (?:уровнем )?земл.*"),
    Field("ground_height_m", "site height; site altitude; altitude; t_site_alt; высота места; "
          "высота над уровнем моря; отметка земли", _M, glosses="a[m]?sl|above sea.*|над уровнем моря"),
    Field("effective_height_m", "effective heights; eff height; heff; eff hgt; t_eff_hgt; t_eff_hgtmax; "
          "max effective height; effective antenna height; эффективная высота; эффективные высоты; "
          "эффективная высота антенны; эфф высота; hэфф; hэф", _M, glosses=_GREATEST),
    Field("attenuation_db", "attenuations; attn; att; t_attn; ослабление; ослабления; затухание", _DB),
    Field("attenuation_h_db", "attenuationh; attnh; atth; ослаблениег; ослаблениеh; ослабление гор", _DB),
    Field("attenuation_v_db", "attenuationv; attnv; attv; ослаблениев; ослаблениеv; ослабление верт", _DB),
    Field("pattern", "pattern file; antenna pattern; диаграмма; диаграмма направленности; дн; файл дн"),
    Field("pattern_azimuth_deg", "азимут диаграммы; азимут дн", _DEG),
    Field("one_point", "single test point; одна точка; одна контрольная точка"),
    Field("network", "reference network; rn; t_typ_ref_netwk; эталонная сеть; тип эталонной сети"),
    Field("contour", "contours; boundary; wkt; geometry; контур; контуры; граница"),
    Field("national_border", "национальная граница; t_geo_area; вся страна"),
    Field("service", "service code; service type; service type code; служба; код службы; код типа службы"),
    Field("protected_dbuv_m", "protected field; protected field strength; защищаемая напряженность; "
          "защищаемая напряженность поля", ("dBuV/m",)),
    Field("time_percent", "time; percentage of time; процент времени; время", ("%",)),
    Field("station_class", "class; класс станции"),
    Field("airborne", "aircraft; на борту; воздушное судно"),
    Field("azimuth_deg", "antenna azimuth; азимут; азимут антенны", _DEG),
    Field("gain_dbi", "antenna gain; усиление; усиление антенны; коэффициент усиления", ("dBi",),
          needs_unit=True),
    Field("points", "test points; контрольные точки"),
    Field("simulated", "смоделировано"),
    Field("remarks", "remark; note; notes; comment; comments; t_remarks; примечание; примечания; замечания",
          ranked=True, glosses=ANY_GLOSS),
])  # fmt: skip


def power_columns(power: str) -> dict[str, str | None]:
    """The fields that may hold one of `POWERS`, each with the unit in its name."""
    return {power.replace("_", ""): None} | {f"{power}_{end}": unit for end, unit in POWER_UNITS.items()}


BY_AZIMUTH = frozenset(
    {"effective_height_m", *PATTERNS, *(name for power in POWERS for name in power_columns(power))}
)
"""The fields that may have a column for each azimuth."""


def bare_azimuth(heading: str) -> int | None:
    """The azimuth of a heading such as `10` or `10°`."""
    found = _AZIMUTH_IN_HEADING.fullmatch(heading.strip())
    return int(found[1]) if found and int(found[1]) <= 360 else None


def field_and_azimuth(heading: str, own: OwnHeadings) -> tuple[str, int] | None:
    """What a heading such as `ERP_10` or `Ослабление 10°, дБ` holds, and toward where."""
    found = list(_AZIMUTH_IN_HEADING.finditer(heading))
    if len(found) != 1 or int(found[0][1]) > 360 or own.name_of(heading) is not None:
        return None
    rest = f"{heading[: found[0].start()]} {heading[found[0].end() :]}".replace("( )", "")
    field = VOCABULARY.field_of(" ".join(rest.split()).strip("_ "), own)
    return (field.name, int(found[0][1])) if field and field.name in BY_AZIMUTH else None
