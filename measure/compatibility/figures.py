"""Every planning figure that a study uses, each with its origin. See `docs/planning-figures.md`."""

from dataclasses import dataclass, field

from measure.compatibility import network_figures, patterns, ratios, service_figures, thresholds, triggers
from measure.compatibility.emission import Emission
from measure.compatibility.network_figures import NetworkFigures
from measure.compatibility.origins import Figure, Used
from measure.compatibility.patterns import ReceivingPattern
from measure.compatibility.ratios import Ratio
from measure.compatibility.service_figures import ServiceProtection, Station
from measure.compatibility.tables import Tables
from measure.compatibility.thresholds import Threshold
from measure.compatibility.triggers import Trigger, TriggerSet


@dataclass(frozen=True, slots=True, eq=False)
class Figures:
    """The shipped tables with the user's corrections. What a study asks for pair by pair is remembered."""

    tables: Tables
    overrides: tuple[Used, ...] = ()
    """Every row that the user changed or added."""
    _thresholds: dict[Emission, Threshold] = field(default_factory=dict, init=False, repr=False)
    _patterns: dict[tuple[str, bool], ReceivingPattern] = field(default_factory=dict, init=False, repr=False)
    _ratios: dict[tuple[Emission, Emission, bool | None], Ratio] = field(
        default_factory=dict, init=False, repr=False
    )

    def constant(self, name: str) -> Figure:
        """A figure of `constants.csv`."""
        return self.tables.constant(name)

    def used(self, name: str) -> Used:
        """A figure of `constants.csv`, as a line among the figures used."""
        return self.tables.used(name)

    def threshold(self, wanted: Emission) -> Threshold:
        """E_med, σ and the location term at the emission's own frequency."""
        if (found := self._thresholds.get(wanted)) is None:
            found = self._thresholds[wanted] = thresholds.threshold(self.tables, wanted)
        return found

    def ratio(self, wanted: Emission, unwanted: Emission, *, adjacent: bool = False) -> Ratio:
        """The protection ratio at their own frequencies. First adjacent channels count only if asked."""
        key = (wanted, unwanted, adjacent)
        if (found := self._ratios.get(key)) is None:
            found = self._ratios[key] = ratios.ratio(self.tables, wanted, unwanted, adjacent)
        return found

    def co_channel_ratio(self, wanted: Emission, unwanted: Emission) -> Ratio:
        """The protection ratio if they overlapped fully, whatever their channels."""
        key = (wanted, unwanted, None)
        if (found := self._ratios.get(key)) is None:
            found = self._ratios[key] = ratios.co_channel_ratio(self.tables, wanted, unwanted)
        return found

    def ratio_against_service(self, wanted: Emission, frequency_mhz: float, bandwidth_mhz: float) -> Ratio:
        """The protection ratio of broadcasting against a station of another service."""
        return service_figures.ratio_against_service(self.tables, wanted, frequency_mhz, bandwidth_mhz)

    def receiving_pattern(self, wanted: Emission) -> ReceivingPattern:
        """What the viewer's antenna rejects: nothing, unless reception is fixed."""
        key = (wanted.band, wanted.fixed_reception)
        if (found := self._patterns.get(key)) is None:
            found = self._patterns[key] = patterns.receiving_pattern(self.tables, wanted)
        return found

    def reference_network(self, name: str, wanted: Emission) -> NetworkFigures:
        """A reference network for the emission's configuration and frequency."""
        return network_figures.reference_network(self.tables, name, wanted)

    def trigger(self, sent: Emission, name: TriggerSet = "ge06") -> Trigger:
        """The field above which a neighbour's broadcasting is affected."""
        return triggers.trigger(self.tables, sent, name)

    def service_triggers(self, sent: Emission) -> tuple[Trigger, ...]:
        """The fields above which a neighbour's other services are affected."""
        return triggers.service_triggers(self.tables, sent)

    def service_code(self, written: str) -> str:
        """A service's type code as the tables have it. One that is unknown or lost is refused."""
        return service_figures.service_code(self.tables, written)

    def service_protection(
        self,
        code: str,
        unwanted: Emission,
        frequency_mhz: float,
        bandwidth_mhz: float | None = None,
        *,
        station: Station | None = None,
        protected_dbuv_m: float | None = None,
        time_percent: float | None = None,
    ) -> ServiceProtection:
        """What another service needs against an emission. The keywords are its record's own values."""
        return service_figures.service_protection(
            self.tables, code, unwanted, frequency_mhz, bandwidth_mhz, station, protected_dbuv_m, time_percent
        )

    def country_of(self, itu_symbol: str) -> str | None:
        """The ISO 3166 alpha-3 code of the country that an ITU symbol stands for, or is part of."""
        entry = self.tables.rows["administrations"].get((service_figures.plain_code(itu_symbol),))
        return (self.tables.take(entry).word("iso_a3") or None) if entry else None

    def symbol_of(self, iso_a3: str) -> str | None:
        """The ITU symbol of a country (Table A.3.1-12)."""
        wanted = (iso_a3.strip().upper() or None, "whole")
        rows = self.tables.rows["administrations"].values()
        found = next((row for row in rows if (row.word("iso_a3"), row.word("extent")) == wanted), None)
        return None if found is None else self.tables.take(found).word("symbol")
