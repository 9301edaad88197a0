"""The line in motion. To find when something can happen, it tries each second in turn."""

from collections import Counter
from itertools import count, groupby
from math import inf
from typing import NamedTuple

from tests.reference.orders import (
    change_time,
    coveys_of,
    current,
    cutting_order,
    cycle_times,
    machines_of,
    seconds,
    speed,
    strips_of,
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
        for covey in coveys_of(data):
            line.rotate(covey["jobs"], covey["rotations"])
    return line.rows


def first(start, test):
    return next(time for time in count(start) if test(time))


class Machine:
    def __init__(self, data, keys, breakdowns):
        self.name, self.cycle = keys["name"], cycle_times(data)[keys["name"]]
        self.down = [(start, end) for name, start, end in breakdowns if name == self.name and start]
        self.stopped = set(range(keys.get("down_until", 0)))
        for stop in keys.get("stops", ()):
            at = seconds(data, stop["at"])
            self.stopped |= {*range(at, seconds(data, stop.get("until")) or at + stop["for"])}
        self.pick = keys.get("busy_until", 0) - self.cycle  # of its last unit
        self.job, self.covey, self.has_picked = keys.get("last_job"), 1, False
        for job in data["jobs"]:
            if job.get("open_on") == self.name:
                self.job = job["id"]

    def broken(self, time):
        return any(start <= time < end for start, end in self.down)

    def clear(self, start, length):
        return self.stopped.isdisjoint(range(start, start + length))

    def free(self, now=inf):
        """When its last offload ends, as far as the repairs that are over by `now` tell."""
        end, left = self.pick + self.cycle, self.cycle
        for failure, repair in self.down:
            if self.has_picked and self.pick < failure < end and repair <= now:
                left = min(left, end - failure)
                end = first(repair, lambda time, left=left: self.clear(time, left)) + left
        return end


class Line:
    """Strips go by their names, and a job's own strip has the job's id."""

    def __init__(self, data, breakdowns, random_defects):
        self.data, self.keys = data, data["line"]
        self.work, self.strips = work_left(data), strips_of(data)
        self.machines = {m["name"]: Machine(data, m, breakdowns) for m in self.keys["machines"]}
        self.machine_of = {job: self.machines[name] for job, name in machines_of(data).items()}
        self.ordered = Counter(cutting_order(data))
        self.left = self.ordered.copy()
        self.in_rack = {job: work.in_rack for job, work in self.work.items()}
        known = self.keys.get("defects", {}).get("at", ())
        self.known = [entry if isinstance(entry, dict) else {"at": entry} for entry in known]
        self.random_defects = random_defects
        self.now, self.last_good, self.covey, self.rows, self.last_gap = 0, 0, 1, [], None
        at_start = self.keys.get("at_start", {})
        self.first_thickness = at_start.get("thickness", self.keys["ribbon"]["thickness"])
        self.thickness, self.change_ends = self.first_thickness, at_start.get("change_ends", 0)
        self.since, self.passed = 0, 0  # when the speed last changed, and the mm drawn until then

    # The ribbon

    def draw(self, thickness):
        if thickness != self.thickness:
            self.passed += (self.last_good - self.since) * speed(self.data, self.thickness)
            change = change_time(self.data, self.thickness, thickness)
            self.change_ends = max(self.last_good, self.change_ends) + change
            self.since, self.thickness = self.last_good, thickness

    def defects(self):
        pace = speed(self.data, self.thickness)
        known = [(self.since + (d["at"] - self.passed) / pace, d.get("size")) for d in self.known]
        return [*known, *self.random_defects]

    def min_scrap(self):
        amount, unit = self.keys.get("min_scrap", "0 s").split()
        return int(amount) if unit == "s" else int(amount) / speed(self.data, self.thickness)

    # The plant's rule

    def rack_is_full(self, name, job):
        across, _ = self.strips[name].picks[job]
        return self.in_rack[job] and self.in_rack[job] + across > self.work[job].rack_size

    def changeover(self, name, job):
        if self.machine_of[job].job == job:
            return self.keys.get("rack_change", 0) if self.rack_is_full(name, job) else 0
        return self.keys.get("job_change", 0) if self.machine_of[job].job else 0

    def reasons(self, name, now):
        """The causes in their order, each with its test of a start, by what is known `now`."""
        strip = self.strips[name]
        cut, away = strip.cut, {self.machine_of[j]: self.changeover(name, j) for j in strip.picks}
        fatal = [at for at, size in self.defects() if (size or inf) > strip.max_defect]
        last = max(away, key=lambda machine: machine.pick + machine.cycle)

        def on_each(test):
            return lambda start: all(test(machine, start + cut) for machine in away)

        return [
            ("thickness", lambda start: start >= self.change_ends),
            (
                "cycle" if last.covey == self.covey else "transient",
                on_each(lambda m, pick: pick >= m.pick + m.cycle),
            ),
            ("changeover", on_each(lambda m, pick: pick >= m.pick + m.cycle + away[m])),
            ("stop", on_each(lambda m, pick: not m.broken(pick - cut))),
            ("stop", on_each(lambda m, pick: pick >= m.free(now) + away[m])),
            ("stop", on_each(lambda m, pick: m.clear(pick, m.cycle))),
            ("defect", lambda start: not any(now < at < now + cut and start < at for at in fatal)),
            (self.rows and self.rows[-1].cause, lambda start: self.cuttable(start, cut)),
        ]

    def cuttable(self, start, cut):
        gap = start - self.last_good
        whole = self.keys.get("blocking") != "discard" or gap % cut == 0
        return gap == 0 or (gap >= self.min_scrap() and whole)

    def wait(self, name):
        """The first reason not to start now: its cause, and when it is over."""
        for cause, allows in self.reasons(name, self.now):
            if not allows(self.now):
                return cause, first(self.now, allows)
        return None

    # The cutter

    def scrap(self, name, rotation, cause, until):
        start, job = self.now, next(iter(self.strips[name].picks))
        if self.last_gap == (name, cause):
            start = self.rows.pop().start
        labels = job, self.machine_of[job].name, self.covey, rotation
        self.rows.append(Row("gap", start, until, *labels, cause, None))
        self.now, self.last_gap = until, (name, cause)

    def cut(self, name, rotation):
        """Cut a strip, and say whether its machines took it."""
        picks, end = self.strips[name].picks, self.now + self.strips[name].cut
        for job in picks:
            machine = self.machine_of[job]
            if machine.broken(end) or end < machine.free(end) + self.changeover(name, job):
                self.scrap(name, rotation, "stop", end)
                return False
        self.left -= Counter([name])
        for job, (across, _) in picks.items():
            self.in_rack[job] = across + (0 if self.rack_is_full(name, job) else self.in_rack[job])
            machine = self.machine_of[job]
            machine.pick, machine.job, machine.covey, machine.has_picked = (
                end,
                job,
                self.covey,
                True,
            )
            labels = job, machine.name, self.covey, rotation
            self.rows.append(Row("unit", self.now, end, *labels, None, machine.free()))
        self.now, self.last_good, self.last_gap = end, end, None
        return True

    def jobs_left(self):
        return list(dict.fromkeys(job for name in self.left for job in self.strips[name].picks))

    # Dispatch in rotation

    def rotate(self, names, rotations):
        done, slot = [0] * len(names), 0
        one_thickness = len({self.strips[name].thickness for name in names}) == 1
        while min(done) < rotations:
            if self.keys.get("on_stop") == "skip" and one_thickness:
                slot = self.skip(names, [s for s, n in enumerate(done) if n < rotations], slot)
            self.draw(self.strips[names[slot]].thickness)
            if wait := self.wait(names[slot]):
                cause, until = wait
                self.scrap(names[slot], done[slot] + 1, cause, min([until, *self.repairs()]))
            elif self.cut(names[slot], done[slot] + 1):
                done[slot] += 1
                slot = (slot + 1) % len(names)
        self.covey += 1

    def repairs(self):
        """The ends of those under way. At each the cutter looks again."""
        spans = [span for machine in self.machines.values() for span in machine.down]
        return [end for start, end in spans if start <= self.now < end]

    def skip(self, names, owed, slot):
        """The next slot in turn whose machines are there, or else the one that is back first."""
        heads = {self.machine_of[job]: job for job in reversed(self.jobs_left())}.values()
        allowed = [s for s in owed if all(job in heads for job in self.strips[names[s]].picks)]

        def back(s):
            return max(self.back(names[s], job) for job in self.strips[names[s]].picks)

        soonest = min(sorted(allowed, key=lambda s: (s - slot) % len(names)), key=back)
        return soonest if back(soonest) < inf else allowed[0]

    def back(self, name, job):
        """When a cut can start, if the machine is stopped, broken or changing a rack. Else 0."""
        machine, cut, away = self.machine_of[job], self.strips[name].cut, self.changeover(name, job)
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
        while self.left:
            self.draw(self.strips[next(iter(self.left))].thickness)
            start, jobs = first(self.now, self.ready), self.jobs_left()
            name = min(self.ready(start), key=self.urgency)
            self.book(name, start)
            if self.cut(name, None) and len(self.jobs_left()) < len(jobs):
                self.covey += 1

    def ready(self, time):
        names = current(list(self.left), self.strips, self.machine_of)
        return [name for name in names if all(test(time) for _, test in self.reasons(name, time))]

    def urgency(self, name):
        """The slack and the position of the first of its machines to be asked."""
        listed = list(self.machines.values())
        machines = [self.machine_of[job] for job in self.strips[name].picks]
        return min((self.slack(machine), listed.index(machine)) for machine in machines)

    def slack(self, machine):
        entries, deadline = self.campaign()
        units, slacks = 0, []
        for name in entries:
            for job in self.strips[name].picks:
                if self.machine_of[job] is machine and self.left[name]:
                    units += self.left[name]
                    due = self.work[job].due
                    slacks.append(
                        min(deadline, inf if due is None else due) - machine.cycle * units
                    )
        return min(slacks)

    def campaign(self):
        """The entries of the one in hand, and the good time and the changes up to its end."""
        end, before = self.keys.get("at_start", {}).get("change_ends", 0), self.first_thickness
        for thickness, group in groupby(self.ordered, lambda name: self.strips[name].thickness):
            entries = list(group)
            end += change_time(self.data, before, thickness)
            end += sum(self.ordered[name] * self.strips[name].cut for name in entries)
            before = thickness
            if any(self.left[name] for name in entries):
                return entries, end
        raise AssertionError("nothing is left to cut")

    def book(self, name, start):
        """Split the gap up to `start` among the causes of the strip that ends it."""
        down = [span for job in self.strips[name].picks for span in self.machine_of[job].down]
        repaired = max((end for _, end in down if end <= start), default=0)
        while self.now < start:
            reasons = self.reasons(name, self.now)
            if self.now < repaired and all(allows(self.now) for _, allows in reasons[:3]):
                self.scrap(name, None, "stop", repaired)
            else:
                self.scrap(name, None, *self.wait(name))
