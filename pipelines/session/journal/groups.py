"""Begins a radial, a settlement or a list of spot checks where the text above a row does."""

from dataclasses import dataclass

from pipelines.session.journal import words
from pipelines.session.journal.captions import Role, is_remark, role_of
from pipelines.session.journal.entry import INNER, LAYOUT, Entry
from pipelines.session.journal.form_cells import without_azimuth
from pipelines.session.journal.notes import Notes, Rank, Spot
from pipelines.session.journal.titles import Titles


@dataclass(frozen=True, slots=True)
class LoneText:
    """A row of text that has no label such as `Направление`."""

    text: str
    spot: Spot
    may_name: str | None
    """`radial` or `area`, by the table's columns."""


class Groups:
    """Follows the rows, to tell a new group's name from a remark within the group above."""

    def __init__(self, titles: Titles, notes: Notes) -> None:
        self.titles, self.notes = titles, notes
        self.texts: list[LoneText] = []
        """Those since the last row."""
        self._open: dict[str, tuple[str, list[str]]] = {}
        """The latest radial and settlement, with the zones or squares that each has had."""

    def take(self, entries: list[Entry]) -> None:
        """Complete the entries of one line, one for each signal."""
        named = dict(self.titles.next_row)
        unexplained = [one for one in self.texts if not self._is_explained(one, entries, named)]
        for entry in entries:
            for name, (value, title) in named.items():
                if ("zone" in entry.values) == (name == "radial") and entry.is_blank(name):
                    entry.values[name] = value
                    spot = Spot(entry.sheet, entry.line)
                    self.notes.say(words.FROM_TITLE, spot, what=words.WHAT[name], id=value, title=title)
            entry.parted = bool(unexplained)
            if not all(map(entry.is_blank, LAYOUT)):
                self.titles.spot_checks = None
            elif self.titles.spot_checks:
                entry.dashed |= set(LAYOUT)
                spot = Spot(entry.sheet, entry.line)
                self.notes.say(words.SPOT_CHECKS_BY_TITLE, spot, title=self.titles.spot_checks)
        self._follow(entries[0])
        self.texts, self.titles.next_row = [], {}

    def _is_explained(self, lone: LoneText, entries: list[Entry], named: dict[str, tuple[str, str]]) -> bool:
        """Whether it is a name, which goes into `named`, or plainly a remark."""
        name, entry = lone.may_name, entries[0]
        role = Role.REMARK
        if name and entry.is_blank(name) and name not in self.titles.next_row:
            passed = self._open[name][1] if name in self._open else None
            role = role_of(lone.text, name, entry.values.get(INNER[name]), passed)
        if name and role is Role.NAME:
            named[name] = without_azimuth(lone.text) if name == "radial" else lone.text, lone.text
        elif name and role is Role.UNCLEAR:
            self.notes.refuse(Rank.ROW, words.NAME_OR_REMARK[name](text=lone.text), lone.spot)
        else:
            self.notes.say(words.TEXT_ROWS, lone.spot)
        return role is not Role.REMARK or is_remark(lone.text)

    def _follow(self, entry: Entry) -> None:
        for outer, inner in INNER.items():
            name = entry.values.get(outer)
            if name and (outer not in self._open or self._open[outer][0] != name):
                self._open[outer] = name, []
            if outer in self._open and (own := entry.values.get(inner)):
                passed = self._open[outer][1]
                passed += [] if own in passed else [own]
