"""A table that runs over several pages of a PDF."""

from pipelines.render.document.formats import render
from pipelines.render.document.model import Cell, Document, Table
from tests.support.documents import pdf_pages


def test_each_page_names_the_radials_of_its_rows_once(tmp_path):
    rows = [
        [*[Cell(radial, 60)] * (row == 0), *[Cell("zone", 3)] * (row % 3 == 0), f"of-{radial.lower()}"]
        for radial in ("North", "East")
        for row in range(60)
    ]
    path = tmp_path / "table.pdf"
    path.write_bytes(render(Document("Title", "en", [Table.of(["Radial", "Zone", "Place"], rows)]), "pdf"))
    pages = pdf_pages(path)
    assert len(pages) > 2
    for radial in ("North", "East"):
        assert [page.count(radial) for page in pages] == [f"of-{radial.lower()}" in page for page in pages]
