"""A benchmark's performance profile."""

from __future__ import annotations

import math
from itertools import cycle

from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, PercentFormatter

from ...study.benchmarking._rows import Benchmark, excess_over_best
from ..text._words import counted
from . import _style
from ._colours import BLUE, GREEN, ORANGE, PURPLE, VERMILION
from ._lettering import drawable
from ._style import styled

_COLOURS = (BLUE, VERMILION, GREEN, ORANGE, PURPLE)
_DASHES = ("-", "--", "-.", ":")  # so that the lines differ in print, too
_LINEAR_UP_TO = 0.1  # per cent; beyond it the axis is logarithmic


@styled
def plot_benchmark(benchmark: Benchmark, ax: Axes | None = None) -> Axes:
    """Draw a performance profile: on what share of the instances each method comes within so
    many per cent of the best known ribbon time. A line that is higher is better.

    Args:
        benchmark: What `benchmark` returned.
        ax: The axes to draw on; by default those of a new figure.
    """
    excesses = _percent_over_best(benchmark)
    instances = len({row.instance for row in benchmark.rows})
    ax = ax or _style.new_axes(4.2, legend_rows=1 + len(excesses) // 4)
    worst = max((value for own in excesses.values() for value in own), default=0)
    right = max(1.0, 1.5 * worst)
    keys = []
    looks = zip(excesses.items(), cycle(_COLOURS), cycle(_DASHES), strict=False)
    for number, ((method, own), colour, dashes) in enumerate(looks, 1):
        shares = [reached / instances for reached in range(1, len(own) + 1)]
        at_best = own.count(0) / instances
        steps = [(x, share) for x, share in zip(own, shares, strict=True) if x > 0]
        xs, ys = zip((0, at_best), *steps, (right, len(own) / instances), strict=True)
        label = drawable(method, f"#{number}")
        keys += ax.step(xs, ys, where="post", color=colour, ls=dashes, lw=2, label=label)
    ax.set_xscale("symlog", linthresh=_LINEAR_UP_TO, linscale=0.5)
    powers = range(-1, math.floor(math.log10(right)) + 1)
    ax.set_xticks([0, *(step * 10.0**power for power in powers for step in (1, 2, 5))])
    ax.set(xlim=(0, right), ylim=(-0.02, 1.02))
    ax.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}%"))
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    ax.set(xlabel="ribbon time over the best known, at most", ylabel="share of the instances")
    ax.grid()
    _style.dress(ax, f"performance profile over {counted(instances, 'instance')}")
    _style.legend(ax, keys)
    return ax


def _percent_over_best(benchmark: Benchmark) -> dict[str, list[float]]:
    """By method, sorted. A new best counts as 0, and a row that failed or is later is left out."""
    found: dict[str, list[float]] = {row.method: [] for row in benchmark.rows}
    for row in benchmark.rows:
        excess = excess_over_best(row)
        if excess is not None and row.best_known:
            found[row.method].append(100 * max(0, excess) / row.best_known)
    return {method: sorted(own) for method, own in found.items()}
