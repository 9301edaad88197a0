"""`glassline benchmark`."""

from pathlib import Path
from typing import Any

import click

import glassline_sim as api

from ...files._output import check_writable
from ...study._methods import named_methods
from ...study.benchmarking._benchmark import in_order
from .. import _options as options
from .._console import print_subject, progress_bar, save
from .._options import flag

_STUDY = ("time_limit", "iterations", "seed", "tolerance", "workers", "scheduler")
_FLAGS = "glassline.flags"  # the key under which Click's context holds the flags in their order


class _RemembersOrder(click.Command):
    """Click keeps the order of one flag's values, but not that between two flags."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        flags = (word.partition("=")[0] for word in args)
        ctx.meta[_FLAGS] = [name for name in flags if name in ("--method", "--solutions")]
        return super().parse_args(ctx, args)


@click.command(cls=_RemembersOrder)
@click.argument("scenarios", nargs=-1, required=True)
@flag("--method", "M", "A method, or MODULE:FUNCTION; repeatable.", "methods", multiple=True)
@flag("--solutions", "DIR", "Solutions with the instances' stems; repeatable.", multiple=True)
@options.searching
@options.seed
@options.spreading
@flag("--out", "DIR", "Write CSV, Markdown, LaTeX and a performance profile, or that picture.")
@options.as_json
@options.details
@options.reading
def benchmark(
    scenarios: tuple[str, ...],
    methods: tuple[str, ...],
    solutions: tuple[str, ...],
    out: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Run methods and judge solutions on many instances.

    A scenario may be a folder of them; 'glassline example benchmark' writes a standard set. The
    exit status is 1 if any schedule is missing, unreadable or invalid.

    Example: glassline benchmark first.yaml shift.yaml --method listed --method longest-first
    """
    study = {key: how.pop(key) for key in _STUDY}
    if out is not None:
        check_writable(Path(out, "rows.csv"))
    names, places = _methods_and_places(methods, solutions)
    with progress_bar("Benchmarking") as progress:
        judged = api.benchmark(
            scenarios, names, solutions=solutions, reading=how, progress=progress, **study
        )
    if places:
        judged = in_order(judged, sorted(range(len(places)), key=places.__getitem__))
    print_subject(judged, as_json)
    if out is not None:
        save(judged, out)
    if not all(row.valid for row in judged.rows):
        raise SystemExit(1)


def _methods_and_places(
    methods: tuple[str, ...], solutions: tuple[str, ...]
) -> tuple[list[str], list[int]]:
    """Each method once; and for those and then the folders, the place on the command line."""
    flags = click.get_current_context().meta[_FLAGS]
    of_methods = [place for place, name in enumerate(flags) if name == "--method"]
    of_folders = [place for place, name in enumerate(flags) if name == "--solutions"]
    first_place: dict[str, int] = {}
    for place, listed in zip(of_methods, methods, strict=False):
        for name in named_methods([word.strip() for word in listed.split(",")]):
            first_place.setdefault(name, place)
    return list(first_place), [*first_place.values(), *of_folders[: len(solutions)]]
