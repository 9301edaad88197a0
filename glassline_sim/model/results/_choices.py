"""What a user's own dispatch rule is shown: the strips that can start, and the line."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from attrs import frozen

from ..values._time import Seconds


@frozen
class Choice:
    """A strip that can start now.

    Attributes:
        jobs: The id of its job, or of the two that share it.
        machines: The name of each job's machine.
        cut_time: How long it takes to cut.
        left: How many strips of this layout are still to be cut, this one included.
        slack: The least slack of its machines, in seconds. `ready` takes the least.
    """

    jobs: tuple[str, ...]
    machines: tuple[str, ...]
    cut_time: Seconds
    left: int
    slack: Seconds


@frozen
class MachineView:
    """One machine, as the cutter knows it.

    Attributes:
        name: The machine's name.
        cycle_time: The time that it needs per unit.
        job: The id of the job that it has, or takes next; None when its work is done.
        left: The units that it has still to pick, of all its jobs.
        free_at: When its last offload ends, as far as is known.
        broken: Whether it is waiting for a repair.
    """

    name: str
    cycle_time: Seconds
    job: str | None
    left: int
    free_at: Seconds
    broken: bool


@frozen
class LineView:
    """The line at the instant of a choice.

    Attributes:
        now: The time.
        machines: Each machine by its name, in the line's order.
    """

    now: Seconds
    machines: Mapping[str, MachineView]


DispatchRule = Callable[[Sequence[Choice], LineView], Choice]
"""Is given the choices in the order that `ready` prefers, and returns one of them."""
