"""The steps of an explanation, and the short ways to word their lines."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from measure.findings import Finding
from measure.method.rulings import RULINGS
from measure.terms import DB, DBUV, DBUV_M, DBW
from measure.text import Lang, Text, clause_text
from pipelines.answers.answer import Grid, Line, finding_line
from pipelines.answers.json import findings_json, plain_value
from pipelines.answers.wording import figure

Row: TypeAlias = dict[str, Any]
Cell: TypeAlias = Text | str

_UNITS = {
    "db": DB,
    "dbuv": DBUV,
    "dbuv_m": DBUV_M,
    "dbw": DBW,
    "km": Text("km", "км"),
    "khz": Text("kHz", "кГц"),
    "mhz": Text("MHz", "МГц"),
    "E_norm": Text("E_norm", "E_норм"),
}
_RULING = Text("Ruling {name}: {text}", "Толкование {name}: {text}")
_FINDINGS = Text("Findings", "Замечания")
_INDENT = "   "
_ANSWERS = {True: Text("yes", "да"), False: Text("no", "нет"), None: Text("unknown", "не определено")}


@dataclass(frozen=True, slots=True)
class Step:
    """One step: its clause, its lines with their numbers, an optional table, and the rulings that it uses."""

    title: Text
    clause: str
    lines: Sequence[Text]
    rulings: Sequence[str] = ()
    table: Sequence[Sequence[Cell]] = ()
    """The headings, then the rows. It comes before the lines."""

    def as_json(self, lang: Lang) -> dict[str, object]:
        """The step in one language."""
        return {
            "title": self.title[lang],
            "clause": clause_text(self.clause)[lang],
            "table": [[cell if isinstance(cell, str) else cell[lang] for cell in row] for row in self.table],
            "lines": [text[lang] for text in self.lines],
            "rulings": {name: RULINGS[name].text[lang] for name in self.rulings},
        }


@dataclass(frozen=True, slots=True)
class Trail:
    """The steps for one journal row or one radial. `values` is its stored row."""

    title: Text
    steps: Sequence[Step]
    findings: Sequence[Finding]
    values: Row

    def lines(self) -> Iterator[Line]:
        """The numbered steps, and then the findings. A ruling is quoted where it is first used."""
        yield self.title
        cited: set[str] = set()
        for index, step in enumerate(self.steps, 1):
            marks = Text.joined([*([clause_text(step.clause)] if step.clause else []), *step.rulings], "; ")
            bracketed = Text.joined([" [", marks, "]"], "") if marks.en else ""
            yield from ("", Text.joined([f"{index}. ", step.title, bracketed], ""))
            if step.table:
                yield Grid(step.table[0], step.table[1:], _INDENT)
            yield from map(_indented, step.lines)
            for name in step.rulings:
                if name not in cited:
                    yield _indented(_RULING(name=name, text=RULINGS[name].text))
            cited.update(step.rulings)
        if self.findings:
            yield from ("", _FINDINGS)
            yield from (_indented(finding_line(finding)) for finding in self.findings)
        yield ""

    def as_json(self, lang: Lang) -> dict[str, object]:
        """The trail in one language."""
        return {
            "title": self.title[lang],
            "steps": [step.as_json(lang) for step in self.steps],
            "findings": findings_json(self.findings, lang),
            "values": {key: plain_value(value) for key, value in self.values.items()},
        }


def _indented(text: Text) -> Text:
    return Text.joined([_INDENT, text], "")


def line(en: str, ru: str | None = None, /, **values: object) -> Text:
    """A line with its values. A formula needs no Russian of its own, and `{db}`, `{km}` … are units."""
    return Text(en, ru or en)(**_UNITS | values)


def number(value: float | None, decimals: int = 2) -> Text:
    """A figure of a trail, which has two decimals where it asks for no other number."""
    return figure(value, decimals)


def plus(value: float, decimals: int = 2) -> Text:
    """A term of a sum: `+ 3.20` or `− 3.20`."""
    return line("{sign} {size}", sign="−" if value < 0 else "+", size=number(abs(value), decimals))


def answer(verdict: bool | None) -> Text:
    """Yes, no or unknown."""
    return _ANSWERS[verdict]


def median_line(name: Cell, values: Iterable[float | None], result: float, unit: str) -> Text:
    """Which of the ranked values make a median."""
    ranked = sorted(value for value in values if value is not None)
    count, shared = len(ranked), {"name": name, "result": result, "unit": _UNITS[unit]}
    if count % 2:
        return line(
            "{name}: No. {rank} of {count} in order = {result:.2f} {unit}",
            "{name}: № {rank} из {count} по порядку = {result:.2f} {unit}",
            rank=count // 2 + 1,
            count=count,
            **shared,
        )
    return line(
        "{name}: Nos. {low} and {high} of {count} in order, ({a:.2f} {b}) / 2 = {result:.2f} {unit}",
        "{name}: № {low} и {high} из {count} по порядку, ({a:.2f} {b}) / 2 = {result:.2f} {unit}",
        low=count // 2,
        high=count // 2 + 1,
        count=count,
        a=ranked[count // 2 - 1],
        b=plus(ranked[count // 2]),
        **shared,
    )


def matching(rows: Iterable[Row], like: Row, *keys: str) -> list[Row]:
    """The rows that agree with `like` in these columns."""
    return [row for row in rows if all(row[key] == like[key] for key in keys)]
