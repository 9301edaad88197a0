"""Replans from today's orders. The figures are by hand."""

import re
from pathlib import Path

import pytest
from attrs import evolve
from hypothesis import assume, given
from hypothesis import strategies as st

from glassline_sim import (
    InputError,
    InputWarning,
    Job,
    Scenario,
    load_scenario,
    replan,
    run,
    validate,
)
from glassline_sim.model.scenario._job import quantity_of
from tests.generators import PLANT, WEEK, examples, scenarios
from tests.study.replanning.support import (
    QUICK,
    four_orders,
    four_orders_planned,
    standing,
    two_machines,
    words,
)

SEARCH = {"iterations": 2000}
ROWS = "a,5,100\nb,5,100\nc,5,50\nd,5,50\n"
SCENARIO = """
line: {machines: 2, cycle_time: 10}
jobs: orders.csv
schedule: {queues: {M1: [a, c], M2: [b, d]}}
"""


def listed(new):
    return [(c.job, c.kind, c.was, c.now, c.surplus) for c in new.orders]


def queues(result):
    return ["".join(machine.jobs) for machine in result.machines]


@pytest.fixture
def replanned(cli, write):
    """Replans the four orders from a table."""
    write("orders.csv", "id,cut time,qty\n" + ROWS)
    write("line.yaml", SCENARIO)

    def call(table, *flags, scenario="line.yaml", at=200):
        write("today.csv", table)
        return cli(
            "replan", scenario, "--at", at, "--orders", "today.csv", "--iterations=99", *flags
        )

    return call


def test_the_same_orders_change_nothing():
    new = replan(four_orders_planned(), at=200, orders=four_orders(), **QUICK)
    assert (new.orders, new.cost_of_orders, new.changes) == ((), None, ())
    assert replan(four_orders_planned(), at=200, **QUICK).orders is None


def test_a_rush_order_goes_in_as_early_as_its_date_needs_and_makes_another_late():
    # a and b end at 1,005 and 1,010 s. Only M1 may take the rush order, and c waits 200 s for it.
    c = {"machines": ["M1"], "due": 1505}
    rush = Job("r", 5, 20, machines=["M1"], due=1205)
    new = replan(four_orders_planned(c=c), at=200, orders=[*four_orders(c=c), rush], **SEARCH)
    assert queues(new.result) == ["arc", "bd"]
    assert listed(new) == [("r", "new", {}, {"quantity": 20, "due": 1005}, 0)]
    assert new.changes == ()
    assert (new.before.late.time, new.result.late.time) == (500, 200)
    # The last pick moves from 1,500 s on M2 to 1,695 s on M1, and 100 s of that are good glass.
    cost = new.cost_of_orders
    assert (cost.ribbon_time, cost.scrap, cost.made_late) == (195, 95, ("c",))
    assert (cost.others_late_before.time, cost.others_late.time) == (0, 200)


def test_going_on_puts_a_new_order_last_on_the_machine_with_the_least_work():
    d = {"units": 10}
    orders = [*four_orders(d=d), Job("r", 5, 20)]
    new = replan(four_orders_planned(d=d), at=200, orders=orders, **QUICK)
    assert queues(new.before) == ["ac", "bdr"]


def test_an_order_that_was_late_anyway_is_not_made_late():
    a = {"due": 300}
    orders = four_orders(a=a, d={"units": 51})
    cost = replan(four_orders_planned(a=a), at=200, orders=orders, **QUICK).cost_of_orders
    assert (cost.others_late.jobs, cost.made_late) == (1, ())


def test_a_few_known_ids_are_not_enough_but_a_quarter_is():
    jobs = [Job(id, 5, 3) for id in "abcdefghijkl"]
    scenario = two_machines(jobs, {"M1": [job.id for job in jobs]})
    with pytest.raises(InputError, match="almost no id matches: 2 of the scenario's are here"):
        replan(scenario, at=5, orders=jobs[:2], **QUICK)
    assert len(replan(scenario, at=5, orders=jobs[:3], **QUICK).orders) == 9


