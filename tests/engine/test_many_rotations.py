"""Mixed coveys that are slow to settle, against cutting every unit."""

from fractions import Fraction
from random import Random

import pytest

from glassline_sim.engine import _maxplus

SEEDS = range(24)


def one_by_one(steps, rotations, now, free):
    for machine, cut_time, cycle_time in steps * rotations:
        now = max(now + cut_time, free[machine])
        free[machine] = now + cycle_time
    return now


def drifting(random, scale=1):
    """Each of some nearly equal machines comes twice, so the slowest takes the lead only slowly."""
    size = random.randint(2, 5)
    cycles = [scale * (500 + random.randrange(9)) for _ in range(size)]
    order = random.sample(range(size), size) * 2
    return [(k, scale * random.randint(2, 90), cycles[k]) for k in order], size


def spy_on(monkeypatch, name):
    calls, function = [], getattr(_maxplus, name)
    monkeypatch.setattr(_maxplus, name, lambda *given: calls.append(given) or function(*given))
    return calls


@pytest.mark.parametrize("scale", [7, 10**16])  # the second passes 64 bits
@pytest.mark.parametrize("most", [40, 1500])  # rotations: too few for a matrix power, and enough
def test_skipping_rotations_takes_the_same_time_as_cutting_each(scale, most, monkeypatch):
    powers = spy_on(monkeypatch, "_power")
    for random in map(Random, SEEDS):
        steps, size = drifting(random, scale)
        free = [scale * random.randrange(500) for _ in range(size)]
        now, rotations = one_by_one(steps, 1, 3, free), random.randint(most // 2, most)
        copy = list(free)
        expected = one_by_one(steps, rotations, now, copy)
        assert (_maxplus.repeat(steps, rotations, now, free), free) == (expected, copy)
    assert len(powers) >= 8 if most > 40 else not powers


def test_the_long_run_scrap_is_that_of_a_line_that_has_settled(monkeypatch):
    """After 1,000 rotations the line has settled, and any rhythm divides 60 of them."""
    searches = spy_on(monkeypatch, "_period")
    for random in map(Random, SEEDS):
        steps, size = drifting(random)
        free = [0] * size
        settled = one_by_one(steps, 1000, 0, free)
        period = Fraction(one_by_one(steps, 60, settled, free) - settled, 60)
        scrap = period - sum(cut_time for _, cut_time, _ in steps)
        assert _maxplus.long_run_scrap(steps, 600) == 600 * scrap
    assert len(searches) >= 8


@pytest.mark.parametrize("seed", range(4))
def test_the_slowest_chain_of_waits_sets_a_coveys_period(seed):
    """Such a chain may pass through several machines, and take several rotations."""
    random = Random(seed)
    for _ in range(25):
        cycles = [random.randint(5, 30) for _ in range(4)]
        order = random.choices(range(4), k=random.randint(3, 9))
        steps, free = [(k, random.randint(2, 12), cycles[k]) for k in order], [0] * 4
        settled = one_by_one(steps, 100, 0, free)
        period = Fraction(one_by_one(steps, 60, settled, free) - settled, 60)
        assert _maxplus._period(steps, Fraction(sum(cut for _, cut, _ in steps))) == period
        assert _maxplus.long_run_scrap(steps, 60) == 60 * (period - sum(s[1] for s in steps))
