"""Simulated instruments in place of the session's. No address that the session names is opened."""

import zlib
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace

from measure.errors import InputError
from measure.geodesy import destination, inverse
from measure.instruments.analyser import Analyser
from measure.instruments.clock import Clock
from measure.instruments.gnss import GnssReceiver
from measure.instruments.instrument import Instrument
from measure.instruments.link import Port
from measure.instruments.profile import InstrumentProfile, load_profile
from pipelines.files.config import config_path
from pipelines.jobs.capture.chain import Chain
from pipelines.jobs.capture.due import PLACE, Work, same
from pipelines.jobs.capture.van import Van, analyser_gives_lber, find_profile, receiver_of
from pipelines.session.journal.row import JournalRow
from pipelines.simulate.instruments.analyser import SimulatedAnalyser
from pipelines.simulate.instruments.families import simulator_for
from pipelines.simulate.instruments.gnss import SimulatedGnss
from pipelines.simulate.instruments.hexylon import Hexylon
from pipelines.simulate.instruments.scene import Multiplex, Reach, Scene

_FULLEST_PROFILE = "rs-etl.toml"
_RADIUS_KM = 30.0
_TIMEOUT_S = 30.0
_NEAR_KM = 0.03


class Rehearsal:
    """A simulated van, whose instruments are of the families that the session names.

    With no antenna factor, the analyser shows dBµV/m, as one with a transducer table does.
    """

    def __init__(self, chain: Chain, row: JournalRow, work: Work | None, clock: Clock) -> None:
        self._clock, self._scene = clock, Scene([])
        self._simulators: list[SimulatedAnalyser] = []
        self._stack = ExitStack()
        with self._stack:
            self._sky = SimulatedGnss(_position(chain, row, work), clock)
            self._stack.callback(self._sky.server.close)
            self.van = self._equip(chain)
            self.move_to(chain, row, work)
            self._stack = self._stack.pop_all()

    def move_to(self, chain: Chain, row: JournalRow, work: Work | None) -> None:
        """Stand at the row's place, where all the session's signals are on air. Connections stay open."""
        position = _position(chain, row, work)
        self._scene.multiplexes = list(_multiplexes(chain, row, work, position))
        self._sky.position = position
        for simulated in self._simulators:
            simulated.impedance_ohm = simulated.state["impedance_ohm"] = chain.equipment.impedance_ohm
            simulated.transducer = chain.equipment.antenna_factor is None
            if simulated.transducer:
                # The operator's own table takes the place of the one that was left on.
                simulated.state["antenna_table"] = False
            simulated.demodulator.restart()
            if isinstance(simulated, Hexylon):
                # No command chooses its PLP, so the operator does.
                simulated.state["plp"] = chain.session.signals[chain.signal].plp or 0

    def close(self) -> None:
        """Stop the simulators."""
        self._stack.close()

    def _equip(self, chain: Chain) -> Van:
        session, settings = chain.session, chain.session.settings.capture
        name, profile = "", load_profile(config_path("instruments", _FULLEST_PROFILE))
        if chain.equipment.antenna_factor is not None and settings.analyser is not None:
            name = settings.analyser.profile
            profile = find_profile(session, name, "analyser")
        analyser = Analyser(self._instrument(chain, profile, name), self._clock)
        demodulator = analyser.instrument if analyser_gives_lber(session, profile) else None
        if settings.receiver and (receiver := receiver_of(session, settings)):
            demodulator = self._instrument(chain, receiver.profile, settings.receiver.profile)
        gnss = self._stack.enter_context(closing(GnssReceiver(Port(self._sky.address), self._clock)))
        return Van(settings, self._clock, analyser, gnss, demodulator)

    def _instrument(self, chain: Chain, profile: InstrumentProfile, name: str) -> Instrument:
        session = chain.session
        own_file = name if name and session.path(name).is_file() else ""
        simulated = simulator_for(profile, self._scene.sweep, self._clock, self._scene.reception, own_file)
        self._stack.callback(simulated.server.close)
        self._simulators.append(simulated)
        set_by_hand(simulated, profile, session.settings.capture.hand_set_unit, session.profile.sweep_time_s)
        port = Port(simulated.address, timeout_s=_TIMEOUT_S, visa_library="@py")
        return self._stack.enter_context(closing(Instrument(profile, port)))


