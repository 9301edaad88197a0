"""What solvers write, read as schedules, and the instance that they are given."""
