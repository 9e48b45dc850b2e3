"""The Results screen in real Chromium."""

import openpyxl
from playwright.sync_api import expect

from pipelines.jobs.batch.set_up import update_all
from pipelines.jobs.compare.compare import compare
from pipelines.jobs.comply.comply import comply
from pipelines.jobs.comply.conditions import VERDICT_NAMES
from pipelines.jobs.comply.result import condition_cells
from pipelines.jobs.process import process
from pipelines.store.results import open_results
from tests.support.typed_sessions import MARKUP, SIGNAL, STATION, radials, typed_session
from tests.support.window import connected, press, visit

LICENCE = 'number = "L-7"\n[[stations]]\nid = "A"\nchannel = 24\nmax_erp_dbw = 30\n'
PREDICTION = '[prediction]\nmodel = "hata"\nradius_km = 45\nresolution_m = 3000\n'


def open_tab(tab, name):
    tab.get_by_role("tab", name=name, exact=True).click()


def choose(tab, label, option):
    tab.locator(".q-select:visible", has_text=label).click()
    tab.get_by_role("option", name=option).click()


def cells(tab, heading):
    """The rows of the table in view that has this heading."""
    table = tab.locator("table:visible", has=tab.locator("th", has_text=heading))
    expect(table).to_have_count(1)
    return table.locator("tbody tr").evaluate_all(
        "rows => rows.map(r => [...r.cells].map(c => c.textContent))"
    )


def retype(folder, old, new):
    path = folder / "journal.csv"
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def test_a_stale_survey_gets_its_protocols_and_they_recheck(tab, served, folder):
    typed_session(folder, radials(), name=MARKUP)
    visit(tab, served, "results", folder, "ru")
    expect(tab.locator(".results-title h2")).to_have_text(MARKUP)
    expect(tab.locator(".notice.open")).to_contain_text("граница предварительна")
    retype(folder, "57.99", "60.99")
    expect(tab.locator(".with-button")).to_contain_text("journal.csv")

    press(tab, "Записать протоколы")
    protocol = tab.locator(".document", has_text="Протокол, форма 1")
    expect(protocol.locator(".badge")).to_have_text("ПРОЕКТ")
    expect(tab.get_by_role("link", name="номер протокола")).to_be_visible()
    shown = tab.request.get(tab.locator("iframe").evaluate("frame => frame.src"))
    assert shown.body() == (folder / "report/protocol_form1_coverage_ru.pdf").read_bytes()
    assert shown.headers["content-security-policy"] == "frame-ancestors 'self'"

    with tab.context.expect_page() as opened:
        tab.locator(".document", has_text="Веб-отчет").get_by_role("link").click()
    expect(opened.value.locator(".mark.stations")).to_be_visible()
    with opened.value.expect_download() as download:
        opened.value.get_by_role("link", name="DOCX").first.click()
    assert download.value.suggested_filename == "protocol_form1_coverage_ru.docx"
    opened.value.close()

    open_tab(tab, "Итог")
    stored = open_results(folder)
    assert stored.staleness() is None
    expect(tab.locator(".with-button")).to_have_count(0)
    radii = [f"{km:.1f}".replace(".", ",") for km in stored["radials"]["r_measured_km"]]
    expect(tab.locator(".chooses td:nth-child(4)")).to_have_text(radii)
    assert radii[0] != radii[1]

    book = openpyxl.load_workbook(folder / "report/protocol_form1_coverage_ru.xlsx")
    wrong = book["Радиусы"]["F5"]
    assert wrong.value == round(stored["radials"]["r_measured_km"][1], 1)
    wrong.value += 9
    book.save(folder / "чужой.xlsx")
    open_tab(tab, "Перепроверка")
    tab.locator("input[type=file]").set_input_files(folder / "journal.csv")
    expect(tab.locator(".recheck-pane [role=alert]")).to_contain_text("journal.csv")
    tab.locator("input[type=file]").set_input_files(folder / "чужой.xlsx")
    assert f"Радиусы!{wrong.coordinate}" in [row[0] for row in cells(tab, "По пересчету")]
    assert cells(tab, "Отступление")
    assert (served.root / "rechecks/recheck_чужой_ru.pdf").is_file()

    retype(folder, "60.99", "57.99")
    open_tab(tab, "Документы")
    expect(protocol.locator(".badge")).to_have_text("устарел")
    open_tab(tab, "Сверка")
    press(tab, "Сверить с исходными файлами")
    expect(tab.locator(".verdict.bad:visible")).to_be_visible()
    expect(tab.locator(".answer")).to_contain_text("journal.csv")


