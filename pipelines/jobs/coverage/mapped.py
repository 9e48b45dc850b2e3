"""One signal's map over its raster, with the figures that follow from it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.ndimage import binary_erosion

from measure.findings import Finding, Where, distinct
from measure.kriging.shares import Share
from measure.propagation.ground import Raster
from measure.shapes import Shape
from measure.territory.counting import Settlements
from measure.territory.sampling import Sample, sample_shapes
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.evidence.measured_map.build import CheckedMap
from pipelines.evidence.measured_map.field_map import Estimate
from pipelines.evidence.measured_map.land_findings import land_findings
from pipelines.evidence.measured_map.shares import Weighed, weigh
from pipelines.evidence.words import STALE
from pipelines.jobs.coverage import words
from pipelines.jobs.coverage.disagreement import Disagreement, disagreement
from pipelines.jobs.coverage.extent import map_area
from pipelines.prediction.area import Area
from pipelines.prediction.words import PREDICTING_RASTER

NEARLY_ALL = 0.95
_OPEN_RIM = 0.05


@dataclass(frozen=True, slots=True)
class SignalMap:
    """Shares are None on a relative map, and `people` also where no settlement states a population."""

    map: CheckedMap
    area: Area
    estimate: Estimate
    """At the cells inside `area`. `area.spread` makes a raster of any of its arrays."""
    land: Share | None
    """Of the mapped cells, in km²."""
    people: Share | None
    settlements: pd.DataFrame | None
    """`name`, `population`, `probability`, `percent_low`, `percent_high`, `probability_nearly_all`,
    `percent_unmapped` and `geometry`."""
    disagreement: Disagreement | None
    findings: list[Finding]

    @property
    def probability(self) -> Raster:
        """That each cell is covered; NaN where nothing is mapped."""
        return self.area.spread(self.estimate.probability)

    @property
    def statements(self) -> list[Text]:
        """What the map starts from, and how a network is summed."""
        return [words.STARTS_FROM(model=self.map.baseline.description), *self.estimate.summed.assumptions]

    @property
    def provisional(self) -> bool:
        """Whether a doubt about its measurements is still open, or the inputs have changed since."""
        return any(finding.is_open or finding.code == STALE.code for finding in self.findings)


def signal_map(measured: CheckedMap, settlements: Settlements | None, boundary: "Shape | None") -> SignalMap:
    """`boundary` is the Method's, where the survey has one."""
    area = map_area(measured)
    estimate = measured.over(measured.baseline.at(area.lats, area.lons, PREDICTING_RASTER))
    findings = distinct([*measured.findings, *estimate.findings])
    if measured.relative:
        return SignalMap(measured, area, estimate, None, None, None, None, findings)
    report_step(words.COUNTING)
    km2 = area.cell_km2 * np.isfinite(estimate.probability)
    land = Weighed(
        Sample(area.lats, area.lons, km2, np.zeros(len(km2), np.int64)), [estimate], wary=True
    ).share()
    people, table = (None, None) if settlements is None else _people(measured, settlements)
    against = None if boundary is None else disagreement(area, area.spread(estimate.probability), boundary)
    findings += [*_reach_findings(measured, area, estimate), *land_findings(estimate)]
    return SignalMap(measured, area, estimate, land, people, table, against, findings)


def _people(measured: CheckedMap, settlements: Settlements) -> tuple[Share | None, pd.DataFrame]:
    listed = settlements.table
    weighed = weigh([measured], sample_shapes(settlements.shapes, listed["count"].to_numpy(np.float64)))
    parts, people = weighed.parts(len(listed)), weighed.share()
    table = pd.DataFrame(
        {
            "name": listed["name"].to_numpy(),
            "population": listed["count"].to_numpy(),
            "probability": [
                np.nan if part.unknown > 1 - 1e-9 else part.best / (1 - part.unknown) for part in parts
            ],
            "percent_low": [100 * part.low for part in parts],
            "percent_high": [100 * part.high for part in parts],
            "probability_nearly_all": [part.chance_of(NEARLY_ALL) for part in parts],
            "percent_unmapped": [100 * part.unknown for part in parts],
            "geometry": settlements.shapes,
        }
    )
    return people if people.total else None, table


def _reach_findings(measured: CheckedMap, area: Area, estimate: Estimate) -> Iterator[Finding]:
    """Coverage that runs off the map."""
    where, probability = Where(measured.signal), area.spread(estimate.probability)
    mapped = np.isfinite(probability)
    rim = probability[mapped & ~binary_erosion(mapped)]
    if len(rim) and rim.mean() > _OPEN_RIM:
        yield words.OPEN_RIM(where, percent=100 * float(rim.mean()))
