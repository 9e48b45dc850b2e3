"""What would settle a condition, in words."""

from measure.text import Text

NO_BOUNDARY = Text(
    "Station {station} has no boundary. Give it a calculated one (`calculated_boundary`), or settings to "
    "predict one from, and process the session again.",
    "У станции {station} нет границы. Задайте расчетную границу (`calculated_boundary`) или параметры для "
    "расчета и повторите обработку.",
)
PROVISIONAL = Text(
    "Too few radials correct the boundary of station {station}. Measure radials near {azimuths}.",
    "Граница станции {station} предварительная. Измерьте направления около {azimuths}.",
)
UNUSED = Text(
    "Or finish radial {radial} of station {station}, which does not yet correct the boundary.",
    "Либо закончите направление {radial} станции {station}: оно пока не корректирует границу.",
)
NO_INTERVAL = Text(
    "Radial {radial} of station {station} has fewer than three levels, and so no interval. Add zones to it.",
    "На направлении {radial} станции {station} меньше трех уровней, поэтому интервала нет. Добавьте малые "
    "зоны.",
)
CONTRADICTS = Text(
    "Radial {radial} of station {station} does not correct the boundary, and its zones disagree with it. "
    "Measure it until it gives a radius within its zones.",
    "Направление {radial} станции {station} не корректирует границу, а его малые зоны ей противоречат. "
    "Продолжите измерения, пока радиус не окажется между малыми зонами.",
)
SQUARES = {
    "unsurveyed": Text(
        "In {area}, measure the squares that are left: {names}.",
        "На территории {area} обследуйте оставшиеся площадки: {names}.",
    ),
    "unknown": Text(
        "In {area}, these squares have no verdict; check LBER or the picture there: {names}.",
        "На территории {area} у этих площадок нет результата; проверьте на них LBER или изображение: "
        "{names}.",
    ),
    "too_few_places": Text(
        "In {area}, these squares need more places: {names}.",
        "На территории {area} на этих площадках нужны дополнительные места приема: {names}.",
    ),
    "retry_due": Text(
        "In {area}, measure these squares toward the network's other stations: {names}.",
        "На территории {area} измерьте эти площадки в направлении других станций сети: {names}.",
    ),
    "doubted": Text(
        "In {area}, these squares rest on a doubted value or on a lapsed verification: {names}.",
        "На территории {area} эти площадки опираются на сомнительное значение или на прибор без поверки: "
        "{names}.",
    ),
    "marginal": Text(
        "In {area}, the verdict of these squares would turn within the calibration uncertainty. Measure "
        "them with a better calibration: {names}.",
        "На территории {area} результат этих площадок может измениться в пределах погрешности калибровки. "
        "Измерьте их с меньшей погрешностью: {names}.",
    ),
}
DOUBTED = Text(
    "The survey of station {station} rests on a doubted value or on a lapsed verification. Mend or accept "
    "the value, or measure again with verified instruments.",
    "Обследование станции {station} опирается на сомнительное значение или на прибор без поверки. Исправьте "
    "или примите значение либо повторите измерения поверенными приборами.",
)
UNFINISHED = Text(
    "Finish these radials of station {station}; all beyond their last zones is open: {names}.",
    "Завершите эти направления станции {station}; все, что лежит за их последними малыми зонами, не "
    "определено: {names}.",
)
STRETCHES = {
    "short": Text(
        "These zones of station {station} need more places: {names}.",
        "В этих малых зонах станции {station} нужны дополнительные места приема: {names}.",
    ),
    "unknown": Text(
        "These zones of station {station} have no verdict; check LBER or the picture there: {names}.",
        "В этих малых зонах станции {station} нет результата; проверьте там LBER или изображение: {names}.",
    ),
    "failed": Text(
        "Reception failed or was jammed in these zones of station {station}. Survey their stretches by "
        "squares: {names}.",
        "В этих малых зонах станции {station} приема нет или действует помеха. Обследуйте их участки по "
        "площадкам: {names}.",
    ),
}
SPOTS = Text(
    "These zones or spot checks disagree with the boundary. Survey a square at each: {names}.",
    "Эти малые зоны или отдельные места расходятся с границей. Обследуйте площадку в каждом: {names}.",
)
CALIBRATION = Text(
    "Calibrate the chain to ±{wanted} dB (now ±{now} dB). If the levels stay as they are, the interval "
    "becomes {span} %, which decides.",
    "Откалибруйте тракт с погрешностью ±{wanted} дБ (сейчас ±{now} дБ). При тех же уровнях интервал станет "
    "{span} %, и этого достаточно для вывода.",
)
CALIBRATION_HELPS = Text(
    "A better calibration (now ±{now} dB) would help, but not decide alone: at ±{wanted} dB the interval is "
    "still {span} %.",
    "Более точная калибровка (сейчас ±{now} дБ) поможет, но ее одной мало: при ±{wanted} дБ интервал "
    "останется {span} %.",
)
RADIAL = Text(
    "Add zones on radial {radial} of station {station} ({azimuth:.0f}°) at {span} km. Its sector holds "
    "{points} points of the interval.",
    "Добавьте малые зоны на направлении {radial} станции {station} ({azimuth:.0f}°) на удалении {span} "
    "км. На "
    "его сектор приходится {points} п. п. интервала.",
)
THIS_SETTLEMENT = Text("Survey {name} by squares.", "Обследуйте пункт {name} по площадкам.")
THE_REST = Text(
    "Survey the rest of {name} by squares, and repeat any on which the sessions disagree.",
    "Обследуйте по площадкам остальную часть пункта {name} и повторите те, где сессии расходятся.",
)
SETTLEMENTS_TO_MEET = Text(
    "Survey these settlements by squares. If they are served as the boundary says, the condition is met: "
    "{names}.",
    "Обследуйте по площадкам эти пункты. Если граница в них подтвердится, условие выполнено: {names}.",
)
SETTLEMENTS_TO_FAIL = Text(
    "Survey these settlements by squares. If they are unserved as the boundary says, the condition is not "
    "met: {names}.",
    "Обследуйте по площадкам эти пункты. Если граница в них подтвердится, условие не выполнено: {names}.",
)
ANY_SQUARES = Text(
    "Survey by squares the land that the map shows as undecided.",
    "Обследуйте по площадкам участки, показанные на карте как неопределенные.",
)
NO_FIGURE = Text("Fill in the population of {names}.", "Укажите численность населения: {names}.")
NO_CELLS = Text(
    "Give a raster that covers the territory. If nobody lives in its empty cells, have them counted as zero "
    "(`nodata_is_zero`).",
    "Укажите растр на всю территорию. Если в его пустых ячейках нет жителей, примите их за ноль "
    "(`nodata_is_zero`).",
)
