"""Builders of tables and GIS files as people and their programs save them."""

import io
import zipfile

import numpy as np
import openpyxl
import shapely
from hypothesis import strategies as st

from measure.geodesy import destination

STATION = (47.05, 29.35)


def workbook(rows, change=None, **other_sheets):
    """XLSX bytes. `other_sheets` come before the data; `change(sheet)` may alter the data's sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, lines in {**other_sheets, "data": rows}.items():
        sheet = book.create_sheet(title)
        for line in lines:
            sheet.append(line)
    if change:
        change(sheet)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def zipped(members):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return saved.getvalue()


def saved_as(folder, name, content):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def circle(radius_km, centre=STATION):
    """A polygon with a vertex at every degree; `radius_km` may be 360 radii."""
    lats, lons = destination(*centre, np.arange(360.0), radius_km)
    return shapely.Polygon(np.column_stack([lons, lats]))


def write_layer(path, shapes, crs="EPSG:4326", names=None, **options):
    """A GIS file written by GDAL, in the format that its suffix names."""
    from pyogrio.raw import write

    names = np.array(names or ["shape"] * len(shapes), dtype=object)
    driver = "MapInfo File" if path.suffix in (".tab", ".mif") else options.pop("driver", None)
    kind = shapes[0].geom_type
    write(
        path, shapely.to_wkb(shapes), [names], ["name"], crs=crs, driver=driver, geometry_type=kind, **options
    )
    return path


@st.composite
def damaged(draw, sample):
    """A sample with a few stretches cut out, replaced or cut off."""
    pieces = st.sampled_from(
        [
            b"",
            b",",
            b";",
            b'"',
            b"\n",
            b"\t",
            b" ",
            b"-",
            b".",
            b"0",
            b"1e999",
            b"nan",
            b"9" * 30,
            b"\xff",
            b"[",
            b"#",
        ]
    )
    data = sample
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(data)))
        cut = draw(st.sampled_from([0, 1, 2, 7, len(data)]))
        data = data[:at] + draw(pieces | st.binary(max_size=3)) + data[at + cut :]
    return data
