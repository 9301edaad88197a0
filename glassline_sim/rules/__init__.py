"""Machine choice and the violations: the one judge of every schedule, ours too."""
