"""What each campaign of a run makes and loses."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from typing import NamedTuple

from ..model.results._facts import facts_of
from ..model.results._result import Campaign, EntryResult, Result
from ..model.values._time import ZERO, Seconds
from ._loss import trim_of, worth_of


class CampaignTotals(NamedTuple):
    """A campaign with the change that leads to it.

    The tonnes are None where the ribbon does not tell. They are None too if one entry is cut in
    several campaigns, since a result does not say how many of its strips fall in each.
    """

    campaign: Campaign
    change_start: Seconds  # the end of the campaign before
    jobs: int
    good_tonnes: float | None
    lost_tonnes: float | None


def changes_thickness(result: Result) -> bool:
    """Whether there is more to say than that the run is one campaign."""
    return len(result.campaigns) > 1 or bool(result.scrap.thickness)


def campaign_at(result: Result, time: float) -> int:
    """The position of the campaign in which a cut begins at that time."""
    return max(0, bisect_right(result.campaigns, time, key=lambda campaign: campaign.start) - 1)


def totals_by_campaign(result: Result) -> list[CampaignTotals]:
    campaigns = result.campaigns
    entries: list[list[EntryResult]] = [[] for _ in campaigns]
    can_weigh = worth_of(result, 1).tonnes is not None
    for entry in result.entries:
        first = campaign_at(result, entry.start)
        last = bisect_left(campaigns, entry.end, key=lambda campaign: campaign.end)
        can_weigh = can_weigh and first == last
        entries[first].append(entry)
        if last != first:
            entries[last].append(entry)

    totals, change_start = [], ZERO
    for campaign, cut in zip(campaigns, entries, strict=True):
        jobs = len({pick.job for entry in cut for pick in entry.picks})
        good = lost = None
        if can_weigh:
            good = sum(_good_tonnes(result, entry) for entry in cut)
            lost = max(0, (worth_of(result, campaign.end - change_start).tonnes or 0) - good)
        totals.append(CampaignTotals(campaign, change_start, jobs, good, lost))
        change_start = campaign.end
    return totals


def _good_tonnes(result: Result, entry: EntryResult) -> float:
    """The entry's strips over the usable width, less their trim."""
    ribbon = facts_of(result.scenario).ribbon
    assert ribbon.width
    drawn = worth_of(result, entry.count * entry.cut_time).tonnes or 0
    usable = ribbon.width / (ribbon.gross_width or ribbon.width)
    return drawn * usable - (trim_of(result, entry).tonnes or 0)
