"""The user's values for what a list leaves empty."""

from collections.abc import Mapping, Sequence

from measure.readers.stations import words
from measure.readers.stations.entry import Entry

_MODE = ("rpc", "modulation", "code_rate", "system_variant")
ASSUMABLE: Mapping[str, tuple[str, ...]] = {
    "administration": (), "status": (), "system": (), "rpc": (*_MODE, "reception"), "reception": ("rpc",),
    "modulation": ("rpc", "system_variant"), "code_rate": ("rpc", "system_variant"),
    "pilot_pattern": ("rpc",), "fft": ("rpc",), "guard_interval": ("rpc",), "analogue_system": (),
    "raster": (), "channels": (), "mask": (), "polarisation": (), "antenna_height_m": (),
    "effective_height_m": (), "erp_unit": (), "crs": (), "network": (),
}  # fmt: skip
"""Each name that may be assumed, with the other fields that settle it where a row has them."""


def assumed_values(given: Mapping[str, object] | Sequence[str] | None) -> dict[str, str]:
    """A job's parameter `assume`, as a mapping or as `name=value` texts."""
    if isinstance(given, Mapping):
        pairs = [(name, str(value)) for name, value in given.items()]
    else:
        pairs = [text.partition("=")[::2] for text in ([given] if isinstance(given, str) else given or ())]
    values = {name.strip().lower(): value.strip() for name, value in pairs}
    for name, value in values.items():
        if name not in ASSUMABLE or not value:
            raise words.NOT_ASSUMABLE(name=name, choices=", ".join(ASSUMABLE)).at(key="--assume")
    return values


def fill(entry: Entry, values: Mapping[str, str]) -> list[str]:
    """Put the values into an entry's empty cells. Gives the names that were put."""
    names = [name for name in values if not any(other in entry for other in (name, *ASSUMABLE[name]))]
    entry.cells |= {name: values[name] for name in names}
    entry.headings = {**entry.headings, **dict.fromkeys(names, "--assume")}
    return names
