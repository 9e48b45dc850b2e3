import contextlib
import json

import numpy as np
import pytest
from hypothesis import given

from measure.errors import InputError
from measure.readers.calibration import READERS, read_calibration
from measure.readers.registry import RawFile
from tests.support.tables import damaged, workbook


def read(data, quantity="antenna_factor", **options):
    return read_calibration(data.encode() if isinstance(data, str) else data, "cal.csv", quantity, **options)


def codes(calibration):
    return [finding.code for finding in calibration.findings]


def test_every_corpus_table_gives_its_expected_facts(shared):
    expected = json.loads(shared("corpus/expected.json").read_text(encoding="utf-8"))
    names = [name for name in expected if name.startswith("calibration/")]
    assert names
    for name in names:
        file, facts = RawFile.load(shared(f"corpus/{name}")), expected[name]
        table = next(reader for reader in READERS if reader.sniff(file)).read(file)
        found = (len(table.value_db), *(table.frequency_mhz[[0, -1]] * 1e6), *table.value_db[[0, -1]])
        keys = ("points", "start_hz", "stop_hz", "first_value", "last_value")
        assert found == pytest.approx([facts[key] for key in keys], rel=1e-9, abs=1e-5), name
        assert (table.value_column, table.frequency_unit) == (
            facts["value_column"],
            facts["frequency_unit_in_file"],
        )


def test_no_corpus_spectrum_is_taken_for_a_calibration(shared):
    for path in shared("corpus/analyser").glob("*/*"):
        assert not any(reader.sniff(RawFile.load(path)) for reader in READERS), path.name


def test_a_real_table_s_gain_gives_its_own_antenna_factor(shared):
    lines = (
        shared("corpus/calibration/antenna_factor/emco3141_gain_and_af.csv")
        .read_text(encoding="utf-8")
        .split("\n")
    )
    gains = read("\n".join(",".join(line.split(",")[:2]) for line in lines))
    assert gains.value_db[-20:] == pytest.approx(read("\n".join(lines)).value_db[-20:], abs=0.2)


@pytest.mark.parametrize(
    "data",
    [
        "frequency_mhz,value_db\n470,11.5\n790,14\n",
        "Антенна П6-62, зав. № 12\n\n"
        "Частота, МГц;Коэффициент калибровки, дБ(1/м)\n470;11,5\n790;14\nПоверитель".encode("cp1251"),
        "№;f, ГГц;КСВН;К, дБ;Погрешность, дБ\n1;0,47;1,2;11,5;2\n2;0,79;1,3;14;2",
        "AF (dB/m)\tFreq (kHz)\n14\t790 000\n11.5\t470 000\n".encode("utf-16"),
        "Frequency,Value\nHz,dB\n0,0\n0,0\n4.7e8,11.5\n4.7e8,11.5\n7.9e8,14",
        "Freq (MHz)   AF (dB/m)\n470   11,5\n790   14,0\n",
        "frequency,factor\n470 MHz,11.5 dB\n0.79 GHz,14 dB",
        "Частота, МГц;470;630;790\nАФ, дБ/м;11,5;12,75;14",
        "# frequency_mhz,value_db\n470,11.5\n790,14\n",
        "Frequency [MHz],Gain [dBi],AF [dB/m]\n470,12.2,11.5\n790,14.2,14",
        workbook([["Antenna"], [], [None, "Frequency, MHz", "AF"], [None, 470, 11.5], [None, 790, 14]],
                 notes=[["x"]]),
    ],
    ids=range(11),
)  # fmt: skip
def test_the_same_table_saved_in_other_ways(data):
    calibration = read(data)
    assert calibration.frequency_mhz[[0, -1]].tolist() == [470, 790]
    assert calibration.value_db[[0, -1]].tolist() == [11.5, 14]
    assert codes(calibration) == []


@pytest.mark.parametrize(
    "text", ["470000000;11,5\n790000000;14", "470 11.5\n790 14", "Serial,12\n0.47,11.5\n0.79,14"]
)
def test_an_unstated_frequency_unit_is_inferred_and_told(text):
    assert read(text).frequency_mhz.tolist() == [470, 790]
    assert codes(read(text)) == ["calibration_frequency_unit"]


@pytest.mark.parametrize(
    ("heading", "impedance_ohm", "factor_db", "code"),
    [
        ("gain_dbi", 50, 20.23, "antenna_factor_from_gain"),
        ("Усиление, дБд", 50, 18.08, "antenna_factor_from_gain"),
        ("dBi", 75, 18.47, "antenna_factor_from_gain"),
        ("gain_db", 50, 20.23, "antenna_gain_reference"),
    ],
)
def test_a_gain_becomes_an_antenna_factor(heading, impedance_ohm, factor_db, code):
    calibration = read(f"frequency_mhz;{heading}\n0;-120\n1000;10", impedance_ohm=impedance_ohm)
    assert calibration.value_db == pytest.approx([factor_db], abs=0.01)
    assert codes(calibration) == [code]


