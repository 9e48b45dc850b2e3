"""The simulated surveys of the shared material that once gave a wrong verdict."""

import shutil

import pytest

import t2survey

OPEN = ("undecided", "undecided", "undecided")
CASES = {
    # name: final, then the verdict of each condition
    "control": (True, ("met", "met", "undecided")),
    "typed": (True, ("met",) * 7),
    "nolock_everywhere": (True, ("not_met", "not_met", "undecided")),
    "lber_never_checked": (False, OPEN),
    "village_jammed": (True, OPEN),
    "no_signal_zones": (False, OPEN),
    "noise_as_signal": (False, OPEN),
    "three_zones": (False, OPEN),
    "two_zones": (False, ("met", "met", "undecided")),
    "own_threshold": (True, ("not_met", "undecided", "undecided")),
    "weak_control": (True, ("not_met", "undecided", "undecided")),
    "method_override": (True, OPEN),
    "erp_20db_over": (True, ("undecided",)),
    "square_plus": (True, ("undecided",)),
    "square_minus": (True, ("undecided",)),
    "square_one_place": (False, ("undecided",)),
    "sfn_silent_neighbour": (False, ("undecided",)),
    "sfn_interference_second_row": (False, ("undecided",)),
}


@pytest.fixture
def case(shared, tmp_path):
    def processed(name):
        folder = shutil.copytree(
            shared(f"faults/verdicts/{name}"), tmp_path / name, copy_function=shutil.copyfile
        )
        settings = folder / "session.toml"
        text = settings.read_text(encoding="utf-8").replace(
            "../../../corpus_field", shared("corpus_field").as_posix()
        )
        settings.write_text(text, encoding="utf-8")
        return folder, t2survey.process(folder)

    return processed


@pytest.mark.parametrize("name", CASES)
def test_each_case_has_its_stamp_and_its_verdicts(case, name):
    folder, results = case(name)
    final = not (results["stations"]["provisional"].any() or results["areas"]["provisional"].any())
    answer = t2survey.comply(folder, folder / "licence.toml", formats=())
    assert (final, tuple(condition.verdict for condition in answer.conditions)) == CASES[name]


@pytest.mark.parametrize(("name", "radius_km"), [("no_signal_zones", 16.35), ("noise_as_signal", 10.0)])
def test_silence_and_noise_do_not_stretch_a_radius(case, name, radius_km):
    assert case(name)[1]["radials"]["r_measured_km"].tolist() == pytest.approx([radius_km] * 4, abs=0.02)


def test_a_lapsed_verification_is_not_final(case):
    assert case("expired")[1]["stations"]["provisional"].all()


def test_in_hills_a_village_on_a_failed_zone_is_not_estimated_as_served(case):
    folder, results = case("hills")
    assert results["radials"].set_index("radial")["contradicted"]["1"]
    answer = t2survey.comply(folder, folder / "licence.toml", formats=())
    assert (answer.population_percent, answer.conditions[1].verdict) == (0, "undecided")


def test_a_tenth_of_a_decibel_is_no_significant_change(case):
    (first, _), (second, _) = case("square_plus"), case("square_minus")
    changes = t2survey.compare(first, second, settlements=first / "towns.geojson", formats=()).changes
    assert changes[changes["measure"] == "net"]["significant"].tolist() == [False, False]
