"""Whether a DVBv5 log's postBER is LBER. The API does not say where it is counted: each driver decides.

The stages are those of the drivers in Linux 6.1.
"""

import re
from dataclasses import replace

from measure.findings import Check
from measure.readers.decode import decode_text
from measure.readers.model import ReceiverLog
from measure.readers.registry import RawFile
from measure.text import Text

_AFTER_LDPC, _BEFORE_LDPC = "cxd2880", "cxd2841er"
_CHIP = re.compile(r"\b(?:cxd28\d\d(?:er)?|si21\d\d|mn884\d\d)\b", re.IGNORECASE)
_DRIVER_OF = dict.fromkeys(("cxd2837er", "cxd2843er", "cxd2854er"), _BEFORE_LDPC)

_NOT_LBER = Check(
    "warning",
    "post_ber_before_ldpc",
    "§13в",
    Text(
        "The driver {driver} counts postBER before the LDPC decoder. It is not LBER, whatever the mapping "
        "says, "
        "and was not compared with the limit.",
        "Драйвер {driver} считает postBER до декодера LDPC. Это не LBER, что бы ни было указано в mapping, "
        "и с порогом он не сравнивался.",
    ),
    Text("Measure LBER with another receiver.", "Измерьте LBER другим приемником."),
)
_ON_TRUST = Check(
    "warning",
    "post_ber_on_trust",
    "§13в",
    Text(
        "postBER is taken as LBER on the mapping's word alone (driver: {driver}). Only cxd2880 is known to "
        "count "
        "it after the LDPC decoder.",
        "postBER принят за LBER только на основании mapping (драйвер: {driver}). Лишь о cxd2880 известно, "
        "что "
        "он считает его после декодера LDPC.",
    ),
    Text(
        "If the driver is cxd2880, use the mapping dvbv5-cxd2880. Otherwise compare the tuner with a meter.",
        "Если драйвер — cxd2880, укажите mapping dvbv5-cxd2880. Иначе сверьте тюнер с измерителем.",
    ),
)
_UNNAMED = Text("not named", "не указан")


def with_post_ber_as_lber(log: ReceiverLog, file: RawFile, stated_driver: str | None) -> ReceiverLog:
    """The log as its user declares it, unless its driver is known to count another ratio.

    A tuner that the log itself names outweighs the driver that the mapping states.
    """
    chips = _CHIP.findall(decode_text(file.data, file.name)) or filter(None, [stated_driver])
    drivers = sorted({_DRIVER_OF.get(chip.lower(), chip.lower()) for chip in chips})
    if _BEFORE_LDPC in drivers:
        return replace(log, findings=(*log.findings, _NOT_LBER(driver=_BEFORE_LDPC)))
    doubts = () if drivers == [_AFTER_LDPC] else (_ON_TRUST(driver=", ".join(drivers) or _UNNAMED),)
    table = log.readings
    lber = table["post_ber"].where(table["locked"].astype(bool))
    return replace(log, readings=table.assign(lber=lber), findings=(*log.findings, *doubts))
