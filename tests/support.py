"""What many tests share: the worked example, the stored cases and random scenarios."""

import json
from functools import reduce
from pathlib import Path

from glassline_sim import Job, Scenario, Schedule

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
SCENARIOS = ROOT / "scenarios"

JOBS = [Job("a", 6, 4), Job("b", 2, 2), Job("c", 3, 2)]
COVEYS = [{"jobs": ["a", "b"], "rotations": 2}, {"jobs": ["c", "a"], "rotations": 2}]
METRE_A_SECOND = {"speed": "1 m/s", "width": 1000, "thickness": 4}
# The worked example by hand: job, machine, start and end of each cut.
ROWS = [
    ("a", "M1", 0, 6),
    ("b", "M2", 6, 8),
    ("a", "M1", 10, 16),
    ("b", "M2", 16, 18),
    ("c", "M2", 25, 28),
    ("a", "M1", 28, 34),
    ("c", "M2", 35, 38),
    ("a", "M1", 38, 44),
]


def worked(jobs=JOBS, **line):
    return Scenario({"machines": 2, "cycle_time": 10} | line, jobs, {"coveys": COVEYS})


def timed(rows=ROWS, **keys):
    names = ("job", "machine", "start", "end")
    return Schedule(units=[dict(zip(names, row, strict=False)) for row in rows], **keys)


def cases(folder):
    return list(json.loads((CASES / folder / "expected.json").read_text()).items())


def pick(data, paths):
    return {path: reduce(dict.__getitem__, path.split("."), data) for path in paths}


def rules(verdict):
    return [violation.rule for violation in verdict.violations]


def pieces(result):
    """The trace in short: each unit's job or each gap's cause, and its end."""
    return [(row.cause or row.job, row.end) for row in result.trace]


def random_scenario(random, most_rotations=12, plant=False, chance=False):
    """A valid scenario in whole seconds. Its coveys are minimal or mixed, leave open jobs out
    and share machines within single rotations; jobs may be pinned or limited."""
    size = random.randint(1, 5)
    equal = random.random() < 0.4
    machines = [{"name": f"M{k + 1}", "cycle_time": random.randint(3, 14)} for k in range(size)]
    if equal:
        machines = [machine | {"cycle_time": 10} for machine in machines]
    open_jobs, home, units, coveys = {}, {}, {}, []
    for _ in range(random.randint(1, 6)):
        rotations = random.choice([1, 1, 2, 3, random.randint(1, most_rotations)])
        slots = random.sample(range(size), random.randint(1, size))
        if random.random() < 0.4:
            slots += random.choices(range(size), k=random.randint(1, 4))
            random.shuffle(slots)
        jobs = []
        for k in slots:
            may_change = rotations == 1 or open_jobs.get(k) not in jobs
            if k not in open_jobs or (may_change and random.random() < 0.4):
                open_jobs[k] = f"j{len(home)}"
                home[open_jobs[k]] = f"M{k + 1}"
            jobs.append(open_jobs[k])
            units[open_jobs[k]] = units.get(open_jobs[k], 0) + rotations
        coveys.append({"jobs": jobs, "rotations": rotations})
    jobs = [{"id": id, "cut_time": random.randint(1, 9), "units": units[id]} for id in home]
    mode = random.choice(["free", "pinned", "some"])
    pins = dict(home) if mode == "pinned" else {}
    for job in jobs if mode == "some" else ():
        if random.random() < 0.5:
            pins[job["id"]] = home[job["id"]]
        else:
            job["machines"] = [home[job["id"]]]
    line = {"machines": machines, "ribbon": METRE_A_SECOND}
    if plant:
        _add_plant(random, line, jobs, chance)
    return Scenario(line, jobs, {"coveys": coveys, "machines": pins}, seed=random.randrange(1000))


def _add_plant(random, line, jobs, chance):
    features = {
        "blocking": "discard",
        "min_scrap": f"{random.randint(1, 5)} s",
        "rack_change": random.randint(1, 30),
        "job_change": random.randint(1, 15),
        "on_stop": "skip",
        "defects": {"at": [f"{random.randint(0, 200)} m" for _ in range(6)]},
    }
    if chance:
        features["breakdowns"] = {"mtbf": random.randint(10, 90), "mttr": random.randint(1, 30)}
        features["defects"]["per_m2"] = 0.05
    line |= {key: value for key, value in features.items() if random.random() < 0.6}
    for job in jobs:
        job["rack_size"] = random.choice([None, 1, 2, 5])
    for machine in line["machines"]:
        machine["stops"] = [
            {"at": random.randint(0, 200), "for": random.randint(1, 40)}
            for _ in range(random.randint(0, 3))
        ]
