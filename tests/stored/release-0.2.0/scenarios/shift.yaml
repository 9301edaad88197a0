# An eight-hour shift of 4 mm glass on six robots.
#
# The ribbon is that of a line of about 700 tonnes a day, and the prices, in US dollars, lie within
# published ranges. The cycle time is an assumption, and the orders are made up.
#
# There is no schedule, so `run` plans one with longest first. For a better one:
#   glassline plan shift.yaml -o plan.yaml
#   glassline run shift.yaml --schedule plan.yaml
name: Morning shift
line:
  machines: 6
  cycle_time: 18 s
  ribbon: {speed: 13.9 m/min, width: 3210 mm, thickness: 4 mm}
economics: {price_per_tonne: 700, cullet_value_per_tonne: 100}
jobs:   # lengths and widths in mm; the ribbon beside a narrower unit is trim
  - {id: A01, length: 700, width: 3100, units: 180}
  - {id: A02, length: 830, width: 3100, units: 400}
  - {id: A03, length: 1050, width: 3210, units: 180}
  - {id: A04, length: 410, width: 3100, units: 140}
  - {id: A05, length: 970, width: 3000, units: 610}
  - {id: A06, length: 690, width: 3000, units: 200}
  - {id: A07, length: 440, width: 3210, units: 200}
  - {id: A08, length: 580, width: 3210, units: 740}
  - {id: A09, length: 520, width: 3210, units: 610}
  - {id: A10, length: 850, width: 3210, units: 230}
  - {id: A11, length: 980, width: 3210, units: 710}
  - {id: A12, length: 690, width: 3150, units: 350}
  - {id: A13, length: 860, width: 3000, units: 440}
  - {id: A14, length: 1070, width: 3210, units: 200}
  - {id: A15, length: 510, width: 3210, units: 690}
  - {id: A16, length: 690, width: 3150, units: 450}
  - {id: A17, length: 390, width: 3150, units: 720}
  - {id: A18, length: 650, width: 3000, units: 640}
  - {id: A19, length: 900, width: 3210, units: 230}
  - {id: A20, length: 730, width: 3210, units: 260}
  - {id: A21, length: 610, width: 3210, units: 190}
  - {id: A22, length: 870, width: 3210, units: 180}
  - {id: A23, length: 580, width: 3000, units: 160}
  - {id: A24, length: 470, width: 3210, units: 240}
