"""A place's own position: the median of the fixes made while it was measured."""

from dataclasses import replace

import numpy as np

from measure.errors import InputError
from measure.geodesy import inverse, median_position
from measure.instruments.gnss import GnssReceiver
from measure.readers.gnss.stream import Fix
from measure.text import Text
from pipelines.capture.live import Live
from pipelines.session.row import JournalRow

_FIX_DELAY_S = 1.5
"""Real time that a fix may take to arrive."""
_MAX_CLOCK_ERROR_S = 10.0
_WAITING = Text("Waiting for a GNSS fix", "Ожидание координат ГНСС")
_OR_TYPE = Text("{mend} Or give the position with --lat and --lon.", "{mend} Либо задайте координаты: --lat и --lon.")
_LOST = Text(
    "The GNSS fix is lost. {cause} The sweeps go on, and the place keeps its position: do not move the van.",
    "Координаты ГНСС потеряны. {cause} Развёртки продолжаются, координаты места сохранены: не перемещайте машину.",
)
_BACK = Text("The GNSS fix is back.", "Координаты ГНСС снова определяются.")
_MOVED = Text(
    "The position moved by {metres:.0f} m during the sweeps. If the van moved, take a new attempt.",
    "За время развёрток координаты сместились на {metres:.0f} м. Если машина двигалась, сделайте новую попытку.",
)
_CLOCK = Text(
    "The computer's clock is {ahead_s:+.0f} s from GNSS time. Sweeps are stamped by it, so set it right.",
    "Часы компьютера расходятся со временем ГНСС на {ahead_s:+.0f} с. Развёртки помечаются ими: поправьте часы.",
)
LOST_NOTE = Text("no GNSS fix during {count} sweeps", "развёрток без координат ГНСС: {count}")


def metres_between(here: tuple[float, float], there: tuple[float, float]) -> float:
    """The geodesic distance."""
    return float(inverse(*here, *there)[0]) * 1000


def clock_warning(gnss: GnssReceiver) -> Text | None:
    """A warning, if the computer's clock is wrong."""
    ahead_s = gnss.computer_ahead_s()
    return _CLOCK(ahead_s=ahead_s) if abs(ahead_s) > _MAX_CLOCK_ERROR_S else None


def first_fix(gnss: GnssReceiver, wait_s: float) -> Fix:
    """A fresh fix, or the reason why there is none."""
    if fix := gnss.await_fix(wait_s):
        return fix
    fault = gnss.why_no_fix()
    raise InputError(fault.cause, _OR_TYPE(mend=fault.mend))


class Positioner:
    """Follows the fix through a place. A position given by hand is left as it is."""

    def __init__(self, live: Live) -> None:
        self._live = live
        self._gnss = None if live.target.position_given else live.van.gnss
        self._start_s = 0.0
        self._lost = False
        self.sweeps_without_fix = 0

    def located(self, row: JournalRow) -> JournalRow:
        """The row at the van's present position, from which moment fixes count."""
        if self._gnss is None:
            return row
        if self._gnss.status().fix is None:
            self._live.show(_WAITING)
        fix = first_fix(self._gnss, self._live.van.settings.fix_timeout_s)
        if warning := clock_warning(self._gnss):
            self._live.warn("clock", warning)
        self._start_s = self._live.van.clock.seconds()
        return replace(row, lat=round(fix.lat, 7), lon=round(fix.lon, 7))

    def after_sweep(self) -> None:
        """Tell when the fix goes and when it comes back."""
        if self._gnss is None:
            return
        lost = self._gnss.await_fix(0 if self._lost else _FIX_DELAY_S) is None
        if lost != self._lost:
            self._live.operator.tell(_LOST(cause=self._gnss.why_no_fix().cause) if lost else _BACK)
        self._lost = lost
        self.sweeps_without_fix += lost

    def at_median(self, row: JournalRow) -> JournalRow:
        """The row at the median of the fixes so far."""
        fixes = self._gnss.fixes_since(self._start_s) if self._gnss else []
        if not fixes:
            return row
        lats, lons = np.array([(fix.lat, fix.lon) for fix in fixes]).T
        lat, lon = median_position(lats, lons)
        metres = float(inverse(lat, lon, lats, lons)[0].max()) * 1000
        if metres > self._live.chain.session.profile.max_place_drift_m:
            self._live.warn("moved", _MOVED(metres=metres))
        return replace(row, lat=round(lat, 7), lon=round(lon, 7))
