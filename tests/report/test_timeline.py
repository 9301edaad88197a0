"""Drives the report in Chromium, and holds what it shows against the trace."""

import io
import re
from collections import Counter
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from PIL import Image, ImageColor

from benchmarks.browser import CHROMIUM, DRAWN, chromium
from glassline_sim import Job, Scenario, run, save_outputs
from glassline_sim.report.page._report import report_html
from glassline_sim.report.page._worklist import worklist_html
from glassline_sim.report.plots._colours import LOSS_COLOURS, job_colours
from glassline_sim.report.worklist._items import work_list
from tests.report.test_campaigns import two
from tests.report.test_shared_strips import pair
from tests.support import worked

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="needs Chromium")

NAME = "<script>document.write('<h6>ran</h6>')</script> {{ 7 * 7 }}"
MARKUP = "</script><img src=x>"
BERLIN = ZoneInfo("Europe/Berlin")
START = datetime(2026, 3, 29, 0, 30, tzinfo=BERLIN)  # the clocks go forward 90 minutes later


def plant():
    """About three hours with every cause of scrap but `idle`, and every kind of absence."""
    line = {
        "machines": [{"name": "R1", "stops": [{"at": 4000, "for": 300}]}, {"name": MARKUP}, {}],
        "cycle_time": 12,
        "ribbon": {"speed": 14, "width": 3210, "thickness": 4},
        "rack_change": 40,
        "job_change": 70,
        "breakdowns": {"mtbf": "1 h", "mttr": "2 min"},
        "defects": {"per_m2": 0.01},
    }
    ids = ["Alpha 1", "Alpha 2", MARKUP, "12:30", "beta", "Gamma"]
    jobs = [Job(id, 2.5 + n * 0.37, 250 + 20 * n, rack_size=90) for n, id in enumerate(ids)]
    jobs.append(Job("late", 3, 30, due=600))
    return Scenario(line, jobs, name=NAME, start="2026-03-29 00:30", timezone="Europe/Berlin")


def on_the_wall(seconds):
    then = (START.astimezone(UTC) + timedelta(seconds=round(seconds, 3))).astimezone(BERLIN)
    return then.strftime("%H:%M:%S.%f").rstrip("0").rstrip(".")


class Reader:
    """Uses a page as a person would, and notes what no page should do."""

    def __init__(self, page, path):
        self.page, self.complaints = page, []
        page.on("console", lambda message: self.complaints.append(message.text))
        page.on("pageerror", self.complaints.append)
        page.on("request", lambda r: r.url == path.as_uri() or self.complaints.append(r.url))
        page.goto(path.as_uri())

    def view(self):
        ends = self.page.evaluate("({...document.querySelector('canvas').dataset})")
        return float(ends["from"]), float(ends["to"])

    def place(self, time, lane=0, depth=0.25):
        """Where on the screen a time lies, in the ribbon's lane or that of machine 1, 2, ..."""
        script = """([time, lane, depth]) => {
          const canvas = document.querySelector("canvas");
          canvas.scrollIntoView({ block: "nearest" });
          const [box, { from, to }] = [canvas.getBoundingClientRect(), canvas.dataset];
          const name = document.querySelectorAll(".lane")[lane].getBoundingClientRect();
          return [box.x + (box.width * (time - from)) / (to - from), name.y + name.height * depth];
        }"""
        return self.page.evaluate(script, [float(time), lane, depth])

    def tip(self):
        return self.page.evaluate("document.querySelector('.tip:not([hidden])')?.innerText")

    def point(self, time, lane=0):
        self.page.mouse.move(*self.place(time, lane))
        return self.tip()

    def colour(self, time, lane=0, depth=0.25):
        x, y = self.place(time, lane, depth)
        shot = self.page.screenshot(clip={"x": int(x), "y": int(y), "width": 1, "height": 1})
        return Image.open(io.BytesIO(shot)).convert("RGB").getpixel((0, 0))

    def press(self, *keys):
        for key in keys:
            self.page.press("canvas", key)

    def find(self, text):
        self.page.fill("input", text)
        self.page.press("input", "Enter")


@pytest.fixture(scope="module")
def open_page(tmp_path_factory):
    with chromium() as browser, ExitStack() as pages:

        def read(text, **how):
            path = tmp_path_factory.mktemp("page") / "page.html"
            path.write_text(text, "utf-8")
            return Reader(pages.enter_context(browser.new_page(**how)), path)

        yield read


