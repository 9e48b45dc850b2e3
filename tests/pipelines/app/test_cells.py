"""What the journal's grid is sent."""

import pytest

from pipelines.app.survey.cells import packed


@pytest.mark.parametrize(
    ("texts", "sent"),
    [(["a", "", "b"], "a||b"), ([""], ""), ([], []), (["a|b", "c"], ["a|b", "c"]), (["|"], ["|"])],
)
def test_cells_are_joined_only_where_they_can_be_parted_again(texts, sent):
    assert packed(texts) == sent
