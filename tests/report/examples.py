"""Small runs with shared strips and with campaigns, whose figures are easy to work out."""

from glassline_sim import Job, Line, Scenario, run


def shared():
    """A metre of ribbon takes 10 s, and no machine is ever in the way."""
    layout = {"max_jobs": 2, "max_offcut": 50, "turn": True}
    line = Line(2, 10, {"speed": 6, "width": 3200}, layout=layout)
    jobs = [
        Job("a", length=2000, width=1200, plates=15),
        Job("b", length=1950, width=900, plates=20),
    ]
    side_by_side = [
        {"id": "a", "across": 1, "turned": False},
        {"id": "b", "across": 2, "turned": False},
    ]
    strips = [
        {"name": "first", "count": 10, "jobs": side_by_side},
        {"count": 5, "jobs": [{"id": "a", "across": 1, "turned": True}]},
    ]
    return run(Scenario(line, jobs, {"strips": strips}))


def week():
    """The furnace gives 12 kg a second, of which 10 kg are usable.

    The 4 mm job takes 1,000 s and sells 8 of those 12 t. After a change of 600 s, the 8 mm job
    takes 2,000 s and sells 20 of the 31.2 t that are drawn from the start of the change.
    """
    ribbon = {"speed": 60, "width": 1000, "gross_width": 1200, "thickness": 4}
    jobs = [
        Job("thin", length=10_000, width=800, units=100),
        Job("thick", length=10_000, width=1000, units=100, thickness=8),
    ]
    line = Line(1, 10, ribbon, thickness_change=600)
    schedule = {"queues": {"M1": ["thin", "thick"]}}
    return run(Scenario(line, jobs, schedule, start="2026-03-02 06:00"))
