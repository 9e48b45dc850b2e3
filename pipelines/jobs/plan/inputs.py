"""What a plan starts from: its options checked against the Method, and each station's boundary."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from measure.errors import InputError, Refusal
from measure.findings import Finding
from measure.method.profile import Profile
from measure.text import Text
from pipelines.answers.parameters import at_most_one, check_range
from pipelines.jobs.plan.radials import RadialOptions
from pipelines.prediction.choice import chosen_settings
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import radiates
from pipelines.session.folder import Session, unknown_id
from pipelines.stages.radials.calculated import Calculated, station_boundary

_USUAL_RADIALS = 8
_MOST_ZONES, _MOST_PLACES = 50, 12

_OR_FILE = Text(
    "{mend} Or give the station's `calculated_boundary`, from another program.",
    "{mend} Либо задайте станции `calculated_boundary`, рассчитанную в другой программе.",
)
_NOT_ON_AIR = Refusal(
    Text(
        "No station that is asked for carries the signal.",
        "Ни одна из выбранных станций не передает этот сигнал.",
    ),
    Text("Add the signal to a station's `erp_dbw`.", "Добавьте сигнал в `erp_dbw` станции."),
)


def with_options(session: Session, areas: str | Path | None, overrides: Mapping[str, object]) -> Session:
    """The session as if its settings held these keys, so that the checks see what the plan saw."""
    changes: dict[str, object] = {"prediction": chosen_settings(session, overrides)}
    if areas is not None:
        changes["inputs"] = session.settings.inputs.model_copy(update={"areas": str(Path(areas).resolve())})
    return replace(session, settings=session.settings.model_copy(update=changes))


def radial_options(
    profile: Profile,
    radials: int | None,
    azimuths_deg: Sequence[float],
    zones: int | None,
    places_per_zone: int | None,
    max_shift_m: float,
    beamwidth_deg: float,
) -> RadialOptions:
    """A count that the Method forbids is refused. Given azimuths are only checked, later."""
    at_most_one(radials=radials, azimuth=azimuths_deg or None)
    check_range(profile.min_radials, profile.max_radials, radials=radials or None)
    check_range(max(profile.min_zones, 2), _MOST_ZONES, zones=zones)
    check_range(1, _MOST_PLACES, places_per_zone=places_per_zone)
    check_range(10, 10_000, max_shift_m=max_shift_m)
    check_range(1, 180, beamwidth_deg=beamwidth_deg)
    for azimuth_deg in azimuths_deg:
        check_range(0, 360, azimuth=azimuth_deg)
    azimuths = sorted({float(azimuth_deg) % 360 for azimuth_deg in azimuths_deg})
    usual = min(max(_USUAL_RADIALS, profile.min_radials), profile.max_radials)
    count = len(azimuths) or (usual if radials is None else radials)
    zones, places = zones or max(profile.min_zones, 2), places_per_zone or profile.places_per_zone
    return RadialOptions(count, azimuths, zones, places, max_shift_m, beamwidth_deg)


def on_air(session: Session, signal: str | None, station: str | None) -> dict[str, list[str]]:
    """The signals to plan, by station."""
    for written, known in ((signal, session.signals), (station, session.stations)):
        if written is not None and written not in known:
            raise unknown_id(written, known)
    carried = {
        name: [
            signal_id
            for signal_id in session.signals
            if signal in (None, signal_id) and radiates(site, signal_id)
        ]
        for name, site in session.stations.items()
        if station in (None, name)
    }
    if not any(carried.values()):
        raise _NOT_ON_AIR()
    return {name: signals for name, signals in carried.items() if signals}


def boundaries(
    predictor: Predictor, carried: Mapping[str, Sequence[str]], needed: bool
) -> tuple[Calculated, list[Finding]]:
    """The boundaries that `process` would use. Where one is `needed`, its lack is refused."""
    calculated: Calculated = {}
    findings: list[Finding] = []
    for station, signals in carried.items():
        for signal in signals:
            boundary, of_boundary = station_boundary(predictor.session, signal, station, predictor.files)
            if boundary is not None:
                calculated[signal, station] = boundary
                findings += of_boundary
            elif needed:
                _refuse(predictor, station, signal)
    return calculated, findings


def _refuse(predictor: Predictor, station: str, signal: str) -> None:
    """The predictor knows which keys are lacking."""
    try:
        predictor.transmitter(station, signal)
    except InputError as error:
        raise InputError(error.cause, _OR_FILE(mend=error.mend), error.file, error.line, error.key) from None
