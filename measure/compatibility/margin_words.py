"""What is said about service areas and margins."""

from measure.compatibility.origins import Used, report, ruling
from measure.findings import Check
from measure.text import Text

_AREAS = "RRC-04 §A.5.2.2.1"
_NOTE = Text("{note}", "{note}")
_BEAR_IN_MIND = Text("Say so where you cite the result.", "Указывайте это, приводя результат.")

NO_RATIO = Text("No protection ratio is known.", "Защитное отношение неизвестно.")
NOT_CHECKED = Check(
    "warning",
    "not_checked",
    "RRC-04 §5.3.1.3.3",
    Text("Interference to {victim} was not checked. {why}", "Помеха для {victim} не проверена. {why}"),
    Text(
        "Do not count the pair as compatible. Give the ratio in your own figures to have it checked.",
        "Не считайте пару совместимой. Чтобы проверить ее, задайте защитное отношение в своих таблицах.",
    ),
)
RATIO_NOTE = Check("warning", "ratio_note", "RRC-04 §5.3.1.3.3", _NOTE, _BEAR_IN_MIND)
SERVICE_NOTE = Check("note", "service_note", "RRC-04 §4.1.2.3", _NOTE, _BEAR_IN_MIND)
INSIDE_ALLOTMENT = Check(
    "warning",
    "inside_allotment",
    "RRC-04 §3.6.3.4",
    Text(
        "A point of reception lies inside this allotment, whose transmitters may stand anywhere in it.",
        "Точка приема лежит внутри этого выделения, передатчики которого могут стоять в любом его месте.",
    ),
    Text("Count it as a conflict, whatever the margin.", "Считайте это конфликтом при любом запасе."),
)
MEASURED = Check(
    "note",
    "measured_boundary",
    _AREAS,
    Text(
        "The measured boundary stands in place of the computed contour, with E_med as the "
        "wanted field on it.",
        "Вместо расчетного контура принята измеренная граница; полезное поле на ней равно E_med.",
    ),
    _BEAR_IN_MIND,
)
ONE_POINT = Check(
    "note",
    "one_point",
    "RRC-04 §2.2.5.2",
    Text(
        "The station's own site stands for its service area: it was so entered, or the area "
        "reaches under 1 km.",
        "Зону обслуживания представляет место установки станции: так задано либо радиус зоны меньше 1 км.",
    ),
    _BEAR_IN_MIND,
)
CUT_SHORT = Check(
    "warning",
    "area_cut_short",
    _AREAS,
    Text(
        "The service area is ended where its radials meet sea or a zone without curves. What it may serve "
        "beyond is not protected.",
        "Зона обслуживания оборвана там, где радиалы выходят к морю или в зону без кривых. То, что она может "
        "обслуживать дальше, не защищено.",
    ),
    Text("Give the full table of curves.", "Укажите полную таблицу кривых."),
)
ABOUT_THE_AREA = (MEASURED.code, ONE_POINT.code, CUT_SHORT.code)

PAIR_MARGIN = Used(
    Text(
        "A pair's margin is E_ref − E_n − CF, where E_ref is E_med for a requirement and E_u "
        "for an existing station",
        "Запас для пары равен E_ref − E_n − CF, где E_ref — это E_med для заявки и E_u для "
        "действующей станции",
    ),
    ruling("C7"),
)
USABLE_FIELD = Used(
    Text(
        "The usable field is the power sum of E_med and each E_n + CF",
        "Используемая напряженность поля — сумма по мощности E_med и всех E_n + CF",
    ),
    ruling("C7"),
)
LIMITED_AREA = Used(
    Text(
        "An existing station's area ends where its field first falls to the usable field",
        "Зона действующей станции кончается там, где ее поле впервые падает до используемой напряженности",
    ),
    ruling("C9"),
)
MOVED_BACK = Used(
    Text(
        "Test points abroad or at sea are moved back to the national border",
        "Контрольные точки за рубежом или в море перенесены на государственную границу",
    ),
    report("§A.5.2.2.1.1"),
)
SFN_AREA = Used(
    Text(
        "An SFN's area is the union of its members' own, and its fields are power-summed",
        "Зона ОЧС — объединение зон ее станций, а их поля суммируются по мощности",
    ),
    ruling("C24"),
)
BOUND_STANDS_IN = Used(
    Text(
        "Over sea without curves, the greatest possible field stands in where even that is negligible",
        "Над морем без кривых принято наибольшее возможное поле там, где даже оно пренебрежимо мало",
    ),
    ruling("C25"),
)
