"""The `[report]` table of session.toml: how documents look. Nothing here changes a result."""

from typing import Literal

from pydantic import Field

from measure.strict import Strict


class ReportSettings(Strict):
    """Paths are relative to the session folder."""

    organisation: tuple[str, ...] | str = ()
    letterhead: str | None = None
    base_map: tuple[str, ...] | str = ()
    base_map_credit: str = ""
    spectra: bool = True
    csv_for: Literal["ru", "en"] = "ru"
    online_tiles: bool = False
    tile_url: str = Field("https://tile.openstreetmap.org/{z}/{x}/{y}.png", pattern=r"^https?://\S+$")
    tile_credit: str = "© OpenStreetMap contributors"

    @property
    def organisation_lines(self) -> tuple[str, ...]:
        """The lines of the letterhead, whether given as a list or as one text."""
        given = self.organisation
        return tuple(given.splitlines()) if isinstance(given, str) else given

    @property
    def base_maps(self) -> tuple[str, ...]:
        """The base map's files, bottom layer first."""
        return (self.base_map,) if isinstance(self.base_map, str) else self.base_map
