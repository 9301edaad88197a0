"""The optimum of a tiny scenario by plain enumeration. It shares no logic with the planners."""

from itertools import count
from math import gcd

from glassline_sim.model.scenario._scenario import instance_of


def optimum(scenario, idling=0):
    """The least (lateness, ribbon time) in seconds, over every order and every choice of machines.

    Each unit is cut at its first possible start, or at any of the `idling` next ones, as a timed
    schedule might. All times must be whole seconds.
    """
    line = instance_of(scenario)
    times = [*line.cut_time, *line.cycle_time, *line.defects, line.min_scrap]
    times += [time for stops in line.stops for time in stops.starts + stops.ends]
    tick = gcd(*times, line.rack_change, line.job_change)
    on_the_clock = any(line.stops) or line.defects or any(due is not None for due in line.due)
    # The units left by job; and by machine its open job, and how long until it can pick.
    layer = {(tuple(line.units), tuple(line.open_job), (0,) * len(line.names), 0): (0, 0)}
    for _ in range(sum(line.units)):
        reached = {}
        for (left, open_jobs, waits, _), (late, now) in layer.items():
            for job, k in _choices(line, left, open_jobs):
                starts = (s for s in count(now, tick) if _can(line, job, k, now, now + waits[k], s))
                for _, start in zip(range(idling + 1), starts, strict=False):
                    pick = start + line.cut_time[job]
                    after = _after(line, job, k, left, open_jobs, waits, pick - now)
                    due = line.due[job] if left[job] == 1 else None
                    more = 0 if due is None else max(0, pick + line.cycle_time[k] - due)
                    state, cost = (*after, pick if on_the_clock else 0), (late + more, pick)
                    reached[state] = min(cost, reached.get(state, cost))
        layer = reached
    return tuple(time / 10**9 for time in min(layer.values()))


def _choices(line, left, open_jobs):
    for job, allowed in enumerate(line.allowed):
        for k in allowed if left[job] else ():
            if open_jobs[k] == job or (open_jobs[k] is None and job not in open_jobs):
                yield job, k


def _can(line, job, k, now, free, start):
    gap, pick, stops = start - now, start + line.cut_time[job], line.stops[k]
    defects = zip(line.defects, line.defect_sizes, strict=True)
    return not (
        pick < free
        or 0 < gap < line.min_scrap
        or (line.discard and gap % line.cut_time[job])
        or any(start < at < pick and size > line.max_defect[job] for at, size in defects)
        or any(
            begin < pick + line.cycle_time[k] and pick < end
            for begin, end in zip(stops.starts, stops.ends, strict=True)
        )
    )


def _after(line, job, k, left, open_jobs, waits, passed):
    left, open_jobs = list(left), list(open_jobs)
    waits = [max(0, wait - passed) for wait in waits]
    left[job] -= 1
    open_jobs[k], waits[k] = job if left[job] else None, line.cycle_time[k]
    rack_size, room = line.rack_units(job)
    stacked = rack_size - room + line.units[job] - left[job]
    if not left[job]:
        waits[k] += line.job_change
    elif rack_size and stacked % rack_size == 0:
        waits[k] += line.rack_change
    return tuple(left), tuple(open_jobs), tuple(waits)
