"""Tracks from phones, loggers and u-blox receivers, and logs with a flaw."""

import struct
from contextlib import suppress
from datetime import datetime
from functools import reduce

import pytest
from hypothesis import given
from hypothesis import strategies as st

from measure.errors import InputError
from measure.readers import registry
from measure.readers.gnss.stream import NmeaStream
from tests.support.layouts import kml_track, nav_pvt, ubx_frame
from tests.support.tables import damaged, zipped

MOMENT = datetime(2026, 5, 14, 8, 0, 1)


def read(data, kind="gnss", name="log"):
    return registry.read(registry.RawFile(name, data.encode() if isinstance(data, str) else data), kind)


def fixes(data):
    track = read(data)
    return list(
        zip(track.times.tolist(), track.lat.round(6).tolist(), track.lon.round(6).tolist(), strict=True)
    )


def codes(data, kind="gnss"):
    return [finding.code for finding in read(data, kind).findings]


def sentence(body):
    return f"${body}*{reduce(int.__xor__, body.encode()):02X}"


def gpx(*insides):
    points = (
        f'<trkpt lat="47.{at}" lon="29"><time>2026-05-14T08:00:0{at}Z</time>{inside}</trkpt>\n'
        for at, inside in enumerate(insides)
    )
    return f"<gpx version='1.1'><trk><trkseg>\n{''.join(points)}</trkseg></trk></gpx>"


def test_a_position_from_the_network_is_no_fix():
    track = gpx("<src>gps</src>", "<src>network</src>", "<src>Garmin eTrex</src>", "<src>Wi-Fi</src>", "")
    assert (read(track).lat.tolist(), codes(track)) == ([47.0, 47.2, 47.4], ["gnss_network"])
    assert codes(gpx("<src>fused</src>")) == ["gnss_blended"]
    assert codes(gpx("<src>fused</src><sat>9</sat>")) == []


@pytest.mark.parametrize(
    ("inside", "lats"),
    [
        ("<ele>1\x01<", [47.0, 47.2]),
        ("<name>A & B</name>", [47.0, 47.1, 47.2]),
        ("<extensions><a></extensions>", [47.0, 47.1, 47.2]),
    ],
)
def test_a_damaged_gpx_keeps_the_points_on_both_sides(inside, lats):
    track = read(gpx("", inside, ""))
    assert (track.lat.tolist(), [(one.code, one.where.line) for one in track.findings]) == (
        lats,
        [("gpx_broken", 3)],
    )


WHENS = [f"<when>2026-05-14T11:00:0{at}+03:00</when>\n" for at in range(5)]
COORDS = [f"<gx:coord>29 47.{at} 120</gx:coord>\n" for at in range(5)]
IN_TURN = "".join(when + coord for when, coord in zip(WHENS, COORDS, strict=True))
PINS = "".join(
    f"<Placemark><TimeStamp>{when}</TimeStamp><Point><coordinates>29,47.{at}</coordinates></Point></Placemark>"
    for at, when in enumerate(WHENS)
)
FIVE = [(MOMENT.replace(second=at), 47 + at / 10, 29) for at in range(5)]


@pytest.mark.parametrize(
    "data",
    [
        kml_track(IN_TURN),
        kml_track("".join(WHENS + COORDS)),
        kml_track("".join([*WHENS, "<altitudeMode>absolute</altitudeMode>", *COORDS])),
        kml_track("".join(coord + when for when, coord in zip(WHENS, COORDS, strict=True))),
        kml_track(IN_TURN).replace("gx:", ""),
        zipped({"doc.kml": kml_track(IN_TURN)}),
        f"<kml><Folder>{PINS}</Folder></kml>",
    ],
    ids=range(7),
)
def test_kml_tracks(data):
    assert (fixes(data), codes(data)) == (FIVE, [])
    assert (
        registry.recognise(registry.RawFile("t", data if isinstance(data, bytes) else data.encode())).kind
        == "gnss"
    )


