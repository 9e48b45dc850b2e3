"""`batch`: brings many sessions up to date, and gathers them into one data set and a summary."""

import os
from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from datetime import date
from pathlib import Path

from filelock import FileLock, Timeout

from measure.errors import Refusal
from measure.file_errors import file_error
from measure.text import Lang, Text
from pipelines.answers.parameters import check_choice
from pipelines.answers.progress import Progress, counting, report_step
from pipelines.files.fence import make_folder, writable
from pipelines.files.outputs import OutputFolder
from pipelines.files.read_only import remove
from pipelines.jobs.batch.data_set import DataSet
from pipelines.jobs.batch.job import Job, Outcome
from pipelines.jobs.batch.overview import network_map, network_page, verdict_book
from pipelines.jobs.batch.result import Batch
from pipelines.jobs.batch.runners import on_cluster, on_cores
from pipelines.jobs.batch.sessions import find_sessions
from pipelines.jobs.batch.standings import verdict_table
from pipelines.jobs.batch.summary import session_table, station_table, with_verdicts
from pipelines.jobs.report import chosen_formats
from pipelines.render.document.formats import write_document
from pipelines.render.exports.excel_csv import RUSSIAN_FOLDER, write_csv

_NO_FOLDERS = Refusal(
    Text("No folder is named.", "Не указано ни одной папки."), Text("Name one.", "Укажите папку.")
)
_ONLY_WITH = Refusal(
    Text("This has no effect without {flag}.", "Этот параметр не действует без {flag}."),
    Text("Add that, or leave this out.", "Добавьте его или уберите этот параметр."),
)
_COMPLY, _REPORT = Text("{option.comply}", "{option.comply}"), Text("{option.report}", "{option.report}")
_SESSIONS = Text("Sessions", "Сессии")
_SUMMARY = Text("Network summary", "Сводка по сети")
_BUSY = Refusal(
    Text("Another batch is writing to this folder.", "В эту папку сейчас пишет другой пакетный запуск."),
    Text(
        "Wait for it, or choose another with {option.out}.",
        "Дождитесь его окончания или укажите другую в {option.out}.",
    ),
)


def batch(
    folders: str | Path | Iterable[str | Path],
    out: str | Path = "network",
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
    lang: Lang = "en",
    progress: Progress | None = None,
    comply: bool = False,
    report: bool = False,
    formats: str | Iterable[str] | None = None,
    today: date | None = None,
) -> Batch:
    """Process every session under `folders` whose files have changed. A bad one fails alone.

    Workers are new processes, so a script calls this under `if __name__ == "__main__":`, or with `workers=1`.
    After a cancel the finished sessions are kept, and the summary is the earlier one until the next run.

    Args:
        folders: Sessions, or folders that hold sessions at any depth. Wildcards are expanded.
        out: The folder for the data set and the summary.
        workers: How many processes. Default: one for each core.
        scheduler: A Dask scheduler's address, in place of this machine's cores. Its workers must see
            the same paths.
        force: Process unchanged sessions too.
        lang: "en" or "ru", for the summary and the reasons of failures.
        progress: Called with the sessions done and the sessions in all.
        comply: Judge each session by the `licence.toml` in its folder.
        report: Write each measured session's documents, unless they still follow from its files.
        formats: The documents' formats, as for `report`. By default, all.
        today: The day on which a survey is or is not overdue. By default, this day.
    """
    check_choice("lang", lang, ("ru", "en"))
    if formats is not None and not report:
        raise _ONLY_WITH(flag=_REPORT()).at(key="--format")
    if today is not None and not comply:
        raise _ONLY_WITH(flag=_COMPLY()).at(key="--today")
    wanted = tuple(sorted(chosen_formats(formats))) if report else ()
    day = (today or date.today()) if comply else None
    sessions = find_sessions([folders] if isinstance(folders, str | Path) else folders)
    if not sessions:
        raise _NO_FOLDERS()
    folder = OutputFolder(out)
    try:
        make_folder(folder.folder)
        with FileLock(writable(folder.folder / ".batch.lock"), timeout=0), counting(_SESSIONS, progress):
            data, done = DataSet(folder.folder), {}
            jobs = [
                Job(name, str(path), force, data.held(name), day, wanted, lang)
                for name, path in sessions.items()
            ]
            cores = workers or os.cpu_count() or 1
            report_step(_SESSIONS)
            with closing(on_cluster(jobs, scheduler) if scheduler else on_cores(jobs, cores)) as outcomes:
                for outcome in outcomes:
                    if outcome.parts:
                        data.store(outcome)
                    done[outcome.name] = replace(outcome, parts={})
                    report_step(_SESSIONS, len(done), len(jobs))
            report_step(_SUMMARY)
            return _summed_up(folder, data, [done[name] for name in sessions], lang, day)
    except Timeout:
        raise _BUSY().at(out) from None
    except OSError as error:
        raise file_error(error, error.filename or out) from None


def _summed_up(
    folder: OutputFolder, data: DataSet, outcomes: list[Outcome], lang: Lang, today: date | None
) -> Batch:
    good = [outcome for outcome in outcomes if outcome.state != "failed"]
    names = [outcome.name for outcome in good]
    data.keep_only(names)
    stations = station_table(data, good)
    sessions = session_table(data, outcomes, stations, lang)
    verdicts = None if today is None else verdict_table(outcomes, lang)
    tables = {"summary": stations, "sessions": sessions}
    if verdicts is not None:
        stations = with_verdicts(stations, verdicts)
        tables |= {"summary": stations, "verdicts": verdicts}
    placed = stations[stations["station"].notna()]
    picture = network_map(placed, data.read("service_area", names), lang) if good else None
    for name, table in tables.items():
        folder.write(f"{name}.parquet", table.to_parquet())
        write_csv(folder, f"{name}.csv", table, lang)
    if picture is not None:
        folder.write("map.png", picture.png)
    book = None if verdicts is None or today is None else verdict_book(verdicts, today, lang)
    if book is not None:
        write_document(folder, "verdicts", book, ["xlsx"])
    for pattern in ("map.png", "verdicts.*", f"{RUSSIAN_FOLDER}/verdicts.csv"):
        for stale in folder.leftovers(pattern):
            remove(stale)
    write_document(folder, "summary", network_page(sessions, placed, picture, lang, book), ["html"])
    said = [
        Text.joined([outcome.name, text], ": ")
        for outcome in outcomes
        for text in (*outcome.refusals, *outcome.notices)
    ]
    refused = tuple(outcome.name for outcome in outcomes if outcome.refusals)
    return Batch(folder.folder, sessions, stations, [*said, *folder.notices], verdicts, today, refused)
