"""What the results are recomputed with: the document's own statement, else the caller's, else a session's."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from pydantic import ValidationError

from measure.errors import InputError
from measure.findings import Where
from measure.geodesy import apart_m
from measure.method.profile import Profile
from measure.readers.cells.words import name_key
from measure.readers.model import CalculatedBoundary
from measure.systems.modes import BUDGET_KEYS
from measure.systems.planning import Planning, planning
from measure.text import Text
from pipelines.jobs.recheck import items, words
from pipelines.jobs.recheck.document import Protocol
from pipelines.jobs.recheck.items import Position
from pipelines.jobs.recheck.ledger import About, Ledger
from pipelines.jobs.recheck.printed import Span
from pipelines.jobs.threshold import signal_of
from pipelines.session.folder import Session, default_profile, unknown_id
from pipelines.stages.places.words import OWN_LIMIT
from pipelines.stages.radials.calculated import station_boundary

LONE = ""
"""The id of the station of forms 1 and 3, whose tables name none."""
_OTHER_THRESHOLD_DB = 0.05
_TUNING = {"channel", "frequency_mhz"}


@dataclass(frozen=True, slots=True)
class Supplied:
    """What the caller gives for a document that does not state it."""

    session: Session | None
    signal: str | None
    stations: Mapping[str, Position]
    mode: Mapping[str, object]
    location_percent: float | None
    e_med_dbuv_m: float | None


@dataclass(slots=True)
class Given:
    """The stations, threshold and limits in force. `sources` says where each came from."""

    profile: Profile
    stations: dict[str, Position] = field(default_factory=dict)
    threshold: Span | None = None
    plan: Planning | None = None
    boundaries: dict[str, CalculatedBoundary] = field(default_factory=dict)
    uncertainty_db: float | None = None
    sources: list[tuple[Text, Text, Text]] = field(default_factory=list)
    """What, its value, and its source."""


def gather(protocol: Protocol, supplied: Supplied, ledger: Ledger) -> Given:
    """All that is known beside the tables. The stated threshold is checked on the way."""
    given = Given(_profile(protocol, supplied.session, ledger))
    signal = _signal_id(protocol, supplied)
    _set_stations(given, protocol, supplied, signal, ledger)
    _set_threshold(given, protocol, supplied, signal, ledger)
    if supplied.session is not None:
        uncertainties_db = {setup.uncertainty_db for setup in supplied.session.setups.values()}
        given.uncertainty_db = uncertainties_db.pop() if len(uncertainties_db) == 1 else None
    return given


def _profile(protocol: Protocol, session: Session | None, ledger: Ledger) -> Profile:
    usual = default_profile()
    own = items.stated_limits(protocol.opening) or (
        session.overrides if session and not ledger.strict else {}
    )
    try:
        profile = Profile.model_validate(usual.model_dump() | own)
    except ValidationError as invalid:
        raise words.BAD_LIMIT(key=invalid.errors()[0]["loc"][0]).at(protocol.name) from None
    if own:
        limits = [OWN_LIMIT(key=key, value=getattr(profile, key), usual=getattr(usual, key)) for key in own]
        ledger.departures.append(words.OWN_LIMITS(limits=Text.joined(limits, "; ")))
    return profile


def _signal_id(protocol: Protocol, supplied: Supplied) -> str | None:
    """The session's signal that the document is about."""
    if supplied.session is None:
        return None
    signals = supplied.session.signals
    if supplied.signal is not None:
        if supplied.signal not in signals:
            raise unknown_id(supplied.signal, signals).at(key="--signal")
        return supplied.signal
    mode = {**supplied.mode, **items.stated_mode(protocol.opening)}
    alike = [
        name
        for name, signal in signals.items()
        if str(signal.channel) == str(mode.get("channel")) or signal.centre_mhz == mode.get("frequency_mhz")
    ]
    if len(signals) > 1 and len(alike) != 1:
        raise words.WHICH_SIGNAL(signals=", ".join(signals))
    return alike[0] if alike else next(iter(signals))


def _named(names: Sequence[str], leading: str) -> str | None:
    """The one station that the words before a position name, by `ID 2` or else by its bare id."""
    text = re.sub(r"^\W*\d\. ", "", leading)
    for before in (
        r"\bid(?:[ :]|no)*",
        r"(?:\bno\.?|прд|передатчик|станция|station|transmitter)[ -]*",
        r"(?<![\w.,-])",
    ):
        found = [
            name for name in names if re.search(rf"{before}{re.escape(name_key(name))}(?![\w-]|[.,]\d)", text)
        ]
        if len(found) == 1:
            return found[0]
    return None


