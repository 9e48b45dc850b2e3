"""GPX 1.0 and 1.1 tracks. Waypoints and routes are plans, not fixes."""

import re
from xml.parsers import expat

import numpy as np
import pandas as pd

from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.readers.decode import decode_text
from measure.readers.gnss.fixes import exported_track, iso_times
from measure.readers.gnss.providers import from_satellites
from measure.readers.loose_xml import salvaged
from measure.readers.model import Track
from measure.text import Text

UNTIMED = Check(
    "warning",
    "gpx_untimed",
    "§12г",
    Text(
        "{count} track points have no readable time and were left out.",
        "Точек трека без читаемого времени: {count}; они не использованы.",
    ),
    Text(
        "Export the recorded track with its times.", "Экспортируйте записанный трек вместе со временем точек."
    ),
)
BROKEN = Check(
    "error",
    "gpx_broken",
    "§12г",
    Text(
        "The GPX file is cut short or damaged, first on this line. Its {count} intact points were read.",
        "Файл GPX оборван или поврежден, начиная с этой строки. Прочитано уцелевших точек: {count}.",
    ),
    Text("Export it again from the navigator.", "Экспортируйте его из навигатора заново."),
)
_NOT_XML = Text("The GPX file is not well-formed XML.", "Файл GPX не является корректным XML.")
_ENTITIES = Text("The GPX file declares XML entities.", "В файле GPX объявлены сущности XML.")
_TOO_DEEP = Text("The GPX file is nested more than {limit} deep.", "Вложенность в файле GPX больше {limit}.")
MAX_DEPTH = 100
_FIELDS = ("lat", "lon", "time", "fix", "src", "sat")


def looks_like_gpx(head: str) -> bool:
    """Whether the root element is `gpx`."""
    return re.search(r"<(?:\w+:)?gpx[\s>]", head) is not None


class _Points:
    """Collects the attributes and the children of each whole `trkpt` as the parser goes."""

    def __init__(self) -> None:
        self.rows: list[dict[str, str]] = []
        self._path: list[str] = []
        self._point: dict[str, str] = {}
        self._text = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._path.append(tag.rpartition(":")[2])
        self._text = ""
        if self._path[-1] == "trkpt":
            self._point = attributes
        elif len(self._path) > MAX_DEPTH:
            raise InputError(_TOO_DEEP(limit=MAX_DEPTH), BROKEN.action)

    def text(self, text: str) -> None:
        self._text = text

    def end(self, _: str) -> None:
        tag, point = self._path.pop(), self._point
        if tag == "trkpt":
            self.rows.append(point)
        elif tag in _FIELDS[2:] and self._path[-1:] == ["trkpt"]:
            point[tag] = self._text.strip()


def _refuse_entities(*_: object) -> None:
    raise InputError(_ENTITIES, BROKEN.action)


def read_gpx(data: bytes, name: str) -> Track:
    """The timed points of every track and segment. A time with no offset is UTC, as the GPX schema says."""
    points, findings = _parse(decode_text(data, name), name)
    table = pd.DataFrame(points, columns=_FIELDS, dtype=object).fillna("")
    table = table[table["fix"] != "none"]
    kept, of_sources = from_satellites(table["src"].tolist(), table["sat"].tolist(), name)
    table, findings = table[kept], findings + of_sources
    times = iso_times(table["time"].tolist())
    if untimed := int(np.isnat(times).sum()):
        findings.append(UNTIMED(Where(file=name), count=untimed))
    lat, lon = (pd.to_numeric(table[key], errors="coerce").to_numpy(np.float64) for key in ("lat", "lon"))
    return exported_track(name, times, lat, lon, findings)


def _parse(text: str, name: str) -> tuple[list[dict[str, str]], list[Finding]]:
    points, parser = _Points(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = points.start, points.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = points.text, _refuse_entities
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        intact = [point for point in salvaged(text, "trkpt", "extensions|desc|cmt") if point is not None]
        rows = [point.attrib | {child.tag: (child.text or "").strip() for child in point} for point in intact]
        if not rows:
            raise InputError(_NOT_XML, BROKEN.action, name, error.lineno) from None
        return rows, [BROKEN(Where(file=name, line=error.lineno), count=len(rows))]
    return points.rows, []
