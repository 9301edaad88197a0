"""The summary of a benchmark, and its two tables, which the files for a paper share."""

from __future__ import annotations

from ...study.benchmarking._rows import Benchmark, Row, Summary, excess_over_best
from ._blocks import Block, Either, details
from ._listing import Header, Listing, listing, words
from ._words import counted, names

_FEW_ROWS = 12  # which are shown without --details
_FEW_FAILURES = 5


def of_benchmark(benchmark: Benchmark) -> list[Block]:
    rows = benchmark.rows
    failures = [f"{row.method} on {row.instance}: {row.reason}" for row in rows if not row.valid]
    instances, methods = {row.instance for row in rows}, {row.method for row in rows}
    outcome = f"{len(failures):,} of {len(rows):,} failed" if failures else "all valid"
    by_instance = rows_table(benchmark)
    blocks: list[Block] = [
        f"{counted(len(methods), 'method')} on {counted(len(instances), 'instance')}: {outcome}.",
        *_new_bests(benchmark),
        summary_table(benchmark),
        by_instance if len(rows) <= _FEW_ROWS else details(by_instance),
    ]
    if failures:
        blocks += ["", "The means leave out what failed:", *failures[:_FEW_FAILURES]]
    if more := failures[_FEW_FAILURES:]:
        blocks.append(Either((f"and {len(more):,} more.",), tuple(more)))
    return blocks


def _new_bests(benchmark: Benchmark) -> list[str]:
    beaten: dict[str, list[str]] = {}
    for row in benchmark.rows:
        if (excess_over_best(row) or 0) < 0:
            beaten.setdefault(row.method, []).append(row.instance)
    return [f"{method} beats the best known on {names(own)}." for method, own in beaten.items()]


def summary_table(benchmark: Benchmark) -> Listing:
    has_families = any(line.family for line in benchmark.summary)

    def cells(line: Summary) -> list[str | None]:
        return [
            (line.family or "all") if has_families else None,
            line.method,
            f"{line.valid}/{line.instances}",
            str(line.best),
            None if line.late is None else str(line.late),
            *map(_percent, (line.mean_gap, line.worst_gap, line.mean_gap_to_best)),
            _run_time(line.mean_seconds),
        ]

    header: Header = [
        *(words("family"), words("method"), "valid", "at best", "late"),
        *("mean gap %", "worst gap %", "mean over best %", "mean run (s)"),
    ]
    heading = "Gaps to the lower bound, and the excess over the best known"
    return listing(heading, header, map(cells, benchmark.summary))


def rows_table(benchmark: Benchmark) -> Listing:
    def cells(row: Row) -> list[str | None]:
        return [
            row.instance,
            row.method,
            _time(row.ribbon_time) or "failed",
            _time(row.late),
            _time(row.lower_bound),
            *map(_percent, (row.gap, row.gap_to_best)),
            _run_time(row.seconds),
        ]

    header: Header = [
        *(words("instance"), words("method"), "ribbon (s)", "late (s)", "bound (s)"),
        *("gap %", "over best %", "run (s)"),
    ]
    return listing("Each instance", header, map(cells, benchmark.rows))


def _percent(share: float | None) -> str | None:
    return None if share is None else f"{100 * share:z.2f}"


def _time(seconds: float | None) -> str | None:
    return None if seconds is None else f"{seconds:,.1f}"


def _run_time(seconds: float | None) -> str | None:
    return None if seconds is None else f"{seconds:.3f}"
