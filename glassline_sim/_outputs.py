"""`save_outputs`: has the study layer make a report's runs, and the report layer write them."""

from __future__ import annotations

from pathlib import Path

from .files._inputs import guarding_inputs
from .files._source import StrPath
from .model.results._result import Result
from .model.results._verdict import Verdict
from .planning._plan import Plan
from .report._saving import SUBJECTS, write_folder
from .study._again import runs_for_report
from .study._compare import Comparison
from .study._explain import Explanation
from .study.benchmarking._rows import Benchmark
from .study.replanning._replan import Replan, inputs_of


def save_outputs(
    subject: Result | Verdict | Plan | Comparison | Explanation | Benchmark, folder: StrPath
) -> list[Path]:
    """Write the files that `--out` gives. The same subject always gives the same bytes.

    A result gives its JSON, its tables, two plots, the work list and the report. A verdict and
    a plan give their own JSON and the files of their run; a plan also its schedule, `plan.yaml`,
    and a replan its `scenario.yaml`. A comparison and an explanation give their JSON and plot.
    A benchmark gives those, and its rows and summary as CSV, Markdown and LaTeX.

    Args:
        subject: A result, a verdict, a plan, a replan, a comparison, an explanation or a benchmark.
        folder: Where to write. It is made if need be. Files of the same names are replaced, all
            together or not at all. A replan refuses to replace a file that it was made from.

    Returns:
        The files that were written. The report, if there is one, is the last.

    Example:
        >>> result = gl.run(gl.load_scenario("first.yaml"))
        >>> [path.name for path in gl.save_outputs(result, "out")][-3:]
        ['worklist.xlsx', 'worklist.html', 'report.html']
    """
    if type(subject) not in SUBJECTS:
        kinds = ", ".join(kind.__name__ for kind in SUBJECTS)
        raise TypeError(f"save_outputs takes one of {kinds}, but got {type(subject).__name__}.")
    with guarding_inputs(inputs_of(subject) if isinstance(subject, Replan) else ()):
        return write_folder(subject, runs_for_report(subject), Path(folder))
