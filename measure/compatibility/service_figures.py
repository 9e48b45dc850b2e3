"""What protects the other primary services, and broadcasting from them (RRC-04, Annexes 4.1 to 4.4)."""

import re
from dataclasses import dataclass, replace
from math import log10
from typing import Literal, TypeAlias, cast

from measure.compatibility.channels import overlap_mhz
from measure.compatibility.emission import SYSTEM_NAMES, Emission
from measure.compatibility.origins import Used, ruling
from measure.compatibility.ratios import APART, T2_AS_DVBT, Ratio, Relation
from measure.compatibility.tables import GENERIC, LOST, Curve, Entry, Tables
from measure.compatibility.thresholds import required_cn
from measure.errors import Refusal
from measure.systems.rrc04 import dvbt_cn
from measure.text import Text

ServiceKind: TypeAlias = Literal["fixed", "mobile", "aeronautical", "astronomy", "other"]
Station: TypeAlias = Literal["base", "mobile"]

_MISPRINTS = {"SA": "CA", "YP": "YH", "YU": "YY"}
_LOOK_ALIKES = str.maketrans("АВСЕНКМРТХУ", "ABCEHKMPTXY")
_LINK_WIDTH_MHZ = 2.0
_CURVE = "ratio_db_by_offset_mhz"

_NO_CODE = Refusal(
    Text("The service type code “{written}” is not known.", "Код типа службы «{written}» неизвестен."),
    Text(
        "Use one of {codes}; or add it to services.csv and service_ratios.csv among your own figures.",
        "Укажите один из кодов {codes} или добавьте свой в собственные services.csv и service_ratios.csv.",
    ),
)
_LOST_CODE = Refusal(
    Text(
        "The figures of service type {code} are lost from our copy of RRC-04, Annex 4.1.",
        "Данные для типа службы {code} утрачены в нашей копии РКР-04, прил. 4.1.",
    ),
    Text(
        "Give its protected field in your own services.csv, and its curve in service_ratios.csv.",
        "Задайте защищаемую напряженность в собственном services.csv, а кривую — в service_ratios.csv.",
    ),
)
_NEEDS_WIDTH = Refusal(
    Text(
        "The protected field of service type {code} depends on its bandwidth, which is not given.",
        "Защищаемая напряженность для типа службы {code} зависит от ширины полосы, а она не указана.",
    ),
    Text(
        "Give the bandwidth, or the protected field.", "Укажите ширину полосы или защищаемую напряженность."
    ),
)
_SERVICE = Text("service type {code}", "служба типа {code}")
_ANOTHER = Text("another service", "другая служба")
_NOT_KNOWN = Text(
    "No protection ratio is known for {wanted} against {unwanted}, so the pair is not checked.",
    "Защитное отношение неизвестно (полезный сигнал — {wanted}, помеха — {unwanted}): пара не проверена.",
)
_NO_FIELD = Text(
    "No protected field is known for service type {code}, so it is not checked.",
    "Защищаемая напряженность для типа службы {code} неизвестна, поэтому она не проверена.",
)
_BEYOND = Text(
    "The offset of {offset:.4g} MHz lies beyond the table of ratios, so the pair counts as clear.",
    "Разнос {offset:.4g} МГц выходит за таблицу защитных отношений, поэтому помеха не учитывается.",
)
_RATIO = Text(
    "Protection ratio of {wanted} against {unwanted}, {offset:.4g} MHz off: {db:.1f} dB",
    "Защитное отношение, полезный сигнал — {wanted}, помеха — {unwanted}, "
    "разнос {offset:.4g} МГц: {db:.1f} дБ",
)
_PROTECTED = Text(
    "Protected field of service type {code}: {field:.1f} dBµV/m",
    "Защищаемая напряженность для типа службы {code}: {field:.1f} дБ(мкВ/м)",
)
_NO_HEIGHT = Text(
    "Service type {code} has no usual antenna height; {height} m stands unless its record gives one.",
    "Для типа службы {code} нет типовой высоты антенны; если ее нет и в записи, принято {height} м.",
)
_TAKEN_AS_BASE = Text(
    "Service type {code} is taken as a base station, which needs more protection than a mobile one.",
    "Станция типа {code} принята базовой: ей нужна большая защита, чем подвижной.",
)
_RELIEF = Text(
    "The ratios of type {code} set the whole broadcast power against the noise in the service's own band. "
    "Counting only the power within that band would add {db:.1f} dB to the margin",
    "Защитные отношения типа {code} сравнивают всю мощность вещательного сигнала с шумом в полосе службы. "
    "Учет только мощности в этой полосе увеличил бы запас на {db:.1f} дБ",
)
_RAISED = Text(
    "The ratios against other services are for DVB-T 64-QAM 2/3; for {wanted} they rise by {db:.1f} dB, "
    "its excess in C/N",
    "Защитные отношения к другим службам даны для DVB-T 64-QAM 2/3; для {wanted} они увеличены на разность "
    "C/N, {db:.1f} дБ",
)
_AS_PRINTED = Text(
    "The ratios against other services are for DVB-T 64-QAM 2/3, and serve unchanged for {wanted}",
    "Защитные отношения к другим службам даны для DVB-T 64-QAM 2/3 и приняты для {wanted} без изменений",
)
_READING = Used(
    Text(
        "A table of ratios is read in straight lines, at the worse sign of the offset, up to its last point",
        "Таблица защитных отношений интерполируется линейно, при худшем знаке разноса, до последней точки",
    ),
    ruling("C15"),
)
_FROM_EDGE = Used(
    Text(
        "For a service wider than the table was made for, the offset is reduced by half the excess",
        "Если полоса службы шире той, для которой составлена таблица, разнос уменьшен на половину избытка",
    ),
    ruling("C15"),
)


