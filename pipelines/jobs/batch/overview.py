"""The network summary as a map and a page."""

from collections.abc import Iterator
from datetime import date

import pandas as pd
import shapely

from measure.text import Lang, Text
from pipelines.jobs.batch.standings import HEADINGS, STANDINGS, cut_percent, totals, worded_cell
from pipelines.jobs.batch.summary import STATES, STATION_KEY
from pipelines.render.document.content import Bold, Content, Number
from pipelines.render.document.model import (
    SIMULATED_STAMP,
    Block,
    Cell,
    Document,
    Heading,
    Paragraph,
    Picture,
    Table,
)
from pipelines.render.figures.canvas import MapCanvas
from pipelines.render.figures.figure import BLUE, GREY, ORANGE, PALE_BLUE

_TITLE = Text("Network summary", "Сводка по сети")
_VERDICTS = Text("Licences", "Выполнение лицензий")
_MOST_NAMED = 150
_MOST_NAMED_VERDICTS = 40
_MARKS = {
    "not_met": ("X", "#c0182b"),
    "overdue": ("s", "#e08a00"),
    "undecided": ("o", "white"),
    "met": ("^", "#1b7f4b"),
}
_YES = Text("yes", "да")
_SESSION = Text("Session", "Сессия")
_STATION_COLUMNS = {
    "session": (_SESSION, ""),
    "station": (Text("Station", "Станция"), ""),
    "name": (Text("Name", "Название"), ""),
    "signal": (Text("Signal", "Сигнал"), ""),
    "frequency_mhz": (Text("MHz", "МГц"), "g"),
    "radials_used": (Text("Radials", "Направлений"), ""),
    "delta_r_min_km": (Text("Least ΔR, km", "Наим. ΔR, км"), "+.1f"),
    "delta_r_max_km": (Text("Greatest ΔR, km", "Наиб. ΔR, км"), "+.1f"),
    "calculated_km2": (Text("In calculated boundary, km²", "В расчетной границе, км²"), ".0f"),
    "corrected_km2": (Text("In corrected boundary, km²", "В скорректированной границе, км²"), ".0f"),
    "zones_unserved": (Text("Zones in it not served", "В ней малых зон без обслуживания"), ""),
    "provisional": (Text("Provisional", "Предварительно"), ""),
    "simulated": (Text("Simulated", "Модельные данные"), ""),
}
_SESSION_COLUMNS = {
    "session": (_SESSION, ""),
    "state": (Text("State", "Состояние"), ""),
    "errors": (Text("Errors", "Ошибок"), ""),
    "warnings": (Text("Warnings", "Предупреждений"), ""),
    "reason": (Text("Reason", "Причина"), ""),
}


def network_map(stations: pd.DataFrame, areas: pd.DataFrame, lang: Lang) -> Picture:
    """Every station, with its calculated and corrected coverage. `areas` holds rows of `service_area`."""
    areas = areas.merge(stations[[*STATION_KEY, "provisional"]], on=STATION_KEY)
    shapes = shapely.from_wkb(areas["geometry"].to_numpy(object))
    sites = stations.drop_duplicates(["lat", "lon"])
    canvas = MapCanvas.around([*shapes, *map(shapely.Point, sites["lon"], sites["lat"])], lang)
    corrected, provisional = (areas["kind"] == "corrected").to_numpy(), areas["provisional"].to_numpy(bool)
    firm = Text("Corrected coverage", "Скорректированная зона покрытия")
    canvas.shape(list(shapes[corrected & ~provisional]), firm, facecolor=PALE_BLUE, edgecolor=BLUE)
    unsure = Text("Provisional coverage", "Предварительная зона покрытия")
    canvas.shape(list(shapes[corrected & provisional]), unsure, edgecolor=ORANGE, hatch="///")
    calculated = Text("Calculated boundary", "Расчетная граница")
    canvas.shape(list(shapes[~corrected]), calculated, edgecolor=GREY, linestyle="--")
    if "standing" in sites:
        _mark_standings(canvas, stations)
    elif len(sites) <= _MOST_NAMED:
        canvas.stations(sites["lat"], sites["lon"], sites["session"] + " " + sites["station"])
    else:
        canvas.points(sites["lat"], sites["lon"], _STATION_COLUMNS["station"][0], marker="^", markersize=2)
    return canvas.picture(stamps=[SIMULATED_STAMP] if stations["simulated"].any() else [])


def _mark_standings(canvas: MapCanvas, stations: pd.DataFrame) -> None:
    """The worst are drawn on top, and on a crowded map only they are named."""
    sites = stations.drop_duplicates(["lat", "lon"])
    for rank, (standing, name) in enumerate(STANDINGS.items()):
        if len(own := sites[sites["standing"] == standing]):
            marker, colour = _MARKS[standing]
            style = {"marker": marker, "markerfacecolor": colour, "markeredgecolor": "black", "markersize": 6}
            canvas.points(own["lat"], own["lon"], name, zorder=5.5 - rank / 10, **style)
    named = sites.head(_MOST_NAMED_VERDICTS)
    canvas.labels(named["lat"], named["lon"], named["session"], gap_mm=1.6)


def verdict_book(verdicts: pd.DataFrame, today: date, lang: Lang) -> Document:
    """The table of verdicts, worst first."""

    def cell(name: str, value: object) -> "Cell | Content":
        if name.endswith("_percent") and isinstance(value, float):
            return Number(None if pd.isna(value) else cut_percent(value))
        if name == "standing" and value in ("not_met", "overdue"):
            return Cell(Bold(worded_cell(name, value)), shaded=True)
        return worded_cell(name, value)

    rows = [[cell(name, row[name]) for name in HEADINGS] for row in verdicts.to_dict("records")]
    blocks: list[Block] = [Heading(_VERDICTS), Paragraph(totals(verdicts, today))]
    blocks.append(Table.of(list(HEADINGS.values()), rows, _VERDICTS))
    return Document(_VERDICTS, lang, blocks, [SIMULATED_STAMP] if verdicts["simulated"].any() else [])


def network_page(
    sessions: pd.DataFrame,
    stations: pd.DataFrame,
    picture: Picture | None,
    lang: Lang,
    verdicts: Document | None,
) -> Document:
    """The map, any verdicts, the stations, and every session with the reason for a failure."""
    blocks: list[Block] = [
        Heading(_TITLE, 0),
        *filter(None, [picture]),
        *(verdicts.blocks if verdicts else []),
    ]
    blocks += [Heading(Text("Stations", "Станции")), _table(stations, _STATION_COLUMNS)]
    worded = sessions.assign(state=[STATES[state][lang] for state in sessions["state"]])
    blocks += [Heading(Text("Sessions", "Сессии")), _table(worded, _SESSION_COLUMNS)]
    return Document(_TITLE, lang, blocks, [SIMULATED_STAMP] if stations["simulated"].any() else [])


def _table(frame: pd.DataFrame, columns: dict[str, tuple[Text, str]]) -> Table:
    def cells(row: pd.Series) -> Iterator[Content]:
        for name, (_, spec) in columns.items():
            value = row[name]
            if pd.isna(value) or value is False:
                yield "—"
            else:
                yield _YES if value is True else Text(f"{{it:{spec}}}", f"{{it:{spec}}}")(it=value)

    rows = [list(cells(row)) for _, row in frame.astype(object).iterrows()]
    return Table.of([heading for heading, _ in columns.values()], rows)
