"""Tracks in KML and KMZ: `gx:Track`, the `Track` of KML 2.3, or a timed placemark for each point."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, pairwise
from typing import TypeAlias

import numpy as np
import pandas as pd

from measure.errors import InputError
from measure.findings import Where
from measure.readers.archive import is_zip, unpack
from measure.readers.decode import decode_text
from measure.readers.gnss import words
from measure.readers.gnss.fixes import exported_track, iso_times
from measure.readers.loose_xml import bare_markup, salvaged
from measure.readers.model import Track
from measure.readers.registry import RawFile

Point: TypeAlias = tuple[str, str]
"""The time and the coordinates, as written."""

_ROOT = re.compile(r"<(?:\w+:)?kml[\s>]")
_TRACK_POINT = re.compile(rb"<(?:\w+:)?coord>")
_AREA = re.compile(rb"<(?:\w+:)?Polygon[\s>]")
_STAMP = re.compile(rb"<(?:\w+:)?TimeStamp[\s>]")
_TRACK_EDGE = re.compile(r"<(/?)Track(?=[\s>])[^<>]*>")
_ITEM = re.compile(r"<(when|coord)(?:>([^<]*)</\1>|\s*/>)")
_SETTING = re.compile(r"<(altitudeMode|extrude|tessellate|angles)>[^<]*</\1>")
_ZONED = re.compile(r"(?:Z|[+-]\d\d:?\d\d)$")
_FEWEST_STAMPS = 5
_ZIP_DIRECTORY_BYTES = 1 << 16


def _documents(file: RawFile) -> list[bytes]:
    if not is_zip(file.data):
        return [file.data]
    return [data for name, data in unpack(file.data, file.name).items() if name.lower().endswith(".kml")]


def looks_like_kml_track(file: RawFile) -> bool:
    """Pins with times make a track only where there are several, and no outline among them."""
    zipped = is_zip(file.data) and b".kml" in file.data[-_ZIP_DIRECTORY_BYTES:].lower()
    if zipped or (not is_zip(file.data) and _ROOT.search(file.head)):
        with suppress(InputError):
            data = "".join(decode_text(part, file.name) for part in _documents(file)).encode()
            stamped = len(_STAMP.findall(data)) >= _FEWEST_STAMPS and not _AREA.search(data)
            return stamped or _TRACK_POINT.search(data) is not None
    return False


def read_kml_track(file: RawFile) -> Track:
    """The points of every track. Only a file with none gives its timed pins, which are else waypoints."""
    text = "\n".join(decode_text(part, file.name) for part in _documents(file))
    markup = bare_markup(text)
    if "<coord>" in markup:
        points = list(_track_points(markup))
        written = sum(max(body.count("<when"), body.count("<coord")) for body in _bodies(markup))
    else:
        pins = list(salvaged(text, "placemark", "description"))
        found = [
            (pin.findtext("timestamp/when"), pin.findtext("point/coordinates"))
            for pin in pins
            if pin is not None
        ]
        points = [(when.strip(), place) for when, place in found if when and place]
        written = len(points) + pins.count(None)
    figures = [re.split(r"\s*,\s*|\s+", place.strip()) for _, place in points]
    cells = [some[:2] if len(some) in (2, 3) else ["", ""] for some in figures]
    lon, lat = (
        pd.to_numeric(pd.Series([pair[at] for pair in cells], dtype=object), errors="coerce").to_numpy(
            np.float64
        )
        for at in (0, 1)
    )
    times, where = iso_times([when for when, _ in points]), Where(file=file.name)
    # KML lets a track leave a position empty, for the viewer to interpolate.
    empty = sum(not place.strip() for _, place in points)
    lost = written - empty - int((~np.isnat(times) & np.isfinite(lat + lon)).sum())
    findings = [words.POINTS_LOST(where, count=lost)] if lost > 0 else []
    if "</kml>" not in markup:
        findings.append(words.CUT_SHORT(where))
    if any(when[:1].isdigit() and ":" in when and not _ZONED.search(when) for when, _ in points):
        findings.append(words.KML_NO_ZONE(where))
    return exported_track(file.name, times, lat, lon, findings)


def _bodies(markup: str) -> list[str]:
    """What each track holds. One whose opening tag is damaged is known by its end."""
    parts = _TRACK_EDGE.split(markup)
    edges = ["/", *parts[1::2], ""]
    return [body for at, body in enumerate(parts[::2]) if edges[at] == "" or edges[at + 1] == "/"]


def _track_points(markup: str) -> Iterator[Point]:
    """Times and positions come in turn or as two lists. Nothing is paired across a damaged stretch."""
    for body in _bodies(markup):
        runs = _runs(_SETTING.sub("", body))
        leading = "coord" if 0 <= body.find("<coord") < body.find("<when") else "when"
        in_turn = all(len(texts) <= 2 for run in runs for _, texts in run)
        broken = len(runs) > 1 or "</Track>" not in markup
        for number, run in enumerate(runs):
            for (tag, first), (_, second) in pairwise(run):
                even = len(first) == len(second) and (in_turn or not number)
                # A second list that breaks off still runs beside a first that is whole.
                short = broken and not number and len(second) < len(first) == body.count(f"<{leading}")
                if tag == leading and (even or short):
                    pairs = zip(first, second, strict=False)
                    yield from ((one, other) if leading == "when" else (other, one) for one, other in pairs)


def _runs(body: str) -> list[list[tuple[str, list[str]]]]:
    """The unbroken stretches of times and positions, each as its lists of one tag."""
    runs, end = list[list[tuple[str, str]]](), -1
    for item in _ITEM.finditer(body):
        if not runs or body[end : item.start()].strip():
            runs.append([])
        runs[-1].append((item[1], (item[2] or "").strip()))
        end = item.end()
    return [
        [(tag, [text for _, text in same]) for tag, same in groupby(run, lambda item: item[0])]
        for run in runs
    ]
