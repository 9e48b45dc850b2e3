"""`t2survey demo`."""

from pathlib import Path
from typing import Annotated

import typer

from measure.text import Text
from pipelines.cli.console import say, show, show_lines
from pipelines.cli.options import LangChoice, chosen_lang

_TRUTH = Text(
    "The simulated world's true radii, km: {radii}. Within their 90 % scatter intervals: {held} of {count}.",
    "Истинные радиусы модели, км: {radii}. Внутри 90-процентных интервалов по разбросу: {held} из {count}.",
)
_RADIUS = Text("{km:.1f}", "{km:.1f}")
_VERIFIED = Text("Recomputing gives the stored results.", "Пересчет дает сохраненные результаты.")
_NOT_VERIFIED = Text(
    "Recomputing gives other results: run `verify`.", "Пересчет дает иное: выполните `verify`."
)
_NEXT = Text(
    'All of it is simulated. Open {page}, or try: t2survey explain "{folder}" --radial 1',
    'Все данные модельные. Откройте {page} или выполните: t2survey explain "{folder}" --radial 1',
)


def demo(
    folder: Annotated[Path, typer.Argument(help="A new or an empty folder.")] = Path("demo"),
    lang: Annotated[
        LangChoice | None, typer.Option(help="Language of the documents. Default: that of the messages.")
    ] = None,
) -> None:
    """Write a simulated survey, then predict, plan, process, check its licence and write its reports."""
    from pipelines.cli.summary import show_summary
    from pipelines.jobs import demo as pipeline

    made = pipeline.demo(
        folder, lang=chosen_lang(lang), on_step=lambda step: say(Text.joined(["> ", step], ""))
    )
    show_summary(made.results)
    true_km = made.radii["r_true_km"]
    held = int(true_km.between(made.radii["r_low_km"], made.radii["r_high_km"]).sum())
    show(_TRUTH(radii=Text.joined((_RADIUS(km=km) for km in true_km), "; "), held=held, count=len(true_km)))
    show(_VERIFIED if made.verification.ok else _NOT_VERIFIED)
    show()
    show_lines(made.compliance.lines())
    show()
    show_lines(made.report.lines())
    for notice in (*made.compliance.notices, *made.report.notices):
        say(notice)
    show()
    show(_NEXT(page=made.report.web_page, folder=made.folder))


def register(app: typer.Typer) -> None:
    app.command()(demo)
