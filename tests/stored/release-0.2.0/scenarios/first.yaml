# The smallest example: three made-up jobs on two machines.
line: {machines: 2, cycle_time: 10 s}   # a machine needs 10 s for each unit
jobs:
  - {id: a, cut_time: 6 s, units: 4}    # each unit of a takes 6 s of ribbon
  - {id: b, cut_time: 2 s, units: 2}
  - {id: c, cut_time: 3 s, units: 2}
schedule:
  coveys:                               # jobs cut in rotation
    - {jobs: [a, b], rotations: 2}
    - {jobs: [c, a], rotations: 2}
