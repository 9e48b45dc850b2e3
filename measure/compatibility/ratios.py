"""Protection ratios between broadcasting signals (RRC-04, §3.4.2 and §3.6.2.2; rulings C4 and C5)."""

from dataclasses import dataclass, replace
from itertools import product
from math import log10
from typing import Literal, TypeAlias

from measure.compatibility.channels import overlap_mhz
from measure.compatibility.emission import SYSTEM_NAMES, Emission, analogue_parts
from measure.compatibility.origins import Used, report, ruling
from measure.compatibility.tables import ABOVE, BELOW, CO_CHANNEL, OWN_CN, Entry, Tables
from measure.compatibility.thresholds import required_cn
from measure.systems.modes import MODES
from measure.systems.rrc04 import dvbt_cn
from measure.text import Text

Relation: TypeAlias = Literal["co-channel", "overlap", "adjacent", "apart"]

_RPC_MODES = {1: "64-QAM 3/4", 2: "16-QAM 3/4", 3: "16-QAM 2/3"}
"""§3.6.2.2: the mode that a configuration counts as against anything but DVB-T."""
_ANALOGUE_ROWS = {
    "PAL": {"G": "PAL G", "B1": "PAL G", "D": "PAL D/K", "K": "PAL D/K", "I": "PAL I"},
    "SECAM": {"D": "SECAM D/K", "K": "SECAM D/K", "L": "SECAM L"},
}

_RELATIONS = {
    CO_CHANNEL: Text("on the same channel", "в совмещенном канале"),
    BELOW: Text("one channel below", "в нижнем соседнем канале"),
    ABOVE: Text("one channel above", "в верхнем соседнем канале"),
}
_RATIO = Text(
    "Protection ratio of {wanted} against {unwanted} {relation}: {db:.4g} dB",
    "Защитное отношение, полезный сигнал — {wanted}, помеха — {unwanted} {relation}: {db:.4g} дБ",
)
_NOT_KNOWN = Text(
    "No protection ratio is known for {wanted} against {unwanted} {relation}, so the pair is not checked.",
    "Защитное отношение неизвестно (полезный сигнал — {wanted}, помеха — {unwanted} {relation}), "
    "поэтому пара не проверена.",
)
_IS_CN = Text("{ratio}, its required C/N", "{ratio}, требуемое C/N")
_COUNTS_AS = Text(
    "Against analogue television RPC {rpc} counts as DVB-T {mode}",
    "При помехе от аналогового телевидения RPC {rpc} считается режимом DVB-T {mode}",
)
_STAND_IN = Text(
    "{wanted} has no ratio against analogue television; that of DVB-T {mode}, the next in C/N, is taken",
    "Для {wanted} нет защитного отношения к аналоговому телевидению; взято значение DVB-T {mode}, "
    "следующего по C/N",
)
_RAISED = Text("{text}, raised by {db:.1f} dB for the higher C/N", "{text}, плюс {db:.1f} дБ на большее C/N")
_BY_WIDTH = Used(
    Text(
        "Between digital signals of unequal width or frequency the ratio follows their widths and overlap",
        "Для цифровых сигналов разной ширины или частоты отношение пересчитано по их ширине и перекрытию",
    ),
    ruling("C5"),
)
_ANY_OVERLAP = Used(
    Text(
        "An analogue channel that overlaps at all counts as the same channel",
        "Аналоговый канал при любом перекрытии считается совмещенным",
    ),
    ruling("C5"),
)
T2_AS_DVBT = Used(
    Text("As an interferer DVB-T2 counts as DVB-T", "Как источник помех DVB-T2 приравнен к DVB-T"),
    ruling("C4"),
)


