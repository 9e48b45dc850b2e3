"""Ready lists of conflicts: DIMACS graphs, and the FCC's files of channels and exclusions."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from measure.colouring.problem import Conflicts, Problem
from measure.errors import InputError, Refusal, refuse_all
from measure.readers.archive import gunzipped
from measure.readers.decode import decode_text
from measure.readers.registry import RawFile
from measure.text import Text

MOST_REQUIREMENTS = 10_000
MOST_CHANNELS = 1_000
_MOST_ERRORS = 100
_COMMENT = re.compile(r'"?(?:c(?![^\W_])|#|sep=)', re.IGNORECASE)
_FIRST_CELL = re.compile(r'"?(?:DOMAIN|CO|ADJ[+-][0-9])"? *([,;\t])', re.IGNORECASE)
_CELL = r'(?: *"([^"]+)" *|([^{0}]*)){0}'
_EXCLUSION = re.compile(r"CO|ADJ([+-][0-9])")

_SEE_DIMACS = Text(
    "A DIMACS graph has one line “p edge VERTICES EDGES”, and then a line such as “e 1 2” for each edge.",
    "В графе DIMACS одна строка «p edge ВЕРШИН РЕБЕР», а за ней по строке вида «e 1 2» на каждое ребро.",
)
_UNREAD = Text("“{text}” cannot be read.", "Не удается прочитать «{text}».")
_BAD_DIMACS = Refusal(_UNREAD, _SEE_DIMACS)
_NO_HEADER = Refusal(Text("The line “p edge” is missing.", "Нет строки «p edge»."), _SEE_DIMACS)
_SECOND_HEADER = Refusal(
    Text("A second graph begins here.", "Здесь начинается второй граф."),
    Text("Keep one graph in a file.", "Оставьте в файле один граф."),
)
_NO_VERTEX = Refusal(
    Text("There is no vertex {vertex}.", "Вершины {vertex} нет."),
    Text(
        "Number the vertices from 1 to {count}, or correct the line “p edge”.",
        "Нумеруйте вершины от 1 до {count} или исправьте строку «p edge».",
    ),
)
_ITSELF = Refusal(
    Text("{name} is in conflict with itself.", "Указан конфликт {name} с самим собой."),
    Text("Correct or remove this conflict.", "Исправьте или удалите этот конфликт."),
)
_EDGE_COUNT = Refusal(
    Text("Edges declared: {declared}; found: {found}.", "Объявлено ребер: {declared}; найдено: {found}."),
    Text(
        "If the file was cut short, copy it again. Otherwise correct the line “p edge”.",
        "Если файл обрезан, скопируйте его заново. Иначе исправьте строку «p edge».",
    ),
)
_SIZE = Refusal(
    Text("The number of requirements is {count}.", "Число заявок: {count}."),
    Text("Give from 1 to {most}.", "Допустимо от 1 до {most}."),
)
_BAD_DOMAIN = Refusal(
    _UNREAD,
    Text(
        "Write DOMAIN, the station's number and its channels, from 1 to {most}: “DOMAIN,87,21,22,23”.",
        "Укажите DOMAIN, номер станции и ее каналы от 1 до {most}: «DOMAIN,87,21,22,23».",
    ),
)
_TWICE = Refusal(
    Text("Station {name} is also on line {first}.", "Станция {name} уже есть в строке {first}."),
    Text("Give all its channels on one line.", "Укажите все ее каналы в одной строке."),
)
_BAD_EXCLUSION = Refusal(
    _UNREAD,
    Text(
        "Write the kind, two channels that agree with it, the station, and those that it excludes: "
        "“CO,21,21,87,90,91” or “ADJ+1,21,22,87,90”.",
        "Укажите вид, два соответствующих ему канала, станцию и станции, которые она исключает: "
        "«CO,21,21,87,90,91» или «ADJ+1,21,22,87,90».",
    ),
)
_STRANGERS = Refusal(
    Text(
        "No exclusion is between two stations of {domains}.",
        "Ни один запрет не относится к паре станций из {domains}.",
    ),
    Text("Check that the two files belong together.", "Проверьте, что оба файла из одного набора."),
)


@dataclass(frozen=True, slots=True)
class ConflictList:
    """A problem, with the names of its rows and columns."""

    problem: Problem
    ids: tuple[str, ...]
    channels: tuple[int, ...]
    strangers: tuple[str, ...] = ()
    """Stations that the exclusions name and the lists of channels do not. They are not planned."""


@dataclass(frozen=True, slots=True)
class Lines:
    """A text file, which may have been gzipped."""

    name: str
    text: str

    @classmethod
    def of(cls, file: RawFile) -> "Lines":
        return cls(file.name, decode_text(gunzipped(file.data, file.name), file.name))

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        """The number and the words of each line but blanks and comments. An empty cell is an empty word."""
        for number, line in enumerate(self.text.split("\n"), 1):
            line = line.strip(",; \t\xa0")
            if line and not _COMMENT.match(line):
                yield number, _words(line)

    @property
    def kind(self) -> str:
        """By its first line: `domains` or `exclusions` of the FCC, or else `dimacs`."""
        first = next((words[0].upper() for _, words in self), "")
        return "domains" if first == "DOMAIN" else "exclusions" if _EXCLUSION.fullmatch(first) else "dimacs"

    def refusing(self, errors: list[InputError], error: InputError, line: int) -> None:
        """Note an error, and give up on a file that is full of them."""
        errors.append(error.at(self.name, line))
        if len(errors) >= _MOST_ERRORS:
            refuse_all(errors)


def _words(line: str) -> list[str]:
    """A table's row is cut at its own separator alone, so that “1 328” is not taken for two stations."""
    if first := _FIRST_CELL.match(line):
        cells = (cell[1] or cell[2] for cell in re.finditer(_CELL.format(first[1]), line + first[1]))
        return [cell.strip() for cell in cells]
    return line.replace('"', "").split() or [line]


