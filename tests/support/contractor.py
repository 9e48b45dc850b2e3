"""Protocols as a contractor would type them on the official forms. The surveys are invented.

The arithmetic is done here from the Method's text, with none of the product's code.
"""

import math
import random
import statistics

import docx
import openpyxl
from pyproj import Geod

GEOD = Geod(ellps="WGS84")
SITE = (54 + 12 / 60 + 31 / 3600, 37 + 36 / 60 + 5 / 3600)
SECOND_SITE = (54.45, 37.9)
E_MED = 56.2
ITEMS = [
    "ООО «Радиоизмерения»",
    "ПРОТОКОЛ № 12-05/ЗО",
    "от «14» мая 2026 г.",
    "определения зоны радиопокрытия станции ЦТВ стандарта DVB-T2 (фиксированный прием)",
    "1. Объект измерений: РТПС «Заречье», 54°12'31\" с.ш., 37°36'05\" в.д., 37 ТВК (602 МГц).",
    "2. Владелец РИС: филиал «Областной ОРТПЦ».",
    "3. Радиочастотное присвоение № 101-рчс-24-0012 от «2» марта 2024 г. (копия прилагается)",
    "5. Методика измерений: приказ № 287, полосы 174-230 и 470-790 МГц.",
    "Минимальная медианная напряжённость поля Емед = 56,2 дБмкВ/м.",
    "6. Результаты измерений представлены в Таблице",
]
PLACE_HEAD = [
    ("№ места\nприёма", None),
    ("Координаты места приема", "Широта"),
    (None, "Долгота"),
    ("Азимут на передатчик", "Расчетный азимут, в градусах"),
    (None, "Азимут прихода сигнала, в градусах"),
    ("Наличие помех в месте приема, +/-", None),
    ("Значения параметров сигнала передатчика", "Еизм мед мп i, дБ мкВ/м"),
    (None, "Енорм мед мп i, дБмкВ/м"),
    (None, "LBERмп (для выбранного PLP)"),
    (None, "Наличие артефактов при показе (для выбранного PLP)"),
    ("Принадлежность МП зоне обслуживания (вероятность охвата: 95 % мест), +/-", None),
]
COVERAGE_HEAD = [
    ("№ направления, азимут, градус", None),
    ("№ малой зоны", None),
    ("Расстояние от центра малой зоны до ПРД, км", None),
    *PLACE_HEAD,
    ("Принадлежность МЗ зоне обслуживания (вероятность охвата: 95 % мест), +/-", None),
    ("Расстояние от ПРД до границы зоны радиопокрытия (вероятность охвата: 95% мест), км", None),
]
AREA_HEAD = [
    ("Наименование населенного пункта", None),
    ("№ тестовой площадки", None),
    *PLACE_HEAD,
    ("Принадлежность тестовой площадки зоне обслуживания, +/-", None),
    ("Охват населенного пункта, %", None),
]
NETWORK_ITEMS = [
    "1. Объект измерений: ОЧС в составе:",
    "передатчик № 1, РТПС «Заречье», 54°12'31\" с.ш., 37°36'05\" в.д.;",
    "передатчик № 2, РТС «Горки», 54°27'00\" с.ш., 37°54'00\" в.д.",
    *ITEMS[5:],
]
NETWORK_HEAD = [
    *AREA_HEAD[:5],
    PLACE_HEAD[5],
    ("Измерения сигнала", "ID передатчика"),
    (None, "Расчетный азимут на станцию, градус"),
    (None, "Измеренный азимут на станцию, градус"),
    (None, "Eизм. мп, дБ мкВ/м"),
    (None, "Eнорм мед. мп, дБ мкВ/м"),
    (None, "LBERмп, наличие срывов +/- (для выбранного PLP)"),
    *PLACE_HEAD[-2:],
    PLACE_HEAD[-1],
    AREA_HEAD[-1],
]


def comma(value, decimals=1):
    return f"{value:.{decimals}f}".replace(".", ",")


def sexagesimal(degrees):
    tenths = round(degrees * 36000)
    return f"{tenths // 36000}°{tenths // 600 % 60:02}'{comma(tenths % 600 / 10):0>4}\""


def _place(number, azimuth_deg, km, level, dice, jammed=False):
    """Its cells, its position, and whether it is served; None where it is jammed."""
    lon, lat, _ = GEOD.fwd(SITE[1], SITE[0], azimuth_deg, km * 1000)
    lon, lat, _ = GEOD.fwd(lon, lat, dice.uniform(0, 360), dice.uniform(5, 45))
    back = GEOD.inv(lon, lat, SITE[1], SITE[0])[0] % 360
    served = level >= E_MED
    cells = [
        number,
        sexagesimal(lat),
        sexagesimal(lon),
        round(back) % 360,
        round(back + dice.uniform(-6, 6)) % 360,
    ]
    if jammed:
        return [*cells, "+", "-", "-", "-", "-", "-"], (lat, lon), None
    lber = dice.choice(["<1E-8", "1,0·10^-8", "0"]) if served else dice.choice(["2,3E-4", "нет захвата"])
    tests = [lber, dice.choice(["нет", "-", "–"]) if served else "есть", "+ " if served else "–"]
    return (
        [*cells, dice.choice(["-", "нет"]), comma(level - 0.9), round(level, 1), *tests],
        (lat, lon),
        served,
    )


