"""The sizes that a machine takes, and the names of grades."""

import pytest

import glassline_sim as gl

RIBBON = {"speed": 6, "width": 3200, "thickness": 4}
MACHINES = [{"name": "S1", "max_size": "2000 x 1600"}, {"name": "J1", "min_size": "1500 x 1600"}]


def book(machines=MACHINES, line=(), **job):
    keys = {"machines": machines, "cycle_time": 10, "ribbon": RIBBON} | dict(line)
    return gl.Scenario(keys, [{"id": "a"} | job])


@pytest.mark.parametrize(
    "written", ["2600 x 3300", "3300X2600", "2.6 x 3.3 m", "260 cm × 3300 mm", [2600, "3.3 m"]]
)
def test_a_size_is_read_with_its_longer_side_first(written):
    assert gl.Machine(max_size=written).max_size == (3300, 2600)


@pytest.mark.parametrize("written", ["2600", 2600, "1 x 2 x 3", {"length": 1}, "wide x long", ""])
def test_a_size_needs_two_sides(written):
    with pytest.raises(gl.InputError, match="max_size"):
        gl.Machine(max_size=written)


def test_swapped_limits_are_refused():
    with pytest.raises(gl.InputError, match="swapped"):
        gl.Machine(min_size="2000 x 1000", max_size="1900 x 1900")


@pytest.mark.parametrize(
    ("job", "machines"),
    [
        ({"length": 1600, "width": 2000}, ("S1", "J1")),
        ({"length": 2000, "width": 1499}, ("S1",)),
        ({"length": 1601, "width": 1601}, ("J1",)),
        ({"length": 1500}, ("J1",)),
        ({"cut_time": 15, "width": 1500}, ("S1",)),
        ({"length": 1600, "width": 2000, "machines": ["J1"]}, ("J1",)),
    ],
)
def test_a_machine_takes_the_plates_whose_two_sides_are_within_its_limits(job, machines):
    assert gl.resolve(book(**job)).jobs[0].machines == machines


def test_a_job_that_fits_no_machine_is_told_the_limits():
    limits = "S1 has a max_size of 2,000 x 1,600 mm, J1 has a min_size of 1,600 x 1,500 mm"
    with pytest.raises(
        gl.InputError, match=f"job a is 2,500 x 800 mm, and fits no machine: {limits}"
    ):
        book(length=2500, width=800)


def test_a_size_limit_needs_the_size_of_the_job():
    with pytest.raises(gl.InputError, match="size of job a is not known"):
        book(line={"ribbon": None}, cut_time=3)


def test_a_job_on_too_small_a_machine_breaks_eligibility():
    verdict = gl.validate(book(length=3000, width=3200), gl.Schedule(queues={"S1": ["a"]}))
    assert "S1 has a max_size of 2,000 x 1,600 mm. Use one of: J1" in verdict.violations[0].message


@pytest.mark.parametrize(("grade", "scrap"), [("Q1", 5), ("q3", 0)])
def test_a_grade_names_the_largest_defect_that_a_job_accepts(grade, scrap):
    line = {"grades": {"Q1": "0.2 mm", "Q3": 1}, "defects": {"at": [{"at": 500, "size": 0.8}]}}
    assert gl.run(book(1, line, length=2000, grade=grade)).scrap.defect == scrap


@pytest.mark.parametrize(
    ("line", "job", "words"),
    [
        ({}, {}, "no grade 'Q2'. Add it to line.grades"),
        ({"grades": {"Q1": 1}}, {}, "no grade 'Q2'. Use one of: Q1"),
        ({"grades": {"Q2": 1}}, {"max_defect": 2}, "both grade and max_defect"),
    ],
)
def test_a_grade_must_be_one_of_the_line_and_stand_alone(line, job, words):
    with pytest.raises(gl.InputError, match=words):
        book(1, line, length=2000, grade="Q2", **job)
