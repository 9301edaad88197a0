# A week of orders in three thicknesses, for two kinds of machine, with shared strips and grades.
#
# The orders are made up, and their sizes were not chosen to fit the ribbon. The line's figures
# are assumptions. Try: glassline plan week.yaml --out week
name: Week 10
start: 2026-03-02 06:00
timezone: Europe/Berlin
line:
  machines:                  # four stackers, and two robots for jumbo sheets
    - {name: S1, cycle_time: 15 s, max_size: 2500 x 2000}
    - {name: S2, cycle_time: 15 s, max_size: 2500 x 2000}
    - {name: S3, cycle_time: 15 s, max_size: 2500 x 2000}
    - {name: S4, cycle_time: 15 s, max_size: 2500 x 2000}
    - {name: J1, cycle_time: 45 s, min_size: 1500 x 1200}
    - {name: J2, cycle_time: 45 s, min_size: 1500 x 1200}
  ribbon: {pull: 600 t/day, gross_width: 3500 mm, width: 3210 mm, thickness: 4 mm}
  thickness_change: {per_mm: 45 min}
  layout: {turn: true, max_across: 4, max_jobs: 2, max_offcut: 100 mm}
  dispatch: ready
  rack_change: 60 s
  job_change: 2 min
  grades: {Q1: 0.2 mm, Q2: 0.5 mm, Q3: 1 mm}    # the largest defect that each accepts
  defects:
    per_m2: [{size: 0.4, per_m2: 0.004}, {size: 0.8, per_m2: 0.001}, {size: 2, per_m2: 0.0005}]
economics: {price_per_tonne: 620 EUR, cullet_value_per_tonne: 90 EUR}
jobs: week.xlsx
