import pytest

from glassline_sim import InputError, InputWarning, load_scenario, run
from tests.support import CASES, cases, worked

LINE = "line: {machines: 2, cycle_time: 10}\n"
JOB = "jobs: [{id: a, cut_time: 1}]\n"
WORKED = (CASES / "run" / "worked.yaml").read_text()


@pytest.mark.parametrize(("name", "expected"), cases("typed"))
def test_cases(cli, name, expected):
    outcome = cli("run", CASES / "typed" / name, "--json")
    assert outcome.status == expected["exit"]
    if outcome.status:
        message = outcome.err.replace(str(CASES), "")
        assert all(word in message for word in expected["message_names"])
    else:
        assert outcome.json["ribbon_time"] == expected["ribbon_time"]
        assert [job["id"] for job in outcome.json["jobs"]] == expected["ids"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings_and_line_ends(write, encoding, line_end):
    assert (
        load_scenario(write("s.yaml", WORKED.replace("\n", line_end).encode(encoding))) == worked()
    )


def test_a_code_page_is_read_with_a_warning(write):
    with pytest.warns(InputWarning, match=r"s.yaml:3: not UTF-8.*Frühsch"):
        scenario = load_scenario(write("s.yaml", f"{LINE}{JOB}name: Frühschicht".encode("cp1252")))
    assert scenario.name == "Frühschicht"


@pytest.mark.parametrize("name", ["Смена".encode("cp1251"), "Tür ".encode() + b"\xe9"])
def test_another_code_page_is_not_taken_for_the_western_one(write, name):
    with pytest.raises(InputError, match="s.yaml:3: these bytes are not UTF-8"):
        load_scenario(write("s.yaml", f"{LINE}{JOB}name: ".encode() + name))


def test_anchors_merges_and_nulls(write):
    jobs = "jobs:\n- &a {id: null, cut_time: 6, units: 4, width: ~}\n- {<<: *a, id: b}\nschedule:\n"
    scenario = load_scenario(write("s.yaml", LINE + jobs))
    assert [(job.id, job.units) for job in scenario.jobs] == [("null", 4), ("b", 4)]


BOMB = "a: &a [1,1,1,1,1,1,1,1,1,1]\n" + "".join(
    f"{new}: &{new} [{','.join(['*' + old] * 10)}]\n"
    for old, new in zip("abcdefgh", "bcdefghi", strict=True)
)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("", "s.yaml: the file is empty"),
        (LINE, "'jobs' is missing"),
        (LINE + "jobs: []", ":2: jobs: there are no jobs"),
        (LINE + JOB + "shedule: x", ":3: .*Did you mean 'schedule'"),
        (LINE + JOB + "version: 2\nnew: 1", ":3: version: '2' is newer"),
        (LINE + "jobs:\n- {id: a, cut_time: 1}\n- {id: a, cut_time: 2}", ":4: .*duplicate id 'a'"),
        (
            LINE + "jobs:\n- id: a\n  cut_time: 1\n  units:",
            r":5: jobs\[0\].units: expected a number",
        ),
        (LINE + "jobs:\n- id: a\n  cut_time: .inf", ":4: .*'.inf'"),
        (LINE + "jobs:\n- {id: a, cut_time: 1, units: 2.5}", ":3: .*not a whole number"),
        (LINE + "jobs:\n- {id: a, cut_time: 4,5}", ":3: .*a comma ends a value"),
        (LINE + JOB + "schedule:\n  coveys:\n  - {jobs: [a], rotations: 0}", ":5: .*above zero"),
        (LINE + JOB + "schedule: {sequence: [a], coveys: []}", ":3: .*coveys and sequence"),
        (LINE + "jobs: absent.csv", ":2: jobs: .*absent.csv: cannot read it"),
        (LINE + "jobs:\n\t- x", ":3: .*not tabs"),
        (LINE + "seed:\u00a01\n" + JOB, ":3: .*no-break spaces"),
        (LINE + "jobs: [{id: a", ":2: not valid YAML"),
        (LINE + JOB + "---\n" + LINE, ":4: a second YAML document"),
        (LINE + "jobs: !!python/object/apply:os.getcwd []", ":2: the tag"),
        (LINE + "jobs: &j [*j]", ":2: the alias"),
        ('{"line": {},\n "line": {}}', ":2: duplicate key 'line'"),
        ('{"line": {"machines": 1,\n "cycle_time": NaN},\n"jobs": []}', ":2: .*finite"),
        ("[" * 50_000, "nesting is past the limit"),
        (BOMB, ":6: aliases expand past the limit"),
    ],
    ids=lambda value: value[-30:],
)
def test_errors_give_the_file_and_line(write, text, says):
    with pytest.raises(InputError, match=says) as caught:
        load_scenario(write("s.yaml", text))
    assert "s.yaml" in str(caught.value)


def test_a_file_past_the_limit_is_not_read(tmp_path):
    with (tmp_path / "big.yaml").open("wb") as file:
        file.truncate(2**28 + 1)
    with pytest.raises(InputError, match="limit of 256 MiB"):
        load_scenario(tmp_path / "big.yaml")


def test_other_files_are_relative_to_the_scenario(write):
    write("jobs.csv", "id,cut_time,units\na,6,2\n")
    write("plan.csv", "J,S\n0,0\n0,12000\n")
    schedule = "schedule: {file: plan.csv, columns: {job: J, start: S}, time_unit: ms}"
    assert run(load_scenario(write("s.yaml", f"{LINE}jobs: jobs.csv\n{schedule}"))).scrap.idle == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LINE + "jobs: \u201corders.csv\u201d", "curly quotes"),
        ("line: {machines: 2, cycle_time: \u201810 s\u2019}\n" + JOB, "curly quotes"),
        (LINE + JOB + "name: \u201cWeek: 3\u201d", "curly quotes"),
        ("line:\n\u00a0\u00a0machines: 2\n" + JOB, "no-break spaces"),
        ("line: {machines:\u00a02, cycle_time: 10}\n" + JOB, "no-break spaces"),
        (LINE + 'jobs: "C:\\Users\\orders.csv"', "backslash"),
        (LINE + 'jobs: "data\\new.csv"', "backslash"),
    ],
)
def test_what_other_programs_put_into_yaml_is_named_as_the_cause(write, text, cause):
    with pytest.raises(InputError, match=cause):
        load_scenario(write("s.yaml", text))


RIBBON = "line: {machines: 2, cycle_time: 10, ribbon: {speed: 6, %s}}\n"


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (RIBBON % "" + "jobs: [{id: a, length: 2.25}]", ":2: .*only 2.25 mm.*Length \\(m\\)"),
        (RIBBON % "" + "jobs: inches.csv", "inches.csv:1: no plate is larger than 130 mm"),
        (RIBBON % "width: 3.21" + JOB, ":1: .*only 3.21 mm wide"),
        (RIBBON % "thickness: 0.004" + JOB, ":1: .*0.004 mm thick"),
        (LINE + "jobs: [{id: a, cut_time: 4 us}]", ":2: .*Check the unit of its cut_time"),
        (LINE + "jobs: [{id: a, cut_time: 4500}]", ":2: .*Check the unit of its cut_time"),
        (LINE.replace("}", ", rack_change: 30}") + JOB, ":1: .*no job has a rack_size"),
    ],
)
def test_implausible_input_gets_one_warning(write, text, says):
    write("inches.csv", "Length,Width,Qty\n96,130,4\n")
    with pytest.warns(InputWarning, match=says) as caught:
        load_scenario(write("s.yaml", text))
    assert len(caught) == 1
