"""The wording of `stages/places`, under the name of the module that gives it."""

from measure.findings import Check
from measure.text import Text

# levels.py
AGAIN = Text("Measure the place again.", "Повторите измерение в этом месте.")
FEW_SWEEPS = Check(
    "warning",
    "few_sweeps",
    "§13б",
    Text(
        "The median rests on {sweeps} sweeps; the Method asks for {wanted}.",
        "Медиана взята по числу спектров {sweeps}; по Методике нужно {wanted}.",
    ),
    AGAIN,
)
SWEEPS_SPREAD = Check(
    "warning",
    "sweeps_spread_in_time",
    "§13б",
    Text(
        "The sweeps of this place span {minutes:.0f} minutes.",
        "Спектры этого места сняты за {minutes:.0f} мин.",
    ),
    Text("Check that they are all from this place.", "Проверьте, все ли они относятся к этому месту."),
)
MISSING_BINS = Check(
    "warning",
    "missing_bins",
    "App. 1 §5",
    Text(
        "Points missing within the channel: {bins}. Sweeps rejected for that: {rejected}.",
        "Пропущено точек спектра в канале: {bins}. Отброшено из-за этого спектров: {rejected}.",
    ),
    Text(
        "Check the logger; measure again if many are missing.", "Проверьте регистратор и повторите измерение."
    ),
)
TYPED_DIFFERS = Check(
    "warning",
    "typed_level_differs",
    "App. 1 §5",
    Text(
        "The journal's level was used, but the traces give {difference_db:+.1f} dB against it.",
        "Использован уровень из журнала, но спектры отличаются от него на {difference_db:+.1f} дБ.",
    ),
    Text("Check the typed level, or clear it.", "Проверьте или удалите уровень в журнале."),
)
OFF_CENTRE = Check(
    "warning",
    "off_centre",
    "App. 1 §3",
    Text(
        "The signal lies {limit_khz} kHz or more off the channel's centre, which biases U and σ_sp.",
        "Сигнал смещен от центра канала на {limit_khz} кГц или более, что искажает U и σ_sp.",
    ),
    Text(
        "Check the frequency of the signal and of the analyser.", "Проверьте частоту сигнала и анализатора."
    ),
)
SIGMA_HIGH = Check(
    "warning",
    "sigma_high",
    "App. 2 §1",
    Text(
        "σ_sp is {sigma_db:.1f} dB, over {limit_db} dB.", "σ_sp равно {sigma_db:.1f} дБ, более {limit_db} дБ."
    ),
    Text(
        "Look at the spectrum for a spur, a strong echo or a wrong detector.",
        "Проверьте по спектру, нет ли помехи или сильного эха и верно ли выбран детектор.",
    ),
)
NOISE_ACTION = Text(
    "If there was no signal, mark the row `no_signal`; else measure the zone's other places.",
    "Если сигнала не было, отметьте это в журнале; иначе измерьте остальные места малой зоны.",
)
NO_SHOULDERS = Check(
    "warning",
    "no_shoulders",
    "§12з",
    Text(
        "The spectrum has no shoulders (a step of {step_db:.1f} dB at the channel's edges), so it may be "
        "noise.",
        "У спектра нет склонов (перепад на краях канала {step_db:.1f} дБ): возможно, это шум.",
    ),
    NOISE_ACTION,
)
NEAR_NOISE = Check(
    "warning",
    "near_noise_floor",
    "§12з",
    Text(
        "The level is {margin_db:.1f} dB above the analyser's noise floor, so it is only an upper bound: it "
        "gets no C_σ and enters no fit.",
        "Уровень выше собственного шума анализатора на {margin_db:.1f} дБ, поэтому это лишь верхняя оценка: "
        "поправка C_σ не вводится, в аппроксимацию он не входит.",
    ),
    NOISE_ACTION,
)
NOISE_HIDES_THRESHOLD = Check(
    "warning",
    "noise_hides_threshold",
    "§14а",
    Text(
        "The noise, {bound_dbuv_m:.1f} dBµV/m, is above the threshold, so it is not known whether the place "
        "is covered.",
        "Шум, {bound_dbuv_m:.1f} дБ(мкВ/м), выше порога, поэтому неизвестно, достаточен ли уровень в этом "
        "месте.",
    ),
    Text(
        "Measure again with less attenuation or with a preamplifier.",
        "Повторите измерение с меньшим ослаблением или с предусилителем.",
    ),
    holds="unfinished",
    covers=("bound_dbuv_m",),
)
NOISE_NEEDS_FACTOR = Check(
    "note",
    "noise_margin_not_checked",
    "§12з",
    Text(
        "Not checked: the margin over noise of levels given as field strength.",
        "Не проверено: запас над шумом у значений, заданных как напряженность поля.",
    ),
    Text("Give `antenna_factor` for this frequency.", "Укажите `antenna_factor` для этой частоты."),
)

