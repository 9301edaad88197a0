"""The numbers that tune the search. Any values give valid schedules; these gave the best ones in
`benchmarks/planners.py`.

A *share of the budget* is one of what is left for the stage. An *iteration* is about 20
microseconds of computing.
"""

# How the budget is divided.

OWN_LAYOUTS_SHARE = 0.15
"""Of the time limit, to plan with every job in its own layout before any are chosen."""
OWN_LAYOUTS_SHARE_IF_CLOSE = 0.5
"""The same, where other layouts lower the bound by less than `CLOSE_BOUNDS` of it."""
CLOSE_BOUNDS = 0.01
DATELESS_SHARE = 0.25
"""To see what the due dates cost."""
FROM_THE_START_SHARE = 0.1
"""To get as far with fewer changes to a given schedule."""
WITHOUT_CHANCE_SHARE = {"ready": 0.5, "rotation": 0.8}
"""For the line without chance. Under rotation a breakdown holds up all machines, so plans for
slower lines gain little."""
SEVERITIES = (1, 4)
"""How many times its mean each repair takes on those slower lines: an average day and a bad one."""

ALL_QUEUES_SHARE = 0.8
"""To try every set of queues, if that takes at most `ALL_QUEUES_ITERATIONS`."""
ALL_QUEUES_ITERATIONS = 150_000
FIRST_PROOF_SHARE = 0.1
"""To try every order of the strips. If that is not enough, annealing gets `BEFORE_PROOF_SHARE`,
since a better schedule shortens the proof, and the proof gets the rest."""
BEFORE_PROOF_SHARE = 0.35
SMALL_JOBS, SMALL_STEPS = 14, 5000
"""The most jobs, and layouts times units, for which a proof is tried."""

FLOW_SHARE = (0.06, 0.6)
"""The least and the most for the flow before the `ready` score. It gets more where that is dear:
all of the range at `FLOW_SHARE_SCALE` iterations to score one move for each job."""
FLOW_SHARE_SCALE = 100_000
FLOW_SHARE_FOR_ORDER = 0.3
"""The least, where layouts or campaigns are chosen."""
STARTS_SHARE = 0.5
"""Of the flow's share, to choose among several starts."""
REHEATS = 100
"""Over the number of jobs, the runs on the flow. Few jobs gain more from reheats than from time."""
LONG_JOB = 8
"""Units. With shorter jobs most scrap falls where they change, which the flow cannot see."""

# On the ideal line under rotation.

ROUNDS_SHARE_ALONE = 0.96
"""For cutting in rounds if the order of `ready` is too long to write. Polishing gets the rest."""
ROUNDS_SHARE_FAVOURED, ROUNDS_SHARE = 0.88, 0.4
"""For cutting in rounds with equal machines and long jobs, and on other lines."""
POLISH_SHARE, READY_TRIAL_SHARE = 0.25, 0.4
"""Then for the order inside coveys, and to see whether `ready` does better."""
OPENING_SHARE_FOR_LOADS, OPENING_SHARE_FOR_PACES, OPENING_SHARE = 0.7, 0.4, 0.06
"""Of the rounds' share, for their starts: if only the loads count, if there are paces to choose
from, and otherwise."""
LEVELLING_SHARE = 0.25
"""Of one opening, to level the machines' loads."""
ROUNDS_FLOW_SHARE_FOR_LONG_JOBS, ROUNDS_FLOW_SHARE = 0.8, 0.2

# Annealing. Temperatures are shares of the ribbon time. The more jobs there are, the smaller each
# is and the nearer its like in cut time, so they fall with the number of jobs.

