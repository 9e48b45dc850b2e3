"""Repeated findings as one line each, for a person to read. Tables and JSON keep every row."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from measure.findings import Finding, Where
from measure.grouping import grouped
from measure.text import Text

MOST_LISTED = 40
_PLACES = Text("{count} places ({listed})", "мест: {count} ({listed})")
_CASES = Text("{count} cases ({listed})", "случаев: {count} ({listed})")
_MORE = Text("and {count} more", "и еще {count}")
_ALIKE = Text("{message} (and {count} more of this kind)", "{message} (и еще {count} таких же)")


def _own_subject(finding: Finding) -> Text:
    return finding.where.subject()


@dataclass(frozen=True, slots=True)
class Fold:
    """The findings that share a line."""

    members: list[Finding]

    @property
    def first(self) -> Finding:
        """The one whose severity, clause and action stand for all."""
        return self.members[0]

    @property
    def message(self) -> Text:
        """The first one's, which is marked as an example where the others' differ."""
        if all(member.message == self.first.message for member in self.members):
            return self.first.message
        return _ALIKE(message=self.first.message, count=len(self.members) - 1)

    def subject(
        self,
        name: Callable[[Finding], Text] = _own_subject,
        most: int | None = MOST_LISTED,
        keyed: bool = True,
    ) -> Text:
        """How many they are, and which. One with an acceptance key is always listed, with its key.

        `name` words a single finding's subject, and `most` cuts the list short. A document is not `keyed`.
        """
        named = list(dict.fromkeys(map(name, self.members)))
        stations = {member.where.station for member in self.members}
        # An error keeps its whole subject, which may name its file.
        only_places = (
            len(named) > 1
            and len(stations) == 1
            and all(member.where.place is not None and member.severity != "error" for member in self.members)
        )
        by_subject = grouped(self.members, name)
        listed: list[Text | str] = []
        for subject, own in by_subject.items():
            keys = [f"[{key}]" for key in dict.fromkeys(member.key for member in own) if key and keyed]
            if keys or most is None or len(listed) < most:
                listed.append(Text.joined([str(own[0].where.place) if only_places else subject, *keys], " "))
        if len(named) == 1:
            return Text.joined(listed)
        if left := len(named) - len(listed):
            listed.append(_MORE(count=left))
        if not only_places:
            return _CASES(count=len(named), listed=Text.joined(listed, "; "))
        places = _PLACES(count=len(named), listed=Text.joined(listed))
        is_bare = named[0] == Where(place=self.first.where.place).subject()
        return places if is_bare else Text.joined([places, Where(station=stations.pop()).subject()])


def folded(findings: Iterable[Finding], most_wordings: int | None = None) -> list[Fold]:
    """One fold for the findings that read alike, in the order of the first of each.

    A kind that comes in more than `most_wordings` wordings, as when each has its own figure, is one fold.
    """
    findings = list(findings)

    def kind(finding: Finding) -> tuple[object, ...]:
        return finding.severity, finding.code, finding.clause, finding.accepted

    wordings = {
        key: len({(finding.message, finding.action) for finding in own})
        for key, own in grouped(findings, kind).items()
    }

    def line(finding: Finding) -> tuple[object, ...]:
        is_many = most_wordings is not None and wordings[kind(finding)] > most_wordings
        return kind(finding) if is_many else (*kind(finding), finding.message, finding.action)

    return [Fold(members) for members in grouped(findings, line).values()]
