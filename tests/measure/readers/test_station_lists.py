"""Lists of stations as people type them, and the three real ones."""

from dataclasses import replace

import numpy as np
import pytest

from measure.antenna import Cut, Pattern
from measure.compatibility.records import Allotment, OtherService, grouped
from measure.errors import InputError, each_error
from measure.findings import SESSION
from measure.readers.headings import OwnHeadings
from measure.readers.registry import RawFile
from measure.readers.station_files import read_stations
from measure.readers.stations.writing import list_csv, list_rows
from pipelines.files.config import config_path
from tests.support.tables import workbook

PLAIN = {
    "id": "A", "status": "existing", "system": "DVB-T", "rpc": 1, "channel": 34, "lat": 47.0525, "lon": 29.35,
    "erp_kw": 2, "polarisation": "H", "antenna_height_m": 100, "effective_height_m": 150, "attenuation_db": 0,
}  # fmt: skip
AZIMUTHS = range(0, 360, 10)
SLOPE = tuple(azimuth / 20 for azimuth in AZIMUTHS)


def table(*rows):
    rows = [PLAIN | row for row in rows]
    columns = list(dict.fromkeys(key for row in rows for key, cell in row.items() if cell is not None))
    return [columns, *([row.get(key, "") for key in columns] for row in rows)]


def read(*rows, **options):
    text = "\n".join("\t".join("" if cell is None else str(cell) for cell in row) for row in table(*rows))
    return read_stations(RawFile("list.csv", text.encode()), **options)


def bare(listed):
    return [replace(record, where=SESSION) for record in listed.records]


def codes(listed):
    return {finding.code for finding in listed.findings}


def test_a_whole_row_needs_no_assumption():
    listed = read({})
    (one,) = listed.records
    assert (one.lat, one.lon, one.height_m, one.effective_heights_m) == (47.0525, 29.35, 100, (150,))
    assert (one.erp_h_dbw, one.erp_v_dbw) == (pytest.approx(33.0103), None)
    assert (one.emission.frequency_mhz, one.existing, one.where.line, listed.findings) == (578, True, 2, ())


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("ERP (W)", "2 000"),
        ("ЭИМ, кВт", "2,0"),
        ("e.r.p., dBW", 33.01),
        ("ЭИМ, дБВт", "33,01"),
        ("ERP dBkW", 3.01),
        ("ERP, dBm", 63.01),
        ("ERP", "2 кВт"),
        ("ERP, kW", "2000 W"),
        ("EIRP, dBW", 35.16),
        ("ERP H, dBW", 33.01),
        ("ЭИМ Г, Вт", 2000),
    ],
)
def test_power_in_any_unit(heading, cell):
    assert read({"erp_kw": None, heading: cell}).records[0].erp_h_dbw == pytest.approx(33.01, abs=0.001)


@pytest.mark.parametrize(
    "cells",
    [
        {"lat": "47°03'09\" с.ш.", "lon": "29°21' в.д."},
        {"lat": "47N0309", "lon": "029E2100"},
        {"lat": "+470309", "lon": "+0292100"},
        {"lat": 47, "Широта, мин": 3, "Широта, сек": 9, "lon": 29, "Долгота, мин": 21},
        {"lat": None, "lon": None, "Координаты": "47,0525 29,35"},
        {"lat": None, "lon": None, "Coordinates": "029E2100 47N0309"},
        {"lat": None, "lon": None, "northing": 5213678.6, "easting": 678480.8, "crs": "EPSG:32635"},
    ],
)
def test_position_in_any_form(cells):
    one = read(cells).records[0]
    assert (one.lat, one.lon) == pytest.approx((47.0525, 29.35), abs=2e-4)


