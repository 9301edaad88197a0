"""Due dates that plainly no schedule can meet."""

from __future__ import annotations

from bisect import bisect_right

from attrs import frozen

from ...model.values._time import Seconds, from_ns
from ._bound import last_pick_of
from ._needs import Needs

_EFFORT = 30_000  # jobs that are looked at in all, for the dates that several jobs share
_MOST_DATES = 40


@frozen
class ImpossibleDate:
    """Jobs that no schedule can all finish on time.

    Attributes:
        jobs: Their ids: one job that is late even with the line to itself, or several that
            together are too much work.
        due: The latest of their due times.
        earliest: The last of them cannot end before this.
    """

    jobs: tuple[str, ...]
    due: Seconds
    earliest: Seconds


def least_lateness(needs: Needs) -> int:
    """No schedule's jobs are less late in total."""
    due = needs.instance.due
    return sum(end - (due[job] or 0) for job, end in _late_anyway(needs).items())


def impossible_dates(needs: Needs) -> tuple[ImpossibleDate, ...]:
    """Each job that is late in any case, and the first date by which too much else is due."""
    instance, hopeless = needs.instance, _late_anyway(needs)
    found = [
        ImpossibleDate((instance.ids[job],), from_ns(instance.due[job] or 0), from_ns(end))
        for job, end in hopeless.items()
    ]
    dated = sorted(
        (due, job)
        for job, due in enumerate(instance.due)
        if due is not None and job not in hopeless
    )
    dates = sorted({due for due, _ in dated})
    tries = max(1, min(_MOST_DATES, _EFFORT // max(1, len(dated))))
    for due in dates[:: -(len(dates) // tries + 1)][::-1]:
        jobs = [job for _, job in dated[: bisect_right(dated, (due, len(instance.ids)))]]
        if (end := last_pick_of(needs, jobs) + min(instance.cycle_time)) > due:
            ids = tuple(instance.ids[job] for job in jobs)
            return (*found, ImpossibleDate(ids, from_ns(due), from_ns(end)))
    return tuple(found)


def _late_anyway(needs: Needs) -> dict[int, int]:
    """The jobs that are late with the line to themselves, and when they then end."""
    cycle_time, ends = needs.instance.cycle_time, {}
    for job, due in enumerate(needs.instance.due):
        if due is not None:
            end = min(pick + cycle_time[k] for k, pick in needs.last_picks(job).items())
            if end > due:
                ends[job] = end
    return ends
