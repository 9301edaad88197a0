"""A result's figures, added up from the rows of its trace."""

from tests.reference.orders import cycle_times, work_left

CAUSES = ("cycle", "transient", "changeover", "stop", "defect", "idle", "thickness")


def figures(data, rows, breakdowns):
    """Under the keys of the JSON."""
    units = [row for row in rows if row.kind == "unit"]
    good_time, makespan = _length(units), max(row.offload_end for row in units)
    jobs = [_job(name, work, units) for name, work in work_left(data).items()]
    late = [job["late"] for job in jobs if job["due"] is not None]
    scrap = {cause: _length(row for row in rows if row.cause == cause) for cause in CAUSES}
    return {
        "units": len(units),
        "good_time": good_time,
        "ribbon_time": rows[-1].end,
        "makespan": makespan,
        "yield": good_time / rows[-1].end,
        "scrap": scrap | {"total": rows[-1].end - good_time},
        "late": {"jobs": sum(map(bool, late)), "time": sum(late)} if late else None,
        "coveys": [
            _covey([row for row in rows if row.covey == n + 1]) for n in range(rows[-1].covey)
        ],
        "machines": [
            _machine(name, cycle, units, breakdowns, makespan)
            for name, cycle in cycle_times(data).items()
        ],
        "jobs": jobs,
    }


def _length(rows):
    return sum(row.end - row.start for row in rows)


def _covey(rows):
    scrap = {f"{cause}_scrap": _length(r for r in rows if r.cause == cause) for cause in CAUSES}
    return {"start": rows[0].start, "end": rows[-1].end} | scrap


def _machine(name, cycle, units, breakdowns, makespan):
    jobs = [row.job for row in units if row.machine == name]
    down = [(start, end) for machine, start, end in breakdowns if machine == name]
    return {
        "name": name,
        "jobs": list(dict.fromkeys(jobs)),
        "units": len(jobs),
        "busy_time": len(jobs) * cycle,
        "utilisation": len(jobs) * cycle / makespan,
        "down_time": sum(any(a <= time < b for a, b in down) for time in range(makespan)),
    }


def _job(name, work, units):
    own = [row for row in units if row.job == name]
    end = own[-1].offload_end
    lie = {"plates": work.plates, "across": work.across, "turned": work.turned}
    return {
        "id": name,
        "machine": own[0].machine,
        "units": len(own),
        "start": own[0].start,
        "end": end,
        "due": work.due,
        "late": None if work.due is None else max(0, end - work.due),
    } | (lie if work.plates else {"plates": None})