@dataclass(frozen=True, slots=True)
class ServiceProtection:
    """What one service needs against one broadcast emission. Its record's own height and time go first."""

    code: str
    name: Text
    kind: ServiceKind
    ratio: Ratio
    protected_dbuv_m: float | None
    """None only where the ratio is not `known`."""
    height_m: float
    time_percent: float
    relief_db: float | None
    """For the generic codes: what counting only the power within the service's band would add (C17)."""
    notes: tuple[Text, ...]
    used: tuple[Used, ...]


def plain_code(written: str) -> str:
    """A code in Latin capitals, whichever keyboard typed it."""
    return re.sub(r"[\s_-]", "", written).upper().translate(_LOOK_ALIKES)


def _entries(tables: Tables, code: str) -> list[Entry]:
    return [entry for key, entry in tables.rows["services"].items() if key[0] == code]


def service_code(tables: Tables, written: str) -> str:
    """The code as the tables have it. Misprints are mended, and lost codes refused (ruling C18)."""
    plain = plain_code(written)
    for code in (
        plain,
        _MISPRINTS.get(plain, plain),
        f"{plain}8" if plain in ("FK", "NB", "NR", "NS", "NT") else "",
    ):
        if entries := _entries(tables, code):
            if all(entry.word("protected_dbuv_m") == LOST for entry in entries):
                raise _LOST_CODE(code=code)
            return code
    rows = tables.rows["services"].values()
    codes = sorted({entry.word("code") for entry in rows if entry.word("protected_dbuv_m") != LOST})
    raise _NO_CODE(written=written, codes=", ".join(codes))


def _signal_name(sent: Emission) -> str:
    if sent.system in ("dvb-t", "dvb-t2"):
        return f"DVB-T {sent.width_mhz:g} MHz"
    return "T-DAB" if sent.digital else "analogue"


def _relation(sent: Emission, frequency_mhz: float, width_mhz: float) -> Relation:
    return (
        "overlap"
        if overlap_mhz(sent.frequency_mhz, sent.occupied_mhz, frequency_mhz, width_mhz) >= 0
        else "adjacent"
    )


def _without_curve(
    tables: Tables, sent: Emission, frequency_mhz: float, width_mhz: float, why: Text
) -> Ratio:
    """Not known, unless the two are so far apart that no table of the report reaches."""
    gap_mhz = -overlap_mhz(sent.frequency_mhz, sent.width_mhz, frequency_mhz, width_mhz)
    if gap_mhz > tables.constant("service_reach_mhz").value:
        return replace(APART, used=(tables.used("service_reach_mhz"),))
    return Ratio("not-known", None, _relation(sent, frequency_mhz, width_mhz), (), why)


