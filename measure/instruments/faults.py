"""What can go wrong on a live link, in words for the operator."""

from measure.errors import InputError
from measure.text import Text

_CABLE = Text(
    "Check its power and cable, the address in [capture], and that no other program is using it.",
    "Проверьте питание и кабель прибора, адрес в [capture] и не занят ли прибор другой программой.",
)


class InstrumentError(InputError):
    """A fault of an instrument or its link, which a second try may cure."""


def link_lost(address: str, reason: object) -> InstrumentError:
    """The link cannot be opened, or broke."""
    cause = Text("No connection to {address} ({reason}).", "Нет связи с {address} ({reason}).")
    return InstrumentError(cause(address=address, reason=" ".join(str(reason).split())), _CABLE)


def timed_out(address: str, command: str, wait_s: float) -> InstrumentError:
    """No whole reply came in time."""
    cause = Text(
        "Time-out: {address} did not answer «{command}» within {wait_s:.1f} s.",
        "Тайм-аут: {address} не ответил на «{command}» за {wait_s:.1f} с.",
    )
    mend = Text(
        "Check the cable and the instrument's screen. A slow link needs a longer timeout_s in [capture].",
        "Проверьте кабель и экран прибора. Для медленной линии увеличьте timeout_s в [capture].",
    )
    return InstrumentError(cause(address=address, command=command, wait_s=float(wait_s)), mend)


def garbled(command: str, reply: bytes) -> InstrumentError:
    """A reply that is not what the command returns."""
    cause = Text("Garbled reply to «{command}»: {reply}.", "Искаженный ответ на «{command}»: {reply}.")
    mend = Text(
        "Check the cable and the baud rate, and that the profile is the one for this model.",
        "Проверьте кабель, скорость порта и соответствие профиля модели прибора.",
    )
    shown = repr(reply[:40])[1:] + ("…" if len(reply) > 40 else "")
    return InstrumentError(cause(command=command, reply=shown), mend)


def reported(command: str, errors: str) -> InstrumentError:
    """The instrument itself reports an error."""
    cause = Text(
        "After «{command}» the instrument reports: {errors}.", "После «{command}» прибор сообщает: {errors}."
    )
    mend = Text(
        "Look the message up in its manual. If it lacks the command, mend a copy of the profile.",
        "Найдите это сообщение в руководстве. Если команды в приборе нет, исправьте копию профиля.",
    )
    return InstrumentError(cause(command=command, errors=errors), mend)


def overloaded() -> InstrumentError:
    """The input is overloaded, so the levels are wrong."""
    return InstrumentError(
        Text("The analyser reports an input overload.", "Анализатор сообщает о перегрузке входа."),
        Text(
            "Raise its attenuation or reference level, or switch its preamplifier off.",
            "Увеличьте ослабление или опорный уровень либо выключите предусилитель.",
        ),
    )
