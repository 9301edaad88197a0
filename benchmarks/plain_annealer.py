"""The yardstick for the search on a plant: the annealer that one would write first.

It moves and swaps jobs between queues at random, and scores every try by a compiled run of the
`ready` rule. It borrows the search's own score, so the two differ in method and not in speed.
"""

import math
from random import Random
from time import perf_counter

from glassline_sim import Scenario
from glassline_sim.model.scenario._scenario import instance_of
from glassline_sim.planning._queues import Lineup, by_falling_units, first_vacant
from glassline_sim.planning.search.compiled._annealer import Annealer

HOT, COLD = 3e-3, 1e-4  # of the good time


def plain_annealer(scenario: Scenario, seconds: float = 10) -> float:
    """The shortest ribbon time that it finds."""
    instance, random = instance_of(scenario), Random(0)
    score, queues = Annealer(instance).cost, first_vacant(instance, by_falling_units(instance))
    best = now = score(Lineup(queues)).ribbon_time
    began = perf_counter()
    while (done := (perf_counter() - began) / seconds) < 1:
        trial = [queue.copy() for queue in queues]
        source, target = random.choice([queue for queue in trial if queue]), random.choice(trial)
        i = random.randrange(len(source))
        if target and random.random() < 0.5:
            j = random.randrange(len(target))
            source[i], target[j] = target[j], source[i]
        else:
            job = source.pop(i)
            target.insert(random.randint(0, len(target)), job)
        if all(k in instance.allowed[job] for k, queue in enumerate(trial) for job in queue):
            temperature = instance.good_time * HOT * (COLD / HOT) ** done
            time = score(Lineup(trial)).ribbon_time
            if time <= now - temperature * math.log(1 - random.random()):
                queues, now, best = trial, time, min(best, time)
    return best / 10**9
