"""What needs no clock: the work, its layout, its machines, its estimate and its weight."""

from datetime import UTC, datetime
from fractions import Fraction
from itertools import count
from math import ceil, inf
from typing import NamedTuple
from zoneinfo import ZoneInfo

TONNES_PER_MM3 = Fraction(25, 10**10)


class Work(NamedTuple):
    """What is left of a job. `area` is that of its good glass, in square millimetres."""

    units: int
    cut: int
    area: Fraction
    rack_size: int | None
    in_rack: int
    due: int | None
    max_defect: float
    plates: int | None
    across: int | None
    turned: bool | None


def speed(data):
    """In millimetres a second."""
    ribbon = data["line"]["ribbon"]
    if "speed" in ribbon:
        return Fraction(str(ribbon["speed"])) * 1000 / 60
    section = ribbon.get("gross_width", ribbon["width"]) * ribbon["thickness"]
    return Fraction(str(ribbon["pull"])) / TONNES_PER_MM3 / section / 86_400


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
    ribbon_width, work = data["line"]["ribbon"]["width"], {}
    for job in data["jobs"]:
        done, rack_size = job.get("done", 0), job.get("rack_size")
        left = job.get("plates", job.get("units")) - done
        if not left:
            continue
        length = job.get("length") or job["cut_time"] * speed(data)
        width = job.get("width", ribbon_width)
        units, along, lie = left, length, (None, None, None)
        if "plates" in job:
            keys = data["line"]["layout"] | job
            rules = ribbon_width, keys["turn"], keys["max_across"]
            _, _, turned, across = layouts(job["plates"], length, width, *rules)[0]
            units = ceil(left / across)
            along, lie = width if turned else length, (left, across, turned)
            rack_size, done = rack_size and max(1, rack_size // across), ceil(done / across)
        cut = along / speed(data)
        assert cut.denominator == 1
        in_rack = done % rack_size if rack_size else 0
        due, accepts = seconds(data, job.get("due")), job.get("max_defect") or 0
        area = left * length * width
        work[job["id"]] = Work(units, int(cut), area, rack_size, in_rack, due, accepts, *lie)
    return work


def cycle_times(data):
    line = data["line"]
    return {m["name"]: m.get("cycle_time", line["cycle_time"]) for m in line["machines"]}


def cutting_order(data):
    coveys = data["schedule"]["coveys"]
    return [job for covey in coveys for job in covey["jobs"] * covey["rotations"]]


def machines_of(data):
    """Each job's machine, or None if no machine is left for one."""
    order, jobs = cutting_order(data), {job["id"]: job for job in data["jobs"]}
    first = {job: order.index(job) for job in order}
    last = {job: position for position, job in enumerate(order)}
    pins = data["schedule"]["machines"]
    chosen = {job: jobs[job]["open_on"] for job in first if "open_on" in jobs[job]}
    for job in [job for job in first if job not in chosen]:
        options = []
        for position, name in enumerate(cycle_times(data)):
            ended = max((last[j] for j in chosen if chosen[j] == name), default=-1)
            kept = any(m == name and first[job] < first[j] < last[job] for j, m in pins.items())
            if ended < first[job] and not kept and name in jobs[job].get("machines", [name]):
                options.append((ended, position, name))
        if job not in pins and not options:
            return None
        chosen[job] = pins.get(job) or min(options)[2]
    return chosen


def estimates(data):
    """Each covey alone until it has long settled, and then for a multiple of any period."""
    work, cycle, machine_of = work_left(data), cycle_times(data), machines_of(data)
    for covey in data["schedule"]["coveys"]:
        now, free, marks = 0, {}, []
        for _ in range(120):
            for job in covey["jobs"]:
                now = max(now + work[job].cut, free.get(machine_of[job], 0))
                free[machine_of[job]] = now + cycle[machine_of[job]]
            marks.append(now)
        period = Fraction(marks[-1] - marks[-61], 60)
        yield covey["rotations"] * (period - sum(work[job].cut for job in covey["jobs"]))


def tonnes(data, ribbon_time):
    """The glass that is drawn, and its four parts."""
    ribbon, work = data["line"]["ribbon"], work_left(data).values()
    length, good_length = (
        ribbon_time * speed(data),
        sum(w.units * w.cut for w in work) * speed(data),
    )
    gross_width, good = ribbon.get("gross_width", ribbon["width"]), sum(w.area for w in work)
    areas = {
        "drawn": length * gross_width,
        "good": good,
        "scrap": (length - good_length) * ribbon["width"],
        "trim": good_length * ribbon["width"] - good,
        "edge": length * (gross_width - ribbon["width"]),
    }
    return {
        part: float(area * ribbon["thickness"] * TONNES_PER_MM3) for part, area in areas.items()
    }
