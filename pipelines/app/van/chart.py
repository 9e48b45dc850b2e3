"""The van's map, which keeps the van and its next place in view."""

import math
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from pipelines.app.page import Page
from pipelines.app.van import words
from pipelines.app.van.operator import State
from pipelines.app.widgets.map import MapView
from pipelines.jobs.capture.outlook import Outlook
from pipelines.jobs.capture.standing import Position
from pipelines.render.exports.layer import Feature, Layer, Style

_LOOKS = {
    "way": Style("", "#c2007a", width=4, dashed=True),
    "stations": Style("", "#000000", 1, marker="triangle"),
    "due": Style("", "#003f8f"),
    "done": Style("", "#085c22", 1, marker="square"),
    "next": Style("", "#c2007a"),
    "van": Style("", "#000000", 1, marker="diamond"),
}
_DECIMALS = 4
"""About 10 m, so that a standing van is not redrawn for its receiver's noise."""
_AROUND_DEG = 0.002


class Chart:
    """The view is set again for each place, and each time the distance to it is halved or doubled."""

    def __init__(self, page: Page) -> None:
        self._page, self._map = page, MapView(page)
        self._drawn: object = None
        self._framed: object = None

    async def show(self, outlook: Outlook, state: State | None) -> None:
        """Before the start there is no `state`, and the whole survey is shown."""
        leg = state.leg if state else None
        stop = leg.stop if leg else next(iter(outlook.stops), None)
        van = (
            (round(leg.position[0], _DECIMALS), round(leg.position[1], _DECIMALS))
            if leg and leg.position
            else None
        )
        today = {
            each.place: (each.lat, each.lon)
            for each in (state.captured if state else ())
            if each.lat is not None and each.lon is not None
        }
        places: dict[str, list[tuple[str, Position | None]]] = {
            "stations": [(name, (each.lat, each.lon)) for name, each in outlook.session.stations.items()],
            "due": [(each.place, each.position) for each in (leg.others if leg else outlook.stops[1:])],
            "done": list((outlook.done | today).items()),
            "next": [(stop.place, stop.position)] if stop else [],
            "van": [(self._page(words.LAYERS["van"]), van)],
        }
        if places == self._drawn:
            return
        self._drawn = places
        ends = [each for each in (van, stop.position if stop else None) if each]
        shapes: dict[str, list[tuple[str, BaseGeometry]]] = {
            name: [(label, shapely.Point(at[::-1])) for label, at in own if at]
            for name, own in places.items()
        }
        shapes["way"] = [("", shapely.LineString([at[::-1] for at in ends]))] if len(ends) > 1 else []
        await self._map.show([self._layer(name, shapes[name]) for name in _LOOKS], base_of=self._page.folder)
        scale = round(math.log2(max(leg.way.distance_km, 0.25))) if leg and leg.way else None
        if (frame := (leg and stop and stop.place, scale)) != self._framed:
            self._framed = frame
            around = [(lat + off, lon + off) for lat, lon in ends for off in (-_AROUND_DEG, _AROUND_DEG)]
            self._map.fit(around if leg else ())
        elif van:
            self._map.focus("van")

    def _layer(self, name: str, shapes: list[tuple[str, BaseGeometry]]) -> Layer:
        title = self._page(words.LAYERS[name])
        style, link = replace(_LOOKS[name], title=title), "van" if name == "van" else None
        return Layer(
            name, title, [Feature(shape, label or title, style, link=link) for label, shape in shapes]
        )
