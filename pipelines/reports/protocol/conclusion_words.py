"""The wording of a protocol's conclusion."""

from measure.text import Text

TITLE = Text("Conclusion", "Заключение")
SIMULATED = Text(
    "The data are simulated, and say nothing of real reception.",
    "Данные смоделированы и не характеризуют реальный прием.",
)

NETWORK = Text("The SFN as a whole", "ОЧС в целом")
PART_OF_NETWORK = Text(
    "The stations that have a calculated boundary, together", "Станции с расчетной границей вместе"
)
STATION = Text("Station {name}", "Станция {name}")
AREAS = Text(
    "the calculated coverage area is {calculated} km², and as corrected by measurement {corrected} km²; "
    "the difference is {change} km² ({percent} %)",
    "площадь зоны радиопокрытия по расчету {calculated} км², с поправкой по измерениям {corrected} км²; "
    "разность {change} км² ({percent} %)",
)
LOST = Text(
    "{lost} km² of the calculated area lie outside the corrected boundary",
    "вне скорректированной границы остается {lost} км² расчетной зоны",
)
NO_BOUNDARY = Text(
    "there is no calculated boundary, so the area is not determined",
    "расчетная граница не задана, поэтому площадь не определена",
)
NOT_CORRECTED = Text(
    "the calculated coverage area is {calculated} km²; measurement has neither confirmed nor corrected it",
    "площадь зоны радиопокрытия по расчету {calculated} км²; измерениями она не подтверждена и не уточнена",
)
SHORT = Text(
    "The measured radius is less than the calculated one on these radials: {radials}.",
    "Измеренный радиус меньше расчетного на направлениях: {radials}.",
)
SHORT_RADIAL = Text("{radial} ({azimuth:.1f}°) by {delta} km", "{radial} ({azimuth:.1f}°) — на {delta} км")
NOT_SHORT = Text(
    "No radius that was found is less than the calculated one.",
    "Ни один из найденных радиусов не меньше расчетного.",
)
NOT_SHORT_AS_ROUNDED = Text(
    "Within rounding to 0.1 km, no radius that was found is less than the calculated one; the areas follow "
    "from the unrounded radii.",
    "В пределах округления до 0,1 км ни один из найденных радиусов не меньше расчетного; площади вычислены "
    "по неокругленным радиусам.",
)
UNUSED = Text(
    "Radials that give no radius fit to correct the boundary: {radials}.",
    "Направления, не давшие пригодного для поправки радиуса: {radials}.",
)
CONTRADICTED = Text(
    "Radials whose zones contradict the radius: {radials}.",
    "Направления, где малые зоны противоречат радиусу: {radials}.",
)
CUT = Text(
    "Radials whose radius is cut where the signal ends: {radials}.",
    "Направления, где радиус ограничен пропаданием сигнала: {radials}.",
)
UNMEASURED = Text(
    "Over {degrees}° of the 360° the boundary is not measured, and stands as calculated.",
    "На протяжении {degrees}° из 360° граница не измерена и оставлена расчетной.",
)
PEOPLE = Text(
    "Inhabitants inside the calculated boundary: {calculated}; inside the corrected one: {corrected}; the "
    "difference is {change}. They are counted from {file}, as spread evenly over each settlement, whether or "
    "not reception there is shown.",
    "Жителей внутри расчетной границы: {calculated}; внутри скорректированной: {corrected}; разность "
    "{change}. Подсчет выполнен по данным {file} при равномерном расселении в пределах населенного пункта, "
    "независимо от того, подтвержден ли там прием.",
)
PEOPLE_CALCULATED = Text(
    "Inhabitants inside the calculated boundary, from {file}: {calculated}.",
    "Жителей внутри расчетной границы по данным {file}: {calculated}.",
)
ONLY_LISTED = Text(
    "Only the settlements of that file are counted, and nobody who lives outside them.",
    "Учтены только населенные пункты из этого файла; жители за их пределами в подсчет не вошли.",
)
ALL_COUNTED = Text(
    "The file gives a population for each of its settlements there.",
    "Численность указана в файле для всех его пунктов внутри границ.",
)
SERVICE_AREA = Text(
    "With the verdicts of the test squares, the service area is {service} km², against {corrected} km² "
    "inside "
    "the {boundary}.",
    "Площадь зоны обслуживания с учетом результатов по тестовым площадкам — {service} км² при {corrected} "
    "км² "
    "внутри {boundary}.",
)
CORRECTED_BOUNDARY = Text("corrected boundary", "скорректированной границы")
PROVISIONAL_BOUNDARY = Text("provisional boundary", "предварительной границы")
CALCULATED_BOUNDARY = Text(
    "calculated boundary, which is not measured", "расчетной границы, которая не измерена"
)
UNCOUNTED = Text(
    "Settlements there whose population is unknown, and is not counted: {count}.",
    "Не учтено населенных пунктов с неизвестной численностью: {count}.",
)

NOT_SURVEYED = Text("not surveyed", "обследование не проводилось")
SERVED_SQUARES = Text(
    "{served} of the {count} test squares surveyed are served, which is {percent} %",
    "обслуживается {served} из {count} обследованных тестовых площадок, охват {percent} %",
)
LEFT_SQUARES = Text("Squares not surveyed: {count}.", "Не обследовано площадок: {count}.")
POSSIBLE = Text(
    "With the squares that are not firm or not surveyed, the share may be {span} %.",
    "Возможные пределы охвата с учетом неподтвержденных и необследованных площадок: {span} %.",
)
INHABITANTS = Text(
    "Inhabitants: {count}; served, if they are spread evenly over the squares: {served}.",
    "Жителей: {count}; из них обслуживается при равномерном расселении по площадкам: {served}.",
)
FAILED_SQUARES = Text("Squares not served: {names}.", "Не обслуживаются площадки: {names}.")
UNKNOWN_SQUARES = Text("Squares with no verdict: {names}.", "Площадки без результата: {names}.")
WEAK_SQUARES = Text(
    "Squares whose verdict is not firm: {names}.", "Площадки с неподтвержденным результатом: {names}."
)
MARGINAL_SQUARES = Text(
    "Marginal squares, whose verdict would turn within the uncertainty of the levels: {names}.",
    "Площадки «на грани», результат которых меняется в пределах погрешности уровней: {names}.",
)
WITH_MARGINAL = Text(
    "The figures above leave that uncertainty out; with it the share may be {span} %.",
    "В приведенных выше значениях эта погрешность не учтена; с ней пределы охвата составляют {span} %.",
)

SPOT_CHECKS = Text(
    "Receiving places checked: {count}; served: {served}. The result holds for these places alone.",
    "Проверено мест приема: {count}; обслуживается: {served}. Результат относится только к этим местам.",
)
FAILED_PLACES = Text("Not served: {names}.", "Не обслуживаются: {names}.")
UNKNOWN_PLACES = Text("Unusable, or with no verdict: {names}.", "Непригодны или без результата: {names}.")

OWN_FIGURES = Text(
    "The result rests on figures that are not the Method's; item 5 names them.",
    "Результат получен при параметрах, отличных от Методики; они приведены в п. 5.",
)
UNNORMALISED = Text(
    "Some levels are not normalised for the type of channel.", "Часть уровней не нормирована по типу канала."
)
FINDINGS = Text("Findings on the measurements: {counts}.", "Замечания к измерениям: {counts}.")
FINDING_COUNTS = {
    "error": Text("errors, {count}", "ошибок — {count}"),
    "warning": Text("warnings, {count}", "предупреждений — {count}"),
}