@dataclass(frozen=True, slots=True)
class Ratio:
    """A protection ratio, or the reason that there is none. `not-known` never means compatible."""

    state: Literal["known", "not-known", "apart"]
    db: float | None
    relation: Relation
    used: tuple[Used, ...] = ()
    note: Text | None = None
    """Why it is not known, or what to beware of."""

    @property
    def known(self) -> bool:
        """Whether `db` holds a figure."""
        return self.state == "known"

    @property
    def not_known(self) -> bool:
        """Whether the signals may interfere, and there is no figure to check it by."""
        return self.state == "not-known"

    @property
    def apart(self) -> bool:
        """Whether the signals are too far apart in frequency to count."""
        return self.state == "apart"


APART = Ratio("apart", None, "apart")


def _analogue_names(sent: Emission) -> list[str]:
    colour, letters = analogue_parts(sent.analogue_system)
    rows = _ANALOGUE_ROWS.get(colour or "", {})
    return [*(rows[letter] for letter in letters if letter in rows), "analogue"]


def _mode(sent: Emission) -> str | None:
    signal = sent.signal
    if signal is None or signal.modulation is None or signal.rpc is not None or signal.cn_db is not None:
        return None
    return f"{signal.modulation} {signal.code_rate}"


def _wanted_names(sent: Emission, against_analogue: bool) -> list[str]:
    """The names under which the table may hold it, the most exact first."""
    if not sent.digital:
        return _analogue_names(sent)
    system = SYSTEM_NAMES[sent.system].en
    names = [f"RPC {sent.rpc}"] if sent.rpc else [f"{system} {_mode(sent)}"]
    if against_analogue and sent.rpc in _RPC_MODES:
        names.append(f"DVB-T {_RPC_MODES[sent.rpc]}")
    return [*names, system, "digital"]


def _unwanted_names(sent: Emission) -> list[str]:
    if not sent.digital:
        return _analogue_names(sent)
    return [SYSTEM_NAMES[sent.system].en, *(["DVB-T"] if sent.system == "dvb-t2" else []), "digital"]


def _next_dvbt_mode(wanted: Emission) -> tuple[str, float]:
    """The DVB-T mode of next higher C/N. Past the last, that one and the C/N still lacking."""
    cn_db, channel_type = required_cn(wanted)
    choices = MODES["dvb-t"].choices
    modes = sorted(
        (dvbt_cn(str(qam), str(rate)).of(channel_type), f"{qam} {rate}")
        for qam, rate in product(choices["modulation"], choices["code_rate"])
    )
    its_cn_db, mode = next((each for each in modes if each[0] >= cn_db), modes[-1])
    return mode, max(0.0, cn_db - its_cn_db)


def _from_cn(tables: Tables, wanted: Emission, entry: Entry) -> tuple[float, Entry, bool]:
    """A stated mode's ratio, the row that gives it, and whether it is the C/N itself."""
    if wanted.system == "dvb-t2" and (mode := _mode(wanted)) and tables.constant("use_bt2033").value:
        row = tables.take(tables.rows["bt2033"][mode,])
        return row.number("rice_db" if wanted.fixed_reception else "rayleigh_db"), row, False
    return required_cn(wanted)[0], entry, True


