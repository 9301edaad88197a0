"""Due dates that plainly no schedule can meet."""

from __future__ import annotations

from attrs import frozen

from ...model.values._time import Seconds, from_ns
from ._bound import last_pick_of
from ._needs import Needs

_EFFORT = 30_000  # jobs that are looked at in all, for the dates that several jobs share
_MOST_DATES = 40
_CLOSE_CALLS = 3  # dates for which the linear programme over strips is solved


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
    return sum(end - due for due, end in _late_anyway(needs).values())


def impossible_dates(needs: Needs) -> tuple[ImpossibleDate, ...]:
    """Each job that is late in any case, and the first date by which too much else is due."""
    instance, hopeless = needs.instance, _late_anyway(needs)
    found = [
        ImpossibleDate((instance.ids[job],), from_ns(due), from_ns(end))
        for job, (due, end) in hopeless.items()
    ]
    others = sorted(
        (due, job)
        for job, due in enumerate(instance.due)
        if due is not None and job not in hopeless
    )
    crowded = _first_crowded_date(needs, others)
    return (*found, crowded) if crowded else tuple(found)


def _late_anyway(needs: Needs) -> dict[int, tuple[int, int]]:
    """The jobs that are late with the line to themselves: when each is due, and when it ends."""
    cycle_time, late = needs.instance.cycle_time, {}
    for job, due in enumerate(needs.instance.due):
        if due is not None:
            last_picks = needs.last_picks(job).items()
            end = min(pick + cycle_time[machine] for machine, pick in last_picks)
            if end > due:
                late[job] = due, end
    return late


def _first_crowded_date(needs: Needs, dated: list[tuple[int, int]]) -> ImpossibleDate | None:
    """`dated` has the due time and the position of each job, in order.

    The quick bounds go through the dates until one fails. Where layouts are free, the slower
    bound over strips then looks again at that one, and at those that they only just passed.
    """
    instance = needs.instance

    def due_by(date: int) -> list[int]:
        return [job for due, job in dated if due <= date]

    def earliest_end(date: int, quick: bool) -> int:
        return last_pick_of(needs, due_by(date), quick) + min(instance.cycle_time)

    ends = {}
    for date in _dates_to_try(dated):
        ends[date] = earliest_end(date, quick=True)
        if ends[date] > date:
            break
    if needs.ways:
        closest = sorted(ends, key=lambda date: date / ends[date])[:_CLOSE_CALLS]
        ends |= {date: earliest_end(date, quick=False) for date in closest}
    for date, end in ends.items():
        if end > date:
            ids = tuple(instance.ids[job] for job in due_by(date))
            return ImpossibleDate(ids, from_ns(date), from_ns(end))
    return None


def _dates_to_try(dated: list[tuple[int, int]]) -> list[int]:
    """In order. If there are many, they are spread evenly and end with the last."""
    dates = sorted({due for due, _ in dated}, reverse=True)
    tries = max(1, min(_MOST_DATES, _EFFORT // max(1, len(dated))))
    return sorted(dates[:: len(dates) // tries + 1])
