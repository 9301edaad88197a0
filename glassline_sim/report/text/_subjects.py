"""Which summary belongs to which subject."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...model._result import Result
from ...model._verdict import Verdict
from ...planning._plan import Plan
from ...study._compare import Comparison
from ...study._explain import Explanation
from ...study._swept import Sweep
from ._blocks import Block
from ._of_comparison import of_comparison
from ._of_explanation import of_explanation
from ._of_plan import of_plan
from ._of_result import of_result
from ._of_sweep import of_sweep
from ._of_verdict import of_verdict

_SUMMARIES: dict[type, Callable[[Any], list[Block]]] = {
    Result: of_result,
    Verdict: of_verdict,
    Plan: of_plan,
    Comparison: of_comparison,
    Sweep: of_sweep,
    Explanation: of_explanation,
}


def summary(subject: object) -> list[Block]:
    return _SUMMARIES[type(subject)](subject)
