import io
from dataclasses import replace

import numpy as np
from PIL import Image

from measure.compatibility.geography import Geography
from measure.compatibility.origins import Used, report, ruling
from measure.text import Text
from pipelines.render.document.formats import render
from pipelines.study.document import by_azimuth, study_document
from pipelines.study.maps import StudyMap
from pipelines.study.study import NotChecked, Study
from tests.support.compatibility import assignment, country

OURS, THEIRS = Used(Text("Ours", "Наше"), ruling("C8")), Used(Text("Theirs", "Их"), report("§5"))
STUDY = Study({"list.csv": "0" * 64}, "b.geojson", None, False, 1, False, (OURS, THEIRS), (), ())


def test_the_answer_labels_rulings_and_ends_as_a_study():
    lines = [str(line) for line in STUDY.closing_lines()]
    assert "  Ours (our ruling: C8)" in lines
    assert not any("Theirs" in line for line in lines)
    assert "not a finding of the ITU" in lines[-1]


def test_a_figure_in_the_middle_of_a_sentence_has_no_capital_or_brackets():
    assert OURS.aside == Text("ours — our ruling: C8", "наше — наше допущение: C8")


def test_every_unchecked_pair_is_counted_and_the_json_lists_them_all():
    study = replace(STUDY, not_checked=tuple(NotChecked("A", f"B{number}") for number in range(45)))
    page = render(study_document(study, Text("T", "Т"), "en", []), "html").decode()
    assert "Pairs not checked: 45" in page and "And 5 more" in page
    assert len(study.as_json()["not_checked"]) == 45


def test_all_land_is_told_before_the_conclusion_and_on_the_map():
    study = replace(STUDY, borders=None, all_land=True)
    page = render(study_document(study, Text("T", "Т"), "en", []), "html").decode()
    assert page.index("every path is taken as land") < page.index("Conclusion")
    assert "Every path is taken as land" in map(str, study.map_notes)


def test_azimuths_run_down_each_group_of_columns():
    table = by_azimuth(np.arange(0, 360, 10), {Text("x", "x"): np.arange(36)})
    assert [cell.content.value for cell in table.body[1]] == [10, 1, 130, 13, 250, 25]


def test_the_map_shows_land_on_both_sides_of_the_antimeridian_and_sea_beside_it():
    geography = Geography([country("West", 65, 179, 66, 180), country("East", 65, -180, 66, -179)], "b")
    canvas = StudyMap.showing(geography, "en", records=[assignment(at=(65, 180))], marked=["East"])
    pixels = Image.open(io.BytesIO(canvas.finished(STUDY).png))

    def colour(lat, lon):
        x, y = canvas.axes.transData.transform([float(value) for value in canvas.xy(lat, lon)])
        return "#{:02x}{:02x}{:02x}".format(*pixels.getpixel((int(x), pixels.height - int(y))))

    shown = colour(65.02, 179.95), colour(65.02, -179.95), colour(64.97, 179.95)
    assert shown == ("#fbfaf4", "#f8dfc2", "#dbe9f6")