@pytest.mark.parametrize(
    "cells",
    [
        {"attenuation_db": "; ".join(map(str, SLOPE))},
        {"attenuation_db": " ".join(str(-value).replace(".", ",") for value in SLOPE)},
        {"attenuation_db": None} | {f"Ослабление {a}°, дБ": a / 20 for a in AZIMUTHS},
        {"attenuation_db": None} | {f"attenuation_h_{a:03}": a / 20 for a in AZIMUTHS},
        {"attenuation_db": None} | {str(a): a / 20 for a in AZIMUTHS},
        {"attenuation_db": None, "erp_kw": None} | {f"ERP_{a} (dBW)": 33.0103 - a / 20 for a in AZIMUTHS},
    ],
)
def test_pattern_in_any_form(cells):
    one = read(cells).records[0]
    assert (one.erp_h_dbw, *one.attenuation_h_db) == pytest.approx((33.0103, *SLOPE), abs=1e-4)


def test_heights_under_a_heading_of_two_tiers_and_every_sheet_of_a_workbook():
    head, row = table({"effective_height_m": None})
    tiers = [
        [*head, "Эффективная высота, м"],
        [*[None] * len(head), 0, 90, 180, 270],
        [*row, 100, 190, 100, 10],
    ]
    data = workbook(tiers, more=table({"id": "B", "lat": 48}), about=[["Compiled in spring"]])
    listed = read_stations(RawFile("list.xlsx", data))
    assert [one.id for one in listed.records] == ["B", "A"]
    assert listed.records[1].effective_height_toward_m([0, 40, 90, 350]).tolist() == [100, 140, 190, 90]
    assert codes(listed) == {"resampled", "unread_sheet"}


@pytest.mark.parametrize(
    ("cells", "code"),
    [
        ({"Owner": "x"}, "unread_column"),
        ({"system": None}, "system_assumed"),
        ({"rpc": None}, "rpc_assumed"),
        ({"status": None}, "existing_assumed"),
        ({"status": None, "channel": None}, "required_assumed"),
        ({"polarisation": None}, "polarisation_assumed"),
        ({"polarisation": "M"}, "power_split"),
        ({"effective_height_m": None}, "effective_height_assumed"),
        ({"attenuation_db": None}, "pattern_assumed"),
        ({"antenna_height_m": None}, "antenna_height_assumed"),
        ({"azimuth": 90}, "unused_cell"),
        ({"modulation": "QPSK"}, "unused_cell"),
        ({"attenuation_db": None, "pattern": "D"}, "pattern_unknown"),
    ],
)
def test_nothing_is_assumed_or_dropped_in_silence(cells, code):
    assert codes(read(cells)) == {code}


def test_the_users_values_fill_only_empty_cells_and_are_reported():
    own = OwnHeadings.given(["P=erp_w"])
    rows = {"rpc": None, "erp_kw": None, "P": 100}, {"id": "B", "lat": 48}
    listed = read(*rows, assume={"rpc": "3"}, own=own)
    assert [(one.emission.rpc, round(one.erp_dbw)) for one in listed.records] == [(3, 20), (1, 33)]
    assert [(one.code, one.values["count"]) for one in listed.findings] == [("assumed_by_user", 1)]


def test_a_requirement_with_its_acceptable_channels():
    uhf, vhf = read(
        {"status": "заявка", "channel": None, "channels": "21-23, 40"},
        {"id": "B", "status": "required", "channel": None, "channels": "6-8"},
    ).records
    assert (uhf.existing, uhf.has_channel, uhf.emission.uhf, vhf.emission.uhf) == (False, False, True, False)
    assert [channel.name for channel in uhf.channels] == ["21", "22", "23", "40"]


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"erp_kw": None, "ERP": 2}, "line 2, ERP: The e.r.p. 2 has no unit"),
        ({"erp_kw": None, "erp_dbw": 100}, "No such station"),
        ({"erp_dbw": 20}, "both 20.0 and 33.0"),
        ({"frequency_mhz": 586}, "do not agree"),
        ({"channel": None}, "channel"),
        ({"lat": "29E2100"}, "line 2, lat: .*swapped"),
        ({"attenuation_db": "; ".join(["1"] * 35)}, "35 values"),
        ({"attenuation_db": "1; 0.5; 0.2; 0.5"}, "relative field"),
        ({"attenuation_db": None} | {str(a): 150 for a in AZIMUTHS}, "do not say what they hold"),
        ({"erp_kw": None} | {f"ERP {mux}, kW": 1 for mux in (1, 2, 3, 4)}, "not azimuths"),
        ({"erp_kw": None, "erp_v_dbw": 30}, "does not agree"),
        ({"erp_kw": None, "erp_w": "5,000"}, "fraction or thousands"),
        ({"effective_height_m": "1.200"}, "fraction or thousands"),
        ({"status": "maybe"}, "line 2, status"),
    ],
)
def test_what_cannot_be_known_is_refused(cells, said):
    with pytest.raises(InputError, match=said):
        read(cells)


