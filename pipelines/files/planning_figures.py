"""Finds the planning figures on disk: `config/rrc04`, and the user's corrections to it."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from measure.compatibility.figures import Figures
from measure.compatibility.origins import Origin, Used
from measure.compatibility.tables import LAYOUTS, Key, Tables
from measure.errors import Refusal
from measure.readers.planning_figures import read_corrections, read_shipped
from measure.readers.registry import RawFile
from measure.text import Text
from pipelines.files.config import config_path
from pipelines.files.inputs import InputFiles

BT2033 = "bt2033"
"""In place of a path: the shipped figures, with the ratios of DVB-T2 from Recommendation ITU-R BT.2033."""

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".docx")
_BT2033_CHOSEN = Used(
    Text(
        "The modes of DVB-T2 take the ratios of BT.2033, and not their required C/N",
        "Для режимов DVB-T2 вместо требуемого C/N приняты защитные отношения по BT.2033",
    ),
    Origin("user", Text(BT2033, BT2033)),
)
_NO_TABLES = Refusal(
    Text("The folder holds no table of planning figures.", "В папке нет таблиц параметров планирования."),
    Text(
        "Put your corrected copies of the tables of config/rrc04 into it.",
        "Поместите в нее исправленные копии таблиц из config/rrc04.",
    ),
)


def shipped_tables() -> list[Path]:
    """The files of `config/rrc04`."""
    return [config_path("rrc04", f"{table}.csv") for table in LAYOUTS]


@cache
def shipped_figures() -> Figures:
    """The figures as they are shipped."""
    return read_shipped(RawFile.load(path) for path in shipped_tables())


def load_figures(path: str | Path | None, inputs: InputFiles | None = None) -> Figures:
    """The shipped figures, corrected by a table or a folder of tables, which `inputs` then lists."""
    if path is None:
        return shipped_figures()
    given = Path(path).absolute()
    if given.name.lower() == BT2033 and not given.exists():
        chosen = read_corrections(shipped_figures(), [RawFile(BT2033, b"name,value\nuse_bt2033,1\n")])
        rows = chosen.tables.rows
        switch: Key = ("use_bt2033",)
        constants = {
            **rows["constants"],
            switch: replace(rows["constants"][switch], origin=_BT2033_CHOSEN.origin),
        }
        return Figures(Tables({**rows, "constants": constants}), (_BT2033_CHOSEN,))
    inputs = inputs or InputFiles(given.parent)
    if not given.is_dir():
        return read_corrections(shipped_figures(), [inputs.read(given)])
    names = [name for name in inputs.find(str(given)) if name.lower().endswith(_TABLE_SUFFIXES)]
    if not names:
        raise _NO_TABLES().at(path)
    return read_corrections(shipped_figures(), map(inputs.read, names))
