"""Loads all that a planning study starts from, through one list of files."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from measure.compatibility.declarations import Declarations
from measure.compatibility.figures import Figures
from measure.compatibility.geography import Geography
from measure.compatibility.plan_limits import power_notes
from measure.compatibility.record_findings import about_records, without
from measure.compatibility.records import OtherService, Record
from measure.errors import InputError, Refusal
from measure.findings import Check, Finding, distinct
from measure.propagation.p1546.curves import Curves
from measure.readers.borders import COUNTRY_LAYERS, UNNAMED, Borders, borders_of
from measure.readers.declarations import read_declarations
from measure.readers.gis import companion_files, parse_features
from measure.readers.gis.files import MAX_GIS_BYTES
from measure.readers.headings import OwnHeadings
from measure.readers.p1546_curves import read_curves
from measure.readers.stations.assuming import assumed_values
from measure.readers.stations.listing import StationList
from measure.readers.table.numeric import MAX_FIGURES_BYTES
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.files.inputs import InputFiles
from pipelines.files.planning_figures import load_figures
from pipelines.session.folder import Session, unknown_id
from pipelines.study.roster import Roster, named, sfn_of
from pipelines.study.session_records import session_interferers, session_records
from pipelines.study.sources import Sources, as_session

_READING = Text("Reading the stations", "Чтение станций")
_READING_BORDERS = Text("Reading the borders", "Чтение границ")
_WHICH_SIGNAL = Refusal(
    Text("The session has several signals: {ids}.", "В сессии несколько сигналов: {ids}."),
    Text("Choose one with {option.signal}.", "Выберите один параметром {option.signal}."),
)
_NOT_SENT = Refusal(
    Text("No station sends signal {id}.", "Сигнал {id} не излучает ни одна станция."),
    Text("Give a station an e.r.p. for it.", "Задайте для него ЭИМ одной из станций."),
)
_NEEDS_SESSION = Refusal(
    Text("This applies only to a session.", "Этот параметр относится только к сессии."),
    Text("Give a session's folder, or leave it out.", "Укажите папку сессии или уберите параметр."),
)
_NO_CHANNEL_YET = Check(
    "warning",
    "others_without_channel",
    "",
    Text(
        "These other stations have no channel yet, and are left out: {ids}.",
        "У этих прочих станций еще нет канала, они не учтены: {ids}.",
    ),
    Text("Give each its channel, or plan them together.", "Задайте им каналы или планируйте их вместе."),
)


@dataclass(frozen=True, slots=True)
class StudyInputs:
    """Ids are distinct over `own` and `others`. Every answer shows the findings."""

    own: tuple[Record, ...]
    """What is studied."""
    others: tuple[Record, ...]
    """Every other station that has a channel. One that shares an SFN with `own` has the same SFN id."""
    geography: Geography
    curves: Curves | None
    figures: Figures
    declarations: Declarations
    session: Session | None
    signal_id: str | None
    files: InputFiles
    findings: tuple[Finding, ...]
    borders_name: str | None = None
    curves_name: str | None = None
    ground_heights_m: Mapping[str, float] = field(default_factory=dict)
    """Of `own`, by id, where they are known."""
    simulated: bool = False
    """Whether any session, list or file of borders says so."""
    every_id: frozenset[str] = frozenset()
    """Of all the records that were read, with those that were left out."""

    def only(self, records: Sequence[Record], countries: Collection[str | None] = ()) -> "StudyInputs":
        """For a study of these records alone, which names these countries: with no findings about others."""
        kept = [
            finding
            for finding in without(self.findings, self.every_id - {one.id for one in records})
            if finding.code != UNNAMED.code or f"#{finding.values['number']}" in countries
        ]
        return replace(self, own=tuple(records), others=(), findings=tuple(kept))


def _signal_id(session: Session, signal: str | None) -> str:
    if signal is None and len(session.signals) > 1:
        raise _WHICH_SIGNAL(ids=", ".join(session.signals))
    if signal is not None and signal not in session.signals:
        raise unknown_id(signal, session.signals).at(key="--signal")
    return signal or next(iter(session.signals))


def _of_session(sources: Sources, session: Session, signal_id: str, measured: bool) -> list[StationList]:
    """The signal's stations first, then the session's interferers and its other signals."""
    with sources.files_of(session) as files:
        own = session_records(session, signal_id, files, measured=measured)
        interferers = session_interferers(session, signal_id, files)
    if not own.records:
        raise _NOT_SENT(id=signal_id).at(session.source.name)
    own = replace(own, findings=(*session.findings(), *own.findings))
    return [own, interferers, *sources.signals(session, but=signal_id)]


def _with_administration(listed: StationList, assumed: Mapping[str, str]) -> StationList:
    """A session has no key for it."""
    symbol = assumed.get("administration", "")
    return replace(listed, records=tuple(replace(one, administration=symbol) for one in listed.records))


def _geography(path: Path, files: InputFiles, figures: Figures, all_land: bool) -> tuple[Geography, Borders]:
    """A country is also known by the ITU symbol that goes with its ISO code."""
    report_step(_READING_BORDERS)
    raw = files.read(path, MAX_GIS_BYTES)
    companions = {
        other.suffix.lower(): files.read(other, MAX_GIS_BYTES).data for other in companion_files(path)
    }
    borders = borders_of(parse_features(raw, companions, meant=COUNTRY_LAYERS), raw.name)
    regions = [
        replace(one, codes=(*one.codes, *filter(None, map(figures.symbol_of, one.codes))))
        for one in borders.regions
    ]
    return Geography(regions, path.name, all_land=all_land), borders


def _curves(given: str | Path | None, session: Session | None, files: InputFiles) -> Curves | None:
    if given is None and session is not None and session.settings.prediction.curves is not None:
        given = session.path(session.settings.prediction.curves)
    if given is None:
        return None
    raw = files.read(Path(given).absolute(), MAX_FIGURES_BYTES)
    return read_curves(raw.data, raw.name)


def _chosen(records: Sequence[Record], station: str | None) -> set[str]:
    try:
        return {one.id for one in (records if station is None else named(records, station))}
    except InputError as error:
        raise error.at(key="--station") from None


def _on_air(
    records: Sequence[Record], own: Sequence[Record], whole_sfn: bool
) -> tuple[list[Record], list[Finding]]:
    """A record without a channel of its own may have its SFN's."""
    own_sfns = set(map(sfn_of, own)) - {None} if whole_sfn else set()
    known = {
        one.sfn: one.emission.channel
        for one in (*own, *records)
        if not isinstance(one, OtherService) and one.sfn and one.has_channel
    }
    kept, waiting = [], []
    for one in records:
        if isinstance(one, OtherService) or one.has_channel:
            kept.append(one)
        elif one.sfn is not None and one.sfn in known:
            kept.append(replace(one, emission=one.emission.on(known[one.sfn]), has_channel=True))
        elif one.sfn in own_sfns:
            kept.append(one)
        else:
            waiting.append(one.id)
    return kept, [about_records(_NO_CHANNEL_YET, waiting)] if waiting else []


