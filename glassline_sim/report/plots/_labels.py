"""The names of jobs and machines, and how a name is fitted into a bar."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes

from ...model.instance._instance import Instance
from ._colours import INK
from ._lettering import drawable, fitted, font, text_width
from ._style import SMALL

_NAME_ROOM = 125  # points, for a machine
_SIZE, _LEAST_SIZE = 7.5, 6.5  # points
_LINE = 1.2  # the height of a line of text, in font sizes
_LEAST_LETTERS = 4  # on a line
_MOST_LINES = 3


def job_label(instance: Instance, job: int) -> str:
    return drawable(instance.ids[job], f"#{job + 1}")


def machine_label(instance: Instance, machine: int) -> str:
    return fitted(drawable(instance.names[machine], f"#{machine + 1}"), _NAME_ROOM, SMALL + 0.5)


def shared_letters(names: Sequence[str]) -> int:
    """With how many letters several names begin alike."""
    columns = enumerate(zip(*names, strict=False))
    return next((count for count, letters in columns if len(set(letters)) > 1), 0)


class LaneLabel(NamedTuple):
    text: str
    size: float
    upright: bool = False

    def write(self, ax: Axes, x: float, y: float, background: str) -> None:
        ax.text(
            x,
            y,
            self.text,
            ha="center",
            va="center" if "\n" in self.text else "center_baseline",
            rotation=90 * self.upright,
            rotation_mode="anchor",
            color=INK,
            zorder=2.5,  # with its own background, so that no line runs through it
            bbox=None if self.upright else {"fc": background, "lw": 0, "pad": 0.3},
            **font(self.text, self.size),
        )


def on_one_line(name: str, width: float, height: float) -> LaneLabel | None:
    """The whole name, if it fits in a box of this size in points."""
    flat = height > _SIZE and text_width(name, _SIZE) <= width - 2
    upright = width > _LEAST_SIZE and text_width(name, _LEAST_SIZE) <= height - 1
    if upright and (not flat or width < 1.5 * _SIZE):
        return LaneLabel(name, _LEAST_SIZE, upright=True)
    return LaneLabel(name, _SIZE) if flat else None


def squeezed(name: str, width: float, height: float, shared: int = 0) -> LaneLabel | None:
    """The whole name if smaller type or more lines make it fit, and else the name shortened.

    Its first `shared` letters are those of every other name too, so they are the first to go.
    """
    if label := on_one_line(name, width, height) or _wrapped(name, width - 2, height):
        return label
    upright = height > width
    along, across = (height - 1, width) if upright else (width - 2, height)
    if across <= _LEAST_SIZE:
        return None
    tails = ["\u2026" + name[dropped:] for dropped in range(2, shared + 1)] or [name]
    tail = next((text for text in tails if text_width(text, _LEAST_SIZE) <= along), tails[-1])
    text = fitted(tail, along, _LEAST_SIZE, _LEAST_LETTERS)
    return LaneLabel(text, _LEAST_SIZE, upright) if text else None


def _wrapped(name: str, width: float, height: float) -> LaneLabel | None:
    most = min(_MOST_LINES, int(height / (_LINE * _LEAST_SIZE)))
    if text_width(name, _LEAST_SIZE) > most * width:
        return None
    for letters in range(len(name), _LEAST_LETTERS - 1, -1):
        lines = textwrap.wrap(name, letters)
        if len(lines) <= most and all(text_width(line, _LEAST_SIZE) <= width for line in lines):
            return LaneLabel("\n".join(lines), _LEAST_SIZE)
    return None