def _read(curve: Curve, offset_mhz: float, excess_mhz: float) -> tuple[float | None, list[Used]]:
    """The curve at an offset, for a service that is wider by `excess_mhz` than the curve supposes."""
    ratio_db = curve.either_side(max(0.0, offset_mhz - excess_mhz / 2))
    return ratio_db, [_READING, *([_FROM_EDGE] if excess_mhz else [])]


def _curve_entry(tables: Tables, code: str, unwanted: Emission, continuous: bool) -> Entry | None:
    """The last digit of FK7 or NR8 is the television channel's width, so the fitting twin is taken."""
    twin = f"{code[:-1]}{unwanted.width_mhz:g}" if len(code) == 3 and code[-1] in "78" else code
    name, cases = _signal_name(unwanted), [*(["continuous"] if continuous else []), unwanted.mask, ""]
    for each in (cases, ["non-critical", "sensitive"]):
        if entry := tables.first(
            "service_ratios", [(its, name, case) for its in (code, twin) for case in each]
        ):
            return entry
    return None


def _service_ratio(
    tables: Tables,
    service: Entry,
    unwanted: Emission,
    frequency_mhz: float,
    width_mhz: float,
    continuous: bool,
) -> Ratio:
    code, offset_mhz = service.word("code"), abs(frequency_mhz - unwanted.frequency_mhz)
    named = {"wanted": _SERVICE(code=code), "unwanted": SYSTEM_NAMES[unwanted.system]}
    entry = _curve_entry(tables, code, unwanted, continuous)
    if entry is None:
        return _without_curve(tables, unwanted, frequency_mhz, width_mhz, _NOT_KNOWN(**named))
    generic = service.word("protected_dbuv_m") == GENERIC
    wide = generic and width_mhz > tables.constant("narrowband_mhz").value
    curve = entry.curve(_CURVE)
    ratio_db, used = _read(curve, offset_mhz, width_mhz if wide else 0.0)
    if ratio_db is None:
        return replace(APART, used=tuple(used), note=_BEYOND(offset=offset_mhz))
    if entry.word("case") == "sensitive" and unwanted.mask != "sensitive" and ratio_db < max(curve.y):
        ratio_db = min(max(curve.y), ratio_db + tables.constant("sensitive_mask_relief_db").value)
        used.append(tables.used("sensitive_mask_relief_db"))
    used += [T2_AS_DVBT] if unwanted.system == "dvb-t2" else []
    used.insert(0, Used(_RATIO(**named, offset=offset_mhz, db=ratio_db), entry.origin))
    return Ratio("known", ratio_db, _relation(unwanted, frequency_mhz, width_mhz), tuple(used))


def _protected(
    tables: Tables, service: Entry, frequency_mhz: float, width_mhz: float, station: Station
) -> tuple[float | None, list[Used]]:
    """The code's own field, or the generic one of §A.4.2.1.2 (fixed) or §A.4.2.3.3 (land mobile)."""
    code, field_dbuv_m, origin = service.word("code"), service.stated("protected_dbuv_m"), service.origin
    if service.word("protected_dbuv_m") == GENERIC:
        if width_mhz <= 0:
            raise _NEEDS_WIDTH(code=code).at(key="bandwidth_mhz")
        if service.word("kind") == "fixed":
            figure = tables.constant("generic_fixed_dbuv_m")
            in_1_mhz, origin = figure.value + 20 * log10(frequency_mhz), figure.origin
        else:
            entry = tables.take(tables.rows["generic_land_mobile"][station,])
            in_1_mhz, origin = entry.curve("protected_in_1_mhz_dbuv_m_by_mhz").at(frequency_mhz), entry.origin
        field_dbuv_m = in_1_mhz + 10 * log10(width_mhz)
    return field_dbuv_m, [] if field_dbuv_m is None else [
        Used(_PROTECTED(code=code, field=field_dbuv_m), origin)
    ]


