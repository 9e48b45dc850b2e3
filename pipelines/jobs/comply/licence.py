"""The keys of `licence.toml`. `docs/licence.md` explains each."""

import math
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Field, PositiveFloat, ValidationInfo, field_validator, model_validator

from measure.crs import parse_crs, to_wgs84
from measure.errors import InputError
from measure.file_errors import file_error
from measure.findings import Finding
from measure.method.profile import Profile
from measure.readers.limits import MAX_SETTINGS_BYTES, read_within
from measure.readers.settlements.fields import Unit
from measure.readers.toml_file import TomlFile, parse_toml, written_path
from measure.strict import Strict, as_list
from measure.systems.modes import Reception, System, spelled
from pipelines.files.inputs import resolved
from pipelines.files.location import LICENCE_FILE, as_saved
from pipelines.files.settings_name import name_findings, refuse_rivals
from pipelines.jobs.comply import words
from pipelines.session.folder import default_profile
from pipelines.session.settings.settings import ColumnName
from pipelines.session.settings.station import ErpDbw, ErpKw, StationKeys

LICENCE_FORMAT = 1
MODE_KEYS = ("modulation", "code_rate", "pilot_pattern", "fft", "extended", "ldpc_bits", "guard_interval")
Percent: TypeAlias = Annotated[float, Field(ge=0, le=100)]
Azimuth: TypeAlias = Annotated[float, Field(ge=0, le=360)]


def _at_most_one(model: Strict, first: str, second: str) -> None:
    if getattr(model, first) is not None and getattr(model, second) is not None:
        raise words.BOTH(first=first, second=second).at(key=second)


def _needs(model: Strict, key: str, *others: str) -> None:
    """Refuse a key that is given with none of the others."""
    if getattr(model, key) not in (None, []) and all(getattr(model, other) is None for other in others):
        raise words.NEEDS(key=key, others=" / ".join(f"`{one}`" for one in others)).at(key=key)


class _Power(Strict):
    max_erp_dbw: ErpDbw | None = None
    max_erp_kw: ErpKw | None = None

    @model_validator(mode="after")
    def _one_power(self) -> Self:
        _at_most_one(self, "max_erp_dbw", "max_erp_kw")
        return self

    @property
    def limit_dbw(self) -> float | None:
        """The greatest e.r.p., from whichever key gives it."""
        return self.max_erp_dbw if self.max_erp_kw is None else 30 + 10 * math.log10(self.max_erp_kw)


class ErpLimit(_Power):
    """The greatest e.r.p. from one azimuth clockwise to another; with no `to_deg`, toward one azimuth."""

    from_deg: Azimuth
    to_deg: Azimuth | None = None

    @model_validator(mode="after")
    def _has_power(self) -> Self:
        _needs(self, "from_deg", "max_erp_dbw", "max_erp_kw")
        return self


class LicensedStation(_Power, StationKeys):
    """One assignment. A station that carries several signals has one for each."""

    id: Annotated[str, Field(min_length=1)]
    session: str | None = None
    """The session folder's name, where several sessions use this id for different stations."""
    channel: int | str | None = None
    frequency_mhz: PositiveFloat | None = None
    erp_limits: Annotated[list[ErpLimit], BeforeValidator(as_list)] = Field(default_factory=list)
    pattern: str | None = None
    """The least attenuation below the greatest e.r.p., by true azimuth."""
    max_antenna_height_m: Annotated[float, Field(gt=0, le=3000)] | None = None
    polarisation: Literal["H", "V"] | None = None
    lat: float | None = None
    lon: float | None = None
    crs: str | None = None
    site_tolerance_m: Annotated[float, Field(ge=0)] | None = None

    @field_validator("channel", mode="before")
    @classmethod
    def _usual_channel(cls, written: object) -> object:
        usual = spelled("channel", str(written))
        return int(usual) if usual.isdecimal() else usual

    @model_validator(mode="after")
    def _complete(self) -> Self:
        _at_most_one(self, "channel", "frequency_mhz")
        for key, other in (("lat", "lon"), ("lon", "lat"), ("site_tolerance_m", "lat")):
            _needs(self, key, other)
        _needs(self, "pattern", "max_erp_dbw", "max_erp_kw")
        return self


