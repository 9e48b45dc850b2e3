"""The web report in real Chromium. Every test also fails on any request, dialog or console error."""

import io
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.request import url2pathname

import pytest
from PIL import Image
from playwright.sync_api import expect

from measure.folding import folded
from pipelines.jobs.comply.comply import comply
from pipelines.jobs.process import process
from pipelines.jobs.report import report
from tests.support.typed_sessions import MARKUP, SIGNAL, STATION, place, radials, table, typed_session

NAMES = "tbody tr:not(.why) td:first-child"
SCREENS = [{"width": 1366, "height": 768}, {"width": 390, "height": 844}]


@pytest.fixture
def visit(browser):
    page, faults, allowed = browser.new_page(viewport={"width": 1500, "height": 900}), [], ["data:"]
    page.on("request", lambda one: one.url.startswith(tuple(allowed)) or faults.append(one.url))
    page.on("console", lambda one: one.type in ("error", "warning") and faults.append(one.text))
    page.on("pageerror", faults.append)
    page.on("dialog", lambda one: (faults.append(one.message), one.dismiss()))

    def opened(path, *also_allowed):
        allowed.extend([path.as_uri(), *also_allowed])
        page.goto(path.as_uri())
        return page

    yield opened
    page.close()
    assert faults == []


def fact(page, name):
    return page.locator("dl div", has=page.get_by_text(name, exact=True)).locator("dd").first


def drawn_width(page):
    return page.locator("#page img").first.evaluate("image => image.decode().then(() => image.naturalWidth)")


def test_clicks_lead_from_radial_to_zone_to_place_to_spectrum(visit, simulated):
    page = visit(simulated.report.web_page)
    radial = simulated.results.records("radials")[0]
    zone = next(row for row in simulated.results.records("zones") if row["radial"] == radial["radial"])
    own = next(
        row
        for row in simulated.results.records("places")
        if (row["radial"], row["zone"]) == (zone["radial"], zone["zone"])
    )
    page.locator("path.radials").first.dispatch_event("click")
    expect(page.locator("h2")).to_contain_text(f"Radial {radial['radial']}, azimuth")
    expect(fact(page, "Exponent n")).to_have_text(f"{radial['n']:.2f}")
    assert drawn_width(page) > 500
    page.locator("#page td a").first.click()
    expect(page.locator("h2")).to_have_text(f"Small zone {zone['zone']}, radial {radial['radial']}")
    page.locator(".mark.places").first.click()
    expect(page.locator("h2")).to_have_text(f"Place {own['place']}")
    expect(fact(page, "Enorm, dB(µV/m)")).to_have_text(f"{own['e_norm_dbuv_m']:.1f}")
    assert drawn_width(page) > 500 and page.locator(".mark.chosen").count() == 1
    page.go_back()
    expect(page.locator("h2")).to_contain_text("Small zone")


def test_layers_switch_and_routes_are_marked_as_outside_the_method(visit, simulated):
    page = visit(simulated.report.web_page)
    expect(page.locator("#stamps")).to_contain_text("SIMULATED DATA")
    expect(page.locator(".mark.zones")).to_have_count(len(simulated.results["zones"]))
    assert page.locator("img.leaflet-image-layer").evaluate(
        "image => image.decode().then(() => image.naturalWidth)"
    )
    page.locator(".leaflet-control-layers").hover()
    page.get_by_label("Small zones").uncheck()
    expect(page.locator(".mark.zones")).to_have_count(0)
    expect(page.locator("#legend")).not_to_contain_text("Small zone")
    expect(page.locator("path.route_segments_1")).to_have_count(len(simulated.results["route_segments"]))
    expect(page.locator("#legend")).to_contain_text("outside the Method")
    page.get_by_role("link", name="Routes, outside the Method").click()
    expect(page.locator("#page")).to_contain_text("These results are outside the Method")


def test_tables_sort_by_value_and_filter(visit, simulated):
    page, places = visit(simulated.report.web_page), simulated.results["places"]
    page.get_by_role("link", name="Places", exact=True).click()
    names = page.locator(NAMES)
    for ascending in (True, False):
        page.get_by_role("button", name="Distance, km").click()
        assert (
            names.all_inner_texts()
            == places.sort_values("distance_km", ascending=ascending)["place"].tolist()
        )
    page.get_by_role("searchbox").fill("no signal")
    assert names.all_inner_texts() == places.loc[places["no_signal"], "place"].tolist()


