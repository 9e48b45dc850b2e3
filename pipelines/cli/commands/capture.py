"""`t2survey capture`."""

from contextlib import closing
from typing import Annotated, Any

import typer

from measure.errors import Refusal
from measure.text import Text
from pipelines.cli.console import language, say, show_answer
from pipelines.cli.options import JsonOption, SessionArgument

_EXIT_STOPPED, _EXIT_INTERRUPTED = 2, 130
_STOPPED = Text("Stopped: {reason}", "Остановлено: {reason}")
_OF_ONE_PLACE = Refusal(
    Text(
        "This is said of one place, and with --day it would go into every row.",
        "Это относится к одному месту, а с --day попало бы во все строки.",
    ),
    Text(
        "Leave it out, or capture that place without --day.", "Уберите его или измерьте это место без --day."
    ),
)


def _cell(*flags: str, help: str, metavar: str = "ID") -> object:
    """An option that is read as its column of the journal is."""
    return typer.Option(*flags, help=help, metavar=metavar, show_default=False)


def capture(
    session: SessionArgument,
    place: Annotated[
        str | None, _cell(help="Default: the next one due. An unlisted id is a spot check.")
    ] = None,
    station: Annotated[str | None, _cell(help="The station to measure toward.")] = None,
    signal: Annotated[str | None, _cell(help="The signal, where the session has several.")] = None,
    setup: Annotated[str | None, _cell(help="The equipment, from [setups].")] = None,
    radial: Annotated[str | None, _cell(help="For a place that the journal does not list.")] = None,
    zone: Annotated[str | None, _cell(help="Its zone on that radial.")] = None,
    area: Annotated[str | None, _cell(help="Or its settlement.")] = None,
    square: Annotated[str | None, _cell(help="Its square. Default: by the grid.")] = None,
    lat: Annotated[str | None, _cell(help="WGS84, in place of GNSS.", metavar="DEG")] = None,
    lon: Annotated[str | None, _cell(help="WGS84, in place of GNSS.", metavar="DEG")] = None,
    compass: Annotated[
        str | None, _cell("--compass", "--compass-deg", help="Magnetic azimuth of the boom.", metavar="DEG")
    ] = None,
    interference: Annotated[str | None, _cell(help="Or dB below the signal.", metavar="yes|no|DB")] = None,
    lber: Annotated[
        str | None, _cell(help="2e-8, '<1e-8' or nolock; skips its minute.", metavar="LBER")
    ] = None,
    lber_restart: Annotated[str | None, _cell(help="Whether the count restarted.", metavar="yes|no")] = None,
    artefacts: Annotated[str | None, _cell(help="In the picture, on any receiver.", metavar="yes|no")] = None,
    no_signal: Annotated[
        bool, typer.Option("--no-signal", help="Record that there is none; no sweeps.")
    ] = False,
    sfn_margin_db: Annotated[str | None, _cell(help="Above the other SFN stations.", metavar="DB")] = None,
    transmitters_heard: Annotated[str | None, _cell(help="How many are received.", metavar="N")] = None,
    interferers: Annotated[str | None, _cell(help="Ids of interfering stations.", metavar="TEXT")] = None,
    height_m: Annotated[str | None, _cell(help="Of the receiving antenna.", metavar="M")] = None,
    rooftop: Annotated[bool, typer.Option("--rooftop", help="The antenna stands on a roof.")] = False,
    note: Annotated[str | None, _cell(help="Any remark.", metavar="TEXT")] = None,
    resume: Annotated[bool, typer.Option("--resume", help="Go on with the last attempt.")] = False,
    new_attempt: Annotated[bool, typer.Option("--new-attempt", help="Measure the place afresh.")] = False,
    force: Annotated[bool, typer.Option("--force", help="Accept settings that read back wrong.")] = False,
    no_questions: Annotated[
        bool, typer.Option("--no-questions", help="Ask nothing at a terminal either.")
    ] = False,
    simulate: Annotated[bool, typer.Option("--simulate", help="Use simulated instruments.")] = False,
    speed: Annotated[float, typer.Option(help="With --simulate: run this many times faster.")] = 1.0,
    day: Annotated[
        bool,
        typer.Option("--day", help="Stay connected, and go from place to place, measuring every signal."),
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Measure one place live, or all day: the sweeps, LBER, and what to do next."""
    from pipelines.answers.parameters import parameter_key
    from pipelines.cli.terminal_operator import TerminalOperator
    from pipelines.jobs.capture import capture as pipeline
    from pipelines.jobs.capture.day import capture_day
    from pipelines.jobs.capture.visit import CaptureStoppedError

    shared: dict[str, Any] = {
        "simulate": simulate,
        "speed": speed,
        "force": force,
        "station": station,
        "signal": signal,
        "setup": setup,
        "radial": radial,
        "zone": zone,
        "area": area,
        "square": square,
        "height_m": height_m,
    }
    of_one_place: dict[str, Any] = {
        "resume": resume,
        "new_attempt": new_attempt,
        "lat": lat,
        "lon": lon,
        "compass_deg": compass,
        "interference": interference,
        "lber": lber,
        "lber_restart": lber_restart,
        "artefacts": artefacts,
        "no_signal": no_signal or None,
        "sfn_margin_db": sfn_margin_db,
        "transmitters_heard": transmitters_heard,
        "interferers": interferers,
        "rooftop": rooftop or None,
        "note": note,
    }
    if day and (name := next((name for name, value in of_one_place.items() if value), None)):
        raise _OF_ONE_PLACE().at(key=parameter_key(name))
    operator = TerminalOperator(questions=not no_questions)
    try:
        with closing(operator):
            answer = (
                capture_day(session, place, operator=operator, **shared)
                if day
                else pipeline.capture(session, place, operator=operator, **shared, **of_one_place)
            )
    except CaptureStoppedError as fault:
        say(_STOPPED(reason=fault.worded(language())))
        raise typer.Exit(_EXIT_STOPPED) from None
    except KeyboardInterrupt:
        if operator.day is not None:
            show_answer(operator.day, as_json)
        raise typer.Exit(_EXIT_INTERRUPTED) from None
    show_answer(answer, as_json)
    if operator.day is not None and operator.day.unfinished:
        raise typer.Exit(_EXIT_STOPPED)


def register(app: typer.Typer) -> None:
    app.command()(capture)
