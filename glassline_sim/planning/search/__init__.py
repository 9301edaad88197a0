"""The search for the best schedule. `_search.py` is the way in."""
