import pytest

from pipelines.session.attempts import read_rows
from pipelines.session.folder import open_session
from pipelines.stages.ingest.rows import make_places
from pipelines.stages.place import Filling, begin
from pipelines.stages.places.positions import set_positions
from tests.support.office import row, write_session


@pytest.fixture
def typed(tmp_path):
    session = open_session(write_session(tmp_path, [row("P")]))
    return session, make_places(session, read_rows(session, session.opened)[0])[0]


@pytest.mark.parametrize("name", ["e_norm_dbuv_m", "position", "lber_passed", "covered"])
def test_a_value_read_before_its_step_is_an_error_and_not_unknown(typed, name):
    with pytest.raises(AttributeError):
        getattr(typed[1][0], name)


def test_a_step_out_of_turn_or_done_twice_is_an_error(typed):
    session, places = typed
    with pytest.raises(RuntimeError, match="POSITION cannot be next"):
        set_positions(session, places, {})
    begin(Filling.LEVELS, places)
    assert places[0].e_norm_dbuv_m is None
    with pytest.raises(RuntimeError, match="LEVELS cannot be next"):
        begin(Filling.LEVELS, places)
