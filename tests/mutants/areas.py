"""Which files are mutated, and which tests are meant to catch a fault in each."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
PACKAGE, TESTS = ROOT / "glassline_sim", ROOT / "tests"

# Patterns within the package, and within tests/. The first pattern that fits a file decides.
AREAS = {
    "model/values/_clock.py": ["model"],
    "model/values/_time.py": ["model"],
    "model/scenario/_plates.py": ["model", "engine"],
    "model/scenario/_ribbon.py": ["model", "engine"],
    "model/instance/**/*.py": ["model", "rules", "engine"],
    "files/tables/**/*.py": ["files", "cli/test_solver_cases.py"],
    "files/orders/**/*.py": ["files"],
    "rules/**/*.py": ["rules", "engine", "cli/test_solver_cases.py"],
    "engine/compiled/*.py": ["engine/test_compiled.py", "engine/test_properties.py"],
    "engine/**/*.py": ["engine"],
    "stats/*.py": ["study"],
    "planning/**/compiled/*.py": ["planning/test_s*.py", "planning/test_layouts.py"],
    "planning/**/*.py": ["planning"],
    "study/**/*.py": ["study", "test_stored.py", "report/test_summaries.py"],
    "report/worklist/**/*.py": ["report/test_work*.py", "report/test_shared_strips.py"],
}
# These run only on import, or only with other processes, which a mutant does not reach.
NOT_MUTATED = {"_jit.py", "_cache.py", "_cluster.py"}
LEFT_OUT = "second_process or test_back_ends or test_fuzz"


def mutated_files(patterns):
    paths = {path for pattern in patterns for path in PACKAGE.glob(pattern)}
    return sorted(path for path in paths if path.name not in NOT_MUTATED)


def tests_for(path):
    """Test files and folders, as pytest's ids begin. A file of no area gets those of its folder."""
    own = (tests for pattern, tests in AREAS.items() if path in PACKAGE.glob(pattern))
    patterns = next(own, path.relative_to(PACKAGE).parts[:1])
    found = [test for pattern in patterns for test in TESTS.glob(pattern)]
    return tuple(test.relative_to(ROOT).as_posix() for test in found)
