"""The steps of writing a report, and its notices."""

from measure.text import Text

LAYING_OUT = Text("Laying out the protocols", "Подготовка протоколов")
DRAWING_MAPS = Text("Drawing the maps", "Построение карт")
DRAWING_SPECTRA = Text("Drawing the spectra", "Построение спектров")
WRITING_PROTOCOLS = Text("Writing the protocols", "Запись протоколов")
WRITING_CALCULATION = Text("Writing the calculation sheet", "Запись расчетного листа")
WRITING_WEB_PAGE = Text("Writing the web report", "Запись веб-отчета")
WRITING_FIGURES = Text("Writing the figures", "Запись рисунков")
WRITING_EXPORTS = Text("Writing the exports", "Запись файлов экспорта")
WRITING_ROUTES = Text("Writing the routes", "Запись маршрутов")
BASE_MAP_ELSEWHERE = Text(
    "The base map lies far from every station. Check `base_map` and its coordinate system.",
    "Картографическая основа лежит далеко от всех станций. Проверьте `base_map` и ее систему координат.",
)
FILES_LEFT_OVER = Text(
    "These files are from an earlier report and were not renewed: {names}",
    "Эти файлы остались от прежнего отчета и не обновлены: {names}",
)
