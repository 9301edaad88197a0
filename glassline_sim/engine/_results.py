"""A result from what an engine booked."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial

from ..model.instance._cutting import (
    Cutting,
    dispatches_ready,
    jobs_in,
    names_of_entries,
    queues_in,
)
from ..model.instance._instance import Instance
from ..model.instance._strips import Pick, length_of, thickness_of
from ..model.results._result import (
    Campaign,
    CoveyResult,
    EntryResult,
    Estimate,
    JobResult,
    Late,
    MachineResult,
    PickResult,
    Result,
    Scrap,
)
from ..model.results._trace import CAUSES, THICKNESS, Trace
from ..model.scenario._scenario import Scenario, instance_of
from ..model.scenario._schedule import Schedule
from ..model.values._time import ZERO, from_ns
from ._exact import steps_by_entry
from ._glass import Scales, price
from ._ledger import FIRST_CUT, LAST_CUT, Ledger
from ._maxplus import long_run_scrap
from ._settings import Settings


def result_of(
    scenario: Scenario,
    instance: Instance,
    schedule: Schedule,
    cutting: Cutting,
    settings: Settings,
    ledger: Ledger,
) -> Result:
    """`instance` is the scenario's, as it was run."""
    makespan, chance = max(ledger.job_end), instance_of(scenario).chance()
    estimates = _estimates(instance, cutting)
    coveys, estimated = _coveys(instance, cutting, ledger, estimates), sum(estimates)
    scrap = summed(ledger)
    scales, units = Scales(instance, cutting), cutting.units_by_job()
    glass, good_time = scales.weigh(ledger.thicknesses, ledger.campaigns), scales.good_time
    return Result(
        name=scenario.name,
        engine=str(settings.engine),
        seed=settings.seed or 0,
        replication=settings.replication,
        chance=chance if settings.chance else (),
        left_out=() if settings.chance else chance,
        planned_with=settings.planned_with,
        units=sum(units),
        good_time=from_ns(good_time),
        ribbon_time=coveys[-1].end,
        makespan=from_ns(makespan),
        yield_=good_time / coveys[-1].end.ns,
        scrap=scrap,
        estimate=Estimate(from_ns(estimated), from_ns(good_time + estimated)),
        glass=glass,
        money=price(scenario, glass),
        coveys=coveys,
        machines=_machines(instance, cutting, ledger, units),
        jobs=_jobs(instance, cutting, ledger, units, scales),
        scenario=scenario,
        schedule=schedule,
        trace=None if ledger.tape is None else Trace(ledger.tape),
        start=instance.clock.text(0) if instance.clock.start else None,
        late=lateness(instance, ledger.job_end),
        dispatch="ready" if dispatches_ready(instance, cutting) else "rotation",
        campaigns=tuple(map(partial(_campaign, instance), ledger.thicknesses, ledger.campaigns)),
        strips=sum(cutting.counts.values()),
        list_entries=partial(
            _entries, instance, cutting, scales, ledger.entry_start, ledger.entry_end
        ),
    )


def summed(ledger: Ledger) -> Scrap:
    return scrap_from([sum(cause) for cause in zip(*(s for _, s in ledger.coveys), strict=True)])


def scrap_from(columns: Sequence[int]) -> Scrap:
    """The first columns are the nanoseconds lost to each cause."""
    lost = columns[: len(CAUSES)]
    return Scrap(from_ns(sum(lost)), *map(from_ns, lost))


def lateness(instance: Instance, job_end: Sequence[int]) -> Late | None:
    overs = [end - due for end, due in zip(job_end, instance.due, strict=True) if due is not None]
    late = [over for over in overs if over > 0]
    return Late(len(late), from_ns(sum(late))) if overs else None


def _campaign(instance: Instance, thickness: int, row: list[int]) -> Campaign:
    ribbon, speed, *_ = instance.thicknesses[thickness]
    start, end = from_ns(row[FIRST_CUT]), from_ns(row[LAST_CUT])
    return Campaign(ribbon.thickness, start, end, speed, from_ns(row[THICKNESS]))


def _estimates(instance: Instance, cutting: Cutting) -> list[int]:
    """For each covey of the schedule as it is written."""
    steps = steps_by_entry(instance, cutting)
    return [
        long_run_scrap([step for entry in entries for step in steps[entry]], rotations)
        for entries, rotations in cutting.coveys
    ]


