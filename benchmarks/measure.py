"""Timing and memory, measured so that two things can be set side by side."""

import gc
import os
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from time import perf_counter
from typing import NamedTuple

GLASSLINE = (sys.executable, "-m", "glassline_sim")


class Row(NamedTuple):
    measure: str
    value: float
    target: str  # such as ">= 2", or empty
    detail: str

    def is_met(self) -> bool:
        if not self.target:
            return True
        sign, limit = self.target.split()
        return self.value >= float(limit) if sign == ">=" else self.value <= float(limit)


def best_times(*works: Callable[[], object], rounds: int = 5) -> list[float]:
    """The best seconds of each, taken in turns so that a slow spell hits them all."""
    best = [float("inf")] * len(works)
    for _ in range(rounds):
        for index, work in enumerate(works):
            gc.collect()
            began = perf_counter()
            work()
            best[index] = min(best[index], perf_counter() - began)
    return best


def ratio(measure: str, over: float, under: float, target: str) -> Row:
    return Row(measure, over / under, target, f"{over:.3g} s / {under:.3g} s")


def call_twice_at_once(*command: object) -> None:
    with ThreadPoolExecutor(2) as threads:
        list(threads.map(lambda _: call(*command), range(2)))


def call(*command: object) -> None:
    subprocess.run([str(part) for part in command], stdout=subprocess.DEVNULL, check=True)


# A child starts out with its parent's peak, so a small process in between does the measuring.
_PEAK = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def peak_bytes(*command: object) -> int:
    """The most memory that the command, or any process of its own, held. POSIX only."""
    peak = subprocess.check_output([sys.executable, "-c", _PEAK, *map(str, command)])
    return int(peak) * (1 if os.uname().sysname == "Darwin" else 1024)
