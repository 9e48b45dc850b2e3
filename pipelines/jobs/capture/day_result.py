"""What `capture_day` returns."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from datetime import datetime
from typing import Literal, TypeAlias

from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line
from pipelines.answers.wording import NOTHING
from pipelines.jobs.capture.result import Captured, NextPlace
from pipelines.jobs.capture.view_lines import SIMULATED

Ending: TypeAlias = Literal["nothing_due", "operator", "stopped"]

_HEAD = Text(
    "The day's run{mark} lasted {hours} h {minutes:02d} min. Places: {places}; measurements: {count}.",
    "Работа{mark} длилась {hours} ч {minutes:02d} мин. Мест: {places}; измерений: {count}.",
)
_HEADINGS = (
    Text("place", "место"),
    Text("station", "станция"),
    Text("signal", "сигнал"),
    Text("E_norm, dBµV/m", "E_норм, дБ(мкВ/м)"),
    Text("margin, dB", "запас, дБ"),
    Text("LBER", "LBER"),
    Text("verdict", "оценка"),
)
_LEVEL, _MARGIN = Text("{db:.1f}", "{db:.1f}"), Text("{db:+.1f}", "{db:+.1f}")
_DOUBTED = Text(
    "Check place {place}, signal {signal}: {text}", "Проверьте место {place}, сигнал {signal}: {text}"
)
_UNFINISHED = Text(
    "Not finished: place {place}, signal {signal}. {text}",
    "Не закончено: место {place}, сигнал {signal}. {text}",
)
_SKIPPED = Text("Skipped: {places}.", "Пропущены места: {places}.")
_LEFT = Text("Measurements still due: {count}.", "Осталось измерений: {count}.")
_NOTHING_LEFT = Text("Nothing more is due.", "Больше ничего измерять не нужно.")


@dataclass(frozen=True, slots=True)
class Trouble:
    """What went wrong with one measurement."""

    place: str
    station: str
    signal: str
    text: Text


@dataclass(frozen=True, slots=True, kw_only=True)
class Day:
    """One run of the van."""

    start: datetime
    end: datetime
    ended_by: Ending
    simulated: bool
    captured: tuple[Captured, ...]
    """Each finished measurement, with the verdict and advice given at its stop."""
    doubted: tuple[Trouble, ...]
    """Measured far from the plan, or where the place before it was."""
    unfinished: tuple[Trouble, ...]
    """Started, and not finished by the end of the run."""
    skipped: tuple[str, ...]
    due: tuple[NextPlace, ...] | None
    """What is left, skipped places and repeats included. None if the session can no longer be processed."""

    def lines(self) -> Iterator[Line]:
        """A table of the measurements, then what needs a second look and what is left."""
        hours, minutes = divmod(max(0, round((self.end - self.start).total_seconds() / 60)), 60)
        yield _HEAD(
            mark=Text.joined([" [", SIMULATED, "]"], "") if self.simulated else "",
            hours=hours,
            minutes=minutes,
            places=len({each.place for each in self.captured}),
            count=len(self.captured),
        )
        if self.captured:
            yield Grid(_HEADINGS, [_row(each) for each in self.captured])
        for form, troubles in ((_DOUBTED, self.doubted), (_UNFINISHED, self.unfinished)):
            yield from (form(place=each.place, signal=each.signal, text=each.text) for each in troubles)
        if self.skipped:
            yield _SKIPPED(places=", ".join(self.skipped))
        if self.due:
            yield _LEFT(count=len(self.due))
            yield self.due[0].text()
        elif self.due is not None:
            yield _NOTHING_LEFT

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """The same as plain values."""
        return {
            "start": self.start.isoformat(timespec="seconds"),
            "end": self.end.isoformat(timespec="seconds"),
            "ended_by": self.ended_by,
            "simulated": self.simulated,
            "captured": [each.as_json(lang) for each in self.captured],
            "doubted": [asdict(each) | {"text": each.text[lang]} for each in self.doubted],
            "unfinished": [asdict(each) | {"text": each.text[lang]} for each in self.unfinished],
            "skipped": list(self.skipped),
            "due": None if self.due is None else [each.as_json(lang) for each in self.due],
        }

    def remarks(self) -> tuple[Text, ...]:
        """None: the operator was told of each thing as it happened."""
        return ()


def _row(captured: Captured) -> list[Text | str]:
    level_db, margin_db = captured.medians.e_norm_dbuv_m, captured.medians.margin_db
    return [
        captured.place,
        captured.station,
        captured.signal,
        NOTHING if level_db is None else _LEVEL(db=level_db),
        NOTHING if margin_db is None else _MARGIN(db=margin_db),
        captured.lber or NOTHING,
        captured.verdicts(),
    ]
