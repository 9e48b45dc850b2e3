"""The web report's one file. Results reach it as JSON, and its script only ever sets them as text."""

import hashlib
import re
from base64 import b64encode
from collections.abc import Mapping, Sequence
from html import escape
from pathlib import Path

from xstatic.pkg import leaflet

from measure.printable import printable
from measure.text import Text
from pipelines.answers.json import printable_json
from pipelines.files.outputs import OutputFolder
from pipelines.render.document.html import png_uri
from pipelines.render.exports.layer import Layer
from pipelines.reports.illustrations import Illustrations
from pipelines.reports.protocol.forms import protocols_of
from pipelines.reports.stored_map import StoredMap
from pipelines.reports.stored_verdict import stored_verdicts
from pipelines.reports.web.answer import Papers
from pipelines.reports.web.map_data import MAP_WORDS, MapData, first_shown
from pipelines.reports.web.tables import Json, Tables
from pipelines.reports.web.views import Views
from pipelines.session.settings.report_settings import ReportSettings
from pipelines.store.results import Results

_HERE, _LEAFLET = Path(__file__).parent, Path(leaflet.BASE_DIR)
_SCRIPTS = ("shapes.js", "tables.js", "locality.js", "map.js", "marks.js", "pages.js")
_WORDS = MAP_WORDS | {
    "filter": Text("Find in this table", "Найти в таблице"),
    "more": Text("Read in full", "Читать полностью"),
    "all": Text("All", "Все"),
    "nothing": Text("No row matches.", "Подходящих строк нет."),
    "documents": Text("Documents", "Документы"),
    "tiles": Text("Online map", "Карта из интернета"),
}
_NEEDS_SCRIPT = Text("This report needs JavaScript.", "Для просмотра отчета нужен JavaScript.")


def page_bytes(
    results: Results,
    figures: Sequence[Illustrations],
    layers: Mapping[str, Sequence[Layer]],
    settings: ReportSettings,
    stored: StoredMap,
    folder: OutputFolder,
) -> bytes:
    """The report on every signal. Its security policy forbids any request but those for online tiles."""
    lang, title = figures[0].lang, escape(printable(figures[0].survey.title[figures[0].lang]))
    # With no `<` in it, nothing in the data can end its element.
    data = printable_json(_data(results, figures, layers, settings, stored, folder))
    data = data.replace("<", "\\u003c")
    leaflet_script = _read(_LEAFLET / "leaflet.js").partition("//# sourceMappingURL")[0]
    script = "\n".join(
        [
            leaflet_script,
            *(_read(_HERE / name) for name in _SCRIPTS),
        ]
    )
    digest = b64encode(hashlib.sha256(script.encode()).digest()).decode("ascii")
    pictures = "data: http: https:" if settings.online_tiles else "data:"
    policy = f"default-src 'none'; img-src {pictures}; style-src 'unsafe-inline'"
    policy += f"; script-src 'sha256-{digest}'"
    return (
        f'<!DOCTYPE html>\n<html lang="{lang}"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
        f"<title>{title}</title><style>{_leaflet_style()}{_read(_HERE / 'report.css')}</style></head>\n"
        f'<body><header><h1>{title}</h1><div id="signals"></div><div id="stamps"></div></header>'
        '<section><div id="map"></div><details id="legend"></details></section>'
        f'<main><nav id="tabs"></nav><article id="page"><noscript>{_NEEDS_SCRIPT[lang]}</noscript>'
        f'</article></main>\n<script type="application/json" id="data">{data}</script>\n'
        f"<script>{script}</script></body></html>\n"
    ).encode("utf-8", "replace")


def _data(
    results: Results,
    figures: Sequence[Illustrations],
    layers: Mapping[str, Sequence[Layer]],
    settings: ReportSettings,
    stored: StoredMap,
    folder: OutputFolder,
) -> Json:
    first = figures[0]
    lang, tables, drawn = first.lang, Tables(first.lang), MapData(first.survey.stations[0]["lon"])
    stale, session_report = first.survey.stale, results.session_folder / "report"
    verdicts = [] if stale else stored_verdicts(results, [folder.folder, session_report])
    papers = Papers(folder.folder, protocols_of([one.survey for one in figures]), folder.written, verdicts)
    pages, signals = {}, []
    for one in figures:
        views, survey = Views(results, one, tables, papers), one.survey
        if shown := stored.signals.get(survey.signal):
            views.add_measured_map(shown, folder.folder)
        pages.update(views.pages)
        signals.append(
            {
                "id": survey.signal,
                "title": survey.signal_title[lang],
                "stamps": [stamp[lang] for stamp in survey.stamps()],
                "tabs": views.tabs,
                "layers": [drawn.layer(layer) for layer in first_shown(layers[survey.signal], survey.is_sfn)],
            }
        )
    every_layer = [layer for group in layers.values() for layer in group]
    return {
        "lang": lang,
        "words": {key: word[lang] for key, word in _WORDS.items()},
        "signals": signals,
        "pages": pages,
        "tables": tables.data,
        "baseMap": first.base_map and drawn.base_map(first.base_map, every_layer, first.lang),
        "tiles": {"url": settings.tile_url, "credit": settings.tile_credit}
        if settings.online_tiles
        else None,
    }


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _leaflet_style() -> str:
    def inlined(found: re.Match[str]) -> str:
        return f"url({png_uri((_LEAFLET / found[1]).read_bytes())})"

    return re.sub(r"url\((images/[\w.-]+)\)", inlined, _read(_LEAFLET / "leaflet.css"))
