"""The `[report]` table of session.toml: how documents look. Nothing here changes a result."""

import re
from typing import Literal

from pydantic import field_validator

from measure.errors import InputError
from measure.strict import Strict
from measure.text import Text

_NOT_TILES = Text("This is not an address of map tiles.", "Это не адрес тайлов карты.")
_TILE_FORM = Text(
    "Write http:// or https:// and an address with {z}, {x} and {y}. It may also have {s}, {r} or {-y}.",
    "Укажите http:// или https:// и адрес с {z}, {x} и {y}. Кроме них допустимы только {s}, {r} и {-y}.",
)


class ReportSettings(Strict):
    """Paths are relative to the session folder."""

    organisation: tuple[str, ...] | str = ()
    letterhead: str | None = None
    template: str | None = None
    base_map: tuple[str, ...] | str = ()
    base_map_credit: str = ""
    relief: bool = True
    spectra: bool = True
    coordinates: Literal["degrees", "dms"] = "degrees"
    csv_for: Literal["ru", "en"] = "ru"
    online_tiles: bool = False
    tile_url: str = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
    tile_credit: str = "© OpenStreetMap contributors"

    @field_validator("tile_url")
    @classmethod
    def _is_tile_address(cls, url: str) -> str:
        fields = set(re.findall(r"{(.*?)}", url.replace("{-y}", "{y}"))) - {"s", "r"}
        if fields != {"z", "x", "y"} or not re.fullmatch(r"https?://\S+", url):
            raise InputError(_NOT_TILES, _TILE_FORM)
        return url

    @property
    def organisation_lines(self) -> tuple[str, ...]:
        """The lines of the letterhead, whether given as a list or as one text."""
        given = self.organisation
        return tuple(given.splitlines()) if isinstance(given, str) else given

    @property
    def base_maps(self) -> tuple[str, ...]:
        """The base map's files, bottom layer first."""
        return (self.base_map,) if isinstance(self.base_map, str) else self.base_map
