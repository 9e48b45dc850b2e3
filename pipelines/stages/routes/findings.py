"""What to bear in mind about a moving route. None of it belongs to the Method, so none cites a clause."""

from measure.findings import Check
from measure.text import Text

SPARSE = Check(
    "warning",
    "route_sparse",
    "",
    Text(
        "Route “{series}” (outside the Method): {percent:.0f} % of its measured road is sampled too "
        "sparsely to average out "
        "fading, with typically {typical:.0f} of the {wanted} samples needed in {window_m:.0f} m.",
        "Маршрут «{series}» (вне Методики): на {percent:.0f} % измеренной длины отсчеты слишком редки для "
        "усреднения "
        "замираний: обычно {typical:.0f} на {window_m:.0f} м при необходимых {wanted}.",
    ),
    Text(
        "Rely on the medians of segments and cells, or sample faster or drive more slowly.",
        "Опирайтесь на медианы по участкам и ячейкам либо измеряйте чаще или снизьте скорость.",
    ),
)
NEAR_NOISE = Check(
    "warning",
    "route_near_noise",
    "",
    Text(
        "On {percent:.0f} % of route “{series}” the sweeps may hold only the analyser's noise. Levels there "
        "are upper bounds, and can inflate the share above the threshold and the radii.",
        "На {percent:.0f} % маршрута «{series}» спектры могут содержать только шум анализатора. Уровни там — "
        "оценки сверху; доля выше порога и радиусы могут быть завышены.",
    ),
    Text(
        "Use a preamplifier or a better antenna.", "Используйте предусилитель или более эффективную антенну."
    ),
)
NO_LOCK = Check(
    "warning",
    "route_no_lock",
    "",
    Text(
        "On {km:.1f} km of route “{series}” ({percent:.0f} %) the receiver had no lock. That road counts as "
        "failed, and the medians and n describe only the rest.",
        "На {km:.1f} км маршрута «{series}» ({percent:.0f} %) приемник не имел захвата. Эти участки "
        "считаются "
        "участками без приема; медианы и n относятся только к остальным.",
    ),
    Text(
        "Check that the antenna was connected and the receiver tuned all the way.",
        "Проверьте, что антенна была подключена, а приемник настроен на всем пути.",
    ),
)
UNKNOWN = Check(
    "warning",
    "route_unknown",
    "",
    Text(
        "On {km:.1f} km of route “{series}” ({percent:.0f} %) no level was logged. That road stays in the "
        "length, and does not count as above the threshold.",
        "На {km:.1f} км маршрута «{series}» ({percent:.0f} %) уровень не записан. Эти участки входят в "
        "длину, "
        "но не в долю с уровнем не ниже порога.",
    ),
    Text(
        "Drive it again. If the log was stopped on purpose, lower `max_silence_s` in [route].",
        "Пройдите их заново. Если запись остановлена намеренно, уменьшите `max_silence_s` в [route].",
    ),
)
LONG_SILENCE = Check(
    "note",
    "route_long_silence",
    "",
    Text(
        "Gaps of over {gap_s} s in the log of “{series}”: {count}. The road driven in them is on no route.",
        "Перерывов более {gap_s} с в записи «{series}»: {count}. Пройденный за это время путь в маршрут не "
        "вошел.",
    ),
    Text(
        "To count it as unknown, raise `max_silence_s` in [route].",
        "Чтобы учесть его как участки без данных, увеличьте `max_silence_s` в [route].",
    ),
)
RELATIVE = Check(
    "note",
    "route_relative",
    "",
    Text(
        "Route “{series}” has relative levels, so it gives no share above the threshold and no radius.",
        "Уровни маршрута «{series}» относительные, поэтому доля выше порога и радиус не определяются.",
    ),
    Text(
        "For a field strength, map the column as a calibrated level, and give `level_offset_db` and the "
        "antenna factor.",
        "Чтобы получить напряженность поля, опишите столбец как калиброванный уровень, задайте "
        "`level_offset_db` и коэффициент калибровки антенны.",
    ),
)
NO_HEIGHT_CORRECTION = Check(
    "warning",
    "route_no_height_correction",
    "",
    Text(
        "Route levels are taken as measured at {height_m} m, but the threshold and the prediction hold at "
        "{reference_m} m. With no height correction, the share above the threshold and the radii come out "
        "too low.",
        "Уровни маршрута считаются измеренными на высоте {height_m} м, а порог и расчет относятся к "
        "{reference_m} м. Без поправки на высоту доля выше порога и радиусы занижены.",
    ),
    Text(
        'In [route], give `height_correction_db`: a number, or "rrc-04"; or correct `antenna_height_m`.',
        'Задайте в [route] `height_correction_db`: число или "rrc-04", либо исправьте `antenna_height_m`.',
    ),
)
CORRECTION_UNUSED = Check(
    "note",
    "route_correction_unused",
    "",
    Text(
        "The height correction was not applied: the antenna is at {height_m} m, and this signal's threshold "
        "holds at {reference_m} m.",
        "Поправка на высоту не введена: антенна на высоте {height_m} м, а порог этого сигнала относится к "
        "{reference_m} м.",
    ),
    Text("Check `antenna_height_m` in [route].", "Проверьте `antenna_height_m` в [route]."),
)
UNPLACED = Check(
    "warning",
    "route_unplaced",
    "",
    Text(
        "{count} samples of “{series}” lie outside the GNSS log or in its gaps of over {gap_s} s, and are on "
        "no route.",
        "Отсчетов «{series}» вне журнала ГНСС или в его перерывах более {gap_s} с: {count}; в маршрут они не "
        "вошли.",
    ),
    Text(
        "Check `timezone` and `clock_offset_s`, or raise `max_fix_gap_s` in [route].",
        "Проверьте `timezone` и `clock_offset_s` или увеличьте `max_fix_gap_s` в [route].",
    ),
)
FAR_ROUTE = Check(
    "warning",
    "route_far",
    "",
    Text(
        "Route “{series}” reaches {distance_km:.0f} km from its station.",
        "Маршрут «{series}» удаляется от станции на {distance_km:.0f} км.",
    ),
    Text(
        "Check the station's coordinates, and that latitude and longitude are not swapped.",
        "Проверьте координаты станции и не переставлены ли широта и долгота.",
    ),
)
NOT_COMPARED = Check(
    "note",
    "route_not_compared",
    "",
    Text(
        "The route was not compared with a prediction. {cause}", "Маршрут не сравнивался с расчетом. {cause}"
    ),
    Text("{mend}", "{mend}"),
)
