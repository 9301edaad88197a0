"""Measurements of speed, memory and schedule quality. Run them with `make bench`."""
