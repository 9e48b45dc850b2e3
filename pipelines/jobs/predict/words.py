"""The wording of `jobs/predict`, under the name of the module that gives it."""

from measure.text import Text

# maps.py
LEVEL_BELOW = Text("below {high} {unit}", "ниже {high} {unit}")
LEVEL_BETWEEN = Text("{low} to {high} {unit}", "от {low} до {high} {unit}")
LEVEL_ABOVE = Text("{low} {unit} and above", "{low} {unit} и выше")
NO_TERRAIN = Text("Not predicted: no terrain", "Не рассчитано: нет рельефа")
NO_SERVER = Text("No station reaches the threshold", "Ни одна станция не достигает порога")
BEST_SERVER = Text("Best server: {name}", "Лучшая станция: {name}")
BOUNDARY = Text(
    "Calculated boundary, {name} {level:.1f} dBµV/m", "Расчетная граница, {name} {level:.1f} дБ(мкВ/м)"
)
LOWER_BOUND = Text("The same, only a lower bound", "То же, лишь оценка снизу")
SETTLEMENT = Text("Settlement", "Населенный пункт")
FIELD_TITLE = Text("Predicted median field strength", "Расчетная медианная напряженность поля")
SUM_TITLE = Text("Predicted sum of the useful signals", "Расчетная сумма полезных сигналов")
MARGIN_TITLE = Text("Predicted protection margin", "Расчетный запас на защиту")
SERVERS_TITLE = Text("Predicted best server", "Расчетные зоны лучшей станции")

# predict.py
COUNTING = Text("Counting areas and people", "Подсчет площадей и населения")
WRITING = Text("Writing the rasters and maps", "Запись растров и карт")
LEFT_OVER = Text(
    "These files are from an earlier prediction and were not renewed: {names}",
    "Эти файлы остались от прежнего расчета и не обновлены: {names}",
)


# result.py
SIGNAL_HEADING = Text("Signal {id}: {description}", "Сигнал {id}: {description}")
STATION_HEADINGS = (
    Text("station", "станция"),
    Text("radius, km: least / median / most", "радиус, км: мин. / медиана / макс."),
    Text("within the boundary, km²", "внутри границы, км²"),
    Text("cells covered, km²", "покрытые ячейки, км²"),
    Text("best server, km²", "лучшая станция, км²"),
    Text("people covered", "жителей в покрытии"),
    Text("people, best server (DPSA)", "жителей в DPSA"),
)
RADII = Text(
    "{r_min_km:.1f} / {r_median_km:.1f} / {r_max_km:.1f}{mark}",
    "{r_min_km:.1f} / {r_median_km:.1f} / {r_max_km:.1f}{mark}",
)
RADII_CUT_SHORT = Text(" (in part a lower bound)", " (частично оценка снизу)")
AREA_SERVED = Text(
    "Served: {served_km2:.0f} km², in cells of {step} m.",
    "Обслуживается {served_km2:.0f} км², шаг растра {step} м.",
)
TWO_AREAS = Text(
    "The calculated boundary has one radius for each azimuth, and is what a survey corrects. The cells "
    "covered are all those that reach E_med: without the shadows inside that boundary, and with the patches "
    "beyond it.",
    "Расчетная граница — это один радиус на азимут; ее и корректируют измерения. Покрытые ячейки — все, где "
    "поле достигает E_med: без затенений внутри границы и с участками за ней.",
)
NOT_PREDICTED = Text(
    "Not predicted: {not_predicted_km2:.0f} km².", "Не рассчитано {not_predicted_km2:.0f} км²."
)
PEOPLE_SERVED = Text(
    "People served: {population_served:.0f} of {population:.0f}; {population_not_predicted:.0f} live where "
    "nothing is predicted.",
    "Обслуживается жителей: {population_served:.0f} из {population:.0f}; вне расчета проживает "
    "{population_not_predicted:.0f}.",
)
PEOPLE_NOT_COUNTED = Text(
    "To count people, give `settlements` under [prediction].",
    "Для подсчета населения задайте `settlements` в разделе [prediction].",
)
WRITTEN_TO = Text(
    "Maps, rasters and boundaries are in {folder}", "Карты, растры и границы записаны в {folder}"
)


# summary.py
LOCATIONS_IN_THRESHOLD = Text(
    "Fields are medians. {p.threshold_name} = {p.e_med_dbuv_m:.1f} dBµV/m holds for {p.location_percent} % "
    "of locations, with its location correction of {p.location_correction_db:.1f} dB.",
    "Поля медианные. {p.threshold_name} = {p.e_med_dbuv_m:.1f} дБ(мкВ/м) относится к {p.location_percent} "
    "% мест и включает поправку на местоположение {p.location_correction_db:.1f} дБ.",
)
LOCATIONS_IN_MODEL = Text(
    "Fields are medians. For each station alone, Longley-Rice's own allowance for {percent} % of locations "
    "replaces the {p.location_correction_db:.1f} dB in {p.threshold_name} = {p.e_med_dbuv_m:.1f} dBµV/m.",
    "Поля медианные. Для каждой станции в отдельности поправка {p.location_correction_db:.1f} дБ в "
    "{p.threshold_name} = {p.e_med_dbuv_m:.1f} дБ(мкВ/м) заменена запасом модели Лонгли — Райса для "
    "{percent} % мест.",
)
