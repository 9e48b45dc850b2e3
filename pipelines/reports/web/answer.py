"""What the web report opens with: the areas, how firm they are, the licence's verdict and the documents."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from measure.text import Lang, Text
from pipelines.answers.wording import figure, period
from pipelines.render.document.content import NO_VALUE, Content, Marked
from pipelines.render.legend import SERVICE_AREA
from pipelines.reports import values
from pipelines.reports.links import file_address
from pipelines.reports.protocol import not_shown, standing
from pipelines.reports.protocol.forms import Protocol
from pipelines.reports.protocol.items import day_text
from pipelines.reports.signal_rows import SignalRows
from pipelines.reports.stored_verdict import StoredVerdict
from pipelines.reports.web.columns import PART_OF
from pipelines.reports.web.tables import Json, runs

_KM2, _PERCENT = Text("{value} km²", "{value} км²"), Text("{value} %", "{value} %")
_CALCULATED = Text("Calculated coverage area", "Расчетная зона радиопокрытия")
_CORRECTED = Text("Corrected by measurement", "С поправкой по измерениям")
_NO_BOUNDARY = Text("Coverage area: no calculated boundary", "Зона радиопокрытия: нет расчетной границы")
_NOT_MEASURED = Text("The boundary is not measured", "Граница не измерена")
_DIFFERENCE = Text("Difference, {percent:+.1f} %", "Разница, {percent:+.1f} %")
_SIGNED_KM2 = Text("{value:+.1f} km²", "{value:+.1f} км²")
_SETTLEMENT = Text("{name}: test squares served", "{name}: обслуживается площадок")
_PLACES = Text("Places served", "Обслуживается мест приема")
_FINAL = Text("The result is final.", "Результат окончательный.")
_NOTHING = Text("No place is measured yet.", "Измеренных мест приема пока нет.")
_TOGETHER = Text("Judged together with: {names}.", "Оценено вместе с данными: {names}.")
_NUMBERS = Text("Protocol No. {numbers}", "Протокол № {numbers}")
_UNNUMBERED = Text("Protocol with no number", "Протокол без номера")
_DATED, _UNDATED = Text(" of {day}.", " от {day}."), Text(", undated.", ", дата не указана.")
_MEASURED = Text(" Measured: {days}.", " Измерения: {days}.")
_SIGN = Marked(
    Text(
        "ΔR = R~calc~ − R~meas~. Above zero, the measured boundary is nearer to the station than the "
        "calculated one; below zero, it is farther.",
        "ΔR = R~расч~ − R~изм~. Если ΔR больше нуля, измеренная граница ближе к станции, чем расчетная; "
        "если меньше нуля, то дальше.",
    )
)
_FORM = Text("Protocol{number}, form {form}", "Протокол{number}, форма {form}")
_SPOT_CHECKS = Text("Protocol{number}, spot checks", "Протокол{number}, отдельные места")
_NUMBER = Text(" No. {number}", " № {number}")
CALCULATION = Text("Calculation sheet", "Расчетный лист")
COMPLIANCE = Text("Compliance with the licence", "Соответствие лицензии")
ROUTES, GIS = Text("Routes", "Маршруты"), Text("Google Earth and GIS", "Google Earth и ГИС")
VERDICT_TONES = {"met": "good", "not_met": "bad", "undecided": "open"}
_MOST_SETTLEMENTS = 3


@dataclass(frozen=True, slots=True)
class Papers:
    """What goes with a page in `folder`: the protocols, this run's files and the licences' verdicts."""

    folder: Path
    protocols: Sequence[Protocol]
    written: Sequence[Path]
    verdicts: Sequence[StoredVerdict]


def answer_block(survey: SignalRows, papers: Papers, lang: Lang) -> Json:
    """One signal's answer."""
    protocols = [one for one in papers.protocols if one.survey.signal == survey.signal]
    verdicts = [one for one in papers.verdicts if survey.signal in one.signals]
    sign = [_SIGN] if any(row["delta_r_km"] is not None for row in survey.radials) else []
    return {
        "kind": "answer",
        "dated": _dated(survey, protocols)[lang],
        "figures": [(value[lang], title[lang]) for value, title in _figures(survey)],
        "notices": [(tone, runs(notice, lang)) for tone, notice in _notices(survey, verdicts) if notice],
        "notes": [runs(note, lang) for note in sign],
        "documents": [
            (title[lang], [(path.suffix[1:].upper(), file_address(papers.folder, path)) for path in paths])
            for title, paths in _documents(protocols, verdicts, papers, lang)
            if paths
        ],
    }


