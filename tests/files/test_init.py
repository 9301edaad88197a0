"""`glassline init`, and what points to it."""

import json

import pytest

from glassline_sim import load_scenario
from tests.files.tables import workbook
from tests.support import CASES

EXPORT = """\
Order;Line;Customer;Length;Width;Thickness;Qty;Sheets per rack;Due
7001;10;Made-up A;2250;1000;6;120;40;03/04/2026
7001;20;Made-up A;6000;3210;6;30;10;05/04/2026
7002;10;Made-up B;1200;800;4;100;;05/04/2026
"""
REFUSED = "area", "never-calculated", "thousands"
TABLES = [
    path
    for path in sorted((CASES / "orders").iterdir())
    if path.suffix != ".yaml" and path.stem not in ("cases", *REFUSED)
]


def assumed(outcome):
    return {entry["key"]: entry["value"] for entry in outcome.json["assumptions"]}


@pytest.mark.parametrize("table", TABLES, ids=lambda path: path.name)
def test_what_it_writes_runs(cli, table):
    assert cli("init", table, "-o", "new/line.yaml").status == 0
    assert cli("run", "new/line.yaml", "--json").json["units"] > 0


def test_it_notices_what_the_table_calls_for(cli, write):
    write("week 3.csv", EXPORT)
    outcome = cli("init", "week 3.csv", "--json")
    assert assumed(outcome) == {
        "start": "2026-04-02 06:00",
        "date_order": "day-first",
        "line.machines": "4",
        "line.cycle_time": "12 s",
        "line.rack_change": "60 s",
        "line.thickness_change": "{per_mm: 45 min}",
        "line.layout.turn": "false",
        "line.ribbon.speed": "9.27 m/min",  # 55.6 / 6
        "line.ribbon.width": "3210 mm",
        "line.ribbon.thickness": "6 mm",
    }
    keys = ["id", "id", None, "length", "width", "thickness", "plates", "rack_size", "due"]
    assert [column["key"] for column in outcome.json["columns"]] == keys
    assert outcome.json["text"].count("# ASSUMED: ") == 10
    assert "left out" not in outcome.err
    assert 'glassline run "week 3.yaml"' in outcome.err
    assert cli("run", outcome.json["file"], "--json").json["units"] == 120 / 3 + 30 + 100 / 4


@pytest.mark.parametrize(
    ("rows", "key", "value"),
    [
        ("Length,Width,Qty\n2000,6000,4", "line.layout.turn", "true"),
        ("Length,Width,Qty\n6000,3300,4", "line.ribbon.width", "3300 mm"),
        ("Length,Width,Qty\n6000,3000,4", "line.layout.turn", None),
        ("Length,Qty,Robot\n600,4,M6", "line.machines", "6"),
        ('Length,Qty,Robot\n600,4,"Süd; R: 1"', "line.machines", '["R: 1", "Süd"]'),
        ("Length,Qty,Due\n600,4,03/25/2026", "start", "2026-03-24 06:00"),
        ("Length,Qty,Due\n600,4,46084", "start", "2026-03-02 06:00"),
        ("Length,Qty,Due\n600,4,03.03.2026\n600,4,01.01.1753", "start", "2026-03-02 06:00"),
        ("Length,Qty,Due\n600,4,2026-03-03T13:00Z", "timezone", "UTC"),
    ],
)
def test_the_line_fits_the_orders(cli, write, rows, key, value):
    assert assumed(cli("init", write("t.csv", rows), "--json")).get(key) == value


def test_it_shows_each_column_and_the_comments_hold_keys_that_work(cli, write, tmp_path):
    write("t.xlsx", workbook(One=[["Part", "Length\n(in)", "Qty", "Colour"], ["A", 96, 4, "tan"]]))
    shown = " ".join(cli("init", "t.xlsx").out.split())
    assert "Read 1 order for 4 units." in shown
    assert "Length (in) 96 length (in) Qty 4 units Colour tan kept as a note" in shown
    text = (tmp_path / "t.yaml").read_text()
    for key in "job_change", "breakdowns", "dispatch", "economics":
        text = text.replace(f"# {key}:", f"{key}:")
    scenario = load_scenario(write("t.yaml", text))
    assert (scenario.line.dispatch, scenario.economics.price_per_tonne) == ("ready", 450)


def test_its_flags_go_into_the_scenario(cli, write):
    write("t.csv", "Hall,Bay,Length,Wanted: #,State\nN,1,600,4,open\nN,2,400,2,shut\n")
    assert '--columns "units=' in cli("init", "t.csv").err
    flags = "--columns", "id=Hall+Bay,units=Wanted: #", "--where", "State=Open"
    assert cli("init", "t.csv", *flags).status == 0
    jobs = cli("run", "t.yaml", "--json").json["jobs"]
    assert [(job["id"], job["units"]) for job in jobs] == [("N-1", 4)]


