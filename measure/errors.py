"""The one error that users see: where the input is wrong, why, and how to mend it."""

from pathlib import PurePath

from measure.text import Lang, Text

_LINE = Text("line {line}", "строка {line}")


class InputError(ValueError):
    """Input that cannot be used. The command line prints it and exits with status 2."""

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

    def at(
        self, file: str | PurePath | None = None, line: int | None = None, key: str | None = None
    ) -> "InputError":
        """The same error, with the parts of its location that it did not know yet."""
        return InputError(self.cause, self.mend, self.file or file, self.line or line, self.key or key)

    def worded(self, lang: Lang) -> str:
        """`file, line 3, key: Cause. Mend.`"""
        line = None if self.line is None else _LINE(line=self.line)[lang]
        where = ", ".join(part for part in (self.file, line, self.key) if part)
        return f"{where + ': ' if where else ''}{self.cause[lang]} {self.mend[lang]}"

    def __str__(self) -> str:
        return self.worded("en")