def test_a_list_as_another_program_saves_it():
    text = (
        "Name;Site name;Lat;Lon;Channel;RPC;ERP;Antenna height;Status;Note;Note\n;;;;;;кВт;м;;;\n"
        "A;Hill;47;29;2.4E+01;2.0;1,250;150.000;Existing.;x;y\nTotal;;;;;;1,25;;;;\n"
    )
    listed = read_stations(RawFile("list.csv", text.encode("cp1251")))
    (one,) = listed.records
    assert (one.emission.channel.name, one.emission.rpc, round(one.erp_dbw, 2), one.height_m) == (
        "24",
        2,
        30.97,
        150,
    )
    assert codes(listed) >= {"unread_column", "unread_line"}


def test_every_bad_line_is_named_at_once():
    with pytest.raises(InputError) as caught:
        read({"erp_kw": "x"}, {"id": "B"}, {"id": "C", "lat": 95})
    assert [(one.line, one.key) for one in each_error(caught.value)] == [(2, "erp_kw"), (4, "lat")]


def test_repeated_names_become_distinct_ids():
    listed = read({}, {"channel": 35}, {"channel": 35})
    assert [one.id for one in listed.records] == ["A/34", "A/35", "A/35/2"]
    assert codes(listed) == {"id_made", "same_site_and_channel"}


def template(lang):
    return read_stations(RawFile.load(config_path("templates", f"stations.{lang}.csv")))


def test_both_templates_hold_the_same_records_of_every_kind():
    english, russian = ([replace(one, name="") for one in bare(template(lang))] for lang in ("en", "ru"))
    assert english == russian
    *_, area, link = english
    assert isinstance(area, Allotment) and (area.network, area.contours[0][1]) == ("RN2", (46.2, 28.9))
    assert isinstance(link, OtherService) and (link.code, link.erp_dbw, link.height_m) == ("FK8", 20, 30)
    assert [len(one.members) for one in grouped(english)[0]] == [2, 1, 1]
    assert codes(template("ru")) == {"resampled"}


def test_a_written_list_reads_back_the_same():
    odd = read({"id": "=1+1", "erp_kw": None, "erp_h_dbw": 30, "erp_v_dbw": 27, "polarisation": "M"})
    rows = list_rows([*template("ru").records, *odd.records])
    data = list_csv(rows)
    assert b"\n=" not in data
    assert list_rows(read_stations(RawFile("again.csv", data)).records) == rows


def test_ofcoms_layouts():
    television = (
        "Site Number,Site Name,GBNGRX,GBNGRX,Site Height (m),Average Antenna Height (m),Polarisation,"
        "PSB1 Channel,PSB1 Offset,PSB1 ERP (kW),PSB3 Channel,PSB3 Offset,PSB3 ERP (kW),Region\n"
        "1,Hill,400000,300000,50,30,V,23,-,0.1,30,,0,Mid\n2,Dale,410000,300000,50,30,V,24,,1,,,,Mid\n"
    )
    listed = read_stations(RawFile("tv.csv", television.encode()))
    first, second, _ = listed.records
    assert (first.lat, first.lon) == pytest.approx((52.598, -2.001), abs=0.001)
    assert (first.id, first.emission.frequency_mhz, second.emission.system) == ("1/PSB1", 489.833, "dvb-t2")
    assert "Not read: Region." in listed.findings[0].message.en
    radio = (
        "EID,Site,Freq.,Block,Site Height,In-Use Ae Ht,In-Use ERP Total,0,90,180,270,Lat,Long\n"
        'C1,Hill,220.352,11C,5,30,"2.000,000",0,3,6,3,52,-2\nC1,Dale,220.352,11C,5,30,,,,,,53,-2\n'
    )
    listed = read_stations(RawFile("dab.csv", radio.encode()))
    (one,) = listed.records
    assert (one.sfn, round(one.erp_v_dbw, 2), one.attenuation_v_db[18]) == ("C1", 33.01, 6)
    assert "no_power_in_use" in codes(listed)


