"""The folders that `--out` fills."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..files._output import json_text, write_bytes, write_text, writing
from ..files._saving import save_schedule, write_coveys, write_scenario, write_trace
from ..files._source import StrPath
from ..model.results._result import Result
from ..model.results._verdict import Verdict
from ..planning._plan import Plan
from ..study._again import gain_over_listed, run_of_plan
from ..study._compare import Comparison
from ..study._explain import Explanation
from ..study.replanning._replan import Replan
from .page._report import report_html
from .page._worklist import worklist_html
from .plots._gantt import plot_gantt
from .plots._house import house_style
from .plots._layout import has_layout, plot_layout
from .plots._saving import render, save_plot
from .plots._scrap import scrap_figure
from .plots._transition import plot_transition
from .plots._violations import can_plot
from .worklist._items import work_list
from .worklist._workbook import workbook


def save_outputs(
    subject: Result | Verdict | Plan | Comparison | Explanation, folder: StrPath
) -> list[Path]:
    """Write the files that `--out` gives. The same subject always gives the same bytes.

    A result gives its JSON, its tables, two plots, the work list and the report. A verdict and
    a plan give their own JSON and the files of their run; a plan also its schedule, `plan.yaml`,
    and a replan its `scenario.yaml`. A comparison and an explanation give their JSON and plot.

    Args:
        subject: A result, a verdict, a plan, a replan, a comparison or an explanation.
        folder: Where to write. It is made if need be, and files of the same names are replaced.

    Returns:
        The files that were written. The report, if there is one, is the last.

    Example:
        >>> result = gl.run(gl.load_scenario("first.yaml"))
        >>> [path.name for path in gl.save_outputs(result, "out")][-3:]
        ['worklist.xlsx', 'worklist.html', 'report.html']
    """
    if type(subject) not in _SAVERS:
        kinds = ", ".join(kind.__name__ for kind in _SAVERS)
        raise TypeError(f"save_outputs takes one of {kinds}, but got {type(subject).__name__}.")
    return _SAVERS[type(subject)](subject, Path(folder))


def _save_result(result: Result, folder: Path, plan: Plan | None = None) -> list[Path]:
    pictures, work, gain = _pictures(result), work_list(result), gain_over_listed(result)
    contents = {
        "gantt.png": pictures["gantt"],
        "scrap.png": pictures["scrap"],
        "worklist.xlsx": workbook(result, work),
        "worklist.html": worklist_html(result, work).encode(),
        "report.html": report_html(result, gain, pictures, plan).encode(),
    }
    return [
        _save_json(result, folder / "result.json"),
        *_save_tables(result, folder),
        *(write_bytes(folder / name, content) for name, content in contents.items()),
    ]


def _save_verdict(verdict: Verdict, folder: Path) -> list[Path]:
    paths = [_save_json(verdict, folder / "verdict.json")]
    if verdict.result is not None:
        return paths + _save_result(verdict.result, folder)
    return [*paths, _save_picture(verdict, folder / "gantt.png")] if can_plot(verdict) else paths


def _save_plan(plan: Plan, folder: Path) -> list[Path]:
    save_schedule(plan.schedule, folder / "plan.yaml")  # first, since it took the longest to find
    paths = [folder / "plan.yaml", _save_json(plan, folder / "plan.json")]
    return paths + _save_result(run_of_plan(plan), folder, plan)


def _save_replan(replan: Replan, folder: Path) -> list[Path]:
    write_scenario(replan.scenario, folder / "scenario.yaml", "plan.yaml")
    return [folder / "scenario.yaml", *_save_plan(replan, folder)]


def _save_study(name: str, study: Comparison | Explanation, folder: Path) -> list[Path]:
    return [
        _save_json(study, folder / f"{name}.json"),
        _save_picture(study, folder / f"{name}.png"),
    ]


_SAVERS: dict[type, Callable[[Any, Path], list[Path]]] = {
    Result: _save_result,
    Verdict: _save_verdict,
    Plan: _save_plan,
    Replan: _save_replan,
    Comparison: partial(_save_study, "compare"),
    Explanation: partial(_save_study, "explain"),
}


def _save_json(subject: Any, path: Path) -> Path:
    write_text(path, json_text(subject.to_dict()))
    return path


def _save_picture(subject: Any, path: Path) -> Path:
    save_plot(subject, path)
    return path


def _save_tables(result: Result, folder: Path) -> list[Path]:
    coveys, trace = folder / "coveys.csv", folder / "trace.csv"
    write_coveys(result, coveys)
    if result.trace is None:
        with writing(trace):
            trace.unlink(missing_ok=True)  # an earlier run's would pass for this one's
        return [coveys]
    write_trace(result.trace, trace)
    return [coveys, trace]


@house_style()
def _pictures(result: Result) -> dict[str, bytes]:
    """The report's plots as PNG files, by kind."""
    plots: dict[str, Axes | Figure] = {"gantt": plot_gantt(result), "scrap": scrap_figure(result)}
    if result.trace is not None and len(result.coveys) > 1:
        plots["transition"] = plot_transition(result)
    if has_layout(result) and any(job.trim or job.plates for job in result.jobs):
        plots["layout"] = plot_layout(result)
    return {kind: render(plot, "png") for kind, plot in plots.items()}
