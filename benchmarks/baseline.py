"""The SimPy model that a user would write: a Resource per machine, a process per unit, a list
as its log."""

from collections.abc import Generator
from typing import Any

import simpy

from glassline_sim import Result


def baseline(like: Result) -> int:
    """Run the schedule of a result on identical machines. Returns the makespan in nanoseconds."""
    scenario = like.scenario
    assert scenario.line.cycle_time
    cycle_time = scenario.line.cycle_time.ns
    cut_time = {job.id: job.cut_time.ns for job in scenario.jobs if job.cut_time}
    machine_of = {job.id: job.machine for job in like.jobs}
    env = simpy.Environment()
    machines = {machine.name: simpy.Resource(env) for machine in like.machines}
    free = dict.fromkeys(machines, 0.0)
    log: list[tuple[Any, ...]] = []

    def offload(job: str, name: str) -> Generator[simpy.Event, Any, None]:
        with machines[name].request() as request:
            yield request
            picked = env.now
            yield env.timeout(cycle_time)
            log.append(("offload", job, name, picked, env.now))

    def cutter() -> Generator[simpy.Event, Any, None]:
        for covey in like.coveys:
            for _ in range(covey.rotations):
                for job in covey.jobs:
                    name = machine_of[job]
                    gap = free[name] - (env.now + cut_time[job])
                    if gap > 0:
                        log.append(("scrap", job, name, env.now, env.now + gap))
                        yield env.timeout(gap)
                    yield env.timeout(cut_time[job])
                    free[name] = env.now + cycle_time
                    env.process(offload(job, name))

    env.process(cutter())
    env.run()
    return int(env.now)
