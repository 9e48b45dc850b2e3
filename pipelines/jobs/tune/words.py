"""The wording of `jobs/tune`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# comparison.py
COMPARING = Text("Comparing the models", "Сравнение моделей")
NOT_RUN = Check(
    "note",
    "model_not_compared",
    "",
    Text("The model {model} is not compared. {cause}", "Модель {model} не сравнивается. {cause}"),
    Text("{mend}", "{mend}"),
)
FEW_GROUPS = Check(
    "warning",
    "too_few_groups_to_tune",
    "",
    Text(
        "The places fall in {count} radials or blocks, and a correction needs {wanted} to be judged, so none "
        "is made.",
        "Направлений или блоков с измерениями: {count}, а для проверки поправки нужно {wanted}, поэтому она "
        "не вносится.",
    ),
    Text("Measure in more directions.", "Выполните измерения в других направлениях."),
)


# measured.py
TOO_FAR = Refusal(
    Text("The place is {km:.0f} km from station {id}.", "Место удалено от станции {id} на {km:.0f} км."),
    Text(
        "Check whether latitude and longitude are swapped.", "Проверьте, не перепутаны ли широта и долгота."
    ),
)
LEFT_OUT = Check(
    "note",
    "places_not_compared",
    "",
    Text(
        "Places not compared, {reason}: {count} ({names}).",
        "Не сравниваются места, {reason}: {count} ({names}).",
    ),
    Text("The figures describe the other places.", "Результаты относятся к остальным местам."),
)
CENSORED = Check(
    "warning",
    "no_signal_not_compared",
    "",
    Text(
        "Places with no signal, or only noise, have no level to compare: {count} ({names}).",
        "В местах без сигнала или с одним шумом сравнивать нечего: {count} ({names}).",
    ),
    Text(
        "Without them the measurements look stronger than they were. No map is tuned if that matters.",
        "Без них измерения выглядят сильнее, чем были. Если это существенно, карта не уточняется.",
    ),
)
NEAREST_TAKEN = Check(
    "warning",
    "nearest_station_taken",
    "",
    Text(
        "Rows that name no station are compared with the nearest: {count}.",
        "Строки без станции сравниваются с ближайшей: {count}.",
    ),
    Text("Add a column `station`.", "Добавьте столбец `station`."),
)
NO_LEVEL = Text("which have no level or no position", "у которых нет уровня или координат")
UNUSABLE = Text(
    "which had interference or a wrong direction of arrival", "где была помеха или аномальный азимут прихода"
)
OTHER_HEIGHT = Text("measured at another height than the model's", "измеренные на иной высоте, чем в модели")
NORMALISED = Check(
    "note",
    "normalised_compared",
    "",
    Text(
        "Rows that give only E_norm are compared by that: {count}.",
        "Строки, где дана только нормированная напряженность поля, сравниваются по ней: {count}.",
    ),
    Text(
        "A model predicts the field as measured, so add `field_dbuv_m` if you have it.",
        "Модель дает напряженность поля без нормирования, поэтому по возможности добавьте `field_dbuv_m`.",
    ),
)

# result.py
STATION_HEADING = Text(
    "Signal {signal}, station {station}: measured − predicted, dB. Left out in turn: {groups} {kind}.",
    "Сигнал {signal}, станция {station}: измерение − расчет, дБ. По очереди отложены {kind}: {groups}.",
)
BY_RADIALS = Text("radials", "направления")
BY_BLOCKS = Text("blocks of {km} km", "блоки по {km} км")
BY_BOTH = Text("{radials} and {blocks}", "{radials} и {blocks}")
ERROR_HEADINGS = {
    "bias_db": Text("bias", "смещение"),
    "deviation_db": Text("deviation", "СКО"),
    "rmse_db": Text("RMSE", "СКЗ"),
    "rmse_offset_db": Text("left out: offset", "отложенные: сдвиг"),
    "rmse_offset_slope_db": Text("and slope", "и наклон"),
}
MODEL_HEADINGS = (
    Text("model", "модель"),
    Text("places", "мест"),
    *ERROR_HEADINGS.values(),
    Text("correction", "поправка"),
)
CORRECTIONS = {
    "none": Text("none", "нет"),
    "offset": Text("{offset_db:+.1f}", "{offset_db:+.1f}"),
    "offset+slope": Text(
        "{offset_db:+.1f} {slope_db_decade:+.1f} lg(d / {reference_km:.1f} km)",
        "{offset_db:+.1f} {slope_db_decade:+.1f} lg(d / {reference_km:.1f} км)",
    ),
}
MODEL_MAPPED = Text(
    "The pictures of signal {signal} show {model}.", "На рисунках сигнала {signal} показана модель {model}."
)
WRITTEN_TO = Text("Residuals and maps are in {folder}", "Невязки и карты записаны в {folder}")


# tune.py
DRAWING = Text("Drawing the residuals", "Построение графиков невязок")
WRITING = Text("Writing the tables and maps", "Запись таблиц и карт")
NOTHING_TO_COMPARE = Refusal(
    Text(
        "No measured place has a level and a position to compare.",
        "Нет измеренных мест с уровнем и координатами.",
    ),
    Text(
        "Measure and run {command.process}, or give a table with {option.measurements}.",
        "Выполните измерения и {command.process} либо задайте таблицу параметром {option.measurements}.",
    ),
)
TOO_NEAR = Text("nearer than {km} km", "лежащие ближе {km} км")
LEFT_OVER = Text(
    "These files are from an earlier tuning and were not renewed: {names}",
    "Эти файлы остались от прежней настройки и не обновлены: {names}",
)
NO_MAP = Check(
    "warning",
    "no_tuned_map",
    "",
    Text("There is no tuned map. {cause}", "Карта с поправкой не построена. {cause}"),
    Text("{mend}", "{mend}"),
)
NO_GAIN = {
    "cause": Text(
        "No correction is shown to improve the model on places left out of its fit.",
        "Ни для одной поправки не подтвержден выигрыш на отложенных местах.",
    ),
    "mend": Text("Use the predicted map as it is.", "Используйте расчетную карту без поправки."),
}

# tuned.py
TUNED_MODEL = Text("{model}, tuned to the measurements", "{model}, с поправкой по измерениям")
MAP_CAUTION = Text(
    "This map does not replace the Method's boundary.",
    "Эта карта не заменяет границу по Методике.",
)
TUNED_BOUNDARY = Text(
    "Tuned boundary, {name} {level:.1f} dBµV/m", "Граница с поправкой, {name} {level:.1f} дБ(мкВ/м)"
)
METHOD_BOUNDARY = Text("The Method's corrected boundary", "Скорректированная граница по Методике")
UNMEASURED_BOUNDARY = Text("The same, where no radial corrects it", "То же, на участках без измерений")
FARTHEST_MEASURED = Text("Distance of the farthest measurement", "Удаление самого дальнего измерения")
BEYOND_MEASURED = Check(
    "warning",
    "tuned_boundary_beyond_measurements",
    "",
    Text(
        "The tuned boundary lies about {radius_km:.1f} km out, and the measurements end at {far_km:.1f} km. "
        "Beyond that the correction is held at {db:+.1f} dB, untested.",
        "До границы с поправкой около {radius_km:.1f} км, а измерения кончаются на {far_km:.1f} км. "
        "Дальше поправка принята равной {db:+.1f} дБ и ничем не проверена.",
    ),
    Text(
        "Measure near the boundary before relying on it.",
        "Прежде чем полагаться на границу, измерьте поле у нее.",
    ),
)
NOT_TUNED = Check(
    "warning",
    "station_not_tuned",
    "",
    Text(
        "The station has no correction, so the tuned map shows its model as it is.",
        "Для станции нет поправки, поэтому на карте ее поле показано по исходной модели.",
    ),
    Text(
        "It needs measurements that a correction improves on.",
        "Нужны измерения, на которых поправка дает выигрыш.",
    ),
)

# support.py
UNSUPPORTED = Check(
    "warning",
    "correction_not_supported",
    "",
    Text("The correction is not mapped: {reasons}.", "Поправка не переносится на карту: {reasons}."),
    Text(
        "Measure all round the station, from near it out to the boundary.",
        "Выполните измерения вокруг всей станции, от ближней зоны до границы.",
    ),
)
NO_SUPPORT = NO_GAIN | {
    "cause": Text(
        "The measurements do not support a correction of the whole coverage.",
        "Измерений недостаточно для поправки ко всей зоне покрытия.",
    )
}
FEW_PLACES = Text(
    "it rests on {count} places, and needs {wanted}", "мест измерений {count}, а нужно не менее {wanted}"
)
NARROW_RANGE = Text(
    "the places span only {near_km:.1f}–{far_km:.1f} km from the station",
    "места лежат лишь в {near_km:.1f}–{far_km:.1f} км от станции",
)
GAIN_BY_CHANCE = Text(
    "its gain on the places left out, from {before:.1f} to {after:.1f} dB RMS, may be chance",
    "выигрыш на отложенных местах (СКЗ с {before:.1f} до {after:.1f} дБ) может быть случайным",
)
SILENCE_BIASES = Text(
    "leaving out the places with no signal ({count}) makes it about {db:.1f} dB too high",
    "без мест, где нет сигнала ({count}), она завышена примерно на {db:.1f} дБ",
)
CLUSTERED = Text(
    "{percent:.0f} % of the coverage has no measurement within {degrees:.0f}° of its direction",
    "для {percent:.0f} % зоны покрытия нет измерений в пределах {degrees:.0f}° по азимуту",
)
TOO_SHORT = Text(
    "for {percent:.0f} % of the coverage the measurements end less than half-way to the boundary, which lies "
    "about {radius_km:.1f} km out",
    "для {percent:.0f} % зоны покрытия измерения не доходят и до половины расстояния до границы (около "
    "{radius_km:.1f} км)",
)

# frequencies.py
FAR_OUT = Check(
    "warning",
    "places_far_out",
    "",
    Text(
        "Places lie far from the trend of the others: {count} ({names}).",
        "Места далеко отстоят от общей зависимости: {count} ({names}).",
    ),
    Text(
        "Check their levels and positions, and exclude any that are wrong.",
        "Проверьте их уровни и координаты и исключите ошибочные.",
    ),
)
FAR_PLACE = Text("{place}: {db:+.0f} dB", "{place}: {db:+.0f} дБ")
PULLED = Text(
    "places far from the others' trend move it by {db:.1f} dB ({names})",
    "места, далекие от общей зависимости, смещают ее на {db:.1f} дБ ({names})",
)
