"""Small simulated drives with known truth: a session, a van that follows orders, and its logs."""

from datetime import UTC, datetime, timedelta

import numpy as np

from measure.geodesy import destination, inverse
from tests.support.nmea import nmea_log

MORNING = datetime(2026, 5, 14, 6, tzinfo=UTC)
STATION = (47.05, 29.35)
SIGNAL = (
    'channel = 24\nmodulation = "64-QAM"\ncode_rate = "4/5"\n'
    'pilot_pattern = "PP4"\nfft = "32k"\nextended = true\n'
)
_OFFSETS_MHZ = np.linspace(-5, 5, 41)


def write_session(
    folder, tables, station=STATION, signal=f"[signal]\n{SIGNAL}", timezone="UTC", equipment=""
):
    """A session whose K is 20 dB. `tables` is the rest of its TOML."""
    head = (
        f'format = 1\ntimezone = "{timezone}"\nsimulated = true\n{signal}\n[equipment]\nantenna_factor = 20\n'
    )
    site = f'[[stations]]\nid = "A"\nlat = {station[0]}\nlon = {station[1]}\n'
    (folder / "session.toml").write_text(head + equipment + site + tables, encoding="utf-8")
    return folder


def stamp(seconds):
    return (MORNING + timedelta(seconds=float(seconds))).isoformat()


def true_field(distance_km):
    """n = 4, and 55 dBµV/m at 10 km."""
    return 55 - 40 * np.log10(np.asarray(distance_km) / 10)


class Van:
    """Drives at 15 m/s, with a fix every second and a sweep every other one while the analyser is on."""

    def __init__(self, azimuth_deg=90, distance_km=2, station=STATION):
        self.station = station
        self.at = destination(*station, azimuth_deg, distance_km)
        self.moments = []

    def drive(self, azimuth_deg, distance_km, sweeping=False, logging=True):
        length_km, heading_deg, _ = inverse(*self.at, *destination(*self.station, azimuth_deg, distance_km))
        steps_km = np.linspace(0, length_km, int(length_km / 0.015) + 2)[1:]
        lats, lons = destination(*self.at, heading_deg, steps_km)
        self.moments += [(lat, lon, sweeping, logging, 0) for lat, lon in zip(lats, lons, strict=True)]
        self.at = lats[-1], lons[-1]
        return self

    def stand(self, seconds, sweeping=False, logging=True, gain_db=0):
        self.moments += [(*self.at, sweeping, logging, gain_db)] * seconds
        return self

    def measure(self):
        return self.stand(20).stand(60, sweeping=True).stand(20)

    def write(self, folder, wander_m=1.0, sweep_shift_s=0):
        """`van.nmea` and `sweeps.csv`, and the `[inputs]` that names them."""
        lat, lon, sweeping, logging, gain_db = np.array(self.moments, dtype=float).T
        seconds, random = np.arange(len(lat)), np.random.default_rng(1)
        fixes = destination(
            lat, lon, random.uniform(0, 360, len(lat)), random.rayleigh(wander_m / 1e3, len(lat))
        )
        (folder / "van.nmea").write_bytes(
            nmea_log(MORNING, *(each[logging > 0] for each in (seconds, *fixes)))
        )
        power_dbuv = true_field(inverse(*self.station, lat, lon)[0]) - 20 + gain_db
        levels = ",".join("30" if abs(offset) < 3.9 else "5" for offset in _OFFSETS_MHZ)
        grid = ",".join(f"{(498 + offset) * 1e6:.0f}" for offset in _OFFSETS_MHZ)
        taken = seconds[(sweeping > 0) & (seconds % 2 == 0)]
        rows = "".join(f"{stamp(at + sweep_shift_s)},{power_dbuv[at]:.2f},{levels}\n" for at in taken)
        head = (
            f"# unit: dBuV\n# rbw_hz: 30000\n# detector: RMS\n# simulated: yes\ntime,channel_power,{grid}\n"
        )
        (folder / "sweeps.csv").write_text(head + rows, encoding="utf-8")
        return '[inputs]\ngnss = ["van.nmea"]\ntraces = ["sweeps.csv"]\n'


def codes(survey):
    return {finding.code for finding in survey.findings}
