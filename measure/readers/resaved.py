"""A semicolon export that a spreadsheet opened as if commas divided it, and saved again.

Each line was cut at its decimal commas and padded to the widest. Power Query adds `Column1,Column2…` above.
"""

import csv
import re

from measure.errors import Refusal
from measure.text import Text

_SAMPLE_LETTERS = 16_384
_INVENTED = re.compile(r"(?:(?:Column|Столбец|Spalte|Colonne) ?\d+,?)+")
_PADDED = re.compile(r'^(?:[^,;"\n]*;[^,"\n]*|"[^"\n]*;[^"\n]*")(?:,(?:"")?)+$', re.MULTILINE)
_PADDED_ENDS = (",\n", ",\r", ',""\n', ',""\r')
_LAST_FRACTION = re.compile(r";\s*[+-]?\d+,(\d+)$")
_SEMICOLON_SHARE = 0.6

_ZEROS_LOST = Refusal(
    Text(
        "A spreadsheet cut this file's numbers at their decimal commas and saved it again. It may have "
        "dropped zeros after the comma, so that “{value}” can no longer be trusted.",
        "Редактор таблиц разрезал числа этого файла по десятичным запятым и сохранил его заново. Нули после "
        "запятой могли пропасть, поэтому значению «{value}» доверять нельзя.",
    ),
    Text("Use the file as the instrument wrote it.", "Возьмите файл в том виде, в каком его записал прибор."),
)


def is_resaved(text: str) -> bool:
    """Whether semicolons divide the lines, under an invented heading or with commas to pad them."""
    start = text[:_SAMPLE_LETTERS]
    if ";" not in start or not (
        _INVENTED.match(start.lstrip('"')) or any(end in start for end in _PADDED_ENDS)
    ):
        return False
    lines = [line for line in start.splitlines() if line.strip(', "')]
    heading = [cell for cell in _cells(lines[0]) if cell]
    if _INVENTED.fullmatch(",".join(heading)):
        del lines[0]
    elif (
        (len(heading) > 1 and ";" not in lines[0])
        or not _PADDED.search("\n".join(lines))
        or len({len(_cells(line)) for line in lines[:-1]}) > 1
    ):
        return False
    return sum(";" in line for line in lines) >= _SEMICOLON_SHARE * len(lines)


def _cells(line: str) -> list[str]:
    return (
        next(csv.reader([line[:_SAMPLE_LETTERS]]), []) if '"' in line[:_SAMPLE_LETTERS] else line.split(",")
    )


def restored(text: str) -> str:
    """The export as it was, line for line: the invented heading is left as an empty line."""
    lines = [
        (",".join(_cells(line)) if len(line) < _SAMPLE_LETTERS else line).rstrip(",")
        for line in text.split("\n")
    ]
    return "\n".join(["" if _INVENTED.fullmatch(lines[0]) else lines[0], *lines[1:]])


def check_fractions(text: str, name: str) -> None:
    """Refuse a restored text whose last decimals may have lost their zeros: as a cell, `05` becomes `5`."""
    found = [
        (at, match) for at, line in enumerate(text.split("\n"), 1) if (match := _LAST_FRACTION.search(line))
    ]
    if any(len(match[1]) > 1 and match[1][0] == "0" for _, match in found):
        return
    widest = max((len(match[1]) for _, match in found), default=0)
    for line, match in found:
        if len(match[1]) < widest and int(match[1]):
            raise _ZEROS_LOST(value=match[0].lstrip("; ")).at(name, line)
