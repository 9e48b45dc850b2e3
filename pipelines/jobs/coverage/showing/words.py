"""The wording of the measured map's document and layers."""

from measure.text import Text

TITLE = Text("Measured coverage map", "Карта охвата по измерениям")
STAMP = Text("OUTSIDE THE METHOD", "ВНЕ МЕТОДИКИ")
NO_PROTOCOL = Text("It is not a protocol.", "Она не является протоколом.")
LAYER = Text("{title} (measured map, outside the Method)", "{title} (карта по измерениям, вне Методики)")
ANSWER = Text("Coverage", "Охват")
ANSWER_HEADINGS = (
    Text("Quantity", "Величина"),
    Text("Estimate", "Оценка"),
    Text("90 % interval", "Интервал 90 %"),
)
MAP_AREA = Text("Area covered on the map, km²", "Площадь охвата по карте, км²")
METHOD_AREA = Text("Area inside the Method's boundary, km²", "Площадь внутри границы по Методике, км²")
PEOPLE = Text("People covered on the map, of {total:.0f}", "Охвачено жителей по карте, из {total:.0f}")
PEOPLE_PERCENT = Text("People covered on the map, %", "Охвачено жителей по карте, %")
PERCENT_RANGE = Text("{low:.1f}–{high:.1f}", "{low:.1f}–{high:.1f}")
COVERED_MEANS = Text(
    "A place is covered where the local median field reaches {threshold:.1f} dB(µV/m){network}. "
    "The map spans {total:.0f} km² in cells of {step:g} m.",
    "Место охвачено, если локальная медиана напряженности поля не ниже {threshold:.1f} дБ(мкВ/м){network}. "
    "Карта занимает {total:.0f} км² с шагом {step:g} м.",
)
IN_NETWORK = Text(" and the network's own interference allows", " и это допускают собственные помехи сети")
NO_COVERAGE = Text(
    "The levels are relative, so the map gives the field's shape and no coverage.",
    "Уровни относительные, поэтому карта показывает только форму поля, но не охват.",
)
MORE_ALIKE = Text("More findings of this kind: {count}.", "Еще таких замечаний: {count}.")
NO_BOUNDARY = Text(
    "There is no boundary by the Method to compare the map with.",
    "Границы по Методике, с которой можно сравнить карту, нет.",
)
PROBABILITY = Text("Probability of coverage", "Вероятность охвата")
FIELD = Text("Field strength", "Напряженность поля")
DEVIATION = Text("Standard deviation of the field", "СКО напряженности поля")
DISAGREEMENT = Text("Disagreement with the Method's boundary", "Расхождение с границей по Методике")
FIELD_CAPTION = Text(
    "The local median field at the receiving height; in a network, the sum of the useful signals.",
    "Локальная медиана напряженности поля на высоте приема; в сети — сумма полезных сигналов.",
)
DEVIATION_CAPTION = Text(
    "How far the true field may be from the mapped one: a standard deviation, with the calibration's error.",
    "Насколько истинное поле может отличаться от карты: СКО с учетом погрешности калибровки.",
)
PROBABILITY_CAPTION = Text(
    "The probability that a place is covered.", "Вероятность того, что место охвачено."
)
DISAGREEMENT_CAPTION = Text(
    "Land that only one of the two calls covered. Patches of under nine cells are counted, but not drawn.",
    "Территория, охваченная только по одной из двух оценок. Участки меньше девяти ячеек учтены, но не "
    "показаны.",
)
FIELD_UNIT, DB, PERCENT = Text("dB(µV/m)", "дБ(мкВ/м)"), Text("dB", "дБ"), Text("%", "%")
BELOW = Text("under {high:g} {unit}", "менее {high:g} {unit}")
BETWEEN = Text("{low:g} to {high:g} {unit}", "от {low:g} до {high:g} {unit}")
ABOVE = Text("{low:g} {unit} or more", "{low:g} {unit} и более")
EDGE = Text("Edge of the mapped land", "Край территории карты")
METHOD_BOUNDARY = Text("The Method's boundary", "Граница по Методике")
PLACE = Text("Measured place", "Место измерения")
BOUND = Text("Only an upper bound, such as no signal", "Только оценка сверху, например нет сигнала")
ROUTE = Text("Point of a route", "Точка маршрута")
PATCH_HEADINGS = (Text("Land", "Территория"), Text("Area, km²", "Площадь, км²"))
AGREED = Text("Inside the boundary, and covered on the map", "Внутри границы, охват по карте есть")
SURELY_MEANS = Text(
    "“Surely” is a probability of 95 % or more, and “likely” one of 50 to 95 %. Only mapped land is counted.",
    "«Уверенно» — вероятность не менее 95 %, «скорее» — от 50 до 95 %. Учтена только территория карты.",
)
SETTLEMENTS = Text("Settlements", "Населенные пункты")
SETTLEMENT_HEADINGS = (
    Text("Settlement", "Населенный пункт"),
    Text("People", "Жителей"),
    Text("Probability of coverage, %", "Вероятность охвата, %"),
    Text("Share covered, 90 % interval, %", "Доля охвата, интервал 90 %, %"),
    Text(
        "Probability that {percent:g} % or more is covered, %", "Вероятность охвата не менее {percent:g} %, %"
    ),
)
UNMAPPED = Text("Beyond the terrain, %", "Вне данных о рельефе, %")
SETTLEMENTS_NOTE = Text(
    "The least covered come first. The probability of coverage is the mean over the settlement's mapped "
    "land.",
    "Сначала идут наименее охваченные. Вероятность охвата усреднена по той части пункта, что есть на карте.",
)
LEARNT = Text("What the measurements say of the prediction", "Поправки к расчету по измерениям")
LEARNT_NOTE = Text(
    "Each figure is followed by its standard deviation. The offset and the slope are added to the "
    "prediction. "
    "A share of 1 means that the predicted diffraction loss is all real, and 0 that none of it is.",
    "После каждого значения указано его СКО. Сдвиг и наклон прибавляются к расчету. Доля 1 означает, что "
    "расчетные потери на дифракцию подтвердились полностью, а 0 — что их нет.",
)
ERROR = Text("The map's own error", "Собственная ошибка карты")
MEASURED_AXIS = Text("Measured, {unit}", "Измерено, {unit}")
FORETOLD_AXIS = Text("Predicted, {unit}", "Предсказано, {unit}")
BY_MAP = Text("The map, made without the place's block", "Карта, построенная без блока этого места")
BY_PREDICTION = Text("The uncorrected prediction", "Расчет без поправок")
ERROR_CAPTION = Text(
    "Measured against predicted levels. On the line they are equal. Upper bounds are not shown.",
    "Измеренные и предсказанные уровни. На линии они равны. Оценки сверху не показаны.",
)
BASIS = Text("What the map rests on", "На чем основана карта")
LIMITS_TITLE = Text("Limits", "Ограничения")
LIMITS = (
    Text(
        "The map judges the level of the field alone. Reception can fail where the level is enough.",
        "Карта оценивает только уровень поля. При достаточном уровне приема может не быть.",
    ),
    Text(
        "Far from the measurements it is the corrected prediction. Its error is checked only where there are "
        "measurements, and may be larger on ground of another kind.",
        "Вдали от измерений карта — это расчет с поправками. Ее ошибка проверена только там, где есть "
        "измерения, и на местности другого типа может быть больше.",
    ),
    Text(
        "The intervals allow for the stated calibration uncertainty. Leaving measurements out cannot reveal "
        "an error that all of them share.",
        "Интервалы учитывают заявленную погрешность калибровки. Исключение измерений не выявляет ошибку, "
        "общую для всех.",
    ),
    Text(
        "The field is a local median at the time of the survey. A single antenna can get more or less.",
        "Поле — это локальная медиана на время измерений. На отдельной антенне уровень бывает выше или ниже.",
    ),
)
GENERALISED = Text(
    "The layers of probability, field and deviation show means over cells of {step:g} m. The figures come "
    "from the full rasters.",
    "Слои вероятности, поля и СКО показывают средние по ячейкам {step:g} м. Числа получены по полным "
    "растрам.",
)
