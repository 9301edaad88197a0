"""Order tables as other programs write them: every row and column is accounted for."""

import re

import pandas
import pytest

from glassline_sim import InputError, InputWarning, Job, load_schedule
from glassline_sim.model.scenario._scenario import left_out_note, left_out_of, reading_of
from tests.files.tables import essentials, load

HEAD = "Order,Length,Qty\n"
BODY = "A,600,4\nB,400,2\n"
TWO = [("A", 600, 4), ("B", 400, 2)]


@pytest.mark.parametrize(
    "row",
    [
        *("Total,,6", "TOTAAL:,1000,6", "Zwischensumme Nord,,5", "Total général,,6", "Итого,,6"),
        *("Total north,1000,6", "North Total,,6", "A Ergebnis,,6", "Összesen,,6", "I alt,,6"),
        *(
            "**,,6",
            ",1000,6",
            ",Suma,6",
            "Grand Total (2),,",
            "Carried forward,,6",
            "Sous-total nord,500,6",
            "Average,500,3",
        ),
    ],
)
def test_sums_are_left_out_wherever_they_stand(tmp_path, row):
    for text, line in (f"{BODY}{row}\n", 4), (f"{row}\n{BODY}", 2):
        scenario, warned = load(tmp_path, HEAD + text)
        assert essentials(scenario) == TWO
        assert warned == f"/orders: left out 1 of 3 rows: 1 with a sum (line {line})."


@pytest.mark.parametrize(
    "name", ["Total Glazing", "Summerhill", "Page 1", "Report Ltd", "Somerset"]
)
def test_an_order_that_is_merely_named_like_something_else_stays(tmp_path, name):
    scenario, warned = load(tmp_path, f"{HEAD}{BODY}{name},400,2\nC,300,2\n")
    assert (essentials(scenario), warned) == ([*TWO, (name, 400, 2), ("C", 300, 2)], "")


def test_a_row_that_is_half_a_sum_stays_with_a_warning(tmp_path):
    scenario, warned = load(tmp_path, f"{HEAD}{BODY}Total Glazing,300,6\n")
    assert essentials(scenario)[2] == ("Total Glazing", 300, 6)
    assert "kept line 4" in warned


def test_a_copy_of_one_row_is_a_sum_unless_the_grand_total_counts_it(tmp_path):
    def ids(total):
        text = f"{HEAD}{BODY}Total B,400,2\nGrand total,,{total}"
        return [job.id for job in load(tmp_path, text)[0].jobs]

    assert (ids(6), ids(8)) == (["A", "B"], ["A", "B", "Total B"])


def test_a_customer_called_total_and_a_sum_beside_an_order_number(tmp_path):
    text = "Order,Customer,Length,Qty\nA,Total,600,4\nB,Total,400,2\nB,Total,,6\n"
    scenario, warned = load(tmp_path, text)
    assert essentials(scenario) == TWO
    assert "1 with a sum (line 4)" in warned


def test_a_printout(tmp_path):
    page = "Orders 2026-03-02\n\n| Order | Length | Qty |\n|:------|-------:|----:|\n"
    text = (
        f"{page}| A | 600 | 4 |\nSeite 1\n\f{page}| B | 400 | 2 |\n|Customer: x|\n2 rows selected"
    )
    scenario, warned = load(tmp_path, text)
    assert essentials(scenario) == TWO
    assert warned == (
        "/orders: left out 7 of 9 rows: 2 with a rule (lines 4, 10); 2 with a page footer "
        "(lines 6, 13); 2 with a repeated header (lines 7, 9); 1 with a remark (line 12)."
    )


@pytest.mark.parametrize(
    ("notes", "stray"),
    [
        (('"', '"'), True),
        (('"rush', 'a 48"'), True),
        (('"rush', ""), True),
        (("", '"rush'), True),
        (('"a\nb, c, d, e"', ""), False),
        (('"say ""hi""\n\n"', '48" rack'), False),
    ],
)
def test_quotes(tmp_path, notes, stray):
    scenario, warned = load(
        tmp_path, "Order,Length,Qty,Note\nA,600,4,{}\nB,400,2,{}".format(*notes)
    )
    assert essentials(scenario) == TWO
    assert ("stray quote" in warned) == stray


