"""Functions from a scenario to a schedule, and a lower bound."""
