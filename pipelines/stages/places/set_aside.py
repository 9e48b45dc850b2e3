"""Failures that an exclusion or a repeat has set aside. They speak until the spot is measured again."""

from collections.abc import Iterator, Sequence

from measure.findings import Check, Finding
from measure.geodesy import apart_m
from measure.grouping import grouped
from measure.method.verdicts import is_covered
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.stages.place import Place

_EXCLUDED = Text(
    "A measurement in which reception failed is excluded: “{reason}”.",
    "Исключено измерение, в котором приема не было: «{reason}».",
)
FAILURE_REMEASURED = Check(
    "note",
    "failure_excluded",
    "§14",
    _EXCLUDED,
    Text("The other measurements of that spot count.", "Учтены другие измерения в этой точке."),
)
FAILURE_UNANSWERED = Check(
    "warning",
    "failure_not_remeasured",
    "§14",
    _EXCLUDED,
    Text(
        "Measure that spot again. Until then its land is not shown to be served.",
        "Повторите измерение в этой точке. До тех пор обслуживание вокруг нее не подтверждено.",
    ),
)
REPEAT_ELSEWHERE = Check(
    "warning",
    "repeat_elsewhere",
    "§14",
    Text(
        "This repeat lies {gap_m:.0f} m from the attempt that failed (line {line}), so it is another place.",
        "Повторное измерение выполнено в {gap_m:.0f} м от неудачного (строка {line}), то есть в другом "
        "месте.",
    ),
    Text(
        "Give it a place id of its own, or mend the position.",
        "Дайте ему свой номер места или исправьте координаты.",
    ),
    holds="doubt",
    covers=("gap_m",),
)


def check_set_aside(session: Session, places: Sequence[Place]) -> Iterator[Finding]:
    """Marks `unanswered` each failure that is set aside with no counted measurement at its spot."""
    failures = [place for place in places if place.status in ("excluded", "superseded") and _failed(place)]
    counted = grouped(
        (place for place in places if place.counts), lambda place: (place.signal, place.station)
    )
    for failure in failures:
        others = counted.get((failure.signal, failure.station), [])
        failure.unanswered = not any(_is_same_spot(session, failure, other) for other in others)
        repeat = next((other for other in others if other.place == failure.place), None)
        if failure.status == "excluded":
            check = FAILURE_UNANSWERED if failure.unanswered else FAILURE_REMEASURED
            yield check(failure.where, reason=failure.exclude)
        elif failure.unanswered and failure.position and repeat and repeat.position:
            gap_m = round(float(apart_m(*failure.position, *repeat.position)))
            yield REPEAT_ELSEWHERE(repeat.where, gap_m=gap_m, line=failure.line)


def _failed(place: Place) -> bool:
    weak = is_covered(place.e_norm_dbuv_m, place.e_med_dbuv_m) is False
    return bool(
        weak or place.no_signal or place.lber_passed is False or place.artefacts or place.interference
    )


def _is_same_spot(session: Session, failure: Place, other: Place) -> bool:
    """By position; where one has none, by the place's or the zone's id."""
    if failure.position and other.position:
        return bool(apart_m(*failure.position, *other.position) <= session.profile.max_zone_spread_m)
    in_one_zone = failure.radial is not None and (failure.radial, failure.zone) == (other.radial, other.zone)
    return failure.place == other.place or in_one_zone
