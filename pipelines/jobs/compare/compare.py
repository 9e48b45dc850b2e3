"""Compares two surveys, or a survey's calculated coverage with its corrected one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from measure.findings import Finding, distinct
from measure.readers.settlements.columns import UNIT_NAMES, Unit
from measure.territory.counting import Tally
from measure.territory.coverage import Coverage
from measure.territory.shapes import intersection, land_km2
from measure.text import Lang, Text
from pipelines.answers.parameters import check_choice, needed
from pipelines.answers.progress import report_step
from pipelines.evidence.documents.output import FORMATS, Output
from pipelines.evidence.land import CountInputs, Land, Service, raster_people, read_land, surveyed_service
from pipelines.evidence.network import read_network
from pipelines.evidence.survey import Paths, Survey, open_surveys, signal_groups
from pipelines.evidence.words import EMPTY_CELLS
from pipelines.files.outputs import safe_name
from pipelines.jobs.compare import radii, words
from pipelines.jobs.compare.result import Comparison

_CHANGES = ["signal", "quantity", "measure", "value", "low", "high", "significant"]
_SETTLEMENTS = ["signal", "name", "region", "count", "share_a", "share_b", "change", "significant"]
# A millionth of a km², or of a person, is the rounding of two shapes that share an edge.
_NOTHING = 1e-6


def compare(
    a: str | Path,
    b: str | Path | None = None,
    *,
    settlements: str | Path | None = None,
    census: str | Path | None = None,
    raster: str | Path | None = None,
    territory: str | Path | None = None,
    unit: Unit = "inhabitants",
    column: str | None = None,
    raster_per_km2: bool = False,
    nodata_is_zero: bool = False,
    same_calibration: bool = False,
    results: Paths | None = None,
    signal: str | None = None,
    out: str | Path | None = None,
    lang: Lang | Sequence[Lang] = "en",
    formats: Sequence[str] = FORMATS,
) -> Comparison:
    """What changed from survey `a` to survey `b`; with only `a`, from calculated to measured.

    Args:
        a: The earlier session.
        b: The later one. With none, `a`'s calculated coverage is set against its measured one.
        settlements: A file of polygons or points, or a table, with names and numbers of people.
        census: A table of numbers, matched to `settlements` by name.
        raster: A GeoTIFF of the people in each cell. It needs `territory`.
        territory: A file of polygons: the land to count in.
        unit: What is counted: `inhabitants`, `households` or `houses`.
        column: The heading of the numbers, if it is not a usual one.
        raster_per_km2: The raster holds people per km², not per cell.
        nodata_is_zero: The raster's NoData means that nobody lives there.
        same_calibration: One unchanged chain measured both surveys, so its error cancels.
        results: A results folder for each session, where they are not in `SESSION/results`.
        signal: One signal's id, where a session has several. By default, each.
        out: The documents' folder. By default, the first session's `report`.
        lang: The documents' language, `en` or `ru`, or a list of both.
        formats: Some of `docx`, `pdf`, `html` and `xlsx`. With none, nothing is written.
    """
    output = Output.checked(out, lang, formats)
    check_choice("unit", unit, UNIT_NAMES)
    if (census and not settlements) or (raster and not territory):
        raise needed("settlements" if census and not settlements else "territory")
    surveys = open_surveys([a] if b is None else [a, b], results)
    if same_calibration and len(surveys) == 1:
        raise words.ONE_SURVEY().at(key="--same-calibration")
    options = CountInputs(
        settlements=settlements,
        census=census,
        raster=raster,
        territory=territory,
        unit=unit,
        column=column,
        raster_per_km2=raster_per_km2,
        nodata_is_zero=nodata_is_zero,
    )
    answer = _compared(surveys, options, signal, 0.0 if same_calibration else None)
    if not output.formats:
        return answer
    # The renderers are loaded only where a document is asked for.
    from pipelines.jobs.compare.report import comparison_document

    stem = "comparison_" + (safe_name(surveys[1].label) if len(surveys) > 1 else "calculated")
    files, notices = output.write(surveys, stem, lambda one: comparison_document(answer, surveys, one))
    return replace(answer, files=files, notices=notices)


def _names(surveys: list[Survey]) -> tuple[Text, Text]:
    first, last = surveys[0], surveys[-1]
    if first is last:
        return words.CALCULATED(name=first.label), words.CORRECTED(name=first.label)
    alike = first.label == last.label
    a, b = (str(one.results.folder) if alike else one.label for one in (first, last))
    return words.CORRECTED(name=a), words.CORRECTED(name=b)


def _compared(
    surveys: list[Survey], options: CountInputs, signal: str | None, calibration_db: float | None
) -> Comparison:
    alone, pairs, azimuths = len(surveys) == 1, list[tuple[Service, Service]](), []
    findings: list[Finding] = [] if calibration_db is None else [words.SAME_CALIBRATION()]
    if not alone and surveys[0].session.folder.resolve() == surveys[1].session.folder.resolve():
        # The earlier run of a session is bound to be older than its files, and stands as it was stored.
        findings += surveys[0].findings()
        surveys = [replace(surveys[0], stale=None), surveys[1]]
    groups = signal_groups(surveys, signal)
    for done, (name, members) in enumerate(groups.items()):
        report_step(words.COMPARING, done, len(groups))
        if len(members) < len(surveys):
            findings.append(words.LONE_SIGNAL(signal=name))
            continue
        first, second = read_network(members[:1]), read_network(members[-1:])
        a, b = surveyed_service(name, first, alone), surveyed_service(name, second, False)
        if calibration_db is not None:
            a = replace(a, coverage=first.calibrated(calibration_db))
            b = replace(b, coverage=second.calibrated(calibration_db))
        pairs.append((a, b))
        findings += a.findings + b.findings
        for site, other in radii.paired(first, second, findings):
            sides = radii.radii_km(site, alone, calibration_db), radii.radii_km(other, False, calibration_db)
            azimuths.append(radii.changes(*sides).assign(signal=name, station=site.station.id))
    if not pairs:
        raise words.NOTHING_SHARED()
    report_step(words.COUNTING_CHANGES)
    land = read_land(options, [service for pair in reversed(pairs) for service in reversed(pair)])
    findings += land.findings
    changes = pd.DataFrame(
        [row for pair in pairs for row in _changes(*pair, land, findings)], columns=_CHANGES
    )
    return Comparison(
        _names(surveys),
        pd.concat(azimuths or [pd.DataFrame()], ignore_index=True).reindex(columns=radii.COLUMNS),
        changes.astype({"significant": "boolean"}),
        pd.concat([_settlements(*pair, land) for pair in pairs], ignore_index=True),
        distinct(findings),
        pairs,
        land,
    )


def is_bounded(service: Service) -> bool:
    """Whether measurement limits every station's coverage on both sides."""
    sites = service.network.sites if service.network and service.measured else []
    return all(np.isfinite(radii.radii_km(site, False, None)).all() for site in sites)


