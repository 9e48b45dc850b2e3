import contextlib
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from measure.errors import InputError
from measure.readers.patterns import READERS, pattern_files, read_pattern
from measure.readers.registry import RawFile
from tests.support.tables import damaged, saved_as

COMPASS = [0, 90, 180, 270]
MSI = "NAME Панель\nGAIN 10 dBd\nHORIZONTAL 4\n0 1\n90 7\n180 21\n270 7\nVERTICAL 4\n0 1\n2 0\n6 6\n356 9\n"
AZ = "90 ; turned east\n0 1.0\n90 0.5\n180 0.1\n270 0.5\n360 1.0\n"
EL = "2.0 90.0\n-10 0.1\n0 1.0\n10 0.1\n90 0\n"
TABLE = "azimuth_deg,attenuation_db\n0,0\n90,6\n180,20\n270,6\n"


@pytest.fixture
def corpus(shared):
    expected = json.loads(shared("corpus/expected.json").read_text(encoding="utf-8"))
    return lambda name: (read_pattern(shared(f"corpus/pattern/{name}")), expected[f"pattern/{name}"])


@pytest.mark.parametrize("name", ["AMB4520R8v06_05T.msi", "B800A065-18-4E.pln"])
def test_real_msi_files(corpus, name):
    pattern, facts = corpus(f"msi_planet/{name}")
    assert (pattern.name, pattern.frequency_mhz) == (facts["name"], facts["frequency_mhz"])
    assert pattern.gain_dbi == pytest.approx(facts["gain"] + 2.15)
    assert pattern.attenuation_db(COMPASS) == pytest.approx(facts["horizontal_at_0_90_180_270"])
    assert pattern.horizontal.peak_deg == facts["horizontal_peak_deg"]
    assert pattern.vertical.peak_deg == facts["vertical_peak_deg"]
    assert len(pattern.vertical.angle_deg) == facts["vertical_points"]


def test_real_splat_files(corpus):
    pattern, facts = corpus("splat/wnju-dt.az")
    elevation = corpus("splat/wnju-dt.el")[1]
    assert 10 ** (-pattern.attenuation_db(COMPASS) / 20) == pytest.approx(facts["at_0_90_180_270"])
    assert (pattern.horizontal.peak_deg, len(pattern.horizontal.angle_deg)) == (
        facts["peak_deg"],
        facts["points"],
    )
    assert (pattern.vertical.peak_deg, len(pattern.vertical.angle_deg)) == (
        elevation["peak_deg"],
        elevation["points"],
    )


def test_real_radio_mobile_file(corpus):
    pattern, facts = corpus("radio_mobile/DB413-B.ant")
    assert -pattern.attenuation_db(COMPASS) == pytest.approx(facts["horizontal_at_0_90_180_270"])
    assert -pattern.horizontal.attenuation_db.max() == facts["horizontal_min"]
    assert pattern.beam_tilt_deg == facts["vertical_peak_index"] - 90


@pytest.mark.parametrize(
    "content",
    [
        TABLE,
        "Азимут, °;Ослабление, дБ\n0;0\n90;6,0\n180;20\n-90;6\n360;0".encode("cp1251"),
        "azimuth,gain_dbi\n0,12\n90,6\n180,-8\n270,6",
        "azimuth,relative_field\n0,1\n90,0.501\n180,0.1\n270,0.501",
        "Азимут;E/Emax, %\n0;100\n90;50,1\n180;10\n270;50,1",
        "0,0\n90,-6\n180,-20\n270,-6",
        MSI.replace(" 7\n", "\t7,0\n").replace("\n", "\r\n").encode("utf-16"),
    ],
    ids=range(7),
)
def test_the_same_horizontal_pattern_in_other_forms(tmp_path, content):
    pattern = read_pattern(saved_as(tmp_path, "p.txt", content))
    assert pattern.attenuation_db([*COMPASS, 315]) == pytest.approx([0, 6, 20, 6, 3], abs=0.01)


def test_msi_downtilt_is_below_the_horizon_and_is_counted_once(tmp_path):
    pattern = read_pattern(saved_as(tmp_path, "p.msi", MSI.encode("cp1251")))
    assert pattern.attenuation_db(0, [-4, 0, 2]) == pytest.approx([9, 1, 0])
    assert (pattern.name, pattern.beam_tilt_deg, pattern.vertical_beamwidth_deg) == ("Панель", 2, 5)


def test_splat_rotation_is_clockwise_and_its_tilt_leans_toward_its_azimuth(tmp_path):
    files = [saved_as(tmp_path, "tx.az", AZ), saved_as(tmp_path, "tx.el", EL)]
    pattern = read_pattern(files[0])
    assert pattern_files(files[0]) == files
    assert pattern.attenuation_db([90, 270], [2, -2]) == pytest.approx([0, 20])
    assert pattern.rotated(90).attenuation_db(180, 2) == pytest.approx(0)


@pytest.mark.parametrize("lines", [541, 720])
def test_radio_mobile_runs_from_straight_up(tmp_path, lines):
    levels = ["0" if at < 360 or at == 360 + 93 else "-12,5" for at in range(lines)]
    assert read_pattern(saved_as(tmp_path, "p.ant", "\n".join(levels))).beam_tilt_deg == 3


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (MSI.removesuffix("356 9\n"), "line 8.*declares 4 points and holds 3"),
        (MSI.replace("90 7", "90 -7"), "line 5.*outside"),
        (AZ.replace("360 1.0", "350 6"), "line 6.*relative field"),
        ("0\n" * 500, "has 500"),
        ("azimuth_deg,attenuation_db\n0,0\n10,1\n20,2", "cut short"),
        ("0,1\n90,0.5\n180,0\n270,0.5", "does not say whether"),
        ("azimuth_deg,radius_km\n0,27\n120,28\n240,29", "km"),
        ("", "empty"),
    ],
    ids=range(8),
)
def test_a_doubtful_pattern_is_refused_with_its_cause(tmp_path, content, cause):
    with pytest.raises(InputError, match=f"^p.txt.*{cause}"):
        read_pattern(saved_as(tmp_path, "p.txt", content))


@given(st.one_of(damaged(sample.encode()) for sample in (MSI, AZ, EL, TABLE, "-1\n" * 360)))
def test_a_damaged_pattern_gives_finite_attenuation_or_our_error(data):
    for reader in READERS:
        assert reader.sniff(RawFile("f", data)) in (True, False)
        with contextlib.suppress(InputError):
            assert np.all(reader.read(RawFile("f", data)).attenuation_db(COMPASS, 1) >= 0)
