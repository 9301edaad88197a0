"""What the tests of the studies share."""

import statistics

from glassline_sim import Job, Scenario, run
from tests.support import METRE_A_SECOND

T_OF_TEN = 2.262157  # from the tables, for 9 degrees of freedom


def shift(**line):
    """Two machines that each fail about six times."""
    line = {"cycle_time": 10, "breakdowns": {"mtbf": 100, "mttr": 10}} | line
    return Scenario(
        {"machines": 2, "ribbon": METRE_A_SECOND} | line,
        [Job("a", 4, 50), Job("b", 5, 50)],
        {"queues": {"M1": ["a"], "M2": ["b"]}},
    )


def scraps(scenario, replications, schedule=None):
    """From plain runs on the SimPy engine."""
    runs = (run(scenario, schedule, replication=r, trace=False) for r in range(replications))
    return [result.scrap.total for result in runs]


def t_interval(ten_values, t=T_OF_TEN):
    mean, half = statistics.fmean(ten_values), t * statistics.stdev(ten_values) / 10**0.5
    return mean, mean - half, mean + half
