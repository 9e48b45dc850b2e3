"""Whether a station's first zones are in its line of sight (Method, §11в 2)."""

from collections.abc import Iterator, Sequence

from measure.findings import Check, Finding, Where
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.stages.records import Zone
from pipelines.store.inputs import InputFiles

SIGHT_NOT_CHECKED = Check(
    "note",
    "line_of_sight_not_checked",
    "§11в",
    Text(
        "Not checked for the first zones: the line of sight.",
        "Для первых малых зон не проверена прямая видимость.",
    ),
    Text(
        "Give `terrain` in [prediction], or confirm it on site.",
        "Укажите рельеф в [prediction] или проверьте на месте.",
    ),
)


def check_sight(session: Session, firsts: Sequence[Zone], files: InputFiles) -> Iterator[Finding]:
    """The first zones are all of one signal and station."""
    yield SIGHT_NOT_CHECKED(Where(firsts[0].signal, firsts[0].station))
