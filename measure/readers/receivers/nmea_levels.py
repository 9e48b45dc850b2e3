"""A drive-test script's log: each line is an NMEA sentence, and then the level that was read at that fix."""

import re
from datetime import UTC

from measure.findings import Check, Where
from measure.readers.decode import decode_text
from measure.readers.gnss.nmea import dated_fixes
from measure.readers.model import ReceiverLog
from measure.readers.receivers.readings import receiver_log
from measure.readers.registry import RawFile
from measure.text import Text

_LINE = re.compile(
    r"^(\$G[A-Z](?:GGA|RMC),[^*\n]*\*[0-9A-Fa-f]{2})[ \t,;]+([+-]?\d{1,3}(?:[.,]\d+)?) ?(d[Bb]\S*)?[ \t]*$",
    re.MULTILINE,
)
_UNIT = re.compile(r"db(?:([uµμ]v/m)|([uµμ]v)|(m))(?![a-z])", re.IGNORECASE)
_COLUMNS = ("field_dbuv_m", "level_dbuv", "level_dbm")
_FEWEST_LINES = 2

NO_UNIT = Check(
    "note",
    "level_unit_unstated",
    "",
    Text(
        "The levels have no unit, and are taken as relative.",
        "У уровней нет единицы; они приняты за относительные.",
    ),
    Text(
        "If they are calibrated, add a first line such as: # level, dBm",
        "Если они калиброваны, добавьте первую строку вида: # level, dBm",
    ),
)
UNUSED = Check(
    "warning",
    "levels_without_fix",
    "",
    Text(
        "{count} levels stand beside a void or damaged sentence, and were left out.",
        "Уровней при недостоверных или поврежденных сообщениях NMEA: {count}; они не использованы.",
    ),
    Text("If there are many, check the GNSS antenna.", "Если их много, проверьте антенну ГНСС."),
)


def looks_like_nmea_levels(file: RawFile) -> bool:
    """Sentences of a fix with a number after the checksum, too short to be a phone's time."""
    return "$G" in file.head and len(_LINE.findall(file.head)) >= _FEWEST_LINES


def read_nmea_levels(file: RawFile) -> ReceiverLog:
    """A reading for each level with a valid fix. The unit follows the level, or stands in a heading."""
    text = decode_text(file.data, file.name)
    fixes = dated_fixes(text.encode(), file.name, by_line=True).fixes
    levels = {line: found for line, row in enumerate(text.split("\n"), 1) if (found := _LINE.match(row))}
    heading, rows = text[: text.find("$")], []
    for line, time, lat, lon in fixes[["line", "time", "lat", "lon"]].itertuples(index=False):
        if found := levels.get(line):
            unit = _UNIT.search(found[3] or heading)
            column = _COLUMNS[unit.lastindex - 1] if unit and unit.lastindex else "relative_db"
            moment, level = time.to_pydatetime().replace(tzinfo=UTC), float(found[2].replace(",", "."))
            rows.append({"line": line, "time": moment, "lat": lat, "lon": lon, column: level})
    where = Where(file=file.name)
    findings = [NO_UNIT(where)] if any("relative_db" in row for row in rows) else []
    findings += [UNUSED(where, count=len(levels) - len(rows))] if len(levels) > len(rows) else []
    return receiver_log(file.name, rows, findings)
