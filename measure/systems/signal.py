"""What is broadcast and how it is to be received: the keys of `[signal]`, for every system."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import Field, model_validator

from measure.errors import InputError, Refusal
from measure.strict import Strict
from measure.systems.channels import centre_mhz, refuse_out_of_band
from measure.systems.modes import (
    BUDGET_KEYS,
    DRM_CODE_RATES,
    MODES,
    Reception,
    System,
    drm_code_rate,
    spelled,
)
from measure.text import Text

RPC_RECEPTION: Mapping[int, Reception] = {
    1: "fixed", 2: "portable-outdoor", 3: "portable-indoor", 4: "mobile", 5: "portable-indoor",
}  # fmt: skip
_RPC_2_ALSO = ("mobile", "portable-indoor")
_COMMON_KEYS = ("system", "name", "channel", "frequency_mhz")
_SPELLED_KEYS = (
    "system", "reception", "channel", "modulation", "code_rate", "pilot_pattern", "fft",
    "guard_interval", "rpc",
)  # fmt: skip

_NOT_A_CHOICE = Text("{system} has no {key} “{value}”.", "В системе {system} нет значения {key} «{value}».")
_CHOOSE = Text("Use one of: {choices}.", "Укажите одно из значений: {choices}.")
_NO_SUCH_SYSTEM = Refusal(
    Text("The system “{value}” is not known.", "Система «{value}» неизвестна."), _CHOOSE
)
_FOREIGN_KEY = Refusal(
    Text("{key} does not apply to {system}.", "Параметр {key} не относится к {system}."),
    Text("Remove it, or change the system.", "Удалите его или укажите другую систему."),
)
_MISSING = Text("The threshold of {system} depends on {key}.", "Порог {system} зависит от параметра {key}.")
_NO_FREQUENCY = Refusal(
    Text("The signal has no channel or frequency.", "Не указаны ни канал, ни частота сигнала."),
    Text("Give channel or frequency_mhz.", "Укажите channel или frequency_mhz."),
)
_TWO_FREQUENCIES = Text(
    "Channel {channel} is centred on {centre_mhz} MHz, not on {frequency_mhz} MHz.",
    "Центральная частота канала {channel} равна {centre_mhz} МГц, а не {frequency_mhz} МГц.",
)
_KEEP_ONE = Text("Keep one of the two keys.", "Оставьте один из двух параметров.")
_RPC_CONFLICT = Text(
    "RPC {rpc} fixes its own threshold, which contradicts {key} = {value}.",
    "Конфигурация RPC {rpc} сама задает порог, а это противоречит {key} = {value}.",
)


class Signal(Strict):
    """One multiplex, PLP or radio programme. See `docs/systems.md`. A contradiction raises `InputError`."""

    system: System = "dvb-t2"
    name: str | None = None
    channel: int | str | None = None
    frequency_mhz: float | None = None
    """As given; `centre_mhz` is always there."""
    bandwidth_mhz: int | None = None
    reception: Reception = "fixed"
    rpc: int | None = None
    modulation: str | None = None
    code_rate: str | None = None
    pilot_pattern: str | None = None
    fft: str | None = None
    extended: bool = False
    ldpc_bits: int | None = None
    guard_interval: str | None = None
    plp: int | None = Field(default=None, ge=0, le=255)
    cn_db: float | None = Field(default=None, ge=-10, le=50)
    noise_figure_db: float | None = Field(default=None, ge=0, le=30)
    antenna_gain_db: float | None = Field(default=None, ge=-30, le=30)
    feeder_loss_db: float | None = Field(default=None, ge=0, le=30)

    @property
    def centre_mhz(self) -> float:
        """The centre frequency, from the channel or as given."""
        if self.channel is not None:
            return centre_mhz(self.system, self.channel, self.bandwidth_mhz)
        if self.frequency_mhz is None:
            raise _NO_FREQUENCY().at(key="channel")
        return self.frequency_mhz

    @model_validator(mode="before")
    @classmethod
    def _in_usual_spelling(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            return given
        keys = {key: value for key, value in given.items() if value is not None}
        for key in keys.keys() & _SPELLED_KEYS:
            keys[key] = spelled(key, str(keys[key]))
        if str(keys.get("channel")).isdecimal():
            keys["channel"] = int(keys["channel"])
        system = keys.get("system", "dvb-t2")
        if system not in MODES:
            raise _NO_SUCH_SYSTEM(value=system, choices=", ".join(MODES)).at(key="system")
        _check_choice(system, "reception", keys.get("reception"), MODES[system].choices["reception"])
        return _with_defaults(system, keys)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._check_keys()
        self._check_required()
        self._check_rpc()
        centre = self.centre_mhz
        if self.frequency_mhz is not None and abs(self.frequency_mhz - centre) > 0.0005:
            cause = _TWO_FREQUENCIES(
                channel=self.channel, centre_mhz=centre, frequency_mhz=self.frequency_mhz
            )
            raise InputError(cause, _KEEP_ONE, key="frequency_mhz")
        refuse_out_of_band(self.system, centre)
        return self

    def _check_keys(self) -> None:
        modes = MODES[self.system]
        for key, value in self:
            if key in modes.choices:
                _check_choice(self.system, key, value, modes.choices[key])
            elif value is not None and value is not False and key not in (*_COMMON_KEYS, *modes.free_keys):
                raise _FOREIGN_KEY(key=key, system=modes.name).at(key=key)
        if self.system == "drm" and self.modulation:
            _check_choice("drm", "code_rate", self.code_rate, DRM_CODE_RATES[self.modulation])

    def _check_required(self) -> None:
        modes = MODES[self.system]
        if self.system == "dvb-t" and (self.rpc is not None or self.cn_db is not None):
            return
        for key in modes.required:
            if getattr(self, key) is None:
                choices = modes.choices.get(key) or DRM_CODE_RATES[str(self.modulation)]
                raise InputError(_MISSING(system=modes.name, key=key), _choose(choices), key=key)

    def _check_rpc(self) -> None:
        if self.rpc is None:
            return
        conflicts = [key for key in BUDGET_KEYS if getattr(self, key) is not None]
        if self.reception not in (RPC_RECEPTION[self.rpc], *(_RPC_2_ALSO if self.rpc == 2 else ())):
            conflicts.append("reception")
        if conflicts:
            cause = _RPC_CONFLICT(rpc=self.rpc, key=conflicts[0], value=getattr(self, conflicts[0]))
            raise InputError(cause, _KEEP_ONE, key=conflicts[0])


def _choose(choices: tuple[object, ...]) -> Text:
    return _CHOOSE(choices=", ".join(map(str, choices)))


def _check_choice(system: System, key: str, value: object, choices: tuple[object, ...]) -> None:
    if value is not None and value not in choices:
        cause = _NOT_A_CHOICE(system=MODES[system].name, key=key, value=value)
        raise InputError(cause, _choose(choices), key=key)


def _with_defaults(system: System, keys: dict[str, Any]) -> dict[str, Any]:
    if system in ("dvb-t2", "dvb-t"):
        keys.setdefault("bandwidth_mhz", 8)
    if system == "dvb-t2":
        keys.setdefault("ldpc_bits", 64800)
    rpc = keys.get("rpc", "")
    if rpc.isdecimal() and int(rpc) in RPC_RECEPTION:
        keys.setdefault("reception", RPC_RECEPTION[int(rpc)])
    if system == "t-dab":
        keys.setdefault("reception", "mobile")
    if keys.get("modulation") in ("QPSK", "4-QAM"):
        keys["modulation"] = "4-QAM" if system == "drm" else "QPSK"
    if system == "drm" and keys.get("modulation") in DRM_CODE_RATES and "code_rate" in keys:
        keys["code_rate"] = drm_code_rate(keys["modulation"], keys["code_rate"]) or keys["code_rate"]
    return keys
