"""FM and DRM in band II: E_min from Table 1 of the FM and DRM drive-test paper (95.7 MHz)."""

from collections.abc import Iterator

from measure.findings import Check, Finding
from measure.systems.channels import BAND_II_MHZ
from measure.systems.signal import Signal
from measure.text import Text

BANDWIDTH_HZ = {"fm": 206e3, "drm": 96e3}
DRM_USEFUL_SYMBOL_US, DRM_GUARD_INTERVAL_US = 2250.0, 250.0
"""Robustness mode E, the one for VHF."""
FM_LOCATION_SIGMA_DB = 8.3
"""Analogue broadcasting at 100 MHz (Recommendation ITU-R P.1546, Annex 5 §12)."""

_FM_DBUV_M = 54.0
_COLUMNS = ("fixed", "portable-indoor", "handheld-indoor", "portable-outdoor", "handheld-outdoor", "mobile")
_DRM_DBUV_M = {
    ("4-QAM", "0.25"): (2.97, 9.799, 26.999, 9.799, 26.999, 8.273),
    ("4-QAM", "0.33"): (3.41, 10.239, 27.439, 10.239, 27.439, 8.713),
    ("4-QAM", "0.40"): (3.63, 10.459, 27.659, 10.459, 27.659, 8.933),
    ("4-QAM", "0.50"): (4.79, 11.619, 28.819, 11.619, 28.819, 10.093),
    ("16-QAM", "0.33"): (7.409, 15.79, 32.939, 15.79, 32.939, 13.413),
    ("16-QAM", "0.411"): (8.989, 17.37, 34.519, 17.37, 34.519, 14.993),
    ("16-QAM", "0.50"): (10.009, 18.39, 35.539, 18.39, 35.539, 16.013),
    # The last cell is kept as printed, though the paper's own rule gives 17.173.
    ("16-QAM", "0.625"): (11.169, 19.55, 36.699, 19.55, 36.699, 17.29),
}

BARE_MINIMUM = Check(
    "warning",
    "e_min_has_no_margins",
    "",
    Text(
        "The DRM threshold is E_min at the receiver's own antenna. It allows nothing for man-made noise, "
        "the spread between locations or a building's walls.",
        "Порог DRM — это E_min на антенне самого приемника. Он не учитывает промышленный шум, "
        "разброс по местам приема и потери в стенах здания.",
    ),
    Text(
        "Expect the area of reliable reception to be smaller than the area above it.",
        "Зона уверенного приема будет меньше зоны, где этот порог превышен.",
    ),
)
OUTSIDE_BAND_II = Check(
    "warning",
    "outside_band_ii",
    "",
    Text(
        "E_min is given for 87.5–108 MHz, and is applied to {frequency_mhz} MHz unchanged.",
        "E_min приведена для полосы 87,5–108 МГц и применена к частоте {frequency_mhz} МГц без изменений.",
    ),
    Text("Check it against your national standard.", "Сверьте значение с национальным стандартом."),
)
DOUBTFUL_CELL = Check(
    "note",
    "doubtful_e_min",
    "",
    Text(
        "The paper prints 17.29 for this mode, and that is used; its own rule gives 17.17.",
        "В статье для этого режима напечатано 17,29, это значение и принято; по ее же формуле выходит 17,17.",
    ),
    Text("The printed figure errs on the safe side.", "Напечатанное значение дает запас."),
)


def e_min_dbuv_m(signal: Signal) -> float:
    """Rows 5–7 of Table 1. FM has one figure, for rural stereo reception, whatever the receiver."""
    if signal.system == "fm":
        return _FM_DBUV_M
    return _DRM_DBUV_M[str(signal.modulation), str(signal.code_rate)][_COLUMNS.index(signal.reception)]


def mode_findings(signal: Signal) -> Iterator[Finding]:
    """What the looked-up figure does not cover."""
    if signal.system == "drm":
        yield BARE_MINIMUM()
    if signal.centre_mhz < BAND_II_MHZ[0]:
        yield OUTSIDE_BAND_II(frequency_mhz=signal.centre_mhz)
    if (signal.code_rate, signal.reception) == ("0.625", "mobile"):
        yield DOUBTFUL_CELL()
