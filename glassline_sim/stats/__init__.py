"""Intervals from random runs, and when to trust them."""
