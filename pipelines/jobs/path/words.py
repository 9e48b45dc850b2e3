"""The wording of `jobs/path`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# cases.py
RUNNING_CASES = Text("Running the test paths", "Расчет контрольных трасс")
WHICH_MODEL = Refusal(
    Text("Cases need their model named.", "Для контрольных трасс нужно указать модель."),
    Text("Give {option.model} p1546, p1812 or itm.", "Укажите {option.model} p1546, p1812 или itm."),
)
NOT_JSON = Text("The file is not JSON: {reason}.", "Файл не в формате JSON: {reason}.")
NOT_CASES = Text("The file does not hold a list of cases.", "В файле нет списка контрольных трасс.")
CASES_FORM = Text(
    'Write {"cases": [{"id": …, "profile": …, "inputs": {…}}], "profiles": {…}}.',
    'Запишите {"cases": [{"id": …, "profile": …, "inputs": {…}}], "profiles": {…}}.',
)
NO_SUCH_PROFILE = Text("There is no profile {name!r}.", "Нет профиля {name!r}.")
NO_ANSWER = Refusal(
    Text("The model gives no answer for this path.", "Для этой трассы модель не дает результата."),
    Text("Check its inputs and profile.", "Проверьте исходные данные и профиль."),
)


# path.py
TRACING = Text("Tracing the path", "Построение трассы")
WRITING = Text("Writing the plot and the profile", "Запись графика и профиля")
BAD_LENGTH = Refusal(
    Text(
        "The point is {km:.3f} km from station {id}; a path runs from 10 m to 1000 km.",
        "Точка удалена от станции {id} на {km:.3f} км, а длина трассы должна быть от 10 м до 1000 км.",
    ),
    Text("Check that the latitude comes first.", "Проверьте, что первой указана широта."),
)
NO_TERRAIN = Check(
    "note",
    "path_without_terrain",
    "",
    Text(
        "With no terrain, the profile is a smooth earth below the effective height, and shows no real "
        "obstacle.",
        "Рельеф не задан: профиль построен для гладкой земли и эффективной высоты, реальных препятствий на "
        "нем нет.",
    ),
    Text("Add `terrain` under [prediction].", "Добавьте `terrain` в раздел [prediction]."),
)


# result.py
PATH_LINES = (
    Text(
        "Station {r.station}, signal {r.signal}: {r.distance_km:.2f} km at {r.azimuth_deg:.1f}°, "
        "{r.frequency_mhz} MHz",
        "Станция {r.station}, сигнал {r.signal}: {r.distance_km:.2f} км, азимут {r.azimuth_deg:.1f}°, "
        "{r.frequency_mhz} МГц",
    ),
    Text("Model: {r.model}", "Модель: {r.model}"),
    Text(
        "{sight}: least clearance {r.fresnel_clearance:.2f} of the first Fresnel zone ({r.clearance_m:.1f} "
        "m), {r.obstacle_km:.2f} km out",
        "{sight}: наименьший просвет {r.fresnel_clearance:.2f} первой зоны Френеля ({r.clearance_m:.1f} м) "
        "на удалении {r.obstacle_km:.2f} км",
    ),
    Text(
        "Basic loss {r.basic_loss_db:.1f} dB (free space {r.free_space_loss_db:.1f} dB), antenna pattern "
        "{r.antenna_attenuation_db:.1f} dB",
        "Основные потери {r.basic_loss_db:.1f} дБ (в свободном пространстве {r.free_space_loss_db:.1f} дБ), "
        "ослабление по диаграмме {r.antenna_attenuation_db:.1f} дБ",
    ),
    Text(
        "Median field {r.field_dbuv_m:.1f} dBµV/m, margin over the threshold {r.margin_db:+.1f} dB",
        "Медианное поле {r.field_dbuv_m:.1f} дБ(мкВ/м), запас над порогом {r.margin_db:+.1f} дБ",
    ),
)
SIGHTS = {
    "clear": Text("Clear", "Трасса открытая"),
    "grazing": Text("In sight, but not clear", "Трасса полуоткрытая"),
    "obstructed": Text("Obstructed", "Трасса закрытая"),
}
FILE_WRITTEN = Text("Written: {file}", "Записан файл {file}")
CASE_HEADINGS = (
    "id",
    Text("field, dBµV/m", "поле, дБ(мкВ/м)"),
    Text("basic loss, dB", "потери, дБ"),
    Text("less expected", "минус ожидаемые"),
)
CASES_MODEL = Text("Model: {model}", "Модель: {model}")
CASES_OUTSIDE = Text("Beyond the model's range ({reason}): {ids}", "Вне пределов модели ({reason}): {ids}")
