"""A timed schedule from the variables of a MIP solution."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from ...model.scenario._timetable import Timetable
from ...model.values._errors import InputError, KeyPath, Place, commas, located, quote, warn
from .._document import Document
from ._mip import Solution
from ._patterns import Pattern, advice, zero_or_one


def schedule_data(solution: Solution, texts: Sequence[str] | None, unit: Decimal) -> Document:
    """The keys of a `Schedule`. `texts` are the patterns."""
    if not texts:
        raise InputError(
            "this is a solver's list of variables, so say which of them are the starts. "
            + advice(solution.values),
            place=solution.origin(()),
        )
    starts, *assignments = sorted(map(Pattern, texts), key=lambda p: "machine" in p.fields)
    job_of = {name: ways[0]["job"] for name, ways in _fitting(solution, starts).items()}
    names, jobs = list(job_of), list(job_of.values())
    chosen = _machines(solution, assignments[0], set(jobs)) if assignments else {}

    def origin(path: KeyPath) -> Place:
        if path[:1] == ("units",) and path[1:]:
            return solution.origin((names[int(path[1])],))
        if path[:1] == ("machines",) and path[1:]:
            return solution.origin((next(iter(chosen[str(path[1])].values())),))
        return solution.origin(())

    # A job's first machine is its pin. A second goes on its rows, for the rules to find.
    pins = {job: next(iter(machines)) for job, machines in chosen.items()}
    columns: dict[str, list[Any]] = {"job": jobs, "start": [solution.values[n] for n in names]}
    if chosen:
        columns["machine"] = [[*chosen.get(job, [""])][-1] for job in jobs]
    with located(lambda path: origin(("units", *path))):
        units = Timetable(columns, {"start": unit})
    data = {"units": units, "machines": pins or None, "zeros_left_out": solution.sparse}
    return Document(data, origin)


def _fitting(solution: Solution, pattern: Pattern) -> dict[str, list[dict[str, str]]]:
    """The variables that fit, each with the ways in which it does."""
    found = {name: ways for name in solution.values if (ways := list(pattern.matches(name[:300])))}
    if not found:
        raise InputError(
            f"no variable fits {quote(pattern.text)}. {advice(solution.values)}",
            place=solution.origin(()),
        )
    return found


def _machines(solution: Solution, pattern: Pattern, jobs: set[str]) -> dict[str, dict[str, str]]:
    """For each job, the machines whose variables are 1, and the names of those variables."""
    fitting = _fitting(solution, pattern)
    # `on_a_M_1` can be split in two ways. What is known of the jobs and machines tells which.
    machines = {way["machine"] for ways in fitting.values() for way in ways if way["job"] in jobs}
    chosen: dict[str, dict[str, str]] = {}
    for name, ways in fitting.items():
        way = max(ways, key=lambda way: (way["job"] in jobs, way["machine"] in machines))
        if (on := zero_or_one(solution.values[name])) is None:
            raise InputError(
                f"{quote(solution.values[name])} is neither 0 nor 1. Make the assignments binary, "
                f"or leave out the pattern {quote(pattern.text)}.",
                place=solution.origin((name,)),
            )
        if on:
            chosen.setdefault(way["job"], {}).setdefault(way["machine"], name)
    if unassigned := sorted(jobs - chosen.keys()):
        warn(
            solution.origin(()),
            f"no variable like {quote(pattern.text)} is 1 for {commas(unassigned)}, so the machine "
            "is chosen for them.",
        )
    return chosen
