import pytest


@pytest.fixture
def no_map(monkeypatch):
    """Drawing takes longer than planning. A module's own fixture, which is made first, still draws."""
    monkeypatch.setattr("pipelines.jobs.plan.plan.plan_png", lambda *arguments: b"")
