"""Try a seeded random sample of mutants, and print the survivors and the share caught."""

import argparse
import os
import pkgutil
import sys
from importlib import import_module
from pathlib import Path
from random import Random

import pytest
from hypothesis import Phase, settings

import glassline_sim as gl
from tests.mutants.mutations import mutants_of
from tests.mutants.trials import Trials

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "glassline_sim"
MUTATED = [
    "model/values/_clock.py",
    "model/values/_time.py",
    "model/scenario/_plates.py",
    "model/scenario/_ribbon.py",
    "model/instance/*.py",
    "stats/*.py",
    "rules/**/*.py",
    "engine/**/*.py",
    "planning/bounds/_bound.py",
    "planning/bounds/_needs.py",
    "study/_sample.py",
]
# The tests that concern these files, less those that mostly draw or start other processes.
TESTS = ["model", "files", "rules", "engine", "planning", "study", "cli/test_solver_cases.py"]
LEFT_OUT = "second_process or test_back_ends or test_fuzz"

KERNEL_TESTS = "tests/engine/test_compiled.py", "tests/engine/test_properties.py"


def load_everything():
    """Once, so that no fork has to import or compile."""
    for module in pkgutil.walk_packages([str(PACKAGE)], "glassline_sim."):
        if not module.name.endswith("__main__"):
            import_module(module.name)
    scenario = gl.load_scenario(ROOT / "scenarios" / "first.yaml")
    gl.run(scenario, gl.plan(scenario, iterations=100).schedule, engine="compiled")


def main():
    parser = argparse.ArgumentParser("python -m tests.mutants", description=__doc__)
    parser.add_argument("files", nargs="*", default=MUTATED, help="patterns within the package")
    parser.add_argument("--sample", type=int, default=300, help="how many mutants")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    parser.add_argument(
        "--seconds", type=float, default=24, help="a mutant that lasts this long has survived"
    )
    options = parser.parse_args()

    paths = sorted({path for pattern in options.files for path in PACKAGE.glob(pattern)})
    paths = [path for path in paths if path.name != "_jit.py"]  # it runs only on import
    mutants = [mutant for path in paths for mutant in mutants_of(path)]
    if not mutants:
        parser.error(f"nothing to mutate in {' '.join(options.files)}")
    sample = Random(options.seed).sample(mutants, min(options.sample, len(mutants)))
    print(f"Trying {len(sample)} of {len(mutants):,} mutants in {len(paths)} files.", flush=True)

    load_everything()
    settings.register_profile("no shrinking", phases=[Phase.explicit, Phase.generate])
    settings.load_profile("no shrinking")
    trials = Trials(sample, KERNEL_TESTS, options.workers, options.seconds)
    arguments = [
        "-qq",
        "-k",
        f"not ({LEFT_OUT})",
        "-W",
        "ignore::pytest.PytestAssertRewriteWarning",  # Hypothesis is imported before pytest starts
        *(str(ROOT / "tests" / tests) for tests in TESTS),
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
