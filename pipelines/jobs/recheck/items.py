"""What a protocol's text states: the stations' positions, the mode, the threshold and its own limits."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from measure.errors import InputError
from measure.method.profile import Profile
from measure.readers.cells import word_key
from measure.readers.cells.words import folded
from measure.setting_names import SETTING_NAMES, VALUE_NAMES
from measure.systems.modes import BUDGET_KEYS, RECEPTION_NAMES, spelled
from pipelines.jobs.recheck.printed import NUMBER, Printed, Span

_ANGLE = (
    r"-?\d{1,3}(?: ?° ?\d{1,2}(?:[.,]\d+)? ?['′’](?: ?\d{1,2}(?:[.,]\d+)? ?(?:[\"”]|['′’]{2})?)?"
    r"|[.,]\d{2,}(?: ?°)?)"
)
_NORTH_SOUTH, _EAST_WEST = r"(?:[сcю]\. ?ш\.?|[сю]ш|[ns]\b)", r"(?:[вз]\. ?д\.?|[вз]д|[ewе]\b)"
_GAP = r"[\s:=(]*"
_POSITIONS = [
    re.compile(pattern)
    for pattern in (
        rf"(?:широта|latitude|lat\b){_GAP}(?P<lat>{_ANGLE}(?: ?{_NORTH_SOUTH})?)\W*"
        rf"(?:долгота|longitude|lon\b){_GAP}(?P<lon>{_ANGLE}(?: ?{_EAST_WEST})?)",
        rf"(?P<lat>{_ANGLE} ?{_NORTH_SOUTH})[\s,;/]*(?P<lon>{_ANGLE} ?{_EAST_WEST})",
        rf"\b(?P<lat>[ns] ?{_ANGLE})[\s,;/]*(?P<lon>[ewе] ?{_ANGLE})",
        rf"(?:координат|coordinates)\D{{0,40}}?(?:wgs.?84\D{{0,5}}?)?(?P<lat>{_ANGLE})[\s,;/]+(?P<lon>{_ANGLE})",
    )
]
_OTHER_DATUM = re.compile(r"ск-?(?:42|95)|пулково|pulkovo|sk-?(?:42|95)")
_THRESHOLD = (
    r"(?:порог|threshold|\b[eе][ _]?(?:med|мед|min|мин)|минимальн\w+ (?:медианн|напряж)|minimum median)"
    rf".{{0,120}}?(?<![\d.,])({NUMBER}) ?(?:дб|db) ?\(?(?:мкв|uv)"
)
_UNROUNDED = rf"(?:unrounded|без округления) ({NUMBER})"
_PERCENT = (
    r"(\d\d(?:[.,]\d+)?) ?% (?:мест|of locations)|(?:вероятность охвата|coverage probability)\W*(\d\d)\b"
)
_MODE = {
    "system": r"\b(dvb-[tт]2?|t-dab|drm|fm|чм)\b",
    "channel": r"(?:\bканал|\bchannel|\bтвк)(?:[\s:]|no\.?)*(\d{1,2}[a-d]?)\b(?![.,]\d| ?(?:мгц|mhz))"
    r"|\b(\d\d?)(?:-?й)? ?(?:твк|канал)\b",
    "frequency_mhz": r"(?<![\d.,-])(\d{2,3}(?:[.,]\d+)?) ?(?:мгц|mhz)",
    "modulation": r"\b(qpsk|\d{1,3}[- ]?(?:qam|кам)|(?:qam|кам)[- ]?\d{1,3})\b",
    "code_rate": r"(?<![\d/])(1/2|3/5|2/3|3/4|4/5|5/6|7/8|(?<=qam )0\.\d+)(?![\d/])",
    "pilot_pattern": r"\b([pр]{2} ?[1-8])\b",
    "fft": r"\b((?:1|2|4|8|16|32) ?[kк])(?:\b|(?=e))",
    "ldpc_bits": r"\b(64800|16200)\b",
    "rpc": r"\brpc ?([1-5])\b",
    "bandwidth_mhz": r"\b(7) mhz wide|ширина (7) мгц",
}
_EXTENDED = re.compile(
    r"\d ?[kк][ ,(-]*(?:e\b|ext|расш)|расширенн\w+ (?:режим|спектр)|extended (?:carrier|mode)"
)
_NOT_OF_THE_SIGNAL = re.compile(
    r"^\W*[2-4]\.|^\W*5\.? ?(?:метод|method)|^(?:the method|методика|protocol|протокол)|^no \S+ от "
)
_OWN_SIGNAL_LINE = re.compile(r"(?:signal|сигнал)\b.*: ((?:dvb-t2?|t-dab|drm|fm|чм), .*)")
_SETTING = re.compile(r"\b([a-z][a-z_]+) = (-?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?|[a-z-]+)")
_KEYS = sorted(
    (
        (folded(name), key)
        for key in (*BUDGET_KEYS, *(key for key in Profile.model_fields if key != "name"))
        for name in (SETTING_NAMES[key].en, SETTING_NAMES[key].ru)
    ),
    key=lambda pair: -len(pair[0]),
)
_VALUES = [(value, name) for value, text in VALUE_NAMES.items() for name in (text.en, text.ru)]
_POWER = re.compile(r"(?<=\d)·10(?=-\d)")


@dataclass(frozen=True, slots=True)
class Position:
    """A position as exactly as it is given."""

    lat: Span
    lon: Span

    @property
    def middle(self) -> tuple[float, float]:
        """Latitude and longitude as printed."""
        return self.lat.middle, self.lon.middle


def stated_positions(texts: Sequence[Printed]) -> Iterator[tuple[Printed, Position]]:
    """Each WGS 84 position, with the words that lead up to it."""
    for text in texts:
        plain = text.plain
        if _OTHER_DATUM.search(plain):
            continue
        start = 0
        for found in next(filter(None, (list(pattern.finditer(plain)) for pattern in _POSITIONS)), []):
            try:
                lat = Printed(found["lat"], text.where).coordinate("lat")
                lon = Printed(found["lon"], text.where).coordinate("lon")
            except InputError:
                continue
            if lat and lon:
                yield Printed(plain[start : found.start()], text.where), Position(lat, lon)
            start = found.end()


def stated_thresholds(texts: Sequence[Printed]) -> list[Printed]:
    """Each statement of the threshold, and the unrounded figure where one follows it."""
    stating = [text for text in texts if text.part(_THRESHOLD)]
    return [part for text in stating for pattern in (_THRESHOLD, _UNROUNDED) if (part := text.part(pattern))]


def _only(pattern: str, texts: Sequence[str]) -> str | None:
    """What the texts state, if they state one thing. Two channels or two modes settle nothing."""
    found = (next(filter(None, one.groups())) for text in texts for one in re.finditer(pattern, text))
    stated = {word_key(written): written for written in found}
    return stated.popitem()[1] if len(stated) == 1 else None


def stated_percent(texts: Sequence[Printed]) -> float | None:
    """The percentage of locations."""
    figure = next(filter(None, (_only(_PERCENT, [text.plain]) for text in texts)), None)
    return None if figure is None else float(figure.replace(",", "."))


def stated_mode(texts: Sequence[Printed]) -> dict[str, object]:
    """The keys of `[signal]` that the items state, with any terms of an own link budget."""
    lines = [text.plain for text in texts]
    ours = [found[1] for line in lines if (found := _OWN_SIGNAL_LINE.match(line))]
    of_signal = ours or [
        line for line in lines if not _NOT_OF_THE_SIGNAL.search(line) or re.search(_MODE["modulation"], line)
    ]
    keys: dict[str, object] = {}
    for key, pattern in _MODE.items():
        if (written := _only(pattern, of_signal)) is not None:
            is_number = key in ("frequency_mhz", "ldpc_bits", "bandwidth_mhz")
            keys[key] = float(written.replace(",", ".")) if is_number else spelled(key, written)
    if "channel" in keys:
        keys.pop("frequency_mhz", None)
    if any(_EXTENDED.search(line) for line in of_signal):
        keys["extended"] = True
    for reception, name in RECEPTION_NAMES.items():
        if any(name.en in line or name.ru in line for line in of_signal):
            keys["reception"] = reception
    return keys | {key: value for key, value in _settings(lines).items() if key in BUDGET_KEYS}


def stated_limits(texts: Sequence[Printed]) -> dict[str, object]:
    """The limits that our own protocols name in place of the Method's."""
    settings = _settings([text.plain for text in texts])
    return {key: value for key, value in settings.items() if key in Profile.model_fields}


def _keyed(line: str) -> str:
    """A line of ours that names its limits in words, with keys and plain values as earlier ones had."""
    if " = " not in line:
        return line
    for name, key in _KEYS:
        line = line.replace(f"{name} = ", f"{key} = ")
    for value, name in _VALUES:
        line = line.replace(f" = {name}", f" = {value}")
    return _POWER.sub("e", line)


def _settings(lines: Sequence[str]) -> dict[str, object]:
    settings: dict[str, object] = {}
    for key, written in (pair for line in lines for pair in _SETTING.findall(_keyed(line))):
        if written[-1].isdigit():
            number = float(written.replace(",", "."))
            settings[key] = int(number) if number.is_integer() else number
        else:
            settings[key] = written
    return settings
