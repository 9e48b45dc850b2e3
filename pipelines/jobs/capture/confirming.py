"""Having the operator confirm, once a run, the settings that the analyser cannot be asked about."""

from measure.instruments.by_hand import by_hand
from measure.instruments.setup import Request, Setup
from measure.text import Text
from pipelines.jobs.capture.answers import agrees
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.sweeping import SETTING_WORDS, retried, value_text
from pipelines.jobs.capture.van import Van

BY_HAND = Text(
    "Set by hand, since the analyser cannot be asked about it: {settings}.",
    "Установите вручную (у анализатора этого не запросить): {settings}.",
)
CONFIRMED_IN_SESSION = Text(
    "Set by hand, as hand_set_confirmed in [capture] states: {settings}.",
    "Установлено вручную, как указано в ключе hand_set_confirmed в [capture]: {settings}.",
)
_IS_IT_SET = Text("Is all of that set", "Все это установлено")
_TO_CONFIRM = Text(
    "The places are marked as measured with these not confirmed. To confirm them with no question, "
    "write in [capture]: hand_set_confirmed = [{names}]",
    "У мест будет отмечено, что эти настройки не подтверждены. Чтобы подтвердить их без вопроса, "
    "запишите в [capture]: hand_set_confirmed = [{names}]",
)
_OVERRIDDEN = Text(
    "The analyser was left with {settings}. That has been changed: losses, gains and the impedance are "
    "taken from [equipment] alone.",
    "На анализаторе было оставлено: {settings}. Это изменено: потери, усиление и сопротивление берутся "
    "только из [equipment].",
)


def overridden_text(setup: Setup) -> Text:
    """The corrections that the last user left, which this one may have been counting on."""
    parts = [
        Text.joined([SETTING_WORDS[item.name], value_text(item.found)], " ") for item in setup.overridden
    ]
    return _OVERRIDDEN(settings=Text.joined(parts, "; "))


def confirmed_setup(van: Van, request: Request, operator: Operator) -> Setup:
    """Set the analyser, and put to the operator what is left. A script goes on, with that unconfirmed."""
    analyser, stated = van.analyser, van.settings.hand_set_confirmed
    before = analyser.setup
    setup = retried(lambda: analyser.set_up(request), van, operator)
    if setup.overridden and setup is not before and not van.simulated:
        operator.tell(overridden_text(setup))
    while wanted := analyser.confirmations.not_yet_put(by_hand(analyser.instrument.profile, setup)):
        left = {} if van.simulated else {name: text for name, text in wanted.items() if name not in stated}
        if left:
            operator.tell(BY_HAND(settings=Text.joined(left.values(), "; ")))
        said_yes = left and operator.present and agrees("hand_set", _IS_IT_SET, operator, default=False)
        refused = {} if said_yes else left
        analyser.confirmations.note(wanted, wanted.keys() - refused.keys())
        if refused:
            operator.tell(_TO_CONFIRM(names=", ".join(f'"{name}"' for name in (*stated, *refused))))
        if left and operator.present:
            # Switching a table off changes the unit, and the menus may have changed more.
            setup = retried(lambda: analyser.set_again(request), van, operator)
    return setup
