"""The model written out naively, unit by unit, to check the real code against.

It shares nothing with the package but the scenario's fields, and takes whole seconds only.
"""

from fractions import Fraction
from itertools import count


def unrolled(scenario):
    """(job, covey) for every unit."""
    return [
        (job, number)
        for number, covey in enumerate(scenario.schedule.coveys)
        for job in covey.jobs * covey.rotations
    ]


def machines_of(scenario):
    order = [job for job, _ in unrolled(scenario)]
    first = {job: order.index(job) for job in order}
    last = {job: position for position, job in enumerate(order)}
    pins, chosen = scenario.schedule.machines or {}, {}
    for job in first:
        allowed = next(j.machines for j in scenario.jobs if j.id == job)
        options = []
        for position, machine in enumerate(scenario.line.machines):
            ended = max((last[j] for j in chosen if chosen[j] == machine.name), default=-1)
            kept = any(
                m == machine.name and first[job] < first[j] < last[job] for j, m in pins.items()
            )
            if ended < first[job] and not kept and machine.name in (allowed or [machine.name]):
                options.append((ended, position, machine.name))
        chosen[job] = pins.get(job) or min(options)[2]
    return chosen


def ideal_line(scenario):
    """The end of every cut, the makespan, and each covey's cycle and transient scrap."""
    cut, cycle, machine_of = _times(scenario)
    now, free, covey_of, ends = 0, {}, {}, []
    scrap = [[0, 0] for _ in scenario.schedule.coveys]
    for job, covey in unrolled(scenario):
        k = machine_of[job]
        gap = max(0, free.get(k, 0) - (now + cut[job]))
        scrap[covey][covey_of.get(k) != covey] += gap
        now += gap + cut[job]
        free[k], covey_of[k] = now + cycle[k], covey
        ends.append(now)
    return ends, max(free.values()), scrap


def estimates(scenario):
    """Each covey alone until it has long settled, and then for a multiple of any period."""
    cut, cycle, machine_of = _times(scenario)
    for covey in scenario.schedule.coveys:
        now, free, marks = 0, {}, []
        for _ in range(180):
            for job in covey.jobs:
                now = max(now + cut[job], free.get(machine_of[job], 0))
                free[machine_of[job]] = now + cycle[machine_of[job]]
            marks.append(now)
        period = Fraction(marks[-1] - marks[-61], 60)
        yield covey.rotations * (period - sum(cut[job] for job in covey.jobs))


def holding_plant(scenario):
    """The end of every cut with all features but chance and skip: try each second in turn."""
    cut, cycle, machine_of = _times(scenario)
    line, jobs = scenario.line, {job.id: job for job in scenario.jobs}
    stops = {machine.name: machine.stops for machine in line.machines}
    defects = [at / 1000 for at in line.defects.at] if line.defects else []
    least = int(line.min_scrap.split()[0]) if line.min_scrap else 0
    now, free, last_job, done, ends = 0, {}, {}, dict.fromkeys(jobs, 0), []
    for job, _ in unrolled(scenario):
        k = machine_of[job]
        ready = free.get(k, 0) + (line.job_change if last_job.get(k, job) != job else 0)
        for gap in count():
            start, end = now + gap, now + gap + cut[job]
            if not (
                end < ready
                or 0 < gap < least
                or (line.blocking == "discard" and gap % cut[job])
                or any(start < defect < end for defect in defects)
                or any(s.at < end + cycle[k] and end < s.at + s.for_ for s in stops[k])
            ):
                break
        done[job] += 1
        size = jobs[job].rack_size
        full = size and done[job] % size == 0 and done[job] < jobs[job].units
        now, free[k], last_job[k] = end, end + cycle[k] + (line.rack_change if full else 0), job
        ends.append(end)
    return ends


def _times(scenario):
    cut = {job.id: int(job.cut_time) for job in scenario.jobs}
    cycle = {machine.name: int(machine.cycle_time) for machine in scenario.line.machines}
    return cut, cycle, machines_of(scenario)
