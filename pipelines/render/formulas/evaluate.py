"""What each formula comes to, so that a viewer that does not recalculate still shows it.

Only these functions may be used. Excel 2010 and LibreOffice both have them.
"""

import ast
import math
import operator
import re
import statistics
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from pipelines.render.formulas.model import Sheet, Value

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.Eq: operator.eq,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_OF_NUMBERS: dict[str, Callable[[list[float]], Any]] = {
    "COUNT": len,
    "ISNUMBER": bool,
    "SUM": sum,
    "MEDIAN": statistics.median,
    "MAX": lambda numbers: max(numbers, default=0),
    "MIN": lambda numbers: min(numbers, default=0),
    "AND": all,
    "OR": any,
    "ABS": lambda numbers: abs(numbers[0]),
    "LOG10": lambda numbers: math.log10(numbers[0]),
    "ROUND": lambda numbers: round(numbers[0], int(numbers[1])) + 0.0,
}
"""These pass over text and empty cells."""


@cache
def _parsed(formula: str) -> ast.expr:
    return ast.parse(re.sub("(?<![<>])=", "==", formula).replace("^", "**"), mode="eval").body


class Evaluator:
    """Works out each cell once, when it is first asked for."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._lines = {sheet.key: sheet.lines for sheet in sheets}
        self._formulas = {(sheet.key, one.key): one.formula for sheet in sheets for one in sheet.columns}
        self._known: dict[tuple[str, str, int], Value] = {}

    def value(self, sheet: str, key: str, row: int) -> Value:
        """What a cell holds or comes to."""
        if (formula := self._formulas[sheet, key]) is None:
            return self._lines[sheet][row].given.get(key)
        if (sheet, key, row) not in self._known:
            self._known[sheet, key, row] = self._of(_parsed(formula), sheet, row)
        return self._known[sheet, key, row]

    def _of(self, node: ast.expr, sheet: str, row: int) -> Any:
        match node:
            case ast.Constant(value):
                return value
            case ast.Name(key):
                return self.value(sheet, key, row)
            case ast.Attribute(ast.Name(other), key):
                cells = [self.value(other, key, at) for at in self._lines[sheet][row].links[other]]
                return cells[0] if len(cells) == 1 else cells
            case ast.UnaryOp(ast.USub(), operand):
                return -self._of(operand, sheet, row)
            case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
                sides = (self._of(side, sheet, row) for side in (left, right))
                return _OPERATORS[type(sign)](*(0 if side is None else side for side in sides))
            case ast.Call(ast.Name("IF"), [test, then, otherwise]):
                return self._of(then if self._of(test, sheet, row) else otherwise, sheet, row)
            case ast.Call(ast.Name(name), arguments):
                given = (self._of(one, sheet, row) for one in arguments)
                return _called(name, [one if isinstance(one, list) else [one] for one in given])
        raise ValueError(f"{ast.unparse(node)} is not a formula that can be worked out")


def _called(name: str, arguments: list[list[Any]]) -> Any:
    if name == "INDEX":
        return arguments[0][int(arguments[1][0]) - 1]
    if name == "COUNTIF":
        return arguments[0].count(arguments[1][0])
    return _OF_NUMBERS[name]([one for cells in arguments for one in cells if isinstance(one, int | float)])
