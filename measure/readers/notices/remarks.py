"""What a notice has no key for is kept in its remarks, so that it can be read back."""

import re
from collections.abc import Mapping

MARK = "t2survey:"
KEPT = (
    "system", "status", "channels", "raster", "bandwidth_mhz", "reception", "modulation", "code_rate",
    "pilot_pattern", "fft", "guard_interval", "analogue_system", "one_point", "delay_us", "simulated",
)  # fmt: skip
_PAIR = re.compile(r"(\w+)=([^;]*)")


def remark(cells: Mapping[str, str]) -> str:
    """Cells of a list as one line; empty if there are none."""
    pairs = "; ".join(f"{name}={value.replace(';', ',')}" for name, value in cells.items())
    return pairs and f"{MARK} {pairs}"


def remarked(text: str) -> dict[str, str]:
    """The cells that `remark` wrote. Anyone else's remarks give none."""
    return {name: value.strip() for name, value in _PAIR.findall(text.partition(MARK)[2]) if name in KEPT}
