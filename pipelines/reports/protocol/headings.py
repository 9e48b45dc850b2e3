"""The forms' column headings. The Russian wording is that of App. 6; the order is our reconstruction."""

from collections.abc import Sequence
from typing import TypeAlias

from pipelines.render.document.model import Cell
from pipelines.reports.signal_rows import SignalRows
from pipelines.reports.values import marked

Head: TypeAlias = list[list[Cell]]

_WORDS = {
    "station": ("Transmitter ID", "ID передатчика"),
    "radial": ("Radial No., azimuth, degrees", "№ направления, азимут, градус"),
    "zone": ("Small zone No.", "№ малой зоны"),
    "distance": (
        "Distance from the zone's centre to the transmitter, km",
        "Расстояние от центра малой зоны до ПРД, км",
    ),
    "area": ("Name of the settlement", "Наименование населенного пункта"),
    "square": ("Test square No.", "№ тестовой площадки"),
    "place": ("Receiving place No.", "№ места приема"),
    "position": ("Coordinates of the receiving place", "Координаты места приема"),
    "lat": ("Latitude", "Широта"),
    "lon": ("Longitude", "Долгота"),
    "azimuths": ("Azimuth to the transmitter", "Азимут на передатчик"),
    "calculated": ("Calculated azimuth, degrees", "Расчетный азимут, в градусах"),
    "arrival": ("Azimuth of arrival, degrees", "Азимут прихода сигнала, в градусах"),
    "sfn_calculated": ("Calculated azimuth to the station, degrees", "Расчетный азимут на станцию, градус"),
    "sfn_arrival": ("Measured azimuth to the station, degrees", "Измеренный азимут на станцию, градус"),
    "interference": ("Interference at the place, +/−", "Наличие помех в месте приема, +/−"),
    "possible": (
        "Measurement possible at the place, +/− (IDs of interfering stations)",
        "Возможность проведения измерений в месте приема, +/− (ID мешающих станций)",
    ),
    "signal": ("Parameters of the transmitter's signal", "Значения параметров сигнала передатчика"),
    "sfn_signal": ("Measurements of the signal", "Измерения сигнала"),
    "field": ("E~meas~, {unit}", "E~изм~, {unit}"),
    "normalised": ("E~norm~, {unit}", "E~норм~, {unit}"),
    "lber": ("LBER (for the chosen PLP)", "LBER (для выбранного PLP)"),
    "sfn_lber": (
        "LBER; restarts, +/− (for the chosen PLP)",
        "LBER; наличие срывов, +/− (для выбранного PLP)",
    ),
    "artefacts": (
        "Artefacts in the picture (for the chosen PLP)",
        "Наличие артефактов при показе (для выбранного PLP)",
    ),
    "place_served": (
        "Place belongs to the service area (coverage probability: {percent:g}\u00a0% of locations), +/−",
        "Принадлежность МП зоне обслуживания (вероятность охвата: {percent:g}\u00a0% мест), +/−",
    ),
    "zone_served": (
        "Zone belongs to the service area (coverage probability: {percent:g}\u00a0% of locations), +/−",
        "Принадлежность МЗ зоне обслуживания (вероятность охвата: {percent:g}\u00a0% мест), +/−",
    ),
    "square_served": (
        "Test square belongs to the service area "
        "(coverage probability: {percent:g}\u00a0% of locations), +/−",
        "Принадлежность тестовой площадки зоне обслуживания "
        "(вероятность охвата: {percent:g}\u00a0% мест), +/−",
    ),
    "radius": (
        "Distance from the transmitter to the coverage boundary "
        "(coverage probability: {percent:g}\u00a0% of locations), km",
        "Расстояние от ПРД до границы зоны радиопокрытия (вероятность охвата: {percent:g}\u00a0% мест), км",
    ),
    "percent": ("Coverage of the settlement, %", "Охват населенного пункта, %"),
}
# Only DVB-T2 has an LDPC decoder and PLPs.
_OTHER_SYSTEMS = {
    "lber": ("Bit error ratio", "Коэффициент битовых ошибок"),
    "sfn_lber": ("Bit error ratio; restarts, +/−", "Коэффициент битовых ошибок; наличие срывов, +/−"),
    "artefacts": ("Artefacts in the programme", "Наличие артефактов при приеме"),
}
_GROUPS = {
    "position": ("lat", "lon"),
    "azimuths": ("calculated", "arrival"),
    "signal": ("field", "normalised", "lber", "artefacts"),
    "sfn_signal": (
        "station",
        "sfn_calculated",
        "sfn_arrival",
        "field",
        "normalised",
        "sfn_lber",
        "artefacts",
    ),
}
_LEVEL = ("lat", "lon", "area")


def head(survey: SignalRows, columns: Sequence[str]) -> Head:
    """Two rows of headings for these columns and groups of columns."""
    words = _WORDS if survey.signal_settings["system"] == "dvb-t2" else _WORDS | _OTHER_SYSTEMS
    upper, lower = [], []
    for key in columns:
        if key in _GROUPS:
            upper.append(Cell(marked(survey, *words[key]), columns=len(_GROUPS[key])))
            lower += [Cell(marked(survey, *words[part]), turned=part not in _LEVEL) for part in _GROUPS[key]]
        else:
            upper.append(Cell(marked(survey, *words[key]), rows=2, turned=key not in _LEVEL))
    return [upper, lower]
