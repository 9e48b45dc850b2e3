"""What a layout is judged against: the calculated boundaries, kept while their inputs stand."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from measure.errors import InputError
from measure.findings import Finding
from measure.method.boundary import around_circle
from measure.readers.toml_errors import key_text
from measure.shapes import Shape, land_km2, radial_polygon
from measure.text import Text
from pipelines.files.inputs import InputFiles, resolved
from pipelines.jobs.plan import words
from pipelines.prediction.boundary import can_predict
from pipelines.prediction.transmitter import radiates
from pipelines.session.folder import Session
from pipelines.stages.radials.calculated import Calculated, station_boundary
from pipelines.stages.radials.words import NO_BOUNDARY

_DEGREES = np.arange(360.0)


@dataclass(frozen=True, slots=True)
class Lack:
    """A key of the settings without which nothing can be predicted."""

    message: Text
    key: str


@dataclass(frozen=True, slots=True)
class Outline:
    """One station's calculated boundary for one signal."""

    signal: str
    station: str
    shape: Shape
    area_km2: float
    radii_km: tuple[float, float, float]
    """The least, the median and the greatest."""
    model: Text | None
    is_imported: bool


class Basis:
    """The boundaries that `process` would use. A station whose boundary is refused has none."""

    def __init__(self, session: Session) -> None:
        self.session, self._files = session, session.opened.copy()
        self.calculated: Calculated = {}
        self.findings: list[Finding] = []
        self.refusals: list[InputError] = []
        for signal, station in product(session.signals, session.stations):
            try:
                boundary, found = station_boundary(session, signal, station, self._files)
            except InputError as error:
                self.refusals += [] if str(error) in map(str, self.refusals) else [error]
                continue
            self.findings += [finding for finding in found if finding.code != NO_BOUNDARY.code]
            if boundary is not None:
                self.calculated[signal, station] = boundary
        self._stamp = self._files_stamp()

    def holds_for(self, session: Session) -> bool:
        """Whether the settings and the files that were read are still the same."""
        is_same = session.opened.digests == self.session.opened.digests
        return is_same and not self.refusals and self._files_stamp() == self._stamp

    @cached_property
    def outlines(self) -> list[Outline]:
        """Each boundary with its figures."""
        outlines = []
        for (signal, name), boundary in self.calculated.items():
            station = self.session.stations[name]
            # On each degree, as the results have it, so that the two areas agree.
            each_km = around_circle(_DEGREES, boundary.azimuth_deg, boundary.radius_km)
            shape, median_km = radial_polygon(station.lat, station.lon, _DEGREES, each_km), np.median(each_km)
            radii_km = float(boundary.radius_km.min()), float(median_km), float(boundary.radius_km.max())
            model = Text(boundary.model, boundary.model_ru or boundary.model) if boundary.model else None
            is_imported = station.boundary_for(signal) is not None
            outlines.append(Outline(signal, name, shape, land_km2(shape), radii_km, model, is_imported))
        return outlines

    def _files_stamp(self) -> dict[str, tuple[int, int]]:
        finder, stamp = InputFiles(self.session.folder), {}
        found = [name for pattern in self._files.patterns for name in finder.find(pattern)]
        for name in (*self._files.digests, *found):
            with suppress(OSError):
                status = resolved(self.session.folder, name).stat()
                stamp[name] = status.st_size, status.st_mtime_ns
        return stamp


def boundary_shapes(session: Session, calculated: Calculated) -> list[Shape]:
    """Those that enclose anything."""
    sites = ((session.stations[station], boundary) for (_, station), boundary in calculated.items())
    shapes = (
        radial_polygon(site.lat, site.lon, traced.azimuth_deg, traced.radius_km) for site, traced in sites
    )
    return [shape for shape in shapes if not shape.is_empty]


def lacks(session: Session) -> Iterator[Lack]:
    """What the stations that have no boundary file still need."""
    for index, (name, station) in enumerate(session.stations.items()):
        signals = [one for one in session.signals if radiates(station, one) and not station.boundary_for(one)]
        if all(can_predict(session, name, signal) for signal in signals):
            continue
        lacking = {}
        if any(station.erp_dbw_for(signal) is None for signal in signals):
            lacking["erp_dbw"] = words.LACKS_POWER
        if station.antenna_height_m is None:
            lacking["antenna_height_m"] = words.LACKS_HEIGHT
        for key, message in (lacking or {"effective_height_m": words.LACKS_GROUND}).items():
            yield Lack(message(station=station.name or name), key_text(("stations", index, key)))
