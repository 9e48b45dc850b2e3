"""Units and terms that many messages share, so that every document spells them alike.

Russian texts write «Рэлея», «дБ(мкВ/м)» and е for ё. Readers take every spelling.
"""

from measure.text import Text

DB = Text("dB", "дБ")
DBM = Text("dBm", "дБм")
DBW = Text("dBW", "дБВт")
DBUV = Text("dBµV", "дБмкВ")
DBUV_M = Text("dBµV/m", "дБ(мкВ/м)")
LEVEL_UNITS = {"dBm": DBM, "dBuV": DBUV, "dBuV/m": DBUV_M}
"""By the name that readers and stored tables give the unit."""

CHANNEL_TYPES = {
    "gauss": Text("Gauss", "Гаусса"),
    "rice": Text("Rice", "Райса"),
    "rayleigh": Text("Rayleigh", "Рэлея"),
}
"""In Russian, as they follow «канал»."""
