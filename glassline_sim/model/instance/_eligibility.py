"""Which machines may take a job: those that it names, if its plates are within their limits."""

from __future__ import annotations

from collections.abc import Sequence

from ..scenario._job import Job
from ..scenario._line import Machine, limit_passed, size_text
from ..scenario._ribbon import Ribbon, speed_of
from ..values._errors import InputError, commas, quote, suggest


def size_of(job: Job, ribbon: Ribbon) -> tuple[float, ...] | None:
    """The sides of one plate in mm, the longer first. With no width it has the ribbon's, and
    with a cut time it is as long as the ribbon that passes in that time."""
    length, width, speed = job.length, job.width or ribbon.width, speed_of(ribbon)
    if job.cut_time is not None and speed is not None:
        length = round(job.cut_time * speed * 1000 / 60, 3)
    if length is None or width is None:
        return None
    return max(length, width), min(length, width)


class Eligibility:
    def __init__(self, machines: Sequence[Machine], machine_index: dict[str, int]) -> None:
        self._machines = machines
        self._index = machine_index
        self._names = list(machine_index)
        self._everywhere = tuple(range(len(machines)))
        self._limited = [k for k, m in enumerate(machines) if m.min_size or m.max_size]

    def allowed(self, job: Job, ribbon: Ribbon) -> tuple[int, ...]:
        """For a job that is open at time 0, that is its machine alone."""
        allowed = self._everywhere
        if job.machines:
            allowed = tuple(sorted({self._position(name, "machines") for name in job.machines}))
        if job.open_on is not None:
            machine = self._position(job.open_on, "open_on")
            if machine not in allowed:
                raise InputError(
                    f"job {job.id} is open on {job.open_on}, which is not among its machines. "
                    "Correct one of the two.",
                    ("open_on",),
                )
            allowed = (machine,)
        if self._limited and not set(allowed).isdisjoint(self._limited):
            return self._fitting(job, ribbon, allowed)
        return allowed

    def _position(self, name: str, key: str) -> int:
        if name not in self._index:
            remedy = suggest(name, self._index)
            raise InputError(f"the line has no machine {quote(name)}. {remedy}", (key,))
        return self._index[name]

    def _fitting(self, job: Job, ribbon: Ribbon, machines: tuple[int, ...]) -> tuple[int, ...]:
        size = size_of(job, ribbon)
        if size is None:
            raise InputError(
                f"{self._names[self._limited[0]]} has a size limit, but the size of job {job.id} "
                "is not known. Give its length and width."
            )
        passed = {k: limit_passed(self._machines[k], size) for k in machines}
        fitting = tuple(k for k, limit in passed.items() if limit is None)
        if not fitting:
            which = "no machine" if machines == self._everywhere else "none of its machines"
            limits = commas((f"{self._names[k]} has {limit}" for k, limit in passed.items()), 8)
            raise InputError(
                f"job {job.id} is {size_text(size)}, and fits {which}: {limits}. Correct its "
                "size or the limits, or leave the job out."
            )
        return fitting
