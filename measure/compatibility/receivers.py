"""Reception at many points: the wanted field, and which way each antenna faces (RRC-04, §5.3.1.2.2)."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import FloatArray, IntArray
from measure.compatibility.antennas import HORIZONTAL, PLANES, UNSTATED, VERTICAL, Antennas, Planes
from measure.compatibility.arrivals import Arrival, Targets, arrivals
from measure.compatibility.basis import Basis
from measure.compatibility.emission import Emission
from measure.compatibility.origins import Used
from measure.compatibility.records import Polarisation, Requirement
from measure.findings import Finding
from measure.propagation.summation import power_sum_db

_AT_SITE_KM = 0.005


@dataclass(frozen=True, slots=True)
class Receivers:
    """Viewers or listeners of one emission, at 10 m."""

    emission: Emission
    wanted_id: str | None
    """The requirement that they receive, which does not interfere with itself."""
    lat: FloatArray
    lon: FloatArray
    wanted_dbuv_m: FloatArray
    """NaN where it is not known."""
    antennas: Antennas
    e_med_dbuv_m: float
    location_term_db: float
    """CF = μ √(σ_w² + σ_n²)."""
    findings: tuple[Finding, ...] = ()
    used: tuple[Used, ...] = ()

    def at(self, index: IntArray) -> "Receivers":
        """Some of them, counted along the flattened arrays."""
        lat, lon, wanted = (values.take(index) for values in (self.lat, self.lon, self.wanted_dbuv_m))
        return replace(self, lat=lat, lon=lon, wanted_dbuv_m=wanted, antennas=self.antennas.at(index))


def larger_plane(arrival: Arrival) -> tuple[FloatArray, Planes]:
    """The wanted field is the larger component. Of two equal ones neither is preferred."""
    if len(arrival.planes) == 1:
        ((plane, field_db),) = arrival.planes.items()
        return field_db, np.full(field_db.shape, plane, np.int8)
    h_db, v_db = arrival.planes[HORIZONTAL], arrival.planes[VERTICAL]
    planes = np.select([h_db > v_db, v_db > h_db], [HORIZONTAL, VERTICAL], UNSTATED)
    return np.maximum(h_db, v_db), planes.astype(np.int8)


def receivers_at(
    basis: Basis,
    wanted: Requirement | Emission,
    lat: ArrayLike,
    lon: ArrayLike,
    *,
    wanted_dbuv_m: ArrayLike | None = None,
    boresight_deg: ArrayLike | None = None,
    polarisation: Polarisation | None = None,
) -> Receivers:
    """The wanted field is the power sum of the requirement's stations, and each antenna faces the strongest.

    In an allotment the field is at least E_med with its allowance, and no direction is known. What the caller
    gives takes the place of what is computed; a boresight of NaN is an antenna with no directivity.
    """
    lats, lons = np.broadcast_arrays(np.asarray(lat, np.float64), np.asarray(lon, np.float64))
    emission = wanted.emission if isinstance(wanted, Requirement) else wanted
    threshold, pattern = basis.figures.threshold(emission), basis.figures.receiving_pattern(emission)
    field_db, facing_deg, planes = (
        np.full(lats.size, np.nan),
        np.full(lats.size, np.nan),
        np.zeros(lats.size, np.int8),
    )
    findings: list[Finding] = []
    used = [*threshold.used, *pattern.used, *emission.assumed]
    if isinstance(wanted, Requirement):
        targets = Targets(lats.ravel(), lons.ravel(), basis.wanted_time_percent)
        field_db, strongest_db = np.full(lats.size, -np.inf), np.full(lats.size, -np.inf)
        for arrival in arrivals(basis, Requirement(wanted.id, wanted.assignments), targets):
            own_db, own_planes = larger_plane(arrival)
            stronger = own_db > strongest_db
            facing_deg[stronger] = np.where(arrival.distance_km < _AT_SITE_KM, np.nan, arrival.bearing_deg)[
                stronger
            ]
            planes[stronger], strongest_db = own_planes[stronger], np.fmax(own_db, strongest_db)
            field_db = power_sum_db([field_db, own_db])
            findings += arrival.findings
            used += arrival.used
        if wanted.allotments:
            edge_db = threshold.e_med_dbuv_m + basis.figures.constant("allowance_db").value
            unserved = ~(field_db > edge_db)
            stated = {PLANES.get(one.polarisation, UNSTATED) for one in wanted.allotments}
            field_db[unserved], facing_deg[unserved] = edge_db, np.nan
            planes[unserved] = stated.pop() if len(stated) == 1 else UNSTATED
            used.append(basis.figures.used("allowance_db"))

    def spread(given: ArrayLike | None, computed: FloatArray) -> FloatArray:
        return computed.reshape(lats.shape) if given is None else np.full(lats.shape, given, np.float64)

    if polarisation is not None:
        planes[:] = PLANES.get(polarisation, UNSTATED)
    facing_deg = spread(boresight_deg if emission.fixed_reception else np.nan, facing_deg)
    return Receivers(
        emission,
        wanted.id if isinstance(wanted, Requirement) else None,
        lats,
        lons,
        spread(wanted_dbuv_m, field_db),
        Antennas(facing_deg, planes.reshape(lats.shape), pattern.discrimination_db, pattern.cross_polar_db),
        threshold.e_med_dbuv_m,
        threshold.location_term_db,
        tuple(findings),
        tuple(dict.fromkeys(used)),
    )
