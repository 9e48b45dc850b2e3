"""The calculation sheet's title, the names of its sheets, and their notes."""

from measure.text import Text

TITLE = Text("Calculation sheet: {survey}; {signal}", "Расчетный лист: {survey}; {signal}")
NAMES = {
    "start": Text("Start", "Исходные данные"),
    "places": Text("Places", "Места приема"),
    "zones": Text("Zones", "Малые зоны"),
    "radials": Text("Radii", "Радиусы"),
    "visits": Text("Places in squares", "Места на площадках"),
    "squares": Text("Squares", "Площадки"),
    "areas": Text("Settlements", "Населенные пункты"),
}
DIFFERING = Text("Results that differ: {sheet}", "Расхождений: {sheet}")
HOW_TO_READ = Text(
    "Blue cells are given, and may be changed: the formulas follow. Beside each result stand the stored one, "
    "which the protocol prints, and their difference; “≠” says that only one of the two has a value. "
    "1 is yes, 0 is no, and “?” is unknown. Distances and the calculated radii are taken as stored.",
    "Синие ячейки — исходные данные; их можно менять, и формулы пересчитаются. Рядом с каждым результатом "
    "стоят сохраненный, который напечатан в протоколе, и их разность; «≠» означает, что значение есть только "
    "у одного из двух. 1 — да, 0 — нет, «?» — неизвестно. Расстояния и расчетные радиусы взяты сохраненные.",
)
_LEVEL = Text(
    "C_σ = (C/N Rayleigh − C/N Gauss) / 2 · (σ_sp − 3); E_norm = E_u − C_σ + remainder (App. 2). The medians "
    "of E_u, σ_sp and E_norm are each taken over the sweeps, and the remainder is what that leaves.",
    "C_σ = (C/N Рэлея − C/N Гаусса) / 2 · (σ_sp − 3); E норм = E изм − C_σ + остаток (прил. 2). Медианы "
    "E изм, σ_sp и E норм берутся по замерам порознь, отсюда и остаток.",
)
NOTES = {
    "places": [
        _LEVEL,
        Text(
            "An unusable place enters no median (§12д). No signal or noise ranks below every level, as −9999 "
            "(rulings R12, R21).",
            "Непригодное место в медиану не входит (п. 12д). Отсутствие сигнала и шум ставятся ниже любого "
            "уровня, как −9999 (толкования R12, R21).",
        ),
    ],
    "zones": [
        Text(
            "A zone's level is the median of its places (App. 4). Where −9999 is in the middle, it has no "
            "level and stays out of the fit. Zones go outward from the station, and must keep that order.",
            "Уровень малой зоны — медиана по ее местам приема (прил. 4). Если в середине ряда стоит −9999, "
            "уровня нет, и в расчет n зона не входит. Зоны идут от станции; этот порядок менять нельзя.",
        )
    ],
    "radials": [
        Text(
            "n = Σ (E1 − E) x / Σ x² (App. 4; ruling R10). The curve crosses the threshold at "
            "d1 · 10^((E1 − threshold) / (10 n)). Past a zone where the signal ends, R is cut to halfway "
            "between it and the zone before (R15). ΔR = R calculated − R measured.",
            "n = Σ (E1 − E) x / Σ x² (прил. 4; толкование R10). Кривая пересекает порог на расстоянии "
            "d1 · 10^((E1 − порог) / (10 n)). Если это дальше зоны, где сигнал пропал, R ограничивается "
            "серединой между ней и предыдущей зоной (R15). ΔR = R расч − R изм.",
        )
    ],
    "visits": [
        _LEVEL,
        Text(
            "A place is served if its level and its quality pass toward any one station (§19а; ruling R7).",
            "Место обслуживается, если уровень и качество в норме хотя бы для одной станции (п. 19а; "
            "толкование R7).",
        ),
    ],
    "squares": [
        Text(
            "A square is served if more than half of its places are, and not served if half or more are not "
            "(§19г; ruling R8).",
            "Площадка обслуживается, если обслуживается больше половины ее мест, и не обслуживается, если не "
            "обслуживается половина или больше (п. 19г; толкование R8).",
        )
    ],
    "areas": [
        Text(
            "P = 100 · served squares / surveyed squares (§19д; ruling R13).",
            "P = 100 · обслуживаемые площадки / обследованные площадки (п. 19д; толкование R13).",
        )
    ],
}
