"""Workbooks are read as a spreadsheet program shows them."""

import io
import zipfile
from datetime import date, datetime, time, timedelta

import pytest

from glassline_sim import InputError
from tests.files.tables import edited, essentials, load, workbook
from tests.support import CASES

HEAD = ["Order", "Length", "Qty"]
ROWS = [HEAD, ["A", 600, 4], ["B", 400.5, 2]]
TWO = [("A", 600, 4), ("B", 400.5, 2)]


def test_merged_cells_fill_their_range_but_a_title_names_one_column(tmp_path):
    def merge(sheet):
        for cells in "A1:F1", "A2:A3", "B2:B3", "C2:D2", "A4:A5", "F4:F5", "A6:F6":
            sheet.merge_cells(cells)

    rows = [
        ["Made-up orders"],
        ["Order", "Line", "Length", "", "Qty", "Robot"],
        ["", "", "cm", "", "pcs"],
        [7, 1, 60, "", 4, "M2"],
        ["", 2, 40, "", 2],
        ["Page 1"],
    ]
    scenario, warned = load(tmp_path, workbook(merge, One=rows))
    assert essentials(scenario) == [("7-1", 600, 4), ("7-2", 400, 2)]
    assert [job.machines for job in scenario.jobs] == [("M2",), ("M2",)]
    assert "1 with a page footer (line 6)" in warned


@pytest.mark.parametrize(
    ("cell", "length"),
    [
        ((2.25, '0.000 "m"'), 2250),
        ((2.125, "0.000\\ \\m"), 2125),
        ((23.5, '# ?/?\\"'), 596.9),
        ((2250, '0.00," m"'), 2250),
        ((2250, '#,##0 "mm";[Red]-#,##0 "mm"'), 2250),
        ((2250, '_(* #,##0_);_(* "-"_)'), 2250),
    ],
)
def test_a_unit_in_the_number_format(tmp_path, cell, length):
    rows = [HEAD, [(71, "0000"), cell, (2000, '#,##0 "pcs"')]]
    assert essentials(load(tmp_path, workbook(One=rows))[0]) == [("0071", length, 2000)]


@pytest.mark.parametrize(
    ("row", "says"),
    [
        (["C", 600, (4, "#,##0.00 [$€-407]")], "is in money"),
        (["C", 600, (4, '0 "m²"')], "is in area"),
        (["C", "2.250", 4], "'2.250' is ambiguous"),
        (["C", 600, "=2*2"], r"Qty: the formula '=2\*2' has no saved value"),
        (["C", 600, "=SUM(C2:C3)"], "has no saved value"),
    ],
)
def test_cells_that_are_refused(tmp_path, row, says):
    with pytest.raises(InputError, match=f"orders:4: One: .*{says}"):
        load(tmp_path, workbook(One=[*ROWS, row]))


def test_formulas(tmp_path):
    rows = [[*HEAD, "Area"], ["A", 600, "=2*2", "=B2*3"], ROWS[2], ["", "", "=SUM(C2:C3)"]]
    content = edited(workbook(One=rows), (b"<v />", b"<v></v>"), (b"<v/>", b"<v></v>"))
    scenario, warned = load(tmp_path, edited(content, (b"2*2</f><v>", b"2*2</f><v>4")))
    assert essentials(scenario) == TWO
    assert "1 with a sum (line 4)" in warned
    with pytest.raises(InputError, match="no saved value"):  # as XlsxWriter leaves it
        load(tmp_path, edited(content, (b"2*2</f><v>", b"2*2</f><v>0")))


def test_hidden_rows(tmp_path):
    def hide(sheet):
        sheet.row_dimensions[3].hidden = sheet.column_dimensions["B"].hidden = True

    content = workbook(hide, One=ROWS)
    outcomes = [load(tmp_path, content, o) for o in ("", "hidden_rows: keep", "hidden_rows: skip")]
    assert [essentials(scenario) for scenario, _ in outcomes] == [TWO, TWO, TWO[:1]]
    assert "hidden rows are read like the others: 1 (line 3)" in outcomes[0][1]
    assert outcomes[1][1] == ""
    assert "1 hidden (line 3)" in outcomes[2][1]


