"""What a scenario keeps of its order table, and what it says when that table has changed."""

import jsonschema
import pytest
import yaml

from glassline_sim import load_scenario, save_scenario, schema
from glassline_sim.model.scenario._scenario import left_out_of, table_reading_of

LINE = "line: {machines: 2, cycle_time: 10, ribbon: {speed: 6, width: 3000, thickness: 4}}\n"


def test_a_saved_scenario_keeps_how_its_table_was_read(write, tmp_path):
    write("orders.csv", "Ref,Row,Length,Qty,Thickness,Site\nA,1,900,5,4,N\nB,1,900,5,6,N\n")
    table = "{file: orders.csv, columns: {id: [Ref, Row], due: null}, where: {Site: N}}"
    with pytest.warns(match="6 mm"):
        scenario = load_scenario(write("line.yaml", f"{LINE}jobs: {table}"))
    save_scenario(scenario, tmp_path / "saved.yaml")
    saved = load_scenario(tmp_path / "saved.yaml")
    options = {"columns": {"id": ("Ref", "Row"), "due": None}, "where": {"Site": ("N",)}}
    assert table_reading_of(saved).order_options == options
    assert left_out_of(saved) == (("B-1", 6),)
    jsonschema.validate(yaml.safe_load((tmp_path / "saved.yaml").read_text()), schema())


@pytest.mark.parametrize("rows", ["a,5,4\nb,5,2\nrush,5,9", "a,5,4", "a,5,3\nb,5,2"])
@pytest.mark.parametrize("command", [["run"], ["validate"], ["replan", "--at", 5]])
def test_a_table_that_changed_under_its_schedule_points_to_replan(cli, write, rows, command):
    write("orders.csv", f"id,cut time,qty\n{rows}\n")
    coveys = "schedule: {coveys: [{jobs: [a, b], rotations: 2}, {jobs: [a], rotations: 2}]}"
    outcome = cli(*command, write("line.yaml", f"{LINE}jobs: orders.csv\n{coveys}"))
    said = " ".join((outcome.out + outcome.err).split())
    assert outcome.status == 1
    assert "Has orders.csv changed" in said
    assert "replan --orders" in said


def test_jobs_that_are_written_out_get_no_such_note(cli, write):
    text = LINE + "jobs: [{id: a, cut_time: 5, units: 2}]\nschedule: {sequence: [a]}"
    assert cli("validate", write("line.yaml", text), "--json").json["notes"] == []
