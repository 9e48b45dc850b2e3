"""An edit in the Survey screen reaches the place that was meant, or waits, or is refused: it never strays."""

from playwright.sync_api import expect

from pipelines.store.results import open_results
from tests.pipelines.app.test_survey import LEVEL, cell, journal, paste, type_in, zones_of_three
from tests.support.typed_sessions import SIGNAL, typed_session
from tests.support.window import press, visit


def tick(tab, row):
    return cell(tab, row, "ag-Grid-SelectionColumn").get_by_role("checkbox")


def remove_in_excel(folder, place):
    lines = (folder / "journal.csv").read_bytes().splitlines(keepends=True)
    (folder / "journal.csv").write_bytes(b"".join(line for line in lines if not line.startswith(place)))


def levels(folder):
    return {row["place"]: row[LEVEL] for row in journal(folder)}


def test_an_edit_keeps_to_its_place(tab, served, folder):
    typed_session(folder, zones_of_three()[:9])
    visit(tab, served, "survey", folder)
    tick(tab, 5).check()
    cell(tab, 3, LEVEL).click()
    remove_in_excel(folder, b"P1.1.2")
    wanted = levels(folder) | {"P1.2.1": "61.5"}
    expect(tab.get_by_text("The file has changed, and the table")).to_be_visible()
    expect(tick(tab, 4)).to_be_checked()
    expect(tick(tab, 5)).not_to_be_checked()
    type_in(tab, "61.5")
    expect(cell(tab, 2, "=normalised")).to_have_text("61.5")
    assert levels(folder) == wanted

    # The cursor's own row goes, and the keys then reach no other.
    expect(cell(tab, 3, LEVEL)).to_be_focused()
    remove_in_excel(folder, b"P1.2.2")
    before = (folder / "journal.csv").read_bytes()
    expect(tab.get_by_text("no longer found in it")).to_be_visible()
    type_in(tab, "1")
    cell(tab, 5, LEVEL).click()
    paste(tab, "1\n2\n3\n")
    expect(tab.get_by_text("the new rows would have no place")).to_be_visible()
    tab.get_by_label("Search").fill("P1.1")
    expect(cell(tab, 5, LEVEL)).to_have_count(0)
    cell(tab, 1, "place").click()
    paste(tab, "P8\nP9\n")
    expect(tab.get_by_text("more rows than the search shows")).to_be_visible()
    assert (folder / "journal.csv").read_bytes() == before

    (lock := folder / ".~lock.journal.csv#").write_text(",user,host,")
    cell(tab, 1, LEVEL).click()
    type_in(tab, "80.5")
    expect(tab.locator(".unsaved")).to_contain_text("P1.1.3")
    lock.unlink()
    visit(tab, served, "setup", folder)
    expect(tab.locator(".next-step")).to_contain_text("Not saved: 1.")
    remove_in_excel(folder, b"P1.1.1")
    wanted = levels(folder) | {"P1.1.3": "80.5"}
    press(tab, "To the journal")
    press(tab, "Save it now")
    expect(cell(tab, 0, "=normalised")).to_have_text("80.5")
    expect(tab.locator(".next-step")).not_to_contain_text("Not saved")
    assert levels(folder) == wanted


def test_one_signal_of_a_forms_line_is_excluded_in_the_copy(tab, served, folder):
    rows = [row | {"signal": 1} for row in zones_of_three()[:6]]
    signals = {f"[signals.{at}]": SIGNAL | {"name": f"RTRS-{at}", "channel": 23 + at} for at in (1, 2)}
    typed_session(folder, rows, signals=signals)
    lines = ["radial,zone,place,lat,lon,field RTRS-1,E norm RTRS-1,field RTRS-2,weather"]
    for at, row in enumerate(rows):
        lines += [f"I,{row['zone']},{at % 3 + 1},{row['lat']}1111,{row['lon']},70,69,68,dry"]
    (folder / "journal.csv").write_text("\n".join(lines), "utf-8")
    visit(tab, served, "survey", folder)
    cell(tab, 0, LEVEL).click()
    type_in(tab, "71")
    expect(tab.locator(".unsaved")).to_contain_text("the row also has a typed E norm")
    expect(tab.locator(".finding", has_text="weather").get_by_text("Match the columns")).to_be_visible()
    expect(cell(tab, 0, "lat")).to_have_text(rows[0]["lat"])

    tick(tab, 9).check()
    press(tab, "Exclude…")
    expect(tab.get_by_role("dialog")).to_contain_text("I.2.2 · RTRS-2")
    tab.get_by_role("dialog").get_by_label("Reason").fill("rain")
    tab.keyboard.press("Enter")
    press(tab, "Make the copy")
    expect(tab.locator('[col-id="=verdict"]', has_text="Excluded")).to_have_count(1)
    excluded = [row for row in open_results(folder).records("places") if row["exclude"]]
    assert [(row["place"], row["signal"]) for row in excluded] == [("I.2.2", "2")]
    expect(tab.locator(".findings .subject", has_text="· RTRS-2").first).to_be_visible()
