"""The optimum of a tiny scenario by plain enumeration.

It shares no logic with the planners, the bounds or the rules: it lays out the strips itself, and
asks of each start in turn whether anything forbids it.
"""

from itertools import combinations, count, permutations
from math import gcd, inf
from typing import NamedTuple

from glassline_sim.model.scenario._scenario import instance_of


class _Pick(NamedTuple):
    job: int
    across: int
    cut_time: int
    length: float
    width: float


class _State(NamedTuple):
    left: tuple  # plates or units, by job
    in_rack: tuple  # by job
    open_job: tuple  # by machine
    set_up: tuple  # by machine: its last job, or a number past the jobs once that is finished
    free_in: tuple  # by machine: how long until its last offload ends, which may be past
    thickness: int
    clock: int  # the time, for as long as anything depends on it


def optimum(scenario, idling=0):
    """The least (lateness, ribbon time) in seconds, over every sequence of strips and every choice
    of machines.

    Each strip is cut at its first possible start, or at any of the `idling` next ones, as a timed
    schedule might. All times must be whole seconds, and all sizes whole millimetres. Defects
    count only on a line with one thickness.
    """
    line = instance_of(scenario)
    strips = _strips(line)
    times = [*map(_cut_time, strips), *line.cycle_time, *line.defects, line.min_scrap]
    times += [time for stops in line.stops for time in stops.starts + stops.ends]
    times += [time for own in line.thicknesses for time in (own.level, own.min_scrap)]
    times += [*line.busy_until, line.change_time, line.change_ends]
    tick = gcd(*times, line.rack_change, line.job_change)
    assert len(line.thicknesses) == 1 or not line.defects
    # After the last stop and the last defect, two states differ only by how early they are.
    last_event = max([0, *line.defects, *(end for stops in line.stops for end in stops.ends)])
    if any(due is not None for due in line.due):
        last_event = inf
    lists = line.quantity, line.in_rack, line.open_job, line.last_job, line.busy_until
    first = _State(*map(tuple, lists), line.first_thickness, 0)
    # Each strip lessens the work left, so the states are gone through from the most work down.
    by_work_left = [{} for _ in range(sum(line.quantity))] + [{first: (0, 0)}]
    while len(by_work_left) > 1:
        for state, (late, now) in by_work_left.pop().items():
            for strip, machines in _choices(line, strips, state):
                tried = count(now, tick)
                starts = (s for s in tried if _can(line, state, strip, machines, now, s))
                for _, start in zip(range(idling + 1), starts, strict=False):
                    pick = start + _cut_time(strip)
                    after = _after(line, state, strip, machines, pick - now)
                    after = after._replace(clock=min(pick, last_event))
                    cost = late + _lateness(line, after, strip, machines, pick), pick
                    reached = by_work_left[sum(after.left)]
                    reached[after] = min(cost, reached.get(after, cost))
    return tuple(time / 10**9 for time in min(by_work_left[0].values()))


def _strips(line):
    picks = [pick for job in range(len(line.ids)) for pick in _picks(line, job)]
    pairs = [pair for pair in combinations(picks, 2) if _fit_together(line, *pair)]
    return [(pick,) for pick in picks] + pairs


def _picks(line, job):
    own, rules, cut_time = line.own_pick[job], line.layout_rules[job], line.cut_time[job]
    if not line.max_jobs or not (own.length and own.width):
        return [_Pick(job, own.across, cut_time, 0, 0)]
    sizes = {(own.length, own.width), *([(own.width, own.length)] if rules.turn else [])}
    most = rules.max_across if line.plates[job] else 1
    return [
        _Pick(job, across, round(cut_time * length / own.length), length, across * width)
        for length, width in sorted(sizes)
        for across in range(1, int(line.ribbon.width // width) + 1)
        if across <= (most or across)
    ]


def _fit_together(line, one, other):
    rules = [line.layout_rules[pick.job] for pick in (one, other)]
    return (
        one.job != other.job
        and line.thickness[one.job] == line.thickness[other.job]
        and one.length > 0 < other.length
        and all(own.max_jobs == 2 for own in rules)
        and all(abs(one.length - other.length) <= own.max_offcut for own in rules)
        and one.width + other.width <= line.ribbon.width
    )


def _cut_time(strip):
    return max(pick.cut_time for pick in strip)


def _choices(line, strips, state):
    """Each strip whose jobs all need plates, with each way to give its picks to machines."""

    def may_take(machine, job):
        if job in state.open_job:
            return state.open_job[machine] == job
        return machine in line.allowed[job] and state.open_job[machine] is None

    for strip in strips:
        if all(state.left[pick.job] for pick in strip):
            for machines in permutations(range(len(line.names)), len(strip)):
                if all(map(may_take, machines, (pick.job for pick in strip))):
                    yield strip, machines


def _needs_new_rack(line, state, pick):
    stacked, size = state.in_rack[pick.job], line.rack_size[pick.job]
    return size > 0 and stacked > 0 and stacked + pick.across > size


def _can(line, state, strip, machines, now, start):
    gap, end = start - now, start + _cut_time(strip)
    thickness = line.thickness[strip[0].job]
    changed = max(now, line.change_ends) + line.thickness_change(state.thickness, thickness)
    if start < changed or 0 < gap < line.thicknesses[thickness].min_scrap:
        return False
    if line.discard and gap % _cut_time(strip):
        return False
    for pick, machine in zip(strip, machines, strict=True):
        away = 0
        if state.set_up[machine] == pick.job:
            away = line.rack_change * _needs_new_rack(line, state, pick)
        elif state.set_up[machine] is not None:
            away = line.job_change
        stops = zip(line.stops[machine].starts, line.stops[machine].ends, strict=True)
        defects = zip(line.defects, line.defect_sizes, strict=True)
        if (
            end < now + state.free_in[machine] + away
            or any(start < at < end and size > line.max_defect[pick.job] for at, size in defects)
            or any(begin < end + line.cycle_time[machine] and end < over for begin, over in stops)
        ):
            return False
    return True


def _after(line, state, strip, machines, passed):
    left, in_rack, open_job, set_up = map(list, state[:4])
    long_ago = -max(line.rack_change, line.job_change)
    free_in = [max(long_ago, time - passed) for time in state.free_in]
    for pick, machine in zip(strip, machines, strict=True):
        job = pick.job
        left[job] = max(0, left[job] - pick.across)
        if _needs_new_rack(line, state, pick):
            in_rack[job] = 0
        in_rack[job] = in_rack[job] + pick.across if left[job] and line.rack_size[job] else 0
        open_job[machine] = job if left[job] else None
        set_up[machine] = job if left[job] else len(left)
        free_in[machine] = line.cycle_time[machine]
    lists = left, in_rack, open_job, set_up, free_in
    return _State(*map(tuple, lists), line.thickness[strip[0].job], 0)


def _lateness(line, after, strip, machines, time):
    """Of the jobs that the strip, picked at `time`, has finished."""
    return sum(
        max(0, time + line.cycle_time[machine] - line.due[pick.job])
        for pick, machine in zip(strip, machines, strict=True)
        if not after.left[pick.job] and line.due[pick.job] is not None
    )
