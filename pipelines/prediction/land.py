"""A session's terrain and land cover, loaded around the paths that need them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from measure.arrays import FloatArray, IntArray
from measure.errors import InputError
from measure.findings import Finding, Where
from measure.geodesy import angle_difference_deg, destination
from measure.propagation.ground import Ground, Rays
from measure.propagation.profiles import Profiles
from measure.propagation.sea_bed import flood, is_dry
from measure.propagation.surface import CLUTTER_HEIGHT_M, WORLDCOVER_CLASSES, Surface
from measure.readers.terrain.tiles import SEA_BED_DEPTH_M, SUFFIXES, Box, Gaps, tile_name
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
    doubted_below_m: float | None = None
    """Lower ground may be the sea bed. None where the settings say what it is."""

    def gaps_on(self, rays: Rays, profiles: Profiles) -> Gaps:
        """What the profiles lack, and where they may run along the sea bed."""
        if self.terrain is None:
            return Gaps()
        unknown = np.flatnonzero(np.isnan(profiles.ground_m))
        gaps = self.terrain.gaps_at(*_sampled(rays, profiles, unknown)) if len(unknown) else Gaps()
        if self.doubted_below_m is None or not len(
            low := np.flatnonzero(profiles.ground_m < self.doubted_below_m)
        ):
            return gaps
        lats, lons = _sampled(rays, profiles, low)
        wet = ~is_dry(self.ground.cover, lats, lons)
        corners = np.unique(np.floor([lats[wet], lons[wet]]), axis=1).T
        return replace(gaps, below_sea=frozenset(tile_name(lat, lon) for lat, lon in corners))


def _sampled(rays: Rays, profiles: Profiles, chosen: IntArray) -> tuple[FloatArray, FloatArray]:
    """Positions where stretches of the chosen points begin, and at points along them."""
    beginnings = chosen[np.diff(chosen, prepend=-2) > 1]
    points = np.concatenate([some[:: 1 + len(some) // _GAP_SAMPLES] for some in (chosen, beginnings)])
    azimuth_deg = rays.azimuth_deg[np.searchsorted(profiles.starts, points, side="right") - 1]
    return destination(rays.lat, rays.lon, azimuth_deg, profiles.distance_km[points])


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
        floor_m = settings.sea_level_m - SEA_BED_DEPTH_M
        doubted = settings.below_sea_level is None and terrain and (terrain.grid.values < floor_m).any()
        return Loaded(box, ground, terrain, floor_m if doubted else None)

    def _mosaics(self, box: Box, with_terrain: bool) -> "tuple[Mosaic | None, Mosaic | None]":
        # GDAL is loaded only for a session that has files for it.
        from measure.readers.terrain.mosaic import cover_mosaic, sources_in, terrain_mosaic

        settings, terrain, cover = self._settings, None, None
        if settings.land_cover:
            sources = sources_in(self._paths("land_cover", settings.land_cover), box)
            classes = settings.land_cover_classes or WORLDCOVER_CLASSES
            cover = cover_mosaic(sources, box, settings.profile_step_m, classes)
        if with_terrain:
            sources = [*sources_in(self._paths("terrain", settings.terrain), box), *self._sea_tiles()]
            all_sea, flooding = settings.below_sea_level == "sea", None
            if all_sea or (cover and "sea" in settings.land_cover_classes.values()):
                flooding = partial(
                    flood,
                    cover=cover.grid if cover else None,
                    level_m=settings.sea_level_m,
                    only_mapped_sea=not all_sea,
                )
            terrain = terrain_mosaic(sources, box, settings.profile_step_m, settings.fill_voids, flooding)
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
    """Names the tiles that are missing, have voids (with the position of one), or may hold the sea bed."""
    missing: set[str] = set()
    voids: dict[str, tuple[float, float]] = {}
    below_sea: set[str] = set()
    for gap in gaps:
        below_sea |= gap.below_sea
        missing |= gap.missing
        voids = {**gap.voids, **voids}
    findings = [words.MISSING_TERRAIN(where, tiles=", ".join(sorted(missing)))] if missing else []
    if voids:
        tiles = ", ".join(f"{tile} ({lat:.4f}, {lon:.4f})" for tile, (lat, lon) in sorted(voids.items()))
        findings.append(words.TERRAIN_VOIDS(where, tiles=tiles))
    if below_sea:
        findings.append(words.BELOW_SEA(where, tiles=", ".join(sorted(below_sea))))
    return findings
