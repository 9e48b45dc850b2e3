"""The job `coordinate --plan`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from measure.compatibility.conformity import compare
from measure.compatibility.coordination_words import ENTRY_WITHOUT_CHANNEL
from measure.errors import InputError
from measure.text import Lang
from pipelines.answers.progress import report_step
from pipelines.files.outputs import safe_name
from pipelines.jobs.coordinate import words
from pipelines.jobs.coordinate.choice import broadcasting, chosen, on_channel
from pipelines.jobs.coordinate.conformity_result import Conformity
from pipelines.jobs.coordinate.coordinate import FOLDER
from pipelines.jobs.coordinate.document import conformity_document
from pipelines.jobs.coordinate.layers import conformity_layers
from pipelines.study.inputs import StudyInputs, load_inputs
from pipelines.study.output import FORMATS, StudyOutput
from pipelines.study.sources import as_session
from pipelines.study.study import study_basis, study_of


def conformity(
    session: str | Path,
    plan: str | Path,
    *,
    entry: str | None = None,
    borders: str | Path | None = None,
    curves: str | Path | None = None,
    station: str | None = None,
    signal: str | None = None,
    channel: str | int | None = None,
    figures: str | Path | None = None,
    all_land: bool = False,
    report_weight: bool = False,
    headings: Mapping[str, str] | Sequence[str] | None = None,
    assume: Mapping[str, str] | Sequence[str] | None = None,
    out: str | Path | None = None,
    lang: Lang | Sequence[Lang] = "en",
    formats: Sequence[str] = FORMATS,
) -> Conformity:
    """Whether a station's or an SFN's interfering field is nowhere above that of a plan entry.

    Args:
        session: A session's folder, a list of stations or a notice file.
        plan: The list or notice file that holds the entry: an assignment, an SFN or an allotment.
        entry: The entry's id or name. Default: the plan's only one, or that with the station's id.
        borders: The countries' outlines, which tell land from sea. Without them every path is land.
        curves: The table of P.1546's curves. Paths over sea need it.
        station: The id or name of the record or SFN to study, where there are several.
        signal: The signal's id, where the session has several.
        channel: A channel to study in place of the record's own. A record with none takes the entry's.
        figures: Your own planning figures: a table, or a folder of them.
        all_land: Take every path as land; the borders then only name the countries.
        report_weight: Weigh land and sea as RRC-04 does, not as P.1546-6.
        headings: The name of each heading of the lists that is not recognised.
        assume: Values for what the lists leave empty, such as `{"rpc": "2"}`.
        out: The folder to write. Default: `coordinate`, in the session or beside the list.
        lang: The language of the map and the document, or several.
        formats: Of `docx`, `pdf`, `html` and `xlsx`. With none, no file is written.
    """
    inputs = load_inputs(
        session, borders=borders, curves=curves, figures=figures, signal=signal, station=station,
        all_land=all_land, headings=headings, assume=assume,
    )  # fmt: skip
    output = StudyOutput.checked(inputs, session, FOLDER, out, lang, formats)
    entries = _plan(plan, entry, signal, figures, headings, assume)
    source, own_notes = chosen(inputs, "station")
    named, entry_notes = chosen(entries, "entry", source.id)
    actual, planned = broadcasting(source), broadcasting(named)
    if not planned.has_channel:
        raise planned.members[0].located(ENTRY_WITHOUT_CHANNEL(id=planned.id))
    if channel is None and not actual.has_channel:
        actual = actual.at(planned.emission.frequency_mhz)
    else:
        actual = on_channel(actual, channel)
    basis = study_basis(inputs, report_weight=report_weight)
    report_step(words.COMPARING)
    comparison = compare(basis, actual, planned)
    findings = [*entries.only(planned.members).findings, *own_notes, *entry_notes]
    study = study_of(inputs.only(actual.members), basis, comparison, findings=findings)
    digests = {**study.files, **entries.files.digests}
    study = replace(study, files=digests, simulated=study.simulated or entries.simulated)
    answer = Conformity(actual, planned, comparison, study)
    files, notices = output.write(
        study,
        f"conformity_{safe_name(actual.id)}",
        lambda one: conformity_document(answer, inputs.geography, one),
        lambda one: conformity_layers(answer, inputs.geography, one),
    )
    return replace(answer, files=files, notices=notices)


def _plan(
    plan: str | Path,
    entry: str | None,
    signal: str | None,
    figures: str | Path | None,
    headings: Mapping[str, str] | Sequence[str] | None,
    assume: Mapping[str, str] | Sequence[str] | None,
) -> StudyInputs:
    """Read apart from the station, whose id its entry often has."""
    session = as_session(plan)
    signal = signal if session and len(session.signals) > 1 else None
    try:
        return load_inputs(
            session or plan, station=entry, signal=signal, figures=figures, headings=headings, assume=assume
        )
    except InputError as error:
        if error.key != "--station":
            raise
        raise InputError(error.cause, error.mend, error.file, error.line, "--entry") from None
