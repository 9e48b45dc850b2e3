"""What the protocols say besides their numbers."""

import hashlib

import pytest

from pipelines.jobs.report import report
from tests.support.documents import pdf_pages, read, squeezed
from tests.support.typed_sessions import SIGNAL, place, radials, typed_session


@pytest.fixture(scope="module")
def unfinished(tmp_path_factory):
    """Two radials, an unknown square, a planned one and a spot check; nothing under `[protocol]`."""
    folder = tmp_path_factory.mktemp("unfinished")
    rows = [
        *radials([0, 60]),
        place("T1", 70, 12, area="Town", square="1", lber="", sigma_sp_db=""),
        {"place": "T2", "planned_lat": 47.1, "planned_lon": 29.5, "area": "Town", "square": "2"},
        place("Complaint", 200, 5, lber="nolock"),
    ]
    typed_session(folder, rows)
    written = report(folder, lang="en", formats="docx")
    return written, [read(protocol.files[0]) for protocol in written.protocols]


def test_the_forms_follow_what_the_session_holds(unfinished):
    written, (*_, spot_checks) = unfinished
    assert [protocol.form for protocol in written.protocols] == [1, 3, None]
    (line,) = spot_checks.table("Latitude")[2:]
    assert (line[0], line[-3], line[-1]) == ("Complaint", "no lock", "−")


def test_provisional_results_make_a_draft_of_their_own_protocol_only(unfinished):
    written, documents = unfinished
    assert ["DRAFT" in document.text for document in documents] == [True, True, False]
    coverage, areas, spot_checks = (protocol.draft for protocol in written.protocols)
    assert "boundary is provisional" in coverage.en and "percentage is provisional" in areas.en
    assert spot_checks is None and all(part in documents[1].text for part in areas.en.split(" Open"))


def test_unknown_verdicts_and_raw_levels_are_marked_and_explained(unfinished):
    areas = unfinished[1][1]
    *_, normalised, _, _, served, square, percent = areas.table("Latitude")[2]
    assert (normalised, served) == ("68.5*", "?")
    assert (square, percent) == ("?\n(too few places)", "0.0\n(provisional: 0.0–100.0)")
    assert "the verdict is unknown" in areas.text and "* Not normalised" in areas.text
    assert "still to be measured: area Town — 1." in areas.text


def test_what_the_session_does_not_supply_is_left_blank_and_listed(unfinished):
    written, (coverage, *_) = unfinished
    keys = [blank.en.rpartition("(")[2].rstrip(")") for blank in written.protocols[0].blanks]
    expected = ["number", "date", "owner", "assignments", "instruments", "engineers"]
    assert [key.partition(".")[2] for key in keys] == expected
    assert "PROTOCOL No. ____" in coverage.text and "radio equipment: ____" in coverage.text


def test_an_imported_boundary_that_states_nothing_is_not_stated(unfinished):
    for document in unfinished[1]:
        assert "boundary.csv; model: not stated; percentage of locations: not stated" in document.text


def test_a_predicted_boundary_and_curve_name_their_model(simulated):
    text, model = (
        read(simulated.file("protocol_form1*.docx")).text,
        simulated.results["stations"]["boundary_model"][0],
    )
    assert (
        "P.1546" in model and f"predicted by t2survey; model: {model}; percentage of locations: 95 %" in text
    )
    assert f"The dotted curve is predicted; model: {model}" in text


def test_simulated_data_says_so_on_every_page(simulated):
    pages = pdf_pages(simulated.file("protocol_form3*.pdf"))
    assert len(pages) > 5 and all("SIMULATED DATA" in page for page in pages)


def test_special_places_are_listed_with_their_reason(simulated):
    remarks = [
        row[1].partition(":")[0] for row in read(simulated.file("protocol_form1*.docx")).table("Remark")[1:]
    ]
    assert sorted(remarks) == ["excluded", "no signal", "unusable"]


def test_routes_have_their_own_document_and_stay_out_of_the_protocols(simulated):
    messages = [one.message.en for one in simulated.results.findings() if one.code.startswith("route_")]
    route = read(simulated.file("route_*.docx")).text
    assert messages and "OUTSIDE THE METHOD" in route and all(message in route for message in messages)
    for path in simulated.report.folder.glob("protocol*.docx"):
        text = read(path).text
        assert not any(message in text for message in messages)


def test_the_printed_digest_is_that_of_the_list_of_raw_files(simulated):
    listing = simulated.file("inputs.sha256").read_bytes()
    assert hashlib.sha256(listing).hexdigest() in read(simulated.file("protocol_form1*.docx")).text
    journal = hashlib.sha256((simulated.folder / "journal.csv").read_bytes()).hexdigest()
    assert f"{journal}  journal.csv\n".encode() in listing


def test_findings_are_in_the_language_of_the_document(marked_up):
    text = squeezed(read(marked_up.file("protocol_form1*.docx")).text)
    own = [one for one in marked_up.results.findings() if one.where.radial is not None]
    assert own and all(
        squeezed(one.message.ru) in text and squeezed(one.message.en) not in text for one in own
    )


def test_each_signal_gets_its_own_number_and_files(tmp_path):
    signals = {"[signals.a]": SIGNAL, "[signals.A]": {"system": "fm", "frequency_mhz": 101.5}}
    rows = [place("X", 10, 5, signal=signal) for signal in "aA"]
    typed_session(tmp_path, rows, '[protocol]\nnumber = "17/26"\ndate = 2026-05-04\n', signals=signals)
    written = report(tmp_path, lang="ru", formats="docx geojson gpkg")
    assert [(protocol.signal, protocol.number) for protocol in written.protocols] == [
        ("a", "17/26-1"),
        ("A", "17/26-2"),
    ]
    assert len({str(path).casefold() for path in written.files}) == len(written.files)
    television, radio = (read(protocol.files[0]).text for protocol in written.protocols)
    assert "«04» мая 2026 г." in television and "от 04.05.2026" in television
    assert "по аналогии" in radio and "по аналогии" not in television
