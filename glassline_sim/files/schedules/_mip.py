"""The solution files of MIP solvers, as names and values."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import dropwhile, takewhile
from math import inf
from typing import Any, NamedTuple
from xml.parsers import expat

from ...model.values._errors import InputError, KeyPath, Origin, Place, in_code, warn
from .._document import Document
from ._failures import no_solution

_NUMBER = r"(?P<value>[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)"
_PAIR = re.compile(rf"\s*(?P<name>[^\s#].{{0,255}}?)[\s,;=]+{_NUMBER}\s*(?:\(obj:.*\))?\s*")
_PLAIN_PAIR = re.compile(rf"\s*\S+\s+{_NUMBER}\s*")
_CBC_STATUS = re.compile(r"\s*(\w.*?) - objective value")
_CBC = re.compile(rf"[*\s]*\d+\s+(?P<name>\S+)\s+{_NUMBER}(?:\s+\S+)?\s*")
_HIGHS = re.compile(rf"(?P<name>\S+) {_NUMBER}(?: \d+)?\s*")
_HIGHS_PRETTY = re.compile(
    rf"\s*\d+\s+(?:[A-Z]{{2}}\s+)?\S+\s+\S+\s+{_NUMBER}\s(?:.*\s)?(?P<name>\S+)\s*"
)
_GUROBI_OR_SCIP = re.compile(
    r"\s*(# Solution for model|# Objective value|solution status:|objective value:|=obj=)"
)
_SCIP_STATUS = re.compile(
    r"\s*(?:(?:solution status|SCIP Status *): (.*)\s+)?no solution available"
)
_MIPLIB_INFEASIBLE = re.compile(r"(?:\s*#.*\n)*\s*=infeas=")
_GLPK_STATUS = re.compile(r"\s*(?P<raw>c )?Problem:.*\n(?:.*\n){3}(?:c )?Status: +(?P<status>.*)")
_GLPK = re.compile(rf"\s*\d+ (?P<name>\S+)\s+(?:(?:\*|B|N[LUFS])\s+)?{_NUMBER}(?:\s.*)?")
_GLPK_LONG_NAME = re.compile(r"\s*\d+ \S+\s*")  # whose numbers are on the next line
_NO_SOLUTION = re.compile("infeasible|unbounded|no integer solution", re.IGNORECASE)
_GUROBI_STATUS = {
    "3": "infeasible",
    "4": "infeasible or unbounded",
    "5": "an unbounded model",
    "6": "nothing better than its cutoff",
    "7": "its iteration limit",
    "8": "its node limit",
    "9": "its time limit",
    "11": "an interrupt",
    "12": "numerical trouble",
    "16": "its work limit",
    "17": "its memory limit",
}
_PULP_STATUS = {"0": "Not Solved", "-1": "Infeasible", "-2": "Unbounded", "-3": "Undefined"}


class Solution(NamedTuple):
    values: dict[str, Any]  # by variable
    origin: Origin  # of a path that holds a variable's name
    sparse: bool  # whether this format leaves out variables that are zero


def solution_in_text(name: str, text: str, expected: bool) -> Solution | None:
    """With `expected`, any lines of a name and a number will do."""
    head = text[:10_000]
    if re.match(r"\s*Model status\s*\n", head):
        return _highs(name, text)
    if re.match(r"\s*Columns\n\s*Index\s+Status", head):
        return _highs_pretty(name, text)
    if status := _CBC_STATUS.match(head):
        if _NO_SOLUTION.search(status[1]):
            raise no_solution(status[1], Place(name, 1))
        return _pairs(name, _lines(text), _CBC, sparse=True)
    if status := _SCIP_STATUS.match(head):
        raise no_solution(status[1] or "no solution", Place(name, 1))
    if _MIPLIB_INFEASIBLE.match(head):
        raise no_solution("infeasible", Place(name))
    if status := _GLPK_STATUS.match(head):
        return _glpk(name, text, status)
    if head.lstrip().startswith("<") and "<CPLEXSolution" in head:
        return _cplex(name, text)
    top = [line for line in head.split("\n")[:20] if line.strip() and line[0] != "#"]
    plain = len(top) > 1 and all(map(_PLAIN_PAIR.fullmatch, top))
    if expected or _GUROBI_OR_SCIP.match(head) or (plain and not re.search(r"(?m)^\s*- ", head)):
        solution = _pairs(name, _lines(text), _PAIR, sparse=True)
        return solution if solution.values else None
    return None


def _lines(text: str) -> list[tuple[int, str]]:
    return list(enumerate(text.split("\n"), 1))


def _pairs(
    name: str, lines: Iterable[tuple[int, str]], form: re.Pattern[str], sparse: bool
) -> Solution:
    values: dict[str, Any] = {}
    numbers: dict[str | int, int] = {}
    for number, line in lines:
        if (match := form.fullmatch(line)) and not _GUROBI_OR_SCIP.match(line):
            variable = match["name"].strip('"')
            values[variable], numbers[variable] = match["value"], number

    return Solution(values, _by_line(name, numbers), sparse)


def _by_line(name: str, numbers: dict[str | int, int]) -> Origin:
    """`numbers` has the line of each variable."""

    def origin(path: KeyPath) -> Place:
        return in_code(path)._replace(file=name, line=numbers.get(path[0]) if path else None)

    return origin


def _highs(name: str, text: str) -> Solution:
    """The raw style and the sparse one. Rows and dual values follow the columns."""
    found = re.search(r"# Primal solution values\nFeasible\n(?:[^#].*\n)*# Columns (-?\d+)", text)
    if found is None:
        status = text.strip().split("\n")[1:2] or ["no status"]
        raise no_solution(status[0].strip(), Place(name, 2))
    header, count = text.count("\n", 0, found.end()) + 1, abs(int(found[1]))
    lines = _lines(text)[header : header + count]
    if len(lines) < count or not lines[-1][1]:
        raise _broken_off(name)
    return _pairs(name, lines, _HIGHS, sparse=found[1].startswith("-"))


def _highs_pretty(name: str, text: str) -> Solution:
    status = re.search(r"^Model status: *(.*)", text, re.MULTILINE)
    columns = takewhile(lambda line: line[1].strip() != "Rows", _lines(text))
    solution = _pairs(name, columns, _HIGHS_PRETTY, sparse=False)
    if status and (_NO_SOLUTION.search(status[1]) or not solution.values):
        raise no_solution(status[1], Place(name, text.count("\n", 0, status.start()) + 1))
    if "\nRows\n" not in text:
        raise _broken_off(name)
    return solution


def _glpk(name: str, text: str, heading: re.Match[str]) -> Solution:
    """What `glpsol --output` prints: a heading, the rows, and then the columns."""
    status = heading["status"].strip().replace("INTEGER EMPTY", "infeasible")
    if not re.search("OPTIMAL|^FEASIBLE", status):
        raise no_solution(status, Place(name, text.count("\n", 0, heading.end()) + 1))
    if heading["raw"]:
        raise InputError(
            "GLPK's plain solution has no names. Write the printed one, with glpsol --output.",
            place=Place(name),
        )
    lines: list[tuple[int, str]] = []
    for number, line in dropwhile(lambda line: "Column name" not in line[1], _lines(text)):
        if lines and _GLPK_LONG_NAME.fullmatch(lines[-1][1]):
            lines[-1] = lines[-1][0], f"{lines[-1][1]} {line}"
        elif line.strip():
            lines.append((number, line))
        else:
            break
    solution = _pairs(name, lines, _GLPK, sparse=False)
    columns = re.search(r"Columns: +(\d+)", heading[0])
    if columns and len(solution.values) < int(columns[1]):
        raise _broken_off(name)
    return solution


class _CplexSolution(NamedTuple):
    header: dict[str, str]
    values: dict[str, Any]  # by variable
    lines: dict[str | int, int]  # the same


def _cplex(name: str, text: str) -> Solution:
    """Of a pool of solutions, the one with the least objective counts."""
    pool = _cplex_pool(name, text)
    if not pool:
        raise no_solution("no solution", Place(name))
    best = min(pool, key=lambda solution: _objective(solution.header))
    status = best.header.get("solutionStatusString", "no solution")
    is_infeasible = best.header.get("primalFeasible") == "0" or _NO_SOLUTION.search(status)
    if is_infeasible or not best.values:
        raise no_solution(status, Place(name))
    if len(pool) > 1:
        which = best.header.get("solutionName", "the first")
        warn(
            Place(name),
            f"of {len(pool):,} solutions, that with the least objective counts: {which}.",
        )
    has_zeros = best.header.get("writeLevel") in ("1", "2")
    return Solution(best.values, _by_line(name, best.lines), sparse=not has_zeros)


def _objective(header: dict[str, str]) -> float:
    value = header.get("objectiveValue", "")
    return float(value) if re.fullmatch(_NUMBER, value) else inf


def _cplex_pool(name: str, text: str) -> list[_CplexSolution]:
    parser = expat.ParserCreate()
    pool: list[_CplexSolution] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        if tag == "CPLEXSolution":
            pool.append(_CplexSolution({}, {}, {}))
        elif pool and tag == "header":
            pool[-1].header.update(attributes)
        elif pool and tag == "variable" and {"name", "value"} <= attributes.keys():
            pool[-1].values[attributes["name"]] = attributes["value"]
            pool[-1].lines[attributes["name"]] = parser.CurrentLineNumber

    parser.StartElementHandler = start
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise InputError(
            f"this XML is damaged or cut short ({expat.ErrorString(error.code)}). Write it again.",
            place=Place(name, error.lineno),
        ) from None
    return pool


def _broken_off(name: str) -> InputError:
    return InputError("the file breaks off among its variables. Write it again.", place=Place(name))


def solution_in_document(document: Document, expected: bool) -> Solution | None:
    """PuLP's, Pyomo's and Gurobi's. With `expected`, any mapping of names to numbers will do."""
    data = document.data
    if not isinstance(data, dict):
        return None
    try:
        if "variables" in data and "parameters" in data:
            return _pulp(document)
        if "Solver" in data and "Problem" in data:
            return _pyomo(document)
        if "SolutionInfo" in data:
            return _gurobi(document)
    except (LookupError, TypeError, AttributeError):
        raise InputError(
            "this solver's file lacks its variables, or their values. Write it again.",
            place=document.origin(()),
        ) from None
    values = {name: value for name, value in data.items() if isinstance(value, str)}
    return Solution(values, document.origin, sparse=True) if expected and values else None


