"""What a sweep finds."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from attrs import field, frozen

from ..model.results._display import Displayed
from ..model.results._frames import frame_of
from ..model.results._result import plain, plain_fields
from ..model.values._record import at, one_of
from ..stats._interval import Interval
from ._figures import nested
from ._points import Parameters, Value
from ._sample import Gain


@frozen
class Point:
    """One combination of the values of a sweep.

    Attributes:
        parameters: The value of each key.
        valid: Whether it could run.
        reason: Why it could not.
        replications: How often it ran: once, if it has no chance.
        engine: The engine that ran it.
        figures: By names such as `yield`, `glass.yield`, `scrap.total`, `tonnes.defect`,
            `money.total` and `late.time`. Empty if it could not run.
        yield_p5: The bad day: the 5th percentile of the runs' yields.
        needed: The replications that its intervals need in order to hold; None if they do.
    """

    parameters: Parameters
    valid: bool
    reason: str | None
    replications: int
    engine: str | None
    figures: Mapping[str, Interval]
    yield_p5: float | None = None
    needed: int | None = None

    def to_dict(self) -> dict[str, Any]:
        """The point as `sweep --json` prints it."""
        data = plain_fields(self)
        del data["figures"]
        return data | {"yield": None} | nested(self.figures)


@frozen
class Step(Gain):
    """What going from one value of a key to the next saves, the other keys kept.

    Attributes:
        key: The key that changes.
        before: The position in the sweep's `points` of the point that the step leaves.
        after: The position of the point that it reaches.
        saving: Seconds of ribbon that are no longer drawn; negative if more are. If the step
            changes the orders or the pull, it is the seconds that are no longer scrap.
        tonnes: The scrap, trim and edge saved, if the scenario gives its weight.
        money: What that is worth, if the scenario has prices.
        late: The seconds of lateness saved, if there are due dates.
        real: Whether the interval of `saving` leaves out zero; None if the runs cannot tell.
        needed: The replications that the intervals need in order to hold; None if they do.
    """

    key: str
    before: int
    after: int


@frozen
class Sweep(Displayed):
    """A scenario's figures over a grid of values.

    Attributes:
        name: The scenario's name.
        seed: The seed of the runs.
        method: What planned each point; None if they ran the scenario's schedule.
        grid: The values of each key.
        points: In the grid's order, in which the last key changes fastest.
        steps: Between neighbouring valid points, key by key, from paired runs.
        currency: That of the prices, if they name one.
        warnings: Where the runs were too few, and where an added machine may take no job.
    """

    name: str | None
    seed: int
    method: str | None
    grid: Mapping[str, list[Value]]
    points: tuple[Point, ...] = field(repr=False)
    steps: tuple[Step, ...] = field(default=(), repr=False)
    currency: str | None = None
    warnings: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """The sweep as `sweep --json` prints it."""
        return plain_fields(self)

    def to_frame(self, table: str = "points") -> Any:
        """One of its tables as a pandas DataFrame.

        A point has a column for each varied key, and others such as `yield_mean` and `yield_low`.

        Args:
            table: `points` or `steps`.
        """
        if at("table", lambda word: one_of(word, "points", "steps"), table) == "steps":
            return frame_of(plain(self.steps))
        return frame_of(point.pop("parameters") | point for point in plain(self.points))
