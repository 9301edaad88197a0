import html
import io
import re
from datetime import datetime, timedelta

import openpyxl
from python_calamine import CalamineWorkbook

from glassline_sim import Job, Line, Scenario, Schedule, run
from glassline_sim.report.page._worklist import worklist_html
from glassline_sim.report.worklist._items import work_list
from glassline_sim.report.worklist._workbook import workbook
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


def sheets(result):
    """The texts of the cells on each printed sheet, by row."""
    return [
        [
            [html.unescape(cell) for cell in re.findall(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", row, re.S)]
            for row in re.findall(r"<tr.*?</tr>", section, re.S)[1:]
        ]
        for section in worklist_html(result, work_list(result)).split("<section>")[1:]
    ]


def test_the_workbook_has_each_machines_jobs_in_order_with_real_dates():
    opened = openpyxl.load_workbook(book(shift()))
    assert opened.sheetnames == ["All machines", "R1", "Spare"]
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
        "units a rack": 4,
        "already in rack": 3,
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


def test_without_a_clock_times_are_durations():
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


def test_a_due_time_before_the_start_is_written_out():
    result = run(Scenario(Line(2, 10), [Job("a", 6, 2, due=-90)]))
    (row,) = records(openpyxl.load_workbook(book(result))["M1"])
    assert (row["due"], row["late by"]) == ("90 s before the start", timedelta(seconds=90 + 26))


def test_the_page_has_a_sheet_for_each_machine():
    result = shift()
    (header, b, notes, a), spare = sheets(result)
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


def test_ids_are_whole_and_text_stays_text():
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
    assert [records(sheet)[0]["machine"] for sheet in opened.worksheets[1:]] == names
    assert len({name.lower() for name in opened.sheetnames} - {"history"}) == 1 + len(names)
    assert max(map(len, opened.sheetnames)) <= 31


def test_a_sheets_name_is_cut_by_utf16_units_and_never_through_an_emoji():
    robot = "\U0001f916"
    names = ["R" * 30 + robot, robot * 20 + "1", robot * 20 + "2"]
    result = run(Scenario(Line(names, 10), [Job(f"j{n}", 2, 2) for n in range(3)]))
    sheets = openpyxl.load_workbook(book(result)).sheetnames[1:]
    assert sheets == ["R" * 30, robot * 15, robot * 13 + " (2)"]


def test_in_the_workbook_only_a_due_date_at_midnight_belongs_to_the_day_before():
    """The job starts at one midnight, and ends and is due at the next."""
    job = Job("a", 86_390, due="2026-03-02")
    result = run(Scenario(Line(1, 10), [job], start="2026-03-02 00:00"))
    (row,) = records(openpyxl.load_workbook(book(result))["M1"])
    days = [row[title].day for title in ("start", "end", "due")]
    assert days == [2, 3, 2]
