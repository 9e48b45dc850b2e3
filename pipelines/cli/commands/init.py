"""`t2survey init`."""

from pathlib import Path
from typing import Annotated

import typer

from measure.errors import Refusal
from measure.text import Text
from pipelines.answers.answer import written_lines
from pipelines.cli.console import choose_language, show_answer, show_json, show_lines, showing_progress
from pipelines.cli.options import JsonOption, LangChoice, chosen_lang

_ONE_AT_A_TIME = Refusal(
    Text("A template is written before there is a register.", "Шаблон создают, когда реестра еще нет."),
    Text("Give --register or --register-template.", "Укажите либо --register, либо --register-template."),
)
_NOT_BOTH = Refusal(
    Text(
        "A session starts from an earlier one or from a register.",
        "Сессию создают либо по прежней сессии, либо по реестру.",
    ),
    Text("Give one of the two.", "Укажите что-то одно."),
)
_NO_REGISTER = Refusal(
    Text("These are a register's headings.", "Это заголовки реестра."),
    Text("Give --register.", "Укажите --register."),
)


def _init(
    folder: Annotated[Path, typer.Argument(help="The session's folder; it is created if need be.")],
    lang: Annotated[LangChoice | None, typer.Option(help="Language of the comments and headings.")] = None,
    register: Annotated[
        Path | None, typer.Option(help="A spreadsheet of stations: make a session in the folder for each.")
    ] = None,
    register_template: Annotated[
        bool, typer.Option("--register-template", help="Write an empty register.xlsx in the folder.")
    ] = False,
    headings: Annotated[
        list[str] | None, typer.Option(help="What a column of the register holds, as HEADING=name.")
    ] = None,
    source: Annotated[
        Path | None,
        typer.Option(
            "--from", help="An earlier session to repeat: its set-up and places, but no measurements."
        ),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Start a session: a commented session.toml and an empty XLSX journal."""
    language = chosen_lang(lang)
    if register is not None and register_template:
        raise _ONE_AT_A_TIME()
    if headings and register is None:
        raise _NO_REGISTER().at(key="--headings")
    if source is not None and (register is not None or register_template):
        raise _NOT_BOTH().at(key="--from")
    if source is not None:
        from pipelines.jobs.repeat.repeat import init_from

        choose_language(language)
        with showing_progress():
            repeated = init_from(folder, source, lang=language)
        show_answer(repeated, as_json)
    elif register is not None:
        from pipelines.jobs.register.register import init_register

        choose_language(language)
        with showing_progress():
            done = init_register(folder, register, lang=language, headings=headings)
        show_answer(done, as_json)
    elif register_template:
        from pipelines.jobs.register.template import register_template as write_template

        path = write_template(folder, language)
        choose_language(language)
        if as_json:
            show_json({"written": [str(path)]})
        else:
            show_lines(written_lines([path]))
    else:
        from pipelines.jobs.init import init

        session = init(folder, language)
        choose_language(language)
        show_answer(session, as_json)


def register(app: typer.Typer) -> None:
    """Add the command."""
    app.command("init")(_init)