def service_protection(
    tables: Tables,
    written: str,
    unwanted: Emission,
    frequency_mhz: float,
    bandwidth_mhz: float | None,
    station: Station | None,
    protected_dbuv_m: float | None,
    time_percent: float | None,
) -> ServiceProtection:
    """The ratio at this offset, and the defaults of the code (§4.1.2; rulings C15 to C17)."""
    code, width_mhz = service_code(tables, written), bandwidth_mhz or 0.0
    entries = _entries(tables, code)
    service = tables.first("services", [(code, station or "base"), (code, "")]) or tables.take(entries[0])
    generic, kind = service.word("protected_dbuv_m") == GENERIC, cast(ServiceKind, service.word("kind"))
    ratio = _service_ratio(tables, service, unwanted, frequency_mhz, width_mhz, (time_percent or 0) >= 50)
    used, notes = list(ratio.used), []
    if protected_dbuv_m is None:
        protected_dbuv_m, field_used = _protected(
            tables, service, frequency_mhz, width_mhz, station or "base"
        )
        used += field_used
        if station is None and (len(entries) > 1 or (generic and kind != "fixed")):
            notes.append(_TAKEN_AS_BASE(code=code))
    if protected_dbuv_m is None and ratio.known:
        ratio = Ratio("not-known", None, ratio.relation, (), _NO_FIELD(code=code))
    height_m = service.stated("height_m")
    if height_m is None:
        height_m = tables.constant("service_height_m").value
        notes.append(_NO_HEIGHT(code=code, height=height_m))
    time_percent = time_percent or service.stated("time_percent")
    if time_percent is None:
        name = "service_time_t_dab_percent" if unwanted.system == "t-dab" else "service_time_dvb_t_percent"
        time_percent = tables.constant(name).value
        used.append(tables.used(name))
    relief_db = None
    if generic and ratio.known and 0 < width_mhz < unwanted.occupied_mhz:
        relief_db = 10 * log10(unwanted.occupied_mhz / width_mhz)
        used.append(Used(_RELIEF(code=code, db=relief_db), ruling("C17")))
    english = service.word("service") or code
    return ServiceProtection(
        code,
        Text(english, service.word("service_ru") or english),
        kind,
        ratio,
        protected_dbuv_m,
        height_m,
        time_percent,
        relief_db,
        (*notes, *filter(None, [ratio.note])),
        tuple(used) if ratio.known else ratio.used,
    )


def ratio_against_service(tables: Tables, wanted: Emission, frequency_mhz: float, width_mhz: float) -> Ratio:
    """Annex 4.4: the carrier's curve for a narrow interferer, else the fixed link's.

    The curves are for 64-QAM 2/3. A mode that needs more C/N gets as much more protection; none gets less.
    """
    narrow = width_mhz <= tables.constant("narrowband_mhz").value
    entry = tables.first("ratios_against_services", [(_signal_name(wanted), "carrier" if narrow else "link")])
    named, offset_mhz = (
        {"wanted": wanted.kind, "unwanted": _ANOTHER},
        abs(frequency_mhz - wanted.frequency_mhz),
    )
    if entry is None:
        return _without_curve(tables, wanted, frequency_mhz, width_mhz, _NOT_KNOWN(**named))
    ratio_db, used = _read(entry.curve(_CURVE), offset_mhz, max(0.0, width_mhz - _LINK_WIDTH_MHZ))
    if ratio_db is None:
        return replace(APART, used=tuple(used), note=_BEYOND(offset=offset_mhz))
    if wanted.system in ("dvb-t", "dvb-t2"):
        cn_db, channel_type = required_cn(wanted)
        excess_db = cn_db - dvbt_cn("64-QAM", "2/3").of(channel_type)
        ratio_db += max(0.0, excess_db)
        what = (_RAISED if excess_db > 0 else _AS_PRINTED)(wanted=wanted.kind, db=excess_db)
        used += [Used(what, ruling("C15"))] if excess_db else []
    used.insert(0, Used(_RATIO(**named, offset=offset_mhz, db=ratio_db), entry.origin))
    return Ratio("known", ratio_db, _relation(wanted, frequency_mhz, width_mhz), tuple(used))
