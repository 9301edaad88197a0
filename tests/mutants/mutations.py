"""Which mutants there are, and how to put one into the running program."""

import ast
import difflib
import gc
import sys
from pathlib import Path
from types import CodeType, FunctionType
from typing import NamedTuple

import libcst
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

# The wording of messages is no arithmetic.
OPERATORS = [entry for entry in mutation_operators if not entry[1].startswith("string")]
REACHED = set()  # the files and lines whose probes have run


class Mutant(NamedTuple):
    path: Path
    line: int  # where the statement that it changes begins
    first_line: int  # of the first statement of its function
    function: str  # the qualified name of the outermost function around it
    module: libcst.Module
    original: libcst.CSTNode
    changed: libcst.CSTNode

    def source(self):
        return self.module.deep_replace(self.original, self.changed).code

    def change(self):
        lines = difflib.unified_diff(self.module.code.splitlines(), self.source().splitlines(), n=0)
        return [f"{line[0]} {line[1:].strip()}" for line in list(lines)[3:]]


def mutants_of(path):
    wrapper = MetadataWrapper(libcst.parse_module(path.read_text("utf-8")), unsafe_skip_copy=True)
    positions = wrapper.resolve(PositionProvider)
    for name, function in _functions(wrapper.module):
        first_line = positions[function.body.body[0]].start.line
        for node, statement in _nodes(function.body, function):
            line = positions[statement].start.line
            for kind, _, operator in OPERATORS:
                for changed in operator(node) if isinstance(node, kind) else ():
                    yield Mutant(path, line, first_line, name, wrapper.module, node, changed)


def _functions(node, prefix=""):
    for child in node.children:
        if isinstance(child, libcst.FunctionDef):
            yield prefix + child.name.value, child
        elif isinstance(child, libcst.ClassDef):
            yield from _functions(child.body, f"{prefix}{child.name.value}.")


def _nodes(node, statement):
    """Each node but those in annotations, with the statement that it stands in."""
    for child in node.children:
        if not isinstance(child, libcst.Annotation):
            around = child if isinstance(child, libcst.BaseStatement) else statement
            yield child, around
            yield from _nodes(child, around)


def install(mutant):
    _recode(mutant.path, mutant.source(), {mutant.function})


def install_probes(mutants):
    """Have these mutants' statements and functions note in `REACHED` that they ran."""
    for path in {mutant.path for mutant in mutants}:
        own = [mutant for mutant in mutants if mutant.path == path]
        lines = {line for mutant in own for line in (mutant.line, mutant.first_line)}
        probed = _Prober(path, lines).visit(ast.parse(path.read_bytes()))
        for function in _recode(path, probed, {mutant.function for mutant in own}):
            function.__globals__["REACHED"] = REACHED


class _Prober(ast.NodeTransformer):
    def __init__(self, path, lines):
        self.path, self.lines = path, lines

    def visit(self, node):
        self.generic_visit(node)
        if isinstance(node, ast.stmt) and node.lineno in self.lines:
            return [*ast.parse(f"REACHED.add({(str(self.path), node.lineno)})").body, node]
        return node


def _recode(path, source, names):
    """Give the named functions their code from this source, wherever they have been imported."""
    module, codes = compile(source, path, "exec"), {}
    for name in names:
        code = module
        for part in name.split("."):
            code = next(c for c in code.co_consts if isinstance(c, CodeType) and c.co_name == part)
        codes[str(path), name] = code
    functions = [f for f in gc.get_objects() if type(f) is FunctionType and _place(f) in codes]
    for function in functions:
        function.__code__ = codes[_place(function)]
    return functions


def _place(function):
    return function.__code__.co_filename, function.__code__.co_qualname


def interpret_the_kernels():
    """Call the Python functions in place of Numba's, so that a mutant needs no compiling."""
    for module in [module for name, module in sys.modules.items() if "glassline_sim." in name]:
        for name, value in vars(module).items():
            setattr(module, name, getattr(value, "py_func", value))
