"""The simulated spectrum, written in each analyser's layout. No instrument wrote any of this."""

from datetime import timedelta, timezone

import numpy as np

from measure.readers.analysers.plain import header_text, sweep_text
from measure.readers.model import TraceSettings
from tests.support.spectra import DBM_TO_DBUV, GRID_HZ, POINTS, levels, rows, sweep_time

SWEEPS = range(3)


def joined(values, form, delimiter):
    return delimiter.join(format(value, form) for value in values)


def plain():
    settings = TraceSettings(unit="dBuV", rbw_hz=30e3, detector="rms", simulated=True)
    times = [sweep_time(sweep).replace(tzinfo=timezone(timedelta(hours=3))) for sweep in SWEEPS]
    body = (sweep_text(times[sweep], np.array(levels(sweep, DBM_TO_DBUV))) for sweep in SWEEPS)
    return header_text(settings, np.array(GRID_HZ, float)) + "".join(body)


def dat_header(mode="ANALYZER;"):
    return (
        f"Type;FSV simulated;\nVersion;1.00;\nDate;14.May 26;\nMode;{mode}\nTransducer;OFF;\n"
        "Center Freq;498000000.000000;Hz\nSpan;10000000.000000;Hz\nRef Level;80.000000;dBuV\n"
        "Level Offset;0.000000;dB\nRBW;30000.000000;Hz\nVBW;300000.000000;Hz\nSWT;2.000000;s\n"
        "x-Unit;Hz;\ny-Unit;dBm;\n"
    )


def dat_trace(number=1, detector="RMS", mode="CLR/WRITE", sweep=0):
    keys = f"Trace;{number};\nTrace Mode;{mode};\nDetector;{detector};\nValues;{POINTS};\n"
    return keys + rows("{hz};{0:.3f};", levels(sweep))


def rs_dat(sweep=0):
    return dat_header() + dat_trace(sweep=sweep)


def rs_dat_spectrogram():
    frames = (
        f"Frame;{-age};\nTimestamp;14.May 26;{sweep_time(sweep):%H:%M:%S}.000\n"
        + rows("{hz};{0:.3f}", levels(sweep))
        for age, sweep in enumerate(reversed(SWEEPS))
    )
    keys = f"Trace Mode;CLR/WRITE;\nDetector;RMS;\nTrace 1:;;\nValues;{POINTS};\nFrames;{len(SWEEPS)};\n"
    return dat_header("ANALYZER;SPECTROGRAM") + keys + "".join(frames)


def rs_handheld():
    return (
        "\ufeffName,Sweep (T1),,,\nDate,5/14/2026,,,\nTime,3:20:30 PM,,,\nInstrument,FSH4 simulated,,,\n"
        "Span,10000000,Hz,,\nRef Offset,0,dB,,\nRF Input,50 Ω,,,\nRBW,30000,Hz,,\nSWT,2,s,,\n"
        "Trace Mode,Clear / Write,,,\nTrace Detector,RMS,,,\nPrimary Transducer,- - -,,,\n"
        "Secondary Transducer,- - -,,,\n\nFrequency [Hz],Magnitude [dBm],,,\n"
    ) + rows("{hz},{0:.2f},,,", levels())


def rs_handheld_spectrogram():
    stamps = "".join(f"3:{sweep_time(sweep):%M:%S} PM 5/14/2026," for sweep in SWEEPS)
    heading = (
        f"\nTimestamp (Absolute),{stamps}\nTimestamp (Relative),00:00:04:000,00:00:02:000,00:00:00:000,\n"
        f"Frequency [Hz],{'Magnitude [dBm],' * len(SWEEPS)}\n"
    )
    return rs_handheld() + heading + rows("{hz},{0:.2f},{1:.2f},{2:.2f},", *map(levels, SWEEPS))


def fieldfox():
    header = (
        "! FILETYPE CSV\n! TIMESTAMP Thursday, 14 May 2026 15:20:30\n! MODEL N9912A simulated\n"
        "! CORRECTION \n! Trace TIMESTAMP: 2026-05-14 15:20:30Z\n! DATA Freq,SA Blank,SA Clear-Write\n"
        "! FREQ UNIT Hz\n! DATA UNIT dBm\nBEGIN\n"
    )
    return header + rows("{hz},0,{0:.2f}", levels()) + "END\n"


def xseries():
    return (
        f"AllTrace\nSwept SA\nA.01.00,N9010A simulated\nNumber of Points,{POINTS}\nSweep Time,2\n"
        "Average Type,Power(RMS)\nRBW,30000\nRBW Filter BW,3dB\nVBW,300000\nRef Level Offset,0\n"
        "External Gain,0\nTrace Type,Clearwrite,Clearwrite\nDetector,Average,Normal\n"
        "X Axis Units,Hz\nY Axis Units,dBuV\nDATA\n"
    ) + rows("{hz},{0:.2f},-893.01", levels(0, DBM_TO_DBUV))


