"""Gathers a register's rows into sessions, and checks each value by the rules of the file that it goes to."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeAlias

from pydantic import BaseModel, ValidationError

from measure.crs import to_wgs84
from measure.errors import InputError
from measure.grouping import grouped
from measure.printable import legible_name
from measure.readers.cells.words import name_key
from measure.readers.toml_errors import value_error
from measure.systems.planning import planning
from measure.systems.signal import Signal
from pipelines.files.outputs import safe_name
from pipelines.jobs.comply.licence import LICENCE_FORMAT, LicensedStation, Terms
from pipelines.jobs.register import words
from pipelines.jobs.register.columns import INSTRUMENTS, STATIONS
from pipelines.jobs.register.sheets import Entry, Register
from pipelines.session.clock import time_zone
from pipelines.session.settings.equipment import Instrument
from pipelines.session.settings.settings import SESSION_FORMAT
from pipelines.session.settings.station import Station

Keys: TypeAlias = dict[str, Any]

_SITE = ("lat", "lon", "crs", "polarisation")
_STATION = ("name", *_SITE, "antenna_height_m", "ground_height_m", "effective_height_m", "pattern")
_SITE_LIMITS = ("max_antenna_height_m", "site_tolerance_m")
_SIGNAL = tuple(name for name in STATIONS.columns if name in Signal.model_fields and name != "name")
_BY_SIGNAL = ("erp_kw", "erp_dbw", "calculated_boundary")
_POWER_LIMITS = ("max_erp_kw", "max_erp_dbw")
_TERMS = (
    "holder", "valid_from", "valid_until", "survey_due", "survey_every_months", "location_percent",
    "territory", "min_area_percent", "settlements", "min_population_percent", "must_serve",
)  # fmt: skip
_CONDITIONS = (
    *_POWER_LIMITS,
    *_SITE_LIMITS,
    *(key for key in _TERMS if key not in ("holder", "location_percent")),
)
_CHAIN = ("antenna_factor", "cable_loss")
_INSTRUMENT = tuple(name for name in INSTRUMENTS.columns if name in Instrument.model_fields)


@dataclass(frozen=True, slots=True)
class Planned:
    """What the register says of one session: the keys of its two files."""

    folder: Path
    settings: Keys
    licence: Keys | None


def plan_sessions(register: Register, root: Path) -> list[Planned]:
    """A session for each SFN, and for each station that is in none. Problems are noted in `register`."""
    planned, taken = [], dict[str, tuple[str, str]]()
    for instrument in register.instruments:
        _Checker(register, root).checked(Instrument, [instrument], _INSTRUMENT)
    for key, rows in grouped(_with_stations(register), _session_of).items():
        kind, name = key
        folder = safe_name(name)
        if taken.setdefault(name_key(folder), key) != key:
            register.refuse(words.SAME_FOLDER(name=name, other=taken[name_key(folder)][1]), rows[0], kind)
        planned.append(_Checker(register, root / folder).session(name, rows))
    return planned


def _session_of(row: Entry) -> tuple[str, str]:
    kind = "sfn" if row.values.get("sfn") else "station"
    return kind, str(row.values[kind])


def _with_stations(register: Register) -> Iterator[Entry]:
    """Each row with its station's id. A row that describes no station goes on with the one above it."""
    above: Entry | None = None
    for row in register.stations:
        own = "station" if "station" in row.positions else "name"
        if own in row.values or "station" in row.values:
            # One whose id is refused is still checked, under its cell's name.
            above = replace(row, values=row.values | {"station": row.values.get(own) or row.cell(own)})
        elif above and above.sheet == row.sheet and not row.values.keys() & {"name", "lat", "lon"}:
            carried = {key: above.values[key] for key in ("station", "sfn") if key in above.values}
            above = replace(row, values=carried | row.values)
        else:
            register.refuse(words.EMPTY(column=STATIONS.columns[own].title), row, own)
            above = replace(row, values=row.values | {"station": row.cell(own)})
        yield above


def _only(keys: Mapping[str, Any], names: Iterable[str]) -> Keys:
    return {name: keys[name] for name in names if keys.get(name) is not None}


