"""Damaged files end in a result or in one of our own errors, never in another exception."""

import re
from random import Random

import pytest

from glassline_sim import InputError, ScheduleError, load_scenario, load_schedule, validate
from tests.files.tables import workbook
from tests.support import CASES, SCENARIOS, worked

pytestmark = pytest.mark.filterwarnings("ignore::glassline_sim.InputWarning")

TOKENS = [
    *(
        b"",
        b"0",
        b"-1",
        b"1e999",
        b"1e-999",
        b"9" * 40,
        b"9" * 5000,
        b"nan",
        b"null",
        b"true",
        b"1,200",
    ),
    *(
        b"[]",
        b"{}",
        b"[[1]]",
        b'{"a": {}}',
        b"[{}]",
        b'""',
        b"1:30",
        b"1/0",
        b"2 s",
        b"3 mm",
        b"0.0",
    ),
    *(
        b"&a",
        b"*a",
        b"<<",
        b"!!set",
        b"?",
        b"\t",
        b"\n",
        b"\0",
        b"\xff",
        b"\xc2\xb2",
        b"\xd9\xa3",
        b'"\\ud800"',
    ),
    *(
        b"jobs",
        b"units",
        b"file",
        b"start",
        b"data",
        b"type",
        b"machines",
        b"format",
        b"----------\n",
    ),
]


def damaged(content, random):
    for _ in range(random.choice([1, 1, 2, 4])):
        words = list(re.finditer(rb"[\w.]+|\[[^\[\]]*\]|\{[^{}]*\}", content)) or [None]
        word, at = random.choice(words), random.randrange(len(content) + 1)
        lines = content.split(b"\n")
        match random.randrange(7):
            case 0 | 1 | 2 if word:
                content = content[: word.start()] + random.choice(TOKENS) + content[word.end() :]
            case 3:
                content = (
                    content[:at] + random.choice([*TOKENS, random.randbytes(1)]) + content[at:]
                )
            case 4:
                content = content[:at] + content[at + random.choice([1, 5, 10**6]) :]
            case _:
                lines[random.randrange(len(lines))] = random.choice([b"", *lines])
                content = b"\n".join(lines)
    return content


def fuzz(samples, path, read, rounds):
    random, outcomes = Random(path.name), set()
    for _ in range(rounds):
        path.write_bytes(damaged(random.choice(samples), random))
        try:
            read(path)
            outcomes.add("read")
        except (InputError, ScheduleError) as error:
            outcomes.add("refused" if str(error).encode("utf-8", "backslashreplace") else "mute")
    assert outcomes == {"read", "refused"}


def test_scenarios(tmp_path):
    paths = [
        *sorted(CASES.glob("typed/*.yaml")),
        *sorted(CASES.glob("plant/*.yaml")),
        SCENARIOS / "plant-day.yaml",
    ]
    samples = [re.sub(rb"(?m)^(#|  - \{id: D).*\n", b"", path.read_bytes()) for path in paths]

    def read(path):
        scenario = load_scenario(path)
        if scenario.schedule and sum(job.units for job in scenario.jobs) < 1000:
            validate(scenario)

    fuzz([*samples, *samples[-1:] * 5], tmp_path / "scenario.yaml", read, 1500)


def test_schedules(tmp_path):
    samples = [path.read_bytes() for path in sorted((CASES / "validate").iterdir())]
    samples.append(b"jobs,rotations,machines\na b,2,M1 M2\nc a,2,M2 M1\n")
    fuzz(samples, tmp_path / "plan", lambda path: validate(worked(), load_schedule(path)), 2000)


def test_order_tables(write):
    scenario = write("s.yaml", (SCENARIOS / "orders.yaml").read_text())
    samples = [
        (SCENARIOS / "orders.csv").read_bytes(),
        b'id,time,qty,robots,rack size\na,1.5,2,"M1, M2",5\nb,1,2,,\n',
        b'[{"order": "a", "length (m)": 1.2, "qty": 4, "machines": ["M1"]}]',
        workbook(One=[["id", "length", "qty"], ["a", 1200, 3]]),
    ]
    fuzz(samples, scenario.with_name("orders.csv"), lambda _: load_scenario(scenario), 800)
