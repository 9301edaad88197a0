"""Schedules as people and solvers write them, and the instance that a solver is given."""
