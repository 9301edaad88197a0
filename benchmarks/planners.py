"""How good the planners are. Searches have their default 10 s and seed 0, and run two at a time."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import fmean
from time import perf_counter
from typing import TypeVar

from attrs import evolve

import glassline_sim as gl
from glassline_sim.planning.search._search import prepare

from .books import CYCLE_TIME, book, plant_book, tiny, week_with_racks
from .brute_force import optimum
from .measure import GLASSLINE, Row, peak_bytes
from .plain_annealer import plain_annealer

T = TypeVar("T")
BOOKS = ((20, 4, 1.0), (40, 6, 0.9), (40, 6, 1.0), (40, 6, 1.1), (60, 8, 1.0), (200, 8, 1.0))
SEEDS = (1, 2, 3)  # of the books
AT_LOAD_ONE = {(20, 4): "<= 0.46", (40, 6): "<= 0.16", (60, 8): "<= 0.115", (200, 8): "<= 0.06"}
PLANT_BOOKS = ((20, 4, 1.0), (20, 4, 1.25), (40, 6, 0.9), (40, 6, 1.1), (40, 6, 1.3), (80, 8, 1.15))
DATED_BOOKS = ((30, 5, 1.4), (30, 5, 1.2))
STRIP_BOOKS = ((20, 4, 2.0), (40, 4, 1.3), (30, 3, 1.6), (40, 6, 3.0), (60, 6, 1.6), (120, 8, 2.0))
CASES = Path(__file__).parent.parent / "tests" / "cases"
PLANT_DAY = Path(__file__).parent.parent / "scenarios" / "plant-day.yaml"


def _in_pairs(function: Callable[[gl.Scenario], T], scenarios: Sequence[gl.Scenario]) -> list[T]:
    prepare(*scenarios)
    with ProcessPoolExecutor(2) as pool:
        return list(pool.map(function, scenarios))


def _percent_over(values: Sequence[float], bases: Sequence[float]) -> list[float]:
    return [100 * (value / base - 1) for value, base in zip(values, bases, strict=True)]


def _ribbon_times(plans: Sequence[gl.Plan]) -> list[float]:
    return [made.result.ribbon_time for made in plans]


def _simple_bound(scenario: gl.Scenario) -> float:
    """The total cutting time, or the cycles of the busiest machine if all shared evenly."""
    cuts = [(float(job.cut_time or 0), job.units) for job in scenario.jobs]
    assert isinstance(scenario.line.machines, int)
    busiest = -(-sum(units for _, units in cuts) // scenario.line.machines)
    return max(sum(t * units for t, units in cuts), (busiest - 1) * CYCLE_TIME + min(cuts)[0])


def _gaps(name: str, books: list[gl.Scenario], targets: dict[str, str]) -> Iterator[Row]:
    plans = {method: [gl.plan(b, method) for b in books] for method in ("longest-first", "listed")}
    plans["search"], bounds = _in_pairs(gl.plan, books), list(map(_simple_bound, books))
    gaps = {method: _percent_over(_ribbon_times(plans[method]), bounds) for method in plans}
    for word, target in targets.items():
        over = fmean if word == "mean" else max
        others = ", ".join(f"{m} {over(gaps[m]):.2f}" for m in ("longest-first", "listed"))
        yield Row(f"search on {name}, {word} gap in %", over(gaps["search"]), target, others)


def planners(_: Path) -> Iterator[Row]:
    """The ideal line: how far the planners land above the simple bound, and above the optimum."""
    drawn = [book(*shape, seed, exact=False) for shape in BOOKS for seed in SEEDS]
    yield from _gaps("books as drawn", drawn, {"mean": "<= 0.04", "worst": "<= 0.27"})
    for shape, target in AT_LOAD_ONE.items():
        books = [book(*shape, 1.0, seed) for seed in SEEDS]
        yield from _gaps(f"{shape[0]} jobs at a load of exactly 1", books, {"mean": target})
    small = [tiny(seed) for seed in range(100)]
    plans, best = _in_pairs(gl.plan, small), [time for _, time in _in_pairs(optimum, small)]
    over = _percent_over(_ribbon_times(plans), best)
    proven = f"{sum(made.optimal for made in plans)} said to be the best possible"
    yield Row("tiny instances of 100 at the optimum", over.count(0), ">= 95", proven)
    yield Row("the worst of them, % above it", max(over), "<= 2", "")
    too_high = sum(gl.lower_bound(s) > time for s, time in zip(small, best, strict=True))
    yield Row("their bounds that exceed it", too_high, "<= 0", "")


def plant_planning(_: Path) -> Iterator[Row]:
    """The plant: against a plain annealer and the bound, with dates, with chance, and a week."""
    books = {
        dispatch: [plant_book(*shape, seed, dispatch) for seed, shape in enumerate(PLANT_BOOKS)]
        for dispatch in ("rotation", "ready")
    }
    plain = _in_pairs(plain_annealer, books["ready"])
    for dispatch, scenarios in books.items():
        plans = _in_pairs(gl.plan, scenarios)
        over = _percent_over(_ribbon_times(plans), plain)
        gaps = sorted(100 * made.gap for made in plans)
        detail = f"{gaps[0]:.1f} to {gaps[-1]:.1f}% above the bound"
        yield Row(f"{dispatch}: mean % above the plain annealer", fmean(over), "<= 0", detail)
        yield Row(f"{dispatch}: worst % above it", max(over), "<= 0.5", "")
    yield from _dates()
    yield from _plant_day()
    for dispatch in books:
        week, began = week_with_racks(dispatch), perf_counter()
        gap = f"{100 * gl.plan(week).gap:.2f}% above the bound"
        yield Row(f"{dispatch}: seconds to plan the week", perf_counter() - began, "<= 10", gap)


def strips_planning(folder: Path) -> Iterator[Row]:
    """Shared strips: against another annealer's schedules, under both policies, and at size."""
    books = [CASES / "plan-strips" / f"book-{number}.yaml" for number in range(1, 7)]
    scenarios = [gl.load_scenario(path) for path in books]
    plans = _in_pairs(gl.plan, scenarios)
    ready = _ribbon_times(plans)
    over = _percent_over(ready, [_reference(path) for path in books])
    each = ", ".join(f"{percent:+.2f}" for percent in over)
    yield Row("six books: mean % above the reference", fmean(over), "<= 0", each)
    yield Row("worst % above it", max(over), "<= 1", _gaps_of(plans))
    rotating = _in_pairs(gl.plan, [_under("rotation", scenario) for scenario in scenarios])
    over = _percent_over(_ribbon_times(rotating), ready)
    yield Row("the same under rotation: worst % above ready", max(over), "<= 1", "")

    drawn = [
        gl.generate("strips", jobs=jobs, machines=machines, load=load, seed=seed, dispatch="ready")
        for seed, (jobs, machines, load) in enumerate(STRIP_BOOKS)
    ]
    plans = _in_pairs(gl.plan, drawn)
    saved = [made.saved_by_layouts / made.result.ribbon_time for made in plans]
    yield Row("drawn books: mean % that layouts save", 100 * fmean(saved), "", _gaps_of(plans))

    large, path = gl.generate("strips", jobs=600, machines=8, load=4), folder / "large.yaml"
    for dispatch in "ready", "rotation":
        gl.save_scenario(_under(dispatch, large), path)
        began = perf_counter()
        peak = peak_bytes(*GLASSLINE, "plan", path, "-o", folder / "plan.json")
        yield Row(f"{dispatch}: seconds to plan 600 jobs", perf_counter() - began, "<= 60", "")
        yield Row("GB for that", peak / 1e9, "<= 1", "")
        result = gl.run(gl.load_scenario(path), gl.load_schedule(folder / "plan.json"), trace=False)
        yield Row(
            "% above the bound", 100 * (result.ribbon_time / gl.lower_bound(large) - 1), "<= 2", ""
        )


