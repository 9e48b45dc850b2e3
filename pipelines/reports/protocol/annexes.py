"""The annexes that item 8 lists."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from measure.findings import SEVERITY_NAMES
from measure.folding import folded
from measure.geodesy import utm_epsg
from measure.method.rulings import RULINGS
from measure.systems.modes import BUDGET_KEYS
from measure.text import Text, clause_text
from pipelines.files.digests import inputs_digest
from pipelines.render.document.content import Bold, Content, Marked
from pipelines.render.document.model import Block, Cell, Gallery, Paragraph, Table
from pipelines.render.numbering import GRID_ID
from pipelines.reports import summaries, values
from pipelines.reports.illustrations import Illustrations
from pipelines.reports.protocol import notes, words
from pipelines.reports.protocol.forms import Protocol
from pipelines.reports.protocol.standing import listed_findings
from pipelines.reports.signal_rows import Row, SignalRows, rows_by

DIGESTS_FILE = "inputs.sha256"
_MOST_FILES_LISTED = 16
_INDEX = re.compile(r"_([a-zа-яσ]+)")
_DELTA = (
    "ΔR = R~calc~ − R~meas~. R~meas~ is where the fitted curve crosses {threshold}. The intervals are not "
    "part of the Method: the first follows from the scatter of the zones, the second adds the calibration "
    "uncertainty.",
    "ΔR = R~расч~ − R~изм~. R~изм~ — пересечение аппроксимирующей кривой с уровнем {threshold}. Интервалы "
    "Методикой не предусмотрены: первый следует из разброса малых зон, второй учитывает также погрешность "
    "калибровки.",
)


@dataclass(frozen=True, slots=True)
class Annex:
    """`sheet` is its short name, for a workbook. One that `follows` may share the page of the one before."""

    title: Text
    sheet: Text
    blocks: Sequence[Block]
    follows: bool = False


def _summary(columns: Sequence[summaries.Column], rows: Sequence[Row], sheet: Text) -> Table:
    body = [[column.cell(row) for column in columns] for row in rows]
    return Table([[column.heading for column in columns]], body, sheet, "center")


def boundary_origins(survey: SignalRows) -> list[Content]:
    """Where each station's calculated boundary came from."""
    return [
        words.ORIGIN(name=values.station_name(row), origin=values.boundary_origin(row))
        for row in survey.stations_in_order
    ]


def _coverage(survey: SignalRows, figures: Illustrations) -> list[Annex]:
    radii, zones = Text("Radii", "Радиусы"), Text("Zones", "Малые зоны")
    under_radii = [values.marked(survey, *_DELTA), *boundary_origins(survey)]
    under_zones = []
    if notes.has_unused_radius(survey.radials):
        under_radii.append(words.NOT_USED)
    under_radii += notes.evidence_notes(survey.radials)
    if notes.has_unnormalised(survey.zones):
        under_radii.append(words.RESTS_ON_RAW)
        under_zones.append(Paragraph(words.NOT_NORMALISED, small=True))
    models = dict.fromkeys(map(values.curve_model, survey.predicted_curves))
    over_plots = [Paragraph(words.CURVE(model=model), small=True, keep=True) for model in models]
    table = _summary(summaries.radial_columns(survey), survey.radials, radii)
    return [
        Annex(words.RADII, radii, [table, *(Paragraph(line, small=True) for line in under_radii)]),
        Annex(
            words.ZONES,
            zones,
            [_summary(summaries.zone_columns(survey), survey.zones, zones), *under_zones],
            True,
        ),
        Annex(
            words.PLOTS,
            Text("Plots", "Графики"),
            [*over_plots, Gallery([one.picture for one in figures.radial_plots], 2)],
        ),
    ]


def _grid_ids(survey: SignalRows) -> list[Block]:
    """Where on the grid each numbered square lies."""
    lines = []
    for area, squares in rows_by(survey.all_squares, "area").items():
        on_grid = [
            (survey.square_number(row), row["square"]) for row in squares if GRID_ID.fullmatch(row["square"])
        ]
        if on_grid:
            listed = (
                f"{number}\u00a0—\u00a0{name}"
                for number, name in sorted(on_grid, key=lambda pair: int(pair[0]))
            )
            lines.append(Paragraph(f"{area}: {'; '.join(listed)}.", small=True))
    lat, lon = survey.stations[0]["lat"], survey.stations[0]["lon"]
    zone = f"{utm_epsg(lat, lon) % 100}{'N' if lat >= 0 else 'S'}"
    return [Paragraph(words.GRID_IDS(zone=zone), small=True, keep=True), *lines] if lines else []


def _findings(protocol: Protocol) -> Annex:
    sheet = Text("Findings", "Замечания")
    own = (values.as_signed(finding, protocol.survey) for finding in listed_findings(protocol))
    rows: list[list[Content]] = []
    for fold in folded(own):
        first, subject = (
            fold.first,
            fold.subject(lambda finding: values.subject(finding, protocol.survey), keyed=False),
        )
        name = SEVERITY_NAMES[first.severity]
        severity = Bold(name) if first.severity == "error" else name
        accepted = None if first.accepted is None else (" ", words.ACCEPTED_FOR, first.accepted)
        rows.append([severity, clause_text(first.clause), subject, (fold.message, accepted)])
    *headings, _advice = words.FINDING_HEADINGS
    block = Table.of(headings, rows, sheet) if rows else Paragraph(words.NO_FINDINGS)
    return Annex(words.FINDINGS, sheet, [block], follows=protocol.kind == "areas")


