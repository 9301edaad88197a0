"""The small drawing of a strip on the cutter's sheet.

The ribbon's usable width runs from left to right, to scale. Every strip is drawn equally long, so
that the rows of the sheet are equally high. Whatever no plate covers is trim.
"""

from __future__ import annotations

import io
from typing import NamedTuple

from PIL import Image, ImageDraw

from ...model.results._result import EntryResult

WIDTH, HEIGHT = 150, 36  # pixels
TRIM_COLOUR, LINE_COLOUR = "#777777", "#222222"
_JOB_COLOURS = ("#ffffff", "#b9dcf5")  # which stay apart on a black and white printer
_LEAST_OFFCUT = 3  # pixels, so that any offcut is seen
_NARROWEST = 2  # pixels; a job's narrower plates are drawn as one
_SHARPNESS = 3  # pixels of a PNG for each one of the drawing


class Plate(NamedTuple):
    """A rectangle that begins at the top of the drawing, in pixels."""

    left: float
    width: float
    height: float
    colour: str


class Drawing(NamedTuple):
    plates: tuple[Plate, ...]


def drawing_of(entry: EntryResult, ribbon_width: float | None) -> Drawing | None:
    """None if the widths are not known."""
    if ribbon_width is None or all(pick.width is None for pick in entry.picks):
        return None
    plates, left = [], 0.0
    for pick, colour in zip(entry.picks, _JOB_COLOURS, strict=False):
        width, across = WIDTH * (pick.width or ribbon_width) / ribbon_width, pick.across
        if width < _NARROWEST:
            width, across = width * across, 1
        height: float = HEIGHT
        if pick.length and entry.length and pick.length < entry.length:
            height = min(HEIGHT * pick.length / entry.length, HEIGHT - _LEAST_OFFCUT)
        for _ in range(across):
            plates.append(Plate(round(left, 1), round(width, 1), round(height, 1), colour))
            left += width
    return Drawing(tuple(plates))


def png_of(drawing: Drawing) -> bytes:
    """Its resolution makes a spreadsheet show it at `WIDTH` by `HEIGHT`."""
    scale = _SHARPNESS
    image = Image.new("RGB", (WIDTH * scale + 1, HEIGHT * scale + 1), TRIM_COLOUR)
    pen = ImageDraw.Draw(image)
    for left, width, height, colour in drawing.plates:
        box = left * scale, 0, min(WIDTH, left + width) * scale, height * scale
        pen.rectangle(box, fill=colour, outline=LINE_COLOUR, width=2)
    content = io.BytesIO()
    image.save(content, "PNG", dpi=(96 * scale, 96 * scale))
    return content.getvalue()
