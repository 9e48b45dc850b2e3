"""An occupied area, with each figure that led to it."""

import math
from dataclasses import dataclass
from typing import Any

from measure.errors import InputError
from measure.findings import Finding
from measure.territory.occupied.tables import RadiusTable
from measure.text import Lang, Text
from pipelines.answers.json import findings_json
from pipelines.answers.parameters import check_range

TERM_NAMES = {
    "table": Text("table of the paper", "таблица методики"),
    "e_mu_dbuv_m": Text("minimum usable field E_mu, dB(µV/m)", "используемая напряженность E_mu, дБ(мкВ/м)"),
    "erp_dbw": Text("e.r.p., dBW", "ЭИМ, дБВт"),
    "mean_terrain_m": Text("mean ground height at 3–15 km, m", "средняя высота местности на 3–15 км, м"),
    "effective_height_m": Text("effective antenna height, m", "эффективная высота антенны, м"),
    "table_radius_km": Text("radius by the table, km", "радиус по таблице, км"),
    "horizon_km": Text("radio horizon, km", "радиогоризонт, км"),
    "radius_km": Text("radius taken, km", "принятый радиус, км"),
    "least_radius_km": Text("least radius, km", "наименьший радиус, км"),
    "sea_radius_km": Text("radius over sea, km", "радиус по морю, км"),
    "land_radius_km": Text("radius over land, km", "радиус по суше, км"),
    "sector_deg": Text("service sector, °", "сектор обслуживания, °"),
    "unlimited_area_km2": Text("area with no horizon limit, km²", "площадь без учета радиогоризонта, км²"),
    "tx_gain_db": Text("transmitting gain, dB", "усиление передающей антенны, дБ"),
    "rx_gain_db": Text("receiving gain, dB", "усиление приемной антенны, дБ"),
    "sensitivity_dbw": Text("receiver sensitivity, dBW", "чувствительность приемника, дБВт"),
    "allowed_loss_db": Text("allowed path loss z, dB", "энергетический параметр z, дБ"),
    "length_km": Text("length of all hops, km", "длина всех пролетов, км"),
    "directions": Text("directions of transmission", "направлений передачи"),
}
OWN_PART = Text("the station's side of the border", "до границы участков")
FAR_PART = Text("beyond the border", "за границей участков")

_BEYOND_TABLE = Text(
    "Table {number} covers {least}–{most} {unit} and heights of {lowest}–{highest} m, "
    "not {power:.1f} {unit} at {height:.1f} m.",
    "Таблица {number} охватывает {least}–{most} {unit} и высоты {lowest}–{highest} м, "
    "а задано {power:.1f} {unit} и {height:.1f} м.",
)
_NOT_EXTRAPOLATED = Text(
    "The tables are not extrapolated. Check the units, or give a known radius with "
    "`occupied-area known --radius-km`.",
    "Таблицы не экстраполируются. Проверьте единицы или задайте известный радиус: "
    "`occupied-area known --radius-km`.",
)


@dataclass(frozen=True, slots=True)
class OccupiedArea:
    """The territory that one transmitter or link occupies."""

    service: str
    clause: str
    """Of Pavliouk's paper."""
    area_km2: float
    terms: dict[str, float]
    """The figures that led to it, by the keys of `TERM_NAMES`."""
    parts_km2: tuple[tuple[Text, float], ...] = ()
    """How it divides among hops, land and sea, or fee categories."""
    findings: tuple[Finding, ...] = ()

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """What `--json` prints."""
        return {
            "service": self.service,
            "clause": self.clause,
            "area_km2": self.area_km2,
            **self.terms,
            "parts": [{"name": name[lang], "area_km2": area_km2} for name, area_km2 in self.parts_km2],
            "findings": findings_json(self.findings, lang),
        }


def check_table(table: RadiusTable, power: float, unit: Text, height_m: float) -> None:
    """Refuse a power or a height that a table does not reach."""
    if not table.holds(power, height_m).all():
        (least, most), (lowest, highest) = table.powers[[0, -1]], table.heights_m[[0, -1]]
        limits = {"least": least, "most": most, "lowest": lowest, "highest": highest}
        cause = _BEYOND_TABLE(number=table.number, unit=unit, power=power, height=height_m, **limits)
        raise InputError(cause, _NOT_EXTRAPOLATED)


def dbw(watts: float) -> float:
    """A power in dB over 1 W."""
    return 10 * math.log10(watts)


def sector_term(beamwidth_deg: float | None) -> dict[str, float]:
    """The service sector of a directional antenna: twice its beamwidth (§6)."""
    check_range(0.01, 360, beamwidth_deg=beamwidth_deg)
    return {} if beamwidth_deg is None else {"sector_deg": min(2 * beamwidth_deg, 360.0)}
