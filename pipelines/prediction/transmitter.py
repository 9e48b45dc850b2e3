"""A station radiating one signal: its power and height toward each direction."""

from dataclasses import dataclass

import numpy as np

from measure.antenna import Pattern
from measure.arrays import FloatArray
from measure.findings import Finding, Where
from measure.propagation.sight import beam_attenuation_db
from measure.readers.patterns import pattern_files, read_pattern
from measure.readers.toml_values import KeyPath
from measure.systems.planning import Planning
from pipelines.files.inputs import InputFiles
from pipelines.prediction import words
from pipelines.session.folder import Session
from pipelines.session.settings.prediction_settings import PredictionSettings
from pipelines.session.settings.station import Station


@dataclass(frozen=True, slots=True)
class Transmitter:
    """What the models need to know of a station."""

    station: Station
    key: KeyPath
    """Where its table stands in the settings."""
    signal_id: str
    planning: Planning
    erp_dbw: float
    height_m: float
    pattern: Pattern | None
    null_fill_db: float

    @property
    def where(self) -> Where:
        return Where(signal=self.signal_id, station=self.station.id)

    @property
    def vertical(self) -> bool:
        """Horizontal polarisation is taken where none is stated."""
        return self.station.polarisation == "V"

    @property
    def findings(self) -> list[Finding]:
        has_beam = self.station.vertical_beamwidth_deg is not None or self._has_vertical_cut
        findings = list(self.pattern.findings) if self.pattern else []
        if self.station.tilt_deg and not has_beam:
            findings.append(words.TILT_UNUSED(self.where, tilt=self.station.tilt_deg))
        return findings

    @property
    def _has_vertical_cut(self) -> bool:
        return self.pattern is not None and self.pattern.vertical is not None

    def effective_height_m(self, azimuth_deg: FloatArray) -> FloatArray:
        """Toward each azimuth."""
        return stated_height_m(self.station, self.height_m, azimuth_deg)

    def attenuation_db(self, azimuth_deg: FloatArray, depression_deg: FloatArray) -> FloatArray:
        """Below the largest e.r.p. The tilt turns the vertical pattern down alike in every direction."""
        off_axis_deg, beamwidth_deg = (
            depression_deg - self.station.tilt_deg,
            self.station.vertical_beamwidth_deg,
        )
        total_db = np.zeros(len(azimuth_deg))
        if self.pattern is not None:
            own_cut_deg = off_axis_deg if self._has_vertical_cut and beamwidth_deg is None else None
            total_db += self.pattern.attenuation_db(azimuth_deg, own_cut_deg)
        if beamwidth_deg is not None:
            total_db += beam_attenuation_db(off_axis_deg, beamwidth_deg, self.null_fill_db)
        return total_db


def stated_height_m(station: Station, mast_m: float, azimuth_deg: FloatArray) -> FloatArray:
    """The effective height, linear between its azimuths (RRC-04, §5.3.1.3.9); else the mast's height."""
    heights_m = np.atleast_1d(mast_m if station.effective_height_m is None else station.effective_height_m)
    azimuths_deg = np.linspace(0, 360, len(heights_m), endpoint=False)
    return np.asarray(np.interp(azimuth_deg, azimuths_deg, heights_m, period=360))


def has_height(station: Station) -> bool:
    """Whether the session tells how high the antenna is, in either way."""
    return station.antenna_height_m is not None or station.effective_height_m is not None


def depression_toward_deg(
    station: Station,
    receiving_height_m: float,
    distance_km: FloatArray,
    azimuth_deg: FloatArray,
    over_terrain_deg: FloatArray,
) -> FloatArray:
    """How far below the antenna's horizontal each point lies (Method, §11в 3).

    The terrain decides. Where it gives NaN, the ground lies the effective height below the antenna.
    """
    drop_m = stated_height_m(station, station.antenna_height_m or np.nan, azimuth_deg) - receiving_height_m
    stated_deg = np.degrees(np.arctan2(drop_m, 1000 * distance_km))
    return np.where(np.isnan(over_terrain_deg), stated_deg, over_terrain_deg)


def radiates(station: Station, signal_id: str) -> bool:
    """False where the station's e.r.p. is given by signal, and not for this one."""
    return station.erp_dbw_for(signal_id) is not None or (station.erp_dbw is None and station.erp_kw is None)


def transmitter(
    session: Session,
    settings: PredictionSettings,
    station: Station,
    key: KeyPath,
    signal_id: str,
    files: InputFiles,
) -> Transmitter:
    """Refuses a station with no power or no height, naming every key to add."""
    erp_dbw, height_m = station.erp_dbw_for(signal_id), station.antenna_height_m
    if erp_dbw is None or height_m is None:
        examples = (("erp_dbw", 37.0, erp_dbw), ("antenna_height_m", 150, height_m))
        lacking = {name: example for name, example, value in examples if value is None}
        bare = (
            not settings.terrain and station.effective_height_m is None and settings.model in (None, "p1546")
        )
        lines = ", ".join(f"`{name} = {example}`" for name, example in lacking.items())
        error = words.STATION_LACKS(
            id=station.id, keys=", ".join(lacking), lines=lines, also=words.ALSO_NEEDS_GROUND if bare else ""
        )
        raise session.refusal(error, *key)
    planning, pattern = session.plannings[signal_id], _pattern(session, station, key, files)
    return Transmitter(station, key, signal_id, planning, erp_dbw, height_m, pattern, settings.null_fill_db)


def station_key(session: Session, station_id: str) -> KeyPath:
    """Where a station's table stands in the settings."""
    return ("stations", list(session.stations).index(station_id))


def main_lobe_deg(session: Session, station: Station, files: InputFiles) -> tuple[float, float] | None:
    """The main lobe's tilt and its half-power width in the vertical plane, where the session tells them."""
    if station.vertical_beamwidth_deg is not None:
        return station.tilt_deg, station.vertical_beamwidth_deg
    pattern = _pattern(session, station, station_key(session, station.id), files)
    if pattern is None or pattern.vertical_beamwidth_deg is None:
        return None
    return station.tilt_deg + (pattern.beam_tilt_deg or 0.0), pattern.vertical_beamwidth_deg


def _pattern(session: Session, station: Station, key: KeyPath, files: InputFiles) -> Pattern | None:
    if station.pattern is None:
        return None
    path = session.path(station.pattern)
    if not path.is_file():
        raise session.refusal(words.NO_PATTERN_FILE(path=station.pattern), *key, "pattern")
    for pattern_file in pattern_files(path):
        files.register(pattern_file)
    return read_pattern(path, files.name_of(path), station.pattern_name).rotated(station.pattern_azimuth_deg)
