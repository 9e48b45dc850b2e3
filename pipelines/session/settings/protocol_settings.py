"""The `[protocol]` table of session.toml."""

import datetime
from typing import Annotated, Literal, TypeAlias

from pydantic import BeforeValidator, Field, model_serializer

from measure.strict import Strict, as_list

AnnexName: TypeAlias = Literal[
    "radii", "zones", "plots", "settlements", "findings", "rulings", "checksums", "spectra"
]


class Assignment(Strict):
    """A frequency assignment, for one station and signal or for all."""

    number: str
    date: datetime.date | None = None
    station: str | None = None
    signal: str | None = None


class Signer(Strict):
    """One who signs. A name alone may be written as plain text, and is stored as such."""

    name: str = ""
    title: str = ""

    @model_serializer
    def _as_written(self) -> str | dict[str, str]:
        return {"name": self.name, "title": self.title} if self.title else self.name


def _as_signer(written: object) -> object:
    return written if isinstance(written, dict | Signer) else {"name": written}


class Approval(Strict):
    """Who approves the protocol, and when. What is not given is left to fill by hand."""

    title: str | None = None
    name: str | None = None
    date: datetime.date | None = None


class Protocol(Strict):
    """`[protocol]`: what the forms print and no log can tell."""

    number: str | None = None
    date: datetime.date | None = None
    owner: str | None = None
    assignments: Annotated[list[Assignment], BeforeValidator(as_list)] = Field(default_factory=list)
    engineers: Annotated[list[Annotated[Signer, BeforeValidator(_as_signer)]], BeforeValidator(as_list)] = (
        Field(default_factory=list)
    )
    approval: Approval | None = None
    annexes: Annotated[list[AnnexName] | None, BeforeValidator(as_list)] = None
    """The annexes to print; by default, all. The findings are printed whatever is chosen."""
