"""No verdict against the survey's own evidence (rulings R16, R17, R19 and R20)."""

import docx
import pytest

import t2survey
from measure.errors import InputError
from tests.support.licences import at, town
from tests.support.office import E_MED, SIGNAL, processed, row
from tests.support.verdicts import edited, figures, judged, sound_rows, without

ALL = [each["place"] for each in sound_rows()]
STRETCH_2 = 100 * (14**2 - 7.5**2) / 14**2 / 4
"""Zone 2's stretch runs from 7.5 km past the territory's edge, over a quarter of the circle."""
LAPSED = '[[equipment.instruments]]\ntype = "FPH"\nvalid_until = 2024-01-09\n'
DATED = "[protocol]\ndate = 2026-05-14\n"


def about(*values):
    return pytest.approx(values, abs=0.05)


def test_a_sound_survey_is_met(tmp_path):
    assert figures(judged(tmp_path, sound_rows())) == about("met", 100, 100, 100)


@pytest.mark.parametrize(
    ("places", "cells", "expected"),
    [
        (ALL, {"lber": "nolock"}, ("not_met", 0, 0, 0)),
        (ALL, {"lber": None}, ("undecided", 0, 100, 100)),
        (["1-2"], {"interference": "yes"}, ("undecided", 100 - STRETCH_2, 100, 100)),
        (["1-2"], {"lber": None}, ("undecided", 100 - STRETCH_2, 100, 100)),
        (["1-2"], {"lber": "1e-3"}, ("undecided", 100 - STRETCH_2, 100 - STRETCH_2, 100)),
        (["1-2", "1-3"], {"artefacts": "yes"}, ("not_met", *[100 - STRETCH_2] * 3)),
    ],
)
def test_each_zone_speaks_for_its_stretch(tmp_path, places, cells, expected):
    assert figures(judged(tmp_path, edited(sound_rows(), *places, **cells))) == about(*expected)


def test_a_zone_short_of_places_leaves_only_its_own_stretch_open(tmp_path):
    rows = edited(sound_rows(), "1-2", sigma_sp_db=3, field_dbuv_m=E_MED + 7.48)
    answer = judged(tmp_path, rows)
    assert figures(answer) == about("undecided", 100 - STRETCH_2, 100, 100)
    assert ("zones_short", ("A/1/2",)) in [(one.code, one.targets) for one in answer.conditions[0].settle]


def test_a_licence_for_coverage_reads_covered_for_served(tmp_path):
    rows = edited(sound_rows(), *ALL, lber="nolock")
    assert figures(judged(tmp_path, rows, licence={"requires": "coverage"})) == about("met", 100, 100, 100)


def test_a_system_with_no_quality_test_is_judged_by_its_level(tmp_path):
    signal = 'system = "fm"\nfrequency_mhz = 100'
    lift_db = t2survey.threshold(system="fm", frequency_mhz=100).e_med_dbuv_m - E_MED + 3.465
    rows = [each | {"lber": None, "field_dbuv_m": each["field_dbuv_m"] + lift_db} for each in sound_rows()]
    thrice = [
        each | {"place": f"{each['place']}.{n}", "lat": each["lat"] + n / 1e4}
        for each in rows
        for n in range(3)
    ]
    assert figures(judged(tmp_path, thrice, signal=signal)) == about("met", 100, 100, 100)


def test_an_unfinished_radial_keeps_its_served_stretches_and_is_open_beyond_whether_accepted_or_not(tmp_path):
    rows = without(sound_rows(), "1-3", "1-4", "1-5", "1-6", "1-7")
    keys = [finding.key for finding in processed(tmp_path, rows).findings() if finding.is_open]
    accepted = "[accepted]\n" + "".join(f'{key} = "The border"\n' for key in keys)
    for more in ("", accepted):
        assert figures(judged(tmp_path, rows, 12.9, more=more))[:2] == about("met", 100)
        far = judged(
            tmp_path,
            rows,
            towns=[town("Far", 10, 0, 60)],
            licence={"min_population_percent": 50},
            more=more,
            territory_km=70,
        )
        assert figures(far, "min_population_percent") == about("undecided", 0, 0, 100)


