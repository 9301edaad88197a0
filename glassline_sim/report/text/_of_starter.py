"""What `init` made of a table, and what it had to assume."""

from __future__ import annotations

from ...files._starter import Starter, described
from ...model.scenario._job import quantity_of
from ._blocks import Block
from ._listing import listing, words
from ._words import counted

_LONGEST_EXAMPLE = 30


def of_starter(starter: Starter) -> list[Block]:
    jobs = starter.scenario.jobs
    total = sum(map(quantity_of, jobs))
    word = "plate" if any(job.plates for job in jobs) else "unit"
    columns = [(c.header, c.example[:_LONGEST_EXAMPLE], described(c)) for c in starter.columns]
    return [
        f"Read {counted(len(jobs), 'order')} for {counted(total, word)}.",
        listing("Columns", list(map(words, ("header", "first value", "read as"))), columns),
        listing(
            "Assumed: put your line's own figures in their place",
            list(map(words, ("key", "value", "meaning"))),
            starter.assumptions,
        ),
        *(["", starter.advice] if starter.advice else []),
    ]
