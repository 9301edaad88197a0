# Two orders that share strips: the worked example of the manual's page on plates.
#
# The line and the orders are made up.
name: Pair
line:
  machines: 2
  cycle_time: 10 s
  ribbon: {speed: 6 m/min, width: 3200 mm, thickness: 4 mm}
  layout: {max_jobs: 2}      # a strip may hold the plates of two jobs, side by side
jobs:
  - {id: a, length: 2000, width: 1200, plates: 20}
  - {id: b, length: 2000, width: 2000, plates: 10}
schedule:
  strips:
    - {count: 10, jobs: [{id: a, across: 1}, {id: b, across: 1}]}   # these fill the width
    - {count: 5, jobs: [{id: a, across: 2}]}                        # the rest of a
