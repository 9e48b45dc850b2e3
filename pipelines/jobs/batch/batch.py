"""`batch`: brings many sessions up to date, and gathers them into one data set and a summary."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd
from filelock import FileLock, Timeout

from measure.errors import Refusal
from measure.file_errors import file_error
from measure.text import Lang, Text
from pipelines.answers.progress import Progress, counting, report_step
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.batch.data_set import DataSet
from pipelines.jobs.batch.job import Job, Outcome
from pipelines.jobs.batch.runners import on_cluster, on_cores
from pipelines.jobs.batch.sessions import find_sessions
from pipelines.jobs.batch.summary import session_table, station_table

_NO_FOLDERS = Refusal(
    Text("No folder is named.", "Не указано ни одной папки."), Text("Name one.", "Укажите папку.")
)
_SESSIONS = Text("Sessions", "Сессии")
_BUSY = Refusal(
    Text("Another batch is writing to this folder.", "В эту папку сейчас пишет другой пакетный запуск."),
    Text(
        "Wait for it, or choose another with {option.out}.",
        "Дождитесь его окончания или укажите другую в {option.out}.",
    ),
)


@dataclass(frozen=True, slots=True)
class Batch:
    """The outcome of a batch. `pandas.read_parquet(folder / "radials")` reads a table of all its sessions."""

    folder: Path
    sessions: pd.DataFrame
    """session, state (processed, unchanged, failed), reason, stations, errors, warnings."""
    stations: pd.DataFrame
    notices: list[Text]


def batch(
    folders: str | Path | Iterable[str | Path],
    out: str | Path = "network",
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
    lang: Lang = "en",
    progress: Progress | None = None,
) -> Batch:
    """Process every session under `folders` whose files have changed. A bad one fails alone.

    Workers are new processes, so a script calls this under `if __name__ == "__main__":`, or with `workers=1`.
    """
    sessions = find_sessions([folders] if isinstance(folders, str | Path) else folders)
    if not sessions:
        raise _NO_FOLDERS()
    folder = OutputFolder(out)
    try:
        folder.folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder.folder / ".batch.lock", timeout=0), counting(_SESSIONS, progress):
            data, done = DataSet(folder.folder), {}
            jobs = [Job(name, str(path), force, data.held(name)) for name, path in sessions.items()]
            cores = workers or os.cpu_count() or 1
            for outcome in on_cluster(jobs, scheduler) if scheduler else on_cores(jobs, cores):
                if outcome.parts:
                    data.store(outcome)
                done[outcome.name] = replace(outcome, parts={})
                report_step(_SESSIONS, len(done), len(jobs))
            return _summed_up(folder, data, [done[name] for name in sessions], lang)
    except Timeout:
        raise _BUSY().at(out) from None
    except OSError as error:
        raise file_error(error, error.filename or out) from None


def _summed_up(folder: OutputFolder, data: DataSet, outcomes: list[Outcome], lang: Lang) -> Batch:
    from pipelines.jobs.batch.overview import network_map, network_page
    from pipelines.render.document.formats import write_document
    from pipelines.render.exports.excel_csv import write_csv

    good = [outcome for outcome in outcomes if outcome.state != "failed"]
    names = [outcome.name for outcome in good]
    data.keep_only(names)
    stations = station_table(data, good)
    sessions = session_table(data, outcomes, stations, lang)
    picture = network_map(stations, data.read("service_area", names), lang) if good else None
    for name, table in (("summary", stations), ("sessions", sessions)):
        folder.write(f"{name}.parquet", table.to_parquet())
        write_csv(folder, f"{name}.csv", table, lang)
    if picture is not None:
        folder.write("map.png", picture.png)
    for stale in folder.leftovers("map.png"):
        stale.unlink()
    write_document(folder, "summary", network_page(sessions, stations, picture, lang), ["html"])
    return Batch(folder.folder, sessions, stations, folder.notices)
