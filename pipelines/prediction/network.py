"""A session's stations as one network among its interferers (RRC-04, §5.3.1)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from measure.arrays import BoolArray, FloatArray
from measure.findings import Finding, Where
from measure.propagation.basics import LIGHT_KM_PER_US, Values
from measure.propagation.summation import (
    ReceivingAntenna,
    inside_guard,
    k_lnm,
    power_sum_db,
    protection_margin_db,
    wanted_sum,
)
from measure.text import Text
from pipelines.prediction import words
from pipelines.prediction.interferers import interferers_of
from pipelines.prediction.predictor import Fields, Predictor
from pipelines.prediction.transmitter import Transmitter

_THE_CN = Text("the signal's required C/N", "требуемое C/N сигнала")


@dataclass(frozen=True, slots=True)
class Network:
    """At each position; NaN where any station's field is unknown."""

    wanted_dbuv_m: FloatArray
    """The median of the sum of the useful signals."""
    power_sum_dbuv_m: FloatArray
    """Of all the network's stations, whatever their delay and direction."""
    margin_db: FloatArray
    """The protection margin: not below 0 where there is service."""
    assumptions: list[Text]
    findings: list[Finding]
    level_margin_db: FloatArray
    """The margin of the useful signals with no echo and no interferer."""


@dataclass(frozen=True, slots=True)
class _Receivers:
    """An antenna at each position, aimed at its strongest station and polarised as that is."""

    antenna: ReceivingAntenna
    boresight_deg: FloatArray
    polarisation: NDArray[np.str_]

    def received_db(self, tx: Transmitter, predicted: Fields) -> FloatArray:
        """An unstated polarisation is the receiver's own, the worst case (§5.3.1.3.1)."""
        crossed = self.polarisation == {"H": "V", "V": "H", None: "?"}[tx.station.polarisation]
        return predicted.field_dbuv_m - self.antenna.discrimination_db(
            self.boresight_deg, predicted.arrival_deg, crossed
        )


def network(
    predictor: Predictor, stations: Sequence[Transmitter], fields: Sequence[Fields]
) -> Network | None:
    """None for one station with no interferer."""
    settings, planning, rays = predictor.settings, stations[0].planning, fields[0].rays
    interferers = interferers_of(predictor, stations[0].signal_id)
    if len(stations) == 1 and not interferers:
        return None
    levels_db = np.array([predicted.field_dbuv_m for predicted in fields])
    strongest = np.nan_to_num(levels_db, nan=-np.inf).argmax(axis=0)
    receivers, antenna_text = _receivers(predictor, stations, fields, strongest)
    received_db = np.array(
        [receivers.received_db(tx, predicted) for tx, predicted in zip(stations, fields, strict=True)]
    )
    useful = np.arange(len(stations))[:, None] == strongest
    assumptions, sigma_db = [antenna_text], planning.location_sigma_db
    findings: list[Finding] = []
    if len(stations) > 1 and planning.guard_interval_us is not None:
        flight_us = np.array([predicted.rays.distance_km for predicted in fields]) / LIGHT_KM_PER_US
        delay_us = np.array([[tx.station.delay_us] for tx in stations])
        useful = inside_guard(received_db, flight_us + delay_us, planning.guard_interval_us)
        assumptions.append(
            words.SUMMED(
                guard=planning.guard_interval_us,
                method=words.SUMMATION_METHODS[settings.summation],
                sigma=sigma_db,
            )
        )
    known = np.isfinite(levels_db).all(axis=0)
    parts_db = np.where(known, np.where(useful, received_db, -np.inf), np.nan)
    mu = planning.location_correction_db / sigma_db if sigma_db else 0.0
    wanted_db, wanted_sigma_db = _summed(parts_db, sigma_db, mu, settings.summation)
    nuisance_db = _echoes_db(predictor, stations, fields, receivers, ~useful & known, assumptions, findings)
    for other in interferers:
        predicted = other.predictor.fields(
            other.tx, rays.rx_lat, rays.rx_lon, settings.interference_time_percent
        )
        nuisance_db = power_sum_db([nuisance_db, receivers.received_db(other.tx, predicted) + other.ratio_db])
        assumptions.append(other.description)
        findings += predicted.findings
    minimum_dbuv_m = planning.e_med_dbuv_m - planning.location_correction_db
    margin_db = protection_margin_db(wanted_db, wanted_sigma_db, nuisance_db, sigma_db, minimum_dbuv_m, mu)
    quiet_db = np.full(len(wanted_db), -np.inf)
    level_db = protection_margin_db(wanted_db, wanted_sigma_db, quiet_db, sigma_db, minimum_dbuv_m, mu)
    return Network(wanted_db, power_sum_db(levels_db), margin_db, assumptions, findings, level_db)


