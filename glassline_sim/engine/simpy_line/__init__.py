"""The model of record: the ribbon, the cutter and the machines as SimPy processes."""
