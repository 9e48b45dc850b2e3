"""The map of one day's drive."""

from collections.abc import Sequence

import numpy as np

from measure.text import Lang, Text
from pipelines.jobs.plan.navigation import ROUTE
from pipelines.jobs.plan.plan_map import draw_roads, draw_stations, draw_walks, wrapped
from pipelines.jobs.plan.roads import Roads
from pipelines.jobs.plan.trip import Day, Run
from pipelines.render.document.model import Picture
from pipelines.render.figures.basemap import BaseMap
from pipelines.render.figures.canvas import BACKING, MapCanvas
from pipelines.render.figures.figure import BLUE
from pipelines.session.folder import Session

_CAPTION = Text("Day {number}", "День {number}")
_SETTING_OUT = Text("Where the day begins", "Начало дня")
_STOP = Text("Stop, with its number", "Остановка и ее номер")
_ON_FOOT = Text("Stop that the van cannot reach", "Остановка без подъезда")
_NAMED_STOPS, _ROADS_LABELLED = 16, 10


def day_map(
    session: Session,
    day: Day,
    roads: Roads | None,
    base_map: BaseMap | None,
    lang: Lang,
    stamps: Sequence[Text],
) -> Picture:
    """The route, its roads' names and the numbered stops."""
    track, stops = day.track, np.array([visit.stop.positions[0] for visit in day.visits])
    lats, lons = np.vstack([track, stops]).T
    canvas = MapCanvas(lats, lons, lang, base_map)
    draw_roads(canvas, roads)
    canvas.line(track[:, 0], track[:, 1], ROUTE, color=BLUE, linewidth=2.0)
    draw_walks(canvas, day.visits)
    canvas.points(
        track[:1, 0], track[:1, 1], _SETTING_OUT, marker="s", markersize=8, markerfacecolor="#bbbbbb"
    )
    walked = np.array([visit.walk is not None for visit in day.visits])
    for label, chosen, face in ((_STOP, ~walked, "black"), (_ON_FOOT, walked, "white")):
        canvas.points(stops[chosen, 0], stops[chosen, 1], label, markersize=6, markerfacecolor=face)
    few = len(day.visits) <= _NAMED_STOPS
    titles = [f"{visit.number}. {visit.stop.name}" if few else str(visit.number) for visit in day.visits]
    canvas.labels(stops[:, 0], stops[:, 1], titles, always=True, gap_mm=1.5, fontweight="bold", bbox=BACKING)
    draw_stations(canvas, session)
    longest: dict[str, Run] = {}
    for run in sorted(
        (run for drive in day.drives for run in drive.runs if run.named), key=lambda run: -run.km
    ):
        longest.setdefault(run.name[lang], run)
    for name, run in list(longest.items())[:_ROADS_LABELLED]:
        canvas.labels(*run.middle, [name], color=BLUE, fontsize=7, fontstyle="italic")
    return canvas.picture(_CAPTION(number=day.number), wrapped(stamps))