def _listed(records: Document, name: str, value: str, sparse: bool) -> Solution:
    index = {record[name]: n for n, record in enumerate(records.data)}
    values = {key: records.data[n][value] for key, n in index.items()}

    def origin(path: tuple[str | int, ...]) -> Place:
        place = records.origin((index[path[0]],) if path else ())
        return place._replace(key=in_code(path).key)

    return Solution({key: v for key, v in values.items() if v is not None}, origin, sparse)


def _gurobi(document: Document) -> Solution:
    about = document.data["SolutionInfo"]
    if about.get("SolCount") == "0" or ("Status" in about and "Vars" not in document.data):
        code = about.get("Status")
        status = _GUROBI_STATUS.get(code, f"status {code}")
        raise no_solution(status, document.origin(("SolutionInfo", "Status")))
    return _listed(document.part("Vars"), "VarName", "X", sparse=True)


def _pulp(document: Document) -> Solution:
    parameters = document.data["parameters"]
    status = _PULP_STATUS.get(parameters.get("status"))
    if status and parameters.get("sol_status") != "2":  # which is feasible, if not optimal
        raise no_solution(status, document.origin(("parameters", "status")))
    return _listed(document.part("variables"), "name", "varValue", sparse=False)


def _pyomo(document: Document) -> Solution:
    status = document.data["Solver"][0].get("Termination condition") or "no status"
    place = document.origin(("Solver", 0, "Termination condition"))._replace(key="")
    for number, entry in enumerate(document.data.get("Solution") or ()):
        if isinstance(entry.get("Variable"), dict) and not _NO_SOLUTION.search(status):
            variables, origin = document.part("Solution", number, "Variable")
            values = {name: variable["Value"] for name, variable in variables.items()}
            return Solution(values, lambda p: origin(p)._replace(key=in_code(p).key), sparse=True)  # noqa: B023
    if status not in ("optimal", "feasible"):
        raise no_solution(status, place)
    raise InputError(
        "these results hold no variables. Call model.solutions.store_to(results) before you "
        "write them.",
        place=place,
    )
