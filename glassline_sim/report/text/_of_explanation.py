"""The summary of an explanation."""

from __future__ import annotations

from ...model.results._trace import CAUSES
from ...study._explain import Explanation, Lever
from ._blocks import Block, details, first_rows, title
from ._intervals import (
    gain_cells,
    gain_header,
    gain_words,
    lead,
    loss_words,
    with_cautions,
    yield_words,
)
from ._listing import listing, words
from ._words import counted, figure, joined

NO_SUM = "Each lever is tried alone. The savings overlap, so they do not add up."
_LEVERS_IN_BRIEF = 14


def of_explanation(explanation: Explanation) -> list[Block]:
    levers, figures, runs = (
        distinct_levers(explanation),
        explanation.figures,
        explanation.replications,
    )
    header = [words("lever"), words("change"), *gain_header(explanation.currency)]
    rows = ([lever.name, lever.change, *gain_cells(lever)] for lever in levers)
    table = listing("What would save the most glass", header, rows)
    blocks = [
        *title(explanation.name),
        lead(_best(levers, explanation.currency)),
        f"As it is, the line loses {loss_words(figures, explanation.currency)}.",
        f"Its yield is {yield_words(figures)}.",
        details(*_booked(explanation)),
        first_rows(table, _LEVERS_IN_BRIEF),
        "",
        NO_SUM,
        *_on_new_plans(explanation),
    ]
    if any(lever.name == "times" for lever in levers):
        blocks.append("A timed schedule keeps its times, so most levers cannot shorten it.")
    if explanation.planned_with:
        blocks.append("The scenario has no schedule, so it was planned with longest first.")
    if runs > 1:
        blocks.append(f"Means of {counted(runs, 'paired run')}, seed {explanation.seed}.")
    return with_cautions([*blocks, *_untried(explanation)], explanation.warnings)


def distinct_levers(explanation: Explanation) -> list[Lever]:
    """`machines` is the best of the added machines, which need not be shown a second time."""
    by_change: dict[str, Lever] = {}
    for lever in explanation.levers:
        by_change.setdefault(lever.change, lever)
    return list(by_change.values())


def _best(levers: list[Lever], currency: str | None) -> str:
    if not levers or levers[0].saving.mean <= 0:
        return "None of the changes that were tried would save glass."
    best = levers[0]
    doubt = "" if best.real else " The runs cannot tell that from chance."
    return f"The largest lever is to {best.change}. That saves {gain_words(best, currency)}.{doubt}"


def _booked(explanation: Explanation) -> list[str]:
    means = {cause: explanation.figures[f"scrap.{cause}"].mean for cause in CAUSES}
    causes = ", ".join(f"{cause} {figure(mean)} s" for cause, mean in means.items() if mean)
    return [f"Booked causes, which are not savings: {causes}."] if causes else []


def _on_new_plans(explanation: Explanation) -> list[str]:
    tried = {lever.name for lever in explanation.levers}
    names = [name for name in ("machines", "share", "turn", "width") if name in tried]
    if not names:
        return []
    return [f"These take a new plan, and save so much on top of planning alone: {joined(names)}."]


def _untried(explanation: Explanation) -> list[str]:
    names_by_reason: dict[str, list[str]] = {}
    for name, reason in explanation.untried.items():
        names_by_reason.setdefault(reason, []).append(name)
    return [
        f"{joined(names)} {'was' if len(names) == 1 else 'were'} not tried: {reason}"
        for reason, names in names_by_reason.items()
    ]
