"""What `verify` answers."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import Any, Literal, TypeAlias

from measure.errors import InputError
from measure.grouping import grouped
from measure.text import Lang, Text
from pipelines.answers.json import plain_value
from pipelines.answers.wording import NOTHING
from pipelines.jobs.verify import words
from pipelines.jobs.verify.closeness import Negligible, in_last_bits
from pipelines.jobs.verify.differences import Difference
from pipelines.jobs.verify.program import PRODUCT, SYSTEM, ProgramChange
from pipelines.store.manifest import MANIFEST_FILE, table_file
from pipelines.store.results import Change
from pipelines.version import __version__

Cause: TypeAlias = Literal["input", "tampered", "program", "rounding", "unknown"]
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
    program: list[ProgramChange] = field(default_factory=list)
    """The versions that are not those the results were stored with. That alone fails nothing."""
    environment_recorded: bool = False
    """Whether the manifest names its Python, system and libraries."""
    negligible: list[Negligible] = field(default_factory=list)
    """Differences too small to print. They fail nothing, and are not among `differences`."""
    line_endings: list[str] = field(default_factory=list)
    """The changed raw files that differ only in their line endings."""

    @property
    def ok(self) -> bool:
        """Whether the results still follow from the raw files."""
        return not (self.inputs or self.tables or self.differences or self.refusal)

    @property
    def causes(self) -> list[Cause]:
        """Why the results do not verify; empty if they do."""
        causes: list[Cause] = ["input"] if self.inputs else []
        if self.tables:
            causes.append("tampered")
        altered = {change.file for change in self.tables}
        unexplained = [each for each in self.differences if not altered & _files_of(each)]
        if (unexplained or self.refusal) and not self.inputs:
            causes.append(self._cause_of(unexplained))
        return list(dict.fromkeys(causes))

    def _cause_of(self, differences: list[Difference]) -> Cause:
        """Of what neither a raw file nor a result file's digest accounts for."""
        if differences and all(
            in_last_bits(each.column or "", each.stored, each.recomputed) for each in differences
        ):
            return "rounding"
        if any(change.name == PRODUCT for change in self.program):
            return "program"
        if not self.environment_recorded:
            return "unknown"
        # No library changes a text that the user has typed.
        if any(_is_typed_text(each) for each in differences):
            return "tampered"
        if self.program:
            return "program"
        return "tampered" if differences else "unknown"

    def lines(self, everything: bool = False) -> Iterator[Text]:
        """What has changed, and the verdict. Without `everything`, only a table's first changes."""
        for heading, changes in ((words.RAW_FILES, self.inputs), (words.RESULT_FILES, self.tables)):
            if changes:
                yield heading
            for change in changes:
                note = [words.LINE_ENDINGS] if change.file in self.line_endings else []
                yield Text.joined(["  ", words.CHANGE_KINDS[change.kind], ": ", change.file, *note], "")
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
        if others := [_version_change(change) for change in self.program if change.name != PRODUCT]:
            yield words.OTHER_ENVIRONMENT(changes=Text.joined(others, "; "))
        if self.negligible:
            yield self._negligible_line()
        yield from map(self._cause_line, self.causes)
        yield words.VERIFIED(count=self.files_hashed) if self.ok else words.NOT_VERIFIED

    def _negligible_line(self) -> Text:
        most, count = (
            max(self.negligible, key=lambda each: each.largest),
            sum(each.count for each in self.negligible),
        )
        return words.NEGLIGIBLE(count=count, largest=most.largest, table=most.table, column=most.column)

    def _cause_line(self, cause: Cause) -> Text:
        if cause == "tampered" and not self.tables:
            return words.FORGED
        if cause == "unknown" and self.environment_recorded:
            return words.CAUSE_IS_REFUSAL
        return words.CAUSES[cause](changes=Text.joined(map(_version_change, self.program), "; "))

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
            "causes": self.causes,
            "program": [asdict(change) for change in self.program],
            "environment_recorded": self.environment_recorded,
            "negligible": [asdict(each) for each in self.negligible],
            "line_endings": self.line_endings,
        }

    def remarks(self) -> tuple[Text, ...]:
        """None: all is in the answer."""
        return ()


def _files_of(difference: Difference) -> set[str]:
    """The result files whose damage would account for it."""
    if difference.table != MANIFEST_FILE:
        return {table_file(difference.table)}
    return {MANIFEST_FILE, table_file(difference.row.removeprefix("tables."))}


def _is_typed_text(difference: Difference) -> bool:
    is_setting = difference.table == MANIFEST_FILE and difference.row.startswith("settings.")
    return is_setting and isinstance(difference.stored, str)


def _version_change(change: ProgramChange) -> Text:
    name = words.SYSTEM if change.name == SYSTEM else change.name
    return Text.joined([name, change.stored, "→", change.running], " ")


def _difference_line(difference: Difference) -> Text:
    what = words.CHANGE_KINDS[difference.kind]
    if difference.kind == "changed":
        column = f"{difference.column}:" if difference.column else ""
        stored, recomputed = _cell(difference.stored), _cell(difference.recomputed)
        if stored == recomputed and isinstance(difference.stored, float):  # they lie astride a rounding
            stored, recomputed = (
                words.IN_FULL(value=each) for each in (difference.stored, difference.recomputed)
            )
        what = words.CHANGED_CELL(column=column, stored=stored, recomputed=recomputed)
    return Text.joined(["  ", difference.row, "; ", what], "")


def _cell(value: object) -> Text | str:
    if value is None:
        return NOTHING
    return words.NUMBER(value=value) if isinstance(value, float) else str(value)
