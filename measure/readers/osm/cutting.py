"""Cuts what maps, routes and counts need out of an extract, through GDAL's OSM driver.

GDAL keeps the nodes in temporary files and hands over only what passes the filters, so memory follows the
cut and not the file.
"""

import tempfile
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pyarrow as pa
import shapely

from measure.library_path import library_path
from measure.readers.osm import words
from measure.readers.osm.extract import PLACES, ROAD_CLASSES, SCHEMA, TAGS, Bounds, halves
from measure.readers.osm.framing import check_sound

CUT_VERSION = 2
"""Raise it whenever the same file would be cut differently: it keys the cache."""

_BATCH_ROWS = 20_000
_SETTLED: dict[str, Sequence[str]] = {"place": PLACES}
_WANTED: dict[str, dict[str, dict[str, Sequence[str]]]] = {
    "points": {"place": _SETTLED},
    "lines": {
        "road": {"highway": tuple(ROAD_CLASSES)},
        "railway": {"railway": ("rail", "narrow_gauge")},
        "river": {"waterway": ("river", "canal", "stream")},
        "coast": {"natural": ("coastline",)},
        "border": {"admin_level": ("2", "3", "4")},
    },
    "multipolygons": {
        "outline": _SETTLED,
        "built": {"landuse": ("residential",)},
        "lake": {"natural": ("water",), "landuse": ("reservoir",), "waterway": ("riverbank",)},
        "district": {"admin_level": ("2", "3", "4", "5", "6", "7")},
    },
}
"""By GDAL's layer and our `kind`, the tags that select a feature. The tag's value becomes its `type`."""
_KEYS = sorted({key for kinds in _WANTED.values() for tags in kinds.values() for key in tags})
_CONFIGURATION = "closed_ways_are_polygons=boundary,landuse,natural,place,building\n" + "".join(
    f"[{layer}]\nosm_id=yes\nother_tags=no\nattributes={','.join([*_KEYS, *TAGS])}\n"
    for layer in (*_WANTED, "multilinestrings", "other_relations")
)


def cut_extract(path: Path, bounds: Bounds, on_step: Callable[[int, int], None]) -> pa.Table:
    """The features that reach into `bounds`, whole, as a table of `SCHEMA`."""
    # GDAL is slow to load, and a cached cut does without it.
    from pyogrio.errors import DataLayerError, DataSourceError

    is_pbf = check_sound(path)
    boxes, parts = halves(bounds), list[pa.RecordBatch]()
    with _workshop() as configuration:
        # The faster index needs nodes in order of their ids, which an editor's XML does not have.
        options = {"CONFIG_FILE": str(configuration), "USE_CUSTOM_INDEXING": "YES" if is_pbf else "NO"}
        try:
            for done, layer in enumerate(_WANTED):
                on_step(done, len(_WANTED))
                for batch in _batches(path, layer, boxes, options):
                    parts += _features(batch, layer, boxes)
                    on_step(done, len(_WANTED))
        except (DataSourceError, DataLayerError, OSError, pa.ArrowException) as error:
            reason = str(error).replace(str(path), path.name).splitlines()[0][:200].rstrip(". ")
            raise words.DAMAGED(reason=reason).at(path) from None
    return pa.Table.from_batches(parts, SCHEMA)


@contextmanager
def _workshop() -> Iterator[Path]:
    """GDAL's list of tags, in a folder that takes its temporary files too: it would use the current one."""
    import pyogrio

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        options = {"CPL_TMPDIR": folder}
        before = {name: pyogrio.get_gdal_config_option(name) for name in options}
        configuration = Path(folder, "osmconf.ini")
        configuration.write_text(f"attribute_name_laundering=no\n{_CONFIGURATION}", encoding="ascii")
        pyogrio.set_gdal_config_options(options)
        try:
            yield configuration
        finally:
            pyogrio.set_gdal_config_options(before)


def _batches(
    path: Path, layer: str, boxes: list[Bounds], options: dict[str, str]
) -> Iterator[pa.RecordBatch]:
    from pyogrio.raw import open_arrow

    where = " OR ".join(
        f'"{key}" IN ({", ".join(map(repr, values))})'
        for tags in _WANTED[layer].values()
        for key, values in tags.items()
    )
    with open_arrow(
        library_path(path),
        layer=layer,
        where=where,
        bbox=(boxes[0][0], boxes[0][1], boxes[-1][2], boxes[0][3]),
        batch_size=_BATCH_ROWS,
        use_pyarrow=True,
        **options,
    ) as (_, reader):
        yield from reader


def _features(batch: pa.RecordBatch, layer: str, boxes: list[Bounds]) -> Iterable[pa.RecordBatch]:
    wkb = batch.column(batch.num_columns - 1)
    wkb = getattr(wkb, "storage", wkb)
    extents = shapely.bounds(shapely.from_wkb(wkb.to_numpy(zero_copy_only=False), on_invalid="ignore"))
    west, south, east, north = extents.T
    near = np.any([(west <= e) & (east >= w) & (south <= n) & (north >= s) for w, s, e, n in boxes], axis=0)
    for kind, tags in _WANTED[layer].items():
        left = near.copy()
        for key, values in tags.items():
            chosen = left & batch.column(key).to_pandas().isin(values).to_numpy()
            left &= ~chosen
            if chosen.any():
                rows = batch.select([key, *TAGS]).filter(chosen)
                columns = [pa.repeat(kind, len(rows)), *rows.columns, *extents[chosen].T, wkb.filter(chosen)]
                yield pa.record_batch(columns, schema=SCHEMA)