@pytest.mark.parametrize(
    ("data", "kept"),
    [
        (kml_track(IN_TURN.replace(COORDS[1] + WHENS[2], "<gx:co#en>")), [0, 3, 4]),
        (kml_track("".join([*WHENS, *COORDS[:2], "<gx:co#rd>", *COORDS[3:]])), [0, 1]),
        (kml_track("".join(WHENS + COORDS))[:-70], [0, 1, 2]),
        (kml_track("".join([*WHENS, *COORDS[1:]])), []),
        (kml_track("".join([*WHENS[:3], "<wh#rd>", *COORDS[2:]])), []),
    ],
    ids=range(5),
)
def test_a_damaged_kml_track_never_pairs_a_time_with_another_position(data, kept):
    assert fixes(data) == [FIVE[at] for at in kept]
    assert "track_points_lost" in codes(data)


def test_a_time_with_two_places_gives_neither():
    twice = kml_track(IN_TURN + WHENS[0] + COORDS[0] + WHENS[1] + COORDS[4])
    assert (fixes(twice), codes(twice)) == ([FIVE[0], *FIVE[2:]], ["gnss_two_places"])


def test_ubx_gives_only_valid_timed_fixes():
    void = [
        nav_pvt(MOMENT.replace(second=5), 1, 1, **keys)
        for keys in ({"flags": 0}, {"fix_type": 5}, {"valid": 0})
    ]
    torn = nav_pvt(MOMENT.replace(second=6), 2, 2)[:40]
    last = nav_pvt(MOMENT.replace(second=3), -47.5, -29.25, nano=-200_000_000, size=84)
    log = b"".join([sentence("GNTXT,01,01,02,u-blox").encode(), nav_pvt(MOMENT, 47, 29), *void, torn, last])
    assert fixes(log) == [(MOMENT, 47, 29), (MOMENT.replace(second=2, microsecond=800_000), -47.5, -29.25)]
    assert codes(log) == ["ubx_bad_checksums", "ubx_untimed"]
    assert len(fixes(f"{sentence('GNRMC,,V,,,,,,,,,,N')}\r\n".encode() + log)) == 2


def test_ubx_of_a_receiver_with_no_nav_pvt():
    week, of_week_ms = 2418, (4 * 86_400 + 8 * 3600 + 1 + 18) * 1000  # A Thursday, in GPS time.
    position = ubx_frame(0x02, struct.pack("<I2i", of_week_ms, 290_000_000, 470_000_000).ljust(28, b"\0"))
    solution, no_fix = (
        ubx_frame(0x06, struct.pack("<IihBB", of_week_ms, 0, week, 3, flags).ljust(52, b"\0"))
        for flags in (13, 12)
    )
    status = ubx_frame(0x03, struct.pack("<IBB", of_week_ms, 3, 13).ljust(16, b"\0"))
    earlier = ubx_frame(0x21, struct.pack("<IIiH6B", of_week_ms - 1000, 0, 0, 2026, 5, 14, 8, 0, 0, 7))
    assert fixes(position + solution) == fixes(earlier + position + status) == [(MOMENT, 47, 29)]
    assert fixes(position + no_fix) == fixes(position + status) == []