def test_a_lapsed_verification_leaves_everything_open_whether_accepted_or_not(tmp_path):
    results = processed(tmp_path, sound_rows(), equipment=LAPSED, more=DATED)
    (key,) = [finding.key for finding in results.findings() if finding.is_open]
    for more in (DATED, f'{DATED}[accepted]\n{key} = "Verified a week later"'):
        answer = judged(tmp_path, sound_rows(), equipment=LAPSED, more=more)
        assert figures(answer) == about("undecided", 0, 100, 100)
        assert "verification_lapsed" in {finding.code for finding in answer.findings}


def test_a_served_stretch_beyond_the_boundary_is_in_the_high_end(tmp_path):
    far = (2, 13, 16, 19, 22, 25, 28, 31, 34, 37, 40, 43, 46, 49, 52, 55, 58)
    keys = {
        "towns": [town("Hilltop", 10, 0, 49)],
        "licence": {"min_population_percent": 50},
        "territory_km": 60,
    }
    rows = sound_rows(distances_km=far)
    assert figures(judged(tmp_path, rows, **keys), "min_population_percent")[0] == "not_met"
    lit = edited(rows, "1-14", field_dbuv_m=E_MED - 3)
    assert figures(judged(tmp_path, lit, **keys), "min_population_percent") == about("undecided", 0, 0, 100)


def test_in_an_sfn_a_weak_stretch_trims_its_own_station_and_a_failed_one_the_network(tmp_path):
    lat, lon = at(0, 23)
    station_b = f'[[stations]]\nid = "B"\nlat = {lat}\nlon = {lon}\ncalculated_boundary = "calculated.csv"\n'
    of_a = [each | {"station": "A"} for each in sound_rows()]
    of_b = [
        each | {"station": "B", "place": f"B{each['place']}", "lat": each["lat"] + lat - 47}
        for each in sound_rows()
    ]

    def low(rows, distance_km):
        keys = {"towns": [town("Between", 10, 0, distance_km)], "licence": {"min_population_percent": 50}}
        return figures(judged(tmp_path, rows, 40, more=station_b, **keys), "min_population_percent")[1]

    assert low([*of_a, *of_b], 25) == 100
    assert low([*of_a, *of_b], 16) == 100
    assert low([*edited(of_a, "1-3", artefacts="yes"), *of_b], 16) == 0


def village(margin_db, **cells):
    """Five places in the square that holds a point 5 km north of the station."""
    return [
        row(f"V{n}", E_MED + margin_db, 0, 5 + n / 200, area="Village", square="1", **cells) for n in range(5)
    ]


@pytest.mark.parametrize(
    ("rows", "verdict"),
    [
        ([], "undecided"),
        (village(3), "met"),
        (village(2), "undecided"),
        (village(-2), "undecided"),
        (village(-3), "not_met"),
        (village(-2, lber="nolock"), "not_met"),
        (village(3)[:1], "undecided"),
    ],
)
def test_a_named_settlement_is_decided_by_its_own_firm_squares_alone(tmp_path, rows, verdict):
    towns, licence = [town("Village", 10, 0, 5, radius_km=0.1)], {"must_serve": ["Village"]}
    assert (
        figures(judged(tmp_path, sound_rows() + rows, towns=towns, licence=licence), "must_serve")[0]
        == verdict
    )


def test_surveyed_squares_override_a_failed_stretch(tmp_path):
    rows = edited(sound_rows(), "1-1", "1-2", lber="nolock")
    keys = {"towns": [town("Village", 10, 0, 5, radius_km=0.1)], "licence": {"min_population_percent": 90}}
    assert figures(judged(tmp_path, rows, **keys), "min_population_percent")[0] == "not_met"
    assert figures(judged(tmp_path, rows + village(9), **keys), "min_population_percent")[0] == "met"