def test_a_finding_links_to_its_place(visit, simulated):
    page, folds = visit(simulated.report.web_page), folded(simulated.results.findings())
    page.get_by_role("link", name=f"Findings ({len(folds)})").click()
    finding = next(fold.first for fold in folds if fold.first.where.place and len(fold.members) == 1)
    page.get_by_role("link", name=f"place {finding.where.place}", exact=True).first.click()
    expect(page.locator("h2")).to_have_text(f"Place {finding.where.place}")
    expect(page.locator("#page")).to_contain_text(finding.message.en)


def test_names_and_notes_stay_text_on_every_page(visit, marked_up):
    page = visit(marked_up.report.web_page)
    assert page.title() == MARKUP
    expect(page.locator(".leaflet-tooltip.name")).to_have_text(MARKUP)
    page.locator(".mark.zones").last.hover()
    expect(page.locator(".leaflet-tooltip:not(.name)")).to_contain_text(MARKUP)
    for address, title in page.evaluate("Object.entries(report.pages).map(([key, one]) => [key, one.title])"):
        page.evaluate("address => { location.hash = address }", address)
        expect(page.locator("h2")).to_have_text(title)
        assert page.locator("script").count() == 2
    page.evaluate("location.hash = '1/place/P1.1'")
    expect(fact(page, "Примечание")).to_have_text(MARKUP)


def test_each_signal_has_its_own_map_and_pages(visit, tmp_path):
    signals = {"[signals.a]": SIGNAL, "[signals.b]": SIGNAL | {"channel": 30}}
    rows = [place("X", 10, 5, signal="a"), place("X", 10, 5, signal="b"), place("Y", 80, 9, signal="b")]
    typed_session(tmp_path, rows, signals=signals)
    page = visit(report(tmp_path, lang="en", formats="html").web_page)
    expect(page.locator(".mark.places")).to_have_count(1)
    page.get_by_role("link", name="Signal b").click()
    expect(page.locator(".mark.places")).to_have_count(2)
    expect(page.locator("#page")).to_contain_text("channel 30")
    expect(page.locator("#legend")).to_contain_text("its boundary is not measured")


class Tiles(BaseHTTPRequestHandler):
    def do_GET(self):
        tile = io.BytesIO()
        Image.new("RGB", (256, 256), "green").save(tile, "PNG")
        self.send_response(200)
        self.end_headers()
        self.wfile.write(tile.getvalue())

    def log_message(self, *_):
        pass


