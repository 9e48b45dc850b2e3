"""Findings: departures from the Method and faults in the data, which never stop a run."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from measure.errors import InputError
from measure.text import Text

Severity: TypeAlias = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")
Hold: TypeAlias = Literal["unfinished", "lapsed", "doubt"]
"""Why a result is not final: work that the Method requires is left, an instrument's verification had lapsed
(ruling R16), or a value is impossible or far out (ruling R22)."""
SEVERITY_NAMES: dict[Severity, Text] = {
    "error": Text("error", "ошибка"),
    "warning": Text("warning", "предупреждение"),
    "note": Text("note", "примечание"),
}


@dataclass(frozen=True, slots=True)
class Where:
    """What a finding is about. Reports link a finding to its place through these keys."""

    signal: str | None = None
    station: str | None = None
    radial: str | None = None
    zone: str | None = None
    area: str | None = None
    square: str | None = None
    place: str | None = None
    file: str | None = None
    line: int | None = None
    sheet: str | None = field(default=None, compare=False)
    """The workbook's sheet or the document's table that `line` is counted in."""

    def subject(self) -> Text:
        """The narrowest thing named, in words."""
        if self.place is not None:
            names = ["place", "station"]
        elif self.radial is not None:
            names = ["station", "radial", "zone"]
        else:
            names = ["area", "square", "station", "file", "sheet", "line"]
        parts = [_LABELS[name](id=value) for name in names if (value := getattr(self, name)) is not None]
        if not parts:
            return Text("session", "сессия")
        return Text.joined(parts)


_LABELS = {
    "place": Text("place {id}", "место {id}"),
    "station": Text("station {id}", "станция {id}"),
    "radial": Text("radial {id}", "направление {id}"),
    "zone": Text("zone {id}", "малая зона {id}"),
    "area": Text("area {id}", "территория {id}"),
    "square": Text("square {id}", "площадка {id}"),
    "file": Text("{id}", "{id}"),
    "sheet": Text("{id}", "{id}"),
    "line": Text("line {id}", "строка {id}"),
}
SESSION = Where()


@dataclass(frozen=True, slots=True)
class Finding:
    """What was found (`message`), under which clause, where, and what to do (`action`)."""

    severity: Severity
    code: str
    clause: str
    message: Text
    action: Text
    where: Where = SESSION
    values: Mapping[str, object] = field(default_factory=dict)
    holds: Hold | None = None
    """Set where it keeps what it is about from being final."""
    key: str | None = None
    """What accepts it in `[accepted]`."""
    accepted: str | None = None
    """The engineer's reason, once it is accepted."""
    covers: tuple[object, ...] = ()
    """The values that an acceptance is given for. It lapses when one of them changes."""
    rows: tuple[int, ...] = ()
    """The rows of `places` that rest on it, where `where` does not tell them."""

    @property
    def is_open(self) -> bool:
        """Whether it still keeps a result from being final."""
        return self.holds is not None and self.accepted is None

    def under(self, rows: Iterable[int]) -> "Finding":
        """The same finding, holding just these rows of `places`."""
        return replace(self, rows=tuple(rows))

    def at(self, **keys: str | int | None) -> "Finding":
        """The same finding, with the keys of `Where` that it did not know yet."""
        missing = {key: value for key, value in keys.items() if getattr(self.where, key) is None}
        return replace(self, where=replace(self.where, **missing))  # type: ignore[arg-type]


@dataclass(frozen=True, slots=True)
class Check:
    """One kind of finding. Declare it once, and call it with the values found."""

    severity: Severity
    code: str
    clause: str
    message: Text
    action: Text
    holds: Hold | None = None
    covers: tuple[str, ...] = ()
    """The names of the values that an acceptance is given for."""

    def __call__(self, where: Where = SESSION, /, **values: object) -> Finding:
        message, action = self.message(**values), self.action(**values)
        finding = Finding(self.severity, self.code, self.clause, message, action, where, values, self.holds)
        return (
            replace(finding, covers=tuple(values[name] for name in self.covers)) if self.covers else finding
        )


def damaged_file(error: InputError) -> Finding:
    """The error finding for a data file that could not be read, so that the rest is still processed."""
    where = Where(file=error.file, line=error.line)
    return Finding("error", "damaged_file", "§7", error.cause, error.mend, where, {"file": error.file})


Identity: TypeAlias = Callable[[Finding], Hashable]


def _identity(finding: Finding) -> Hashable:
    return finding.code, finding.where, finding.message


def distinct(findings: Iterable[Finding], identity: Identity = _identity) -> list[Finding]:
    """The first of the findings that share an identity, in order."""
    firsts: dict[Hashable, Finding] = {}
    for finding in findings:
        firsts.setdefault(identity(finding), finding)
    return list(firsts.values())


def ranked(findings: Iterable[Finding], identity: Identity = _identity) -> list[Finding]:
    """The distinct findings, errors first."""
    return sorted(distinct(findings, identity), key=lambda finding: SEVERITIES.index(finding.severity))
