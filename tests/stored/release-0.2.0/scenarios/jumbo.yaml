# One slow jumbo stacker among fast robots.
#
# The sheet sizes are usual ones; the cycle times are assumptions, and the orders are made up.
# Longest first cuts a jumbo in every rotation, so the robots wait for the stacker. A search gives
# the robots several turns to each jumbo:
#   glassline compare jumbo.yaml --method longest-first --method search
name: Jumbo stacker
line:
  machines:
    - {name: Stacker, cycle_time: 75 s}
    - {name: R1}
    - {name: R2}
    - {name: R3}
  cycle_time: 12 s
  ribbon: {speed: 13.9 m/min, width: 3210 mm, thickness: 4 mm}
economics: {price_per_tonne: 700, cullet_value_per_tonne: 100}
jobs:
  - {id: Jumbo-1, length: 6000, units: 140, machines: [Stacker]}
  - {id: Jumbo-2, length: 6000, units: 90, machines: [Stacker]}
  - {id: P1, length: 900, units: 240, machines: [R1, R2, R3]}
  - {id: P2, length: 940, units: 390, machines: [R1, R2, R3]}
  - {id: P3, length: 810, units: 310, machines: [R1, R2, R3]}
  - {id: P4, length: 1210, units: 580, machines: [R1, R2, R3]}
  - {id: P5, length: 1000, units: 250, machines: [R1, R2, R3]}
  - {id: P6, length: 1050, units: 380, machines: [R1, R2, R3]}
  - {id: P7, length: 840, units: 330, machines: [R1, R2, R3]}
  - {id: P8, length: 800, units: 480, machines: [R1, R2, R3]}
  - {id: P9, length: 790, units: 500, machines: [R1, R2, R3]}
