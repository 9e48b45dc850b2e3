from dataclasses import replace

from measure.findings import Check, Where
from measure.folding import folded
from measure.text import Text
from pipelines.answers.answer import finding_lines
from tests.support.office import processed
from tests.support.verdicts import edited, judged, sound_rows

LOW = Check("note", "low", "§12", Text("At {height} m.", "На {height} м."), Text("Raise it.", "Поднимите."))


def at(place, height=3, station="A"):
    return LOW(Where("main", station, place=str(place)), height=height)


def test_a_folded_line_says_how_many_and_which():
    first, second = finding_lines([at(1), at(2, height=4), at(3)])
    assert first.en == "note: 2 places (1, 3), station A [§12]: At 3 m. Raise it."
    assert first.ru == "примечание: мест: 2 (1, 3), станция A [п. 12]: На 3 м. Поднимите."
    assert second.en == "note: place 2, station A [§12]: At 4 m. Raise it."


def test_places_toward_different_stations_are_told_apart():
    (fold,) = folded([at(1), at(1, station="B")])
    assert fold.subject().en == "2 cases (place 1, station A; place 1, station B)"


def test_a_long_list_is_cut_but_loses_no_key():
    (fold,) = folded([*map(at, range(5)), replace(at(9), key="low-9")])
    assert fold.subject(most=2).en == "6 places (0, 1, 9 [low-9], and 3 more), station A"


def test_a_kind_folded_whole_marks_its_figure_as_an_example_and_keeps_reasons_apart():
    kind, accepted = folded([at(1), at(2, height=4), replace(at(3), accepted="a lake")], most_wordings=1)
    assert (kind.message.en, accepted.message.en) == ("At 3 m. (and 1 more of this kind)", "At 3 m.")


def test_process_folds_what_it_prints_and_stores_every_row(tmp_path):
    results = processed(tmp_path, sound_rows(), calculated_km=20)
    (line,) = [str(line) for line in results.lines(everything=True) if "no compass reading" in str(line)]
    assert "28 places (1-1, 1-2," in line
    assert sum("no compass reading" in row["message"] for row in results.as_json()["findings"]) == 28


def test_comply_folds_its_lines_and_keeps_each_row_and_key(tmp_path):
    answer = judged(tmp_path, edited(sound_rows(), "1-2", "2-2", lber=None))
    keys = [finding.key for finding in answer.findings if finding.code == "service_not_checked"]
    (line,) = [line.en for line in answer.remarks() if keys[0] in line.en]
    assert len(keys) == 2
    assert keys[1] in line
