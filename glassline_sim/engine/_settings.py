"""How a cutting is to be run."""

from __future__ import annotations

from typing import NamedTuple

from ..model.results._choices import DispatchRule
from ..model.values._progress import Progress

FASTEST = "the fastest"
"""In place of an engine, for many runs: exact on the ideal line, else compiled if that can be."""


class Settings(NamedTuple):
    """How to run. With no `engine`, the exact one runs the ideal line and SimPy any other, so
    that nothing is compiled."""

    engine: str | None = None
    chance: bool = False
    seed: int | None = None
    replication: int = 0
    trace: bool = False
    progress: Progress | None = None
    planned_with: str | None = None
    dispatch: DispatchRule | None = None  # the user's own, in place of the line's policy
