"""The line that says why a place is or is not served."""

import pytest

from pipelines.reports import values
from pipelines.reports.reasons import service_reason
from pipelines.reports.signal_rows import rows_by_signal
from tests.support.typed_sessions import place, typed_session

ENOUGH = "level 60.0 reaches the threshold of 54.6 dB(µV/m)"
CASES = [
    ({"artefacts": "no"}, f"Served: {ENOUGH}, LBER {{lber}} is within its limit, no artefacts."),
    ({"field_dbuv_m": "50"}, "Not served: level 50.0 is below the threshold of 54.6 dB(µV/m)."),
    ({"field_dbuv_m": "54.57"}, "Not served: level 54.57 is below the threshold of 54.573 dB(µV/m)."),
    ({"lber": "2e-7", "artefacts": "yes"}, "Not served: LBER {lber} is over its limit, there are artefacts."),
    ({"lber": "nolock"}, "Not served: the receiver did not lock."),
    ({"lber_restart": "yes"}, "Not served: the LBER count restarted."),
    ({"lber": "<1e-5"}, f"Not established: {ENOUGH}, neither LBER nor the picture confirms reception."),
    ({"field_dbuv_m": "", "lber": "", "sigma_sp_db": "", "no_signal": "yes"}, "Not served: no signal."),
    ({"radial": 1, "zone": 1, "interference": "yes"}, "Not counted: interference."),
    ({"exclude": "mast down"}, "Not counted: excluded: mast down."),
]


@pytest.fixture(scope="module")
def survey(tmp_path_factory):
    rows = [
        place(f"P{index}", 10 * index, 20, field_dbuv_m="60") | cells
        for index, (cells, _) in enumerate(CASES)
    ]
    return rows_by_signal(typed_session(tmp_path_factory.mktemp("reasons"), rows))[0]


@pytest.mark.parametrize("index", range(len(CASES)))
def test_the_line_names_the_tests_that_decide(survey, index):
    (row,) = (row for row in survey.places if row["place"] == f"P{index}")
    assert service_reason(row, [row], False).en == CASES[index][1].format(lber=values.lber(row).en)
