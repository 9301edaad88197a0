# The worked example on a made-up ribbon with defects.
version: 1
line:
  machines: 2
  cycle_time: 10
  ribbon: {speed: 60, width: 1000, thickness: 4}
  defects: {per_m2: 0.05}
jobs:
  - {id: a, cut_time: 6, units: 4}
  - {id: b, cut_time: 2, units: 2}
  - {id: c, cut_time: 3, units: 2}
