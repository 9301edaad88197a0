"""Which machine goes first under `dispatch: ready`: the one with the least slack."""

from __future__ import annotations

from ..model.instance._instance import Instance


def latest_ends(instance: Instance, queues: list[list[int]]) -> list[int]:
    """By job, when it must end for it and the jobs queued behind it to meet their deadlines.

    A machine's slack is that of its job in hand, less a cycle for each unit left of that job.
    """
    latest = [0] * len(instance.ids)
    for queue, cycle_time in zip(queues, instance.cycle_time, strict=True):
        end = instance.good_time
        for job in reversed(queue):
            due = instance.due[job]
            latest[job] = end if due is None else min(end, due)
            end = latest[job] - instance.units[job] * cycle_time
    return latest
