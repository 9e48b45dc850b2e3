"""The files of `assign`: the document with its map, the table, the list with new channels, and notices."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from measure.compatibility.assigning.demands import Demand
from measure.compatibility.channels import Channel
from measure.compatibility.records import OtherService, Record
from measure.readers.notices.writing import notice_files
from measure.readers.stations.writing import list_csv, list_rows
from measure.text import Lang, Text
from pipelines.answers.answer import Line, finding_lines
from pipelines.files.outputs import OutputFolder, safe_name
from pipelines.files.read_only import remove
from pipelines.jobs.assign import maps, phrases, words
from pipelines.jobs.assign.choice import ChannelChoice
from pipelines.jobs.assign.plan import ChannelPlan
from pipelines.render.document.model import Block, Document, Heading
from pipelines.render.exports.excel_csv import csv_bytes
from pipelines.study.document import study_document
from pipelines.study.inputs import StudyInputs
from pipelines.study.output import StudyOutput

_AFTER_THE_MAP = (words.UNAVAILABLE, words.NOT_CHECKED, words.DECLARATIONS, words.PLAN)


def write(
    answer: ChannelChoice | ChannelPlan,
    scene: maps.ChoiceScene | maps.PlanScene,
    inputs: StudyInputs,
    output: StudyOutput,
) -> tuple[list[Path], list[Text]]:
    """The files written, and what must be said of them."""
    demands, placed, sections = scene.demands, scene.placed, answer.sections()
    stem, title = "plan", words.PLAN_TITLE
    if isinstance(answer, ChannelChoice):
        stem, title = "channel", words.CHOICE_TITLE(name=phrases.label(demands[0].requirement))
    lead: list[Line | Block] = []
    rest: list[Line | Block] = []
    for heading, lines in sections:
        (rest if heading in _AFTER_THE_MAP else lead).extend([Heading(heading), *lines])
    planned = _planned(demands, placed)
    studied = [planned[member.id] for member in demands[0].requirement.members] if len(demands) == 1 else []
    with_channel = [one for one in planned.values() if not isinstance(one, OtherService) and one.has_channel]
    notices, findings = notice_files(with_channel, inputs.ground_heights_m)
    rows = list_rows([planned.get(one.id, one) for one in inputs.own], inputs.ground_heights_m)

    def document(lang: Lang) -> Document:
        picture = scene.picture(answer.study, lang)
        return study_document(
            answer.study, title, lang, answer.conclusion(), [*lead, picture, *rest], studied=studied
        )

    def others(lang: Lang) -> dict[str, bytes]:
        return {
            f"{stem}_table_{lang}.csv": csv_bytes(answer.table, lang),
            f"{stem}.csv": list_csv(
                [row | {"simulated": "yes"} for row in rows] if inputs.simulated else rows
            ),
            **{
                f"{stem}_notices{name and '_' + safe_name(name)}.txt": one.data
                for name, one in notices.items()
            },
        }

    files, kept = output.write(answer.study, stem, document, scene.layers, others)
    for outdated in set(OutputFolder(output.folder).leftovers(f"{stem}_notices*.txt")) - set(files):
        try:
            remove(outdated)
        except OSError:
            kept.append(words.OUTDATED(name=outdated.name))
    return list(dict.fromkeys(files)), [
        *kept,
        *(words.IN_NOTICES(line=one) for one in finding_lines(findings)),
    ]


def _planned(demands: Sequence[Demand], placed: Mapping[int, Channel]) -> dict[str, Record]:
    """Each required record on its new channel, or with none. On its network's channel it is of that SFN."""
    found: dict[str, Record] = {}
    for number, demand in enumerate(demands):
        if (channel := placed.get(number)) is None:
            sfn = demand.declared_as if demand.declared_as != demand.id else None
            members = [
                replace(one, has_channel=False, sfn=sfn or one.sfn) for one in demand.requirement.members
            ]
        else:
            network = demand.joins(channel)
            members = [
                replace(one, sfn=network.id if network else one.sfn)
                for one in demand.requirement.on(channel).members
            ]
        found |= {one.id: one for one in members}
    return found
