"""What every calculation of a study rests on: the figures, the propagation and the percentage of time."""

from dataclasses import dataclass, field

from measure.compatibility import field_words as words
from measure.compatibility.figures import Figures
from measure.compatibility.geography import Geography
from measure.compatibility.origins import Used
from measure.compatibility.propagation import Propagation
from measure.findings import Finding


@dataclass(frozen=True, slots=True, eq=False)
class Basis:
    """Its `findings` and `used` hold for the whole study, and are to be shown once."""

    figures: Figures
    propagation: Propagation = field(default_factory=Propagation)
    time_percent: float | None = None
    """Of interference, where the administrations agreed on another than the report's."""

    def __post_init__(self) -> None:
        if self.time_percent is not None and not 1 <= self.time_percent <= 50:
            raise words.TIME(value=self.time_percent)

    @property
    def geography(self) -> Geography:
        return self.propagation.geography

    @property
    def interfering_time_percent(self) -> float:
        return self.time_percent or self.figures.constant("interfering_time_percent").value

    @property
    def wanted_time_percent(self) -> float:
        return self.figures.constant("wanted_time_percent").value

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self.geography.findings

    @property
    def curves_used(self) -> tuple[Used, ...]:
        curves = self.propagation.curves
        found = [words.P1546, words.BUILT_IN_CURVES if curves is None else words.user_curves(curves.file)]
        found += [words.user_curves(one.file, zone) for zone, one in self.propagation.zone_curves.items()]
        found += [words.TABULATED] * self.propagation.tabulated
        return tuple(found)

    @property
    def used(self) -> tuple[Used, ...]:
        if self.time_percent is None:
            return (*self.curves_used, self.figures.used("interfering_time_percent"))
        return (*self.curves_used, words.user_time(self.time_percent))
