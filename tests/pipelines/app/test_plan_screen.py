import openpyxl
import pytest
from playwright.sync_api import expect

from pipelines.jobs.plan.layout import read_layout
from pipelines.jobs.plan.plan import plan
from pipelines.session.folder import open_session
from tests.support.ground import at, station, write_session
from tests.support.typed_sessions import MARKUP
from tests.support.window import connected, press, visit

ZONE, NAME = ("A", "2", "4"), "station A, radial 2, zone 4"


def zone_of(folder):
    return read_layout(open_session(folder)).zones[ZONE]


def test_a_survey_is_planned_and_a_zone_moved(tab, served, folder):
    write_session(folder, [station() | {"name": MARKUP}], inputs={"journal": "journal.csv"})
    visit(tab, served, "plan", folder)
    expect(tab.locator(".coverage")).to_contain_text("P.1546 without terrain")
    tab.get_by_label("Or your own azimuths").fill("0 90 180 400")
    press(tab, "Plan")
    expect(tab.get_by_role("alert")).to_contain_text("“Or your own azimuths, °”")
    tab.get_by_label("Or your own azimuths").fill("0 90,0 180; 270")
    press(tab, "Plan")
    expect(tab.locator(".checks")).to_contain_text("No departures in the layout")
    by_command = plan(folder, out=folder.with_name(f"{folder.name} plan"), azimuths_deg=[0, 90, 180, 270])
    assert (folder / "journal.csv").read_bytes() == (by_command.folder / "journal.csv").read_bytes()
    gpx = tab.get_by_role("link", name="GPX").evaluate("link => fetch(link.href).then(reply => reply.text())")
    assert "A-R2-Z4-5" in gpx

    press(tab, NAME)
    expect(tab.get_by_label("Azimuth, °", exact=True)).to_have_value("90.00")
    tab.get_by_label("Distance, km").fill("16,5")
    tab.get_by_label("Azimuth, °", exact=True).fill("120")
    press(tab, "Move")
    expect(tab.locator(".checks")).to_contain_text("off its radial")
    expect(tab.locator(".guides")).to_contain_text("differ from the journal (5: A-R2-Z4-")
    expect(tab.get_by_role("button", name=NAME, exact=True)).to_contain_class("departing")
    assert (zone_of(folder).lat, zone_of(folder).lon) == pytest.approx(
        tuple(map(float, at(120, 16.5))), abs=1e-5
    )
    press(tab, "Undo")
    expect(tab.locator(".checks")).to_contain_text("No departures in the layout")
    expect(tab.locator(".guides")).not_to_contain_text("differ")

    tab.reload()
    connected(tab)
    box = tab.locator(".mark.planned_zones.chosen").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    tab.mouse.move(x, y)
    tab.mouse.down()
    tab.mouse.move(x, y - 90, steps=4)
    tab.mouse.up()
    expect(tab.locator(".checks")).to_contain_text("off its radial")
    assert 45 < zone_of(folder).azimuth_deg < 80
    moved = (folder / "journal.csv").read_bytes()
    press(tab, "Plan")
    expect(tab.get_by_role("dialog")).to_contain_text("replaces the whole file")
    press(tab, "Cancel")
    press(tab, "Renew the route")
    expect(tab.locator(".guides")).not_to_contain_text("differ")
    assert (folder / "journal.csv").read_bytes() == moved
    assert (folder / "plan" / "plan.gpx").read_text(encoding="utf-8") != gpx


def test_a_missing_power_leads_to_its_field_and_a_protected_journal_is_only_copied(tab, served, folder):
    write_session(folder, [station(erp_dbw=None)], inputs={"journal": "own.xlsx"})
    book = openpyxl.Workbook()
    book.active.append(["place", "radial", "zone", "planned_lat", "planned_lon"])
    book.active.append(["P1", "2", "4", 47.5, 29.6])
    book.active.protection.sheet = True
    book.save(folder / "own.xlsx")
    own = (folder / "own.xlsx").read_bytes()
    visit(tab, served, "plan", folder, "ru")
    expect(tab.locator(".coverage")).to_contain_text("Не указана ЭИМ станции A.")
    expect(tab.locator(".checks")).to_contain_text("Укажите для станции «Размер антенны».")
    address = tab.locator(".coverage").get_by_role("link", name="Указать").get_attribute("href")
    assert "/ru/setup?" in address and address.endswith("key=stations%5B1%5D.erp_dbw")
    press(tab, "Рассчитать зону")
    expect(tab.get_by_role("alert")).to_contain_text("Не указана ЭИМ станции A.")
    press(tab, "станция A, направление 2, малая зона 4")
    tab.get_by_label("Расстояние, км").fill("12")
    press(tab, "Перенести")
    expect(tab.get_by_role("dialog")).to_contain_text("Лист защищен")
    press(tab, "Работать с копией в стандартном виде")
    expect(tab.locator(".chip.chosen")).to_have_text("12,0")
    assert (folder / "own.xlsx").read_bytes() == own
    assert zone_of(folder).distance_km == pytest.approx(12, abs=1e-3)


def test_a_refused_setting_is_named_by_its_field(tab, served, folder):
    write_session(folder, [station() | {"lat": 947}])
    expect(visit(tab, served, "plan", folder).get_by_role("alert")).to_contain_text(
        "Set-up › Stations › Station 1 › Latitude"
    )
