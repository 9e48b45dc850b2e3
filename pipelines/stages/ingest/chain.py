"""The calibration K of each setup at each signal's frequency (Method, App. 1 §6)."""

from collections.abc import Iterator
from dataclasses import dataclass

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.method.level import interpolated_db
from measure.readers.calibration import Quantity, read_calibration
from measure.readers.table.numeric import MAX_FIGURES_BYTES
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session
from pipelines.stages.ingest import words
from pipelines.stages.place import Place

KEYS: dict[Quantity, str] = {
    "antenna_factor": "antenna_factor",
    "cable_loss": "cable_loss",
    "preamp_gain": "preamp_gain_db",
}


@dataclass(frozen=True, slots=True)
class Chain:
    """The terms of K at one frequency."""

    antenna_factor_db: float
    cable_loss_db: float
    preamp_gain_db: float

    @property
    def k_db(self) -> float:
        """K = antenna factor + cable loss − preamplifier gain."""
        return self.antenna_factor_db + self.cable_loss_db - self.preamp_gain_db


class Chains:
    """Looks a term up when it is first needed, so that a VHF antenna need not cover a UHF signal."""

    def __init__(self, session: Session, files: InputFiles) -> None:
        self._session = session
        self._files = files
        self._terms: dict[tuple[str | None, str, Quantity], float] = {}
        self._findings: list[Finding] = []

    def chain(self, setup: str | None, signal: str) -> Chain:
        """All three terms."""
        return Chain(*(self.term_db(setup, signal, quantity) for quantity in KEYS))

    def term_db(self, setup: str | None, signal: str, quantity: Quantity) -> float:
        """One term."""
        if (setup, signal, quantity) not in self._terms:
            self._terms[setup, signal, quantity] = self._looked_up(setup, signal, quantity)
        return self._terms[setup, signal, quantity]

    def known_db(self, setup: str | None, signal: str, quantity: Quantity) -> float | None:
        """A term, if some level has needed it."""
        return self._terms.get((setup, signal, quantity))

    def key_path(self, setup: str | None, key: str) -> tuple[str, ...]:
        """Where the settings give a setup's key: in its own table, or in `[equipment]`."""
        own = setup is not None and key in self._session.settings.setups[setup].model_fields_set
        return ("setups", str(setup), key) if own else ("equipment", key)

    def _looked_up(self, setup: str | None, signal: str, quantity: Quantity) -> float:
        session, key = self._session, KEYS[quantity]
        at = self.key_path(setup, key)
        written: float | str | None = getattr(session.setups[setup], key)
        if written is None:
            raise session.refusal(words.NO_FACTOR(), *at)
        if not isinstance(written, str):
            if quantity == "cable_loss" and written < 0:
                raise session.refusal(words.NEGATIVE(value=written), *at)
            return written
        if not session.path(written).is_file():
            raise session.refusal(words.NO_FILE(name=written), *at)
        raw = self._files.read(session.path(written), MAX_FIGURES_BYTES)
        polarisations = {station.polarisation for station in session.stations.values()}
        polarisation = polarisations.pop() if len(polarisations) == 1 else None
        table = read_calibration(
            raw.data, raw.name, quantity, session.setups[setup].impedance_ohm, polarisation, session.headings
        )
        self._findings += [finding.at(file=raw.name) for finding in table.findings]
        frequency_mhz = session.plannings[signal].frequency_mhz
        value_db = interpolated_db(table.frequency_mhz, table.value_db, frequency_mhz)
        if value_db is None:
            low, high = float(table.frequency_mhz[0]), float(table.frequency_mhz[-1])
            cause = words.OUTSIDE(name=raw.name, low=low, high=high, frequency=frequency_mhz)
            raise session.refusal(InputError(cause, words.OTHER_TABLE), *at)
        return value_db

    def findings(self) -> Iterator[Finding]:
        """What the tables' readers found, and cables that lose more than §8 allows."""
        yield from self._findings
        profile = self._session.profile
        limits_db = {
            "III": profile.max_cable_loss_iii_db,
            "IV": profile.max_cable_loss_iv_db,
            "V": profile.max_cable_loss_v_db,
        }
        for (_, signal, quantity), loss_db in self._terms.items():
            plan = self._session.plannings[signal]
            if quantity == "cable_loss" and plan.band is not None and loss_db > limits_db[plan.band]:
                values = {
                    "frequency_mhz": plan.frequency_mhz,
                    "band": plan.band,
                    "limit_db": limits_db[plan.band],
                }
                yield words.CABLE_LOSS_HIGH(Where(signal), loss_db=loss_db, **values)


def typed_level(place: Place | None, chains: Chains) -> tuple[float | None, float | None]:
    """U and E_u as typed in the journal from the instrument's screen."""
    if place is None or place.entry.no_signal:
        return None, None
    if place.entry.field_dbuv_m is not None or place.entry.level_dbuv is None:
        return None, place.entry.field_dbuv_m
    return place.entry.level_dbuv, place.entry.level_dbuv + chains.chain(place.setup, place.signal).k_db
