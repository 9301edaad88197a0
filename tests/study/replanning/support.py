from glassline_sim import Job, Scenario

QUICK = {"iterations": 30}


def two_machines(jobs, queues, **line):
    """Each has a cycle of 10 s."""
    return Scenario({"machines": 2, "cycle_time": 10} | line, jobs, {"queues": queues})


def four_orders(**keys):
    """M1 picks at 5, 15, ... s and M2 at 10, 20, ... s, with no scrap. At 200 s, a and b have 20
    units each. `keys` holds more keys by job."""
    quantities = {"a": 100, "b": 100, "c": 50, "d": 50}
    return [Job(id, 5, **{"units": n} | keys.get(id, {})) for id, n in quantities.items()]


def four_orders_planned(**keys):
    return two_machines(four_orders(**keys), {"M1": ["a", "c"], "M2": ["b", "d"]})


def standing(new):
    return {job.id: (job.done, job.open_on) for job in new.scenario.jobs}


def machine_states(new):
    return [(m.last_job, m.busy_until, m.down_until) for m in new.scenario.line.machines]


def words(outcome):
    return " ".join((outcome.out + outcome.err).split())
