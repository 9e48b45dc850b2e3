"""The `t2survey` command: gathers the commands and turns refusals into exit status 2."""

import atexit
import gc
import importlib
import os
import pkgutil
import sys
import traceback
from typing import Annotated

import typer

from measure.file_errors import as_refusal
from measure.spelling import spelled_as
from measure.text import Lang, Text
from pipelines.cli import commands
from pipelines.cli.console import COMMAND_LINE, choose_language, language, say
from pipelines.cli.encoding import tolerate_narrow_consoles
from pipelines.cli.options import LangChoice, chosen_lang
from pipelines.version import __version__

EXIT_REFUSED = 2
EXIT_FAULT = 70
_FAULT = Text(
    "This is a fault in t2survey itself, and no answer was given. Please report it with the text above.",
    "Это ошибка в самой программе t2survey; ответ не получен. Сообщите о ней, приложив текст выше.",
)
_REFUSED = Text("Refused: {reason}", "Отказ: {reason}")


def _print_version(asked: bool) -> None:
    if asked:
        print(f"t2survey {__version__}")
        raise typer.Exit


def _options(
    lang: Annotated[
        LangChoice | None, typer.Option(help="Language of messages. Default: T2SURVEY_LANG or the system's.")
    ] = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """From a DVB-T2 field survey's raw logs to a corrected boundary and its protocols."""
    choose_language(chosen_lang(lang) if lang else None)


def build_app() -> typer.Typer:
    """The application, with every module of `commands` registered."""
    app = typer.Typer(
        no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False
    )
    app.callback()(_options)
    for module in pkgutil.iter_modules(commands.__path__):
        importlib.import_module(f"{commands.__name__}.{module.name}").register(app)
    return app


def _spare_the_start_up() -> None:
    """Loading pandas and its like sets off collections that free nothing, and so does unloading them."""
    gc.set_threshold(1_000_000, 10, 10)
    atexit.register(gc.freeze)
    # No matrix here is large enough for threads, and idle ones spin on the cores that parsing needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def main(arguments: list[str] | None = None) -> None:
    """Run the command line, by default this process's own. Always ends in `SystemExit`."""
    if arguments is None:
        _spare_the_start_up()
    tolerate_narrow_consoles()
    with spelled_as(COMMAND_LINE):
        _run(arguments)


def _lang_before_the_command(arguments: list[str]) -> Lang | None:
    """`--lang`, read ahead of the parser, which gives help and usage errors before it gets to that."""
    lang: Lang | None = None
    words = iter(arguments)
    for word in words:
        if not word.startswith("-"):
            break
        flag, equals, value = word.partition("=")
        if flag == "--lang":
            value = value if equals else next(words, "")
            lang = chosen_lang(LangChoice(value)) if value in LangChoice.__members__ else lang
    return lang


def _run(arguments: list[str] | None) -> None:
    choose_language(_lang_before_the_command(sys.argv[1:] if arguments is None else arguments))
    try:
        if language() == "ru":
            from pipelines.cli.russian import run_in_russian

            run_in_russian(build_app(), arguments)
        else:
            build_app()(arguments, prog_name="t2survey")
    except Exception as error:  # noqa: BLE001 - Python's own status, 1, would read as the answer "no"
        if refusal := as_refusal(error):
            say(_REFUSED(reason=refusal.worded(language())))
            sys.exit(EXIT_REFUSED)
        traceback.print_exc()
        say(_FAULT)
        sys.exit(EXIT_FAULT)