def test_the_cost_of_new_orders_is_weighed_and_priced():
    # A second of this ribbon weighs 1 m x 2 m x 5 mm x 2.5 t/m3 = 25 kg.
    ribbon = {"speed": 60, "width": 2000, "thickness": 5}
    prices = {"price_per_tonne": 500, "cullet_value_per_tonne": 100}
    line = {"machines": 1, "cycle_time": 10, "ribbon": ribbon}
    scenario = Scenario(line, [Job("a", 6, 5)], {"queues": {"M1": ["a"]}}, economics=prices)
    cost = replan(scenario, at=6, orders=[Job("a", 6, 15)], **QUICK).cost_of_orders
    assert (cost.scrap, cost.tonnes, cost.money) == (40, pytest.approx(1), pytest.approx(400))
    assert cost.others_late is None


def test_a_failure_is_not_charged_to_the_change_of_orders():
    orders = four_orders(d={"units": 51})
    new = replan(four_orders_planned(), at=200, orders=orders, down={"M2": "9 h"}, **SEARCH)
    assert new.cost_of_orders.ribbon_time == 10  # M1 makes everything, and one unit more


def test_an_open_job_that_is_cancelled_is_closed_and_its_plates_are_named():
    c = {"units": 100}
    new = replan(four_orders_planned(c=c), at=200, orders=four_orders(c=c)[1:], **QUICK)
    assert listed(new) == [("a", "cancelled", {"quantity": 100}, {}, 20)]
    assert (standing(new)["a"], new.result.units) == ((20, None), 230)
    # c moves up at once beside b, until 805 s. Then c comes first, and d is picked from 820 s on.
    assert new.before.ribbon_time == 820 + 49 * 10


@pytest.mark.parametrize(("quantity", "surplus", "left"), [(15, 5, 0), (30, 0, 10), (130, 0, 110)])
def test_a_new_quantity_counts_what_is_made(quantity, surplus, left):
    orders = four_orders(a={"units": quantity})
    new = replan(four_orders_planned(), at=200, orders=orders, **QUICK)
    assert listed(new) == [("a", "changed", {"quantity": 100}, {"quantity": quantity}, surplus)]
    assert new.result.units == left + 180


def test_a_finished_order_that_is_missing_is_no_cancellation():
    assert replan(four_orders_planned(), at=1100, orders=four_orders()[2:], **QUICK).orders == ()


def test_a_finished_order_that_is_raised_is_planned_again():
    new = replan(four_orders_planned(), at=1100, orders=four_orders(a={"units": 103}), **QUICK)
    assert {job.id: job.units for job in new.result.jobs} == {"a": 3, "c": 40, "d": 40}


def test_a_new_size_is_taken_over_in_the_old_place_unless_the_job_is_begun():
    a, b, c, d = four_orders()
    new = replan(four_orders_planned(), at=200, orders=[a, b, evolve(c, cut_time=4), d], **QUICK)
    assert listed(new) == [("c", "changed", {"cut_time": 5}, {"cut_time": 4}, 0)]
    assert (new.result.good_time, queues(new.before)) == (1250, ["ac", "bd"])
    resized = [evolve(a, cut_time=4), b, c, d]
    with pytest.raises(InputError, match=r"orders\[0\].cut_time: job a has a new size, but 20"):
        replan(four_orders_planned(), at=200, orders=resized, **QUICK)
    with pytest.warns(InputWarning, match="100 are already made in the old one"):
        assert replan(four_orders_planned(), at=1100, orders=resized, **QUICK).orders == ()


def test_a_job_that_may_no_longer_take_its_machine_is_listed_as_moved():
    orders = four_orders(a={"machines": ["M2"]})
    new = replan(four_orders_planned(), at=200, orders=orders, **QUICK)
    assert ("a", "M1", "M2") in [change[:3] for change in new.changes]


def ten_shared_strips():
    """Each takes 20 s, and holds one plate of a and one of b."""
    line = {"machines": 2, "cycle_time": 10, "layout": {"max_jobs": 2}}
    line["ribbon"] = {"speed": 6, "width": 3200}
    a = Job("a", length=2000, width=1200, plates=10)
    b = Job("b", length=2000, width=2000, plates=10)
    both = {"count": 10, "jobs": [{"id": "a", "across": 1}, {"id": "b", "across": 1}]}
    return Scenario(line, [a, b], {"strips": [both]})


def test_a_job_that_may_no_longer_share_a_strip_goes_on_alone():
    scenario = ten_shared_strips()
    a, b = scenario.jobs
    new = replan(scenario, at=80, orders=[a, evolve(b, max_jobs=1)], **QUICK)
    assert new.before.ribbon_time == (6 + 6) * 20


