"""What a road's attributes mean to a van. They are OpenStreetMap's tags, or Geofabrik's columns for them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from measure.text import Text

SPEEDS_KMH = {
    "motorway": 90.0,
    "trunk": 70.0,
    "primary": 55.0,
    "secondary": 45.0,
    "tertiary": 35.0,
    "unclassified": 30.0,
    "road": 30.0,
    "residential": 25.0,
    "service": 15.0,
    "track": 12.0,
    "living_street": 10.0,
}
"""A van's mean speed, with its bends and junctions. A `highway` of any other class is not driven."""
UNCLASSED_KMH, _LINK_KMH, _UNPAVED_KMH, _OF_THE_LIMIT = 40.0, 40.0, 25.0, 0.9
_ACCESS_KEYS = ("motorcar", "motor_vehicle", "vehicle", "access")
"""The most specific first: it overrides the rest."""
_CLOSED = {"no", "private", "agricultural", "forestry", "military", "emergency", "permit", "psv", "bus"}
_IMPASSABLE = {
    "tracktype": {"grade4", "grade5"},
    "smoothness": {"very_bad", "horrible", "very_horrible", "impassable"},
    "service": {"emergency_access"},
    "area": {"yes"},
}
_UNPAVED = {
    "unpaved",
    "gravel",
    "fine_gravel",
    "compacted",
    "dirt",
    "earth",
    "ground",
    "grass",
    "sand",
    "mud",
}
_OTHER_WAYS = {"path", "footway", "cycleway", "bridleway", "steps", "pedestrian", "busway"}
_FORWARD, _BACKWARD = {"yes", "true", "1", "f"}, {"-1", "reverse", "t"}
_NO = {"", "no", "false", "0", "f"}
_RINGS = {"roundabout", "circular"}
_LIMIT = re.compile(r"(\d+(?:\.\d+)?) ?(mph)?")
KEYS = (
    *("highway", "fclass", "oneway", "junction", "tunnel", "bridge", "motorroad", "maxspeed", "surface"),
    *_ACCESS_KEYS,
    *_IMPASSABLE,
)
_STREET, _ROAD = Text("street", "улица"), Text("unnamed road", "дорога без названия")
_TRACK, _DRIVE = Text("track", "проселок"), Text("access road", "проезд")
_UNNAMED = {"residential": _STREET, "living_street": _STREET, "service": _DRIVE, "track": _TRACK}


@dataclass(frozen=True, slots=True)
class Driving:
    """How one road is driven. Forward is the way that its line is drawn."""

    speed_kmh: float
    forward: bool
    backward: bool
    may_stop: bool
    unpaved: bool
    unnamed: Text
    """What to call it if it has neither number nor name."""


def driving(tags: Mapping[str, str]) -> Driving | None:
    """None for a way that the van cannot or may not take. Values are in lower case, and empty ones absent."""
    kind = tags.get("highway") or _geofabrik_class(tags.get("fclass", ""))
    kind, _, grade = kind.partition("_grade")
    tags = {"tracktype": f"grade{grade}", **tags}
    main = kind.removesuffix("_link")
    access = next((tags[key] for key in _ACCESS_KEYS if key in tags), "yes")
    if (kind and main not in SPEEDS_KMH) or {part.strip() for part in access.split(";")} <= _CLOSED:
        return None
    if any(tags.get(key) in values for key, values in _IMPASSABLE.items()):
        return None
    ring = tags.get("junction") in _RINGS
    oneway = tags.get("oneway", "yes" if ring or kind == "motorway" else "no")
    unpaved = tags.get("surface") in _UNPAVED or (
        main == "track" and "surface" not in tags and tags["tracktype"] != "grade1"
    )
    speeds_kmh = [
        SPEEDS_KMH.get(main, UNCLASSED_KMH),
        *[_LINK_KMH] * (main != kind),
        *[_UNPAVED_KMH] * unpaved,
    ]
    if (limit := _LIMIT.fullmatch(tags.get("maxspeed", ""))) and float(limit[1]) >= 5:
        speeds_kmh.append(_OF_THE_LIMIT * float(limit[1]) * (1.609 if limit[2] else 1))
    no_stopping = ring or main == "motorway" or main != kind
    no_stopping |= any(tags.get(key, "") not in _NO for key in ("tunnel", "bridge", "motorroad"))
    return Driving(
        min(speeds_kmh),
        oneway not in _BACKWARD,
        oneway not in _FORWARD,
        not no_stopping,
        unpaved,
        _UNNAMED.get(main, _ROAD),
    )


def _geofabrik_class(value: str) -> str:
    """Other layers have an `fclass` too, with classes of their own. Those are roads of no known class."""
    stem = value.partition("_grade")[0].removesuffix("_link")
    return value if stem in SPEEDS_KMH or stem in _OTHER_WAYS else ""
