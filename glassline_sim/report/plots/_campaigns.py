"""A band that shows each campaign with its thickness, and each change of thickness."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes

from ..text._words import figure
from . import _style
from ._colours import CAMPAIGN, INK, LOSS_COLOURS
from ._lettering import text_width
from ._style import SMALL, Style
from ._timeline import Array, Timeline

BAND_POINTS = 14  # its height


def millimetres(thickness: float | None) -> str:
    return f"{figure(thickness or 0)} mm"


def change_in_words(line: Timeline, campaign: int) -> str:
    """The change that leads into a campaign, such as `from 4 mm to 6 mm`."""
    campaigns = line.result.campaigns
    new = f"to {millimetres(campaigns[campaign].thickness)}"
    return f"from {millimetres(campaigns[campaign - 1].thickness)} {new}" if campaign else new


def draw_campaigns(ax: Axes, line: Timeline, x_of: Callable[[Array], Array] = np.asarray) -> None:
    """Along the top of the axes, where the caller has left room. `x_of` turns times into x."""
    height = min(1, BAND_POINTS / _style.height_of(ax))
    across: Style = {"transform": ax.get_xaxis_transform(), "zorder": 3}
    campaigns, changes = line.result.campaigns, line.thickness_changes
    ends = np.array([campaign.end for campaign in campaigns])
    starts = np.array([0, *ends[:-1]]) + [campaign.change for campaign in campaigns]
    lefts, rights = x_of(starts), x_of(ends)
    look: Style = {"facecolor": CAMPAIGN, "edgecolor": "white", "lw": 0.8, "label": "campaign"}
    _style.boxes(ax, lefts, rights, 1 - height, height, **look, **across)
    # The outline keeps a short change in sight.
    colour = LOSS_COLOURS["thickness"]
    look = {"facecolor": colour, "edgecolor": colour, "lw": 0.6, "label": "change of thickness"}
    _style.boxes(ax, x_of(changes.start), x_of(changes.end), 1 - height, height, **look, **across)

    low, high = ax.get_xlim()
    lefts, rights = np.clip([lefts, rights], low, high)
    rooms = (rights - lefts) / (high - low) * _style.width_of(ax)
    for campaign, middle, room in zip(campaigns, (lefts + rights) / 2, rooms, strict=True):
        name = millimetres(campaign.thickness)
        for text in name, name.removesuffix(" mm"):
            if text_width(text, SMALL) + 2 <= room:
                spot: Style = {"ha": "center", "va": "center_baseline"}
                ax.text(middle, 1 - height / 2, text, size=SMALL, color=INK, **spot, **across)
                break
