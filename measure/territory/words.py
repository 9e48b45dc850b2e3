"""The wording of `territory`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# overlaps.py
MORE = Text("{names} and {more} more", "{names} и еще {more}")
TWO_FIGURES = Text(
    "“{name}” is listed twice in one place, with {first:.0f} and {second:.0f}.",
    "«{name}» указан дважды в одном месте, с численностью {first:.0f} и {second:.0f}.",
)
KEEP_ONE = Text("Keep the right one.", "Оставьте верную запись.")
LISTED_TWICE = Check(
    "warning",
    "settlement_listed_twice",
    "",
    Text(
        "Listed more than once, and counted once: {names}.",
        "Указаны более одного раза, учтены однократно: {names}.",
    ),
    Text(
        "If these are different settlements, give them different names.",
        "Если это разные населенные пункты, дайте им разные названия.",
    ),
)
NESTED = Check(
    "warning",
    "settlement_inside_another",
    "",
    Text(
        "These outlines hold smaller settlements, whose people were taken out of their own figure: {names}.",
        "В этих контурах лежат меньшие населенные пункты; их жители вычтены из численности: {names}.",
    ),
    Text(
        "If a figure leaves them out already, cut them out of its outline.",
        "Если они в эту численность не входят, вырежьте их из контура.",
    ),
)
OVERLAPPING = Check(
    "warning",
    "settlements_overlap",
    "",
    Text(
        "These overlap another settlement's outline, and were counted as separate: {names}.",
        "Перекрываются с контуром другого населенного пункта и учтены отдельно: {names}.",
    ),
    Text("Check that no figure includes the other.", "Проверьте, не входит ли одна численность в другую."),
)

# raster.py
GIVE_GEOTIFF = Text(
    "Give a georeferenced GeoTIFF of people in each cell.",
    "Укажите GeoTIFF с привязкой, в ячейках которого записано число жителей.",
)
RASTER_NOT_PLACED = Refusal(
    Text("The raster has no coordinate system.", "У растра нет системы координат."), GIVE_GEOTIFF
)
RASTER_UNREADABLE = Refusal(
    Text("The raster cannot be read: {reason}", "Не удалось прочитать растр: {reason}"), GIVE_GEOTIFF
)
RASTER_NEGATIVE = Refusal(
    Text("The raster holds the negative number {value}.", "В растре есть отрицательное число {value}."),
    Text(
        "If it marks empty cells, set it as NoData.",
        "Если так отмечены пустые ячейки, задайте его как NoData.",
    ),
)
SEVERAL_BANDS = Refusal(
    Text("The raster has several bands.", "В растре несколько каналов."),
    Text(
        "Save the band of population as a file of its own.", "Сохраните канал с населением отдельным файлом."
    ),
)
