"""How a cutting is to be run."""

from __future__ import annotations

from typing import NamedTuple

from ..model._progress import Progress


class Settings(NamedTuple):
    """How to run. With no `engine`, the exact one runs wherever it gives the same result."""

    engine: str | None = None
    chance: bool = False
    seed: int | None = None
    replication: int = 0
    trace: bool = False
    progress: Progress | None = None
    planned_with: str | None = None
