"""Printing in the user's language. Answers go to standard output, messages to standard error."""

import json
import locale
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from measure.findings import SESSION, Finding
from measure.text import Lang, Text, clause_text

LANG_VARIABLE = "T2SURVEY_LANG"
SEVERITY_NAMES = {
    "error": Text("error", "ошибка"),
    "warning": Text("warning", "предупреждение"),
    "note": Text("note", "примечание"),
}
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
    """A message in this run's language."""
    return text if isinstance(text, str) else text[language()]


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
    cells = [[worded(cell) for cell in row] for row in (headings, *rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        print(indent + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def finding_line(finding: Finding) -> str:
    """A finding on one line: severity, subject, clause, message and what to do."""
    clause = f" [{worded(clause_text(finding.clause))}]" if finding.clause else ""
    subject = "" if finding.where == SESSION else f": {worded(finding.where.subject())}"
    head = f"{worded(SEVERITY_NAMES[finding.severity])}{subject}{clause}"
    return f"{head}: {worded(finding.message)} {worded(finding.action)}"


def say_findings(findings: Iterable[Finding]) -> None:
    """Print findings as messages."""
    for finding in findings:
        say(finding_line(finding))


@contextmanager
def progress_bar(label: Text) -> Iterator[Callable[[int, int], None]]:
    """Gives a `progress(done, total)` callback that draws a bar while standard error is a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(worded(label), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
