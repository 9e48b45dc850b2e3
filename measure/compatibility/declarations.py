"""What administrations have agreed, which goes before any calculation (RRC-04, §§5.3.1.1.2.4, 5.3.1.1.5)."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from measure.errors import Refusal, refuse_all
from measure.findings import SESSION, Where
from measure.text import Text

Kind: TypeAlias = Literal["compatible", "incompatible", "allow", "forbid"]

_SAID: dict[Kind, Text] = {
    "compatible": Text("{first} and {second} are compatible", "{first} и {second} совместимы"),
    "incompatible": Text("{first} and {second} are incompatible", "{first} и {second} несовместимы"),
    "allow": Text("{first} may use {channels}", "для {first} разрешены каналы {channels}"),
    "forbid": Text("{first} may not use {channels}", "для {first} запрещены каналы {channels}"),
}
_CONTRADICTS = Refusal(
    Text(
        "This contradicts line {line}, which declares that {earlier}.",
        "Это противоречит строке {line}, где заявлено: {earlier}.",
    ),
    Text("Keep one of the two.", "Оставьте одно из двух заявлений."),
)


@dataclass(frozen=True, slots=True)
class Declaration:
    """About a pair of requirements, or about one requirement's channels. Each is named by its id."""

    kind: Kind
    first: str
    second: str | None = None
    channels: tuple[str, ...] = ()
    """By name."""
    reason: str = ""
    where: Where = SESSION

    @property
    def description(self) -> Text:
        """What is declared, without the reason."""
        return _SAID[self.kind](first=self.first, second=self.second, channels=", ".join(self.channels))


class Declarations:
    """A study's declarations. Two that contradict each other are refused."""

    def __init__(self, entries: Iterable[Declaration] = ()) -> None:
        self.entries = tuple(entries)
        self._pairs: dict[tuple[str, str], Declaration] = {}
        self._channels: dict[tuple[str, str], Declaration] = {}
        errors = []
        for entry in self.entries:
            said = [self._channels.setdefault((entry.first, name), entry) for name in entry.channels]
            if entry.second is not None:
                said.append(self._pairs.setdefault(_either_way(entry.first, entry.second), entry))
            errors += [
                _CONTRADICTS(line=one.where.line, earlier=one.description).at(
                    entry.where.file, entry.where.line
                )
                for one in said
                if one.kind != entry.kind
            ]
        refuse_all(errors)

    def pair(self, first: str, second: str) -> bool | None:
        """Whether the two are declared compatible; None if nothing is declared."""
        entry = self._pairs.get(_either_way(first, second))
        return None if entry is None else entry.kind == "compatible"

    def channel(self, requirement: str, channel: str) -> bool | None:
        """Whether the channel is declared allowed; None if nothing is declared."""
        entry = self._channels.get((requirement, channel))
        return None if entry is None else entry.kind == "allow"


def _either_way(first: str, second: str) -> tuple[str, str]:
    return min(first, second), max(first, second)
