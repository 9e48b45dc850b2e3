"""Writes an unprocessed survey into the folder named. Its boundary is to be predicted over terrain."""

import sys

from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options

options = Options(
    radials=4, zones=5, areas=1, settlements=2, terrain=True, route_km=3, sweeps=5, radius_km=12,
    calculated_boundary=False, mishaps=("anomaly", "repeat"), lang="ru",
)  # fmt: skip
write_campaign(sys.argv[1], options)
