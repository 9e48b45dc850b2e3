"""An organisation's template, with what a Russian Word leaves in one."""

import io
import zipfile

import docx
from docx.shared import Mm, Pt
from PIL import Image

MARK = ("{", "{прото", "кол}}")


def split(paragraph, *pieces):
    """Word starts a new run wherever the language, the spelling check or the editing session changes."""
    for piece in pieces:
        paragraph.add_run(piece)
    return paragraph


def template(mark=MARK):
    """Upright A4, with a title page, a logo, and its own text before and after the mark."""
    file = docx.Document()
    normal = file.styles["Normal"]
    normal.font.name, normal.font.size, normal.paragraph_format.first_line_indent = "Arial", Pt(12), Mm(12.5)
    for element in file.styles.element.xpath("//*[@w:val='Normal'] | w:style[@w:styleId='Normal']"):
        for key in element.attrib:
            if element.get(key) == "Normal" and not element.tag.endswith("}name"):
                element.set(key, "a")
    section = file.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin, section.right_margin = Mm(25), Mm(10)
    section.different_first_page_header_footer = True
    logo = io.BytesIO()
    Image.new("RGB", (120, 40), "navy").save(logo, "PNG")
    section.first_page_header.paragraphs[0].add_run().add_picture(logo, Mm(30))
    section.first_page_header.add_paragraph("Измерительная лаборатория")
    split(section.header.paragraphs[0], "К протоколу {", "{ Ном", "ер }", "} от {{date}}.")
    section.footer.paragraphs[0].text = "Форма ИЛ-7"
    split(file.add_table(1, 2).cell(0, 1).paragraphs[0], "Заказчик: {{вла", "делец}}")
    split(file.add_paragraph(), *mark)
    file.add_paragraph("Перепечатка без разрешения лаборатории запрещена.")
    return file


def save(file, path):
    """As a document, or under the content type that Word gives a .dotx."""
    buffer = io.BytesIO()
    file.save(buffer)
    with zipfile.ZipFile(buffer) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if path.suffix == ".dotx" and name == "[Content_Types].xml":
                content = content.replace(b"document.main+xml", b"template.main+xml")
            target.writestr(name, content)
    return path
