"""A simulated DVB-T2 spectrum on channel 24, and shorthands for reading trace files in tests."""

import math
import random
from datetime import datetime, timedelta

import pytest

from measure.errors import InputError
from measure.readers import registry

POINTS = 201
STEP_HZ = 50_000
GRID_HZ = [493_000_000 + STEP_HZ * index for index in range(POINTS)]
START = datetime(2026, 5, 14, 15, 20, 30)
DBM_TO_DBUV = 107.0


def levels(sweep=0, offset_db=0.0):
    """Levels in dBm to 0.01 dB: one echo's ripple in the channel, and a noise floor beside it."""
    chance = random.Random(sweep)

    def level(hz):
        inside = abs(hz - 498e6) <= 3.885e6
        mean = -70 + 2 * math.cos(hz / 250e3) if inside else -102
        return round(mean + offset_db + chance.random() - 0.5, 2)

    return [level(hz) for hz in GRID_HZ]


def sweep_time(sweep):
    return START + timedelta(seconds=2 * sweep)


def rows(form, *columns):
    """A line for each point; `form` takes `hz`, `mhz`, `index`, and the columns' levels by position."""
    points = enumerate(zip(GRID_HZ, *columns, strict=True))
    return "".join(
        form.format(*cells, hz=hz, mhz=hz / 1e6, index=index) + "\n" for index, (hz, *cells) in points
    )


def raw(content, name="trace"):
    return registry.RawFile(name, content.encode() if isinstance(content, str) else content)


def read(content):
    return registry.read(raw(content), "traces")


def block(content):
    (only,) = read(content).blocks
    return only


def refusal(content):
    with pytest.raises(InputError) as caught:
        read(content)
    return caught.value


def codes(trace_file):
    return [finding.code for finding in trace_file.findings]
