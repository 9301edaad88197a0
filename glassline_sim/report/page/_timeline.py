"""What the report's timeline is made of: its data, its script, its legend, and places to go."""

from __future__ import annotations

from base64 import b64encode
from hashlib import sha256
from typing import NamedTuple

import numpy as np

from ...model.results._result import by_cause
from ...model.results._trace import ABSENCES, CAUSES
from ..plots._colours import LATE, LOSS_COLOURS
from ..plots._timeline import Timeline
from ..text._listing import Header, Listing, listing, words
from ..text._words import span, when
from ._packing import packed_run
from ._templates import source

_SCRIPTS = ("run", "clock", "chart", "guide", "view", "controls")  # each needs those before it
_NO_MACHINE = ("defect", "idle", "thickness")  # the causes for which none is in the way
_MOST_PIECES = 3_000_000  # units and gaps; more would strain a browser's memory


class TimelineParts(NamedTuple):
    run: str
    script: str
    script_hash: str
    legend: dict[str, str]
    has_defects: bool
    has_campaigns: bool


def timeline_parts(line: Timeline) -> TimelineParts | None:
    """None if the run has no trace, or too long a one."""
    trace = line.result.trace
    if trace is None or len(trace) > _MOST_PIECES:
        return None
    script = "\n".join(source(f"timeline/{name}.js") for name in _SCRIPTS)
    script_hash = b64encode(sha256(script.encode()).digest()).decode()
    return TimelineParts(
        run=packed_run(line),
        script=script,
        script_hash=script_hash,
        legend=_legend(line),
        has_defects=bool(line.tape.defects),
        has_campaigns=line.has_campaigns,
    )


def _legend(line: Timeline) -> dict[str, str]:
    """The colours of what this run has."""
    result = line.result
    reasons = [ABSENCES[r] for r in np.unique(line.absences.within(0, result.makespan).what)]
    legend = {f"{cause} scrap": LOSS_COLOURS[cause] for cause in by_cause(result.scrap)}
    legend |= {reason: LOSS_COLOURS[reason] for reason in reasons}
    return legend | ({"past its due date": LATE} if result.late and result.late.jobs else {})


def longest_gaps(line: Timeline, most: int) -> Listing:
    result, gaps = line.result, line.gaps
    longest = np.argsort((gaps.start - gaps.end).round(6), kind="stable")[:most]
    shown = list(zip(*(column.tolist() for column in gaps.where(longest)), strict=True))
    rows = (
        [
            when(result, start, brief=True),
            CAUSES[cause],
            None if CAUSES[cause] in _NO_MACHINE else result.machines[machine].name,
            span(end - start),
        ]
        for start, end, machine, cause in shown
    )
    header: Header = [words("at"), words("cause"), words("machine in the way"), "scrap"]
    return listing("Longest gaps", header, rows, (gap[:2] for gap in shown))
