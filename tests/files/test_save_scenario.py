"""A scenario that is saved loads as the same scenario."""

import pytest
from attrs import evolve

import glassline_sim as gl
from tests.support import SCENARIOS, timed, worked


@pytest.mark.parametrize("ending", ["yaml", "json"])
@pytest.mark.parametrize("example", sorted(SCENARIOS.glob("*.yaml")), ids=lambda path: path.stem)
def test_a_saved_example_loads_as_it_was_without_its_tables(example, ending, tmp_path):
    scenario = gl.load_scenario(example)
    gl.save_scenario(scenario, tmp_path / f"copy.{ending}")
    assert gl.load_scenario(tmp_path / f"copy.{ending}") == scenario


def test_a_timed_schedule_is_saved_with_its_scenario(tmp_path):
    gl.save_scenario(evolve(worked(), schedule=timed()), tmp_path / "timed.yaml")
    assert gl.run(gl.load_scenario(tmp_path / "timed.yaml")).ribbon_time == 44


def test_a_scenario_is_not_saved_as_a_table(tmp_path):
    with pytest.raises(gl.InputError, match="Use .yaml or .json"):
        gl.save_scenario(worked(), tmp_path / "jobs.csv")
