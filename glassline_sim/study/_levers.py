"""The changes that `explain` tries."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import count
from typing import Any, NamedTuple

from attrs import evolve

from ..model.instance._cutting import Cutting
from ..model.instance._instance import Instance
from ..model.scenario._line import Line, Machine, listed_machines
from ..model.scenario._scenario import Scenario, instance_of
from ..model.scenario._schedule import Covey, Schedule
from ..model.values._time import ZERO, Seconds, from_ns
from ..planning._plan import Planner, method_name, plan, schedule_for

Sides = tuple[Scenario, Scenario]  # before and after, each with its schedule


class Proposal(NamedTuple):
    name: str
    change: str
    sides: Callable[[], Sides]  # which raises an error if the change cannot be made


class _Change(NamedTuple):
    name: str
    words: str
    line: Line


def proposals_for(
    base: Scenario, cutting: Cutting, method: str | Planner, search: dict[str, Any]
) -> Iterator[Proposal]:
    """`search` holds the keywords for planning."""
    instance, method_is = instance_of(base), method_name(method)

    def on(line: Line) -> Sides:
        return base, evolve(base, line=line)

    @cache
    def planned() -> Scenario:
        return evolve(base, schedule=schedule_for(base, method, **search))

    def with_a_machine() -> Sides:
        """It needs a new plan. Both sides get one, or the machine would be credited with it."""
        larger = evolve(base, line=_with_a_machine_more(base.line, instance), schedule=None)
        # With chance a search keeps its start unless a few runs refute it, which hides savings.
        if callable(method) or method_is != "search" or instance.chance():
            return planned(), evolve(larger, schedule=schedule_for(larger, method, **search))
        made = plan(larger, start=planned().schedule, **search)  # it may leave the machine idle
        if made.stopped == "interrupt":
            raise KeyboardInterrupt
        return planned(), evolve(larger, schedule=made.schedule)

    for name, words, line in _changes(base.line, instance, timed=cutting.timed is not None):
        yield Proposal(name, words, partial(on, line))
    if cutting.timed:
        sides = base, evolve(base, schedule=_untimed(instance, cutting))
        yield Proposal("times", "keep the order, but not its times", lambda: sides)
    yield Proposal("plan", f"plan with {method_is}", lambda: (base, planned()))
    yield Proposal("machines", "add a machine, beyond planning", with_a_machine)


def _changes(line: Line, instance: Instance, timed: bool) -> Iterator[_Change]:
    """Those under which the schedule stays as it is."""
    yield from _features(line, instance)
    yield from _breakdowns(line, instance)
    if line.dispatch == "rotation" and not timed:
        yield _Change(
            "dispatch", "serve whichever machine is ready", evolve(line, dispatch="ready")
        )
        yield from _policy_on_stops(line, instance)
    yield _Change("cycle_time", "make every cycle a tenth shorter", _faster(line))


def _untimed(instance: Instance, cutting: Cutting) -> Schedule:
    ids, names = instance.ids, instance.names
    return Schedule(
        [Covey([ids[job] for job in jobs], rotations) for jobs, rotations in cutting.coveys],
        machines={ids[job]: names[k] for job, k in enumerate(cutting.machine_of)},
    )


def _with_a_machine_more(line: Line, instance: Instance) -> Line:
    """It has the line's cycle time and breakdowns. Where only the machines give those, it has the
    last one's."""
    machines = listed_machines(line)
    names = (f"M{number}" for number in count(len(machines) + 1))
    all_their_own = line.breakdowns is None and all(instance.breakdowns)
    new = Machine(
        next(name for name in names if name not in instance.machine_index),
        line.cycle_time or machines[-1].cycle_time,
        breakdowns=machines[-1].breakdowns if all_their_own else None,
    )
    return evolve(line, machines=(*machines, new))


def _features(line: Line, instance: Instance) -> Iterator[_Change]:
    if any(instance.stops):
        machines = [evolve(machine, stops=()) for machine in listed_machines(line)]
        yield _Change("stops", "have no planned stops", evolve(line, machines=machines))
    if _changes_racks(instance):
        yield _Change("rack_change", "change racks in no time", evolve(line, rack_change=ZERO))
    if instance.job_change:
        yield _Change("job_change", "change jobs in no time", evolve(line, job_change=ZERO))
    if instance.min_scrap:
        yield _Change("min_scrap", "snap off any sliver", evolve(line, min_scrap=None))
    if instance.discard:
        yield _Change("blocking", "cut gaps, and discard no units", evolve(line, blocking="gap"))
    if "defects" in instance.features():
        yield _Change("defects", "have no defects", evolve(line, defects=None))


def _breakdowns(line: Line, instance: Instance) -> Iterator[_Change]:
    """All of them, and each machine's alone if there is a choice."""

    def without(spared: Iterable[int]) -> Line:
        kept = dict(enumerate(instance.breakdowns)) | dict.fromkeys(spared)
        machines = [evolve(m, breakdowns=kept[k]) for k, m in enumerate(listed_machines(line))]
        return evolve(line, machines=machines, breakdowns=None)

    failing = [k for k, means in enumerate(instance.breakdowns) if means]
    if failing:
        yield _Change("breakdowns", "have no breakdowns", without(failing))
    for k in failing if len(failing) > 1 else ():
        name = instance.names[k]
        yield _Change(f"breakdowns.{name}", f"have no breakdowns of {name}", without([k]))


def _policy_on_stops(line: Line, instance: Instance) -> Iterator[_Change]:
    if any(instance.stops) or any(instance.breakdowns) or _changes_racks(instance):
        policy = "hold" if instance.skip else "skip"
        words = f"{'wait for' if instance.skip else 'skip'} a machine that is away"
        yield _Change("on_stop", words, evolve(line, on_stop=policy))


def _changes_racks(instance: Instance) -> bool:
    return bool(instance.rack_change) and any(instance.rack_size)


def _faster(line: Line) -> Line:
    def shorter(time: Seconds | None) -> Seconds | None:
        return time and from_ns(time.ns - time.ns // 10)

    machines = [evolve(m, cycle_time=shorter(m.cycle_time)) for m in listed_machines(line)]
    return evolve(line, machines=machines, cycle_time=shorter(line.cycle_time))
