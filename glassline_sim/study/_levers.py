"""The changes that `explain` tries, each as a scenario before and a scenario after it.

Most changes keep the schedule. Those that give the line more to choose from need a new plan. They
are measured against a new plan for the line as it is, or they would get the credit for planning.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from attrs import evolve

from ..engine._judge import own_schedule
from ..model.instance._cutting import Cutting, schedule_for
from ..model.instance._instance import Instance
from ..model.scenario._line import Line, listed_machines
from ..model.scenario._plates import Layout
from ..model.scenario._scenario import Scenario, instance_of
from ..model.scenario._schedule import Schedule
from ..model.values._errors import InputError, problem_of
from ..model.values._time import ZERO, Seconds, from_ns
from ..planning._plan import Planner, method_name
from ._kinds import kinds_of, with_so_many
from ._plans import Searching, plan_or_reason, search_together
from ._width import can_change_width, with_the_best_width


class Proposal(NamedTuple):
    """A change that can be tried. Each side has its schedule."""

    name: str
    change: str
    before: Scenario
    after: Scenario


class Untried(NamedTuple):
    name: str
    reason: str


class _Change(NamedTuple):
    """One under which the schedule stays as it is."""

    name: str
    words: str
    line: Line


class _Option(NamedTuple):
    """A change that needs a new plan."""

    name: str
    words: str
    scenario: Scenario


def proposals_for(
    base: Scenario, cutting: Cutting, method: str | Planner, how: Searching
) -> Iterator[Proposal | Untried]:
    instance = instance_of(base)
    for name, words, line in _changes(base.line, instance, timed=cutting.timed is not None):
        yield Proposal(name, words, base, evolve(base, line=line))
    if cutting.timed:
        pinned = cutting._replace(pins=dict(enumerate(cutting.machine_of)))
        untimed = evolve(base, schedule=schedule_for(instance, pinned))
        yield Proposal("times", "keep the order, but not its times", base, untimed)
    yield from _with_new_plans(base, method, how)


def _with_new_plans(
    base: Scenario, method: str | Planner, how: Searching
) -> Iterator[Proposal | Untried]:
    unplanned, options = evolve(base, schedule=None), []
    for name, make in _options(unplanned, method):
        try:
            options.append(_Option(name, *make()))
        except InputError as error:
            yield Untried(name, problem_of(error))
    changed = [option.scenario for option in options if option.scenario is not unplanned]
    plans = iter(_plans([base, *changed], method, how))
    plan = next(plans)
    if isinstance(plan, str):
        yield from (Untried(name, plan) for name in ("plan", *(o.name for o in options)))
        return
    planned = evolve(base, schedule=plan)
    yield Proposal("plan", f"plan with {method_name(method)}", base, planned)
    for name, words, scenario in options:
        own = plan if scenario is unplanned else next(plans)
        if isinstance(own, str):
            yield Untried(name, own)
        else:
            yield Proposal(name, words, planned, evolve(scenario, schedule=own))


def _plans(
    lines: Sequence[Scenario], method: str | Planner, how: Searching
) -> list[Schedule | str]:
    """Each of the lines is to be compared with the first, which has a schedule already."""
    if method != "search":
        return [plan_or_reason(line, method, how) for line in lines]
    neighbours = [(0, other) for other in range(1, len(lines))]
    given = {0: own_schedule(lines[0])}
    return list(search_together(dict(enumerate(lines)), neighbours, how, given).values())


def _options(
    scenario: Scenario, method: str | Planner
) -> Iterator[tuple[str, Callable[[], tuple[str, Scenario]]]]:
    """Each option's name, and what makes its words and its scenario, or says why it cannot."""
    instance = instance_of(scenario)
    for kind in kinds_of(instance):
        yield f"machines.{kind[0]}", partial(_one_more, scenario, kind)
    plates = [job for job in instance.jobs if job.plates and job.length and job.width]
    if instance.max_jobs != 2 and len(plates) > 1:
        yield "share", partial(_sharing, scenario, method)
    if plates and not (scenario.line.layout and scenario.line.layout.turn):
        yield "turn", lambda: ("let plates turn", _with_layout(scenario, turn=True))
    if can_change_width(instance):
        yield "width", partial(_other_width, scenario)


def _one_more(scenario: Scenario, kind: Sequence[str]) -> tuple[str, Scenario]:
    return f"add a machine like {kind[0]}", with_so_many(scenario, kind, len(kind) + 1)


def _sharing(scenario: Scenario, method: str | Planner) -> tuple[str, Scenario]:
    if method != "search" and not callable(method):
        raise InputError(f"{method} shares no strips. Use --method search.")
    return "let two jobs share a strip", _with_layout(scenario, max_jobs=2)


def _with_layout(scenario: Scenario, **keys: Any) -> Scenario:
    layout = evolve(scenario.line.layout or Layout(), **keys)
    return evolve(scenario, line=evolve(scenario.line, layout=layout))


def _other_width(scenario: Scenario) -> tuple[str, Scenario]:
    best = with_the_best_width(scenario)
    if best is scenario:
        return "keep the width: none near it is better", scenario
    return f"make the usable width {instance_of(best).ribbon.width:,.0f} mm", best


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


def _features(line: Line, instance: Instance) -> Iterator[_Change]:
    if any(instance.stops) and any(machine.stops for machine in listed_machines(line)):
        machines = [evolve(machine, stops=()) for machine in listed_machines(line)]
        yield _Change("stops", "have no planned stops", evolve(line, machines=machines))
    if _changes_racks(instance):
        yield _Change("rack_change", "change racks in no time", evolve(line, rack_change=ZERO))
    if instance.job_change:
        yield _Change("job_change", "change jobs in no time", evolve(line, job_change=ZERO))
    if len(instance.thicknesses) > 1:
        words = "change thickness in no time"
        yield _Change("thickness_change", words, evolve(line, thickness_change=ZERO))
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
