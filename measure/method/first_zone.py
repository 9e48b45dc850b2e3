"""Where a radial's first zone may lie (Method, §11в)."""

import math

_LIGHT_M_MHZ = 300.0


def far_field_km(antenna_size_m: float, frequency_mhz: float) -> float:
    """2 D² / λ (§11в 1)."""
    return 2 * antenna_size_m**2 / (_LIGHT_M_MHZ / frequency_mhz) / 1000


def depression_deg(height_above_receiver_m: float, distance_km: float) -> float:
    """How far below the horizontal the receiver is seen from the transmitting antenna."""
    return math.degrees(math.atan2(height_above_receiver_m, distance_km * 1000))


def in_main_lobe(depression: float, tilt_deg: float, beamwidth_deg: float) -> bool:
    """Whether a direction lies within the half-power width of the vertical pattern (§11в 3)."""
    return abs(depression - tilt_deg) <= beamwidth_deg / 2
