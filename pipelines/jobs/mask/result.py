"""What `mask` found, as values and in words."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path

from measure.findings import Finding
from measure.systems.mask_check import MaskCheck, Shoulder
from measure.systems.masks import Mask
from measure.text import Lang, Text
from pipelines.answers.answer import finding_line
from pipelines.answers.json import findings_json

VERDICTS = {
    "pass": Text("within the mask", "соответствует маске"),
    "fail": Text("over the mask", "не соответствует маске"),
    "cannot_tell": Text("cannot tell", "определить невозможно"),
}
REASONS = {
    "over": Text("over the mask", "выше маски"),
    "noise": Text("hidden by the analyser's noise or filter", "скрыто шумом или фильтром анализатора"),
    "span": Text("not in the trace", "нет в записи спектра"),
}
_IN_WIDTH = Text("dB in {khz} kHz, against the whole power", "дБ в полосе {khz} кГц от полной мощности")
_AGAINST_CHANNEL = Text("dB against the level in the channel", "дБ от уровня в канале")
_HEAD = Text("Mask: {name}; {scale}. Centre {centre} MHz.", "Маска: {name}; {scale}. Центр {centre} МГц.")
_ANSWER = Text("Answer: {verdict}.", "Результат: {verdict}.")
_WORST = Text(
    "Worst margin{where}: {margin:+.1f} dB at {offset:+.2f} MHz.",
    "Наименьший запас{where}: {margin:+.1f} дБ при отстройке {offset:+.2f} МГц.",
)
_WHERE_SEEN = Text(" where the transmitter can be seen", " там, где виден сигнал передатчика")
_SHOULDER = Text("Shoulder at {offset:+.2f} MHz: {value}.", "Плечо при отстройке {offset:+.2f} МГц: {value}.")
_DECIBELS = Text("{value:.1f} dB", "{value:.1f} дБ")
_AT_LEAST = Text("at least {value:.1f} dB", "не менее {value:.1f} дБ")
_STRETCH = Text("{low:+.2f} to {high:+.2f} MHz: {reason}.", "От {low:+.2f} до {high:+.2f} МГц: {reason}.")
_SIMULATED = Text("The trace is simulated.", "Спектр смоделирован.")
_PLOT = Text("Plot: {path}", "График: {path}")


@dataclass(frozen=True, slots=True)
class MaskResult:
    """`check` holds the verdict, the worst margin, the shoulders and the stretches."""

    check: MaskCheck
    mask: Mask
    centre_mhz: float
    sweeps: int
    simulated: bool
    findings: tuple[Finding, ...]
    plot: Path | None = None
    notices: tuple[Text, ...] = ()

    @property
    def scale(self) -> Text:
        """What the mask's decibels are relative to."""
        width_hz = self.mask.reference_hz
        return _AGAINST_CHANNEL if width_hz is None else _IN_WIDTH(khz=width_hz / 1000)

    def lines(self) -> list[Text]:
        """The answer in words."""
        check = self.check
        lines = [_HEAD(name=self.mask.name, scale=self.scale, centre=self.centre_mhz)]
        if self.simulated:
            lines.append(_SIMULATED)
        lines.append(_ANSWER(verdict=VERDICTS[check.verdict]))
        if check.worst_margin_db is not None:
            where = _WHERE_SEEN if any(stretch.reason != "over" for stretch in check.stretches) else ""
            lines.append(_WORST(where=where, margin=check.worst_margin_db, offset=check.worst_offset_mhz))
        lines += [_SHOULDER(offset=side.offset_mhz, value=_worded(side)) for side in check.shoulders]
        return lines + [
            _STRETCH(low=stretch.from_mhz, high=stretch.to_mhz, reason=REASONS[stretch.reason])
            for stretch in check.stretches
        ]

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """The answer as plain values."""
        return {
            "verdict": self.check.verdict,
            "worst_margin_db": self.check.worst_margin_db,
            "worst_offset_mhz": self.check.worst_offset_mhz,
            "shoulders": [asdict(shoulder) for shoulder in self.check.shoulders],
            "stretches": [asdict(stretch) for stretch in self.check.stretches],
            "mask": self.mask.name[lang],
            "reference_hz": self.mask.reference_hz,
            "centre_mhz": self.centre_mhz,
            "sweeps": self.sweeps,
            "simulated": self.simulated,
            "plot": self.plot and str(self.plot),
            "findings": findings_json(self.findings, lang),
        }

    def remarks(self) -> Iterator[Text]:
        """The findings, and where the plot is."""
        yield from map(finding_line, self.findings)
        yield from self.notices
        if self.plot:
            yield _PLOT(path=self.plot)


def _worded(shoulder: Shoulder) -> Text:
    if shoulder.attenuation_db is None:
        return REASONS["span"]
    return (_AT_LEAST if shoulder.at_least else _DECIBELS)(value=shoulder.attenuation_db)