def _changes(a: Service, b: Service, land: Land, findings: list[Finding]) -> Iterator[list[Any]]:
    def area(coverage: Coverage) -> Tally:
        shapes = (coverage.best, coverage.certain, coverage.possible)
        best, low, high = (
            land_km2(one if land.outline is None else intersection(one, land.outline)) for one in shapes
        )
        return Tally(0.0, best, min(low, best), max(high, best))

    counters: dict[str, Callable[[Coverage], Tally]] = {"area": area}
    if land.options.raster and land.outline is not None:
        counters["people"] = raster_people(land.options.raster, land.outline, land.options).tally
    elif land.settlements:
        counters["people"] = land.settlements.people.tally
    bounded = {"a": is_bounded(a), "b": is_bounded(b)}
    for quantity, count in counters.items():
        first, second = count(a.coverage), count(b.coverage)
        if land.options.raster and first.unknown_shares:
            findings.append(EMPTY_CELLS().at(file=Path(land.options.raster).name))
        gained, lost = count(b.coverage.without(a.coverage)), count(a.coverage.without(b.coverage))
        net = Tally(0.0, second.covered - first.covered, second.low - first.high, second.high - first.low)
        for measure, tally in (("a", first), ("b", second), ("gained", gained), ("lost", lost), ("net", net)):
            # A missing number may be any number, and an open boundary may lie anywhere.
            sure = bounded.get(measure, all(bounded.values())) and not first.unknown_shares
            beyond = tally.low > _NOTHING or tally.high < -_NOTHING
            if measure == "net" and first.unknown_shares:
                yield [a.signal, quantity, measure, tally.covered, None, None, None]
                continue
            low, high = tally.low if sure or measure != "net" else None, tally.high if sure else None
            verdict = None if measure in bounded or not (beyond or sure) else beyond
            yield [a.signal, quantity, measure, tally.covered, low, high, verdict]


def _settlements(a: Service, b: Service, land: Land) -> pd.DataFrame:
    if land.settlements is None:
        return pd.DataFrame(columns=_SETTLEMENTS)
    first, second = (land.settlements.people.counted(one.coverage) for one in (a, b))
    beyond = (second["share_low"] > first["share_high"]) | (second["share_high"] < first["share_low"])
    table = first.assign(
        signal=a.signal,
        share_a=first["share"],
        share_b=second["share"],
        change=first["count"] * (second["share"] - first["share"]),
        significant=beyond.astype("boolean").mask(~beyond & (not (is_bounded(a) and is_bounded(b)))),
    )
    table = table[(table["share_b"] - table["share_a"]).abs() > _NOTHING]
    return table.sort_values("change", key=abs, ascending=False, na_position="first")[_SETTLEMENTS]
