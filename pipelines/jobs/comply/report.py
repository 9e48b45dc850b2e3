"""The compliance report."""

from collections.abc import Iterator

from measure.readers.settlements.fields import UNIT_NAMES
from measure.text import Lang, Text
from pipelines.answers.wording import beside, period, printed_difference, span
from pipelines.evidence.documents import parts
from pipelines.evidence.documents.left_out import left_out_blocks
from pipelines.evidence.documents.maps import shortfall_map
from pipelines.evidence.measured_map import basis_words
from pipelines.jobs.comply import words
from pipelines.jobs.comply.conditions import VERDICT_NAMES
from pipelines.jobs.comply.measured import Served
from pipelines.jobs.comply.result import Compliance, condition_cells
from pipelines.jobs.comply.words import CONDITION_HEADINGS
from pipelines.render.document.content import Bold, Content, Number
from pipelines.render.document.model import Block, Cell, Document, Heading, Paragraph, Signatures, Table
from pipelines.render.signed_words import in_plain_words


def compliance_document(answer: Compliance, lang: Lang) -> Document:
    """The verdict, the conditions, what would settle them, the shortfall, and the evidence."""
    terms = answer.licence.terms
    title = words.REPORT_TITLE(number=terms.number)
    title = basis_words.TITLED(title=title) if answer.basis == "map" else title
    blocks: list[Block] = [Heading(title, 0)]
    blocks += [Paragraph(words.HOLDER(holder=terms.holder))] if terms.holder else []
    if terms.valid_from or terms.valid_until:
        blocks.append(Paragraph(words.TERM(term=period(terms.valid_from, terms.valid_until))))
    blocks += [Paragraph(Bold(answer.sentence))]
    blocks += [
        Paragraph(Bold(in_plain_words(one.message)))
        for one in answer.findings
        if one.code == "map_contradicts"
    ]
    blocks += _conditions(answer)
    blocks += [Paragraph(in_plain_words(text), small=True) for text in _basis(answer)]
    blocks += [Heading(words.SETTLE)] if answer.to_settle() else []
    for titles, remedies in answer.to_settle():
        blocks.append(Heading(titles, 2))
        blocks += [Paragraph(("– ", in_plain_words(remedy.action))) for remedy in remedies]
    for served in answer.served:
        blocks += _shortfall(answer, served, lang)
    blocks += parts.evidence_blocks([one.network for one in answer.served])
    blocks += parts.file_blocks([answer.licence.file, *answer.land.files])
    blocks += parts.finding_blocks(answer.findings)
    blocks += [Paragraph(Bold(answer.sentence), keep=True), Signatures(words.CHECKED_BY, [""])]
    return parts.document(title, lang, blocks, answer.surveys)


def _basis(answer: Compliance) -> Iterator[Text]:
    """What the measured conditions are judged at, and what their intervals do not cover."""
    terms, what = answer.licence.terms, words.REQUIREMENTS[answer.licence.terms.requires]
    stated = []
    for served in answer.served:
        for evidence in (one for one in served.network.evidence if not one.survey.stale):
            plan = evidence.survey.session.plannings[evidence.signal]
            source = plan.source if terms.e_med_dbuv_m is None else words.BY_THE_LICENCE
            figures = {"e_med": plan.e_med_dbuv_m, "percent": plan.location_percent}
            stated.append(words.JUDGED_AT(signal=served.signal, what=what, source=source, **figures))
    yield from dict.fromkeys(stated)
    if terms.method:
        yield words.LICENSED_LIMITS(
            limits="; ".join(f"{key} = {value}" for key, value in terms.method.items())
        )
    if answer.basis == "map":
        yield basis_words.RULE
        return
    yield words.RULE(percent=answer.licence.profile.confidence_percent)
    setups = (setup for survey in answer.surveys for setup in survey.session.setups.values())
    yield words.LIMITS(uncertainty_db=float(max(setup.uncertainty_db for setup in setups)))


def _conditions(answer: Compliance) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    for condition in answer.conditions:
        title, *rest, verdict, basis = condition_cells(condition, VERDICT_NAMES[condition.verdict])
        marked = condition.verdict != "met"
        judged = Cell(Bold(verdict) if marked else verdict, align="center", shaded=marked)
        rows.append(
            [Cell(title, rows=2 if condition.remark else 1), *parts.centred(*rest), judged, Cell(basis)]
        )
        rows += (
            [[Cell(in_plain_words(condition.remark), columns=len(CONDITION_HEADINGS) - 1)]]
            if condition.remark
            else []
        )
    if rows:
        yield Heading(words.CONDITIONS)
        yield Table.of(CONDITION_HEADINGS, rows, words.CONDITIONS)


def _shortfall(answer: Compliance, served: Served, lang: Lang) -> Iterator[Block]:
    land, unit = answer.land, UNIT_NAMES[answer.licence.terms.unit]
    yield Heading(
        words.OF_SIGNAL(title=words.SHORTFALL, signal=served.signal)
        if len(answer.served) > 1
        else words.SHORTFALL
    )
    totals: list[list[Content | Cell]] = [
        [
            name,
            *(Number(value, decimals) for value in (tally.total, tally.covered)),
            Number(printed_difference(tally.total, tally.covered, decimals), decimals),
            *parts.centred(beside(tally.percent, 100), span(*tally.percent_range)),
        ]
        for name, tally, decimals in ((words.KM2, served.area_km2, 1), (unit, served.people, 0))
        if tally is not None and tally.total
    ]
    if totals:
        yield Table.of(words.TOTALS, totals, words.SHORTFALL)
    left_out, network = served.left_out, served.network
    named = land.must_serve["outline"].tolist() if len(land.must_serve) else []
    canvas = shortfall_map(
        network.coverage, land.territory, served.settlements, left_out, network, lang, named
    )
    surveyed = {(one.survey.label, one.signal) for one in network.evidence}
    if places := [one for one in answer.next_places if (one.session, one.signal) in surveyed]:
        lats, lons = [one.lat for one in places], [one.lon for one in places]
        canvas.points(lats, lons, words.NEXT_PLACES, marker="*", markersize=10, markerfacecolor="yellow")
    yield canvas.picture(words.MAP, parts.stamps(answer.surveys))
    if served.settlements is not None:
        yield from left_out_blocks(left_out, unit)
