"""The instruments that a session names, or simulated ones in their place."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches

from measure.errors import InputError
from measure.instruments.analyser import Analyser
from measure.instruments.by_hand import Confirmations
from measure.instruments.clock import Clock
from measure.instruments.gnss import GnssReceiver
from measure.instruments.instrument import Instrument
from measure.instruments.link import Port
from measure.instruments.profile import InstrumentProfile, load_profile
from measure.instruments.setup import Request
from pipelines.files.config import config_path
from pipelines.jobs.capture import words
from pipelines.session.folder import Session
from pipelines.session.settings.capture_settings import CaptureSettings, PortSettings
from pipelines.simulate.instruments.analyser import SIMULATED_IDENTITY

_TELEVISION_HZ = 5e6
_NARROWBAND_HZ = 1e6


@dataclass(frozen=True, slots=True)
class Van:
    """Open instruments."""

    settings: CaptureSettings
    clock: Clock
    analyser: Analyser
    gnss: GnssReceiver | None
    demodulator: Instrument | None
    """The instrument that answers an LBER query: a receiver, or the analyser itself."""
    told: set[str] = field(default_factory=set)
    """What the operator has heard about these instruments."""

    @property
    def simulated(self) -> bool:
        """Whether the analyser is our simulator, whoever started it. Known once it has been connected."""
        return self.analyser.instrument.identity.startswith(SIMULATED_IDENTITY)

    def revive(self) -> list[Instrument]:
        """Trust nothing after a drive: have every setting made again, and close each link that died.

        Returns the instruments whose links did. The next use opens them.
        """
        self.analyser.forget_settings()
        own = dict.fromkeys(filter(None, (self.analyser.instrument, self.demodulator)))
        lost = [each for each in own if each.connected and not each.still_answers()]
        if not self.analyser.instrument.connected:
            # What was set by hand does not outlast the power.
            self.analyser.confirmations = Confirmations()
        return lost


def shipped_profiles() -> list[str]:
    """The names of the profiles in `config/instruments`."""
    return sorted(path.stem for path in config_path("instruments").glob("*.toml"))


def find_profile(session: Session, name: str, role: str) -> InstrumentProfile:
    """A profile file of the session, else the shipped profile of that name."""
    for path in (
        session.path(name),
        config_path("instruments", f"{name.lower().removesuffix('.toml')}.toml"),
    ):
        if path.is_file():
            return load_profile(path)
    names = get_close_matches(name.lower(), shipped_profiles(), n=100, cutoff=0)
    error = words.NO_PROFILE(name=name, names=", ".join(names))
    raise session.refusal(error, "capture", role)


def port_of(settings: CaptureSettings, named: PortSettings) -> Port:
    """One instrument's port, with the table's time-out."""
    return Port(named.address.strip(), named.baud, settings.timeout_s, settings.visa_library)


def analyser_of(session: Session, settings: CaptureSettings, clock: Clock) -> Analyser:
    """The analyser's driver, not yet connected."""
    if settings.analyser is None:
        error = words.NO_ANALYSER(names=", ".join(shipped_profiles()))
        raise session.refusal(error, "capture")
    profile = find_profile(session, settings.analyser.profile, "analyser")
    return Analyser(Instrument(profile, port_of(settings, settings.analyser)), clock)


def receiver_of(session: Session, settings: CaptureSettings) -> Instrument | None:
    """The separate LBER receiver, not yet connected."""
    if settings.receiver is None:
        return None
    profile = find_profile(session, settings.receiver.profile, "receiver")
    if profile.lber is None:
        raise session.refusal(words.NO_LBER(title=profile.title), "capture", "receiver")
    return Instrument(profile, port_of(settings, settings.receiver))


def analyser_gives_lber(session: Session, profile: InstrumentProfile) -> bool:
    """Whether the analyser is the receiver too. Unless told, it changes mode only where no log gives LBER."""
    if profile.lber is None:
        return False
    if (wanted := session.settings.capture.lber_from_analyser) is not None:
        return wanted
    return not (profile.lber.leave and session.settings.inputs.receiver)


@contextmanager
def open_van(session: Session, clock: Clock, needs_fix: bool = True) -> Iterator[Van]:
    """The instruments, which are handed back to their front panels afterwards."""
    settings = session.settings.capture
    with ExitStack() as stack:
        analyser = analyser_of(session, settings, clock)
        stack.callback(analyser.instrument.close)
        demodulator = receiver_of(session, settings)
        if demodulator is not None:
            stack.callback(demodulator.close)
        elif analyser_gives_lber(session, analyser.instrument.profile):
            demodulator = analyser.instrument
        gnss = None
        if settings.gnss is not None:
            try:
                gnss = stack.enter_context(closing(GnssReceiver(port_of(settings, settings.gnss), clock)))
            except InputError as fault:
                if needs_fix:
                    raise InputError(fault.cause, words.OR_TYPE_POSITION(mend=fault.mend)) from fault
        yield Van(settings, clock, analyser, gnss, demodulator)


def request_for(session: Session, signal: str, setup: str | None = None) -> Request:
    """The settings of App. 1 §3–4 for one signal. A sound system gets a span and filters to suit it."""
    settings, profile, planning = session.settings.capture, session.profile, session.plannings[signal]
    width_hz, equipment = planning.bandwidth_hz, session.setups[setup]
    span_hz, rbw_hz, vbw_hz = 10e6, 30e3, 100e3
    if width_hz < _TELEVISION_HZ:
        span_hz = round(1.3 * width_hz, -4)
    if width_hz < _NARROWBAND_HZ:
        rbw_hz, vbw_hz = 3e3, 10e3
    span_hz = settings.span_mhz * 1e6 if settings.span_mhz else span_hz
    if span_hz < width_hz:
        error = words.NARROW_SPAN(span_mhz=span_hz / 1e6, width_mhz=width_hz / 1e6)
        raise session.refusal(error, "capture", "span_mhz")
    limits = {
        "span_hz": (profile.span_min_mhz * 1e6, profile.span_max_mhz * 1e6),
        "rbw_hz": (profile.rbw_min_khz * 1e3, profile.rbw_max_khz * 1e3),
        "vbw_hz": (profile.vbw_min_khz * 1e3, profile.vbw_max_khz * 1e3),
    }
    return Request(
        centre_hz=round(planning.frequency_mhz * 1e6),
        span_hz=span_hz,
        rbw_hz=settings.rbw_khz * 1e3 if settings.rbw_khz else rbw_hz,
        vbw_hz=settings.vbw_khz * 1e3 if settings.vbw_khz else vbw_hz,
        sweep_time_s=profile.sweep_time_s,
        channel_bandwidth_hz=width_hz,
        hand_set_unit=settings.hand_set_unit,
        plp=session.signals[signal].plp or 0,
        limits=limits if width_hz >= _TELEVISION_HZ else {},
        impedance_ohm=equipment.impedance_ohm,
        own_table=equipment.antenna_factor is None,
    )
