"""The job `interference`."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from measure.text import Lang, Text
from pipelines.answers.parameters import check_range, parameter_key, parse_position, refusing_unknown_keywords
from pipelines.jobs.interference import words, writing
from pipelines.jobs.interference.point import PointInterference, at_point
from pipelines.jobs.interference.scene import Scene
from pipelines.jobs.interference.station import StationInterference, from_station
from pipelines.jobs.interference.survey import SurveyInterference, in_survey
from pipelines.study.inputs import load_inputs
from pipelines.study.output import FORMATS, StudyOutput
from pipelines.study.study import study_basis

FOLDER = "interference"


@refusing_unknown_keywords
def interference(
    session: str | Path,
    to: str | tuple[float, float] | None = None,
    *,
    stations: str | Path | Sequence[str | Path] | None = None,
    jammed: bool = False,
    field_dbuv_m: float | None = None,
    bearing_deg: float | None = None,
    results: str | Path | None = None,
    margin_db: float | None = None,
    measured: bool = False,
    borders: str | Path | None = None,
    curves: str | Path | None = None,
    station: str | None = None,
    signal: str | None = None,
    channel: str | int | None = None,
    figures: str | Path | None = None,
    time_percent: float | None = None,
    all_land: bool = False,
    report_weight: bool = False,
    headings: Mapping[str, str] | Sequence[str] | None = None,
    assume: Mapping[str, str] | Sequence[str] | None = None,
    out: str | Path | None = None,
    lang: Lang | Sequence[Lang] = "en",
    formats: Sequence[str] = FORMATS,
) -> PointInterference | SurveyInterference | StationInterference:
    """Who interferes at the point `to`, or at a survey's `jammed` places; or else whom the station harms.

    Args:
        session: A session's folder, a list of stations or a notice file.
        to: The receiving point: latitude and longitude in WGS84, as a pair or as text.
        stations: The other stations: lists, notice files or sessions.
        jammed: Ask about every place of the session's stored results that shows interference.
        field_dbuv_m: With `to`: the measured wanted field, in place of the calculated one.
        bearing_deg: With `to`: the true bearing from which the interference was measured to come.
        results: With `jammed`: where the results are, if not in `SESSION/results`.
        margin_db: For the victims: the least pair margin that counts as clear. Default: 0.
        measured: For the victims: the session's measured boundary is its service area, which theirs must
            not overlap.
        borders: The countries' outlines, which also tell land from sea. Without them every path is land.
        curves: The table of P.1546's curves. Paths over sea need it.
        station: The id or name of the record or SFN to study, where there are several.
        signal: The signal's id, where the session has several.
        channel: A channel to study in place of the station's own. Not with `jammed`.
        figures: Your own planning figures: a table, or a folder of them.
        time_percent: The percentage of time of interfering fields, 1 to 50. Default: 1.
        all_land: Take every path as land; the borders then only name the countries.
        report_weight: Weigh land and sea as RRC-04 does, not as P.1546-6.
        headings: The name of each heading of the lists that is not recognised.
        assume: Values for what the lists leave empty, such as `{"rpc": "2"}`.
        out: The folder to write. Default: `interference`, in the session or beside the list.
        lang: The language of the maps and the document, or several.
        formats: Of `docx`, `pdf`, `html` and `xlsx`. With none, no file is written.
    """
    _only_if(to is not None, words.FOR_A_POINT, field_dbuv_m=field_dbuv_m, bearing_deg=bearing_deg)
    _only_if(jammed, words.FOR_A_SURVEY, results=results)
    _only_if(not jammed, words.FOR_A_PLAN, to=to, channel=channel)
    _only_if(to is None and not jammed, words.FOR_VICTIMS, margin_db=margin_db, measured=measured or None)
    check_range(0, 150, field_dbuv_m=field_dbuv_m)
    check_range(0, 360, bearing_deg=bearing_deg)
    check_range(-30, 30, margin_db=margin_db)
    point = None if to is None else parse_position(to, "--to")
    inputs = load_inputs(
        session, stations=stations, borders=borders, curves=curves, figures=figures, signal=signal,
        station=station, measured=measured, all_land=all_land, headings=headings, assume=assume,
        whole_sfn=True,
    )  # fmt: skip
    output = StudyOutput.checked(inputs, session, FOLDER, out, lang, formats)
    scene = Scene.of(
        inputs, study_basis(inputs, time_percent=time_percent, report_weight=report_weight), channel
    )
    if point is not None:
        return writing.write_point(output, scene, at_point(scene, *point, field_dbuv_m, bearing_deg))
    if jammed:
        return writing.write_survey(output, scene, in_survey(scene, results))
    return writing.write_station(output, scene, *from_station(scene, margin_db))


def _only_if(applies: bool, question: Text, **values: object) -> None:
    for name, value in values.items():
        if value is not None and not applies:
            raise words.ONLY_WITH(question=question).at(key=parameter_key(name))
