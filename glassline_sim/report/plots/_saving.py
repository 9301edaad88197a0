"""Plots as files."""

from __future__ import annotations

import io
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...files._output import write_bytes
from ...files._source import StrPath
from ...model.results._result import Result
from ...model.results._verdict import Verdict
from ...model.values._errors import InputError, Place
from ...model.values._record import at, one_of
from ...study._compare import Comparison
from ...study._explain import Explanation
from ...study._swept import Sweep
from ...study.benchmarking._rows import Benchmark
from ._comparison import plot_comparison
from ._explanation import plot_explanation
from ._gantt import plot_gantt
from ._layout import plot_layout
from ._profile import plot_benchmark
from ._replay import replay_gif
from ._scrap import scrap_figure
from ._style import house_style
from ._sweep import plot_sweep
from ._transition import plot_transition
from ._window import Window

KINDS = ("gantt", "scrap", "transition", "layout", "replay")
_METADATA = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}  # for equal bytes


def picture_format(path: StrPath, kind: str | None) -> str:
    form, known = Path(path).suffix.lower()[1:], ("gif",) if kind == "replay" else tuple(_METADATA)
    if form not in known:
        endings = ", ".join(f".{name}" for name in known)
        raise InputError(f"this plot is written as {endings}. Rename it.", place=Place(str(path)))
    return form


def render(drawn: Axes | Figure, form: str) -> bytes:
    figure = drawn.get_figure(root=True)
    content = io.BytesIO()
    with house_style():
        figure.savefig(content, format=form, dpi="figure", metadata=_METADATA[form])  # type: ignore[union-attr]
    return content.getvalue()


@house_style()
def save_plot(
    subject: Result | Verdict | Comparison | Sweep | Explanation | Benchmark,
    path: StrPath,
    kind: str = "gantt",
    *,
    window: Window | None = None,
    covey: int | None = None,
) -> None:
    """Write a plot to a file. Matplotlib's settings, such as a matplotlibrc, play no part.

    Args:
        subject: What to draw. A result has every `kind`, and the others have one plot each.
        path: Its ending chooses PNG, SVG or PDF. A replay is a GIF.
        kind: `gantt`, `scrap`, `transition`, `layout` or `replay`.
        window: Zoom in on `"1h..1h5min"` or a pair. With the scenario's `start`, dates and
            times of day too.
        covey: Zoom in on this covey, counted from 1.

    Example:
        >>> gl.save_plot(gl.run(gl.load_scenario("first.yaml")), "first.svg", "scrap")
    """
    kind = at("kind", lambda word: one_of(word, *KINDS), kind)
    form = picture_format(path, kind)
    drawn: Axes | Figure
    if isinstance(subject, Comparison):
        drawn = plot_comparison(subject)
    elif isinstance(subject, Sweep):
        drawn = plot_sweep(subject)
    elif isinstance(subject, Benchmark):
        drawn = plot_benchmark(subject)
    elif isinstance(subject, Explanation):
        drawn = plot_explanation(subject)
    elif isinstance(subject, Verdict) or kind == "gantt":
        drawn = plot_gantt(subject, window=window, covey=covey)
    elif kind == "scrap":
        drawn = scrap_figure(subject, window, covey)
    elif kind == "layout":
        drawn = plot_layout(subject, window=window, covey=covey)
    elif kind == "replay":
        write_bytes(path, replay_gif(subject, window, covey))
        return
    elif window is not None:
        raise InputError("a transition has no window. Choose its covey, or use --kind gantt.")
    else:
        drawn = plot_transition(subject, covey=covey)
    write_bytes(path, render(drawn, form))
