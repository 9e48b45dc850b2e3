"""Faults that users of similar tools report in reading files, each through `process` or `inspect`."""

import json

import numpy as np
import pytest

from measure.errors import InputError
from pipelines.jobs.inspect.inspect import inspect
from pipelines.stages.run import compute
from tests.support import trace_layouts
from tests.support.drives import SIGNAL, Van, codes, stamp, write_session

TYPED = "place,start,field_dbuv_m,lat,lon\n1,2026-05-14 06:00:00,80,47.1,29.35\n"
FIX = b"$GNRMC,081501.00,A,4651.0000,N,02937.5000,E,0.0,,140526,,,A*6B\r\n"


def fixes(folder, data):
    (folder / "log").write_bytes(data)
    return inspect(folder / "log").facts


def processed(folder, files, inputs="", **session):
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return compute(write_session(folder, f'[inputs]\njournal = "journal.csv"\n{inputs}', **session))


def traced(folder, trace, **session):
    files = {"journal.csv": "place,traces,lat,lon\n1,trace,47.1,29.35\n", "trace": trace}
    return processed(folder, files, **session)


def test_an_empty_gga_is_no_fix_and_not_latitude_zero(tmp_path):
    facts = fixes(tmp_path, b"$GNGGA,081500.00,,,,,0,00,,,,,,,*5A\r\n")
    assert (facts["valid_fixes"], facts["first_fix"], facts["bad_checksums"]) == (0, None, 0)


def test_binary_bytes_before_a_sentence_cost_nothing(tmp_path):
    facts = fixes(tmp_path, b"\xfe\x9c" + FIX)
    assert (facts["valid_fixes"], facts["first_fix"]) == (1, ["2026-05-14T08:15:01.000Z", 46.85, 29.625])


def test_a_gga_after_the_last_midnight_of_the_year_is_in_the_new_year(tmp_path):
    log = (
        b"$GNRMC,235959.00,A,4651.0000,N,02937.5000,E,0.0,,311225,,,A*65\r\n"
        b"$GNGGA,000001.00,4651.0000,N,02937.5000,E,1,09,0.9,41.0,M,31.0,M,,*48\r\n"
    )
    assert fixes(tmp_path, log)["last_fix"][0] == "2026-01-01T00:00:01.000Z"


def test_a_week_rollover_is_corrected_with_a_finding(tmp_path):
    files = {
        "journal.csv": "place,start,field_dbuv_m\n1,2026-05-14 08:15:00,70\n",
        "van.nmea": "$GPRMC,081501.00,A,4651.0000,N,02937.5000,E,0.0,,280906,,,A*74\n",
    }
    survey = processed(tmp_path, files, 'gnss = ["van.nmea"]')
    assert survey["track"]["time"][0].isoformat() == "2026-05-14T08:15:01+00:00"
    assert (survey["places"]["lat"][0], "gps_week_rollover" in codes(survey)) == (46.85, True)


def test_windows_spellings_of_infinity_are_missing_bins_and_reach_no_verdict(tmp_path):
    row = "2026-05-14, 08:15:00, 545800000, 546300000, 100000, 8, -41, -1.#J, -nan(ind), -inf, -43\n"
    (tmp_path / "row").write_text(row, encoding="utf-8")
    found = inspect(tmp_path / "row")
    assert (found.facts["missing_bins"], found.facts["max_level"], len(found.findings)) == (3, -41, 1)
    beside = "".join(
        f"2026-05-14, 08:15:00, {hz}, {hz + 500_000}, 100000, 8{', -42' * 5}\n"
        for hz in range(541_300_000, 551_000_000, 500_000)
        if hz != 545_800_000
    )
    signal = f"[signal]\n{SIGNAL.replace('24', '30')}"
    survey = traced(tmp_path, row + beside, signal=signal, equipment="calibration_offset_db = 70\n")
    place = survey.arrow["places"].to_pylist()[0]
    assert "missing_bins" in codes(survey)
    assert place["e_dbuv_m"] == pytest.approx(-42 + 70 + 10 * np.log10(77.7) + 20, abs=0.05)
    assert place["covered"] is True


