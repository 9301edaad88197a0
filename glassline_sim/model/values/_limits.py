"""The stated limits. Input past one is refused before the work starts."""

FILE_BYTES = 256 * 2**20
WORKBOOK_BYTES = 2**30  # of an xlsx file once unzipped
NESTING = 32
ALIAS_NODES = 1_000_000  # values that YAML aliases add to one file
MACHINES = 256
JOBS = 1_000_000
ROWS = 5_000_000  # of a table, a sequence or a timed schedule
SIMULATED_UNITS = 20_000_000  # for the SimPy engine and for any trace
CAMPAIGNS = 1_000_000  # in a run
CLOCK_SECONDS = 9 * 10**9  # one value, or a simulated run: its nanoseconds must fit 64 bits
TOTAL_SECONDS = 10**15  # all the work in a scenario
TRIES_PER_UNIT = 10_000  # defects or failures that one unit may be expected to wait out
STALL_EVENTS = 300_000  # defects and breakdowns in a row with no good unit among them
SWEEP_POINTS = 10_000
SWEEP_RUNS = 200_000
