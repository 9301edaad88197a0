import warnings

import pytest

from glassline_sim import InputError, InputWarning, load_scenario
from glassline_sim.files.tables import _table
from glassline_sim.model.values import _limits
from tests.files.tables import workbook

LINE = "line: {machines: 2, cycle_time: 10, ribbon: {speed: 10, width: 3210}}\n"
CLEAN = [("Tür", 1200.5, 40), ("010", 800, 1500)]


@pytest.fixture
def orders(write):
    def read(content, options="", name="orders.csv"):
        write(name, content)
        return load_scenario(write("s.yaml", f"{LINE}jobs: {{file: {name}, {options}}}")).jobs

    return read


def essentials(jobs):
    return [(job.id, job.length, job.units) for job in jobs]


@pytest.mark.parametrize(
    "text",
    [
        "id,length,units\nTür,1200.5,40\n010,800,1500",
        "\ufeffOrder;Length (mm);Qty\r\nTür;1200,5;40\r\n010;800;1.500\r\n",
        ' JOB \t LENGTH [cm] \tQuantity (pcs)\nTür\t120.05\t40\n\n\t\t\n 010 \t80\t"1,500"\n',
        "Orders, week 3\n\nItem No.,Due,length_m,Pieces,\nTür,X,1.2005,40.0,\n010,Y,0.8,1 500,\n",
        "Product,Order,Length,Qty\nFloat,Tür,1200.5,40\nFloat,010,800,1500",
        "sep=;\nid;Length in m;qty\nTür;1,2005;40\n# a remark\n010;800 mm;1500\n",
        '[{"id": "Tür", "length": 1200.5, "qty": 40}, {"id": "010", "length": 800, "qty": 1500}]',
    ],
)
def test_tables_as_people_save_them(orders, text):
    assert essentials(orders(text)) == CLEAN
    assert essentials(orders(text.encode("utf-16"))) == CLEAN


def test_workbooks(orders):
    rows = [
        ["Week 3"],
        [],
        ["Order", "Length (m)", "Qty"],
        ["Tür", 1.2005, 40],
        ["010", 0.8, 1500.0],
    ]
    content = workbook(Notes=[["Nothing here"]], Three=rows, Four=rows[:4])
    assert essentials(orders(content, "sheet: three", "o.xlsx")) == CLEAN
    with pytest.warns(InputWarning, match="first of the sheets 'Three', 'Four'"):
        assert essentials(orders(content, "", "o.xlsx")) == CLEAN
    with pytest.raises(InputError, match="no sheet 'Tree'. Did you mean 'Three'"):
        orders(content, "sheet: Tree", "o.xlsx")
    with pytest.raises(InputError, match="o.xlsx:5: One: Qty"):
        orders(workbook(One=[*rows[:4], ["x", 1, "=1+1"]]), "", "o.xlsx")
    with pytest.raises(InputError, match="not a readable xlsx"):
        orders(content[:-40], "", "o.xlsx")


def test_options_settle_what_a_table_leaves_open(orders):
    text = "Nr;Maß (in);Wanted;cut_time\nŁódź;12,000;3;9\n"
    options = "columns: {id: Nr, length: Maß, units: Wanted, cut_time: null}, encoding: cp1250"
    assert essentials(orders(text.encode("cp1250"), f"{options}, decimal: comma")) == [
        ("Łódź", 304.8, 3)
    ]
    assert orders(text.encode("cp1250"), f"{options}, decimal: point")[0].length == 304800


def test_a_named_code_page(orders):
    assert (
        orders("id;length;qty\nЗаказ;600;1".encode("cp1251"), "encoding: cp1251")[0].id == "Заказ"
    )


def test_a_plates_seconds_are_never_thousands(orders):
    assert [job.cut_time for job in orders("id;cut_time;qty\na;3,828;1\nb;4.943;1\n")] == [
        3.828,
        4.943,
    ]


def test_optional_columns_may_have_empty_cells_but_an_empty_width_gets_a_warning(orders):
    text = 'id,time,qty,width,robots,rack size\na,1,2,900,"M1, M2",5\nb,1,2,,,\nc,1,2,,M2,\n'
    with pytest.warns(InputWarning, match=r"no width takes the whole ribbon \(lines 3, 4\)"):
        jobs = orders(text)
    assert [(job.width, job.machines, job.rack_size) for job in jobs] == [
        (900, ("M1", "M2"), 5),
        (None, None, None),
        (None, ("M2",), None),
    ]


