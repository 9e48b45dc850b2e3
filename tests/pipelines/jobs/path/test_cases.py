import json

import pytest

from pipelines.jobs.path.cases import run_cases
from pipelines.prediction.predictor import Predictor
from tests.support.ground import LAT, LON, at, hills, over_terrain

REFERENCES = [(model, name) for model in ("p1546", "p1812") for name in ("validation", "random", "edge")]


def written(tmp_path, cases, profiles=None):
    (tmp_path / "cases.json").write_text(json.dumps({"cases": cases, "profiles": profiles}), encoding="utf-8")
    return tmp_path / "cases.json"


@pytest.mark.parametrize(("model", "name"), REFERENCES)
def test_every_reference_case_agrees(shared, cli, tmp_path, model, name):
    content = json.loads(shared(f"reference/{model}/{name}.json").read_bytes())
    bare = [{key: case[key] for key in ("id", "profile", "inputs")} for case in content["cases"]]
    curves = ["--curves", shared("reference/p1546/curves.csv")] if model == "p1546" else []
    run = cli(
        "path", "--cases", written(tmp_path, bare, content["profiles"]), "--model", model, *curves, "--json"
    )
    assert run.status == 0
    for case, found in zip(content["cases"], json.loads(run.out), strict=True):
        assert found.pop("id") == case["id"]
        assert found == pytest.approx({key: case["expected"][key] for key in found}, abs=0.001), case["id"]


@pytest.mark.parametrize("name", ["validation", "random"])
def test_p1546_agrees_when_it_reads_the_profiles_itself(shared, tmp_path, name):
    content = json.loads(shared(f"reference/p1546/{name}.json").read_bytes())
    cases = [case for case in content["cases"] if case["profile"] and case["inputs"]["terrain_known"]]
    for case in cases:
        derived = (
            "heff_m",
            "hb_m",
            "tca_deg",
            "theta_eff1_deg",
            "theta_eff2_deg",
            "tx_ground_m",
            "rx_ground_m",
        )
        case["inputs"] |= dict.fromkeys(derived)
        # We always count a sample at 0.2 d. Where the reference's rounding lost it, it moves 0.01 mm out.
        d_km = content["profiles"][case["profile"]]["d_km"]
        d_km[:] = [x_km - 1e-8 * (0 < 0.2 * d_km[-1] - x_km < 1e-12) for x_km in d_km]
    found = run_cases(
        written(tmp_path, cases, content["profiles"]), "p1546", shared("reference/p1546/curves.csv")
    )
    assert len(found) > 20
    assert {each.id: each.difference_db for each in found if abs(each.difference_db) > 0.001} == {}


@pytest.mark.parametrize("name", ["validation", "random"])
def test_longley_rice_keeps_near_ntias_library(shared, name):
    found = run_cases(shared(f"reference/itm/{name}.json"), "itm")
    assert max(abs(each.difference_db) for each in found) < 0.035


@pytest.mark.parametrize("model", ["p1546", "p1812", "itm"])
def test_predict_gives_what_a_case_of_the_same_profile_gives(tmp_path, model):
    predictor = Predictor(over_terrain(tmp_path, hills, time_percent=10), model=model)
    tx, (lats, lons) = predictor.transmitter("A", "1"), at([10, 100, 190, 280], [0.7, 6, 19, 33])
    profiles, cases, cut = predictor.profiles(tx, lats, lons)[0], [], {}
    for path in range(4):
        own = slice(*profiles.starts[path : path + 2])
        cut[path] = {"d_km": profiles.distance_km[own].tolist(), "h_m": profiles.ground_m[own].tolist()}
        inputs = {
            "p1546": {"segments": [{"type": "land", "length_km": profiles.length_km[path]}], "ha_m": 100},
            "p1812": {
                "htg_m": 100,
                "hrg_m": 10,
                "tx_lat": LAT,
                "tx_lon": LON,
                "rx_lat": lats[path],
                "rx_lon": lons[path],
            },
            "itm": {"htg_m": 100, "hrg_m": 10},
        }[model]
        cases.append(
            {"profile": path, "inputs": {"frequency_mhz": 498, "time_percent": 10, "erp_kw": 0.1, **inputs}}
        )
    expected = [each.field_dbuv_m for each in run_cases(written(tmp_path, cases, cut), model)]
    assert predictor.fields(tx, lats, lons).field_dbuv_m == pytest.approx(expected, abs=1e-6)


def test_the_result_says_which_curves_were_read(cli, tmp_path):
    inputs = {"frequency_mhz": 600, "heff_m": 150, "segments": [{"type": "land", "length_km": 30}]}
    run = cli("path", "--cases", written(tmp_path, [{"id": "a", "inputs": inputs}]), "--model", "p1546")
    assert (run.status, "closed-form land curves" in run.err) == (0, True)


@pytest.mark.parametrize(
    ("case", "said"),
    [
        (
            {"inputs": {"frequency_mhz": 10, "heff_m": 9, "segments": [{"type": "land", "length_km": 3}]}},
            "from 30 to 4000",
        ),
        (
            {"inputs": {"frequency_mhz": 600, "heff_m": 9, "segments": [{"type": "sea", "length_km": 3}]}},
            "--curves",
        ),
        ({"inputs": {"frequency_mhz": 600, "segments": [{"type": "land", "length_km": 3}]}}, "heff_m"),
        ({"inputs": {"frequency_mhz": 600}}, "segments"),
    ],
)
def test_a_bad_case_is_refused_by_its_id(cli, tmp_path, case, said):
    run = cli("path", "--cases", written(tmp_path, [{"id": "the-one", **case}]), "--model", "p1546", "--json")
    assert (run.status, run.out) == (2, "")
    assert "the-one" in run.err and said in run.err
