"""The sessions under a folder, in the order that `batch` gives their verdicts."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from pipelines.jobs.batch.sessions import find_sessions
from pipelines.jobs.batch.standings import worst_first
from pipelines.jobs.batch.verdicts import Judged
from pipelines.jobs.status.status import Stage, Status


@dataclass(frozen=True, slots=True)
class Listed:
    """One session, under the name that `batch` calls it by. `status` is None until it has been read."""

    name: str
    settings: Path
    status: Status | None = None


def sessions_under(root: Path) -> list[Listed]:
    """By name. The folder may itself be a session."""
    return [Listed(name, path) for name, path in find_sessions([root]).items() if path.is_file()]


def ranked(sessions: Iterable[Listed]) -> list[Listed]:
    """Worst first. A licence that is not checked ranks as undecided, and among equals the stage decides."""
    stages = get_args(Stage)

    def rank(one: Listed) -> tuple[object, ...]:
        judged = one.status and one.status.judged
        return *worst_first(judged or Judged()), stages.index(one.status.stage) if one.status else len(stages)

    return sorted(sessions, key=rank)
