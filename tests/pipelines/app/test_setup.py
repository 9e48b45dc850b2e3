"""The Set-up screen, in a real browser."""

import re
from datetime import date

from playwright.sync_api import expect

from pipelines.jobs.init import init
from pipelines.jobs.process import process
from pipelines.jobs.setup.unfilled import unfilled
from pipelines.jobs.threshold import threshold
from pipelines.session.folder import open_session
from tests.support.typed_sessions import MARKUP, SIGNAL, table
from tests.support.window import press, visit
from tests.support.window_forms import choose, field, fill, section

MODE = {"modulation": "256-QAM", "code_rate": "2/3", "pilot_pattern": "PP7", "fft": "32k"}


def test_a_new_survey_is_set_up_and_takes_its_files(tab, served, folder, tmp_path):
    init(folder, "ru")
    visit(tab, served, "setup", folder, "ru", key="stations[1].lat")
    latitude = field(tab, "stations[1].lat")
    expect(latitude).to_contain_text("Нужно заполнить")
    expect(latitude.locator("input")).to_have_value("")
    fill(tab, "stations[1].lon", "37,5")
    latitude.locator("input").fill("95")
    expect(latitude).to_contain_text("не больше 90")
    fill(tab, "stations[1].lat", "55°45'00\"")
    fill(tab, "stations[1].name", MARKUP)
    expect(latitude).to_contain_text("55,750000°")

    section(tab, "Сигналы")
    fill(tab, "signal.channel", "30")
    for key, value in MODE.items():
        choose(tab, field(tab, f"signal.{key}").locator(".q-select"), value)
    e_med = threshold(channel=30, **MODE).e_med_dbuv_m
    expect(tab.locator(".tile .value")).to_contain_text(f"{e_med:.2f}".replace(".", ","))

    section(tab, "Протокол")
    fill(tab, "protocol.date", "14.05.2026")
    press(tab, "Добавить исполнителя")
    fill(tab, "protocol.engineers[1].name", "Первый")

    section(tab, "Файлы")
    (tmp_path / "day1").mkdir()
    (tmp_path / "day1" / "unknown.bin").write_bytes(bytes(range(256)) * 20_000)
    tab.locator("input[webkitdirectory]").set_input_files(tmp_path / "day1")
    expect(tab.get_by_role("dialog")).to_contain_text("day1/unknown.bin")
    press(tab, "Позже")
    expect(tab.get_by_role("dialog")).to_have_count(0)
    assert (folder / "day1/unknown.bin").read_bytes() == (tmp_path / "day1/unknown.bin").read_bytes()
    (tmp_path / "мой.csv").write_text("place;lat;lon;Показание\nP1;55,8;37,5;71,5\n", encoding="utf-8")
    (tmp_path / "k.csv").write_text("frequency_mhz,value_db\n470,2\n800,3\n")
    tab.locator("input[type=file]").first.set_input_files([tmp_path / "мой.csv", tmp_path / "k.csv"])
    choose(tab, tab.get_by_role("dialog").locator(".q-select"), "Потери в кабеле")
    press(tab, "Назначить")
    expect(tab.get_by_role("row").filter(has_text="k.csv")).to_contain_text("Потери в кабеле")
    journal = tab.get_by_role("row").filter(has_text="мой.csv")
    journal.get_by_role("button", name="Сопоставить столбцы").click()
    tab.get_by_role("dialog").locator("input").fill("Напряж")
    tab.get_by_role("option").first.click()
    press(tab, "Применить")
    expect(tab.get_by_role("dialog")).to_have_count(0)
    section(tab, "Обследование")

    session = open_session(folder)
    station = session.stations["A"]
    assert (station.lat, station.lon, station.name) == (55.75, 37.5, MARKUP)
    assert session.settings.protocol.date == date(2026, 5, 14)
    assert session.settings.protocol.engineers[0].name == "Первый"
    assert session.settings.equipment.cable_loss == "calibration/k.csv"
    assert session.settings.headings == {"Показание": "field_dbuv_m"}
    assert "## По одной такой таблице на станцию." in session.source.text
    assert not [one for one in unfilled(folder) if one.is_needed]
    assert list(process(folder)["places"]["place"]) == ["P1"]


def test_a_broken_text_is_mended_and_nothing_else_is_lost(tab, served, folder):
    folder.mkdir()
    path = folder / "session.toml"
    stations = '[[stations]] # ours\nid = "A"\nlat = 47\nlon = 29\nerp_kw = { "1" = 5, "2" = 2 }\n'
    signals = table("[signals.1]", SIGNAL) + table("[signals.2]", SIGNAL | {"channel": 30})
    path.write_text(f"[draft\nstop_radius_m = 20\n{signals}{stations}")
    visit(tab, served, "setup", folder)
    expect(tab.locator(".side")).to_contain_text("line 1")
    tab.locator(".cm-line").first.click()
    tab.keyboard.press("End")
    tab.keyboard.type("]")
    expect(tab.locator(".side")).to_contain_text("without a fault")
    press(tab, "Save the text")
    expect(tab.get_by_role("button", name="Save the text")).to_be_disabled()

    section(tab, "Stations")
    fill(tab, "stations[1].erp_kw.2", "2.5")
    expect(tab.get_by_title(re.compile("^Undo.*signal 2"))).to_be_visible()
    longitude = field(tab, "stations[1].lon").locator("input")
    longitude.fill("30")
    path.write_text(path.read_text().replace("lon = 29", "lon = 31").replace("lat = 47", "lat = 48"))
    expect(field(tab, "stations[1].lat").locator("input")).to_have_value("48")
    longitude.blur()
    expect(field(tab, "stations[1].lon")).to_contain_text("changed elsewhere")
    expect(longitude).to_have_value("30")
    assert "lon = 31" in path.read_text()
    longitude.press("Enter")
    expect(field(tab, "stations[1].lon")).not_to_contain_text("changed elsewhere")

    section(tab, "Licence")
    fill(tab, "number", "0017")
    section(tab, "Van's instruments")
    press(tab, "Check the instruments")
    expect(tab.locator(".side")).to_contain_text("Choose the analyser's model")

    settings = open_session(folder).settings
    assert (settings.stations[0].erp_kw, settings.stations[0].lon) == ({"1": 5, "2": 2.5}, 30)
    assert settings.draft.stop_radius_m == 20
    assert "# ours" in path.read_text()
    assert 'number = "0017"' in (folder / "licence.toml").read_text()
