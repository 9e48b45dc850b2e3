"""The warnings and figures of very many small results, each kept once."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Protocol, TypeVar

from measure.compatibility.origins import Used
from measure.findings import Finding


class _Noted(Protocol):
    @property
    def findings(self) -> Sequence[Finding]: ...

    @property
    def used(self) -> Sequence[Used]: ...


_Result = TypeVar("_Result", bound=_Noted)


class Notes:
    """Call it with each result, which it gives back."""

    def __init__(self) -> None:
        self._findings: dict[Hashable, Finding] = {}
        self._used: dict[Used, None] = {}

    def __call__(self, result: _Result) -> _Result:
        self.add(result.findings, result.used)
        return result

    def add(self, findings: Sequence[Finding], used: Sequence[Used] = ()) -> None:
        """Keep those that are new."""
        for finding in findings:
            self._findings.setdefault((finding.code, finding.where, finding.message), finding)
        self.use(*used)

    def use(self, *used: Used) -> None:
        """Add figures that no result carries."""
        self._used.update(dict.fromkeys(used))

    def forget(self, used: Iterable[Used]) -> bool:
        """Take figures off the list, and tell whether any was on it."""
        count = len(self._used)
        for entry in used:
            self._used.pop(entry, None)
        return len(self._used) < count

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(self._findings.values())

    @property
    def used(self) -> tuple[Used, ...]:
        return tuple(self._used)