def test_a_failed_place_with_no_position_could_lie_anywhere(tmp_path):
    lost = row("complaint", lber="nolock") | {"lat": None, "lon": None}
    assert figures(judged(tmp_path, [*sound_rows(), lost]))[:2] == about("undecided", 0)


@pytest.mark.parametrize(
    "parts",
    [
        {"signal": f"{SIGNAL}antenna_gain_db = 25"},
        {"top": "location_percent = 50"},
        {"more": "[method]\nconfidence_percent = 1\nmax_extrapolation = 9"},
    ],
)
def test_the_sessions_own_keys_never_loosen_a_licence(tmp_path, parts):
    weak = sound_rows(9, (2, 5, 7, 10, 12, 14, 16))
    assert figures(judged(tmp_path, weak, **parts)) == about(*figures(judged(tmp_path, weak)))
    assert figures(judged(tmp_path, weak, **parts))[0] == "not_met"


def test_one_radial_decides_nothing_unless_the_licence_itself_says_so(tmp_path):
    limits, rows = {"min_radials": 1, "max_radial_gap_deg": 360}, sound_rows()[:7]
    own = "[method]\nmin_radials = 1\nmax_radial_gap_deg = 360"
    assert figures(judged(tmp_path, rows, more=own))[0] == "undecided"
    assert figures(judged(tmp_path, rows, licence={"method": limits}))[0] == "met"


def test_a_licence_states_its_threshold_or_its_mode(tmp_path):
    assert figures(judged(tmp_path, sound_rows(), licence={"e_med_dbuv_m": E_MED + 12}))[0] == "not_met"
    answer = judged(tmp_path, sound_rows(), licence={"modulation": "256qam", "code_rate": "4/5"})
    assert [figures(answer, key)[0] for key in ("modulation", "code_rate")] == ["not_met", "met"]
    assert figures(answer)[1] < 100
    with pytest.raises(InputError, match=r"licence\.toml, line \d+, modulation"):
        judged(tmp_path, sound_rows(), licence={"modulation": "8-PSK"})


@pytest.mark.parametrize(("limit_dbw", "verdict"), [(17, "met"), (13, "undecided")])
def test_a_declared_power_is_undecided_where_the_first_zones_put_it_6_db_over(tmp_path, limit_dbw, verdict):
    """The first zones' 91.1 dBµV/m at 2 km take an e.r.p. of 20.2 dBW."""
    stations = [
        {
            "id": "A",
            "max_erp_dbw": limit_dbw,
            "erp_limits": {"from_deg": 80, "to_deg": 100, "max_erp_dbw": limit_dbw},
        }
    ]
    answer = judged(tmp_path, sound_rows(), licence={"stations": stations}, station="erp_dbw = 10")
    assert [figures(answer, key)[0] for key in ("max_erp_dbw", "erp_limits")] == [verdict] * 2


def test_the_report_carries_the_surveys_warnings_and_the_limits_of_its_intervals(tmp_path):
    judged(tmp_path, edited(sound_rows(), "1-2", "2-2", lber="nolock"))
    (path,) = t2survey.comply(tmp_path, tmp_path / "licence.toml", formats=["docx"]).files
    text = " ".join(node.text or "" for node in docx.Document(path).element.iter() if node.tag.endswith("}t"))
    for wanted in (
        "A problem area inside the boundary",
        "2 cases",
        "a shadow between the zones",
        "54.6 dB",
    ):
        assert wanted in text


def test_population_counts_nobody_in_a_failed_stretch(tmp_path):
    judged(
        tmp_path,
        edited(sound_rows(), "1-2", lber="nolock"),
        towns=[town("A", 30, 0, 12), town("B", 70, 90, 12)],
    )
    answer = t2survey.population(tmp_path, settlements=tmp_path / "settlements.geojson", formats=())
    assert answer.percent == pytest.approx(70)
