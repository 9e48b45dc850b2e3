"""Files that another program wrote loosely, or saved again."""

import csv
import io
import zipfile

import openpyxl
import pytest

from measure.errors import InputError
from measure.readers import registry
from measure.readers.gis import read_features
from measure.readers.patterns import read_pattern, read_sole_pattern
from measure.readers.resaved import is_resaved
from measure.readers.settlements.layers import read_layer
from tests.support.format_samples import FOLDER, PREFIX
from tests.support.layouts import atoll_cell
from tests.support.tables import saved_as, zipped

RING = "<coordinates>29,47 30,47 30,48 29,48 29,47</coordinates>"
HOLE = "<coordinates>29,47 29.5,47.25 29.5,47.75 29,47</coordinates>"
POLYGON = f"<Polygon><outerBoundaryIs><LinearRing>{RING}</LinearRing></outerBoundaryIs></Polygon>"
PIN = "<Point><coordinates>29.5,47.5</coordinates></Point>"


def read(data, kind):
    return registry.read(registry.RawFile("file", data.encode() if isinstance(data, str) else data), kind)


def kml(folder, *placemarks):
    inside = "\n".join(f"<Placemark>{placemark}</Placemark>" for placemark in placemarks)
    return saved_as(folder, "a.kml", f'<kml xsi:schemaLocation="a">{inside}</kml>')


@pytest.mark.parametrize(
    ("shape", "area"),
    [
        (f"<MultiPolygon>{POLYGON}{POLYGON.replace('29,', '31,')}</MultiPolygon>", 2),
        (
            f"<GeometryCollection><gx:multigeometry>{POLYGON.lower()}</gx:multigeometry></GeometryCollection>",
            1,
        ),
        (f"<Polygon><outerBoundaryIs>{RING}</outerBoundaryIs></Polygon>", 1),
        (f"<Polygon><LinearRing>{RING}</LinearRing><LinearRing>{HOLE}</LinearRing></Polygon>", 0.875),
        (
            POLYGON.replace(
                "</LinearRing>", f"</LinearRing><LinearRing>{RING.replace('29,', '31,')}</LinearRing>"
            ),
            2,
        ),
    ],
    ids=range(5),
)
def test_loosely_wrapped_kml_shapes(tmp_path, shape, area):
    assert read_features(kml(tmp_path, shape)).geometries[0].area == area


def test_broken_kml_is_read_only_if_no_placemark_is_lost(tmp_path):
    found = read_features(kml(tmp_path, f"<name>A & B</name><description><br></description>{POLYGON}", PIN))
    assert (len(found), found.properties["name"][0], found.findings[0].code) == (2, "A & B", "kml_salvaged")
    with pytest.raises(InputError, match="line 2"):
        read_features(kml(tmp_path, PIN, POLYGON[:-3], PIN))


def test_a_contour_beside_its_stations_pin(tmp_path):
    layer = read_layer(kml(tmp_path, PIN, f"<LineString>{RING}</LineString>"))
    assert (layer.land.area, [finding.code for finding in layer.findings]) == (1, ["pins_left_out"])
    with pytest.raises(InputError):
        read_layer(kml(tmp_path, PIN))


@pytest.mark.parametrize("part", ["xl/worksheets/sheet1.xml", "xl/workbook.xml", "[Content_Types].xml"])
def test_the_parts_of_a_workbook_match_in_any_case(part):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (["Frequency, MHz", "Antenna factor, dB/m"], [470, 17.5], [790, 22]):
        book.active.append(row)
    book.save(saved)
    with zipfile.ZipFile(saved) as archive:
        parts = {name.upper() if name == part else name: archive.read(name) for name in archive.namelist()}
    assert read(zipped(parts), "calibration").value_db.tolist() == [17.5, 22]


def test_tinysas_traces_are_not_sweeps():
    found = read("".join(f"{490_000_000 + at}, -100.{at}  -94.0  -80.0 \r\n" for at in range(9)), "traces")
    assert (found.parallel_traces, found.blocks[0].levels.shape, found.blocks[0].levels[0, 3]) == (
        3,
        (1, 9),
        -100.3,
    )


def test_an_antenna_of_an_atoll_table(tmp_path):
    rows = (
        f"{name}\t11\t{atoll_cell([0, side, 20, 9], [0, 30, 25, 30])}\n"
        for name, side in (("A", 3), ("B", 7))
    )
    path = saved_as(tmp_path, "a.txt", "Name\tGain (dBi)\tPattern\n" + "".join(rows))
    first, named = read_pattern(path), read_sole_pattern(path, "b")
    assert (first.attenuation_db([90, 270]).tolist(), first.findings[0].code) == (
        [3, 9],
        "pattern_first_of_several",
    )
    assert (named.attenuation_db(90), named.gain_dbi, named.findings) == (7, 11, ())
    for antenna, cause in ((None, "several antennas"), ("C", "It holds: A, B")):
        with pytest.raises(InputError, match=cause):
            read_sole_pattern(path, antenna)
    path.write_bytes(path.read_bytes()[:-12])
    with pytest.raises(InputError, match=r"line 3.*cut short"):
        read_pattern(path, antenna="B")


def resaved(text, heading, quoting=csv.QUOTE_MINIMAL):
    rows, saved = [line.split(",") for line in text.splitlines()], io.StringIO()
    width = max(map(len, rows))
    rows = [[f"Column{at + 1}" for at in range(width)]] * heading + rows
    csv.writer(saved, quoting=quoting).writerows(row + [""] * (width - len(row)) for row in rows)
    return saved.getvalue()


@pytest.mark.parametrize("heading", [False, True])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize("name", ["rs_dat.DAT", "rs_handheld_csv.csv"])
def test_a_semicolon_export_saved_again_by_a_comma_spreadsheet(name, heading, quoting):
    text = (FOLDER / f"{PREFIX}{name}").read_text(encoding="latin-1")
    text = text.replace(".", ",") if ";" in text else text.replace(",", ";").replace(".", ",")
    (wanted,), (found,) = (read(each, "traces").blocks for each in (text, resaved(text, heading, quoting)))
    assert (found.levels.tolist(), found.settings) == (wanted.levels.tolist(), wanted.settings)


def test_decimals_that_may_have_lost_a_zero_are_refused():
    table = "Frequency MHz;Antenna factor dB/m\n470;17,25\n600;19,05\n790;22,50\n"
    assert read(resaved(table, True), "calibration").value_db.tolist() == [17.25, 19.05, 22.5]
    with pytest.raises(InputError, match=r"line 4.*19,5"):
        read(resaved(table, True).replace(",05", ",5"), "calibration")


def test_a_comma_table_with_semicolons_in_its_cells_is_left_alone():
    assert not is_resaved("place,traces,note\n" + "1,a.csv;b.csv,\n" * 9)
    assert not is_resaved("traces,note\n" + "a.csv;b.csv,\n" * 9)
