"""What `capture` and `next_place` return."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Literal, TypeAlias

from measure.findings import Finding, Where
from measure.terms import hand_settings_text
from measure.text import Lang, Text
from pipelines.answers.answer import Line, finding_line
from pipelines.answers.json import findings_json
from pipelines.jobs.capture.view_lines import SIMULATED, margin_text, medians_text, way_text
from pipelines.jobs.capture.views import Bearing, Medians
from pipelines.jobs.capture.words import UNCONFIRMED_NOTE

AdviceKind: TypeAlias = Literal[
    "move_on", "remeasure", "other_station", "more_places", "radial_complete", "add_zones"
]

_HEAD = Text(
    "Place {place}, station {station}, attempt {attempt}{mark}: {verdicts}.",
    "Место {place}, станция {station}, попытка {attempt}{mark}: {verdicts}.",
)
_RECORDED, _UNUSABLE = Text("recorded", "записано"), Text("unusable", "непригодно")
_COVERED = {
    True: Text("covered", "в зоне покрытия"),
    False: Text("not covered", "вне зоны покрытия"),
    None: Text("coverage unknown", "покрытие не определено"),
}
_SERVED = {
    True: Text("served", "обслуживается"),
    False: Text("not served", "не обслуживается"),
    None: Text("service unknown", "обслуживание не подтверждено"),
}
_MEDIANS = Text("  {medians}; {margin}", "  {medians}; {margin}")
_SWEEPS = Text("  Sweeps: {count}, in {folder}", "  Разверток: {count}, в папке {folder}")
_ADVICE = Text("Advice: {text}", "Рекомендация: {text}")
_NOTHING_DUE = Text("No other place is due.", "Других мест измерять не нужно.")
_DUE = Text("Next due: place {place} ({group}). {reason}", "Далее: место {place} ({group}). {reason}")


@dataclass(frozen=True, slots=True)
class Advice:
    """One thing to do after a place."""

    kind: AdviceKind
    text: Text


@dataclass(frozen=True, slots=True, kw_only=True)
class NextPlace:
    """A measurement that is due. `lat` and `lon` are where to go, if that is known."""

    place: str
    station: str
    signal: str
    reason: Text
    radial: str | None = None
    zone: str | None = None
    area: str | None = None
    square: str | None = None
    setup: str | None = None
    lat: float | None = None
    lon: float | None = None

    @property
    def where(self) -> Where:
        """Its ids."""
        return Where(self.signal, self.station, self.radial, self.zone, self.area, self.square, self.place)

    @property
    def key(self) -> tuple[str, str, str]:
        """Place, station and signal."""
        return self.place, self.station, self.signal

    @property
    def position(self) -> tuple[float, float] | None:
        """Where to go, if that is known."""
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """The same as plain values."""
        return asdict(self) | {"reason": self.reason[lang]}

    def text(self) -> Text:
        """The place with its zone or square, and why it is due."""
        return _DUE(place=self.place, group=replace(self.where, place=None).subject(), reason=self.reason)


@dataclass(frozen=True, slots=True, kw_only=True)
class Captured:
    """A measured place. The verdicts are those of `process`; None is unknown."""

    place: str
    station: str
    signal: str
    attempt: int
    simulated: bool
    folder: Path | None
    """Where its sweeps are; None if it needed none."""
    lat: float | None
    lon: float | None
    medians: Medians
    """As the live display last showed them."""
    threshold_name: str
    e_med_dbuv_m: float
    lber: str | None
    usable: bool | None = None
    covered: bool | None = None
    served: bool | None = None
    findings: tuple[Finding, ...] = ()
    advice: tuple[Advice, ...] = ()
    next_place: NextPlace | None = None
    to_next: Bearing | None = None
    unconfirmed: tuple[str, ...] = ()
    """The analyser's settings that were neither read back nor confirmed."""

    def lines(self) -> Iterator[Line]:
        """The verdict, the figures, the findings, the advice and the next place."""
        yield from self.outcome_lines()
        if self.next_place is not None:
            yield self.next_place.text()
        elif self.advice:
            yield _NOTHING_DUE
        if self.to_next is not None:
            yield way_text(self.to_next, "  ")

    def outcome_lines(self) -> Iterator[Text | str]:
        """The same without the next place."""
        yield _HEAD(
            place=self.place,
            station=self.station,
            attempt=self.attempt,
            mark=Text.joined([" [", SIMULATED, "]"], "") if self.simulated else "",
            verdicts=self.verdicts(),
        )
        if self.medians.sweeps:
            margin = margin_text(self.medians.margin_db, self.threshold_name, self.e_med_dbuv_m)
            yield _MEDIANS(medians=medians_text(self.medians), margin=margin)
            yield _SWEEPS(count=self.medians.sweeps, folder=str(self.folder))
        if self.unconfirmed and all(each.code != "settings_unconfirmed" for each in self.findings):
            yield Text.joined(["  ", UNCONFIRMED_NOTE(settings=hand_settings_text(self.unconfirmed))], "")
        if self.lber is not None:
            yield f"  LBER: {self.lber}"
        yield from (Text.joined(["  ", finding_line(finding)], "") for finding in self.findings)
        yield from (_ADVICE(text=advice.text) for advice in self.advice)

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """The same as plain values."""
        ids = ("place", "station", "signal", "attempt", "simulated", "lat", "lon")
        verdicts = ("e_med_dbuv_m", "lber", "usable", "covered", "served")
        due = self.next_place
        return {
            **{name: getattr(self, name) for name in ids},
            "folder": self.folder and str(self.folder),
            **asdict(self.medians),
            **{name: getattr(self, name) for name in verdicts},
            "unconfirmed": list(self.unconfirmed),
            "findings": findings_json(self.findings, lang),
            "advice": [{"kind": advice.kind, "text": advice.text[lang]} for advice in self.advice],
            "next_place": due and due.as_json(lang),
        }

    def remarks(self) -> tuple[Text, ...]:
        """None: the operator was told of each thing as it happened."""
        return ()

    def verdicts(self) -> Text:
        """Coverage and service in words."""
        if self.usable:
            return Text.joined([_COVERED[self.covered], _SERVED[self.served]])
        return _RECORDED if self.usable is None else _UNUSABLE
