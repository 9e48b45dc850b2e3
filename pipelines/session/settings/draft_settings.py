"""The `[draft]` table of `session.toml`: drafting a journal from the logs. See `docs/drafting.md`."""

from pydantic import Field

from measure.strict import Strict


class DraftSettings(Strict):
    """What counts as a stop, a place, a zone, a radial and an area."""

    stop_radius_m: float = Field(default=15, ge=1, le=500)
    min_stop_s: float = Field(default=100, ge=0)
    """The shortest stop that is a place, where the analyser also sweeps on the move."""
    min_sweeps: int = Field(default=5, ge=1)
    sweep_break_s: float = Field(default=8, gt=0)
    zone_link_m: float = Field(default=150, gt=0)
    area_link_m: float = Field(default=900, ge=0)
    min_radial_zones: int = Field(default=3, ge=2)
    station: str | None = None
    """The station that every place was measured toward; absent: told from the layout."""
