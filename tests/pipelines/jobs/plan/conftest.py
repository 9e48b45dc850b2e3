import pytest


@pytest.fixture
def no_map(monkeypatch):
    """Drawing takes longer than planning. A module's own fixture, which is made first, still draws."""
    monkeypatch.setattr("pipelines.jobs.plan.guides.plan_png", lambda *arguments: b"")
    monkeypatch.setattr("pipelines.jobs.plan.guides.day_map", lambda *arguments: None)
    monkeypatch.setattr("pipelines.jobs.plan.guides.write_document", lambda *arguments: [])
