"""The wording of `stages/draft`, under the name of the module that gives it."""

from measure.findings import Check
from measure.text import Text
from pipelines.files.location import DRAFT_FILE

# findings.py
DRAFT_SOURCE = f"results/{DRAFT_FILE}"
CORRECT = Text(
    f"Copy {DRAFT_SOURCE} beside session.toml, correct and complete it, and name it as `journal` in "
    "[inputs].",
    f"Скопируйте {DRAFT_SOURCE} в папку сессии, исправьте, дополните и укажите в ключе `journal` таблицы "
    "[inputs].",
)
DRAFTED = Check(
    "warning",
    "journal_drafted",
    "§12",
    Text(
        "There is no journal, so one was drafted from the logs: {places} places, {radials} radials, {areas} "
        "areas and {spots} spot checks. Compass, interference, picture and antenna height are not checked.",
        "Журнала измерений нет, и его черновик составлен по записям: мест приема {places}, направлений "
        "{radials}, территорий {areas}, отдельных точек {spots}. Азимут прихода, помехи, изображение и "
        "высота антенны не проверены.",
    ),
    CORRECT,
)
NO_PLACES = Check(
    "warning",
    "draft_no_places",
    "§12",
    Text(
        "There is no journal, and the logs show no stop with a measurement: nothing was processed by the "
        "Method.",
        "Журнала измерений нет, а в записях нет стоянок с измерениями: по Методике ничего не обработано.",
    ),
    Text(
        "If places were measured, name the timed sweeps and the GNSS log in [inputs], and see [draft].",
        "Если места приема измерялись, укажите в [inputs] спектры с отметками времени и журнал ГНСС; см. "
        "[draft].",
    ),
)
STATIONS_INFERRED = Check(
    "warning",
    "draft_stations",
    "§12д",
    Text(
        "Logs do not say where the antenna pointed. Each radial was given the station that it leads away "
        "from, and every other place its nearest station.",
        "В записях нет направления антенны. Каждому направлению назначена станция, от которой оно ведет, "
        "остальным местам — ближайшая.",
    ),
    CORRECT,
)
NEVER_PAUSED = Check(
    "warning",
    "draft_never_paused",
    "§13б",
    Text(
        "At {count} places the analyser ran on as the van moved, so a minute of each long stop was taken. A "
        "long wait in traffic can look the same.",
        "Мест, где анализатор работал и в движении: {count}; взято по минуте из каждой долгой стоянки. Так "
        "же может выглядеть долгое ожидание в пробке.",
    ),
    CORRECT,
)
UNSWEPT_STOPS = Check(
    "note",
    "draft_stops_without_sweeps",
    "§12д",
    Text(
        "The van stood {count} times, long enough to measure, with no sweeps: {times}.",
        "Стоянок без спектров, достаточно долгих для измерения: {count} ({times}).",
    ),
    Text(
        "If there was no signal, or a place was rejected, add it to the draft: the radii depend on it.",
        "Если там не было сигнала или место забраковано, добавьте его в черновик: от этого зависят радиусы.",
    ),
)
