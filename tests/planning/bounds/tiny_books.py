"""Books that are small enough for brute force."""

from glassline_sim import Scenario


def tiny_book(random):
    """Two or three jobs of a few plates. The ribbon is 700 mm wide, and 100 mm take a second."""

    def sometimes(**keys):
        return keys if random.random() < 0.3 else {}

    names = [f"M{k + 1}" for k in range(random.choice([1, 2, 2, 2, 3]))]
    machines = [
        {"name": name}
        | sometimes(cycle_time=random.randint(1, 9))
        | sometimes(stops=[{"at": random.randint(0, 12), "for": random.randint(1, 20)}])
        for name in names
    ]
    layout = {"max_jobs": random.choice([1, 2, 2, 2, 2]), "turn": random.random() < 0.6}
    layout |= {"max_offcut": random.choice([0, 100, 300])} | sometimes(max_across=2)
    line = {"machines": machines, "cycle_time": random.choice([1, 2, 4, 7]), "layout": layout}
    line |= {"ribbon": {"speed": "6 m/min", "width": 700, "thickness": 4}}
    line |= sometimes(rack_change=random.randint(1, 9)) | sometimes(job_change=random.randint(1, 6))
    size = random.choice([2, 2, 3]) if len(names) < 3 else 2
    dated = random.random() < 0.25
    jobs = []
    for number in range(size):
        plates = random.randint(1, 10 // size)
        job = {"id": f"j{number}", "plates": plates, "rack_size": random.choice([None, 2, 3, 5])}
        job |= {"length": 100 * random.randint(2, 5), "width": 100 * random.randint(2, 5)}
        job |= sometimes(machines=[random.choice(names)])
        job |= sometimes(plates=plates + 2, done=2)
        jobs.append(job | ({"due": random.randint(5, 40)} if dated else {}))
    if "machines" not in jobs[0]:
        jobs[0] |= sometimes(open_on=random.choice(names))
    return Scenario(line, jobs)


def tiny_week(random):
    """Up to four jobs in several thicknesses, on a line that may be at work at time 0."""

    def sometimes(**keys):
        return keys if random.random() < 0.35 else {}

    size = random.randint(2, 4)
    machines = [
        {"name": f"M{k + 1}"}
        | sometimes(cycle_time=random.randint(1, 9))
        | sometimes(busy_until=random.randint(-4, 15))
        | sometimes(last_job=random.choice(["gone", f"j{k}"]))
        | random.choice([{}, {}, {}, {"down_until": random.randint(1, 20)}])
        for k in range(random.choice([1, 2, 2]))
    ]
    line = {"machines": machines, "cycle_time": random.choice([2, 4, 7])}
    line["ribbon"] = {"speed": "6 m/min", "width": 700, "thickness": 2}
    line["layout"] = {"max_jobs": random.choice([None, 2]), "max_offcut": 100}
    change = random.choice([1, 5, 12, 30])
    line["thickness_change"] = random.choice([change, {"per_mm": change}])
    line |= sometimes(rack_change=random.randint(1, 9)) | sometimes(job_change=random.randint(1, 6))
    at_start = sometimes(thickness=4) | sometimes(change_ends=random.randint(1, 9))
    line |= {"at_start": at_start} if at_start else {}
    dated, jobs = random.random() < 0.2, []
    for number in range(size):
        job = {"id": f"j{number}", "plates": random.randint(1, 9 // size), "rack_size": 2}
        job |= {"length": 100 * random.randint(1, 2), "width": 100 * random.randint(3, 4)}
        job |= {"thickness": random.choice([2, 4, 4, 6])} | sometimes(in_rack=random.randint(1, 2))
        jobs.append(job | ({"due": random.randint(10, 90)} if dated else {}))
    if machines[0].get("last_job") != "gone":
        jobs[0] |= sometimes(open_on="M1")
    return Scenario(line, jobs)
