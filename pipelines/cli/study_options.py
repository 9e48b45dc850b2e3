"""Arguments and options that `interference`, `coordinate` and `assign` share."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.options import LangChoice

FORMATS = ("docx", "pdf")

SourceArgument = Annotated[
    Path, typer.Argument(help="A session, a list of stations (CSV or XLSX) or a notice file.")
]
StationsOption = Annotated[
    list[Path] | None,
    typer.Option("--stations", help="Other stations: a list, a notice file or a session; repeat it."),
]
BordersOption = Annotated[
    Path | None, typer.Option("--borders", help="The countries' outlines, each with its `name`.")
]
CurvesOption = Annotated[
    Path | None, typer.Option("--curves", help="The table of P.1546's curves. Paths over sea need it.")
]
FiguresOption = Annotated[
    Path | None, typer.Option("--figures", help="Your own planning figures: a table, or a folder of them.")
]
DeclarationsOption = Annotated[
    Path | None,
    typer.Option("--declarations", help="Pairs declared compatible or not; channels allowed or forbidden."),
]
SignalOption = Annotated[
    str | None, typer.Option("--signal", help="The signal's id, where the session has several.")
]
StationOption = Annotated[
    str | None, typer.Option("--station", help="Study only this station, SFN or allotment: its id or name.")
]
MeasuredOption = Annotated[
    bool, typer.Option("--measured", help="Take the session's measured boundary for its service area.")
]
AssumeOption = Annotated[
    list[str] | None,
    typer.Option("--assume", help="name=value, for what the lists leave empty, such as rpc=2; repeat it."),
]
TimeOption = Annotated[
    float | None,
    typer.Option("--time-percent", help="Time percentage of interfering fields, 1 to 50. Default: 1."),
]
ReportWeightOption = Annotated[
    bool, typer.Option("--report-weight", help="Weigh land and sea as RRC-04 does, not as P.1546-6.")
]
AllLandOption = Annotated[
    bool, typer.Option("--all-land", help="There is no sea: the borders only name the countries.")
]
OutOption = Annotated[
    Path | None,
    typer.Option("--out", help="Where to write. Default: a folder with the command's name, by the input."),
]
LangOption = Annotated[
    LangChoice | None,
    typer.Option("--lang", help="Language of the map and the document. Default: that of messages."),
]
FormatOption = Annotated[
    list[str] | None,
    typer.Option("--format", help="docx, pdf, html or xlsx; none writes no file. Default: the first two."),
]
