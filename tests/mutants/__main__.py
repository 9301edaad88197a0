"""Try a seeded random sample of mutants, and print the survivors and the share caught."""

import argparse
import os
import pkgutil
import sys
from importlib import import_module
from random import Random

import pytest
from hypothesis import Phase, settings
from numba.core.caching import Cache

import glassline_sim as gl
from tests.mutants.areas import AREAS, LEFT_OUT, PACKAGE, ROOT, mutated_files, tests_for
from tests.mutants.mutations import mutants_of
from tests.mutants.trials import Trials


def load_everything():
    """Once, so that no fork has to import or compile."""
    for module in pkgutil.walk_packages([str(PACKAGE)], "glassline_sim."):
        if not module.name.endswith("__main__"):
            import_module(module.name)
    scenario = gl.load_scenario(ROOT / "scenarios" / "first.yaml")
    gl.run(scenario, gl.plan(scenario, iterations=100).schedule, engine="compiled")
    gl.plan(gl.load_scenario(ROOT / "scenarios" / "monday.yaml"), iterations=100)
    Cache.save_overload = lambda *_: None  # No mutant may get into Numba's cache.


def main():
    parser = argparse.ArgumentParser("python -m tests.mutants", description=__doc__)
    parser.add_argument("files", nargs="*", default=AREAS, help="patterns within the package")
    parser.add_argument("--sample", type=int, default=300, help="how many mutants")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    parser.add_argument(
        "--seconds", type=float, default=8, help="a mutant that lasts this long has survived"
    )
    options = parser.parse_args()

    paths = mutated_files(options.files)
    mutants = [mutant for path in paths for mutant in mutants_of(path)]
    if not mutants:
        parser.error(f"nothing to mutate in {' '.join(options.files)}")
    sample = Random(options.seed).sample(mutants, min(options.sample, len(mutants)))
    print(f"Trying {len(sample)} of {len(mutants):,} mutants in {len(paths)} files.", flush=True)

    load_everything()
    settings.register_profile("no shrinking", phases=[Phase.explicit, Phase.generate])
    settings.load_profile("no shrinking")
    own_tests = {path: tests_for(path) for path in {mutant.path for mutant in sample}}
    trials = Trials(sample, own_tests, options.workers, options.seconds)
    arguments = [
        "-qq",
        "-k",
        f"not ({LEFT_OUT})",
        "-W",
        "ignore::pytest.PytestAssertRewriteWarning",  # Hypothesis is imported before pytest starts
        *sorted({str(ROOT / test) for tests in own_tests.values() for test in tests}),
    ]
    if status := pytest.main(arguments, [trials]):
        sys.exit(status)

    for mutant in sorted(trials.survivors, key=lambda mutant: (mutant.path, mutant.line)):
        place = f"{mutant.path.relative_to(ROOT)}:{mutant.line}"
        print(f"{place} in {mutant.function}", *mutant.change(), sep="\n    ")
    caught = len(sample) - len(trials.survivors)
    print(f"Caught {caught} of {len(sample)} mutants: {caught / len(sample):.1%}.")


if __name__ == "__main__":
    main()
