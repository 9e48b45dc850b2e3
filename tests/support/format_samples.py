"""Writes `sample_logs/formats/`, one simulated file of each format.

Run `python -m tests.support.format_samples`.
"""

import gzip
import math
from datetime import timedelta
from pathlib import Path

import numpy as np
import shapely

from measure.geodesy import destination
from tests.support.drives import MORNING, STATION, stamp
from tests.support.ground import ridge, write_geotiff
from tests.support.layouts import atoll_cell, kml_track, nav_pvt
from tests.support.nmea import epoch, nmea_log
from tests.support.tables import write_layer, zipped
from tests.support.trace_layouts import LAYOUTS

FOLDER = Path(__file__).parents[2] / "sample_logs" / "formats"
PREFIX = "simulated_"
SECONDS = range(60)
"""The van stands for the first half of this minute, and then drives east."""
LATS, LONS = destination(*STATION, 90, 5 + np.maximum(np.array(SECONDS) - 30, 0) * 0.015)
FIXES = list(zip(SECONDS, LATS.round(6), LONS.round(6), strict=True))
AZIMUTHS = range(0, 360, 10)


def lines(rows):
    return "".join(f"{row}\n" for row in rows)


def gnss_logs():
    points = lines(
        f'<trkpt lat="{lat}" lon="{lon}"><time>{stamp(at)}</time></trkpt>' for at, lat, lon in FIXES
    )
    opening = '<gpx version="1.1" creator="simulated" xmlns="http://www.topografix.com/GPX/1/1">'
    android = (
        f"NMEA,{sentence},{(MORNING.timestamp() + at) * 1000:.0f}"
        for at, lat, lon in FIXES
        for sentence in epoch(MORNING + timedelta(seconds=at), lat, lon).split()
    )
    return {
        "nmea.log": b"# simulated\r\n" + nmea_log(MORNING, SECONDS, LATS, LONS),
        "nmea_android.txt": "# simulated\n" + lines(android),
        "ubx.ubx": b"".join(nav_pvt(MORNING + timedelta(seconds=at), lat, lon) for at, lat, lon in FIXES),
        "kml_track.kml": kml_track(
            lines(f"<when>{stamp(at)}</when><gx:coord>{lon} {lat} 0</gx:coord>" for at, lat, lon in FIXES)
        ),
        "csv_track.csv": "# simulated\ntime,lat,lon,provider\n"
        + lines(f"{stamp(at)},{lat},{lon},gps" for at, lat, lon in FIXES),
        "gpx.gpx": f'<?xml version="1.0"?>\n{opening}\n<trk><trkseg>\n{points}</trkseg></trk></gpx>\n',
    }


def receiver_logs():
    levels = [(stamp(at), 55 + math.sin(at)) for at in SECONDS[::2]]
    return {
        "dvbv5.txt": "tuning to 498000000 Hz\n"
        + lines(f"{at} Lock   (0x1f) Signal= {db - 109:.2f}dBm C/N= 31.50dB postBER= 0" for at, db in levels),
        "femon.txt": lines(
            f"{at} status SCVYL | signal  {db:.0f}% | snr  80% | ber 0 | unc 0 | FE_HAS_LOCK"
            for at, db in levels
        ),
        "tsduck.txt": "* UHF channel 24 (498 MHz), locked: yes, strength: -54 dB, SNR: 31.5 dB, BER: 0%\n",
        "nmea_levels.txt": "# simulated; level, dBm\n"
        + lines(
            f"{sentence} {-50 - at / 10}"
            for at, lat, lon in FIXES[30:]
            for sentence in epoch(MORNING + timedelta(seconds=at), lat, lon).split()
            if "RMC" in sentence
        ),
        "survey_csv.csv": "LON;LAT;\n" + lines(f"{lon};{lat};{-50 - at / 10}" for at, lat, lon in FIXES[30:]),
        "meter_table.csv": 'Time,Lock,LBER,Restart,MER,"Level, dBuV"\n'
        + lines(f"{at},yes,<1e-9,no,30.5,{db:.1f}" for at, db in levels),
    }