def esa():
    return (
        " 05/14/26   15:20:30,A:\\SIM001.CSV\nTitle:     ,\nModel:     ,E4402B simulated\n"
        "Serial Number:     ,0\0\nResolution Bandwidth: ,30000,Hz\nReference Level: ,-2.00000e+01,   \n"
        f"Sweep Time:     ,2.00000e+00,Sec\nNum Points:     ,{POINTS:04}\n\n\n,Trace 1,Trace 2\nHz,   ,   \n"
    ) + rows("{hz:.3f}, {0:.5e}, -2.14748e+03", levels())


def n9340():
    text = (
        "File:,/SIMULATED.CSV\nSystem Parameter:,Default Unit:dBm/Hz/s\nRef,80.00dBuV,Ref Offset,0.0\n"
        "Center Freq,498000000.0,Span Freq,10000000.0\nVBW,300000.0,AUTO,RBW,30000.0,MAN\n\n"
        "Marker,Marker Trace,Mode,X Axis\n1,1,Normal,498.0 MHz\n\nTrace Data:(Unit:dBuV)\n"
        "Frequency(Hz),Trace1(CLEAR WRITE),\n"
    ) + rows("{hz:.6f},{0:.2f},", levels(0, DBM_TO_DBUV))
    return text.replace(",", "\0,").replace("\n", "\0\n")


def module_keys(corrections):
    return (
        f"Y Axis Unit,dBm\nImpedance,50\nNumber of Points,{POINTS}\nAverage Type,Power\nRBW,+3.0e+04,MAN\n"
        f"{corrections}Trace Name,Trace A\nTrace Type,Clear Write\nTrace Detector,Average\nTrace Data\n"
    )


def n9343():
    opening = "#41000Machine Module,N9343C simulated,0\n15:20:30 05.14.2026\n"
    keys = module_keys("Apply Corrections,OFF\nCorrection1,On\nCorrection2,Off\n")
    return opening + keys + rows("{hz:+.9e},{0:+.9e},", levels())


def siglent():
    opening = "Machine Module,SSA3021X simulated,1.0\nSweep Time,2000000.0,Auto\n"
    return (
        opening + module_keys("") + rows("{hz},{0:.2f}", levels()) + "Trace Name,Trace B\nTrace Type,Blank\n"
    )


def anritsu():
    header = (
        "<ANRITSU>\nMODEL=MS2712E simulated\nDATE=2026-05-14-04-15-20-30\n\n# Begin TRACE A Setup\n"
        "UNITS=0.000000\nSPAN=10.000000\nRBW=0.030000\nANTENNA=0.000000\nTG_UNITS=3.000000\n"
        f"UI_DATA_POINTS={POINTS}.000000\nZERO_SPAN_RBW=1.000000\n\n# Setup Done\n\n# Begin TRACE A Data\n"
    )
    return header + rows("P_{index}={0:.6f} , {mhz:.6f} MHz", levels()) + "\n# Data Done\n"


def rigol():
    return "Trace1,\nFreq,,Amp,,\n" + rows("{hz:>14},Hz,{0:>10.2f}, dBm,", levels())


def tektronix():
    return (
        "Spectrum,5/14/2026 3:20:30 PM\n[Global Parameters]\nInput Type,simulated,\n\n[Parameters]\n"
        "Resolution Bandwidth,30000,Hz\nRBW Window Type,Kaiser,\n\n[Trace Parameters]\nTrace 1\n"
        "Function,Normal,\nDetection,AverageVRMS,\n\n[Traces]\n[Trace]\nTrace 1,,dBuVPerMeter,-1,-1\n"
        f"NumberPoints,{POINTS}\nXStart,493000000,Hz\nXStop,503000000,Hz\n"
    ) + rows("{0:.2f},{hz}", levels(0, DBM_TO_DBUV))


def tektronix_emc():
    return (
        "EMC-EMI 1,05/14/2026 15:20:30\n[Global Parameters]\nInput Type,simulated,\n\n[Parameters]\n"
        "RBW,,30000,Hz,\n\n[Trace Parameters]\nScan1 \nTrace Processing Function,MaxHold,\n"
        "scandetector1 Enabled,true,\nDetector Type,PlusPeak,\nscandetector2 Enabled,false,\n"
        f"Detector Type,QuasiPeak,\n\n[Traces]\n[Trace]\nScan1 ,,dBuV,0,0\nNumberPoints,{POINTS}\nXUnits,Hz\n"
    ) + rows("{hz},{0:.2f}", levels(0, DBM_TO_DBUV))