def test_it_overwrites_nothing_and_leaves_nothing_after_an_error(cli, write, tmp_path):
    table = write("t.csv", "Length,Qty\n600,4\n")
    assert cli("init", table, "-o", "-").out.startswith("# A scenario for t.csv.")
    assert cli("init", write("bad.csv", "Length,Qty\n600,x\n")).status == 2
    assert list(tmp_path.glob("*.yaml")) == []
    assert [cli("init", table).status for _ in range(2)] == [0, 0]
    for taken in write("t.yaml", "# mine"), table:
        before = taken.read_text()
        assert cli("init", table, "-o", taken).status == 2
        assert taken.read_text() == before


@pytest.mark.parametrize(
    "content",
    [
        EXPORT,
        EXPORT.encode("utf-16"),
        "Orders: week 3\n\nL\tW\tQty\n1\t2\t3\n",
        json.dumps([{"id": "a", "length": 600}]),
        json.dumps({"id": {"0": "a"}, "length": {"0": 600}}),
    ],
)
def test_a_table_in_place_of_a_scenario_points_to_it(cli, write, content):
    write("export", content)
    outcome = cli("plan", "export")
    assert outcome.status == 2
    assert "glassline init export" in outcome.err


def test_it_says_why_it_does_not_use_a_due_column(cli, write):
    outcome = cli("init", write("t.csv", "Length,Qty,Due\n600,4,soon"), "--json")
    assert "start" not in assumed(outcome)
    assert "t.csv:2: Due: 'soon'" in outcome.err
    assert "only kept as notes" in outcome.err


def test_the_plants_timezone_is_given_as_a_flag(cli, write):
    table = write("t.csv", "Length,Qty,Due\n600,4,2026-03-03T13:00Z")
    assert "timezone" not in assumed(cli("init", table, "--timezone", "Europe/Berlin", "--json"))
    # From 06:00 on 2 March to 14:00 on 3 March, in Berlin.
    assert cli("run", "t.yaml", "--json").json["jobs"][0]["due"] == 32 * 3600


def test_an_error_names_no_line_of_a_scenario_that_is_never_written(cli, write):
    write("t.csv", "Length,Qty,Robot\n" + "".join(f"600,4,R{n}\n" for n in range(300)))
    outcome = cli("init", "t.csv")
    assert (outcome.status, "t.yaml" in outcome.err) == (2, False)
    assert outcome.err.startswith("error: t.csv: ")


def test_a_header_given_twice_in_where_takes_either_value(cli, write):
    write("t.csv", "Order,Length,Qty,State\nA,600,4,open\nB,600,4,shut\nC,600,4,held\n")
    outcome = cli("init", "t.csv", "--where", "State=open", "--where", "State=held", "--json")
    assert outcome.json["jobs"] == 2


def test_it_lists_the_grades_that_it_finds(cli, write):
    write("t.csv", "Length,Qty,Quality\n600,4,Q3\n600,4,A: mirror\n600,4,q3\n600,4,\n")
    assert assumed(cli("init", "t.csv", "--json"))["line.grades"] == '{"A: mirror": 0 mm, Q3: 0 mm}'
    assert [job.grade for job in load_scenario("t.yaml").jobs] == ["Q3", "A: mirror", "q3", None]


def test_it_offers_shared_strips_and_says_what_they_could_save(cli, write, tmp_path):
    """Alone, 100 + 100 strips of 2 m weigh 12.84 t, and the plates 8.8 t. Shared, 150 do."""
    write("t.csv", "Length,Width,Qty\n2000,1200,200\n2000,2000,100\n")
    said = " ".join(cli("init", "t.csv").out.split())
    assert "Trim takes 31% of the glass (4 t)." in said
    assert "could save up to 3.2 t." in said
    text = (tmp_path / "t.yaml").read_text()
    assert "3.2 t" in text
    layout = load_scenario(write("t.yaml", text.replace("# max_", "max_"))).line.layout
    assert (layout.max_jobs, layout.max_offcut) == (2, 100)


@pytest.mark.parametrize(
    ("rows", "says"),
    [
        ("2000,1200,200\n1990,2000,100", "up to 3.2 t with max_offcut: 100 mm."),
        ("2000,1200,200\n1000,2000,100", "pair too badly"),
        ("2000,1600,200\n2000,1070,300", None),
    ],
)
def test_its_advice_depends_on_how_the_sizes_fit(cli, write, rows, says):
    advice = cli("init", write("t.csv", f"Length,Width,Qty\n{rows}"), "--json").json["advice"]
    assert says in advice if says else advice is None
