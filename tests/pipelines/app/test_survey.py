"""The Survey screen, in whole jobs: nothing but the window touches the files unless the test plays Excel."""

import csv
import re
import shutil

import openpyxl
from playwright.sync_api import expect

from pipelines.store.results import open_results
from tests.support.typed_sessions import MARKUP, place, typed_session
from tests.support.window import press, visit

LEVEL = "field_dbuv_m"
MESSAGE_AS_THE_CELL_CLOSES = """() => addEventListener("keydown", () => {
  getElement(document.querySelector(".journal-grid")).queue(() => {});
}, { once: true })"""


def zones_of_three():
    return [
        place(f"P{radial}.{zone}.{at}", azimuth_deg, km + at / 50, radial=radial, zone=zone)
        for radial, azimuth_deg in ((1, 0), (2, 120))
        for zone, km in enumerate((3, 20, 26, 32, 38), 1)
        for at in (1, 2, 3)
    ]


def cell(tab, row, key):
    return tab.locator(f'.ag-row[row-id="{row}"] [col-id="{key}"]')


def type_in(tab, text):
    tab.keyboard.type(text)
    tab.keyboard.press("Enter")


def give_reason(tab, reason):
    tab.get_by_role("dialog").get_by_label("Reason").fill(reason)
    tab.keyboard.press("Enter")
    expect(tab.get_by_role("dialog")).to_have_count(0)


def paste(tab, text):
    tab.context.grant_permissions(["clipboard-read", "clipboard-write"])
    tab.evaluate("text => navigator.clipboard.writeText(text)", text)
    tab.keyboard.press("Control+V")