def _coveys(
    instance: Instance, cutting: Cutting, ledger: Ledger, estimates: list[int]
) -> tuple[CoveyResult, ...]:
    heads: Iterable[tuple[tuple[Iterable[int], int | None], int | None]]
    if dispatches_ready(instance, cutting):
        heads = (((entries, None), None) for entries in ledger.covey_entries)
    else:
        heads = zip(cutting.coveys, estimates, strict=True)
    rows, start, ids = [], ZERO, instance.ids
    names = names_of_entries(instance, cutting) if len(cutting.strips) > len(ids) else None
    for (ns, scrap), ((entries, rotations), estimate) in zip(ledger.coveys, heads, strict=False):
        end, *causes, thickness, change = [from_ns(time) if time else ZERO for time in (ns, *scrap)]
        estimated = None if estimate is None else from_ns(estimate)
        jobs = tuple([ids[job] for job in jobs_in(cutting.strips, entries)])
        if rotations is None:
            jobs = tuple(dict.fromkeys(jobs))
        row = CoveyResult(jobs, rotations, start, end, estimated, *causes)
        row.change_scrap, row.thickness_scrap = change, thickness
        if names:
            row.strips = tuple([names[entry] for entry in entries])
        rows.append(row)
        start = end
    return tuple(rows)


def _machines(
    instance: Instance, cutting: Cutting, ledger: Ledger, units_by_job: list[int]
) -> tuple[MachineResult, ...]:
    jobs, makespan = queues_in(cutting, len(instance.names)), max(ledger.job_end)
    down: list[list[int]] = [[] for _ in instance.names]
    for start, end, machine in ledger.failures:
        down[machine].append(min(end, makespan) - start)
    rows = []
    for k, name in enumerate(instance.names):
        units = sum([units_by_job[job] for job in jobs[k]])
        busy = units * instance.cycle_time[k]
        rows.append(
            MachineResult(
                name=name,
                jobs=tuple([instance.ids[job] for job in jobs[k]]),
                units=units,
                busy_time=from_ns(busy),
                utilisation=busy / makespan,
                breakdowns=len(down[k]),
                down_time=from_ns(sum(down[k])),
            )
        )
    return tuple(rows)


def _jobs(
    instance: Instance, cutting: Cutting, ledger: Ledger, units: list[int], scales: Scales
) -> tuple[JobResult, ...]:
    machines = [instance.names[machine] for machine in cutting.machine_of]
    first_cuts: dict[int, int] = {}
    picks: list[list[Pick]] = [[] for _ in units]
    for entry in sorted(cutting.counts, key=ledger.entry_start.__getitem__):
        for pick in cutting.strips[entry].picks:
            first_cuts.setdefault(pick.job, ledger.entry_start[entry])
            picks[pick.job].append(pick)
    starts = [from_ns(first_cuts[job]) for job in range(len(units))]
    rows = tuple(
        map(JobResult, instance.ids, machines, units, starts, map(from_ns, ledger.job_end))
    )
    for job, row in enumerate(rows):
        row.plates, row.trim = instance.plates[job], scales.trim_of_job(job)
        _, row.across, row.turned, _, _ = picks[job][0]
        for pick in picks[job][1:]:
            if pick.across != row.across:
                row.across = None
            if pick.turned != row.turned:
                row.turned = None
        due = instance.due[job]
        if due is not None:
            row.due, row.late = from_ns(due), from_ns(max(0, row.end.ns - due))
    return rows


def _entries(
    instance: Instance, cutting: Cutting, scales: Scales, starts: list[int], ends: list[int]
) -> tuple[EntryResult, ...]:
    rows = []
    for entry, name in names_of_entries(instance, cutting).items():
        strip = cutting.strips[entry]
        picks = [
            PickResult(
                instance.ids[pick.job], instance.names[cutting.machine_of[pick.job]], *pick[1:]
            )
            for pick in strip.picks
        ]
        rows.append(
            EntryResult(
                name=name,
                count=cutting.counts[entry],
                cut_time=from_ns(strip.cut_time),
                length=length_of(strip),
                thickness=instance.thicknesses[thickness_of(instance, strip)].ribbon.thickness,
                trim=scales.trim_of_entry(entry),
                start=from_ns(starts[entry]),
                end=from_ns(ends[entry]),
                picks=tuple(picks),
            )
        )
    return tuple(rows)
