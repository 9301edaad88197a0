"""A result's figures, added up from the rows of its trace."""

from itertools import groupby

from tests.reference.orders import cutting_order, cycle_times, strips_of, work_left

CAUSES = ("cycle", "transient", "changeover", "stop", "defect", "idle", "thickness")


def figures(data, rows, breakdowns):
    """Under the keys of the JSON."""
    units = [row for row in rows if row.kind == "unit"]
    cuts, work = list({unit.start: unit for unit in units}.values()), work_left(data)
    good_time, makespan = _length(cuts), max(row.offload_end for row in units)
    jobs = [_job(name, work[name], units) | _lie(name, data) for name in work]
    late = [job["late"] for job in jobs if job["due"] is not None]
    scrap = {cause: _length(row for row in rows if row.cause == cause) for cause in CAUSES}
    return {
        "units": len(units),
        "strips": len(cuts),
        "campaigns": [
            _campaign(thickness, list(same))
            for thickness, same in groupby(cuts, lambda cut: work[cut.job].thickness)
        ],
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
    return {
        "id": name,
        "machine": own[0].machine,
        "units": len(own),
        "start": own[0].start,
        "end": end,
        "due": work.due,
        "late": None if work.due is None else max(0, end - work.due),
        "plates": work.plates,
    }


def _lie(job, data):
    strips = strips_of(data)
    ways = [strips[name].picks[job] for name in cutting_order(data) if job in strips[name].picks]
    across, turned = (set(column) for column in zip(*ways, strict=True))
    return {
        "across": across.pop() if len(across) == 1 else None,
        "turned": turned.pop() if len(turned) == 1 else None,
    }


def _campaign(thickness, cuts):
    return {"thickness": thickness, "start": cuts[0].start, "end": cuts[-1].end}
