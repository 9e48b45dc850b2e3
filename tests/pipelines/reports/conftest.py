from dataclasses import dataclass
from pathlib import Path

import pytest

from pipelines.jobs.process import process
from pipelines.jobs.report import Report, report
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options
from pipelines.store.results import Results
from tests.support.typed_sessions import MARKUP, STATION, place, radials, table, typed_session


@dataclass
class Reported:
    folder: Path
    results: Results
    report: Report

    def file(self, pattern):
        (path,) = self.report.folder.glob(pattern)
        return path


@pytest.fixture(scope="session")
def simulated(tmp_path_factory):
    """A campaign with a predicted boundary, a settlement, a moving route and a base map, in English."""
    folder = tmp_path_factory.mktemp("simulated")
    options = Options(
        zones=3, places_per_zone=2, areas=1, settlements=2, terrain=True, route_km=3, sweeps=5, radius_km=12,
        calculated_boundary=False, mishaps=("anomaly", "repeat", "no_signal"),
    )  # fmt: skip
    write_campaign(folder, options)
    return Reported(folder, process(folder), report(folder, lang="en"))


@pytest.fixture(scope="session")
def marked_up(tmp_path_factory):
    """A session in which every name and note looks like a formula or markup, in Russian."""
    folder = tmp_path_factory.mktemp("marked_up")
    rows = [row | {"zone": f"$x${row['zone']}"} for row in radials([0], radial=MARKUP, note=MARKUP)]
    rows.append(place("=1+1", 40, 9, area=MARKUP, square="$\\frac$", note="σ, дБ(мкВ/м) ≥"))
    more = table("[protocol]", {"number": "=1+1", "owner": "Пост «Ёлкино» № 7", "engineers": [MARKUP]})
    more += table("[report]", {"organisation": [MARKUP]})
    station = STATION | {"id": "<b>", "name": MARKUP}
    results = typed_session(folder, rows, more, station, name=MARKUP)
    return Reported(folder, results, report(folder, lang="ru"))
