"""Where a radial's first zone may lie (Method, §11в)."""

_LIGHT_M_MHZ = 300.0


def far_field_km(antenna_size_m: float, frequency_mhz: float) -> float:
    """2 D² / λ (§11в 1)."""
    return 2 * antenna_size_m**2 / (_LIGHT_M_MHZ / frequency_mhz) / 1000


def in_main_lobe(depression: float, tilt_deg: float, beamwidth_deg: float) -> bool:
    """Whether a direction lies within the half-power width of the vertical pattern (§11в 3)."""
    return abs(depression - tilt_deg) <= beamwidth_deg / 2
