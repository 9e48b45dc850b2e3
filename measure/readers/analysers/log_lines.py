"""Logs with one record a line: a damaged line costs that line and a finding, never the whole log."""

from collections.abc import Iterator

from measure.errors import InputError, Refusal
from measure.findings import Check, Finding, Where, damaged_file
from measure.readers.analysers.sheet import is_blank, text_lines
from measure.readers.registry import RawFile
from measure.text import Text

MAX_DAMAGED_LINES = 100

TORN_LINE = Check(
    "error",
    "torn_line",
    "§7",
    Text(
        "The file breaks off in its last line, as after a power cut. That line is left out.",
        "Файл обрывается на последней строке, как при пропадании питания. Эта строка пропущена.",
    ),
    Text(
        "If the file was copied, copy it again; if the place now lacks sweeps, measure them.",
        "Если файл копировали, скопируйте его заново; если в месте не хватает спектров, домерьте их.",
    ),
)
_LEFT_OUT = Text("{cause} The line is left out.", "{cause} Строка пропущена.")
_NO_SWEEPS = Refusal(
    Text("The file holds no complete sweep.", "В файле нет ни одного полного спектра."),
    Text("Copy the file again, or measure again.", "Скопируйте файл заново или повторите измерение."),
)


def filled_lines(file: RawFile) -> Iterator[tuple[int, str, bool]]:
    """Each line that is not blank: its number, its text with its LF, and whether it is the last."""
    held = None
    for number, line in enumerate(text_lines(file), 1):
        if not is_blank(line):
            if held:
                yield *held, False
            held = number, line
    if held:
        yield *held, True


class Damage:
    """The lines of one log that were left out."""

    def __init__(self) -> None:
        self.errors: list[InputError] = []
        self.torn_line: int | None = None

    def add(self, error: InputError, line: int) -> None:
        """Note a bad line. Past `MAX_DAMAGED_LINES` the file is refused for the first of them."""
        self.errors.append(error.at(line=line))
        if len(self.errors) > MAX_DAMAGED_LINES:
            raise self.refusal()

    def refusal(self) -> InputError:
        """Why a log that gave no sweep is refused."""
        first = min(self.errors, key=lambda error: error.line or 0, default=None)
        return first or _NO_SWEEPS().at(line=self.torn_line)

    def findings(self) -> list[Finding]:
        left_out = (InputError(_LEFT_OUT(cause=e.cause), e.mend, line=e.line) for e in self.errors)
        torn = [TORN_LINE(Where(line=self.torn_line))] if self.torn_line else []
        return [*map(damaged_file, left_out), *torn]
