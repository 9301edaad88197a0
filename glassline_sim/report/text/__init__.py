"""Sentences and tables, and the terminal that shows them."""
