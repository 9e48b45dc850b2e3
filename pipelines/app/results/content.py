"""The reports' own content on the page: runs of text, tables, findings and links to documents."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeAlias

from nicegui import ui

from measure.findings import SESSION, SEVERITY_NAMES, Finding
from measure.folding import folded
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.results import words
from pipelines.app.widgets.parts import Tone, Words, file_link, notice
from pipelines.render.document.content import Content, plain
from pipelines.reports.protocol.words import FINDING_HEADINGS
from pipelines.reports.web.tables import runs

Runs: TypeAlias = Sequence[Sequence[str]]
"""Pairs of an element's name and its text, as the web report has them."""

TONES: dict[str, Tone] = {"good": "good", "open": "open", "bad": "bad"}
_MOST_ROWS = 200
_MOST_SUBJECTS = 4
_SHORT_CELL = 22


def text_runs(parts: Runs, tag: str = "div") -> ui.element:
    """A stored map's runs come from a file, so only the known names become elements."""
    if all(kind == "span" for kind, _ in parts):
        return Words(tag, "".join(text for _, text in parts))
    with ui.element(tag) as whole:
        for kind, text in parts:
            Words(kind if kind in ("sub", "b") else "span", text)
    return whole


def paragraph(page: Page, content: Content, classes: str = "") -> None:
    """One paragraph."""
    text_runs(runs(content, page.lang)).classes(f"prose {classes}")


def heading(page: Page, title: Text) -> None:
    """The title of a part of a pane."""
    Words("h3", page(title))


def table(
    page: Page,
    headings: Sequence[Content],
    rows: Sequence[Sequence[Content]],
    dress: Callable[[int, ui.element], object] | None = None,
) -> None:
    """`dress` is given each row's index and element."""
    cells = [[plain(cell, page.lang) for cell in row] for row in rows[:_MOST_ROWS]]
    worded_table([runs(one, page.lang) for one in headings], cells, dress)
    if len(rows) > _MOST_ROWS:
        paragraph(page, words.MORE_ROWS(count=len(rows) - _MOST_ROWS), "caption")


def worded_table(
    headings: Sequence[Runs],
    rows: Iterable[Sequence[str]],
    dress: Callable[[int, ui.element], object] | None = None,
) -> None:
    """A table that is already in the page's language."""
    with ui.element("div").classes("table-box"), ui.element("table").classes("plain-table"):
        with ui.element("thead"), ui.element("tr"):
            for one in headings:
                text_runs(one, "th")
        with ui.element("tbody"):
            for index, row in enumerate(rows):
                with ui.element("tr") as line:
                    for cell in row:
                        Words("td", cell).classes("whole" if len(cell) <= _SHORT_CELL else "")
                if dress:
                    dress(index, line)


def warnings(page: Page, findings: Sequence[Finding], notices: Iterable[Text] = ()) -> None:
    """What qualifies the whole answer stays in view. Findings on its parts open as a table."""
    parts = []
    for fold in folded(findings):
        first = fold.first
        subject = fold.subject(most=_MOST_SUBJECTS, keyed=False)
        is_on_part = any(one.where.radial or one.where.place or one.where.square for one in fold.members)
        if first.severity == "note" or (is_on_part and first.severity != "error"):
            parts.append((SEVERITY_NAMES[first.severity], subject, fold.message, first.action))
            continue
        named: list[Text | str] = [subject, ": "] if any(one.where != SESSION for one in fold.members) else []
        told = plain((*named, fold.message, " ", first.action), page.lang)
        notice(page, told, "bad" if first.severity == "error" else "open")
    for text in notices:
        notice(page, plain(text, page.lang))
    if parts:
        is_grave = any(severity != SEVERITY_NAMES["note"] for severity, *_ in parts)
        with ui.element("details").classes("findings " + ("open" if is_grave else "plain")):
            Words("summary", page((words.WARNINGS if is_grave else words.NOTES)(count=len(parts))))
            table(page, [FINDING_HEADINGS[0], *FINDING_HEADINGS[2:]], parts)


def format_links(page: Page, files: Iterable[Path], title: Text | None = None) -> None:
    """One document's formats. A file that was written beside an edited one shows its number."""
    if listed := [path for path in files if path.resolve().is_relative_to(page.window.root)]:
        with ui.element("div").classes("formats"):
            if title:
                ui.label(page(title)).classes("caption")
            for path in sorted(listed, key=lambda one: one.suffix != ".pdf"):
                _, bracket, number = path.stem.partition(" (")
                link = file_link(page, path, f"{path.suffix[1:].upper()}{bracket}{number}")
                link.props["title"] = page(path.name)
