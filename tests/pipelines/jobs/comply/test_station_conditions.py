from datetime import date

import pytest

from measure.crs import to_wgs84
from measure.errors import InputError
from tests.support.licences import LAT, LON, N, at, write_survey


@pytest.mark.parametrize(
    ("keys", "name", "found", "verdict"),
    [
        ({"channel": 24}, "channel", 24, "met"),
        ({"channel": "25"}, "channel", 24, "not_met"),
        ({"frequency_mhz": 498}, "frequency_mhz", 498, "met"),
        ({"frequency_mhz": 506}, "frequency_mhz", 498, "not_met"),
        ({"max_erp_dbw": 37}, "max_erp_dbw", 37, "met"),
        ({"max_erp_dbw": 36.9}, "max_erp_dbw", 37, "not_met"),
        ({"max_erp_kw": 5.1}, "max_erp_dbw", 37, "met"),
        ({"max_erp_kw": 4.9}, "max_erp_dbw", 37, "not_met"),
        ({"max_antenna_height_m": 150}, "max_antenna_height_m", 150, "met"),
        ({"max_antenna_height_m": 149}, "max_antenna_height_m", 150, "not_met"),
        ({"polarisation": "Г"}, "polarisation", "H", "met"),
        ({"polarisation": "vertical"}, "polarisation", "H", "not_met"),
        ({"lat": at(0, 0.09)[0], "lon": LON}, "site_tolerance_m", 90, "met"),
        ({"lat": at(0, 0.09)[0], "lon": LON, "site_tolerance_m": 50}, "site_tolerance_m", 90, "not_met"),
        ({"lat": at(0, 9)[0], "lon": "29°00′00″ в.д."}, "site_tolerance_m", 9000, "not_met"),
    ],
)
def test_a_declared_value_against_the_licence(check, keys, name, found, verdict):
    (condition,) = check(stations=[{"id": "A", **keys}]).conditions
    assert (condition.name, condition.found, condition.verdict) == (f"{name}[A]", found, verdict)
    assert condition.basis == "declared, not measured"


def test_the_first_zone_estimate_stands_beside_the_power(check, circular):
    answer = check(stations=[{"id": "A", "max_erp_dbw": 37}])
    field_dbuv_m = answer.served[0].network.sites[0].station.e_med_dbuv_m + 10 * N
    # E = 106.92 + P(dBkW) − 20 lg d(km) in free space, and the first zones are 3 km out.
    expected_dbw = field_dbuv_m - 106.92 + 30 + 9.542
    assert answer.as_json()["conditions"][0]["first_zone_erp_dbw"] == pytest.approx(expected_dbw, abs=0.02)
    assert "above the limit" in check(stations=[{"id": "A", "max_erp_dbw": 15}]).conditions[0].remark.en


def test_what_is_not_declared_is_undecided(check, tmp_path):
    survey = write_survey(tmp_path / "s", station={"erp_dbw": None, "polarisation": None})
    answer = check(survey, stations=[{"id": "A", "max_erp_dbw": 37, "polarisation": "H"}])
    assert [(one.verdict, one.settle[0].targets) for one in answer.conditions] == [
        ("undecided", ("erp_dbw",)),
        ("undecided", ("polarisation",)),
    ]


@pytest.mark.parametrize("where", ["licence", "station"])
def test_a_site_in_another_datum_is_moved(check, where):
    crs = {"crs": "СК-42"}
    station = {"id": "A", "lat": LAT, "lon": LON} | (crs if where == "station" else {})
    answer = check(stations=[station], **(crs if where == "licence" else {}))
    assert (answer.licence.stations[0].lat, answer.licence.stations[0].lon) == to_wgs84(LAT, LON, "СК-42")
    assert answer.verdict == "not_met"
    assert 100 < answer.conditions[0].found < 150


def test_erp_by_azimuth_follows_the_turned_pattern(check, tmp_path):
    def pattern(path, *attenuation_db):
        rows = "".join(f"{90 * index},{value}\n" for index, value in enumerate(attenuation_db))
        path.write_text(f"azimuth_deg,attenuation_db\n{rows}")

    (tmp_path / "s").mkdir()
    pattern(tmp_path / "s" / "pattern.csv", 0, 6, 12, 6)
    survey = write_survey(tmp_path / "s", station={"pattern": "pattern.csv", "pattern_azimuth_deg": 180})
    limits = [
        {"from_deg": 315, "to_deg": 45, "max_erp_dbw": 28},
        {"from_deg": 45, "to_deg": 315, "max_erp_dbw": 28},
        {"from_deg": 90, "max_erp_kw": 1},
    ]
    conditions = check(survey, stations=[{"id": "A", "erp_limits": limits}]).conditions
    assert [(one.found, one.verdict) for one in conditions] == [(28, "met"), (37, "not_met"), (31, "not_met")]
    for attenuation_db, verdict in ((6, "met"), (7, "not_met")):
        pattern(tmp_path / "allowed.csv", 10, 5, 0, attenuation_db)
        answer = check(survey, stations=[{"id": "A", "max_erp_dbw": 37, "pattern": "allowed.csv"}])
        assert answer.verdict == verdict
    assert "270°" in answer.conditions[1].title.en


def test_with_no_pattern_only_the_greatest_erp_is_known(check):
    limits = [{"from_deg": 0, "to_deg": 10, "max_erp_dbw": limit} for limit in (37, 30)]
    assert [one.verdict for one in check(stations=[{"id": "A", "erp_limits": limits}]).conditions] == [
        "met",
        "undecided",
    ]


@pytest.mark.parametrize(
    ("keys", "verdict"),
    [
        ({"valid_from": date(2026, 5, 12), "valid_until": date(2026, 5, 13)}, "met"),
        ({"valid_until": date(2026, 5, 11)}, "not_met"),
        ({"valid_from": date(2026, 5, 14)}, "not_met"),
        ({"valid_from": date(2026, 5, 13)}, "undecided"),
    ],
)
def test_the_survey_must_fall_within_the_term(check, keys, verdict):
    assert check(**keys).verdict == verdict


def test_another_system_is_not_met_and_a_dab_block_is_a_channel(check, tmp_path):
    assert check(system="DVB-T").verdict == "not_met"
    survey = write_survey(tmp_path / "dab", signal={"system": "t-dab", "channel": "12B"})
    assert check(survey, system="T-DAB", stations=[{"id": "A", "channel": "12b"}]).verdict == "met"


def test_a_second_assignment_is_unsurveyed_and_not_on_a_wrong_channel(check):
    answer = check(stations=[{"id": "A", "channel": 24}, {"id": "A", "channel": 30}])
    assert [(one.key, one.verdict) for one in answer.conditions] == [
        ("channel", "met"),
        ("station", "undecided"),
    ]


def test_a_station_outside_the_licence_is_named(check):
    answer = check(stations=[{"id": "B", "channel": 24}])
    assert answer.verdict == "undecided"
    assert "station_not_licensed" in [finding.code for finding in answer.findings]


def test_namesake_stations_need_a_position_or_a_session(check, circular, tmp_path):
    other = write_survey(tmp_path / "other", lat=LAT + 0.5, station={"erp_dbw": 40.0})
    with pytest.raises(InputError, match=r"stations\[1\].id.*circular, other"):
        check([circular, other], stations=[{"id": "A", "max_erp_dbw": 37}])
    answer = check([circular, other], stations=[{"id": "A", "session": "other", "max_erp_dbw": 37}])
    assert (answer.verdict, answer.conditions[0].found) == ("not_met", 40)


def test_a_licence_with_no_conditions_is_not_called_met(check):
    assert check().verdict == "undecided"
