"""The annexes that `[protocol]` chooses."""

from collections.abc import Sequence
from dataclasses import replace
from typing import get_args

from pipelines.reports.protocol.annexes import Annex
from pipelines.reports.protocol.forms import Protocol
from pipelines.session.settings.protocol_settings import AnnexName

_OPTIONAL = frozenset(get_args(AnnexName)) - {"findings"}
"""The findings qualify the result, so no choice leaves them out."""


def chosen_annexes(protocol: Protocol, listed: Sequence[Annex]) -> list[Annex]:
    """An annex is chosen by the English name of its sheet. The first never shares the signatures' page."""
    chosen = protocol.survey.settings["protocol"].get("annexes")
    left_out = frozenset() if chosen is None else _OPTIONAL.difference(chosen)
    first, *rest = (annex for annex in listed if annex.sheet.en.lower() not in left_out)
    return [replace(first, follows=False), *rest]
