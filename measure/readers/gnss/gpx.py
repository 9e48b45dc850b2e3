"""GPX 1.0 and 1.1 tracks. Waypoints and routes are plans, not fixes."""

import re
from xml.parsers import expat

import numpy as np
import pandas as pd

from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.readers.decode import decode_text
from measure.readers.gnss.fixes import track_of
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
        "The GPX file is cut short or damaged here; only the {count} points before it were read.",
        "Файл GPX здесь оборван или поврежден; прочитаны только точки до этого места: {count}.",
    ),
    Text("Export it again from the navigator.", "Экспортируйте его из навигатора заново."),
)
_NOT_XML = Text("The GPX file is not well-formed XML.", "Файл GPX не является корректным XML.")
_ENTITIES = Text("The GPX file declares XML entities.", "В файле GPX объявлены сущности XML.")
_TOO_DEEP = Text("The GPX file is nested more than {limit} deep.", "Вложенность в файле GPX больше {limit}.")
MAX_DEPTH = 100
_ISO_TIME = r"^\d{4}-\d\d-\d\d[T ]\d\d:\d\d"


def looks_like_gpx(head: str) -> bool:
    """Whether the root element is `gpx`."""
    return re.search(r"<(?:\w+:)?gpx[\s>]", head) is not None


class _Points:
    """Collects `lat`, `lon`, `time` and `fix` of each whole `trkpt` as the parser goes."""

    def __init__(self) -> None:
        self.rows: list[tuple[str | None, str | None, str]] = []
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
        if tag == "trkpt" and point.get("fix") != "none":
            self.rows.append((point.get("lat"), point.get("lon"), point.get("time", "")))
        elif tag in ("time", "fix") and self._path[-1:] == ["trkpt"]:
            point[tag] = self._text.strip()


def _refuse_entities(*_: object) -> None:
    raise InputError(_ENTITIES, BROKEN.action)


def read_gpx(data: bytes, name: str) -> Track:
    """The timed points of every track and segment. A time with no offset is UTC, as the GPX schema says."""
    points, findings = _parse(decode_text(data, name), name)
    table = pd.DataFrame(points, columns=["lat", "lon", "time"], dtype=object)
    written = table["time"].where(table["time"].astype(str).str.match(_ISO_TIME))
    times = pd.to_datetime(written, format="ISO8601", utc=True, errors="coerce").dt.tz_localize(None)
    if untimed := int(times.isna().sum()):
        findings.append(UNTIMED(Where(file=name), count=untimed))
    lat, lon = (pd.to_numeric(table[key], errors="coerce").to_numpy(np.float64) for key in ("lat", "lon"))
    return track_of(name, times.to_numpy(), lat, lon, findings)


def _parse(text: str, name: str) -> tuple[list[tuple[str | None, str | None, str]], list[Finding]]:
    points, parser = _Points(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = points.start, points.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = points.text, _refuse_entities
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        if not points.rows:
            raise InputError(_NOT_XML, BROKEN.action, name, error.lineno) from None
        return points.rows, [BROKEN(Where(file=name, line=error.lineno), count=len(points.rows))]
    return points.rows, []
