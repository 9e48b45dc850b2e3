"""Writes an answer's document, maps, tables and layers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from measure.compatibility.harm import Harms
from measure.text import Lang, Text
from pipelines.files.outputs import safe_name
from pipelines.jobs.interference import arrivals, maps, words
from pipelines.jobs.interference.answer import InterferenceAnswer, Row, frame
from pipelines.jobs.interference.document import document
from pipelines.jobs.interference.point import PointInterference
from pipelines.jobs.interference.scene import Scene
from pipelines.jobs.interference.station import REDUCTION_COLUMNS, VICTIM_COLUMNS, StationInterference
from pipelines.jobs.interference.survey import PLACE_COLUMNS, SUSPECT_COLUMNS, SurveyInterference
from pipelines.render.document.model import Picture
from pipelines.render.exports.excel_csv import csv_bytes
from pipelines.render.exports.layer import Layer
from pipelines.study.output import StudyOutput

Answer = TypeVar("Answer", bound=InterferenceAnswer)
_ID_LETTERS = 24


def write_point(output: StudyOutput, scene: Scene, answer: PointInterference) -> PointInterference:
    """Each point has files of its own."""
    stem = f"{_stem('point', scene)}_{answer.lat:.5f}_{answer.lon:.5f}"
    drawing = partial(maps.point_maps, scene, answer), partial(maps.point_layers, scene, answer)
    tables = {"stations": (answer.rows, arrivals.COLUMNS)}
    return _written(output, scene, answer, stem, words.POINT_TITLE, *drawing, tables)


def write_survey(output: StudyOutput, scene: Scene, answer: SurveyInterference) -> SurveyInterference:
    """The answer, with its files."""
    drawing = partial(maps.survey_maps, scene, answer), partial(maps.survey_layers, scene, answer)
    tables = {"places": (answer.rows, PLACE_COLUMNS), "suspects": (answer.suspect_rows, SUSPECT_COLUMNS)}
    return _written(output, scene, answer, _stem("jammed", scene), words.SURVEY_TITLE, *drawing, tables)


def write_station(
    output: StudyOutput, scene: Scene, answer: StationInterference, harms: Harms
) -> StationInterference:
    """The answer, with its files."""
    drawing = (
        partial(maps.station_maps, scene, answer, harms),
        partial(maps.station_layers, scene, answer, harms),
    )
    tables = {"margins": (answer.rows, VICTIM_COLUMNS), "erp": (answer.reduction_rows, REDUCTION_COLUMNS)}
    return _written(output, scene, answer, _stem("victims", scene), words.STATION_TITLE, *drawing, tables)


def _stem(question: str, scene: Scene) -> str:
    """A session's signals differ by their channels."""
    subject = scene.subject
    return safe_name(f"{question}_{subject.id[:_ID_LETTERS]}_{subject.emission.frequency_mhz:g}")


def _written(
    output: StudyOutput,
    scene: Scene,
    answer: Answer,
    stem: str,
    title: Text,
    pictures: Callable[[Lang], Sequence[Picture]],
    layers: Callable[[Lang], Sequence[Layer]],
    tables: Mapping[str, tuple[Sequence[Row], Sequence[str]]],
) -> Answer:
    files, notices = output.write(
        answer.study,
        stem,
        lambda lang: document(scene, answer, title, pictures(lang), lang),
        layers,
        lambda lang: {
            f"{stem}_{name}_{lang}.csv": csv_bytes(frame(*table, lang).round(5), lang)
            for name, table in tables.items()
        },
    )
    return replace(answer, files=tuple(files), notices=tuple(notices))
