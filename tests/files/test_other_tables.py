"""Defect maps, tables of what was made, and fresh exports of orders."""

import pytest

from glassline_sim import InputError, InputWarning, Job, Scenario, load_scenario
from glassline_sim.files.orders._fresh import read_fresh_orders
from glassline_sim.files.orders._made import read_made
from tests.files.tables import LINE, load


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
        ("Position,Distance\n10,500\n20,800", "'Position' and 'Distance' could each be at"),
        ("X,Y (m)\n500,12\n800,40", "'Y .m.' reaches further than a ribbon is wide"),
        ("No,Position,Size\n1,,2\n2,500,1", "map.csv:2: Position: expected a number"),
        ("Where,Size\n5,1", "map.csv:1: found no column for at"),
    ],
)
def test_a_bad_defect_map(defects, table, says):
    with pytest.raises(InputError, match=says):
        defects(table)


def test_a_row_of_totals_is_no_defect(defects):
    with pytest.warns(InputWarning, match="1 with a sum"):
        found = defects("No,Position,Size\n1,500,2\n2,800,1\nTotal,1300,3\n")
    assert found == [(500, 2), (800, 1)]


def test_a_row_number_called_position_gives_way_to_the_distance(defects):
    assert defects("Position,Distance (m)\n1,0.5\n2,0.8\n") == [(500, None), (800, None)]
    assert defects("Pos,X,Y\n0,500,9\n1,800,9\n") == [(500, None), (800, None)]


def test_positions_within_sheets_are_laid_end_to_end_once_their_length_is_given(defects):
    table = "ID,BIN,X,Y\n0,{},500,2100\n1,{},300,310\n"
    with pytest.raises(InputError, match="'X' seems to count within each 'BIN'.*sheet_length"):
        defects(table.format(0, 2))
    reference = "{file: map.csv, sheet_length: 6 m}"
    assert defects(table.format(0, 2), reference) == [(500, None), (12300, None)]
    assert defects(table.format(1, 2), reference) == [(500, None), (6300, None)]
    with pytest.raises(InputError, match=":2: X: 500 mm lies beyond its sheet's end"):
        defects(table.format(0, 2), "{file: map.csv, sheet_length: 400}")


def test_positions_that_rise_from_sheet_to_sheet_count_along_the_ribbon(defects):
    assert defects("Sheet,Position\n2,7000\n1,500\n") == [(7000, None), (500, None)]


def test_a_defects_extent_that_is_not_taken_for_its_size_gets_a_warning(defects):
    with pytest.warns(InputWarning, match="nothing is read as size.*'Width', 'Height'"):
        assert defects("X,Width,Height\n500,1,2\n") == [(500, None)]


@pytest.fixture
def made(write):
    def read(text, ids=("a", "b"), **options):
        scenario = Scenario({"machines": 1, "cycle_time": 1}, [Job(id, 1, 9) for id in ids])
        return read_made(write("made.csv", text), scenario, options)

    return read


def test_the_rows_of_a_job_add_up_to_what_was_made(made):
    assert made("job,qty\na,3\nb,0\na,2 pcs\n").data == {"a": 5, "b": 0}
    assert made("Order,Line,Qty,Produced\n7,10,9,3\n", ["7-10", "7-20"]).data == {"7-10": 3}
    with pytest.warns(InputWarning, match="1 with a sum .* 1 with no count"):
        found = made("Order,Qty,Made\na,9,\nb,9,4\nTotal,18,4\n")
    assert found.data == {"b": 4}
    assert found.origin(("b",)).prefix("x").endswith("made.csv:3: Made: x")


@pytest.mark.parametrize("minus_two", ["-2", "(2)", "2-"])
def test_a_negative_booking_corrects_an_earlier_one(made, minus_two):
    assert made(f"Order,Made\na,8\na,{minus_two}\nb,1\n").data == {"a": 6, "b": 1}


