"""The carrier-to-noise ratio that a mode needs in each type of reception channel."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

ChannelType: TypeAlias = Literal["gauss", "rice", "rayleigh"]


@dataclass(frozen=True, slots=True)
class RequiredCN:
    """C/N for quasi-error-free reception (Method, App. 2 §3; RRC-04, Table 3.4-1)."""

    gauss_db: float
    rice_db: float
    rayleigh_db: float

    def of(self, channel_type: ChannelType) -> float:
        """The figure for one type of channel."""
        return {"gauss": self.gauss_db, "rice": self.rice_db, "rayleigh": self.rayleigh_db}[channel_type]
