"""The steps from a place's sweeps, or its one reading, to its median E_norm."""

from collections.abc import Iterator, Sequence

from measure.terms import CHANNEL_TYPES
from measure.text import Text
from pipelines.jobs.explain.standing import own_limits
from pipelines.jobs.explain.steps import Row, Step, line, median_line, number, plus
from pipelines.store.manifest import Manifest

_TERMS = {
    "antenna_factor_db": ("antenna_factor", Text("Antenna factor", "Коэффициент калибровки антенны")),
    "cable_loss_db": ("cable_loss", Text("Cable loss", "Потери в кабеле")),
    "preamp_gain_db": ("preamp_gain_db", Text("Preamplifier gain", "Усиление предусилителя")),
}
_COLUMNS = ("u_dbuv", "e_dbuv_m", "sigma_sp_db", "c_sigma_db", "e_norm_dbuv_m")
_HEADINGS = (
    Text("No.", "№"),
    Text("file", "файл"),
    Text("line", "строка"),
    Text("time, UTC", "время, UTC"),
    *("U", "E_u", "σ_sp", "C_σ", line("{E_norm}")),
    "",
)
_LEFT_OUT = Text("left out", "не учтен")
_NOT_NORMALISED = Text(
    "There is no σ_sp, so C_σ = 0 and the level is not normalised.",
    "σ_sp не определено, поэтому C_σ = 0 и уровень не нормирован.",
)
_NO_C_SIGMA = Text("C_σ is not defined for this system.", "Для этой системы поправка C_σ не определена.")


def level_steps(place: Row, sweeps: Sequence[Row], manifest: Manifest, worked: int | None) -> Iterator[Step]:
    """`worked` numbers the sweep to work through; by default it is the first that enters the median."""
    signal = manifest["signals"][place["signal"]]
    good = [sweep for sweep in sweeps if sweep["e_dbuv_m"] is not None]
    taken = [sweep for sweep in good if sweep["sigma_sp_db"] is not None] or good
    if place["no_signal"]:
        found = line("No signal was found, so there is no level.", "Сигнал не обнаружен, уровня нет.")
        yield Step(Text("The level", "Уровень"), "§14е", [found], ("R12",))
        return
    if place["u_dbuv"] is not None:
        yield _calibration(place, manifest, signal["frequency_mhz"])
    shown = sweeps[worked - 1] if worked else next(iter(taken), None)
    if shown is not None:
        yield _sweep(shown, sweeps.index(shown) + 1, signal)
    if sweeps:
        yield _medians(place, sweeps, taken, manifest["profile"])
    if place["e_dbuv_m"] is not None and not any(sweep["sigma_sp_db"] is not None for sweep in taken):
        yield _reading(place, bool(taken), signal, manifest["profile"])
    if place["e_norm_typed"]:
        typed = line(
            "{E_norm} = {level:.2f} {dbuv_m}, typed in the journal. It is used as it stands.",
            "{E_norm} = {level:.2f} {dbuv_m} из журнала; принято без пересчета.",
            level=place["e_norm_dbuv_m"],
        )
        yield Step(Text("The normalised level", "Нормированный уровень"), "App. 2 §2", [typed])
    if place["at_noise"]:
        bound = line(
            "The level is within {margin} {db} of the noise floor. It gets no C_σ: {E_norm} ≤ {e:.2f} "
            "{dbuv_m}.",
            "Запас над шумами не более {margin} {db}. C_σ не вводится: {E_norm} ≤ {e:.2f} {dbuv_m}.",
            margin=manifest["profile"]["noise_margin_db"],
            e=place["e_dbuv_m"],
        )
        lines = [bound, *own_limits(manifest["profile"], "noise_margin_db")]
        yield Step(Text("An upper bound", "Верхняя оценка"), "§12з", lines, ("R21",))


