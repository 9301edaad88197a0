"""Many instances at once: the `benchmark` study, and the generator of made-up instances."""
