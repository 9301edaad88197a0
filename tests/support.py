"""What many tests share: the worked example and the stored cases."""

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


SHARED = [{"id": "a", "across": 1}, {"id": "b", "across": 1}]
TWO_OF_A = [{"id": "a", "across": 2}]
PAIR = [{"count": 10, "jobs": SHARED}, {"count": 5, "jobs": TWO_OF_A}]


def pair(a=(), b=(), strips=PAIR, **line):
    """The worked example of shared strips, with other keys for its jobs or its line."""
    ribbon = {"speed": 6, "width": 3200, "thickness": 4}
    jobs = [
        {"id": "a", "length": 2000, "width": 1200, "plates": 20} | dict(a),
        {"id": "b", "length": 2000, "width": 2000, "plates": 10} | dict(b),
    ]
    usual = {"machines": 2, "cycle_time": 10, "ribbon": ribbon, "layout": {"max_jobs": 2}}
    return Scenario(usual | line, jobs, {"strips": strips})
