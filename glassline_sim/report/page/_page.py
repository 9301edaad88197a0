"""report.html: one file that needs nothing else."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Mapping
from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from ..._version import __version__
from ...files._output import yaml_text
from ...model._record import to_data
from ...model._result import Result
from ..text import _summary
from ..text._words import figure, percent, span

_ROWS = 100  # of the coveys and of the jobs
_SCHEDULE_ENTRIES = 50_000  # beyond which the page leaves the schedule out


def page(result: Result, pictures: Mapping[str, bytes]) -> str:
    """`pictures` are PNG files by kind. Every value is escaped, so users' text stays text."""
    source = files(__package__).joinpath("_page.html").read_text("utf-8")
    jinja = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    scenario, with_schedule = _scenario(result)
    return jinja.from_string(source).render(
        result=result,
        version=__version__,
        context=_summary.context(result),
        figures=_figures(result),
        estimate=_summary.against_estimate(result),
        pictures={kind: b64encode(content).decode() for kind, content in pictures.items()},
        causes=_summary.scrap_by_cause(result),
        changes=_summary.changes(result, 10),
        costliest=_summary.costliest_coveys(result, 10),
        machines=_summary.machines(result),
        coveys=_summary.coveys(result, "Coveys", range(min(_ROWS, len(result.coveys)))),
        jobs=_summary.jobs(result, _ROWS),
        scenario=scenario,
        with_schedule=with_schedule,
    )


def _figures(result: Result) -> dict[str, str]:
    figures = {
        "yield": percent(result.yield_),
        "scrap": span(result.scrap.total),
        "ribbon": span(result.ribbon_time),
    }
    if result.glass and result.glass.scrap.tonnes is not None:
        figures["tonnes of scrap"] = figure(result.glass.scrap.tonnes)
    if result.money:
        figures["cost of scrap"] = figure(result.money.scrap)
    return figures


def _scenario(result: Result) -> tuple[str, bool]:
    """A scenario file that repeats the run, and whether its schedule is in it."""
    scenario, schedule = result.scenario, result.schedule
    data = to_data(scenario, skip=("schedule",)) | {"seed": result.seed}
    size = len(schedule.units or schedule.sequence or schedule.coveys or ())
    implied = result.planned_with == "longest-first"
    if not implied and size <= _SCHEDULE_ENTRIES:
        data["schedule"] = to_data(schedule)
    return yaml_text(data), implied or "schedule" in data
