# Does a fifth robot pay? A shift on four robots that sometimes break.
#
# The orders are made up; cycle time, breakdowns and changes are assumptions. To answer:
#   glassline sweep fifth-robot.yaml --vary line.machines=3..6 --method search \
#     --iterations 2000 --replications 200
name: Robots for a shift
line:
  machines: 4
  cycle_time: 15 s
  ribbon: {speed: 13.9 m/min, width: 3210 mm, thickness: 4 mm}
  job_change: 30 s
  breakdowns: {mtbf: 6 h, mttr: 5 min}
  on_stop: skip
economics: {price_per_tonne: 700, cullet_value_per_tonne: 100}
jobs:
  - {id: B01, length: 550, width: 3100, units: 470}
  - {id: B02, length: 570, width: 3000, units: 500}
  - {id: B03, length: 570, width: 3100, units: 340}
  - {id: B04, length: 750, width: 3210, units: 290}
  - {id: B05, length: 620, width: 3150, units: 540}
  - {id: B06, length: 990, width: 3150, units: 340}
  - {id: B07, length: 1030, width: 3000, units: 520}
  - {id: B08, length: 940, width: 3100, units: 510}
  - {id: B09, length: 710, width: 3210, units: 290}
  - {id: B10, length: 680, width: 3100, units: 540}
  - {id: B11, length: 900, width: 3210, units: 530}
  - {id: B12, length: 650, width: 3210, units: 310}
  - {id: B13, length: 900, width: 3150, units: 510}
  - {id: B14, length: 540, width: 3210, units: 230}
  - {id: B15, length: 890, width: 3150, units: 240}
  - {id: B16, length: 950, width: 3000, units: 250}
  - {id: B17, length: 620, width: 3000, units: 240}
  - {id: B18, length: 790, width: 3150, units: 240}
  - {id: B19, length: 920, width: 3000, units: 340}
  - {id: B20, length: 770, width: 3100, units: 290}
