"""From an empty folder and an engineer's own logs to a protocol, through the window alone."""

import csv
import re
import shutil

import pandas as pd
from playwright.sync_api import expect
from pypdf import PdfReader

from pipelines.files.config import config_path
from pipelines.store.results import open_results
from tests.support.typed_sessions import table
from tests.support.window import ROOT, connected, press
from tests.support.window_forms import choose, field, fill, section

SAMPLE = ROOT / "sample_logs" / "session"
UNKNOWN = "Встали на точку"
HEADINGS = {
    "place": "Место",
    "radial": "Направление",
    "zone": "Малая зона",
    "traces": "Спектры",
    "start": UNKNOWN,
    "compass_deg": "Компас",
    "interference": "Помеха",
    "lber": "LBER",
    "artefacts": "Артефакты",
}
STATION = {"lat": 47.05, "lon": 29.35, "antenna_height_m": 200, "effective_height_m": 200, "erp_dbw": 27.7}
MODE = {"modulation": "64-QAM", "code_rate": "4/5", "pilot_pattern": "PP4", "fft": "32k"}
ZONE = "Etc/GMT-2"


def write_own_logs(folder):
    """The sample's four radials, with the journal as a Russian Excel saves it."""
    with (SAMPLE / "journal.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["radial"] and row["traces"] and not row["exclude"]]
    shutil.copytree(SAMPLE / "gnss", folder / "треки")
    shutil.copy(SAMPLE / "calibration/antenna.csv", folder / "антенна.csv")
    (folder / "спектры").mkdir()
    lines = [";".join(HEADINGS.values())]
    for row in rows:
        shutil.copy(SAMPLE / row["traces"], folder / "спектры")
        row["traces"] = row["traces"].replace("traces/", "спектры\\")
        row["compass_deg"] = row["compass_deg"].replace(".", ",")
        lines.append(";".join({"no": "нет", "yes": "да"}.get(row[key], row[key]) for key in HEADINGS))
    (folder / "выезд.csv").write_text("\n".join(lines), encoding="cp1251")
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}


def write_own_settings(folder):
    """What a user of the command line would type for the same survey."""
    tables = {
        "[signal]": MODE | {"channel": 24},
        "[[stations]]": STATION | {"id": "A"},
        "[equipment]": {"antenna_factor": "антенна.csv", "cable_loss": 2.5},
        "[inputs]": {"journal": "выезд.csv", "gnss": ["треки/*.nmea"]},
    }
    text = "".join(table(heading, keys) for heading, keys in tables.items())
    text = f'timezone = "{ZONE}"\nsimulated = true\n{text}[headings]\n"{UNKNOWN}" = "start"\n'
    (folder / "session.toml").write_text(text, encoding="utf-8")


def follow(tab, advice, screen):
    """The bar offers its button only where the step is done on another screen."""
    step = tab.locator(".next-step")
    expect(step).to_contain_text(advice)
    if f"/{screen}?" not in tab.url:
        step.get_by_role("button").click()
        tab.wait_for_url(re.compile(rf"/{screen}\?"))
    connected(tab)


def set_up(tab):
    section(tab, "Станции")
    for key, value in STATION.items():
        fill(tab, f"stations[1].{key}", str(value).replace(".", ","))
    section(tab, "Сигналы")
    fill(tab, "signal.channel", "24")
    for key, value in MODE.items():
        choose(tab, field(tab, f"signal.{key}").locator(".q-select"), value)
    section(tab, "Обследование")
    fill(tab, "timezone", ZONE)
    section(tab, "Оборудование")
    fill(tab, "equipment.cable_loss", "2,5")
    section(tab, "Протокол")
    fill(tab, "protocol.number", "17/26")
    choose(tab, field(tab, "report.spectra").locator(".q-select"), "нет")


