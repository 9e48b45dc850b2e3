import pytest

from pipelines.jobs.comply.comply import comply
from tests.support.licences import write_licence, write_survey


@pytest.fixture(scope="session")
def circular(tmp_path_factory):
    """Served to 30 km; the total interval is 26.74–33.66 km."""
    return write_survey(tmp_path_factory.mktemp("surveys") / "circular")


@pytest.fixture
def check(tmp_path, circular):
    """`check(**licence keys)` judges a survey, by default the circular one, and writes no report."""

    def run(sessions=circular, **keys):
        return comply(sessions, write_licence(tmp_path, **keys), formats=())

    return run
