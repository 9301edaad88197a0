"""What programs can see of the package, as plain data.

To hold a release, copy its examples to tests/stored/NAME/scenarios and run
`python -m tests.surface tests/stored/NAME` with that release installed.
"""

import contextlib
import hashlib
import inspect
import io
import json
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

import attrs
import click

import glassline_sim as gl
from glassline_sim.cli._main import _glassline, main

# Between them, these fill every part of every command's JSON. They run among the examples.
COMMAND_LINES = [
    "example",
    "export first.yaml",
    "run small-plant.yaml",
    "run first.yaml --claim scrap=1",
    "validate first.yaml",
    "validate first.yaml overlap.csv",
    "plan first.yaml --iterations 100",
    "plan mixed.yaml --method minimal",
    "compare small-plant.yaml --method listed --method longest-first --replications 2 --workers 1",
    "sweep small-plant.yaml --vary line.cycle_time=9,10 --replications 2 --workers 1",
    "export morning.yaml",
    "run morning.yaml --engine compiled",
    "plan morning.yaml --iterations 100",
    "replan morning.yaml --schedule ../files/plan/plan.yaml --at 3min --down R1=1h --iterations 99",
    "compare morning.yaml --method listed --method longest-first --replications 2 --workers 1",
    "explain morning.yaml --method listed --replications 2 --workers 1",
    "sweep morning.yaml --vary line.cycle_time=18,20 --replications 2 --workers 1",
]


def signature(name):
    """Each parameter's name, how it may be passed, and its default."""
    try:
        parameters = inspect.signature(getattr(gl, name)).parameters.values()
    except ValueError:  # a warning class that adds nothing to its base
        return {}
    return {
        p.name: {
            "position": None if p.kind is p.KEYWORD_ONLY else position,
            "by_keyword": p.kind is not p.POSITIONAL_ONLY,
            "default": "required" if p.default is p.empty else repr(p.default),
        }
        for position, p in enumerate(parameters)
    }


def flags(name):
    """A command's flags in every spelling, and its arguments by position."""
    parameters = _glassline.get_command(click.Context(_glassline), name).params
    arguments = [p for p in parameters if isinstance(p, click.Argument)]
    found = {f"argument {n}": _flag(p) for n, p in enumerate(arguments, 1)}
    return found | {flag: _flag(p) for p in parameters if p not in arguments for flag in p.opts}


def _flag(parameter):
    facts = {
        "optional": not parameter.required,
        "takes a value": not getattr(parameter, "is_flag", False),
        "takes no value": getattr(parameter, "is_flag", False),
        "repeats": parameter.multiple or parameter.nargs < 0,
    }
    choices = [f"may be {choice}" for choice in getattr(parameter.type, "choices", ())]
    return [fact for fact, true in facts.items() if true] + choices


def printed(command_line):
    """The exit status of a command, and the paths of the keys in its JSON."""
    out, status = io.StringIO(), 0
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(io.StringIO()):
        try:
            main([*command_line.split(), "--json"])
        except SystemExit as stop:
            status = stop.code or 0
    return status, sorted({path for path, _ in leaves(json.loads(out.getvalue()))})


def missing(released_paths, paths):
    """The paths that are gone. A key that was null then may hold an object or a list now."""
    return [
        old
        for old in released_paths
        if not any(new == old or new.startswith((f"{old}.", f"{old}[]")) for new in paths)
    ]


def leaves(data, path=""):
    """Every value of a JSON document under its path. The items of a list share a path."""
    if isinstance(data, dict):
        for key, value in data.items():
            yield from leaves(value, f"{path}.{key}")
    elif isinstance(data, list):
        for value in data:
            yield from leaves(value, f"{path}[]")
    else:
        yield path, data


def _schedule_error():
    try:
        gl.run(load("first.yaml"), gl.load_schedule("overlap.csv"))
    except gl.ScheduleError as error:
        return error


def _replan():
    morning = load("morning.yaml")
    followed = gl.plan(morning, "listed").schedule
    return gl.replan(morning, followed, at="06:03", down={"R1": "5 min"}, iterations=100)


def _starter():
    with tempfile.TemporaryDirectory() as folder:
        return gl.init("monday.xlsx", Path(folder, "line.yaml"))


