"""A document as one HTML page with its pictures inside. It runs no script and asks for nothing."""

from base64 import b64encode
from collections.abc import Iterable
from html import escape

from pipelines.render.document import model
from pipelines.render.document.content import Bold, Content, Span, plain, spans
from pipelines.render.document.layout import Grid, Placed, lay_out

_LISTED = range(4, 9)
"""The numbers of columns that are too many for a phone's width, and few enough to list."""
_STYLE = """
body { margin: 0; background: #eceff3; color: #111;
  font: 15px/1.4 "Times New Roman", "Liberation Serif", serif }
main { max-width: 1120px; margin: 24px auto; padding: 36px 48px; background: #fff;
  box-shadow: 0 1px 6px #0003 }
h1 { font-size: 1.3em; text-align: center } h2 { font-size: 1.12em } h3 { font-size: 1em }
p { margin: .4em 0 } p, td, th, h1, h2, h3, figcaption { white-space: pre-line; overflow-wrap: break-word }
table { width: 100%; margin: .6em 0; border-collapse: collapse; table-layout: fixed; font-size: .85em }
th, td { padding: 2px 4px; border: 1px solid #444 } th { font-weight: normal }
th, .shaded { background: #f0f0f0 }
.turned { display: inline-block; height: 12em; writing-mode: vertical-rl; transform: rotate(180deg) }
.center, figure { text-align: center } .right { text-align: right } .indent { margin-left: 1.5em }
.small, figcaption { font-size: .85em } figure { margin: .8em 0; break-inside: avoid } img { max-width: 100% }
.gallery { display: grid; gap: 0 8px } .stamp { margin-left: 10px; padding: 3px 10px; border: 2px solid }
header { display: flex; gap: 24px; align-items: center; justify-content: center; border-bottom: 1px solid }
hr { margin: 2em 0; border: 0; border-top: 1px solid #ccc }
@media screen and (max-width: 1000px) { main { margin: 0; padding: 12px } header { flex-wrap: wrap }
  .gallery { display: block } .stamp { display: inline-block } .wide { overflow-x: auto }
  table { table-layout: auto } col { width: auto !important } }
@media screen and (max-width: 600px) { .listed :is(table, tbody, tr, td) { display: block }
  .listed :is(thead, colgroup) { display: none } .listed tr { margin-top: 8px; border: 1px solid #444 }
  .listed tr.more { margin-top: 0; border-top: 0 } .listed td { border: 0; text-align: left }
  .listed td[data-head] { display: grid; grid-template-columns: 40% minmax(0, 1fr); gap: 8px }
  .listed td[data-head]::before { content: attr(data-head); color: #555 }
  .listed tr:not(.more) td:first-child { font-weight: bold } }
@media print { body { background: none } main { margin: 0; padding: 0; box-shadow: none }
  hr { margin: 0; border: 0; break-after: page } }
"""


def png_uri(png: bytes) -> str:
    """A picture as a `data:` address."""
    return f"data:image/png;base64,{b64encode(png).decode('ascii')}"


def html_bytes(document: model.Document) -> bytes:
    """The document as a self-contained page."""
    stamps = "".join(f'<b class="stamp">{escape(stamp[document.lang])}</b>' for stamp in document.stamps)
    page = f"@page {{ size: A4 {'landscape' if document.landscape else 'portrait'} }}"
    return (
        f'<!DOCTYPE html>\n<html lang="{document.lang}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
        f"<title>{escape(plain(document.title, document.lang))}</title><style>{_STYLE}{page}</style></head>"
        f'<body><main><p class="right">{stamps}</p>{_letterhead(document)}'
        f"{blocks_html(document.printed_blocks, document)}</main></body></html>\n"
    ).encode()


def blocks_html(blocks: Iterable[model.Block], document: model.Document) -> str:
    """Blocks as a fragment of a page, in the language and page size of `document`."""
    return "\n".join(_block(block, document) for block in blocks)


def _runs(parts: Iterable[Span]) -> str:
    runs = []
    for span in parts:
        text = f"<sub>{escape(span.text)}</sub>" if span.subscript else escape(span.text)
        runs.append(f"<b>{text}</b>" if span.bold else text)
    return "".join(runs)


