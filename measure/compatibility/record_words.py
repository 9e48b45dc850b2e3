"""What is said about a study's records."""

from collections.abc import Sequence

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

_MOST_NAMED = 5
_AND_MORE = Text("{names} and {count} more", "{names} и еще {count}")


def some(ids: Sequence[str]) -> Text:
    """The first few ids, and how many more there are."""
    names = Text.joined(ids[:_MOST_NAMED])
    return _AND_MORE(names=names, count=len(ids) - _MOST_NAMED) if len(ids) > _MOST_NAMED else names


OUT_OF_RANGE = Refusal(
    Text("{id} has {key} = {value}.", "В записи {id} указано {key} = {value}."),
    Text(
        "Give a value from {low} to {high}, and check its unit.",
        "Укажите значение от {low} до {high} и проверьте единицу измерения.",
    ),
)
NOT_36 = Refusal(
    Text("{id} has {count} values of {key}.", "В записи {id} число значений {key} равно {count}."),
    Text("Give 36, one for every 10° from north.", "Укажите 36 значений: через 10°, начиная с севера."),
)
SHORT_RING = Refusal(
    Text("A contour of {id} has fewer than three points.", "В контуре записи {id} меньше трех точек."),
    Text("Give at least three different points.", "Укажите не менее трех различных точек."),
)
POLARISATION = Refusal(
    Text("{id} has the polarisation “{value}”.", "В записи {id} указана поляризация «{value}»."),
    Text("Use H, V, M (mixed) or U (not stated).", "Укажите H, V, M (смешанная) или U (не задана)."),
)
NO_CHANNEL = Refusal(
    Text("{id} is an existing station without a channel.", "У действующей станции {id} не указан канал."),
    Text("Give its channel, or mark it as required.", "Укажите канал или отметьте запись как заявку."),
)
NO_ERP = Refusal(Text("{id} has no e.r.p.", "В записи {id} не указана ЭИМ."), Text("Give it.", "Укажите ее."))
ERP_AGAINST_POLARISATION = Refusal(
    Text(
        "The e.r.p. of {id} does not fit its polarisation, {value}.",
        "ЭИМ в записи {id} не соответствует поляризации {value}.",
    ),
    Text(
        "Give the horizontal e.r.p. alone for H, the vertical alone for V, and both for M.",
        "Для H укажите только горизонтальную ЭИМ, для V только вертикальную, для M обе.",
    ),
)
NO_AREA = Refusal(
    Text("The allotment {id} has no area.", "У выделения {id} не задана зона."),
    Text("Give its contour, or its country.", "Укажите контур или страну."),
)
IDLE = Refusal(
    Text("{id} neither transmits nor receives.", "Станция {id} не работает ни на передачу, ни на прием."),
    Text("Give its e.r.p. or its protected field.", "Укажите ЭИМ или защищаемую напряженность поля."),
)
_PART_THEM = Text(
    "Make them agree, or give them different SFN ids.",
    "Согласуйте записи или укажите для них разные идентификаторы ОЧС.",
)
TWO_SYSTEMS = Refusal(
    Text(
        "In the SFN {sfn}, {id} and {other} are of different systems.",
        "В ОЧС {sfn} у {id} и {other} разные системы.",
    ),
    _PART_THEM,
)
TWO_CHANNELS = Refusal(
    Text(
        "In the SFN {sfn}, {id} and {other} are on different frequencies.",
        "В ОЧС {sfn} у {id} и {other} разные частоты.",
    ),
    _PART_THEM,
)
TWO_RECEPTIONS = Refusal(
    Text(
        "In the SFN {sfn}, {id} and {other} differ in their RPC or kind of reception.",
        "В ОЧС {sfn} у {id} и {other} разные конфигурации RPC или виды приема.",
    ),
    _PART_THEM,
)
TWO_TIMINGS = Refusal(
    Text(
        "In the SFN {sfn}, {id} and {other} differ in their FFT size or guard interval.",
        "В ОЧС {sfn} у {id} и {other} разные размеры БПФ или защитные интервалы.",
    ),
    _PART_THEM,
)
ID_TWICE = Refusal(
    Text("The id {id} names two different things.", "Идентификатор {id} относится к двум разным объектам."),
    Text("Give each record and each SFN its own id.", "Дайте каждой записи и каждой ОЧС свой идентификатор."),
)

_KEPT = Text("They are kept in this study.", "В этом расчете они учтены.")
LOW_POWER = Check(
    "note",
    "low_power",
    "RRC-04 §5.1.5.1",
    Text(
        "The conference left stations under 50 W (Band III) or 250 W (UHF) out of its plan: {ids}.",
        "Станции с ЭИМ менее 50 Вт (диапазон III) или 250 Вт (УВЧ) конференция в план не включала: {ids}.",
    ),
    _KEPT,
)
HIGH_POWER = Check(
    "warning",
    "high_power",
    "RRC-04 §5.1.5.1",
    Text(
        "The conference refused digital stations over 200 kW: {ids}.",
        "Цифровые станции с ЭИМ более 200 кВт конференция не принимала: {ids}.",
    ),
    Text(
        "Check the unit of their e.r.p. They are kept in this study.",
        "Проверьте единицу измерения ЭИМ. В этом расчете они учтены.",
    ),
)
SMALL_ALLOTMENT = Check(
    "note",
    "small_allotment",
    "RRC-04 §5.1.5.1",
    Text(
        "The conference left allotments with a perimeter of up to 30 km out of its plan: {ids}.",
        "Выделения с периметром до 30 км конференция в план не включала: {ids}.",
    ),
    _KEPT,
)
