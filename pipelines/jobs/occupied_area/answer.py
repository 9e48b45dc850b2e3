"""An occupied area, with each figure that led to it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from measure.errors import InputError
from measure.findings import Finding
from measure.territory.occupied.tables import RadiusTable
from measure.text import Lang, Text, clause_text
from pipelines.answers.answer import Grid, Line, finding_line
from pipelines.answers.json import findings_json
from pipelines.answers.parameters import check_range
from pipelines.answers.wording import figure
from pipelines.jobs.occupied_area import words


@dataclass(frozen=True, slots=True)
class OccupiedArea:
    """The territory that one transmitter or link occupies."""

    service: str
    clause: str
    """Of Pavliouk's paper."""
    area_km2: float
    terms: dict[str, float]
    """The figures that led to it, by the keys of `TERM_NAMES`."""
    parts_km2: tuple[tuple[Text, float], ...] = ()
    """How it divides among hops, land and sea, or fee categories."""
    findings: tuple[Finding, ...] = ()

    def lines(self) -> Iterator[Line]:
        """The terms and the parts, and then the area."""
        terms = [(words.TERM_NAMES[key], figure(value, 2, trim=True)) for key, value in self.terms.items()]
        parts = [(words.PART_KM2(name=name), figure(area_km2, 2)) for name, area_km2 in self.parts_km2]
        yield Grid(words.TERM_HEADINGS, terms + parts)
        yield ""
        yield words.AREA_SENTENCE(area=figure(self.area_km2, 2), clause=clause_text(self.clause))

    def remarks(self) -> list[Text]:
        """The findings."""
        return [finding_line(finding) for finding in self.findings]

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The answer as plain values."""
        return {
            "service": self.service,
            "clause": self.clause,
            "area_km2": self.area_km2,
            **self.terms,
            "parts": [{"name": name[lang], "area_km2": area_km2} for name, area_km2 in self.parts_km2],
            "findings": findings_json(self.findings, lang),
        }


def check_table(table: RadiusTable, power: float, unit: Text, height_m: float) -> None:
    """Refuse a power or a height that a table does not reach."""
    if not table.holds(power, height_m).all():
        (least, most), (lowest, highest) = table.powers[[0, -1]], table.heights_m[[0, -1]]
        limits = {"least": least, "most": most, "lowest": lowest, "highest": highest}
        cause = words.BEYOND_TABLE(number=table.number, unit=unit, power=power, height=height_m, **limits)
        raise InputError(cause, words.NOT_EXTRAPOLATED())


def dbw(watts: float) -> float:
    """A power in dB over 1 W."""
    return 10 * math.log10(watts)


def sector_term(beamwidth_deg: float | None) -> dict[str, float]:
    """The service sector of a directional antenna: twice its beamwidth (§6)."""
    check_range(0.01, 360, beamwidth_deg=beamwidth_deg)
    return {} if beamwidth_deg is None else {"sector_deg": min(2 * beamwidth_deg, 360.0)}
