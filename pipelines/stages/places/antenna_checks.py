"""The measuring antenna against Table 1 of the Method (§8)."""

import math
from collections.abc import Iterator, Sequence

from measure.findings import Check, Finding, Where
from measure.method.profile import Profile
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.stages.place import Place

DEPARTS = Check(
    "warning",
    "antenna_departs",
    "§8, Table 1",
    Text(
        "The measuring antenna{setup} has {what} of {value}{unit} in band {band}; the limit is "
        "{limit}{unit}.",
        "У измерительной антенны{setup} в диапазоне {band} {what} {value}{unit}; требуется {limit}{unit}.",
    ),
    Text(
        "Check `{key}` against the antenna's data sheet, or use another antenna.",
        "Сверьте `{key}` с паспортом антенны или используйте другую антенну.",
    ),
)
NOT_CHECKED = Check(
    "note",
    "antenna_not_checked",
    "§8, Table 1",
    Text(
        "Not checked for the measuring antenna{setup} in band {band}: {what}.",
        "Для измерительной антенны{setup} в диапазоне {band} не проверено: {what}.",
    ),
    Text("Give {keys} in [equipment].", "Укажите {keys} в [equipment]."),
)
_FIGURES = {
    "antenna_gain_dbd": (Text("gain", "коэффициент усиления"), Text(" dBd", " дБд")),
    "antenna_beamwidth_deg": (Text("beamwidth", "ширина диаграммы направленности"), Text("°", "°")),
    "antenna_front_to_back_db": (
        Text("front-to-back ratio", "коэффициент защитного действия"),
        Text(" dB", " дБ"),
    ),
    "antenna_vswr": (Text("VSWR", "КСВН"), Text("", "")),
}
_OF_SETUP = Text(" of setup {setup}", " комплекта {setup}")
_AT_LEAST, _AT_MOST = Text("at least {low}", "не менее {low}"), Text("at most {high}", "не более {high}")
_BETWEEN = Text("{low} to {high}", "от {low} до {high}")


def check_antennas(session: Session, measured: Sequence[Place]) -> Iterator[Finding]:
    """Each setup in the band of each signal that it measured. Table 1 is for fixed DVB-T2 reception."""
    for setup, name in dict.fromkeys((place.setup, place.signal) for place in measured):
        signal, band = session.signals[name], session.plannings[name].band
        if band is None or (signal.system, signal.reception) != ("dvb-t2", "fixed"):
            continue
        about = {"setup": "" if setup is None else _OF_SETUP(setup=setup), "band": band}
        missing = []
        for key, (low, high) in _limits(session.profile, band).items():
            if (value := _stated(session, setup, key, band)) is None:
                missing.append(key)
            elif not low <= value <= high:
                what, unit = _FIGURES[key]
                wording = _AT_LEAST if high == math.inf else _AT_MOST if low == -math.inf else _BETWEEN
                limit = wording(low=low, high=high)
                yield DEPARTS(Where(name), what=what, value=value, unit=unit, limit=limit, key=key, **about)
        if missing:
            names, keys = Text.joined(_FIGURES[key][0] for key in missing), (f"`{key}`" for key in missing)
            yield NOT_CHECKED(Where(name), what=names, keys=", ".join(keys), **about)


def _limits(profile: Profile, band: str) -> dict[str, tuple[float, float]]:
    gain_dbd, front_to_back_db = {
        "III": (profile.min_antenna_gain_iii_dbd, profile.min_front_to_back_iii_db),
        "IV": (profile.min_antenna_gain_iv_dbd, profile.min_front_to_back_iv_v_db),
        "V": (profile.min_antenna_gain_v_dbd, profile.min_front_to_back_iv_v_db),
    }[band]
    return {
        "antenna_gain_dbd": (gain_dbd, math.inf),
        "antenna_beamwidth_deg": (profile.min_antenna_beamwidth_deg, profile.max_antenna_beamwidth_deg),
        "antenna_front_to_back_db": (front_to_back_db, math.inf),
        "antenna_vswr": (-math.inf, profile.max_antenna_vswr),
    }


def _stated(session: Session, setup: str | None, key: str, band: str) -> float | None:
    """A setup with an antenna factor of its own has another antenna, and inherits none of its figures."""
    own = None if setup is None else session.settings.setups[setup]
    source = own if own is not None and "antenna_factor" in own.model_fields_set else session.setups[setup]
    written: float | dict[str, float] | None = getattr(source, key)
    return written.get(band) if isinstance(written, dict) else written
