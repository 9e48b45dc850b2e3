"""The wording of what `process` answers."""

from measure.terms import DBUV_M
from measure.text import Text

SIGNAL = Text(
    "Signal {id}: {description}. {name} = {level:.2f} dBµV/m for {percent} % of locations.",
    "Сигнал {id}: {description}. {name} = {level:.2f} дБ(мкВ/м) для {percent} % мест.",
)
RADIAL_HEADINGS = [
    Text("station", "станция"),
    Text("radial", "напр."),
    Text("azimuth", "азимут"),
    Text("n", "n"),
    Text("R, km", "R, км"),
    Text("scatter", "по разбросу"),
    Text("total interval", "полный интервал"),
    Text("R calc.", "R расч."),
    Text("ΔR", "ΔR"),
    Text("", ""),
]
INCOMPLETE, UNUSED = Text("incomplete", "не закончено"), Text("not used", "не учтено")
NOT_NORMALISED, PROVISIONAL = (
    Text("not normalised", "не нормировано"),
    Text(" (provisional)", " (предварительно)"),
)
COVERAGE = Text(
    "Station {station}, area within the boundary: {corrected:.1f} km² corrected, "
    "{calculated:.1f} km² calculated{provisional}.",
    "Станция {station}, площадь внутри границы: {corrected:.1f} км² после коррекции, "
    "{calculated:.1f} км² по расчету{provisional}.",
)
UNCORRECTED = Text(
    "Station {station}, area within the boundary: {calculated:.1f} km² calculated; no radial corrects it "
    "yet.",
    "Станция {station}, площадь внутри границы: {calculated:.1f} км² по расчету; "
    "направлений для коррекции пока нет.",
)
SERVICE = Text(
    "Service area: {area_km2:.1f} km²{provisional}.", "Зона обслуживания: {area_km2:.1f} км²{provisional}."
)
UNSERVED_INSIDE = Text(
    "  That is the Method's figure. Zones in it that failed or were not checked: {count}; served zones: "
    "{served}. A licence is judged without their land.",
    "  Это значение по Методике. Малых зон в ней без приема или без проверки: {count}; обслуживаемых: "
    "{served}. При проверке лицензии их участки не засчитываются.",
)
AREA = Text(
    "{area}: {squares_served} of {squares} squares served, {percent_served:.1f} %{range}.",
    "{area}: обслуживается площадок {squares_served} из {squares}, {percent_served:.1f} %{range}.",
)
RANGE = Text(
    " (provisional: {percent_low:.1f}–{percent_high:.1f} %)",
    " (предварительно: {percent_low:.1f}–{percent_high:.1f} %)",
)
FINDINGS = Text(
    "Findings: errors {error}, warnings {warning}, notes {note}.",
    "Замечания: ошибок {error}, предупреждений {warning}, примечаний {note}.",
)
MORE = Text(
    "  … and {count} more; {option.all} prints them.", "  … и еще {count}; все выводит ключ {option.all}."
)
TO_MEASURE = Text("Still to be measured:", "Осталось измерить:")
NOTHING_LEFT = Text("Nothing is left to measure.", "Все измерения выполнены.")
STORED = Text("Results: {folder}", "Результаты: {folder}")
DRAFT = Text(
    "The journal was drafted from the logs: check {path}, and name your copy in [inputs].",
    "Журнал составлен по записям приборов: проверьте {path} и укажите свою копию в [inputs].",
)

ROUTE = Text(
    "Route “{series}” (outside the Method): {length_km:.1f} km{median}{more}.",
    "Маршрут «{series}» (вне Методики): {length_km:.1f} км{median}{more}.",
)
MEDIAN = Text(", median {level_db:.1f} {unit}", ", медиана {level_db:.1f} {unit}")
WHERE_MEASURED = Text(" where measured", " на измеренных участках")
LACKING = {
    "percent_no_lock": Text("; {value:.1f} % with no lock", "; без захвата {value:.1f} %"),
    "percent_unknown": Text("; {value:.1f} % unknown", "; без данных {value:.1f} %"),
}
UNITS = {"dB": Text("dB (relative)", "дБ (отн.)"), "dBuV/m": DBUV_M}
FIGURES = {
    "percent_above": Text("; {value:.1f} % at or above the threshold", "; не ниже порога {value:.1f} %"),
    "exponent": Text("; n = {value:.2f}", "; n = {value:.2f}"),
}
AGAINST_PREDICTION = Text(
    "  Measured − predicted: mean {error_mean_db:+.1f} dB, RMS {error_rms_db:.1f} dB.",
    "  Измерение − расчет: среднее {error_mean_db:+.1f} дБ, среднеквадратичное {error_rms_db:.1f} дБ.",
)
EDGE = Text(
    "  Station {station}, toward {azimuth_deg:.0f}°: the edge is at {radius_km:.1f} km.",
    "  Станция {station}, азимут {azimuth_deg:.0f}°: граница на {radius_km:.1f} км.",
)
CUT = Text("cut at no signal", "ограничен: нет сигнала")
CONTRADICTED = Text("contradicted", "противоречит зонам")
DOUBTED = Text("doubted", "под сомнением")
TO_MEND = Text("To be mended or accepted:", "Нужно исправить или принять:")
ADVISED = Text("Advised:", "Рекомендуется:")
HOW_TO_PLAN = Text(
    "  {command.plan} with {option.problem_areas} adds squares over the problem areas to the journal.",
    "  Площадки в проблемных областях добавит в журнал {command.plan} с ключом {option.problem_areas}.",
)
HOW_TO_ACCEPT = Text(
    'To accept one as it is, write its key and your reason under [accepted] in session.toml: {key} = "…"',
    "Чтобы принять отступление, запишите его ключ и обоснование в таблицу [accepted] файла session.toml: "
    '{key} = "…"',
)
