"""Defect maps, and tables of what was made."""

import pytest

from glassline_sim import InputError, InputWarning, load_scenario
from glassline_sim.files._source import Source
from glassline_sim.files.orders._made import read_made
from glassline_sim.files.tables._options import TableFile
from tests.files.tables import LINE


@pytest.fixture
def defects(write):
    def read(table, reference="map.csv"):
        write("map.csv", table)
        text = f"line: {{{LINE}, defects: {{at: {reference}}}}}\njobs: [{{id: a, length: 900}}]"
        return [(d.at, d.size) for d in load_scenario(write("s.yaml", text)).line.defects.at]

    return read


def test_a_defect_map(defects):
    expected = [(250, 0.5), (1500, None)]
    assert defects("No,Position (m),Size (mm),Type\n1,0.25,0.5,seed\n2,1.500,,stone\n") == expected
    assert defects("Abstand;Größe\nm;mm\n0,25;0,5\n1,5;\n") == expected
    assert defects('[{"at": 250, "size": 0.5}, {"at": "1.5 m"}]') == expected
    assert (
        defects("Run,d\n250,0.5\n1500,\n", "{file: map.csv, columns: {at: Run, size: d}}")
        == expected
    )
    assert defects("Position\n250\n") == [(250, None)]
    assert defects("Position,Size\n") == []


@pytest.mark.parametrize(
    ("table", "says"),
    [
        ("Position,Size\n-1,1\n5,1\n9,big", "(?s)map.csv:2: Position: .*map.csv:4: Size: 'big'"),
        ("Position\tSize\n2.000\t1", "map.csv:2: Position: '2.000' is ambiguous"),
        ("Where,Size\n5,1", "map.csv:1: found no column for at"),
    ],
)
def test_a_bad_defect_map(defects, table, says):
    with pytest.raises(InputError, match=says):
        defects(table)


def made(text, ids=("a", "b")):
    return read_made(Source("made.csv", text.encode()), TableFile("made.csv"), ids)


def test_what_was_made():
    assert made("job,qty\na,3\nb,0\na,2 pcs\n").data == {"a": 5, "b": 0}
    assert made("Order,Line,Qty,Produced\n7,10,9,3\n", ["7-10", "7-20"]).data == {"7-10": 3}
    with pytest.warns(InputWarning, match="1 with a sum .* 1 with no count"):
        found = made("Order,Qty,Made\na,9,\nb,9,4\nTotal,18,4\n")
    assert found.data == {"b": 4}
    assert found.origin(("b",)).prefix("x") == "made.csv:3: Made: x"


def test_bad_counts_of_what_was_made():
    with pytest.raises(
        InputError, match="(?s):2: job: the scenario has no job 'c'.*:3: made: '-1'"
    ):
        made("job,made\nc,3\nb,-1\n")
