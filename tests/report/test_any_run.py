"""What the summary and the work list say of random plants, held against the trace."""

from collections import Counter

import pytest
from hypothesis import given

from glassline_sim import run
from glassline_sim.report.page._worklist import worklist_html
from glassline_sim.report.text._blocks import chosen
from glassline_sim.report.text._listing import Listing
from glassline_sim.report.text._of_result import of_result
from glassline_sim.report.worklist._items import work_list
from glassline_sim.study._campaigns import totals_by_campaign
from glassline_sim.study._loss import loss_of
from tests.generators import PLANT, WEEK, examples, scenarios


@examples(60)
@given(scenarios(PLANT + WEEK))
def test_any_brief_summary_fits_about_one_screen(scenario):
    shown = chosen(of_result(run(scenario)), detailed=False)
    assert sum(len(b.rows) + 3 if isinstance(b, Listing) else 1 for b in shown) <= 34


@examples(60)
@given(scenarios(PLANT + WEEK))
def test_the_cutters_sheet_and_the_campaigns_account_for_the_whole_run(scenario):
    result = run(scenario)
    work, listed = work_list(result), Counter()
    for item in work.cutter:
        listed.update(dict.fromkeys(item.facts["job"].split("\n"), item.facts["strips"]))
    assert listed == Counter(row.job for row in result.trace if row.kind == "unit")
    assert worklist_html(result, work).count("<section>") == len(result.machines) + 1
    totals = totals_by_campaign(result)
    if totals[0].good_tonnes is not None:
        assert sum(total.good_tonnes for total in totals) == pytest.approx(result.glass.good.tonnes)
        assert sum(total.lost_tonnes for total in totals) == pytest.approx(loss_of(result).tonnes)