# place_checks.py
NO_COMPASS = Check(
    "note",
    "no_compass",
    "§12д",
    Text(
        "The direction of arrival is not checked: there is no compass reading.",
        "Направление прихода сигнала не проверено: нет показания компаса.",
    ),
    Text("Record `compass_deg`.", "Запишите азимут по компасу."),
)
NO_DECLINATION = Check(
    "warning",
    "no_declination",
    "§12д",
    Text(
        "The direction of arrival is not checked: the declination needs a date that the magnetic model "
        "covers.",
        "Направление прихода сигнала не проверено: для расчета склонения нужна дата в пределах действия "
        "модели.",
    ),
    Text("Give `declination_deg` in [equipment].", "Задайте `declination_deg` в [equipment]."),
)
NOT_NORMALISED = Check(
    "warning",
    "not_normalised",
    "App. 2 §2",
    Text(
        "The level is not normalised: it has no σ_sp, so C_σ = 0 and the channel type is unknown.",
        "Уровень не нормирован: нет σ_sp, поэтому C_σ = 0, а тип канала неизвестен.",
    ),
    Text("Record the spectrum, or type `sigma_sp_db`.", "Запишите спектр или укажите σ_sp в журнале."),
)
SERVICE_NOT_CHECKED = Check(
    "warning",
    "service_not_checked",
    "§14б",
    Text(
        "The place is covered, but LBER and the picture are not checked, so it is not known to be served.",
        "Уровень достаточен, но LBER и изображение не проверены, поэтому обслуживание не подтверждено.",
    ),
    Text(
        "Measure LBER down to {limit:.0e}, or watch the picture on the test receivers.",
        "Измерьте LBER до {limit:.0e} или оцените изображение на тестовых приемниках.",
    ),
    holds="unfinished",
)
FEW_RECEIVERS = Check(
    "warning",
    "few_test_receivers",
    "§13в",
    Text(
        "The picture decides here, on {receivers} test receivers; the Method asks for {wanted}.",
        "Решение принято по изображению; тестовых приемников {receivers}, по Методике нужно {wanted}.",
    ),
    Text("Measure LBER, or use more receivers.", "Измерьте LBER или используйте больше приемников."),
)
HEIGHT_DEPARTS = Check(
    "warning",
    "antenna_height",
    "§12в",
    Text(
        "The antenna stood at {height_m} m; the Method asks for {mast_m} m, or {roof_m} m or more above a "
        "roof.",
        "Высота антенны {height_m} м; по Методике — {mast_m} м или не менее {roof_m} м над крышей.",
    ),
    Text("Measure again at that height.", "Повторите измерение на требуемой высоте."),
)
LOW_SFN_MARGIN = Check(
    "warning",
    "sfn_margin_low",
    "App. 5 §8",
    Text(
        "The station is {margin_db:.1f} dB above the others of the SFN; the Method asks for {wanted_db} dB.",
        "Сигнал станции выше остальных станций ОЧС на {margin_db:.1f} дБ; по Методике нужно {wanted_db} дБ.",
    ),
    Text(
        "Use a narrower antenna, or a direction clear of the other stations.",
        "Примените более направленную антенну или выберите направление вдали от других станций.",
    ),
)

