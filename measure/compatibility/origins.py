"""Where a figure comes from, so that every answer can say which of its figures are not the report's own."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from measure.text import Lang, Text

OriginKind: TypeAlias = Literal["report", "method", "second-hand", "ruling", "unverified", "user"]

_LABELS: Mapping[OriginKind, Text] = {
    "user": Text("the user's figure: {source}", "значение пользователя: {source}"),
    "unverified": Text("unverified: {source}", "не проверено: {source}"),
    "second-hand": Text("second-hand: {source}", "из вторичного источника: {source}"),
    "ruling": Text("our ruling: {source}", "наше допущение: {source}"),
    "report": Text("{source}", "{source}"),
    "method": Text("{source}", "{source}"),
}
_RUSSIAN_CITING = {
    "RRC-04": "РКР-04", "Tables": "табл.", "Table": "табл.", "Annex": "прил.", "App.": "прил.", "§": "п. ",
    "line ": "строка ",
}  # fmt: skip
_LINE = Text("{what} ({origin})", "{what} ({origin})")


@dataclass(frozen=True, slots=True)
class Origin:
    """How far a figure can be trusted, and the table, ruling or file that gives it."""

    kind: OriginKind
    source: Text

    @property
    def label(self) -> Text:
        """The source, with its kind unless the figure is first-hand."""
        return _LABELS[self.kind](source=self.source)

    @property
    def flagged(self) -> bool:
        """Whether the figure must be labelled wherever it is used."""
        return self.kind not in ("report", "method")

    def as_json(self, lang: Lang) -> dict[str, str]:
        """The origin as plain values."""
        return {"kind": self.kind, "source": self.source[lang]}


@dataclass(frozen=True, slots=True)
class Figure:
    """One number and its origin."""

    value: float
    origin: Origin


@dataclass(frozen=True, slots=True)
class Used:
    """A figure or rule that went into a result."""

    what: Text
    origin: Origin

    @property
    def line(self) -> Text:
        """One entry of a list of the figures used."""
        return _LINE(what=self.what, origin=self.origin.label)

    @property
    def aside(self) -> Text:
        """The same for the middle of a sentence, where it may stand in brackets."""
        en, ru = (
            text[0].lower() + text[1:] if text[1:2].islower() else text
            for text in (self.what.en, self.what.ru)
        )
        return Text.joined([Text(en, ru), self.origin.label], " — ")

    def as_json(self, lang: Lang) -> dict[str, str]:
        """The entry as plain values."""
        return {"what": self.what[lang], **self.origin.as_json(lang)}


def cited(source: str) -> Text:
    """A citation such as `RRC-04, Table 3.6-2`, as each language writes it."""
    russian = source
    for english, translated in _RUSSIAN_CITING.items():
        russian = russian.replace(english, translated)
    return Text(source, russian)


def report(clause: str) -> Origin:
    """A clause or table of the RRC-04 report."""
    return Origin("report", cited(f"RRC-04, {clause}"))


def ruling(code: str, what: Text | None = None) -> Origin:
    """One of our rulings where the report is damaged, silent or contradictory."""
    return Origin("ruling", Text.joined([code] if what is None else [code, what]))


def distinct(used: Iterable[Used]) -> tuple[Used, ...]:
    """Each entry once: the user's first, then the others that need a label, then the first-hand ones."""
    order = list(_LABELS)
    return tuple(sorted(dict.fromkeys(used), key=lambda entry: order.index(entry.origin.kind)))
