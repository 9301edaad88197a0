"""A pytest plugin that collects the tests once, and forks to try them on each mutant.

A survey first runs each test once, with no mutant, to see which of the mutated statements it
reaches and what it costs. Each mutant then meets only the tests that reach it, the most promising
first, until one fails.
"""

import contextlib
import functools
import json
import multiprocessing
import os
import resource
import signal
import tempfile
import time
from collections import Counter, defaultdict
from multiprocessing.connection import wait
from pathlib import Path

import pytest

from tests.mutants import mutations

MEMORY = 4 * 2**30  # bytes, for a mutant that loops and hoards
PATIENCE = 3  # CPU seconds for one example, and for a test beyond thrice its usual time
GLIMPSE = 0.3  # CPU seconds that the survey gives to the examples of one property test
SLOW, SLOW_INTERPRETED = 3, 1  # CPU seconds after which the survey gives a test up
STUCK = 300  # seconds on the clock, for a mutant that waits for ever
OWN_TEST, OTHER_TEST = 0.1, 0.01  # the catches that a test is credited with before it has any
FORK = multiprocessing.get_context("fork")


class Trials:
    """After the session, `survivors` holds the mutants that no test caught.

    A mutant is caught if a test fails or hangs. It has survived once `seconds` of CPU are used up,
    of which one property test may take half.
    """

    def __init__(self, mutants, own_tests, workers, seconds):
        self.mutants, self.own_tests = mutants, own_tests
        self.workers, self.seconds = workers, seconds
        self.survivors = []
        self.failed = None  # in a survey, the tests that failed or took too long
        self.tests = {}  # by id
        self.cost = {}  # by test, in CPU seconds
        self.reach = defaultdict(list)  # by file and line, the tests that run it
        self.catches = Counter()  # by file and test

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            pytest.exit("The tests could not be collected.", 2)
        self.tests = {item.nodeid: item for item in session.items}
        compiled = [mutant for mutant in self.mutants if "compiled" in mutant.path.parts]
        plain = [mutant for mutant in self.mutants if mutant not in compiled]
        self._try_all(plain, [*self.tests], SLOW)
        mutations.interpret_the_kernels()
        own = tuple(test for mutant in compiled for test in self.own_tests[mutant.path])
        self._try_all(
            compiled, [test for test in self.tests if test.startswith(own)], SLOW_INTERPRETED
        )
        return True

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item, call):
        """The first failure ends a mutant's fork."""
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            if self.failed is None:
                os._exit(1)
            self.failed.add(item.nodeid)
            call.excinfo = None  # Writing its traceback would take long.

    def _try_all(self, mutants, tests, slow):
        shares = [tests[first :: self.workers] for first in range(self.workers)] if mutants else []
        self.reach.clear()
        usable = []
        for _, passed, notes in self._forked(
            functools.partial(self._survey, mutants, slow), shares
        ):
            if not passed:
                pytest.exit(f"{notes[-1]} ended the survey.", 2)
            usable += notes[-1]
            for test, (cost, places) in notes[-1].items():
                self.cost[test] = cost
                for path, line in places:
                    self.reach[Path(path), line].append(test)
        if mutants and (unfit := len(tests) - len(usable)):
            print(f"\n{unfit} of {len(tests):,} tests are left out: they fail or take too long.")
        for mutant, passed, notes in self._forked(self._try, mutants):
            if passed:
                self.survivors.append(mutant)
            elif notes:
                self.catches[mutant.path, notes[-1]] += 1
            else:
                pytest.exit(f"A mutant of {mutant.function} could not be put in.", 2)

    def _survey(self, mutants, slow, tests, note):
        """Time the tests, and see which mutants each of them reaches.

        Once two cases of a test function are given up, its other cases are not tried.
        """
        mutations.install_probes(mutants)
        signal.signal(signal.SIGPROF, lambda *_: pytest.fail("too long"))
        found, self.failed = {}, set()
        for test in tests:
            function = test.partition("[")[0]
            if sum(failed.startswith(f"{function}[") for failed in self.failed) >= 2:
                continue
            note(test)
            mutations.REACHED.clear()
            began = time.process_time()
            signal.setitimer(signal.ITIMER_PROF, slow)
            with contextlib.suppress(pytest.fail.Exception):
                self._run(test, GLIMPSE, patience=slow)
                signal.setitimer(signal.ITIMER_PROF, 0)
                if test not in self.failed:
                    found[test] = time.process_time() - began, [*mutations.REACHED]
        note(found)

    def _reaching(self, mutant):
        """The survey saw few examples of a property test, so reaching the function is enough."""
        in_function = self.reach[mutant.path, mutant.first_line]
        properties = [test for test in in_function if hasattr(self.tests[test].obj, "hypothesis")]
        return dict.fromkeys([*self.reach[mutant.path, mutant.line], *properties])

    def _try(self, mutant, note):
        """First the tests that have caught the most in this file for their cost."""

        def promise(test):
            credit = OWN_TEST if test.startswith(self.own_tests[mutant.path]) else OTHER_TEST
            return (self.catches[mutant.path, test] + credit) / (self.cost[test] + 0.01)

        mutations.install(mutant)
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
        signal.alarm(STUCK)
        for test in sorted(self._reaching(mutant), key=promise, reverse=True):
            if time.process_time() < self.seconds:
                note(test)
                signal.setitimer(signal.ITIMER_PROF, 3 * self.cost[test] + PATIENCE)
                self._run(test, self.seconds / 2, PATIENCE)

    def _run(self, test, seconds, patience):
        """A property test gets so many `seconds` in all, and the `patience` for each example."""
        item, until = self.tests[test], time.process_time() + seconds
        handle = getattr(item.obj, "hypothesis", None)
        example = handle and handle.inner_test

        @functools.wraps(example)
        def watched(*arguments, **keys):
            if time.process_time() > until:
                pytest.skip("out of time")
            signal.setitimer(signal.ITIMER_PROF, patience)
            return example(*arguments, **keys)

        if handle:
            handle.inner_test = watched
        item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
        if handle:
            handle.inner_test = example

    def _forked(self, task, arguments):
        """Yields each argument, whether its fork ended well, and what that had noted."""

        def child(argument, path):
            with path.open("w") as notes:
                task(argument, lambda data: print(json.dumps(data), file=notes, flush=True))

        waiting, running = list(arguments), {}
        with tempfile.TemporaryDirectory() as folder:
            while waiting or running:
                while waiting and len(running) < self.workers:
                    argument, path = waiting.pop(), Path(folder, str(len(waiting)))
                    process = FORK.Process(target=child, args=(argument, path))
                    process.start()
                    running[process.sentinel] = process, argument, path
                process, argument, path = running.pop(wait(running)[0])
                process.join()
                notes = [json.loads(line) for line in path.read_text().splitlines()]
                yield argument, process.exitcode == 0, notes
