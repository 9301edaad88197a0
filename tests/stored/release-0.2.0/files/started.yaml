# A scenario for orders.csv.
# Put your line's own figures in place of those marked ASSUMED.
#
# The table's columns:
#   Order        id
#   Length (mm)  length (mm)
#   Width (mm)   width (mm)
#   Qty          units
#   Customer     kept as a note
# To correct one, add such a line under jobs:  columns: {units: Open Qty}

name: orders
jobs:
  file: orders.csv
line:
  machines: 4               # ASSUMED: how many take plates off
  cycle_time: 12 s          # ASSUMED: what a machine needs for one pick
  ribbon:
    speed: 13.9 m/min       # ASSUMED: about 700 t a day; or give pull: 700 t/day
    width: 3210 mm          # ASSUMED: the usable width
    thickness: 4 mm         # ASSUMED: of the glass
  # The real plant, as far as you know it:
  # job_change: 2 min
  # breakdowns: {mtbf: 8 h, mttr: 5 min}
  # dispatch: ready         # cut for whichever machine is ready
# With prices, losses are given in money too:
# economics: {price_per_tonne: 450 EUR, cullet_value_per_tonne: 80 EUR}
