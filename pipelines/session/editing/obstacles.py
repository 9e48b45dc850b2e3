"""Why an edit of a journal is not made in place."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from measure.text import Text

ObstacleKind: TypeAlias = Literal[
    "format", "protected", "merged", "filled_down", "layout", "formula", "misread", "captures", "no_place"
]


@dataclass(frozen=True, slots=True)
class Obstacle:
    """The answer to an edit that would harm the file. Nothing has been changed."""

    kind: ObstacleKind
    message: Text

    @property
    def convertible(self) -> bool:
        """Whether a copy of the journal in our layout would take the edit."""
        return self.kind not in ("misread", "captures", "no_place")


def _own(kind: ObstacleKind, english: str, russian: str) -> Obstacle:
    return Obstacle(
        kind,
        Text(
            f"{english} Make the change in the program that made the file, or work on a copy in the "
            "standard layout.",
            f"{russian} Внесите правку в программе, в которой создан файл, или работайте с копией "
            "в стандартном виде.",
        ),
    )


FORMAT = _own(
    "format",
    "A file saved in this way can be read, but not changed without loss.",
    "Файл, сохраненный в таком виде, можно прочитать, но нельзя изменить без потерь.",
)
PROTECTED = _own(
    "protected",
    "The sheet is protected, or the workbook is signed.",
    "Лист защищен или книга подписана.",
)
MERGED = _own(
    "merged",
    "The change touches merged cells, which stand for other rows or columns too.",
    "Правка затрагивает объединенные ячейки, которые относятся и к другим строкам или столбцам.",
)
FILLED_DOWN = _own(
    "filled_down",
    "Blank cells or ditto marks repeat the row above, so other rows would change too.",
    "Пустые ячейки или знаки повтора повторяют строку выше, поэтому изменились бы и другие строки.",
)
SIDE_BY_SIDE = _own(
    "layout",
    "One line of this table holds several signals, and the change would touch them all.",
    "В одной строке этой таблицы записано несколько сигналов, и правка затронула бы их все.",
)
NO_ROOM_FOR_COLUMN = _own(
    "layout",
    "The table lacks this column, and its form has no room for another.",
    "В таблице нет этого столбца, а ее форма не позволяет добавить еще один.",
)
NO_ROOM_FOR_ROW = _own(
    "layout",
    "Totals, signatures or another table follow the last row, so no row can be added.",
    "После последней строки идут итоги, подписи или другая таблица, поэтому добавить строку нельзя.",
)
IS_FORMULA = _own(
    "formula",
    "The cell holds a formula, which would be lost.",
    "В ячейке формула, и она была бы потеряна.",
)
FEEDS_FORMULA = _own(
    "formula",
    "A formula in the journal may depend on this cell, and its stored result would be out of date.",
    "От этой ячейки может зависеть формула в журнале, и ее сохраненный результат устарел бы.",
)
MISREAD = Obstacle(
    "misread",
    Text(
        "With this text the table would be read differently: a row would pass for headings or a remark, or "
        "other cells would change. Write it in another way.",
        "С таким текстом таблица читалась бы иначе: строка была бы принята за заголовки или замечание либо "
        "изменились бы другие ячейки. Запишите его по-другому.",
    ),
)
NO_PLACE = Obstacle(
    "no_place",
    Text(
        "No column is read as the place, so this may be an instrument's log, which is never changed. "
        "If it is the journal, say which heading holds the place.",
        "Ни один столбец не прочитан как место приема, поэтому файл может быть записью прибора, а они не "
        "изменяются. Если это журнал, укажите, под каким заголовком записано место.",
    ),
)
CAPTURES = Obstacle(
    "captures",
    Text(
        "Only a capture adds rows to this file. Add the row to the journal.",
        "В этот файл строки добавляются только при измерении. Добавьте строку в журнал.",
    ),
)
