"""The work list, as a workbook and as a page."""

import html
import io
import re
from datetime import datetime, timedelta

import openpyxl
import pytest
from PIL import Image
from python_calamine import CalamineWorkbook

from glassline_sim import Job, Line, Scenario, Schedule, load_scenario, run
from glassline_sim.report.page._report import report_html
from glassline_sim.report.page._worklist import worklist_html
from glassline_sim.report.worklist._drawing import png_of
from glassline_sim.report.worklist._items import work_list
from glassline_sim.report.worklist._workbook import workbook
from tests.report.examples import shared, week
from tests.support import worked

TEXTS = ["=1+1", "{=A1}", "010", "1e3", "12:30", "-1", "mailto:x", "<b>&amp;", "<r><t>x</t></r>"]
TEXTS += ["_x0041_", "two\nlines", "Стекло", "{{ 7 * 7 }}", "4500" + "0" * 90 + "-10"]


def shift():
    """At 0.1 m/s, B takes 10 s a strip and A 20 s. The clocks go forward at 02:00, after 120 s.

    B: 20 plates are left, 3 across, so 7 strips. A rack takes 4, and holds 3 at the start, so
    they go to three racks. Its cuts end at 10 ... 70 s. A: 4 strips, turned, cut from 70 to 150 s.
    """
    line = {"machines": ["R1", "Spare"], "cycle_time": 10}
    plates = {"length": 1000, "width": 1000, "plates": 29, "done": 9, "rack_size": 13}
    jobs = [
        Job("A", length=3000, width=2000, plates=4, turn=True, due="2026-03-29 03:00:10"),
        Job("B", **plates, due="2026-03-29", notes={"Customer": "Glas & Co", "Ref": "007"}),
    ]
    scenario = Scenario(
        line | {"ribbon": {"speed": 6, "width": 3000}},
        jobs,
        start="2026-03-29 01:58",
        timezone="Europe/Berlin",
    )
    return run(scenario, Schedule(queues={"R1": ["B", "A"]}))


def book(result):
    return io.BytesIO(workbook(result, work_list(result)))


def records(sheet):
    header, *rows = sheet.values
    return [{k: v for k, v in zip(header, row, strict=True) if v is not None} for row in rows]


def text_of(cell):
    return html.unescape(re.sub("<.*?>", "", cell))


