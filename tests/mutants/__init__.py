"""Would the tests notice a wrong line? `python -m tests.mutants` tries a sample of mutants.

mutmut's operators make the mutants. Its own runner leaves out decorated functions, which the
compiled kernel is made of, so a small pytest plugin runs them instead.
"""
