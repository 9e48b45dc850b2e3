"""The wording of `readers/gnss`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# nmea.py
BAD_CHECKSUMS = Check(
    "note",
    "gnss_bad_checksums",
    "§12г",
    Text(
        "{bad} of {total} NMEA sentences have a wrong checksum and were left out.",
        "Сообщений NMEA с неверной контрольной суммой: {bad} из {total}; они не использованы.",
    ),
    Text(
        "If there are many, check the receiver's cable and baud rate.",
        "Если их много, проверьте кабель приемника и скорость порта.",
    ),
)
UNMEASURED = Check(
    "warning",
    "gnss_unmeasured",
    "§12г",
    Text(
        "The receiver marks {count} fixes as dead-reckoned, typed in or simulated (GGA quality 6–8).",
        "Отсчетов, помеченных приемником как счисленные, введенные вручную или имитированные "
        "(качество GGA 6–8): {count}.",
    ),
    Text("Check the places' positions on the map.", "Проверьте положение мест приема по карте."),
)
NO_SENTENCES = Refusal(
    Text(
        "The file holds no NMEA sentence with a right checksum.",
        "В файле нет ни одного сообщения NMEA с верной контрольной суммой.",
    ),
    Text(
        "Save the receiver's output unchanged, with the *hh that ends each sentence.",
        "Сохраняйте вывод приемника без изменений, вместе с *hh в конце каждого сообщения.",
    ),
)
NO_DATE = Refusal(
    Text(
        "The fixes have times of day, but no RMC or ZDA sentence gives their date.",
        "У отсчетов есть время суток, но нет сообщений RMC или ZDA с датой.",
    ),
    Text(
        "In a copy of the log, add a first line with the UTC date of its first fix: # utc_date: 2026-05-14",
        "В копии журнала добавьте первую строку с датой первого отсчета по UTC: # utc_date: 2026-05-14",
    ),
)