def _calibration(place: Row, manifest: Manifest, frequency_mhz: float) -> Step:
    equipment = manifest["setups"].get(place["setup"], manifest["settings"]["equipment"])
    lines = []
    for column, (key, name) in _TERMS.items():
        if place[column] is None:
            included = ("{name}: already in the trace.", "{name}: уже учтено в спектре.")
            lines.append(line(*included, name=name))
            continue
        origin = line("from the settings", "из настроек")
        if isinstance(equipment[key], str):
            table = ("from {file}, linear in frequency at {f} {mhz}", "по {file}, линейно на {f} {mhz}")
            origin = line(*table, file=equipment[key], f=frequency_mhz)
        lines.append(line("{name}: {value:.2f} {db}, {at}.", name=name, value=place[column], at=origin))
    antenna_db, cable_db, preamp_db = (place[column] or 0.0 for column in _TERMS)
    terms = {"a": antenna_db, "b": plus(cable_db), "c": plus(-preamp_db)}
    lines.append(line("K = {a:.2f} {b} {c} = {k:.2f} {db}", k=antenna_db + cable_db - preamp_db, **terms))
    return Step(Text("Calibration", "Калибровка"), "App. 1 §6", lines)


def _sweep(sweep: Row, index: int, signal: Row) -> Step:
    title = line(
        "Sweep {index}: {source}, line {at}",
        "Спектр {index}: {source}, строка {at}",
        index=index,
        source=sweep["source"],
        at=sweep["line"],
    )
    if sweep["e_dbuv_m"] is None:
        reason = line("It was rejected: {code}.", "Спектр отброшен: {code}.", code=sweep["rejected"])
        return Step(title, "App. 1 §3", [reason])
    lines = list(_power_lines(sweep, signal["bandwidth_hz"]))
    if sweep["u_dbuv"] is not None:
        values = {"u": sweep["u_dbuv"], "k": plus(sweep["k_db"]), "e": sweep["e_dbuv_m"]}
        lines.append(line("E_u = U + K = {u:.2f} {k} = {e:.2f} {dbuv_m}", **values))
    if sweep["sigma_sp_db"] is not None:
        lines.append(
            line(
                "σ_sp = {sigma:.2f} {db}, the standard deviation (n − 1) within ±{half} {mhz} of the centre.",
                "σ_sp = {sigma:.2f} {db} — СКО (n − 1) в пределах ±{half} {mhz} от центра.",
                sigma=sweep["sigma_sp_db"],
                half=signal["sigma_half_width_hz"] / 1e6,
            )
        )
        lines += _normalising(sweep, signal["cn"])
    return Step(
        title, "App. 1 §4–6, App. 2 §2", lines, ("R1",) if sweep["level_from"] == "integrated" else ()
    )


def _power_lines(sweep: Row, bandwidth_hz: float) -> Iterator[Text]:
    is_field = sweep["u_dbuv"] is None
    level = sweep["e_dbuv_m"] if is_field else sweep["u_dbuv"]
    outcome = {"name": "E_u" if is_field else "U", "level": level}
    outcome["unit"] = line("{dbuv_m}" if is_field else "{dbuv}")
    if sweep["level_from"] == "journal":
        typed = (
            "{name} = {level:.2f} {unit}, typed in the journal.",
            "{name} = {level:.2f} {unit} из журнала.",
        )
        yield line(*typed, **outcome)
        return
    shift_db = sweep["to_dbuv_db"]
    shift = line(" {term}", term=plus(shift_db)) if shift_db else ""
    if sweep["level_from"] == "channel_power":
        yield line(
            "The instrument's own channel power is used.", "Использована мощность в канале по прибору."
        )
        yield line(
            "{name} = {own:.2f}{shift} = {level:.2f} {unit}", own=level - shift_db, shift=shift, **outcome
        )
    else:
        yield line(
            "Points in the channel: {points}. Their mean power is {mean:.2f} in the file's unit.",
            "Точек в канале: {points}. Их средняя мощность — {mean:.2f} в единицах файла.",
            points=sweep["points"],
            mean=sweep["mean_level"],
        )
        yield line(
            "{name} = {mean:.2f} + 10 lg({wide:.0f} {khz} / {narrow:.3f} {khz}){shift} = {level:.2f} {unit}",
            mean=sweep["mean_level"],
            wide=bandwidth_hz / 1e3,
            narrow=sweep["noise_bandwidth_hz"] / 1e3,
            shift=shift,
            **outcome,
        )
    if shift_db:
        yield line(
            "{term} {db} turns the file's unit into {unit}.",
            "{term} {db} переводит единицы файла в {unit}.",
            term=plus(shift_db),
            unit=outcome["unit"],
        )


