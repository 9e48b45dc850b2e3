"""What an engineer calls each setting and column, for documents, which name no key."""

from measure.text import Text

# key | English | Russian. The unit follows from the key's ending.
_NAMES = """
span_min_mhz | least span | наименьшая полоса обзора
span_max_mhz | greatest span | наибольшая полоса обзора
rbw_min_khz | least resolution bandwidth | наименьшая полоса пропускания
rbw_max_khz | greatest resolution bandwidth | наибольшая полоса пропускания
vbw_min_khz | least video bandwidth | наименьшая полоса видеофильтра
vbw_max_khz | greatest video bandwidth | наибольшая полоса видеофильтра
sweep_time_s | sweep time | время развертки
gauss_max_sigma_db | greatest σ of a Gauss channel | наибольшее σ канала Гаусса
rice_max_sigma_db | greatest σ of a Rice channel | наибольшее σ канала Райса
sigma_warning_db | greatest plausible σ of the spectrum | наибольшее правдоподобное σ спектра
noise_margin_db | margin over the noise floor | запас над собственными шумами
min_shoulder_db | least shoulder of the spectrum | наименьший перепад на краях спектра
max_off_centre_khz | allowed offset of the centre frequency | допустимое смещение центральной частоты
min_points_level | fewest trace points for a level | наименьшее число точек спектра для уровня
min_points_sigma | fewest trace points for σ | наименьшее число точек спектра для σ
max_missing_percent | allowed share of missing trace points | допустимая доля пропущенных точек спектра
sweeps_per_place | sweeps at a place | число замеров в месте приема
window_s | measuring time at a place | время измерения в месте приема
max_arrival_error_deg | allowed deviation of the arrival azimuth | допустимое отклонение азимута прихода
interference_margin_db | required margin over interference | требуемое превышение над помехой
lber_limit | LBER limit | предел LBER
test_receivers | number of test receivers | число тестовых приемников
antenna_height_m | antenna height | высота антенны
rooftop_height_m | antenna height above a roof | высота антенны над крышей
height_tolerance_m | tolerance of the antenna height | допуск по высоте антенны
sfn_margin_db | required margin over the other stations | требуемое превышение над другими станциями
max_place_drift_m | allowed drift of a place's position | допустимый уход координат места приема
max_distance_km | greatest distance to a station | наибольшее расстояние до станции
places_per_zone | places in a small zone | число мест приема в малой зоне
steady_places | places in a zone with a steady level | число мест приема при устойчивом уровне
steady_span_db | spread of a steady level | разброс устойчивого уровня
max_zone_spread_m | size of a small zone | размер малой зоны
places_per_square | places in a test square | число мест приема на площадке
square_size_m | side of a test square | сторона тестовой площадки
square_margin_db | margin at which one place serves a square | запас для площадки с одним местом приема
min_radials | fewest radials | наименьшее число направлений
max_radials | most radials | наибольшее число направлений
min_radial_gap_deg | least angle between radials | наименьший угол между направлениями
max_radial_gap_deg | greatest angle between radials | наибольший угол между направлениями
max_zone_off_radial_deg | allowed offset of a zone from its radial | допустимый уход зоны от направления
min_zones | fewest zones on a radial | наименьшее число малых зон на направлении
min_zone_step_km | least step between zones | наименьший шаг малых зон
max_zone_step_km | greatest step between zones | наибольший шаг малых зон
span_from | start of the zones as a share of the radius | начало участка измерений в долях радиуса
span_to | end of the zones as a share of the radius | конец участка измерений в долях радиуса
span_tolerance | tolerance of the zones' stretch | допуск на границы участка измерений
min_exponent | least exponent n | наименьший показатель n
max_exponent | greatest exponent n | наибольший показатель n
max_extrapolation | allowed factor of extrapolation | допустимая кратность экстраполяции
first_zone_power_db | allowed deviation of e.r.p. at the first zone | допустимое отклонение ЭИМ в первой зоне
contradiction_db | deviation that contradicts a radius | отклонение уровня, противоречащее радиусу
stop_rule | rule that ends a radial | условие окончания направления
false_alarm_percent | rate of false doubts | вероятность ложного сомнения
min_outlier_db | least deviation of an outlier | наименьшее отклонение выпадающего значения
free_space_excess_db | allowed excess over free space | допустимое превышение поля свободного пространства
max_erp_dbw | greatest plausible e.r.p. | наибольшая правдоподобная ЭИМ
max_place_apart_km | allowed distance of a place from its group | допустимое удаление места от своей группы
max_zone_astray_km | allowed stray of a small zone | допустимое удаление малой зоны
max_logs_apart_m | allowed disagreement of positions | допустимое расхождение координат
min_spike_ratio | least ratio of a spike in a boundary | наименьшая кратность выброса границы
min_antenna_factor_db | least plausible antenna factor | наименьший правдоподобный антенный коэффициент
max_antenna_factor_db | greatest plausible antenna factor | наибольший правдоподобный антенный коэффициент
max_real_cable_loss_db | greatest plausible cable loss | наибольшие правдоподобные потери в кабеле
max_preamp_gain_db | greatest plausible preamplifier gain | наибольшее правдоподобное предусиление
min_uncertainty_db | least plausible uncertainty | наименьшая правдоподобная погрешность
max_uncertainty_db | greatest plausible uncertainty | наибольшая правдоподобная погрешность
min_noise_floor_dbuv | least plausible noise floor | наименьший правдоподобный уровень шумов
max_noise_floor_dbuv | greatest plausible noise floor | наибольший правдоподобный уровень шумов
min_impedance_ohm | least plausible impedance | наименьшее правдоподобное сопротивление
max_impedance_ohm | greatest plausible impedance | наибольшее правдоподобное сопротивление
min_noise_bandwidth_factor | least noise bandwidth factor | наименьший коэффициент шумовой полосы
max_noise_bandwidth_factor | greatest noise bandwidth factor | наибольший коэффициент шумовой полосы
confidence_percent | confidence level | доверительная вероятность
unnormalised_sigma_db | error of a level that is not normalised | погрешность ненормированного уровня
max_cable_loss_iii_db | allowed cable loss in band III | допустимые потери в кабеле в диапазоне III
max_cable_loss_iv_db | allowed cable loss in band IV | допустимые потери в кабеле в диапазоне IV
max_cable_loss_v_db | allowed cable loss in band V | допустимые потери в кабеле в диапазоне V
min_antenna_gain_iii_dbd | least antenna gain in band III | наименьшее усиление антенны в диапазоне III
min_antenna_gain_iv_dbd | least antenna gain in band IV | наименьшее усиление антенны в диапазоне IV
min_antenna_gain_v_dbd | least antenna gain in band V | наименьшее усиление антенны в диапазоне V
min_antenna_beamwidth_deg | least beamwidth | наименьшая ширина главного лепестка
max_antenna_beamwidth_deg | greatest beamwidth | наибольшая ширина главного лепестка
min_front_to_back_iii_db | least front-to-back ratio in band III | наименьший КЗД в диапазоне III
min_front_to_back_iv_v_db | least front-to-back ratio in bands IV, V | наименьший КЗД в диапазонах IV, V
max_antenna_vswr | greatest VSWR | наибольший КСВН
cn_db | required C/N | требуемое отношение C/N
noise_figure_db | receiver's noise figure | коэффициент шума приемника
antenna_gain_db | receiving antenna's gain | усиление приемной антенны
feeder_loss_db | feeder loss | потери в фидере
system | broadcasting standard | стандарт вещания
channel | channel | канал
frequency_mhz | frequency | частота
bandwidth_mhz | channel width | ширина канала
reception | kind of reception | вид приема
rpc | reference planning configuration | эталонная конфигурация планирования
modulation | modulation | модуляция
code_rate | code rate | скорость кода
pilot_pattern | pilot pattern | схема пилот-сигналов
fft | FFT size | размерность БПФ
extended | extended carrier mode | расширенный режим несущих
ldpc_bits | LDPC block length | длина блока LDPC
guard_interval | guard interval | защитный интервал
location_percent | percentage of locations | процент мест приема
erp_dbw | e.r.p. | ЭИМ
erp_kw | e.r.p. | ЭИМ
polarisation | polarisation | поляризация
lat | latitude | широта
lon | longitude | долгота
receiving_antenna | receiving antenna | приемная антенна
antenna_factor | antenna factor | антенный коэффициент
cable_loss | cable loss | потери в кабеле
preamp_gain_db | preamplifier gain | усиление предусилителя
uncertainty_db | calibration uncertainty | погрешность калибровки
noise_floor_dbuv | noise floor | уровень собственных шумов
impedance_ohm | input impedance | входное сопротивление
noise_bandwidth_factor | noise bandwidth factor | коэффициент шумовой полосы
declination_deg | magnetic declination | магнитное склонение
trace_unit | unit of the trace | единица уровня спектра
rbw_hz | resolution bandwidth | полоса пропускания
bin_width_hz | step of the trace | шаг спектра по частоте
calibration_offset_db | calibration offset | калибровочная поправка
transducer_includes | what the analyser's correction includes | состав поправки анализатора
field_dbuv_m | field strength | напряженность поля
level_dbuv | input level | уровень на входе
level_dbm | input level | уровень на входе
e_norm_dbuv_m | normalised field strength | нормированная напряженность поля
sigma_sp_db | σ of the spectrum | σ спектра
lber | LBER | LBER
mer_db | MER | MER
traces | the spectra named | спектры
start | time of the measurement | время измерения
compass_deg | compass reading | азимут по компасу
arrival_azimuth_deg | azimuth of arrival | азимут прихода сигнала
height_m | antenna height | высота антенны
no_signal | no signal | нет сигнала
"""
SETTING_NAMES = {
    key: Text(en, ru) for key, en, ru in (line.split(" | ") for line in _NAMES.strip().splitlines())
}
_UNITS = {
    "mhz": Text(" MHz", " МГц"),
    "khz": Text(" kHz", " кГц"),
    "hz": Text(" Hz", " Гц"),
    "s": Text(" s", " с"),
    "db": Text(" dB", " дБ"),
    "dbd": Text(" dBd", " дБд"),
    "dbw": Text(" dBW", " дБВт"),
    "dbuv": Text(" dBµV", " дБмкВ"),
    "kw": Text(" kW", " кВт"),
    "m": Text(" m", " м"),
    "km": Text(" km", " км"),
    "deg": Text("°", "°"),
    "ohm": Text(" Ω", " Ом"),
    "percent": Text(" %", " %"),
}
VALUE_NAMES = {
    "as-printed": Text("as printed", "как напечатано"),
    "corrected": Text("with the sign corrected", "с исправленным знаком"),
}
"""The settings' values that are words."""


def unit_of(key: str) -> Text:
    """What follows a value of this setting, with its space; empty for a count or a ratio."""
    none = Text("", "")
    return none if key.endswith("dbuv_m") else _UNITS.get(key.rpartition("_")[2], none)
