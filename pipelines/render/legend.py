"""What each kind of mark is called, on paper, in the web map and in the exports."""

from measure.text import Text

CALCULATED = Text("Calculated boundary", "Расчетная граница")
CORRECTED = Text("Boundary corrected by measurement", "Граница, скорректированная по измерениям")
UNMEASURED = Text(
    "Calculated boundary, not checked by measurement", "Расчетная граница, не проверенная измерениями"
)
SCATTER_BAND = Text(
    "{percent:g} % interval from the zones' scatter", "Интервал {percent:g} % по разбросу малых зон"
)
TOTAL_BAND = Text("Interval with the calibration uncertainty", "Интервал с учетом погрешности калибровки")
RADIAL = Text("Radial", "Направление")
MEASURED_RADIUS = Text("Measured radius", "Измеренный радиус")
SERVICE_AREA = Text("Service area", "Зона обслуживания")
ZONES = {
    "served": Text("Small zone covered and served", "Малая зона покрыта и обслуживается"),
    "failed": Text("Small zone covered, but not served", "Малая зона покрыта, но не обслуживается"),
    "unchecked": Text("Small zone covered; service not checked", "Малая зона покрыта; прием не проверен"),
    "served_only": Text("Small zone served, though not covered", "Малая зона обслуживается, хотя не покрыта"),
    "outside": Text("Small zone with a level below the threshold", "Малая зона с уровнем ниже порога"),
    "unknown": Text("Small zone with no verdict", "Малая зона без результата"),
}
PLACES = {
    True: Text("Place served", "Место приема обслуживается"),
    False: Text("Place not served", "Место приема не обслуживается"),
    None: Text("Place with no verdict", "Место приема без результата"),
}
SQUARES = {
    True: Text("Test square served", "Тестовая площадка обслуживается"),
    False: Text("Test square not served", "Тестовая площадка не обслуживается"),
    None: Text("Test square unknown or not surveyed", "Тестовая площадка без результата или не обследована"),
}