def test_a_shared_strip_goes_on_with_the_job_that_is_not_cancelled():
    scenario = ten_shared_strips()
    new = replan(scenario, at=80, orders=scenario.jobs[:1], **SEARCH)
    # Six plates of a are left: one to a strip as before, or two.
    assert (new.before.ribbon_time, new.result.ribbon_time) == (120, 60)
    assert listed(new) == [("b", "cancelled", {"quantity": 10}, {}, 4)]


def test_an_export_with_other_ids_is_refused(replanned):
    outcome = replanned("id,cut time,qty\n" + ROWS.upper())
    assert outcome.status == 2
    assert "today.csv" in outcome.err
    assert "almost no id matches" in outcome.err


def test_the_scenarios_own_table_as_the_export_is_questioned(cli, replanned):
    outcome = cli("replan", "line.yaml", "--at", 200, "--orders", "orders.csv", "--iterations", 9)
    assert "so no change can be seen" in outcome.err


def test_the_orders_may_be_a_data_frame():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame({"id": list("abc"), "cut time": 5, "open qty": [80, 80, 50]})
    new = replan(four_orders_planned(), at=200, orders=frame, **QUICK)
    assert listed(new) == [("d", "cancelled", {"quantity": 50}, {}, 0)]


def test_the_summary_names_new_layouts_and_a_new_order_of_campaigns(cli, write):
    write(
        "line.yaml",
        """
        line:
          machines: 1
          cycle_time: 10
          ribbon: {speed: 6, width: 3200, thickness: 4}
          layout: {max_jobs: 1}
          thickness_change: {per_mm: 100}
        jobs:
          - {id: a, length: 2000, width: 1600, plates: 9}
          - {id: b, length: 2000, width: 3200, plates: 1, thickness: 8}
          - {id: c, length: 2000, width: 3200, plates: 1, thickness: 6}
        schedule: {strips: [{count: 9, jobs: [{id: a, across: 1}]}, {jobs: [b]}, {jobs: [c]}]}
        """,
    )
    said = words(cli("replan", "line.yaml", "--at", 20, "--iterations", 2000))
    assert "The strips of 1 job are laid anew: a." in said
    assert "The campaigns are now 4, 6, 8 mm, in place of 4, 8, 6 mm." in said


def test_a_fault_in_a_new_order_is_placed_in_its_row(replanned):
    outcome = replanned("id,cut time,qty,machines\n" + ROWS + "r,5,9,M7\n")
    assert outcome.status == 2
    assert re.search("today.csv:6.*no machine 'M7'", outcome.err)


def test_open_quantities_are_what_is_still_to_make(replanned):
    new = replanned("id,cut time,open qty\na,5,80\nb,5,85\nc,5,50\nd,5,50\n", "--json").json
    assert [(c["job"], c["now"]) for c in new["orders"]] == [("b", {"quantity": 105})]
    assert new["result"]["units"] == 265


def test_an_open_job_with_nothing_open_is_finished_and_not_cancelled(replanned):
    new = replanned("id,cut time,open qty\na,5,0\nb,5,80\nc,5,50\nd,5,50\n", "--json").json
    assert [(c["job"], c["kind"], c["surplus"]) for c in new["orders"]] == [("a", "changed", 0)]


def test_one_export_may_give_both_the_orders_and_the_count(replanned):
    table = "id,cut time,qty,done\na,5,150,120\nb,5,100,30\nc,5,50,0\nd,5,50,0\nr,5,9,0\n"
    assert "give it as --made too" in replanned(table).err
    new = replanned(table, "--made", "today.csv", "--json")
    assert (new.json["result"]["units"], "warning" in new.err) == (30 + 70 + 100 + 9, False)


def test_a_chain_reads_each_export_as_the_first_and_tells_each_change_once(replanned, write):
    header = "Ref,Secs,Pieces,By,Site\n"
    write("orders.csv", header + ROWS.replace("\n", ",2000,N\n"))
    columns = "{id: Ref, cut_time: Secs, units: Pieces, due: By}"
    table = f"{{file: orders.csv, columns: {columns}, where: {{Site: N}}}}"
    write("line.yaml", SCENARIO.replace("orders.csv", table))
    today = header + "b,5,10,2000,N\nd,5,50,2000,N\nr,5,60,2000,N\nx,5,9,2000,S\n"
    first = replanned(today, "--out", "first", "--json").json
    kinds = {change["job"]: change["kind"] for change in first["orders"]}
    assert kinds == {"a": "cancelled", "b": "changed", "c": "cancelled", "r": "new"}
    write("made.csv", "Order,Made\na,20\nc,0\nr,7\n")
    flags = "--made", "made.csv", "--json"
    second = replanned(today, *flags, scenario="first/scenario.yaml", at=100).json
    assert second["orders"] == []
    assert {job["id"]: (job["units"], job["due"]) for job in second["result"]["jobs"]} == {
        "d": (50, 1700),
        "r": (53, 1700),
    }


