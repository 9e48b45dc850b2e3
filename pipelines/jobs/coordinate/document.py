"""The documents of `coordinate`. Only a run that writes one waits for the drawing library."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from measure.arrays import FloatArray
from measure.compatibility.basis import Basis
from measure.compatibility.conformity import DISTANCES_KM, TOLERANCE_DB
from measure.compatibility.geography import Geography
from measure.compatibility.records import AZIMUTHS_DEG, Assignment, members_of
from measure.text import Lang, Text
from pipelines.answers.answer import Line
from pipelines.jobs.coordinate import powers, words
from pipelines.jobs.coordinate.conformity_result import Conformity, verdict_lines
from pipelines.jobs.coordinate.result import Coordination, conclusion_lines, services_lines
from pipelines.render.document.model import Block, Document, Heading, Paragraph
from pipelines.study.document import by_azimuth, study_document


def coordination_document(answer: Coordination, basis: Basis, lang: Lang) -> Document:
    """The countries affected, the map, the radii and reductions, and the other services."""
    from pipelines.jobs.coordinate.maps import coordination_map, services_map

    body: list[Line | Block] = [
        Heading(words.RADII),
        by_azimuth(AZIMUTHS_DEG, {words.RADIUS_KM: answer.radius_km[::10]}, across=6),
        coordination_map(answer, basis, lang),
    ]
    if answer.reduction_db and (cuts_db := answer.reductions_db) is not None:
        body += _reductions(answer._stations, cuts_db)
    if answer._services:
        body += [Heading(words.SERVICES), *services_lines(answer)]
        body += filter(None, [services_map(answer, basis.geography, lang)])
    title = words.TITLE(name=answer._source.label)
    conclusion = list(conclusion_lines(answer))
    return study_document(answer._study, title, lang, conclusion, body, studied=members_of(answer._source))


def conformity_document(answer: Conformity, geography: Geography, lang: Lang) -> Document:
    """The verdict, the excess at each point, the map and the reductions."""
    from pipelines.jobs.coordinate.maps import conformity_map

    found = answer._comparison
    columns = {words.AT_KM(km=float(km)): found.excess_db[:, at] for at, km in enumerate(DISTANCES_KM)}
    body: list[Line | Block] = [
        Heading(words.EXCESSES),
        Paragraph(words.EXCESSES_NOTE, small=True, keep=True),
        by_azimuth(AZIMUTHS_DEG, columns, decimals=2, bold_above=TOLERANCE_DB),
        conformity_map(answer, geography, lang),
    ]
    if found.over.any() and found.reductions_db is not None:
        body += _reductions(answer._actual.assignments, found.reductions_db)
    title = words.CONFORMITY_TITLE(name=answer._actual.label, entry=answer._entry.label)
    studied = (*answer._actual.members, *answer._entry.members)
    return study_document(answer._study, title, lang, list(verdict_lines(answer)), body, studied=studied)


def _reductions(stations: Sequence[Assignment], reductions_db: FloatArray) -> Iterator[Block]:
    for station, row in zip(stations, reductions_db, strict=True):
        if np.any(row):
            erp_dbw = powers.erp_by_azimuth_dbw(station)
            columns: Mapping[Text, FloatArray] = {
                words.ERP_NOW: erp_dbw,
                words.REDUCTION: row,
                words.CLEARING_ERP: powers.lowered_dbw(erp_dbw, row),
            }
            yield Heading(words.BY_AZIMUTH(name=station.label))
            notes = [words.BETWEEN, words.SHARED_CUT] if len(stations) > 1 else [words.BETWEEN]
            notes += [words.SUMMED] * powers.is_mixed(station)
            yield Paragraph(Text.joined(notes, " "), small=True, keep=True)
            yield by_azimuth(AZIMUTHS_DEG, columns)
