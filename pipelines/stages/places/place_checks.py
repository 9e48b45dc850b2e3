"""How each place was measured, against the Method. A check that lacks its input says "not checked"."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from measure.findings import Check, Finding, Where
from measure.grouping import grouped
from measure.method.antenna_height import height_departure_m, mast_height_m
from measure.systems.modes import WITH_QUALITY_TEST
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.stages.place import Place
from pipelines.stages.places import words

_NAMED_PLACES = 5


def _not_checked(code: str, clause: str, what: Text, key: str) -> Check:
    message = Text(
        "Not checked: {what}. Places: {{count}} ({{places}}).",
        "Не проверено: {what}. Мест: {{count}} ({{places}}).",
    )
    action = Text("Give {key}.", "Укажите {key}.")
    return Check("note", f"{code}_not_checked", clause, message(what=what), action(key=key))


def _picture_decides(place: Place) -> bool:
    return bool(place.served) and place.lber_passed is None


def _is_one_reading(place: Place) -> bool:
    return place.e_dbuv_m is not None and not place.sweeps


def _needs_sfn_margin(session: Session, place: Place) -> bool:
    return len(session.stations) > 1 and place.radial is not None and place.e_dbuv_m is not None


_UNCHECKED: dict[Check, Callable[[Session, Place], bool]] = {
    _not_checked("interference", "§12д", Text("interference", "наличие помех"), "`interference`"): (
        lambda _, place: place.interference is None
    ),
    _not_checked("height", "§12в", Text("the antenna's height", "высота антенны"), "`height_m`"): (
        lambda _, place: place.height_m is None
    ),
    _not_checked(
        "noise_floor", "§12з", Text("the margin over noise", "запас над шумом"), "`noise_floor_dbuv`"
    ): (
        lambda session, place: (
            place.u_dbuv is not None and session.setups[place.setup].noise_floor_dbuv is None
        )
    ),
    _not_checked("shoulders", "§12з", Text("the spectrum's shoulders", "склоны спектра"), "`traces`"): (
        lambda _, place: place.channel_type == "gauss" and place.noise_like is None
    ),
    _not_checked(
        "sweeps", "§13б", Text("the sweeps behind a single reading", "число спектров в отсчете"), "`traces`"
    ): (lambda _, place: _is_one_reading(place)),
    _not_checked(
        "receivers", "§13в", Text("the number of test receivers", "число приемников"), "`test_receivers`"
    ): (
        lambda session, place: _picture_decides(place) and session.setups[place.setup].test_receivers is None
    ),
    _not_checked(
        "sfn_margin", "App. 5 §8", Text("the margin over the SFN", "запас над ОЧС"), "`sfn_margin_db`"
    ): (lambda session, place: _needs_sfn_margin(session, place) and place.sfn_margin_db is None),
}


def check_places(session: Session, places: Sequence[Place]) -> Iterator[Finding]:
    """Each usable place's departures, and one note for each check that some places gave no input for."""
    usable = [place for place in places if place.counts and place.usable]
    for directions in grouped(usable, lambda place: (place.signal, place.place)).values():
        for place in directions:
            yield from _check_direction(place)
            yield from _check_reading(session, place)
            yield from _check_sfn_margin(session, place, directions)
    for signal, own in grouped(usable, lambda place: place.signal).items():
        for check, lacks_input in _UNCHECKED.items():
            if names := list(dict.fromkeys(place.place for place in own if lacks_input(session, place))):
                listed = ", ".join(names[:_NAMED_PLACES]) + (", …" if len(names) > _NAMED_PLACES else "")
                every = json.dumps(names, ensure_ascii=False)  # A protocol counts its own places among them.
                yield check(Where(signal), count=len(names), places=listed, every_place=every)


def _check_direction(place: Place) -> Iterator[Finding]:
    if place.no_signal or place.arrival_azimuth_deg is not None:
        return
    if place.compass_deg is None:
        yield words.NO_COMPASS(place.where)
    elif place.declination_deg is None:
        yield words.NO_DECLINATION(place.where)


def _check_reading(session: Session, place: Place) -> Iterator[Finding]:
    profile, plan = session.profile, session.plannings[place.signal]
    if place.normalised is False and plan.cn is not None:
        yield words.NOT_NORMALISED(place.where)
    if place.covered and place.place_served is None:
        unchecked = words.SERVICE_NOT_CHECKED(place.where, limit=profile.lber_limit)
        # A square's verdict needs the test. A boundary of a system that has none does not.
        needed = place.area is not None or session.signals[place.signal].system in WITH_QUALITY_TEST
        yield unchecked if needed else replace(unchecked, holds=None)
    receivers = session.setups[place.setup].test_receivers
    if _picture_decides(place) and receivers is not None and receivers < profile.test_receivers:
        yield words.FEW_RECEIVERS(place.where, receivers=receivers, wanted=profile.test_receivers)
    if place.height_m is not None:
        mast_m = mast_height_m(profile, plan.receiving_height_m)
        if height_departure_m(profile, mast_m, place.height_m, place.rooftop):
            yield words.HEIGHT_DEPARTS(
                place.where, height_m=place.height_m, mast_m=mast_m, roof_m=profile.rooftop_height_m
            )


def _check_sfn_margin(session: Session, place: Place, directions: list[Place]) -> Iterator[Finding]:
    """The journal's margin; else, on a radial, that over the levels measured toward the other stations."""
    margin_db = place.sfn_margin_db
    others = [other.e_dbuv_m for other in directions if other is not place and other.e_dbuv_m is not None]
    if margin_db is None and place.radial is not None and place.e_dbuv_m is not None and others:
        margin_db = place.e_dbuv_m - max(others)
    if margin_db is not None and margin_db < session.profile.sfn_margin_db:
        yield words.LOW_SFN_MARGIN(place.where, margin_db=margin_db, wanted_db=session.profile.sfn_margin_db)
