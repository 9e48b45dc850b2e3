"""Each radius of a calculated boundary's table against the next ones."""

from collections.abc import Iterator

import numpy as np

from measure.arrays import FloatArray
from measure.findings import Finding, Where
from measure.method.boundary import around_circle
from measure.method.outliers import spikes
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session
from pipelines.stages.doubts import words
from pipelines.stages.radials.calculated import Calculated

_DEGREES = np.arange(360)


def check_boundaries(session: Session, calculated: Calculated, files: InputFiles) -> Iterator[Finding]:
    """Nobody types a predicted boundary or a GIS outline, so those have no lines and are not checked."""
    for (signal, station), boundary in calculated.items():
        written = session.stations[station].boundary_for(signal)
        if written is None or not boundary.lines:
            continue
        file, azimuths_deg, radii_km = (
            files.name_of(session.path(written)),
            boundary.azimuth_deg,
            boundary.radius_km,
        )
        for at in spikes(radii_km, session.profile.min_spike_ratio):
            yield words.RADIUS_FAR_OUT(
                Where(signal, station, file=file, line=boundary.lines[at]),
                file=file,
                line=boundary.lines[at],
                azimuth_deg=float(azimuths_deg[at]),
                radius_km=float(radii_km[at]),
                before_km=float(radii_km[at - 1]),
                after_km=float(radii_km[(at + 1) % len(radii_km)]),
                with_km2=_area_km2(azimuths_deg, radii_km),
                without_km2=_area_km2(np.delete(azimuths_deg, at), np.delete(radii_km, at)),
            )


def _area_km2(azimuths_deg: FloatArray, radii_km: FloatArray) -> float:
    return float(np.pi * np.mean(around_circle(_DEGREES, azimuths_deg, radii_km) ** 2))
