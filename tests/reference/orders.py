"""What needs no clock: the work, its layout, its machines, its estimate and its weight."""

from collections import Counter
from datetime import UTC, datetime
from fractions import Fraction
from itertools import count, groupby
from math import ceil, inf
from typing import NamedTuple
from zoneinfo import ZoneInfo

TONNES_PER_MM3 = Fraction(25, 10**10)


class Work(NamedTuple):
    """What is left of a job, in its own layout. `area` is that of its good glass, in square mm."""

    units: int
    cut: int
    area: Fraction
    rack_size: float  # in plates, or in units for a job in units
    in_rack: int
    due: int | None
    max_defect: float
    plates: int | None
    across: int
    turned: bool
    thickness: int


class Strip(NamedTuple):
    cut: int
    picks: dict  # by job: its plates across, and whether they are turned
    thickness: int
    max_defect: float


def speed(data, thickness=None):
    """In millimetres a second."""
    ribbon = data["line"]["ribbon"]
    slower = Fraction(thickness or ribbon["thickness"], ribbon["thickness"])
    if "speed" in ribbon:
        return Fraction(str(ribbon["speed"])) * 1000 / 60 / slower
    section = ribbon.get("gross_width", ribbon["width"]) * ribbon["thickness"]
    return Fraction(str(ribbon["pull"])) / TONNES_PER_MM3 / section / 86_400 / slower


def change_time(data, before, after):
    change = data["line"].get("thickness_change", 0) if before != after else 0
    return change["per_mm"] * abs(after - before) if isinstance(change, dict) else change


def seconds(data, moment):
    if not isinstance(moment, str):
        return moment
    start, then = (
        datetime.fromisoformat(text).replace(tzinfo=ZoneInfo(data["timezone"])).astimezone(UTC)
        for text in (data["start"], moment)
    )
    return int((then - start).total_seconds())


def layouts(plates, length, width, ribbon_width, turn, max_across):
    """Every way to lay the plates, best first: ribbon, units, turned, and then the most across."""
    ways = []
    for turned in {False, turn}:
        along, side = (width, length) if turned else (length, width)
        for across in count(1):
            if across * side > ribbon_width or across > (max_across or inf):
                break
            units = next(n for n in count(1) if n * across >= plates)
            ways.append((units * along, units, turned, across))
    return sorted(ways, key=lambda way: (*way[:3], -way[3]))


def work_left(data):
    ribbon, work = data["line"]["ribbon"], {}
    for job in data["jobs"]:
        done, rack_size = job.get("done", 0), job.get("rack_size") or inf
        left = job.get("plates", job.get("units")) - done
        if not left:
            continue
        thickness = job.get("thickness", ribbon["thickness"])
        length = job.get("length") or job["cut_time"] * speed(data, thickness)
        width, across, turned = job.get("width", ribbon["width"]), 1, False
        if "plates" in job:
            keys = data["line"]["layout"] | job
            rules = ribbon["width"], keys["turn"], keys["max_across"]
            _, _, turned, across = layouts(job["plates"], length, width, *rules)[0]
        cut = (width if turned else length) / speed(data, thickness)
        assert cut.denominator == 1
        in_rack = 0
        for _ in range(ceil(done / across)):
            in_rack = 0 if in_rack + 2 * across > rack_size else in_rack + across
        work[job["id"]] = Work(
            units=ceil(left / across),
            cut=int(cut),
            area=left * length * width,
            rack_size=rack_size,
            in_rack=job.get("in_rack", in_rack),
            due=seconds(data, job.get("due")),
            max_defect=job.get("max_defect") or 0,
            plates=left if "plates" in job else None,
            across=across,
            turned=turned,
            thickness=thickness,
        )
    return work


def strips_of(data):
    """By name: each job alone in its own layout, and then the schedule's entries."""
    work, jobs = work_left(data), {job["id"]: job for job in data["jobs"]}

    def cut(id, turned):
        if turned == work[id].turned:
            return work[id].cut
        return int(jobs[id]["width" if turned else "length"] / speed(data, work[id].thickness))

    layouts = {id: {id: (own.across, own.turned)} for id, own in work.items()}
    for entry in data["schedule"].get("strips", ()):
        layouts[entry["name"]] = {j["id"]: (j["across"], j["turned"]) for j in entry["jobs"]}
    return {
        name: Strip(
            cut=max(cut(id, turned) for id, (_, turned) in picks.items()),
            picks=picks,
            thickness=work[next(iter(picks))].thickness,
            max_defect=min(work[id].max_defect for id in picks),
        )
        for name, picks in layouts.items()
    }


