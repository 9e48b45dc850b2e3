"""Simulated instruments in place of the session's. No address that the session names is opened."""

import zlib
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager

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
from pipelines.jobs.capture.van import Van, find_profile, receiver_of
from pipelines.session.journal.row import JournalRow
from pipelines.simulate.instruments.analyser import SimulatedAnalyser
from pipelines.simulate.instruments.gnss import SimulatedGnss
from pipelines.simulate.instruments.scene import Reach, Scene

_FULLEST_PROFILE = "rs-etl.toml"
_RADIUS_KM = 30.0
_TIMEOUT_S = 30.0
_NEAR_KM = 0.03


@contextmanager
def simulated_van(chain: Chain, row: JournalRow, work: Work | None, clock: Clock) -> Iterator[Van]:
    """A van at the row's place, whose instruments speak the dialects of the session's own.

    With no antenna factor, the analyser shows dBµV/m, as one with a transducer table does.
    """
    session, settings = chain.session, chain.session.settings.capture
    calibrated = chain.equipment.antenna_factor is not None
    profile = load_profile(config_path("instruments", _FULLEST_PROFILE))
    if calibrated and settings.analyser is not None:
        profile = find_profile(session, settings.analyser.profile, "analyser")
    station = session.stations[str(row.station)]
    position = _position(chain, row, work)
    distance_km, azimuth_deg, _ = map(float, inverse(station.lat, station.lon, *position))
    scene = Scene(
        session.signals[chain.signal],
        chain.planning,
        Reach(distance_km, _radius_km(row, azimuth_deg, work), station.erp_dbw_for(chain.signal)),
        chain.k_db() if calibrated else 0.0,
        seed=_seed(f"{row.place} {row.station}"),
    )
    with ExitStack() as stack:

        def instrument(dialect: InstrumentProfile) -> Instrument:
            simulated = SimulatedAnalyser(dialect, scene.sweep, clock, settings.hand_set_unit)
            stack.callback(simulated.server.close)
            simulated.state["sweep_time_s"] = session.profile.sweep_time_s
            simulated.transducer, simulated.lber = not calibrated, scene.lber
            simulated.impedance_ohm = chain.equipment.impedance_ohm
            port = Port(simulated.address, timeout_s=_TIMEOUT_S, visa_library="@py")
            return stack.enter_context(closing(Instrument(dialect, port)))

        analyser, receiver = Analyser(instrument(profile), clock), receiver_of(session, settings)
        demodulator = (
            instrument(receiver.profile) if receiver else analyser.instrument if profile.lber else None
        )
        sky = SimulatedGnss(position, clock)
        stack.callback(sky.server.close)
        gnss = stack.enter_context(closing(GnssReceiver(Port(sky.address), clock)))
        yield Van(settings, clock, analyser, gnss, demodulator)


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
