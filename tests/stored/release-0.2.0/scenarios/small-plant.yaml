# Made up: every feature of the release, on a line small enough to run many times.
name: Small plant
seed: 3
line:
  machines:
    - {name: A, stops: [{at: 40, for: 25}]}
    - {name: B, cycle_time: 13, breakdowns: {mtbf: 70, mttr: 9}}
    - {name: C}
  cycle_time: 10
  ribbon: {speed: 13.9 m/min, width: 3210 mm, thickness: 4 mm}
  blocking: discard
  min_scrap: 150 mm
  rack_change: 17
  job_change: 6
  breakdowns: {mtbf: 200, mttr: 20}
  defects: {per_m2: 0.03, at: [3 m]}
economics: {price_per_tonne: 700, cullet_value_per_tonne: 100}
jobs:
  - {id: a, length: 700, width: 3000, units: 9, rack_size: 4}
  - {id: b, length: 500, width: 3100, units: 14, machines: [B, C]}
  - {id: c, length: 900, units: 6, rack_size: 3}
  - {id: d, cut_time: 1.5, units: 12}
schedule:
  coveys:
    - {jobs: [a, b, c], rotations: 6}
    - {jobs: [a, d, b], rotations: 3}
    - {jobs: [d, b], rotations: 5}
    - {jobs: [d], rotations: 4}
  machines: {a: A}