def load_inputs(
    source: str | Path | Session | None,
    *,
    stations: str | Path | Sequence[str | Path] | None = None,
    borders: str | Path | None = None,
    curves: str | Path | None = None,
    figures: str | Path | None = None,
    declarations: str | Path | None = None,
    signal: str | None = None,
    station: str | None = None,
    measured: bool = False,
    whole_sfn: bool = False,
    all_land: bool = False,
    headings: Mapping[str, str] | Sequence[str] | None = None,
    assume: Mapping[str, str] | Sequence[str] | None = None,
) -> StudyInputs:
    """Read and check every input of a study. `docs/records.md` describes the files.

    Args:
        source: What is studied: a session, a list of stations or a file of notices.
        stations: Other stations, in any of the same forms.
        borders: A GIS file of the countries.
        curves: The table of P.1546's curves. By default, the session's.
        figures: The user's own planning figures. By default, the session's.
        declarations: The table of declarations.
        signal: The session's signal, where it has several.
        station: The id or name of the one record or SFN of `source` to study. The rest are other stations.
        measured: The session's measured boundary stands for its service area.
        whole_sfn: The rest of the SFN that is studied stays among the others, even with no channel yet.
        all_land: There is no sea, and the borders only name the countries.
        headings: What each heading holds that is not recognised.
        assume: Values for what the lists leave empty. A status holds for `source` alone.
    """
    report_step(_READING)
    assumed, files = assumed_values(assume), InputFiles(Path.cwd())
    session = None if source is None else as_session(source)
    if figures is None and session is not None and session.settings.prediction.figures is not None:
        figures = session.path(session.settings.prediction.figures)
    planning_figures = load_figures(figures, files)
    own_headings = OwnHeadings.given(headings, session.headings if session else None)
    sources = Sources(files, own_headings, planning_figures.service_code)
    if session is None and (measured or signal is not None):
        raise _NEEDS_SESSION().at(key="--measured" if measured else "--signal")
    signal_id = _signal_id(session, signal) if session else None
    if session and signal_id:
        lists = _of_session(sources, session, signal_id, measured)
        lists[0] = _with_administration(lists[0], assumed)
    else:
        lists = [StationList(())] if source is None else sources.stations(source, assumed)
    for_others = {name: value for name, value in assumed.items() if name != "status"}
    for path in [stations] if isinstance(stations, str | Path) else stations or ():
        lists += sources.stations(path, for_others)
    roster = Roster()
    for listed in lists:
        roster.add(listed.records)
    chosen = _chosen(roster.records[: len(lists[0].records)], station)
    own = [one for one in roster.records if one.id in chosen]
    others, left_out = _on_air([one for one in roster.records if one.id not in chosen], own, whole_sfn)
    findings = [*(finding for listed in lists for finding in listed.findings), *roster.findings, *left_out]
    findings += power_notes([*own, *others])
    geography, declared = Geography(), Declarations()
    simulated = any(listed.simulated for listed in lists)
    if borders is not None:
        geography, drawn = _geography(Path(borders).absolute(), files, planning_figures, all_land)
        findings, simulated = [*findings, *drawn.findings], simulated or drawn.simulated
    if declarations is not None:
        raw = files.read(Path(declarations).absolute())
        read = read_declarations(raw, own_headings, lambda written: named(roster.records, written)[0])
        declared, findings = read.declarations, [*findings, *read.findings]
    tables = _curves(curves, session, files)
    return StudyInputs(
        tuple(own),
        tuple(others),
        geography,
        tables,
        planning_figures,
        declared,
        session,
        signal_id,
        files,
        tuple(distinct(findings)),
        geography.file,
        None if tables is None else Path(tables.file or "").name,
        lists[0].ground_heights_m,
        simulated,
        frozenset(one.id for one in roster.records),
    )
