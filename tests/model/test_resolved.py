"""`resolve` gives a user's planner the work that is left."""

import attrs
import pytest

import glassline_sim as gl

LINE = gl.Line(
    [{"name": "A", "stops": [{"at": "06:30", "for": "5 min"}]}, {"name": "B", "cycle_time": 7}],
    10,
    ribbon={"speed": "6 m/min", "width": 3200},
)
JOBS = [
    gl.Job("plates", length=2000, width=1000, plates=260, done=20, due="07:00"),
    gl.Job("made", 3, 5, done=5),
    gl.Job("open", 4, 9, done=2, open_on="B"),
]
WORK = gl.resolve(gl.Scenario(LINE, JOBS, start="2026-03-02 06:00"))


def test_resolved_jobs_have_what_is_left_in_units_and_seconds():
    # 240 plates lie three across, and 2 m of ribbon take 20 s.
    assert [(j.id, j.cut_time, j.units, j.plates, j.machines, j.due) for j in WORK.jobs] == [
        ("plates", 20, 80, 240, ("A", "B"), 3600),
        ("open", 4, 7, None, ("B",), None),
    ]
    assert [job.open_on for job in WORK.jobs] == [None, "B"]


def test_resolved_machines_have_their_own_cycle_times_and_stops():
    machines = [(m.name, m.cycle_time, m.stops) for m in WORK.machines]
    assert machines == [("A", 10, ((1800, 2100),)), ("B", 7, ())]


def test_a_resolved_job_follows_its_thickness_its_layout_and_the_machines_size_limits():
    line = gl.Line(
        [{"name": "small", "max_size": "1000 x 1000"}, {"name": "large"}],
        10,
        ribbon={"speed": "6 m/min", "width": 3200, "thickness": 4},
        layout={"turn": True},
        thickness_change=600,
    )
    order = gl.Job("a", length=1600, width=2000, plates=10, thickness=6)
    (job,) = gl.resolve(gl.Scenario(line, [order])).jobs
    # Turned, two lie across. At 6 mm the ribbon makes 4 m a minute, so their 2 m take 30 s.
    assert (job.across, job.turned, job.units, job.cut_time) == (2, True, 5, 30)
    assert (job.thickness, job.machines) == (6, ("large",))


def test_what_is_resolved_cannot_be_changed():
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        WORK.jobs[0].units = 1
