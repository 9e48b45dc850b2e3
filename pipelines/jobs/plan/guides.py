"""What a plan gives the crew to find its way by: the schedule, GPX, KML, the map and the route sheet."""

from collections.abc import Sequence

import pandas as pd

from measure.readers.osm.words import CREDIT
from measure.shapes import Shape
from measure.text import Lang, Text
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.plan import sheet_words, words
from pipelines.jobs.plan.day_map import day_map
from pipelines.jobs.plan.landmarks import Landmark
from pipelines.jobs.plan.navigation import gpx_bytes, plan_layers
from pipelines.jobs.plan.plan_map import plan_png
from pipelines.jobs.plan.roads import Roads
from pipelines.jobs.plan.route_sheet import route_sheet
from pipelines.jobs.plan.schedule import rounded
from pipelines.jobs.plan.stops import Stop
from pipelines.jobs.plan.trip import Trip
from pipelines.render.document.content import Content
from pipelines.render.document.formats import write_document
from pipelines.render.document.model import Picture, stamps_for
from pipelines.render.exports.excel_csv import write_csv
from pipelines.render.exports.kmz import kml_bytes
from pipelines.render.figures.basemap import session_base_map
from pipelines.session.folder import Session


def write_guides(
    session: Session,
    folder: OutputFolder,
    outlines: Sequence[Shape],
    legs: Sequence[Sequence[Stop]],
    trip: Trip,
    schedule: pd.DataFrame,
    roads: Roads | None,
    landmarks: Sequence[Landmark],
    lang: Lang,
) -> Text | None:
    """`landmarks` go with the trip's stops, if any. Returns a notice where the maps lack their relief."""
    simulated = stamps_for(draft=False, simulated=session.settings.simulated)
    stamps, stations = [*simulated, words.PLAN_TITLE], session.stations.values()
    heads: list[Content] = [session.settings.name] if session.settings.name else []
    credit = CREDIT[lang] if roads and roads.of_osm else ""
    if session.settings.inputs.osm:
        heads.append(sheet_words.MAP_DATA(credit=CREDIT))
    title = " · ".join(filter(None, [*(stamp[lang] for stamp in stamps), session.settings.name]))
    write_csv(folder, "schedule.csv", rounded(schedule), lang)
    folder.write("plan.gpx", gpx_bytes(title, credit, stations, legs, trip, lang))
    layers = plan_layers(stations, outlines, legs, trip, lang)
    folder.write("plan.kml", kml_bytes(" · ".join(filter(None, [title, credit])), layers))
    base_map = session_base_map(session)
    overview = plan_png(session, outlines, legs, trip, roads, base_map, lang, stamps)
    folder.write("map.png", overview)
    sheet = route_sheet(
        trip,
        schedule,
        {stop.name: landmark for stop, landmark in zip(trip.stops, landmarks, strict=False)},
        Picture(overview),
        lambda day: day_map(session, day, roads, base_map, lang, stamps),
        heads,
        simulated,
        lang,
    )
    write_document(folder, "route_sheet", sheet, ("docx", "pdf"))
    return base_map.relief_notice() if base_map else None
