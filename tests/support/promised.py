"""What this version promises. `python -m tests.support.promised` adds it to `tests/fixtures/api.txt`."""

import dataclasses
import functools
import inspect
import typing
from pathlib import Path

import typer

import t2survey
from pipelines.cli.app import build_app
from tests.support.promised_answers import answers

LISTING = Path(__file__).resolve().parents[1] / "fixtures" / "api.txt"


def python_names():
    for name in t2survey.__all__:
        yield name
        thing = getattr(t2survey, name)
        if inspect.isclass(thing):
            yield from (f"{name} has {member}" for member in members(thing))
        if not (inspect.isfunction(thing) or dataclasses.is_dataclass(thing)):
            continue
        signature = inspect.signature(thing)
        for position, parameter in enumerate(signature.parameters.values(), 1):
            positional = f" at {position}" if parameter.kind is parameter.POSITIONAL_OR_KEYWORD else ""
            if parameter.kind is not parameter.VAR_KEYWORD:
                yield f"{name} takes {parameter.name}{positional}"
        if inspect.isfunction(thing):
            yield from (f"{name} gives {member}" for member in members(signature.return_annotation))


def members(kind):
    """The public fields, properties and methods that the project gives a type, or the types inside it."""
    assert not isinstance(kind, str), f"the annotation {kind} hides a result's members"
    for inner in typing.get_args(kind):
        yield from members(inner)
    for base in getattr(kind, "__mro__", ()):
        for generic in vars(base).get("__orig_bases__", ()):
            yield from members(generic) if typing.get_origin(generic) is list else ()
        if base.__module__.partition(".")[0] in ("measure", "pipelines"):
            yield from (name for name in (*vars(base), *inspect.get_annotations(base)) if name[0] != "_")


def command_names(command, words):
    yield words
    for parameter in command.params:
        yield from (
            f"{words} {flag}" for flag in (*parameter.opts, *parameter.secondary_opts) if flag[0] == "-"
        )
    for name, inner in getattr(command, "commands", {}).items():
        yield from command_names(inner, f"{words} {name}")


@functools.cache
def offered():
    return {*python_names(), *command_names(typer.main.get_command(build_app()), "t2survey"), *answers()}


def promised():
    return set(LISTING.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    LISTING.write_text("".join(f"{line}\n" for line in sorted(promised() | offered())), encoding="utf-8")
