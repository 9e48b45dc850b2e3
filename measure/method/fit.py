"""A radial's path-loss fit, its radius, and how sure that radius is."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

_MAX_DECADES = 4.3
"""Half the Earth's circumference, as a power of ten of kilometres."""


@dataclass(frozen=True, slots=True)
class Fit:
    """E(d) = E1 − 10 n lg(d / d1), with the sums that its interval needs."""

    d1_km: float
    e1_dbuv_m: float
    n: float
    levels: int
    sum_x: float
    sum_x2: float
    residual_db: float | None
    """s, with m − 2 degrees of freedom; None with fewer than three levels."""

    def field_dbuv_m(self, distance_km: float) -> float:
        """The fitted curve (App. 4 §2)."""
        return self.e1_dbuv_m - 10 * self.n * math.log10(distance_km / self.d1_km)

    def radius_km(self, e_med_dbuv_m: float) -> float | None:
        """R = d1 · 10^((E1 − E_med) / (10 n)); None where the curve never falls to E_med (§14з 6)."""
        if self.n <= 0:
            return None
        decades = math.log10(self.d1_km) + (self.e1_dbuv_m - e_med_dbuv_m) / (10 * self.n)
        return 10**decades if abs(decades) < _MAX_DECADES else None

    def half_width_db(self, radius_km: float, confidence_percent: float) -> float | None:
        """h = t · (s / n) · √((1 − X Σx / Σx²)² + X² / Σx²), X = 10 lg(R / d1).

        Ours, since the Method gives no interval. The anchor is taken to be as noisy as any zone.
        """
        if self.residual_db is None:
            return None
        x = 10 * math.log10(radius_km / self.d1_km)
        spread = math.sqrt((1 - x * self.sum_x / self.sum_x2) ** 2 + x**2 / self.sum_x2)
        t = float(stdtrit(self.levels - 2, 0.5 + confidence_percent / 200))
        return t * self.residual_db / self.n * spread


def fit_path_loss(distances_km: ArrayLike, levels_dbuv_m: ArrayLike) -> Fit | None:
    """n = Σ (E1 − E_i) x_i / Σ x_i², x_i = 10 lg(d_i / d1), anchored at the nearest (App. 4 §2; ruling R10).

    None with fewer than two distances.
    """
    distances, levels = np.asarray(distances_km, dtype=float), np.asarray(levels_dbuv_m, dtype=float)
    if len(distances) < 2 or not 0 < distances.min() < distances.max():
        return None
    nearest = int(distances.argmin())
    x = 10 * np.log10(distances / distances[nearest])
    losses_db = levels[nearest] - levels
    sum_x2 = float(x @ x)
    n = float(losses_db @ x) / sum_x2
    residuals_db = losses_db - n * x
    residual_db = math.sqrt(residuals_db @ residuals_db / (len(x) - 2)) if len(x) > 2 else None
    return Fit(
        float(distances[nearest]), float(levels[nearest]), n, len(x), float(x.sum()), sum_x2, residual_db
    )


def radius_bounds_km(radius_km: float, half_width_db: float) -> tuple[float, float]:
    """R · 10^(∓h/10). The upper bound stops at half the Earth's circumference."""
    decades = math.log10(radius_km)
    return 10 ** (decades - half_width_db / 10), 10 ** min(decades + half_width_db / 10, _MAX_DECADES)