def _element(tag: str, content: Content, document: model.Document, classes: str = "") -> str:
    return f'<{tag} class="{classes}">{_runs(spans(content, document.lang))}</{tag}>'


def _letterhead(document: model.Document) -> str:
    letterhead = document.letterhead
    if letterhead is None:
        return ""
    lines = [
        _element("p", line if index else Bold(line), document) for index, line in enumerate(letterhead.lines)
    ]
    logo = _image(letterhead.png, letterhead.picture_size_mm(document.width_mm)[0]) if letterhead.png else ""
    return f'<header>{logo}<div class="center">{"".join(lines)}</div></header>'


def _image(png: bytes, width_mm: float, description: str = "") -> str:
    return f'<img src="{png_uri(png)}" style="width:{width_mm:.0f}mm" alt="{escape(description)}">'


def _figure(picture: model.Picture, document: model.Document) -> str:
    image = _image(picture.png, document.picture_size_mm(picture)[0], plain(picture.caption, document.lang))
    return f"<figure>{image}{_element('figcaption', picture.caption, document)}</figure>"


def _block(block: model.Block, document: model.Document) -> str:
    match block:
        case model.Heading(content, level):
            return _element(f"h{level + 1}", content, document)
        case model.Paragraph(content, align, small, indent):
            return _element("p", content, document, _classes(align, small=small, indent=indent))
        case model.Table():
            return _table(block, document)
        case model.Picture():
            return _figure(block, document)
        case model.Gallery(pictures, columns):
            figures = "".join(_figure(picture, document) for picture in pictures)
            return f'<div class="gallery" style="grid-template-columns:repeat({columns},1fr)">{figures}</div>'
        case model.Signatures(label):
            signature = ("_" * 28, " ", model.SIGNATURE, " — ")
            lines = [
                ("\n", title and f"{title} ", *signature, name or model.BLANK, " ", model.FULL_NAME)
                for title, name in block.signers
            ]
            return "".join(_element("p", line, document) for line in (label, *lines))
        case model.PageBreak():
            return "<hr>"


def _table(table: model.Table, document: model.Document) -> str:
    grid = lay_out(table, document.lang, document.width_mm)
    columns = "".join(
        f'<col style="width:{width_mm / document.width_mm:.2%}">' for width_mm in grid.widths_mm
    )
    headings = _headings(grid)
    rows = [
        f"""<tr{' class="more"' if row and row[0].column else ""}>"""
        f"{''.join(_cell(placed, headings) for placed in row)}</tr>"
        for row in grid.rows
    ]
    head, body = "".join(rows[: grid.head_rows]), "\n".join(rows[grid.head_rows :])
    return (
        f'<div class="{_classes("wide", listed=bool(headings))}"><table><colgroup>{columns}</colgroup>'
        f"<thead>{head}</thead><tbody>{body}</tbody></table></div>"
    )


def _headings(grid: Grid) -> list[str]:
    """Those of a table that a phone shows as a list, a cell to a line. Any other table scrolls sideways."""
    is_plain = grid.head_rows == 1 and len(grid.rows[0]) == len(grid.widths_mm)
    return [placed.text for placed in grid.rows[0]] if is_plain and len(grid.widths_mm) in _LISTED else []


def _cell(placed: Placed, headings: list[str]) -> str:
    cell, tag = placed.cell, "th" if placed.in_head else "td"
    inner = f'<span class="turned">{_runs(placed.spans)}</span>' if cell.turned else _runs(placed.spans)
    keys = f' rowspan="{cell.rows}"' * (cell.rows > 1) + f' colspan="{cell.columns}"' * (cell.columns > 1)
    if headings and not placed.in_head and cell.columns == 1:
        keys += f' data-head="{escape(headings[placed.column])}"'
        inner = f"<span>{inner}</span>" if len(placed.spans) > 1 else inner
    return f'<{tag} class="{_classes(placed.align, shaded=cell.shaded)}"{keys}>{inner}</{tag}>'


def _classes(first: str, **optional: bool) -> str:
    return " ".join([first, *(name for name, applies in optional.items() if applies)])