@pytest.mark.parametrize(
    ("text", "length"),
    [
        ('Length",Qty\n23½,4', 596.9),
        ("Length ['],Qty\n2 1/2,4", 762),
        ("Length (\u2033),Qty\n96,4", 2438.4),
        ("lengthCm,Qty\n60,4 Stk.", 600),
        ("Length,Qty\n5'-3\u201d,4x", 1600.2),
        ('Length,Qty\n",pcs\n96,4', 2438.4),
        ("Length,Qty\n[m],\n2.250,4", 2250),
        ("Length,Qty,Units\n96,4,IN", 2438.4),
        ("Length,,Qty,\n60,cm,4,pcs", 600),
        ("Length unit,Length,Qty,Qty unit\nft,2,4,EA", 609.6),
        ("Length,Qty,Weight,Unit\n600,4,20,kg", 600),
        ("Length,Qty,Price,Price unit\n600,4,20,m2", 600),
        ("Length,Qty,Unit\n600,4,Plant 2", 600),
        ("All dimensions in inches\nLength,Qty\n96,4", 2438.4),
        ("Length,Qty\n787.400,4", 787.4),
        ("Length,Qty\n600.5,4.000", 600.5),
        ('Size,Qty\n"2,25 x 3,21 m",4', 2250),
        ("Size (W x H),Qty\n3000x2000,4", 2000),
        ("Format,Qty\n3210*6000,4", 6000),
        ("Size,Qty\n4x2000x3000,4\n2000x3000x6,9", 2000),
        ("Breite;Höhe;Menge;ME\n3000;600;4;ST", 600),
        ("L,W,T,Amount,Pieces\n600,3000,3.9,77,4", 600),
        ("Length,Thickness,Qty\n600,4 mm clear,4\n600,1/4 in,2", 600),
        ("Length,Width,T (mm),Qty\n600,900,4,4\n600,900,6,1", 600),
        ("L;B;D;Stück\n600;900;4;4\n600;900;6;1", 600),
        ('"Size (L x W, cm)",Qty\n60x90,4', 600),
        ("Size WxH [cm],Qty\n90x60,4", 600),
        ("Length,Qty\n600,4\n,4\n```", 600),
        ("Length,Qty (m2),Qty (racks),Qty\n600,8,1,4", 600),
    ],
)
def test_a_unit_counts_wherever_it_stands(tmp_path, text, length):
    assert essentials(load(tmp_path, text)[0]) == [("1", pytest.approx(length), 4)]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Length,Qty m²\n600,4", "quantity in area"),
        ("Length,Menge in kg\n600,4", "quantity in weight"),
        ("Length,Qty (racks)\n600,4", "quantity in racks"),
        ("Length,Qty (no. of racks)\n600,4", "quantity in racks"),
        ("Length,Amount,Currency\n600,4,EUR", "quantity in money"),
        ("Length,Racks\n600,4", "'Racks' is in racks"),
        ("Length,Amount €\n600,4", "'Amount €' is in money"),
        ("Length,Amount\n600,$4", r":2: Amount: '\$4' is in money"),
        ("Length,Qty,UoM\n600,4,pcs\n600,4,M2", ":3: Qty: '4 M2' is in area"),
        ("Length,Qty\nmm,crates\n600,4", "quantity in racks"),
        ("Length (mm),Unit,Qty\n96,in,4", "header says mm, but the column 'Unit' says in"),
        ("Length,Unit,Qty\n96,in,4\n9,in,4\n9,ell,1", ":4: Length: .*'ell' is no unit"),
        ("Length,Qty\n600,2.000", ":2: Qty: '2.000' is ambiguous"),
        ("Length|Qty\n2.250|4", ":2: Length: '2.250' is ambiguous"),
        ("Size,Qty\n2.250x3.210,4", ":2: Size: '2.250' is ambiguous"),
        ("Size,Qty\n600x900,4\njumbo,2", ":3: Size: 'jumbo' is no size"),
        ("Length,Cut time,Qty\n600,6,4", "rows give both"),
        ("Length,Thickness,Qty\n600,6,4", "every row is left out: 1 with a thickness of 6 mm"),
        (f"{HEAD}{BODY},,5", ":4: "),
        (f"{HEAD}{BODY}C,,", ":4: Qty: expected a number"),
        (f"{HEAD}{BODY}Total Glazing,,5", ":4: .*neither cut_time nor length"),
        (f'{HEAD}{BODY}C,",5\nD,300,1', ":4: the quote in .* is never closed"),
        (f"{HEAD}{BODY}A,300,1", r":4: Order: duplicate id 'A': line 2 .*id: \[Order, HEADER\]"),
        ("<html><table><tr><td>Order", "this is HTML"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(tmp_path, text, says):
    with pytest.raises(InputError, match=says):
        load(tmp_path, text)


def test_bad_rows_are_told_together(tmp_path):
    rows = "A,x,4,900\nB,600,4,900\nC,600,-1,900\nD,600,4,4000\nE,600,4,9,9\n"
    with pytest.raises(InputError) as caught:
        load(tmp_path, "Order,Length,Qty,Width\n" + rows + "F,0,1,900\n" * 8)
    places = re.findall(r"orders:(\d+): (\w+)", str(caught.value))
    assert places[:4] == [("2", "Length"), ("4", "Qty"), ("5", "Width"), ("6", "this")]
    assert str(caught.value).endswith("... and 2 more rows.")


@pytest.mark.parametrize(
    ("text", "options", "ids"),
    [
        ("Order,Line\n7,10\n8,10", "", ["7", "8"]),
        ("Order,Line\n7,10\n8,10", "columns: {id: [Order, Line]}", ["7-10", "8-10"]),
        ("Item,Sales order\n10,7\n10,8\n20,8", "", ["7-10", "8-10", "8-20"]),
        ("Article,Commande\nFloat,7\nFloat,8", "", ["7", "8"]),
        ("Label,Note\ndoor,\ndoor,", "", ["1", "2"]),
        ("Order,Note\n7,\n7,", "columns: {id: null}", ["1", "2"]),
        ('Order,Note\n="0071",\n"=""0072""",', "", ["0071", "0072"]),
        ("Order,State\n1,OPEN\n2,held\n3,\n4,shut", "where: {state: [Open, Held, ~]}", list("123")),
        ("Order,Week\n1,3.0\n2,4\n03,3", "where: {Week: 3, id: '03'}", ["03"]),
    ],
)
def test_ids_and_where(tmp_path, text, options, ids):
    head, *rows = text.split("\n")
    table = "\n".join([f"{head},Length,Qty", *(f"{row},600,4" for row in rows)])
    assert [job.id for job in load(tmp_path, table, options)[0].jobs] == ids


def test_where_names_a_column_that_is_not_there(tmp_path):
    with pytest.raises(InputError, match="no column 'Oder'. Did you mean 'Order'"):
        load(tmp_path, HEAD + BODY, "where: {Oder: A}")


@pytest.mark.parametrize("orient", ["columns", "index", "split", "records", "table", None])
def test_pandas_with_ids_as_its_index(tmp_path, orient):
    frame = pandas.DataFrame(TWO, columns=["id", "length", "units"])
    frame = frame if orient in ("records", "table") else frame.set_index("id").rename_axis(None)
    text = frame.to_json(orient=orient) if orient else frame.to_csv()
    assert essentials(load(tmp_path, text)[0]) == TWO


@pytest.mark.parametrize("orient", ["columns", "index", "split"])
def test_pandas_with_jobs_as_the_first_level_of_its_index(write, orient):
    frame = pandas.DataFrame({"job": ["a", "a"], "unit": [0, 1], "start": [0, 10]})
    path = write("plan.json", frame.set_index(["job", "unit"]).to_json(orient=orient))
    assert list(load_schedule(path).units) == [{"job": "a", "start": t} for t in (0, 10)]


def test_rows_may_give_a_time_or_a_length(tmp_path):
    jobs = load(tmp_path, "id,time,length,qty\na,PT1M30S,,2\nb,,600,2\nc,7,,2\n")[0].jobs
    assert [(job.cut_time, job.length) for job in jobs] == [(90, None), (None, 600), (7, None)]


def test_in_a_table_of_times_w_is_no_width_and_size_is_no_size(tmp_path):
    scenario, warned = load(tmp_path, "job,t,n,w,size\na,6,4,3,2\n")
    assert reading_of(scenario) == (
        "Columns of orders: job as id, t as cut_time, n as units; not used: w, size.",
    )
    assert (scenario.jobs[0].notes, warned) == ({"w": "3", "size": "2"}, "")


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Length (in),Width,Qty\n96,48,4", "'Width' has no unit"),
        ("Time,Qty,Height\n6,4,900", "only 'Time' is used"),
        ("Time,Qty,Height,Width\n6,4,900,900", "only 'Height' is used"),
        ("Length,Amount,Unit price\n600,400,100", "looks like money"),
        ("Length,Product,Qty,Order\n600,Float 6mm clear,4,A", "'Product' speaks of 6 mm"),
        ("Length,Thickness,Qty\n600,4,4\n600,4/16/4,2", ":3: Thickness: '4/16/4' is no thickness"),
    ],
)
def test_a_doubt_gets_a_warning(tmp_path, text, says):
    assert says in load(tmp_path, text)[1]


