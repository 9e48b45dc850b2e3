"""Runs the command line with its help and usage errors in Russian.

typer writes most of its own phrases with no gettext, so they are translated once they are made.
"""

import re
import sys
from collections.abc import Iterable, Iterator
from typing import NoReturn

import typer
from typer._click import Command, HelpFormatter
from typer._click.exceptions import NoArgsIsHelpError, UsageError
from typer.core import TyperArgument, TyperGroup, TyperOption

from pipelines.cli.console import say
from pipelines.cli.help_words import HELP

_RUSSIAN_HELP = {text.en: text.ru for text in HELP}
_HEADINGS = {"Arguments": "Аргументы", "Options": "Параметры", "Commands": "Команды"}
_PLACEHOLDERS = {
    "OPTIONS": "ПАРАМЕТРЫ",
    "COMMAND": "КОМАНДА",
    "ARGS": "АРГУМЕНТЫ",
    "LAT,LON": "ШИРОТА,ДОЛГОТА",
    "DEG": "ГРАДУСЫ",
    "DB": "ДБ",
    "TEXT": "ТЕКСТ",
}
_TYPES = {
    "int range": "целое",
    "float range": "число",
    "path": "путь",
    "Path": "путь",
    "str": "текст",
    "int": "целое",
    "float": "число",
    "list": "список",
}
_NOTES = {"default:": "по умолчанию:", "required": "обязательно"}

# A pattern for the whole of a message, and its Russian. The part named `reason` is a message in its turn.
_ERRORS = {
    r"Missing argument (?P<name>.+)\.": "Не указан аргумент {name}.",
    r"Missing option (?P<name>.+)\.": "Не указан параметр {name}.",
    r"Missing command\.": "Не указана команда.",
    r"No such command (?P<name>.+)\. Did you mean (?P<near>.+)\?": (
        "Нет команды {name}. Возможно, вы имели в виду {near}?"
    ),
    r"No such command (?P<name>.+)\.": "Нет команды {name}.",
    r"No such option: (?P<name>.+) \(Possible options: (?P<near>.+)\)": (
        "Нет параметра {name}. Возможно, вы имели в виду {near}?"
    ),
    r"No such option: (?P<name>.+)": "Нет параметра {name}.",
    r"Option (?P<name>.+) requires an argument\.": "Параметру {name} нужно значение.",
    r"Option (?P<name>.+) does not take a value\.": "Параметр {name} не принимает значения.",
    r"Got unexpected extra argument\(s\) \((?P<extra>.*)\)": "Лишние аргументы: {extra}",
    r"Invalid value for (?P<name>.+?): (?P<reason>.+)": "Недопустимое значение {name}: {reason}",
    r"Value error, (?P<reason>.+)": "{reason}",
    r"(?P<value>.+) is not one of (?P<choices>.+)\.": "{value} не входит в число вариантов: {choices}.",
    r"Input should be a valid number.*": "нужно число; дробная часть отделяется точкой.",
    r"Input should be a valid integer.*": "нужно целое число.",
    r"Input should be greater than or equal to (?P<limit>.+)": "нужно число не меньше {limit}.",
    r"Input should be less than or equal to (?P<limit>.+)": "нужно число не больше {limit}.",
    r"\w+ (?P<path>.+) is not readable\.": "нет прав на чтение {path}.",
    r"name one file, or give --formats\.": "укажите один файл или --formats.",
}


def run_in_russian(app: typer.Typer, arguments: list[str] | None) -> NoReturn:
    """Run the application as typer would, with the same exit statuses."""
    root = typer.main.get_command(app)
    for owner in help_owners(root):
        owner.help = _RUSSIAN_HELP.get(owner.help or "", owner.help)
        if isinstance(owner, Command):
            owner.context_class = _RussianContext
            # typer cuts a command's line in the list short, which leaves too little of the longer Russian.
            owner.short_help = (owner.help or "").partition(". ")[0].rstrip(".") + "."
    try:
        sys.exit(root.main(arguments, prog_name="t2survey", standalone_mode=False) or 0)
    except NoArgsIsHelpError as error:
        error.show()
        sys.exit(error.exit_code)
    except UsageError as error:
        if error.ctx:
            say(f"{error.ctx.get_usage()}\nСправка: '{error.ctx.command_path} --help'.\n")
        say(f"Ошибка: {_russian_error(error.format_message())}")
        sys.exit(error.exit_code)
    except typer.Abort:
        say("Прервано.")
        sys.exit(1)


def help_owners(command: Command) -> Iterator[Command | TyperArgument | TyperOption]:
    """The command, its parameters with `--help`, and the same for each command under it."""
    yield command
    for parameter in command.get_params(typer.Context(command)):
        if isinstance(parameter, TyperArgument | TyperOption):
            yield parameter
    if isinstance(command, TyperGroup):
        for inner in command.commands.values():
            yield from help_owners(inner)


def _russian_error(message: str) -> str:
    for pattern, russian in _ERRORS.items():
        if match := re.fullmatch(pattern, message, re.DOTALL):
            parts = match.groupdict()
            if "reason" in parts:
                parts["reason"] = _russian_error(parts["reason"])
            return russian.format(**parts)
    return message


def _replaced(text: str, words: dict[str, str], within: str = r".+") -> str:
    """`text` with the whole `words` replaced, in those parts of it that match `within`."""
    any_word = re.compile(rf"\b({'|'.join(words)})(?!\w)")
    return re.sub(within, lambda part: any_word.sub(lambda word: words[word[0]], part[0]), text)


class _RussianFormatter(HelpFormatter):
    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, _replaced(args, _PLACEHOLDERS), "Использование: ")

    def write_heading(self, heading: str) -> None:
        super().write_heading(_HEADINGS.get(heading, heading))

    def write_dl(self, rows: Iterable[tuple[str, str]], col_max: int = 30, col_spacing: int = 2) -> None:
        russian = [
            (
                _replaced(_replaced(term, _PLACEHOLDERS), _TYPES, within=r"<.*>"),
                _replaced(meaning, _NOTES, within=r"\[[^\[]*\]$"),
            )
            for term, meaning in rows
        ]
        super().write_dl(russian, col_max, col_spacing)


class _RussianContext(typer.Context):
    formatter_class = _RussianFormatter
