"""A country's OpenStreetMap extract: time and memory to cut it, and to draw a map from the cut.

Run `python benchmarks/osm.py [MEGABYTES]`. The extract is generated, 500 MB by default: a square country
450 km across, tiled with copies of one village of houses, roads, streams and residential land.
"""

import math
import subprocess
import sys
import tempfile
import time
import zlib
from pathlib import Path

import numpy as np
import psutil

LIMIT_MB = 2000
SOUTH, WEST, HEIGHT_DEG, WIDTH_DEG = 45.0, 26.0, 4.0, 6.0
UNIT_DEG = 1e-7
WAYS = (  # how many in a tile, nodes in each, whether closed, and the tag
    (800, 5, True, "building", "yes"),
    (110, 12, False, "highway", "residential"),
    (60, 12, False, "highway", "track"),
    (15, 12, False, "highway", "unclassified"),
    (10, 12, False, "highway", "tertiary"),
    (5, 12, False, "highway", "primary"),
    (20, 40, False, "waterway", "stream"),
    (15, 40, True, "landuse", "farmland"),
    (5, 40, True, "landuse", "residential"),
)
NODES = 1 + sum(count * nodes for count, nodes, *_ in WAYS)
STRINGS = ["", "place", "village", "name", *dict.fromkeys(word for way in WAYS for word in way[3:])]
SESSION = """[signal]
system = "dvb-t2"
channel = 24
modulation = "64-QAM"
code_rate = "4/5"
pilot_pattern = "PP4"
fft = "32k"
extended = true
ldpc_bits = 64800
guard_interval = "1/16"
[[stations]]
id = "A"
lat = 47.0
lon = 29.0
[inputs]
osm = "country.osm.pbf"
"""
USE = """import sys
from pipelines.render.figures.basemap import session_base_map
from pipelines.render.figures.canvas import MapCanvas
from pipelines.session.folder import open_session
from pipelines.stages.areas.outlines import read_outlines
session = open_session(sys.argv[1])
base_map = session_base_map(session)
MapCanvas([46.6, 47.4], [28.4, 29.6], "en", base_map).picture()
outlines, _ = read_outlines(session, session.opened)
print(f"  {len(base_map.extract.table)} features, {len(outlines)} settlements")
"""


def varint(value: int) -> bytes:
    low = value & 0x7F
    return bytes([low]) if value == low else bytes([low | 0x80]) + varint(value >> 7)


def signed(values) -> bytes:
    return b"".join(varint(2 * int(value) if value >= 0 else -2 * int(value) - 1) for value in values)


def field(number: int, value: int | bytes) -> bytes:
    if isinstance(value, int):
        return varint(number << 3) + varint(value)
    return varint(number << 3 | 2) + varint(len(value)) + value


def blob(kind: bytes, data: bytes) -> bytes:
    body = field(2, len(data)) + field(3, zlib.compress(data, 1))
    header = field(1, kind) + field(3, len(body))
    return len(header).to_bytes(4, "big") + header + body


def block(group: bytes, *strings: str) -> bytes:
    table = b"".join(field(1, word.encode()) for word in (*STRINGS, *strings))
    return blob(b"OSMData", field(1, table) + field(2, group))


