"""The table of settlements that are left out or in doubt."""

from collections.abc import Iterator

import pandas as pd

from measure.text import Text
from pipelines.answers.wording import beside, span
from pipelines.evidence.documents.parts import centred
from pipelines.render.document.content import Content, Number
from pipelines.render.document.model import Block, Cell, Heading, Paragraph, Table

_LEFT_OUT = Text("Settlements left out or in doubt", "Неохваченные и спорные населенные пункты")
_NONE_LEFT_OUT = Text("Every settlement is surely served whole.", "Все населенные пункты охвачены полностью.")
_SETTLEMENT, _NUMBER = Text("Settlement", "Населенный пункт"), Text("No.", "№")
_PEOPLE = Text("In all ({unit})", "Всего ({unit})")
_MORE = Text(
    "{more} more are not listed here.",
    "Еще {more} здесь не приведены.",
)
_SHARES = (
    Text("Not served", "Не охвачено"),
    Text("Served, %", "Охват, %"),
    Text("Interval, %", "Интервал, %"),
)
_WITHIN = Text(
    "Of a settlement that the territory's edge crosses, only the part inside is counted here.",
    "Если пункт пересечен границей территории, здесь учтена только его часть внутри нее.",
)
_MOST_LISTED = 500


def left_out_blocks(left_out: pd.DataFrame, unit: Text) -> Iterator[Block]:
    """The rows of `counting.left_out`, under a heading."""
    yield Heading(_LEFT_OUT, 2)
    if left_out.empty:
        yield Paragraph(_NONE_LEFT_OUT)
        return
    rows: list[list[Content | Cell]] = [
        [
            Number(number, 0),
            f"{row['name']} ({row['region']})" if row["region"] else row["name"],
            Number(row["count"], 0),
            Number(row["unserved"], 0),
            *centred(
                beside(100 * row["share"]), span(100 * row["share_low"], 100 * row["share_high"], 1, 100)
            ),
        ]
        for number, row in enumerate(left_out.head(_MOST_LISTED).to_dict("records"), 1)
    ]
    yield Table.of((_NUMBER, _SETTLEMENT, _PEOPLE(unit=unit), *_SHARES), rows, _SETTLEMENT)
    yield Paragraph(_WITHIN, small=True)
    if len(left_out) > _MOST_LISTED:
        yield Paragraph(_MORE(more=len(left_out) - _MOST_LISTED), small=True)
