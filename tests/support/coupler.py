"""A wide sweep at a simulated transmitter's coupler, for the mask check."""

from dataclasses import replace

import numpy as np

from measure.readers.analysers.plain import header_text, sweep_text
from pipelines.simulate.analyser import Analyser
from pipelines.simulate.world import World

_CHANNEL_DBUV = 95.0
_SKIRT_WIDTHS = (0.5, 0.505, 0.54, 0.77, 1.55)
_SKIRT_DB = (0, -38, -46, -60, -90)


def coupler_trace(world: World, dynamic_range_db: float = 88.0) -> str:
    """A plain sweeps file of a well-filtered transmitter, seen by an analyser with this dynamic range."""
    plan = world.planning
    widths = np.linspace(-1.65, 1.65, 1001)
    emission_db = np.interp(np.abs(widths), _SKIRT_WIDTHS, _SKIRT_DB)
    levels = _CHANNEL_DBUV + 10 * np.log10(10 ** (emission_db / 10) + 10 ** (-dynamic_range_db / 10))
    levels += world.random("transmitter").normal(0, 0.3, len(widths))
    frequency_hz = np.round(plan.frequency_mhz * 1e6 + widths * plan.bandwidth_hz)
    settings = replace(Analyser(world).settings, rbw_hz=3e3, vbw_hz=30e3, sweep_time_s=20.0)
    return header_text(settings, frequency_hz, False) + sweep_text(None, levels)
