"""What rows and signals are called when a question or a message must tell one from another."""

from collections.abc import Mapping

from pipelines.session.editing.grid import Grid
from pipelines.store.results import Results


def signal_labels(names: Mapping[str, str | None]) -> dict[str, str]:
    """Each of several signals by its name, or by its id where it has none of its own. Empty for one alone."""
    known = list(names.values())
    labels = {key: name if name and known.count(name) == 1 else key for key, name in names.items()}
    return labels if len(labels) > 1 else {}


def stored_signal_labels(results: Results) -> dict[str, str]:
    """Those of the settings that these results were made with."""
    keys = results.manifest["settings"].get("signals") or {}
    return signal_labels({one: keys.get(one, {}).get("name") for one in results.manifest["signals"]})


def row_name(grid: Grid, at: int) -> str | None:
    """A row's place as the results call it, with its signal and station where the survey has several."""
    entry, called = grid.entries[at], grid.names.called
    if entry is None or "place" not in entry.values:
        return grid.rows[at].cells.get("place")
    place, station, signal = entry.ids("place", "station", "signal")
    station = station if len(called.get("station", ())) > 1 else None
    return " · ".join(filter(None, [place, station, signal_labels(called.get("signal", {})).get(signal)]))
