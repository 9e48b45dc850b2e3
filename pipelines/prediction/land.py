"""A session's terrain and land cover, loaded around the paths that need them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.geodesy import angle_difference_deg, destination
from measure.propagation.ground import Ground, Rays
from measure.propagation.profiles import Profiles
from measure.propagation.surface import CLUTTER_HEIGHT_M, WORLDCOVER_CLASSES, Surface
from measure.readers.terrain.tiles import SUFFIXES, Box, Gaps
from pipelines.files.inputs import InputFiles
from pipelines.prediction import words
from pipelines.session.folder import Session
from pipelines.session.settings.prediction_settings import PredictionSettings

if TYPE_CHECKING:
    from measure.readers.terrain.mosaic import Mosaic
    from measure.readers.terrain.sources import Source

_MARGIN_DEG = 0.02
_GAP_SAMPLES = 400


@dataclass(frozen=True, slots=True)
class Loaded:
    """The ground within a box."""

    box: Box
    ground: Ground
    terrain: "Mosaic | None"

    def gaps_on(self, rays: Rays, profiles: Profiles) -> Gaps:
        """What the profiles lack, judged where their unknown stretches begin and at points along them."""
        unknown = np.flatnonzero(np.isnan(profiles.ground_m))
        if self.terrain is None or not len(unknown):
            return Gaps()
        beginnings = unknown[np.diff(unknown, prepend=-2) > 1]
        points = np.concatenate([some[:: 1 + len(some) // _GAP_SAMPLES] for some in (unknown, beginnings)])
        azimuth_deg = rays.azimuth_deg[np.searchsorted(profiles.starts, points, side="right") - 1]
        return self.terrain.gaps_at(
            *destination(rays.lat, rays.lon, azimuth_deg, profiles.distance_km[points])
        )


class Land:
    """Keeps the area last loaded, and registers each file that it reads."""

    def __init__(self, session: Session, settings: PredictionSettings, files: InputFiles) -> None:
        self._session, self._settings, self._files = session, settings, files
        self._loaded: Loaded | None = None

    def around(self, rays: Rays, with_terrain: bool) -> Loaded:
        """The ground under all these rays."""
        box, kept = _box_of(rays), self._loaded
        if kept is None or not kept.box.holds(box) or (with_terrain and kept.terrain is None):
            self._loaded = kept = self._load(box, with_terrain)
        return kept

    def _load(self, box: Box, with_terrain: bool) -> Loaded:
        settings = self._settings
        terrain, cover = (
            self._mosaics(box, with_terrain) if with_terrain or settings.land_cover else (None, None)
        )
        clutter_m = np.array(list((CLUTTER_HEIGHT_M | settings.clutter_height_m).values()), np.float64)
        grids = (mosaic.grid if mosaic else None for mosaic in (terrain, cover))
        ground = Ground(
            next(grids), next(grids), Surface[settings.environment], clutter_m, settings.profile_step_m
        )
        return Loaded(box, ground, terrain)

    def _mosaics(self, box: Box, with_terrain: bool) -> "tuple[Mosaic | None, Mosaic | None]":
        # GDAL is loaded only for a session that has files for it.
        from measure.readers.terrain.mosaic import cover_mosaic, sources_in, terrain_mosaic

        settings, terrain, cover = self._settings, None, None
        if with_terrain:
            sources = [*sources_in(self._paths("terrain", settings.terrain), box), *self._sea_tiles()]
            terrain = terrain_mosaic(sources, box, settings.profile_step_m, settings.fill_voids)
        if settings.land_cover:
            sources = sources_in(self._paths("land_cover", settings.land_cover), box)
            classes = settings.land_cover_classes or WORLDCOVER_CLASSES
            cover = cover_mosaic(sources, box, settings.profile_step_m, classes)
        for source in (source for mosaic in (terrain, cover) if mosaic for source in mosaic.sources):
            if source.path and self._files.name_of(source.path) not in self._files.digests:
                self._files.register(source.path)
        return terrain, cover

    def _sea_tiles(self) -> "list[Source]":
        from measure.readers.terrain.sources import sea_tile  # It loads GDAL too.

        try:
            return [sea_tile(name) for name in self._settings.sea_tiles]
        except InputError as error:
            raise self._session.refusal(error, "prediction", "sea_tiles") from None

    def _paths(self, key: str, entries: Sequence[str]) -> list[Path]:
        paths = []
        for entry in entries:
            matching = [
                self._files.folder / name
                for name in self._files.find(entry)
                if name.lower().endswith(SUFFIXES)
            ]
            if not matching:
                error = words.NO_TERRAIN_FILES(path=entry)
                in_settings = entry in getattr(self._session.settings.prediction, key)
                raise self._session.refusal(error, "prediction", key) if in_settings else error
            paths += matching
        return paths


def _box_of(rays: Rays) -> Box:
    """Around the ends, and the poleward bows of the longest ray in each degree of azimuth."""
    longest_km = np.zeros(361)
    np.maximum.at(longest_km, rays.azimuth_deg.round().astype(np.int64), rays.distance_km)
    bow_lats, _ = destination(rays.lat, rays.lon, np.arange(361), longest_km * np.linspace(0, 1, 9)[:, None])
    lats = np.append(rays.rx_lat, bow_lats)
    lons = rays.lon + angle_difference_deg(np.append(rays.rx_lon, rays.lon), rays.lon)
    margin = _MARGIN_DEG
    return Box(lons.min() - margin, lats.min() - margin, lons.max() + margin, lats.max() + margin)


def gap_findings(gaps: Iterable[Gaps], where: Where) -> list[Finding]:
    """Names the missing tiles, and the tiles with voids with the position of one."""
    missing: set[str] = set()
    voids: dict[str, tuple[float, float]] = {}
    for gap in gaps:
        missing |= gap.missing
        voids = {**gap.voids, **voids}
    findings = [words.MISSING_TERRAIN(where, tiles=", ".join(sorted(missing)))] if missing else []
    if voids:
        tiles = ", ".join(f"{tile} ({lat:.4f}, {lon:.4f})" for tile, (lat, lon) in sorted(voids.items()))
        findings.append(words.TERRAIN_VOIDS(where, tiles=tiles))
    return findings
