"""A pytest plugin that collects the tests once, and forks to try them on each mutant."""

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
FORK = multiprocessing.get_context("fork")


class Trials:
    """After the session, `survivors` holds the mutants that no test caught.

    A mutant is caught if a test fails or hangs. It has survived once `seconds` of CPU are used up,
    of which one property test may take half.
    """

    def __init__(self, mutants, kernel_tests, workers, seconds):
        self.mutants, self.kernel_tests = mutants, kernel_tests
        self.workers, self.seconds = workers, seconds
        self.survivors = []
        self.tests = {}  # by id
        self.cost = {}  # by test, in CPU seconds
        self.reach = defaultdict(list)  # by file and line, the tests that run it
        self.catches = Counter()  # by file and test

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            pytest.exit("The tests could not be collected.", 2)
        self.tests = {item.nodeid: item for item in session.items}
        compiled = [mutant for mutant in self.mutants if "compiled" in mutant.path.parts]
        self._try_all([mutant for mutant in self.mutants if mutant not in compiled], [*self.tests])
        mutations.interpret_the_kernels()
        self._try_all(compiled, [test for test in self.tests if test.startswith(self.kernel_tests)])
        return True

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call):
        """The first failure ends a fork."""
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            os._exit(1)

    def _try_all(self, mutants, tests):
        shares = [tests[first :: self.workers] for first in range(self.workers)] if mutants else []
        for _, passed, notes in self._forked(functools.partial(self._survey, mutants), shares):
            if not passed:
                pytest.exit(f"{notes[-1]} fails without a mutant.", 2)
            for test, (cost, places) in notes[-1].items():
                self.cost[test] = cost
                for path, line in places:
                    self.reach[Path(path), line].append(test)
        for mutant, passed, notes in self._forked(self._try, mutants):
            if passed:
                self.survivors.append(mutant)
            elif notes:
                self.catches[mutant.path, notes[-1]] += 1
            else:
                pytest.exit(f"A mutant of {mutant.function} could not be put in.", 2)

    def _survey(self, mutants, tests, note):
        """Time the tests, and see which mutants each of them reaches."""
        mutations.install_probes(mutants)
        found = {}
        for test in tests:
            note(test)
            mutations.REACHED.clear()
            began = time.process_time()
            self._run(test, patience=0)
            found[test] = time.process_time() - began, [*mutations.REACHED]
        note(found)

    def _try(self, mutant, note):
        """First the tests that have caught the most in this file for their cost."""

        def promise(test):
            return (self.catches[mutant.path, test] + 0.01) / (self.cost[test] + 0.01)

        mutations.install(mutant)
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
        for test in sorted(self.reach[mutant.path, mutant.line], key=promise, reverse=True):
            if time.process_time() < self.seconds:
                note(test)
                signal.setitimer(signal.ITIMER_PROF, 3 * self.cost[test] + PATIENCE)
                self._run(test, PATIENCE)

    def _run(self, test, patience):
        """The timer's signal ends the fork. With a patience of 0 there is none."""
        item, until = self.tests[test], time.process_time() + self.seconds / 2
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
