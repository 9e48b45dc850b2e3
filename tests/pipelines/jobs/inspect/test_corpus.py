"""`inspect --json` on every real file of the corpus, against the facts counted by another program."""

import json
from datetime import datetime

import pytest

from tests.conftest import SHARED

_FACTS = SHARED / "corpus" / "expected.json"
EXPECTED = json.loads(_FACTS.read_text(encoding="utf-8")) if _FACTS.exists() else {"absent": {}}
EXPECTED.pop("_conventions", None)
KINDS = {"analyser": "traces"}
# Facts of a file's wording or of the counting, which no result uses. The values of receiver logs and the
# raw values of patterns are compared in the tests of those readers.
NOT_REPORTED = {
    "analyser": """note tv_signal date_text units_code detection_code trace_timestamp_text detectors ascending
        header_start_hz header_stop_hz min_hz max_hz values_per_row_beyond_span points_in_last_sweep""",
    "gnss": """note gpsd_chk good_sentences talkers max_speed_knots version tracks segments waypoints
        track_points points_without_time""",
    "receiver": "note values first last unit",
    "calibration": "note strictly_ascending",
    "pattern": """values gain gain_unit points first_angle last_angle peak_deg tilt_azimuth_deg horizontal_min
        at_0_90_180_270 horizontal_at_0_90_180_270 vertical_peak_index""",
}
ODD_ONES = """pygpsdata-MIXED.log gxmultitrack.kml fcc_wnyc_54dbu.kml log_98900000_1407546520.txt
    test-atoll.txt elev.tif"""
QUANTITIES = {"antenna factor": "factor", "antenna gain": "gain", "cable loss": "loss"}


def assert_fact(key, found, wanted):
    if key in ("first_fix", "last_fix"):
        assert datetime.fromisoformat(found[0]) == datetime.fromisoformat(wanted[0])
        assert found[1:] == pytest.approx(wanted[1:], abs=1e-7)
    elif key == "spectrogram":
        for inner, value in wanted.items():  # Its highest level is that of all its sweeps.
            assert_fact(inner, found[inner.replace("max_level", "max_level_all_sweeps")], value)
    elif key == "instrument":
        assert found.partition(" - ")[0] == wanted  # The serial number may follow.
    elif key == "trace_mode":
        assert found == wanted.removeprefix("SA ").lower().replace(" ", "_")
    elif key == "quantity":
        assert found == QUANTITIES[wanted.partition(" (")[0]]
    elif isinstance(wanted, float):
        assert found == pytest.approx(wanted, abs=1e-3 if key.endswith("_hz") else 1e-6), key
    else:
        assert found == wanted, key


@pytest.mark.parametrize("name", EXPECTED)
def test_a_real_file_gives_its_facts(cli, shared, name):
    run = cli("inspect", shared(f"corpus/{name}"), "--json")
    found, (group, family, _) = json.loads(run.out), name.split("/")
    assert (run.status, found["kind"]) == (0, KINDS.get(group, group))
    if group in ("analyser", "receiver", "pattern"):
        assert found["format"] == family
    for key in EXPECTED[name].keys() - NOT_REPORTED[group].split():
        assert_fact(key, found[key], EXPECTED[name][key])


def test_a_format_is_called_tried_on_real_files_only_if_the_corpus_has_one(shared):
    from measure.readers import registry

    names = [*(f"corpus/{name}" for name in EXPECTED), *(f"faults/real/{name}" for name in ODD_ONES.split())]
    tried = {registry.recognise(registry.RawFile.load(shared(name))).format for name in names}
    claimed = {each.format for kind in registry.KINDS for each in registry.built_in(kind) if each.real_files}
    assert claimed == tried
