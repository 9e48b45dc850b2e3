"""Whether an attempt that was cut short goes on, or a new one begins."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any, Literal, TypeAlias

from measure.errors import InputError, Refusal
from measure.geodesy import apart_m
from measure.method.lber import lber_passes
from measure.method.profile import Profile
from measure.spelling import offers
from measure.text import Text
from pipelines.jobs.capture.answers import agrees
from pipelines.jobs.capture.choice import Target
from pipelines.jobs.capture.operator import Operator
from pipelines.session.journal.remarks import keeping_remarks
from pipelines.session.journal.row import JournalRow

Attempt: TypeAlias = Literal["auto", "resume", "new"]

_RECENT_MINUTES = 10
_DROP_RESUME = Text("Leave {option.resume} out.", "Уберите {option.resume}.")
_NOTHING = Refusal(
    Text("Place {place} has no captured attempt.", "У места {place} нет записанной попытки."), _DROP_RESUME
)
_CANNOT = Text("Attempt {attempt} is not resumed: {why}.", "Попытка {attempt} не продолжается: {why}.")
_MOVED = Text("the van is {metres:.0f} m from where it stood", "машина в {metres:.0f} м от прежнего места")
_MIXED = Text(
    "simulated and real sweeps are never mixed", "смоделированные и настоящие развертки не смешиваются"
)
_OTHER_SETUP = Text("it was measured with another setup", "она измерена другим комплектом")
_OTHER_HEIGHT = Text("the antenna was at another height", "антенна была на другой высоте")
_OLD = Text("it began {minutes:.0f} minutes ago{anyway}", "она начата {minutes:.0f} мин назад{anyway}")
_ANYWAY = Text(" ({option.resume} takes it up all the same)", " ({option.resume} все же продолжит ее)")
_RESUME = Text(
    "Attempt {attempt} at this place was cut short. Resume it, with the antenna as it was",
    "Попытка {attempt} в этом месте прервана. Продолжить ее при том же положении антенны",
)
_RESUMING = Text("Resuming attempt {attempt}.", "Продолжается попытка {attempt}.")
_FAILURE_STANDS = Text(
    "LBER has failed in this attempt, and that stands. To measure it again, start a new attempt.",
    "В этой попытке LBER не в норме, и этот результат сохраняется. Для повтора начните новую попытку.",
)
_REPEAT = Text(
    "This is attempt {attempt}. It will count in place of the earlier one, which stays on record.",
    "Это попытка {attempt}. С первой развертки она учитывается вместо прежней, которая остается в записях.",
)


def check_resumable(target: Target, attempt: Attempt) -> None:
    """Refuse `resume` where there is nothing to resume."""
    if attempt == "resume" and target.earlier is None:
        raise _NOTHING(place=target.row.place)


def settled(
    target: Target,
    attempt: Attempt,
    given: Mapping[str, Any],
    here: tuple[float, float] | None,
    now: datetime,
    profile: Profile,
    operator: Operator,
) -> Target:
    """The target, with the unfinished attempt as its row if that goes on."""
    earlier = target.earlier
    if earlier is not None and (attempt == "resume" or (attempt == "auto" and earlier.end is None)):
        why = _obstacle(earlier, target.row, here, profile)
        if why is not None and attempt == "resume":
            raise InputError(_CANNOT(attempt=earlier.attempt, why=why), _DROP_RESUME())
        if attempt == "auto" and (why := why or _other_height(earlier, given) or _too_old(earlier, now)):
            operator.tell(_CANNOT(attempt=earlier.attempt, why=why))
        elif attempt == "resume" or agrees("resume", _RESUME(attempt=earlier.attempt), operator):
            operator.tell(_RESUMING(attempt=earlier.attempt))
            return replace(target, row=_resumed(earlier, given, profile, operator))
    if target.repeats:
        operator.tell(_REPEAT(attempt=target.row.attempt))
    return target


def _resumed(
    earlier: JournalRow, given: Mapping[str, Any], profile: Profile, operator: Operator
) -> JournalRow:
    """The row with the cells given now, which undo neither a failed LBER nor a remark on it."""
    row = replace(earlier, **given, end=None)
    row = replace(row, note=keeping_remarks(row.note, earlier.note))
    if lber_passes(earlier.lber, earlier.lber_restart, profile.lber_limit) is not False:
        return row
    operator.tell(_FAILURE_STANDS)
    if lber_passes(row.lber, row.lber_restart, profile.lber_limit) is False:
        return row
    return replace(row, lber=earlier.lber, lber_restart=earlier.lber_restart)


def _obstacle(
    earlier: JournalRow, row: JournalRow, here: tuple[float, float] | None, profile: Profile
) -> Text | None:
    if bool(earlier.simulated) != bool(row.simulated):
        return _MIXED
    if earlier.setup != row.setup:
        return _OTHER_SETUP
    if here is None or earlier.position is None:
        return None
    metres = float(apart_m(*here, *earlier.position))
    return _MOVED(metres=metres) if metres > profile.max_place_drift_m else None


def _other_height(earlier: JournalRow, given: Mapping[str, Any]) -> Text | None:
    return _OTHER_HEIGHT if given.get("height_m", earlier.height_m) != earlier.height_m else None


def _too_old(earlier: JournalRow, now: datetime) -> Text | None:
    # A spreadsheet that saves the file may drop the offset; the time is then taken as the computer's own.
    minutes = abs(now.timestamp() - earlier.start.timestamp()) / 60 if earlier.start else 0.0
    anyway = _ANYWAY() if offers("resume") else ""
    return _OLD(minutes=minutes, anyway=anyway) if minutes > _RECENT_MINUTES else None