@pytest.mark.parametrize(
    ("table", "found"),
    [
        (
            "time,lat,lon,provider\n2026-05-14T08:00:01Z,-47.5,-9.25,gps\n2026-05-14T08:00:02Z,1,1,network\n",
            ["gnss_network"],
        ),
        (
            "INDEX,TAG,DATE,TIME,LATITUDE N/S,LONGITUDE E/W\n1\0\0,T,260514,080001,47.500000S,009.250000W\n",
            ["track_zone_assumed"],
        ),
        (
            "INDEX,UTC DATE,UTC TIME,LOCAL DATE,LOCAL TIME,VALID,LATITUDE,N/S,LONGITUDE,E/W,\n"
            "1,2026/05/14,08:00:01,2026/05/13,22:00:01,SPS,-47.5,S,9.25,W,\n"
            "2,2026/05/14,08:00:02,2026/05/13,22:00:02,No fix,1,N,1,E,\n",
            [],
        ),
        ("# utc_offset: +03:00\nДата;Время;Широта;Долгота\n14.05.2026;11:00:01;47°30' ю.ш.;-9,25\n", []),
        ("Time (UTC+3),Latitude,Longitude\n5/14/2026 11:00:01 AM,-47.5,-9.25\n", []),
        ("timestamp,geo_lat,lng\n1778745601000,-47.5,-9.25\n", []),
        ("date,utc,lat,N/S,lon,E/W\n20260514,80001,4730.000,S,00915.000,W\n", []),
        ("time,lat,lon\n2026-05-14T08:00:01Z,-47.5,-9.25\n2026-05-14T08:0,-47.5,-9\n", ["track_rows_lost"]),
    ],
    ids=range(8),
)
def test_loggers_tables(table, found):
    assert (fixes(table), codes(table)) == ([(MOMENT, -47.5, -9.25)], found)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("local time,lat,lon\n2026-05-14 08:00:01,47,29\n", "utc_offset"),
        ("date,time,lat,lon\n140526,080001,47,29\n", "line 2.*day or the year"),
        ("time,lat,lon\n05/04/2026 08:00:01,47,29\n", "line 2.*ambiguous"),
        ("time,lat,lon\n2026-05-14T08:00:01Z,47,5,29,2\n", "line 2.*5 cells"),
        ('time,lat,lon,"Level, dBuV"\n2026-05-14T08:00:01Z,47,29,50\n', "receiver log"),
    ],
    ids=range(5),
)
def test_a_table_that_could_be_misread_is_refused(table, cause):
    with pytest.raises(InputError, match=cause):
        read(table)


@pytest.mark.parametrize(
    ("position", "lon"),
    [
        ("04730.00,N,00915.00,E", 9.25),
        ("4730.00,N,000915.00,E", 9.25),
        ("4730.0,N,915.0,E", 9.25),
        ("4730.0,N,7.5,W", -0.125),
    ],
)
def test_nmea_degrees_with_any_leading_zeros(position, lon):
    log = sentence(f"GPRMC,080001,A,{position},0,0,140526,,") + "\r\n"
    assert fixes(log) == [(MOMENT, 47.5, lon)]
    assert [(fix.lat, fix.lon) for fix in NmeaStream().feed(log.encode())] == [(47.5, lon)]


@pytest.mark.parametrize("position", ["47.5000,N,29.2500,E", "47.5000,N,129.2500,E", "4775.00,N,02915.00,E"])
def test_an_unreadable_nmea_position_is_counted(position):
    assert codes(sentence(f"GPRMC,080001,A,{position},0,0,140526,,")) == ["gnss_unreadable", "gnss_no_fix"]


def test_a_level_on_each_fix():
    ggas = [
        sentence(f"GPGGA,08000{at},4730.0,N,02915.0,E,{quality},9,1,0,M,0,M,,")
        for at, quality in ((1, 1), (2, 0), (3, 1))
    ]
    log = "".join(f"{gga} -5{at}.5\n" for at, gga in enumerate(ggas))
    table = read(f"#fix RSSI(dBm)\n{log}", "receiver", "log_1778745600.txt").readings
    assert (table["level_dbm"].tolist(), table["line"].tolist(), table["time"][0]) == (
        [-50.5, -52.5],
        [2, 4],
        MOMENT,
    )
    assert codes(f"# utc_date: 2026-05-14\n{log}", "receiver") == [
        "level_unit_unstated",
        "levels_without_fix",
    ]
    with pytest.raises(InputError, match="utc_date"):
        read(log, "receiver", "log_1778700000.txt")


SAMPLES = (
    gpx("", "<src>gps</src>").encode(),
    kml_track(IN_TURN).encode(),
    f"<kml>{PINS}</kml>".encode(),
    nav_pvt(MOMENT, 47, 29) * 2,
    b"date,time,lat,N/S,lon\n20260514,080001,4730.0,N,02915.0\n20260514,080002,4730.0,N,02915.0\n",
)


@given(st.one_of(map(damaged, SAMPLES)))
def test_a_damaged_track_gives_positions_or_our_error(data):
    with suppress(InputError):
        assert (abs(read(data).lat) <= 90).all()
