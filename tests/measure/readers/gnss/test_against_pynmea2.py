"""Logs are parsed as arrays and a live port by pynmea2. Here pynmea2 judges the array parser."""

import random
import re
from datetime import date, datetime, timedelta

import pandas as pd
import pynmea2
import pytest

from measure.readers.gnss.nmea import read_nmea
from measure.readers.gnss.nmea_fields import fixes_of
from measure.readers.gnss.sentences import blocks

KINDS = ("GGA", "RMC", "GLL", "GNS")
TALKERS = ("GP", "GN", "GL", "GA", "GB", "BD")
SENTENCE = re.compile(rb"\$[A-Z][A-Z0-9]{2,11},[^$*\x00-\x1f\x7f-\xff]*\*[0-9A-Fa-f]{2}")
EPOCH = datetime(1970, 1, 1)
REAL_LOGS = [
    "nmea_android/pixel6_gga_rmc.nmea",
    "nmea_drive/ublox_f9k_drive.nmea",
    "nmea_gpsd/april6_2019.log",
    "nmea_gpsd/ch-4711.log",
    "nmea_gpsd/gp-320fw-2019-04-07-coldboot.log",
    "nmea_gpsd/hemi.log",
    "nmea_gpsd/sl869.log",
    "nmea_gpsd/telit-he910.log",
    "nmea_gpsd/ublox-zed-f9r.log",
]


def generated_log(seed, epochs=300):
    """A sentence of each kind for each epoch, across midnight. Some are void, and some damaged."""
    draw, lines = random.Random(seed), []

    def angle(limit_deg, width, letters):
        minutes = f"{draw.randrange(60):02d}.{draw.randrange(10**7):07d}"[: draw.randint(5, 10)]
        return f"{draw.randrange(limit_deg):0{width}d}{minutes},{draw.choice(letters)}"

    for index in range(epochs):
        time = datetime(2025, 12, 31, 23, 58) + timedelta(seconds=index * 0.75)
        clock, valid = f"{time:%H%M%S.%f}"[: draw.choice((9, 10))], draw.random() > 0.2
        position = f"{angle(90, 2, 'NS')},{angle(180, 3, 'EW')}" if valid or draw.random() > 0.5 else ",,,"
        status, mode, quality = ("A", "D", draw.choice("1245")) if valid else ("V", "N", "0")
        for fields in (
            f"RMC,{clock},{status},{position},0.0,,{time:%d%m%y},,,{mode}",
            f"GGA,{clock},{position},{quality},12,0.8,96.0,M,29.0,M,,",
            f"GLL,{position},{clock},{status},{mode}",
            f"GNS,{clock},{position},{mode}N,12,0.8,96.0,29.0,,",
            "GSV,1,1,01,05,40,083,46",
        ):
            body = draw.choice(TALKERS) + fields
            damage = draw.randrange(1, 256) if draw.random() < 0.1 else 0
            lines.append(f"${body}*{pynmea2.NMEASentence.checksum(body) ^ damage:02X}\r\n")
    return "".join(lines).encode()


def without_comments(data):
    return re.sub(rb"(?m)^#[^\r\n]*", b"", data)


def has_fix(sentence):
    if not (sentence.lat and sentence.lon and sentence.timestamp) or not (
        sentence.latitude or sentence.longitude
    ):
        return False
    if sentence.sentence_type == "GNS":
        return bool(set(sentence.mode_indicator) & set("ADPRF"))
    return bool(sentence.gps_qual) if sentence.sentence_type == "GGA" else sentence.status == "A"


def by_pynmea2(data):
    """Each valid fix by the offset of its sentence, and the number of bad checksums."""
    fixes, bad_checksums = {}, 0
    for match in SENTENCE.finditer(data):
        line = match[0].decode()
        # `parse` refuses a garbled address before it looks at the checksum.
        if pynmea2.NMEASentence.checksum(line[1:-3]) != int(line[-2:], 16):
            bad_checksums += 1
            continue
        try:
            sentence = pynmea2.parse(line, check=True)
        except pynmea2.ParseError:
            continue
        if getattr(sentence, "sentence_type", None) in KINDS and has_fix(sentence):
            time = datetime.combine(EPOCH, sentence.timestamp, None) - EPOCH
            # A date that pynmea2 cannot read stays a string.
            written = getattr(sentence, "datestamp", None)
            day = (written - EPOCH.date()).days if isinstance(written, date) else None
            fixes[match.start()] = (time.total_seconds(), day, sentence.latitude, sentence.longitude)
    return fixes, bad_checksums


def by_arrays(data):
    fixes, bad_checksums = {}, 0
    for block in blocks(data, KINDS):
        bad_checksums += block.bad_checksums
        for kind, sentences in block.by_type.items():
            for fix in fixes_of(kind, sentences).itertuples():
                # A block is searched with a line end put before it.
                fixes[fix.offset - 1] = (
                    fix.time_us / 1e6,
                    None if pd.isna(fix.day) else fix.day,
                    fix.lat,
                    fix.lon,
                )
    return fixes, bad_checksums


def assert_parsers_agree(data):
    (expected, expected_bad), (fixes, bad) = by_pynmea2(data), by_arrays(data)
    assert expected
    assert (sorted(fixes), bad) == (sorted(expected), expected_bad)
    for offset, (time_s, day, lat, lon) in expected.items():
        # pynmea2 cuts a time to the microsecond where we round it.
        wanted = (pytest.approx(time_s, abs=1.5e-6), day, pytest.approx((lat, lon), abs=1e-12))
        assert (*fixes[offset][:2], fixes[offset][2:]) == wanted, SENTENCE.match(data, offset)[0]


@pytest.mark.parametrize("seed", range(3))
def test_each_generated_sentence_is_read_as_pynmea2_reads_it(seed):
    data = generated_log(seed)
    assert_parsers_agree(data)
    fixes, bad_checksums = by_pynmea2(data)
    assert bad_checksums > 100 and 700 < len(fixes) < 1000
    assert len({(lat > 0, lon > 0) for *_, lat, lon in fixes.values()}) == 4


def test_the_track_holds_each_dated_fix_of_pynmea2():
    data = generated_log(seed=3)
    track = read_nmea(data, "generated.nmea")
    positions = dict(zip(track.times.tolist(), zip(track.lat, track.lon, strict=True), strict=True))
    dated = [fix for fix in by_pynmea2(data)[0].values() if fix[1] is not None]
    assert len({day for _, day, *_ in dated}) == 2
    for time_s, day, lat, lon in dated:
        assert positions[EPOCH + timedelta(days=day, seconds=time_s)] == pytest.approx((lat, lon), abs=1e-12)


@pytest.mark.parametrize("name", REAL_LOGS)
def test_each_real_sentence_is_read_as_pynmea2_reads_it(shared, name):
    assert_parsers_agree(without_comments(shared(f"corpus/gnss/{name}").read_bytes()))
