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
    if "plates" in on and pick.flip():
        quantity += pick.between(0, 9)
        job |= {"plates": quantity, "length": step * pick.between(2, 6)}
        job |= {"width": step * pick.between(2, 5)}
        job |= pick.one({}, {"turn": True}, {"turn": False}, {"max_across": 2})
    elif pick.flip():
        job |= {"units": quantity, "length": step * pick.between(1, 5), "width": 6 * step}
    else:
        job |= {"units": quantity, "cut_time": pick.time(1, 5)}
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