def test_a_table_of_what_was_made_with_no_rows_gets_a_warning(made):
    with pytest.warns(InputWarning, match="nothing counts as made"):
        assert made("Order,Made\n").data == {}


@pytest.mark.parametrize("header", ["Completed Qty", "Produced", "Qty done", "Gutmenge"])
def test_what_is_made_is_taken_rather_than_what_is_ordered(made, header):
    found = made(f"Order,Quantity,{header}\na,9,2\nb,9,1\n")
    assert found.data == {"a": 2, "b": 1}
    assert found.account == (
        f"Columns of made.csv: Order as id, {header} as made (rather than Quantity); "
        "not used: Quantity."
    )


def test_the_table_of_what_was_made_takes_the_options_of_any_table(made):
    text = "Order,Booked,Status\na,3,Submitted\na,3,Cancelled\n"
    with pytest.warns(InputWarning, match='Cancelled.*--made-where "Status=Submitted"'):
        assert made(text, columns={"made": "Booked"}).data == {"a": 6}
    with pytest.warns(InputWarning, match="left out 1 of 2"):
        found = made(text, columns={"made": "Booked"}, where={"Status": "Submitted"})
    assert found.data == {"a": 3}


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("job,made\nc,3\nb,1.5\n", "(?s):2: job: the scenario has no job 'c'.*:3: made: '1.5'"),
        ("job,made\na,3\na,-4\n", ":3: made: the rows of job a add up to -1"),
        ("job,Made,UoM\na,4,m2\n", ":2: Made: '4 m2' is in area"),
        ("job,Made (racks)\na,4\n", "quantity in racks"),
        ("job,Qty,Made (m2)\na,8,4\n", "'Qty' and 'Made .m2.' could each be made"),
        ("job,Qty,Confirmed\na,8,4\n", '--made-columns "made=Confirmed"'),
        ("job,Qty,Open Qty\na,8,4\n", "could each be made"),
        ("job,Produced,Good Qty\na,8,4\n", "could each be made"),
        ("job,Order Qty\na,8\n", "found no column for made"),
        ("job,Qty\na,9\nb,9\n", "'Qty' holds just what each job orders"),
    ],
)
def test_a_count_that_may_not_be_of_what_was_made_is_refused(made, text, says):
    with pytest.raises(InputError, match=says):
        made(text)


@pytest.fixture
def fresh(tmp_path, write):
    def read(old, new, options="", **more):
        scenario, _ = load(tmp_path, old, options)
        return read_fresh_orders(write("fresh.csv", new), scenario, more)

    return read


def test_a_fresh_export_is_read_with_the_scenarios_options(fresh):
    table = "Order,Length,Wanted,Rest\nA,600,{},2\n"
    orders = fresh(table.format(4), table.format(7), "columns: {units: Wanted}")
    assert (orders.jobs, orders.are_open) == ([Job("A", units=7, length=600)], False)
    assert orders.keys == {"id", "length", "units"}
    orders = fresh(
        table.format(4),
        table.format(7),
        "columns: {id: Order, units: Wanted}",
        columns={"units": "Rest"},
    )
    assert (orders.jobs[0].units, orders.are_open) == (2, True)


def test_a_fresh_export_names_its_orders_as_the_scenario_does(fresh):
    old = "Order,Line,Length,Qty\n7,10,600,4\n7,20,600,4\n"
    with pytest.warns(InputWarning, match="quantity of 0"):
        orders = fresh(old, "Order,Line,Length,Open Qty\n7,10,600,0\n7,20,600,3\n")
    assert [job.id for job in orders.jobs] == ["7-20"]
    assert (orders.empty_ids, orders.are_open) == (("7-10",), True)


def test_a_fresh_export_with_no_ids_cannot_be_matched(fresh):
    with pytest.raises(InputError, match="no column names the orders"):
        fresh("Length,Qty\n600,4\n", "Length,Qty\n600,3\n")
