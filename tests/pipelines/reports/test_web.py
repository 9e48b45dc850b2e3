"""The web report in real Chromium. Every test also fails on any request, dialog or console error."""

import io
import shutil
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from measure.folding import folded
from pipelines.jobs.report import report
from tests.support.typed_sessions import MARKUP, SIGNAL, place, table, typed_session


@pytest.fixture(scope="module")
def browser():
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if found is None:
        pytest.skip("Chromium is not on PATH; .ci/run installs it")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found)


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
    names = page.locator("tbody tr:visible td:first-child")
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
