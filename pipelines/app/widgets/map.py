"""The map of every screen. It draws the layers that the web report and the exports take."""

from collections.abc import Awaitable, Callable, Sequence
from pathlib import Path
from typing import Any

from nicegui import ui

from measure.errors import InputError
from measure.text import Lang, Text
from pipelines.app.page import Page
from pipelines.render.exports.layer import Layer
from pipelines.render.figures.basemap import session_base_map
from pipelines.reports.illustrations import Illustrations
from pipelines.reports.layers import survey_layers
from pipelines.reports.signal_rows import SignalRows
from pipelines.reports.web.map_data import MAP_WORDS, MapData, first_shown
from pipelines.session.folder import open_session
from pipelines.store.results import Results

_SCRIPTS = ("leaflet/leaflet.js", "web/shapes.js", "web/locality.js")
_NO_BASE_MAP = Text(
    "The base map could not be read. {reason}", "Не удалось прочитать подложку карты. {reason}"
)


def result_layers(results: Results, survey: SignalRows, lang: Lang) -> list[Layer]:
    """One signal's stored results, as the web report first shows them."""
    return first_shown(survey_layers(results, Illustrations(survey, lang, None, {})), survey.is_sfn)


class MapView(ui.element, component="map.js"):
    """A feature's `link` is its id here: a click or a drag reports it, and `focus` finds it by it."""

    def __init__(self, page: Page, legend: bool = True) -> None:
        super().__init__()
        self.page = page
        self._data: MapData | None = None
        self._has_base = False
        self._props["words"] = {key: page(word) for key, word in MAP_WORDS.items()}
        self._props["scripts"] = [f"{page.window.prefix}/{name}" for name in _SCRIPTS]
        self._props["sheet"] = f"{page.window.prefix}/leaflet/leaflet.css"
        self._props["legend"] = legend

    async def show(
        self, layers: Sequence[Layer], *, base_of: Path | None = None, movable: Sequence[str] = ()
    ) -> None:
        """Replace the layers, keeping the view and the user's switches. The first layers set the view.

        `base_of` is the survey whose relief and extract go underneath; they follow without holding up the
        caller. `movable` names the layers whose points can be dragged.
        """
        layers = [layer for layer in layers if layer.features]
        if layers and self._data is None:
            self._data = MapData(layers[-1].features[0].geometry.representative_point().x)
        data = self._data or MapData(0)
        drawn = await self.page.read(lambda: [data.layer(layer) for layer in layers])
        self.run_method("show", [one | {"movable": one["name"] in movable} for one in drawn or []])
        if base_of and not self._has_base and any(layer.visible for layer in layers):
            self._has_base = True
            self.page.start(self._add_base(data, layers, base_of))

    async def _add_base(self, data: MapData, layers: Sequence[Layer], folder: Path) -> None:
        def drawn() -> dict[str, Any] | None:
            try:
                session = open_session(folder)
            except InputError:  # The screen and the next step tell of that.
                return None
            base_map = session_base_map(session)
            return data.base_map(base_map, layers, self.page.lang) if base_map else None

        def refused(error: InputError) -> None:
            self.page.notify(_NO_BASE_MAP(reason=self.page.refusal_text(error)))

        if base := await self.page.read(drawn, refused):
            self.run_method("underlay", base)

    def renew_base(self) -> None:
        """Have the next `show` cut the base map anew, around its own layers."""
        self._has_base = False

    def focus(self, link: str | None) -> None:
        """Ring the features of this link and bring them into view; with None, ring nothing."""
        self.run_method("focus", link)

    def fit(self, points: Sequence[tuple[float, float]] = ()) -> None:
        """Show these latitudes and longitudes; by default, every visible layer."""
        self.run_method("fit", list(points))

    def on_pick(self, handler: Callable[[str], Awaitable[None] | None]) -> None:
        """Called with the link of the feature that was clicked."""
        self.on("pick", lambda event: handler(str(event.args["link"])))

    def on_move(self, handler: Callable[[str, float, float], Awaitable[None] | None]) -> None:
        """Called with the link, the latitude and the longitude of a point that was dropped."""
        self.on(
            "move",
            lambda event: handler(
                str(event.args["link"]), float(event.args["lat"]), float(event.args["lon"])
            ),
        )
