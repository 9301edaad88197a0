"""The folders that `--out` fills."""

from __future__ import annotations

from pathlib import Path

from ..files._output import json_text, write_bytes, write_text, writing
from ..files._saving import write_coveys, write_trace
from ..files._source import StrPath
from ..model._result import Result
from ..model._verdict import Verdict
from ..study._compare import Comparison
from .page._page import page
from .plots._gantt import plot_gantt
from .plots._saving import render, save_plot
from .plots._scrap import scrap_figure
from .plots._transition import plot_transition
from .plots._violations import can_plot


def save_outputs(subject: Result | Verdict | Comparison, folder: StrPath) -> list[Path]:
    """Write the files that `--out` gives for a run, a verdict or a comparison, and list them."""
    folder = Path(folder)
    if isinstance(subject, Result):
        return _save_result(subject, folder)
    name, picture = ("verdict", "gantt") if isinstance(subject, Verdict) else ("compare", "compare")
    paths = [folder / f"{name}.json", folder / f"{picture}.png"]
    write_text(paths[0], json_text(subject.to_dict()))
    if isinstance(subject, Verdict) and subject.result is not None:
        return [paths[0], *_save_result(subject.result, folder)]
    if isinstance(subject, Verdict) and not can_plot(subject):
        return paths[:1]
    save_plot(subject, paths[1])
    return paths


def _save_result(result: Result, folder: Path) -> list[Path]:
    paths = [folder / name for name in ("result.json", "coveys.csv", "trace.csv")]
    write_text(paths[0], json_text(result.to_dict()))
    write_coveys(result, paths[1])
    if result.trace is None:
        with writing(paths[2]):
            paths.pop().unlink(missing_ok=True)  # an earlier run's would pass for this one's
    else:
        write_trace(result.trace, paths[2])
    pictures = {
        "gantt": render(plot_gantt(result), "png"),
        "scrap": render(scrap_figure(result), "png"),
    }
    paths += [write_bytes(folder / f"{name}.png", content) for name, content in pictures.items()]
    if result.trace is not None and len(result.coveys) > 1:
        pictures["transition"] = render(plot_transition(result), "png")
    return [*paths, write_bytes(folder / "report.html", page(result, pictures).encode())]
