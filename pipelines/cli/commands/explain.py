"""`t2survey explain`."""

from typing import TYPE_CHECKING, Annotated

import typer

from measure.text import Text, clause_text
from pipelines.answers.answer import finding_line
from pipelines.cli.console import language, say, show, show_json, show_table
from pipelines.cli.options import JsonOption, ResultsOption, SessionArgument

if TYPE_CHECKING:
    from pipelines.jobs.explain.steps import Trail

_RULING = Text("Ruling {name}: {text}", "Толкование {name}: {text}")
_FINDINGS = Text("Findings", "Замечания")
_INDENT = "   "


def _show_trail(trail: "Trail") -> None:
    from measure.method.rulings import RULINGS

    show(trail.title)
    cited: set[str] = set()
    for index, step in enumerate(trail.steps, 1):
        marks = Text.joined([*([clause_text(step.clause)] if step.clause else []), *step.rulings], "; ")
        show()
        bracketed = Text.joined([" [", marks, "]"], "") if marks.en else ""
        show(Text.joined([f"{index}. ", step.title, bracketed], ""))
        if step.table:
            show_table(step.table[0], step.table[1:], _INDENT)
        rulings = [_RULING(name=name, text=RULINGS[name].text) for name in step.rulings if name not in cited]
        cited.update(step.rulings)
        for each in (*step.lines, *rulings):
            show(Text.joined([_INDENT, each], ""))
    if trail.findings:
        show()
        show(_FINDINGS)
    for finding in trail.findings:
        show(_INDENT + finding_line(finding)[language()])
    show()


def _as_json(trail: "Trail") -> dict[str, object]:
    from pipelines.answers.json import findings_json, plain_value

    return {
        "title": trail.title[language()],
        "steps": [step.as_json(language()) for step in trail.steps],
        "findings": findings_json(trail.findings, language()),
        "values": {key: plain_value(value) for key, value in trail.values.items()},
    }


def explain(
    session: SessionArgument,
    place: Annotated[str | None, typer.Argument(help="The place's id in the journal.")] = None,
    radial: Annotated[str | None, typer.Option(help="Explain this radial instead.")] = None,
    station: Annotated[str | None, typer.Option(help="Only toward this station.")] = None,
    signal: Annotated[str | None, typer.Option(help="Only this signal.")] = None,
    sweep: Annotated[int | None, typer.Option(help="The sweep to work through. Default: the first.")] = None,
    results: ResultsOption = None,
    as_json: JsonOption = False,
) -> None:
    """From file and line to verdict, with the formula, clause and ruling of each step."""
    from pipelines.jobs.explain import explain as pipeline

    found = pipeline.explain(
        session, place, radial=radial, station=station, signal=signal, sweep=sweep, results=results
    )
    if found.stale:
        say(found.stale)
    if as_json:
        show_json([_as_json(trail) for trail in found.trails])
        return
    for trail in found.trails:
        _show_trail(trail)


def register(app: typer.Typer) -> None:
    app.command()(explain)
