"""The settings that bear on the level and that only the operator can make, or vouch for."""

from collections.abc import Iterable

from measure.instruments.profile import InstrumentProfile
from measure.instruments.setup import Setup
from measure.terms import LEVEL_UNITS
from measure.text import Text

_WANTED = {
    "vbw_hz": Text("video bandwidth {vbw_khz} kHz", "полоса видеофильтра {vbw_khz} кГц"),
    "sweep_time_s": Text("sweep time {sweep_time_s} s", "время развертки {sweep_time_s} с"),
    "detector": Text("RMS detector", "среднеквадратический детектор (RMS)"),
    "trace_mode": Text("trace mode Clear/Write", "режим трассы «очистить/записать»"),
    "unit": Text("unit {unit}", "единицы {unit}"),
    "transducer": Text(
        "every transducer or correction table off", "все таблицы коррекции (transducer) выключены"
    ),
    "level_offset": Text("level offset 0 dB", "смещение уровня 0 дБ"),
    "impedance": Text("input impedance {ohm:g} Ω", "входное сопротивление {ohm:g} Ом"),
}
_FIELD_TABLE = Text(
    "the table that gives dBµV/m is that of this antenna with its cable, since K will not be added",
    "таблица, дающая дБ(мкВ/м), составлена для этой антенны с кабелем, так как K прибавлен не будет",
)


def by_hand(profile: InstrumentProfile, setup: Setup) -> dict[str, Text]:
    """What must hold on the front panel, because no command shows that it does.

    The keys are those of `measure.terms.HAND_SETTINGS`.
    """
    request = setup.request
    settled = {name for name, setting in profile.settings.items() if not (setting.set or setting.query)}
    # With no error queue and no reply, a command that was not understood would pass unseen.
    heard = profile.link == "shell" or profile.error_query is not None
    for item in setup.read_back:
        setting = profile.settings[item.name]
        if not setting.partial and (item.found is not None or (setting.set and heard)):
            settled.add(item.name)
    if profile.sweep and profile.sweep.detector:
        settled.add("detector")
    field = setup.settings.unit == "dBuV/m"
    if field:
        settled.add("transducer")
    values = {
        "vbw_khz": request.vbw_hz / 1e3,
        "sweep_time_s": request.sweep_time_s,
        "unit": LEVEL_UNITS.get(str(setup.settings.unit), str(setup.settings.unit)),
        "ohm": float(request.impedance_ohm),
    }
    wanted = {name: text(**values) for name, text in _WANTED.items() if name not in settled}
    if field and not request.own_table:
        wanted["field_table"] = _FIELD_TABLE
    if profile.by_hand:
        wanted["by_hand"] = Text.joined([Text(*pair) for pair in profile.by_hand], "; ")
    return wanted


class Confirmations:
    """What the operator has said of those settings while the analyser has been open."""

    def __init__(self) -> None:
        self._put: dict[str, Text] = {}
        self._confirmed: set[str] = set()

    def not_yet_put(self, wanted: dict[str, Text]) -> dict[str, Text]:
        """Those that the operator has not met, or met with another value."""
        return {name: text for name, text in wanted.items() if self._put.get(name) != text}

    def note(self, wanted: dict[str, Text], confirmed: Iterable[str]) -> None:
        """Remember that these were put to the operator, and which of them were confirmed."""
        self._put |= wanted
        self._confirmed = (self._confirmed - set(wanted)) | (set(confirmed) & set(wanted))

    def lacking(self, wanted: Iterable[str]) -> tuple[str, ...]:
        """The names that nobody has confirmed."""
        return tuple(name for name in wanted if name not in self._confirmed)
