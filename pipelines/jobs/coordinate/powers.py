"""Reductions of e.r.p., in words, tables and JSON. A reduced power is rounded down, so that it is enough."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import FloatArray
from measure.compatibility.records import AZIMUTHS_DEG, Assignment, OtherService, Source
from measure.text import Text
from pipelines.answers.wording import figure
from pipelines.jobs.coordinate import words


def lowered_dbw(erp_dbw: ArrayLike, by_db: ArrayLike) -> FloatArray:
    """To 0.1 dB."""
    less = np.subtract(erp_dbw, by_db)
    return np.where(np.greater(by_db, 0), np.floor(less * 10 + 1e-6) / 10, np.round(less, 1))


def greatest_erp_dbw(source: Source) -> float | None:
    """Of its strongest transmitter. An allotment has none of its own."""
    if isinstance(source, OtherService):
        return source.erp_dbw
    return None if source.allotments else max(one.erp_dbw for one in source.assignments)


def lowered_erp_dbw(source: Source, by_db: float) -> float | None:
    """The strongest transmitter's, once all are lowered alike."""
    erp_dbw = greatest_erp_dbw(source)
    return None if erp_dbw is None else float(lowered_dbw(erp_dbw, by_db))


def is_mixed(station: Assignment) -> bool:
    """Whether its e.r.p. is the sum of two polarisations."""
    return station.erp_h_dbw is not None and station.erp_v_dbw is not None


def lowered_components_dbw(source: Source, by_db: float) -> dict[str, float] | None:
    """`h` and `v` of a lone station that has both, once lowered."""
    if isinstance(source, OtherService) or not is_lone_station(source):
        return None
    h_dbw, v_dbw = source.assignments[0].erp_h_dbw, source.assignments[0].erp_v_dbw
    if h_dbw is None or v_dbw is None:
        return None
    return {"h": float(lowered_dbw(h_dbw, by_db)), "v": float(lowered_dbw(v_dbw, by_db))}


def is_lone_station(source: Source) -> bool:
    """Whether one e.r.p. says it all."""
    return isinstance(source, OtherService) or (len(source.members) == 1 and not source.allotments)


def erp_by_azimuth_dbw(station: Assignment) -> FloatArray:
    """On the 36 azimuths, with both polarisations summed."""
    h_dbw, v_dbw = station.erp_toward_dbw(AZIMUTHS_DEG)
    return np.asarray(10 * np.log10(10 ** (h_dbw / 10) + 10 ** (v_dbw / 10)))


def lowering_line(source: Source, by_db: float, lone: Text, alike: Text) -> Text:
    """The sentence for one station, or that for a network."""
    erp_dbw = lowered_erp_dbw(source, by_db)
    if erp_dbw is None or not is_lone_station(source):
        return alike(db=figure(by_db, 1))
    line = lone(db=figure(by_db, 1), erp=figure(erp_dbw, 1), power=_power(erp_dbw))
    if (parts := lowered_components_dbw(source, by_db)) is None:
        return line
    return Text.joined([line, words.COMPONENTS(h=figure(parts["h"], 1), v=figure(parts["v"], 1))], " ")


def _power(erp_dbw: float) -> Text:
    """Three digits."""
    unit, value = (words.KILOWATTS, erp_dbw - 30) if erp_dbw >= 30 else (words.WATTS, erp_dbw)
    decimals = max(2 - math.floor(value / 10), 0)
    return unit(value=figure(math.floor(10 ** (value / 10 + decimals) + 1e-9) / 10**decimals, decimals, True))


def azimuth_lines(stations: Sequence[Assignment], reductions_db: FloatArray) -> Iterator[Text]:
    """A line for each station, with equal neighbours joined."""
    yield words.OR_BY_AZIMUTH
    for station, row in zip(stations, reductions_db, strict=True):
        cuts = []
        for db, run in groupby(zip(AZIMUTHS_DEG, row, strict=True), key=lambda pair: pair[1]):
            first, *others = (f"{azimuth:g}" for azimuth, _ in run)
            if db > 0:
                cuts.append(words.CUT(azimuths="–".join([first, *others[-1:]]) + "°", db=figure(db, 1)))
        line = words.CUTS(name=station.id, cuts=Text.joined(cuts, "; ") if cuts else words.NO_CUT)
        yield Text.joined(["  ", line], "")


def azimuth_json(
    stations: Sequence[Assignment], reductions_db: FloatArray | None
) -> list[Mapping[str, Any]] | None:
    """Each station's 36 reductions from north, and the e.r.p. that they leave."""
    if reductions_db is None:
        return None
    return [
        {
            "station": station.id,
            "reduction_db": row.tolist(),
            "erp_dbw": lowered_dbw(erp_by_azimuth_dbw(station), row).tolist(),
        }
        for station, row in zip(stations, reductions_db, strict=True)
    ]
