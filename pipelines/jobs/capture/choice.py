"""Which row a capture fills: a planned one, one more attempt or direction, or a spot check."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from measure.errors import InputError
from measure.spelling import offers
from measure.text import Text
from pipelines.files.location import CAPTURES_FILE
from pipelines.jobs.capture.due import nearest_station
from pipelines.jobs.capture.result import NextPlace
from pipelines.session.attempts import Status, read_rows, with_ids, with_status
from pipelines.session.folder import Session, unknown_id
from pipelines.session.journal.cells import check_row
from pipelines.session.journal.reader import read_journal
from pipelines.session.journal.row import LAYOUT_CELLS, JournalRow

_LAYOUT = (*LAYOUT_CELLS, "setup")
_OBSERVED = ("interference", "artefacts", "lber_restart", "no_signal")
_TYPED_STANDS = Text(
    "The journal has {typed} here, and a typed cell always stands, so {given} would be lost.",
    "В журнале здесь записано {typed}, а ячейка журнала всегда главнее, поэтому {given} не было бы учтено.",
)
UNPLACED = Text(
    "one sweep of a capture that was killed; position unknown",
    "одна развертка оборванного измерения; координаты неизвестны",
)
"""Why an orphaned sweep's row is excluded. Such a row takes no part in choosing what to measure."""
_CLEAR_IT = Text("Correct or clear the cell{afresh}.", "Исправьте или очистите ячейку{afresh}.")
_AFRESH = Text(", or add {option.new_attempt}", " либо добавьте {option.new_attempt}")


@dataclass(frozen=True, slots=True)
class Target:
    """The row to be measured, and what the session already holds of its place."""

    row: JournalRow
    earlier: JournalRow | None = None
    """The attempt before it, if that was captured and can be taken up."""
    repeats: bool = False
    on_radial: bool = False
    """Whether §12д can make it unusable. An SFN retry follows its place's own row."""
    any_station: bool = False
    """A spot check in an SFN, for which the nearest station will do."""
    following: NextPlace | None = None

    @property
    def position_given(self) -> bool:
        """Whether the position comes from the journal, the caller or the attempt being resumed."""
        return self.row.lat is not None


class Listed:
    """The rows of the journal and of `captures.csv`."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.rows: list[tuple[JournalRow, Status]] = with_status(read_rows(session, session.opened.copy())[0])
        path = session.path(CAPTURES_FILE)
        captured = with_ids(session, read_journal(path)[0]) if path.is_file() else []
        self.captured = [row for row in captured if not _is_unplaced(row)]

    def is_unfinished(self, row: JournalRow) -> bool:
        """Whether this attempt was cut short. A capture writes `end` last."""
        return (captured := self._as_captured(row)) is not None and captured.end is None

    def _as_captured(self, row: JournalRow) -> JournalRow | None:
        """The captured row of this attempt, if it counts."""
        key = row.key, row.attempt_number
        latest = next((each for each in self.captured[::-1] if (each.key, each.attempt_number) == key), None)
        counts = any(
            (each.key, each.attempt_number, status) == (*key, "measured") for each, status in self.rows
        )
        return latest if counts else None

    def target(self, given: Mapping[str, Any], new_attempt: bool) -> Target:
        """The row that the caller's cells mean."""
        check_ids(self._session, given)
        here = [(row, status) for row, status in self.rows if row.place == given["place"]]
        own = [
            (row, status)
            for row, status in here
            if all(
                given.get(name, getattr(row, name)) == getattr(row, name) for name in ("station", "signal")
            )
        ]
        target = self._listed(own, given, new_attempt) if own else self._unlisted([r for r, _ in here], given)
        row = replace(target.row, **given, source=CAPTURES_FILE, line=0)
        check_row(row, {})
        retry = row.radial is None and row.area is None
        on_radial = row.radial is not None or (retry and any(other.radial is not None for other, _ in here))
        return replace(target, row=row, on_radial=on_radial)

    def _listed(
        self, own: list[tuple[JournalRow, Status]], given: Mapping[str, Any], new_attempt: bool
    ) -> Target:
        """Of a place's rows: one cut short, else one that is planned, else the first."""
        chosen, _ = min(own, key=lambda each: (not self.is_unfinished(each[0]), each[1] != "planned"))
        attempts = [each for each in own if each[0].key == chosen.key]
        last, status = max(attempts, key=lambda each: (not _is_unplaced(each[0]), each[0].attempt_number))
        repeats = any(status == "measured" for _, status in attempts)
        if status == "planned" and not new_attempt:
            _check_against_typed(last, given)
            # A "no" filled in ahead of the trip is no observation, so the operator is still asked.
            cleared: dict[str, Any] = dict.fromkeys(_OBSERVED)
            return Target(replace(last, attempt=last.attempt_number, **cleared), repeats=repeats)
        number = 1 + max(each.attempt_number for each, _ in attempts)
        row = JournalRow(CAPTURES_FILE, 0, last.place, last.station, last.signal, attempt=number)
        return Target(replace(row, **_layout(last)), self._as_captured(last), repeats)

    def _unlisted(self, here: list[JournalRow], given: Mapping[str, Any]) -> Target:
        """Another signal at a listed place keeps that place's layout; another station is an SFN retry."""
        session = self._session
        station = given.get("station") or (here[0].station if here else next(iter(session.stations)))
        if "station" not in given and not here and "lat" in given and "lon" in given:
            station = nearest_station(session, (given["lat"], given["lon"]), session.stations)
        signal = given.get("signal") or (here[0].signal if here else next(iter(session.signals)))
        row = JournalRow(CAPTURES_FILE, 0, given["place"], station, signal, attempt=1)
        if alike := next((other for other in here if other.station == station), None):
            row = replace(row, **_layout(alike))
        elif here:
            row = replace(row, setup=here[0].setup)
        return Target(row, any_station=not here and "station" not in given and len(session.stations) > 1)


def check_ids(session: Session, given: Mapping[str, Any]) -> None:
    """Refuse a station, signal or setup that the session does not define."""
    for name, known in (
        ("station", session.stations),
        ("signal", session.signals),
        ("setup", session.setups),
    ):
        if name in given and given[name] not in known:
            raise unknown_id(given[name], known).at(key=name)


def _is_unplaced(row: JournalRow) -> bool:
    return row.exclude in (UNPLACED.en, UNPLACED.ru)


def _layout(row: JournalRow) -> dict[str, Any]:
    return {name: getattr(row, name) for name in _LAYOUT}


def _check_against_typed(planned: JournalRow, given: Mapping[str, Any]) -> None:
    for name, value in given.items():
        typed = getattr(planned, name)
        if typed is not None and typed is not False and typed != value:
            cause = _TYPED_STANDS(typed=str(typed), given=str(value))
            raise InputError(
                cause,
                _CLEAR_IT(afresh=_AFRESH() if offers("new_attempt") else ""),
                planned.source,
                planned.line,
                name,
            )
