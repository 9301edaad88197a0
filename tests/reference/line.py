"""The line in motion. To find when something can happen, it tries each second in turn."""

from itertools import count
from math import inf
from typing import NamedTuple

from tests.reference.orders import (
    cutting_order,
    cycle_times,
    machines_of,
    seconds,
    speed,
    work_left,
)


class Row(NamedTuple):
    kind: str
    start: int
    end: int
    job: str
    machine: str
    covey: int
    rotation: int | None
    cause: str | None
    offload_end: int | None


def trace(data, breakdowns=(), random_defects=()):
    """The rows of the trace, given the (machine, start, end) and (time, size) of chance."""
    line = Line(data, breakdowns, random_defects)
    if data["line"].get("dispatch") == "ready":
        line.serve_the_ready()
    else:
        for covey in data["schedule"]["coveys"]:
            line.rotate(covey["jobs"], covey["rotations"])
    return line.rows


def first(start, test):
    return next(time for time in count(start) if test(time))


class Machine:
    def __init__(self, data, keys, breakdowns):
        self.name, self.cycle = keys["name"], cycle_times(data)[keys["name"]]
        self.down = [(start, end) for name, start, end in breakdowns if name == self.name]
        self.stopped = set()
        for stop in keys.get("stops", ()):
            at = seconds(data, stop["at"])
            self.stopped |= {*range(at, seconds(data, stop.get("until")) or at + stop["for"])}
        self.pick, self.job, self.covey, self.rack_full = -inf, None, None, False  # its last unit

    def broken(self, time):
        return any(start <= time < end for start, end in self.down)

    def clear(self, start, length):
        return self.stopped.isdisjoint(range(start, start + length))

    def free(self, now=inf):
        """When its last offload ends, as far as the repairs that are over by `now` tell."""
        end, left = self.pick + self.cycle, self.cycle
        for failure, repair in self.down:
            if self.pick < failure < end and repair <= now:
                left = min(left, end - failure)
                end = first(repair, lambda time, left=left: self.clear(time, left)) + left
        return end


