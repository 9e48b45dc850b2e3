"""How the jobs' messages name a job or a parameter in the window: by its button or its field."""

from measure.spelling import Spelling
from measure.text import Lang, Text

BUTTONS = {
    "capture": Text("Start the day", "Начать день"),
    "compare": Text("Compare", "Сравнить"),
    "comply": Text("Check the licence", "Проверить лицензию"),
    "coverage": Text("Map the coverage", "Построить карту покрытия"),
    "devices": Text("Check the instruments", "Проверить приборы"),
    "init": Text("New survey", "Новое обследование"),
    "plan": Text("Plan", "Спланировать"),
    "predict": Text("Predict", "Рассчитать зону"),
    "process": Text("Process", "Обработать"),
    "recheck": Text("Recheck a protocol", "Перепроверить протокол"),
    "report": Text("Write the protocols", "Записать протоколы"),
    "verify": Text("Verify", "Сверить с исходными файлами"),
}
"""By job. A screen takes its button's label from here, so that a message and the button agree."""
FIELDS = {
    "area": Text("Only these settlements, parted by ;", "Только эти населенные пункты, через ;"),
    "azimuth": Text("Or your own azimuths, °", "Или свои азимуты, °"),
    "azimuth_deg": Text("Azimuth, °", "Азимут, °"),
    "beamwidth_deg": Text("Antenna's beam in an SFN, °", "Ширина луча антенны в ОЧС, °"),
    "day_hours": Text("Hours a day", "Часов в день"),
    "distance_km": Text("Distance, km", "Расстояние, км"),
    "max_shift_m": Text("Shift to a road, m", "Сдвиг к дороге, м"),
    "min_population": Text("With at least this many people", "С населением не менее, чел."),
    "no_squares": Text("Squares in settlements: off", "Площадки в населенных пунктах: нет"),
    "place_minutes": Text("Minutes a place", "Минут на место"),
    "places_per_zone": Text("Places in a zone", "Мест в зоне"),
    "radials": Text("Radials", "Направлений"),
    "return_daily": Text("Return to the start each day", "Возвращаться каждый день"),
    "start": Text("Start: latitude; longitude", "Выезд: широта; долгота"),
    "whole_coverage": Text("Squares over the whole coverage", "Площадки по всей зоне покрытия"),
    "zones": Text("Zones on a radial", "Малых зон"),
    "e_med_dbuv_m": Text("Threshold, dBµV/m", "Порог, дБ(мкВ/м)"),
    "headings": Text("Match the columns", "Сопоставить столбцы"),
    "register_template": Text("Save a blank register", "Сохранить пустой реестр"),
    "session": Text("Survey", "Обследование"),
    "signal": Text("Signal", "Сигнал"),
    "simulate": Text("Rehearsal", "Тренировка"),
    "force": Text("Measure with any settings", "Измерять при любых настройках"),
    "station": Text("Station", "Станция"),
}
"""By a job's parameter, in the same way."""
SET_UP = Text("Set-up", "Настройка")
_QUOTED = Text("“{name}”", "«{name}»")


def quoted(name: Text | str) -> Text:
    """A button's or a field's name within a message."""
    return _QUOTED(name=name)


def _spelling(lang: Lang, russian: Spelling | None = None) -> Spelling:
    """What the window has no button or field for is named as a plain word."""
    return Spelling(
        option=lambda name: quoted(FIELDS.get(name, name))[lang],
        command=lambda name: quoted(BUTTONS.get(name, name))[lang],
        russian=russian,
        offers=FIELDS.__contains__,
    )


WINDOW = _spelling("en", _spelling("ru"))
