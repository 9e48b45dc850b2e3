"""The maps and GIS layers of `assign`."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import takewhile
from typing import Any

import numpy as np
import shapely

from measure.compatibility.areas import ServiceArea
from measure.compatibility.assigning.availability import Availability, Verdict
from measure.compatibility.assigning.demands import Demand
from measure.compatibility.assigning.occupants import Occupants
from measure.compatibility.records import Allotment, Assignment, Record, Requirement, members_of
from measure.compatibility.sphere import distance_km
from measure.grouping import grouped
from measure.shapes import cut_at_antimeridian
from measure.text import Lang, Text
from pipelines.jobs.assign import phrases, words
from pipelines.jobs.assign.synthesis import Synthesis
from pipelines.render.document.model import Picture
from pipelines.render.exports.layer import Feature, Layer, Style
from pipelines.render.figures.figure import BLUE, GREY, ORANGE
from pipelines.study.layers import record_layer
from pipelines.study.maps import StudyMap
from pipelines.study.study import Study

_RED = "#b3261e"
_FRAMED_KM, _NEAREST_SITES, _MOST_LABELLED, _MOST_NAMED = 200.0, 4, 150, 20
_Tagged = tuple[Record, str]
"""A record with its channel's name."""


class ChoiceScene:
    """One requirement on its best channel, among the stations round it."""

    def __init__(self, availability: Availability, demand: Demand, ranked: Sequence[Verdict]) -> None:
        best = next((one for one in ranked if one.state == "free"), None)
        self.demands: Sequence[Demand] = (demand,)
        self.placed = {0: best.channel} if best else {}
        self._occupants, self._demand, self._best = availability.occupants, demand, best
        channel = best.channel if best else next(iter(demand.channels), demand.requirement.emission.channel)
        self._area, self._channel = availability.area(demand, channel), channel
        self._limit = best.limiting if best else None
        names = [one.other for one in (self._limit,) if one] + [one.id for one in (demand.network,) if one]
        self._shown = [self._occupants.by_id[name] for name in dict.fromkeys(names)]

    def _km(self, record: Record) -> float:
        if isinstance(record, Allotment):
            return np.inf
        return float(
            distance_km(record.lat, record.lon, self._area.receivers.lat, self._area.receivers.lon).min()
        )

    def picture(self, study: Study, lang: Lang) -> Picture:
        """It frames the nearest sites, and the limiting station unless that is far."""
        existing, own = _existing(self._occupants), self._demand.requirement.members
        sites = {round(km, 1): record for record, _ in existing if (km := self._km(record)) < _FRAMED_KM}
        framed = [sites[km] for km in sorted(sites)[:_NEAREST_SITES]]
        areas = {
            one.id: self._occupants.area(one.id).shape for one in self._shown if isinstance(one, Requirement)
        }
        near = [one for one in self._shown if min(map(self._km, members_of(one))) < _FRAMED_KM]
        framed += [record for one in near for record in members_of(one)]
        shapes = [self._area.shape, *(areas[one.id] for one in near if one.id in areas)]
        canvas = StudyMap.showing(self._occupants.basis.geography, lang, shapes, [*own, *framed])
        for name, shape in areas.items():
            if self._limit and name == self._limit.other:
                if any(canvas.shows(lat, lon) for lon, lat in shapely.get_coordinates(shape)):
                    canvas.contour(shape, words.LIMITING_AREA(name=name), ORANGE)
            else:
                canvas.contour(shape, words.NETWORK_AREA(name=name), GREY, linestyle="--")
        canvas.contour(self._area.shape, words.OWN_AREA(channel=self._channel.name), filled=True)
        _draw_sites(canvas, existing, words.EXISTING_SITES, GREY)
        canvas.records(own, own=True)
        if self._best and self._limit and self._limit.point and canvas.shows(*self._limit.point):
            text = words.DECIBELS(margin=phrases.margin(self._limit.margin_db, self._best.least_db))[lang]
            canvas.mark(*self._limit.point, [text], words.WORST_POINT, _RED)
        return canvas.finished(study, words.CHOICE_CAPTION if self._best else words.NO_CHOICE_CAPTION)

    def layers(self, lang: Lang) -> list[Layer]:
        """The requirement, and its area if it has a channel."""
        geography = self._occupants.basis.geography
        own = record_layer(
            self._demand.requirement.members, lang, "requirements", words.REQUIREMENTS, BLUE, geography
        )
        return [own, _area_layer([self._area] if self._best else [], lang)]