def test_time_cells(tmp_path):
    times = [time(0, 1, 30), (90 / 86400, "mm:ss"), timedelta(hours=26), (26 / 24, "h:mm:ss")]
    dues = [date(2026, 3, 3), datetime(2026, 3, 3), datetime(2026, 3, 3, 14, 30), ""]
    rows = [
        ["Cut time (min)", "Qty", "Due"],
        *([t, 2, d] for t, d in zip(times, dues, strict=True)),
    ]
    jobs = load(tmp_path, workbook(One=rows), top="start: 2026-03-02")[0].jobs
    assert [job.cut_time for job in jobs] == [90, 90, 93600, 93600]
    assert [job.due for job in jobs] == [
        "2026-03-03",
        "2026-03-03 00:00:00",
        "2026-03-03 14:30:00",
        None,
    ]


def test_a_sheet_with_sizes_comes_before_a_summary(tmp_path):
    scenario, warned = load(tmp_path, workbook(Sums=[["No", "Amount"], [1, 6]], Orders=ROWS))
    assert (essentials(scenario), warned) == (TWO, "")


def ods(rows):
    def cell(value):
        if isinstance(value, str):
            typed = f'office:value-type="string"><text:p>{value}</text:p>'
        else:
            typed = f'office:value-type="float" office:value="{value}">'
        return f"<table:table-cell {typed}</table:table-cell>"

    body = "".join(f"<table:table-row>{''.join(map(cell, r))}</table:table-row>" for r in rows)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        table = f'<table:table table:name="One">{body}</table:table>'
        archive.writestr("content.xml", f"<office:spreadsheet>{table}</office:spreadsheet>")
    return content.getvalue()


STRICT = (
    (b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"),
    (b"schemas.openxmlformats.org/officeDocument/2006", b"purl.oclc.org/ooxml/officeDocument"),
)


@pytest.mark.parametrize("kind", ["xls", "ods", "strict xlsx"])
def test_other_kinds_of_workbook(tmp_path, kind):
    content = {
        "xls": (CASES / "workbooks" / "orders.xls").read_bytes(),
        "ods": ods(ROWS),
        "strict xlsx": edited(workbook(One=ROWS), *STRICT),
    }[kind]
    scenario, warned = load(tmp_path, content)
    assert essentials(scenario) == TWO
    assert f"are not seen in {kind} files, and error cells such as #REF! are read as" in warned
    assert scenario.jobs[1].machines == (("M2",) if kind == "xls" else None)  # a merged cell
    with pytest.raises(InputError, match="not a readable .* workbook"):
        load(tmp_path, content[: len(content) // 4])


def test_a_carriage_return_in_a_cell_is_a_line_break(tmp_path):
    rows = [[*HEAD, "Due_x000D_\ndate"], ["A_x000D_", 600, "4_x000D_\n", "2026-03-03"]]
    job = load(tmp_path, workbook(One=rows), top="start: 2026-03-02")[0].jobs[0]
    assert (job.id, job.units, job.due) == ("A", 4, "2026-03-03")


def test_a_hidden_sheet_is_passed_over_for_a_visible_one(tmp_path):
    def dress(sheet):
        sheet.sheet_state = "hidden" if sheet.title == "old" else "visible"

    header = ["id", "length", "qty"]
    content = workbook(dress, old=[header, ["a", 900, 1]], new=[header, ["b", 800, 2]])
    scenario, warnings = load(tmp_path, content)
    assert (essentials(scenario), warnings) == ([("b", 800, 2)], "")


def test_two_sheets_with_just_a_length_and_a_quantity_are_both_named(tmp_path):
    rows = [["length", "qty"], [900, 1]]
    assert "first of the sheets 'one', 'two'" in load(tmp_path, workbook(one=rows, two=rows))[1]
