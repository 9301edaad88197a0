"""The folders that `--out` fills."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..files._output import json_text, remove_file, together, write_bytes, write_text
from ..files._saving import save_schedule, write_coveys, write_entries, write_scenario, write_trace
from ..model.results._result import Result
from ..model.results._verdict import Verdict
from ..planning._plan import Plan
from ..study._again import ReportRuns
from ..study._compare import Comparison
from ..study._explain import Explanation
from ..study.benchmarking._rows import Benchmark
from ..study.replanning._replan import Replan
from ._paper import write_benchmark_tables
from .page._report import report_html
from .page._worklist import worklist_html
from .plots._gantt import plot_gantt
from .plots._layout import has_layout, plot_layout
from .plots._saving import render, save_plot
from .plots._scrap import scrap_figure
from .plots._style import house_style
from .plots._transition import plot_transition
from .plots._violations import can_plot
from .worklist._items import work_list
from .worklist._workbook import workbook

SUBJECTS = (Result, Verdict, Plan, Replan, Comparison, Explanation, Benchmark)


def write_folder(subject: object, runs: ReportRuns | None, folder: Path) -> list[Path]:
    """Write the subject's own files, and then those of its run. They appear together."""
    with together():
        paths = _save_own(subject, folder)
        if runs is not None:
            paths += _save_run(runs, subject if isinstance(subject, Plan) else None, folder)
    return paths


def _save_own(subject: object, folder: Path) -> list[Path]:
    paths = []
    if isinstance(subject, Replan):
        write_scenario(subject.scenario, folder / "scenario.yaml", "plan.yaml")
        paths.append(folder / "scenario.yaml")
    if isinstance(subject, Plan):
        save_schedule(subject.schedule, folder / "plan.yaml")
        paths += [folder / "plan.yaml", _save_json(subject, folder / "plan.json")]
    elif isinstance(subject, Verdict):
        paths.append(_save_json(subject, folder / "verdict.json"))
        if subject.result is None and can_plot(subject):
            paths.append(_save_picture(subject, folder / "gantt.png"))
    elif isinstance(subject, Comparison | Explanation):
        name = "compare" if isinstance(subject, Comparison) else "explain"
        paths.append(_save_json(subject, folder / f"{name}.json"))
        paths.append(_save_picture(subject, folder / f"{name}.png"))
    elif isinstance(subject, Benchmark):
        paths.append(_save_json(subject, folder / "benchmark.json"))
        paths += write_benchmark_tables(subject, folder)
        paths.append(_save_picture(subject, folder / "profile.png"))
    return paths


def _save_run(runs: ReportRuns, plan: Plan | None, folder: Path) -> list[Path]:
    result = runs.result
    pictures, work = _pictures(result), work_list(result)
    contents = {
        "gantt.png": pictures["gantt"],
        "scrap.png": pictures["scrap"],
        "worklist.xlsx": workbook(result, work),
        "worklist.html": worklist_html(result, work).encode(),
        "report.html": report_html(result, runs.gain, pictures, plan).encode(),
    }
    return [
        _save_json(result, folder / "result.json"),
        *_save_tables(result, folder),
        *(write_bytes(folder / name, content) for name, content in contents.items()),
    ]


def _save_json(subject: Any, path: Path) -> Path:
    write_text(path, json_text(subject.to_dict()))
    return path


def _save_picture(subject: Any, path: Path) -> Path:
    save_plot(subject, path)
    return path


def _save_tables(result: Result, folder: Path) -> list[Path]:
    coveys, trace = folder / "coveys.csv", folder / "trace.csv"
    paths, entries = [coveys], folder / "strips.csv"
    write_coveys(result, coveys)
    if result.coveys[0].strips is None:
        remove_file(entries)
    else:
        write_entries(result, entries)
        paths.append(entries)
    if result.trace is None:
        remove_file(trace)  # an earlier run's would pass for this one's
        return paths
    write_trace(result.trace, trace)
    return [*paths, trace]


@house_style()
def _pictures(result: Result) -> dict[str, bytes]:
    """The report's plots as PNG files, by kind."""
    plots: dict[str, Axes | Figure] = {"gantt": plot_gantt(result), "scrap": scrap_figure(result)}
    if result.trace is not None and len(result.coveys) > 1:
        plots["transition"] = plot_transition(result)
    if has_layout(result) and any(job.trim or job.plates for job in result.jobs):
        plots["layout"] = plot_layout(result)
    return {kind: render(plot, "png") for kind, plot in plots.items()}
