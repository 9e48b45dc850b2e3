"""Conditions on the stations: the licence against what `session.toml` declares."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from measure.antenna import Pattern
from measure.arrays import FloatArray
from measure.geodesy import apart_m
from measure.readers.patterns import read_sole_pattern
from measure.text import Text
from pipelines.answers.wording import NOTHING, figure, span
from pipelines.evidence.station import SurveyedStation, numbers
from pipelines.jobs.comply import words
from pipelines.jobs.comply.assignments import Assignment, is_on_channel, licensed_mhz
from pipelines.jobs.comply.conditions import DECLARED, Condition, Remedy, Value
from pipelines.jobs.comply.licence import ErpLimit, Licence, LicensedStation
from pipelines.session.settings.station import Station

DEFAULT_TOLERANCE_M = 100.0
# Powers are compared as they are printed, to 0.01 dB, and distances to the metre.
_DB_DECIMALS = 2
_STEP_DEG = 0.1

_YES, _NO = Text("yes", "да"), Text("no", "нет")


def station_conditions(licence: Licence, assignment: Assignment, known: str) -> Iterator[Condition]:
    """One assignment's conditions. Where sessions declare different things, each is listed."""
    if not assignment.sites:
        yield not_surveyed(assignment.licensed, known)
    for signal, site in assignment.sites.items():
        distinct: dict[tuple[str, Value], Condition] = {}
        for station, _ in site.views:
            for condition in _Declared(licence, assignment, station).conditions():
                distinct[condition.name, condition.found] = replace(condition, signal=signal)
        yield from distinct.values()


def not_surveyed(licensed: LicensedStation, known: str) -> Condition:
    """A licensed station that no session holds."""
    channel = licensed.channel or licensed.frequency_mhz
    action = words.SURVEY_IT(
        id=licensed.id, channel=words.ON_CHANNEL(channel=channel) if channel else "", known=known
    )
    return Condition(
        key="station",
        subject=licensed.id,
        basis=DECLARED,
        required=licensed.id,
        found=None,
        verdict="undecided",
        title=words.DECLARED_TITLE(id=licensed.id, what=words.WHAT["station"]),
        required_words=_YES,
        found_words=_NO,
        settle=(Remedy("station_not_surveyed", action, (licensed.id,)),),
    )


def _words(value: Value, decimals: int = 0) -> Text:
    return Text(value, value) if isinstance(value, str) else figure(value, decimals, trim=True)