@pytest.fixture(scope="module")
def result():
    return run(plant(), seed=3)


@pytest.fixture(scope="module")
def text(result):
    picture = io.BytesIO()
    Image.new("RGB", (40, 10)).save(picture, "png")
    return report_html(result, None, {"gantt": picture.getvalue()})


@pytest.fixture(scope="module")
def opened(open_page, text):
    reader = open_page(text, has_touch=True, timezone_id="Asia/Tokyo")
    reader.page.wait_for_selector(DRAWN)
    return reader


@pytest.fixture
def reader(opened):
    opened.press("0")
    yield opened
    assert opened.complaints == []


def middle(row):
    return (row.start + row.end) / 2


def test_pointing_at_the_worked_example_explains_its_gaps_units_and_jobs(open_page):
    reader = open_page(report_html(run(worked()), None, {}))
    reader.page.wait_for_selector(DRAWN)
    assert reader.view() == (0, 54)
    assert reader.point(20).splitlines() == [
        "Gap: 7 s of transient scrap",
        "From 18 s to 25 s, in covey 2.",
        "Job c waited: M2 was offloading b until 28 s.",
    ]
    assert reader.point(30).splitlines() == [
        "Unit 3 of 4 of job a",
        "Cut from 28 s to 34 s, in covey 2.",
        "M1 offloads it until 44 s.",
    ]
    assert reader.point(30, lane=2).startswith("Unit 1 of 2 of job c")
    assert reader.point(30, lane=1).startswith("Job a\n4 units on M1.")  # between two offloads
    assert reader.point(3, lane=2) is None
    assert reader.complaints == []


def test_a_shared_strip_has_two_colours_and_names_both_machines(open_page):
    result = run(pair(machines=[{}, {"cycle_time": 50}]))
    reader = open_page(report_html(result, None, {}))
    reader.page.wait_for_selector(DRAWN)
    colours = [ImageColor.getrgb(colour) for colour in job_colours(result)]
    assert [reader.colour(3), reader.colour(3, depth=0.85)] == colours
    assert [reader.colour(22, lane) for lane in (1, 2)] == colours
    assert reader.point(60).splitlines() == [
        "Strip shared by jobs a and b",
        "Cut from 50 s to 70 s, in covey 1.",
        "Unit 2 of 3 of job a: M1 offloads it until 80 s.",
        "Unit 2 of 2 of job b: M2 offloads it until 120 s.",
    ]
    assert reader.point(30).endswith(
        "The strip of jobs a and b waited: M2 was offloading b until 70 s."
    )
    assert reader.complaints == []


def test_a_lane_shows_the_campaigns_and_the_change_of_thickness(open_page):
    reader = open_page(report_html(run(two()), None, {}))
    reader.page.wait_for_selector(DRAWN)
    assert reader.colour(300, lane=3) == ImageColor.getrgb(LOSS_COLOURS["thickness"])
    assert reader.point(700, lane=3).splitlines() == [
        "Campaign 2 of 2: 6 mm",
        "Cut from 0:11:00 to 0:12:00.",
        "The ribbon runs at 4 m/min.",
    ]
    for lane in 0, 3:
        assert reader.point(300, lane).endswith("the thickness was changing from 4 mm to 6 mm.")
    assert reader.complaints == []


def test_stepping_through_the_run_gives_the_rows_of_the_trace(reader, result):
    script = """(count) => Array.from({ length: count }, () => {
      const key = new KeyboardEvent("keydown", { key: ".", bubbles: true });
      document.querySelector("canvas").dispatchEvent(key);
      return document.querySelector(".tip").textContent;
    })"""
    reader.find("01:18")
    start, _ = reader.view()
    rows = [row for row in result.trace if row.end > start][:600]
    assert {row.cause for row in rows} == {
        None,
        "cycle",
        "transient",
        "changeover",
        "stop",
        "defect",
    }
    made = Counter(row.job for row in result.trace if row.kind == "unit" and row.end <= start)
    for row, tip in zip(rows, reader.page.evaluate(script, len(rows)), strict=True):
        assert f"{on_the_wall(row.start)} to {on_the_wall(row.end)}, in covey {row.covey}." in tip
        if row.kind == "unit":
            made[row.job] += 1
            assert re.match(f"Unit {made[row.job]} of \\d+ of job {re.escape(row.job)}Cut", tip)
            assert tip.endswith(f"{row.machine} offloads it until {on_the_wall(row.offload_end)}.")
        else:
            why = "the ribbon had a defect" if row.cause == "defect" else row.machine
            assert f" of {row.cause} scrap" in tip
            assert f"Job {row.job} waited: {why}" in tip
            doing = {"changeover": "changing", "stop": "planned stop|broken down|by a breakdown"}
            assert row.cause == "defect" or re.search(doing.get(row.cause, "offloading"), tip)


