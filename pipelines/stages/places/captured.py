"""What went wrong in the van, as a capture recorded it."""

from collections.abc import Iterator, Sequence

from measure.findings import Check, Finding, Where
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.files.location import CAPTURES_FOLDER
from pipelines.session.journal.remarks import ROLLOVER_NOTE, WHY_UNUSED, has_remark, unused_minutes
from pipelines.stages.place import Place

MINUTE_UNUSED = Check(
    "warning",
    "lber_minute_unused",
    "§13в",
    Text("A minute of LBER was not used: {why}.", "Минута измерения LBER не учтена: {why}."),
    Text("If the place has no LBER, measure it again.", "Если у места нет LBER, измерьте его заново."),
)
FAILURE_UNUSED = Check(
    "warning",
    "lber_failure_unused",
    "§14в",
    Text(
        "A minute of LBER showed a failure and was not used: {why}.",
        "Минута измерения LBER показала сбой и не учтена: {why}.",
    ),
    Text(
        "Check the receiver and measure the place in a new attempt, or accept this with a reason.",
        "Проверьте приемник и измерьте место в новой попытке либо примите отступление с обоснованием.",
    ),
    holds="doubt",
    covers=("attempt", "causes"),
)
LIVE_ROLLOVER = Check(
    "warning",
    "gps_week_rollover",
    "§12г",
    Text(
        "The GNSS receiver's dates were off by a 1024-week rollover, which does not affect positions. "
        "Measurements affected: {count}.",
        "Даты приемника ГНСС были сдвинуты сбросом счетчика 1024 недель, что не влияет на координаты. "
        "Затронуто измерений: {count}.",
    ),
    Text("Update the GNSS receiver's firmware.", "Обновите прошивку приемника ГНСС."),
)
ORPHANED_SWEEP = Check(
    "warning",
    "sweep_without_row",
    "§7",
    Text(
        "A measurement broke off after its first sweep, which has no row and is not used.",
        "Измерение оборвалось после первой развертки. У нее нет строки, и она не используется.",
    ),
    Text("Measure the place again.", "Измерьте место заново."),
)


def check_captured(places: Sequence[Place], files: InputFiles) -> Iterator[Finding]:
    """Discarded minutes of LBER, a live week rollover, and sweeps that a kill left with no row."""
    measured = [place for place in places if place.counts]
    for place in measured:
        yield from _unused_minutes(place)
    if count := sum(has_remark(place.entry.note, ROLLOVER_NOTE) for place in measured):
        yield LIVE_ROLLOVER(count=count)
    if not (files.folder / CAPTURES_FOLDER).is_dir():
        return
    named = {place.entry.traces for place in places}
    for name in files.find(f"{CAPTURES_FOLDER}/*/logs/pending-row.csv"):
        path = files.folder / name
        files.register(path)
        folder = path.parent.parent
        if (traces := f"{CAPTURES_FOLDER}/{folder.name}") not in named and any(folder.glob("part-*.csv")):
            yield ORPHANED_SWEEP(Where(file=traces))


def _unused_minutes(place: Place) -> Iterator[Finding]:
    minutes = unused_minutes(place.entry.note)
    # A discarded failure puts nothing in doubt where LBER has failed anyway.
    doubts = [why for why, failed in minutes if failed and place.lber_passed is not False]
    if doubts:
        attempt = place.entry.attempt_number
        yield FAILURE_UNUSED(place.where, why=_worded(doubts), causes=",".join(doubts), attempt=attempt)
    if others := [why for why, _ in minutes if why not in doubts]:
        yield MINUTE_UNUSED(place.where, why=_worded(others))


def _worded(causes: Sequence[str]) -> Text:
    return Text.joined([WHY_UNUSED[why] for why in dict.fromkeys(causes)], "; ")
