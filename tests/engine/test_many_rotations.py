"""Mixed coveys that are slow to settle, against cutting every unit."""

from random import Random

import pytest

from glassline_sim.engine._maxplus import repeat


def one_by_one(steps, rotations, now, free):
    for machine, cut_time, cycle_time in steps * rotations:
        now = max(now + cut_time, free[machine])
        free[machine] = now + cycle_time
    return now


@pytest.mark.parametrize("scale", [7, 10**15])  # the second passes 64 bits
@pytest.mark.parametrize("seed", range(12))
def test_nearly_equal_machines(seed, scale):
    random, size = Random(seed), 2 + seed % 5
    cycles = [scale * (5000 + random.randrange(4)) for _ in range(size)]
    order = random.sample([*range(size)] * 2, 2 * size)
    steps = [(k, scale * random.randint(2, 90), cycles[k]) for k in order]
    free = [scale * random.randrange(5000) for _ in cycles]
    now, rotations, copy = one_by_one(steps, 1, 3, free), random.randint(600, 1500), list(free)
    assert repeat(steps, rotations, now, free) == one_by_one(steps, rotations, now, copy)
    assert free == copy
