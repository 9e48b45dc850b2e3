"""What changed from A to B, and the words for it."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

import pandas as pd

from measure.findings import Finding
from measure.readers.settlements.fields import UNIT_NAMES
from measure.shapes import Shape
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, finding_lines, written_lines
from pipelines.answers.json import findings_json, rows_json
from pipelines.answers.wording import NOTHING, figure, printed_difference, span
from pipelines.evidence.land import Land, Service
from pipelines.jobs.compare import words
from pipelines.jobs.compare.levels import SECTOR_DEG, LevelChange, level_table
from pipelines.jobs.compare.trend import FIGURES, trend_table

LISTED_STEP_DEG, _SHOWN_DB = 30, 0.05
_DAY = Text("{day}", "{day}")
_YES, _NO, _UNKNOWN = Text("yes", "да"), Text("no", "нет"), Text("unknown", "неизвестно")


@dataclass(frozen=True, slots=True)
class Comparison:
    """From A to B.

    `azimuths` has ΔR = R_A − R_B for each station and degree. `changes` has the `area` in km² and the
    `people`: `a`, `b`, `gained`, `lost` and `net`. `settlements` are those whose covered share changed.
    `significant` is whether a change's interval excludes 0, and null where nothing bounds it.

    `level_change` is the change in dB at the places that both surveys measured. `levels` has the same for
    each signal, station and sector. With three or more surveys, `trend` has a row for each.
    """

    names: tuple[Text, Text]
    azimuths: pd.DataFrame
    changes: pd.DataFrame
    settlements: pd.DataFrame
    findings: list[Finding]
    pairs: list[tuple[Service, Service]] = field(repr=False)
    land: Land = field(repr=False)
    files: list[Path] = field(default_factory=list)
    notices: list[Text] = field(default_factory=list)
    level_change: LevelChange = field(default_factory=LevelChange)
    levels: pd.DataFrame = field(default_factory=lambda: level_table([]))
    trend: pd.DataFrame = field(default_factory=lambda: trend_table([]))
    unlike: list[Shape] = field(default_factory=list, repr=False)
    """For each of `pairs`, the land on which the two surveys' evidence differs in kind."""

    @property
    def basis(self) -> str:
        """`method` or `map`: what the areas and the people are counted by."""
        return self.pairs[0][1].basis

    @property
    def sides(self) -> Text:
        """What A and B are."""
        return words.SIDES(a=self.names[0], b=self.names[1])

    def lines(self) -> Iterator[Line]:
        """For each signal: ΔR every 30°, the area and people gained and lost, and how the boundary moved."""
        yield self.sides
        for service, _ in self.pairs:
            yield words.SIGNAL_HEADING(signal=service.signal) if len(self.pairs) > 1 else ""
            yield Grid(words.RADIUS_HEADINGS, self.radius_cells(service.signal, LISTED_STEP_DEG))
            yield ""
            yield Grid(words.CHANGE_HEADINGS, self.change_cells(service.signal))
            yield ""
            yield from self.sentences(service.signal)
            if cells := self.level_cells(service.signal):
                yield from ("", Grid(words.LEVEL_HEADINGS, cells), "")
            yield from self.level_sentences(service.signal)
        if len(self.trend):
            yield from ("", words.TREND, Grid(*self.trend_cells()))

    def remarks(self) -> list[Text]:
        """The findings, and the files written."""
        return [*finding_lines(self.findings), *written_lines(self.files, self.notices)]

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The answer as plain values."""
        return {
            "a": self.names[0][lang],
            "b": self.names[1][lang],
            "basis": self.basis,
            **{key: rows_json(getattr(self, key)) for key in ("changes", "azimuths", "settlements")},
            "level_change": asdict(self.level_change),
            "levels": rows_json(self.levels),
            "trend": rows_json(self.trend),
            "simulated": any(finding.code == "simulated" for finding in self.findings),
            "findings": findings_json(self.findings, lang),
            "files": [str(path) for path in self.files],
        }

    def change_cells(self, signal: str | None) -> list[list[Text]]:
        """One signal's changes under `CHANGE_HEADINGS`."""
        cells = []
        rows = self.changes[self.changes["signal"] == signal].to_dict("records")
        found = {(row["quantity"], row["measure"]): row["value"] for row in rows}
        for row in rows:
            is_area, signed = row["quantity"] == "area", row["measure"] == "net"
            if signed:
                after, before = (found[row["quantity"], side] for side in "ba")
                row["value"] = printed_difference(after, before, int(is_area))
            name = words.MEASURES[row["measure"]](
                what=words.AREA if is_area else UNIT_NAMES[self.land.options.unit]
            )
            interval = span(row["low"], row["high"], int(is_area), signed=signed)
            verdict = NOTHING if row["measure"] in ("a", "b") else significance(row["significant"])
            cells.append([name, figure(row["value"], int(is_area), signed=signed), interval, verdict])
        return cells

    def radius_cells(self, signal: str | None, step_deg: int) -> list[list[Text]]:
        """One signal's ΔR under `RADIUS_HEADINGS`, every so many degrees."""
        table = self.azimuths[
            (self.azimuths["signal"] == signal) & (self.azimuths["azimuth_deg"] % step_deg == 0)
        ]
        return [
            [
                Text.joined([row["station"]]),
                figure(row["azimuth_deg"]),
                figure(row["r_a_km"], 1),
                figure(row["r_b_km"], 1),
                figure(_delta_r_km(row), 1, signed=True),
                span(row["delta_r_low_km"], row["delta_r_high_km"], signed=True),
                significance(row["significant"]),
            ]
            for row in table.to_dict("records")
        ]

    def sentences(self, signal: str | None) -> list[Text]:
        """For each station, over how much of the circle the boundary surely moved."""
        sentences = []
        for station, rows in self.azimuths[self.azimuths["signal"] == signal].groupby("station", sort=False):
            grew, shrank = int((rows["delta_r_high_km"] < 0).sum()), int((rows["delta_r_low_km"] > 0).sum())
            unknown = int(rows["significant"].isna().sum())
            within = len(rows) - grew - shrank - unknown
            parts = [
                words.GREW(degrees=grew) if grew else words.NO_GROWTH,
                words.SHRANK(degrees=shrank) if shrank else words.NO_SHRINKING,
                *([words.WITHIN_UNCERTAINTY(degrees=within)] if within else []),
                *([words.NOT_KNOWN(degrees=unknown)] if unknown else []),
            ]
            sentences.append(words.SENTENCE(station=station, parts=Text.joined(parts, "; ")))
        return sentences

    def level_cells(self, signal: str | None) -> list[list[Text]]:
        """One signal's stations and sectors under `LEVEL_HEADINGS`; none if no place is shared."""
        table = self.levels[(self.levels["signal"] == signal) & self.levels["station"].notna()]
        return [
            [
                Text.joined([row["station"]]),
                _sector(row["sector_deg"]),
                figure(row["places"]),
                figure(row["zones"]),
                _level(row),
                span(row["low_db"], row["high_db"], signed=True),
                significance(row["significant"]),
            ]
            for row in (table.to_dict("records") if table["places"].any() else [])
        ]

    def level_sentences(self, signal: str | None) -> Iterator[Text]:
        """One signal's change of level, and what its interval is made of."""
        whole = self.levels[(self.levels["signal"] == signal) & self.levels["station"].isna()]
        for row in rows_json(whole):
            if not row["places"]:
                yield words.NO_COMMON_PLACES
                continue
            interval = span(row["low_db"], row["high_db"], signed=True)
            verdict = significance(row["significant"])
            yield words.LEVEL_SENTENCE(change=_level(row), interval=interval, verdict=verdict, **row)
            if row["lost"] or row["appeared"] or row["silent"]:
                yield words.LEVEL_BOUNDS(**row)
            if row["scatter_db"] is not None:
                yield (words.LEVEL_ERRORS if row["calibration_db"] else words.LEVEL_SCATTER)(**row)
                if row["significant"] is False and abs(row["db"]) > max(row["scatter_db"], _SHOWN_DB):
                    yield words.MAY_BE_CALIBRATION

    def trend_cells(self) -> tuple[list[Text], list[list[Text]]]:
        """The trend's headings and rows, with the quantities that are known."""
        shown = [name for name, columns in FIGURES.items() if self.trend[columns[0]].notna().any()]
        unit, several = UNIT_NAMES[self.land.options.unit], self.trend["signal"].nunique() > 1
        cells = []
        for row in self.trend.to_dict("records"):
            name = Text.joined([row["survey"], *([words.OF_SIGNAL(signal=row["signal"])] if several else [])])
            day = NOTHING if pd.isna(row["date"]) else _DAY(day=date.fromisoformat(row["date"]))
            figures = [_with_interval(row, one) for one in shown]
            cells.append([words.PROVISIONAL(name=name) if row["provisional"] else name, day, *figures])
        return [*words.TREND_HEADINGS, *(words.TREND_FIGURES[one](unit=unit) for one in shown)], cells


def _with_interval(row: Any, quantity: str) -> Text:
    value, low, high = (row[key] for key in FIGURES[quantity])
    decimals, signed = int(quantity != "people"), quantity == "level"
    shown, interval = figure(value, decimals, signed=signed), span(low, high, decimals, signed=signed)
    return (
        shown if interval is NOTHING or low == high else words.WITH_INTERVAL(value=shown, interval=interval)
    )


def _delta_r_km(row: Mapping[Any, Any]) -> float | None:
    """As the difference of the two radii that are printed beside it."""
    return None if pd.isna(row["delta_r_km"]) else printed_difference(row["r_a_km"], row["r_b_km"])


def _sector(middle_deg: Any) -> Text:
    if pd.isna(middle_deg):
        return words.ALL_SECTORS
    return span((middle_deg - SECTOR_DEG / 2) % 360, middle_deg + SECTOR_DEG / 2)


def _level(row: Any) -> Text:
    sign = {"upper": "≤ ", "lower": "≥ "}.get(row["bound"], "")
    return Text.joined([sign, figure(row["db"], 1, signed=True)], "")


def significance(significant: Any) -> Text:
    """Yes, no or unknown."""
    return _UNKNOWN if pd.isna(significant) else _YES if significant else _NO
