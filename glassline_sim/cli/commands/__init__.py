"""A module per command. `_run.py` holds the function `run`, and that makes it a command."""