def tti():
    return (
        "Model Type: PSA1302 simulated,\nStart Frequency: 0493.0000 MHz,\nStop Frequency: 0503.0000 MHz,\n"
        "RBW:    30kHz,\nReference Level:   -20dBm,\nFixed Offset: Off,-010.0dB,\n"
    ) + rows("{mhz:09.4f},{0:07.2f}", levels())


def rf_explorer():
    return rows("{mhz:.3f}\t{0:.2f}", levels())


def rf_explorer_many():
    header = (
        "RF Explorer CSV data file: simulated - Format v005\nStart Frequency: 493MHZ\nStep Frequency: 50KHZ\n"
        f"Total data entries: {len(SWEEPS)}\nData points per entry: {POINTS}\n"
    )
    heading = "Sweep\tDate\tTime\tMilliseconds\t" + joined((hz / 1e6 for hz in GRID_HZ), "08.3f", "\t")
    body = [
        f"{sweep}\t5/14/2026\t{sweep_time(sweep):%H:%M:%S}\t.000\t" + joined(levels(sweep), ".2f", "\t")
        for sweep in SWEEPS
    ]
    return header + "\n".join([heading, *body, ""])


def tinysa():
    return rows("{hz:.2f},{0:.2f},{1:.2f},{2:.2f}", *map(levels, SWEEPS))


def tinysa_traces():
    return rows("{hz:.0f}, {0:.2f}  {1:.2f} ", levels(), levels(1))


def two_column():
    return "x,y,\n" + rows("{mhz:.3f},{0:.2f},", levels())


def hops(order=(0, 1, 2)):
    """For each hop of each sweep: its time, its frequencies and its levels."""
    size = POINTS // 3
    for sweep in SWEEPS:
        for part in (slice(hop * size, (hop + 1) * size) for hop in order):
            yield sweep_time(sweep), GRID_HZ[part], levels(sweep)[part]


def hop_line(time, grid_hz, values):
    return f"{time}, {grid_hz[0]}, {grid_hz[-1] + 50_000}, 50000.00, 64, {joined(values, '.2f', ', ')}\n"


def rtl_power():
    return "".join(hop_line(f"{time:%Y-%m-%d, %H:%M:%S}", hz, [*db, db[-1]]) for time, hz, db in hops())


def hackrf():
    return "".join(hop_line(f"{time:%Y-%m-%d, %H:%M:%S.%f}", hz, db) for time, hz, db in hops((0, 2, 1)))


def soapy_fftw():
    return "".join(
        f"# soapy_power output\n# Acquisition start: {time}\n# Acquisition end: {time}\n# simulated\n"
        + "".join(f"{hz:.1f} {db:.2f}\n" for hz, db in zip(grid_hz, values, strict=True))
        + "\n"
        for time, grid_hz, values in hops()
    )


# The file's name begins with its format; then come its unit and RBW as read, and its number of sweeps.
LAYOUTS = {
    "plain.csv": (plain, "dBuV", 30e3, 3),
    "rs_dat.DAT": (rs_dat, "dBm", 30e3, 1),
    "rs_dat.spectrogram.DAT": (rs_dat_spectrogram, "dBm", 30e3, 3),
    "rs_handheld_csv.csv": (rs_handheld, "dBm", 30e3, 1),
    "rs_handheld_csv.spectrogram.csv": (rs_handheld_spectrogram, "dBm", 30e3, 3),
    "keysight_fieldfox.csv": (fieldfox, "dBm", None, 1),
    "keysight_xseries.csv": (xseries, "dBuV", 30e3, 1),
    "agilent_esa.CSV": (esa, None, 30e3, 1),
    "keysight_n934x.n9340b.CSV": (n9340, "dBuV", 30e3, 1),
    "keysight_n934x.n9343c.CSV": (n9343, "dBm", 30e3, 1),
    "siglent_ssa.csv": (siglent, "dBm", 30e3, 1),
    "anritsu_spa.spa": (anritsu, "dBm", 30e3, 1),
    "rigol_dsa.CSV": (rigol, "dBm", None, 1),
    "tektronix_rsa.spectrum.csv": (tektronix, "dBuV/m", 30e3, 1),
    "tektronix_rsa.emc.csv": (tektronix_emc, "dBuV", 30e3, 1),
    "tti_psa.csv": (tti, "dBm", 30e3, 1),
    "rf_explorer.single.csv": (rf_explorer, None, None, 1),
    "rf_explorer.multiple.csv": (rf_explorer_many, None, None, 3),
    "tinysa_qttinysa.CSV": (tinysa, None, None, 3),
    "tinysa_traces.csv": (tinysa_traces, None, None, 1),
    "two_column.csv": (two_column, None, None, 1),
    "rtl_power.csv": (rtl_power, "dB", None, 3),
    "hackrf_sweep.csv": (hackrf, "dB", None, 3),
    "rtl_power_fftw.txt": (soapy_fftw, "dB", None, 3),
}
