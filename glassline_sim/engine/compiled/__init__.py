"""The whole plant as a Numba kernel over arrays. Importing any module here imports Numba."""