class _Declared:
    """One assignment against one session's station."""

    def __init__(self, licence: Licence, assignment: Assignment, surveyed: SurveyedStation) -> None:
        self.licence, self.index, self.licensed = licence, assignment.index, assignment.licensed
        self.surveyed, self.session = surveyed, surveyed.survey.session
        # Stale results may hold a station that the session has since dropped.
        bare = Station(id=surveyed.id, lat=surveyed.lat, lon=surveyed.lon)
        self.station = self.session.stations.get(surveyed.id, bare)
        self.erp_dbw = self.station.erp_dbw_for(surveyed.signal)

    def conditions(self) -> Iterator[Condition]:
        licensed, station = self.licensed, self.station
        if licensed.channel is not None or licensed.frequency_mhz is not None:
            yield self._channel()
        if (limit_dbw := licensed.limit_dbw) is not None:
            power = self._at_most("max_erp_dbw", limit_dbw, self.erp_dbw, "erp_dbw", _DB_DECIMALS)
            yield self._with_first_zones(power, limit_dbw)
            if licensed.pattern is not None:
                yield self._under_pattern(licensed.pattern, limit_dbw)
        yield from map(self._in_sector, licensed.erp_limits)
        if (limit_m := licensed.max_antenna_height_m) is not None:
            yield self._at_most(
                "max_antenna_height_m", limit_m, station.antenna_height_m, "antenna_height_m", 2
            )
        if (wanted := licensed.polarisation) is not None:
            found = station.polarisation
            yield self._stated("polarisation", wanted, found, found == wanted, "polarisation")
        if licensed.lat is not None and licensed.lon is not None:
            off_m = float(apart_m(licensed.lat, licensed.lon, station.lat, station.lon))
            stated = licensed.site_tolerance_m
            site = self._at_most(
                "site_tolerance_m", DEFAULT_TOLERANCE_M if stated is None else stated, off_m, "lat", 0
            )
            yield replace(
                site, remark=words.USUAL_TOLERANCE(value=DEFAULT_TOLERANCE_M) if stated is None else None
            )

    def _stated(self, key: str, required: Value, found: Value, agrees: bool, own_key: str) -> Condition:
        """A declared value is exact. One that is not declared decides nothing."""
        return Condition(
            key=key,
            subject=self.licensed.id,
            basis=DECLARED,
            required=required,
            found=found,
            low=found,
            high=found,
            verdict="undecided" if found is None else "met" if agrees else "not_met",
            title=words.DECLARED_TITLE(id=self.licensed.id, what=words.WHAT[key]),
            required_words=_words(required, 3),
            found_words=_words(found, 3),
            settle=self._declare(own_key) if found is None else (),
        )

    def _declare(self, key: str) -> tuple[Remedy, ...]:
        action = words.DECLARE(id=self.station.id, key=key, session=self.surveyed.survey.label)
        return (Remedy("not_declared", action, (key,)),)

    def _at_most(self, key: str, limit: float, value: float | None, own_key: str, decimals: int) -> Condition:
        limit = round(limit, _DB_DECIMALS)
        found = None if value is None else float(round(value, decimals))
        condition = self._stated(key, limit, found, found is not None and found <= limit, own_key)
        return replace(condition, required_words=words.AT_MOST(value=condition.required_words))

    def _channel(self) -> Condition:
        licensed, signal = self.licensed, self.session.signals.get(self.surveyed.signal)
        mhz = self.surveyed.frequency_mhz if signal is None else signal.centre_mhz
        agrees = is_on_channel(licensed, replace(self.surveyed, frequency_mhz=mhz))
        if licensed.channel is None:
            return self._stated("frequency_mhz", licensed.frequency_mhz, mhz, agrees, "frequency_mhz")
        channel = licensed.channel if agrees else signal and signal.channel
        condition = self._stated("channel", licensed.channel, channel or f"{mhz:.10g} MHz", agrees, "channel")
        extra = {"frequency_mhz": mhz, "licensed_mhz": signal and licensed_mhz(licensed, signal)}
        return replace(
            condition, extra=extra, found_words=_words(channel) if channel else words.MHZ(value=mhz)
        )

    def _with_first_zones(self, power: Condition, limit_dbw: float) -> Condition:
        """Each radial's estimate, raised by the pattern's attenuation there to stand for the greatest."""
        radials = self.surveyed.radials
        below_db = (self.surveyed.erp_dbw or 0.0) - numbers(radials["declared_erp_dbw"])
        estimates = numbers(radials["first_zone_erp_dbw"]) + np.nan_to_num(below_db)
        estimates = estimates[np.isfinite(estimates)]
        if not len(estimates):
            return replace(power, remark=words.NO_FIRST_ZONE, extra={"first_zone_erp_dbw": None})
        median = float(np.median(estimates))
        ends = span(estimates.min(), estimates.max())
        remark = words.FIRST_ZONE(median=figure(median, 1), count=len(estimates), span=ends)
        # A pattern's nulls are filled in the field, so one raised estimate alone shows nothing.
        greatest_dbw = max(median, float(np.nanmax(numbers(radials["first_zone_erp_dbw"]))))
        stated = replace(power, remark=remark, extra={"first_zone_erp_dbw": median})
        return self._unless_exceeded(stated, greatest_dbw - limit_dbw)

    def _first_zones_over_db(self, limits_dbw: Callable[[FloatArray], FloatArray]) -> float:
        """By how much the first zones exceed the limit toward them, at most. NaN where no limit applies."""
        radials = self.surveyed.radials.dropna(subset="azimuth_deg")
        over_db = numbers(radials["first_zone_erp_dbw"]) - limits_dbw(numbers(radials["azimuth_deg"]))
        return float(np.fmax.reduce(over_db, initial=np.nan))

    def _unless_exceeded(self, condition: Condition, excess_db: float) -> Condition:
        """A declared e.r.p. is undecided where the first zones put it far over its limit (ruling R20)."""
        if np.isnan(excess_db) or excess_db < self.session.profile.first_zone_power_db:
            return condition
        excess = figure(excess_db, 1)
        remark = Text.joined([condition.remark or words.BY_FIRST_ZONES, words.FAR_ABOVE(excess=excess)], "")
        if condition.verdict != "met":
            return replace(condition, remark=remark)
        remedy = Remedy("erp_contradicted", words.CHECK_POWER(id=self.station.id, excess=excess))
        return replace(condition, remark=remark, verdict="undecided", high=None, settle=(remedy,))

    def _pattern(self) -> Pattern | None:
        written = self.station.pattern
        if written is None:
            return None
        pattern = read_sole_pattern(self.session.path(written), self.station.pattern_name)
        return pattern.rotated(self.station.pattern_azimuth_deg)

    def _in_sector(self, limit: ErpLimit) -> Condition:
        start, end = limit.from_deg, limit.from_deg if limit.to_deg is None else limit.to_deg
        width_deg = 360.0 if abs(end - start) == 360 else (end - start) % 360
        azimuths_deg = np.append(np.arange(start, start + width_deg, _STEP_DEG), end)
        pattern = self._pattern()
        least_db = 0.0 if pattern is None else float(pattern.attenuation_db(azimuths_deg).min())
        sector = f"{start:g}–{end:g}" if width_deg else f"{start:g}"
        condition = self._toward("erp_limits", sector, limit.limit_dbw or 0.0, least_db)
        over_db = self._first_zones_over_db(
            lambda toward_deg: np.where(
                (toward_deg - start) % 360 <= width_deg, limit.limit_dbw or 0.0, np.nan
            )
        )
        condition = self._unless_exceeded(condition, over_db)
        return replace(condition, subject=f"{self.licensed.id}, {sector.replace('–', '-')}")

    def _under_pattern(self, written: str, limit_dbw: float) -> Condition:
        azimuths_deg, declared_pattern = np.arange(0, 360, _STEP_DEG), self._pattern()
        allowed = read_sole_pattern(self.licence.path(written, "stations", self.index, "pattern"))
        wanted_db = allowed.attenuation_db(azimuths_deg)
        own_db = (
            np.zeros_like(wanted_db)
            if declared_pattern is None
            else declared_pattern.attenuation_db(azimuths_deg)
        )
        worst = int(np.argmax(np.round(wanted_db - own_db, 6)))
        sector = f"{azimuths_deg[worst]:.0f}"
        condition = self._toward("pattern", sector, limit_dbw - float(wanted_db[worst]), float(own_db[worst]))
        over_db = self._first_zones_over_db(lambda toward_deg: limit_dbw - allowed.attenuation_db(toward_deg))
        return self._unless_exceeded(condition, over_db)

    def _toward(self, key: str, sector: str, limit_dbw: float, attenuation_db: float) -> Condition:
        """With no pattern declared, the e.r.p. in one direction may be anything up to the greatest."""
        erp_dbw = None if self.erp_dbw is None else self.erp_dbw - attenuation_db
        condition = self._at_most(key, limit_dbw, erp_dbw, "erp_dbw", _DB_DECIMALS)
        condition = replace(
            condition, title=words.DECLARED_TITLE(id=self.licensed.id, what=words.WHAT[key](sector=sector))
        )
        if self.station.pattern is not None or erp_dbw is None:
            return condition
        condition = replace(condition, low=None, remark=words.NO_PATTERN)
        if condition.verdict == "met":
            return replace(condition, found_words=words.AT_MOST(value=condition.found_words))
        settle = self._declare("pattern")
        return replace(condition, found=None, found_words=NOTHING, verdict="undecided", settle=settle)
