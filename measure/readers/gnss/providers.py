"""Where a phone got a position. One from masts or Wi-Fi can be kilometres off, and is no fix."""

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from measure.arrays import BoolArray
from measure.findings import Finding, Where
from measure.readers.gnss import words

_NETWORK = re.compile(
    r"\b(?:network|net|cell|cellular|wi-?fi|wlan|gsm|lbs|сеть|сети|сотовая)\b", re.IGNORECASE
)
_SATELLITES = re.compile(r"gps|gnss|glonass|глонасс|спутник", re.IGNORECASE)
_BLENDED = re.compile(r"fused|\bflp\b|passive", re.IGNORECASE)


@lru_cache(maxsize=64)
def _is_network(provider: str) -> bool:
    return _NETWORK.search(provider) is not None and _SATELLITES.search(provider) is None


def from_satellites(
    providers: Sequence[str], satellites: Sequence[str], name: str
) -> tuple[BoolArray, list[Finding]]:
    """Which points to keep, by the source and the number of satellites that each states, if it does.

    Android's `fused` and `passive` positions come from either, so with no satellites they get a warning.
    """
    network = np.array([_is_network(provider) for provider in providers], bool)
    blends = {provider for provider in set(providers) if _BLENDED.search(provider)}
    unsure = sum(
        provider in blends and not count.strip("0.- ")
        for provider, count in zip(providers, satellites, strict=True)
    )
    findings = [words.NETWORK(Where(file=name), count=int(network.sum()))] if network.any() else []
    return ~network, findings + ([words.BLENDED(Where(file=name), count=unsure)] if unsure else [])