def test_a_time_of_day_in_a_later_export_stays_on_the_first_day(replanned, write):
    table = "id,cut time,qty,due\n" + ROWS.replace("\n", ",06:02\n")
    write("orders.csv", table)
    write("line.yaml", SCENARIO + "start: 2026-03-02 06:00")
    assert replanned(table, "--out", "first", at="06:05").status == 0
    assert (
        replanned(table, "--json", scenario="first/scenario.yaml", at="06:10").json["orders"] == []
    )


def test_the_summary_and_the_report_name_each_changed_order(replanned, write):
    write("line.yaml", SCENARIO + "start: 2026-03-02 06:00")
    table = "id,cut time,qty,due\nb,5,15,\nc,5,50,07:00\nr,5,6,06:05\ns,5,100,06:15\n"
    said = words(replanned(table, "--out", "new", "--details"))
    report = " ".join(re.sub("<.*?>", " ", Path("new/report.html").read_text("utf-8")).split())
    for text in said, report:
        assert "Orders: 2 new, 2 cancelled and 2 changed." in text
        assert "a is cancelled and closed: 20 units are already made." in text
        assert "d is cancelled, with none made." in text
        assert "b is changed: quantity from 100 to 15; 5 units are already made beyond" in text
        assert "c is changed: due from none to Mon 2 Mar 07:00." in text
        assert re.search(r"r is new: 6 units, on M\d first, done at [^,]*: it meets its date", text)
        assert re.search(r"s is new: 100 units, on M\d first, done at [^,]*: late by 30\d s", text)


@pytest.mark.filterwarnings("ignore::glassline_sim.InputWarning")
@examples(80)
@given(scenarios(PLANT + WEEK), st.floats(0, 0.99), st.data())
def test_any_change_of_orders_gives_a_valid_plan_for_just_those_orders(scenario, share, data):
    at = int(share * run(scenario).ribbon_time)
    orders = [evolve(scenario.jobs[0], id="new", done=0, open_on=None, in_rack=None)]
    for job in scenario.jobs:
        quantity = data.draw(st.sampled_from([quantity_of(job), 0, 1, quantity_of(job) + 3]))
        if quantity:
            orders.append(evolve(job, done=0, **{"plates" if job.plates else "units": quantity}))
    assume(len(orders) > len(scenario.jobs) / 2 + 1)
    made = None
    if data.draw(st.booleans()):
        made = {j.id: data.draw(st.integers(j.done, quantity_of(j))) for j in scenario.jobs}
    new = replan(scenario, at=at, orders=orders, made=made, iterations=1)
    left = {job.id: quantity_of(job) - new.made[job.id] for job in orders}
    for result in new.before, new.result:
        planned = {job.id: job.plates or job.units for job in result.jobs}
        assert planned == {id: quantity for id, quantity in left.items() if quantity > 0}
    assert validate(new.scenario).valid


def test_a_new_due_date_is_the_jobs_own_from_then_on():
    """The date of 800 s is 600 s after the replan."""
    orders = [evolve(job, due=800) if job.id == "c" else job for job in four_orders()]
    new = replan(four_orders_planned(), at=200, orders=orders, **QUICK)
    assert {job.id: job.due for job in new.result.jobs} == {
        "a": None,
        "b": None,
        "c": 600,
        "d": None,
    }


def test_an_order_with_no_open_quantity_left_stays_in_the_scenario_as_done(replanned):
    """By 200 s, 20 units of a are made."""
    table = "id,cut time,open qty\na,5,0\nb,5,80\nc,5,50\nd,5,50\n"
    assert replanned(table, "--out", "new").status == 0
    closed = load_scenario("new/scenario.yaml").jobs[0]
    assert (closed.id, closed.units, closed.done) == ("a", 20, 20)
