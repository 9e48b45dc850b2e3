"""Units and terms that many messages share, so that every document spells them alike.

Russian texts write «Рэлея», «дБ(мкВ/м)» and е for ё. Readers take every spelling.
"""

from collections.abc import Iterable

from measure.text import Text

DB = Text("dB", "дБ")
DBM = Text("dBm", "дБм")
DBW = Text("dBW", "дБВт")
DBUV = Text("dBµV", "дБмкВ")
DBUV_M = Text("dBµV/m", "дБ(мкВ/м)")
LEVEL_UNITS = {"dBm": DBM, "dBuV": DBUV, "dBuV/m": DBUV_M}
"""By the name that readers and stored tables give the unit."""

HAND_SETTINGS = {
    "vbw_hz": Text("video bandwidth", "полоса видеофильтра"),
    "sweep_time_s": Text("sweep time", "время развертки"),
    "detector": Text("detector", "детектор"),
    "trace_mode": Text("trace mode", "режим трассы"),
    "unit": Text("unit", "единицы"),
    "transducer": Text("transducer tables off", "отключение таблиц коррекции"),
    "field_table": Text("the table that gives dBµV/m", "таблица, дающая дБ(мкВ/м)"),
    "level_offset": Text("level offset", "смещение уровня"),
    "impedance": Text("input impedance", "входное сопротивление"),
    "by_hand": Text("the profile's other manual settings", "прочие ручные настройки профиля"),
}
"""An analyser's settings that may be left to the operator, by the name that sweeps files give them."""

CHANNEL_TYPES = {
    "gauss": Text("Gauss", "Гаусса"),
    "rice": Text("Rice", "Райса"),
    "rayleigh": Text("Rayleigh", "Рэлея"),
}
"""In Russian, as they follow «канал»."""


def hand_settings_text(names: Iterable[str]) -> Text:
    """Names of `HAND_SETTINGS` in words. Any other stands as it is."""
    return Text.joined([HAND_SETTINGS.get(name, name) for name in names])
