"""No choice between two columns is made in silence."""

import re

import pytest

from glassline_sim import InputError
from glassline_sim.model.scenario._scenario import reading_of
from tests.files.tables import load

START = "start: 2026-03-02 06:00"


def order(folder, headers, *rows, options="", top=START):
    """The first job, the warnings and the account, for a table that has an id and a length too."""
    lines = [f"Order,Length,{headers}", *(f"J{n},600,{row}" for n, row in enumerate(rows))]
    scenario, warned = load(folder, "\n".join(lines), options, top=top)
    return scenario.jobs[0], warned, reading_of(scenario)[0]


@pytest.mark.parametrize("header", ["Completed Qty", "Produced", "Qty made", "Gutmenge", "Done"])
def test_an_order_table_knows_the_words_for_what_is_made(tmp_path, header):
    job, warned, _ = order(tmp_path, f"Qty,{header}", "100,60")
    assert (job.units, job.done, warned) == (100, 60, "")


def test_an_error_cell_among_counts_of_what_is_done_is_an_error_of_its_row(tmp_path):
    with pytest.raises(InputError, match=":3: Done: '#REF!' is not a number"):
        order(tmp_path, "Qty,Done", "100,60", "100,#REF!")


def test_an_open_quantity_is_no_rival_if_it_is_the_whole_less_what_is_done(tmp_path):
    assert order(tmp_path, "Qty,Done,Open Qty", "100,60,40")[1] == ""
    assert "could be 'Open Qty'" in order(tmp_path, "Qty,Done,Open Qty", "100,60,30")[1]


@pytest.mark.parametrize(
    ("headers", "cells", "key"),
    [
        ("Qty,Produced,Completed Qty", "9,4,3", "done"),
        ("Ordered,Required Qty", "9,4", "units"),
        ("Qty,Sheets per rack,Sheets per pack", "9,4,3", "rack_size"),
    ],
)
def test_two_equally_likely_columns_of_numbers_are_refused(tmp_path, headers, cells, key):
    with pytest.raises(InputError, match=f"could each be {key}.*columns: {{{key}: "):
        order(tmp_path, headers, cells)
    last = headers.split(",")[-1]
    job, warned, _ = order(tmp_path, headers, cells, options=f"columns: {{{key}: {last}}}")
    assert (getattr(job, key), warned) == (int(cells[-1]), "")


def test_two_columns_with_the_same_cells_need_no_choice(tmp_path):
    job, warned, _ = order(tmp_path, "Qty,Produced,Completed Qty", "9,4,4")
    assert (job.done, warned) == (4, "")


@pytest.mark.parametrize(
    ("headers", "cells", "says", "settled_by"),
    [
        (
            "Qty,Height",
            "9,900",
            "took 'Length' as length, but it could be 'Height'",
            "length: Length",
        ),
        ("Qty,Delivered Qty", "9,4", "nothing is read as done, .* 'Delivered Qty'", "done: null"),
        ("Qty,Made (m2)", "9,4", "nothing is read as done, .* 'Made .m2.'", "done: null"),
        ("Qty,Net width", "9,900", "nothing is read as width", "width: Net width"),
        ("Qty,Promised", "9,2026-03-03", "nothing is read as due", "due: Promised"),
        ("Qty,Due,Ship date", "9,2026-03-03,2026-03-04", "could be 'Ship date'", "due: Due"),
        ("Qty,Due,Due time", "9,2026-03-03,7", "'Due time' is not read as", "due_time: null"),
        ("Qty,Max defect", "9,small", "nothing is read as max_defect", "max_defect: null"),
    ],
)
def test_a_relevant_column_that_is_not_taken_gets_a_warning_until_it_is_mapped(
    tmp_path, headers, cells, says, settled_by
):
    assert re.search(says, order(tmp_path, headers, cells)[1])
    assert order(tmp_path, headers, cells, options=f"columns: {{{settled_by}}}")[1] == ""


def test_columns_of_other_matters_get_no_warning(tmp_path):
    headers = "Qty,Product,Order date,Unit price,Weight,Production order,Scrap Qty,Made by,Status"
    assert order(tmp_path, headers, "9,Float,2026-02-01,12.50,80,4711,1,Hall 2,open")[1] == ""


def test_a_share_or_a_size_is_no_rival_of_what_is_done(tmp_path):
    assert order(tmp_path, "Qty,Produced,% Complete,Finished height", "10,4,40,590")[1] == ""


def test_the_account_says_what_an_unused_column_needs(tmp_path):
    account = order(tmp_path, "Qty,Note,Due,Rotate", "9,x,2026-03-03,yes", top="")[2]
    assert account.endswith("not used: Due (needs a start), Rotate (needs a layout), Note.")


def test_cancelled_orders_get_a_warning_until_rows_are_chosen(tmp_path):
    rows = "9,Open", "9,Cancelled"
    assert "where: {Status: Open}" in order(tmp_path, "Qty,Status", *rows)[1]
    assert (
        order(tmp_path, "Qty,Status", *rows, options="where: {Status: [Open, Cancelled]}")[1] == ""
    )


@pytest.mark.parametrize(
    ("headers", "cells", "due"),
    [
        ("Due date,Due time", "2026-03-02,07:00", "2026-03-02 07:00"),
        ("Due time,Due date", "07:00,2026-03-02 00:00:00", "2026-03-02 07:00"),
        ("Liefertermin,Uhrzeit", "02.03.2026,7:00 Uhr", "02.03.2026 7:00 Uhr"),
        ("Due,Time", "2026-03-02,07:00", "2026-03-02 07:00"),
        ("Due date,Due time", "2026-03-02,", "2026-03-02"),
        ("Due time", "07:00", "07:00"),
    ],
)
def test_a_time_of_day_goes_with_the_due_date_beside_it(tmp_path, headers, cells, due):
    job, warned, _ = order(tmp_path, f"Qty,{headers}", f"9,{cells}")
    assert (job.due, warned) == (due, "")


def test_a_due_date_with_two_times_of_day_is_refused(tmp_path):
    with pytest.raises(InputError, match=":2: Due: .* has the time 07:00 beside it"):
        order(tmp_path, "Qty,Due,Due time", "9,2026-03-02 09:00,07:00")


@pytest.mark.parametrize("cell", ["01.01.1753", "1900-01-01 00:00:00", "31.12.9999", "99991231"])
def test_a_placeholder_is_no_due_date(tmp_path, cell):
    job, _, account = order(tmp_path, "Qty,Due", f"9,{cell}", "9,2026-03-03")
    assert (job.due, "as no date" in account) == (None, True)


def test_due_dates_at_midnight_in_utc_are_whole_days_with_a_warning(tmp_path):
    top = f"{START}\ntimezone: Europe/Berlin"
    job, warned, _ = order(tmp_path, "Qty,Due", "9,2026-03-02T00:00:00.000Z", top=top)
    assert (job.due, "midnight" in warned) == ("2026-03-02", True)
