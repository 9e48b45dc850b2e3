"""The template's example signal and station, which are nobody's own values."""

import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from measure.findings import Check, Finding, Where
from measure.readers.toml_file import TomlFile
from measure.text import Text
from pipelines.files.config import config_path

_SIGNAL = Text("The signal", "Сигнал")
_POSITION = Text("The station's position", "Положение станции")
_STILL_AN_EXAMPLE = Check(
    "warning",
    "template_example",
    "",
    Text("{what} is still the template's example.", "{what}: в настройках остался пример из шаблона."),
    Text(
        "Give your own. If it is right, delete this line, which calls it an example.",
        "Укажите свои значения. Если пример верен, удалите эту строку, в которой он назван примером.",
    ),
)


@cache
def examples_by_line() -> dict[str, dict[str, Any]]:
    """Each template's values, by the line in which it calls them examples."""
    texts = (config_path("templates", f"session.{lang}.toml").read_text("utf-8") for lang in ("en", "ru"))
    return {text.splitlines()[1]: tomllib.loads(text) for text in texts}


def example_findings(source: TomlFile) -> Iterator[Finding]:
    """A warning for each example that is unchanged, while the file still says that it holds examples."""
    for number, line in enumerate(source.text.split("\n"), 1):
        if example := examples_by_line().get(line.strip()):
            where, site = Where(file=Path(source.name).name, line=number), example["stations"][0]
            if source.table.get("signal") == example["signal"]:
                yield _STILL_AN_EXAMPLE(where, what=_SIGNAL)
            positions = [(one.get("lat"), one.get("lon")) for one in source.table["stations"]]
            if (site["lat"], site["lon"]) in positions:
                yield _STILL_AN_EXAMPLE(where, what=_POSITION)
