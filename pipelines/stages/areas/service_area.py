"""Each station's coverage, and the network's service area (Method, §12м and section 6)."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from measure.shapes import Shape, difference, land_km2, radial_polygon, union
from pipelines.session.folder import Session
from pipelines.stages.records import Square

_RADII = {"calculated": "r_calculated_km", "corrected": "r_corrected_km"}


@dataclass(frozen=True, slots=True)
class Coverage:
    """One row of `service_area`."""

    signal: str
    kind: str
    station: str | None
    shape: Shape

    @property
    def area_km2(self) -> float:
        """On the ellipsoid."""
        return land_km2(self.shape)

    @property
    def geometry(self) -> bytes:
        """The shape as WKB."""
        return self.shape.wkb


def make_service_area(session: Session, boundary: pd.DataFrame, squares: Sequence[Square]) -> list[Coverage]:
    """The union of the corrected coverages, less squares found not served, plus squares found served."""
    rows = []
    for signal in session.signals:
        for name, station in session.stations.items():
            own = boundary[(boundary["signal"] == signal) & (boundary["station"] == name)]
            for kind, column in _RADII.items() if own["r_calculated_km"].notna().all() else ():
                shape = radial_polygon(
                    station.lat, station.lon, own["azimuth_deg"].to_numpy(), own[column].to_numpy()
                )
                rows.append(Coverage(signal, kind, name, shape))
        covered = [row.shape for row in rows if (row.signal, row.kind) == (signal, "corrected")]
        served, failed = (
            [
                each.shape
                for each in squares
                if each.signal == signal and each.served is verdict and each.shape
            ]
            for verdict in (True, False)
        )
        if covered or served:
            rows.append(
                Coverage(signal, "service", None, union([difference(union(covered), union(failed)), *served]))
            )
    return rows
