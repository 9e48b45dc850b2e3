"""The contours and points as layers for a GIS program or Google Earth."""

import numpy as np
import shapely

from measure.compatibility.conformity import DISTANCES_KM
from measure.compatibility.coordination import Reach
from measure.compatibility.geography import Geography
from measure.compatibility.records import AZIMUTHS_DEG, members_of
from measure.text import Lang, Text
from pipelines.answers.wording import figure
from pipelines.jobs.coordinate import words
from pipelines.jobs.coordinate.conformity_result import Conformity
from pipelines.jobs.coordinate.result import Coordination
from pipelines.render.exports.layer import Feature, Layer, Style
from pipelines.study.layers import record_layer

BLUE, RED, GREEN, BLACK = "#0b4a8f", "#b3261e", "#1b7837", "#000000"


def contour_name(reach: Reach) -> Text:
    """What the legend calls the contour for broadcasting."""
    trigger = reach.trigger
    return words.CONTOUR(value=figure(trigger.dbuv_m, 2, trim=True), time=float(trigger.time_percent))


def coordination_layers(answer: Coordination, geography: Geography, lang: Lang) -> list[Layer]:
    """The contour, the highest field in each country, the stations, and the other services' contours."""
    main, peak_style = answer._main, Style(words.PEAK[lang], RED)
    peaks = [
        Feature(
            shapely.Point(row["lon"], row["lat"]),
            row["name"],
            peak_style,
            {key: row[key] for key in ("name", "field_dbuv_m", "excess_db", "reduction_db")},
            [(words.PEAK_HEADINGS[2][lang], figure(row["excess_db"], 1, signed=True)[lang])],
        )
        for row in answer.affected.to_dict("records")
    ]
    others = [
        feature for reach, _ in answer._services for feature in _contour(reach, reach.trigger.protects, GREEN)
    ]
    layers = [
        Layer("contour", contour_name(main)[lang], _contour(main, contour_name(main)[lang], BLUE)),
        Layer("highest_fields", words.PEAK[lang], peaks),
        record_layer(members_of(answer._source), lang, "studied", words.STUDIED, BLACK, geography),
        Layer("other_services", words.SERVICES[lang], others, visible=False),
    ]
    return [layer for layer in layers if layer.features]


def _contour(reach: Reach, title: str, colour: str) -> list[Feature]:
    if reach.contour is None or (shape := reach.contour.shape).is_empty:
        return []
    trigger = reach.trigger
    properties = {
        "trigger_dbuv_m": trigger.dbuv_m,
        "height_m": trigger.height_m,
        "time_percent": trigger.time_percent,
    }
    return [Feature(shape, title, Style(title, colour, fill=0.1), properties)]


def conformity_layers(answer: Conformity, geography: Geography, lang: Lang) -> list[Layer]:
    """The points of comparison, the entry and the stations."""
    found = answer._comparison
    styles = Style(words.POINT_WITHIN[lang], GREEN), Style(words.POINT_OVER[lang], RED, marker="diamond")
    points = [
        Feature(
            shapely.Point(float(found.lon[at]), float(found.lat[at])),
            figure(excess_db if np.isfinite(excess_db) else None, 1, signed=True)[lang],
            styles[int(found.over[at])],
            {
                "azimuth_deg": float(AZIMUTHS_DEG[at[0]]),
                "distance_km": float(DISTANCES_KM[at[1]]),
                "excess_db": round(float(excess_db), 2),
            },
        )
        for at, excess_db in np.ndenumerate(found.excess_db)
    ]
    return [
        Layer("points", words.EXCESSES[lang], points),
        record_layer(answer._entry.members, lang, "entry", words.ENTRY, BLUE, geography),
        record_layer(answer._actual.members, lang, "studied", words.STUDIED, BLACK, geography),
    ]
