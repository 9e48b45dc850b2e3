"""The session's signals and stations as a journal calls them: by id, name, channel or frequency."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypeAlias

from measure.readers.cells import split_quantity
from measure.readers.cells.words import folded
from measure.readers.headings import NO_OWN, OwnHeadings
from measure.readers.headings.spelling import latin

if TYPE_CHECKING:
    from pipelines.session.folder import Session

Kind: TypeAlias = Literal["signal", "station"]
KINDS: tuple[Kind, ...] = ("signal", "station")

_CHANNEL = re.compile(
    r"(?<![^\W_])(?:(?:твк|канал|channel|ch)[ .№_-]*(?:no ?)?(\d\d?[a-f]?)(?![.,]\d| ?(?:mhz|мгц))"
    r"|(?<![\d.,-])(\d\d?)(?:-?й)?[ _-]*(?:твк|канал))(?![^\W_])"
)
_FREQUENCY = re.compile(r"(\d{2,4}(?:[.,]\d+)?) ?(?:mhz|мгц)")
_CALLED = {"signal": "signal|multiplex|mux|сигнал|мультиплекс", "station": "station|станция|передатчик"}
_GAP = r"[\s_«»\"-]*"
_ORDINALS = ("перв", "втор", "трет")
_MULTIPLEX = re.compile(
    r"(?<![^\W_])(?:(?:ртрс|rtrs|мультиплекс|multiplex|mux)[ №_-]*(\d)(?![.,]?\d)"
    rf"|(\d|{'|'.join(_ORDINALS)})(?:-?й|ый|ой|ий) мультиплекс)"
)
_STATION = re.compile(r"(?:ртп?с|ртпц) [«\"]?([^\W\d]{3,})")
_OF_INTERFERENCE = re.compile(r"помех|меша|interfer")
_SAME_MHZ = 0.01
_LEAST_NAME_LETTERS = 3


def _key(text: str) -> str:
    return re.sub(_GAP, "", latin(folded(text)))


def _pattern(text: str) -> str:
    return _GAP.join(map(re.escape, re.findall(r"\d+|[^\W\d_]+|[^\w\s«»\"-]", latin(folded(text)))))


@dataclass(frozen=True, slots=True)
class Names:
    """What a session tells the journal's reader. With no session, every id is taken as it is written."""

    headings: OwnHeadings = NO_OWN
    called: Mapping[Kind, Mapping[str, str | None]] = field(default_factory=dict)
    """The name of each signal and station, by id."""
    channels: Mapping[str, str] = field(default_factory=dict)
    frequencies_mhz: Mapping[str, float] = field(default_factory=dict)
    setups: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()
    """The sheets to read, where the session lists them."""
    impedances_ohm: Mapping[str | None, float] = field(default_factory=dict)
    """By equipment set; None is the main one. With none, levels in another unit than dBµV are refused."""

    def __hash__(self) -> int:
        return hash(frozenset(self.frequencies_mhz))

    @classmethod
    def of(cls, session: "Session") -> "Names":
        """Those of a session."""
        signals = session.signals
        return cls(
            session.headings,
            {
                "signal": {key: signal.name for key, signal in signals.items()},
                "station": {key: station.name for key, station in session.stations.items()},
            },
            {key: str(signal.channel).lower() for key, signal in signals.items() if signal.channel},
            {key: plan.frequency_mhz for key, plan in session.plannings.items()},
            tuple(filter(None, session.setups)),
            tuple(session.settings.inputs.journal_sheets),
            {key: equipment.impedance_ohm for key, equipment in session.setups.items()},
        )

    def ids(self, kind: Kind) -> list[str]:
        """The session's signals or stations."""
        return list(self.called.get(kind, ()))

    def id_of(self, kind: Kind, written: str) -> str | None:
        """The one signal or station that a cell names."""
        known = self.called.get(kind, {})
        if written in known:
            return written
        found = {key for key in known if _key(key) == _key(written)}
        found = found or {key for key, name in known.items() if name and _key(name) == _key(written)}
        if not found and kind == "signal":
            number = (split_quantity(written) or (0.0,))[0]
            found = {key for key, channel in self.channels.items() if channel == folded(written)}
            found = found or self._at(number) or self.mentioned(kind, written)
            found = set() if self.foreign_channel(written) else found
        return found.pop() if len(found) == 1 else None

    def mentioned(self, kind: Kind, text: str) -> set[str]:
        """Those that a title or a heading speaks of. A bare number is no mention: it may count days."""
        known = self.called.get(kind, {})
        found = {key for key in known if not key.isdecimal() and _key(key) == _key(text)}
        rest = latin(folded(text))
        for key, pattern in self._spellings(kind):
            rest, count = re.subn(pattern, " ", rest)
            found |= {key} if count else set()
        if kind == "signal":
            found |= {key for key, channel in self.channels.items() if channel in _channels(text)}
            for figure in _FREQUENCY.findall(folded(text)):
                found |= self._at(float(figure.replace(",", ".")))
        return found

    def without_signal(self, heading: str) -> str:
        """A heading such as `LBER (RTRS-1)`, with its mention of a signal taken out."""
        text = _FREQUENCY.sub(" ", _CHANNEL.sub(" ", folded(heading)))
        for _, pattern in self._spellings("signal"):
            if found := re.search(pattern, latin(text)):
                text = f"{text[: found.start()]} {text[found.end() :]}"
        return re.sub(r"\(\s*\)", "", text).strip(" ,:_-")

    def foreign_channel(self, text: str) -> str | None:
        """A channel that a text names, where it names none of the session's."""
        named, every_one_known = _channels(text), len(self.channels) == len(self.frequencies_mhz) > 0
        return (
            named[0] if every_one_known and named and not set(named) & set(self.channels.values()) else None
        )

    def foreign(self, kind: Kind, text: str) -> str | None:
        """The words in which a title names a signal or station that the session lacks."""
        known, plain = self.called.get(kind, {}), folded(text)
        if not known or _OF_INTERFERENCE.search(plain):
            return None
        if kind == "signal" and self.foreign_channel(text):
            return text
        if self.mentioned(kind, text):
            return None
        if kind == "station":
            found = _STATION.match(plain)
            is_other = found and all(name and _key(found[1]) not in _key(name) for name in known.values())
            return text if is_other else None
        if not (found := _MULTIPLEX.search(plain)):
            return None
        number = found[1] or found[2]
        number = str(_ORDINALS.index(number) + 1) if number in _ORDINALS else number
        own = (re.findall(r"\d+", name or "") or [key] for key, name in known.items())
        return None if any(number in numbers for numbers in own) else text

    def _spellings(self, kind: Kind) -> list[tuple[str, str]]:
        """Each id with a pattern that finds it, the longest name first."""
        known = self.called.get(kind, {})
        names = [
            (key, _pattern(text))
            for key, name in known.items()
            for text in (key, name)
            if text and len(text) >= _LEAST_NAME_LETTERS and any(map(str.isalpha, text))
        ]
        names.sort(key=lambda pair: -len(pair[1]))
        names += [(key, f"(?:{latin(_CALLED[kind])}){_GAP}(?:no ?)?{_pattern(key)}") for key in known]
        return [(key, rf"(?<![^\W_]){pattern}(?![^\W_]|[.,]\d)") for key, pattern in names]

    def _at(self, frequency_mhz: float) -> set[str]:
        return {key for key, mhz in self.frequencies_mhz.items() if abs(mhz - frequency_mhz) < _SAME_MHZ}


def _channels(text: str) -> list[str]:
    return [before or after for before, after in _CHANNEL.findall(folded(text))]


NO_SESSION = Names()