def sheets(result):
    """The texts of the cells on each printed sheet, by row."""
    return [
        [
            [text_of(cell) for cell in re.findall(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", row, re.S)]
            for row in re.findall(r"<tr.*?</tr>", section, re.S)[1:]
        ]
        for section in worklist_html(result, work_list(result)).split("<section>")[1:]
    ]


def test_the_workbook_has_each_machines_jobs_in_order_with_real_dates():
    opened = openpyxl.load_workbook(book(shift()))
    assert opened.sheetnames == ["All machines", "R1", "Spare", "Cutter"]
    assert records(opened["Spare"]) == []
    assert records(opened["All machines"]) == records(opened["R1"])
    first, second = records(opened["R1"])
    assert first == {
        "machine": "R1",
        "no.": 1,
        "job": "B",
        "start": datetime(2026, 3, 29, 1, 58),
        "end": datetime(2026, 3, 29, 1, 59, 20),
        "length mm": 1000,
        "width mm": 1000,
        "plates": 20,
        "across": 3,
        "units": 7,
        "racks": 3,
        "plates a rack": 13,
        "already in rack": 9,
        "due": datetime(2026, 3, 29),  # the date on the order
        "Customer": "Glas & Co",
        "Ref": "007",
    }
    assert second == {
        "machine": "R1",
        "no.": 2,
        "job": "A",
        "start": datetime(2026, 3, 29, 1, 59, 10),
        "end": datetime(2026, 3, 29, 3, 0, 40),
        "length mm": 3000,
        "width mm": 2000,
        "turned": "yes",
        "plates": 4,
        "across": 1,
        "units": 4,
        "due": datetime(2026, 3, 29, 3, 0, 10),
        "late by": timedelta(seconds=30),
    }


def test_without_a_clock_the_work_lists_times_are_durations():
    rows = records(openpyxl.load_workbook(book(run(worked())))["M2"])
    assert [(r["job"], r["start"].seconds, r["end"].seconds, r["cut time s"]) for r in rows] == [
        ("b", 6, 28, 2),
        ("c", 25, 48, 3),
    ]
    assert sheets(run(worked()))[1] == [
        ["no.", "job", "start", "end", "cut time s", "units", "done"],
        ["1", "b", "6 s", "28 s", "2", "2", ""],
        ["2", "c", "25 s", "48 s", "3", "2", ""],
    ]


def test_the_workbook_writes_a_due_time_before_the_start_in_words():
    result = run(Scenario(Line(2, 10), [Job("a", 6, 2, due=-90)]))
    (row,) = records(openpyxl.load_workbook(book(result))["M1"])
    assert (row["due"], row["late by"]) == ("90 s before the start", timedelta(seconds=90 + 26))


def test_the_printed_work_list_has_a_sheet_for_each_machine():
    result = shift()
    (header, b, notes, a), spare, _ = sheets(result)
    assert spare == []
    b, a = (dict(zip(header, row, strict=True)) for row in (b, a))
    assert (b["job"], b["start"], b["racks"]) == ("B", "Sun 29 Mar 01:58", "3")
    assert (b["due"], a["end"], a["late by"]) == ("Sun 29 Mar 24:00", "Sun 29 Mar 03:00:40", "30 s")
    assert re.sub("<.*?>", "", notes[1]).split() == ["Customer:", "Glas", "&", "Co", "Ref:", "007"]


def test_a_sheet_names_the_stops_in_the_run_and_says_what_its_times_rest_on():
    machines = [{"stops": [{"at": 27, "for": 5}, {"at": 900, "for": 5}]}, {}]
    sure, unsure = (
        worklist_html(result := run(worked(machines=machines, **chance)), work_list(result))
        for chance in ({}, {"breakdowns": {"mtbf": 40, "mttr": 7}})
    )
    assert re.findall("Planned stops: (.*?)<", sure) == ["27 s for 5 s."]
    assert "simulated run with breakdowns" in unsure
    assert "simulated run" not in sure


def test_the_work_list_keeps_ids_whole_and_takes_no_text_for_a_formula():
    jobs = [Job(text, 2, 2, notes={"=Customer": text}) for text in TEXTS]
    result = run(Scenario(Line(["=M"], 10), jobs), Schedule(queues={"=M": TEXTS}))
    header, *rows = CalamineWorkbook.from_filelike(book(result)).get_sheet_by_index(1).to_python()
    assert header[-1] == "=Customer"
    assert [(row[0], row[2], row[-1]) for row in rows] == [("=M", text, text) for text in TEXTS]
    cells = [cell for row in openpyxl.load_workbook(book(result))["=M"] for cell in row]
    assert not any(cell.data_type == "f" or cell.hyperlink for cell in cells)
    assert [row[1] for row in sheets(result)[0][1::2]] == TEXTS
    assert "<b>&" not in worklist_html(result, work_list(result))


def test_any_machine_name_gives_a_sheet_that_excel_takes():
    names = ["a/b", "a:b", "A_B", "History", "all machines", "'x'", "R" * 40 + "1", "R" * 40 + "2"]
    result = run(Scenario(Line(names, 10), [Job(f"j{n}", 2, 2) for n in range(len(names))]))
    opened = openpyxl.load_workbook(book(result))
    assert [records(sheet)[0]["machine"] for sheet in opened.worksheets[1:-1]] == names
    assert len({name.lower() for name in opened.sheetnames} - {"history"}) == 2 + len(names)
    assert max(map(len, opened.sheetnames)) <= 31


def test_a_sheets_name_is_cut_by_utf16_units_and_never_through_an_emoji():
    robot = "\U0001f916"
    names = ["R" * 30 + robot, robot * 20 + "1", robot * 20 + "2"]
    result = run(Scenario(Line(names, 10), [Job(f"j{n}", 2, 2) for n in range(3)]))
    sheets = openpyxl.load_workbook(book(result)).sheetnames[1:-1]
    assert sheets == ["R" * 30, robot * 15, robot * 13 + " (2)"]


def test_in_the_workbook_only_a_due_date_at_midnight_belongs_to_the_day_before():
    """The job starts at one midnight, and ends and is due at the next."""
    job = Job("a", 86_390, due="2026-03-02")
    result = run(Scenario(Line(1, 10), [job], start="2026-03-02 00:00"))
    (row,) = records(openpyxl.load_workbook(book(result))["M1"])
    days = [row[title].day for title in ("start", "end", "due")]
    assert days == [2, 3, 2]


def test_the_cutters_sheet_gives_each_entry_with_its_scores_count_times_and_machines():
    """Ten shared strips take 20 s each, and then five of a alone, which lies turned in them."""
    sheet = openpyxl.load_workbook(book(shared()))["Cutter"]
    assert records(sheet) == [
        {
            "no.": 1,
            "name": "first",
            "job": "a\nb",
            "machine": "M1\nM2",
            "plates across": "1 of 2000 x 1200 mm\n2 of 1950 x 900 mm",
            "scores mm": "1200\n2100, 3000",
            "cross cut mm": 2000,
            "offcut mm": 50,
            "strips": 10,
            "start": timedelta(0),
            "end": timedelta(seconds=200),
        },
        {
            "no.": 2,
            "job": "a",
            "machine": "M1",
            "plates across": "1 of 2000 x 1200 mm, turned",
            "scores mm": "2000",
            "cross cut mm": 1200,
            "strips": 5,
            "start": timedelta(seconds=200),
            "end": timedelta(seconds=260),
        },
    ]
    assert [image.anchor._from.row for image in sheet._images] == [1, 2]
    header, first, _ = sheets(shared())[-1]
    assert dict(zip(header, first, strict=True))["scores mm"] == "1200\n2100, 3000"


def test_plates_that_fill_the_ribbon_need_no_score_at_its_edge():
    line = Line(1, 1, {"speed": 6, "width": 3000})
    jobs = [Job(str(width), length=1000, width=width, plates=30) for width in (1000, 3000, 100)]
    cutter = work_list(run(Scenario(line, jobs))).cutter
    scores = {item.facts["job"]: item.facts["scores mm"] for item in cutter}
    assert scores == {"1000": "1000, 2000", "3000": None, "100": "100, 200, ..., 2900"}


def test_a_strips_drawing_has_its_widths_to_scale_and_shows_the_offcut():
    """The ribbon's 3,200 mm hold 1,200 mm of a, 1,800 mm of b, and 200 mm of trim."""
    drawing = work_list(shared()).cutter[0].facts["drawing"]
    picture = Image.open(io.BytesIO(png_of(drawing))).convert("L")

    def shade(millimetres, along):
        return picture.getpixel((millimetres / 3200 * picture.width, along * picture.height))

    a, b, trim = shade(600, 0.5), shade(1600, 0.5), shade(3100, 0.5)
    assert a > b > trim
    assert [shade(mm, 0.5) for mm in (1150, 1250, 2950, 3050)] == [a, b, b, trim]
    assert (shade(600, 0.96), shade(1600, 0.96)) == (a, trim)
    assert worklist_html(shared(), work_list(shared())).count("<rect") == (1 + 3) + (1 + 1)


def test_a_job_that_lies_in_two_ways_says_so_on_its_machines_sheet():
    (a,), (b,) = work_list(shared()).machines.values()
    assert (a.facts["turned"], a.facts["across"], b.facts["across"]) == ("partly", 1, 2)


@pytest.mark.parametrize(
    ("in_rack", "racks"),
    [(0, 3), (2, 4), (7, 3)],
    ids=["empty", "two plates", "full"],
)
def test_racks_are_counted_through_every_layout_of_a_job(in_rack, racks):
    """A rack takes 7 plates. Four units of 3 and then three of 2 give 3+3, 3+3 and 2+2+2. With 2
    there already, they give 3, 3+3, 3+2+2 and 2."""
    line = Line(1, 1, {"speed": 6, "width": 3000}, layout={"max_jobs": 2})
    job = Job("a", length=1000, width=1000, plates=18, rack_size=7, in_rack=in_rack)
    strips = [{"count": n + 1, "jobs": [{"id": "a", "across": n}]} for n in (3, 2)]
    (item,) = work_list(run(Scenario(line, [job], {"strips": strips}))).machines["M1"]
    assert (item.facts["racks"], item.facts["across"]) == (racks, "3 then 2")


def test_racks_are_counted_in_cutting_order_where_a_covey_alternates_two_layouts():
    """A rack of 4 takes 3+1 each time. Layout after layout it would be 3, 3, 3, 3+1 and 1+1+1."""
    line = Line(1, 1, {"speed": 6, "width": 3000}, layout={"max_jobs": 2})
    job = Job("a", length=1000, width=1000, plates=16, rack_size=4)
    strips = [{"name": "one", "jobs": [{"id": "a", "across": 1}]}]
    schedule = {"strips": strips, "coveys": [{"jobs": ["a", "one"], "rotations": 4}]}
    (item,) = work_list(run(Scenario(line, [job], schedule))).machines["M1"]
    assert item.facts["racks"] == 4


def test_the_work_list_shows_each_campaign_and_change_with_the_total():
    opened = openpyxl.load_workbook(book(week()))
    first, second, whole = records(opened["Campaigns"])
    assert (first["thickness mm"], first["good t"], "change takes" in first) == (4, 8, False)
    assert second == {
        "campaign": 2,
        "thickness mm": 8,
        "change begins": datetime(2026, 3, 2, 6, 16, 40),
        "change takes": timedelta(seconds=600),
        "first cut": datetime(2026, 3, 2, 6, 26, 40),
        "last cut": datetime(2026, 3, 2, 7, 0),
        "jobs": 1,
        "good t": 20,
        "lost t": 11.2,
    }
    assert (whole["campaign"], whole["good t"], whole["lost t"]) == ("all", 28, 15.2)
    assert [row["thickness mm"] for row in records(opened["M1"])] == [4, 8]
    headings = [row[0] for row in sheets(week())[0] if len(row) == 1]
    assert headings == [
        "Campaign 1 of 2: 4 mm, from Mon 2 Mar 06:00 to Mon 2 Mar 06:16",
        "Campaign 2 of 2: 8 mm, from Mon 2 Mar 06:26 to Mon 2 Mar 07:00, after a change of 10 min",
    ]


def test_a_machine_that_is_out_of_order_at_the_start_says_so_and_calls_it_no_planned_stop():
    result = run(worked(machines=[{"down_until": 100}, {}]))
    text = worklist_html(result, work_list(result))
    assert text.count("Out of order until 100 s.") == 1
    assert "Planned stops" not in text


def test_orders_that_were_left_out_are_stated_at_the_top_of_every_sheet_and_the_report(write):
    write(
        "orders.csv",
        "id,length,width,thickness,qty,due\na,900,900,4,2,2026-03-09\nb,900,900,6,2,\n",
    )
    line = "{machines: 1, cycle_time: 1, ribbon: {speed: 6, width: 1000, thickness: 4}}"
    with pytest.warns(UserWarning, match="6 mm"):
        scenario = load_scenario(
            write("s.yaml", f"start: 2026-03-02\nline: {line}\njobs: orders.csv")
        )
    result, said = run(scenario), "1 of the 2 orders, for glass of 6 mm"
    for sheet in openpyxl.load_workbook(book(result)):
        assert said in sheet["A1"].value
        assert sheet["A2"].value in ("machine", "no.")
    for section in worklist_html(result, work_list(result)).split("<section>")[1:]:
        assert said in section.partition("<table")[0]
    report = report_html(result, None, {})
    assert said in report.partition("<dl>")[0]
    assert "Every due date is met" not in report
