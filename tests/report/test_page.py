import html
import os
import re
import shutil
import subprocess

import pytest

from glassline_sim import Job, Scenario, load_scenario, plan, run, save_outputs
from tests.support import METRE_A_SECOND

NAME = "<script>document.write('<h6>ran</h6>')</script> {{ 7 * 7 }}"
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    line = {"machines": 2, "cycle_time": 10, "ribbon": METRE_A_SECOND, "defects": {"per_m2": 0.05}}
    jobs = [Job("</pre><img src=x>", 6, 4), Job("010", 2, 2), Job("c", 3, 2)]
    scenario = Scenario(line, jobs, name=NAME, economics={"price_per_tonne": 700})
    result = run(scenario, plan(scenario, "listed").schedule, seed=11)
    return result, save_outputs(result, tmp_path_factory.mktemp("report"))[-1]


def test_the_page_needs_no_other_file(report):
    text = report[1].read_text("utf-8")
    assert re.findall(r'<img [^>]*src="([^,]*),', text) == ["data:image/png;base64"] * 3
    assert not re.search(r"<script|<link|https?:|url\(", text)


def test_the_page_holds_what_repeats_the_run(report, write):
    result, path = report
    scenario = re.search(r'<pre id="scenario">(.*)</pre>', path.read_text("utf-8"), re.DOTALL)[1]
    assert run(load_scenario(write("scenario.yaml", html.unescape(scenario)))) == result


@pytest.mark.skipif(BROWSER is None, reason="needs Chromium")
def test_the_page_in_a_browser(report, tmp_path):
    result, path = report
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
    flags += ["--disable-background-networking", "--disable-component-update"]
    flags += ["--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={tmp_path / 'profile'}"]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)

    def browse(action):
        command = [BROWSER, *flags, action, path.as_uri()]
        return subprocess.run(command, capture_output=True, check=True, timeout=90).stdout.decode()

    page = browse("--dump-dom")
    assert html.unescape(re.search("<h1>(.*)</h1>", page)[1]) == NAME
    assert f"<dd>{result.yield_:.2%}</dd>" in page
    assert (page.count("<img"), page.count("<h6")) == (3, 0)
    browse(f"--print-to-pdf={tmp_path / 'report.pdf'}")
    assert len(re.findall(rb"/Subtype /Image", (tmp_path / "report.pdf").read_bytes())) >= 3
