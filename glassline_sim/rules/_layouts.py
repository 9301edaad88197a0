"""The layouts that a schedule gives its strips, and the limits that they must keep."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..model.instance._instance import Instance
from ..model.instance._strips import (
    Pick,
    Strip,
    max_offcut_of,
    offcut_of,
    own_strips,
    pick_of,
    room_for,
    strip_of,
    width_of,
)
from ..model.scenario._plates import as_typed
from ..model.values._errors import KeyPath
from ._findings import Findings


class Asked(NamedTuple):
    """What a schedule says of one job in a strip."""

    job: int
    across: int | None
    turned: bool | None


class Layouts:
    """The strips of a cutting: the jobs' own, and then each that the schedule adds."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self.strips = own_strips(findings.instance)
        self.paths: dict[int, KeyPath] = {}  # where each added one is written
        self.sharing: set[frozenset[int]] = set()  # the jobs of each

    def add(self, asked: Sequence[Asked], path: KeyPath, name: str | None = None) -> int:
        """Judge a layout, and return its position."""
        instance = self._findings.instance
        strip = strip_of(instance, self.picks_for(asked), name)
        subject = "the strip"
        if path[0] == "strips":
            subject = f"entry {name or int(path[1]) + 1}"
        for job, text, amount in _faults(instance, strip):
            self._findings.add("layout", path, f"{subject} {text}", job=job, amount=amount)
        self.paths[len(self.strips)] = path
        self.sharing.add(frozenset(pick.job for pick in strip.picks))
        self.strips.append(strip)
        return len(self.strips) - 1

    def picks_for(self, asked: Sequence[Asked]) -> tuple[Pick, ...]:
        """What is left out is as in the job's own layout, if the job is alone in the strip and
        the rest agrees with that. Otherwise plates are not turned, and a shared strip has one
        across while any other has as many as fit."""
        instance, picks = self._findings.instance, []
        for job, across, turned in asked:
            own = instance.own_pick[job]
            if turned is None:
                is_own = len(asked) == 1 and (across is None or instance.max_jobs is None)
                turned = is_own and own.turned
            if across is None:
                across = 1 if len(asked) > 1 else max(1, room_for(instance, job, turned))
            picks.append(pick_of(instance, job, across, turned))
        return tuple(picks)


Fault = tuple[int, str, float | None]
"""A job, what is wrong with a remedy, and by how many mm, plates or jobs."""


def _faults(instance: Instance, strip: Strip) -> Iterator[Fault]:
    picks, ribbon_width = strip.picks, instance.ribbon.width
    if len(picks) > 1:
        yield from _faults_of_sharing(instance, picks)
    for pick in picks:
        yield from _faults_of_pick(instance, pick, alone=len(picks) == 1)
    if ribbon_width is not None and width_of(picks) > as_typed(ribbon_width):
        over = width_of(picks) - as_typed(ribbon_width)
        parts = " + ".join(f"{pick.across} x {_mm(pick.width or 0)}" for pick in picks)
        remedy = _how_to_narrow(instance, picks, over)
        text = (
            f"is {_mm(width_of(picks))} wide ({parts}), {_mm(over)} more than the ribbon's "
            f"{_mm(ribbon_width)}. {remedy}"
        )
        yield picks[0].job, text, float(over)


def _how_to_narrow(instance: Instance, picks: Sequence[Pick], over: Fraction) -> str:
    for pick in picks:
        plates = -(-over // as_typed(pick.width)) if pick.width else pick.across
        if plates < pick.across:
            return f"Lay at most {pick.across - plates:,} of job {instance.ids[pick.job]} across."
    return "Take plates out, or split the strip." if len(picks) > 1 else "Turn the plate back."


def _faults_of_pick(instance: Instance, pick: Pick, alone: bool) -> Iterator[Fault]:
    job, name, rules = pick.job, instance.ids[pick.job], instance.layout_rules[pick.job]
    own, is_in_plates = instance.own_pick[job], instance.plates[job] is not None
    if pick == own:
        return
    if not is_in_plates or pick.width is None:
        lack = "has no width" if is_in_plates else "is ordered in units"
        text = f"lays job {name} {_lying(pick)}, but it {lack}. Give it plates and their size."
        yield job, text, None
    elif pick.turned and not (rules.turn and pick.length):
        remedy = "Set layout.turn" if pick.length else "Give it a length for its cut_time"
        yield job, f"turns job {name}, which may not turn. {remedy}, or lay it unturned.", None
    elif rules.max_across and pick.across > rules.max_across:
        over = pick.across - rules.max_across
        text = (
            f"has {pick.across} plates of job {name} across, but its max_across is "
            f"{rules.max_across}. Take {over} out."
        )
        yield job, text, over
    elif rules.max_jobs is None and alone:
        text = (
            f"lays job {name} {_lying(pick)}, but its layout is fixed at {_lying(own)}. Set "
            "line.layout.max_jobs to let a schedule choose."
        )
        yield job, text, None


def _faults_of_sharing(instance: Instance, picks: Sequence[Pick]) -> Iterator[Fault]:
    jobs = [pick.job for pick in picks]
    names = " and ".join(instance.ids[job] for job in jobs)
    if len(set(jobs)) < len(jobs):
        yield jobs[0], f"holds jobs {names}, so one of them twice. Name each once.", None
    elif len(jobs) > (instance.max_jobs or 1):
        limit = f"is {instance.max_jobs}" if instance.max_jobs else "is not set"
        remedy = "Set it to 2, or split the strip" if len(jobs) == 2 else "Split the strip"
        text = f"holds {len(jobs)} jobs, but line.layout.max_jobs {limit}. {remedy}."
        yield jobs[0], text, len(jobs) - (instance.max_jobs or 1)
    sizes = [instance.thicknesses[instance.thickness[job]].ribbon.thickness or 0 for job in jobs]
    if min(sizes) < max(sizes):
        both = " and ".join(map(_mm, sizes))
        text = f"holds jobs {names}, which are {both} thick. Pair jobs of one thickness."
        yield jobs[0], text, max(sizes) - min(sizes)
    for pick in picks:
        name = instance.ids[pick.job]
        if instance.max_jobs == 2 and instance.layout_rules[pick.job].max_jobs == 1:
            yield pick.job, f"is shared, but job {name} has max_jobs: 1. Cut it alone.", 1
        if not (pick.length and pick.width and instance.ribbon.width):
            text = (
                f"is shared, which needs the length and the width of job {name}, and the ribbon's "
                "width. Give them, or cut it alone."
            )
            yield pick.job, text, None
            return
    offcut, most = offcut_of(picks), max_offcut_of(instance, picks)
    if offcut > most:
        lengths = " and ".join(_mm(pick.length or 0) for pick in picks)
        text = (
            f"has plates that are {lengths} long (jobs {names}). That offcut of {_mm(offcut)} is "
            f"{_mm(offcut - most)} more than max_offcut allows. Raise line.layout.max_offcut, or "
            "pair plates of like length."
        )
        yield jobs[0], text, float(offcut - most)


def _lying(pick: Pick) -> str:
    return f"{pick.across} across" + (", turned" if pick.turned else "")


def _mm(size: float | Fraction) -> str:
    return f"{float(size):,.10g} mm"
