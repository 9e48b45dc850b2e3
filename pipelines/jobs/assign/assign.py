"""`assign`: the free channels for one requirement, or a plan for many."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from measure.colouring.solve import DEFAULT_STEPS
from measure.compatibility.assigning.availability import Availability, Unchecked
from measure.compatibility.assigning.demands import Demands, demands_of
from measure.compatibility.assigning.notes import Notes
from measure.compatibility.assigning.occupants import Occupants
from measure.compatibility.records import OtherService
from measure.text import Lang
from pipelines.answers.parameters import check_range, refusing_unknown_keywords
from pipelines.jobs.assign.choice import ChannelChoice, candidates
from pipelines.jobs.assign.graph import MOST_STEPS
from pipelines.jobs.assign.phrases import plain_name
from pipelines.jobs.assign.plan import ChannelPlan
from pipelines.jobs.assign.synthesis import Synthesis, synthesis
from pipelines.session.folder import Session
from pipelines.study.inputs import StudyInputs, load_inputs
from pipelines.study.output import FORMATS, StudyOutput
from pipelines.study.study import NotChecked, Study, study_basis, study_of


@refusing_unknown_keywords
def assign(
    requirements: str | Path | Session,
    *,
    stations: str | Path | Sequence[str | Path] | None = None,
    channels: str | None = None,
    replan: bool = False,
    station: str | None = None,
    sfn: str | None = None,
    declarations: str | Path | None = None,
    borders: str | Path | None = None,
    curves: str | Path | None = None,
    figures: str | Path | None = None,
    signal: str | None = None,
    all_land: bool = False,
    time_percent: float | None = None,
    report_weight: bool = False,
    headings: Mapping[str, str] | Sequence[str] | None = None,
    assume: Mapping[str, str] | Sequence[str] | None = None,
    seed: int = 0,
    steps: int | None = None,
    out: str | Path | None = None,
    lang: Lang | Sequence[Lang] = "en",
    formats: Sequence[str] = FORMATS,
) -> ChannelChoice | ChannelPlan:
    """Rank the channels of one requirement, or make a plan for many. Both answers have `plan` and `table`.

    Args:
        requirements: A list of stations, a file of notices or a session. Its existing records keep their
            channels, unless all of them are existing.
        stations: Existing stations and other services, in any of the same forms.
        channels: Those that may be used, such as "21-48". Default: each record's own, or else its whole band.
        replan: Give new channels to the existing records of `requirements` too.
        station: The id or name of the one record or SFN to find a channel for. The rest keep theirs.
        sfn: The existing SFN or station that a gap-filler would join. Default: the one that its `sfn` names.
        declarations: A table of pairs declared compatible or not, and of channels allowed or forbidden.
        borders: A GIS file of the countries. Without it every path is land.
        curves: The table of P.1546's curves, which paths over sea need.
        figures: Your own planning figures: a table, or a folder of them.
        signal: The signal's id, where the session has several.
        all_land: There is no sea, and the borders only name the countries.
        time_percent: Of interfering fields, from 1 to 50. Default: 1.
        report_weight: Weigh land and sea as RRC-04 does, not as P.1546-6.
        headings: What each heading holds that is not recognised.
        assume: Values for what the lists leave empty, such as {"rpc": "2"}.
        seed: The same seed and steps give the same plan.
        steps: The limit of the search in each band, as for `assign_graph`.
        out: Where to write. Default: `assign` in the session's folder, or beside the list.
        lang: The language of the map and the document, or several.
        formats: Of the document. With none, no file is written.
    """
    check_range(0, MOST_STEPS, steps=steps)
    inputs = load_inputs(
        requirements, stations=stations, borders=borders, curves=curves, figures=figures,
        declarations=declarations, signal=signal, station=station, all_land=all_land, headings=headings,
        assume=assume,
    )  # fmt: skip
    output = StudyOutput.checked(inputs, requirements, "assign", out, lang, formats)
    basis, notes = study_basis(inputs, time_percent=time_percent, report_weight=report_weight), Notes()
    asked_for = replan or station is not None or inputs.session is not None
    demands = demands_of(inputs.own, inputs.others, channels=channels, replan=asked_for, sfn=sfn)
    availability = Availability(
        Occupants(basis, demands.existing, demands.services, notes), inputs.declarations
    )

    def study(unchecked: Iterable[Unchecked]) -> Study:
        availability.shorten_notes()
        pairs = [NotChecked(one.wanted, one.unwanted, one.reason) for one in unchecked]
        return study_of(inputs, basis, notes, findings=demands.findings, not_checked=pairs)

    kept, declared = _kept(inputs, demands), inputs.declarations.entries
    alone = not demands.existing and not demands.services
    answer: ChannelChoice | ChannelPlan
    made: Synthesis | None = None
    if len(demands.required) == 1:
        found = candidates(availability, demands.required[0])
        footing = study(pair for one in found for pair in one.verdict.unchecked)
        answer = ChannelChoice(demands.required[0], found, kept, declared, alone, footing)
    else:
        made = synthesis(availability, demands.required, seed, DEFAULT_STEPS if steps is None else steps)
        answer = ChannelPlan(made, kept, declared, alone, seed, study(made.unchecked))
    if not output.formats:
        return answer
    from pipelines.jobs.assign import maps, writing

    scene = (
        maps.PlanScene(availability, made)
        if made
        else maps.ChoiceScene(availability, demands.required[0], [one.verdict for one in found])
    )
    files, notices = writing.write(answer, scene, inputs, output)
    return replace(answer, files=tuple(files), notices=tuple(notices))


def _kept(inputs: StudyInputs, demands: Demands) -> dict[str, int | str]:
    """The channels of the existing requirements that stand in the list itself."""
    listed = {record.id for record in inputs.own if not isinstance(record, OtherService)}
    return {
        one.id: plain_name(one.emission.channel)
        for one in demands.existing
        if any(member.id in listed for member in one.members)
    }
