"""A new plan in mid-run: what is made so far, the scenario of the rest, and what changes."""
