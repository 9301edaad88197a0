# The mixed covey of Na, Ahmed, Nemhauser and Sokol (2014), with made-up times.
#
# x and y come twice in each rotation. To rewrite the covey as minimal ones, and see what that
# does to the scrap:  glassline plan mixed.yaml --method minimal
name: Mixed covey
line: {machines: 4, cycle_time: 10 s}
jobs:
  - {id: a, cut_time: 1 s, units: 50}
  - {id: x, cut_time: 2 s, units: 100}
  - {id: y, cut_time: 3 s, units: 100}
  - {id: b, cut_time: 4 s, units: 50}
schedule:
  coveys:
    - {jobs: [a, x, y, x, b, y], rotations: 50}
