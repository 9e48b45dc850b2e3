"""One signal's figures, each drawn once however many documents show it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from measure.text import Lang, Text
from pipelines.answers.progress import report_step
from pipelines.render.document.content import Content, Number, plain
from pipelines.render.document.model import SIMULATED_STAMP, Picture
from pipelines.render.figures.basemap import BaseMap
from pipelines.render.figures.canvas import MapCanvas
from pipelines.reports import values
from pipelines.reports.figures import boundary_maps, radial_plot, survey_maps
from pipelines.reports.figures.spectrum import spectrum_png
from pipelines.reports.outlines import Outlines, station_outlines
from pipelines.reports.signal_rows import Row, SignalRows, located, rows_by
from pipelines.reports.spectra import Spectrum, SpectrumKey, spectrum_key
from pipelines.reports.words import DRAWING_MAPS, DRAWING_SPECTRA

_STATION_MAP = Text("Coverage area of {name}", "Зона радиопокрытия: {name}")
_NETWORK_MAP = Text("Coverage area of the SFN", "Зона радиопокрытия ОЧС")
_ZONE_MAP = Text(
    "Radials and small zones of {name}, enlarged", "Направления и малые зоны крупным планом: {name}"
)
_NEAR_MAP = Text("Small zones nearest to {name}", "Малые зоны вблизи станции: {name}")
_UNCERTAINTY_MAP = Text("Uncertainty of the boundary of {name}", "Неопределенность положения границы: {name}")
_SHEET = Text("{name}: sheet {number} of {count}", "{name}: лист {number} из {count}")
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
        return station_outlines(self.survey)

    @cached_property
    def _stamp(self) -> str:
        return SIMULATED_STAMP[self.lang] if self.survey.simulated else ""

    def _map(self, name: tuple[str, ...], canvas: MapCanvas, caption: Text, provisional: bool) -> Figure:
        return Figure(name, canvas.picture(caption, self.survey.stamps(provisional)))

    @cached_property
    def boundary_maps(self) -> list[Figure]:
        """The network's map where there are several stations, then each surveyed station's own."""
        provisional = self.survey.is_boundary_provisional
        return [self._map(name, canvas, caption, provisional) for name, canvas, caption in self._boundaries()]

    def _boundaries(self) -> Iterator[tuple[tuple[str, ...], MapCanvas, Text]]:
        survey, look = self.survey, (self.lang, self.base_map)
        listed = [row["station"] for row in survey.stations_in_order]
        surveyed = sorted(
            (one for one in self.outlines if one.radials),
            key=lambda one: listed.index(one.station["station"]),
        )
        if survey.is_sfn and surveyed:
            yield ("map", "sfn"), boundary_maps.network_map(survey, self.outlines, *look), _NETWORK_MAP
        percent = survey.manifest["profile"]["confidence_percent"]
        for done, one in enumerate(surveyed):
            report_step(DRAWING_MAPS, done, len(surveyed))
            station, name = one.station["station"], values.station_name(one.station)
            enlarged = boundary_maps.needs_zone_map(one)
            canvas = boundary_maps.station_map(one, *look, numbered=not enlarged)
            yield ("map", station), canvas, _STATION_MAP(name=name)
            if enlarged:
                canvas = boundary_maps.zone_map(one, *look)
                yield ("zones", station), canvas, _ZONE_MAP(name=name)
            if near := boundary_maps.near_map(one, canvas.metres_per_mm, *look):
                yield ("near", station), near, _NEAR_MAP(name=name)
            if bands := boundary_maps.uncertainty_map(one, percent, *look):
                yield ("uncertainty", station), bands, _UNCERTAINTY_MAP(name=name)

    @cached_property
    def area_maps(self) -> list[Figure]:
        """Where the areas lie, and each one's grid."""
        survey, figures = self.survey, []
        squares, measured = rows_by(survey.all_squares, "area"), rows_by(survey.measured, "area")
        for area in survey.areas:
            name = area["area"]
            if area["squares"] and (
                canvases := survey_maps.area_maps(
                    survey, squares[name], measured[name], self.lang, self.base_map
                )
            ):
                percent = Text(*(Number(area["percent_served"]).worded(lang) for lang in ("en", "ru")))
                caption = _AREA_MAP(name=area["area"], percent=percent)
                if area["percent_low"] < area["percent_high"]:
                    span = values.interval(area["percent_low"], area["percent_high"])
                    caption = _POSSIBLE(caption=caption, span=span)
                figures.append(self._map(("area", name), canvases.pop(0), caption, area["provisional"]))
                for number in range(1, (count := len(canvases)) + 1):
                    caption = _SHEET(name=name, number=number, count=count)
                    file = ("area", name, str(number))
                    figures.append(self._map(file, canvases.pop(0), caption, area["provisional"]))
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