def add_logs(tab, logs):
    section(tab, "Файлы")
    tab.locator("input[webkitdirectory]").set_input_files(logs)
    question = tab.get_by_role("dialog")
    expect(question).to_contain_text("антенна.csv")
    choose(tab, question.locator(".q-select"), "Коэффициент калибровки антенны")
    press(tab, "Назначить")
    expect(tab.get_by_role("row").filter(has_text="антенна.csv")).to_contain_text("Коэффициент калибровки")
    tab.get_by_role("row").filter(has_text="выезд.csv").get_by_text("Сопоставить столбцы").click()
    tab.get_by_role("combobox", name=UNKNOWN).fill("Начало")
    tab.get_by_role("option").first.click()
    press(tab, "Применить")
    expect(tab.get_by_role("dialog")).to_have_count(0)
    section(tab, "Обследование")


def mark_as_simulated(tab):
    tab.get_by_role("navigation").get_by_role("link", name="Настройка").click()
    tab.wait_for_url(re.compile(r"/setup\?"))
    section(connected(tab), "Обследование")
    tab.get_by_text("Дополнительно").click()
    choose(tab, field(tab, "simulated").locator(".q-select"), "да")


def test_from_an_empty_folder_and_own_logs_to_a_protocol(tab, emptied, tmp_path, cli):
    logs, survey = tmp_path / "флешка", emptied.root / "Осень"
    raw = write_own_logs(logs)
    tab.goto(emptied.address)
    expect(connected(tab).locator(".next-step")).to_contain_text("Создайте обследование")
    press(tab, "Новое обследование")
    tab.get_by_label("Название", exact=True).fill(survey.name)
    press(tab, "Создать")
    follow(tab, "Заполните настройки", "setup")
    set_up(tab)
    follow(tab, "добавьте записи приборов", "setup")
    add_logs(tab, logs)
    follow(tab, "Обработайте измерения", "results")
    tab.get_by_role("button", name="Обработать").first.click()
    expect(tab.locator(".chooses")).to_have_count(4)
    follow(tab, "Исправьте или примите замечания", "survey")
    expect(tab.locator(".finding", has_text="моделированием").first).to_be_visible()
    mark_as_simulated(tab)
    # The Survey screen that was left does not process behind the user's back.
    follow(tab, "Результаты устарели", "results")
    tab.get_by_role("button", name="Обработать").first.click()
    follow(tab, "Запишите протоколы", "results")
    expect(tab.locator(".with-button")).to_have_count(0)
    shown = tab.locator(".chooses td:nth-child(4)").all_inner_texts()
    tab.get_by_role("button", name="Записать протоколы").first.click()
    follow(tab, "Протоколы актуальны", "results")
    protocol = survey / "report/protocol_form1_coverage_ru.pdf"
    opened = tab.request.get(tab.locator("iframe").evaluate("frame => frame.src"))
    assert opened.body() == protocol.read_bytes()

    write_own_settings(logs)
    assert cli("process", logs).status == 0
    stored, printed = open_results(survey), open_results(logs)
    assert list(stored) == list(printed)
    for name in printed:
        pd.testing.assert_frame_equal(stored[name], printed[name], check_exact=True, obj=name)
    assert shown == [f"{km:.1f}".replace(".", ",") for km in printed["radials"]["r_measured_km"]]
    words = " ".join(page.extract_text() for page in PdfReader(protocol).pages)
    assert all(one in words for one in ("17/26", *shown))

    assert {name: next(survey.rglob(name.name)).read_bytes() for name in raw} == raw
    assert {name: (logs / name).read_bytes() for name in raw} == raw
    # The second line calls the values examples, which they no longer are.
    first, _, *rest = config_path("templates", "session.ru.toml").read_text(encoding="utf-8").splitlines()
    comments = [line.rpartition("# ")[2] for line in (first, *rest) if "## " in line or " # " in line]
    settings = (survey / "session.toml").read_text(encoding="utf-8")
    assert len(comments) > 20 and [one for one in comments if one not in settings] == []
