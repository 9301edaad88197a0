"""The model written out naively, to check the real code against.

It imports nothing of the package. It reads the plain data that `generators.descriptions` makes,
in which every time is a whole number of seconds.
"""
