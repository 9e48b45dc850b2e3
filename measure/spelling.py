"""How a message names a job or a parameter, which each front end spells in its own way.

A message writes `{option.results}` or `{command.process}`, and is filled in the spelling in force. A text
that is stored, or printed in a protocol, names neither: it must read the same whoever made it.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Spelling:
    """Each function takes a name as Python has it, such as `frequency_mhz` or `occupied_area`."""

    option: Callable[[str], str]
    command: Callable[[str], str]
    russian: "Spelling | None" = None
    """For a front end whose own names differ by language."""
    offers: Callable[[str], bool] = lambda _: True
    """Whether the user can give a parameter at all."""

    def of(self, lang: str) -> "Spelling":
        """The spelling for one language."""
        return self.russian if lang == "ru" and self.russian else self


PYTHON = Spelling(option=lambda name: f"`{name}`", command=lambda name: f"`t2survey.{name}()`")
_in_force = [PYTHON]


@contextmanager
def spelled_as(spelling: Spelling) -> Iterator[None]:
    """Word the messages of this process for one front end."""
    _in_force.append(spelling)
    try:
        yield
    finally:
        _in_force.pop()


def option(name: str, lang: str = "en") -> str:
    """A job's parameter, as the user gives it."""
    return _in_force[-1].of(lang).option(name)


def offers(name: str) -> bool:
    """Whether a message may advise this parameter."""
    return _in_force[-1].offers(name)


def command(name: str, lang: str = "en") -> str:
    """A job, as the user starts it."""
    return _in_force[-1].of(lang).command(name)
