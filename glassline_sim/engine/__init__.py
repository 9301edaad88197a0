"""The engines, which run a cutting, and the results that are made from their runs."""
