"""Logs of demodulators and level meters → `ReceiverLog`. Only a BER after LDPC is ever called LBER."""

from measure.readers.receivers.dvbv5 import looks_like_dvbv5, read_dvbv5
from measure.readers.receivers.femon import looks_like_femon, read_femon
from measure.readers.receivers.meter import looks_like_meter, looks_like_survey, read_meter, read_survey
from measure.readers.receivers.nmea_levels import looks_like_nmea_levels, read_nmea_levels
from measure.readers.receivers.tsduck import looks_like_tsduck, read_tsduck
from measure.readers.registry import Reader
from measure.text import Text

_TIMED = "lines with a time before them"

READERS = (
    Reader(
        "dvbv5",
        "receiver",
        Text("dvbv5-zap, dvbv5-scan or dvb-fe-tool output", "вывод dvbv5-zap, dvbv5-scan или dvb-fe-tool"),
        1,
        looks_like_dvbv5,
        read_dvbv5,
        real_files=True,
        untried=_TIMED,
    ),
    Reader(
        "femon",
        "receiver",
        Text("femon output", "вывод femon"),
        1,
        looks_like_femon,
        read_femon,
        real_files=True,
        untried=_TIMED,
    ),
    Reader(
        "tsduck",
        "receiver",
        Text("TSDuck output", "вывод TSDuck"),
        1,
        looks_like_tsduck,
        read_tsduck,
        real_files=True,
        untried=_TIMED,
    ),
    Reader(
        "nmea_levels",
        "receiver",
        Text("NMEA log with a level on each fix", "журнал NMEA с уровнем при каждом отсчете"),
        1,
        looks_like_nmea_levels,
        read_nmea_levels,
        real_files=True,
        refines=True,
    ),
    Reader(
        "survey_csv",
        "receiver",
        Text("survey CSV: longitude, latitude, level", "CSV обследования: долгота, широта, уровень"),
        1,
        looks_like_survey,
        read_survey,
        real_files=True,
    ),
    Reader(
        "meter_table",
        "receiver",
        Text("a meter's CSV or XLSX table", "таблица измерителя (CSV или XLSX)"),
        1,
        looks_like_meter,
        read_meter,
        fallback=True,
    ),
)
