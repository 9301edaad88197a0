"""Frozen data: the line, jobs, schedules and results. No SimPy, Matplotlib or I/O."""
