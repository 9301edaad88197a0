"""A clean table in any mix of the habits of real exports gives the clean result."""

import csv
import io
import re
import tempfile
from pathlib import Path

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from glassline_sim import InputError
from tests.files.tables import load, workbook

HEADERS = [
    ("Order", "Line", "Length", "Width", "Qty"),
    ("Auftragsnummer", "Pos.", "Länge", "Breite", "Stückzahl"),
    ("N° commande", "Ligne", "Longueur", "Largeur", "Quantité"),
    ("ORDER_NO", "ITEM", "L", "W", "Copies"),
]
SUMS = ["Total", "Subtotal north", "Summe:", "Sous-total", "Totale", "Razem", "Total south", ""]
NOTES = ["", "rush", 'a 48" rack', "gate 1, north; ring\ntwice", "Total Glazing", "see page 2"]
HABITS = [
    "title",
    "rules",
    "sums",
    "grand_total",
    "pages",
    "nothing",
    "other_glass",
    "cancelled",
    "line_numbers",
    "pcs",
    "money",
    "clock_time",
    "one_cell",
    "guarded_ids",
    "stray_quote",
    "thousands",
]

orders = st.lists(
    st.tuples(
        st.integers(12, 240),  # half inches, so that every unit gives the same millimetres
        st.integers(20, 250),
        st.integers(2, 150) | st.integers(1000, 3000),
        st.sampled_from(NOTES),
    ),
    min_size=3,
    max_size=6,
)


class Export:
    """Writes one table. A row is a mapping of column to cell, or else a list of cells."""

    def __init__(self, habits, words, unit, unit_at, kind, sum_word):
        self.habits, self.unit, self.kind, self.sum_word = habits, unit, kind, sum_word
        self.unit_at = "cell" if unit_at == "format" and (kind != "xlsx" or self.one) else unit_at
        sizes = {"size": "Size"} if self.one else {"length": words[2], "width": words[3]}
        if self.unit_at == "header":
            sizes = {key: f"{title} ({unit})" for key, title in sizes.items()}
        wanted = {
            "line": "line_numbers" in habits and words[1],
            **sizes,
            "unit": self.unit_at == "column" and "UoM",
            "glass": "other_glass" in habits and "Thickness",
            "money": "money" in habits and "Amount",
            "time": "clock_time" in habits and "Time",
            "qty": words[4],
            "status": "cancelled" in habits and "Status",
        }
        self.header = {"id": words[0]} | {k: t for k, t in wanted.items() if t} | {"note": "Note"}

    @property
    def one(self):
        return "one_cell" in self.habits

    def size(self, half_inches):
        tenths = {"mm": 127, "cm": 12.7, "m": 0.127, "in": 5, '"': 5}[self.unit]
        value = round(half_inches * tenths / 10, 4)
        if self.unit_at == "format":
            return value, '0.0\\"' if self.unit == '"' else f'0.0 "{self.unit}"'
        text = f"{value:.4f}" if self.unit == "m" else f"{value:g}"
        if self.unit == '"':
            text = text.replace(".5", "½")
        text = text.replace(".", ",") if self.kind == ";" else text
        return f"{text} {self.unit}" if self.unit_at == "cell" else text

    def count(self, number):
        text = f"{number:,}".replace(",", ".") if "thousands" in self.habits else str(number)
        return f"{text} pcs" if "pcs" in self.habits else text

    def row(self, name, line, length, width, quantity, note="", glass=4, status="Open"):
        guarded = "guarded_ids" in self.habits and self.kind != "xlsx"
        return {
            "id": f'="{name}"' if guarded else name,
            "line": line,
            "length": self.size(length),
            "width": self.size(width),
            "size": self.one and f"{self.size(length)} x {self.size(width)}",
            "unit": self.unit,
            "glass": glass,
            "money": quantity * 31,
            "time": "08:30:00",
            "qty": self.count(quantity),
            "status": status,
            "note": note,
        }

    def sum_of(self, rows, word):
        return {"id": word, "qty": self.count(sum(quantity for _, _, quantity, _ in rows))}

    def rows(self, orders):
        habits = self.habits
        head = [["Open orders, week 3"], []] * ("title" in habits) + [self.header]
        if self.unit_at == "row":
            head.append(dict.fromkeys(("length", "width", "size"), self.unit) | {"qty": "pcs"})
        rows = [*head, *[["-" * 30]] * ("rules" in habits)]
        for number, order in enumerate(orders):
            name = "0071" if "line_numbers" in habits else f"007{number}"
            rows.append(self.row(name, 10 * number + 10, *order))
            if number == 1:
                rows += [self.sum_of(orders[:2], self.sum_word)] * ("sums" in habits)
                rows += [["Page 1 of 2"], *head] * ("pages" in habits)
        rows += [self.row("X", 1, 30, 30, 0)] * ("nothing" in habits)
        rows += [self.sum_of(orders, "Grand total")] * ("grand_total" in habits)
        rows += [self.row("Y", 1, 30, 30, 7, glass=6)] * ("other_glass" in habits)
        rows += [self.row("Z", 1, 30, 30, 9, status="CANCELLED")] * ("cancelled" in habits)
        return [
            [row.get(key, "") for key in self.header] if isinstance(row, dict) else row
            for row in rows
        ]

    def content(self, orders):
        if self.kind == "xlsx":
            return workbook(Orders=self.rows(orders))
        text = io.StringIO()
        csv.writer(text, delimiter=self.kind).writerows(self.rows(orders))
        return text.getvalue().replace("rush", '"rush' if "stray_quote" in self.habits else "rush")


@settings(max_examples=150, derandomize=True, deadline=None, database=None, phases=[Phase.generate])
@given(
    orders,
    st.builds(
        Export,
        st.tuples(*(st.sampled_from(["", habit]) for habit in HABITS)).map(set),
        st.sampled_from(HEADERS),
        st.sampled_from(["mm", "cm", "m", "in", '"']),
        st.sampled_from(["header", "row", "column", "cell", "format"]),
        st.sampled_from([",", ";", "\t", "|", "xlsx"]),
        st.sampled_from(SUMS),
    ),
)
def test_any_mix_of_habits(orders, export):
    habits, content = export.habits, export.content(orders)
    where = "where: {status: OPEN}" * ("cancelled" in habits)
    grouped = "thousands" in habits and sum(quantity for _, _, quantity, _ in orders) > 999
    # Beside sizes with a decimal point, 2.000 is two; no export mixes the two marks like that.
    pointed = export.kind != ";" and re.search(r"\d\.(\d\d?|\d{4})\b", str(export.rows(orders)))
    if grouped and pointed:
        habits.discard("thousands")
        content, grouped = export.content(orders), False
    with tempfile.TemporaryDirectory() as folder:
        try:
            scenario, warned = load(Path(folder), content, where)
        except InputError as error:
            if grouped and "is ambiguous" in str(error):
                return
            raise
    numbered = "line_numbers" in habits
    assert [(job.id, job.length, job.width, job.units) for job in scenario.jobs] == [
        (
            f"0071-{10 * n + 10}" if numbered else f"007{n}",
            pytest.approx(length * 12.7),
            pytest.approx(width * 12.7),
            quantity,
        )
        for n, (length, width, quantity, _) in enumerate(orders)
    ]
    extra = len(habits & {"rules", "sums", "grand_total", "nothing", "other_glass", "cancelled"})
    extra += (2 + ("title" in habits) + (export.unit_at == "row")) * ("pages" in habits)
    counted = re.findall(r"left out (\d+) of (\d+) rows", warned)
    assert counted == [(str(extra), str(extra + len(orders)))] * bool(extra)
