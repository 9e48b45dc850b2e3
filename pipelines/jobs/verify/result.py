"""What `verify` answers."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from measure.errors import InputError
from measure.grouping import grouped
from measure.text import Lang, Text
from pipelines.answers.json import plain_value
from pipelines.answers.wording import NOTHING
from pipelines.jobs.verify import words
from pipelines.jobs.verify.differences import Difference
from pipelines.store.results import Change
from pipelines.version import __version__

_SHOWN_OF_A_TABLE = 12


@dataclass(frozen=True, slots=True)
class Verification:
    """What differs between stored results and the raw files as they are now."""

    inputs: list[Change]
    """Raw files that have changed, gone or appeared."""
    tables: list[Change]
    """Result files that are not the ones that were stored."""
    differences: list[Difference]
    """Stored values that recomputing does not give."""
    refusal: InputError | None
    """Why nothing could be recomputed, if so."""
    files_hashed: int
    stored_version: str

    @property
    def ok(self) -> bool:
        """Whether the results still follow from the raw files."""
        return not (self.inputs or self.tables or self.differences or self.refusal)

    def lines(self, everything: bool = False) -> Iterator[Text]:
        """What has changed, and the verdict. Without `everything`, only a table's first changes."""
        for heading, changes in ((words.RAW_FILES, self.inputs), (words.RESULT_FILES, self.tables)):
            if changes:
                yield heading
            for change in changes:
                yield Text.joined(["  ", words.CHANGE_KINDS[change.kind], ": ", change.file], "")
        for table, differences in grouped(self.differences, lambda difference: difference.table).items():
            yield words.CHANGED_IN_TABLE(table=table, count=len(differences))
            shown = differences if everything else differences[:_SHOWN_OF_A_TABLE]
            yield from map(_difference_line, shown)
            if len(shown) < len(differences):
                yield words.MORE(count=len(differences) - len(shown))
        if self.refusal:
            yield words.NOT_RECOMPUTED(reason=Text(self.refusal.worded("en"), self.refusal.worded("ru")))
        elif self.inputs and not self.differences and not self.tables:
            yield words.SAME_NUMBERS
        if self.stored_version != __version__:
            yield words.OTHER_VERSION(stored=self.stored_version, running=__version__)
        yield words.VERIFIED(count=self.files_hashed) if self.ok else words.NOT_VERIFIED

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """Every change."""
        return {
            "ok": self.ok,
            "inputs": [asdict(change) for change in self.inputs],
            "tables": [asdict(change) for change in self.tables],
            "differences": [
                {key: plain_value(value) for key, value in asdict(difference).items()}
                for difference in self.differences
            ],
            "refusal": self.refusal and self.refusal.worded(lang),
            "stored_version": self.stored_version,
        }

    def remarks(self) -> tuple[Text, ...]:
        """None: all is in the answer."""
        return ()


def _difference_line(difference: Difference) -> Text:
    what = words.CHANGE_KINDS[difference.kind]
    if difference.kind == "changed":
        column = f"{difference.column}:" if difference.column else ""
        stored, recomputed = _cell(difference.stored), _cell(difference.recomputed)
        what = words.CHANGED_CELL(column=column, stored=stored, recomputed=recomputed)
    return Text.joined(["  ", difference.row, "; ", what], "")


def _cell(value: object) -> Text | str:
    if value is None:
        return NOTHING
    return words.NUMBER(value=value) if isinstance(value, float) else str(value)