def _summed(parts_db: FloatArray, sigma_db: float, mu: float, method: str) -> tuple[FloatArray, Values]:
    """The median and the deviation of the useful signals together."""
    if method == "power" or len(parts_db) == 1:
        return power_sum_db(parts_db), sigma_db
    return k_lnm(parts_db, sigma_db) if method == "k-lnm" else wanted_sum(parts_db, sigma_db, mu)


def _antenna(predictor: Predictor, signal_id: str) -> tuple[ReceivingAntenna, Text]:
    """The user's discriminations, and the planning figures' for those not given.

    Only fixed reception has any (§§3.3.1.5, 3.3.2.4, 3.3.3.2).
    """
    if predictor.session.signals[signal_id].reception != "fixed":
        return ReceivingAntenna(), words.NOT_FIXED
    settings, wanted = predictor.settings, predictor.emission(signal_id)
    points, origin = settings.receiving_antenna, words.YOURS
    if "receiving_antenna" not in settings.model_fields_set:
        origin = words.NO_PATTERN
        if wanted is not None:
            usual = predictor.figures.receiving_pattern(wanted)
            points = list(zip(usual.angles_deg, usual.directivity_db, strict=True))
            origin = usual.used[0].origin.label
    cross_db, cross_origin = settings.cross_polar_db, words.YOURS
    if "cross_polar_db" not in settings.model_fields_set:
        figure = predictor.figures.constant("cross_polar_db")
        cross_db, cross_origin = figure.value, figure.origin.label
    angles_deg, directivity_db = zip(*(points or [(0.0, 0.0)]), strict=True)
    told = [words.PATTERN_POINT(angle=angle, db=db) for angle, db in points] or [words.NO_DIRECTIVITY]
    text = words.DIRECTIVITY(
        pattern=Text.joined(told), origin=origin, cross=cross_db, cross_origin=cross_origin
    )
    return ReceivingAntenna(angles_deg, directivity_db, cross_db), text


def _receivers(
    predictor: Predictor,
    stations: Sequence[Transmitter],
    fields: Sequence[Fields],
    strongest: NDArray[np.intp],
) -> tuple[_Receivers, Text]:
    antenna, text = _antenna(predictor, stations[0].signal_id)
    arrival_deg = np.array([predicted.arrival_deg for predicted in fields])[
        strongest, np.arange(len(strongest))
    ]
    polarisations = np.array([tx.station.polarisation or "" for tx in stations])
    return _Receivers(antenna, arrival_deg, polarisations[strongest]), text


def _echoes_db(
    predictor: Predictor,
    stations: Sequence[Transmitter],
    fields: Sequence[Fields],
    receivers: _Receivers,
    late: BoolArray,
    assumptions: list[Text],
    findings: list[Finding],
) -> FloatArray:
    """The nuisance field of the network's own signals that are not useful. Each counts whole."""
    settings, planning, total_db = predictor.settings, stations[0].planning, np.full(late.shape[1], -np.inf)
    ratio_db, origin = settings.sfn_protection_ratio_db, words.YOURS
    if ratio_db is None and planning.guard_interval_us is not None:
        ratio_db, origin = next((term.value for term in planning.terms if term.key == "cn_db"), None), _THE_CN
    if not late.any():
        return total_db
    if ratio_db is None:
        findings.append(
            (words.NO_RATIO if planning.guard_interval_us else words.NO_GUARD)(
                Where(signal=stations[0].signal_id)
            )
        )
        return total_db
    time = settings.interference_time_percent
    assumptions.append(words.ECHOES(ratio=ratio_db, origin=origin, time=time))
    for tx, predicted, where in zip(stations, fields, late, strict=True):
        rare = predictor.fields(tx, predicted.rays.rx_lat[where], predicted.rays.rx_lon[where], time)
        there = _Receivers(receivers.antenna, receivers.boresight_deg[where], receivers.polarisation[where])
        total_db[where] = power_sum_db([total_db[where], there.received_db(tx, rare) + ratio_db])
    return total_db
