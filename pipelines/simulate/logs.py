"""The logs that run all day: GNSS and the test receiver."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from functools import reduce
from operator import xor

import numpy as np

from measure.method.lber import NO_LOCK
from pipelines.simulate.drive import LBER_S, Drive
from pipelines.simulate.visit import Van, Visit

_RECEIVER_HEAD = "# simulated: yes\ntime,frequency_mhz,locked,lber,mer_db,level_dbuv\n"
_READING_S = 5
_BEST_MER_DB = 36.0


def _epoch_text(utc: datetime, lat: float, lon: float) -> str:
    """RMC and GGA as a real receiver marks a good fix, since readers set a simulator's own marks aside."""
    north, east = (divmod(round(abs(angle) * 60, 4), 60) for angle in (lat, lon))
    where = f"{north[0]:02.0f}{north[1]:07.4f},{'NS'[lat < 0]},{east[0]:03.0f}{east[1]:07.4f},{'EW'[lon < 0]}"
    bodies = (
        f"GNRMC,{utc:%H%M%S.%f}"[:-4] + f",A,{where},,,{utc:%d%m%y},,,A",
        f"GNGGA,{utc:%H%M%S.%f}"[:-4] + f",{where},1,12,0.8,96.0,M,29.0,M,,",
    )
    return "".join(f"${body}*{reduce(xor, body.encode('ascii')):02X}\r\n" for body in bodies)


def gnss_logs(drive: Drive, visits: list[Visit]) -> dict[str, str]:
    """One NMEA log a day. Where a visit has `gnss_noise`, a loose cable garbles a few epochs."""
    noisy_s = [at for at, visit in zip(drive.starts_s, visits, strict=True) if visit.mishap == "gnss_noise"]
    days: defaultdict[str, list[str]] = defaultdict(list)
    for stretch in drive.stretches:
        epochs = days[f"gnss/{drive.day(float(stretch.seconds[0]))}.nmea"]
        for at, lat, lon in zip(
            stretch.seconds.tolist(), stretch.lat.tolist(), stretch.lon.tolist(), strict=True
        ):
            text = _epoch_text(drive.utc(at), lat, lon)
            garbled = any(at - start in (2, 6, 10, 14) for start in noisy_s)
            epochs.append(text.replace(".", ".7") if garbled else text)
    return {name: "".join(epochs) for name, epochs in days.items()}


def receiver_logs(van: Van, drive: Drive, visits: list[Visit]) -> dict[str, str]:
    """One table a day, with a reading every five seconds of the sweeps and of the minute after them."""
    random = van.world.random("receiver")
    days: defaultdict[str, list[str]] = defaultdict(lambda: [_RECEIVER_HEAD])
    for start_s, visit in zip(drive.starts_s, visits, strict=True):
        if visit.row.lber is not None:
            days[f"receiver/{drive.day(start_s)}.csv"] += _readings(van, drive, visit, start_s, random)
    return {name: "".join(lines) for name, lines in days.items()}


def _readings(
    van: Van, drive: Drive, visit: Visit, start_s: float, random: np.random.Generator
) -> Iterator[str]:
    plan = van.world.planning
    clean_mer_db = visit.margin_db + (plan.cn.rayleigh_db if plan.cn else 20)
    mer_db = -10 * np.log10(10 ** (-clean_mer_db / 10) + 10 ** (-_BEST_MER_DB / 10))
    for elapsed_s in range(0, drive.sweeping_s + LBER_S + 1, _READING_S):
        midway = 0 <= elapsed_s - drive.sweeping_s - LBER_S / 2 < _READING_S
        lost = visit.row.lber == NO_LOCK or (visit.mishap == "restart" and midway)
        quality = "no,," if lost else f"yes,{visit.row.lber},{random.normal(mer_db, 0.2):.1f}"
        level_dbuv = random.normal(visit.e_dbuv_m - van.analyser.k_db, 0.3)
        time = drive.time(start_s + elapsed_s).isoformat()
        yield f"{time},{plan.frequency_mhz:g},{quality},{level_dbuv:.1f}\n"
