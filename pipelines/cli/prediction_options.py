"""Options that `predict` and `path` share. Each replaces the key of `[prediction]` with its name."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.options import LangChoice

ModelOption = Annotated[
    str | None,
    typer.Option(
        help="p1546, p1812, itm, free-space, hata or cost231. Default: p1812 with terrain, else p1546."
    ),
]
TerrainOption = Annotated[Path | None, typer.Option(help="An HGT or GeoTIFF file, or a folder of them.")]
CurvesOption = Annotated[
    Path | None,
    typer.Option(help="The table of P.1546's curves. Default: the closed form of its land curves."),
]
SignalOption = Annotated[str | None, typer.Option(help="The signal's id, where the session has several.")]
OutOption = Annotated[Path | None, typer.Option(help="Where to write, if not under SESSION/prediction.")]
FileLangOption = Annotated[
    LangChoice | None, typer.Option(help="Language of the pictures and tables. Default: that of messages.")
]