def _numbers(words: list[str]) -> list[int] | None:
    if all(word.isascii() and word.isdigit() and len(word) < 12 for word in words):
        return [int(word) for word in words]
    return None


def _quoted(words: list[str]) -> str:
    text = " ".join(words)
    return text if len(text) <= 60 else f"{text[:60]}…"


def read_dimacs(lines: Lines) -> ConflictList:
    """A graph whose edges are co-channel conflicts, with channels from 1 and enough of them for all."""
    errors: list[InputError] = []
    header: tuple[int, int, int] | None = None
    ends: list[int] = []
    for number, words in lines:
        key = words[0].lower()
        if key == "e" and len(words) == 3 and (edge := _numbers(words[1:])):
            if header is None:
                raise _NO_HEADER().at(lines.name, number)
            if min(edge) < 1 or max(edge) > header[1]:
                vertex = max(edge) if min(edge) else 0
                lines.refusing(errors, _NO_VERTEX(vertex=vertex, count=header[1]), number)
            elif edge[0] == edge[1]:
                lines.refusing(errors, _ITSELF(name=edge[0]), number)
            ends += edge
        elif key == "p" and len(words) == 4 and words[1].lower() != "cnf" and (sizes := _numbers(words[2:])):
            if header is not None:
                raise _SECOND_HEADER().at(lines.name, number)
            _check_size(sizes[0], lines.name, number)
            header = number, sizes[0], sizes[1]
        elif header is None:
            raise _BAD_DIMACS(text=_quoted(words)).at(lines.name, number)
        else:
            lines.refusing(errors, _BAD_DIMACS(text=_quoted(words)), number)
    refuse_all(errors)
    if header is None:
        raise _NO_HEADER().at(lines.name)
    number, size, declared = header
    edges = np.sort(np.array(ends, dtype=np.int64).reshape(-1, 2) - 1, axis=1)
    pairs = np.column_stack(np.divmod(np.unique(edges @ (size, 1)), size))
    # Published graphs list an edge once or in both directions, and count it either way.
    if declared not in (len(edges), len(pairs)):
        raise _EDGE_COUNT(declared=declared, found=len(edges)).at(lines.name, number)
    degrees = np.sort(np.bincount(pairs.ravel(), minlength=size))[::-1]
    width = int(np.minimum(degrees + 1, np.arange(1, size + 1)).max())  # Welsh and Powell's bound
    problem = Problem(np.ones((size, width), dtype=np.bool_), [Conflicts(pairs)])
    return ConflictList(problem, tuple(str(one + 1) for one in range(size)), tuple(range(1, width + 1)))


