"""Sessions with their stored results, and the choice of signals among them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from itertools import combinations, product
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd
import pyarrow as pa

from measure.findings import Finding, Where
from measure.geodesy import apart_m
from measure.grouping import grouped
from measure.printable import legible_name
from measure.systems.modes import WITH_QUALITY_TEST
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.evidence import words
from pipelines.session.folder import Session, open_session, unknown_id
from pipelines.stages.outcome import Tables
from pipelines.store.results import Results, open_results, to_frame

Paths: TypeAlias = str | Path | Sequence[str | Path]
SAME_SITE_KM = 0.5


@dataclass(frozen=True, eq=False)
class Survey:
    """One session and one set of its results, judged by `session`."""

    session: Session
    results: Results
    stale: Text | None
    """The warning, where inputs have changed since the results were stored."""
    written: Session | None = None
    """The session as its files have it, where the results still follow from those."""
    _read: dict[str, pa.Table] = field(default_factory=dict, init=False, repr=False)
    _frames: dict[str, pd.DataFrame] = field(default_factory=dict, init=False, repr=False)

    def judged_by(self, session: Session) -> "Survey":
        """The same survey at another threshold or other limits, if it can be worked out again."""
        return self if self.written is None else replace(self, session=session)

    @cached_property
    def reworked(self) -> Tables | None:
        """Tables worked out afresh, where the stored ones rest on other rules. Nothing is stored."""
        if self.written is None or (
            self.results.is_of_this_version and _rules(self.session) == _rules(self.written)
        ):
            return None
        # Most surveys are judged as they are stored, and need not wait for the stages to load.
        from pipelines.stages.run import compute

        return compute(self.session)

    @cached_property
    def own_findings(self) -> list[Finding]:
        """Those of `process`, by the rules that it is judged by."""
        return self.results.findings() if self.reworked is None else self.reworked.findings

    @property
    def errors(self) -> int:
        """How many of its findings are errors."""
        return sum(finding.severity == "error" for finding in self.own_findings)

    @property
    def label(self) -> str:
        """The session folder's name."""
        return legible_name(self.session.folder.resolve().name)

    @property
    def simulated(self) -> bool:
        """Whether the session, or any measurement in it, says so."""
        return self.session.settings.simulated or self.results.simulated

    @property
    def days(self) -> tuple[date, date] | None:
        """The first and last day of measurement."""
        return self.results.survey_days

    @property
    def frequencies_mhz(self) -> dict[str, float]:
        """Of each signal in the results, by id."""
        stations = self.results["stations"]
        return dict(zip(stations["signal"], stations["frequency_mhz"], strict=True))

    def table(self, name: str, signal: str) -> pd.DataFrame:
        """One signal's rows of a table."""
        if name not in self._frames:
            self._frames[name] = to_frame(self._arrow(name))
        frame = self._frames[name]
        return frame[frame["signal"] == signal]

    def rows(self, name: str, signal: str) -> list[dict[str, Any]]:
        """The same as plain values, with None for null."""
        return [row for row in self._arrow(name).to_pylist() if row["signal"] == signal]

    def _arrow(self, name: str) -> pa.Table:
        if self.reworked is not None:
            return self.reworked.arrow[name]
        if name not in self._read:
            self._read[name] = self.results.with_all_columns(name)
        return self._read[name]

    def findings(self) -> list[Finding]:
        """What a reader of any figure from this survey has to know."""
        where = Where(file=self.label)
        findings = [words.STALE(where, warning=self.stale)] if self.stale else []
        if self.simulated:
            findings.append(words.SIMULATED(where))
        if self.reworked is not None and not self.results.is_of_this_version:
            findings.append(words.EARLIER_VERSION(where, version=self.results.manifest["product_version"]))
        if self.errors:
            findings.append(words.HAS_ERRORS(where, count=self.errors))
        return findings


def as_paths(given: Paths | None) -> list[Path]:
    """One path or several, as a list."""
    return [Path(given)] if isinstance(given, str | Path) else [Path(path) for path in given or ()]


def open_survey(session: str | Path, results: str | Path | None = None) -> Survey:
    """A session, given by its folder or by its `results` folder."""
    opened = None if results is None and _is_results(Path(session)) else open_session(session)
    stored = open_results(session, results)
    written, stale = opened or open_session(stored.session_folder), stored.staleness()
    survey = Survey(written, stored, stale, None if stale else written)
    if all(signal.system in WITH_QUALITY_TEST for signal in written.signals.values()):
        return survey
    return survey.judged_by(replace(written, quality="tested_if_possible"))


def _rules(session: Session) -> object:
    """All that a licence can change in how a survey is judged."""
    thresholds = [(plan.e_med_dbuv_m, plan.location_percent, plan.cn) for plan in session.plannings.values()]
    return thresholds, session.profile.model_dump(exclude={"name"}), session.quality