def test_a_tuners_percentage_is_no_field_strength(tmp_path):
    files = {
        "journal.csv": TYPED.replace(",80,", ",,"),
        "tuner": f"{stamp(30)} Lock   (0x1f) Signal= 71.00%\n",
    }
    assert processed(tmp_path, files, 'receiver = ["tuner"]')["places"]["e_dbuv_m"].isna().all()


@pytest.mark.parametrize(
    ("line", "lber", "served"),
    [
        pytest.param("       (0x00) postBER= 0", "nolock", False, id="unlocked with BER 0"),
        pytest.param("Lock   (0x1f) preBER= 1.05x10^-3", None, None, id="BER before LDPC"),
        pytest.param("Lock   (0x1f) postBER= 0", None, None, id="BER after BCH"),
    ],
)
def test_a_tuners_ber_is_never_compared_with_the_limit(tmp_path, line, lber, served):
    files = {"journal.csv": TYPED, "tuner": "".join(f"{stamp(at)} {line}\n" for at in range(60, 121))}
    place = processed(tmp_path, files, 'receiver = ["tuner"]').arrow["places"].to_pylist()[0]
    assert (place["lber"], place["served"]) == (lber, served)


def test_latitude_and_longitude_swapped_in_a_journal_are_named(tmp_path):
    survey = processed(tmp_path, {"journal.csv": TYPED.replace("47.1,29.35", "29.35,47.1")})
    (far,) = (finding for finding in survey.findings if finding.code == "position_far")
    assert "swapped" in far.message.en and survey["places"]["distance_km"].isna().all()


def with_boundary(folder, corners):
    outline = json.dumps({"type": "Polygon", "coordinates": [[*corners, corners[0]]]})
    (folder / "edge.geojson").write_text(outline, encoding="utf-8")
    return compute(write_session(folder, 'calculated_boundary = "edge.geojson"'))


def test_latitude_and_longitude_swapped_in_a_boundary_are_named(tmp_path):
    with pytest.raises(InputError, match=r"edge\.geojson.*swapped"):
        with_boundary(tmp_path, [(46.8, 29), (47.3, 29), (47.3, 29.7), (46.8, 29.7)])


def test_a_boundary_that_states_no_model_or_percentage_is_given_none(tmp_path):
    survey = with_boundary(tmp_path, [(29, 46.8), (29, 47.3), (29.7, 47.3), (29.7, 46.8)])
    (station,) = survey.arrow["stations"].to_pylist()
    assert (station["boundary_model"], station["boundary_location_percent"]) == (None, None)


def test_the_antenna_factor_is_not_added_to_a_trace_that_has_it(tmp_path):
    def field(trace, equipment=""):
        return traced(tmp_path, trace, equipment=equipment).arrow["places"]["e_dbuv_m"][0].as_py()

    bare = trace_layouts.rs_dat()
    corrected = bare.replace("Transducer;OFF;", "Transducer;HL223;")
    assert field(corrected) is None
    assert field(corrected, 'transducer_includes = "antenna"\n') == pytest.approx(field(bare) - 20)
    in_field_units = corrected.replace("y-Unit;dBm;", "y-Unit;dBuV/m;")
    assert field(in_field_units) == pytest.approx(field(bare) - 20 - 106.99, abs=0.01)


def test_a_wrong_time_zone_matches_no_fix_and_names_the_right_offset(tmp_path):
    Van().stand(200).write(tmp_path)
    files = {"journal.csv": "place,start,field_dbuv_m\n1,2026-05-14 09:00:30,70\n"}
    survey = processed(tmp_path, files, 'gnss = ["van.nmea"]', timezone="UTC")
    (mismatch,) = (finding for finding in survey.findings if finding.code == "clock_mismatch")
    assert survey["places"]["lat"].isna().all() and "UTC+03:00" in mismatch.action.en
