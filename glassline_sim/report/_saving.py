"""Plots as files, and the folders that `--out` fills."""

from __future__ import annotations

import io
from pathlib import Path

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..files._output import json_text, whole_file, write_text, writing
from ..files._saving import write_coveys, write_trace
from ..files._source import StrPath
from ..model._errors import InputError, Place
from ..model._record import at, one_of
from ..model._result import Result
from ..model._verdict import Verdict
from ..study._compare import Comparison
from ..study._sweep import Sweep
from ._comparison import plot_comparison
from ._gantt import plot_gantt
from ._page import page
from ._replay import replay_gif
from ._scrap import scrap_figure
from ._sweep import plot_sweep
from ._timeline import Window
from ._transition import plot_transition
from ._violations import can_plot

KINDS = ("gantt", "scrap", "transition", "replay")
_METADATA = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}  # for equal bytes


def picture_format(path: StrPath, kind: str | None) -> str:
    form, known = Path(path).suffix.lower()[1:], ("gif",) if kind == "replay" else tuple(_METADATA)
    if form not in known:
        endings = ", ".join(f".{name}" for name in known)
        raise InputError(f"this plot is written as {endings}. Rename it.", place=Place(str(path)))
    return form


def _render(drawn: Axes | Figure, form: str) -> bytes:
    figure = drawn.get_figure(root=True)
    content = io.BytesIO()
    with rc_context({"svg.hashsalt": "glassline"}):
        figure.savefig(content, format=form, dpi="figure", metadata=_METADATA[form])  # type: ignore[union-attr]
    return content.getvalue()


def _write(path: StrPath, content: bytes) -> Path:
    with whole_file(path) as draft:
        draft.write_bytes(content)
    return Path(path)


def save_plot(
    subject: Result | Verdict | Comparison | Sweep,
    path: StrPath,
    kind: str = "gantt",
    *,
    window: Window | None = None,
    covey: int | None = None,
) -> None:
    """Write a plot as PNG, SVG or PDF, by the path's ending; a replay is a GIF.

    A result has the kinds `gantt`, `scrap`, `transition` and `replay`. The others have one each.
    """
    kind = at("kind", lambda word: one_of(word, *KINDS), kind)
    form = picture_format(path, kind)
    drawn: Axes | Figure
    if isinstance(subject, Comparison):
        drawn = plot_comparison(subject)
    elif isinstance(subject, Sweep):
        drawn = plot_sweep(subject)
    elif isinstance(subject, Verdict) or kind == "gantt":
        drawn = plot_gantt(subject, window=window, covey=covey)
    elif kind == "scrap":
        drawn = scrap_figure(subject, window, covey)
    elif kind == "replay":
        _write(path, replay_gif(subject, window, covey))
        return
    elif window is not None:
        raise InputError("a transition has no window. Choose its covey, or use --kind gantt.")
    else:
        drawn = plot_transition(subject, covey=covey)
    _write(path, _render(drawn, form))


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
        "gantt": _render(plot_gantt(result), "png"),
        "scrap": _render(scrap_figure(result), "png"),
    }
    paths += [_write(folder / f"{name}.png", content) for name, content in pictures.items()]
    if result.trace is not None and len(result.coveys) > 1:
        pictures["transition"] = _render(plot_transition(result), "png")
    return [*paths, _write(folder / "report.html", page(result, pictures).encode())]
