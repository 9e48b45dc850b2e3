"""What this version promises. `python -m tests.support.promised` adds it to `tests/fixtures/api.txt`."""

import dataclasses
import inspect
from pathlib import Path

import typer

import t2survey
from pipelines.cli.app import build_app

LISTING = Path(__file__).resolve().parents[1] / "fixtures" / "api.txt"


def python_names():
    for name in t2survey.__all__:
        yield name
        thing = getattr(t2survey, name)
        if not (inspect.isfunction(thing) or dataclasses.is_dataclass(thing)):
            continue
        signature = inspect.signature(thing)
        for position, parameter in enumerate(signature.parameters.values(), 1):
            positional = f" at {position}" if parameter.kind is parameter.POSITIONAL_OR_KEYWORD else ""
            if parameter.kind is not parameter.VAR_KEYWORD:
                yield f"{name} takes {parameter.name}{positional}"
        if dataclasses.is_dataclass(returned := signature.return_annotation):
            yield from (f"{name} gives {field.name}" for field in dataclasses.fields(returned))


def command_names(command, words):
    yield words
    for parameter in command.params:
        yield from (
            f"{words} {flag}" for flag in (*parameter.opts, *parameter.secondary_opts) if flag[0] == "-"
        )
    for name, inner in getattr(command, "commands", {}).items():
        yield from command_names(inner, f"{words} {name}")


def offered():
    return {*python_names(), *command_names(typer.main.get_command(build_app()), "t2survey")}


def promised():
    return set(LISTING.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    LISTING.write_text("".join(f"{line}\n" for line in sorted(promised() | offered())), encoding="utf-8")
