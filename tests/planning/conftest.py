import pytest


@pytest.fixture(autouse=True)
def _few_replications(monkeypatch):
    monkeypatch.setattr("glassline_sim.planning.search._chance._MOST_RUNS", 40)
