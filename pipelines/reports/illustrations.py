"""One signal's figures, each drawn once however many documents show it."""

from dataclasses import dataclass
from functools import cached_property

from measure.text import Lang, Text
from pipelines.answers.progress import report_step
from pipelines.render.document.content import Content, Number, plain
from pipelines.render.document.model import SIMULATED_STAMP, Picture
from pipelines.render.figures.basemap import BaseMap
from pipelines.render.figures.canvas import MapCanvas
from pipelines.reports import values
from pipelines.reports.figures import radial_plot, survey_maps
from pipelines.reports.figures.spectrum import spectrum_png
from pipelines.reports.outlines import Outlines
from pipelines.reports.signal_rows import Row, SignalRows, located, rows_by
from pipelines.reports.spectra import Spectrum, SpectrumKey, spectrum_key
from pipelines.reports.words import DRAWING_SPECTRA

_STATION_MAP = Text("Coverage area of {name}", "Зона радиопокрытия: {name}")
_NETWORK_MAP = Text("Coverage area of the SFN", "Зона радиопокрытия ОЧС")
_OVERVIEW = Text("The service area and the surveyed areas", "Зона обслуживания и обследованные области")
_SPOT_MAP = Text("The service area and the receiving places", "Зона обслуживания и места приема")
_AREA_MAP = Text("{name}: coverage {percent} %", "{name}: охват {percent} %")
_POSSIBLE = Text("{caption} (possible: {span} %)", "{caption} (возможно: {span} %)")
_SWEEPS = Text("sweeps: {count}", "замеров: {count}")
_NOT_NORMALISED = Text("not normalised", "не нормировано")


@dataclass(frozen=True, slots=True)
class Figure:
    """A picture, the parts of its file name, and the stored row that it shows."""

    name: tuple[str, ...]
    picture: Picture
    row: Row | None = None


@dataclass(frozen=True)
class Illustrations:
    """Nothing is drawn until it is asked for."""

    survey: SignalRows
    lang: Lang
    base_map: BaseMap | None
    spectra: dict[SpectrumKey, Spectrum]

    @cached_property
    def outlines(self) -> list[Outlines]:
        """Each station's lines and bands."""
        return [Outlines(self.survey, station) for station in self.survey.stations]

    @cached_property
    def _stamp(self) -> str:
        return SIMULATED_STAMP[self.lang] if self.survey.simulated else ""

    def _map(self, name: tuple[str, ...], canvas: MapCanvas, caption: Text, provisional: bool) -> Figure:
        return Figure(name, canvas.picture(caption, self.survey.stamps(provisional)))

    @cached_property
    def boundary_maps(self) -> list[Figure]:
        """The network's map where there are several stations, and each surveyed station's own."""
        survey, surveyed = self.survey, {radial["station"] for radial in self.survey.radials}
        wanted = [(("map", "sfn"), self.outlines, _NETWORK_MAP)] if survey.is_sfn and surveyed else []
        for one in self.outlines:
            if (station := one.station["station"]) in surveyed:
                wanted.append((("map", station), [one], _STATION_MAP(name=values.station_name(one.station))))
        return [
            self._map(
                name,
                survey_maps.boundary_map(survey, shown, self.lang, self.base_map),
                caption,
                survey.is_boundary_provisional,
            )
            for name, shown, caption in wanted
        ]

    @cached_property
    def area_maps(self) -> list[Figure]:
        """Where the areas lie, and each one's grid."""
        survey, figures = self.survey, []
        for area in survey.areas:
            if area["squares"] and (
                canvas := survey_maps.area_map(survey, area["area"], self.lang, self.base_map)
            ):
                percent = Text(*(Number(area["percent_served"]).worded(lang) for lang in ("en", "ru")))
                caption = _AREA_MAP(name=area["area"], percent=percent)
                if area["percent_low"] < area["percent_high"]:
                    span = values.interval(area["percent_low"], area["percent_high"])
                    caption = _POSSIBLE(caption=caption, span=span)
                figures.append(self._map(("area", area["area"]), canvas, caption, area["provisional"]))
        if figures:
            canvas = survey_maps.overview_map(survey, [], self.lang, self.base_map)
            provisional = survey.are_areas_provisional or survey.is_boundary_provisional
            figures.insert(0, self._map(("map", "areas"), canvas, _OVERVIEW, provisional))
        return figures

    @cached_property
    def spot_maps(self) -> list[Figure]:
        """The spot checks among the stations."""
        if not located(self.survey.spot_checks):
            return []
        canvas = survey_maps.overview_map(self.survey, self.survey.spot_checks, self.lang, self.base_map)
        provisional = self.survey.is_boundary_provisional or self.survey.are_spot_checks_provisional
        return [self._map(("map", "places"), canvas, _SPOT_MAP, provisional)]

    @cached_property
    def radial_plots(self) -> list[Figure]:
        """E(R) for each radial."""
        survey, figures = self.survey, []
        zones, curves = (
            rows_by(rows, "station", "radial") for rows in (survey.zones, survey.predicted_curves)
        )
        for radial in survey.radials:
            key = radial["station"], radial["radial"]
            stamp = " · ".join(one[self.lang] for one in survey.stamps(bool(radial["provisional"])))
            png = radial_plot.radial_png(survey, radial, zones[key], curves[key], self.lang, stamp)
            picture = Picture(png, radial_plot.radial_title(survey, radial), radial_plot.WIDTH_MM)
            figures.append(Figure(("radial", *key), picture, radial))
        return figures

    @cached_property
    def spectrum_plots(self) -> list[Figure]:
        """The spectrum of each measurement that has sweeps."""
        rows = [row for row in self.survey.measured if spectrum_key(row) in self.spectra]
        figures = []
        for done, row in enumerate(rows):
            report_step(DRAWING_SPECTRA, done, len(rows))
            figures.append(Figure((row["place"], row["station"]), self._spectrum(row), row))
        return figures

    def _spectrum(self, row: Row) -> Picture:
        spectrum = self.spectra[spectrum_key(row)]
        title = values.place_name(row, self.survey)
        shown: Content = values.level(row["e_norm_dbuv_m"], self.survey.threshold_dbuv_m)
        raw = _NOT_NORMALISED
        if row["at_noise"]:
            shown, raw = values.measured_level(row, self.survey), values.AT_NOISE
        name = Text("E norm ", "E норм ") if row["normalised"] else "E "
        sigma = ("σ ", Number(row["sigma_sp_db"]), Text(" dB", " дБ")) if row["normalised"] else raw
        detail = (name, shown, " ", values.FIELD_UNIT, "; ", sigma, "; ", _SWEEPS(count=spectrum.sweeps))
        return Picture(spectrum_png(spectrum, title, plain(detail, self.lang), self.lang, self._stamp))
