"""What a trace's numbers mean: its unit, its noise bandwidth, and how much of K it already holds.

Where the file is silent and the session is too, there is no level, and a finding asks for the key.
"""

from dataclasses import dataclass, field

from measure.findings import Check, Finding
from measure.method.level import to_dbuv_db
from measure.readers.model import TraceSettings
from measure.terms import hand_settings_text
from measure.text import Text
from pipelines.session.settings.equipment import Equipment
from pipelines.stages.ingest import words
from pipelines.stages.ingest.chain import Chains


def _asking(code: str, cause: Text, keys: Text) -> Check:
    action = Text(
        "In [equipment] of session.toml give {keys}.", "В [equipment] файла session.toml задайте {keys}."
    )
    return Check("error", code, "App. 1 §3", cause, action(keys=keys))


UNIT_NOT_STATED = _asking(
    "unit_not_stated",
    Text("The trace does not state its unit.", "В файле спектра не указана единица измерения."),
    Text(
        "`trace_unit` (dBuV, dBm, dBmV or dBuV/m), and for uncalibrated levels `calibration_offset_db`",
        "`trace_unit` (dBuV, dBm, dBmV или dBuV/m), а для некалиброванных уровней — `calibration_offset_db`",
    ),
)
UNCALIBRATED = _asking(
    "uncalibrated",
    Text("The trace's levels are not calibrated.", "Уровни в файле спектра не откалиброваны."),
    Text(
        "`calibration_offset_db`, which turns them into dBµV", "`calibration_offset_db` для пересчета в дБмкВ"
    ),
)
RBW_NOT_STATED = _asking(
    "rbw_not_stated",
    Text(
        "The trace does not state its resolution bandwidth, so it cannot be integrated.",
        "В файле спектра не указана полоса разрешения, поэтому мощность в канале не вычислена.",
    ),
    Text(
        "`rbw_hz`, or for an FFT logger `bin_width_hz`", "`rbw_hz`, а для БПФ-регистратора — `bin_width_hz`"
    ),
)
TRANSDUCER_UNKNOWN = _asking(
    "transducer_unknown",
    Text(
        "The analyser has already applied the table {name!r}, so adding K might count the antenna twice.",
        "Анализатор уже применил таблицу {name!r}, и прибавление K может учесть антенну дважды.",
    ),
    Text(
        '`transducer_includes`: "everything", "antenna", "cable" or "nothing"',
        '`transducer_includes`: "everything", "antenna", "cable" или "nothing"',
    ),
)


@dataclass(slots=True)
class Scale:
    """How to turn a trace's levels into U and E. None is what could not be told."""

    unit: str | None = None
    is_field: bool = False
    to_dbuv_db: float | None = None
    """Added to a level to have dBµV; or dBµV/m, if `is_field`."""
    k_db: float | None = None
    noise_bandwidth_hz: float | None = None
    rbw_hz: float | None = None
    """The resolution bandwidth, or an FFT's bin width."""
    findings: list[Finding] = field(default_factory=list)


def scale_of(
    settings: TraceSettings, equipment: Equipment, chains: Chains, setup: str | None, signal: str
) -> Scale:
    """The file's own statements, and the session's keys where it makes none."""
    scale = Scale(unit=settings.unit or equipment.trace_unit)
    _set_unit(scale, settings, equipment)
    _set_bandwidth(scale, settings, equipment)
    if settings.level_offset_db:
        scale.findings.append(words.INSTRUMENT_OFFSET(offset_db=settings.level_offset_db))
    if settings.unconfirmed:
        scale.findings.append(words.SETTINGS_UNCONFIRMED(settings=hand_settings_text(settings.unconfirmed)))
    included = (
        "everything"
        if scale.is_field
        else equipment.transducer_includes
        if settings.transducer
        else "nothing"
    )
    if included is None:
        scale.findings.append(TRANSDUCER_UNKNOWN(name=settings.transducer))
    elif included == "everything":
        scale.k_db, scale.is_field = 0.0, True
    elif scale.to_dbuv_db is not None:
        scale.k_db = -chains.term_db(setup, signal, "preamp_gain")
        if included != "antenna":
            scale.k_db += chains.term_db(setup, signal, "antenna_factor")
        if included != "cable":
            scale.k_db += chains.term_db(setup, signal, "cable_loss")
    return scale


def _overruled(scale: Scale, equipment: Equipment, key: str, stated: object) -> None:
    setting = getattr(equipment, key)
    if key in equipment.model_fields_set and stated is not None and setting != stated:
        scale.findings.append(words.FILE_OVERRULES(stated=stated, key=key, setting=setting))


def _set_unit(scale: Scale, settings: TraceSettings, equipment: Equipment) -> None:
    unit, offset_db = scale.unit, 0.0
    if settings.unit not in (None, "dB"):
        _overruled(scale, equipment, "trace_unit", unit)
        _overruled(scale, equipment, "calibration_offset_db", unit)
    elif equipment.calibration_offset_db is not None:
        unit, offset_db = equipment.trace_unit or "dBuV", equipment.calibration_offset_db
        scale.findings.append(words.OFFSET_APPLIED(offset_db=offset_db))
    elif unit in (None, "dB"):
        scale.findings.append(UNIT_NOT_STATED() if unit is None else UNCALIBRATED())
        return
    if unit == "dBm":
        _overruled(scale, equipment, "impedance_ohm", settings.impedance_ohm)
    scale.is_field = unit == "dBuV/m"
    scale.to_dbuv_db = offset_db + to_dbuv_db(str(unit), settings.impedance_ohm or equipment.impedance_ohm)


def _set_bandwidth(scale: Scale, settings: TraceSettings, equipment: Equipment) -> None:
    _overruled(scale, equipment, "rbw_hz", settings.rbw_hz)
    _overruled(scale, equipment, "bin_width_hz", settings.bin_width_hz)
    stated = settings if settings.bin_width_hz or settings.rbw_hz else equipment
    scale.rbw_hz = stated.bin_width_hz or stated.rbw_hz
    if scale.rbw_hz is not None:
        factor = 1.0 if stated.bin_width_hz else equipment.noise_bandwidth_factor
        scale.noise_bandwidth_hz = factor * scale.rbw_hz
