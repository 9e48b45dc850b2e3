"""A profile tried against a recording in place of its instrument. No address is opened."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path

from measure.errors import Refusal
from measure.instruments.analyser import Analyser
from measure.instruments.clock import Clock
from measure.instruments.instrument import Instrument, filled
from measure.instruments.interview import lber_steps, sweep_steps
from measure.instruments.link import Port
from measure.instruments.profile import InstrumentProfile, load_profile, parse_profile
from measure.instruments.replay import Replay
from measure.instruments.tape import RECEIVED, Event
from measure.readers.gnss.stream import NmeaStream
from measure.text import Text
from pipelines.files.config import config_path
from pipelines.jobs.capture import words
from pipelines.jobs.capture.readiness import DeviceCheck, Subject
from pipelines.jobs.capture.recording import Recorded, Recording, Tuning, load_recording
from pipelines.jobs.capture.trials import Results, lber_read, settings_read, sweep_readings, tried
from pipelines.jobs.capture.van import find_profile, shipped_profiles
from pipelines.session.folder import Session

_NO_WAITING = 1e9
_MADE = Text("Recorded on {day} by version {version}.", "Запись сделана {day} версией {version}.")
_SIMULATED = Text(
    "It was made from simulated instruments, and proves nothing about a real one.",
    "Она сделана на модели приборов и ничего не говорит о настоящем приборе.",
)
_EMPTY = Text("It holds no analyser or receiver.", "В ней нет ни анализатора, ни приемника.")
_PROFILE = Text("Profile: {name}.", "Профиль: {name}.")
_EMBEDDED = Text("the one saved in the recording", "сохраненный в записи")
_SWEPT = Text(
    "Sweep at {mhz:g} MHz: {points} points, median {median}.",
    "Развертка на {mhz:g} МГц: точек {points}, медиана {median}.",
)
_DIFFERS = Text(
    "«{name}» is now read as {now}, and was {was} when it was recorded. Compare both with the instrument's "
    "screen.",
    "«{name}» теперь читается как {now}, а при записи было {was}. Сверьте оба значения с экраном прибора.",
)
_LACKING = Text(
    "The recording holds no answer to these commands of the profile: {commands}.",
    "В записи нет ответов на эти команды профиля: {commands}.",
)
_REORDERED = Text(
    "Answered from earlier in the recording, when the instrument's state may have been another: {commands}.",
    "Ответы взяты из более ранней части записи, когда состояние прибора могло быть иным: {commands}.",
)
_NO_FIX = Text(
    "The recording holds {count} NMEA sentences, and no fix.",
    "В записи сообщений NMEA: {count}, координат нет.",
)
_FITS_NONE = Refusal(
    Text(
        "The profile «{title}» is for no instrument of this recording, which holds: {found}.",
        "Профиль «{title}» не подходит ни к одному прибору этой записи. В ней есть: {found}.",
    ),
    Text(
        "Name another profile, or mend its `identity`.",
        "Укажите другой профиль либо исправьте в нем `identity`.",
    ),
)


def replayed(
    path: Path, session: Session | None, profile: str | Path | None
) -> tuple[list[DeviceCheck], bool]:
    """The checks of a recording, and whether it is of simulated instruments."""
    recording, exchanges = load_recording(path)
    pairs = list(zip(recording.instruments, exchanges, strict=True))
    given = None if profile is None else _named(str(profile), session)
    fitted = [] if given is None else _fitted(given, pairs)
    checks = list(tried("recording", _about(recording)))
    for recorded, events in pairs:
        if recorded.role == "gnss":
            checks += tried("gnss", _gnss(recorded, events))
            continue
        name, used = (
            (str(profile), given) if given and recorded in fitted else _profile(path, recorded, session)
        )
        checks += _instrument(recording.signals, recorded, Replay(events), used, name)
    return checks, recording.simulated


def _about(recording: Recording) -> Results:
    yield "ok", _MADE(day=recording.made.date(), version=recording.version)
    if recording.simulated:
        yield "warning", _SIMULATED
    if not recording.signals or all(each.role == "gnss" for each in recording.instruments):
        yield "failed", _EMPTY


def _named(name: str, session: Session | None) -> InstrumentProfile:
    paths = [
        Path(name),
        *([session.path(name)] if session else []),
        config_path("instruments", f"{name}.toml"),
    ]
    if path := next((path for path in paths if path.is_file()), None):
        return load_profile(path)
    raise words.NO_PROFILE(name=name, names=", ".join(shipped_profiles())).at(key="--profile")


def _fitted(profile: InstrumentProfile, pairs: Sequence[tuple[Recorded, list[Event]]]) -> list[Recorded]:
    """The instruments that gave the profile's identity, or the only one."""
    profiled = [(recorded, events) for recorded, events in pairs if recorded.role != "gnss"]
    fitted = [
        recorded
        for recorded, events in profiled
        if len(profiled) == 1
        or any(
            event.kind == RECEIVED and word.upper().encode() in event.data.upper()
            for event in events
            for word in profile.identity
        )
    ]
    if profiled and not fitted:
        raise _FITS_NONE(
            title=profile.title, found="; ".join(each.identity or each.address for each, _ in profiled)
        )
    return fitted


