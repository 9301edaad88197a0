"""The inner loops of the search, compiled by Numba. Import them late: Numba is slow to load."""
