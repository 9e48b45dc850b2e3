"""The map as layers of shapes, for the web report and its exports."""

import math
from dataclasses import replace

import numpy as np
from affine import Affine

from measure.propagation.ground import Raster
from measure.text import Lang
from pipelines.jobs.coverage.disagreement import outline
from pipelines.jobs.coverage.mapped import SignalMap
from pipelines.jobs.coverage.outputs import disagreement_layer
from pipelines.jobs.coverage.showing import words
from pipelines.jobs.coverage.showing.themes import themes
from pipelines.prediction.area import Area
from pipelines.render.exports.layer import Feature, Layer, Style
from pipelines.reports.stored_map import LANGS

_CELLS_ACROSS, _OPACITY = 250, 0.7


def merged_cells(area: Area) -> int:
    """How many of the raster's cells make the side of a layer's cell."""
    return math.ceil(int(max(area.inside.shape)) / _CELLS_ACROSS)


def map_layers(mapped: SignalMap) -> dict[Lang, list[Layer]]:
    """A feature for each class that has any land, in each language."""
    merged = merged_cells(mapped.area)
    fine = mapped.area.transform
    grid = (mapped.area.epsg, Affine(merged * fine.a, 0, fine.c, 0, merged * fine.e, fine.f))
    layers: dict[Lang, list[Layer]] = {lang: [] for lang in LANGS}
    for theme in themes(mapped):
        classes, ends = theme.classes(_means(theme.raster, merged)), [None, *map(float, theme.edges), None]
        shapes = {int(at): outline(classes == at, *grid) for at in np.unique(classes[classes >= 0])}
        for lang in LANGS:
            features = []
            for at, shape in shapes.items():
                style = Style(theme.labels[at][lang], theme.colours[at], _OPACITY, 0)
                limits = {"at_least": ends[at], "under": ends[at + 1], "unit": theme.unit.en}
                features.append(Feature(shape, style.title, style, limits))
            layers[lang].append(Layer(f"map_{theme.name}", words.LAYER(title=theme.title)[lang], features))
    for lang in LANGS:
        if mapped.disagreement is not None:
            layer, title = (
                disagreement_layer(mapped.disagreement, lang),
                words.LAYER(title=words.DISAGREEMENT),
            )
            layers[lang].append(replace(layer, name="map_disagreement", title=title[lang]))
    return {lang: [layer for layer in layers[lang] if layer.features] for lang in LANGS}


def _means(raster: Raster, side: int) -> Raster:
    """Over squares of `side` cells; NaN where under half of a square is mapped."""
    padded = np.pad(raster, [(0, -length % side) for length in raster.shape], constant_values=np.nan)
    squares = padded.reshape(len(padded) // side, side, -1, side)
    known = np.isfinite(squares).sum(axis=(1, 3))
    return np.where(2 * known >= side**2, np.nansum(squares, axis=(1, 3)) / np.maximum(known, 1), np.nan)