def _profile(path: Path, recorded: Recorded, session: Session | None) -> tuple[Text | str, InstrumentProfile]:
    """The session's profile for that role; else today's of the shipped name; else the recording's own."""
    if session and (named := getattr(session.settings.capture, recorded.role)):
        return named.profile, find_profile(session, named.profile, recorded.role)
    if recorded.shipped_profile in shipped_profiles():
        return recorded.shipped_profile, load_profile(
            config_path("instruments", f"{recorded.shipped_profile}.toml")
        )
    return _EMBEDDED, parse_profile(recorded.profile.encode(), f"{path}, profile")


def _instrument(
    tunings: Sequence[Tuning],
    recorded: Recorded,
    replay: Replay,
    profile: InstrumentProfile,
    name: Text | str,
) -> Iterator[DeviceCheck]:
    clock, is_analyser = Clock(_NO_WAITING), recorded.role == "analyser"
    instrument = Instrument(profile, Port(recorded.address, recorded.baud, recorded.timeout_s, tap=replay))
    readings: dict[str, str] = {}
    analysers: list[Analyser] = []

    def sweeps() -> Results:
        analysers.append(analyser := Analyser(instrument, clock))
        for tuning in tunings:
            yield from settings_read(instrument, analyser.set_up(tuning.request))
            sweep = analyser.sweep(tuning.request)
            readings.update(found := sweep_readings(tuning.name, sweep))
            median = found[f"{tuning.name}: median"]
            yield "ok", _SWEPT(mhz=tuning.request.centre_hz / 1e6, points=len(sweep.levels), median=median)

    def lber() -> Results:
        if profile.lber is None:
            raise words.NO_LBER(title=profile.title)
        yield from lber_read(instrument, next(iter(analysers), None), clock, tunings, readings)

    subject: Subject = "analyser" if is_analyser else "lber"
    yield DeviceCheck(subject, "ok", _PROFILE(name=name))
    with closing(instrument):
        yield from tried("analyser", sweeps()) if is_analyser else ()
        yield from tried("lber", lber()) if recorded.gives_lber else ()
    for key, was in recorded.readings.items():
        if (now := readings.get(key, was)) != was:
            yield DeviceCheck("recording", "warning", _DIFFERS(name=key, now=now or "—", was=was or "—"))
    if lacking := _lacking(tunings, recorded, replay, profile):
        yield DeviceCheck("recording", "warning", _LACKING(commands=_listed(lacking)))
    if replay.went_back:
        yield DeviceCheck("recording", "warning", _REORDERED(commands=_listed(replay.went_back)))


def _lacking(
    tunings: Sequence[Tuning], recorded: Recorded, replay: Replay, profile: InstrumentProfile
) -> list[str]:
    """All the gaps at once, if the replay met one: it stops at the first."""
    if not replay.missed:
        return []
    is_analyser, commands = recorded.role == "analyser", list(replay.missed)
    for tuning in tunings:
        steps = sweep_steps(profile) if is_analyser else []
        steps += (
            lber_steps(profile, tuning.plp, is_analyser) if recorded.gives_lber and tuning.has_lber else []
        )
        commands += [filled(command, tuning.request.values) for step in steps for command in step]
    held = replay.commands
    return [command for command in commands if command not in held]


def _listed(commands: Sequence[str]) -> str:
    return ", ".join(f"«{command}»" for command in dict.fromkeys(commands))


def _gnss(recorded: Recorded, events: Sequence[Event]) -> Results:
    stream = NmeaStream()
    fixes = [fix for event in events if event.kind == RECEIVED for fix in stream.feed(event.data)]
    if fixes:
        yield "ok", words.GNSS_FIX(address=recorded.address, lat=fixes[-1].lat, lon=fixes[-1].lon)
    else:
        yield "warning", _NO_FIX(count=stream.sentences)
