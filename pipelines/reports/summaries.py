"""The columns of the summary tables, which the annexes, the web report and the map balloons share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from measure.terms import CHANNEL_TYPES
from measure.text import Text
from pipelines.render.document.content import Content, Number
from pipelines.reports import values
from pipelines.reports.protocol.notes import remark
from pipelines.reports.signal_rows import Row, SignalRows

_YES_NO = {True: Text("yes", "да"), False: Text("no", "нет"), None: Text("?", "?")}


@dataclass(frozen=True, slots=True)
class Column:
    """A heading, and the cell that it makes of a stored row. `key` is the stored column that it sorts by."""

    key: str
    heading: Content
    cell: Callable[[Row], Content]


class _Maker:
    """Makes the usual kinds of column, with headings worded for one signal."""

    def __init__(self, survey: SignalRows) -> None:
        self.survey = survey

    def of(self, key: str, en: str, ru: str, cell: Callable[[Row], Content]) -> Column:
        return Column(key, values.marked(self.survey, en, ru), cell)

    def text(self, key: str, en: str, ru: str) -> Column:
        return self.of(key, en, ru, lambda row: row[key])

    def number(self, key: str, en: str, ru: str, decimals: int = 1) -> Column:
        return self.of(key, en, ru, lambda row: Number(row[key], decimals))

    def azimuth(self, key: str, en: str = "Azimuth, °", ru: str = "Азимут, °") -> Column:
        return self.of(key, en, ru, lambda row: values.azimuth(row[key]))

    def yes_no(self, key: str, en: str, ru: str) -> Column:
        return self.of(key, en, ru, lambda row: _YES_NO[row[key]])

    def interval(self, stem: str, unit: str, en: str, ru: str) -> Column:
        low, high = f"{stem}_low{unit}", f"{stem}_high{unit}"
        return self.of(low, en, ru, lambda row: values.interval(row[low], row[high]))

    def station(self) -> list[Column]:
        return [self.text("station", "Station", "Станция")] if self.survey.is_sfn else []

    def position(self) -> list[Column]:
        return [self.number("lat", "Latitude", "Широта", 5), self.number("lon", "Longitude", "Долгота", 5)]

    def normalised(self) -> Column:
        return self.of(
            "e_norm_dbuv_m",
            "E~norm~, {unit}",
            "E~норм~, {unit}",
            lambda row: values.NO_SIGNAL if row["no_signal"] else values.normalised_level(row, self.survey),
        )

    def marks(self, key: str, marks: Callable[[Row], list[Text]]) -> Column:
        return self.of(
            key, "Remark", "Отметка", lambda row: Text.joined(marks(row), "; ") if marks(row) else None
        )

    def covered(self) -> Column:
        return self.yes_no("covered", "Covered (E~norm~ ≥ {threshold})", "Покрытие (E~норм~ ≥ {threshold})")


def station_columns(survey: SignalRows) -> Sequence[Column]:
    """A station's site and the state of its boundary."""
    make = _Maker(survey)
    return [
        make.text("station", "ID", "ID"),
        make.text("name", "Name", "Наименование"),
        *make.position(),
        make.number("antenna_height_m", "Antenna height, m", "Высота антенны, м"),
        make.number("erp_dbw", "E.r.p., dBW", "ЭИМ, дБВт"),
        make.number("e_med_dbuv_m", "{threshold}, {unit}", "{threshold}, {unit}", 2),
        make.of("boundary_source", "Calculated boundary", "Расчетная граница", values.boundary_origin),
    ]


def radial_columns(survey: SignalRows) -> Sequence[Column]:
    """n, R and ΔR, with both intervals."""
    make, percent = _Maker(survey), f"{survey.manifest['profile']['confidence_percent']:g} %"
    return [
        *make.station(),
        make.text("radial", "Radial", "Направление"),
        make.azimuth("azimuth_deg"),
        make.number("levels", "Zones with a level", "Малых зон с уровнем", 0),
        make.number("n", "Exponent n", "Показатель n", 2),
        make.number("r_calculated_km", "R~calc~, km", "R~расч~, км"),
        make.of("r_measured_km", "R~meas~, km", "R~изм~, км", values.radius),
        make.marks("provisional", lambda row: values.radial_marks(row, survey)),
        make.of("delta_r_km", "ΔR, km", "ΔR, км", values.delta_r),
        make.interval("r", "_km", f"{percent} interval, km", f"Интервал {percent}, км"),
        make.interval("r_total", "_km", "With calibration, km", "С учетом калибровки, км"),
        make.yes_no("complete", "Complete", "Закончено"),
        make.yes_no("used", "Corrects the boundary", "Корректирует границу"),
    ]