def protocol_title(form: int | None, number: str | None) -> Text:
    """A protocol's name in a list of documents."""
    return (_FORM if form else _SPOT_CHECKS)(number=_NUMBER(number=number) if number else "", form=form)


def _dated(survey: SignalRows, protocols: Sequence[Protocol]) -> Text:
    numbers, day = [one.number for one in protocols if one.number], survey.settings["protocol"]["date"]
    parts = [_NUMBERS(numbers=", ".join(numbers)) if numbers else _UNNUMBERED]
    parts.append(_DATED(day=day_text(day)) if day else _UNDATED)
    if days := survey.days_of(survey.places):
        parts.append(_MEASURED(days=period(*days)))
    return Text.joined(parts, "")


def _figures(survey: SignalRows) -> Iterator[tuple[Text, Text]]:
    calculated, corrected, service = (
        survey.area_km2(kind) for kind in ("calculated", "corrected", "service")
    )
    is_measured = any(row["used"] for row in survey.radials)
    dash = Text(NO_VALUE, NO_VALUE)
    if calculated is not None:
        yield _KM2(value=figure(calculated, 1)), _CALCULATED
        if calculated and corrected is not None and is_measured:
            yield _KM2(value=figure(corrected, 1)), _CORRECTED
            change_km2 = corrected - calculated
            yield _SIGNED_KM2(value=change_km2), _DIFFERENCE(percent=100 * change_km2 / calculated)
        else:
            yield dash, _NOT_MEASURED
    elif survey.radials:
        yield dash, _NO_BOUNDARY
    if service is not None and service != corrected:
        name = SERVICE_AREA if is_measured else values.service_area_name(survey)
        yield _KM2(value=figure(service, 1)), name
    for area in survey.areas if len(survey.areas) <= _MOST_SETTLEMENTS else ():
        if area["percent_served"] is not None:
            yield _PERCENT(value=figure(area["percent_served"], 1)), _SETTLEMENT(name=area["area"])
    if usable := {row["place"] for row in survey.measured if row["usable"]}:
        served = {row["place"] for row in survey.measured if row["place_served"]}
        yield PART_OF(part=len(served), whole=len(usable)), _PLACES


def _notices(survey: SignalRows, verdicts: Sequence[StoredVerdict]) -> Iterator[tuple[str, Content]]:
    for one in verdicts:
        others = [_TOGETHER(names=", ".join(one.others))] if one.others else []
        yield VERDICT_TONES.get(one.verdict, "open"), Text.joined([one.sentence, *others], " ")
    if draft := standing.draft_notice(survey, standing.EVERY_KIND):
        yield "open", draft
    else:
        yield ("good", _FINAL) if survey.measured else ("open", _NOTHING)
    yield "bad", not_shown.lock_notice(survey.measured)
    yield "bad", not_shown.service_notice(survey)
    yield "", not_shown.unchecked_notice(survey.measured)
    for remark in (*standing.remarks(survey, standing.EVERY_KIND), standing.own_limits(survey)):
        yield "", remark


def _documents(
    protocols: Sequence[Protocol], verdicts: Sequence[StoredVerdict], papers: Papers, lang: Lang
) -> Iterator[tuple[Text, list[Path]]]:
    beside = [path for path in papers.written if path.parent == papers.folder]
    for one in protocols:
        yield (
            protocol_title(one.form, one.number),
            [path for path in beside if asked_stem(path) == f"{one.stem}_{lang}"],
        )
    for verdict in verdicts:
        own = [path for path in verdict.documents if asked_stem(path).endswith(f"_{lang}")]
        yield COMPLIANCE, own or verdict.documents
    yield CALCULATION, [path for path in beside if path.match("calculation_*")]
    yield ROUTES, [path for path in beside if path.match("route_*") and path.suffix in (".docx", ".pdf")]
    yield GIS, [path for path in papers.written if asked_stem(path) == "survey" and path.suffix != ".csv"]


def asked_stem(path: Path) -> str:
    """Without the ` (2)` of a file that was written beside an edited one."""
    return path.stem.partition(" (")[0]
