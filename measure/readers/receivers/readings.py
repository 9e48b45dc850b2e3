"""The table that every receiver reader gives."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime

import numpy as np
import pandas as pd

from measure.errors import Refusal
from measure.findings import Finding
from measure.readers.model import ReceiverLog
from measure.text import Text

FLAGS = ("locked", "restart", "lber_below", "unreadable")
"""`unreadable` marks a reading whose lock, restart or LBER could not be read, so that it proves no pass."""
NUMBERS = (
    *("frequency_hz", "lber", "other_ber", "integration_s", "mer_db", "snr_db"),
    *("level_dbuv", "level_dbm", "field_dbuv_m", "relative_db", "lat", "lon"),
)
COLUMNS = ("line", "time", *FLAGS, *NUMBERS)
"""Always there. A format adds its own figures after them, which no verdict uses."""

_NO_READINGS = Refusal(
    Text("The receiver log holds no readings.", "В журнале приемника нет отсчетов."),
    Text("Check that the log was saved whole.", "Проверьте, что журнал сохранен целиком."),
)
_MIXED_ZONES = Refusal(
    Text(
        "Some times have a UTC offset and others have none.",
        "У одних отметок времени есть смещение от UTC, у других нет.",
    ),
    Text("Write all the times in one way.", "Запишите все время единообразно."),
)


def receiver_log(
    name: str,
    rows: Sequence[Mapping[str, object]] | Mapping[str, Sequence[object]],
    findings: Sequence[Finding] = (),
) -> ReceiverLog:
    """A log of rows or of columns. An unlocked receiver decodes nothing, so its LBER and MER are dropped."""
    table = pd.DataFrame(dict(rows) if isinstance(rows, Mapping) else list(rows), dtype=object)
    if table.empty:
        raise _NO_READINGS().at(name)
    table = table.reindex(columns=list(dict.fromkeys([*COLUMNS, *table.columns])))
    times = [time if isinstance(time, datetime) else None for time in table.pop("time")]
    zoned = {time.tzinfo is not None for time in times if time}
    if len(zoned) > 1:
        raise _MIXED_ZONES().at(name)
    table = table.astype({key: "boolean" if key in FLAGS else "float64" for key in table}).astype(
        {"line": "int64"}
    )
    naive = [time.astimezone(UTC).replace(tzinfo=None) if time and time.tzinfo else time for time in times]
    table.insert(1, "time", pd.Series(naive, dtype="datetime64[us]"))
    table.loc[~table["locked"].fillna(True), ["lber", "mer_db"]] = np.nan
    return ReceiverLog(table, zoned == {True}, tuple(findings))
