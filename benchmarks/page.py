"""The report of a week in a browser: its size, and how fast it opens and redraws."""

import sys
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter

import attrs
from playwright.sync_api import Browser

import glassline_sim as gl

from .books import week
from .browser import CHROMIUM, DRAWN, chromium
from .measure import Row

_PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"

# At each of three places, the wheel zooms from the whole run to one second of it, in steps of 1.4.
# A redraw lasts until the page is laid out and the canvas has its pixels: both are put off until
# someone asks for them.
_REDRAWS = """async () => {
  const canvas = document.querySelector("canvas");
  canvas.scrollIntoView();
  const times = [];
  for (const share of [0.1, 0.5, 0.9]) {
    document.querySelector("[data-key='0']").click();
    const { left, top, width } = canvas.getBoundingClientRect();
    const turn = { deltaY: -100, clientX: left + share * width, clientY: top + 50 };
    while (canvas.dataset.to - canvas.dataset.from > 1) {
      await new Promise(requestAnimationFrame);
      const began = performance.now();
      canvas.dispatchEvent(new WheelEvent("wheel", turn));
      canvas.getBoundingClientRect();
      canvas.getContext("2d").getImageData(0, 0, 1, 1);
      times.push(performance.now() - began);
    }
  }
  return times;
}"""


def plant_week(dispatch: str) -> gl.Scenario:
    """The week on the clock, with racks, job changes, breakdowns and a defect in 100 m2."""
    ideal = week()
    line = attrs.evolve(
        ideal.line,
        ribbon={"speed": 14, "width": 3210, "thickness": 4},
        rack_change=60,
        job_change=120,
        breakdowns={"mtbf": "12 h", "mttr": "8 min"},
        defects={"per_m2": 0.01},
        dispatch=dispatch,
    )
    jobs = [attrs.evolve(job, rack_size=60) for job in ideal.jobs]
    return gl.Scenario(line, jobs, start="2026-03-02 06:00")


def _weeks() -> Iterator[tuple[str, gl.Result]]:
    yield "the ideal week", gl.run(week())
    ready = gl.run(plant_week("ready"), engine="compiled", trace=True)
    yield "the plant's week, dispatch ready", ready
    order = [row.job for row in ready.trace or () if row.kind == "unit"]
    coveys = [{"jobs": order[first : first + 6]} for first in range(0, len(order), 6)]
    schedule = gl.Schedule(coveys, machines={job.id: job.machine for job in ready.jobs})
    rotation = gl.run(plant_week("rotation"), schedule, engine="compiled", trace=True)
    yield f"the plant's week in {len(rotation.coveys):,} coveys", rotation


def report(folder: Path) -> Iterator[Row]:
    if CHROMIUM is None:
        print("The report is not measured: it needs Chromium.", file=sys.stderr)
        return
    with chromium() as browser:
        for name, result in _weeks():
            path = gl.save_outputs(result, folder / "report")[-1]
            pieces = f"{result.units:,} units, {len(result.trace or ()) - result.units:,} gaps"
            yield Row(f"report, {name}: MB", path.stat().st_size / 1e6, "<= 5", pieces)
            yield from _in_the_browser(browser, path, f"report, {name}")


def _in_the_browser(browser: Browser, path: Path, name: str) -> Iterator[Row]:
    openings = []
    for _ in range(3):
        with browser.new_page(viewport={"width": 1280, "height": 900}) as page:
            began = perf_counter()
            page.goto(path.as_uri())
            page.wait_for_selector(DRAWN)
            page.evaluate(_PAINTED)
            openings.append(perf_counter() - began)
            if len(openings) == 1:
                redraws = page.evaluate(_REDRAWS)
    yield Row(f"{name}: seconds to open", max(openings), "<= 2", "the slowest of 3")
    yield Row(f"{name}: ms to redraw", max(redraws), "<= 50", f"the slowest of {len(redraws)}")