def week_planning(_: Path) -> Iterator[Row]:
    """Campaigns: two weeks with due dates in 30 s each. And 6,000 dated jobs."""
    weeks = [CASES / "week" / f"week-{number}.yaml" for number in (1, 2)]
    plans = _in_pairs(partial(gl.plan, time_limit=30), [gl.load_scenario(path) for path in weeks])
    over = _percent_over(_ribbon_times(plans), [_reference(path) for path in weeks])
    each = ", ".join(f"{percent:+.2f}" for percent in over)
    yield Row("two weeks: worst % above the reference", max(over), "<= 1", each)
    yield Row("their late jobs", sum(made.result.late.jobs for made in plans), "<= 0", "")
    books = [plant_book(6000, 6, 1.1, 1, dispatch, True) for dispatch in ("ready", "rotation")]
    for scenario, made in zip(books, _in_pairs(gl.plan, books), strict=True):
        name = f"6,000 dated jobs under {scenario.line.dispatch}: late jobs"
        yield Row(name, made.result.late.jobs, "<= 0", _gaps_of([made]))


def _reference(path: Path) -> float:
    schedule = gl.load_schedule(path.with_stem(f"{path.stem}-reference"))
    return gl.run(gl.load_scenario(path), schedule, trace=False).ribbon_time


def _under(dispatch: str, scenario: gl.Scenario) -> gl.Scenario:
    return evolve(scenario, line=evolve(scenario.line, dispatch=dispatch))


def _gaps_of(plans: Sequence[gl.Plan]) -> str:
    return ", ".join(f"{100 * made.gap:.1f}" for made in plans) + "% above the bound"


def _dates() -> Iterator[Row]:
    dated = [plant_book(*shape, seed, "ready", True) for seed, shape in enumerate(DATED_BOOKS)]
    free = [evolve(s, jobs=[evolve(job, due=None) for job in s.jobs]) for s in dated]
    plans = _in_pairs(gl.plan, dated)
    over = _percent_over(_ribbon_times(plans), _ribbon_times(_in_pairs(gl.plan, free)))
    yield Row("late jobs in two dated books", sum(p.result.late.jobs for p in plans), "<= 0", "")
    yield Row("most % of ribbon that their dates cost", max(over), "", "against a plan without")


def _plant_day() -> Iterator[Row]:
    """Each of the three lines gets a plan of its own. The replications are none that it saw."""
    day = gl.load_scenario(PLANT_DAY)
    known = evolve(day.line.defects, per_m2=0)
    sound = [evolve(machine, breakdowns=None) for machine in day.line.machines]
    lines = {
        "without chance": evolve(day.line, machines=sound, breakdowns=None, defects=known),
        "with chance": day.line,
        "with chance under ready": evolve(day.line, dispatch="ready"),
    }
    days = [evolve(day, line=line) for line in lines.values()]
    targets = ">= 99.9", "", ">= 97.8"
    for name, day, made, target in zip(lines, days, _in_pairs(gl.plan, days), targets, strict=True):
        runs = (
            gl.run(day, made.schedule, engine="compiled", replication=number, trace=False)
            for number in range(100)
        )
        mean, detail = fmean(run.yield_ for run in runs), f"{made.result.yield_:.2%} without chance"
        yield Row(f"plant day {name}: % yield", 100 * mean, target, detail)
