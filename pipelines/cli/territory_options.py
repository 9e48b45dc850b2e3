"""The options that `comply`, `population` and `compare` share."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from measure.text import Lang
from pipelines.cli.options import LangChoice, chosen_lang

EachResults = Annotated[
    list[Path] | None,
    typer.Option(
        "--results", help="Where the results are, if not in SESSION/results; once for each session."
    ),
]
Signal = Annotated[str | None, typer.Option(help="One signal's id, where a session has several.")]
Basis = Annotated[str, typer.Option(help="method, or map: the measured map, outside the Method.")]
NextPlaces = Annotated[int, typer.Option(help="How many places to advise for an undecided condition.")]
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
Unit = Annotated[str, typer.Option(help="inhabitants, households, houses, users or subscribers.")]
Column = Annotated[str | None, typer.Option(help="The heading of the numbers, if it is not a usual one.")]
RasterDensity = Annotated[bool, typer.Option("--raster-per-km2", help="The raster holds a density.")]
NoDataIsZero = Annotated[bool, typer.Option("--nodata-is-zero", help="NoData means that nobody lives there.")]


def languages(choices: Sequence[LangChoice] | None) -> list[Lang]:
    """The languages of `--lang`; by default, that of the messages."""
    return [chosen_lang(choice) for choice in choices] if choices else [chosen_lang(None)]


def chosen_formats(formats: Sequence[str] | None, no_report: bool) -> Sequence[str]:
    """The formats of `--format`, or the usual ones; none with `--no-report`."""
    from pipelines.evidence.documents.output import FORMATS

    return () if no_report else formats or FORMATS
