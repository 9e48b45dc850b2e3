"""The wording of `stages/radials`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# calculated.py
NO_FILE = Refusal(
    Text("The file {name} is not there.", "Файл {name} не найден."),
    Text("Correct the path, or remove the key.", "Исправьте путь или удалите ключ."),
)
NO_BOUNDARY = Check(
    "warning",
    "no_calculated_boundary",
    "§11а",
    Text(
        "There is no calculated boundary, so the radii have no ΔR and the station has no coverage area.",
        "Расчетная граница не задана, поэтому ΔR и зона покрытия станции не определены.",
    ),
    Text(
        "Give `calculated_boundary`; or, to predict it, the station's `effective_height_m` or [prediction] "
        "terrain.",
        "Укажите `calculated_boundary` либо, для расчета, `effective_height_m` станции или рельеф в "
        "[prediction].",
    ),
)
OTHER_PERCENT = Check(
    "warning",
    "boundary_location_percent",
    "§11а",
    Text(
        "The boundary was calculated for {theirs} % of locations, and the survey is judged at {ours} %.",
        "Граница рассчитана для {theirs} % мест приема, а измерения оцениваются для {ours} %.",
    ),
    Text("Use one percentage for both.", "Используйте одинаковый процент мест."),
)

# first_zone.py
FARTHER = Text("Move the first zone farther out.", "Перенесите первую малую зону дальше от станции.")
NEAR_FIELD = Check(
    "warning",
    "first_zone_near_field",
    "§11в",
    Text(
        "The first zone is {distance_km:.2f} km out; the far field begins at {far_km:.2f} km.",
        "Первая малая зона удалена на {distance_km:.2f} км; дальняя зона начинается с {far_km:.2f} км.",
    ),
    FARTHER,
)
OFF_MAIN_LOBE = Check(
    "warning",
    "first_zone_off_main_lobe",
    "§11в",
    Text(
        "The first zone is {depression_deg:.1f}° below the horizontal, outside a main lobe {width_deg:.1f}° "
        "wide and tilted {tilt_deg}°.",
        "Первая малая зона видна под углом {depression_deg:.1f}° вниз, вне главного лепестка шириной "
        "{width_deg:.1f}° с наклоном {tilt_deg}°.",
    ),
    Text("Move the first zone into the main lobe.", "Перенесите первую малую зону в главный лепесток."),
)
POWER_DIFFERS = Check(
    "warning",
    "first_zone_power",
    "App. 5 §5",
    Text(
        "The first zone's field implies an e.r.p. of {found_dbw:.1f} dBW, {difference_db:+.1f} dB from the "
        "declared {declared_dbw:.1f} dBW in that direction.",
        "Поле в первой малой зоне соответствует ЭИМ {found_dbw:.1f} дБВт: {difference_db:+.1f} дБ к "
        "заявленной {declared_dbw:.1f} дБВт в этом направлении.",
    ),
    Text(
        "Check the transmitter's power, the calibration, and that the zone is in clear sight.",
        "Проверьте мощность передатчика, калибровку и прямую видимость из малой зоны.",
    ),
)
NOT_CHECKED = Check(
    "note",
    "first_zone_not_checked",
    "§11в, App. 5 §5",
    Text("Not checked for the first zones: {what}.", "Для первых малых зон не проверено: {what}."),
    Text("Give the station's {keys}.", "Укажите для станции {keys}."),
)
FAR_FIELD = Text("the far field", "условие дальней зоны")
MAIN_LOBE = Text("the main lobe", "попадание в главный лепесток")
POWER = Text("the radiated power", "излучаемая мощность")

# layout.py
RADIAL_COUNT = Check(
    "warning",
    "radial_count",
    "§11б",
    Text(
        "Radials: {count}; the Method asks for {low} to {high}.",
        "Число направлений {count}; по Методике — от {low} до {high}.",
    ),
    Text("Change the number of radials.", "Измените число направлений."),
)
RADIAL_GAP = Check(
    "warning",
    "radial_gap",
    "§11б",
    Text(
        "The next radial, {next}, is {gap_deg:.1f}° away; the Method asks for {low}° to {high}°.",
        "Угол до следующего направления {next} равен {gap_deg:.1f}°; по Методике — от {low}° до {high}°.",
    ),
    Text("Add or move a radial.", "Добавьте или сместите направление."),
)
FEW_ZONES = Check(
    "warning",
    "few_zones",
    "§11в",
    Text(
        "Zones on the radial: {count}; the Method asks for {wanted}.",
        "Малых зон: {count}; по Методике нужно {wanted}.",
    ),
    Text("Measure {more} more.", "Измерьте еще {more}."),
    holds="unfinished",
    covers=("count",),
)
ZONE_STEP = Check(
    "warning",
    "zone_step",
    "§11в",
    Text(
        "The zone is {step_km:.2f} km from zone {previous}; the Method asks for {low}–{high} km.",
        "Шаг от малой зоны {previous} равен {step_km:.2f} км; по Методике — {low}–{high} км.",
    ),
    Text("Add or move a zone.", "Добавьте или сместите малую зону."),
)
ZONE_SPAN = Check(
    "warning",
    "zone_span",
    "§11в",
    Text(
        "The zones after the first cover {near:.2f}–{far:.2f} of the calculated radius; the Method asks for "
        "about {low}–{high}.",
        "Малые зоны после первой лежат на {near:.2f}–{far:.2f} расчетного радиуса; по Методике — около "
        "{low}–{high}.",
    ),
    Text(
        "Add zones to cover {from_km:.1f}–{to_km:.1f} km.",
        "Добавьте малые зоны на {from_km:.1f}–{to_km:.1f} км.",
    ),
)
SPAN_NOT_CHECKED = Check(
    "note",
    "zone_span_not_checked",
    "§11в",
    Text(
        "Not checked: the zones' span against the calculated radius.",
        "Не проверено: расположение малых зон относительно расчетного радиуса.",
    ),
    Text("Give `calculated_boundary`.", "Укажите `calculated_boundary`."),
)
OFF_RADIAL = Check(
    "warning",
    "zone_off_radial",
    "§11в",
    Text(
        "The zone lies {off_deg:.0f}° off its radial.",
        "Малая зона отклоняется от направления на {off_deg:.0f}°.",
    ),
    Text("Check its position and its radial id.", "Проверьте ее координаты и номер направления."),
)
FIRST_ZONE_PLANNED = Check(
    "warning",
    "first_zone_not_measured",
    "§11в",
    Text(
        "The first zone, {zone}, is only planned, so the fit is anchored on a farther one.",
        "Первая малая зона {zone} только запланирована, поэтому опорной служит более дальняя.",
    ),
    Text("Measure it before relying on the radius.", "Измерьте ее, прежде чем использовать радиус."),
    holds="unfinished",
    covers=("zone",),
)

# radials.py
FIT_CLAUSE = "App. 4 §2"
CHECK_ZONES = Text(
    "Check the zones' levels and positions, the first zone's above all.",
    "Проверьте уровни и координаты малых зон, прежде всего первой.",
)
ANCHOR_LOST = Check(
    "error",
    "anchor_lost",
    FIT_CLAUSE,
    Text(
        "The first zone, {zone}, has no level or no position, so the fit has no anchor and there is no "
        "radius.",
        "У первой малой зоны {zone} нет уровня или координат: у кривой нет опорной точки, радиус не "
        "определен.",
    ),
    Text(
        "Measure it again. Excluding its rows anchors the fit on the next zone, at your own risk.",
        "Измерьте ее повторно. Если исключить ее строки, опорной станет следующая зона — под вашу "
        "ответственность.",
    ),
    holds="unfinished",
    covers=("zone",),
)
FEW_LEVELS = Check(
    "warning",
    "too_few_levels",
    FIT_CLAUSE,
    Text(
        "Zones with a level: {levels}. A radius needs two at different distances.",
        "Малых зон с уровнем: {levels}. Для радиуса нужны две на разных расстояниях.",
    ),
    Text("Measure more zones.", "Измерьте дополнительные малые зоны."),
)
NOT_FALLING = Check(
    "warning",
    "field_not_falling",
    FIT_CLAUSE,
    Text(
        "The fitted field does not fall to the threshold (n = {n:.2f}), so there is no radius.",
        "Аппроксимирующая кривая не спадает до порога (n = {n:.2f}), радиус не определен.",
    ),
    CHECK_ZONES,
)
ODD_EXPONENT = Check(
    "warning",
    "exponent_out_of_range",
    FIT_CLAUSE,
    Text(
        "The exponent n = {n:.2f} is outside {low}–{high}.",
        "Показатель n = {n:.2f} вне пределов {low}–{high}.",
    ),
    CHECK_ZONES,
)
EXTRAPOLATED = Check(
    "warning",
    "radius_outside_span",
    "§14з",
    Text(
        "The radius, {radius_km:.1f} km, lies outside the measured {near_km:.1f}–{far_km:.1f} km.{unused}",
        "Радиус {radius_km:.1f} км лежит вне измеренного участка {near_km:.1f}–{far_km:.1f} км.{unused}",
    ),
    Text("Measure zones on both sides of it.", "Измерьте малые зоны по обе стороны от него."),
)
UNUSED = Text(" It does not correct the boundary.", " Для коррекции границы он не используется.")
INCOMPLETE = Check(
    "warning",
    "radial_incomplete",
    "§14ж",
    Text(
        "The radial is not complete: its two farthest zones do not both meet the stop rule.",
        "Направление не закончено: в двух дальних малых зонах не выполнено условие окончания.",
    ),
    Text("Add 2–3 zones beyond {far_km:.1f} km.", "Добавьте 2–3 малые зоны дальше {far_km:.1f} км."),
    holds="unfinished",
    covers=("far_km",),
)

# sight.py
SIGHT_NOT_CHECKED = Check(
    "note",
    "line_of_sight_not_checked",
    "§11в",
    Text(
        "Not checked for the first zones: the line of sight.",
        "Для первых малых зон не проверена прямая видимость.",
    ),
    Text(
        "Give `terrain` in [prediction] and the station's `antenna_height_m`, or confirm it on site.",
        "Укажите рельеф в [prediction] и `antenna_height_m` станции или проверьте на месте.",
    ),
)
TERRAIN_LACKING = Check(
    "warning",
    SIGHT_NOT_CHECKED.code,
    "§11в",
    Text("The line of sight is not checked. {cause}", "Прямая видимость не проверена. {cause}"),
    Text("{mend}", "{mend}"),
)
OUT_OF_SIGHT = Check(
    "warning",
    "first_zone_out_of_sight",
    "§11в",
    Text(
        "The first zone is not in line of sight: {obstacle_km:.2f} km from the station an obstacle stands "
        "{above_m:.1f} m above the ray.",
        "Первая малая зона вне прямой видимости: в {obstacle_km:.2f} км от станции препятствие выше луча "
        "на {above_m:.1f} м.",
    ),
    Text(
        "Move the first zone to where the antenna is seen: the whole fit rests on it.",
        "Перенесите первую малую зону туда, где видна антенна: на нее опирается вся кривая.",
    ),
)
GRAZING = Check(
    "note",
    "first_zone_grazing",
    "§11в, App. 5 §5",
    Text(
        "The first zone is in sight, but {obstacle_km:.2f} km from the station only {share:.2f} of the first "
        "Fresnel zone is clear; an open path has {wanted}.",
        "Первая малая зона в прямой видимости, но в {obstacle_km:.2f} км от станции свободно лишь "
        "{share:.2f} первой зоны Френеля; для открытой трассы нужно {wanted}.",
    ),
    Text(
        "Expect up to 6 dB less than in free space.",
        "Поле может быть до 6 дБ ниже, чем в свободном пространстве.",
    ),
)
OFF_LOBE_OVER_TERRAIN = Check(
    "warning",
    "first_zone_off_main_lobe",
    "§11в",
    Text(
        "With the ground's heights, the first zone is {depression_deg:.1f}° below the horizontal, outside a "
        "main lobe {width_deg:.1f}° wide and tilted {tilt_deg}°.",
        "С учетом рельефа первая малая зона видна под углом {depression_deg:.1f}° вниз, вне главного "
        "лепестка шириной {width_deg:.1f}° с наклоном {tilt_deg}°.",
    ),
    Text("Move the first zone into the main lobe.", "Перенесите первую малую зону в главный лепесток."),
)

# zones.py
MORE_PLACES = Check(
    "warning",
    "zone_needs_places",
    "§12з",
    Text(
        "Usable places in the zone: {found}; it needs {needed}.",
        "Пригодных мест в малой зоне: {found}; нужно {needed}.",
    ),
    Text("Measure {more} more.", "Измерьте еще {more}."),
    holds="unfinished",
    covers=("found", "needed"),
)
BLOCKED = Check(
    "note",
    "zone_blocked",
    "§14ж",
    Text("Every place of the zone had interference.", "Во всех местах малой зоны была помеха."),
    Text("The zone gives no level to the fit.", "Малая зона не участвует в аппроксимации."),
)
SPREAD = Check(
    "warning",
    "zone_spread",
    "§11г",
    Text(
        "The zone's places lie up to {spread_m:.0f} m apart; a zone is about 100 × 100 m.",
        "Места малой зоны удалены друг от друга до {spread_m:.0f} м; размер зоны — около 100 × 100 м.",
    ),
    Text("Check their positions and their zone ids.", "Проверьте координаты мест и номера малых зон."),
)
TRIED_ENOUGH = Check(
    "note",
    "zone_tried_enough",
    "§12з",
    Text(
        "Places tried: {tried}; usable: {found}. The zone rests on those, and needs no more.",
        "Опробовано мест: {tried}, пригодных: {found}. Малая зона оценена по ним; других мест не требуется.",
    ),
    Text(
        "Measure more only where the site allows.",
        "Измеряйте дополнительно, только если позволяет местность.",
    ),
)

# radials.py, where the zones speak against the curve
RADIUS_CUT = Check(
    "warning",
    "radius_cut",
    "§14з",
    Text(
        "No signal was found from {silent_km:.1f} km on, so the radius is cut to {radius_km:.2f} km. {curve}",
        "Начиная с {silent_km:.1f} км сигнал не обнаружен, поэтому радиус ограничен значением "
        "{radius_km:.2f} км. {curve}",
    ),
    Text(
        "A zone between the last two would place the edge better.",
        "Уточнить границу можно малой зоной между этими двумя.",
    ),
)
CROSSES_AT = Text(
    "The fitted curve alone gives {fit_km:.1f} km.", "Сама аппроксимирующая кривая дает {fit_km:.1f} км."
)
NEVER_CROSSES = Text(
    "The fitted curve never falls to the threshold.", "Аппроксимирующая кривая до порога не опускается."
)
CONTRADICTED = Check(
    "warning",
    "radial_contradicted",
    "§14з",
    Text(
        "The zones contradict the radius of {radius_km:.1f} km. Last covered zone, km: {covered}; first "
        "that is not: {failed}.",
        "Малые зоны противоречат радиусу {radius_km:.1f} км. Последняя зона с достаточным уровнем, км: "
        "{covered}; первая с недостаточным: {failed}.",
    ),
    Text(
        "One radius does not describe this ground. Survey the settlements there by squares.",
        "Один радиус не описывает эту местность. Обследуйте населенные пункты на ней по площадкам.",
    ),
)

# problems.py
PROBLEM_AREA = Check(
    "warning",
    "problem_area",
    "§16а",
    Text("A problem area inside the boundary: {why}.", "Проблемная область внутри границы: {why}."),
    Text("Survey it by squares.", "Обследуйте ее по тестовым площадкам."),
)
JAMMED = Text("every place had interference", "во всех местах приема помеха")
FAILED_WITH_LEVEL = Text("reception fails though the level is enough", "приема нет при достаточном уровне")
TOO_WEAK = Text("the level is not enough for reception", "уровень недостаточен для приема")