HOT_READY = 0.07
"""Over the number of jobs, the first temperature on the `ready` score."""
HOT_FLOW, HOT_FLOW_POWER = 2.5, 2.5
"""Over the number of jobs to that power, the first temperature on the flow and in rounds."""
HOT_ORDER_READY, HOT_ORDER_FLOW = 0.04, 0.12
"""Over the number of jobs, the same where layouts or campaigns are chosen."""
HOT_POLISH, HOT_POLISH_FOR_LONG_JOBS, HOT_POLISH_JOBS = 0.05, 0.002, 10
"""In cycles, the first temperature for the order inside coveys, for up to so many jobs."""
COOLING_READY, COOLING = 1 / 10, 1 / 30
"""The last temperature over the first."""
SCORES_TO_COOL, FLOWS_TO_COOL = 200, 5000
"""For each job. With fewer scores there is no time to cool down, so the start is colder."""
LATENESS_PRICES = (0.3, 30.0)
"""The first and the last price of lateness, in ribbon time."""
LATENESS_PRICES_FOR_CAMPAIGNS = (3.0, 100.0)
"""Higher, since a campaign that was given up for its change of thickness is hard to win back."""
FLOW_ERROR, FLOW_ERROR_JOBS = 0.007, 20
"""By what share of the ribbon time the flow may misjudge a move, for up to so many jobs."""
INTERFERENCE = 0.01
"""How much cuts get in each other's way in the flow, unless all machines keep in step."""
DEMAND_PRICES = (8.0, 1.2)
"""The first and the last price of what layouts ask of the cutter or the machines."""
DEMAND_NORM = 12.0
"""The higher, the sharper the corner between those two."""
TIGHTNESS_POWER = 4
"""See `flow_score`: how fast its losses vanish as the machines get time to spare."""
BATCH = 100
"""Iterations of compiled work between two looks at the clock and at Ctrl-C."""

# Moves on the queues, as shares of all of them. The rest swap a job for the one that levels two
# machines best.

REORDER, TRADE_RUNS, TRADE_JOBS, TRADE_JOBS_AND_LEVEL = 0.3, 0.25, 0.1, 0.2
LONG_RUN, SHORT_RUN_JOBS = 0.6, 3
"""The share of traded runs that may have any length, and the most jobs in the others."""
FOR_A_JOB = 0.7
"""The share of traded jobs that get a job in return."""
KEEP_DIRECTION = 0.8
"""The share of traded runs that are not reversed."""
SWAP_NEIGHBOURS, SWAP, SHIFT_ONE, SHIFT_RUN = 0.15, 0.25, 0.3, 0.1
"""Of the moves within a queue. The rest reverse a run."""
POLISH_ONE_ROTATION, POLISH_ONE_COVEY = 0.25, 0.35
"""Of the moves inside coveys. The rest change a run of coveys."""

# Moves on the order of the jobs, as shares of all of them. The rest change machines.

SHARE_STRIPS, CHANGE_LAYOUT = 0.3, 0.1
"""These are left out where every job has only its own layout."""
MOVE_JOBS, SWAP_JOBS, MOVE_CAMPAIGN = 0.22, 0.2, 0.01
WHOLE_GROUP = 0.7
"""The share of moved jobs that take along the jobs with which they are tied by shared strips."""
LEAVE_MACHINES = 0.8
"""The share of moved jobs that leave their machines."""
NEW_MACHINES = 0.25
"""The share of moves after which all later jobs choose their machines anew."""
NEARBY = 12
"""Half of all moves reach at most so many places in the order."""
OTHER_THICKNESS = 0.05
"""The share of moves that may put a job among those of another thickness."""
PARTNERS = 24
"""The most ways to share a strip that are tried for one job: those with the least trim."""

# Starts.

CAMPAIGN_MARGINS, USUAL_MARGIN = (1.0, 1.03, 1.1, 1.25), 1.03
"""Campaigns are laid out for a line that takes so many times the least time for each job."""
CAUTIOUS_JOBS, CAUTIOUS_GROWTH = 12, 0.12
"""In the cautious start, so many jobs may share with each other, and more for each one before."""
LONGEST_GROUP = 0.6
"""In a start, the most of one pair of machines' strips that jobs which are tied by shared strips
may have. They are cut one after the other, so they cannot keep the cutter busy by themselves."""
BAND_EDGE = 6
"""The jobs on either side of a band's edge that may change sides."""
