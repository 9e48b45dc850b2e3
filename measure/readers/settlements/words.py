"""The wording of `readers/settlements`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# settlements.py
NO_POSITION = Refusal(
    Text("The settlement has no position.", "У населенного пункта нет координат."),
    Text("Fill in its latitude and longitude.", "Заполните широту и долготу."),
)
AS_CENSUS = Refusal(
    Text("The table gives no positions.", "В таблице нет координат."),
    Text(
        "Without `lat` and `lon`, give a layer as the settlements and this table as the census.",
        "Если столбцов `lat` и `lon` нет, укажите слой населенных пунктов, а эту таблицу — как данные "
        "переписи (census).",
    ),
)
NO_VERDICTS = Refusal(
    Text(
        "No coverage is given, and the table does not say what is covered.",
        "Зона покрытия не задана, а в таблице не указано, что охвачено.",
    ),
    Text(
        "Give a session or a coverage file; or add `covered`, `covered_percent`, `covered_km2` with "
        "`area_km2`, "
        "or `squares_covered` with `squares`.",
        "Укажите сессию или файл зоны либо добавьте столбцы `covered`, `covered_percent`, `covered_km2` с "
        "`area_km2` или `squares_covered` со `squares`.",
    ),
)
BAD_SHARE = Refusal(
    Text(
        "The covered part is not between none and the whole.",
        "Охваченная часть меньше нуля или больше целого.",
    ),
    Text("Check the figures.", "Проверьте числа."),
)
CENSUS_TWICE = Refusal(
    Text(
        "The name belongs to several settlements, so its number cannot be placed.",
        "Это название носят несколько населенных пунктов, и численность нельзя отнести к одному.",
    ),
    Text(
        "Give both files a `region` column, or make the names differ.",
        "Добавьте в оба файла столбец `region` или сделайте названия разными.",
    ),
)
NOBODY_INSIDE = Refusal(
    Text("No settlement lies in the territory.", "На территории нет ни одного населенного пункта."),
    Text("Check that both files describe the same land.", "Проверьте, к одной ли местности относятся файлы."),
)
NO_FIGURE = Check(
    "warning",
    "population_missing",
    "",
    Text(
        "The population is missing for {names}. The percentage leaves them out, and its range allows "
        "them any "
        "number.",
        "Не указана численность: {names}. В процент они не входят, а интервал допускает для них любое число.",
    ),
    Text("Fill in the numbers.", "Укажите численность."),
)
NO_SHARE = Check(
    "warning",
    "coverage_missing",
    "",
    Text(
        "The table does not say whether these are covered: {names}. The percentage counts them as not "
        "covered, and its range allows any share.",
        "В таблице не указано, охвачены ли: {names}. В проценте они учтены как неохваченные, а интервал "
        "допускает любую долю.",
    ),
    Text("Fill in the cells.", "Заполните ячейки."),
)
NOT_ON_MAP = Check(
    "warning",
    "census_unmatched",
    "",
    Text(
        "These rows match no settlement, and their people are not counted: {names}.",
        "Этим строкам не соответствует ни один населенный пункт, их жители не учтены: {names}.",
    ),
    Text("Check the spelling in both files.", "Сверьте написание в обоих файлах."),
)
OUTSIDE = Check(
    "note",
    "settlements_outside",
    "",
    Text("Outside the territory, and not counted: {names}.", "Вне территории и не учтены: {names}."),
    Text("", ""),
)
OUT_OF_REACH = Check(
    "warning",
    "settlements_far",
    "",
    Text("Out of every station's reach: {names}.", "Вне досягаемости всех станций: {names}."),
    Text("Check their coordinates.", "Проверьте их координаты."),
)

# columns.py
NO_SUCH_COLUMN = Refusal(
    Text("There is no column of {heading}.", "Нет столбца «{heading}»."),
    Text("The columns are: {columns}.", "Есть столбцы: {columns}."),
)
FRACTIONS = Refusal(
    Text(
        "The column “{heading}” holds fractions, such as {value} ({count} in all), so it may count "
        "thousands.",
        "В столбце «{heading}» есть дробные числа, например {value} (всего {count}): возможно, это тысячи.",
    ),
    Text(
        "If it does, {thousands}\nIf it counts one by one, {units}",
        "Если это тысячи, {thousands}\nЕсли счет идет на единицы, {units}",
    ),
)
COUNT_UNREADABLE = Check(
    "warning",
    "population_unreadable",
    "",
    Text(
        "{name}: {cause} Its population is taken as unknown.",
        "{name}: {cause} Численность считается неизвестной.",
    ),
    Text("Write one whole number in the layer.", "Запишите в слое одно целое число."),
)
COUNTS_UNCLEAR = Check(
    "warning",
    "population_unclear",
    "",
    Text("{cause} The populations are taken as unknown.", "{cause} Численность считается неизвестной."),
    Text("{mend}", "{mend}"),
)

# counts.py
NOT_WHOLE = Refusal(
    Text("{value} is not a whole number of people.", "{value} — не целое число людей."),
    Text("Write a whole number.", "Запишите целое число."),
)
NEGATIVE_COUNT = Refusal(
    Text("{value} is not a number of people.", "{value} не может быть численностью."),
    Text(
        "Leave the cell empty if the number is unknown.",
        "Если численность неизвестна, оставьте ячейку пустой.",
    ),
)
THOUSANDS_MARK = Refusal(
    Text("“{value}” may mean thousands or a fraction.", "«{value}» может означать и тысячи, и дробь."),
    Text("Write it with no separator of thousands.", "Запишите число без разделителя тысяч."),
)
NO_ROWS = Refusal(
    Text("The file lists nothing.", "В файле нет записей."), Text("Check the file.", "Проверьте файл.")
)

# layers.py
DRAW_IT = Text("Draw its outline, or remove it.", "Нарисуйте контур или удалите объект.")
NO_SHAPE = Refusal(Text("It has no geometry.", "У объекта нет геометрии."), DRAW_IT)
NO_AREA = Refusal(
    Text("Its outline encloses no area.", "Контур объекта не охватывает никакой площади."), DRAW_IT
)
EMPTY_LAYER = Refusal(
    Text("The file holds no shapes.", "В файле нет объектов."), Text("Check the file.", "Проверьте файл.")
)
FAR_FROM_STATIONS = Text(
    "This land is at least {distance_km:.0f} km from the nearest station.",
    "От этих объектов до ближайшей станции не менее {distance_km:.0f} км.",
)
AXES_SWAPPED = Text(
    "Latitude and longitude seem to be swapped: the other way round it is at the station. GIS files hold "
    "longitude first.",
    "Похоже, широта и долгота переставлены: в обратном порядке данные лежат у станции. В файлах ГИС первой "
    "идет долгота.",
)
CHECK_CRS = Text(
    "Check the file's coordinate system (CRS) and the order of its axes.",
    "Проверьте систему координат файла и порядок осей.",
)

REPAIRED = Check(
    "warning",
    "polygon_repaired",
    "",
    Text(
        "Invalid outlines were repaired: {names} ({reason}).",
        "Исправлены некорректные контуры: {names} ({reason}).",
    ),
    Text("Check them in a GIS.", "Проверьте их в ГИС."),
)