load = gl.load_scenario
METHODS = ["listed", "longest-first"]
TWO_RUNS = {"replications": 2, "workers": 1}
# How to get one of each object that the functions return or raise, with as few None as can be.
RETURNED = {
    "scenario": lambda: load("small-plant.yaml"),
    "timed schedule": lambda: gl.load_schedule("overlap.csv"),
    "result": lambda: gl.run(load("small-plant.yaml")),
    "verdict": lambda: gl.validate(load("first.yaml"), gl.load_schedule("overlap.csv")),
    "plan": lambda: gl.plan(load("first.yaml"), iterations=100),
    "comparison": lambda: gl.compare(load("small-plant.yaml"), methods=METHODS, **TWO_RUNS),
    "sweep": lambda: gl.sweep(load("small-plant.yaml"), {"line.cycle_time": [9, 10]}, **TWO_RUNS),
    "schedule error": _schedule_error,
    "scenario with dates": lambda: load("morning.yaml"),
    "result with dates": lambda: gl.run(load("morning.yaml")),
    "plan with dates": lambda: gl.plan(load("morning.yaml"), iterations=100),
    "replan": _replan,
    "explanation": lambda: gl.explain(load("morning.yaml"), method="listed", **TWO_RUNS),
    "sweep with dates": lambda: gl.sweep(load("morning.yaml"), {"seed": [1, 2]}, **TWO_RUNS),
    "starter": _starter,
}


def attributes(value, path="", parents=()):
    """The paths to all that can be reached from an object, with the positions and lengths of
    named tuples. Public classes are described once, at the top."""
    kind = type(value)
    ours = kind.__module__.startswith("glassline_sim")
    if isinstance(value, Mapping):
        for key, item in value.items():
            yield f"{path}[{key}]"
            yield from attributes(item, f"{path}[]", parents)
    elif hasattr(value, "_fields"):
        yield from (f"{path}[{n}] is {name}" for n, name in enumerate(value._fields))
        yield f"{path} unpacks into {len(value)}"
    elif hasattr(value, "__iter__") and not isinstance(value, str):
        for item in value:
            yield from attributes(item, f"{path}[]", parents)
    if isinstance(value, float):
        yield from [f"{path}.ns"] if hasattr(value, "ns") else []
    elif ours and kind not in parents and not (path and kind in (gl.Scenario, gl.Result)):
        inherited = {*dir(tuple), *dir(Exception)} - {*getattr(value, "_fields", ())}
        for name in dir(value):
            if not name.startswith("_") and name not in inherited:
                yield f"{path}.{name}"
                yield from attributes(getattr(value, name), f"{path}.{name}", (*parents, kind))


POLICIES = {
    "hold": {"on_stop": "hold"},
    "skip": {"on_stop": "skip"},
    "ready": {"dispatch": "ready"},
    "rotation": {"dispatch": "rotation"},
}


def example_runs():
    """Each example as it is, and those with chance under each policy and with another seed."""
    for path in sorted(Path().glob("*.yaml")):
        yield path.name
        if gl.run(gl.load_scenario(path)).chance:
            yield from (f"{path.name} {policy} 11" for policy in POLICIES)


def run_example(label, **keys):
    name, *changes = label.split()
    scenario = gl.load_scenario(name)
    if changes:
        line = attrs.evolve(scenario.line, **POLICIES[changes[0]])
        scenario = attrs.evolve(scenario, line=line, seed=int(changes[1]))
    return gl.run(scenario, trace=True, **keys)


def fingerprint(result, paths):
    """Digests of the trace and of the figures at these paths, beside one figure to read."""
    wanted = set(paths) - {".engine"}
    figures = [leaf for leaf in leaves(result.to_dict()) if leaf[0] in wanted]
    figures.sort(key=lambda leaf: leaf[0])
    return {
        "ribbon_time": result.ribbon_time.ns,
        "figures": _digest(figures),
        "trace": _digest([row[:9] for row in result.trace]),
    }


def _digest(data):
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()[:16]


def record():
    commands = _glassline.list_commands(click.Context(_glassline))
    results = {label: run_example(label) for label in example_runs()}
    paths = sorted({path for result in results.values() for path, _ in leaves(result.to_dict())})
    return {
        "signatures": {name: signature(name) for name in gl.__all__},
        "attributes": {name: sorted({*attributes(make())}) for name, make in RETURNED.items()},
        "flags": {name: flags(name) for name in commands},
        "json": {line: printed(line) for line in COMMAND_LINES},
        "figures": paths,
        "runs": {label: fingerprint(result, paths) for label, result in results.items()},
    }


if __name__ == "__main__":
    folder = Path(sys.argv[1]).resolve()
    with contextlib.chdir(folder / "scenarios"):
        (folder / "surface.json").write_text(json.dumps(record(), indent=1) + "\n")
