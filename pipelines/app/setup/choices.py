"""The choices of the settings' models, in words."""

from measure.systems.modes import MODES, RECEPTION_NAMES
from measure.terms import DB, HAND_SETTINGS, LEVEL_UNITS
from measure.text import Text
from pipelines.session.journal.columns import NO, YES

_PLAIN = {
    "p1546": "ITU-R P.1546", "p1812": "ITU-R P.1812", "itm": "Longley-Rice (ITM)", "hata": "Okumura-Hata",
    "cost231": "COST 231", "k-lnm": "k-LNM",
}  # fmt: skip
_WORDS: dict[str, Text] = {
    **{str(name): modes.name for name, modes in MODES.items()},
    **{str(name): text for name, text in RECEPTION_NAMES.items()},
    **{name: Text(text, text) for name, text in _PLAIN.items()},
    **HAND_SETTINGS,
    **LEVEL_UNITS,
    "dB": DB,
    "dBmV": Text("dBmV", "дБмВ"),
    "H": Text("horizontal", "горизонтальная"),
    "V": Text("vertical", "вертикальная"),
    "everything": Text("antenna and cable", "антенна и кабель"),
    "antenna": Text("the antenna", "антенна"),
    "cable": Text("the cable", "кабель"),
    "nothing": Text("nothing", "ничего"),
    "free-space": Text("free space", "свободное пространство"),
    "rural": Text("rural", "сельская"),
    "suburban": Text("suburban", "пригород"),
    "urban": Text("urban", "город"),
    "dense_urban": Text("dense urban", "плотная застройка"),
    "land": Text("land", "суша"),
    "sea": Text("sea", "море"),
    "log-normal": Text("log-normal", "логнормальное"),
    "power": Text("by power", "по мощности"),
    "degrees": Text("degrees", "в градусах"),
    "dms": Text("degrees, minutes, seconds", "в градусах, минутах, секундах"),
    "radii": Text("radii", "радиусы"),
    "zones": Text("zones", "малые зоны"),
    "plots": Text("plots", "графики"),
    "settlements": Text("settlements", "населенные пункты"),
    "findings": Text("findings", "замечания"),
    "rulings": Text("rulings", "толкования Методики"),
    "checksums": Text("checksums", "контрольные суммы"),
    "spectra": Text("spectra", "спектры"),
    "service": Text("level and reception", "уровень и прием"),
    "coverage": Text("level alone", "только уровень"),
    "inhabitants": Text("inhabitants", "жители"),
    "households": Text("households", "домохозяйства"),
    "houses": Text("houses", "дома"),
    "users": Text("users", "пользователи"),
    "subscribers": Text("subscribers", "абоненты"),
}
_AS_IT_IS = Text("{value}", "{value}")


def choice_text(choice: object) -> Text:
    """A modulation or a code rate is its own word."""
    if isinstance(choice, bool):
        return YES if choice else NO
    return _WORDS.get(str(choice)) or _AS_IT_IS(value=choice)