def test_a_verdict_and_a_comparison_are_shown_only_while_they_hold(tab, served, folder):
    now, before = folder / "now", folder / "before"
    typed_session(now, radials())
    typed_session(before, radials(sigma_sp_db=5))
    (now / "licence.toml").write_text(LICENCE)
    visit(tab, served, "results", now)
    open_tab(tab, "Licence")
    press(tab, "Check the licence")
    judged = comply(now, now / "licence.toml", formats=())
    assert cells(tab, "Required") == [
        [cell.en for cell in condition_cells(one, VERDICT_NAMES[one.verdict])] for one in judged.conditions
    ]
    expect(tab.locator(".remedy a")).to_have_text("To the set-up")
    open_tab(tab, "Answer")
    expect(tab.get_by_text(judged.sentence.en).locator("visible=true")).to_have_count(1)
    (now / "licence.toml").write_text(LICENCE.replace("24", "25"))
    expect(tab.get_by_text(judged.sentence.en).locator("visible=true")).to_have_count(0)
    open_tab(tab, "Licence")
    expect(tab.get_by_text("No current verdict")).to_be_visible()
    update_all(now, folder / "network", "en")
    tab.reload()
    open_tab(connected(tab), "Licence")
    expect(tab.get_by_text("This verdict comes from the update of all surveys.")).to_be_visible()

    open_tab(tab, "Comparison")
    expect(tab.get_by_text("Nothing is compared yet")).to_be_visible()
    choose(tab, "Compare with", f"{folder.name}/before")
    press(tab, "Compare")
    compared = compare(before, now, formats=())
    expected = [[cell.en for cell in row] for row in compared.radius_cells(compared.pairs[0][0].signal, 30)]
    assert cells(tab, "ΔR") == expected
    assert (now / "report/comparison_now_en.pdf").is_file()
    assert not (before / "report").exists()
    tab.reload()
    assert cells(connected(tab), "ΔR") == expected
    retype(before, "57.99", "60.99")
    process(before)
    open_tab(tab, "Answer")
    open_tab(tab, "Comparison")
    expect(tab.get_by_text("Press “Compare” again")).to_be_visible()


def test_a_cancelled_job_leaves_the_page_alive_for_the_measured_map_of_each_signal(tab, served, folder):
    signals = {"[signals.one]": SIGNAL, "[signals.two]": SIGNAL | {"channel": 30}}
    rows = radials(range(0, 360, 20), signal="one") + radials(signal="two")
    typed_session(folder, rows, PREDICTION, STATION | {"erp_dbw": 30, "antenna_height_m": 100}, signals)
    visit(tab, served, "results", folder)
    expect(tab.locator(".chooses")).to_have_count(18)
    press(tab, "Write the protocols")
    press(tab, "Cancel")
    expect(tab.get_by_text("Cancelled: Write the protocols")).to_be_visible()
    expect(tab.get_by_role("button", name="Write the protocols")).to_be_enabled()
    assert not (folder / "report/report_en.html").exists()

    open_tab(tab, "Answer")
    choose(tab, "Signal", "two")
    expect(tab.locator(".chooses")).to_have_count(4)
    open_tab(tab, "Measured map")
    press(tab, "Map the coverage")
    expect(tab.locator("path[class^=map_]").first).to_be_attached()
    first = tab.locator("path[class^=map_]").first.get_attribute("class").split()[0]
    tab.locator(".q-select", has_text="Layer on the map").click()
    tab.get_by_role("option").nth(1).click()
    expect(tab.locator(f"path.{first}")).to_have_count(0)
    expect(tab.locator("path[class^=map_]").first).to_be_attached()
    retype(folder, "57.99", "60.99")
    expect(tab.get_by_text("The measured map is left out")).to_be_visible()
    expect(tab.locator("path[class^=map_]")).to_have_count(0)
