"""The wording of `coverage`."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

COUNTING = Text("Counting land and people", "Подсчет площади и населения")
WRITING = Text("Writing the map", "Запись карты")
PROVISIONAL = Text(
    "Provisional: some measurements are in doubt.", "Предварительно: часть измерений вызывает сомнение."
)
STARTS_FROM = Text("The map starts from: {model}.", "Исходный расчет для карты: {model}.")
RESTS_ON = Text(
    "Places: {places}; route points: {route_points}; of them only upper bounds: {bounds}.",
    "Мест: {places}; точек маршрута: {route_points}; из них только с оценкой сверху: {bounds}.",
)
LEARNT_HEADINGS = (
    Text("Station", "Станция"),
    Text("Measurements", "Измерений"),
    Text("Offset, dB", "Сдвиг, дБ"),
    Text("Slope, dB a decade", "Наклон, дБ на декаду"),
    Text("Real share of diffraction", "Доля потерь на дифракцию"),
)
OFFSET = Text("{mean:+.1f} ± {sd:.1f} at {km:.1f} km", "{mean:+.1f} ± {sd:.1f} на {km:.1f} км")
SLOPE = Text("{mean:+.1f} ± {sd:.1f}", "{mean:+.1f} ± {sd:.1f}")
SHARE = Text("{mean:.2f} ± {sd:.2f}", "{mean:.2f} ± {sd:.2f}")
RANGE = Text("{low:.0f}–{high:.0f}", "{low:.0f}–{high:.0f}")
CHECKED = Text(
    "With each of {blocks} blocks of {block_km:g} km left out in turn, the map's r.m.s. error is "
    "{rmse_db:.1f} dB, "
    "and its 90 % intervals hold {held_percent:.0f} % of the levels.",
    "При поочередном исключении блоков по {block_km:g} км (всего {blocks}) среднеквадратическая ошибка карты "
    "равна {rmse_db:.1f} дБ, а в ее 90-процентные интервалы попадает {held_percent:.0f} % уровней.",
)
PREDICTION_ERROR = Text(
    "The uncorrected prediction's r.m.s. error is {rmse:.1f} dB.",
    "Среднеквадратическая ошибка расчета без поправок равна {rmse:.1f} дБ.",
)
NOT_CHECKED = Text(
    "The measurements are too few or too close together to check the map's error.",
    "Измерений слишком мало или они слишком близки, чтобы проверить ошибку карты.",
)
AREA = Text(
    "Covered: {covered:.0f} km² (90 % interval {covered_low:.0f}–{covered_high:.0f}) of {total:.0f} km² "
    "mapped in "
    "cells of {step:g} m.",
    "Охвачено {covered:.0f} км² (90-процентный интервал {covered_low:.0f}–{covered_high:.0f}) из "
    "{total:.0f} км² "
    "карты с шагом {step:g} м.",
)
PEOPLE = Text(
    "People covered: {covered:.0f} of {total:.0f}, or {percent:.1f} % "
    "({percent_low:.1f}–{percent_high:.1f}).",
    "Охвачено жителей: {covered:.0f} из {total:.0f}, или {percent:.1f} % "
    "({percent_low:.1f}–{percent_high:.1f}).",
)
PEOPLE_UNKNOWN = Text(
    "People beyond the terrain, who count only in the upper end: {unknown:.0f}.",
    "Жителей за пределами данных о рельефе (учтены только в верхней границе): {unknown:.0f}.",
)
AGAINST_BOUNDARY = Text(
    "Of {boundary_km2:.0f} km² inside the Method's boundary, the map finds {boundary_only_km2:.0f} km² not "
    "covered "
    "({boundary_only_sure_km2:.0f} surely). Outside it, the map finds {map_only_km2:.0f} km² covered "
    "({map_only_sure_km2:.0f} surely).",
    "Из {boundary_km2:.0f} км² внутри границы по Методике карта показывает без охвата "
    "{boundary_only_km2:.0f} км² "
    "(уверенно — {boundary_only_sure_km2:.0f}). Вне границы она показывает охват на {map_only_km2:.0f} км² "
    "(уверенно — {map_only_sure_km2:.0f}).",
)
_PROBABILITY = Text("Probability", "Вероятность")
SETTLEMENT_HEADINGS = (
    Text("Settlement", "Населенный пункт"),
    Text("People", "Жителей"),
    _PROBABILITY,
    Text("Covered, %", "Охват, %"),
)
MORE_SETTLEMENTS = Text(
    "The other settlements ({count}) are in settlements.csv.",
    "Остальные пункты ({count}) — в файле settlements.csv.",
)
POINT_HEADINGS = (
    Text("Place", "Место"),
    Text("Signal", "Сигнал"),
    Text("Field, dBµV/m", "Поле, дБ(мкВ/м)"),
    Text("Spread, dB", "Разброс, дБ"),
    _PROBABILITY,
)
DISAGREEMENT = Text("The map against the Method's boundary", "Расхождение карты с границей по Методике")
PATCHES = {
    ("boundary_only", True): Text(
        "Inside the boundary, surely not covered", "Внутри границы, охвата уверенно нет"
    ),
    ("boundary_only", False): Text(
        "Inside the boundary, likely not covered", "Внутри границы, охвата скорее нет"
    ),
    ("map_only", True): Text("Outside the boundary, surely covered", "Вне границы, охват уверенно есть"),
    ("map_only", False): Text("Outside the boundary, likely covered", "Вне границы, охват скорее есть"),
}
OR_TABLE = Text(
    ", or give a table with {option.measurements}", " или задайте таблицу через {option.measurements}"
)
NOTHING_MEASURED = Refusal(
    Text("There is no usable measurement to map.", "Нет пригодных измерений для построения карты."),
    Text(
        "Measure some places{or_table}. {command.predict} needs none.",
        "Выполните измерения{or_table}. Для {command.predict} они не нужны.",
    ),
)
NO_POSITION = Refusal(
    Text("This row has no latitude or no longitude.", "В этой строке нет широты или долготы."),
    Text("Fill in both, or remove the row.", "Заполните обе ячейки или удалите строку."),
)
SIGNAL_UNMEASURED = Check(
    "warning",
    "map_signal_unmeasured",
    "",
    Text(
        "Signal {id} has no usable measurement, and so no map.",
        "Для сигнала {id} нет пригодных измерений и карты.",
    ),
    Text("Measure it too.", "Выполните измерения и для него."),
)
POINTS_UNMAPPED = Check(
    "warning",
    "map_points_unmapped",
    "",
    Text("Points that have no field on the map: {count}.", "Точек, для которых на карте нет поля: {count}."),
    Text(
        "They lie beyond the terrain, or their signal or station is not mapped.",
        "Они лежат за пределами данных о рельефе, либо для их сигнала или станции карта не построена.",
    ),
)
OPEN_RIM = Check(
    "warning",
    "map_open_rim",
    "",
    Text(
        "About {percent:.0f} % of the map's edge is covered, so the whole covered area is larger than the "
        "one given.",
        "Охвачено около {percent:.0f} % края карты, поэтому вся площадь охвата больше указанной.",
    ),
    Text("Raise `radius_km`, or add terrain.", "Увеличьте `radius_km` или добавьте рельеф."),
)
WRITTEN_TO = Text(
    "The map's rasters and tables are in {folder}", "Растры и таблицы карты записаны в {folder}"
)