def _set_stations(
    given: Given, protocol: Protocol, supplied: Supplied, signal: str | None, ledger: Ledger
) -> None:
    names, session = protocol.stations or [LONE], supplied.session
    positions = list(items.stated_positions(protocol.opening))
    stated = (
        {_named(names, text.plain): position for text, position in positions} if protocol.stations else {}
    )
    typed = {name_key(name): position for name, position in supplied.stations.items()}
    if len(names) == 1:
        stated.update({names[0]: positions[0][1]} if len(positions) == 1 else {})
        typed = {name_key(names[0]): next(iter(typed.values()))} if len(typed) == 1 else typed
    if unknown := set(typed) - set(map(name_key, names)):
        raise words.WHICH_STATION(id=min(unknown), known=", ".join(names) or "—").at(key="--station")
    for name in names:
        known = [
            one
            for one in (session.stations.values() if session else ())
            if name_key(name) in (name_key(one.id), name_key(one.name or one.id))
            or (session and len(names) == len(session.stations) == 1)
        ]
        of_session = Position(Span.around(known[0].lat), Span.around(known[0].lon)) if known else None
        offered = [
            (position, source)
            for position, source in (
                (stated.get(name), words.DOCUMENT),
                (typed.get(name_key(name)), words.CALLER),
                (of_session, words.SESSION),
            )
            if position is not None
        ]
        if not offered:
            continue
        (position, source), *others = offered
        given.stations[name] = position
        lat, lon = position.middle
        given.sources.append(
            (words.STATION(id=name) if name else words.LONE_STATION, words.POSITION(lat=lat, lon=lon), source)
        )
        for other, _ in others:
            gap_m = float(apart_m(lat, lon, *other.middle))
            is_rounding = position.lat.meets(other.lat) and position.lon.meets(other.lon)
            if gap_m > given.profile.max_place_drift_m and not is_rounding:
                ledger.departures.append(words.STATION_ELSEWHERE(Where(station=name or None), gap_m=gap_m))
        if session and signal and known and protocol.radii:
            boundary, _ = station_boundary(session, signal, known[0].id, session.opened.copy())
            given.boundaries.update({name: boundary} if boundary else {})


def _plans(keys: Mapping[str, object], percent: float | None) -> list[Planning]:
    """The mode's threshold. Where the carriers are not stated, that of either width."""
    variants = [dict(keys)]
    if keys.get("system", "dvb-t2") == "dvb-t2" and "extended" not in keys:
        variants = [{"fft": "32k", **keys}]
        if variants[0]["fft"] in ("8k", "16k", "32k"):
            variants.append({**variants[0], "extended": True})
    return [planning(signal_of(variant), percent) for variant in variants]


def _mode(
    protocol: Protocol, supplied: Supplied, signal: str | None, ledger: Ledger
) -> tuple[list[Planning], Text]:
    """The mode's plannings and their sources, or none and the reason."""
    session, stated = supplied.session, items.stated_mode(protocol.opening)
    percent = items.stated_percent([*protocol.opening, *protocol.closing]) or supplied.location_percent
    of_session: dict[str, object] = {}
    if session and signal:
        of_session = session.signals[signal].model_dump(exclude_none=True, exclude={"name", "guard_interval"})
        percent = percent or session.plannings[signal].location_percent
    if ledger.strict and stated.get("system") == "dvb-t2":
        stated.setdefault("extended", False)
    keys, sources = dict(stated), [words.DOCUMENT] if set(stated) - {"system", "reception"} else []
    for layer, source in (
        () if ledger.strict else ((supplied.mode, words.CALLER), (of_session, words.SESSION))
    ):
        taken = {*keys, *(_TUNING if _TUNING & set(keys) else ())}
        if new := {key: value for key, value in layer.items() if key not in taken}:
            keys |= new
            sources.append(source)
    try:
        plans = _plans(keys, percent)
    except InputError as error:
        if words.CALLER in sources:
            raise
        return [], words.NO_MODE(reason=error.cause)
    if own := ", ".join(f"{key} = {keys[key]}" for key in BUDGET_KEYS if key in keys):
        ledger.departures.append(words.OWN_BUDGET(terms=own))
    if percent is None:
        ledger.skip("percent_of_locations", words.USUAL_PERCENT(percent=plans[0].location_percent))
    return plans, Text.joined(sources)


def _set_threshold(
    given: Given, protocol: Protocol, supplied: Supplied, signal: str | None, ledger: Ledger
) -> None:
    plans, of_mode = _mode(protocol, supplied, signal, ledger)
    stated = items.stated_thresholds(protocol.opening) or items.stated_thresholds(protocol.closing)
    figures = [span for one in stated if (span := one.span)]
    if not ledger.strict and not all(span.meets(figures[0]) for span in figures):
        ledger.skip("threshold", words.SEVERAL_THRESHOLDS, stated)
        stated = []
    recomputed = Span.over(plan.e_med_dbuv_m for plan in plans)
    source = words.DOCUMENT
    if recomputed is None:
        ledger.skip("threshold", of_mode, stated)
        given.threshold = stated[-1].span if stated else None
    else:
        given.plan = plan = plans[-1]
        mode = words.MODE_AT(mode=plan.description, percent=plan.location_percent)
        given.sources.append(
            (words.MODE, mode if len(plans) == 1 else words.EITHER_WIDTH(mode=mode), of_mode)
        )
        agreed = ledger.number("threshold", About(), stated, recomputed)
        # An author may have worked with the rounded figure, or with the exact one.
        rounded = recomputed.middle if ledger.strict else round(recomputed.middle, 1)
        given.threshold = recomputed.with_value(
            agreed[-1].middle if agreed and not ledger.strict else rounded
        )
        source = words.FROM_MODE
    if supplied.e_med_dbuv_m is not None and not stated:
        given.threshold, source = Span.rounding_to(str(float(supplied.e_med_dbuv_m))), words.CALLER
    if given.threshold is None:
        return
    given.sources.append((words.RESULTS["threshold"], words.LEVEL(value=given.threshold.middle), source))
    of_session = supplied.session.plannings[signal].e_med_dbuv_m if supplied.session and signal else None
    for other in (supplied.e_med_dbuv_m, of_session):
        if other is not None and not given.threshold.meets(Span.around(other, _OTHER_THRESHOLD_DB)):
            ledger.departures.append(words.OTHER_THRESHOLD(used=given.threshold.middle, other=other))