def test_the_wheel_zooms_in_on_a_gap_which_names_the_machine_in_the_way(reader, result):
    gap = next(row for row in result.trace if row.cause == "stop" and row.start < 4100 < row.end)
    before = next(row for row in result.trace if row.kind == "unit" and row.end > gap.start - 9)
    assert "% of the ribbon" in reader.point(middle(gap))
    reader.page.mouse.wheel(0, -900)
    reader.page.wait_for_function("() => document.querySelector('canvas').dataset.from > 0")
    start, end = reader.view()
    assert end - start == pytest.approx(result.makespan / 2**4.5)
    assert start < before.start < gap.end < end
    assert f"R1 had a planned stop until {on_the_wall(4300)}." in reader.point(middle(gap))
    assert reader.point(4100, lane=1).startswith("R1: planned stop\nFrom Sun 29 Mar 01:36:40 to")
    assert f"of job {before.job}\n" in reader.point(middle(before))
    reader.press("Escape")
    colours = dict(zip((job.id for job in result.jobs), job_colours(result), strict=True))
    assert reader.colour(middle(before)) == ImageColor.getrgb(colours[before.job])
    assert reader.colour(middle(gap)) == ImageColor.getrgb(LOSS_COLOURS["stop"])
    assert reader.colour(4100, lane=1) == ImageColor.getrgb(LOSS_COLOURS["planned stop"])


def test_a_bar_of_the_whole_run_has_the_scrap_of_its_minute(reader, result):
    gaps = [row for row in result.trace if row.kind == "gap"]
    lost = sum(max(0, min(row.end, 120) - max(row.start, 60)) for row in gaps)
    tip = reader.point(90)
    assert "From Sun 29 Mar 00:31:00 to 00:32:00." in tip
    assert float(tip.split()[0]) == pytest.approx(lost, abs=0.001)


def test_a_defect_is_marked_above_the_ribbon(open_page):
    ribbon = {"speed": "1 m/s", "width": 800}
    result = run(worked(ribbon=ribbon, defects={"at": [{"at": "3 m", "size": 1.5}]}))
    reader = open_page(report_html(result, None, {}))
    reader.page.wait_for_selector(DRAWN)
    x, y = reader.place(3)
    reader.page.mouse.move(x, y - 10)
    assert reader.tip() == "Defect of 1.5 mm\nIt reaches the cutter at 3 s."
    assert "Job a waited: the ribbon had a defect. No machine" in reader.point(2)


def test_keys_and_dragging_move_the_view_within_the_run(reader, result):
    whole = result.makespan
    reader.press("+", "+", "ArrowRight")
    assert reader.view() == pytest.approx((whole * 7 / 16, whole * 11 / 16))
    reader.page.mouse.move(*reader.place(whole / 2))
    reader.page.mouse.down()
    reader.page.mouse.move(*reader.place(whole * 10 / 16))
    reader.page.mouse.up()
    assert reader.view() == pytest.approx((whole * 5 / 16, whole * 9 / 16), rel=0.002)
    reader.press("End", "ArrowRight")
    assert reader.view() == pytest.approx((whole * 3 / 4, whole))
    reader.press("-", "-", "-")
    assert reader.view() == (0, whole)


def test_a_pinch_zooms_and_a_tap_points(reader, result):
    x, y = reader.place(result.makespan / 2)
    touch = reader.page.context.new_cdp_session(reader.page)
    for kind, apart in ("touchStart", 50), ("touchMove", 100), ("touchMove", 200), ("touchEnd", 0):
        fingers = [{"x": x + side * apart, "y": y, "id": side + 1} for side in (-1, 1) if apart]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    assert reader.view() == pytest.approx([result.makespan * n / 8 for n in (3, 5)], rel=0.01)
    reader.page.touchscreen.tap(*reader.place(4150, lane=1))
    assert reader.tip().startswith("R1: planned stop")


