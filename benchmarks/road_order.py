"""The order by road beside the order by straight lines, on a generated region's network.

Run `python -m benchmarks.road_order [STOPS …]`. The region is 200 km square, with a junction every 500 m and
three in ten of the winding roads between them missing. Every tenth line of the grid is a main road.
"""

import sys
import time

import numpy as np
import pandas as pd
import shapely

from pipelines.jobs.plan.road_graph import RoadGraph
from pipelines.jobs.plan.road_tags import driving
from pipelines.jobs.plan.roads import Plane, Roads
from pipelines.jobs.plan.stops import Stop
from pipelines.jobs.plan.tour import visiting_order
from pipelines.jobs.plan.trip import Workday, plan_trip

SIDE, STEP_KM, START = 400, 0.5, (47.0, 29.0)


def region(random: np.random.Generator) -> Roads:
    """Each road has six points."""
    corners = np.indices((SIDE, SIDE)).reshape(2, -1).T
    starts, steps = np.tile(corners, (2, 1)), np.repeat(np.eye(2), len(corners), axis=0)
    main = (starts * steps[:, ::-1]).sum(axis=1) % 10 == 0
    kept = main | (random.random(len(main)) > 0.3)
    points = starts[kept, None] + steps[kept, None] * np.linspace(0, 1, 6)[:, None] - SIDE / 2
    points[:, 1:-1] += random.normal(0, 0.04, points[:, 1:-1].shape)
    lats, lons = (plane := Plane(*START)).positions(points * STEP_KM)
    kinds = [road for kind in ("unclassified", "primary") if (road := driving({"highway": kind}))]
    names = pd.DataFrame("", index=range(len(lats)), columns=["ref", "name", "name:en", "name:ru"])
    lines = np.asarray(shapely.linestrings(lons, lats))
    return Roads(lines, [kinds[one] for one in main[kept].tolist()], names, plane, True, ())


def main(counts: list[int]) -> None:
    """Prints the processor times, and the driving as a share of that in the straight order."""
    random, began = np.random.default_rng(1), time.process_time()
    roads = region(random)
    print(f"{len(roads.lines)} roads made and joined in {time.process_time() - began:.1f} s")
    for count in counts:
        positions = np.column_stack(roads.plane.positions(random.uniform(-70, 70, (count, 2))))
        legs = [[Stop(str(at), "A", ("1",), (tuple(one),), True)] for at, one in enumerate(positions)]
        stops = [leg[0] for leg in (visiting_order(legs, START) if count <= 500 else legs)]
        began = time.process_time()
        minutes = sum(
            day.driving_minutes for day in plan_trip(stops, START, roads, Workday(8, 10, False)).days
        )
        print(f"{count} stops ordered and routed in {time.process_time() - began:.1f} s")
        if count <= 500:
            print(f"  driving: {minutes / minutes_in_order(roads, stops):.2f} of the straight order's")


def minutes_in_order(roads: Roads, stops: list[Stop]) -> float:
    """The round trip by road, in the order given."""
    lats, lons = np.array([START, *(stop.centre for stop in stops), START]).T
    joined = roads.may_stop & (roads.pieces == np.bincount(roads.pieces).argmax())
    graph = RoadGraph(roads.junctions, roads.junctions.nearest(roads.plane.points(lats, lons), joined))
    stretches = (stretch for drive in graph.drives(np.arange(len(lats))) for stretch in drive)
    return sum(60 * stretch.km / roads.driving[stretch.road].speed_kmh for stretch in stretches)


if __name__ == "__main__":
    main([int(count) for count in sys.argv[1:]] or [56, 2000])