class Terms(Strict):
    """A whole `licence.toml`, as written."""

    format: Annotated[int, Field(ge=1)] = LICENCE_FORMAT
    number: Annotated[str, Field(min_length=1)]
    holder: str | None = None
    valid_from: date | None = None
    valid_until: date | None = None
    survey_due: date | None = None
    survey_every_months: Annotated[int, Field(ge=1, le=1200)] | None = None
    """This and `survey_due` are no conditions: a batch tells from them whether a survey is overdue."""
    system: System | None = None
    reception: Reception | None = None
    signal: str | None = None
    location_percent: Annotated[float, Field(ge=1, le=99.9)] | None = None
    modulation: str | None = None
    code_rate: str | None = None
    pilot_pattern: str | None = None
    fft: str | None = None
    extended: bool | None = None
    ldpc_bits: int | None = None
    guard_interval: str | None = None
    e_med_dbuv_m: Annotated[float, Field(ge=0, le=130)] | None = None
    requires: Literal["service", "coverage"] = "service"
    method: dict[str, Any] = Field(default_factory=dict)
    """Limits of the method profile that the licence itself sets."""
    crs: str | None = None
    """Of the stations that state none. GIS files state their own."""
    territory: str | None = None
    settlements: str | None = None
    census: str | None = None
    population_column: str | None = None
    headings: dict[str, ColumnName] = Field(default_factory=dict)
    """What each heading of its files holds that is not recognised."""
    population_raster: str | None = None
    raster_per_km2: bool = False
    nodata_is_zero: bool = False
    unit: Unit = "inhabitants"
    min_area_percent: Percent | None = None
    min_population_percent: Percent | None = None
    must_serve: Annotated[list[str], BeforeValidator(as_list)] = Field(default_factory=list)
    must_serve_percent: Annotated[float, Field(gt=0, le=100)] = 100.0
    stations: Annotated[list[LicensedStation], BeforeValidator(as_list)] = Field(default_factory=list)

    @property
    def mode(self) -> dict[str, Any]:
        """The keys of the signal's mode that the licence states."""
        return self.model_dump(include=set(MODE_KEYS), exclude_none=True)

    @field_validator(
        "system",
        "reception",
        "modulation",
        "code_rate",
        "pilot_pattern",
        "fft",
        "guard_interval",
        mode="before",
    )
    @classmethod
    def _usual_spelling(cls, written: object, info: ValidationInfo) -> object:
        return spelled(str(info.field_name), str(written))

    @field_validator("min_area_percent", "min_population_percent", "must_serve_percent")
    @classmethod
    def _not_a_fraction(cls, percent: float) -> float:
        if 0 < percent < 1:
            raise words.FRACTION(value=percent)
        return percent

    @model_validator(mode="after")
    def _can_be_checked(self) -> Self:
        _needs(self, "min_area_percent", "territory")
        _needs(self, "population_raster", "territory")
        _needs(self, "survey_every_months", "survey_due", "valid_from")
        if self.valid_from and self.valid_until and self.valid_until < self.valid_from:
            raise words.BACKWARD().at(key="valid_until")
        return self


@dataclass(frozen=True, slots=True)
class Licence:
    """A licence, ready for use: `stations` have their positions in WGS84."""

    file: Path
    source: TomlFile
    terms: Terms
    stations: list[LicensedStation]
    profile: Profile
    """The Method's limits, under those of its own `[method]`."""

    def path(self, written: str, *key: str | int) -> Path:
        """The file that the licence names at `key`. It must be there."""
        path = resolved(self.file.parent, written_path(written))
        if not path.exists():
            raise self.refusal(words.NO_FILE(name=written_path(written)), *key)
        return path

    def findings(self) -> list[Finding]:
        """How the file was understood, where it is not written or named as the manual has it."""
        return [*name_findings(self.file, LICENCE_FILE), *self.source.findings()]

    def lacks_settlements(self) -> InputError | None:
        """The refusal of a key that needs settlements where none are named. A map extract may give them."""
        try:
            _needs(self.terms, "min_population_percent", "settlements", "population_raster")
            for key in ("must_serve", "census", "population_column"):
                _needs(self.terms, key, "settlements")
        except InputError as error:
            return self.refusal(error, str(error.key))
        return None

    def named(self, key: str) -> Path | None:
        """The file of a top-level key, if that is given."""
        written = getattr(self.terms, key)
        return None if written is None else self.path(written, key)

    def refusal(self, error: InputError, *key: str | int) -> InputError:
        """An error about one key, with its file and line."""
        return self.source.located(error, key)


def open_licence(licence: str | Path) -> Licence:
    """Read and check a licence."""
    path = Path(licence)
    path = as_saved(path / LICENCE_FILE if path.is_dir() else path)
    refuse_rivals(path)
    try:
        data = read_within(path, MAX_SETTINGS_BYTES)
    except OSError as error:
        raise file_error(error, path) from None
    return parse_licence(data, path)


def parse_licence(data: bytes, path: Path) -> Licence:
    """The licence that these bytes would be as the file at `path`."""
    source = parse_toml(data, str(path))
    if isinstance(found := source.table.get("format"), int) and found > LICENCE_FORMAT:
        raise source.located(words.NEWER(found=found, known=LICENCE_FORMAT), ("format",))
    terms = source.validated(Terms)
    stations = [_placed(source, terms, at) for at in range(len(terms.stations))]
    profile = source.validated(Profile, default_profile().model_dump() | terms.method, ("method",))
    return Licence(path, source, terms, stations, profile)


def _placed(source: TomlFile, terms: Terms, index: int) -> LicensedStation:
    station = terms.stations[index]
    crs = station.crs or terms.crs
    key: tuple[str | int, ...] = ("stations", index, "crs") if station.crs else ("crs",)
    try:
        parse_crs(crs)
        if station.lat is None or station.lon is None:
            return station
        key = ("stations", index, "lat")
        lat, lon = to_wgs84(station.lat, station.lon, crs or "WGS84")
    except InputError as error:
        raise source.located(error, key) from None
    return station.model_copy(update={"lat": lat, "lon": lon, "crs": None})
