"""From one live sweep to its field strength, by the functions that `process` uses."""

import math
from dataclasses import dataclass, fields
from datetime import UTC, datetime

import numpy as np

from measure.findings import Finding
from measure.readers.model import Sweeps
from pipelines.session.folder import Session
from pipelines.stages.ingest.chain import Chains
from pipelines.stages.ingest.normalise import normalise
from pipelines.stages.ingest.scale import scale_of
from pipelines.stages.places.places import declination_for


@dataclass(frozen=True, slots=True)
class Level:
    """One sweep's numbers. None is what the sweep cannot give."""

    u_dbuv: float | None
    e_dbuv_m: float | None
    e_norm_dbuv_m: float | None
    sigma_sp_db: float | None
    shoulder_db: float | None


class Chain:
    """The calibration of one setup for one signal."""

    def __init__(self, session: Session, signal: str, setup: str | None) -> None:
        self.session, self.signal, self.setup = session, signal, setup
        self.planning = session.plannings[signal]
        self.equipment = session.setups[setup]
        self._chains = Chains(session, session.opened.copy())

    def k_db(self) -> float:
        """Antenna factor + cable loss − preamplifier gain (Method, App. 1 §6)."""
        return self._chains.chain(self.setup, self.signal).k_db

    def levels(self, sweeps: Sweeps) -> tuple[list[Level], list[Finding]]:
        """Each sweep's numbers, and the findings that hold for all of them."""
        scale = scale_of(sweeps.settings, self.equipment, self._chains, self.setup, self.signal)
        untyped = np.full(len(sweeps.levels), np.nan)
        columns, findings = normalise(sweeps, scale, self.planning, self.session.profile, untyped, untyped)
        rows = zip(*(columns[each.name].tolist() for each in fields(Level)), strict=True)
        return [Level(*(None if math.isnan(value) else value for value in row)) for row in rows], findings

    def declination_deg(self, lat: float, lon: float) -> float | None:
        """Today's, at a position; None where it is neither stated nor modelled."""
        return declination_for(self.session, self.setup, lat, lon, datetime.now(UTC).date())