@dataclass(frozen=True, slots=True)
class _Checker:
    """Makes the keys of the session in `folder`."""

    register: Register
    folder: Path

    def session(self, name: str, rows: list[Entry]) -> Planned:
        stations = grouped(rows, lambda row: str(row.values["station"]))
        signals = self._signals(rows)
        common = self.agreed(rows, ("timezone", "location_percent", "holder"))
        if zone := common.get("timezone"):
            try:
                time_zone(zone)
            except InputError as error:
                self._refuse(error, rows, "timezone")
        modes = {key: self._mode(own, common.get("location_percent")) for key, own in signals.items()}
        sites = {key: self._station(key, own, signals) for key, own in stations.items()}
        title = name if rows[0].values.get("sfn") else sites[name].get("name", name)
        settings = {
            "format": SESSION_FORMAT,
            "name": title,
            **_only(common, ("timezone", "location_percent")),
            **({"signal": modes["1"]} if list(modes) == ["1"] else {"signals": modes}),
            "stations": list(sites.values()),
            "equipment": self._equipment(name, rows),
            "inputs": {"journal": "journal.xlsx"},
            "protocol": {"owner": common["holder"]} if common.get("holder") else {},
        }
        licensed = [
            self._licensed(row, stations[key], sites[key], modes[signal])
            for signal, own in signals.items()
            for row in own
            for key in [str(row.values["station"])]
        ]
        return Planned(self.folder, settings, self._licence(rows, licensed))

    def agreed(self, rows: Sequence[Entry], names: Iterable[str]) -> Keys:
        """The one value of each column in these rows. A blank cell agrees with any; a refused one is None."""
        keys: Keys = {}
        for name in names:
            given = [row for row in rows if row.values.get(name) is not None]
            for row in given[1:]:
                if name_key(str(row.values[name])) != name_key(str(given[0].values[name])):
                    self.register.refuse(words.DISAGREES(other=given[0].cell(name)), row, name)
            if any(name in row.values for row in rows):
                keys[name] = self._written(given[0].values[name]) if given else None
        return keys

    def checked(
        self, model: type[BaseModel], rows: Sequence[Entry], names: Iterable[str], **more: Any
    ) -> Keys:
        """The rows' keys that `model` accepts. A refused one is noted, and the rest are tried again."""
        agreed = more | self.agreed(rows, names)
        keys, refused = _only(agreed, agreed), {name for name, value in agreed.items() if value is None}
        while True:
            try:
                model.model_validate(keys)
            except ValidationError as failure:
                error, path = value_error(failure, model, keys)
                name = str(path[0]) if path else ""
                column = STATIONS.columns.get(name) or INSTRUMENTS.columns.get(name)
                if name not in keys and column and model.model_fields[name].is_required():
                    error = words.EMPTY(column=column.title)
                # A rule between keys may only miss one that is refused already.
                if not refused or (name not in refused and all(one["loc"] for one in failure.errors())):
                    self._refuse(error, rows, name)
                if name in keys:
                    del keys[name]
                    refused.add(name)
                    continue
                self._refuse_others(failure, model, keys, rows, {name, *refused})
            return keys

    def _refuse_others(
        self,
        failure: ValidationError,
        model: type[BaseModel],
        keys: Keys,
        rows: Sequence[Entry],
        known: set[str],
    ) -> None:
        """The faults that stand behind a missing key, which cannot be taken out to show them."""
        for detail in failure.errors():
            name = str(detail["loc"][0]) if detail["loc"] else ""
            if name in known or name not in STATIONS.columns:
                continue
            known.add(name)
            if name not in keys:
                self._refuse(words.EMPTY(column=STATIONS.columns[name].title), rows, name)
            else:
                alone = ValidationError.from_exception_data(model.__name__, [detail])  # type: ignore[list-item]
                self._refuse(value_error(alone, model, keys)[0], rows, name)

    def _refuse(self, error: InputError, rows: Sequence[Entry], name: str) -> None:
        self.register.refuse(error, next((row for row in rows if name in row.values), rows[0]), name)

    def _written(self, value: object) -> object:
        if not isinstance(value, Path):
            return value
        try:
            return legible_name(Path(os.path.relpath(value, self.folder.resolve())).as_posix())
        except ValueError:  # On another drive.
            return value.as_posix()

    def _signals(self, rows: list[Entry]) -> dict[str, list[Entry]]:
        """By the multiplex's name, else by the channel. The only one, if it has no name, is `1`."""

        def tuning(row: Entry) -> str:
            mhz = row.values.get("frequency_mhz")
            return str(row.values.get("channel") or (f"{mhz:g}" if mhz else ""))

        named = {tuning(row): row.values["signal"] for row in rows if row.values.get("signal")}
        signals = grouped(
            rows, lambda row: str(row.values.get("signal") or named.get(tuning(row), tuning(row)))
        )
        return {"1": rows} if len(signals) == 1 and not named else signals

    def _mode(self, rows: list[Entry], location_percent: float | None) -> Keys:
        before = len(self.register.problems)
        keys = self.checked(Signal, rows, _SIGNAL)
        if str(keys.get("channel")).isdecimal():
            keys["channel"] = int(keys["channel"])
        if len(self.register.problems) == before and not any(None in row.values.values() for row in rows):
            try:
                planning(Signal.model_validate(keys), location_percent)
            except InputError as error:
                self._refuse(error, rows, (error.key or "").rpartition(".")[2])
        return keys

    def _station(self, name: str, rows: list[Entry], signals: dict[str, list[Entry]]) -> Keys:
        keys = self.checked(Station, rows, _STATION, id=name)
        if "lat" in keys and "lon" in keys and "crs" in keys:
            try:
                to_wgs84(keys["lat"], keys["lon"], keys["crs"])
            except InputError as error:
                self._refuse(error, rows, "crs")
        for signal, carriers in signals.items():
            own = [row for row in carriers if row.values["station"] == name]
            if not own:
                self._refuse(words.LACKS_SIGNAL(station=name, signal=signal), rows, "sfn")
            for again in own[1:]:
                self.register.refuse(words.REPEATED(other=own[0].cell("station")), again, "station")
            powers = self.checked(Station, own[:1], _BY_SIGNAL, id=name, lat=0, lon=0) if own else {}
            for key, value in _only(powers, _BY_SIGNAL).items():
                keys[key] = value if len(signals) == 1 else keys.get(key, {}) | {signal: value}
        if "erp_kw" in keys and "erp_dbw" in keys:
            self._refuse(words.TWO_UNITS(), rows, "erp_dbw")
        return keys

    def _licensed(self, row: Entry, of_station: list[Entry], site: Keys, mode: Keys) -> Keys:
        place = _only(site, _SITE) if "lat" in site and "lon" in site else {"lat": None}
        tuning = _only(mode, ["channel"]) or _only(mode, ["frequency_mhz"])
        keys = self.checked(LicensedStation, of_station, _SITE_LIMITS, id=site["id"], **tuning, **place)
        return keys | self.checked(LicensedStation, [row], _POWER_LIMITS, id=site["id"])

    def _licence(self, rows: list[Entry], stations: list[Keys]) -> Keys | None:
        if not any("licence" in row.values for row in rows):
            if any(key in row.values for row in rows for key in _CONDITIONS):
                self._refuse(words.NO_NUMBER(), rows, "licence")
                self.checked(Terms, rows, _TERMS, number="?")
            return None
        numbers = dict.fromkeys(str(row.values["licence"]) for row in rows if "licence" in row.values)
        terms = self.checked(Terms, rows, _TERMS, format=LICENCE_FORMAT, number=", ".join(numbers))
        return terms | {"stations": stations}

    def _equipment(self, name: str, rows: list[Entry]) -> Keys:
        """The instruments of the session's kit, with those that are in no kit."""
        instruments = self.register.instruments
        kits = {name_key(str(kit)): kit for one in instruments if (kit := one.values.get("kit"))}
        kit = name_key(self.agreed(rows, ["kit"]).get("kit") or (next(iter(kits)) if len(kits) == 1 else ""))
        if kit and kit not in kits:
            self._refuse(words.NO_KIT(known=", ".join(map(str, kits.values())) or "—"), rows, "kit")
        elif kits and not kit:
            self.register.warnings.append(words.KIT_NOT_NAMED(session=name))
        own = [one for one in instruments if name_key(str(one.values.get("kit") or "")) in ("", kit)]
        listed = [_only(one.values, _INSTRUMENT) for one in own]
        return _only(self.agreed(own, _CHAIN), _CHAIN) | ({"instruments": listed} if listed else {})
