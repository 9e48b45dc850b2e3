"""One measurement at one place: what is truly there, and what the engineer writes down."""

from dataclasses import dataclass, replace

import numpy as np

from measure.geodesy import angle_difference_deg, inverse
from measure.method.lber import NO_LOCK, Lber
from measure.text import Text
from pipelines.session.journal.row import JournalRow
from pipelines.simulate.analyser import Analyser, Channel
from pipelines.simulate.options import Mishap
from pipelines.simulate.world import CLEAR_PATH_SIGMA_DB, DECLINATION_DEG, World

_BACK_LOBE_DB = 16.0
_LOW_MAST_LOSS_DB = 11.0
_NOTES: dict[Mishap, Text] = {
    "anomaly": Text("Strongest signal comes off a grain silo", "Максимум сигнала — отражение от элеватора"),
    "interference": Text("Co-channel signal from elsewhere", "Помеха в совмещенном канале"),
    "repeat": Text("Mast was not raised", "Мачта не была поднята"),
    "restart": Text("Lock lost while a lorry passed", "Срыв приема при проезде грузовика"),
    "few_sweeps": Text("Stopped early: thunderstorm", "Измерение прервано: гроза"),
    "no_signal": Text("In a deep ravine", "В глубоком овраге"),
}


@dataclass(frozen=True, slots=True)
class Visit:
    """A journal row that lacks only its time and files, and the truth behind it."""

    row: JournalRow
    lat: float
    lon: float
    e_dbuv_m: float
    e_norm_dbuv_m: float
    margin_db: float
    """How far the field is above the least that a receiver needs."""
    channel: Channel
    sweeps: int
    mishap: Mishap | None = None

    @property
    def counts(self) -> bool:
        """Whether it is one of its zone's usable places."""
        return self.mishap not in ("anomaly", "interference", "repeat")


class Van:
    """Measures places of a world."""

    def __init__(self, world: World) -> None:
        self.world = world
        self.analyser = Analyser(world)
        self.random = world.random("survey")

    def measure(self, row: JournalRow, lat: float, lon: float, clear_path: bool = False) -> Visit:
        """The place that `row` names, toward its station."""
        world, station = self.world, str(row.station)
        channel = self.analyser.channel(self.random, CLEAR_PATH_SIGMA_DB if clear_path else self._sigma_db())
        e_norm_dbuv_m = float(world.field_dbuv_m(station, lat, lon))
        plan = world.planning
        margin_db = e_norm_dbuv_m - plan.e_med_dbuv_m + plan.location_correction_db
        compass_deg = self._toward_deg(station, lat, lon) - DECLINATION_DEG + self.random.uniform(-5, 5)
        row = replace(
            row,
            compass_deg=float(round(compass_deg) % 360),
            interference=False,
            artefacts=margin_db < 0,
            height_m=plan.receiving_height_m,
            sfn_margin_db=self._sfn_margin_db(station, lat, lon) if row.radial else None,
        )
        if world.signal.system == "dvb-t2":
            row = replace(row, lber=_lber(margin_db), lber_restart=False)
        e_dbuv_m = e_norm_dbuv_m + world.c_sigma_db(channel.sigma_sp_db)
        return Visit(row, lat, lon, e_dbuv_m, e_norm_dbuv_m, margin_db, channel, world.options.sweeps)

    def _sigma_db(self) -> float:
        """Gauss, Rice or Rayleigh, kept clear of the limits between them so that the type is not in doubt."""
        low, high = ((0.4, 0.75), (1.3, 2.6), (3.4, 4.3))[self.random.choice(3, p=(0.25, 0.6, 0.15))]
        return self.random.uniform(low, high)

    def _toward_deg(self, station: str, lat: float, lon: float) -> float:
        site = self.world.stations[station]
        return float(inverse(lat, lon, site.lat, site.lon)[1])

    def _sfn_margin_db(self, station: str, lat: float, lon: float) -> float | None:
        def heard_dbuv_m(name: str) -> float:
            off_deg = angle_difference_deg(
                self._toward_deg(name, lat, lon), self._toward_deg(station, lat, lon)
            )
            rejection_db = np.interp(abs(off_deg), (20, 60), (0, _BACK_LOBE_DB))
            return float(self.world.field_dbuv_m(name, lat, lon) - rejection_db)

        others = [heard_dbuv_m(name) for name in self.world.stations if name != station]
        return float(round(heard_dbuv_m(station) - max(others))) if others else None

    def befall(self, visit: Visit, mishap: Mishap) -> Visit:
        """The same visit, gone wrong. Faults of files are left to their writers."""
        note = _NOTES[mishap][self.world.options.lang] if mishap in _NOTES else None
        row, visit = replace(visit.row, note=note), replace(visit, mishap=mishap)
        unchecked = replace(row, lber=None, lber_restart=None, artefacts=None)
        if mishap == "anomaly":
            row = replace(unchecked, compass_deg=((row.compass_deg or 0) + 40) % 360)
        elif mishap == "interference":
            row = replace(unchecked, interference=12.0)
        elif mishap == "no_signal":
            row = replace(unchecked, no_signal=True, compass_deg=None, sfn_margin_db=None)
            visit = replace(visit, e_dbuv_m=-np.inf, e_norm_dbuv_m=-np.inf)
        elif mishap == "repeat":
            row = replace(unchecked, attempt=1, exclude=note, note=None, height_m=3.0)
            low = _LOW_MAST_LOSS_DB
            visit = replace(visit, e_dbuv_m=visit.e_dbuv_m - low, e_norm_dbuv_m=visit.e_norm_dbuv_m - low)
        elif mishap == "restart":
            row = replace(row, lber_restart=None if row.lber is None else True, artefacts=True)
        sweeps = {
            "anomaly": 0,
            "interference": 0,
            "no_signal": 0,
            "few_sweeps": max(1, visit.sweeps * 3 // 5),
        }
        return replace(visit, row=row, sweeps=sweeps.get(mishap, visit.sweeps))


def _lber(margin_db: float) -> Lber:
    """The cliff of a digital receiver: from no errors to no lock within 2 dB."""
    if margin_db < -1:
        return NO_LOCK
    return Lber(1e-9, below=True) if margin_db > 1 else Lber(float(f"{10 ** (-7 - 2 * margin_db):.1e}"))
