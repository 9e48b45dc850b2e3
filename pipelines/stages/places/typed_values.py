"""Values that the engineer worked out before typing them: E_norm, a true azimuth, an upper bound."""

from collections.abc import Iterator, Sequence
from statistics import median

from measure.findings import Check, Finding, Where
from measure.geodesy import angle_difference_deg
from measure.grouping import grouped
from measure.method.channel import rayleigh_correction_db
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.session.journal.notes import cell_list
from pipelines.session.journal.reader import spot_of
from pipelines.stages.place import Place

_ROUNDING_DB = 0.3
_GREATEST_SIGMA_DB = 12.0
_ENOUGH_READINGS = 10
_PLAIN_CORRECTION_DEG = 5.0

E_NORM_DIFFERS = Check(
    "warning",
    "e_norm_differs",
    "App. 2 §2",
    Text(
        "The typed E_norm of {typed:.1f} dBµV/m ({cell}) was not used: the level and σ_sp give {worked:.1f}.",
        "E_норм из журнала, {typed:.1f} дБ(мкВ/м) ({cell}), не использовано: по уровню и σ_sp выходит "
        "{worked:.1f}.",
    ),
    Text("Check the level, σ_sp and that cell.", "Проверьте уровень, σ_sp и эту ячейку."),
)
E_NORM_IMPOSSIBLE = Check(
    "warning",
    "e_norm_impossible",
    "App. 2 §2",
    Text(
        "The typed E_norm of {typed:.1f} dBµV/m ({cell}) was used, but no σ_sp gives it from the measured "
        "{measured:.1f}: it should lie between {low:.1f} and {high:.1f}.",
        "Использовано E_норм из журнала, {typed:.1f} дБ(мкВ/м) ({cell}), но из измеренных {measured:.1f} оно "
        "не получается ни при каком σ_sp: возможно от {low:.1f} до {high:.1f}.",
    ),
    Text("Check both cells.", "Проверьте обе ячейки."),
    holds="doubt",
    covers=("typed", "measured"),
)
UPPER_BOUND = Check(
    "note",
    "level_is_bound",
    "§12з",
    Text(
        "The level is written as an upper bound, so it is taken to be at the noise floor.",
        "Уровень записан как верхняя оценка, поэтому считается уровнем шумов.",
    ),
    Text("If it is a reading, remove the sign before it.", "Если это отсчет, уберите знак перед числом."),
)
COMPASS_LOOKS_TRUE = Check(
    "warning",
    "compass_looks_true",
    "§12д",
    Text(
        "The compass readings point at the station as they are, and {off_deg:.0f}° aside once corrected. "
        "They "
        "may be true azimuths already.",
        "Отсчеты компаса указывают на станцию без поправок, а с поправками отклоняются на {off_deg:.0f}°. "
        "Возможно, это уже истинные азимуты.",
    ),
    Text(
        "If so, head their column `arrival_azimuth_deg`.",
        "Если это так, назовите столбец «Азимут прихода» (`arrival_azimuth_deg`).",
    ),
)


def take_typed_e_norm(session: Session, place: Place) -> Iterator[Finding]:
    """A typed E_norm counts where there is no σ_sp, and is held against any C_σ; else against E_u − C_σ."""
    typed, measured, cn = place.entry.e_norm_dbuv_m, place.e_dbuv_m, session.plannings[place.signal].cn
    if typed is None:
        return
    told = {"typed": typed, "cell": cell_list([spot_of(place.entry, "e_norm_dbuv_m")])}
    if place.normalised and (worked := place.e_norm_dbuv_m) is not None:
        if abs(typed - worked) > _ROUNDING_DB:
            yield E_NORM_DIFFERS(place.where, worked=worked, **told)
        return
    place.e_norm_dbuv_m, place.e_norm_typed, place.normalised = typed, True, True
    place.level_from = place.level_from or "journal"
    if measured is None or place.entry.upper_bound:
        return
    low, high = (
        measured - (rayleigh_correction_db(sigma_db, cn) if cn else 0.0)
        for sigma_db in (_GREATEST_SIGMA_DB, 0.0)
    )
    if not low - _ROUNDING_DB <= typed <= high + _ROUNDING_DB:
        yield E_NORM_IMPOSSIBLE(place.where, measured=measured, low=low, high=high, **told)


def check_compass(places: Sequence[Place]) -> Iterator[Finding]:
    """True azimuths typed as compass readings get the declination twice, and good places fail."""
    corrected = (place for place in places if place.counts and place.declination_deg is not None)
    for signal, own in grouped(corrected, lambda place: place.signal).items():
        offs_deg = [
            [
                float(angle_difference_deg(azimuth_deg, toward_deg))
                for azimuth_deg in (compass_deg, arrival_deg)
            ]
            for place in own
            if (toward_deg := place.azimuth_to_station_deg) is not None
            and (compass_deg := place.compass_deg) is not None
            and (arrival_deg := place.arrival_azimuth_deg) is not None
        ]
        if len(offs_deg) >= _ENOUGH_READINGS:
            as_typed_deg, off_deg = (abs(median(column)) for column in zip(*offs_deg, strict=True))
            if off_deg > max(_PLAIN_CORRECTION_DEG, 3 * as_typed_deg):
                yield COMPASS_LOOKS_TRUE(Where(signal), off_deg=off_deg)
