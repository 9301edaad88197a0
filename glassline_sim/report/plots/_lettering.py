"""Users' text in a plot: never mathtext, in a font that has its letters, and cut to fit."""

from __future__ import annotations

from functools import cache
from typing import Any

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font, LoadFlags

from ..text._words import short

DPI = 120
_PIXEL = 72 / DPI  # points
_FAMILY = "DejaVu Sans"  # ships with Matplotlib; has Latin, Greek and Cyrillic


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
