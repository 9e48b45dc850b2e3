"""How each place was measured, against the Method. A check that lacks its input says "not checked"."""

from collections.abc import Callable, Iterator, Sequence

from measure.findings import Check, Finding, Where
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.stages.records import Place, grouped

_NAMED_PLACES = 5

NO_COMPASS = Check(
    "note",
    "no_compass",
    "§12д",
    Text(
        "The direction of arrival is not checked: there is no compass reading.",
        "Направление прихода сигнала не проверено: нет показания компаса.",
    ),
    Text("Record `compass_deg`.", "Запишите азимут по компасу."),
)
NO_DECLINATION = Check(
    "warning",
    "no_declination",
    "§12д",
    Text(
        "The direction of arrival is not checked: the declination needs a date that the magnetic model "
        "covers.",
        "Направление прихода сигнала не проверено: для расчёта склонения нужна дата в пределах действия "
        "модели.",
    ),
    Text("Give `declination_deg` in [equipment].", "Задайте `declination_deg` в [equipment]."),
)
NOT_NORMALISED = Check(
    "warning",
    "not_normalised",
    "App. 2 §2",
    Text(
        "The level is not normalised: it has no σ_sp, so C_σ = 0 and the channel type is unknown.",
        "Уровень не нормирован: нет σ_sp, поэтому C_σ = 0, а тип канала неизвестен.",
    ),
    Text("Record the spectrum, or type `sigma_sp_db`.", "Запишите спектр или укажите σ_sp в журнале."),
)
SERVICE_NOT_CHECKED = Check(
    "warning",
    "service_not_checked",
    "§14б",
    Text(
        "The place is covered, but LBER and the picture are not checked, so it is not known to be served.",
        "Уровень достаточен, но LBER и изображение не проверены, поэтому обслуживание не подтверждено.",
    ),
    Text(
        "Measure LBER down to {limit:.0e}, or watch the picture on the test receivers.",
        "Измерьте LBER до {limit:.0e} или оцените изображение на тестовых приёмниках.",
    ),
)
FEW_RECEIVERS = Check(
    "warning",
    "few_test_receivers",
    "§13в",
    Text(
        "The picture decides here, on {receivers} test receivers; the Method asks for {wanted}.",
        "Решение принято по изображению; тестовых приёмников {receivers}, по Методике нужно {wanted}.",
    ),
    Text("Measure LBER, or use more receivers.", "Измерьте LBER или используйте больше приёмников."),
)
HEIGHT_DEPARTS = Check(
    "warning",
    "antenna_height",
    "§12в",
    Text(
        "The antenna stood at {height_m} m; the Method asks for {mast_m} m, or {roof_m} m or more above a "
        "roof.",
        "Высота антенны {height_m} м; по Методике — {mast_m} м или не менее {roof_m} м над крышей.",
    ),
    Text("Measure again at that height.", "Повторите измерение на требуемой высоте."),
)
LOW_SFN_MARGIN = Check(
    "warning",
    "sfn_margin_low",
    "App. 5 §8",
    Text(
        "The station is {margin_db:.1f} dB above the others of the SFN; the Method asks for {wanted_db} dB.",
        "Сигнал станции выше остальных станций ОЧС на {margin_db:.1f} дБ; по Методике нужно {wanted_db} дБ.",
    ),
    Text(
        "Use a narrower antenna, or a direction clear of the other stations.",
        "Примените более направленную антенну или выберите направление вдали от других станций.",
    ),
)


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
        "sweeps", "§13б", Text("the sweeps behind a single reading", "число спектров в отсчёте"), "`traces`"
    ): (lambda _, place: _is_one_reading(place)),
    _not_checked(
        "receivers", "§13в", Text("the number of test receivers", "число приёмников"), "`test_receivers`"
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
                yield check(Where(signal), count=len(names), places=listed)


def _check_direction(place: Place) -> Iterator[Finding]:
    if place.no_signal:
        return
    if place.compass_deg is None:
        yield NO_COMPASS(place.where)
    elif place.declination_deg is None:
        yield NO_DECLINATION(place.where)


def _check_reading(session: Session, place: Place) -> Iterator[Finding]:
    profile, plan = session.profile, session.plannings[place.signal]
    if place.normalised is False and plan.cn is not None:
        yield NOT_NORMALISED(place.where)
    if place.covered and place.place_served is None:
        yield SERVICE_NOT_CHECKED(place.where, limit=profile.lber_limit)
    receivers = session.setups[place.setup].test_receivers
    if _picture_decides(place) and receivers is not None and receivers < profile.test_receivers:
        yield FEW_RECEIVERS(place.where, receivers=receivers, wanted=profile.test_receivers)
    if place.height_m is not None:
        mast_m = profile.antenna_height_m if plan.receiving_height_m == 10 else plan.receiving_height_m
        short_m = profile.rooftop_height_m - place.height_m if place.rooftop else abs(place.height_m - mast_m)
        if short_m > (0 if place.rooftop else profile.height_tolerance_m):
            yield HEIGHT_DEPARTS(
                place.where, height_m=place.height_m, mast_m=mast_m, roof_m=profile.rooftop_height_m
            )


def _check_sfn_margin(session: Session, place: Place, directions: list[Place]) -> Iterator[Finding]:
    """The journal's margin; else, on a radial, that over the levels measured toward the other stations."""
    margin_db = place.sfn_margin_db
    others = [other.e_dbuv_m for other in directions if other is not place and other.e_dbuv_m is not None]
    if margin_db is None and place.radial is not None and place.e_dbuv_m is not None and others:
        margin_db = place.e_dbuv_m - max(others)
    if margin_db is not None and margin_db < session.profile.sfn_margin_db:
        yield LOW_SFN_MARGIN(place.where, margin_db=margin_db, wanted_db=session.profile.sfn_margin_db)
