"""A line that could make these orders, for want of the real one."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import timedelta
from math import ceil
from typing import Any, NamedTuple

from ..model.scenario._job import Job
from ..model.values._clock import Clock
from ..model.values._dates import DAY_FIRST, read_date
from ..model.values._errors import commas

_MACHINES = 4
_WIDTH = 3210  # mm, the usual usable width
_THICKNESS = 4.0  # mm
_MOST_GRADES = 20
_SPEED_AT_1_MM = 55.6  # m/min, for 700 tonnes a day at a gross width of 3,500 mm


class Assumption(NamedTuple):
    """A value that an order table cannot tell.

    Attributes:
        key: Where it stands in the scenario, such as line.cycle_time.
        value: As it is written there.
        about: What it means, or where it comes from.
    """

    key: str
    value: str
    about: str


def assumed_clock(jobs: Sequence[Job], timezone: str | None) -> Iterator[Assumption]:
    """A start, if there are due dates."""
    texts = [job.due for job in jobs if isinstance(job.due, str)]
    dates = [written.days for text in texts if (written := read_date(text)) and written.days]
    if not dates:
        return
    order = Clock().knowing(texts).order
    first = min(days.get(order or DAY_FIRST) or min(days.values()) for days in dates)
    start = f"{first - timedelta(days=first.year > 1)} 06:00"
    yield Assumption("start", start, "when the run begins: here, the day before the first due date")
    if timezone is None and any(_names_its_zone(text) for text in texts):
        yield Assumption("timezone", "UTC", "the plant's, such as Europe/Berlin")
    if order is None and any(len(set(days.values())) > 1 for days in dates):
        yield Assumption("date_order", DAY_FIRST, "or month-first: the table's dates do not tell")


def _names_its_zone(text: str) -> bool:
    written = read_date(text)
    return written is not None and written.offset is not None


def assumed_line(jobs: Sequence[Job]) -> Iterator[Assumption]:
    yield _machines(jobs)
    yield Assumption("line.cycle_time", "12 s", "what a machine needs for one pick")
    if any(job.rack_size for job in jobs):
        yield Assumption("line.rack_change", "60 s", "how long a machine is away after a full rack")
    gauges = [mm for mm, _ in Counter(job.thickness for job in jobs).most_common() if mm]
    if len(gauges) > 1:
        about = f"the scrap between {commas(f'{mm:.3g}' for mm in sorted(gauges))} mm"
        yield Assumption("line.thickness_change", "{per_mm: 45 min}", about)
    yield from _grades(jobs)
    width = max(_WIDTH, ceil(max(map(_narrowest, jobs))))
    if any(job.width and job.width > width for job in jobs):
        yield Assumption("line.layout.turn", "true", "some plates fit the ribbon only if turned")
    elif any(job.turn or (job.width and 2 * job.width <= width) for job in jobs):
        about = "narrow plates lie side by side; true lets them turn"
        yield Assumption("line.layout.turn", "false", about)
    thickness = gauges[0] if gauges else _THICKNESS
    speed = f"{_SPEED_AT_1_MM / thickness:.3g} m/min"
    yield Assumption("line.ribbon.speed", speed, "about 700 t a day; or give pull: 700 t/day")
    about = "the usable width" + (", as the widest plate needs it" if width > _WIDTH else "")
    yield Assumption("line.ribbon.width", f"{width} mm", about)
    yield Assumption("line.ribbon.thickness", f"{thickness:.4g} mm", _about_thickness(gauges))


def _narrowest(job: Job) -> float:
    """The least width of ribbon that its plates fit."""
    may_turn = job.length and job.turn is not False
    return min(job.width or 0, job.length or 0) if may_turn else job.width or 0


def _machines(jobs: Sequence[Job]) -> Assumption:
    named = {name for job in jobs for name in (*(job.machines or ()), job.open_on) if name}
    numbered = [int(name[1:]) for name in named if re.fullmatch(r"M[1-9][0-9]?", name)]
    if len(numbered) == len(named):
        return Assumption(
            "line.machines", str(max([_MACHINES, *numbered])), "how many take plates off"
        )
    names = json.dumps(sorted(named), ensure_ascii=False)
    return Assumption("line.machines", names, "those that the table names; add any others")


def _grades(jobs: Sequence[Job]) -> Iterator[Assumption]:
    """A column with very many names holds something else."""
    names = {job.grade.casefold(): job.grade for job in reversed(jobs) if job.grade}
    if 0 < len(names) <= _MOST_GRADES:
        sizes = ", ".join(f"{in_flow(name)}: 0 mm" for name in sorted(names.values()))
        about = "the table's grades, each with the largest defect that it accepts"
        yield Assumption("line.grades", f"{{{sizes}}}", about)


def _about_thickness(gauges: Sequence[float]) -> str:
    if len(gauges) > 1:
        return "at the start, and for that speed: here, the commonest"
    return "as in the table" if gauges else "of the glass"


def in_flow(value: Any) -> str:
    """A value as YAML on one line, in quotes only where it needs them."""
    if isinstance(value, dict):
        return (
            "{" + ", ".join(f"{in_flow(key)}: {in_flow(item)}" for key, item in value.items()) + "}"
        )
    if isinstance(value, list | tuple):
        return in_flow(value[0]) if len(value) == 1 else f"[{', '.join(map(in_flow, value))}]"
    if isinstance(value, str) and re.fullmatch(r"[\w./][\w./ ()-]*(?<! )", value):
        return value
    return json.dumps(value, ensure_ascii=not str(value).isprintable())
