"""Which files a report has, and what they are called."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from measure.text import Lang, Text
from pipelines.answers.progress import report_step
from pipelines.files.outputs import OutputFolder
from pipelines.render.document.formats import render
from pipelines.render.document.model import DRAFT_STAMP, Letterhead, Template
from pipelines.render.exports.geojson import geojson_bytes
from pipelines.render.exports.kmz import kmz_bytes
from pipelines.render.exports.layer import Layer
from pipelines.render.figures.basemap import BaseMap
from pipelines.render.formulas.workbook import workbook_bytes
from pipelines.reports import words
from pipelines.reports.calculation.sheets import calculation_sheets
from pipelines.reports.calculation.words import TITLE
from pipelines.reports.house_style import approval_blanks, in_house_style
from pipelines.reports.illustrations import Illustrations
from pipelines.reports.layers import survey_layers
from pipelines.reports.protocol.annexes import DIGESTS_FILE
from pipelines.reports.protocol.build import protocol_document
from pipelines.reports.protocol.forms import FileNames, protocols_of
from pipelines.reports.protocol.standing import draft_notice
from pipelines.reports.routes.report import write_route_outputs
from pipelines.reports.signal_rows import Notes, SignalRows, rows_by_signal
from pipelines.reports.spectra import place_spectra
from pipelines.reports.stored_map import StoredMap, stored_map
from pipelines.reports.tables import csv_files
from pipelines.reports.web.page import page_bytes
from pipelines.session.settings.report_settings import ReportSettings
from pipelines.store.results import Results

_PAPER = ("docx", "pdf", "xlsx")
FORMATS = (*_PAPER, "html", "png", "kmz", "geojson", "gpkg", "csv")
# Other commands write into the same folder.
_OWN_NAMES = (
    "protocol_*_{lang}",
    "protocol_*_{lang} (*)",
    "report_{lang}*",
    "calculation_{lang}*",
    "calculation_*_{lang}*",
    "route_*_{lang}",
    "route_*_{lang}[_ ]*",
    "figures_{lang}/**/*",
    "exports_{lang}/**/*",
)
_MOST_LEFTOVERS = 8
_BASE_MAP_REACH_DEG = 1.0


@dataclass(frozen=True, slots=True)
class Look:
    """How a report looks. None of it changes a number."""

    lang: Lang
    settings: ReportSettings
    letterhead: Letterhead | None = None
    base_map: BaseMap | None = None
    template: Template | None = None
    notes: Notes | None = None


@dataclass(frozen=True, slots=True)
class ProtocolFiles:
    """One protocol. `form` is its number in App. 6 of the Method, and None for spot checks.

    `draft` says why it is stamped as a draft, if it is. `blanks` are the lines left to fill by hand.
    """

    signal: str
    form: int | None
    number: str | None
    subject: Text
    draft: Text | None
    blanks: list[Text]
    files: list[Path]


class ReportWriter:
    """Writes the parts of a report that `formats` asks for. Figures and layers are made once for all."""

    def __init__(
        self, results: Results, folder: OutputFolder, look: Look, formats: Collection[str], stale: bool
    ) -> None:
        self.results, self.folder, self.look, self.formats = results, folder, look, formats
        self.lang: Lang = look.lang
        self.surveys = rows_by_signal(results, stale, look.notes)
        shown = look.settings.spectra and not {*_PAPER, "html", "png"}.isdisjoint(formats)
        spectra = place_spectra(results) if shown else {}
        self.figures = {
            survey.signal: Illustrations(survey, look.lang, look.base_map, spectra) for survey in self.surveys
        }
        mapped = not {"html", "kmz", "geojson", "gpkg"}.isdisjoint(formats)
        self.stored_map = stored_map(results, stale, look.lang) if mapped else StoredMap()
        names = FileNames()
        self._signal_names = {survey.signal: names.unique(survey.signal) for survey in self.surveys}

    @cached_property
    def _layers(self) -> dict[str, list[Layer]]:
        """The measured map lies under the Method's own results."""
        under = {signal: shown.layers for signal, shown in self.stored_map.signals.items()}
        return {
            signal: [*under.get(signal, []), *survey_layers(self.results, figures)]
            for signal, figures in self.figures.items()
        }

    @property
    def _stamps(self) -> list[Text]:
        """Those of a file that holds every signal."""
        stamps = {stamp: None for survey in self.surveys for stamp in survey.stamps()}
        return sorted(stamps, key=lambda stamp: stamp != DRAFT_STAMP)

    def _suffix(self, survey: SignalRows) -> str:
        return f"_{self._signal_names[survey.signal]}" if survey.is_one_of_several else ""

    def write_protocols(self) -> list[ProtocolFiles]:
        """Every protocol that the results call for, and the list of checksums that they cite."""
        paper, written = [suffix for suffix in _PAPER if suffix in self.formats], []
        protocols, documents = protocols_of(self.surveys), []
        if paper:
            for done, protocol in enumerate(protocols):
                report_step(words.LAYING_OUT, done, len(protocols))
                figures = self.figures[protocol.survey.signal]
                documents.append(protocol_document(protocol, figures, self.look.letterhead))
            # The last step here: a protocol is never left without the checksums that it cites.
            report_step(words.WRITING_PROTOCOLS)
        for index, protocol in enumerate(protocols):
            survey, files = protocol.survey, list[Path]()
            blanks: list[Text] = []
            if paper:
                document, blanks = documents[index]
                blanks = [*blanks, *approval_blanks(protocol, self.look.template)]
                for suffix in paper:
                    styled = in_house_style(
                        document, protocol, self.look.template if suffix == "docx" else None
                    )
                    files.append(
                        self.folder.write(f"{protocol.stem}_{self.lang}.{suffix}", render(styled, suffix))
                    )
            draft = draft_notice(survey, {protocol.kind})
            written.append(
                ProtocolFiles(
                    survey.signal, protocol.form, protocol.number, protocol.subject, draft, blanks, files
                )
            )
        if paper and written:
            inputs = self.results.manifest["inputs"]
            listing = "".join(f"{inputs[name]}  {name}\n" for name in sorted(inputs))
            self.folder.write(DIGESTS_FILE, listing.encode("utf-8", "surrogateescape"))
        return written

    def write_calculations(self) -> None:
        """For each signal with radials or squares, a workbook that works its results out again."""
        for survey in self.surveys if "xlsx" in self.formats else ():
            report_step(words.WRITING_CALCULATION)
            if sheets := calculation_sheets(survey):
                title = TITLE(survey=survey.title, signal=survey.signal_title)
                stamps = survey.stamps(survey.is_boundary_provisional or survey.are_areas_provisional)
                name = f"calculation{self._suffix(survey)}_{self.lang}.xlsx"
                self.folder.write(name, workbook_bytes(title, sheets, self.lang, stamps))

    def write_web_page(self) -> Path | None:
        """The HTML report."""
        if "html" not in self.formats:
            return None
        report_step(words.WRITING_WEB_PAGE)
        page = page_bytes(
            self.results,
            list(self.figures.values()),
            self._layers,
            self.look.settings,
            self.stored_map,
            self.folder,
        )
        return self.folder.write(f"report_{self.lang}.html", page)

    def write_figures(self) -> None:
        """Every map, plot and spectrum as a picture of its own."""
        for figures in self.figures.values() if "png" in self.formats else ():
            report_step(words.WRITING_FIGURES)
            folder, names = f"figures_{self.lang}/", FileNames()
            if figures.survey.is_one_of_several:
                folder += f"signal{self._suffix(figures.survey)}/"
            for one in (
                *figures.boundary_maps,
                *figures.area_maps,
                *figures.spot_maps,
                *figures.radial_plots,
            ):
                self.folder.write(f"{folder}{names.unique(*one.name)}.png", one.picture.png)
            for one in figures.spectrum_plots:
                self.folder.write(f"{folder}spectra/{names.unique(*one.name)}.png", one.picture.png)

    def write_exports(self) -> None:
        """KMZ, GeoJSON, GeoPackage and CSV."""
        report_step(words.WRITING_EXPORTS)
        lang, folder = self.lang, f"exports_{self.lang}"
        stamps = [stamp[lang] for stamp in self._stamps]
        if "kmz" in self.formats:
            groups = {survey.signal_title[lang]: self._layers[survey.signal] for survey in self.surveys}
            self.folder.write(f"{folder}/survey.kmz", kmz_bytes(self.surveys[0].title[lang], groups, stamps))
        if "gpkg" in self.formats:
            # Only this format needs GDAL's vector drivers.
            from pipelines.render.exports.geopackage import geopackage_bytes

            self.folder.write(f"{folder}/survey.gpkg", geopackage_bytes(self._named_layers(), stamps))
        if "geojson" in self.formats:
            for layer in self._named_layers():
                self.folder.write(f"{folder}/geojson/{layer.name}.geojson", geojson_bytes(layer, stamps))
        if "csv" in self.formats:
            for name, data in csv_files(self.results, lang, self.look.settings.csv_for, stamps):
                self.folder.write(f"{folder}/{name}", data)

    def _named_layers(self) -> list[Layer]:
        return [
            Layer(layer.name + self._suffix(survey), layer.title, layer.features, layer.visible)
            for survey in self.surveys
            for layer in self._layers[survey.signal]
        ]

    def write_routes(self) -> None:
        """The document on moving routes. The web report already shows them, so it has no HTML form."""
        if len(self.results["route_summary"]):
            report_step(words.WRITING_ROUTES)
            look, formats = self.look, set(self.formats) - {"html"}
            stamps = self.surveys[0].stamps(provisional=False)
            write_route_outputs(
                self.results, self.folder, self.lang, formats, look.letterhead, look.base_map, stamps
            )

    def base_map_notice(self) -> Text | None:
        """A notice where the base map lies far from every station, and so shows on no map."""
        base_map, reach = self.look.base_map, _BASE_MAP_REACH_DEG
        around = [
            (row["lon"] - 2 * reach, row["lat"] - reach, row["lon"] + 2 * reach, row["lat"] + reach)
            for row in self.surveys[0].stations
        ]
        return None if base_map is None or any(map(base_map.reaches, around)) else words.BASE_MAP_ELSEWHERE

    def relief_notice(self) -> Text | None:
        """A notice where the maps went without the relief that the session asks for."""
        has_maps = not {*_PAPER, "html", "png"}.isdisjoint(self.formats)
        return self.look.base_map.relief_notice() if self.look.base_map and has_maps else None

    def leftovers(self) -> Text | None:
        """A notice of the files, of this language and these formats, that describe earlier results."""
        paths = [
            path
            for suffix in sorted(self.formats)
            for pattern in _OWN_NAMES
            for path in self.folder.leftovers(f"{pattern.format(lang=self.lang)}.{suffix}")
            if self.look.settings.spectra or path.parent.name != "spectra"
        ]
        names = list(dict.fromkeys(path.relative_to(self.folder.folder).as_posix() for path in paths))
        more = f" (+{len(names) - _MOST_LEFTOVERS})" if len(names) > _MOST_LEFTOVERS else ""
        return words.FILES_LEFT_OVER(names=", ".join(names[:_MOST_LEFTOVERS]) + more) if names else None