class Line:
    def __init__(self, data, breakdowns, random_defects):
        self.keys, self.work = data["line"], work_left(data)
        self.machines = {m["name"]: Machine(data, m, breakdowns) for m in self.keys["machines"]}
        self.machine_of = {job: self.machines[name] for job, name in machines_of(data).items()}
        self.order = list(dict.fromkeys(cutting_order(data)))
        self.left = {job: work.units for job, work in self.work.items()}
        known = self.keys.get("defects", {}).get("at", ())
        known = [entry if isinstance(entry, dict) else {"at": entry} for entry in known]
        self.defects = [*((d["at"] // speed(data), d.get("size")) for d in known), *random_defects]
        amount, unit = self.keys.get("min_scrap", "0 s").split()
        self.min_scrap = int(amount) if unit == "s" else int(amount) // speed(data)
        self.now, self.last_good, self.covey, self.rows = 0, 0, 1, []

    # The plant's rule

    def changeover(self, job):
        machine = self.machine_of[job]
        if machine.job not in (None, job):
            return self.keys.get("job_change", 0)
        return self.keys.get("rack_change", 0) if machine.rack_full else 0

    def reasons(self, job, now):
        """The causes in their order, each with its test of a start, by what is known `now`."""
        machine, work, away = self.machine_of[job], self.work[job], self.changeover(job)
        cut, planned = work.cut, machine.pick + machine.cycle
        seen = now + max(other.cut for other in self.work.values())  # how far the scanner looks
        fatal = [at for at, size in self.defects if at <= seen and (size or inf) > work.max_defect]
        offload = "cycle" if machine.covey == self.covey else "transient"
        return [
            (offload, lambda start: start + cut >= planned),
            ("changeover", lambda start: start + cut >= planned + away),
            ("stop", lambda start: not machine.broken(start)),
            ("stop", lambda start: start + cut >= machine.free(now) + away),
            ("stop", lambda start: machine.clear(start + cut, machine.cycle)),
            ("defect", lambda start: not any(now < at < now + cut and start < at for at in fatal)),
            (self.rows and self.rows[-1].cause, lambda start: self.cuttable(start, cut)),
        ]

    def cuttable(self, start, cut):
        gap = start - self.last_good
        whole = self.keys.get("blocking") != "discard" or gap % cut == 0
        return gap == 0 or (gap >= self.min_scrap and whole)

    def wait(self, job):
        """The first reason not to start now: its cause, and when it is over."""
        for cause, allows in self.reasons(job, self.now):
            if not allows(self.now):
                return cause, first(self.now, allows)
        return None

    # The cutter

    def scrap(self, job, rotation, cause, until):
        start, name = self.now, self.machine_of[job].name
        if self.rows and (self.rows[-1].job, self.rows[-1].cause) == (job, cause):
            start = self.rows.pop().start
        self.rows.append(Row("gap", start, until, job, name, self.covey, rotation, cause, None))
        self.now = until

    def cut(self, job, rotation):
        """Cut a unit, and say whether its machine took it."""
        machine, work = self.machine_of[job], self.work[job]
        end = self.now + work.cut
        if machine.broken(end) or end < machine.free(end) + self.changeover(job):
            self.scrap(job, rotation, "stop", end)
            return False
        self.left[job] -= 1
        racked = work.in_rack + work.units - self.left[job]
        machine.rack_full = bool(work.rack_size) and racked % work.rack_size == 0
        machine.pick, machine.job, machine.covey = end, job, self.covey
        labels = job, machine.name, self.covey, rotation
        self.rows.append(Row("unit", self.now, end, *labels, None, machine.free()))
        self.now = self.last_good = end
        return True

    # Dispatch in rotation

    def rotate(self, jobs, rotations):
        done, slot = [0] * len(jobs), 0
        while min(done) < rotations:
            if self.keys.get("on_stop") == "skip":
                slot = self.skip(jobs, [s for s, n in enumerate(done) if n < rotations], slot)
            if wait := self.wait(jobs[slot]):
                cause, until = wait
                self.scrap(jobs[slot], done[slot] + 1, cause, min([until, *self.repairs()]))
            elif self.cut(jobs[slot], done[slot] + 1):
                done[slot] += 1
                slot = (slot + 1) % len(jobs)
        self.covey += 1

    def repairs(self):
        """The ends of those under way. At each the cutter looks again."""
        spans = [span for machine in self.machines.values() for span in machine.down]
        return [end for start, end in spans if start <= self.now < end]

    def skip(self, jobs, owed, slot):
        """The next slot in turn whose machine is there, or else the one that is back first."""
        heads = [self.head(machine) for machine in self.machines.values()]
        turns = sorted((s for s in owed if jobs[s] in heads), key=lambda s: (s - slot) % len(jobs))
        back = min(turns, key=lambda s: self.back(jobs[s]))
        return back if self.back(jobs[back]) < inf else owed[0]

    def queue(self, machine):
        return [job for job in self.order if self.left[job] and self.machine_of[job] is machine]

    def head(self, machine):
        return next(iter(self.queue(machine)), None)

    def back(self, job):
        """When a cut can start, if the machine is stopped, broken or changing a rack. Else 0."""
        machine, cut, away = self.machine_of[job], self.work[job].cut, self.changeover(job)
        if machine.broken(self.now):
            return inf
        free = machine.free(self.now)
        ready = max(self.now + cut, free + away)
        pick = first(ready, lambda time: machine.clear(time, machine.cycle))
        changing_rack = away and machine.job == job
        paused_for_a_stop = free > self.now + machine.cycle
        late = ready > self.now + cut and (changing_rack or paused_for_a_stop)
        return pick - cut if late or pick > ready else 0

    # Dispatch to the ready machine

    def serve_the_ready(self):
        while any(self.left.values()):
            start = first(self.now, self.ready_jobs)
            job = min(self.ready_jobs(start), key=self.slack)
            self.book(job, start)
            if self.cut(job, None) and not self.left[job]:
                self.covey += 1

    def ready_jobs(self, time):
        heads = filter(None, map(self.head, self.machines.values()))
        return [job for job in heads if all(allows(time) for _, allows in self.reasons(job, time))]

    def slack(self, head):
        machine, units, slacks = self.machine_of[head], 0, []
        good_time = sum(work.units * work.cut for work in self.work.values())
        for job in self.queue(machine):
            units += self.left[job]
            due = self.work[job].due
            slacks.append(min(good_time, inf if due is None else due) - machine.cycle * units)
        return min(slacks)

    def book(self, job, start):
        """Split the gap up to `start` among the causes of the unit that ends it."""
        repaired = max((end for _, end in self.machine_of[job].down if end <= start), default=0)
        while self.now < start:
            reasons = self.reasons(job, self.now)
            if self.now < repaired and all(allows(self.now) for _, allows in reasons[:2]):
                self.scrap(job, None, "stop", repaired)
            else:
                self.scrap(job, None, *self.wait(job))