def test_a_description_may_be_mapped_as_the_thickness(tmp_path):
    text = "Order,Glass,Length,Qty\nA,Float 4 mm,600,4\nB,6mm clear,400,2"
    assert essentials(load(tmp_path, text, "columns: {thickness: Glass}")[0]) == TWO[:1]


@pytest.mark.parametrize(
    ("text", "cut_time", "length"),
    [
        ("id,cut_time,qty,t,d\na,6,4,9,9", 6, None),
        ("id,length,qty,d,thickness,max defect\na,600,4,9,n/a,", None, 600),
        ("id,length,qty,note\n# a remark,1\na,600,4", None, 600),
    ],
)
def test_columns_that_mean_something_else_change_nothing(tmp_path, text, cut_time, length):
    scenario, warned = load(tmp_path, text)
    assert (scenario.jobs, warned) == ((Job("a", cut_time, 4, length=length),), "")


def test_an_id_that_looks_like_a_comment_and_more_done_than_ordered(tmp_path):
    jobs = load(tmp_path, "Order,Length,Qty,Done\n# 12,600,4\nB,400,2,3")[0].jobs
    assert [(job.id, job.done) for job in jobs] == [("# 12", 0), ("B", 2)]


def test_a_rival_is_named_and_a_mapping_ends_the_warning(tmp_path):
    text = "Order,Length,Menge,Restmenge,Price per qty\nA,600,9,4,2\n"
    assert "took 'Menge' as the quantity, but it could be 'Restmenge'." in load(tmp_path, text)[1]
    scenario, warned = load(tmp_path, text, "columns: {units: Restmenge}")
    assert (essentials(scenario), warned) == (TWO[:1], "")
    assert "Restmenge as units (rather than Menge)" in reading_of(scenario)[0]
    assert "looks like money" in load(tmp_path, "Order,Length,Amount\nA,600,400.00")[1]