def _normalising(row: Row, cn: Row) -> Iterator[Text]:
    c_sigma_db = row["e_dbuv_m"] - row["e_norm_dbuv_m"]
    yield line(
        "C_σ = (C/N_Rayleigh − C/N_Gauss) / 2 · (σ_sp − 3) = ({r} − {g}) / 2 · ({s:.2f} − 3) = {c:.2f} {db}",
        "C_σ = (C/N_Рэлей − C/N_Гаусс) / 2 · (σ_sp − 3) = ({r} − {g}) / 2 · ({s:.2f} − 3) = {c:.2f} {db}",
        r=cn["rayleigh_db"],
        g=cn["gauss_db"],
        s=row["sigma_sp_db"],
        c=c_sigma_db,
    )
    values = {"e": row["e_dbuv_m"], "c": plus(-c_sigma_db), "result": row["e_norm_dbuv_m"]}
    yield line("{E_norm} = E_u − C_σ = {e:.2f} {c} = {result:.2f} {dbuv_m}", **values)


def _medians(place: Row, sweeps: Sequence[Row], taken: Sequence[Row], profile: Row) -> Step:
    table = [
        (
            str(index),
            sweep["source"],
            str(sweep["line"]),
            "—" if sweep["time"] is None else line("{time}", time=sweep["time"]),
            *(number(sweep[column]) for column in _COLUMNS),
            "" if sweep in taken else Text.joined([_LEFT_OUT, *filter(None, [sweep["rejected"]])], ": "),
        )
        for index, sweep in enumerate(sweeps, 1)
    ]
    lines = [line("No sweep gives a level.", "Ни один спектр не дает уровня.")] if not taken else []
    shaped = not place["at_noise"] and any(sweep["sigma_sp_db"] is not None for sweep in taken)
    wanted = [("E_u", "e_dbuv_m", "dbuv_m")] if taken else []
    if shaped:
        wanted += [("{E_norm}", "e_norm_dbuv_m", "dbuv_m"), ("σ_sp", "sigma_sp_db", "db")]
    for name, column, unit in wanted:
        if column == "e_norm_dbuv_m" and place["e_norm_typed"]:
            continue
        lines.append(median_line(line(name), (sweep[column] for sweep in taken), place[column], unit))
    lines += [_channel_line(place, profile)] if shaped else []
    title = Text("The medians of the sweeps", "Медианы по спектрам")
    return Step(title, "§13б, App. 4 §1", lines, ("R2",) * shaped, [_HEADINGS, *table])


def _channel_line(place: Row, profile: Row) -> Text:
    return line(
        "A {kind} channel (Gauss up to {gauss} {db}, Rice up to {rice} {db}).",
        "Канал {kind} (Гаусса — до {gauss} {db}, Райса — до {rice} {db}).",
        kind=CHANNEL_TYPES[place["channel_type"]],
        gauss=profile["gauss_max_sigma_db"],
        rice=profile["rice_max_sigma_db"],
    )


def _reading(place: Row, from_sweeps: bool, signal: Row, profile: Row) -> Step:
    """One level, and a σ_sp only if the journal has one."""
    lines = []
    if not from_sweeps:
        typed = place["level_from"] == "journal"
        origin = Text("typed in the journal", "из журнала") if typed else Text("from the log", "из записи")
        values = {"u": place["u_dbuv"], "e": place["e_dbuv_m"], "origin": origin}
        if place["u_dbuv"] is None:
            lines.append(line("E_u = {e:.2f} {dbuv_m}, {origin}.", **values))
        else:
            lines.append(line("U = {u:.2f} {dbuv}, {origin}.", **values))
            k_db = plus(place["e_dbuv_m"] - place["u_dbuv"])
            lines.append(line("E_u = U + K = {u:.2f} {k} = {e:.2f} {dbuv_m}", k=k_db, **values))
    if place["e_norm_typed"]:
        lines += [_channel_line(place, profile)] if place["channel_type"] else []
    elif place["normalised"]:
        typed_sigma = ("σ_sp = {s:.2f} {db}, typed in the journal.", "σ_sp = {s:.2f} {db} из журнала.")
        lines += [line(*typed_sigma, s=place["sigma_sp_db"]), *_normalising(place, signal["cn"])]
        lines.append(_channel_line(place, profile))
    elif not place["at_noise"]:
        lines.append(_NO_C_SIGMA if signal["cn"] is None else _NOT_NORMALISED)
    return Step(Text("The level", "Уровень"), "App. 2 §2", lines)
