"""Our own Matplotlib settings, which keep a user's matplotlibrc out of the figures we make."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from inspect import signature
from typing import ParamSpec

import matplotlib
from matplotlib.axes import Axes

from ._colours import FAINT, GREY, INK

_Arguments = ParamSpec("_Arguments")


@contextmanager
def house_style() -> Iterator[None]:
    """Matplotlib reads its settings both while drawing and while saving, so do both in here."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rc("text", color=INK)
        matplotlib.rc("axes", labelcolor=INK, edgecolor=GREY)
        matplotlib.rc("xtick", color=GREY, labelcolor=INK)
        matplotlib.rc("ytick", color=GREY, labelcolor=INK)
        matplotlib.rc("grid", color=FAINT)
        matplotlib.rc("svg", hashsalt="glassline")  # for equal bytes
        yield


def styled(plot: Callable[_Arguments, Axes]) -> Callable[_Arguments, Axes]:
    """Draws in the house style, unless the caller hands the plot an `ax` of their own."""

    @wraps(plot)
    def draw(*args: _Arguments.args, **keywords: _Arguments.kwargs) -> Axes:
        if signature(plot).bind(*args, **keywords).arguments.get("ax") is not None:
            return plot(*args, **keywords)
        with house_style():
            return plot(*args, **keywords)

    return draw