# places.py
UNUSABLE = Text(
    "The place enters no median. Measure the zone's next place.",
    "Место не учитывается в медиане. Измерьте следующее место малой зоны.",
)
STAYS = Text(
    "The place still counts; a test square then needs 5 places.",
    "Место учитывается; на тестовой площадке в этом случае нужно 5 мест.",
)
ANOMALY = Check(
    "warning",
    "arrival_anomaly",
    "§12д",
    Text(
        "The signal arrives from {arrival_deg:.0f}°, {off_deg:.1f}° off the station.",
        "Сигнал приходит с азимута {arrival_deg:.0f}°, отклонение от направления на станцию {off_deg:.1f}°.",
    ),
    Text("{consequence}", "{consequence}"),
)
INTERFERENCE = Check(
    "warning",
    "interference",
    "§12д",
    Text("There is interference.", "Присутствует помеха."),
    Text("{consequence}", "{consequence}"),
)
NO_LEVEL = Check(
    "warning",
    "no_level",
    "§13б",
    Text("The place has no level, and enters no median.", "У места нет уровня, и оно не входит в медиану."),
    Text(
        "Give its traces, its time in the logs or a typed level, or mark it `no_signal`.",
        "Укажите спектры, время в записях или уровень либо отметьте отсутствие сигнала.",
    ),
    holds="unfinished",
)
RETRY_DUE = Check(
    "warning",
    "sfn_retry_due",
    "§14г",
    Text(
        "LBER failed, and the place has not been measured toward {stations}.",
        "LBER не в норме, а в направлении станций {stations} измерений не было.",
    ),
    Text("Repeat the measurement toward them.", "Повторите измерение в направлении этих станций."),
    holds="unfinished",
    covers=("stations",),
)
SAME_ID_APART = Check(
    "error",
    "place_id_reused",
    "§14г",
    Text(
        "Line {line} gives this id to a point {gap_m:.0f} m away. The two rows were judged apart.",
        "В строке {line} тем же номером обозначена точка в {gap_m:.0f} м отсюда. Строки оценены порознь.",
    ),
    Text(
        "Give each place its own id, or correct the position.",
        "Дайте местам разные номера или исправьте координаты.",
    ),
    holds="doubt",
    covers=("gap_m",),
)

# positions.py
LOG = Text("the GNSS log, with the van standing", "журнале ГНСС на стоянках")
NO_POSITION = Check(
    "error",
    "no_position",
    "§12г",
    Text("The place has no position: {why}.", "У места приема нет координат: {why}."),
    Text(
        "Type `lat` and `lon`, or give `start` and a GNSS log that covers it.",
        "Запишите широту и долготу либо укажите время начала и журнал ГНСС за это время.",
    ),
    holds="unfinished",
)
NO_TIME = Text("it has no time to find a GNSS fix by", "нет времени, по которому можно найти отсчет ГНСС")
NO_FIX = Text("no GNSS fix matches {start} UTC", "нет отсчета ГНСС на {start} UTC")
MOVING = Check(
    "warning",
    "position_drifts",
    "§12г",
    Text(
        "The GNSS fixes of this place scatter by {drift_m:.0f} m: the van moved, or a clock is wrong.",
        "Отсчеты ГНСС этого места разбросаны на {drift_m:.0f} м: машина двигалась или часы неверны.",
    ),
    Text("Check `timezone` and `clock_offset_s`.", "Проверьте `timezone` и `clock_offset_s`."),
)
POSITION_DIFFERS = Check(
    "warning",
    "position_differs",
    "§12г",
    Text(
        "The journal's position was used, but GNSS puts the van {gap_m:.0f} m from it.",
        "Использованы координаты из журнала, но по ГНСС машина стояла в {gap_m:.0f} м от них.",
    ),
    Text("Check the typed coordinates and the time.", "Проверьте записанные координаты и время."),
)
FAR_PLACE = Check(
    "error",
    "position_far",
    "§12г",
    Text(
        "The position {lat:.5f}, {lon:.5f} is {distance_km:.0f} km from the station, and was not used.{swap}",
        "Точка {lat:.5f}; {lon:.5f} удалена от станции на {distance_km:.0f} км и не использована.{swap}",
    ),
    Text("Check the coordinates of the place and of the station.", "Проверьте координаты места и станции."),
    holds="unfinished",
    covers=("lat", "lon"),
)
SWAPPED = Text(" Latitude and longitude look swapped.", " Похоже, широта и долгота переставлены.")

