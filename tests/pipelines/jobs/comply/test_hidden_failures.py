"""A failure cannot be made to vanish, and a survey shows no more than it was fit to show."""

import pytest

from measure.errors import InputError
from measure.shapes import circle
from pipelines.jobs.batch.batch import batch
from pipelines.jobs.comply.comply import comply
from tests.support.licences import LAT, LON, town, write_licence
from tests.support.office import SIGNAL, codes, only, position, processed, row, write_session
from tests.support.verdicts import edited, figures, is_final, judged, sound_rows

SECOND_ZONES = ("1-2", "2-2", "3-2", "4-2")
FAILED = edited(sound_rows(), *SECOND_ZONES, lber="nolock")
IN_TOWN = {"area": "Town", "square": "S", "sigma_sp_db": 0.5}


def remedies(answer):
    return {remedy.code for condition in answer.conditions for remedy in condition.settle}


def test_excluded_failures_leave_as_much_open_as_counted_ones(tmp_path):
    _, counted_low, *_ = figures(judged(tmp_path / "counted", FAILED))
    answer = judged(tmp_path / "excluded", edited(FAILED, *SECOND_ZONES, exclude="no lock"))
    assert figures(answer)[:2] == ("undecided", pytest.approx(counted_low, abs=0.01))
    assert "failure_not_remeasured" in {finding.code for finding in answer.findings}


def test_an_excluded_radial_that_failed_keeps_its_sector(tmp_path):
    fifth = [row(f"5-{km}", 70, 45, km, radial=5, zone=km, lber="nolock", exclude="bad") for km in (2, 13)]
    verdict, low, *_ = figures(judged(tmp_path, sound_rows() + fifth))
    assert (verdict, low) == ("undecided", pytest.approx(87.5, abs=0.1))


def test_a_repeat_answers_a_failure_only_at_its_own_spot(tmp_path):
    (sound,) = [each | {"attempt": 2} for each in sound_rows() if each["place"] == "1-2"]
    rows = edited(sound_rows(), "1-2", lber="nolock", attempt=1)
    assert figures(judged(tmp_path / "same", [*rows, sound]))[0] == "met"
    elsewhere = [*rows, sound | position(10, 13)]
    results = processed(tmp_path / "far", elsewhere, calculated_km=20)
    assert "repeat_elsewhere" in codes(results)
    assert not is_final(results)
    assert figures(judged(tmp_path / "far", elsewhere))[0] == "undecided"


def test_a_failed_zone_with_no_position_could_lie_anywhere(tmp_path):
    answer = judged(tmp_path, edited(FAILED, *SECOND_ZONES, lat=None, lon=None))
    assert figures(answer)[:2] == ("undecided", 0)
    assert "unplaced" in remedies(answer)


def test_a_failed_spot_check_opens_its_stretch_until_served_ones_outnumber_it(tmp_path):
    failed, served = row("complaint", 70, 20, 10, lber="nolock"), row("next door", 70, 25, 10)
    verdict, low, *_ = figures(judged(tmp_path / "one", [*sound_rows(), failed]))
    # Zone 2 of radial 1 speaks for a quarter of the ring from 7.5 km to the territory's edge.
    assert (verdict, low) == ("undecided", pytest.approx(100 - 25 * (1 - (7.5 / 14) ** 2), abs=0.1))
    assert figures(judged(tmp_path / "two", [*sound_rows(), failed, served]))[0] == "met"


@pytest.mark.parametrize("cells", [{}, IN_TOWN | {"exclude": "no lock"}], ids=["spot check", "excluded"])
def test_a_square_is_not_final_against_a_failure_inside_it(tmp_path, cells):
    rows = [row("beside", 90, 0, 10.2, lber="nolock", **cells), row("T", 90, 0, 10, **IN_TOWN)]
    results = processed(tmp_path, rows)
    assert "square_contradicted" in codes(results)
    assert (only(results, "squares")["doubted"], only(results, "areas")["provisional"]) == (True, True)


def test_a_spot_check_that_agrees_leaves_its_square_final(tmp_path):
    results = processed(tmp_path, [row("beside", 90, 0, 10.2), row("T", 90, 0, 10, **IN_TOWN)])
    assert not only(results, "areas")["provisional"]


def test_a_square_is_not_failed_before_the_other_station_is_tried(tmp_path):
    other = '[[stations]]\nid = "B"\nlat = 47.3\nlon = 29.0\n'
    rows = [row("T", 90, 0, 10, station="A", lber="1e-3", transmitters_heard=2, **IN_TOWN)]
    towns, licence = [town("Town", 100, 0, 10, 0.1)], {"must_serve": ["Town"]}
    answer = judged(tmp_path, rows, towns=towns, licence=licence, more=other)
    assert figures(answer, "must_serve")[0] == "undecided"
    assert "squares_retry_due" in remedies(answer)


@pytest.mark.parametrize(
    ("cells", "territory_km", "remedy"),
    [({"height_m": 30}, 14, "antenna_height"), ({"height_m": 1.5}, 40, "antenna_height")],
)
def test_an_antenna_at_another_height_decides_nothing_in_its_own_favour(
    tmp_path, cells, territory_km, remedy
):
    assert figures(judged(tmp_path / "usual", sound_rows(), territory_km))[0] != "undecided"
    answer = judged(tmp_path / "other", [each | cells for each in sound_rows()], territory_km)
    assert figures(answer)[0] == "undecided"
    assert remedy in remedies(answer)


def test_a_picture_that_no_receiver_showed_is_not_checked(tmp_path):
    rows = [each | {"lber": None, "artefacts": "no"} for each in sound_rows()]
    assert figures(judged(tmp_path, rows, equipment="test_receivers = 0"))[0] == "undecided"


def test_an_undated_survey_does_not_outlive_its_verification(tmp_path):
    instrument = '[[equipment.instruments]]\ntype = "Analyser"\nvalid_until = 2020-01-01\n'
    assert "undated" in remedies(judged(tmp_path, sound_rows(), more=instrument))


def test_a_better_calibration_than_the_methods_is_named(tmp_path):
    answer = judged(tmp_path, sound_rows(), equipment="uncertainty_db = 0.8")
    assert "own_uncertainty" in {finding.code for finding in answer.findings}


def on_channel(folder, channel, **parts):
    rows = [each | {"field_dbuv_m": each["field_dbuv_m"] + 1} for each in sound_rows()]
    processed(
        folder, rows, calculated_km=20, signal=SIGNAL.replace("channel = 24", f"channel = {channel}"), **parts
    )
    return folder


def test_one_site_surveyed_on_two_channels_is_two_multiplexes(tmp_path):
    sessions = [on_channel(tmp_path / str(channel), channel) for channel in (24, 30)]
    stations = [{"id": "A", "channel": channel} for channel in (24, 30)]
    licence = write_licence(tmp_path, circle(LAT, LON, 14), stations=stations, min_area_percent=95)
    answer = comply(sessions, licence, formats=())
    assert (answer.verdict, [served.signal for served in answer.served]) == ("met", ["498", "546"])
    with pytest.raises(InputError, match="one multiplex"):
        comply([*sessions, on_channel(tmp_path / "far", 40, lat=47.1)], licence, formats=())


def test_an_area_that_holds_unserved_zones_says_so(tmp_path, cli):
    printed = cli("process", write_session(tmp_path / "s", FAILED, calculated_km=20)).out
    assert "failed or were not checked: 4; served zones: 12." in printed
    assert batch([tmp_path / "s"], out=tmp_path / "out").stations["zones_unserved"].tolist() == [4]
