"""Simulate a float glass line and see what a cutting schedule really costs.

The names in `__all__` are the public API. Everything below the package is private.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from ._version import __version__ as __version__

if TYPE_CHECKING:
    from ._outputs import save_outputs
    from .files._examples import write_example
    from .files._saving import save_scenario, save_schedule
    from .files._scenarios import load_scenario
    from .files._schema import schema
    from .files.schedules._export import export
    from .files.schedules._schedules import load_schedule
    from .model.results._result import Result
    from .model.results._trace import Trace
    from .model.results._verdict import ScheduleError, Verdict, Violation
    from .model.scenario._job import Job
    from .model.scenario._line import Line, Machine
    from .model.scenario._resolved import resolve
    from .model.scenario._ribbon import Ribbon
    from .model.scenario._scenario import Scenario
    from .model.scenario._schedule import Covey, Schedule
    from .model.values._errors import InputError, InputWarning
    from .model.values._time import Seconds
    from .planning._minimal import to_minimal
    from .planning._plan import Plan, plan
    from .planning.bounds._bound import lower_bound
    from .report.plots._comparison import plot_comparison
    from .report.plots._explanation import plot_explanation
    from .report.plots._gantt import plot_gantt
    from .report.plots._layout import plot_layout
    from .report.plots._profile import plot_benchmark
    from .report.plots._saving import save_plot
    from .report.plots._scrap import plot_scrap
    from .report.plots._sweep import plot_sweep
    from .report.plots._transition import plot_transition
    from .stats._interval import Interval
    from .study._compare import Comparison, compare
    from .study._explain import Explanation, explain
    from .study._init import init
    from .study._run import run
    from .study._sweep import sweep
    from .study._swept import Sweep
    from .study._validate import validate
    from .study.benchmarking._benchmark import benchmark
    from .study.benchmarking._generate import generate
    from .study.benchmarking._rows import Benchmark
    from .study.replanning._replan import Replan, replan
else:
    # Each name is imported on first use, so that a program pays only for what it calls.
    _HOMES = {
        "_outputs": ["save_outputs"],
        "files._examples": ["write_example"],
        "files._saving": ["save_scenario", "save_schedule"],
        "files._scenarios": ["load_scenario"],
        "files._schema": ["schema"],
        "files.schedules._export": ["export"],
        "files.schedules._schedules": ["load_schedule"],
        "model.values._errors": ["InputError", "InputWarning"],
        "stats._interval": ["Interval"],
        "model.scenario._job": ["Job"],
        "model.scenario._line": ["Line", "Machine"],
        "model.results._result": ["Result"],
        "model.scenario._resolved": ["resolve"],
        "model.scenario._ribbon": ["Ribbon"],
        "model.scenario._scenario": ["Scenario"],
        "model.scenario._schedule": ["Covey", "Schedule"],
        "model.values._time": ["Seconds"],
        "model.results._trace": ["Trace"],
        "model.results._verdict": ["ScheduleError", "Verdict", "Violation"],
        "planning.bounds._bound": ["lower_bound"],
        "planning._minimal": ["to_minimal"],
        "planning._plan": ["Plan", "plan"],
        "report.plots._comparison": ["plot_comparison"],
        "report.plots._explanation": ["plot_explanation"],
        "report.plots._gantt": ["plot_gantt"],
        "report.plots._layout": ["plot_layout"],
        "report.plots._profile": ["plot_benchmark"],
        "report.plots._saving": ["save_plot"],
        "report.plots._scrap": ["plot_scrap"],
        "report.plots._sweep": ["plot_sweep"],
        "report.plots._transition": ["plot_transition"],
        "study._compare": ["Comparison", "compare"],
        "study._explain": ["Explanation", "explain"],
        "study._init": ["init"],
        "study._run": ["run"],
        "study._sweep": ["sweep"],
        "study._swept": ["Sweep"],
        "study._validate": ["validate"],
        "study.benchmarking._benchmark": ["benchmark"],
        "study.benchmarking._generate": ["generate"],
        "study.benchmarking._rows": ["Benchmark"],
        "study.replanning._replan": ["Replan", "replan"],
    }

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(_import_module(f".{module}", __name__), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]


__all__ = [
    "Benchmark",
    "Comparison",
    "Covey",
    "Explanation",
    "InputError",
    "InputWarning",
    "Interval",
    "Job",
    "Line",
    "Machine",
    "Plan",
    "Replan",
    "Result",
    "Ribbon",
    "Scenario",
    "Schedule",
    "ScheduleError",
    "Seconds",
    "Sweep",
    "Trace",
    "Verdict",
    "Violation",
    "benchmark",
    "compare",
    "explain",
    "export",
    "generate",
    "init",
    "load_scenario",
    "load_schedule",
    "lower_bound",
    "plan",
    "plot_benchmark",
    "plot_comparison",
    "plot_explanation",
    "plot_gantt",
    "plot_layout",
    "plot_scrap",
    "plot_sweep",
    "plot_transition",
    "replan",
    "resolve",
    "run",
    "save_outputs",
    "save_plot",
    "save_scenario",
    "save_schedule",
    "schema",
    "sweep",
    "to_minimal",
    "validate",
    "write_example",
]
