"""What to say of a solver's output that holds no schedule."""

from __future__ import annotations

import re

from ...model.values._errors import InputError, Place


def no_solution(status: str, place: Place) -> InputError:
    """`status` is the solver's own word for how it ended."""
    problem, remedy = f"ended with {status}", "Read its log."
    if re.search("unsat|infeasible", status, re.IGNORECASE):
        problem = f"found its model {status}"
        remedy = "Relax the model; a horizon that is too short is the usual cause."
    elif re.search("unknown|limit|time|stopped|interrupt", status, re.IGNORECASE):
        remedy = "Give it more time, or read its log."
    return InputError(f"the solver {problem}, so there is no schedule. {remedy}", place=place)


def solver_error(message: str, place: Place) -> InputError:
    words = " ".join(message.split())[:300].rstrip(".")
    return InputError(
        f"the solver failed, so there is no schedule. It says: {words}. Mend that, and run it "
        "again.",
        place=place,
    )
