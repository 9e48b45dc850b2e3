"""The few figures that an edit of the journal moves: radii, the service area and each area's percentage."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from measure.text import Text
from pipelines.answers.wording import NOTHING, figure, printed_difference
from pipelines.jobs.process.summary import radial_flags
from pipelines.jobs.review.naming import stored_signal_labels
from pipelines.render.legend import SERVICE_AREA
from pipelines.reports import values
from pipelines.reports.links import address
from pipelines.store.results import Results

_RADIAL = Text("Radial {radial}, {azimuth}°", "Напр. {radial}, {azimuth}°")
_KM, _KM2, _PERCENT = Text("km", "км"), Text("km²", "км²"), Text("%", "%")
_PROVISIONAL = Text("provisional", "предварительно")
_WAS = Text("was {value}", "было {value}")
_MOVED = Text("was {value} ({difference})", "было {value} ({difference})")


@dataclass(frozen=True, slots=True)
class Figure:
    """One result. `link` is its address on the map, and tells it from the others."""

    link: str
    title: Text
    value: float | None
    unit: Text
    interval: Text | None = None
    marks: tuple[Text, ...] = ()
    is_doubted: bool = False
    change: Text | None = None

    @property
    def printed(self) -> Text:
        """The value as the protocols round it."""
        return figure(self.value, 1)


def figures(results: Results) -> list[Figure]:
    """Those of every signal."""
    return [one for signal in results.manifest["signals"] for one in _of_signal(results, signal)]


def with_changes(now: Sequence[Figure], before: Sequence[Figure]) -> list[Figure]:
    """Each figure with what it was, where it is printed otherwise. One that has gone stays, with no value."""
    earlier, links = {one.link: one.value for one in before}, {one.link for one in now}
    gone = [Figure(one.link, one.title, None, one.unit) for one in before if one.link not in links]
    return [replace(one, change=_change(one.value, earlier.get(one.link))) for one in (*now, *gone)]


def _change(now: float | None, before: float | None) -> Text | None:
    if figure(now, 1) == figure(before, 1):
        return None
    if now is None or before is None:
        return _WAS(value=NOTHING if before is None else figure(before, 1))
    return _MOVED(value=figure(before, 1), difference=figure(printed_difference(now, before), 1, signed=True))


def _interval(low: float | None, high: float | None) -> Text | None:
    return None if low is None or low == high else Text.joined([values.interval(low, high)])


def _of_signal(results: Results, signal: str) -> Iterator[Figure]:
    radials, stations, areas, shapes = (
        [row for row in results.records(name) if row["signal"] == signal]
        for name in ("radials", "stations", "areas", "service_area")
    )
    signals = results.manifest["signals"]
    whose = [stored_signal_labels(results)[signal]] if len(signals) > 1 else []
    for row in radials:
        name = _RADIAL(
            radial=row["radial"], azimuth=figure(row["azimuth_deg"] and round(row["azimuth_deg"]) % 360)
        )
        flags = radial_flags(row, signals[signal]["cn"] is not None)
        yield Figure(
            address(signal, "radial", row["station"], row["radial"]),
            Text.joined([*whose, *([row["station"]] if len(stations) > 1 else []), name], " · "),
            row["r_measured_km"],
            _KM,
            _interval(row["r_total_low_km"], row["r_total_high_km"]),
            (*flags, *([_PROVISIONAL] if row["provisional"] else [])),
            bool(row["doubted"] or row["contradicted"]),
        )
    for row in areas:
        if row["squares"]:
            yield Figure(
                address(signal, "area", row["area"]),
                Text.joined([*whose, row["area"]], " · "),
                row["percent_served"],
                _PERCENT,
                _interval(row["percent_low"], row["percent_high"]),
                (_PROVISIONAL,) if row["provisional"] else (),
            )
    for row in shapes if any(radial["used"] for radial in radials) else ():
        if row["kind"] == "service":
            marks = (_PROVISIONAL,) if any(station["provisional"] for station in stations) else ()
            title = Text.joined([*whose, SERVICE_AREA], " · ")
            yield Figure(address(signal, "service"), title, row["area_km2"], _KM2, marks=marks)
