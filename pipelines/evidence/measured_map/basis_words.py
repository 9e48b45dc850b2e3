"""What is said of figures that rest on the measured map."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

LABEL = Text("By the measured map, outside the Method", "По карте, построенной по измерениям, вне Методики")
TITLED = Text("{title} (by the map, outside the Method)", "{title} (по карте, вне Методики)")
RULE = Text(
    "Land and people are counted by the measured map, which is outside the Method. The interval is the "
    "map's own 90 % interval, with the calibration uncertainty. Reception that failed with enough level "
    "counts against service within 1 km of its place, and as a sample of the land that was not visited. "
    "Reception that was not checked is outside the low end in the same way. Land that the "
    "measurements do not span is open, and so is land where interference is only predicted.",
    "Территория и население подсчитаны по карте, построенной по измерениям; Методикой она не предусмотрена. "
    "Приведен 90-процентный интервал карты с учетом погрешности калибровки. Отказ приема при достаточном "
    "уровне учитывается в радиусе 1 км от своего места, а также как выборка для необследованной территории. "
    "Непроверенный прием так же исключается из нижней границы. Для территории вне "
    "обследованных расстояний и направлений, а также там, где помеха лишь рассчитана, вывод не делается.",
)
ON_THE_MAP = Check(
    "note",
    "map_basis",
    "",
    Text(
        "Land and people are counted by the measured map, which is outside the Method.",
        "Территория и население подсчитаны по карте, построенной по измерениям, вне Методики.",
    ),
    Text(
        "Give these figures beside the Method's, not in their place.",
        "Приводите эти значения рядом с результатами по Методике, а не вместо них.",
    ),
)
LITTLE_SUPPORT = Text(
    "The map of {session} has too little support. Measure absolute levels at 8 or more places well apart, "
    "and check any that the map cannot foretell.",
    "Карта сессии {session} недостаточно обоснована. Измерьте абсолютные уровни не менее чем в 8 удаленных "
    "друг от друга местах и проверьте те, с которыми карта расходится.",
)
STATION_UNMAPPED = Text(
    "A station of {session} is not on the map. State its e.r.p., or measure it.",
    "Одной из станций сессии {session} нет на карте. Укажите ее ЭИМ или измерьте ее сигнал.",
)
UNDECIDING = Check(
    "warning",
    "map_undeciding",
    "",
    Text("The map leaves the served land open.", "По карте нельзя установить зону обслуживания."),
    Text("{remedy}", "{remedy}"),
)
CHECK_RECEPTION = Text(
    "Check reception where it failed or was not checked, and at more places with enough level.",
    "Проверьте прием там, где был отказ или не было проверки, и в других местах с достаточным уровнем.",
)
RECEPTION = Check(
    "warning",
    "map_reception",
    "",
    Text(
        "Reception failed or was not checked in {count} of {all} zones, squares and spot checks with enough "
        "level. That counts against the land that was not visited too.",
        "Прием не удался или не проверен в {count} из {all} малых зон, площадок и отдельных мест с "
        "достаточным уровнем. Это учтено и для необследованной территории.",
    ),
    CHECK_RECEPTION,
)
SIGNAL_GONE = Refusal(
    Text(
        "The results hold signal {signal}, but the session no longer does, so it cannot be mapped.",
        "В результатах есть сигнал {signal}, а в сессии его уже нет, поэтому карту построить нельзя.",
    ),
    Text("Process the session again.", "Повторите обработку сессии."),
)
NEEDS_SESSIONS = Refusal(
    Text("The measured map is made from sessions.", "Карта по измерениям строится по сессиям."),
    Text("Give sessions, or leave the basis out.", "Укажите сессии или не задавайте основание."),
)
COMPARED = Check(
    "note",
    "map_compared",
    "",
    Text(
        "The radii are still the Method's. The maps' intervals keep the calibration uncertainty, even where "
        "one chain measured both surveys.",
        "Радиусы по-прежнему определены по Методике. Интервалы карт включают погрешность калибровки, даже "
        "если оба обследования выполнены одним трактом.",
    ),
    Text(
        "For a small change, see the change of level at the same places.",
        "Малое изменение оценивайте по изменению уровня в одних и тех же местах.",
    ),
)
OPEN_UNSPANNED = Text(
    "{percent:.0f} % is open because it lies beyond the distances and directions measured. {mend}",
    "Для {percent:.0f} % вывода нет: они лежат вне обследованных расстояний и направлений. {mend}",
)
