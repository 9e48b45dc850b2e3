from tests.support.office import position, radial_rows, ring, row, three_places_each, write_session


def planned(radial, azimuth_deg, zones):
    at = [
        {f"planned_{key}": value for key, value in position(azimuth_deg, 20 + 4 * zone).items()}
        for zone in zones
    ]
    return [
        {"place": f"{radial}-{zone}", "radial": radial, "zone": zone} | each
        for zone, each in zip(zones, at, strict=True)
    ]


def test_the_radii_and_the_work_left_are_printed(tmp_path, cli):
    printed = cli("process", write_session(tmp_path, ring((30, 30, 30, 45)))).out
    assert "A R1 0.0 4.00 30.0 30.0–30.0 25.8–34.8 32.0 +2.0" in " ".join(
        printed.replace("360.0", "0.0").split()
    )
    assert "radial R4: The radial is not complete" in printed.partition("Still to be measured")[2]
    assert "km² (provisional)." in printed


def test_a_finished_survey_is_not_called_provisional(tmp_path, cli):
    printed = cli("process", write_session(tmp_path, three_places_each(ring()))).out
    assert "provisional" not in printed
    assert "Still to be measured" not in printed


def test_an_area_that_no_radial_has_corrected_is_not_called_corrected(tmp_path, cli):
    printed = cli("process", write_session(tmp_path, [row("P")])).out
    assert "km² calculated; no radial corrects it yet" in printed
    assert "km² (provisional)." in printed


def test_planned_places_stand_for_the_zones_and_radials_that_they_will_bring(tmp_path, cli):
    write_session(
        tmp_path, [*radial_rows("1", 0, 30, (2,)), *planned("1", 0, [2, 3, 4]), *planned("2", 90, [1])]
    )
    left = cli("process", tmp_path).out.partition("Still to be measured")[2]
    assert "radial 1: Planned places: 3, beginning with 1-2." in left
    assert "place 2-1" in left
    assert "Add 2–3 zones" not in left
    assert "place 1-4" in cli("process", tmp_path, "--all").out
