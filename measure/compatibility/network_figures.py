"""The sizes and powers of the reference networks (RRC-04, Annex 3.7; rulings C11 and C14)."""

from dataclasses import dataclass
from math import log10

from measure.compatibility.emission import Emission
from measure.compatibility.origins import Used, ruling
from measure.compatibility.service_figures import plain_code
from measure.compatibility.tables import Tables
from measure.errors import Refusal
from measure.text import Text

_RPC_BY_RECEPTION = {"fixed": 1, "portable-indoor": 3}

_NO_NETWORK = Refusal(
    Text("RPC {rpc} has no reference network “{name}”.", "Для RPC {rpc} нет эталонной сети «{name}»."),
    Text("Use one of: {choices}.", "Укажите одно из значений: {choices}."),
)
_NO_POWER = Refusal(
    Text(
        "The reference network {name} has no power for Bands IV and V.",
        "Для эталонной сети {name} не задана мощность в диапазонах IV и V.",
    ),
    Text("Give erp_650_mhz_dbw among your own figures.", "Задайте erp_650_mhz_dbw в собственных таблицах."),
)
_NETWORK = Text(
    "Reference network {name} for RPC {rpc}: {count} transmitters {spacing} km apart, each {erp:.1f} dBW at "
    "{frequency} MHz",
    "Эталонная сеть {name} для RPC {rpc}: передатчиков {count}, разнос {spacing} км, по {erp:.1f} дБВт на "
    "{frequency} МГц",
)
_SLOPE = Text(
    "A reference network's power follows E_med, as {slope} lg f",
    "Мощность эталонной сети меняется вслед за E_med, как {slope} lg f",
)
_BY_RECEPTION = Text(
    "{kind} takes the reference network of RPC {rpc}", "Для {kind} принята эталонная сеть RPC {rpc}"
)


@dataclass(frozen=True, slots=True)
class NetworkFigures:
    """A reference network at one frequency."""

    name: str
    rpc: int
    transmitters: int
    """7 on a hexagon with its centre, or 3 on a triangle."""
    spacing_km: float
    diameter_km: float
    """Of the service hexagon, from corner to corner."""
    height_m: float
    erp_dbw: float
    """Of each transmitter, with `margin_db` in it."""
    margin_db: float
    outward_reduction_db: float
    centre_reduction_db: float
    used: tuple[Used, ...]


def _rpc(wanted: Emission) -> int:
    if wanted.system == "t-dab":
        return wanted.rpc or (5 if wanted.reception == "portable-indoor" else 4)
    return wanted.rpc or _RPC_BY_RECEPTION.get(wanted.reception, 2)


def reference_network(tables: Tables, written: str, wanted: Emission) -> NetworkFigures:
    """Its power is the table's + 20 lg(f / f_r) for RPC 1, and otherwise + 30 lg(f / f_r)."""
    name, rpc, rows = plain_code(written).replace("ЭC", "RN"), _rpc(wanted), tables.rows["reference_networks"]
    name = f"RN{name}" if name.isdecimal() else name
    if (entry := rows.get((name, str(rpc)))) is None:
        choices = ", ".join(str(key[0]) for key in rows if key[1] == str(rpc))
        raise _NO_NETWORK(rpc=rpc, name=written, choices=choices)
    erp_dbw = entry.stated("erp_650_mhz_dbw" if wanted.uhf else "erp_200_mhz_dbw")
    if erp_dbw is None:
        raise _NO_POWER(name=name)
    erp_dbw += entry.number("margin_db")
    slope, reference_mhz = 20 if rpc == 1 else 30, wanted.reference_mhz
    count, spacing_km = int(entry.word("transmitters")), entry.number("spacing_km")
    what = _NETWORK(name=name, rpc=rpc, count=count, spacing=spacing_km, erp=erp_dbw, frequency=reference_mhz)
    used = [Used(what, tables.take(entry).origin)]
    if wanted.frequency_mhz != reference_mhz:
        used.append(Used(_SLOPE(slope=slope), ruling("C14")))
    if wanted.rpc is None:
        used.append(Used(_BY_RECEPTION(kind=wanted.kind, rpc=rpc), ruling("C14")))
    return NetworkFigures(
        name,
        rpc,
        count,
        spacing_km,
        entry.number("diameter_km"),
        entry.number("height_m"),
        erp_dbw + slope * log10(wanted.frequency_mhz / reference_mhz),
        entry.number("margin_db"),
        entry.number("outward_reduction_db"),
        entry.number("centre_reduction_db"),
        tuple(used),
    )
