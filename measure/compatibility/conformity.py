"""Whether a station or an SFN fits a plan entry (RRC-04, §§3.6.3.1, 7.5.4.6–9; ruling C22)."""

from dataclasses import dataclass

import numpy as np

from measure.arrays import BoolArray, FloatArray
from measure.compatibility import coordination_words as words
from measure.compatibility.basis import Basis
from measure.compatibility.emission import SYSTEM_NAMES, Emission
from measure.compatibility.fields import field, footprint
from measure.compatibility.origins import Used
from measure.compatibility.records import AZIMUTHS_DEG, Requirement, requirement
from measure.compatibility.reductions import reductions_db, rounded_up_db
from measure.compatibility.sphere import EARTH_RADIUS_KM, destination, distance_km, inverse
from measure.compatibility.territories import centre_of
from measure.findings import Finding
from measure.text import Text

DISTANCES_KM = np.array([60.0, 100.0, 200.0, 300.0, 500.0])
TOLERANCE_DB = 0.005
"""An excess under this is the arithmetic's own, and prints as 0.00."""
_OFFSET_MHZ = 0.5
_FAR_FROM_ENTRY_KM = 20.0


@dataclass(frozen=True, slots=True)
class Comparison:
    """Arrays have a row for each of the 36 azimuths and a column for each of `DISTANCES_KM`."""

    lat: FloatArray
    lon: FloatArray
    actual_dbuv_m: FloatArray
    entry_dbuv_m: FloatArray
    excess_db: FloatArray
    reductions_db: FloatArray | None
    """36 attenuations for each assignment that would remove every excess; None for an allotment."""
    obstacles: tuple[Text, ...]
    """What no reduction of power would mend."""
    findings: tuple[Finding, ...]
    used: tuple[Used, ...]

    @property
    def over(self) -> BoolArray:
        """The points at which the entry's field is exceeded."""
        return self.excess_db > TOLERANCE_DB

    @property
    def conforms(self) -> bool:
        """Whether it is the entry's kind of signal, on its channel, near it, and nowhere stronger."""
        return not self.obstacles and not self.over.any()

    @property
    def worst(self) -> tuple[int, int]:
        """The row and column of the greatest excess, or of the least room."""
        row, column = np.unravel_index(self.excess_db.argmax(), self.excess_db.shape)
        return int(row), int(column)

    @property
    def reduction_db(self) -> float:
        """The cut in all powers that would remove every excess."""
        return float(rounded_up_db(self.excess_db.max())) if self.over.any() else 0.0


def compare(basis: Basis, actual: Requirement, entry: Requirement) -> Comparison:
    """Both interfering fields round the entry. Sea without curves is refused."""
    lat, lon = comparison_points(basis, entry)
    own, planned = (field(basis, one, lat, lon).known() for one in (actual, entry))
    with np.errstate(invalid="ignore"):
        excess_db = np.where(np.isneginf(own.dbuv_m), -np.inf, own.dbuv_m - planned.dbuv_m)
    over_db = np.where(excess_db > TOLERANCE_DB, excess_db, 0)
    cuts_db = None if actual.allotments else reductions_db(basis, actual.assignments, lat, lon, over_db)
    away_km = {one.id: _away_km(basis, requirement(one), entry) for one in actual.members}
    findings = (*own.findings, *planned.findings, *_doubts(actual, entry, away_km))
    used = (words.CONFORMITY, words.ENVELOPE, *own.used, *planned.used)
    beyond = [words.BEYOND_THE_POINTS(id=id, km=km) for id, km in away_km.items() if km >= DISTANCES_KM[0]]
    obstacles = (*_obstacles(actual.emission, entry.emission), *beyond)
    return Comparison(lat, lon, own.dbuv_m, planned.dbuv_m, excess_db, cuts_db, obstacles, findings, used)


def comparison_points(basis: Basis, entry: Requirement) -> tuple[FloatArray, FloatArray]:
    """On each azimuth from the entry's centre, the last point at each distance from a site or boundary."""
    centre = centre_of(basis, entry)
    km, azimuth_deg, _ = inverse(*centre, *footprint(basis, entry))
    arc, turn = km / EARTH_RADIUS_KM, np.radians(azimuth_deg - AZIMUTHS_DEG[:, None])
    along = np.arctan2(np.sin(arc) * np.cos(turn), np.cos(arc))[..., None]
    across = np.arcsin(np.sin(arc) * np.sin(turn))[..., None]
    cosine = np.cos(DISTANCES_KM / EARTH_RADIUS_KM) / np.cos(across)
    beyond = np.where(cosine <= 1, along + np.arccos(np.minimum(cosine, 1)), 0).max(axis=1)
    return destination(*centre, AZIMUTHS_DEG[:, None], np.maximum(beyond * EARTH_RADIUS_KM, DISTANCES_KM))


def _obstacles(actual: Emission, entry: Emission) -> tuple[Text, ...]:
    found = []
    spare_mhz = max(entry.width_mhz - actual.width_mhz, 0) / 2 + _OFFSET_MHZ
    if abs(actual.frequency_mhz - entry.frequency_mhz) > spare_mhz or actual.width_mhz > entry.width_mhz:
        found.append(words.OTHER_CHANNEL(actual=actual.description, planned=entry.description))
    if actual.system != entry.system and {actual.system, entry.system} != {"dvb-t", "dvb-t2"}:
        found.append(
            words.OTHER_SYSTEM(actual=SYSTEM_NAMES[actual.system], planned=SYSTEM_NAMES[entry.system])
        )
    return tuple(found)


def _away_km(basis: Basis, member: Requirement, entry: Requirement) -> float:
    """How far a site, or the farthest of an allotment, lies outside the entry's sites and areas."""
    lat, lon = footprint(basis, member)
    km = distance_km(lat[:, None], lon[:, None], *footprint(basis, entry)).min(axis=1)
    return float(np.where(field(basis, entry, lat, lon).inside, 0, km).max())


def _doubts(actual: Requirement, entry: Requirement, away_km: dict[str, float]) -> list[Finding]:
    found = []
    own, planned = ({member.polarisation for member in one.members} for one in (actual, entry))
    if not planned & {"U", "M"} and not own <= planned | {"U"}:
        found.append(
            words.OTHER_POLARISATION(actual=", ".join(sorted(own)), planned=", ".join(sorted(planned)))
        )
    return found + [words.ELSEWHERE(id=id, km=km) for id, km in away_km.items() if km > _FAR_FROM_ENTRY_KM]