# receiver.py
TOO_SHORT = Check(
    "warning",
    "lber_too_short",
    "§13в",
    Text(
        "The receiver log holds {covered_s:.0f} s of LBER for this place, not {window_s:g} s, so it proves "
        "no pass.",
        "В журнале приемника для этого места {covered_s:.0f} с измерения LBER вместо {window_s:g} с: "
        "соответствие не подтверждено.",
    ),
    Text(
        "Measure LBER again. If each logged figure is counted over a longer time, give `integration_s` in "
        "the column mapping.",
        "Повторите измерение LBER. Если каждое значение накоплено за большее время, задайте `integration_s` "
        "в описании столбцов.",
    ),
)
UNREADABLE = Check(
    "warning",
    "lber_unreadable",
    "§13в",
    Text(
        "Some of the receiver's readings at this place are unreadable, so they prove no pass.",
        "Часть отсчетов приемника в этом месте не читается: соответствие не подтверждено.",
    ),
    Text(
        "Look at the log, and type the result into the journal.",
        "Просмотрите файл и впишите результат в журнал.",
    ),
)
WITH_SWEEPS = Check(
    "note",
    "lber_with_sweeps",
    "§13в",
    Text(
        "The logged LBER that decides this place was taken during the sweeps, not in the minute after them.",
        "Значение LBER, определившее результат, получено во время записи спектров, а не в следующую минуту.",
    ),
    Text(
        "That is sound if the receiver and the analyser share the antenna; else check the clocks.",
        "Это допустимо, если приемник и анализатор подключены к антенне одновременно; иначе проверьте часы.",
    ),
)
LOCKED_LATE = Check(
    "note",
    "lber_after_lock",
    "§13в",
    Text(
        "The receiver was unlocked until its LBER minute began; that time was not held against the place.",
        "До начала минуты измерения LBER приемник не был синхронизирован; это время не учитывалось.",
    ),
    Text(
        "If it was on the antenna all along, mark the row `lber_restart`.",
        "Если он все время был подключен к антенне, отметьте в журнале сбой измерения LBER.",
    ),
)

# session_checks.py
OWN_LIMITS = Check(
    "warning",
    "method_overridden",
    "",
    Text(
        "The session sets limits of its own, which are not the Method's: {limits}.",
        "Для измерений заданы собственные пределы, отличные от Методики: {limits}.",
    ),
    Text(
        "State them wherever you cite the results. A licence is judged without them.",
        "Приводите их вместе с результатами. Лицензия проверяется без них.",
    ),
)
OWN_LIMIT = Text("{key} = {value} in place of {usual}", "{key} = {value} вместо {usual}")
VERIFICATION_LAPSED = Check(
    "warning",
    "verification_lapsed",
    "§8",
    Text(
        "The verification of {instrument} ran out on {until}, and it was used on {day}.",
        "Поверка прибора {instrument} действительна до {until}, а измерения выполнены {day}.",
    ),
    Text("Have it verified, and measure again.", "Выполните поверку и повторите измерения."),
    holds="lapsed",
    covers=("instrument", "until", "day"),
)
VERIFIED_LATER = Check(
    "warning",
    "verified_after_survey",
    "§8",
    Text(
        "{instrument} was verified on {since}, after it was used on {day}.",
        "Прибор {instrument} поверен {since}, позже измерений {day}.",
    ),
    Text("Give the certificate that was in force then.", "Укажите свидетельство, действовавшее на эту дату."),
    holds="lapsed",
    covers=("instrument", "since", "day"),
)
VERIFICATION_NOT_CHECKED = Check(
    "note",
    "verification_not_checked",
    "§8",
    Text("Not checked: the verification of {instrument}.", "Не проверено: поверка ({instrument})."),
    Text(
        "List each instrument in [[equipment.instruments]] with `valid_until`, and date the protocol.",
        "Перечислите приборы в [[equipment.instruments]] с ключом `valid_until` и укажите дату протокола.",
    ),
)
ANY_INSTRUMENT = Text("the instruments", "средства измерений")
SIMULATED_ROW = Check(
    "error",
    "simulated_in_real_session",
    "§13",
    Text(
        "This measurement is simulated, in a session that is not marked so.",
        "Это измерение получено моделированием, а данные не помечены как смоделированные.",
    ),
    Text("Exclude the row, or set simulated = true.", "Исключите строку или задайте simulated = true."),
)
NOTHING_MEASURED = Check(
    "warning",
    "nothing_measured",
    "§12",
    Text("No place has been measured.", "Не измерено ни одного места приема."),
    Text(
        "Fill in the journal, measure a place live, or name continuous logs in [inputs].",
        "Заполните журнал, измерьте место приборами или укажите непрерывные записи в [inputs].",
    ),
)
