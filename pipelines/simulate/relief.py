"""Made-up land: a terrain model with each station's ridge, and a shaded picture of it for maps."""

import numpy as np
from numpy.typing import NDArray
from pyproj import Proj

from measure.arrays import FloatArray
from measure.geodesy import angle_difference_deg, utm_epsg
from pipelines.simulate.world import World

REACH = 1.6
"""Of the typical radius: how far from a station predictions go. The land runs on a little farther."""

_PIXELS = 560
_PLAIN_M, _HILLS_M, _RIDGE_M = 120.0, 14.0, 130.0
_TINTS_M = (80, 130, 180, 270)
_TINTS_RGB = ((214, 228, 238, 232), (232, 238, 234, 214), (208, 216, 210, 190))


def _hills(random: np.random.Generator) -> FloatArray:
    """Noise whose spectrum falls as real land's does, with a standard deviation of 1."""
    cycles = np.hypot(*np.meshgrid(np.fft.rfftfreq(_PIXELS), np.fft.fftfreq(_PIXELS))) * _PIXELS
    spectrum = np.fft.rfft2(random.normal(size=(_PIXELS, _PIXELS))) / (cycles**2 + 36) ** 1.15
    hills = np.fft.irfft2(spectrum)
    return np.asarray((hills - hills.mean()) / hills.std())


def _ridge_m(world: World, east_km: FloatArray, north_km: FloatArray, ridge_deg: float) -> FloatArray:
    off_deg = angle_difference_deg(np.degrees(np.arctan2(east_km, north_km)), ridge_deg)
    across = np.hypot(east_km, north_km) / world.options.radius_km - 0.45
    return np.asarray(_RIDGE_M * np.exp(-((across / 0.09) ** 2) - (off_deg / 40) ** 2))


def _shaded(height_m: FloatArray, pixel_m: float) -> NDArray[np.uint8]:
    southward, eastward = np.gradient(height_m, pixel_m)
    light = np.clip(1 + 1.6 * (southward + eastward), 0.8, 1.06)
    bands = np.array([np.interp(height_m, _TINTS_M, tints) for tints in _TINTS_RGB]) * light
    return np.asarray(bands.clip(0, 255), dtype=np.uint8)


def _geotiff(bands: NDArray[np.generic], epsg: int, west_m: float, north_m: float, pixel_m: float) -> bytes:
    # rasterio is loaded only for a world with terrain.
    from rasterio.io import MemoryFile
    from rasterio.transform import from_origin

    where = {"crs": f"EPSG:{epsg}", "transform": from_origin(west_m, north_m, pixel_m, pixel_m)}
    shape = {"count": len(bands), "height": _PIXELS, "width": _PIXELS, "dtype": bands.dtype}
    with MemoryFile() as memory:
        with memory.open(driver="GTiff", compress="deflate", predictor=2, **where, **shape) as raster:
            raster.write(bands)
            raster.update_tags(TIFFTAG_IMAGEDESCRIPTION="Simulated by t2survey")
        return bytes(memory.read())


def relief_files(world: World) -> dict[str, bytes]:
    """`terrain.tif` in metres and `relief.tif` in colour, in the first station's UTM zone."""
    sites = list(world.stations.values())
    epsg = utm_epsg(sites[0].lat, sites[0].lon)
    sites_m = np.array(Proj(f"EPSG:{epsg}")([site.lon for site in sites], [site.lat for site in sites]))
    side_m = np.ptp(sites_m, axis=1).max() + 2.5 * REACH * 1000 * world.options.radius_km
    middle_m, pixel_m = (sites_m.min(axis=1) + sites_m.max(axis=1)) / 2, float(side_m / _PIXELS)
    steps_m = (np.arange(_PIXELS) + 0.5) * pixel_m - side_m / 2
    east_m, north_m = np.meshgrid(middle_m[0] + steps_m, middle_m[1] - steps_m)
    hills = _hills(world.random("ground", 1))
    height_m = _PLAIN_M + _HILLS_M * hills
    for site, (x_m, y_m) in zip(sites, sites_m.T, strict=True):
        ridge_m = _ridge_m(world, (east_m - x_m) / 1000, (north_m - y_m) / 1000, site.ridge_deg)
        height_m += ridge_m * (1 + 0.2 * hills)
    where = epsg, middle_m[0] - side_m / 2, middle_m[1] + side_m / 2, pixel_m
    return {
        "terrain.tif": _geotiff(height_m.round().astype(np.int16)[None], *where),
        "relief.tif": _geotiff(_shaded(height_m, pixel_m), *where),
    }
