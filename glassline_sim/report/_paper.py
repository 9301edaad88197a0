"""A benchmark's tables as files: CSV for programs, and Markdown and LaTeX for a paper."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

from attrs import fields

from ..files._output import write_csv, write_text
from ..study.benchmarking._rows import Benchmark, Row, Summary
from .text._listing import Listing
from .text._of_benchmark import rows_table, summary_table

_LATEX = {
    **{letter: "\\" + letter for letter in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",  # which at the start of a row would be read as an argument of the line break
    "*": "{*}",
}


def write_benchmark_tables(benchmark: Benchmark, folder: Path) -> list[Path]:
    paths = []
    for name, kind, records, table in (
        ("rows", Row, benchmark.rows, rows_table(benchmark)),
        ("summary", Summary, benchmark.summary, summary_table(benchmark)),
    ):
        columns = [field.name for field in fields(kind) if field.eq]
        csv, markdown, latex = (folder / f"{name}.{ending}" for ending in ("csv", "md", "tex"))
        write_csv(csv, columns, ([getattr(record, key) for key in columns] for record in records))
        write_text(markdown, markdown_table(table))
        write_text(latex, latex_table(table))
        paths += [csv, markdown, latex]
    return paths


def markdown_table(table: Listing) -> str:
    def line(cells: Sequence[str]) -> str:
        return "| " + " | ".join(re.sub(r"([\\|*_`<\[])", r"\\\1", c) for c in cells) + " |\n"

    alignment = "|" + "|".join("---" if column.words else "--:" for column in table.columns) + "|\n"
    titles = [column.title for column in table.columns]
    return line(titles) + alignment + "".join(map(line, table.rows))


def latex_table(table: Listing) -> str:
    """A plain `tabular`, which needs no package."""

    def line(cells: Sequence[str]) -> str:
        return " & ".join(cell.translate(str.maketrans(_LATEX)) for cell in cells) + r" \\"

    alignment = "".join("l" if column.words else "r" for column in table.columns)
    lines = [
        rf"\begin{{tabular}}{{{alignment}}}",
        r"\hline",
        line([column.title for column in table.columns]),
        r"\hline",
        *map(line, table.rows),
        r"\hline",
        r"\end{tabular}",
    ]
    return "\n".join(lines) + "\n"