PLATES = "Order,Length,Width,Qty,Rotate,Max across,Max defect,Due,Done,Open on,Customer\n"
PLATES += "A,600,900,40,yes,2,0.5,20260303,10,M2,Made-up Glazing\nB,400,900,20,N,,,00.00.0000,,,\n"


def test_the_columns_of_plates_and_of_the_clock(tmp_path):
    a, b = load(tmp_path, PLATES, line="layout: {}", top="start: 2026-03-02 06:00")[0].jobs
    assert (a.plates, a.turn, a.max_across, a.max_defect) == (40, True, 2, 0.5)
    assert (a.due, a.done, a.open_on) == ("2026-03-03", 10, "M2")
    assert a.notes == {"Customer": "Made-up Glazing"}
    assert (b.plates, b.turn, b.due, b.done, b.open_on) == (20, False, None, 0, None)


def test_without_layout_and_start_those_columns_are_notes(tmp_path):
    job = load(tmp_path, PLATES)[0].jobs[0]
    assert (job.units, job.plates, job.turn, job.due) == (40, None, None, None)
    assert list(job.notes) == ["Rotate", "Max across", "Due", "Customer"]
    assert load(tmp_path, PLATES, "columns: {plates: Qty}")[0].jobs[0].plates == 40


@pytest.mark.parametrize(
    ("columns", "cells", "warns"),
    [
        ("Qty,Done", "yes", True),
        ("Qty,Done", "2026-03-01", True),
        ("Qty,Done", "50%", True),
        ("Qty,Done", "1", True),
        ("Open Qty,Done", "2", False),
        ("Qty,Open on", "01.03.2026", False),
    ],
)
def test_a_column_that_only_sounds_like_work_in_progress(tmp_path, columns, cells, warns):
    scenario, warned = load(tmp_path, f"Order,Length,{columns}\nA,600,4,{cells}")
    assert (scenario.jobs[0].done, scenario.jobs[0].open_on, bool(warned)) == (0, None, warns)


