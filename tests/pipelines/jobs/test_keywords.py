import pytest

import t2survey
from tests.support.office import row, write_session


@pytest.mark.parametrize("job", ["predict", "plan", "tune", "path", "capture"])
def test_an_unknown_keyword_is_refused_with_the_nearest_known_one(tmp_path, job):
    with pytest.raises(t2survey.InputError, match="Did you mean `signal`") as refusal:
        getattr(t2survey, job)(tmp_path, signl="1")
    assert refusal.value.key == "signl"


def test_it_is_a_type_error_too():
    with pytest.raises(TypeError, match="Did you mean `channel`"):
        t2survey.threshold(chanel=24)


def test_a_predictions_progress_is_one_rising_count_for_its_raster(tmp_path):
    station = "erp_dbw = 30\nantenna_height_m = 100\neffective_height_m = 100"
    counts = []
    session = write_session(tmp_path, [row("P")], station=station)
    t2survey.predict(session, radius_km=20, resolution_m=1000, progress=lambda *count: counts.append(count))
    assert counts == [(done, len(counts)) for done in range(1, len(counts) + 1)] != []