def calibrations():
    losses = "Frequency[MHz],Level[dB]\n100,0.9\n500,2.2\n900,3.1\n"
    return {
        "calibration_table.csv": "# simulated\nFrequency MHz,Antenna factor dB/m\n"
        "470,14.1\n630,15.6\n790,16.9\n",
        "calibration_table.gain.csv": "# simulated\nЧастота, МГц;Усиление, дБд\n470;7,4\n630;8,5\n790;9,1\n",
        "cable_cbl.cbl": f"[Header]\nName,simulated\n[Tx]\n{losses}[Rx]\n{losses}",
    }


def patterns():
    """12 dB from front to back, and a beam tilted down by 1°."""
    around = [round(6 - 6 * math.cos(math.radians(angle)), 2) for angle in range(360)]

    def below(depression_deg):
        return min(25, round(((depression_deg + 179) % 360 - 180) ** 2 / 4, 2))

    cuts = {"HORIZONTAL": around, "VERTICAL": [below(angle) for angle in range(360)]}
    blocks = (
        f"{name} 360\n" + lines(f"{at} {db}" for at, db in enumerate(cut)) for name, cut in cuts.items()
    )
    return {
        "msi_planet.msi": "NAME simulated\nFREQUENCY 498\nGAIN 11 dBd\n" + "".join(blocks),
        "atoll.txt": f"Name\tGain (dBi)\tPattern\nsimulated\t13.15\t{atoll_cell(*cuts.values())}\n",
        "splat.az": "0\n" + lines(f"{at} {10 ** (-around[at] / 20):.4f}" for at in range(360)),
        "splat.el": "0 0\n" + lines(f"{at} {10 ** (-below(at) / 20):.4f}" for at in range(-10, 91)),
        "radio_mobile.ant": lines(0 - db for db in (*around, *(below(at - 90) for at in range(360)))),
        "azimuth_table.csv": "# simulated\nazimuth_deg,attenuation_db\n"
        + lines(f"{at},{around[at]}" for at in AZIMUTHS),
    }


def boundaries(folder):
    radii_km = [round(30 + 4 * math.cos(math.radians(at)), 2) for at in AZIMUTHS]
    lats, lons = destination(*STATION, np.array(AZIMUTHS), np.array(radii_km))
    outline = shapely.Polygon(np.column_stack([lons, lats]).round(5))
    for name in (
        "geojson.geojson",
        "kml.kml",
        "shapefile.shp",
        "geopackage.gpkg",
        "mapinfo_tab.tab",
        "mapinfo_mif.mif",
    ):
        options = {"kml.kml": {"driver": "KML"}, "geopackage.gpkg": {"SPATIAL_INDEX": "NO"}}.get(name, {})
        write_layer(folder / f"{PREFIX}{name}", [outline], names=["simulated"], **options)
    rows = lines(f"{at},{km}" for at, km in zip(AZIMUTHS, radii_km, strict=True))
    return {
        "kmz.kmz": zipped({"doc.kml": (folder / f"{PREFIX}kml.kml").read_bytes()}),
        "boundary_table.csv": f"# model: simulated\n# location_percent: 95\nazimuth_deg,radius_km\n{rows}",
    }


def terrain(folder):
    """A level tile, and a ridge 5 km east of the station."""
    tile = np.full((1201, 1201), 100, ">i2").tobytes()
    write_geotiff(folder / f"{PREFIX}geotiff.tif", ridge, "int16", compress="deflate", predictor=2)
    return {
        "srtm_hgt.N47E029.hgt.gz": gzip.compress(tile, mtime=0),
        "terrain_archive.zip": zipped({"L35/N47E029.hgt": tile}),
    }


def write_samples(folder):
    for old in folder.glob(f"{PREFIX}*"):
        old.unlink()
    traces = {name: write() for name, (write, *_) in LAYOUTS.items()}
    samples = traces | gnss_logs() | receiver_logs() | calibrations() | patterns() | boundaries(folder)
    samples |= terrain(folder)
    for name, content in samples.items():
        (folder / f"{PREFIX}{name}").write_bytes(content.encode() if isinstance(content, str) else content)


if __name__ == "__main__":
    write_samples(FOLDER)
