"""The table of formats, made from the registry. Running this module renews it in the docs."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from measure.readers import registry
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line

HEADINGS = (
    Text("Kind", "Вид"),
    Text("Format", "Формат"),
    Text("What it is", "Описание"),
    Text("Tried on real files", "Проверен на реальных файлах"),
)
_PAGE = Path("docs/formats.md")
_TABLE_STARTS = "| kind | format |"


@dataclass(frozen=True, slots=True)
class Formats:
    """The formats that can be read, and the add-ons that could not be loaded."""

    readers: tuple[registry.Reader, ...]
    failures: tuple[Text, ...]

    def lines(self) -> list[Line]:
        """The table of formats."""
        return [Grid(HEADINGS, format_rows(self.readers))]

    def as_json(self, lang: Lang = "en") -> list[dict[str, object]]:
        """One object for each format."""
        keys = ("kind", "format", "version", "real_files", "untried")
        return [
            {"title": reader.title[lang], **{key: getattr(reader, key) for key in keys}}
            for reader in self.readers
        ]

    def remarks(self) -> tuple[Text, ...]:
        """Why each broken add-on was left out."""
        return self.failures


def list_formats() -> Formats:
    """Our own readers and those of add-ons."""
    return Formats(tuple(registry.readers()), tuple(registry.add_ons().failures))


def format_rows(readers: Iterable[registry.Reader]) -> list[tuple[str, str, Text, Text]]:
    """A row under `HEADINGS` for each reader."""
    tried = {True: Text("yes", "да"), False: Text("no", "нет")}
    ordered = sorted(readers, key=lambda reader: registry.KINDS.index(reader.kind))
    return [(reader.kind, reader.format, reader.title, tried[reader.real_files]) for reader in ordered]


def markdown_table() -> str:
    """Our own readers; add-ons are not part of the manual."""
    readers = [reader for kind in registry.KINDS for reader in registry.built_in(kind)]
    lines = [
        f"{_TABLE_STARTS} what it is | tried on real files | layouts not tried on real files |",
        "|---" * 5 + "|",
    ]
    for reader, (kind, name, title, tried) in zip(readers, format_rows(readers), strict=True):
        untried = reader.untried if reader.real_files else "all"
        lines.append(f"| {kind} | `{name}` | {title} | {tried} | {untried} |")
    return "\n".join(lines) + "\n"


def renewed(page: str) -> str:
    """The page with its table of formats made afresh."""
    start = page.index(_TABLE_STARTS)
    return page[:start] + markdown_table() + page[page.index("\n\n", start) + 1 :]


if __name__ == "__main__":
    _PAGE.write_text(renewed(_PAGE.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