def journal(folder):
    with (folder / "journal.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_mistyped_level_is_found_and_mended(tab, served, folder, tmp_path, cli):
    rows = zones_of_three()
    right, rows[0]["note"] = rows[7][LEVEL], MARKUP
    rows[7][LEVEL] = "86.7"
    typed_session(folder, rows)
    shutil.rmtree(folder / "results")
    visit(tab, served, "survey", folder)
    first, doubt = tab.locator(".radii .figure").first, tab.locator(".finding", has_text="P1.3.2").first
    expect(first).to_contain_text("doubted")
    expect(cell(tab, 7, LEVEL)).to_contain_class("doubted")
    expect(doubt).to_contain_text("“Field strength, dBµV/m”")

    doubt.get_by_role("button", name="Accept…").click()
    give_reason(tab, MARKUP)
    expect(first).not_to_contain_text("doubted")
    expect(tab.locator(".finding", has_text=f"Accepted: {MARKUP}")).to_be_visible()
    press(tab, "Withdraw the acceptance")
    expect(cell(tab, 7, LEVEL)).to_contain_class("doubted")

    doubt.locator(".subject").click()
    expect(cell(tab, 7, LEVEL)).to_be_focused()
    expect(tab.locator(".map-view .chosen")).to_have_count(1)
    type_in(tab, "5б.7")
    expect(cell(tab, 7, LEVEL)).to_contain_class("refused")
    expect(tab.locator(".radii .badge")).to_have_text("out of date")
    expect(cell(tab, 7, "=verdict")).to_be_empty()

    tab.get_by_role("button", name="journal.csv, line 9").click()
    expect(cell(tab, 7, LEVEL)).to_be_focused()
    type_in(tab, right.replace(".", ","))
    expect(tab.locator(".radii .badge")).to_have_text("up to date")
    expect(first).not_to_contain_text("doubted")
    expect(cell(tab, 7, "=verdict")).to_have_text("Served")
    cell(tab, 7, "place").click()
    tab.get_by_role("tab", name="Details").click()
    expect(tab.locator(".explained h3")).to_contain_text("P1.3.2")

    assert journal(folder)[7][LEVEL] == right
    assert cli("process", folder, "--out", tmp_path / "own").status == 0
    shown, printed = open_results(folder), open_results(folder, tmp_path / "own")
    assert shown.manifest["tables"] == printed.manifest["tables"]
    expect(first.locator("b")).to_have_text(f"{printed['radials']['r_measured_km'][0]:.1f} km")


def test_a_file_changed_meanwhile_is_not_overwritten_and_edits_are_undone(tab, served, folder):
    typed_session(folder, zones_of_three()[:15])
    visit(tab, served, "survey", folder, place="P1.2.1")
    expect(cell(tab, 3, "place")).to_be_focused()
    cell(tab, 3, LEVEL).click()
    tab.keyboard.type("61.5")
    # While the cell is being typed, Excel takes out a row above it.
    lines = (folder / "journal.csv").read_bytes().splitlines(keepends=True)
    (folder / "journal.csv").write_bytes(by_excel := b"".join([lines[0], *lines[2:]]))
    expect(tab.get_by_role("button", name="journal.csv · 14")).to_be_visible()
    tab.evaluate(MESSAGE_AS_THE_CELL_CLOSES)
    tab.keyboard.press("Enter")
    expect(tab.locator(".unsaved")).to_contain_text("P1.2.1, Field strength, dBµV/m: “61.5”")
    assert (folder / "journal.csv").read_bytes() == by_excel

    press(tab, "Save it now")
    expect(cell(tab, 2, LEVEL)).to_have_text("61.5")
    assert [row["place"] for row in journal(folder) if row[LEVEL] == "61.5"] == ["P1.2.1"]

    for row in (5, 6, 7):
        cell(tab, row, "ag-Grid-SelectionColumn").get_by_role("checkbox").check()
    press(tab, "Exclude…")
    give_reason(tab, MARKUP)
    expect(cell(tab, 5, "=verdict")).to_have_text("Excluded")
    assert [row["place"] for row in open_results(folder).records("places") if row["exclude"] == MARKUP] == [
        "P1.3.1",
        "P1.3.2",
        "P1.3.3",
    ]
    press(tab, "Delete the chosen rows")
    press(tab, "Delete")
    expect(tab.get_by_role("button", name="journal.csv · 11")).to_be_visible()

    undo = tab.locator(".top-bar").get_by_role("button", name="Undo")
    for step in ("deleted", "excluded", "changed"):
        expect(undo).to_have_attribute("title", re.compile(step))
        undo.click()
    expect(undo).to_be_disabled()
    assert (folder / "journal.csv").read_bytes() == by_excel
    expect(cell(tab, 5, "=verdict")).to_have_text("Served")

    cell(tab, 0, LEVEL).click()
    tab.keyboard.type("70.5")
    second = visit(tab.context.new_page(), served, "survey", folder)
    cell(second, 0, LEVEL).click()
    type_in(second, "72.5")
    expect(cell(second, 0, "=normalised")).to_have_text("72.5")
    by_second = (folder / "journal.csv").read_bytes()
    tab.keyboard.press("Enter")
    expect(tab.locator(".unsaved")).to_contain_text("“70.5”")
    assert (folder / "journal.csv").read_bytes() == by_second != by_excel


def test_a_journal_is_begun_and_pasted_from_excel_in_russian(tab, served, folder):
    rows = zones_of_three()[:15]
    typed_session(folder, rows)
    (folder / "journal.csv").unlink()
    settings = folder / "session.toml"
    settings.write_text(settings.read_text("utf-8").replace('journal = "journal.csv"\n', ""), "utf-8")
    visit(tab, served, "survey", folder, "ru")
    press(tab, "Начать журнал")
    cell(tab, 0, "place").click()
    shown = ("place", "radial", "zone", "level_dbuv", LEVEL, "sigma_sp_db", "lat", "lon", "lber")
    lines = [
        [str(row.get(key, "")).replace(".", "." if key == "place" else ",") for key in shown] for row in rows
    ]
    paste(tab, "".join("\t".join(line) + "\r\n" for line in lines))
    expect(cell(tab, 0, "=verdict")).to_have_text("Обслуживается")
    expect(cell(tab, 3, LEVEL)).to_have_text(rows[3][LEVEL].replace(".", ","))
    assert open_results(folder)["places"]["e_dbuv_m"].tolist() == [float(row[LEVEL]) for row in rows]

    cell(tab, 0, LEVEL).click()
    type_in(tab, "85")
    expect(tab.locator(".radii .news")).to_contain_text("без изменений")
    cell(tab, 0, LEVEL).click()
    paste(tab, "80\n80\n80\n")
    expect(tab.locator(".radii .figure").first).to_contain_text("было")

    press(tab, "Добавить строку")
    expect(cell(tab, 15, "place").locator("input")).to_be_focused()
    type_in(tab, "Школа")
    expect(cell(tab, 15, "=verdict")).to_have_text("Запланировано")
    tab.get_by_label("Поиск").fill("школ")
    expect(tab.locator('.ag-row [col-id="place"]')).to_have_text(["Школа", "Новая строка…"])
    tab.get_by_role("checkbox", name="Пустые столбцы").click()
    cell(tab, 15, "place").click()
    tab.keyboard.press("ArrowRight")
    tab.keyboard.press("Enter")
    tab.get_by_role("option", name="A", exact=True).click()
    expect(cell(tab, 15, "station")).to_have_text("A")
    expect(cell(tab, 15, "station")).not_to_contain_class("saving")
    assert [one.value for one in openpyxl.load_workbook(folder / "journal.xlsx").active[17][:2]] == [
        "Школа",
        "A",
    ]


def test_a_journal_in_its_owners_layout_is_copied_only_when_asked(tab, served, folder):
    rows = zones_of_three()[:6]
    typed_session(folder, rows)
    book = openpyxl.Workbook()
    for line in (list(rows[0]), *(list(row.values()) for row in rows)):
        book.active.append(line)
    book.active.protection.sheet = True
    book.save(folder / "own.xlsx")
    settings, own = folder / "session.toml", (folder / "own.xlsx").read_bytes()
    settings.write_text(settings.read_text("utf-8").replace("journal.csv", "own.xlsx"), "utf-8")
    visit(tab, served, "survey", folder)
    for answer in ("Cancel", "Make the copy"):
        assert not (folder / "journal.xlsx").exists()
        cell(tab, 1, LEVEL).click()
        type_in(tab, "88.5")
        tab.get_by_role("dialog").get_by_role("button", name=answer).click()
        expect(tab.get_by_role("dialog")).to_have_count(0)
    expect(tab.get_by_role("button", name="journal.xlsx · 6")).to_be_visible()
    expect(cell(tab, 1, "=normalised")).to_have_text("88.5")
    assert (folder / "own.xlsx").read_bytes() == own