def zone_columns(survey: SignalRows) -> Sequence[Column]:
    """The medians that the fit rests on."""
    make = _Maker(survey)
    return [
        *make.station(),
        make.text("radial", "Radial", "Направление"),
        make.text("zone", "Small zone", "Малая зона"),
        make.number("distance_km", "Distance, km", "Расстояние, км"),
        make.azimuth("azimuth_deg"),
        make.number("usable_places", "Usable places", "Пригодных мест", 0),
        make.normalised(),
        make.covered(),
        make.yes_no("served", "Served", "Обслуживается"),
        make.yes_no("enough_places", "Enough places", "Мест достаточно"),
        make.marks("doubted", values.group_marks),
    ]


def area_columns(survey: SignalRows) -> Sequence[Column]:
    """A settlement's squares and its percentage."""
    make = _Maker(survey)
    return [
        make.text("area", "Settlement", "Населенный пункт"),
        make.number("squares_total", "Squares in all", "Площадок всего", 0),
        make.number("squares", "Surveyed", "Обследовано", 0),
        make.number("squares_served", "Served", "Обслуживается", 0),
        make.number("squares_unknown", "Unknown", "Без результата", 0),
        make.number("squares_open", "Not firm", "Не подтверждено", 0),
        make.number("percent_served", "Coverage, %", "Охват, %"),
        make.interval("percent", "", "Possible range, %", "Возможные пределы, %"),
        make.yes_no("provisional", "Provisional", "Предварительно"),
    ]


def square_columns(survey: SignalRows) -> Sequence[Column]:
    """A test square's places and verdict."""
    make = _Maker(survey)
    return [
        make.text("area", "Settlement", "Населенный пункт"),
        make.of("square", "Test square", "Тестовая площадка", survey.square_number),
        make.of("square", "Grid id (UTM)", "Обозначение по сетке UTM", values.grid_id),
        make.number("places", "Places", "Мест приема", 0),
        make.number("places_served", "Places served", "Из них обслуживается", 0),
        make.yes_no("served", "Served", "Обслуживается"),
        make.yes_no("enough_places", "Enough places", "Мест достаточно"),
        make.marks("doubted", values.group_marks),
    ]


def place_columns(survey: SignalRows) -> Sequence[Column]:
    """One measurement, from its position to its verdict."""
    make = _Maker(survey)
    return [
        make.text("place", "Place", "Место приема"),
        *make.station(),
        *make.position(),
        make.number("distance_km", "Distance, km", "Расстояние, км"),
        make.azimuth("azimuth_to_station_deg", "Azimuth to the station, °", "Азимут на станцию, °"),
        make.azimuth("arrival_azimuth_deg", "Azimuth of arrival, °", "Азимут прихода, °"),
        make.of(
            "e_dbuv_m",
            "E~meas~, {unit}",
            "E~изм~, {unit}",
            lambda row: values.measured_level(row, survey),
        ),
        make.normalised(),
        make.number("sigma_sp_db", "σ~sp~, dB", "σ~sp~, дБ", 2),
        make.of("channel_type", "Channel", "Канал", lambda row: CHANNEL_TYPES.get(row["channel_type"])),
        make.of("lber", "LBER", "LBER", values.lber_with_restart),
        make.of(
            "artefacts",
            "Artefacts",
            "Артефакты",
            lambda row: _YES_NO[row["artefacts"]] if row["artefacts"] is not None else values.NO_DATA,
        ),
        make.covered(),
        make.yes_no("place_served", "Served", "Обслуживается"),
        make.of("reason", "Remark", "Отметка", remark),
        make.text("note", "Note", "Примечание"),
    ]
