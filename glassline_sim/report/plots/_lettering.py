"""Users' text in a plot: never mathtext, in a font that has its letters, and cut to fit."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.ft2font import FT2Font, LoadFlags

from ..text._words import short
from ._colours import INK

DPI = 120
_PIXEL = 72 / DPI  # points
_FAMILY = "DejaVu Sans"  # ships with Matplotlib; has Latin, Greek and Cyrillic

_NAME_ROOM, _NAME_SIZE = 125, 9.0  # points, for a machine's name beside its lane
_SIZE, _LEAST_SIZE = 7.5, 6.5  # points
_LINE = 1.2  # the height of a line of text, in font sizes
_LEAST_LETTERS = 4  # on a line
_MOST_LINES = 3


@cache
def _fonts() -> list[tuple[str, str]]:
    """The name and file of each upright font on the machine, the likeliest first."""
    usable = {
        entry.name: entry.fname
        for entry in font_manager.fontManager.ttflist
        if entry.style == "normal"
        and entry.stretch == "normal"
        and entry.weight in (400, "normal", "regular")
        and not any(word in entry.name for word in ("Last Resort", "Emoji", "STIX", "cm"))
    }
    return sorted(usable.items(), key=lambda f: (f[0] != _FAMILY, "Sans" not in f[0], f[0]))


@cache
def _open(file: str) -> FT2Font | None:
    try:
        face = FT2Font(file)
        face.set_size(100, 72)
    except (OSError, RuntimeError):  # removed since Matplotlib listed it, or not scalable
        return None
    return face


@cache
def _glyph(letter: str) -> tuple[str, float] | None:
    """A family that has the letter, and the letter's width as a share of the font size."""
    for family, file in _fonts():
        if (face := _open(file)) and face.get_char_index(ord(letter)):
            glyph = face.load_char(ord(letter), LoadFlags.NO_HINTING)
            return family, glyph.linearHoriAdvance / 65536 / 100
    return None


def drawable(text: str, instead: str) -> str:
    """The text on one line, or `instead` if no font here has its letters."""
    text = " ".join(text.split())
    return text if all(map(_glyph, text)) else instead


def text_width(text: str, size: float) -> float:
    """In points, and on the safe side: hinting can round a letter up to whole pixels."""
    pixels = (glyph[1] * size / _PIXEL for letter in text if (glyph := _glyph(letter)))
    return 1.03 * _PIXEL * sum(max(width, round(width + 0.15)) for width in pixels)


def fitted(text: str, room: float, size: float, least: int = 1) -> str:
    """The text, shortened to `room` points; empty if fewer than `least` letters would be left."""
    most = min(len(text), 200)
    while text_width(short(text, most), size) > room:
        most -= 1 + most // 30
        if most < least:
            return ""
    return short(text, most)


def font(text: str, size: float) -> dict[str, Any]:
    """The keywords with which to draw the text."""
    families = dict.fromkeys(glyph[0] for letter in text if (glyph := _glyph(letter)))
    family = [_FAMILY, *(name for name in families if name != _FAMILY)]
    return {"family": family, "fontsize": size, "parse_math": False, "usetex": False}


def job_label(ids: Sequence[str], job: int) -> str:
    return drawable(ids[job], f"#{job + 1}")


def machine_label(names: Sequence[str], machine: int) -> str:
    return fitted(drawable(names[machine], f"#{machine + 1}"), _NAME_ROOM, _NAME_SIZE)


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
    least = _LEAST_LETTERS if tail == name else _LEAST_LETTERS + 2  # for its two ellipses
    text = fitted(tail, along, _LEAST_SIZE, least)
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
