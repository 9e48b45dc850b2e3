"""The wording of `readers/gis`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# features.py
DAMAGED = Refusal(
    Text("The file cannot be read as {format}: {reason}.", "Файл не читается как {format}: {reason}."),
    Text(
        "Export it again from the program that made it.", "Выгрузите его заново из программы, где он создан."
    ),
)
SWAPPED = Refusal(
    Text(
        "Latitude and longitude are swapped: the shapes lie {distance:.0f} km from the station, "
        "and would lie around it the other way round.",
        "Широта и долгота перепутаны: контуры лежат в {distance:.0f} км от станции, "
        "а при обратном порядке оказались бы рядом с ней.",
    ),
    Text(
        "Swap them. GIS files give the longitude first.",
        "Поменяйте их местами. В файлах ГИС первой идет долгота.",
    ),
)
TOO_MANY = Refusal(
    Text("The file has more than {limit} vertices.", "В файле более {limit} вершин."),
    Text("Simplify the shapes, or cut out the area needed.", "Упростите контуры или вырежьте нужный район."),
)
NO_CRS = Refusal(
    Text(
        "The file states no coordinate system, and its coordinates are not degrees.",
        "В файле не указана система координат, а его координаты — не градусы.",
    ),
    Text(
        "Export it with its coordinate system; a Shapefile needs its .prj beside it.",
        "Выгрузите его вместе с системой координат; рядом с Shapefile должен лежать файл .prj.",
    ),
)
CRS_ASSUMED = Check(
    "warning",
    "crs_not_stated",
    "",
    Text(
        "No coordinate system is stated; WGS84 was taken. In СК-42 the shapes would be about 100 m off.",
        "Система координат не указана; принята WGS84. Если это СК-42, контуры смещены примерно на 100 м.",
    ),
    NO_CRS.mend,
)
PINS_LEFT_OUT = Check(
    "note",
    "pins_left_out",
    "",
    Text(
        "Points beside the outlines, such as a station's pin, were left out: {count}.",
        "Точки рядом с контурами, например метка станции, не учтены: {count}.",
    ),
    Text(
        "If a point stands for an area, draw its outline.",
        "Если точка обозначает территорию, нарисуйте ее контур.",
    ),
)

# kml.py
SALVAGED = Check(
    "warning",
    "kml_salvaged",
    "",
    Text(
        "The XML is broken, first on this line. The {count} placemarks found in it are whole, and were read.",
        "XML нарушен, начиная с этой строки. Найденные в нем метки ({count}) целы и прочитаны.",
    ),
    Text(
        "Check that none is missing, or export the file again.",
        "Проверьте, все ли метки на месте, или выгрузите файл заново.",
    ),
)
