"""Printing in the user's language. Answers go to standard output, messages to standard error."""

import json
import locale
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from measure.printable import printable
from measure.spelling import Spelling
from measure.text import Lang, Text
from pipelines.answers.answer import Answer, Grid, Line
from pipelines.answers.progress import Step, watching

LANG_VARIABLE = "T2SURVEY_LANG"
COMMAND_LINE = Spelling(
    option=lambda name: f"--{name.replace('_', '-')}",
    command=lambda name: f"`t2survey {name.replace('_', '-')}`",
)
_chosen: list[Lang] = []


def choose_language(lang: Lang | None) -> None:
    """Fix the language of this run; None leaves it to the environment."""
    _chosen[:] = [lang] if lang else []


def language() -> Lang:
    """`--lang` before the command, else `T2SURVEY_LANG`, else the system's language."""
    if _chosen:
        return _chosen[0]
    variables = (os.environ.get(name) for name in (LANG_VARIABLE, "LC_ALL", "LC_MESSAGES", "LANG"))
    name = next((value for value in variables if value), None) or locale.setlocale(locale.LC_CTYPE)
    return "ru" if name.lower().startswith("ru") else "en"


def worded(text: Text | str) -> str:
    """A message in this run's language, with nothing in it that a terminal would obey."""
    return printable(text if isinstance(text, str) else text[language()])


def show(text: Text | str = "") -> None:
    """Print part of a command's answer."""
    print(worded(text))


def say(text: Text | str) -> None:
    """Print a message about the run."""
    print(worded(text), file=sys.stderr)


def show_json(value: object) -> None:
    """Print the one JSON value of `--json`. It is ASCII, so that any console passes it on whole."""
    print(json.dumps(value, indent=2, allow_nan=False))


def show_table(
    headings: Sequence[Text | str], rows: Iterable[Sequence[Text | str]], indent: str = ""
) -> None:
    """Print aligned columns of plain text."""
    cells = [[worded(cell).replace("\n", " ") for cell in row] for row in (headings, *rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        print(indent + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def show_lines(lines: Iterable[Line]) -> None:
    """Print an answer's lines."""
    for line in lines:
        if isinstance(line, Grid):
            show_table(line.headings, line.rows, line.indent)
        else:
            show(line)


def show_answer(answer: Answer, as_json: bool, lines: Iterable[Line] | None = None) -> None:
    """Print a job's result as JSON or in words (`lines`, if not its usual ones), and then its remarks."""
    if as_json:
        show_json(answer.as_json(language()))
    else:
        show_lines(answer.lines() if lines is None else lines)
    for remark in answer.remarks():
        say(remark)


@contextmanager
def showing_progress() -> Iterator[None]:
    """Draws the steps of the job that runs in the block, while standard error is a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:

        def draw(step: Step) -> None:
            name = worded(step.name)
            for task in bar.tasks:
                if task.description != name:
                    bar.remove_task(task.id)
            current = bar.task_ids[0] if bar.task_ids else bar.add_task(name, total=None)
            bar.update(current, completed=step.done, total=step.total)

        with watching(draw):
            yield
