"""Hypothesis strategies for valid scenarios.

Every time is a small multiple of one tick, so events often coincide. No speed, size, price or
time is 1 in any usual unit, so a product cannot pass for a quotient.
"""

from datetime import UTC, datetime, timedelta
from decimal import Decimal
from random import Random
from zoneinfo import ZoneInfo

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from glassline_sim import Scenario
from tests.reference.orders import work_left

TICK = 2  # seconds
# Half a minute before the clocks go forward.
START = datetime(2026, 3, 29, 1, 59, 30, tzinfo=ZoneInfo("Europe/Berlin"))

# The features that a scenario may have. Each that is asked for is on in about half the examples.
IDEAL = ("plates", "due", "clock", "done", "open_on")
PLANT = (
    *IDEAL,
    "discard",
    "min_scrap",
    "racks",
    "job_change",
    "stops",
    "skip",
    "defects",
    "grades",
    "ready",
)
CHANCE = (*PLANT, "breakdowns", "own breakdowns", "random defects")
# Strips that two jobs share, changes of thickness, and a line that is at work at time 0.
WEEK = ("strips", "thickness", "state")


def examples(count):
    """The settings of a property test: the same examples every time, and no clock."""
    return settings(
        max_examples=count,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


def without(features, *unwanted):
    return tuple(feature for feature in features if feature not in unwanted)


def scenarios(features=(), always=(), most_units=9):
    """As `descriptions`, but built."""
    return descriptions(features, always, most_units).map(lambda data: Scenario(**data))


@st.composite
def descriptions(draw, features=(), always=(), most_units=9):
    """The keys of a scenario file, with some of `features` and all of `always`.

    Its coveys are minimal or mixed, leave open jobs out, and share machines within single
    rotations. Jobs choose their machines, or are pinned or limited to one.
    """
    pick = _Picker(draw)
    on = {*always, *(feature for feature in features if pick.flip())}
    if "strips" in on:
        on.add("plates")
    step = pick.one(100, 150, 300)  # millimetres of ribbon in a tick
    line = _line(pick, on, step)
    jobs = [
        _job(pick, on, line, step, f"j{j}", most_units)
        for j in range(pick.one(4, 3, 2, 1, 6, 5, 4))
    ]
    data = {"line": line, "jobs": jobs, "seed": pick.between(0, 999)}
    data["economics"] = {"price_per_tonne": 450, "cullet_value_per_tonne": 70}
    if "clock" in on:
        data |= {"start": f"{START:%Y-%m-%d %H:%M:%S}", "timezone": "Europe/Berlin"}
    data["schedule"] = _schedule(pick, on, data)
    if "state" in on:
        _put_to_work(pick, data)
    return data


def coarse_draws(seed, replication, source):
    """Stands in for the engines' exponential draws, and keeps their events on the ticks."""
    stream = Random(f"{seed}/{replication}/{source}")
    while True:
        yield stream.choice([0.25, 0.25, 0.5, 0.75, 1.0, 1.5, 2.75])


class _Picker:
    """Short names for drawing."""

    def __init__(self, draw):
        self.draw = draw

    def flip(self):
        return self.draw(st.booleans())

    def between(self, low, high):
        return self.draw(st.integers(low, high))

    def one(self, *options):
        return options[self.between(0, len(options) - 1)]

    def time(self, low, high):
        return TICK * self.between(low, high)

    def several(self, most, make):
        return [make() for _ in range(self.between(0, most))]


def _line(pick, on, step):
    machines = [{"name": f"M{k + 1}"} for k in range(pick.one(3, 2, 1, 4, 2, 3))]
    line = {"machines": machines, "cycle_time": pick.time(2, 8), "ribbon": _ribbon(pick, step)}
    unequal = pick.flip()
    for machine in machines:
        if unequal and pick.flip():
            machine["cycle_time"] = pick.time(1, 10)
        if "stops" in on:
            machine["stops"] = pick.several(3, lambda: _stop(pick, on))
        if "own breakdowns" in on and pick.flip():
            machine["breakdowns"] = _breakdowns(pick)
    makers = {
        "discard": lambda: {"blocking": "discard"},
        "min_scrap": lambda: {"min_scrap": pick.one("4 s", "10 s", f"{3 * step} mm")},
        "racks": lambda: {"rack_change": pick.time(1, 12)},
        "job_change": lambda: {"job_change": pick.time(1, 7)},
        "skip": lambda: {"on_stop": "skip"},
        "ready": lambda: {"dispatch": "ready"},
        "breakdowns": lambda: {"breakdowns": _breakdowns(pick)},
        "plates": lambda: {"layout": {"turn": pick.flip(), "max_across": pick.one(None, 2, 3)}},
    }
    for feature, make in makers.items():
        line |= make() if feature in on else {}
    if "strips" in on:
        line["layout"] |= {"max_jobs": 2, "max_offcut": step * pick.one(5, 1, 5, 0)}
    if "thickness" in on:
        line["thickness_change"] = pick.one(pick.time(0, 9), {"per_mm": TICK})
    if defects := _defects(pick, on, step, line["ribbon"]["width"]):
        line["defects"] = defects
    return line


def _ribbon(pick, step):
    ribbon = {"width": 7 * step + pick.one(0, 30), "thickness": pick.one(4, 6)}
    if pick.flip():
        ribbon["gross_width"] = ribbon["width"] + 240
    if pick.flip():
        return ribbon | {"speed": step / TICK * 60 / 1000}
    cubic_mm = step * ribbon.get("gross_width", ribbon["width"]) * ribbon["thickness"]
    return ribbon | {"pull": float(Decimal(cubic_mm * 86_400 // TICK * 25) / 10**10)}


def _stop(pick, on):
    at, length = pick.time(0, 60), pick.time(1, 14)
    end = {"until": _moment(at + length, on)} if pick.flip() else {"for": length}
    return {"at": _moment(at, on)} | end


def _moment(seconds, on):
    if "clock" not in on:
        return seconds
    later = START.astimezone(UTC) + timedelta(seconds=seconds)
    return f"{later.astimezone(START.tzinfo):%Y-%m-%d %H:%M:%S}"


def _breakdowns(pick):
    """Means of which a quarter is whole ticks, as `coarse_draws` needs."""
    return {"mtbf": 4 * pick.time(3, 9), "mttr": 4 * pick.time(1, 3)}


def _defects(pick, on, step, width):
    def known():
        at, size = step * pick.between(0, 70), "grades" in on and pick.one(None, 0.5, 2, 3)
        return {"at": at, "size": size} if size else at

    def density():
        return 10**6 / (width * step * 4 * pick.between(4, 9))

    defects = {"at": pick.several(8, known)} if "defects" in on else {}
    if "random defects" in on:
        sized = "grades" in on and [{"size": size, "per_m2": density()} for size in (0.5, 3)]
        defects["per_m2"] = sized or density()
    return defects


def _job(pick, on, line, step, name, most_units):
    job, quantity = {"id": name}, pick.between(1, most_units)
    if "plates" in on and (pick.flip() or ("strips" in on and pick.between(0, 3) < 3)):
        quantity += pick.between(0, 9)
        job |= {"plates": quantity, "length": step * pick.between(2, 6)}
        job |= {"width": step * pick.between(2, 4 if "strips" in on else 5)}
        job |= pick.one({}, {"turn": True}, {"turn": False}, {"max_across": 2})
    elif pick.flip():
        job |= {"units": quantity, "length": step * pick.between(1, 5), "width": 6 * step}
    else:
        job |= {"units": quantity, "cut_time": pick.time(1, 5)}
    if "thickness" in on and pick.between(0, 2) == 2:
        job["thickness"] = 2 * line["ribbon"]["thickness"]
    if "racks" in on:
        job["rack_size"] = pick.one(2, 3, 1, 5, None)
    if "grades" in on:
        job["max_defect"] = pick.one(None, 0.5, 2)
    if "due" in on and pick.flip():
        job["due"] = _moment(pick.time(1, 50), on)
    if "done" in on and pick.flip():
        job["done"] = pick.between(0, quantity - (name == "j0"))  # some work is always left
    return job


def _schedule(pick, on, data):
    """Coveys that are valid with each job on a machine drawn for it."""
    names = [machine["name"] for machine in data["line"]["machines"]]
    units = {name: work.units for name, work in work_left(data).items()}
    queues, pins = {}, {}
    freedom = pick.one("free", "pinned", "some")
    for n, job in enumerate(job for job in data["jobs"] if job["id"] in units):
        machine = names[(n + pick.one(0, 1, 2, 0, 0)) % len(names)]
        if "open_on" in on and machine not in queues and pick.flip():
            job["open_on"] = machine
        elif freedom == "pinned" or (freedom == "some" and pick.flip()):
            pins[job["id"]] = machine
        elif freedom == "some":
            job["machines"] = [machine]
        queues.setdefault(machine, []).extend([job["id"]] * units[job["id"]])
    if "strips" in on:
        return _Strips(pick, data, queues).schedule() | {"machines": pins}
    coveys = []
    while waiting := [queue for queue in queues.values() if queue]:
        coveys.append(_covey(pick, waiting))
    return {"coveys": coveys, "machines": pins}


def _covey(pick, queues):
    """Takes a covey's units off the front of the machines' queues."""
    slots = queues[::-1] if pick.flip() else queues
    if pick.flip():
        slots = [pick.one(*queues) for _ in range(pick.between(1, 6))]
    most = min(queue.count(queue[0]) // slots.count(queue) for queue in slots)
    rotations = max(1, most - pick.one(0, 0, 1, 3))
    jobs = [queue.pop(0) for _ in range(rotations) for queue in slots if queue]
    return {"jobs": jobs[: len(slots)], "rotations": rotations}


class _Strips:
    """Draws entries for the jobs at the front of the machines' queues, alone or two together."""

    def __init__(self, pick, data, queues):
        self.pick, self.line, self.work = pick, data["line"], work_left(data)
        self.jobs = {job["id"]: job for job in data["jobs"]}
        self.queues = [list(dict.fromkeys(queue)) for queue in queues.values()]
        self.needed = {id: work.plates or work.units for id, work in self.work.items()}
        self.entries = []

    def schedule(self):
        """A list of strips, or coveys of named strips. Only the list has spare plates."""
        as_list, coveys = self.pick.flip(), []
        while any(self.needed.values()):
            if as_list:
                entry = self._entry(self._heads(), spare=True)
                most = min(-(-self.needed[j["id"]] // j["across"]) for j in entry["jobs"])
                entry["count"] = max(1, most - self.pick.one(0, 0, 1, 3))
                self._take([entry], entry["count"])
            else:
                coveys.append(self._covey())
        return {"strips": self.entries} | ({} if as_list else {"coveys": coveys})

    def _heads(self):
        waiting = ([id for id in queue if self.needed[id]] for queue in self.queues)
        return [queue[0] for queue in waiting if queue]

    def _covey(self):
        before, heads, entries = dict(self.needed), self._heads(), []
        for _ in range(self.pick.between(1, 5)):
            if heads := [id for id in heads if self.needed[id]]:
                entries.append(self._entry(heads, spare=False))
                self._take(entries[-1:], 1)
        each = {id: before[id] - left for id, left in self.needed.items() if left < before[id]}
        most = min(self.needed[id] // plates for id, plates in each.items())
        more = max(0, most - self.pick.one(0, 0, 1, 3))
        self._take(entries, more)
        return {"jobs": [entry["name"] for entry in entries], "rotations": 1 + more}

    def _take(self, entries, times):
        for job in (job for entry in entries for job in entry["jobs"]):
            self.needed[job["id"]] = max(0, self.needed[job["id"]] - times * job["across"])

    def _entry(self, heads, spare):
        """Beside coveys, an entry with the layout of an earlier one is that one."""
        first, room = self.pick.one(*heads), self.line["ribbon"]["width"]
        alone = [[way] for way in self._ways(first, spare) if way[2] <= room]
        shared = [
            [one, other]
            for (one,) in alone
            for id in heads
            if id != first and self.work[id].thickness == self.work[first].thickness
            for other in self._ways(id, spare)
            if one[2] + other[2] <= room
            and abs(one[1] - other[1]) <= self.line["layout"]["max_offcut"]
        ]
        ways = self.pick.one(*(shared if shared and self.pick.between(0, 3) < 3 else alone))
        jobs = [job for job, _, _ in ways]
        same = [entry for entry in self.entries if entry["jobs"] == jobs and not spare]
        if not same:
            self.entries.append({"name": f"s{len(self.entries)}", "jobs": jobs})
        return (same or self.entries)[-1]

    def _ways(self, id, spare):
        """Each as it is written, with the length and the width that it takes."""
        job = self.line["layout"] | self.jobs[id]
        if "plates" not in job:
            sizes = job.get("length", 0), job.get("width", self.line["ribbon"]["width"])
            return [({"id": id, "across": 1, "turned": False}, *sizes)]
        most = min(job["max_across"] or 3, 3 if spare else self.needed[id])
        sides = {False: (job["length"], job["width"]), True: (job["width"], job["length"])}
        return [
            ({"id": id, "across": across, "turned": turned}, length, across * width)
            for turned, (length, width) in sides.items()
            for across in range(1, most + 1)
            if job["turn"] or not turned
        ]


def _put_to_work(pick, data):
    """Give the line a past: offloads, changeovers, repairs and racks that are under way."""
    line, open_on = data["line"], {job.get("open_on") for job in data["jobs"]}
    for machine in line["machines"]:
        if pick.flip():
            machine["busy_until"] = pick.time(-6, 6)
        if pick.flip() and machine["name"] not in open_on:
            machine["last_job"] = pick.one("gone", "j0", "j1")
        if pick.between(0, 3) == 3:
            machine["down_until"] = pick.time(1, 20)
    for job in data["jobs"]:
        if job.get("rack_size") and pick.flip():
            job["in_rack"] = pick.between(0, job["rack_size"])
    if "thickness_change" in line and pick.flip():
        thickness = line["ribbon"]["thickness"] * pick.one(2, 1)
        line["at_start"] = {"thickness": thickness, "change_ends": pick.time(0, 5)}
