"""help() is whole: it names every parameter and field, and its examples run."""

import doctest
import inspect
import re
import shutil
import sys
import typing

import attrs
import pytest

import glassline_sim as gl
from tests.support import SCENARIOS

MAIN_FUNCTIONS = [
    "compare",
    "explain",
    "export",
    "load_scenario",
    "load_schedule",
    "lower_bound",
    "plan",
    "replan",
    "run",
    "sweep",
    "validate",
]


def fields(kind):
    names = (
        [f.name for f in attrs.fields(kind)] if attrs.has(kind) else getattr(kind, "_fields", ())
    )
    return [name for name in names if not name.startswith("_")]


def methods(kind):
    return {
        name: member
        for name, member in vars(kind).items()
        if not name.startswith("_") and inspect.isfunction(member)
    }


def handed_out(thing):
    """The types of a class's fields, or the type that a function returns."""
    if inspect.isclass(thing):
        notes = [inspect.get_annotations(thing).get(name) for name in fields(thing)]
        inner = [kind for method in methods(thing).values() for kind in handed_out(method)]
    else:
        notes, inner = [thing.__annotations__.get("return")], []
    scope = {name: getattr(gl, name) for name in gl.__all__} | vars(sys.modules[thing.__module__])
    words = re.findall(r"\w+", str([getattr(note, "__name__", None) or note for note in notes]))
    words += re.findall(r"\w+", str([typing.get_args(note) for note in notes]))
    return inner + [scope[word] for word in words if inspect.isclass(scope.get(word))]


def documented():
    """The public functions and classes, every class that they hand out, and their methods."""
    waiting, found = [getattr(gl, name) for name in gl.__all__], {}
    while waiting:
        thing = waiting.pop()
        if thing.__module__.startswith("glassline_sim") and thing.__qualname__ not in found:
            found[thing.__qualname__] = thing
            waiting += handed_out(thing)
            waiting += methods(thing).values() if inspect.isclass(thing) else ()
    return dict(sorted(found.items()))


DOCUMENTED = documented()


@pytest.mark.parametrize("name", DOCUMENTED)
def test_every_parameter_and_field_has_an_entry(name):
    thing = DOCUMENTED[name]
    assert thing.__doc__
    names = fields(thing) if inspect.isclass(thing) else inspect.signature(thing).parameters
    text = "".join(kind.__doc__ or "" for kind in getattr(thing, "__mro__", [thing]))
    entries = re.findall(r"^\s+\**(\w+): +\S", text, re.MULTILINE)
    assert [name for name in names if name not in {*entries, "self", "cls"}] == []


@pytest.mark.parametrize("name", MAIN_FUNCTIONS)
def test_a_main_function_has_an_example(name):
    assert f"gl.{name}(" in "".join(example.source for example in examples_of(name).examples)


def examples_of(name):
    text = DOCUMENTED[name].__doc__ or ""
    return doctest.DocTestParser().get_doctest(text, {"gl": gl}, name, None, None)


@pytest.mark.parametrize("name", [name for name in DOCUMENTED if examples_of(name).examples])
def test_the_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(SCENARIOS, tmp_path / "scenarios"))
    report = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
    assert not runner.run(examples_of(name), out=report.append).failed, "".join(report)