def _rulings_applied(protocol: Protocol) -> list[str]:
    survey, rows = protocol.survey, protocol.places
    keys, coverage = survey.signal_settings, protocol.kind == "coverage"
    misprinted = (keys["modulation"], keys["code_rate"]) == ("16-QAM", "3/4") and keys["pilot_pattern"] in (
        "PP3",
        "PP4",
    )
    own_terms = {key for key in BUDGET_KEYS if keys[key] is not None}
    applies = {
        "R1": any(row["sweeps"] for row in rows),
        **dict.fromkeys(("R2", "R5"), survey.is_under_the_method),
        "R4": survey.is_under_the_method and own_terms <= {"cn_db"},
        "R3": survey.is_under_the_method and misprinted,
        "R7": survey.is_sfn,
        "R8": protocol.kind != "places",
        **dict.fromkeys(("R9", "R10", "R11", "R14"), coverage),
        "R12": any(row["no_signal"] for row in rows),
        "R13": protocol.kind == "areas",
        "R15": coverage and any(radial["cut"] for radial in survey.radials),
        "R16": not survey.outdated,
        "R17": coverage and bool(survey.unserved_zones),
        "R18": coverage and any(radial["contradicted"] for radial in survey.radials),
        "R19": protocol.kind == "areas" and any(square["marginal"] for square in survey.squares),
        "R20": bool(own_terms or survey.settings["method"]),
        "R21": any(row["at_noise"] for row in rows),
        "R22": any(finding.holds == "doubt" for finding in survey.method_findings),
    }
    return [name for name in RULINGS if applies.get(name, True)]


def _rulings(protocol: Protocol) -> Annex:
    sheet, survey = Text("Rulings", "Толкования"), protocol.survey
    as_printed = survey.manifest["profile"]["stop_rule"] == "as-printed"
    rows: list[list[Content]] = []
    for name in _rulings_applied(protocol):
        text = words.AS_PRINTED if name == "R11" and as_printed else RULINGS[name].text
        named = (wording.replace("E_med", survey.threshold_name) for wording in (text.en, text.ru))
        marked = Marked(Text(*(_INDEX.sub(r"~\1~", wording) for wording in named)))
        rows.append([name, clause_text(RULINGS[name].clause), marked])
    return Annex(
        words.RULINGS_TITLE,
        sheet,
        [Table.of([Text("No.", "№"), words.CLAUSE, Text("Ruling", "Толкование")], rows, sheet)],
        True,
    )


def provenance(survey: SignalRows) -> Content:
    """Which program made the results, when, and from which files."""
    manifest = survey.manifest
    time = datetime.fromisoformat(manifest["created"])
    sentence = words.PROCESSED(
        version=manifest["product_version"], time=time, count=len(manifest["inputs"]), file=DIGESTS_FILE
    )
    return sentence, "\n", Bold(inputs_digest(manifest["inputs"]))


def _digest(survey: SignalRows) -> Annex:
    inputs, sheet = survey.manifest["inputs"], Text("Checksums", "Контрольные суммы")
    # Files in folders that hold few are the settings, the journal and the calibrations.
    folders = [name.rpartition("/")[0].partition("/")[0] for name in inputs]
    counts = {folder: folders.count(folder) for folder in set(folders)}
    names = [
        name for name, folder in zip(inputs, folders, strict=True) if counts[folder] <= _MOST_FILES_LISTED
    ]
    rows: list[list[Cell | Content]] = [
        [values.file_name(name), inputs[name]] for name in sorted(names)[: 2 * _MOST_FILES_LISTED]
    ]
    if rest := len(inputs) - len(rows):
        rows.append([Cell(values.joined([words.AND_MORE(count=rest), DIGESTS_FILE], ": "), columns=2)])
    if people := survey.notes.people.get(survey.signal):
        rows.append([Cell(words.COUNTED_FROM, columns=2)])
        rows += [[values.file_name(name), digest] for name, digest in sorted(people.digests.items())]
    table = Table.of([Text("File", "Файл"), "SHA-256"], rows, sheet)
    return Annex(words.DIGEST, sheet, [Paragraph(provenance(survey), keep=True), table], follows=True)


def annexes(protocol: Protocol, figures: Illustrations) -> list[Annex]:
    """The protocol's annexes in order."""
    survey, listed = protocol.survey, []
    if protocol.kind == "coverage":
        listed += _coverage(survey, figures)
    if protocol.kind == "areas":
        sheet = Text("Settlements", "Населенные пункты")
        listed.append(
            Annex(
                words.AREAS,
                sheet,
                [
                    _summary(summaries.area_columns(survey), survey.areas, sheet),
                    Paragraph(words.RANGE_KEY, small=True),
                    *_grid_ids(survey),
                ],
            )
        )
    listed += [_findings(protocol), _rulings(protocol), _digest(survey)]
    rows = {id(row) for row in protocol.places}
    if pictures := [one.picture for one in figures.spectrum_plots if id(one.row) in rows]:
        blocks: list[Block] = [Paragraph(words.SPECTRA_KEY, small=True, keep=True), Gallery(pictures, 3)]
        listed.append(Annex(words.SPECTRA, Text("Spectra", "Спектры"), blocks))
    return listed
