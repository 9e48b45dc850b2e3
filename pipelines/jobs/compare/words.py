"""The wording of `jobs/compare`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# compare.py
CALCULATED = Text("the calculated coverage of {name}", "расчетная зона сессии {name}")
CORRECTED = Text("the measured service area of {name}", "измеренная зона обслуживания сессии {name}")
NOTHING_SHARED = Refusal(
    Text("The two surveys have no signal in common.", "У двух обследований нет общего сигнала."),
    Text("Give the same signal the same id in both.", "Дайте одному сигналу один идентификатор в обоих."),
)
ONE_SURVEY = Refusal(
    Text(
        "A calibration error cancels only between two surveys.",
        "Погрешность калибровки сокращается только при сравнении двух обследований.",
    ),
    Text("Leave this option out.", "Уберите этот ключ."),
)
LONE_SIGNAL = Check(
    "warning",
    "signal_in_one_survey",
    "",
    Text(
        "Signal {signal} is missing from the first survey or the last.",
        "Сигнала {signal} нет в первом или в последнем обследовании.",
    ),
    Text("It is not compared.", "Он не сравнивается."),
)
SAME_CALIBRATION = Check(
    "note",
    "same_calibration",
    "",
    Text(
        "Both surveys are taken to share one calibration error, which is left out of the intervals.",
        "Принято, что погрешность калибровки у обоих обследований одна и та же; в интервалы она не входит.",
    ),
    Text("That holds only for one unchanged chain.", "Это верно только для одного и того же тракта."),
)

# radii.py
MOVED = Check(
    "warning",
    "station_moved",
    "",
    Text(
        "The station stands {distance_km:.1f} km apart in the two surveys, so its radii start from "
        "different points.",
        "Положения станции в двух обследованиях расходятся на {distance_km:.1f} км, поэтому радиусы "
        "отсчитаны от разных точек.",
    ),
    Text("Check that it is one station.", "Проверьте, одна ли это станция."),
)
ONE_SIDE = Check(
    "warning",
    "station_in_one_survey",
    "",
    Text(
        "The station is only in {session}. It has no ΔR, but its coverage counts as gained or lost.",
        "Станция есть только в сессии {session}. ΔR для нее нет, но ее зона учтена в приросте или потере.",
    ),
    Text("Check that both surveys are of one network.", "Проверьте, к одной ли сети относятся обследования."),
)
OTHER_THRESHOLD = Check(
    "warning",
    "threshold_differs",
    "",
    Text(
        "The surveys differ in threshold or frequency: {first:.1f} dB(µV/m) at {first_mhz} MHz, and "
        "{second:.1f} at {second_mhz} MHz.",
        "У обследований разные пороги или частоты: {first:.1f} дБ(мкВ/м) на {first_mhz} МГц и {second:.1f} "
        "на {second_mhz} МГц.",
    ),
    Text("That alone moves the boundary.", "Уже одно это сдвигает границу."),
)

# report.py
TITLE = Text("Comparison of coverage", "Сравнение зон обслуживания")
RULE = Text(
    "A change exceeds its uncertainty when its interval excludes zero. The interval runs between the "
    "extremes that both sides allow. A calculated boundary is taken as exact.",
    "Изменение превышает погрешность, если его интервал не содержит нуля. Интервал построен по крайним "
    "значениям обеих сторон. Расчетная граница принята точной.",
)
WITHIN = Text(
    "Areas and people are counted within {file}.", "Площадь и население подсчитаны в границах {file}."
)
OF_SIGNAL = Text("Signal {signal}", "Сигнал {signal}")
MAP = Text("Land gained and lost", "Прирост и потеря территории")
CURVE = Text(
    "Station {station}. Above zero, the radius shrank",
    "Станция {station}. Выше нуля радиус уменьшился",
)
GAINED = (
    Text("Gained, surely", "Прирост, достоверный"),
    Text("Gained, not surely", "Прирост, недостоверный"),
)
LOST = (Text("Lost, surely", "Потеря, достоверная"), Text("Lost, not surely", "Потеря, недостоверная"))
EDGES = (Text("Boundary before", "Граница до"), Text("Boundary after", "Граница после"))
CHANGED = Text("Settlement whose coverage changed", "Пункт, охват которого изменился")
SETTLEMENTS = Text("Settlements whose coverage changed", "Населенные пункты, охват которых изменился")
MORE_SETTLEMENTS = Text("{more} more are not listed here.", "Еще {more} здесь не приведены.")

# result.py
CHANGE_HEADINGS = (
    Text("Quantity", "Величина"),
    Text("Value", "Значение"),
    Text("Interval", "Интервал"),
    Text("Exceeds its uncertainty", "Превышает погрешность"),
)
RADIUS_HEADINGS = (
    Text("Station", "Станция"),
    Text("Azimuth, °", "Азимут, °"),
    Text("Before, km", "До, км"),
    Text("After, km", "После, км"),
    Text("ΔR = before − after, km", "ΔR = до − после, км"),
    *CHANGE_HEADINGS[2:],
)
AREA = Text("area, km²", "площадь, км²")
MEASURES = {
    "a": Text("{what}: before", "{what}: до"),
    "b": Text("{what}: after", "{what}: после"),
    "gained": Text("{what}: gained", "{what}: прирост"),
    "lost": Text("{what}: lost", "{what}: потеря"),
    "net": Text("{what}: net change", "{what}: итог"),
}
SENTENCE = Text("Station {station}: {parts}.", "Станция {station}: {parts}.")
GREW = Text(
    "the radius surely grew over {degrees}° of azimuth",
    "радиус достоверно вырос на протяжении {degrees}° из 360°",
)
SHRANK = Text(
    "the radius surely shrank over {degrees}° of azimuth",
    "радиус достоверно уменьшился на протяжении {degrees}° из 360°",
)
NO_GROWTH = Text("the radius is nowhere shown to have grown", "достоверного роста радиуса нет нигде")
NO_SHRINKING = Text("it is nowhere shown to have shrunk", "достоверного уменьшения нет нигде")
WITHIN_UNCERTAINTY = Text(
    "the change is within the uncertainty over {degrees}°",
    "изменение в пределах погрешности на протяжении {degrees}°",
)
NOT_KNOWN = Text("it is unknown over {degrees}°", "изменение неизвестно на протяжении {degrees}°")
SIDES = Text("Before: {a}. After: {b}.", "До: {a}. После: {b}.")

# result.py
SIGNAL_HEADING = Text("Signal {signal}:", "Сигнал {signal}:")

# compare.py
COMPARING = Text("Comparing the boundaries", "Сравнение границ")
COUNTING_CHANGES = Text("Counting what was gained and lost", "Подсчет прироста и потерь")

# footing.py
NOT_FINAL = Check(
    "warning",
    "change_rests_on_provisional",
    "",
    Text(
        "The boundary is provisional in {sessions}, so no change of it is called real.",
        "Граница предварительная ({sessions}), поэтому ее изменение не считается достоверным.",
    ),
    Text("Finish the survey, and compare again.", "Завершите обследование и повторите сравнение."),
)
OTHER_RADIALS = Check(
    "warning",
    "radials_differ",
    "",
    Text(
        "Over {degrees}° of azimuth the two boundaries rest on different radials, so no change there is "
        "called real.",
        "В секторе {degrees}° границы построены по разным направлениям, поэтому изменение там не считается "
        "достоверным.",
    ),
    Text(
        "Go by the change of level, or measure the same radials.",
        "Судите по изменению уровня или измерьте те же направления.",
    ),
)
AGAINST_LEVELS = Check(
    "warning",
    "radius_against_levels",
    "",
    Text(
        "Over {degrees}° of azimuth the radius moved one way and the level at the same places the other, so "
        "that change of radius is not called real.",
        "В секторе {degrees}° радиус изменился в одну сторону, а уровень в тех же местах — в другую, поэтому "
        "изменение радиуса не считается достоверным.",
    ),
    Text("Go by the change of level.", "Судите по изменению уровня."),
)

# result.py: the change of level
LEVELS = Text("Change of level at the same places", "Изменение уровня в тех же местах")
LEVEL_HEADINGS = (
    RADIUS_HEADINGS[0],
    Text("Sector, °", "Сектор, °"),
    Text("Places", "Мест"),
    Text("Zones", "Зон"),
    Text("After − before, dB", "После − до, дБ"),
    *CHANGE_HEADINGS[2:],
)
ALL_SECTORS = Text("all", "все")
NO_COMMON_PLACES = Text(
    "No place was measured in both surveys, so the change of level is unknown.",
    "Мест, измеренных в обоих обследованиях, нет, поэтому изменение уровня неизвестно.",
)
LEVEL_SENTENCE = Text(
    "Change of level: {change} dB, 95 % interval {interval} (places in both surveys: {places}; zones: "
    "{zones}). Exceeds its uncertainty: {verdict}.",
    "Изменение уровня: {change} дБ, интервал 95 %: {interval} (общих мест: {places}; зон: {zones}). "
    "Превышает погрешность: {verdict}.",
)
LEVEL_BOUNDS = Text(
    "Places where the signal was lost: {lost}; where it appeared: {appeared}. These count as bounds. Places "
    "with no signal either time say nothing of the change: {silent}.",
    "Мест, где сигнал пропал: {lost}; где появился: {appeared}. Они учтены как оценки сверху и снизу. Мест "
    "без сигнала оба раза, не влияющих на оценку: {silent}.",
)
LEVEL_ERRORS = Text(
    "The scatter between zones gives ±{scatter_db:.1f} dB. The two surveys' calibrations give "
    "±{calibration_db:.1f} dB, which is common to all places and does not shrink with more of them.",
    "Разброс между зонами дает ±{scatter_db:.1f} дБ. Калибровки двух обследований дают "
    "±{calibration_db:.1f} дБ; эта погрешность общая для всех мест и с их числом не убывает.",
)
LEVEL_SCATTER = Text(
    "The scatter between zones gives ±{scatter_db:.1f} dB. No calibration error is counted.",
    "Разброс между зонами дает ±{scatter_db:.1f} дБ. Погрешность калибровки не учтена.",
)
MAY_BE_CALIBRATION = Text(
    "The readings did change, but the calibrations could account for it.",
    "Показания изменились, но это может объясняться калибровкой.",
)

# trend.py
OUT_OF_ORDER = Check(
    "warning",
    "surveys_out_of_order",
    "",
    Text(
        "{second} is given after {first}, but was measured before it.",
        "Сессия {second} указана после {first}, но измерена раньше.",
    ),
    Text("Give the earliest survey first.", "Укажите обследования от раннего к позднему."),
)
TREND = Text("Trend (Report ITU-R SM.2504, §8)", "Динамика (Отчет МСЭ-R SM.2504, п. 8)")
TREND_HEADINGS = (Text("Survey", "Обследование"), Text("Date", "Дата"))
TREND_FIGURES = {
    "area": Text("Area, km²", "Площадь, км²"),
    "people": Text("Covered: {unit}", "Охвачено: {unit}"),
    "percent": Text("Covered, %", "Охват, %"),
    "level": Text("Level against the first, dB", "Уровень к первому, дБ"),
}
TREND_CHARTS = {
    "percent": (TREND_FIGURES["percent"], Text("Population covered", "Охват населения")),
    "area": (TREND_FIGURES["area"], Text("Area served", "Обслуживаемая площадь")),
    "level": (Text("Change, dB", "Изменение, дБ"), LEVELS),
}
TREND_KEY = Text(
    "Brackets and vertical lines are intervals; a hollow mark is a provisional result. Areas and people also "
    "move with the choice of radials, and the level does not. The rest compares the first survey with "
    "the last.",
    "В скобках и отрезками даны интервалы; полый знак — предварительный результат. Площадь и охват зависят и "
    "от выбора направлений, а уровень — нет. Далее первое обследование сравнивается с последним.",
)
PROVISIONAL = Text("{name} (provisional)", "{name} (предварительно)")
WITH_INTERVAL = Text("{value} ({interval})", "{value} ({interval})")
MAPPED = Text("{name}, by the measured map (outside the Method)", "{name}, по карте (вне Методики)")
