from random import Random

from attrs import evolve

from glassline_sim import Scenario


def cost_of(result):
    """What the search makes least."""
    return result.late.time if result.late else 0, result.ribbon_time


def queues_of(result):
    return {machine.name: list(machine.jobs) for machine in result.machines}


def with_line(scenario, **keys):
    return evolve(scenario, line=evolve(scenario.line, **keys))


def drawn_book(seed, most_jobs=7, most_plates=30):
    """A small book in plates, mostly with free layouts and several thicknesses, on a line with
    some of every feature but chance. The ribbon is 700 mm wide, and 100 mm take a second."""
    random = Random(seed)

    def sometimes(share=0.35, **keys):
        return keys if random.random() < share else {}

    def time(most):
        return random.randint(1, most)

    names = [f"M{k + 1}" for k in range(random.choice([1, 2, 3, 3, 4]))]
    machines = [
        {"name": name}
        | sometimes(cycle_time=time(12))
        | sometimes(stops=[{"at": time(150), "for": time(30)} for _ in range(time(2))])
        | sometimes(0.2, busy_until=time(20) - 8)
        | sometimes(0.1, down_until=time(40))
        for name in names
    ]
    layout = {"turn": random.random() < 0.6, "max_offcut": random.choice([0, 100, 300])}
    layout = layout | {"max_jobs": 2} if random.random() < 0.75 else {"turn": layout["turn"]}
    line = {"machines": machines, "cycle_time": time(9), "layout": layout}
    line |= {"ribbon": {"speed": "6 m/min", "width": 700, "thickness": 4}}
    line |= sometimes(0.6, rack_change=time(9)) | sometimes(0.6, job_change=time(9))
    line |= sometimes(0.5, dispatch="ready") | sometimes(on_stop="skip")
    line |= sometimes(0.15, blocking="discard") | sometimes(0.2, min_scrap="300 mm")
    line |= sometimes(0.2, defects={"at": [50 * time(300) for _ in range(6)]})
    line |= sometimes(0.6, thickness_change=random.choice([7, {"per_mm": 5}]))
    thicknesses = [4]
    if "thickness_change" in line:
        thicknesses = [2, 4, 6]
        line |= sometimes(at_start={"thickness": 6} | sometimes(change_ends=time(9)))
    jobs = []
    for number in range(random.randint(2, most_jobs)):
        job = {
            "id": f"j{number}",
            "plates": time(most_plates),
            "thickness": random.choice(thicknesses),
        }
        job |= {"length": 100 * random.randint(2, 5), "width": 100 * random.randint(2, 5)}
        job |= sometimes(0.6, rack_size=time(8)) | sometimes(0.25, due=time(200))
        job |= sometimes(0.15, plates=job["plates"] + 3, done=3)
        jobs.append(job | sometimes(0.2, machines=[random.choice(names)]))
    for machine, job in zip(machines, jobs, strict=False):
        if "machines" not in job and random.random() < 0.25:
            job["open_on"] = machine["name"]
        else:
            machine |= sometimes(0.3, last_job=random.choice([job["id"], "gone"]))
    return Scenario(line, jobs)