class PlanScene:
    """Every site with its channels; what fails and what is left out stand apart."""

    def __init__(self, availability: Availability, made: Synthesis) -> None:
        self._occupants, self._made = availability.occupants, made
        self.demands, self.placed = made.demands, made.placed
        self._members = [member for one in made.demands for member in one.requirement.members]

    def picture(self, study: Study, lang: Lang) -> Picture:
        """Labels that find no room are dropped."""
        made, shapes = self._made, [area.shape for area in self._made.areas.values()]
        canvas = StudyMap.showing(self._occupants.basis.geography, lang, shapes, self._members)
        many = len(shapes) > _MOST_LABELLED
        canvas.contour(shapes, words.AREAS, "#7f9fc4", linewidth=0.2 if many else 0.4, zorder=2)
        failures = [one for one in made.outcomes if not one.passes]
        failing = {one.id for one in failures}
        bad = [area.shape for area in made.areas.values() if area.requirement.id in failing]
        canvas.contour(bad, words.FAILING, ORANGE, linewidth=0.5 if many else 1.3)
        _draw_sites(canvas, _existing(self._occupants), words.EXISTING_SITES, GREY)
        placed = [
            (member, channel.name)
            for number, channel in sorted(made.placed.items(), key=lambda entry: entry[1].centre_mhz)
            for member in made.demands[number].requirement.members
        ]
        _draw_sites(canvas, placed, words.PLACED_SITES, BLUE, named=False)
        unplaced = [one for number, one in enumerate(made.demands) if number not in made.placed]
        lats, lons = np.reshape([one.requirement.position for one in unplaced], (-1, 2)).T
        known = np.isfinite(lats)
        look: dict[str, Any] = {
            "marker": "x",
            "markersize": 3 if many else 7,
            "markeredgewidth": 0.6 if many else 1.4,
            "zorder": 7,
        }
        canvas.points(lats[known], lons[known], words.LEFT_OUT, markeredgecolor=_RED, **look)
        if len(unplaced) <= _MOST_NAMED:
            names = [one.id for one, placed_on_map in zip(unplaced, known, strict=True) if placed_on_map]
            canvas.labels(lats[known], lons[known], names, reach_mm=10.0, color=_RED, fontsize=7)
        if points := [one.point for one in failures if one.point and canvas.shows(*one.point) and not many]:
            lats, lons = np.transpose(points)
            canvas.points(lats, lons, words.WORST_POINT, markerfacecolor=ORANGE, markeredgecolor="black")
        return canvas.finished(study, words.PLAN_CAPTION)

    def layers(self, lang: Lang) -> list[Layer]:
        """The requirements, and the areas of those placed."""
        geography = self._occupants.basis.geography
        own = record_layer(self._members, lang, "requirements", words.REQUIREMENTS, BLUE, geography)
        return [own, _area_layer(self._made.areas.values(), lang)]


def _existing(occupants: Occupants) -> list[_Tagged]:
    stations = sorted(occupants.stations, key=lambda one: one.emission.frequency_mhz)
    tagged: list[_Tagged] = [
        (member, one.emission.channel.name) for one in stations for member in one.members
    ]
    return tagged + [(one, "") for one in occupants.services]


def _draw_sites(
    canvas: StudyMap, tagged: Iterable[_Tagged], label: Text, colour: str, named: bool = True
) -> None:
    """Records at one site share a mark, which lists their channels."""
    sites: dict[object, list[_Tagged]] = defaultdict(list)
    for record, channel in tagged:
        if isinstance(record, Allotment):
            sites[record.id].append((record, channel))
        elif canvas.shows(record.lat, record.lon):
            cell = np.round(np.array(canvas.xy(record.lat, record.lon)) / canvas.metres_per_mm / 2)
            sites[not channel, *cell.tolist()].append((record, channel))
    by_kind: dict[type, list[list[_Tagged]]] = grouped(sites.values(), lambda each: type(each[0][0]))
    for kind, groups in by_kind.items():
        firsts, texts = [each[0][0] for each in groups], []
        for each in groups:
            channels = ", ".join(dict.fromkeys(channel for _, channel in each))
            name = _shared_name([record.name or record.id for record, _ in each])
            texts.append(": ".join(filter(None, [name * named, channels])))
        if len(groups) <= _MOST_LABELLED or kind is not Assignment:
            canvas.records(firsts, label if kind is Assignment else None, colour=colour, names=texts)
        else:
            lats, lons = np.reshape(
                [(one.lat, one.lon) for one in firsts if isinstance(one, Assignment)], (-1, 2)
            ).T
            canvas.points(lats, lons, label, markersize=1.5, color=colour)


def _shared_name(names: Sequence[str]) -> str:
    """The words that all begin with, as a site's name in its multiplexes'; or else the first name."""
    columns = zip(*(name.split() for name in names), strict=False)
    return " ".join(column[0] for column in takewhile(lambda one: len(set(one)) == 1, columns)) or names[0]


def _area_layer(areas: Iterable[ServiceArea], lang: Lang) -> Layer:
    style = Style(words.AREAS[lang], BLUE, fill=0.1, width=1.0)
    features = [
        Feature(
            cut_at_antimeridian(area.shape) if area.shape.area else area.shape,
            f"{area.requirement.label}: {area.requirement.emission.channel.name}",
            style,
            {"id": area.requirement.id, "channel": area.requirement.emission.channel.name},
        )
        for area in areas
    ]
    return Layer("service_areas", words.AREAS[lang], features)
