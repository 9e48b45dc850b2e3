import json
from contextlib import suppress
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from measure.errors import InputError
from measure.readers.gnss import READERS, sentences
from measure.readers.gnss.fixes import written_ends
from measure.readers.gnss.stream import NmeaStream
from measure.readers.registry import RawFile, read
from tests.support.nmea import nmea_log, sentence

RMC = b"$GNRMC,081501.00,A,4651.0000,N,02937.5000,E,0.0,,140526,,,A*6B"
POSITION = "4651.0000,N,02937.5000,E"
GPX = (
    '<?xml version="1.0"?><gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">'
    '<wpt lat="1" lon="1"><time>2026-05-14T08:00:00Z</time></wpt>'
    "<trk><trkseg/><trkseg>{}</trkseg></trk></gpx>"
)
POINT = '<trkpt lat="46.85" lon="29.625"><time>2026-05-14T11:15:01+03:00</time></trkpt>'
ANDROID = (
    "# Fix,Provider,LatitudeDegrees,LongitudeDegrees,AltitudeMeters,UnixTimeMillis,MockLocation\n"
    "Fix,NLP,46.9,29.7,0,1778746500000,0\n"
    "Fix,GPS,46.85,29.625,41,1778746501000,0\n"
    "Fix,GPS,46.86,29.625,41,1778746502000,1\n"
    "Fix,GPS,46.85,29.6"
)


def track(data):
    return read(RawFile("log", data.encode() if isinstance(data, str) else data), "gnss")


def times(data):
    return [str(time) for time in track(data).times.astype("datetime64[s]")]


def gga(clock, quality=1, position=POSITION):
    return sentence(f"GPGGA,{clock},{position},{quality},09,0.9,41.0,M,31.0,M,,")


def rmc(clock, day, status="A"):
    return sentence(f"GPRMC,{clock},{status},{POSITION},0.0,,{day},,,A")


def corpus_logs(shared):
    expected = json.loads(shared("corpus/expected.json").read_text(encoding="utf-8"))
    return [(shared(f"corpus/{name}"), facts) for name, facts in expected.items() if name.startswith("gnss/")]


def test_every_corpus_log_gives_its_facts(shared):
    for path, facts in corpus_logs(shared):
        found = track(path.read_bytes())
        assert (len(found.times), found.bad_checksums) == (
            facts["valid_fixes"],
            facts.get("bad_checksums", 0),
        )
        for index, (time, lat, lon) in zip(
            written_ends(found), (facts["first_fix"], facts["last_fix"]), strict=True
        ):
            assert found.times[index] == np.datetime64(time.removesuffix("Z")), path.name
            assert (found.lat[index], found.lon[index]) == pytest.approx((lat, lon), abs=1e-7)


def test_the_live_parser_gives_the_same_fixes_as_the_log_reader(shared):
    for name in ("hemi", "sl869", "ublox-zed-f9r", "telit-he910", "ch-4711"):
        data = shared(f"corpus/gnss/nmea_gpsd/{name}.log").read_bytes()
        stream, whole = NmeaStream(), track(data)
        fixes = [fix for at in range(0, len(data), 61) for fix in stream.feed(data[at : at + 61])]
        logged = dict(zip(whole.times.tolist(), whole.lat, strict=True))
        assert len(logged) - len(fixes) in (0, 1)  # a first GGA may come before any date
        assert [fix.lat for fix in fixes] == pytest.approx(
            [logged[fix.time.replace(tzinfo=None)] for fix in fixes]
        )


def test_the_live_parser_invents_no_fix_and_crosses_midnight():
    stream = NmeaStream()
    assert (
        stream.feed((rmc("235958", "311225", "V") + gga("235958", 0) + gga("235958", 1, ",,,")).encode())
        == []
    )
    fixes = stream.feed((rmc("235959", "311225") + gga("235959") + gga("000001")).encode())
    assert [fix.time.isoformat() for fix in fixes] == [
        "2025-12-31T23:59:59+00:00",
        "2026-01-01T00:00:01+00:00",
    ]
    assert (stream.sentences, stream.satellites, stream.hdop) == (6, 9, 0.9)


@pytest.mark.parametrize(
    "void",
    [
        "$GNGGA,081500.00,,,,,0,00,,,,,,,*5A",
        gga("081500", 0),
        rmc("081500", "140526", "V"),
        gga("081500", 1, ",,,"),
        gga("081500", 1, "0000.0000,N,00000.0000,E"),
        gga("081500", 1, "4661.0000,N,02937.5000,E"),
        gga("081500", 1, "9651.0000,N,02937.5000,E"),
        gga("081500", 1, "4651.0000,,02937.5000,E"),
        gga("251500"),
        RMC.decode().replace("4651", "4652"),
        f"# {RMC.decode()}\n" + gga("081500", 0),
    ],
)
def test_a_void_or_damaged_sentence_is_no_fix(void):
    found = track(void)
    assert len(found.times) == 0
    assert "gnss_no_fix" in [finding.code for finding in found.findings]


@pytest.mark.parametrize(
    "data", [b"\xfe\x9c" + RMC, b"$GPGSV,3,1,1" + RMC + b"$GP", RMC.decode().encode("utf-16")]
)
def test_a_sentence_is_found_among_other_bytes(data):
    found = track(data)
    assert (found.lat.tolist(), found.lon.tolist(), times(data)) == (
        [46.85],
        [29.625],
        ["2026-05-14T08:15:01"],
    )


