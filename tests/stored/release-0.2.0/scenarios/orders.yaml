# Jobs from a spreadsheet: orders.csv, a made-up export.
#
# Usual headers such as Order, Qty and Length (mm) are recognised. Map any others:
#   jobs: {file: orders.xlsx, sheet: Week 3, columns: {id: ITEM_ID, units: Wanted}}
name: Orders from a table
line:
  machines: 3
  cycle_time: 12 s    # an assumption
  ribbon: {speed: 13.9 m/min, width: 3210 mm, thickness: 4 mm}
jobs: orders.csv
