"""The options that `comply`, `population` and `compare` share."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from measure.text import Text
from pipelines.cli.console import say
from pipelines.cli.options import LangChoice, chosen_lang

_WRITTEN = Text("Written: {path}", "Записан файл: {path}")

EachResults = Annotated[
    list[Path] | None,
    typer.Option(
        "--results", help="Where the results are, if not in SESSION/results; once for each session."
    ),
]
Signal = Annotated[str | None, typer.Option(help="One signal's id, where a session has several.")]
Out = Annotated[Path | None, typer.Option(help="The report's folder. Default: the first SESSION/report.")]
Langs = Annotated[
    list[LangChoice] | None, typer.Option("--lang", help="The report's language; give it twice for both.")
]
Formats = Annotated[
    list[str] | None, typer.Option("--format", help="docx, pdf, html or xlsx. Default: the first three.")
]
NoReport = Annotated[bool, typer.Option("--no-report", help="Write no files.")]
Settlements = Annotated[Path | None, typer.Option(help="Polygons, points or a table: name, population.")]
Census = Annotated[Path | None, typer.Option(help="A table of numbers, matched to the settlements by name.")]
Raster = Annotated[Path | None, typer.Option(help="A population raster (GeoTIFF), with --territory.")]
Territory = Annotated[Path | None, typer.Option(help="Polygons of the land to count in.")]
Unit = Annotated[str, typer.Option(help="inhabitants, households or houses.")]
Column = Annotated[str | None, typer.Option(help="The heading of the numbers, if it is not a usual one.")]
RasterDensity = Annotated[bool, typer.Option("--raster-per-km2", help="The raster holds a density.")]
NoDataIsZero = Annotated[bool, typer.Option("--nodata-is-zero", help="NoData means that nobody lives there.")]


def keywords(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """A command's parameters as the keywords of its function."""
    given = {
        key: value for key, value in parameters.items() if key not in ("as_json", "no_report", "formats")
    }
    given["lang"] = [chosen_lang(one) for one in parameters["lang"] or [None]]
    if parameters["no_report"] or parameters["formats"]:
        given["formats"] = () if parameters["no_report"] else parameters["formats"]
    return given


def say_written(files: Sequence[Path], notices: Sequence[Text]) -> None:
    """Name each file written, and each that was kept."""
    for message in (*(_WRITTEN(path=str(path)) for path in files), *notices):
        say(message)
