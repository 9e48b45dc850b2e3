"""`t2survey verify`."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from measure.text import Text
from pipelines.cli.console import language, show, show_json, showing_progress
from pipelines.cli.options import JsonOption, ResultsOption, SessionArgument
from pipelines.version import __version__

if TYPE_CHECKING:
    from pipelines.jobs.verify.differences import Difference
    from pipelines.jobs.verify.verify import Verification

_SHOWN_OF_A_TABLE = 12
_KINDS = {
    "changed": Text("changed", "изменен"),
    "missing": Text("missing", "отсутствует"),
    "added": Text("added", "добавлен"),
    "gone": Text("stored, but does not follow from the files", "сохранено, но не следует из файлов"),
    "new": Text("follows from the files, but is not stored", "следует из файлов, но не сохранено"),
}
_INPUTS = Text("Raw files:", "Исходные файлы:")
_TABLES = Text("Result files, since they were stored:", "Файлы результатов после сохранения:")
_TABLE = Text("Changed results in {table}: {count}", "Измененных результатов в {table}: {count}")
_CELL = Text(
    "{column} stored {stored}, recomputed {recomputed}", "{column} сохранено {stored}, пересчет {recomputed}"
)
_MORE = Text("  … and {count} more; --all prints them.", "  … и еще {count}; все выводит ключ --all.")
_REFUSED = Text("Nothing could be recomputed: {reason}", "Пересчет невозможен: {reason}")
_SAME_NUMBERS = Text("Recomputing gives the stored values.", "Пересчет дает сохраненные значения.")
_VERSION = Text(
    "The results were stored by t2survey {stored}; this is {running}.",
    "Результаты сохранены версией t2survey {stored}; сейчас работает {running}.",
)
_YES = Text(
    "Verified: all {count} raw files are unchanged, and recomputing gives the stored results.",
    "Проверка пройдена: исходные файлы ({count}) не изменены, пересчет дает сохраненные результаты.",
)
_NO = Text(
    "Not verified: the stored results are not those of the files as they are now.",
    "Проверка не пройдена: сохраненные результаты не соответствуют нынешним файлам.",
)


def _difference_line(difference: "Difference") -> Text:
    what = _KINDS[difference.kind]
    if difference.kind == "changed":
        stored, recomputed = (
            "—"
            if value is None
            else Text("{it:.10g}", "{it:.10g}")(it=value)
            if isinstance(value, float)
            else str(value)
            for value in (difference.stored, difference.recomputed)
        )
        what = _CELL(
            column=f"{difference.column}:" if difference.column else "", stored=stored, recomputed=recomputed
        )
    return Text.joined(["  ", difference.row, "; ", what], "")


def _show(found: "Verification", everything: bool) -> None:
    from measure.grouping import grouped

    for heading, changes in ((_INPUTS, found.inputs), (_TABLES, found.tables)):
        if changes:
            show(heading)
        for change in changes:
            show(Text.joined(["  ", _KINDS[change.kind], ": ", change.file], ""))
    for table, differences in grouped(found.differences, lambda each: each.table).items():
        show(_TABLE(table=table, count=len(differences)))
        shown = differences if everything else differences[:_SHOWN_OF_A_TABLE]
        for difference in shown:
            show(_difference_line(difference))
        if len(shown) < len(differences):
            show(_MORE(count=len(differences) - len(shown)))
    if found.refusal:
        show(_REFUSED(reason=found.refusal.worded(language())))
    elif found.inputs and not found.differences and not found.tables:
        show(_SAME_NUMBERS)
    if found.stored_version != __version__:
        show(_VERSION(stored=found.stored_version, running=__version__))
    show(_YES(count=found.files_hashed) if found.ok else _NO)


def verify(
    session: SessionArgument,
    results: ResultsOption = None,
    everything: Annotated[bool, typer.Option("--all", help="Print every changed value.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Do the stored results still follow from the raw files? Exit status 1 if they do not."""
    from pipelines.answers.json import plain_value
    from pipelines.jobs.verify import verify as pipeline

    with showing_progress():
        found = pipeline.verify(session, results=results)
    if as_json:
        lists = {
            name: [
                {key: plain_value(value) for key, value in asdict(each).items()}
                for each in getattr(found, name)
            ]
            for name in ("inputs", "tables", "differences")
        }
        refusal = found.refusal and found.refusal.worded(language())
        show_json({"ok": found.ok, **lists, "refusal": refusal, "stored_version": found.stored_version})
    else:
        _show(found, everything)
    raise typer.Exit(0 if found.ok else 1)


def register(app: typer.Typer) -> None:
    app.command()(verify)
