"""`t2survey compare`."""

from pathlib import Path
from typing import Annotated

import typer

from measure.text import Text
from pipelines.cli import territory_options as shared
from pipelines.cli.console import language, say_findings, show, show_json, show_table
from pipelines.cli.options import JsonOption

_STEP_DEG = 30
_SIGNAL = Text("Signal {signal}:", "Сигнал {signal}:")


def compare(
    a: Annotated[Path, typer.Argument(help="The earlier session.")],
    b: Annotated[
        Path | None, typer.Argument(help="The later one. None: A's calculated coverage against its measured.")
    ] = None,
    settlements: shared.Settlements = None,
    census: shared.Census = None,
    raster: shared.Raster = None,
    territory: shared.Territory = None,
    unit: shared.Unit = "inhabitants",
    column: shared.Column = None,
    raster_per_km2: shared.RasterDensity = False,
    nodata_is_zero: shared.NoDataIsZero = False,
    same_calibration: Annotated[
        bool, typer.Option("--same-calibration", help="One unchanged chain measured both: its error cancels.")
    ] = False,
    results: shared.EachResults = None,
    signal: shared.Signal = None,
    out: shared.Out = None,
    lang: shared.Langs = None,
    formats: shared.Formats = None,
    no_report: shared.NoReport = False,
    as_json: JsonOption = False,
) -> None:
    """Compare two surveys, or calculated with measured: ΔR, and the area and people gained and lost."""
    keywords = shared.keywords(locals())
    from pipelines.jobs.compare import compare as pipeline
    from pipelines.jobs.compare.words import CHANGE_HEADINGS, RADIUS_HEADINGS

    answer = pipeline.compare(**keywords)
    say_findings(answer.findings)
    if as_json:
        show_json(answer.as_json(language()))
    else:
        show(answer.sides)
        for service, _ in answer.pairs:
            show(_SIGNAL(signal=service.signal) if len(answer.pairs) > 1 else "")
            show_table(RADIUS_HEADINGS, answer.radius_cells(service.signal, _STEP_DEG))
            show()
            show_table(CHANGE_HEADINGS, answer.change_cells(service.signal))
            show()
            for sentence in answer.sentences(service.signal):
                show(sentence)
    shared.say_written(answer.files, answer.notices)


def register(app: typer.Typer) -> None:
    app.command()(compare)