def cycle_times(data):
    line = data["line"]
    return {m["name"]: m.get("cycle_time", line["cycle_time"]) for m in line["machines"]}


def cutting_order(data):
    """The name of each strip, in the order that decides the machines."""
    schedule = data["schedule"]
    if "coveys" in schedule:
        return [name for c in schedule["coveys"] for name in c["jobs"] * c["rotations"]]
    return [entry["name"] for entry in schedule["strips"] for _ in range(entry["count"])]


def current(unfinished, strips, machine_of):
    """Of the entries that are unfinished, in their order, those that no earlier one holds up."""

    def holds_up(earlier, later):
        one, other = strips[earlier], strips[later]
        shared = {machine_of[job] for job in one.picks} & {machine_of[job] for job in other.picks}
        return shared or one.thickness != other.thickness

    return [
        name
        for place, name in enumerate(unfinished)
        if not any(holds_up(earlier, name) for earlier in unfinished[:place])
    ]


def coveys_of(data):
    """As written, or else a list of strips cut rotation by rotation."""
    if "coveys" in data["schedule"]:
        return data["schedule"]["coveys"]
    strips, machine_of, rotations = strips_of(data), machines_of(data), []
    left = Counter(cutting_order(data))
    while left:
        rotations.append(current(list(left), strips, machine_of))
        left -= Counter(rotations[-1])
    return [{"jobs": names, "rotations": len(list(same))} for names, same in groupby(rotations)]


def machines_of(data):
    """Each job's machine, or None if no machine is left for one."""
    strips, jobs = strips_of(data), {job["id"]: job for job in data["jobs"]}
    first, last = {}, {}
    for position, name in enumerate(cutting_order(data)):
        for job in strips[name].picks:
            first.setdefault(job, position)
            last[job] = position
    pins = data["schedule"]["machines"]
    chosen = {job: jobs[job]["open_on"] for job in first if "open_on" in jobs[job]}
    for job in [job for job in first if job not in chosen]:
        options = []
        for position, name in enumerate(cycle_times(data)):
            ended = max((last[j] for j in chosen if chosen[j] == name), default=-1)
            kept = any(m == name and first[job] <= first[j] <= last[job] for j, m in pins.items())
            if ended < first[job] and not kept and name in jobs[job].get("machines", [name]):
                options.append((ended, position, name))
        if job not in pins and not options:
            return None
        chosen[job] = pins.get(job) or min(options)[2]
    return chosen


def estimates(data):
    """Each covey alone until it has long settled, and then for a multiple of any period."""
    strips, cycle, machine_of = strips_of(data), cycle_times(data), machines_of(data)
    for covey in coveys_of(data):
        now, free, marks = 0, {}, []
        for _ in range(120):
            for name in covey["jobs"]:
                machines = [machine_of[job] for job in strips[name].picks]
                now = max(now + strips[name].cut, *(free.get(machine, 0) for machine in machines))
                free |= {machine: now + cycle[machine] for machine in machines}
            marks.append(now)
        period = Fraction(marks[-1] - marks[-61], 60)
        yield covey["rotations"] * (period - sum(strips[name].cut for name in covey["jobs"]))


def tonnes(data, ribbon_time):
    """The glass that is drawn, and its four parts. A second of ribbon always weighs the same."""
    ribbon, strips = data["line"]["ribbon"], strips_of(data)
    section = speed(data) * ribbon["thickness"]  # in mm of length times mm of thickness, a second
    good_time = sum(strips[name].cut for name in cutting_order(data))
    gross_width = ribbon.get("gross_width", ribbon["width"])
    good = sum(work.area * work.thickness for work in work_left(data).values())
    volumes = {
        "drawn": ribbon_time * section * gross_width,
        "good": good,
        "scrap": (ribbon_time - good_time) * section * ribbon["width"],
        "trim": good_time * section * ribbon["width"] - good,
        "edge": ribbon_time * section * (gross_width - ribbon["width"]),
    }
    return {part: float(volume * TONNES_PER_MM3) for part, volume in volumes.items()}
