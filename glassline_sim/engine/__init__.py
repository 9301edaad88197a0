"""The SimPy line and the exact evaluator."""
