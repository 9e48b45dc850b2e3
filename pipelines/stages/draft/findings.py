"""What a drafted journal tells the engineer to look at."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime

from measure.drive.halts import Doubt, Halt
from measure.findings import Check, Finding
from measure.text import Text
from pipelines.files.location import DRAFT_FILE
from pipelines.session.clock import time_zone
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow

DRAFT_SOURCE = f"results/{DRAFT_FILE}"
_LISTED = 8
_CORRECT = Text(
    f"Copy {DRAFT_SOURCE} beside session.toml, correct and complete it, and name it as `journal` in "
    "[inputs].",
    f"Скопируйте {DRAFT_SOURCE} в папку сессии, исправьте, дополните и укажите в ключе `journal` таблицы "
    "[inputs].",
)

DRAFTED = Check(
    "warning",
    "journal_drafted",
    "§12",
    Text(
        "There is no journal, so one was drafted from the logs: {places} places, {radials} radials, {areas} "
        "areas and {spots} spot checks. Compass, interference, picture and antenna height are not checked.",
        "Журнала измерений нет, и его черновик составлен по записям: мест приёма {places}, направлений "
        "{radials}, территорий {areas}, отдельных точек {spots}. Азимут прихода, помехи, изображение и "
        "высота антенны не проверены.",
    ),
    _CORRECT,
)
NO_PLACES = Check(
    "warning",
    "draft_no_places",
    "§12",
    Text(
        "There is no journal, and the logs show no stop with a measurement: nothing was processed by the "
        "Method.",
        "Журнала измерений нет, а в записях нет стоянок с измерениями: по Методике ничего не обработано.",
    ),
    Text(
        "If places were measured, name the timed sweeps and the GNSS log in [inputs], and see [draft].",
        "Если места приёма измерялись, укажите в [inputs] спектры с отметками времени и журнал ГНСС; см. "
        "[draft].",
    ),
)
STATIONS_INFERRED = Check(
    "warning",
    "draft_stations",
    "§12д",
    Text(
        "Logs do not say where the antenna pointed. Each radial was given the station that it leads away "
        "from, and every other place its nearest station.",
        "В записях нет направления антенны. Каждому направлению назначена станция, от которой оно ведёт, "
        "остальным местам — ближайшая.",
    ),
    _CORRECT,
)
NEVER_PAUSED = Check(
    "warning",
    "draft_never_paused",
    "§13б",
    Text(
        "At {count} places the analyser ran on as the van moved, so a minute of each long stop was taken. A "
        "long wait in traffic can look the same.",
        "Мест, где анализатор работал и в движении: {count}; взято по минуте из каждой долгой стоянки. Так "
        "же может выглядеть долгое ожидание в пробке.",
    ),
    _CORRECT,
)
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
            "Если это места приёма, уменьшите `min_stop_s` в [draft] или добавьте их в черновик.",
        ),
    ),
    "mast_down": Check(
        "warning",
        "draft_mast_down",
        "§12в",
        Text(
            "{count} long stops were left out, since the level did not rise there as it did where the mast "
            "went up: {times}.",
            "Пропущено долгих стоянок, где уровень не вырос, как при подъёме мачты в других местах: {count} "
            "({times}).",
        ),
        Text("If they were places, add them to the draft.", "Если это места приёма, добавьте их в черновик."),
    ),
    "no_position": Check(
        "error",
        "draft_no_position",
        "§12г",
        Text(
            "{count} runs of sweeps have no GNSS fix, and were left out: {times}.",
            "Серий спектров без отсчётов ГНСС: {count} ({times}); они не использованы.",
        ),
        Text(
            "Check `gnss`, `timezone` and `clock_offset_s`, or add them to the draft with their positions.",
            "Проверьте `gnss`, `timezone` и `clock_offset_s` или добавьте их в черновик с координатами.",
        ),
    ),
}
UNSWEPT_STOPS = Check(
    "note",
    "draft_stops_without_sweeps",
    "§12д",
    Text(
        "The van stood {count} times, long enough to measure, with no sweeps: {times}.",
        "Стоянок без спектров, достаточно долгих для измерения: {count} ({times}).",
    ),
    Text(
        "If there was no signal, or a place was rejected, add it to the draft: the radii depend on it.",
        "Если там не было сигнала или место забраковано, добавьте его в черновик: от этого зависят радиусы.",
    ),
)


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
    yield DRAFTED(
        places=len(places),
        radials=len({(row.station, row.radial) for row in rows if row.radial}),
        areas=len({row.area for row in rows if row.area}),
        spots=len({row.place for row in rows if not row.radial and not row.area}),
    )
    if len(session.stations) > 1 and session.settings.draft.station is None:
        yield STATIONS_INFERRED()
    if count := sum(place.rise_db is not None for place in places):
        yield NEVER_PAUSED(count=count)
