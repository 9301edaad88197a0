"""Prints a Markdown table. Name parts to run only those: python -m benchmarks engines start"""

import os
import platform
import sys
import tempfile
from pathlib import Path

from .coverage import coverage
from .page import report
from .planners import planners, plant_planning, strips_planning, week_planning
from .speed import bound, engines, files, first_plan, plots, start
from .standard_set import solutions, standard_set
from .sweeps import replications, sweeps

PARTS = {
    part.__name__: part
    for part in (
        *(engines, files, start, first_plan, replications, sweeps),
        *(coverage, plots, report, planners, plant_planning, strips_planning, week_planning),
        *(bound, solutions, standard_set),
    )
}


def main(names: list[str]) -> None:
    if unknown := set(names) - set(PARTS):
        raise SystemExit(f"no part {', '.join(unknown)}. Choose from {', '.join(PARTS)}.")
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| measure | measured | target | from |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name in names or PARTS:
            for row in PARTS[name](Path(folder)):
                target = row.target + ("" if row.is_met() else ", MISSED")
                print(f"| {row.measure} | {row.value:.4g} | {target} | {row.detail} |", flush=True)


main(sys.argv[1:])
