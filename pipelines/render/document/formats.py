"""Rendering a document in any format, and writing it to an output folder."""

from collections.abc import Iterable
from pathlib import Path

from pipelines.files.outputs import OutputFolder
from pipelines.render.document.model import Document, Picture

DOCUMENT_FORMATS = ("docx", "pdf", "xlsx", "html")


def render(document: Document, suffix: str) -> bytes:
    """The document as a file of one of `DOCUMENT_FORMATS`. Only that format's library is loaded."""
    if suffix == "docx":
        from pipelines.render.document.word import docx_bytes

        return docx_bytes(document)
    if suffix == "pdf":
        from pipelines.render.document.pdf import pdf_bytes

        return pdf_bytes(document)
    if suffix == "xlsx":
        from pipelines.render.document.excel import xlsx_bytes

        return xlsx_bytes(document)
    if suffix == "html":
        from pipelines.render.document.html import html_bytes

        return html_bytes(document)
    raise ValueError(f"{suffix!r} is not one of {DOCUMENT_FORMATS}")


def write_document(
    folder: OutputFolder, stem: str, document: Document, formats: Iterable[str] = DOCUMENT_FORMATS
) -> list[Path]:
    """Write `stem.docx`, `stem.pdf` and so on, and give the paths written.

    What its pictures lack goes to the folder's notices.
    """
    for block in document.blocks:
        if isinstance(block, Picture) and block.notice and block.notice not in folder.notices:
            folder.notices.append(block.notice)
    return [folder.write(f"{stem}.{suffix}", render(document, suffix)) for suffix in formats]