def test_numbers_in_a_due_column(tmp_path):
    def due(header, cell, options="", top="start: 2026-03-02 06:00"):
        scenario, warned = load(tmp_path, f"{HEAD[:-1]},{header}\nA,600,4,{cell}", options, top=top)
        return scenario.jobs[0].due, "seconds from the start" in warned

    assert due("Due (h)", 2) == (7200, False)
    assert due("Due", 12) == (12, True)
    assert due("By", 12, "columns: {due: By}", top="") == (12, False)
    assert due("Due", "2026-03-03 00:00:00") == ("2026-03-03", False)
    assert due("Due", 1772496000000) == ("2026-03-03", False)  # 20,515 days after 1970
    assert due("Due", 46084) == ("2026-03-03", False)  # 46,023 is 1 January 2026
    assert due("Due", 46084.25) == ("2026-03-03 06:00:00", False)
    assert due("Due (s)", 46084) == (46084, False)
    with pytest.raises(InputError, match="'46084' is ambiguous: seconds, or a date"):
        due("Due", "46084\nB,600,4,3600")


def test_a_schedule_table_is_sifted_too(write):
    text = 'job,start,note\n,ms,\nTotal,0,"\nb,2000,"\njob,start,note\nTotal,4000,\nSumme,6000,\n'
    with pytest.warns(InputWarning) as caught:
        units = load_schedule(write("plan.csv", text)).units
    assert [(unit["job"], unit["start"]) for unit in units] == [
        ("Total", 0),
        ("b", 2),
        ("Total", 4),
    ]
    assert "1 with a repeated header (line 5); 1 with a sum (line 7)" in str(caught[1].message)


def test_a_schedules_column_of_dates_beside_times_of_day_gets_a_warning(write):
    with pytest.warns(InputWarning, match="'Date' is not used"):
        load_schedule(write("plan.csv", "job,Date,start\na,2026-03-03,06:00\n"))


def test_a_dash_in_each_cell_is_a_rule(tmp_path):
    scenario, warned = load(tmp_path, f"{HEAD},-,-\n{BODY}")
    assert (essentials(scenario), "1 with a rule (line 2)" in warned) == (TWO, True)


def test_a_unit_in_full_width_brackets(tmp_path):
    scenario, _ = load(tmp_path, "Order,Length （cm）,Qty\nA,60,4\nB,40,2\n")
    assert essentials(scenario) == TWO


GAUGES = "Order,Length,Qty,Thickness\nA,600,4,3.9\nB,600,4,6\nC,600,4,6.0\nD,600,4,5.9\nE,600,4,5\n"


def test_a_line_that_changes_its_thickness_takes_every_order(tmp_path):
    scenario, warned = load(tmp_path, GAUGES, line="thickness_change: 1 min")
    assert ([job.thickness for job in scenario.jobs], warned) == ([4, 6, 6, 6, 5], "")
    assert "as thickness (3.9 mm as 4 mm; 5.9 mm as 6 mm)" in reading_of(scenario)[0]
    assert left_out_note(scenario) is None


def test_a_scenario_remembers_the_orders_that_were_left_out_for_their_thickness(tmp_path):
    scenario, _ = load(tmp_path, GAUGES)
    assert left_out_of(scenario) == (("B", 6), ("C", 6), ("D", 5.9), ("E", 5))
    assert "4 of the 5 orders, for glass of 5 mm, 5.9 mm, 6 mm" in left_out_note(scenario)


def test_a_thickness_is_read_in_its_headers_unit_and_an_empty_one_gets_a_warning(tmp_path):
    text = "Order,Length,Qty,Thickness (in)\nA,600,4,1/4\nB,600,4,\n"
    scenario, warned = load(tmp_path, text, line="thickness_change: 1 min")
    assert [job.thickness for job in scenario.jobs] == [6.35, None]
    assert "no thickness is cut at the ribbon's (line 3)" in warned


def test_a_column_of_grades_is_read_where_the_line_has_grades(tmp_path):
    text = "Order,Length,Qty,Quality,Max defect\nA,600,4,Q3,\nB,600,4,Q3,2\nC,600,4,,\n"
    jobs = load(tmp_path, text, line="grades: {Q3: 1 mm}")[0].jobs
    assert [(job.grade, job.max_defect) for job in jobs] == [("Q3", None), (None, 2), (None, None)]
    assert "Quality (needs grades)" in reading_of(load(tmp_path, text)[0])[0]
    with pytest.raises(InputError, match="orders:2: Quality: the line has no grade 'Q3'"):
        load(tmp_path, text, line="grades: {Mirror: 0}")