def _tabulated(tables: Tables, wanted: Emission, unwanted: Emission, relation: str) -> tuple[Ratio, bool]:
    """The table's ratio, and whether it is one between signals of equal width."""
    others = _unwanted_names(unwanted)
    names = _wanted_names(wanted, not unwanted.digital)
    entry = tables.first("broadcast_ratios", product(names, others, [relation]))
    used: list[Used] = []
    raised_db, note = 0.0, None
    if entry is None and wanted.system in ("dvb-t", "dvb-t2") and not unwanted.digital:
        mode, raised_db = _next_dvbt_mode(wanted)
        entry = tables.first("broadcast_ratios", product([f"DVB-T {mode}"], others, [relation]))
        what = _STAND_IN(wanted=wanted.kind, mode=mode)
        used.append(Used(_RAISED(text=what, db=raised_db) if raised_db else what, ruling("C4")))
        note = Text.joined([used[-1].what, "."], "")
    elif entry is not None and wanted.rpc in _RPC_MODES and entry.word("wanted").startswith("DVB-T "):
        used.append(Used(_COUNTS_AS(rpc=wanted.rpc, mode=_RPC_MODES[wanted.rpc]), report("§3.6.2.2")))
    other = SYSTEM_NAMES[unwanted.system]
    named = {"wanted": wanted.kind, "unwanted": other, "relation": _RELATIONS[relation]}
    kind: Relation = "co-channel" if relation == CO_CHANNEL else "adjacent"
    ratio_db, source, is_cn = entry.stated("ratio_db") if entry else None, entry, False
    if entry is not None and entry.word("ratio_db") == OWN_CN:
        ratio_db, source, is_cn = _from_cn(tables, wanted, entry)
    if entry is None or source is None or ratio_db is None:
        return Ratio("not-known", None, kind, (), _NOT_KNOWN(**named)), False
    if unwanted.system == "dvb-t2" and entry.word("unwanted") == "DVB-T":
        used.append(T2_AS_DVBT)
    what = _RATIO(**named, db=ratio_db + raised_db)
    used.insert(0, Used(_IS_CN(ratio=what) if is_cn else what, source.origin))
    ratio = Ratio("known", ratio_db + raised_db, kind, (*used, *wanted.assumed), note)
    return ratio, entry.word("unwanted") == "digital"


def _overlapping(tables: Tables, wanted: Emission, unwanted: Emission, shared_mhz: float) -> Ratio:
    """PR = PR_co + 10 lg(B_w / B_i) + 10 lg(B_o / min(B_w, B_i)), down to a floor (ruling C5).

    A row that names the unwanted system holds for full overlap, and so has the second term in it already.
    """
    ratio, equal_widths = _tabulated(tables, wanted, unwanted, CO_CHANNEL)
    share = shared_mhz / min(wanted.occupied_mhz, unwanted.occupied_mhz)
    if share < 1:
        ratio = replace(ratio, relation="overlap")
    if ratio.db is None:
        return ratio
    if not (wanted.digital and unwanted.digital):
        return replace(ratio, used=(*ratio.used, _ANY_OVERLAP)) if share < 1 else ratio
    shift_db = 10 * log10(share * (wanted.occupied_mhz / unwanted.occupied_mhz if equal_widths else 1))
    if not shift_db:
        return ratio
    floor_db = min(ratio.db, tables.constant("least_overlap_ratio_db").value)
    floored = [tables.used("least_overlap_ratio_db")] if ratio.db + shift_db < floor_db else []
    return replace(ratio, db=max(ratio.db + shift_db, floor_db), used=(*ratio.used, _BY_WIDTH, *floored))


def co_channel_ratio(tables: Tables, wanted: Emission, unwanted: Emission) -> Ratio:
    """The ratio if the narrower signal lay wholly within the wider, whatever their channels."""
    return _overlapping(tables, wanted, unwanted, min(wanted.occupied_mhz, unwanted.occupied_mhz))


def ratio(tables: Tables, wanted: Emission, unwanted: Emission, adjacent: bool = False) -> Ratio:
    """The ratio at the two signals' own frequencies. Planning ignores adjacent channels (§5.3.1.1.1)."""
    wanted_mhz, unwanted_mhz = wanted.frequency_mhz, unwanted.frequency_mhz
    shared_mhz = overlap_mhz(wanted_mhz, wanted.occupied_mhz, unwanted_mhz, unwanted.occupied_mhz)
    if shared_mhz > 0:
        return _overlapping(tables, wanted, unwanted, shared_mhz)
    gap_mhz = -overlap_mhz(wanted_mhz, wanted.width_mhz, unwanted_mhz, unwanted.width_mhz)
    if adjacent and gap_mhz < min(wanted.width_mhz, unwanted.width_mhz) / 2:
        return _tabulated(tables, wanted, unwanted, BELOW if unwanted_mhz < wanted_mhz else ABOVE)[0]
    return APART
