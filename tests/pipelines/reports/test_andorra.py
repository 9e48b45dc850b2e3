"""A survey simulated on Andorra's real map and terrain goes from `plan` to a protocol with a usable map."""

import docx

from pipelines.jobs.process import process
from pipelines.jobs.report import report
from tests.support.andorra import TOWN, write_survey
from tests.support.drawn import assert_legible, keep_figures, label_boxes


def test_a_stranger_can_find_the_zones_from_the_printed_map(shared, tmp_path, monkeypatch):
    write_survey(tmp_path, shared("corpus_field"), radials=4)
    results = process(tmp_path)
    figures = keep_figures(monkeypatch)
    folder = report(tmp_path, lang="ru", formats=["docx"]).folder
    protocols = sorted(folder.glob("protocol_form*_ru.docx"))
    assert len(protocols) == 2 and all(len(docx.Document(path).inline_shapes) >= 2 for path in protocols)
    for figure in figures:
        assert_legible(figure)
        assert any("OpenStreetMap" in text.get_text() for text in figure.axes[0].texts)
    labels = [[text for text, _ in label_boxes(figure.axes[0])] for figure in figures]
    numbered = max(labels, key=lambda texts: texts.count("1"))
    zones = results["zones"]["zone"].tolist()
    assert sorted(text for text in numbered if text in zones) == sorted(zones)
    assert {"№ 1", "№ 4", "Пик-де-Каррой"} <= set(numbered)
    assert {TOWN, "Andorra la Vella"} & set(numbered)
    squares = {str(number) for number in range(1, len(results["squares"]) + 1)}
    assert len(squares) > 4 and any(squares <= set(texts) for texts in labels)
