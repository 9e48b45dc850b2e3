"""The wording of `jobs/population`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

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
PEOPLE = (
    Text("the people of the surveyed squares", "данные о жителях обследованных площадок"),
    "--settlements / --total",
)
SMALLER = (
    Text("settlements, not whole provinces", "населенные пункты, а не целые области"),
    "--method settlements",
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
