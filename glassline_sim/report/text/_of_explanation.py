"""The summary of an explanation."""

from __future__ import annotations

from ...model.results._trace import CAUSES
from ...study._explain import Explanation
from ...study._figures import SCRAP
from ._blocks import Block, title
from ._intervals import gain_cells, gain_header, with_cautions
from ._listing import listing, words
from ._words import counted, figure, percent, span

_LEVERS = 40  # shown
NO_SUM = "Each lever is tried alone. The savings overlap, so they do not add up."


def of_explanation(explanation: Explanation) -> list[Block]:
    levers, runs = explanation.levers, explanation.replications
    blocks = [*title(explanation.name), _as_it_is(explanation), *_booked(explanation)]
    if explanation.planned_with:
        blocks.append("The scenario has no schedule, so it was planned with longest first.")
    if runs > 1:
        blocks.append(f"Means of {counted(runs, 'paired run')}, seed {explanation.seed}.")
    header = [words("lever"), words("change"), *gain_header(explanation.currency)]
    rows = ([lever.name, lever.change, *gain_cells(lever)] for lever in levers[:_LEVERS])
    blocks += [listing("What would save the most glass", header, rows), ""]
    if len(levers) > _LEVERS:
        blocks.append(f"... and {len(levers) - _LEVERS:,} more; --json has all.")
    blocks.append(NO_SUM)
    if any(lever.name == "machines" for lever in levers):
        blocks.append(
            "A machine more needs a new plan, so its saving is beyond that of planning alone."
        )
    if any(lever.name == "times" for lever in levers):
        blocks.append("A timed schedule keeps its times, so most levers cannot shorten it.")
    blocks += [f"{name} was not tried: {reason}" for name, reason in explanation.untried.items()]
    return with_cautions(blocks, explanation.warnings)


def _as_it_is(explanation: Explanation) -> str:
    means = {name: value.mean for name, value in explanation.figures.items()}
    extras = [f"{figure(means['tonnes.scrap'])} t"] if "tonnes.scrap" in means else []
    if "money.scrap" in means:
        extras.append(
            f"costing {figure(means['money.scrap'])} {explanation.currency or ''}".strip()
        )
    weight = f" ({', '.join(extras)})" if extras else ""
    scrap = f"{span(means[SCRAP])} of scrap{weight}"
    return f"As it is, the line yields {percent(means['yield'])}: {scrap}."


def _booked(explanation: Explanation) -> list[str]:
    means = {cause: explanation.figures[f"scrap.{cause}"].mean for cause in CAUSES}
    causes = ", ".join(f"{cause} {figure(mean)} s" for cause, mean in means.items() if mean)
    return [f"Booked causes, which are not savings: {causes}."] if causes else []
