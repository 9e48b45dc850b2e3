"""The wording of `jobs/population`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text


def _needs(what: Text, options: str) -> Refusal:
    cause = Text("This method needs {what}.", "Для этого метода нужны {what}.")(what=what)
    return Refusal(cause, Text(f"Give {options}.", f"Укажите {options}."))


# result.py
METHOD_NAMES = {
    "settlements": Text("Counting settlements (§6.1)", "Подсчет по населенным пунктам (п. 6.1)"),
    "raster": Text("Counting raster cells (§6.1)", "Подсчет по растру населения (п. 6.1)"),
    "urban-rural": Text(
        "Cities plus rural density (§6.2)", "Города и плотность сельского населения (п. 6.2)"
    ),
    "grid": Text("500 m grid (§7.2)", "Сетка 500 м (п. 7.2)"),
    "density": Text("Mean density (§3)", "Средняя плотность (п. 3)"),
    "gross": Text("Gross count by station (§7.1)", "Общая численность по станциям (п. 7.1)"),
}
AREA_NAME = Text("Land, km²", "Площадь, км²")
HEADINGS = (
    Text("Territory", "Территория"),
    Text("Technology", "Технология"),
    Text("Total", "Всего"),
    Text("Covered", "Охвачено"),
    Text("C, %", "C, %"),
    Text("Interval, %", "Интервал, %"),
)
SENTENCE = Text(
    "Population covered: {percent} % ({unit}: {covered} of {total}){interval}. {method}.",
    "Охват населения: {percent} % ({unit}: {covered} из {total}){interval}. {method}.",
)
INTERVAL = Text(", interval {span} %", ", интервал {span} %")
PARTS = {
    "all": Text("whole territory", "вся территория"),
    "region": Text("{name}", "{name}"),
    "station": Text("all within reach of {name}", "все в зоне станции {name}"),
    "station_share": Text("assigned to {name}", "отнесено к станции {name}"),
}
KINDS = {
    "urban": Text("urban", "городское"),
    "rural": Text("rural", "сельское"),
    "unclassified": Text("not classified", "тип не указан"),
}
WITH_SIGNAL = Text("{technology}, signal {signal}", "{technology}, сигнал {signal}")

# squares.py
NEEDS_PEOPLE = _needs(
    Text("the people of the surveyed squares", "данные о жителях обследованных площадок"),
    "{option.settlements} / {option.total}",
)
NEEDS_SMALLER = _needs(
    Text("settlements, not whole provinces", "населенные пункты, а не целые области"),
    "{option.method} settlements",
)
NO_SQUARE = Refusal(
    Text("There is no square “{name}”.", "Площадки «{name}» нет."),
    Text(
        "Name it as the `squares` table does, or as AREA/SQUARE.",
        "Назовите ее как в таблице `squares` или в виде ТЕРРИТОРИЯ/ПЛОЩАДКА.",
    ),
)
PARTLY_SURVEYED = Check(
    "warning",
    "settlement_partly_surveyed",
    "",
    Text(
        "The surveyed squares make up less than half of these outlines, yet stand for all their people: "
        "{names}.",
        "Обследованные площадки занимают менее половины этих контуров, но представляют всех жителей: "
        "{names}.",
    ),
    Text("Check that the rest is uninhabited.", "Проверьте, что остальная часть не заселена."),
)
NO_HOMES = Check(
    "warning",
    "settlement_without_homes",
    "",
    Text(
        "No square of these is inhabited, so all their squares were kept: {names}.",
        "У этих пунктов нет ни одной жилой площадки, поэтому учтены все их площадки: {names}.",
    ),
    Text("Check the layer of buildings.", "Проверьте слой зданий."),
)

# count.py
COUNTING = Text("Counting the population", "Подсчет населения")
NO_COVERAGE = Refusal(
    Text("This method needs a coverage.", "Для этого метода нужна зона покрытия."),
    Text(
        "Give a session, or a GIS file of the covered land.", "Укажите сессию или файл ГИС с зоной покрытия."
    ),
)
NO_PEOPLE = Refusal(
    Text("Nothing says where the people are.", "Не указано, где живет население."),
    Text(
        "Give {option.settlements}; or {option.territory} with {option.raster}, {option.total} or "
        "{option.density}.",
        "Укажите {option.settlements} либо {option.territory} вместе с {option.raster}, {option.total} или "
        "{option.density}.",
    ),
)

# spread.py
NEEDS_TERRITORY = _needs(Text("the territory", "границы территории"), "{option.territory} / {option.regions}")
NEEDS_SETTLEMENTS = _needs(Text("the settlements", "населенные пункты"), "{option.settlements}")
NEEDS_RASTER = _needs(Text("a population raster", "данные растра населения"), "{option.raster}")
NEEDS_TOTAL = _needs(
    Text("the territory's population", "данные о населении территории"),
    "{option.total} / {option.density} / {option.settlements}",
)
NEEDS_URBAN = _needs(
    Text("to know the urban settlements", "сведения о том, какие пункты городские"), "{option.urban_from}"
)
TOO_FEW = Refusal(
    Text(
        "The urban settlements hold {urban:.0f} people, more than the territory's {total:.0f}.",
        "В городских пунктах {urban:.0f} жителей — больше, чем на всей территории ({total:.0f}).",
    ),
    Text("Check the total.", "Проверьте общую численность."),
)
NO_COUNTRYSIDE = Refusal(
    Text("The urban outlines leave no rural land.", "Городские контуры не оставляют сельской территории."),
    Text("Check which settlements are urban.", "Проверьте, какие пункты отнесены к городским."),
)
URBAN_BY_DENSITY = Check(
    "note",
    "urban_by_density",
    "",
    Text(
        "Settlements with {density} or more people per km² were taken as urban (SM.2504, §3).",
        "Городскими считаются пункты с плотностью от {density} чел./км² (SM.2504, п. 3).",
    ),
    Text(
        "An `urban` column, or the least size of an urban settlement, says otherwise.",
        "Иное задают столбец `urban` или наименьшая численность городского пункта.",
    ),
)

# services.py
SESSIONS_AND_FILES = Refusal(
    Text("Sessions and coverage files are mixed.", "Вместе указаны и сессии, и файлы зон."),
    Text("Give one kind or the other.", "Укажите либо одно, либо другое."),
)