def test_online_tiles_load_only_when_asked_for(visit, tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        host = f"http://127.0.0.1:{server.server_port}/"
        settings = table("[report]", {"tile_url": host + "{z}/{x}/{y}.png", "tile_credit": MARKUP})
        typed_session(tmp_path, [place("X", 10, 5)], settings)
        assert host.encode() not in report(tmp_path, formats="html").web_page.read_bytes()
        page = visit(report(tmp_path, formats="html", online_tiles=True).web_page, host)
        expect(page.locator(".leaflet-tile-loaded").first).to_be_attached()
        expect(page.locator(".leaflet-control-attribution")).to_contain_text(MARKUP)
        page.wait_for_load_state("networkidle")
        server.shutdown()


LBERS = ["0", "<1e-9", "<1e-8", "1e-8", "9e-8", "2e-7", "1.5e-3", "nolock", ""]
LICENCE = 'number = "L-7"\n[[stations]]\nid = "A"\nchannel = {channel}\n'


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    """The Russian report on an SFN of two stations, with a licence that is met. Each zone has one place."""
    folder, other = tmp_path_factory.mktemp("network"), STATION | {"id": "B", "name": "East", "lon": 29.9}
    rows = [place(f"L{3 * index % 10}", 20, 8 + index, lber=one) for index, one in enumerate(LBERS)]
    rows = [row | {"station": "A"} for row in (*radials(), *rows, place("Far", 80, 38))]
    rows.append(rows[-1] | {"station": "B", "field_dbuv_m": "70"})
    rows.append(rows[5] | {"station": "B", "field_dbuv_m": "72", "radial": "", "zone": ""})
    more = table("[[stations]]", other | {"calculated_boundary": "boundary.csv"})
    typed_session(folder, rows, more + '[protocol]\nnumber = "17/26"\ndate = 2026-06-01\n')
    (folder / "licence.toml").write_text(LICENCE.format(channel=24), encoding="utf-8")
    comply(folder, folder / "licence.toml", lang="ru", formats=["html"])
    return report(folder, lang="ru", formats="html,xlsx").web_page


def go(page, address):
    page.evaluate(
        """address => new Promise(done => {
            addEventListener('hashchange', done, {once: true}); location.hash = address })""",
        address,
    )


def is_on_top(locator):
    """Whether nothing covers the middle of an element, which is on the screen."""
    return locator.evaluate("""one => { const box = one.getBoundingClientRect();
        return one.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2)) }""")


@pytest.mark.parametrize("screen", SCREENS)
def test_the_report_opens_with_the_answer(visit, network, screen):
    page = visit(network)
    page.set_viewport_size(screen)
    answer, figures = page.locator("#answer"), page.locator("#answer li b")
    calculated, corrected, change = (
        float(text.split()[0].replace(",", ".")) for text in figures.all_inner_texts()[:3]
    )
    # Two circles of 33 km, 41.8 km apart: their common land counts once.
    assert calculated == pytest.approx(5985, rel=0.003) and corrected < calculated
    assert change == pytest.approx(corrected - calculated) and is_on_top(figures.nth(1))
    expect(answer).to_contain_text("Протокол № 17/26-1, 17/26-2 от 01.06.2026")
    expect(answer).to_contain_text("Лицензия L-7: все условия выполнены.")
    expect(answer).to_contain_text("Если ΔR больше нуля, измеренная граница ближе")
    expect(answer).to_contain_text("является проектом")
    expect(answer).not_to_contain_text("окончательный")
    links = [one.get_attribute("href") for one in page.locator("#documents a").all()]
    assert {"protocol_form2_coverage_ru.xlsx", "compliance_L-7_ru.html"} < set(links)
    assert all((network.parent / Path(url2pathname(one))).is_file() for one in links)


def test_a_verdict_is_shown_only_while_its_results_and_its_licence_stand(visit, tmp_path):
    def answer():
        page = visit(report(tmp_path, formats="html", spectra=False).web_page)
        return page.locator("#answer").inner_text()

    typed_session(tmp_path, [place("X", 10, 5)])
    licence, journal = tmp_path / "licence.toml", tmp_path / "journal.csv"
    licence.write_text(LICENCE.format(channel=24), encoding="utf-8")
    comply(tmp_path, licence, formats=["html"])
    assert re.search("L-7: every condition is met.*The result is final", answer(), re.DOTALL)
    licence.write_text(LICENCE.format(channel=24) + "max_erp_dbw = 10\n", encoding="utf-8")
    assert "L-7" not in answer()
    comply(tmp_path, licence, formats=["html"])
    assert "L-7: the evidence does not decide" in answer()
    journal.write_text(journal.read_text(encoding="utf-8").replace("<1e-8", "nolock"), encoding="utf-8")
    assert "L-7" not in answer()
    process(tmp_path)
    assert "L-7" not in answer()


def test_a_place_that_another_station_serves_says_so(visit, network):
    page = visit(network)
    go(page, "1/places")
    expect(page.locator("tr.why")).to_have_count(page.locator(NAMES).count())
    why = page.locator("tr:has-text('Far → A') + .why")
    expect(why).to_contain_text("Обслуживается станцией B: уровень 70,0 не ниже порога 54,6")
    expect(why).to_contain_text("В направлении станции A: уровень 51,0 ниже порога 54,6")
    line = why.inner_text().strip()
    go(page, "1/place/Far")
    expect(page.locator(".notice").first).to_have_text(line)
    go(page, "1/zones")
    expect(page.locator("tr:has-text('A / 2 / 3') + .why")).to_contain_text("не покрыта станцией A")
    expect(page.locator("tr.why")).to_contain_text("Станции: B.")


def test_squares_go_by_their_plain_numbers(visit, simulated):
    page = visit(simulated.report.web_page)
    go(page, "1/squares")
    expect(page.locator(NAMES).first).to_have_text(re.compile(r" / \d+$"))
    page.locator("td a").first.click()
    expect(page.locator("h2")).to_have_text(re.compile(r"^Test square \d+$"))


@pytest.mark.parametrize("screen", SCREENS)
def test_name_level_and_verdict_stay_in_view_at_either_end_of_every_table(visit, simulated, network, screen):
    for path, tabs in ((network, "overview zones places"), (simulated.report.web_page, "overview squares")):
        page = visit(path)
        page.set_viewport_size(screen)
        for tab in tabs.split():
            go(page, f"1/{tab}")
            assert page.evaluate("document.documentElement.scrollWidth") == screen["width"]
            for box in page.locator(".scrolling").all():
                for left in (0, 5000):
                    box.evaluate("(one, left) => { one.scrollIntoView(); one.scrollLeft = left }", left)
                    # The columns are pinned just before the page is painted.
                    page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
                    cells = box.locator("tbody tr").first.locator("td.pinned").all()
                    assert len(cells) >= (2 if tab == "overview" else 3) and all(map(is_on_top, cells))


def test_lber_sorts_as_a_number_and_rows_filter_by_verdict(visit, network):
    page, rising = visit(network), [f"L{3 * index % 10} → A" for index in range(len(LBERS))]
    go(page, "1/places")
    for order in (rising, [*rising[-2::-1], rising[-1]]):
        page.get_by_role("button", name="LBER").dispatch_event("click")
        assert [name for name in page.locator(NAMES).all_inner_texts() if name in rising] == order
    page.get_by_role("button", name="Не установлено (1)").click()
    assert page.locator(NAMES).all_inner_texts() == rising[-1:]


@pytest.mark.parametrize("screen", SCREENS)
def test_sort_search_filter_and_scroll_survive_back(visit, network, screen):
    page = visit(network)
    page.set_viewport_size(screen | {"height": 500})
    go(page, "1/places")
    page.get_by_role("button", name="Расстояние, км").dispatch_event("click")
    page.get_by_role("button", name=re.compile(r"^Обслуживается \(")).click()
    page.get_by_role("searchbox").fill("→ A")
    page.evaluate("document.querySelector('.scrolling').scrollTo(120, 90); scrollTo(0, 60)")
    scrolls = (
        "[scrollY, ...['scrollLeft', 'scrollTop'].map(key => document.querySelector('.scrolling')[key])]"
    )
    before = page.locator(NAMES).all_inner_texts(), page.evaluate(scrolls)
    assert before[1][1:] == [120, 90] and len(before[0]) == 15
    page.locator("td a").first.dispatch_event("click")
    expect(page.locator("h2")).to_contain_text("Место приема")
    page.go_back()
    expect(page.get_by_role("searchbox")).to_have_value("→ A")
    assert (page.locator(NAMES).all_inner_texts(), page.evaluate(scrolls)) == before


def test_an_sfn_opens_with_one_outline_and_numbered_radials(visit, network):
    page = visit(network)
    expect(page.locator("path.service_area")).to_have_count(1)
    expect(page.locator("path.uncertainty, path.boundary_calculated, path.boundary_corrected")).to_have_count(
        0
    )
    assert page.locator(".number b:visible").all_inner_texts() == ["1", "2", "3", "4"]
    page.locator(".number b").nth(2).click()
    expect(page.locator("h2")).to_contain_text("Направление 3")
    expect(page.locator("path.boundary_calculated")).to_have_count(1)


def test_the_uncertainty_band_shows_when_asked_for_and_takes_no_clicks(visit, network):
    page = visit(network)
    page.locator(".leaflet-control-layers").hover()
    page.get_by_label("Неопределенность границы").check()
    bands = page.locator("path.uncertainty")
    assert set(bands.evaluate_all("all => all.map(one => getComputedStyle(one).pointerEvents)")) == {"none"}


def test_a_lone_place_under_its_zone_can_be_clicked(visit, network):
    page = visit(network)
    page.locator(".mark.zones").nth(1).click()
    page.locator("#several").get_by_text("Место приема P1.2").click()
    expect(page.locator("h2")).to_have_text("Место приема P1.2")
    page.locator(".mark.zones").nth(1).click()
    expect(page.locator("h2")).to_contain_text("Малая зона 2, направление 1")
    page.locator(".mark.places").nth(1).click()
    expect(page.locator("h2")).to_have_text("Место приема P1.2")


@pytest.mark.parametrize("screen", SCREENS)
def test_a_jump_to_a_place_shows_its_label_and_a_neighbouring_zone(visit, network, screen):
    page = visit(network)
    page.set_viewport_size(screen)
    go(page, "1/place/P1.2")
    expect(page.locator(".chosen-name")).to_have_text("Место приема P1.2")
    expect(page.locator(".chosen-name")).to_be_in_viewport(ratio=1)
    assert is_on_top(page.locator(".mark.chosen")) and is_on_top(page.locator(".mark.zones").nth(2))


def test_the_compliance_table_is_legible_on_a_phone(visit, network):
    page = visit(network.with_name("compliance_L-7_ru.html"))
    page.set_viewport_size(SCREENS[1])
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    verdict = page.locator("td", has_text="выполнено").first
    expect(verdict).to_be_in_viewport(ratio=1)
    assert verdict.bounding_box()["height"] < 30
