"""What a drafted journal tells the engineer to look at."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime

from measure.drive.halts import Doubt, Halt
from measure.findings import Check, Finding
from measure.text import Text
from pipelines.session.clock import time_zone
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow
from pipelines.stages.draft import words

_LISTED = 8

_DOUBTS: dict[Doubt, Check] = {
    "short": Check(
        "note",
        "draft_traffic_stops",
        "§13б",
        Text(
            "{count} short stops with sweeps were taken for traffic: {times}.",
            "Коротких остановок со спектрами, принятых за остановки в потоке: {count} ({times}).",
        ),
        Text(
            "If they were places, lower `min_stop_s` in [draft], or add them to the draft.",
            "Если это места приема, уменьшите `min_stop_s` в [draft] или добавьте их в черновик.",
        ),
    ),
    "mast_down": Check(
        "warning",
        "draft_mast_down",
        "§12в",
        Text(
            "{count} long stops were left out, since the level did not rise there as it did where the mast "
            "went up: {times}.",
            "Пропущено долгих стоянок, где уровень не вырос, как при подъеме мачты в других местах: {count} "
            "({times}).",
        ),
        Text("If they were places, add them to the draft.", "Если это места приема, добавьте их в черновик."),
    ),
    "no_position": Check(
        "error",
        "draft_no_position",
        "§12г",
        Text(
            "{count} runs of sweeps have no GNSS fix, and were left out: {times}.",
            "Серий спектров без отсчетов ГНСС: {count} ({times}); они не использованы.",
        ),
        Text(
            "Check `gnss`, `timezone` and `clock_offset_s`, or add them to the draft with their positions.",
            "Проверьте `gnss`, `timezone` и `clock_offset_s` или добавьте их в черновик с координатами.",
        ),
    ),
}


def local_time(session: Session, seconds: float) -> datetime:
    """A moment in the session's time zone, else in UTC."""
    return datetime.fromtimestamp(
        seconds, time_zone(session.settings.timezone) if session.settings.timezone else UTC
    )


def listed(session: Session, check: Check, starts_s: Sequence[float]) -> Iterator[Finding]:
    """One finding that gives the first few of some moments; none if there are none."""
    if starts_s:
        first = [local_time(session, seconds) for seconds in sorted(starts_s)[:_LISTED]]
        more = "…" if len(starts_s) > _LISTED else ""
        forms = ("%Y-%m-%d %H:%M:%S", "%d.%m.%Y %H:%M:%S")
        times = Text(*(", ".join(moment.strftime(form) for moment in first) + more for form in forms))
        yield check(count=len(starts_s), times=times)


def doubt_findings(session: Session, doubts: dict[Doubt, list[Halt]]) -> Iterator[Finding]:
    """The runs of sweeps that did not become places."""
    for doubt, halts in doubts.items():
        yield from listed(session, _DOUBTS[doubt], [halt.start_s for halt in halts])


def summary_findings(
    session: Session, rows: Sequence[JournalRow], places: Sequence[Halt]
) -> Iterator[Finding]:
    """That the journal is a draft, and what in it is least sure."""
    yield words.DRAFTED(
        places=len(places),
        radials=len({(row.station, row.radial) for row in rows if row.radial}),
        areas=len({row.area for row in rows if row.area}),
        spots=len({row.place for row in rows if not row.radial and not row.area}),
    )
    if len(session.stations) > 1 and session.settings.draft.station is None:
        yield words.STATIONS_INFERRED()
    if count := sum(place.rise_db is not None for place in places):
        yield words.NEVER_PAUSED(count=count)