@pytest.mark.parametrize(
    ("name", "records", "requirements", "first"),
    [
        ("lithuania_dvbt_2012", 94, 94, (54.396944, 24.005833, 28.9, 682)),
        ("uk_dtt_ofcom", 3751, 3751, (52.1301, -0.2414, 52.553, 522)),
        ("uk_dab_ofcom", 1210, 94, (56.999987, -2.389944, 33.01, 220.352)),
    ],
)
def test_the_real_lists(shared, name, records, requirements, first):
    listed = read_stations(RawFile.load(shared(f"corpus_planning/{name}.csv")))
    assert (len({one.id for one in listed.records}), len(grouped(listed.records)[0])) == (
        records,
        requirements,
    )
    one = listed.records[0]
    assert (one.lat, one.lon, one.erp_dbw, one.emission.frequency_mhz) == pytest.approx(first, abs=0.001)


@pytest.mark.parametrize("peak_deg", [73, 75, 357])
@pytest.mark.parametrize("form", ["file", "losses", "gains", "powers"])
def test_a_peak_between_the_36_azimuths_is_kept(form, peak_deg):
    degrees = np.arange(360.0)
    beam_db = np.minimum(((degrees - peak_deg + 180) % 360 - 180) ** 2 / 12, 25).round(2)
    cells = {
        "file": {"pattern": "beam.csv"},
        "losses": {"attenuation_db": ";".join(map(str, beam_db))},
        "gains": {"attenuation_db": ";".join(map(str, -beam_db))},
        "powers": {"erp_kw": None} | {f"erp_dbw_{at}": 33.01 - db for at, db in enumerate(beam_db)},
    }[form]
    listed = read({"attenuation_db": None} | cells, pattern_file=lambda _: Pattern(Cut(degrees, beam_db)))
    below_db = 33.01 - listed.records[0].erp_toward_dbw(degrees)[0]
    assert (below_db <= beam_db + 0.001).all() and below_db[180] == pytest.approx(25, abs=0.001)
    assert "pattern_widened" in codes(listed)


@pytest.mark.parametrize("written", ["нет", "МЧС", "No", "MFN", "0", "—"])
def test_a_word_for_no_sfn_is_no_sfns_id(written):
    listed = read({"sfn": written})
    assert (listed.records[0].sfn, "no_sfn_assumed" in codes(listed)) == (None, written == "0")


@pytest.mark.parametrize("written", ["да", "Yes", "ОЧС"])
def test_yes_does_not_say_which_sfn(written):
    with pytest.raises(InputError, match="which SFN"):
        read({"sfn": written})


@pytest.mark.parametrize(
    ("heading", "erp_dbw"),
    [("ЭИМ, дБ(Вт)", 7), ("ЭИМ, дБ(кВт)", 37), ("ЭИМ, дБ отн. 1 кВт", 37), ("ERP dB(W)", 7)],
)
def test_decibels_of_a_power_in_a_heading(heading, erp_dbw):
    assert read({"erp_kw": None, heading: 7}).records[0].erp_dbw == erp_dbw


def test_a_missing_column_names_the_headings_that_were_not_read():
    with pytest.raises(InputError, match=r"not recognised: “Мощность, кВт”"):
        read({"erp_kw": None, "Мощность, кВт": 1})
    with pytest.raises(InputError, match="The record lacks erp_dbw"):
        read({"erp_kw": "", "Мощность, кВт": 1})


@pytest.mark.parametrize("written", ["В эксплуатации", "введена в эксплуатацию", "в работе"])
def test_a_station_in_service_exists(written):
    listed = read({"status": written})
    assert (listed.records[0].existing, "existing_assumed" in codes(listed)) == (True, False)
