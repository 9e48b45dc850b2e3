"""A section's boxes and fields for one state of a file. A form is rebuilt only when these change."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import get_args

from measure.readers.toml_errors import key_text
from measure.readers.toml_values import KeyPath
from measure.systems.modes import DRM_CODE_RATES, MODES
from measure.text import Text
from pipelines.app.setup import words
from pipelines.app.setup.fields import LICENSED_SIGNAL, SIGNAL, Field
from pipelines.app.setup.sections import Group, Section
from pipelines.jobs.comply.licence import MODE_KEYS, Terms
from pipelines.jobs.setup.keys import KeyFacts, as_typed, key_facts, value_of
from pipelines.jobs.setup.offers import profiles
from pipelines.jobs.setup.unfilled import modes_of
from pipelines.session.editing.session_keys import signal_paths
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.settings.equipment import Band
from pipelines.session.settings.settings import Settings

_BY_SYSTEM = {key for modes in MODES.values() for key in (*modes.choices, *modes.free_keys)}


@dataclass(frozen=True, slots=True)
class Slot:
    """One field at one key."""

    field: Field
    path: KeyPath
    facts: KeyFacts
    is_locked: bool = False
    """The file holds what the field cannot show."""
    apart: tuple[str, ...] = ()
    """The signals or bands that its one value could be split by."""

    @property
    def key(self) -> str:
        """As refusals give it."""
        return key_text(self.path)


@dataclass(frozen=True, slots=True)
class Box:
    """One table's fields."""

    title: Text | None
    path: KeyPath
    slots: tuple[Slot, ...]
    inner: tuple["Block", ...]


@dataclass(frozen=True, slots=True)
class Block:
    """A group's boxes."""

    group: Group
    above: KeyPath
    boxes: tuple[Box, ...]

    def slots(self) -> Iterator[Slot]:
        """At every depth."""
        for box in self.boxes:
            yield from box.slots
            for block in box.inner:
                yield from block.slots()

    def shown_keys(self) -> Iterator[str]:
        """Those whose refusals it can show: of its fields, its tables, and their list."""
        yield from filter(None, (key_text(path) for path in (self.path, *(box.path for box in self.boxes))))
        for box in self.boxes:
            yield from (slot.key for slot in box.slots)
            yield from (key for block in box.inner for key in block.shown_keys())

    @property
    def path(self) -> KeyPath:
        """Of the table, or of the list of them."""
        return (*self.above, *self.group.path)


def blocks_of(section: Section, text: SettingsText) -> tuple[Block, ...]:
    """All of a section's form."""

    def block(group: Group, above: KeyPath) -> Block:
        boxes = []
        for name, path in group.tables(text, above):
            title = words.NUMBERED(what=group.title, id=name) if name else group.title
            slots = tuple(
                slot for field in group.fields for slot in _slots(section, group, field, path, text)
            )
            boxes.append(Box(title, path, slots, tuple(block(inner, path) for inner in group.inner)))
        return Block(group, above, tuple(boxes))

    return tuple(block(group, ()) for group in section.groups)


def _slots(
    section: Section, group: Group, field: Field, table: KeyPath, text: SettingsText
) -> Iterator[Slot]:
    path = (*table, *field.key.split("."))
    facts, value = key_facts(Terms if section.document == "licence" else Settings, path), value_of(text, path)
    if field.key in (
        _BY_SYSTEM if group.fields is SIGNAL else MODE_KEYS if group.fields is LICENSED_SIGNAL else ()
    ):
        modes = modes_of(text, table)
        if value is None and field.key not in (*modes.choices, *modes.free_keys):
            return
        choices = modes.choices.get(field.key, facts.choices)
        if modes is MODES["drm"] and field.key == "code_rate":
            choices = DRM_CODE_RATES.get(str(value_of(text, (*table, "modulation"))), ())
        # What a signal takes when a key is absent depends on its system.
        facts = replace(facts, choices=choices, default=facts.default if field.key == "extended" else None)
    if table[:1] == ("setups",):
        facts = replace(facts, default=None)
    if field.offers == "profiles":
        facts = replace(facts, choices=tuple(profiles(str(table[-1]))))
    parts = get_args(Band) if field.by == "band" else tuple(signal_paths(text)) if field.by else ()
    if field.by and isinstance(value, dict):
        for part in dict.fromkeys((*parts, *value)):
            own = replace(field, label=words.FOR_ONE[field.by](label=field.label, id=part))
            yield Slot(own, (*path, part), facts, as_typed(value.get(part), facts, "en") is None)
    else:
        yield Slot(field, path, facts, as_typed(value, facts, "en") is None, parts if len(parts) > 1 else ())
