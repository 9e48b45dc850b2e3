"""The wording of the checks of ruling R22."""

from measure.findings import Check
from measure.text import Text

CELLS = Text("{file}, {cells}, {columns}", "{file}, {cells}, {columns}")

RADIUS_EFFECT = Text(
    "The radius of radial {radial} is {now} with this, and {without} without.",
    "Радиус по направлению {radial} с этими данными: {now}, без них: {without}.",
)
KILOMETRES = Text("{km:.1f} km", "{km:.1f} км")
NO_RADIUS = Text("not found", "не определен")
TURNS = Text("It turns the radial by {turn_deg:.0f}°.", "Азимут направления меняется на {turn_deg:.0f}°.")
SQUARE_EFFECT = Text(
    "Square {square} is {now} with this, and {without} without.",
    "Площадка {square} с этими данными: {now}, без них: {without}.",
)
SQUARE_VERDICTS = {
    True: Text("served", "обслуживается"),
    False: Text("not served", "не обслуживается"),
    None: Text("undecided", "не определена"),
}
NOT_MEASURED = Text("not measured", "не измерена")
SHORT_OF_PLACES = Text("{verdict} (too few places)", "{verdict} (мест недостаточно)")
NO_EFFECT = Text("No radius or square rests on it.", "На радиусы и площадки это не влияет.")

ABOVE, BELOW = Text("above", "выше"), Text("below", "ниже")
IN_ZONE = Text("its zone's other places", "остальным местам малой зоны")
IN_SQUARE = Text("its square's other places", "остальным местам площадки")
ON_RADIAL = Text("its radial's other zones", "остальным малым зонам направления")
IN_AREA = Text("its area's other squares", "остальным площадкам территории")
NOT_BY_TERRAIN = Text("The terrain does not explain it.", "Рельефом это не объясняется.")
BY_SCATTER = Text(
    "The rest scatter by {scatter_db:.1f} dB; the terrain was not taken into account.",
    "Разброс остальных значений {scatter_db:.1f} дБ; рельеф не учитывался.",
)
_MEND_LEVEL = Text(
    "Check the level and the position against the field notes. Mend them, measure again, or accept the value "
    "with a reason.",
    "Сверьте уровень и координаты с полевыми записями. Исправьте их, повторите измерение или примите "
    "значение "
    "с обоснованием.",
)


def _doubt(code: str, clause: str, message: Text, action: Text = _MEND_LEVEL) -> Check:
    """`seen` is the readings of the places that are named."""
    return Check("warning", code, clause, message, action, holds="doubt", covers=("seen",))


LEVEL_FAR_OUT = _doubt(
    "level_far_out",
    "§14",
    Text(
        "The level of {level:.1f} dBµV/m ({cells}) is {off_db:.0f} dB {side} what {among} suggest. {basis} "
        "{effect}",
        "Уровень {level:.1f} дБ(мкВ/м) ({cells}) на {off_db:.0f} дБ {side} ожидаемого по {among}. {basis} "
        "{effect}",
    ),
)
LEVELS_DISAGREE = _doubt(
    "levels_disagree",
    "§14",
    Text(
        "Two neighbouring levels ({cells}) disagree by {off_db:.0f} dB, and either may be wrong. {basis} "
        "{effect}",
        "Два соседних уровня ({cells}) расходятся на {off_db:.0f} дБ; ошибочным может быть любой. {basis} "
        "{effect}",
    ),
)
FIRST_ZONE_FAR_OUT = _doubt(
    "first_zone_far_out",
    "App. 5 §5",
    Text(
        "With distance and the antenna's pattern allowed for, this first zone ({cells}) is {off_db:.0f} dB "
        "{side} the others. {effect}",
        "С учетом расстояния и диаграммы направленности уровень в этой первой малой зоне ({cells}) на "
        "{off_db:.0f} дБ {side}, чем в остальных. {effect}",
    ),
)
FIRST_ZONE_DIFFERS = Check(
    "warning",
    "first_zones_differ",
    "App. 5 §5",
    Text(
        "With distance allowed for, this first zone ({cells}) is {off_db:.0f} dB {side} the others. The "
        "antenna's pattern, which is not given, may explain it. {effect}",
        "С учетом расстояния уровень в этой первой малой зоне ({cells}) на {off_db:.0f} дБ {side}, чем в "
        "остальных. Причиной может быть диаграмма направленности, которая не задана. {effect}",
    ),
    Text(
        "Check the level, and give the station's `pattern`.",
        "Проверьте уровень и задайте диаграмму направленности станции (`pattern`).",
    ),
)
STATED_POWER = Text("the stated e.r.p.", "заявленная ЭИМ")
ANY_POWER = Text("even an e.r.p. of {erp_dbw} dBW", "даже ЭИМ {erp_dbw} дБВт")
ABOVE_FREE_SPACE = _doubt(
    "level_above_free_space",
    "App. 5 §5",
    Text(
        "The field ({cells}) is as much as {excess_db:.0f} dB above what {power} gives in free space. "
        "{effect}",
        "Напряженность поля ({cells}) выше той, что дает в свободном пространстве {power}; превышение "
        "достигает {excess_db:.0f} дБ. {effect}",
    ),
    Text(
        "Check the level, the position, the calibration and `erp_dbw`. Mend what is wrong, or accept the "
        "value "
        "with a reason.",
        "Проверьте уровень, координаты, калибровку и `erp_dbw`. Исправьте ошибку или примите значение с "
        "обоснованием.",
    ),
)
DECODED_IN_NOISE = _doubt(
    "level_below_decoding",
    "§14",
    Text(
        "LBER passed at {level:.1f} dBµV/m ({cells}), though below {least:.0f} dBµV/m a signal is under the "
        "thermal noise. {effect}",
        "LBER в норме при уровне {level:.1f} дБ(мкВ/м) ({cells}), хотя ниже {least:.0f} дБ(мкВ/м) сигнал "
        "слабее теплового шума. {effect}",
    ),
)