def coverage_rows(seed=1):
    """Form 1: four radials of seven zones. A group's cells stand in its first row only."""
    dice, rows = random.Random(seed), []
    for radial, azimuth_deg in enumerate((2, 95, 181, 268), 1):
        first, zones = len(rows), []
        for zone, km in enumerate((2.5, 19, 22, 26, 30, 35, 40), 1):
            start, usable = len(rows), []
            for number in range(1, 5 if (radial, zone) == (2, 3) else 4):
                level = E_MED - 34 * math.log10(km / (24 + radial)) + dice.uniform(-2, 2)
                cells, position, served = _place(number, azimuth_deg, km, level, dice, number == 4)
                rows.append([None, None, None, *cells, None, None])
                usable += [] if served is None else [(*position, level, served)]
            lats, lons, levels, verdicts = zip(*usable, strict=True)
            out, _, metres = GEOD.inv(SITE[1], SITE[0], statistics.mean(lons), statistics.mean(lats))
            zones.append((out % 360, round(metres / 1000, 2), statistics.median(levels)))
            rows[start][1:3] = zone, comma(metres / 1000, 2)
            rows[start][-2] = "+" if sum(verdicts) > len(verdicts) / 2 else "-"
        _, d1, e1 = zones[0]
        xs = [10 * math.log10(km / d1) for _, km, _ in zones]
        n = sum((e1 - level) * x for (*_, level), x in zip(zones, xs, strict=True)) / sum(x * x for x in xs)
        rows[first][0] = f"{radial} ({statistics.mean(zone[0] for zone in zones):.0f}°)"
        rows[first][-1] = comma(d1 * 10 ** ((e1 - E_MED) / (10 * n))) + " км"
    return rows


def area_rows():
    """Form 3: the Method's own 35 of 37 squares, printed as it prints them, and a hamlet."""
    dice, rows = random.Random(2), []
    for name, levels, percent in (
        ("с. Ивановка", [75] * 35 + [50] * 2, "94,5"),
        ("д. Лужки", [74, 73, 48], 67),
    ):
        for square, level in enumerate(levels, 1):
            cells, _, served = _place(1, 40 + square, 9 + len(name) / 10, level, dice)
            rows.append([None, square, *cells, "+" if served else "-", None])
        rows[-len(levels)][0], rows[-len(levels)][-1] = name, percent
    return rows


def network_rows():
    """Form 4: of four squares, the second is served by the second transmitter alone, and the last by none."""
    rows = []
    for square, levels in enumerate(((70, 50), (50, 70), (70, 70), (50, 50)), 1):
        lat, lon, sign = 54.3 + square / 200, 37.75, "+" if max(levels) > E_MED else "-"
        for number, (site, level) in enumerate(zip((SITE, SECOND_SITE), levels, strict=True), 1):
            azimuth = round(GEOD.inv(lon, lat, site[1], site[0])[0] % 360, 1)
            tests = ["<1E-8; -", "-"] if level > E_MED else ["1E-3; +", "+"]
            place = [square, 1, comma(lat, 5), comma(lon, 5), "-"] if number == 1 else [None] * 5
            verdicts = [sign, sign] if number == 1 else [None, None]
            rows.append(
                [None, *place, number, azimuth, round(azimuth), level, level, *tests, *verdicts, None]
            )
    rows[0][0], rows[0][-1] = "пос. Южный", "75 %"
    return rows


def _grid(head, rows):
    return [[upper for upper, _ in head], [lower for _, lower in head], list(range(1, len(head) + 1)), *rows]


def write_xlsx(path, head, rows, items=ITEMS):
    """One sheet, with the table in from the margin and only its head merged. Gives the first row's number."""
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Лист1"
    for text in [*items, None]:
        sheet.append([None, text])
    top = len(items) + 2
    for row in _grid(head, rows):
        sheet.append([None, *row])
    for column, (_, lower) in enumerate(head, 2):
        if lower is None:
            sheet.merge_cells(start_row=top, end_row=top + 1, start_column=column, end_column=column)
    sheet.append([])
    sheet.append([None, "9. Измерения выполнил(и): ____________"])
    book.save(path)
    return top + 3


def write_docx(path, head, rows, items=ITEMS, break_at=None):
    """From `break_at` on the rows go into a second table, headed only by the columns' numbers."""
    document, grid = docx.Document(), _grid(head, rows)
    for text in items:
        document.add_paragraph(text)
    parts = [grid] if break_at is None else [grid[: break_at + 3], [grid[2], *grid[break_at + 3 :]]]
    for part in parts:
        if part is not parts[0]:
            document.add_paragraph("Продолжение таблицы")
        table = document.add_table(0, len(head))
        for row in part:
            for cell, value in zip(table.add_row().cells, row, strict=True):
                cell.text = "" if value is None else comma(value) if isinstance(value, float) else str(value)
        if part is parts[0]:
            upper, lower = table.rows[0].cells, table.rows[1].cells
            for column, (heading, under) in enumerate(head):
                if under is None:
                    upper[column].merge(lower[column])
                elif heading is None:
                    table.cell(0, column - 1).merge(table.cell(0, column))
    document.add_paragraph("9. Измерения выполнил(и): ____________")
    document.save(path)
