"""Findings are worded for the terminal, and a document leaves out what only the terminal needs."""

from measure.findings import Finding, Where
from measure.folding import Fold
from measure.text import Text
from pipelines.render.document.content import plain


def test_settings_stand_in_quotes_and_a_user_s_text_stays():
    text = Text("Give `erp_dbw` for O`zbek`iston.", "Задайте `erp_dbw`.")
    assert plain(text, "en") == "Give “erp_dbw” for O`zbek`iston."
    assert plain((text, " `typed`"), "ru") == "Задайте «erp_dbw». `typed`"


def test_a_long_list_is_cut_short_and_has_no_keys():
    said = Text("", "")
    fold = Fold(
        [Finding("warning", "c", "", said, said, Where(place=f"P{n}"), key=f"k{n}") for n in range(28)]
    )
    assert fold.subject(most=2, keyed=False).en == "28 places (P0, P1, and 26 more)"
