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
UNREADABLE = Check(
    "warning",
    "gnss_unreadable",
    "§12г",
    Text(
        "{count} NMEA sentences claim a fix, but their time or position cannot be read. They were left out.",
        "Сообщений NMEA, в которых заявлено определение координат, но время или координаты не читаются: "
        "{count}; они не использованы.",
    ),
    Text(
        "Save the receiver's output unchanged, with positions as ddmm.mmmm.",
        "Сохраняйте вывод приемника без изменений, с координатами в виде ddmm.mmmm.",
    ),
)

# providers.py
NETWORK = Check(
    "note",
    "gnss_network",
    "§12г",
    Text(
        "{count} positions came from the phone's network, not from satellites, and were left out.",
        "Точек, определенных по сети телефона, а не по спутникам: {count}; они не использованы.",
    ),
    Text(
        "Set the logger to record from satellites only.",
        "Настройте регистратор на запись только по спутникам.",
    ),
)
BLENDED = Check(
    "warning",
    "gnss_blended",
    "§12г",
    Text(
        "{count} positions are marked fused or passive and name no satellites: they may have come from the "
        "phone's network.",
        "Точек с пометкой fused или passive без числа спутников: {count}; они могли быть определены по сети "
        "телефона.",
    ),
    Text("Check the places' positions on the map.", "Проверьте положение мест приема по карте."),
)

# ubx.py
UBX_CHECKSUMS = Check(
    "note",
    "ubx_bad_checksums",
    "§12г",
    Text(
        "{count} UBX messages are damaged and were left out.",
        "Поврежденных сообщений UBX: {count}; они не использованы.",
    ),
    Text(
        "If there are many, check the receiver's cable and baud rate.",
        "Если их много, проверьте кабель приемника и скорость порта.",
    ),
)
UBX_UNTIMED = Check(
    "warning",
    "ubx_untimed",
    "§12г",
    Text(
        "{count} fixes have no valid UTC time and were left out.",
        "Отсчетов без достоверного времени UTC: {count}; они не использованы.",
    ),
    Text(
        "Have the receiver send NAV-PVT or NAV-TIMEUTC.",
        "Включите в приемнике вывод NAV-PVT или NAV-TIMEUTC.",
    ),
)
UBX_RECKONED = Check(
    "warning",
    "ubx_reckoned",
    "§12г",
    Text(
        "The receiver marks {count} fixes as dead-reckoned.",
        "Отсчетов, помеченных приемником как счисленные: {count}.",
    ),
    Text("Check the places' positions on the map.", "Проверьте положение мест приема по карте."),
)

# kml_track.py
POINTS_LOST = Check(
    "warning",
    "track_points_lost",
    "§12г",
    Text(
        "{count} track points are damaged, or their times and positions do not pair up. They were left out.",
        "Точек трека, поврежденных или без пары «время — координаты»: {count}; они не использованы.",
    ),
    Text("Export the track again from the logger.", "Выгрузите трек из регистратора заново."),
)
CUT_SHORT = Check(
    "error",
    "track_cut_short",
    "§12г",
    Text(
        "The file is cut short; the points before the break were read.",
        "Файл оборван; прочитаны точки до места обрыва.",
    ),
    Text("Export the track again from the logger.", "Выгрузите трек из регистратора заново."),
)
KML_NO_ZONE = Check(
    "warning",
    "kml_zone_assumed",
    "§12г",
    Text(
        "The times state no zone, and were taken as UTC.", "Для времени не указан пояс; оно принято за UTC."
    ),
    Text("If they are local, export the track as GPX.", "Если время местное, выгрузите трек в формате GPX."),
)

# csv_track.py
NO_ZONE = Check(
    "warning",
    "track_zone_assumed",
    "§12г",
    Text(
        "The times state no zone, and were taken as UTC.", "Для времени не указан пояс; оно принято за UTC."
    ),
    Text(
        "To confirm or correct that, add a first line with their offset, such as: # utc_offset: +03:00",
        "Чтобы подтвердить или исправить это, добавьте первую строку со смещением, например: # utc_offset: "
        "+03:00",
    ),
)
ROWS_LOST = Check(
    "warning",
    "track_rows_lost",
    "§12г",
    Text(
        "{count} rows cannot be read and were left out. The first: {cause}",
        "Нечитаемых строк: {count}; они не использованы. Первая из них: {cause}",
    ),
    Text("Export the track again from the logger.", "Выгрузите трек из регистратора заново."),
)
LOCAL_TIME = Refusal(
    Text("The times are local, and their zone is not stated.", "Время местное, а его пояс не указан."),
    Text(
        "In a copy of the file, add a first line with their offset, such as: # utc_offset: +03:00",
        "В копии файла добавьте первую строку со смещением, например: # utc_offset: +03:00",
    ),
)
PACKED_DATE = Refusal(
    Text(
        "In the date “{value}” either the day or the year may come first.",
        "В дате «{value}» первым может быть и день, и год.",
    ),
    Text(
        "Export the track as GPX, or with dates such as 2026-05-14.",
        "Выгрузите трек в формате GPX или с датами вида 2026-05-14.",
    ),
)
RENAME_COLUMNS = Text(
    "Head one column each `time`, `lat` and `lon`, and rename their rivals.",
    "Назовите по одному столбцу `time`, `lat` и `lon`, а похожие переименуйте.",
)
