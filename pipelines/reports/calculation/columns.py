"""The columns of the calculation sheet, each with its heading and formula. A verdict is 1, 0 or `?`."""

from measure.text import Text
from pipelines.render.formulas.model import Column

_STORED = Text("Stored result", "Сохраненный результат")
_DIFFERENCE = Text("Difference", "Разность")
_NO_SIGNAL_DB = -9999
"""Ranks below every level. A median that it enters, alone or as one of two, lies under `_LEAST_LEVEL_DB`."""
_LEAST_LEVEL_DB = -1000


def _name(key: str, en: str, ru: str) -> Column:
    return Column(key, Text(en, ru))


def _given(key: str, en: str, ru: str, decimals: int) -> Column:
    return Column(key, Text(en, ru), decimals, is_input=True)


def _worked(key: str, en: str, ru: str, decimals: int, formula: str) -> Column:
    return Column(key, Text(en, ru), decimals, formula)


def _result(key: str, en: str, ru: str, decimals: int, formula: str) -> list[Column]:
    """A formula, with the stored value and the difference beside it."""
    both = f"COUNT({key}, {key}_stored)"
    difference = f'IF({both} = 2, ROUND({key} - {key}_stored, 6), IF({both} = 0, "", "≠"))'
    return [
        _worked(key, en, ru, decimals, formula),
        Column(f"{key}_stored", _STORED, decimals),
        Column(f"{key}_difference", _DIFFERENCE, decimals, difference),
    ]


CONSTANTS = [
    _given("e_med", "Threshold, dB(µV/m)", "Порог, дБ(мкВ/м)", 3),
    _given("rayleigh", "C/N, Rayleigh channel, dB", "C/N в канале Рэлея, дБ", 1),
    _given("gauss", "C/N, Gauss channel, dB", "C/N в канале Гаусса, дБ", 1),
    _given("reach", "R counts up to this many times the farthest level's distance",
           "Предельное отношение R к расстоянию до дальней зоны с уровнем", 2),
]  # fmt: skip

_STATION, _RADIAL = _name("station", "Station", "Станция"), _name("radial", "Radial", "Направление")
_ZONE, _PLACE = _name("zone", "Zone", "Малая зона"), _name("place", "Place", "Место приема")
_AREA = _name("area", "Settlement", "Населенный пункт")
_SQUARE = _name("square", "Square", "Тестовая площадка")
_LEVEL = [
    _given("usable", "Usable", "Пригодно", 0),
    _given("no_signal", "No signal", "Нет сигнала", 0),
    _given("at_noise", "At the noise floor", "На уровне шума", 0),
    _given("e_dbuv_m", "E_u, dB(µV/m)", "E изм, дБ(мкВ/м)", 2),
    _given("sigma_sp_db", "σ_sp, dB", "σ_sp, дБ", 2),
    _worked("c_sigma", "C_σ, dB", "C_σ, дБ", 2,
            "IF(AND(ISNUMBER(sigma_sp_db), at_noise = 0), "
            "(start.rayleigh - start.gauss) / 2 * (sigma_sp_db - 3), 0)"),
    _given("rest", "Remainder of the sweeps' medians, dB", "Остаток медиан по замерам, дБ", 2),
    _given("typed", "E_norm as the journal gives it", "E норм по журналу", 2),
    *_result("e_norm_dbuv_m", "E_norm, dB(µV/m)", "E норм, дБ(мкВ/м)", 2,
             'IF(ISNUMBER(typed), typed, IF(ISNUMBER(e_dbuv_m), e_dbuv_m - c_sigma + rest, ""))'),
]  # fmt: skip

PLACES = [
    _STATION, _RADIAL, _ZONE, _PLACE, *_LEVEL,
    _worked("ranked", "Enters the median as", "Входит в медиану как", 2,
            f'IF(usable = 0, "", IF(OR(no_signal = 1, at_noise = 1), {_NO_SIGNAL_DB}, e_norm_dbuv_m))'),
    _worked("at_most", "The same, with noise taken for signal", "То же, если шум считать сигналом", 2,
            f'IF(usable = 0, "", IF(no_signal = 1, {_NO_SIGNAL_DB}, e_norm_dbuv_m))'),
]  # fmt: skip

ZONES = [
    _STATION, _RADIAL, _ZONE,
    Column("order", Text("No. from the station", "№ от станции"), 0),
    _given("distance_km", "Distance d, km", "Расстояние d, км", 3),
    _worked("ranked", "Median of the places", "Медиана по местам приема", 2,
            'IF(COUNT(places.ranked) > 0, MEDIAN(places.ranked), "")'),
    _worked("at_most", "The same, with noise taken for signal", "То же, если шум считать сигналом", 2,
            'IF(COUNT(places.at_most) > 0, MEDIAN(places.at_most), "")'),
    *_result("e_norm_dbuv_m", "Level E, dB(µV/m)", "Уровень E, дБ(мкВ/м)", 2,
             f'IF(ISNUMBER(ranked), IF(ranked > {_LEAST_LEVEL_DB}, ranked, ""), "")'),
    *_result("covered", "Covered", "Уровень не ниже порога", 0,
             'IF(COUNT(ranked, at_most) < 2, "?", '
             'IF(ranked >= start.e_med, 1, IF(at_most < start.e_med, 0, "?")))'),
    _worked("x", "x = 10 lg(d / d1)", "x = 10 lg(d / d1)", 4,
            "IF(COUNT(distance_km, e_norm_dbuv_m, radials.d1_km) = 3, "
            '10 * LOG10(distance_km / radials.d1_km), "")'),
    _worked("square", "x²", "x²", 4, 'IF(ISNUMBER(x), x ^ 2, "")'),
    _worked("product", "(E1 − E) x", "(E1 − E) x", 4,
            'IF(ISNUMBER(x), (radials.e1_dbuv_m - e_norm_dbuv_m) * x, "")'),
    _worked("fitted_km", "d, if in the fit", "d, если входит в расчет n", 3,
            'IF(ISNUMBER(x), distance_km, "")'),
    _worked("covered_order", "No., if covered", "№, если уровень не ниже порога", 0,
            'IF(AND(ISNUMBER(distance_km), covered = 1), order, "")'),
    _worked("silent_order", "No., if silent and past the last covered",
            "№, если сигнала нет и дальше нет покрытия", 0,
            "IF(AND(ISNUMBER(distance_km), covered = 0, COUNT(e_norm_dbuv_m) = 0, "
            'order > MAX(1, zones.covered_order)), order, "")'),
]  # fmt: skip

