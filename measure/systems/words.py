"""The wording of `systems`, under the name of the module that gives it."""

from measure.findings import Check
from measure.terms import DB, DBW
from measure.text import Text

# budget.py
FLUX = Text("dB(W/m²)", "дБ(Вт/м²)")
FIELD_UNIT = Text("dB(µV/m)", "дБ(мкВ/м)")
TERMS = {
    "frequency_mhz": ("f", Text("centre frequency", "центральная частота"), Text("MHz", "МГц")),
    "bandwidth_mhz": ("B", Text("noise bandwidth", "шумовая полоса приемника"), Text("MHz", "МГц")),
    "noise_figure_db": ("F", Text("receiver noise figure", "шум-фактор приемника"), DB),
    "noise_power_dbw": ("P_n", Text("noise power at the input", "мощность шума на входе"), DBW),
    "cn_db": ("C/N", Text("required carrier-to-noise ratio", "требуемое отношение несущая/шум"), DB),
    "min_power_dbw": ("P_s,min", Text("minimum signal power", "минимальная мощность сигнала"), DBW),
    "antenna_gain_db": (
        "G_D",
        Text("antenna gain over a dipole", "усиление антенны относительно диполя"),
        DB,
    ),
    "aperture_dbm2": (
        "A_a",
        Text("effective aperture", "эффективный раскрыв антенны"),
        Text("dB(m²)", "дБ(м²)"),
    ),
    "feeder_loss_db": ("L_f", Text("feeder loss", "потери в фидере"), DB),
    "min_flux_dbw_m2": (
        "φ_min",
        Text("minimum power flux density", "минимальная плотность потока мощности"),
        FLUX,
    ),
    "e_min_dbuv_m": ("E_min", Text("minimum field strength", "минимальная напряженность поля"), FIELD_UNIT),
    "man_made_noise_db": ("P_mmn", Text("allowance for man-made noise", "поправка на промышленный шум"), DB),
    "height_loss_db": ("L_h", Text("height loss, 10 m to 1.5 m", "потери при снижении с 10 до 1,5 м"), DB),
    "building_loss_db": ("L_b", Text("building penetration loss", "потери при проникновении в здание"), DB),
    "location_correction_db": (
        "C_l",
        Text("location correction", "поправочный коэффициент местоположений"),
        DB,
    ),
    "median_flux_dbw_m2": (
        "φ_med",
        Text("minimum median flux density", "минимальная медианная плотность потока"),
        FLUX,
    ),
    "reference_dbuv_m": ("E_med,ref", Text("at the reference frequency", "на эталонной частоте"), FIELD_UNIT),
    "frequency_correction_db": ("Corr", Text("frequency correction", "поправка на частоту"), DB),
    "e_med_dbuv_m": (
        "E_med",
        Text("minimum median field strength", "минимальная медианная напряженность поля"),
        FIELD_UNIT,
    ),
}

# dvbt2.py
CHECK_MODE = Text(
    "Check the mode against the transmitter or the receiver's L1 signalling.",
    "Сверьте режим с настройками передатчика или с сигнализацией L1 в приемнике.",
)
FORBIDDEN_MODE = Check(
    "warning",
    "forbidden_mode",
    "EN 302 755",
    Text(
        "The DVB-T2 standard does not allow {value} with {mode}. It allows: {allowed}.",
        "Стандарт DVB-T2 не допускает {value} в режиме {mode}. Допустимы: {allowed}.",
    ),
    CHECK_MODE,
)
OUTSIDE_BANDS = Check(
    "warning",
    "outside_method_bands",
    "§1",
    Text(
        "The channel at {frequency_mhz} MHz does not lie within the Method's bands, 174–230 and 470–790 MHz.",
        "Канал с частотой {frequency_mhz} МГц выходит за полосы Методики 174–230 и 470–790 МГц.",
    ),
    Text(
        "Check the centre frequency. The threshold uses the terms of the nearest band.",
        "Проверьте центральную частоту. Порог рассчитан по данным ближайшего диапазона.",
    ),
)
NOT_FIXED = Check(
    "warning",
    "reception_outside_method",
    "§1",
    Text(
        "The Method covers fixed reception only. This threshold joins its Rayleigh C/N to the receiving "
        "installation of RRC-04 §3.3, allows nothing for Doppler shift, and takes no C_σ.",
        "Методика относится только к фиксированному приему. Этот порог получен из ее C/N для канала Рэлея "
        "и приемной установки по п. 3.3 РКР-04, без учета эффекта Доплера и без поправки C_σ.",
    ),
    Text("Do not cite it as the Method's E_med.", "Не приводите его как E_med по Методике."),
)
CORRECTED_CN = Check(
    "note",
    "corrected_cn",
    "App. 2 §3",
    Text(
        "The Method prints 11.5 dB for this mode, below its Gauss value; 12.5 dB is used (ruling R3).",
        "В Методике для этого режима напечатано 11,5 дБ, что ниже значения для канала Гаусса; "
        "принято 12,5 дБ (решение R3).",
    ),
    Text("Set cn_db to use another figure.", "Другое значение можно задать параметром cn_db."),
)