def _is_results(path: Path) -> bool:
    return (path / "manifest.json").is_file() and not (path / "session.toml").exists()


def open_surveys(sessions: Paths, results: Paths | None = None) -> list[Survey]:
    """Each session once, in the order given. `results` names a folder for each, or none."""
    folders, stores = as_paths(sessions), as_paths(results)
    if not folders:
        raise words.NO_SESSION()
    if stores and len(stores) != len(folders):
        raise words.RESULTS_COUNT(sessions=len(folders), results=len(stores)).at(key="--results")
    surveys = []
    for index, folder in enumerate(folders):
        report_step(words.OPENING, index, len(folders))
        surveys.append(open_survey(folder, stores[index] if stores else None))
    return list({survey.results.folder.resolve(): survey for survey in surveys}.values())


def signal_groups(
    surveys: Sequence[Survey], signal: str | None = None, frequencies_mhz: Sequence[float] = ()
) -> dict[str, list[tuple[Survey, str]]]:
    """The signals that make up one network, by the id that they go under.

    `signal`, or else `frequencies_mhz`, narrows the choice in a session that has several. Sessions left with
    one signal each are one network, whatever their channels, unless a site is in two of them on different
    channels. Otherwise signals go together by id.
    """
    known = list(dict.fromkeys(name for survey in surveys for name in survey.frequencies_mhz))
    if signal is not None and signal not in known:
        raise unknown_id(signal, known).at(key="signal")
    chosen = [(survey, _chosen(survey, signal, frequencies_mhz)) for survey in surveys]
    if all(len(names) == 1 for _, names in chosen):
        members = [(survey, names[0]) for survey, names in chosen]
        return _multiplexes(members) or {signal or members[0][1]: members}
    groups: dict[str, list[tuple[Survey, str]]] = {}
    for survey, names in sorted(chosen, key=lambda pair: len(pair[1]) == 1):
        for name in names:
            group = name if len(survey.frequencies_mhz) > 1 else _group_of(survey, name, groups)
            groups.setdefault(group, []).append((survey, name))
    return {name: sorted(group, key=lambda pair: surveys.index(pair[0])) for name, group in groups.items()}


def _multiplexes(members: list[tuple[Survey, str]]) -> dict[str, list[tuple[Survey, str]]]:
    """Where one site was surveyed on two frequencies, the networks: by id, else by frequency."""

    def frequency(member: tuple[Survey, str]) -> str:
        return f"{member[0].frequencies_mhz[member[1]]:g}"

    def is_mixed(group: list[tuple[Survey, str]]) -> bool:
        pairs = combinations(group, 2)
        return any(
            frequency(one) != frequency(other) and _shared_sites(one[0], other[0]) for one, other in pairs
        )

    if not is_mixed(members):
        return {}
    by_id = grouped(members, lambda member: member[1])
    if not any(map(is_mixed, by_id.values())):
        return by_id
    by_frequency = grouped(members, frequency)
    # In a network of several frequencies, nothing says which channels carry one multiplex.
    for (survey, _), group in product(members, by_frequency.values()):
        if sum(_shared_sites(survey, other) for other, _ in group) < len(survey.session.stations):
            raise words.WHICH_MULTIPLEX().at(survey.session.folder)
    return by_frequency


def _shared_sites(survey: Survey, other: Survey) -> int:
    return sum(
        any(
            apart_m(one.lat, one.lon, twin.lat, twin.lon) <= 1e3 * SAME_SITE_KM
            for twin in other.session.stations.values()
        )
        for one in survey.session.stations.values()
    )


def same_frequency(first_mhz: float, second_mhz: float) -> bool:
    """Whether two centre frequencies are one, to the kilohertz."""
    return abs(first_mhz - second_mhz) < 0.001


def _chosen(survey: Survey, signal: str | None, wanted_mhz: Sequence[float]) -> list[str]:
    held = survey.frequencies_mhz
    if signal is not None and len(held) > 1:
        if signal not in held:
            raise unknown_id(signal, held).at(survey.session.folder, key="signal")
        return [signal]
    matching = [name for name in held if any(same_frequency(held[name], mhz) for mhz in wanted_mhz)]
    return matching or list(held)


def _group_of(survey: Survey, name: str, groups: dict[str, list[tuple[Survey, str]]]) -> str:
    """Where a session's only signal belongs: with the one group on its frequency, else by a chosen id."""
    frequency_mhz = survey.frequencies_mhz[name]
    matching = [
        group
        for group, members in groups.items()
        if any(same_frequency(other.frequencies_mhz[signal], frequency_mhz) for other, signal in members)
    ]
    if len(matching) == 1:
        return matching[0]
    if name in groups and survey.session.settings.signal is None:
        return name
    raise words.WHICH_SIGNAL(signals=", ".join(groups)).at(survey.session.folder)
