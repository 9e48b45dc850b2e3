import re
import subprocess
import sys

import pytest
import typer

from pipelines.cli.app import build_app
from pipelines.cli.help_words import HELP
from pipelines.cli.russian import help_owners

ROOT_COMMAND = typer.main.get_command(build_app())
COMMANDS = [
    "",
    *ROOT_COMMAND.commands,
    *(f"occupied-area {name}" for name in ROOT_COMMAND.commands["occupied-area"].commands),
]
IN_USE = {owner.help for owner in help_owners(ROOT_COMMAND) if owner.help}
ENGLISH = (
    r"\b(Usage|Options|OPTIONS|Arguments|Commands|[Dd]efault|required|Error|Try|the|or)\b"
    r"|[<\[ ](str|[Pp]ath|int|float|range)[>\]]"
)


def test_every_help_text_has_its_russian():
    assert IN_USE - {text.en for text in HELP} == set(), "add these to pipelines/cli/help_words.py"


def test_the_catalogue_holds_each_text_once_and_none_that_is_out_of_use():
    assert sorted(text.en for text in HELP) == sorted(IN_USE)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_is_russian_throughout_and_lists_the_same_flags(cli, command):
    russian, english = (cli("--lang", lang, *command.split(), "--help") for lang in ("ru", "en"))
    assert (russian.status, english.status) == (0, 0)
    assert russian.out.startswith("Использование: t2survey")
    assert english.out.startswith("Usage: t2survey")
    assert not re.search(ENGLISH, russian.out)
    assert re.findall(r"(?m)^  (--\S+)", russian.out) == re.findall(r"(?m)^  (--\S+)", english.out)


@pytest.mark.parametrize("line", ["--lang ru --help", "--help --lang ru", "--lang=ru --help"])
def test_the_language_may_stand_on_either_side_of_help(cli, line):
    assert "Команды:" in cli(*line.split()).out


@pytest.mark.parametrize("variable", ["T2SURVEY_LANG", "LC_ALL"])
def test_the_environment_chooses_the_language_unless_the_option_does(cli, monkeypatch, variable):
    monkeypatch.delenv("T2SURVEY_LANG")
    monkeypatch.setenv(variable, "ru_RU.UTF-8")
    assert "[обязательно]" in cli("process", "--help").out
    assert "[required]" in cli("--lang", "en", "process", "--help").out


def test_the_language_of_a_commands_documents_is_not_that_of_its_help(cli):
    assert cli("init", "--lang", "ru", "--help").out.startswith("Usage:")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "Не указана команда."),
        ("process", "Не указан аргумент 'session'."),
        ("comply trip", "Не указан параметр '--licence' / '--license'."),
        ("prcess", "Нет команды 'prcess'. Возможно, вы имели в виду 'process'?"),
        ("zzz", "Нет команды 'zzz'."),
        ("process trip --strct", "Нет параметра --strct. Возможно, вы имели в виду --strict?"),
        ("process trip -z", "Нет параметра -z."),
        ("process trip --out", "Параметру '--out' нужно значение."),
        ("process trip --all=1", "Параметр '--all' не принимает значения."),
        ("process trip one {two}", "Лишние аргументы: one {two}"),
        ("threshold --cn-db 1,5", "значение '--cn-db': нужно число; дробная часть отделяется точкой."),
        ("plan trip --azimuth north", "значение '--azimuth': нужно число; дробная часть отделяется точкой."),
        ("plan trip --zones 2.5", "Недопустимое значение '--zones': нужно целое число."),
        ("batch trip --workers 0", "Недопустимое значение '--workers': нужно число не меньше 1."),
        ("init trip --lang de", "значение '--lang': 'de' не входит в число вариантов: 'ru', 'en'."),
        ("inspect", "Недопустимое значение FILE: укажите один файл или --formats."),
    ],
)
def test_a_usage_error_is_russian_and_keeps_its_status(cli, line, message):
    russian, english = (cli("--lang", lang, *line.split()) for lang in ("ru", "en"))
    assert (russian.status, english.status, russian.out) == (2, 2, "")
    assert russian.err.endswith(f"{message}\n")
    assert not re.search(ENGLISH, russian.err)
    assert "Error: " in english.err


def test_a_group_with_no_command_prints_its_help(cli):
    run = cli("--lang", "ru", "occupied-area")
    assert run.status == cli("occupied-area").status == 2
    assert "Команды:" in run.err


def heavy_libraries(line):
    command = [sys.executable, "-X", "importtime", "-m", "t2survey", *line.split()]
    loaded = subprocess.run(command, capture_output=True, check=True).stderr.decode("ascii")
    return {"numpy", "pandas", "pydantic", "rich"} & set(re.findall(r"(?m)\| +(\w+)\s*$", loaded))


def test_russian_help_loads_no_heavy_library():
    assert heavy_libraries("--lang ru --help") == set()
    # typer itself loads pydantic to check the options before a command, in either language.
    assert heavy_libraries("--lang ru process --help") <= {"pydantic"}