class Village:
    """Encoded once. Nodes are stored as steps, so a copy differs only in its first node and its ways' ids."""

    def __init__(self, size: np.ndarray) -> None:
        random, points = np.random.default_rng(1), [size[None] / 2]
        self.ways, slots, firsts, first = bytearray(), [], [], 1
        for count, nodes, closed, key, value in WAYS:
            turn = np.linspace(0, 2 * np.pi, nodes, endpoint=False)
            for _ in range(count):
                if closed:
                    radius = (1500 if key == "building" else 25_000) * random.uniform(0.7, 1, (nodes, 1))
                    shape = np.column_stack([np.cos(turn), np.sin(turn)]) * radius
                else:
                    shape = (random.normal(0, 4000, 2) + random.normal(0, 2000, (nodes, 2))).cumsum(axis=0)
                points.append(random.uniform(0, 1, 2) * size + shape)
                steps = signed([1] * (nodes - 1) + [1 - nodes] * closed)
                tag = field(2, varint(STRINGS.index(key))) + field(3, varint(STRINGS.index(value)))
                way = field(3, b"\x08" + bytes(5) + tag + field(8, bytes(5) + steps))
                slots.append((len(self.ways) + 3, len(self.ways) + len(way) - len(steps) - 5))
                firsts.append(first)
                self.ways += way
                first += nodes
        self.slots, self.firsts = np.array(slots), np.array(firsts)
        self.steps = [signed(axis) for axis in np.diff(np.vstack(points).round(), axis=0).T]

    def nodes_block(self, number: int, middle: np.ndarray) -> bytes:
        ids = signed([1 + number * NODES]) + b"\x02" * (NODES - 1)
        lats, lons = (signed([at]) + steps for at, steps in zip(middle, self.steps, strict=True))
        tags = bytes([1, 2, 3, len(STRINGS)]) + bytes(NODES)
        dense = field(1, ids) + field(8, lats) + field(9, lons) + field(10, tags)
        return block(field(2, dense), f"Village {number}")

    def ways_block(self, number: int) -> bytes:
        data, places = np.frombuffer(bytes(self.ways), np.uint8).copy(), np.arange(5)
        ids = 1 + number * len(self.firsts) + np.arange(len(self.firsts))
        for slots, values in zip(self.slots.T, (ids, 2 * (1 + number * NODES + self.firsts)), strict=True):
            data[slots[:, None] + places] = (values[:, None] >> 7 * places) & 0x7F | 0x80 * (places < 4)
        return block(data.tobytes())


def write_country(path: Path, megabytes: float) -> int:
    """Gives the number of nodes."""
    country = np.array([HEIGHT_DEG, WIDTH_DEG]) / UNIT_DEG
    sample = Village(country / 100)
    tile_bytes = len(sample.nodes_block(5000, country)) + len(sample.ways_block(5000))
    across = math.ceil(math.sqrt(megabytes * 1e6 / tile_bytes))
    village, corner = Village(country / across), np.array([SOUTH, WEST]) / UNIT_DEG
    with path.open("wb") as file:
        file.write(blob(b"OSMHeader", field(4, b"OsmSchema-V0.6") + field(4, b"DenseNodes")))
        for number in range(across**2):
            middle = corner + (np.array(divmod(number, across)) + 0.5) * country / across
            file.write(village.nodes_block(number, middle))
        for number in range(across**2):
            file.write(village.ways_block(number))
    return across**2 * NODES


def measured(folder: str) -> tuple[float, float]:
    """Seconds and peak megabytes of a new process that draws a map and lists the settlements."""
    began, peak = time.perf_counter(), 0
    process = psutil.Popen([sys.executable, "-c", USE, folder])
    while process.poll() is None:
        try:
            peak = max(peak, process.memory_info().rss)
        except psutil.Error:
            break
        time.sleep(0.02)
    if process.wait():
        raise subprocess.SubprocessError
    return time.perf_counter() - began, peak / 1e6


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        extract = Path(scratch, "country.osm.pbf")
        nodes = write_country(extract, float(sys.argv[1]) if sys.argv[1:] else 500)
        Path(scratch, "session.toml").write_text(SESSION, encoding="utf-8")
        print(f"{extract.stat().st_size / 1e6:.0f} MB, {nodes / 1e6:.0f} million nodes", flush=True)
        (first_s, first_mb), (again_s, again_mb) = measured(scratch), measured(scratch)
    print(f"first use: {first_s:.0f} s, {first_mb:.0f} MB, {first_mb / LIMIT_MB:.2f} of the limit")
    print(f"from the cache: {again_s:.1f} s, {again_s / first_s:.2f} of the first; {again_mb:.0f} MB")
    sys.exit(max(first_mb, again_mb) > LIMIT_MB)
