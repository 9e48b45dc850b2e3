"""CSV that Excel opens by double click: UTF-8 with a BOM, and the separators of its language."""

import glob
import re
from pathlib import PurePosixPath

import pandas as pd

from measure.printable import printable
from measure.text import Lang, Text
from pipelines.files.outputs import OutputFolder
from pipelines.files.read_only import remove
from pipelines.render.exports.csv_headings import russian_heading

RUSSIAN_FOLDER = "csv_ru"
_OUTDATED = Text(
    "{name} is from an earlier run, and could not be removed.",
    "Файл {name} остался от прежнего запуска, и удалить его не удалось.",
)
_FORMULA = re.compile(r"\s*[=+\-@]")
# What Excel would turn into a date, a time or another number: 1.10, 3-2, 17/26, 007, 1e5, a long serial.
_CONVERTED = re.compile(r"\d+([.,/:\- ]\d+)+|0\d+|\d+[eE]\d+|\d{12,}")
_RATIO = re.compile(r"<?\d(\.\d+)?e-\d+")
_VERDICTS = {"ru": {True: "да", False: "нет"}, "en": {True: "yes", False: "no"}}
_TIMES = {"ru": "%d.%m.%Y %H:%M:%S", "en": "%Y-%m-%d %H:%M:%S"}


def write_csv(folder: OutputFolder, name: str, frame: pd.DataFrame, lang: Lang) -> None:
    """Write a table under its column names, which scripts read.

    In Russian, a copy with Russian headings goes to `csv_ru` beside it. In English, the unedited copy of an
    earlier run is removed, since its figures are no longer the table's.
    """
    path = PurePosixPath(name)
    copy = str(path.parent / RUSSIAN_FOLDER / path.name)
    folder.write(name, csv_bytes(frame, lang))
    if lang == "ru":
        folder.write(copy, csv_bytes(frame, lang, russian_headings=True))
        return
    for outdated in folder.leftovers(glob.escape(copy)):
        try:
            remove(outdated)
        except OSError:
            folder.notices.append(_OUTDATED(name=copy))


def csv_bytes(frame: pd.DataFrame, lang: Lang = "ru", *, russian_headings: bool = False) -> bytes:
    """A table for Russian Excel (`;` and the decimal comma) or English Excel (`,` and the point).

    A text that Excel would run as a formula gets an apostrophe before it. One that it would turn into a date
    gets a tab, which does not show. Times are in UTC, and their headings say so.
    """
    columns = {}
    for name, column in frame.rename(columns=lambda name: printable(str(name))).items():
        if isinstance(column.dtype, pd.DatetimeTZDtype):
            columns[f"{name}_utc"] = column.dt.tz_convert("UTC").dt.strftime(_TIMES[lang])
        elif pd.api.types.is_numeric_dtype(column) and not pd.api.types.is_bool_dtype(column):
            columns[str(name)] = column
        else:
            worded = {value: _worded(value, lang) for value in column.dropna().unique().tolist()}
            columns[str(name)] = column.astype(object).map(worded)
    separator, decimal = (";", ",") if lang == "ru" else (",", ".")
    table = pd.DataFrame(columns)
    if russian_headings:
        table = table.rename(columns=russian_heading)
    text = table.to_csv(
        sep=separator, decimal=decimal, index=False, float_format="%.10g", lineterminator="\r\n"
    )
    return text.encode("utf-8-sig")


def _worded(value: object, lang: Lang) -> str:
    if isinstance(value, bool):
        return _VERDICTS[lang][value]
    text = printable(str(value))
    if _FORMULA.match(text):
        return f"'{text}"
    if lang == "ru" and (isinstance(value, float) or _RATIO.fullmatch(text)):
        return text.replace(".", ",")
    return f"\t{text}" if isinstance(value, str) and _CONVERTED.fullmatch(text) else text
