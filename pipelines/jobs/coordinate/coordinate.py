"""The job `coordinate`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from measure.arrays import BoolArray
from measure.compatibility import coordination_words
from measure.compatibility.basis import Basis
from measure.compatibility.coordination import Reach, reach, refuse_unknown
from measure.compatibility.homes import home_country
from measure.compatibility.origins import Origin, Used
from measure.compatibility.propagation import FARTHEST_KM, RECEIVER_M
from measure.compatibility.records import OtherService, Source, members_of
from measure.compatibility.trigger_contour import Cover, sectors
from measure.compatibility.triggers import BROADCASTING, Trigger, TriggerSet
from measure.findings import Finding
from measure.text import Lang
from pipelines.answers.parameters import check_choice, check_range, needed
from pipelines.answers.progress import report_step
from pipelines.files.outputs import safe_name
from pipelines.jobs.coordinate import words
from pipelines.jobs.coordinate.choice import broadcasting, chosen, on_channel
from pipelines.jobs.coordinate.document import coordination_document
from pipelines.jobs.coordinate.layers import coordination_layers
from pipelines.jobs.coordinate.result import Coordination
from pipelines.study.inputs import load_inputs
from pipelines.study.output import FORMATS, StudyOutput
from pipelines.study.study import NotChecked, study_basis, study_of

FOLDER = "coordinate"


def coordinate(
    session: str | Path,
    borders: str | Path | None = None,
    *,
    curves: str | Path | None = None,
    station: str | None = None,
    signal: str | None = None,
    channel: str | int | None = None,
    home: str | None = None,
    triggers: TriggerSet = "ge06",
    trigger_dbuv_m: float | None = None,
    figures: str | Path | None = None,
    all_land: bool = False,
    report_weight: bool = False,
    headings: Mapping[str, str] | Sequence[str] | None = None,
    assume: Mapping[str, str] | Sequence[str] | None = None,
    out: str | Path | None = None,
    lang: Lang | Sequence[Lang] = "en",
    formats: Sequence[str] = FORMATS,
) -> Coordination:
    """The countries with which a station, an SFN or an allotment must be coordinated.

    Args:
        session: A session's folder, a list of stations or a notice file.
        borders: The countries' outlines, each with its `name`. It is needed.
        curves: The table of P.1546's curves. It is needed where sea may matter.
        station: The id or name of the record or SFN to study, where there are several.
        signal: The signal's id, where the session has several.
        channel: A channel to study in place of the record's own.
        home: The home country, as the borders name it. Default: the record's administration, else the
            country that holds the site.
        triggers: `ge06`, or `rrc04` for the report's triggers, which protect analogue television.
        trigger_dbuv_m: A trigger of your own for broadcasting.
        figures: Your own planning figures: a table, or a folder of them.
        all_land: Take every path as land; the borders then only name the countries.
        report_weight: Weigh land and sea as RRC-04 does, not as P.1546-6.
        headings: The name of each heading of the list that is not recognised.
        assume: Values for what the list leaves empty, such as `{"rpc": "2"}`.
        out: The folder to write. Default: `coordinate`, in the session or beside the list.
        lang: The language of the map and the document, or several.
        formats: Of `docx`, `pdf`, `html` and `xlsx`. With none, no file is written.
    """
    if borders is None:
        raise needed("borders")
    check_choice("triggers", triggers, ("ge06", "rrc04"))
    check_range(-50, 120, trigger_dbuv_m=trigger_dbuv_m)
    inputs = load_inputs(
        session, borders=borders, curves=curves, figures=figures, signal=signal, station=station,
        all_land=all_land, headings=headings, assume=assume,
    )  # fmt: skip
    output = StudyOutput.checked(inputs, session, FOLDER, out, lang, formats)
    basis, geography = study_basis(inputs, report_weight=report_weight), inputs.geography
    if not geography.countries:
        raise words.NO_COUNTRIES().at(borders)
    source, findings = chosen(inputs, "station")
    if channel is not None or not isinstance(source, OtherService):
        source = on_channel(broadcasting(source), channel)
    trigger = _trigger(basis, source, triggers, trigger_dbuv_m)
    others = () if isinstance(source, OtherService) else basis.figures.service_triggers(source.emission)
    own, doubts = home_country(basis, source, home)

    report_step(words.SEARCHING, 0, 1 + len(others))
    main = reach(basis, source, trigger, own, patterns=True)
    if main.contour is None:
        refuse_unknown(basis, source, trigger)
    cover = main.contour.cover(geography)
    services: list[tuple[Reach, Cover | None]] = []
    findings += [*doubts, *_gaps(main, cover)]
    for done, other in enumerate(others, 1):
        report_step(words.SEARCHING, done, 1 + len(others))
        found = reach(basis, source, other, own, patterns=False)
        services.append((found, found.contour.cover(geography) if found.contour else None))
    if not others:
        frequency_mhz = (source if isinstance(source, OtherService) else source.emission).frequency_mhz
        findings.append(coordination_words.NO_SERVICE_TRIGGERS(frequency_mhz=frequency_mhz))
    unknown = [
        NotChecked(found.trigger.protects, source.id, words.SERVICE_NEEDS_CURVES)
        for found, _ in services
        if found.contour is None
    ]
    reaches, home = [main, *(found for found, _ in services)], own.name if own else None
    named = {home, *(peak.name for found in reaches for peak in (*found.affected, *found.near))}
    study = study_of(
        inputs.only(members_of(source), named), basis, *reaches,
        findings=findings, not_checked=unknown, time_percent=trigger.time_percent,
    )  # fmt: skip
    answer = Coordination(source, main, main.contour, cover, tuple(services), study, home)
    files, notices = output.write(
        study,
        f"coordination_{safe_name(source.id)}",
        lambda one: coordination_document(answer, basis, one),
        lambda one: coordination_layers(answer, geography, one),
    )
    return replace(answer, files=files, notices=notices)


def _trigger(basis: Basis, source: Source, triggers: TriggerSet, given_dbuv_m: float | None) -> Trigger:
    if isinstance(source, OtherService) and source.erp_dbw is None:
        raise source.located(coordination_words.ONLY_RECEIVES(id=source.id))
    if given_dbuv_m is not None:
        what = coordination_words.USERS_TRIGGER(
            value=float(given_dbuv_m), time=basis.interfering_time_percent
        )
        used = Used(what, Origin("user", coordination_words.GIVEN))
        return Trigger(float(given_dbuv_m), RECEIVER_M, basis.interfering_time_percent, BROADCASTING, (used,))
    if isinstance(source, OtherService):
        raise source.located(coordination_words.NO_TRIGGER(id=source.id))
    return basis.figures.trigger(source.emission, triggers)


def _gaps(found: Reach, cover: Cover) -> Iterator[Finding]:
    """Why a country may be missing from the list."""

    def listed(chosen: BoolArray) -> str:
        return ", ".join(f"{a}°" if a == b else f"{a}–{b}°" for a, b in sectors(chosen))

    if cover.unnamed.any():
        yield words.UNNAMED_LAND(km2=max(cover.unnamed_km2, 1.0), sectors=listed(cover.unnamed))
    if cover.outside.any():
        yield words.OUTSIDE(sectors=listed(cover.outside))
    if cover.sea_in_doubt:
        yield words.SEA_IN_DOUBT()
    if found.contour is not None and (endless := found.contour.radius_km > FARTHEST_KM - 1).any():
        yield words.AT_THE_LIMIT(sectors=listed(endless))
