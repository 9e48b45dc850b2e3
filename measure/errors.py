"""The one error that users see: where the input is wrong, why, and how to mend it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import PurePath

from measure import spelling
from measure.printable import legible_name
from measure.text import Lang, Text

_PARAMETER_KEY = re.compile(r"(?:^|(?<=, ))--([a-z][a-z0-9-]*)")
_LINE = Text("line {line}", "строка {line}")
_MOST_TOLD = 40
_MORE = Text("And {count} more.", "И еще {count}.")


class InputError(ValueError):
    """Input that cannot be used.

    `key` is a key of the file, or a job's parameter. A parameter's key is `--some-name` for every caller,
    and `worded` gives it in the front end's own spelling.
    """

    def __init__(
        self,
        cause: Text,
        mend: Text,
        file: str | PurePath | None = None,
        line: int | None = None,
        key: str | None = None,
    ) -> None:
        super().__init__(cause, mend, file, line, key)
        self.cause = cause
        self.mend = mend
        self.file = None if file is None else str(file)
        self.line = line
        self.key = key
        self._parts: tuple[InputError, ...] = ()

    def at(
        self, file: str | PurePath | None = None, line: int | None = None, key: str | None = None
    ) -> "InputError":
        """The same error, with the parts of its location that it did not know yet."""
        return InputError(self.cause, self.mend, self.file or file, self.line or line, self.key or key)

    def worded(self, lang: Lang) -> str:
        """`file, line 3, key: Cause. Mend.`"""
        line = None if self.line is None else _LINE(line=self.line)[lang]
        key = _PARAMETER_KEY.sub(
            lambda named: spelling.option(named[1].replace("-", "_"), lang), self.key or ""
        )
        where = ", ".join(part for part in (self.file, line, key) if part)
        return legible_name(f"{where + ': ' if where else ''}{self.cause[lang]} {self.mend[lang]}")

    def __str__(self) -> str:
        return self.worded("en")


@dataclass(frozen=True, slots=True)
class Refusal:
    """One kind of `InputError`, declared once: `raise NO_AREA(name=name).at(key="--area")`."""

    cause: Text
    mend: Text

    def __call__(self, /, **values: object) -> InputError:
        return InputError(self.cause(**values), self.mend(**values))


def refuse_all(errors: Iterable[InputError]) -> None:
    """Raise all of a file's located problems, if it has any, as one error.

    The first gives the error its place and its cause. The others follow its mend, each on a line of its own.
    """
    distinct = list({str(error): error for error in errors}.values())
    if not distinct:
        return
    first, *others = distinct[:_MOST_TOLD]
    lines = [first.mend, *(Text(other.worded("en"), other.worded("ru")) for other in others)]
    lines += [_MORE(count=len(distinct) - _MOST_TOLD)] if len(distinct) > _MOST_TOLD else []
    whole = InputError(first.cause, Text.joined(lines, "\n"), first.file, first.line, first.key)
    whole._parts = tuple(part for error in distinct for part in each_error(error))
    raise whole from None


def each_error(error: InputError) -> tuple[InputError, ...]:
    """The problems that `refuse_all` made into one, each with its own place; or else the error itself."""
    return error._parts or (error,)
