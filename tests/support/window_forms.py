"""The forms of the Set-up screen, as a user fills them in."""

from playwright.sync_api import expect

from tests.support.window import press


def field(tab, key):
    return tab.locator(f'[data-key="{key}"]')


def fill(tab, key, text):
    box = field(tab, key).locator("input, textarea")
    box.fill(text)
    box.blur()


def choose(tab, opener, option):
    opener.click()
    tab.get_by_role("option", name=option, exact=True).click()
    expect(tab.get_by_role("listbox")).to_have_count(0)


def section(tab, name):
    """Another section opens only once all that was typed is saved."""
    press(tab, name)
    expect(tab.get_by_role("heading", name=name, exact=True, level=2)).to_be_visible()
