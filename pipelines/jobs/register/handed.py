"""A register that is handed over as bytes, as the window's is."""

import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from measure.errors import InputError, each_error
from measure.readers.headings import OwnHeadings
from measure.text import Lang
from pipelines.jobs.register.columns import INSTRUMENTS, STATIONS
from pipelines.jobs.register.register import init_register
from pipelines.jobs.register.result import Registered
from pipelines.jobs.register.sheets import read_register

COLUMN_TITLES = {name: one.title for kind in (INSTRUMENTS, STATIONS) for name, one in kind.columns.items()}


@dataclass(frozen=True, slots=True)
class Loaded:
    """The sessions made, or else every problem. `unclear` are the headings that were not read."""

    done: Registered | None
    problems: tuple[InputError, ...]
    unclear: list[str]


def load_register(folder: Path, suffix: str, data: bytes, lang: Lang, headings: Mapping[str, str]) -> Loaded:
    """As `init_register`, with the register's paths starting from `folder`. The register is not kept."""
    unclear: list[str] = []
    with _lying_in(folder, suffix, data) as path:
        try:
            unclear = list(
                dict.fromkeys(filter(None, read_register(path, OwnHeadings.given(headings)).unclear))
            )
            return Loaded(init_register(folder, path, lang=lang, headings=headings), (), unclear)
        except InputError as error:
            problems = (
                InputError(one.cause, one.mend, None, one.line, one.key) if one.file == str(path) else one
                for one in each_error(error)
            )
            return Loaded(None, tuple(problems), unclear)


@contextmanager
def _lying_in(folder: Path, suffix: str, data: bytes) -> Iterator[Path]:
    path = folder / f".register-{uuid.uuid4().hex[:8]}{suffix}"
    try:
        path.write_bytes(data)
        yield path
    finally:
        path.unlink(missing_ok=True)
