"""The `[route]` table of `session.toml`: measuring on the move. See `docs/routes.md`."""

from typing import Annotated, Literal

from pydantic import Field

from measure.strict import Strict


class RouteSettings(Strict):
    """How samples taken on the move are placed, averaged and judged."""

    enabled: bool = True
    station: str | None = None
    """The station that distances are taken from; absent: the nearest one."""
    antenna_height_m: float = Field(default=1.5, gt=0, le=100)
    height_correction_db: Annotated[float, Field(ge=0, le=40)] | Literal["rrc-04"] | None = None
    """What a field gains from the van's antenna up to 10 m; absent: none is applied."""
    window_wavelengths: float = Field(default=40, ge=10, le=10_000)
    min_samples: int = Field(default=36, ge=1)
    segment_m: float = Field(default=500, ge=10, le=100_000)
    cell_m: float = Field(default=500, ge=10, le=100_000)
    sector_deg: float = Field(default=30, ge=1, le=360)
    max_fix_gap_s: float = Field(default=10, gt=0)
    max_sample_gap_s: float = Field(default=30, gt=0)
    max_silence_s: float = Field(default=3600, ge=0, le=86_400)
    """Road driven in a gap of the log is unknown. A longer gap than this parts two drives."""
    compare_with_prediction: bool = True
