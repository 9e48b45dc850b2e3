"""A place's own position: the median of the fixes made while it was measured."""

from dataclasses import replace

import numpy as np

from measure.errors import InputError
from measure.findings import Finding
from measure.geodesy import apart_m, median_position
from measure.instruments.gnss import GnssReceiver
from measure.spelling import offers
from measure.text import Text
from pipelines.jobs.capture import words
from pipelines.jobs.capture.answers import answered
from pipelines.jobs.capture.live import Live
from pipelines.session.journal.row import JournalRow
from pipelines.stages.ingest.track import WEEK_ROLLOVER

_FIX_DELAY_S = 1.5
"""Real time that a fix may take to arrive."""
_MAX_CLOCK_ERROR_S = 10.0


def clock_warning(gnss: GnssReceiver) -> Text | None:
    """A warning, if the computer's clock is wrong."""
    ahead_s = gnss.computer_ahead_s()
    return words.CLOCK_OFF(ahead_s=ahead_s) if abs(ahead_s) > _MAX_CLOCK_ERROR_S else None


def rollover_finding(gnss: GnssReceiver) -> Finding | None:
    """A finding, if the receiver's dates are a whole number of 1024-week eras out."""
    if (rollover := gnss.rollover()) is None:
        return None
    return WEEK_ROLLOVER(fixes=rollover.fixes, written=rollover.written, corrected=rollover.corrected)


def present_position(live: Live) -> tuple[float, float] | None:
    """Where the van is, by a fresh fix. With no receiver it is None; with no fix, the reason is raised."""
    if (gnss := live.van.gnss) is None:
        return None
    if gnss.status().fix is None:
        live.show(words.WAITING_FOR_FIX)
    if (fix := gnss.await_fix(live.van.settings.fix_timeout_s)) is None:
        fault = gnss.why_no_fix()
        raise InputError(fault.cause, _or_typed(fault.mend))
    if warning := clock_warning(gnss):
        live.warn("clock", warning)
    return round(fix.lat, 7), round(fix.lon, 7)


def _or_typed(mend: Text) -> Text:
    return words.OR_TYPE_POSITION(mend=mend) if offers("lat") else mend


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
        if self._gnss is not None and (here := present_position(self._live)):
            self._start_s = self._live.van.clock.seconds()
            row = replace(row, lat=here[0], lon=here[1])
        elif row.position is None:
            row = self._typed(row)
        if here := row.position:
            self._compare(here)
        return row

    def _typed(self, row: JournalRow) -> JournalRow:
        operator = self._live.operator
        if self._live.chain.session.settings.inputs.gnss:
            self._live.warn("from_logs", words.POSITION_FROM_LOGS)
            return row
        row = answered(answered(row, "lat", operator), "lon", operator)
        if row.position is None:
            raise InputError(words.NO_GNSS_RECEIVER, _or_typed(words.NAME_GNSS_RECEIVER))
        self._live.target = replace(self._live.target, row=row)
        return row

    def _compare(self, here: tuple[float, float]) -> None:
        live, profile = self._live, self._live.chain.session.profile
        if self._gnss is None and live.van.gnss and (fix := live.van.gnss.await_fix(_FIX_DELAY_S)):
            metres = float(apart_m(*here, fix.lat, fix.lon))
            if metres > profile.max_place_drift_m:
                live.warn("off_typed", words.OFF_TYPED(metres=metres))

    def after_sweep(self) -> None:
        """Tell when the fix goes and when it comes back."""
        if self._gnss is None:
            return
        lost = self._gnss.await_fix(0 if self._lost else _FIX_DELAY_S) is None
        if lost != self._lost:
            self._live.operator.tell(
                words.FIX_LOST(cause=self._gnss.why_no_fix().cause) if lost else words.FIX_BACK
            )
        self._lost = lost
        self.sweeps_without_fix += lost

    def at_median(self, row: JournalRow) -> JournalRow:
        """The row at the median of the fixes so far."""
        fixes = self._gnss.fixes_since(self._start_s) if self._gnss else []
        if not fixes:
            return row
        lats, lons = np.array([(fix.lat, fix.lon) for fix in fixes]).T
        lat, lon = median_position(lats, lons)
        metres = float(apart_m(lat, lon, lats, lons).max())
        if metres > self._live.chain.session.profile.max_place_drift_m:
            self._live.warn("moved", words.POSITION_MOVED(metres=metres))
        return replace(row, lat=round(lat, 7), lon=round(lon, 7))
