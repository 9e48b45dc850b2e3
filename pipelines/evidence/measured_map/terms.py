"""The linear terms of a map: each station's offset, slope and diffraction, then the common errors.

The prediction never calibrates an instrument. The stations' terms bring it to the scale that the absolute
measurements have together, and the error of that scale is added to the field everywhere, whole.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from measure.arrays import FloatArray, IntArray
from measure.kriging.observations import Sites
from measure.kriging.sizes import TermPriors
from pipelines.evidence.measured_map.baseline import NEAREST_KM, Baseline, Predicted
from pipelines.evidence.measured_map.measurements import RELATIVE_SD_DB, Measurement, Scale

OFFSET, SLOPE, DIFFRACTION, PER_STATION = 0, 1, 2, 3
_OFFSET_SD_DB, _SLOPE_SD_DB_DECADE, _DIFFRACTION_SD = 3.5, 4.0, 0.2
_WITHOUT_TERRAIN, _WITHOUT_HEIGHT = 1.5, 2.5
"""How much larger the errors of such a prediction are expected to be."""
_UNKNOWN_POWER_SD_DB = 40.0
_USUAL_KM = 10.0


class Terms:
    """Lays out the terms for one set of measurements. `layer` is each one's station, by its index."""

    def __init__(
        self, baseline: Baseline, measurements: Sequence[Measurement], layer: IntArray, predicted: Predicted
    ) -> None:
        self._stations = len(baseline.ids)
        self.reference_km = [
            float(np.exp(np.log(np.maximum(each.rays.distance_km[layer == at], NEAREST_KM)).mean()))
            if (layer == at).any()
            else _USUAL_KM
            for at, each in enumerate(predicted.fields)
        ]
        """Where each slope turns: amid the measurements, so that a cluster of them tilts nothing."""
        counts = Counter(each.scale for each in measurements)
        self.scales = [scale for scale, _ in counts.most_common()] or [Scale()]
        absolute = [at for at, scale in enumerate(self.scales) if not scale.relative]
        self.relative = not absolute and bool(baseline.unknown_power)
        """Nothing ties the map to dBµV/m: it is in the dB of its largest set of levels."""
        errors, common_sd = self._common_errors(baseline)
        reference = np.zeros(len(common_sd))
        if absolute:
            rows = errors[absolute]
            spread = (rows * common_sd**2) @ rows.T + 1e-6 * np.eye(len(rows))
            weights = np.linalg.solve(spread, np.ones(len(rows)))
            reference = weights @ rows / weights.sum()
        self._of_scale, self._of_field = errors - reference, -reference
        if self.relative:
            self._of_scale = errors - errors[0]
        self._of_new = self._of_scale[absolute[0]] if absolute else np.zeros(len(common_sd))
        self.priors = self._priors(baseline, common_sd)

    def _common_errors(self, baseline: Baseline) -> tuple[FloatArray, FloatArray]:
        """Which errors each scale has, and their deviations. `uncertainty_db` is two deviations."""
        setups, own = (
            list(dict.fromkeys(scale.setup for scale in self.scales)),
            [s for s in self.scales if s.sd_db],
        )
        rows = [
            [scale.setup == name for name in setups] + [scale == other for other in own]
            for scale in self.scales
        ]
        calibration = [baseline.predictor.session.setups[name].uncertainty_db / 2 for name in setups]
        return np.array(rows, np.float64), np.array(calibration + [scale.sd_db for scale in own])

    def _priors(self, baseline: Baseline, common_sd: FloatArray) -> TermPriors:
        sd = np.tile([_OFFSET_SD_DB, _SLOPE_SD_DB_DECADE, _DIFFRACTION_SD], (self._stations, 1))
        offset, slope = np.zeros(sd.shape, bool), np.zeros(sd.shape, bool)
        for at, name in enumerate(baseline.ids):
            if name in baseline.unknown_height:
                sd[at, :DIFFRACTION] *= _WITHOUT_HEIGHT
            elif not baseline.predictor.with_terrain:
                sd[at, :DIFFRACTION] *= _WITHOUT_TERRAIN
            if name in baseline.unknown_power:
                sd[at, OFFSET] = RELATIVE_SD_DB if self.relative else _UNKNOWN_POWER_SD_DB
            offset[at, OFFSET], slope[at, SLOPE] = name not in baseline.unknown_power, True
        fixed = np.zeros(len(common_sd), bool)
        shadow = 1.0 if baseline.predictor.with_terrain else _WITHOUT_TERRAIN
        return TermPriors(np.append(sd, common_sd), np.append(offset, fixed), np.append(slope, fixed), shadow)

    def of_field(self, predicted: Predicted, layer: IntArray, index: IntArray) -> Sites:
        """The true local median of station `layer` at position `index`, pair by pair."""
        return self._sites(predicted, layer, index, self._of_field)

    def of_new(self, predicted: Predicted, layer: IntArray, index: IntArray) -> Sites:
        """The same as the survey's main equipment would read it."""
        return self._sites(predicted, layer, index, self._of_new)

    def of_measurements(
        self, predicted: Predicted, layer: IntArray, index: IntArray, kind: IntArray
    ) -> Sites:
        """The same on the scales that `kind` picks from `scales`."""
        return self._sites(predicted, layer, index, self._of_scale[kind])

    def _sites(self, predicted: Predicted, layer: IntArray, index: IntArray, common: FloatArray) -> Sites:
        terms = np.zeros((len(index), len(self.priors.sd)))
        terms[:, PER_STATION * self._stations :] = common
        for at in np.unique(layer):
            own, first = np.flatnonzero(layer == at), PER_STATION * at
            distance_km = np.maximum(predicted.fields[at].rays.distance_km[index[own]], NEAREST_KM)
            terms[own, first + OFFSET] = 1
            terms[own, first + SLOPE] = np.log10(distance_km / self.reference_km[at])
            terms[own, first + DIFFRACTION] = predicted.diffraction_db[at, index[own]]
        return Sites(
            predicted.xy_km[index], layer, terms, np.zeros(len(index)), predicted.diffraction_db[layer, index]
        )

    def common_variances(self, covariance: FloatArray) -> tuple[float, float]:
        """Given the terms' covariance: the variance of the field's common error, and of a new reading's."""
        common = covariance[PER_STATION * self._stations :, PER_STATION * self._stations :]
        return float(self._of_field @ common @ self._of_field), float(self._of_new @ common @ self._of_new)
