"""Runs, replications, comparisons and sweeps."""