def test_a_gga_after_midnight_takes_the_next_day():
    log = (
        "$GNRMC,235959.00,A,4651.0000,N,02937.5000,E,0.0,,311225,,,A*65\n"
        "$GNGGA,000001.00,4651.0000,N,02937.5000,E,1,09,0.9,41.0,M,31.0,M,,*48"
    )
    assert times(log) == ["2025-12-31T23:59:59", "2026-01-01T00:00:01"]


def test_a_gga_before_midnight_takes_the_day_before_the_first_date():
    assert times(gga("235959") + rmc("000001", "010126"))[0] == "2025-12-31T23:59:59"


def test_a_log_resumed_days_later_dates_its_first_gga_by_its_own_epoch():
    log = rmc("080000", "140526") + gga("090000") + rmc("090000", "200526")
    assert times(log) == ["2026-05-14T08:00:00", "2026-05-20T09:00:00"]


def test_a_week_rollover_is_read_as_written():
    assert times("$GPRMC,081501.00,A,4651.0000,N,02937.5000,E,0.0,,280906,,,A*74") == ["2006-09-28T08:15:01"]


def test_a_log_with_no_date_asks_for_one_and_takes_it():
    log = gga("235959") + gga("000001")
    with pytest.raises(InputError, match="utc_date"):
        track(log)
    assert times("# utc_date: 2026-05-14\n" + log) == ["2026-05-14T23:59:59", "2026-05-15T00:00:01"]


def test_an_android_log_with_only_gga_is_dated_by_the_phone():
    assert times(f"NMEA,{gga('081501').strip()},1778746501400\n") == ["2026-05-14T08:15:01"]


def test_gll_serves_a_log_with_no_gga_or_rmc():
    log = sentence("GPZDA,081500.00,14,05,2026,00,00") + sentence(f"GNGLL,{POSITION},081501.00,A,A")
    assert times(log) == ["2026-05-14T08:15:01"]


def test_dead_reckoning_is_flagged():
    found = track(rmc("081500", "140526") + gga("081501", 6))
    assert [finding.code for finding in found.findings] == ["gnss_unmeasured"]


def test_a_log_longer_than_a_block_loses_nothing(monkeypatch):
    monkeypatch.setattr(sentences, "_BLOCK_BYTES", 1000)
    lats = np.linspace(-1, 1, 100)
    found = track(nmea_log(datetime(2026, 5, 14, 23, 59, 55), np.arange(100) / 10, lats, lats - 179))
    assert (np.diff(found.times) == np.timedelta64(100, "ms")).all()
    assert np.array([found.lat, found.lon]) == pytest.approx(np.array([lats, lats - 179]), abs=1e-6)


def test_android_fix_records_count_only_from_satellites():
    assert (times(ANDROID), track(ANDROID).lat.tolist()) == (["2026-05-14T08:15:01"], [46.85])


def test_gpx_waypoints_and_untimed_points_are_no_fixes():
    unfixed = POINT.replace("15:01", "15:02").replace("</trkpt>", "<fix>none</fix></trkpt>")
    data = GPX.format(POINT + '<trkpt lat="46.9" lon="29.6"/>' + unfixed)
    assert times(data) == ["2026-05-14T08:15:01"]
    assert [finding.code for finding in track(data).findings] == ["gpx_untimed"]


def test_a_gpx_file_cut_short_keeps_its_whole_points_and_says_so():
    found = track(GPX.format(POINT * 2)[:-40])
    assert (len(found.times), [finding.severity for finding in found.findings]) == (1, ["error"])


@pytest.mark.parametrize(
    "data", ['<!DOCTYPE gpx [<!ENTITY a "b">]><gpx >&a;</gpx>', "<gpx >" + "<a>" * 200, "<gpx <"]
)
def test_a_gpx_file_past_the_limits_is_refused_by_name(data):
    with pytest.raises(InputError, match=r"^log"):
        track(data)


@given(st.sampled_from([RMC * 2, GPX.format(POINT).encode(), ANDROID.encode()]), st.data())
def test_damaged_logs_give_a_track_or_our_error(sample, data):
    at = data.draw(st.integers(0, len(sample)))
    damaged = sample[:at] + data.draw(st.binary(max_size=6)) + sample[at + data.draw(st.integers(0, 9)) :]
    NmeaStream().feed(damaged)
    for reader in READERS:
        with suppress(InputError):
            found = reader.read(RawFile("log", damaged))
            assert (np.abs(found.lat) <= 90).all() and (np.diff(found.times) > np.timedelta64(0, "s")).all()


@given(st.sampled_from(["RMC", "GGA", "ZDA", "GLL", "GNS"]), st.data())
def test_any_fields_under_a_right_checksum_give_a_track_or_our_error(kind, data):
    field = st.sampled_from(["", "081501.", "A", POSITION, "1", "140526", "310226", "-1", "9" * 30, "nan"])
    log = RMC + sentence(f"GN{kind}," + ",".join(data.draw(st.lists(field, max_size=9)))).encode()
    assert 1 <= len(track(log).times) <= 2
    assert 1 <= len(NmeaStream().feed(log)) <= 2
