"""Where most of the loss arises and why, in a few sentences."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from heapq import nlargest

from ...model.results._facts import facts_of
from ...model.results._result import MachineResult, Result
from ...study._bottleneck import Bottleneck, Stretch, bottleneck
from ...study._loss import parts_of_loss, worth_of
from ._words import counted, coveys_matter, joined, names, ordered_size, span, when

_CAUSES = {
    "waiting": "waiting for busy machines",
    "transient": "changes of covey, where the next machine is still busy",
    "rack change": "rack changes",
    "job change": "job changes",
    "stop": "machines that stand still",
    "defect": "defects in the ribbon",
    "idle": "gaps in the schedule that nothing requires",
}
_WORTH_A_SENTENCE = 0.1  # of the loss
_NEAR_AN_END = 0.02  # of a stretch's length: so little may lie between it and an end of the run
_MOST_SIZES = 2
_MOST_MACHINES = 4


def where_the_loss_arises(result: Result, expected: float | None = None) -> list[str]:
    """A line for each part of the loss that matters, the largest first.

    The edge is named only where it is the largest, since nothing can be done about it. The next
    largest part then follows, however small it is. With `expected`, the mean ribbon time with
    chance, `result` is a run without it, and what chance adds is a part of its own.
    """
    shares = _shares_of_the_loss(result, expected)
    if list(shares) == ["scrap"]:
        return [_scrap(result, "the scrap")]
    ranked = sorted(shares, key=shares.__getitem__, reverse=True)
    avoidable = [name for name in ranked if name != "edge"]
    lines = []
    for name in ranked:
        share = f"is {_share(shares[name])} of the loss"
        if name == "edge":
            if name == ranked[0]:
                lines.append(f"The edge, which every schedule loses, {share}.")
        elif name != avoidable[0] and shares[name] < _WORTH_A_SENTENCE:
            continue
        elif name == "chance":
            lines.append(f"Chance causes {_share(shares[name])} of the loss.")
        elif name == "trim":
            lines.append(f"Trim {share}: {_trim(result)}")
        else:
            scrap = "Scrap without chance" if "chance" in shares else "Scrap"
            lines.append(f"{scrap} {share}. {_scrap(result, 'it')}")
    return lines


def _shares_of_the_loss(result: Result, expected: float | None) -> dict[str, float]:
    """By weight, or by area or time where the scenario tells no more."""
    parts = parts_of_loss(result)
    sizes = {name: part.tonnes or part.square_metres or 0 for name, part in parts.items()}
    by_chance = 0 if expected is None else max(0, expected - result.ribbon_time)
    added = worth_of(result, by_chance)
    if added.square_metres is None:
        sizes = {"scrap": result.scrap.total, "chance": by_chance}
    else:
        sizes["chance"] = added.tonnes or added.square_metres
    return {name: size / sum(sizes.values()) for name, size in sizes.items() if size}


def _scrap(result: Result, it: str) -> str:
    found = bottleneck(result, transient_apart=coveys_matter(result))
    text = f"{_how_much(found.share, it)} comes from "
    if found.cause == "thickness":  # the table of campaigns says when
        changes = sum(campaign.change > 0 for campaign in result.campaigns)
        return f"{text}{counted(changes, 'change')} of thickness."
    text += _CAUSES[found.cause]
    if found.cause == "stop":
        text += _stopped_machines(result, found.usually_at_work)
    if found.stretch:
        text += f". Of that, {_part(found.stretch.share)} falls {_stretch(result, found.stretch)}"
    if found.cause != "waiting":
        return f"{text}."
    return f"{text}{_who_has_work(result, found)}.{_how_busy(result, found)}"


def _how_much(share: float, it: str) -> str:
    if _share(share) == "100%":
        return f"All of {it}"
    if share > 0.5:
        return f"Most of {it} ({_share(share)})"
    return f"The largest part of {it} ({_share(share)})"


def _stretch(result: Result, stretch: Stretch) -> str:
    near = _NEAR_AN_END * (stretch.end - stretch.start)
    if result.ribbon_time - stretch.end <= near:
        return f"in the last {span(result.ribbon_time - stretch.start)}"
    if stretch.start <= near:
        return f"in the first {span(stretch.end)}"
    return f"between {when(result, stretch.start)} and {when(result, stretch.end)}"


def _who_has_work(result: Result, found: Bottleneck) -> str:
    machines, usual = len(result.machines), found.usually_at_work
    at_work = round(found.at_work)
    if machines == 1:
        return ""
    if at_work == machines:
        return f", though {'both' if machines == 2 else f'all {machines}'} have work"
    if at_work == len(usual):
        return f", when only {_named(usual)} {'has' if at_work == 1 else 'have'} work"
    return f", when on average {found.at_work:.1f} of the {machines} have work"


def _how_busy(result: Result, found: Bottleneck) -> str:
    """The machines that hold the line up, if some stand out or all are at work."""
    busiest = found.busiest
    if busiest:
        others = [machine for machine in result.machines if machine not in busiest]
        who = _named([machine.name for machine in busiest])
        holds = "holds" if len(busiest) == 1 else "hold"
        return (
            f" {who} {holds} the line up: busy {_loads(busiest)} of the run, against "
            f"{_loads(others)} for the rest."
        )
    if round(found.at_work) < len(result.machines):
        return ""
    who = f"{result.machines[0].name} is" if len(result.machines) == 1 else "They are"
    return f" {who} busy {_loads(result.machines)} of the run."


def _stopped_machines(result: Result, at_work: Sequence[str]) -> str:
    """Of the machines that were at work, name the one that is stopped or broken for longest."""
    away = {machine.name: float(machine.down_time) for machine in result.machines}
    for machine in facts_of(result.scenario).machines:
        for start, end in machine.stops:
            away[machine.name] += max(0, min(end, result.ribbon_time) - start)
    longest = max(at_work, key=away.__getitem__, default=None)
    if longest is None or not away[longest]:
        return ""
    return f" ({longest} the longest, for {span(away[longest])})"


def _trim(result: Result) -> str:
    """Name the sizes that waste the most width."""
    trim: dict[str, float] = defaultdict(float)
    for entry in result.entries:
        if entry.trim:
            trim[" beside ".join(map(ordered_size, entry.picks))] += entry.trim
    worst = {size: trim[size] for size in nlargest(_MOST_SIZES, trim, key=trim.__getitem__)}
    share = sum(worst.values()) / sum(trim.values())
    unused = _share(_unused_width(result))
    sizes = ", and of ".join(worst) if " beside " in "".join(worst) else joined(list(worst))
    if len(worst) == len(trim):
        return f"the plates leave {unused} of the width unused, all of it in strips of {sizes}."
    return (
        f"the plates leave {unused} of the width unused, above all in strips of {sizes} "
        f"({_share(share)} of the trim)."
    )


def _unused_width(result: Result) -> float:
    assert result.glass
    good, trim = result.glass.good.square_metres or 0, result.glass.trim.square_metres or 0
    return trim / (good + trim)


def _named(machines: Sequence[str]) -> str:
    if len(machines) > _MOST_MACHINES:
        return names(machines, _MOST_MACHINES)
    return joined(machines)


def _loads(machines: Sequence[MachineResult]) -> str:
    """`79%`, or `9 to 18%`."""
    loads = [round(100 * machine.utilisation) for machine in machines]
    return f"{loads[0]}%" if min(loads) == max(loads) else f"{min(loads)} to {max(loads)}%"


def _share(share: float) -> str:
    """In whole per cent, without rounding a part to nothing or to the whole."""
    if share < 0.005:
        return "under 1%"
    if 0.995 <= share < 1 - 1e-9:
        return "over 99%"
    return f"{share:.0%}"


def _part(share: float) -> str:
    return "all" if _share(share) == "100%" else _share(share)