_DECADES = "(e1_dbuv_m - start.e_med) / (10 * n)"
_HALFWAY = "(before_km + silent_km) / 2"
RADIALS = [
    _STATION, _RADIAL,
    Column("azimuth_deg", Text("Azimuth, °", "Азимут, °"), 1),
    _worked("d1_km", "d1, km", "d1, км", 3,
            "IF(AND(ISNUMBER(INDEX(zones.e_norm_dbuv_m, 1)), INDEX(zones.distance_km, 1) > 0), "
            'INDEX(zones.distance_km, 1), "")'),
    _worked("e1_dbuv_m", "E1, dB(µV/m)", "E1, дБ(мкВ/м)", 2,
            'IF(ISNUMBER(d1_km), INDEX(zones.e_norm_dbuv_m, 1), "")'),
    *_result("n", "n", "n", 4, 'IF(SUM(zones.square) > 0, SUM(zones.product) / SUM(zones.square), "")'),
    _worked("r_fit_km", "The curve's crossing, km", "Пересечение кривой с порогом, км", 3,
            f'IF(ISNUMBER(n), IF(n > 0, IF(ABS(LOG10(d1_km) + {_DECADES}) < 4.3, d1_km * 10 ^ ({_DECADES}), '
            '""), ""), "")'),
    _worked("silent_km", "Zone where the signal ends, km", "Зона, где сигнал пропал, км", 3,
            'IF(COUNT(zones.silent_order) > 0, INDEX(zones.distance_km, MIN(zones.silent_order)), "")'),
    _worked("before_km", "The zone before it, km", "Зона перед ней, км", 3,
            'IF(ISNUMBER(silent_km), INDEX(zones.distance_km, MIN(zones.silent_order) - 1), "")'),
    *_result("r_measured_km", "R measured, km", "R изм, км", 3,
             f"IF(COUNT(n, silent_km) < 2, r_fit_km, IF(ISNUMBER(r_fit_km), "
             f"IF(r_fit_km > silent_km, {_HALFWAY}, r_fit_km), {_HALFWAY}))"),
    _given("r_calculated_km", "R calculated, km", "R расч, км", 3),
    *_result("delta_r_km", "ΔR, km", "ΔR, км", 3,
             'IF(COUNT(r_calculated_km, r_measured_km) = 2, r_calculated_km - r_measured_km, "")'),
    *_result("used", "Corrects the boundary", "Уточняет границу", 0,
             "IF(ISNUMBER(r_measured_km), IF(r_measured_km <= start.reach * MAX(zones.fitted_km), 1, 0), 0)"),
]  # fmt: skip

VISITS = [
    _AREA, _SQUARE, _PLACE, _STATION, *_LEVEL,
    _given("quality", "LBER and picture pass", "LBER и изображение в норме", 0),
    _worked("covered", "Covered", "Уровень не ниже порога", 0,
            "IF(no_signal = 1, 0, IF(ISNUMBER(e_norm_dbuv_m), "
            'IF(e_norm_dbuv_m < start.e_med, 0, IF(at_noise = 1, "?", 1)), "?"))'),
    _worked("served", "Served by this station", "Обслуживается этой станцией", 0,
            'IF(usable = 0, "", IF(OR(covered = 0, quality = 0), 0, '
            'IF(AND(covered = 1, quality = 1), 1, "?")))'),
    Column("counts", Text("Counts for its place", "Представляет место приема"), 0),
    *_result("place_served", "Place served", "Место обслуживается", 0,
             'IF(counts = 0, "", IF(MAX(visits.served) = 1, 1, '
             'IF(COUNT(visits.served) < SUM(visits.usable), "?", 0)))'),
]  # fmt: skip

SQUARES = [
    _AREA, _SQUARE,
    _worked("places", "Places", "Мест приема", 0, "SUM(visits.counts)"),
    _worked("passed", "Served", "Обслуживается", 0, "SUM(visits.place_served)"),
    _worked("failed", "Not served", "Не обслуживается", 0, "COUNT(visits.place_served) - passed"),
    *_result("served", "Square served", "Площадка обслуживается", 0,
             'IF(2 * passed > places, 1, IF(2 * failed >= places, 0, "?"))'),
]  # fmt: skip

AREAS = [
    _AREA,
    _worked("surveyed", "Squares surveyed", "Обследовано площадок", 0, "COUNT(squares.places)"),
    _worked("passed", "Served", "Обслуживается", 0, "SUM(squares.served)"),
    *_result("percent_served", "Coverage P, %", "Охват P, %", 2, "100 * passed / surveyed"),
]
