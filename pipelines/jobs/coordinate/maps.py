"""The maps of `coordinate`."""

from itertools import cycle
from typing import Any

import numpy as np
import shapely

from measure.compatibility.basis import Basis
from measure.compatibility.conformity import DISTANCES_KM
from measure.compatibility.coordination import trigger_contour
from measure.compatibility.geography import Geography
from measure.compatibility.records import Requirement, members_of
from measure.text import Lang
from pipelines.answers.wording import figure
from pipelines.jobs.coordinate import words
from pipelines.jobs.coordinate.conformity_result import Conformity
from pipelines.jobs.coordinate.layers import BLUE, GREEN, RED, contour_name
from pipelines.jobs.coordinate.result import Coordination
from pipelines.render.document.model import Picture
from pipelines.study.maps import StudyMap

_COLOURS = ("#0b4a8f", "#b4500a", "#1b7837", "#762a83", "#b3261e", "#008080", "#555555")
_DASHES = ("-", "--", "-.", ":")


def coordination_map(answer: Coordination, basis: Basis, lang: Lang) -> Picture:
    """The contour, the countries affected with their highest fields, and the contour once reduced."""
    source, main, shape = answer._source, answer._main, answer._contour.shape
    peaks = main.affected
    canvas = StudyMap.showing(
        basis.geography,
        lang,
        [shape, *(shapely.Point(peak.lon, peak.lat) for peak in (*peaks, *main.near))],
        members_of(source),
        marked=[peak.name for peak in peaks],
        marked_label=words.AFFECTED,
    )
    canvas.contour(shape, contour_name(main), BLUE, linewidth=1.6)
    cuts_db = answer.reductions_db
    if answer.reduction_db and cuts_db is not None and isinstance(source, Requirement):
        reduced = trigger_contour(basis, source.attenuated(cuts_db), main.trigger)
        canvas.contour([reduced.shape] if reduced else [], words.CLEARED_CONTOUR, GREEN, linestyle="--")
    canvas.records(members_of(source), own=True)
    canvas.mark(
        [peak.lat for peak in peaks],
        [peak.lon for peak in peaks],
        [words.PEAK_LABEL(name=peak.name, db=figure(peak.excess_db, 1, signed=True))[lang] for peak in peaks],
        words.PEAK,
        RED,
    )
    return canvas.finished(answer._study, words.MAP)


def services_map(answer: Coordination, geography: Geography, lang: Lang) -> Picture | None:
    """Each other service's contour; None if there is none to draw."""
    drawn = [
        (reach, shape)
        for reach, _ in answer._services
        if reach.contour is not None and not (shape := reach.contour.shape).is_empty
    ]
    if not drawn:
        return None
    records = members_of(answer._source)
    marked = {peak.name for reach, _ in drawn for peak in reach.affected}
    canvas = StudyMap.showing(
        geography, lang, [shape for _, shape in drawn], records, marked=marked, marked_label=words.AFFECTED
    )
    for (reach, shape), colour, dashes in zip(drawn, cycle(_COLOURS), cycle(_DASHES)):
        name = words.SERVICE_NAME(protects=reach.trigger.protects, height=float(reach.trigger.height_m))
        canvas.contour(shape, name, colour, linestyle=dashes)
    canvas.records(records, own=True)
    return canvas.finished(answer._study, words.SERVICES_MAP)


def conformity_map(answer: Conformity, geography: Geography, lang: Lang) -> Picture:
    """The entry, the stations and the 180 points."""
    found, records = answer._comparison, (*answer._entry.members, *answer._actual.members)
    points = shapely.MultiPoint(np.column_stack([found.lon.ravel(), found.lat.ravel()]))
    canvas = StudyMap.showing(geography, lang, [points], records)
    over, within = found.over, ~found.over
    for column, km in enumerate(DISTANCES_KM):
        lats, lons = (np.append(values[:, column], values[0, column]) for values in (found.lat, found.lon))
        canvas.line(lats, lons, color="#888888", linewidth=0.4, zorder=2)
        canvas.labels(lats[0], lons[0], [words.AT_KM(km=float(km))[lang]], side_deg=90, fontsize=6.5)
    look: dict[str, Any] = {"markeredgecolor": GREEN, "markerfacecolor": "white", "markersize": 3}
    canvas.points(found.lat[within], found.lon[within], words.POINT_WITHIN, **look)
    canvas.points(found.lat[over], found.lon[over], words.POINT_OVER, color=RED, marker="D", markersize=3)
    canvas.records(answer._entry.members, words.ENTRY, colour=BLUE, named=False)
    canvas.records(answer._actual.members, own=True)
    if over.any():
        text = words.EXCESS(db=figure(found.excess_db[found.worst], 2, signed=True))[lang]
        canvas.mark([found.lat[found.worst]], [found.lon[found.worst]], [text], words.GREATEST_EXCESS, RED)
    return canvas.finished(answer._study, words.CONFORMITY_MAP)
