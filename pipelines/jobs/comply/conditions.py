"""A licence's condition, and the one rule that decides it."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from typing import Any, Literal, TypeAlias

from measure.text import Lang, Text
from pipelines.evidence.measured_map.next_places import NextPlace

Verdict: TypeAlias = Literal["met", "not_met", "undecided"]
Value: TypeAlias = float | str | None

MEASURED, DECLARED, DATED = "measured", "declared, not measured", "dates of the survey"
MAPPED = "measured map, outside the Method"
BASIS_NAMES = {
    MAPPED: Text("map, outside the Method", "по карте, вне Методики"),
    MEASURED: Text("measured", "по измерениям"),
    DECLARED: Text("declared, not measured", "заявлено, не измерено"),
    DATED: Text("dates of the survey", "по датам измерений"),
}
VERDICT_NAMES: dict[Verdict, Text] = {
    "met": Text("met", "выполнено"),
    "not_met": Text("NOT MET", "НЕ ВЫПОЛНЕНО"),
    "undecided": Text("undecided", "не установлено"),
}
NOISE = 1e-9
"""The rounding of sums of floats, in points of a percentage."""


@dataclass(frozen=True, slots=True)
class Remedy:
    """One thing that would settle a condition, or help to. `targets` are its radials, squares or places."""

    code: str
    action: Text
    targets: tuple[str, ...] = ()
    places: tuple[NextPlace, ...] = ()
    expected: tuple[float, float] | None = None
    """The interval to be expected once `places` are measured."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Condition:
    """One condition. `key` is its key in `licence.toml`, and `subject` its station or settlement."""

    key: str
    subject: str | None = None
    signal: str | None = None
    """Set where the licence covers several signals."""
    basis: str
    required: Value
    found: Value
    low: Value = None
    high: Value = None
    verdict: Verdict
    title: Text
    required_words: Text
    found_words: Text
    remark: Text | None = None
    settle: tuple[Remedy, ...] = ()
    extra: dict[str, Any] = field(default_factory=dict)

    @property
    def name(self) -> str:
        """Such as `min_area_percent` or `max_erp_dbw[A]`."""
        return self.key if self.subject is None else f"{self.key}[{self.subject}]"

    @property
    def label(self) -> Text:
        """The title, with the signal where there are several."""
        return self.title if self.signal is None else _OF_SIGNAL(title=self.title, signal=self.signal)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """One entry of `conditions`."""
        keys = ("name", "basis", "required", "found", "low", "high", "verdict", "key", "subject", "signal")
        low, high = next((one.expected for one in self.settle if one.expected), (None, None))
        return {
            **{key: getattr(self, key) for key in keys},
            "title": self.label[lang],
            "remark": self.remark and self.remark[lang],
            "settle": [
                {"code": one.code, "action": one.action[lang], "targets": list(one.targets)}
                for one in self.settle
            ],
            "next_places": [asdict(place) for one in self.settle for place in one.places],
            "expected_low": low,
            "expected_high": high,
            **self.extra,
        }


_OF_SIGNAL = Text("{title} (signal {signal})", "{title} (сигнал {signal})")


def at_least(required: float, low: float, high: float) -> Verdict:
    """Decided only when the whole interval lies on one side of the requirement."""
    if low >= required - NOISE:
        return "met"
    return "not_met" if high < required - NOISE else "undecided"


def overall(conditions: Iterable[Condition]) -> Verdict:
    """One condition not met is enough. With no condition at all, nothing has been shown."""
    verdicts = {condition.verdict for condition in conditions}
    if "not_met" in verdicts:
        return "not_met"
    return "met" if verdicts == {"met"} else "undecided"
