"""No document reads as final or served against the survey's own evidence."""

import json
import shutil

import pytest

from pipelines.jobs.explain.explain import explain
from pipelines.jobs.report import report
from pipelines.jobs.threshold import threshold
from tests.support.documents import read
from tests.support.office import SIGNAL, processed, row
from tests.support.typed_sessions import table
from tests.support.verdicts import NO_SIGNAL, edited, sound_rows, without
from tests.test_format_1 import FIXTURE


def reported(folder, rows, more="", lang="en", **parts):
    """The results, and the first protocol with its document."""
    results = processed(folder, rows, calculated_km=20, more=more, **parts)
    protocol = report(folder, lang=lang, formats="docx,geojson").protocols[0]
    return results, protocol, read(protocol.files[0])


def explained(folder, name):
    (trail,) = explain(folder, name).trails
    return "\n".join(line.en for step in trail.steps for line in step.lines)


def zone_legends(folder):
    layer = json.loads((folder / "report/exports_en/geojson/zones.geojson").read_bytes())
    return [one["properties"]["legend"] for one in layer["features"] if one["properties"]["radial"] == "1"]


def test_a_draft_says_what_is_open_and_an_acceptance_is_printed_in_its_place(tmp_path):
    rows = without(sound_rows(), "1-2")
    results, protocol, document = reported(tmp_path, rows)
    (hold,) = [finding for finding in results.findings() if finding.holds]
    assert hold.message.en in protocol.draft.en and hold.message.ru in protocol.draft.ru
    assert "DRAFT" in document.text and "Final: no." in explained(tmp_path, "1")

    _, protocol, document = reported(tmp_path, rows, table("[accepted]", {hold.key: "A lake {lies} there"}))
    assert protocol.draft is None and "DRAFT" not in document.text
    assert f"{hold.message.en} Reason: A lake {{lies}} there" in document.text
    assert "Service is" not in document.text and "R17" not in document.text
    trail = explained(tmp_path, "1")
    assert "Final: yes." in trail and "Reason: A lake {lies} there" in trail


def test_a_station_that_decodes_nowhere_does_not_read_as_served(tmp_path):
    _, _, document = reported(tmp_path, [one | {"lber": "nolock"} for one in sound_rows()])
    assert "Service is shown nowhere inside it." in document.text
    assert "Small zones inside it: 16; not served: 16." in document.text
    assert "Advised work: survey these problem areas" in document.text
    assert zone_legends(tmp_path) == 4 * ["Small zone covered, but not served"] + 3 * [
        "Small zone with a level below the threshold"
    ]
    assert "Zones not shown to be served: 1, 2, 3, 4." in explained(tmp_path, "1")


def test_a_cut_radius_and_a_contradicted_one_come_with_their_distances(tmp_path):
    rows = [one for one in sound_rows(40) if one["radial"] == "1"]
    rows = edited(rows, "1-5", "1-6", "1-7", **NO_SIGNAL)
    rows += edited([one for one in sound_rows() if one["radial"] == "2"], "2-2", "2-3", **NO_SIGNAL)
    rows = edited(rows, "1-2", lber=None)
    _, _, document = reported(tmp_path, rows)
    assert "20.5\n(cut; curve: 40.0;" in document.text
    assert "20.0\n(contradicted;\nlast covered: 19.0,\nfirst failed: 13.0;" in document.text
    assert all(key in document.text for key in ("“Cut”: the", "\nR15\n", "“Contradicted”: ", "\nR18\n"))
    assert zone_legends(tmp_path)[:2] == [
        "Small zone covered and served",
        "Small zone covered; service not checked",
    ]
    cut = explained(tmp_path, "1")
    assert ") = 40.0" in cut and "R = (19.00 + 22.00) / 2 = 20.50 km" in cut
    assert "zone is at 19.00 km, and the first that is not at 13.00 km" in explained(tmp_path, "2")


def test_a_square_short_of_places_is_marked_even_when_accepted(tmp_path):
    rows = [row("T1", 55.5, area="Town", square="1")]
    results, protocol, document = reported(tmp_path, rows)
    assert protocol.draft and document.table("Latitude")[2][-2:] == [
        "+\n(too few places;\nmarginal)",
        "100.0\n(provisional: 0.0–100.0)",
    ]
    reasons = {one.key: "No road" for one in results.findings() if one.holds and one.where.area}
    _, protocol, document = reported(tmp_path, rows, table("[accepted]", reasons))
    assert protocol.draft is None and document.table("Latitude")[2][-2:] == [
        "+\n(too few places;\nmarginal)",
        "100.0\n(possible: 0.0–100.0)",
    ]
    assert "The verdict is marginal" in explained(tmp_path, "T1")


def test_a_level_at_the_noise_floor_is_an_upper_bound(tmp_path):
    rows = [row("N", None, level_dbuv=21, sigma_sp_db=0.3, lber="nolock")]
    _, _, document = reported(tmp_path, rows, equipment="cable_loss = 2\nnoise_floor_dbuv = 20")
    assert document.table("Latitude")[2][6:8] == ["≤\u00a035.0"] * 2
    assert "only an upper bound." in document.text and "* Not normalised" not in document.text
    assert "E_norm ≤ 35.00" in explained(tmp_path, "N")


def test_a_spot_check_that_is_not_final_makes_its_protocol_a_draft(tmp_path):
    _, protocol, document = reported(tmp_path, [row("S", lber=None)], lang="ru")
    assert "LBER и изображение не проверены" in protocol.draft.ru and "ПРОЕКТ" in document.text


def test_overrides_are_named_and_not_credited_to_the_method(tmp_path):
    more = table("[method]", {"lber_limit": 1e-4})
    _, _, document = reported(tmp_path, [row("S")], more, signal=f"{SIGNAL}noise_figure_db = 3")
    own = "own link budget with noise_figure_db = 3"
    assert "own link budget with receiver's noise figure = 3 dB" in document.text
    assert "which are not the Method's: LBER limit = 0.0001 in place of 1·10⁻⁷" in document.text
    assert "a noise figure of 7 dB" not in document.text
    trail = explained(tmp_path, "S")
    assert own in trail and "The session's own, not the Method's: lber_limit" in trail
    assert threshold(channel=24, noise_figure_db=3).source.en.startswith(own)


@pytest.mark.parametrize("copied_alone", [False, True])
def test_results_of_an_earlier_version_are_read_but_never_final(tmp_path, copied_alone):
    source = FIXTURE / "results" if copied_alone else FIXTURE
    session = shutil.copytree(source, tmp_path / source.name)
    formats = "geojson,csv" if copied_alone else "docx,html,kmz"
    written = report(session, formats=formats, spectra=False)
    assert ["stored by version 1.0.0" in one.draft.en for one in written.protocols] == [True, True]
    assert any("version 1.0.0" in notice.en for notice in written.notices)
    for asked in ({"radial": "1"}, {"place": "S1.1.1"}):
        answer = explain(session, **asked)
        assert "version 1.0.0" in answer.remarks()[-1].en
        assert answer.trails[0].steps[-1].lines[0].en == "Final: no."