@pytest.mark.parametrize(
    ("horizontal", "wanted", "value", "told"),
    [(12, "H", 12, False), (12, "V", 11, False), (12, None, 11, True), (0, "H", 11, True)],
)
def test_the_column_follows_the_polarisation(horizontal, wanted, value, told):
    calibration = read(f"Frequency [MHz],V_AF,H_AF\n500,11,{horizontal}", polarisation=wanted)
    assert calibration.value_db.tolist() == [value]
    assert codes(calibration) == ["calibration_polarisation"] * told


def test_a_cable_file_gives_its_receive_table():
    table = "Frequency[MHz],Level[dB]\n400,{0}\n800,{0}\n"
    text = f"[Header]\nVersion,1.1\n\n[Tx]\n{table.format(1)}\n[Rx]\n{table.format(2)}"
    assert read(text, "cable_loss").value_db.tolist() == [2, 2]


def test_transmission_becomes_positive_loss():
    assert read("Freq(MHz),S11(dB),S21(dB)\n500,-20,-2.5", "cable_loss").value_db.tolist() == [2.5]


@pytest.mark.parametrize(
    ("rows", "code", "at_700"),
    [
        ("400,1\n800,3\n600,2", "calibration_order", 2.5),
        ("400,1\n600,2\n600,4\n800,5", "calibration_step", 4.5),
        ("400,1\n600,\n800,5", "calibration_empty_points", 4),
    ],
)
def test_an_untidy_table_is_used_and_told(rows, code, at_700):
    calibration = read(f"frequency_mhz,value_db\n{rows}")
    assert np.all(np.diff(calibration.frequency_mhz) > 0)
    assert np.interp(700, calibration.frequency_mhz, calibration.value_db) == pytest.approx(at_700)
    assert codes(calibration) == [code]


@pytest.mark.parametrize(
    ("text", "quantity", "cause"),
    [
        ("frequency_mhz,value_db\n470,11,5\n790,14,0", "antenna_factor", "line 2.*decimal comma"),
        ("470,11,5\n790,14,0", "antenna_factor", "not clear which column"),
        ("frequency_mhz,value_db\n470,c. 11\n790,14", "antenna_factor", "line 2.*not a number"),
        ("470,c. 11\n600,12\n790,14", "antenna_factor", "line 1.*not a number"),
        ("frequency_mhz,value_db\n470,11\n790,nan", "antenna_factor", "line 3.*not a number"),
        ('frequency_mhz,value_db\n470,1\n790,2\n"1,000",3', "cable_loss", "line 4.*thousands"),
        ("frequency_mhz,value_db\n470,1\n790,2\n470,3\n790,4", "cable_loss", "two values"),
        ("frequency_mhz,value_db\n470000000,1", "cable_loss", "cannot be a frequency"),
        ("frequency_mhz,value_db\n470,-2", "cable_loss", "negative"),
        ("frequency_mhz,loss dB/100m\n470,12", "cable_loss", "per length"),
        ("frequency_mhz,loss_db\n470,2", "antenna_factor", "holds the loss"),
        ("frequency_mhz,AF\n470,12", "cable_loss", "holds the antenna factor"),
        ("frequency_mhz,level_dbm\n470,-50", "antenna_factor", "not a calibration value"),
        ("frequency_mhz;AF, 1/m\n470;4", "antenna_factor", "not a calibration value"),
        ("frequency_mhz,AF 3 m,AF 10 m\n470,12,13", "antenna_factor", '"AF 3 m" = "antenna_factor"'),
        ("azimuth_deg,radius_km\n0,27\n90,28", "antenna_factor", "cannot be a frequency"),
        ("frequency_mhz,value_db\n", "antenna_factor", "No table"),
    ],
)
def test_a_doubtful_table_is_refused_with_its_cause(text, quantity, cause):
    with pytest.raises(InputError, match=f"^cal.csv.*{cause}"):
        read(text, quantity)


@given(damaged(b"Title\n[Rx]\nFrequency [MHz],Gain [dBi]\n150,6.0\n250,9.5\n450,11.2\n600,13.1\n"))
def test_a_damaged_table_gives_ascending_finite_values_or_our_error(data):
    assert all(reader.sniff(RawFile("f", data)) in (True, False) for reader in READERS)
    with contextlib.suppress(InputError):
        calibration = read(data)
        assert np.all(np.diff(calibration.frequency_mhz) > 0)
        assert np.isfinite(calibration.value_db).all()
