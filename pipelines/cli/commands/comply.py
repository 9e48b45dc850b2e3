"""`t2survey comply`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from measure.text import Text
from pipelines.cli import territory_options as shared
from pipelines.cli.console import language, say_findings, show, show_json, show_table
from pipelines.cli.options import JsonOption

if TYPE_CHECKING:
    from pipelines.jobs.comply.result import Compliance

EXIT_STATUS = {"met": 0, "not_met": 1, "undecided": 3}
_SETTLE = Text("To settle “{title}”:", "Для вывода по условию «{title}»:")
_LEFT_OUT = Text("Left out, whole or in part: {names}.", "Не охвачены или охвачены частично: {names}.")


def comply(
    sessions: Annotated[list[Path], typer.Argument(help="One session folder, or several.")],
    licence: Annotated[Path, typer.Option("--licence", "--license", help="The licence.toml.")],
    results: shared.EachResults = None,
    signal: shared.Signal = None,
    out: shared.Out = None,
    lang: shared.Langs = None,
    formats: shared.Formats = None,
    no_report: shared.NoReport = False,
    as_json: JsonOption = False,
) -> None:
    """Check a licence's conditions. Exit status: 0 met, 1 not met, 3 undecided."""
    keywords = shared.keywords(locals())
    from pipelines.jobs.comply.comply import comply as check

    answer = check(**keywords)
    say_findings(answer.findings)
    if as_json:
        show_json(answer.as_json(language()))
    else:
        show_compliance(answer)
    shared.say_written(answer.files, answer.notices)
    raise typer.Exit(EXIT_STATUS[answer.verdict])


def show_compliance(answer: "Compliance") -> None:
    """Print the conditions, what would settle them, and the verdict."""
    from measure.territory.overlaps import listed
    from pipelines.jobs.comply.conditions import VERDICT_NAMES
    from pipelines.jobs.comply.result import HEADINGS, condition_cells

    if answer.conditions:
        show_table(HEADINGS, [condition_cells(one, VERDICT_NAMES[one.verdict]) for one in answer.conditions])
        show()
    for condition in answer.conditions:
        if condition.remark:
            show(Text.joined([condition.label, condition.remark], ". "))
    left_out = answer.left_out
    if len(names := left_out["name"][left_out["share"] < 1]):
        show(_LEFT_OUT(names=listed(names)))
    for title, remedies in answer.to_settle():
        show()
        show(_SETTLE(title=title))
        for remedy in remedies:
            show(Text.joined(["  - ", remedy.action], ""))
    show()
    show(answer.sentence)


def register(app: typer.Typer) -> None:
    app.command()(comply)