def test_a_job_is_found_by_its_name_and_a_time_on_the_clock(reader, result):
    jobs = {job.id: job for job in result.jobs}
    for typed, found in [
        ("BETA", "beta"),
        ("12:30", "12:30"),
        ("<img", MARKUP),
        ("alp", "Alpha 1"),
    ]:
        reader.find(typed)
        start, end = reader.view()
        assert start <= jobs[found].start < jobs[found].end <= end < start + 0.7 * result.makespan
        assert reader.tip().startswith(f"Job {found}\n{jobs[found].units} units on ")
    reader.page.press("input", "Enter")
    assert reader.tip().startswith("Job Alpha 2")
    reader.find("late")
    assert re.search("Due Sun 29 Mar 00:40: .* late", reader.tip())
    reader.find("03:10")
    assert sum(reader.view()) / 2 == pytest.approx(100 * 60)
    reader.find("02:10")  # which the clocks skip
    assert reader.page.inner_text("output") == "No such job or time in this run."


def test_a_click_on_a_costly_stretch_goes_there(reader, result):
    worst = max((row for row in result.trace if row.cause), key=lambda row: row.end - row.start)
    reader.page.click("h2:text('Longest gaps') + div tbody tr")
    start, end = reader.view()
    assert start < worst.start < worst.end < end < start + 2 * (worst.end - worst.start)
    assert f"Job {worst.job} waited: {worst.machine}" in reader.point(middle(worst))


def test_markup_in_a_users_names_is_shown_as_text_and_never_run(reader):
    assert reader.page.inner_text("h1") == NAME
    assert reader.page.locator(".lane").all_inner_texts() == ["ribbon", "R1", MARKUP, "M3"]
    assert (reader.page.locator("img").count(), reader.page.locator("h6").count()) == (1, 0)


def test_the_picture_takes_the_timelines_place_on_paper_and_without_scripts(
    reader, open_page, text
):
    def shown(page):
        return page.is_visible("#timeline"), page.is_visible("#gantt")

    assert shown(reader.page) == (True, False)
    reader.page.emulate_media(media="print")
    assert shown(reader.page) == (False, True)
    reader.page.emulate_media(media="screen")
    assert shown(open_page(text, java_script_enabled=False).page) == (False, True)


def test_the_work_list_prints_one_sheet_per_machine_and_one_for_the_cutter(open_page, result):
    reader = open_page(worklist_html(result, work_list(result)))
    assert len(re.findall(rb"/Type /Page\b", reader.page.pdf())) == 4
    assert reader.page.locator("h1").all_inner_texts() == ["R1", MARKUP, "M3", "Cutter"]
    assert reader.complaints == []


def test_a_work_list_with_every_column_fits_a_window_of_1100_pixels(open_page):
    line = {"machines": 1, "cycle_time": 10, "ribbon": {"speed": 6, "width": 3210}}
    keys = {"rack_size": 1200, "done": 1100, "turn": True, "due": "2026-09-30 06:10"}
    jobs = [
        Job("4500012345-000010-A" * 2, length=3200.5, width=1000.25, plates=12_000, **keys),
        Job("b", 12.345, 1000, notes={"Customer": "Long" * 60}),
    ]
    result = run(Scenario(line, jobs, start="2026-09-30 06:00"), trace=False)
    page = open_page(worklist_html(result, work_list(result))).page
    page.set_viewport_size({"width": 1100, "height": 800})
    assert page.locator("section").first.locator("thead tr").last.locator("th").count() == 17
    hidden = (
        "[...document.querySelectorAll('html, .table')].map(e => e.scrollWidth - e.clientWidth)"
    )
    assert page.evaluate(hidden) == [0, 0, 0]


def test_the_first_printed_page_has_the_loss_the_bottleneck_and_the_whole_run(open_page, tmp_path):
    """With 24 machines the chart is taller than it is wide. A4 leaves 180 x 267 mm to print on."""
    jobs = [Job(f"j{n}", 0.3, 5, due=20) for n in range(24)]
    result = run(Scenario({"machines": 24, "cycle_time": 10}, jobs))
    page = open_page(save_outputs(result, tmp_path / "out")[-1].read_text("utf-8")).page
    pixels_a_mm = 96 / 25.4
    page.set_viewport_size({"width": round(180 * pixels_a_mm), "height": 1000})
    page.emulate_media(media="print")
    for part in "#lead", "#bottleneck", "#gantt", "h2:has-text('late jobs') + .table":
        box = page.locator(part).bounding_box()
        assert box["y"] + box["height"] < 267 * pixels_a_mm, part