def _check_size(count: int, name: str, line: int | None = None) -> None:
    if not 1 <= count <= MOST_REQUIREMENTS:
        raise _SIZE(count=count, most=MOST_REQUIREMENTS).at(name, line)


def read_fcc(exclusions: Lines, domains: Lines) -> ConflictList:
    """A row `kind,c1,c2,s,t…` of the exclusions forbids each `t` on `c2` while `s` is on `c1`."""
    lists = _read_domains(domains)
    channels = sorted({channel for one in lists.values() for channel in one})
    row_of = {name: row for row, name in enumerate(lists)}
    column_of = {channel: column for column, channel in enumerate(channels)}
    allowed = np.zeros((len(lists), len(channels)), dtype=np.bool_)
    for row, own in enumerate(lists.values()):
        allowed[row, [column_of[channel] for channel in own]] = True
    errors: list[InputError] = []
    strangers: dict[str, None] = {}
    groups: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    for number, words in exclusions:
        kind, pair = _EXCLUSION.fullmatch(words[0].upper()), _numbers(words[1:3])
        unknown = [name for name in words[3:] if name not in row_of]
        readable = len(words) > 3 and _numbers(unknown) is not None
        if not (kind and pair and readable) or pair[1] - pair[0] != int(kind[1] or 0):
            exclusions.refusing(errors, _BAD_EXCLUSION(text=_quoted(words)), number)
        elif words[3] in words[4:]:
            exclusions.refusing(errors, _ITSELF(name=words[3]), number)
        else:
            strangers |= dict.fromkeys(unknown)
            if (station := row_of.get(words[3])) is not None:
                peers = (row_of[name] for name in words[4:] if name in row_of)
                groups[pair[0], pair[1]] += [end for peer in peers for end in (station, peer)]
    refuse_all(errors)
    if strangers and len(lists) > 1 and not any(groups.values()):
        raise _STRANGERS(domains=domains.name).at(exclusions.name)
    conflicts = [
        Conflicts(
            np.array(ends, dtype=np.int64).reshape(-1, 2), np.array([[column_of[own], column_of[other]]])
        )
        for (own, other), ends in sorted(groups.items())
        if own in column_of and other in column_of
    ]
    return ConflictList(Problem(allowed, conflicts), tuple(lists), tuple(channels), tuple(strangers))


def _read_domains(lines: Lines) -> dict[str, list[int]]:
    errors: list[InputError] = []
    lists: dict[str, list[int]] = {}
    first_lines: dict[str, int] = {}
    for number, words in lines:
        named = words[0].upper() == "DOMAIN" and _numbers(words[1:2])
        channels = _numbers(words[2:]) if named else None
        if channels is None or not all(1 <= channel <= MOST_CHANNELS for channel in channels):
            lines.refusing(errors, _BAD_DOMAIN(text=_quoted(words), most=MOST_CHANNELS), number)
        elif first_lines.setdefault(words[1], number) != number:
            lines.refusing(errors, _TWICE(name=words[1], first=first_lines[words[1]]), number)
        else:
            lists[words[1]] = channels
    refuse_all(errors)
    _check_size(len(lists), lines.name)
    return lists
