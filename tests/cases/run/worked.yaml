# The worked example.
line: {machines: 2, cycle_time: 10}
jobs:
- {id: a, cut_time: 6, units: 4}
- {id: b, cut_time: 2, units: 2}
- {id: c, cut_time: 3, units: 2}
schedule:
  coveys:
  - jobs: [a, b]
    rotations: 2
  - jobs: [c, a]
    rotations: 2
