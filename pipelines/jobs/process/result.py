"""What `process` answers."""

from collections.abc import Iterator
from typing import Any

from measure.text import Lang, Text
from pipelines.answers.answer import Line
from pipelines.answers.json import findings_json, rows_json
from pipelines.jobs.process.summary import summary_lines
from pipelines.stages.todo import Task, still_to_measure
from pipelines.store.results import Results

_IN_JSON = ("stations", "radials", "areas", "service_area", "route_summary", "route_radii")


class Processed(Results):
    """The results that were just stored."""

    def tasks(self) -> list[Task]:
        """What is still to be measured."""
        return still_to_measure(
            self.records("places"), self.records("zones"), self.records("stations"), self.findings()
        )

    def lines(self, everything: bool = False) -> Iterator[Line]:
        """The radii, the areas, the worst findings and the work left; with `everything`, all of them."""
        return summary_lines(self, self.tasks(), everything)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The small tables whole, but for their geometry, with every finding and every task."""
        draft = self.manifest["journal_draft"]
        return {
            "folder": str(self.folder),
            "simulated": self.manifest["simulated"],
            "journal_draft": str(self.folder / draft) if draft else None,
            **{name: rows_json(self[name].drop(columns="geometry", errors="ignore")) for name in _IN_JSON},
            "findings": findings_json(self.findings(), lang),
            "tasks": [task.as_json(lang) for task in self.tasks()],
        }

    def remarks(self) -> tuple[Text, ...]:
        """None: the findings are part of the answer."""
        return ()