@contextmanager
def simulated_van(chain: Chain, row: JournalRow, work: Work | None, clock: Clock) -> Iterator[Van]:
    """A simulated van that stays at the row's place."""
    with closing(Rehearsal(chain, row, work, clock)) as rehearsal:
        yield rehearsal.van


def set_by_hand(
    simulated: SimulatedAnalyser, profile: InstrumentProfile, unit: str, sweep_time_s: float
) -> None:
    """Do what the operator is told to: make the Method's settings that the profile does not make."""
    wanted = {"detector": "rms", "trace_mode": "clear_write", "unit": unit, "sweep_time_s": sweep_time_s}
    made = {name for name, setting in profile.settings.items() if setting.set}
    simulated.state.update({name: value for name, value in wanted.items() if name not in made})
    if "transducer" not in made:
        simulated.state["antenna_table"] = False
    if "level_offset" not in made:
        simulated.state.update(offset_db=0.0, external_gain_db=0.0)


def _multiplexes(
    chain: Chain, row: JournalRow, work: Work | None, position: tuple[float, float]
) -> Iterator[Multiplex]:
    session = chain.session
    station = session.stations[str(row.station)]
    distance_km, azimuth_deg, _ = map(float, inverse(station.lat, station.lon, *position))
    for index, (name, signal) in enumerate(session.signals.items()):
        try:
            calibrated = chain.equipment.antenna_factor is not None
            k_db = Chain(session, name, chain.setup).k_db() if calibrated else 0.0
        except InputError:
            # This antenna may not be calibrated for the session's other bands.
            if name == chain.signal:
                raise
            continue
        radius_km = _radius_km(replace(row, signal=name), azimuth_deg, work)
        reach = Reach(distance_km, radius_km, station.erp_dbw_for(name))
        seed = _seed(f"{row.place} {row.station}") + index
        yield Multiplex(signal, session.plannings[name], reach, k_db, seed)


def _seed(name: str) -> int:
    return zlib.crc32(name.encode())


def _position(chain: Chain, row: JournalRow, work: Work | None) -> tuple[float, float]:
    """As given, measured or planned; else beside its zone's other places; else made up from its ids."""
    places = work.places if work else []
    own = [(place["lat"], place["lon"]) for place in places if place["place"] == row.place]
    planned = [(p["planned_lat"], p["planned_lon"]) for p in places if same(p, row.where, PLACE)]
    for lat, lon in [(row.lat, row.lon), *reversed(own), (row.planned_lat, row.planned_lon), *planned]:
        if lat is not None and lon is not None:
            return lat, lon
    station = chain.session.stations[str(row.station)]
    on_radial = [p for p in places if row.radial and (p["station"], p["radial"]) == (row.station, row.radial)]
    located = [place for place in on_radial if place["lat"] is not None]
    beside = [place for place in located if place["zone"] == row.zone]
    beside += [p for p in places if row.area and p["area"] == row.area and p["lat"] is not None]
    centre = next(((place["lat"], place["lon"]) for place in beside), None)
    if centre is None:
        azimuth_deg = (
            located[0]["azimuth_deg"] if located else _seed(row.radial or row.area or row.place) % 360
        )
        zones = list(dict.fromkeys([*(place["zone"] for place in on_radial), row.zone]))
        # The first zone lies near the station, and the rest from 0.65 of the radius outward (§11в).
        share = (0.07 if zones[0] == row.zone else 0.51 + 0.14 * zones.index(row.zone)) if row.radial else 0.5
        centre = destination(
            station.lat, station.lon, azimuth_deg, share * _radius_km(row, azimuth_deg, work)
        )
    lat, lon = destination(centre[0], centre[1], _seed(row.place) % 360, _NEAR_KM)
    return float(lat), float(lon)


def _radius_km(row: JournalRow, azimuth_deg: float, work: Work | None) -> float:
    """The calculated radius, where the session has one."""
    wanted = row.signal, row.station, round(azimuth_deg) % 360
    for point in work.survey.arrow["boundary"].to_pylist() if work else ():
        if (point["signal"], point["station"], point["azimuth_deg"]) == wanted and point["r_calculated_km"]:
            return float(point["r_calculated_km"])
    return _RADIUS_KM
