"""How results name the model that made them."""

from pathlib import PurePath

from measure.propagation.p1546.curves import Curves
from measure.text import Text

_TITLES = {
    "p1546": Text("ITU-R P.1546-6 ({curves})", "МСЭ-R P.1546-6 ({curves})"),
    "p1812": Text("ITU-R P.1812-8", "МСЭ-R P.1812-8"),
    "itm": Text("Longley-Rice (ITM 1.2.2, itmlogic)", "Лонгли — Райс (ITM 1.2.2, itmlogic)"),
    "free-space": Text("free space", "свободное пространство"),
    "hata": Text("Okumura–Hata", "Окамура — Хата"),
    "cost231": Text("COST 231 Hata", "COST 231 — Хата"),
}
_CLOSED_FORM = Text("closed-form land curves", "аналитическая аппроксимация сухопутных кривых")
_TABLE = Text("table of curves {file}", "таблица кривых {file}")


def model_title(model: str, curves: Curves) -> Text:
    """The model, and for P.1546 which curves it read."""
    return _TITLES[model](curves=_TABLE(file=PurePath(curves.file).name) if curves.file else _CLOSED_FORM)
