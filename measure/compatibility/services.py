"""The margin of another primary service against broadcasting (RRC-04, §4.1.2.3; rulings C15–C18)."""

from dataclasses import replace
from functools import partial

import numpy as np

from measure.compatibility import margin_words as words
from measure.compatibility.antennas import UNSTATED, VERTICAL, Antennas
from measure.compatibility.arrivals import about
from measure.compatibility.basis import Basis
from measure.compatibility.fields import field
from measure.compatibility.margins import Margin
from measure.compatibility.nuisances import judged
from measure.compatibility.origins import Used
from measure.compatibility.patterns import LINK_PATTERN, link_discrimination_db
from measure.compatibility.ratios import APART
from measure.compatibility.records import OtherService, Requirement, around
from measure.errors import InputError


def service_margin(basis: Basis, service: OtherService, source: Requirement) -> Margin:
    """The protected field less (E_i + PR − D), at each of the service's points and at its own height."""
    lat, lon = np.array(service.points or ((service.lat, service.lon),), np.float64).T
    clear = Margin(service.id, source.id, "apart", APART, lat, lon, np.full(lat.shape, np.inf))
    if service.transmits_only:
        return clear
    try:
        rule = basis.figures.service_protection(
            service.code, source.emission, service.frequency_mhz, service.bandwidth_mhz,
            station=service.station, protected_dbuv_m=service.protected_dbuv_m,
            time_percent=service.time_percent,
        )  # fmt: skip
    except InputError as error:
        raise service.located(error) from None
    if rule.ratio.apart:
        notes = [words.SERVICE_NOTE(about(service), note=note) for note in (rule.ratio.note,) if note]
        return replace(clear, ratio=rule.ratio, findings=tuple(notes))
    height_m = rule.height_m if service.height_m is None else service.height_m
    airborne = service.flies_at(height_m)
    antennas: Antennas | None = None
    antenna_used: list[Used] = []
    if not (airborne or service.station == "mobile"):
        antennas, antenna_used = _antennas(basis, service, source, rule.kind == "fixed", len(lat))
    percent = service.time_percent or rule.time_percent
    found = field(basis, source, lat, lon, percent, height_m=height_m, airborne=airborne, antennas=antennas)
    protected_db = np.nan if rule.protected_dbuv_m is None else rule.protected_dbuv_m
    harmless_db = protected_db - basis.figures.constant("interferer_window_db").value
    state, level_db, findings, used = judged(source, service.id, rule.ratio, found, harmless_db)
    if state == "apart":
        return replace(clear, ratio=rule.ratio)
    findings += tuple(words.SERVICE_NOTE(about(service), note=note) for note in rule.notes)
    return replace(
        clear, state=state, ratio=rule.ratio, each_db=protected_db - level_db, field=found,
        overlap=bool(found.inside.any()), relief_db=rule.relief_db, findings=findings,
        used=(*rule.used, *used, *antenna_used),
    )  # fmt: skip


def _antennas(
    basis: Basis, service: OtherService, source: Requirement, is_link: bool, count: int
) -> tuple[Antennas, list[Used]]:
    """Its own pattern, or F.699's. A vertical link also rejects a broadcaster that is all horizontal."""
    planes = np.full(count, UNSTATED, np.int8)
    found = Antennas(np.zeros(count), planes, partial(around, service.attenuation_db))
    used: list[Used] = []
    if not service.attenuation_db and service.gain_dbi is not None and service.azimuth_deg is not None:
        pattern = partial(link_discrimination_db, service.gain_dbi)
        found, used = Antennas(np.full(count, float(service.azimuth_deg)), planes, pattern), [LINK_PATTERN]
    if is_link and service.polarisation == "V" and all(one.polarisation == "H" for one in source.members):
        cross_polar_db = basis.figures.constant("link_cross_polar_db").value
        found = replace(
            found,
            polarisation=np.full_like(planes, VERTICAL),
            cross_polar_db=cross_polar_db,
            keeps_directivity=True,
        )
        used.append(basis.figures.used("link_cross_polar_db"))
    return found, used
