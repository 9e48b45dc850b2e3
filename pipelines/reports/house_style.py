"""What an organisation adds to a protocol: its approval block, its signers' titles and its Word template."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from measure.text import Text
from pipelines.render.document.content import Bold, Content, plain
from pipelines.render.document.model import Block, Document, Paragraph, Signatures, Template
from pipelines.reports import values
from pipelines.reports.protocol.forms import Protocol

_APPROVED = Text("APPROVED", "УТВЕРЖДАЮ")
_DAY = Text("{day}", "{day}")
_NO_DAY = Text("____ ____________ 20___", "«___» ____________ 20___ г.")
_BLANK = "_" * 20
_LEFT_BLANK = Text("{what} (protocol.approval.{key})", "{what} (protocol.approval.{key})")
_APPROVAL_KEYS = {
    "title": Text("the approver's job title", "должность утверждающего"),
    "name": Text("the approver's name", "ФИО утверждающего"),
    "date": Text("the date of approval", "дата утверждения"),
}
_APPROVAL_FIELDS = {"approver_title": "title", "approver_name": "name", "approval_date": "date"}


def signatures(label: Content, engineers: Sequence[str | dict[str, str]]) -> Signatures:
    """Lines to sign for the stored `engineers`, each a name or a name with a title."""
    signers = [{"name": one, "title": ""} if isinstance(one, str) else one for one in engineers]
    return Signatures(label, [one["name"] for one in signers], [one["title"] for one in signers])


def in_house_style(document: Document, protocol: Protocol, template: Template | None) -> Document:
    """With the approval block above the title, unless the template lays out its own from the fields."""
    fields, blocks = _fields(protocol), list(document.blocks)
    is_in_template = template is not None and not template.fields.isdisjoint(_APPROVAL_FIELDS)
    if _approval(protocol) is not None and not is_in_template:
        first = len(blocks) - len(document.printed_blocks)
        blocks[first:first] = _approval_block(fields)
    if template is not None:
        template = replace(template, values={name: plain(one, document.lang) for name, one in fields.items()})
    return replace(document, blocks=blocks, template=template)


def approval_blanks(protocol: Protocol, template: Template | None) -> list[Text]:
    """What the approval block, ours or the template's, leaves to fill by hand."""
    approval = _approval(protocol)
    printed = [
        key
        for field, key in _APPROVAL_FIELDS.items()
        if approval is not None or (template is not None and field in template.fields)
    ]
    return [
        _LEFT_BLANK(what=_APPROVAL_KEYS[key], key=key) for key in printed if not (approval or {}).get(key)
    ]


def _approval(protocol: Protocol) -> dict[str, Any] | None:
    """Results of earlier versions have no such key."""
    approval: dict[str, Any] | None = protocol.survey.settings["protocol"].get("approval")
    return approval


def _day(written: str | None) -> Text:
    return _DAY(day=date.fromisoformat(written)) if written else _NO_DAY


def _fields(protocol: Protocol) -> dict[str, Content]:
    survey = protocol.survey
    given, approval = survey.settings["protocol"], _approval(protocol) or {}
    return {
        "number": protocol.number or _BLANK,
        "date": _day(given["date"]),
        "subject": protocol.subject,
        "owner": given["owner"] or _BLANK,
        "stations": Text.joined([values.station_name(row) for row in survey.stations], ", "),
        "survey": survey.settings["name"] or _BLANK,
        "approver_title": approval.get("title") or _BLANK,
        "approver_name": approval.get("name") or _BLANK,
        "approval_date": _day(approval.get("date")),
    }


def _approval_block(fields: dict[str, Content]) -> list[Block]:
    lines: list[Content] = [
        Bold(_APPROVED),
        fields["approver_title"],
        ("\n", _BLANK, " ", fields["approver_name"]),
        fields["approval_date"],
    ]
    return [Paragraph(line, "right", keep=True) for line in lines]