def test_an_unrecognised_quantity_never_quietly_becomes_one(orders):
    text = "id,length,Bestellt\na,800,40\n"
    with pytest.raises(InputError, match=r"orders.csv:1: .*columns: \{units: Bestellt\}"):
        orders(text)
    with pytest.warns(InputWarning, match="each row is one unit.*Bestellt"):
        orders(text, "columns: {id: id}")
    assert orders(text, "columns: {units: Bestellt}")[0].units == 40
    assert orders(text, "columns: {units: null}")[0].units == 1


def test_a_row_of_totals_is_no_job(orders):
    with pytest.warns(InputWarning, match=r"orders.csv: left out 1 of 3 rows: .*sum \(line 4\)"):
        assert len(orders("id,length,qty\na,600,2\nb,400,2\nTotal,2,4\n")) == 2


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ('id,length,qty\na,"1,200",3', ":2: length: '1,200' is ambiguous"),
        ("id;length;qty\na;800;1,200", ":2: qty: '1,200' is ambiguous"),
        ("id;length;qty\na;1.200;3", ":2: length: '1.200' is ambiguous"),
        ("id,time,qty\na,1:30,3", ":2: time: '1:30' is ambiguous"),
        ("id,length,qty\na,1200,5,3", ":2: this row has 4 cells"),
        ("Title\n\nid,length,qty\na,1,2\n\nb,1,", ":6: qty: expected a number"),
        ("id,length,qty\na,1,2\na,1,2", ":3: id: duplicate id"),
        ("id,length,qty\na,-1,2", ":2: length: '-1' must be above zero"),
        ("id,length,qty\na,NaN,2", ":2: length: .*finite"),
        ("id,length,width,qty\na,1,3000,1\nb,1,3495,1", ":3: width: job b is 3495 mm wide"),
        ("id,length,qty,units\na,1,2,3", ":1: the columns 'qty' and 'units'"),
        ("id,length,qty,widht\na,1,2,3", ":1: unknown column 'widht'"),
        ("id,length (kg),qty\na,1,2", ":1: .*'kg' is no unit of length"),
        ("id,size,qty\na,1,2", ":1: found no column for cut_time or length"),
        ('id,length,qty\n"a,1,2\nb,1,2\n', ":2: .*never closed"),
        ("id,length,qty\n", "there are no jobs"),
    ],
)
def test_errors_give_the_line_and_the_cause(orders, text, says):
    with pytest.raises(InputError, match=f"orders.csv.*{says}"):
        orders(text)


def test_too_many_orders_are_refused_before_any_is_read(orders, monkeypatch):
    monkeypatch.setattr(_limits, "ROWS", 3)
    rows = "id,length,qty\n\n" + "".join(f"{n},600,1\n" for n in range(3))
    assert len(orders(rows)) == 3
    monkeypatch.setattr(_table.Table, "collect", None)
    with pytest.raises(InputError, match="orders.csv:6: the table is past the limit of 3 rows"):
        orders(rows + "3,600,1\n")


@pytest.mark.parametrize(
    "text", ["jobs: [{id: a, length: 900}]", "- {id: a, length: 900, units: 2}"]
)
def test_a_yaml_file_of_orders_is_a_list_or_has_one_under_jobs(write, text):
    write("orders.yaml", text)
    path = write(
        "s.yaml", "line: {machines: 1, cycle_time: 1, ribbon: {speed: 6}}\njobs: orders.yaml"
    )
    assert [(job.id, job.length) for job in load_scenario(path).jobs] == [("a", 900)]


@pytest.mark.parametrize(("mark", "length"), [("','", 1.25), ("'.'", 1250)])
def test_the_decimal_mark_may_be_given_as_the_mark_itself(write, mark, length):
    write("orders.csv", "id;length;qty\na;1,250;2\n")
    line = "line: {machines: 1, cycle_time: 1, ribbon: {speed: 6}}"
    path = write("s.yaml", f"{line}\njobs: {{file: orders.csv, decimal: {mark}}}")
    with warnings.catch_warnings(action="ignore"):  # that a plate of 1.25 mm is hardly meant
        assert load_scenario(path).jobs[0].length == length


@pytest.mark.parametrize(("second", "warned"), [(6, 1), (4, 0)])
def test_two_thicknesses_on_a_ribbon_that_names_none_are_warned_of(write, second, warned):
    write("orders.csv", f"id,length,thickness,qty\na,900,4,2\nb,900,{second},2\n")
    path = write(
        "s.yaml", "line: {machines: 1, cycle_time: 9, ribbon: {speed: 6}}\njobs: orders.csv"
    )
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert len(load_scenario(path).jobs) == 2
    assert sum("for glass of 4 mm, 6 mm" in str(w.message) for w in caught) == len(caught) == warned