FROM_OTHERS = Text("it is {km:.1f} km from the other places", "до остальных мест {km:.1f} км")
APART = Text(
    "places that belong together are {km:.1f} km apart",
    "между местами, которые должны быть рядом, {km:.1f} км",
)
FROM_PLAN = Text("it is {km:.1f} km from the planned one", "до запланированной точки {km:.1f} км")
FROM_LINE = Text(
    "the zone is {km:.1f} km off the line of the others", "малая зона в {km:.1f} км от линии остальных"
)
LONG_STEP = Text(
    "the zone is {km:.1f} km from the next, where the usual step is {step_km:.1f} km",
    "до соседней малой зоны {km:.1f} км при обычном шаге {step_km:.1f} км",
)
OUT_OF_ORDER = Text(
    "at {km:.1f} km the zone is out of its order, with zone {next} at {next_km:.1f} km",
    "малая зона на расстоянии {km:.1f} км нарушает порядок, зона {next} находится на {next_km:.1f} км",
)
POSITION_FAR_OUT = _doubt(
    "position_far_out",
    "§12г",
    Text(
        "The position ({cells}) is in doubt: {why}. {effect}",
        "Координаты ({cells}) сомнительны: {why}. {effect}",
    ),
    Text(
        "Check the latitude and longitude against the field notes or the GNSS log.",
        "Сверьте широту и долготу с полевыми записями или записью ГНСС.",
    ),
)
SAME_POSITION = Check(
    "warning",
    "same_position",
    "§12г",
    Text(
        "{count} places have the very same position ({cells}), as if it had been filled down.",
        "У нескольких мест ({count}) одни и те же координаты ({cells}), как при копировании ячейки вниз.",
    ),
    Text("Give each place its own position.", "Укажите для каждого места его собственные координаты."),
)

RADIUS_FAR_OUT = Check(
    "warning",
    "calculated_radius_far_out",
    "§11а",
    Text(
        "The calculated radius toward {azimuth_deg}° ({file}, line {line}) is {radius_km} km, between "
        "{before_km} and {after_km} km. The calculated area is {with_km2:.0f} km² with it, and "
        "{without_km2:.0f} km² without.",
        "Расчетный радиус по азимуту {azimuth_deg}° ({file}, строка {line}) равен {radius_km} км при "
        "соседних "
        "{before_km} и {after_km} км. Расчетная площадь с ним {with_km2:.0f} км², без него "
        "{without_km2:.0f} км².",
    ),
    Text(
        "Check the line against the calculation. Mend it, or accept the value with a reason.",
        "Сверьте строку с расчетом. Исправьте ее или примите значение с обоснованием.",
    ),
    holds="doubt",
    covers=("azimuth_deg", "radius_km"),
)

IN_EVERY_LEVEL = Text(
    "Its error passes into every level worked out with it.",
    "Ошибка в нем переходит во все рассчитанные с ним уровни.",
)
EQUIPMENT_EFFECTS = {
    "uncertainty_db": Text(
        "It sets the total intervals, and which verdicts are marginal.",
        "От него зависят полные интервалы и то, какие выводы считаются пограничными.",
    ),
    "noise_floor_dbuv": Text(
        "It decides which levels count as noise.", "От него зависит, какие уровни считаются шумом."
    ),
}
EQUIPMENT_IMPOSSIBLE = Check(
    "warning",
    "equipment_value_impossible",
    "§8",
    Text(
        "`{key}` gives {value}, where real equipment has from {low} to {high}. {effect}",
        "Значение `{key}` равно {value}, тогда как у реальной аппаратуры оно от {low} до {high}. {effect}",
    ),
    Text(
        "Check it against the certificate; gains and losses are both written as positive. Mend it, or accept "
        "it with a reason.",
        "Сверьте его со свидетельством; и усиление, и потери записываются положительными. Исправьте значение "
        "или примите его с обоснованием.",
    ),
    holds="doubt",
    covers=("key", "value"),
)
