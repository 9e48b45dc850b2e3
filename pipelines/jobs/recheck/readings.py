"""One row's observations: its position, levels and tests."""

import re
from dataclasses import dataclass

from measure.errors import InputError
from measure.method.lber import NO_LOCK, Lber, lber_passes
from measure.method.profile import Profile
from measure.method.verdicts import interference_counts
from measure.readers.cells import parse_lber, split_quantity
from pipelines.jobs.recheck import words
from pipelines.jobs.recheck.items import Position
from pipelines.jobs.recheck.ledger import Ledger
from pipelines.jobs.recheck.printed import Line, Printed, Span

_NO_SIGNAL = re.compile(r"no signal|нет сигн|сигнала? (?:нет|отсут|не обнар)|^отсут|^нет$")
_RESTART = re.compile(r"[,;(]\s*(?:restart|срывы?)\)?$")
_RESTART_SIGN = re.compile(r"(?:\s*[;/]\s*|,?\s+|\s*\()(\+|-|да|нет|n/a|н/д)\)?$")
_NOT_MEASURED = re.compile(r"не (?:изм|пров)|not (?:meas|check)|^[xх]$")
_ANY = (True, False, None)
_NOTHING = Printed("", "")


@dataclass(slots=True)
class Reading:
    """A test has several outcomes where the cell leaves it open, and None is "not checked"."""

    position: Position | None
    field: Span | None
    level: Span | None
    """E_norm; E_meas where the row has none."""
    no_signal: bool
    at_noise: bool
    interference: bool | None
    lber_passed: set[bool | None]
    artefacts: set[bool | None]
    unreadable: bool
    """Whether a level, or what decides if the place is usable, could not be read."""


def read_row(line: Line, profile: Profile, ledger: Ledger) -> Reading:
    """Each cell that cannot be read is listed, and nothing is concluded from it."""
    field, level = line.get("field", _NOTHING), line.get("level", _NOTHING)
    silent = any(_NO_SIGNAL.search(cell.plain) for cell in (field, level))
    bad = [] if silent else [cell for cell in (field, level) if cell.span is None and not _is_empty(cell)]
    jammed = line.get("interference", _NOTHING)
    interference = _interference(jammed, profile)
    if interference is None and not _is_empty(jammed):
        bad.append(jammed)
    ledger.skip("cell", words.UNREADABLE, bad)
    lber, passed = _lber(line, profile, ledger)
    artefacts = _artefacts(line.get("artefacts", _NOTHING), ledger)
    if "unread" in line:  # a test that seems to be missing may stand under the heading that is not known
        passed = passed if "lber" in line else set(_ANY)
        artefacts = artefacts if "artefacts" in line else set(_ANY)
        ledger.skip(
            "place_served", words.TEST_UNREAD, [] if {"lber", "artefacts"} <= {*line} else [line["unread"]]
        )
    known = level.span or field.span
    return Reading(
        _position(line, ledger),
        field.span,
        None if silent else known,
        silent or (lber == NO_LOCK and known is None and not ledger.strict),
        (level if level.span else field).plain.startswith(("≤", "<")),
        interference,
        passed,
        artefacts,
        bool(bad),
    )


def _is_empty(cell: Printed) -> bool:
    return cell.is_blank or bool(_NOT_MEASURED.search(cell.plain))


def _yes_no(cell: Printed) -> bool | None:
    return next((one for one in cell.verdicts() if isinstance(one, bool)), None)


def _interference(cell: Printed, profile: Profile) -> bool | None:
    quantity = split_quantity(cell.text)
    return interference_counts(quantity[0] if quantity and quantity[1] == "dB" else _yes_no(cell), profile)


def _position(line: Line, ledger: Ledger) -> Position | None:
    cells = line.get("lat", _NOTHING), line.get("lon", _NOTHING)
    try:
        lat, lon = cells[0].coordinate("lat"), cells[1].coordinate("lon")
    except InputError:
        ledger.skip("cell", words.UNREADABLE, cells)
        return None
    return Position(lat, lon) if lat and lon else None


def _artefacts(cell: Printed, ledger: Ledger) -> set[bool | None]:
    """A long dash may be a minus, or may say that nobody looked."""
    if cell.text == "—":
        return {False, None}
    if (seen := _yes_no(cell)) is None and not _is_empty(cell):
        ledger.skip("cell", words.UNREADABLE, [cell])
        return set(_ANY)
    return {seen}


def _lber(line: Line, profile: Profile, ledger: Ledger) -> tuple[Lber | None, set[bool | None]]:
    """`1·10⁻⁸`, with a restart in words, as a sign after it, or in a column of its own."""
    cell = line.get("lber", _NOTHING)
    text, restarted = cell.plain, _yes_no(line.get("restart", _NOTHING))
    if found := _RESTART.search(text):
        text, restarted = text[: found.start()], True
    elif text not in ("n/a", "н/д") and (found := _RESTART_SIGN.search(text)):
        text, restarted = text[: found.start()], found[1] in ("+", "да")
    try:
        lber = None if _NOT_MEASURED.search(text) else parse_lber(text)
    except InputError:
        ledger.skip("cell", words.UNREADABLE, [cell])
        return None, set(_ANY)
    return lber, {lber_passes(lber, restarted, profile.lber_limit)}
