"""The threshold and the limits that a licence is judged at: the Method's, or its own (ruling R20)."""

from dataclasses import replace

from measure.errors import InputError
from measure.systems.modes import BUDGET_KEYS, MODES
from measure.systems.planning import Planning, planning
from measure.systems.signal import Signal
from pipelines.evidence.survey import Survey
from pipelines.jobs.comply.licence import Licence


def on_licensed_basis(survey: Survey, licence: Licence) -> Survey:
    """The survey with nothing of the session's own link budget, share of locations or `[method]`."""
    session, terms = survey.session, licence.terms
    plannings = {name: _licensed_planning(signal, licence) for name, signal in session.signals.items()}
    percents = {plan.location_percent for plan in plannings.values()}
    # A predicted boundary takes its share of locations from the settings.
    settings = session.settings.model_copy(
        update={"location_percent": percents.pop()} if len(percents) == 1 else {}
    )
    quality = "ignored" if terms.requires == "coverage" else session.quality
    judged = replace(
        session,
        settings=settings,
        plannings=plannings,
        profile=licence.profile,
        overrides={},
        quality=quality,
    )
    return survey.judged_by(judged)


def rests_on_own_ratio(signal: Signal, licence: Licence) -> bool:
    """Whether the threshold can only come from the session's `cn_db`, since nobody states the mode."""
    keys = signal.model_dump(exclude_none=True) | licence.terms.mode
    lacks_mode = signal.rpc is None and any(key not in keys for key in MODES[signal.system].required)
    return lacks_mode and licence.terms.e_med_dbuv_m is None


def _licensed_planning(signal: Signal, licence: Licence) -> Planning:
    terms, modes = licence.terms, MODES[signal.system]
    keys = signal.model_dump(exclude_none=True, exclude=set(BUDGET_KEYS))
    keys |= {key: value for key, value in terms.mode.items() if key in (*modes.choices, *modes.free_keys)}
    if any(key not in keys for key in modes.required) and signal.cn_db is not None:
        keys["cn_db"] = signal.cn_db
    try:
        plan = planning(licence.source.validated(Signal, keys), terms.location_percent)
    except InputError as error:
        raise (error if error.file else licence.refusal(error, str(error.key))) from None
    if terms.e_med_dbuv_m is None:
        return plan
    return replace(
        plan,
        e_med_dbuv_m=terms.e_med_dbuv_m,
        location_percent=terms.location_percent or plan.location_percent,
    )
