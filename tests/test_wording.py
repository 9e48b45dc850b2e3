"""Rules that hold for every message of the product, checked on its source."""

import ast
import functools
import re
from pathlib import Path
from string import Formatter

import pytest
import typer

from pipelines.cli.app import build_app

ROOT = Path(__file__).resolve().parents[1]
SOURCES = sorted(path for top in ("measure", "pipelines", "t2survey") for path in (ROOT / top).rglob("*.py"))
OTHER_SPELLING = re.compile(r"[ёЁ]|(?<![а-я])[Рр]еле[яйею]|дБ ?мкВ/м")
CYRILLIC = re.compile(r"[А-я]")
COMMANDS = "|".join(typer.main.get_command(build_app()).commands)
TERMINAL_TALK = re.compile(rf"(?<![\w-])--[a-z]|\bt2survey ({COMMANDS})\b|Ctrl\+C")
PARAMETER_KEY = re.compile(r"--[a-z0-9-]+(, --[a-z0-9-]+)*")


@functools.cache
def nodes(path):
    return list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))


def where(path, node):
    return f"{path.relative_to(ROOT).as_posix()}:{node.lineno}"


def strings(tree):
    return [node for node in tree if isinstance(node, ast.Constant) and isinstance(node.value, str)]


def fields(template):
    """`{status.en}` and `{status.ru}` are one field."""
    return {re.sub(r"\.(en|ru)$", "", field) for _, field, _, _ in Formatter().parse(template) if field}


def messages(path):
    """Every string but the docstrings."""
    docstrings = {node.value for node in nodes(path) if isinstance(node, ast.Expr)}
    return [node for node in strings(nodes(path)) if node not in docstrings]


def pairs():
    """The English and the Russian given to `Text`, or to a helper that makes one."""
    for path in SOURCES:
        for node in nodes(path):
            if isinstance(node, ast.Call) and len(given := strings(node.args[:2])) == 2:
                english, russian = (part.value for part in given)
                if ast.unparse(node.func) == "Text" or (
                    CYRILLIC.search(russian) and not CYRILLIC.search(english)
                ):
                    yield where(path, node), english, russian


def test_every_text_keeps_to_one_russian_spelling():
    written = [(place, russian) for place, _, russian in pairs()]
    assert len(written) > 1000
    # Readers hold the other spellings in order to read them, and so does `threshold` for its channel type.
    for path in SOURCES:
        if not path.is_relative_to(ROOT / "measure" / "readers"):
            written += [(where(path, node), node.value) for node in messages(path) if node.value != "релея"]
    assert [place for place, text in written if OTHER_SPELLING.search(text)] == []


@pytest.mark.parametrize("pattern", ["README.md", "docs/*.md", "config/**/*.toml", "sample_logs/**/*.md"])
def test_the_docs_and_templates_keep_to_it_too(pattern):
    lines = [
        (f"{path.name}:{number}", line)
        for path in ROOT.glob(pattern)
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
    ]
    assert lines
    # A page may state the rule itself.
    assert [place for place, line in lines if OTHER_SPELLING.search(line.replace("е for ё", ""))] == []


def test_both_languages_of_a_text_have_the_same_fields():
    assert [place for place, english, russian in pairs() if fields(english) != fields(russian)] == []


def test_no_message_outside_the_command_line_assumes_one():
    assuming = [
        where(path, node)
        for path in SOURCES
        if not path.is_relative_to(ROOT / "pipelines" / "cli")
        for node in messages(path)
        if TERMINAL_TALK.search(node.value) and not PARAMETER_KEY.fullmatch(node.value)
    ]
    assert assuming == [], "write {option.NAME} or {command.NAME}"


def test_no_source_uses_locals():
    names = [(path, node) for path in SOURCES for node in nodes(path) if isinstance(node, ast.Name)]
    assert [where(path, node) for path, node in names if node.id == "locals"] == []
