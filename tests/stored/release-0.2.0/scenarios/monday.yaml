# A shift on the clock, with due dates, from a workbook.
#
# The orders are made up. Cycle times, change times and prices are assumptions.
name: Monday
start: 2026-03-02 06:00      # time 0; results now show dates and times of day
timezone: Europe/Berlin
line:
  machines:
    - {name: R1}
    - {name: R2}
    - {name: R3, stops: [{at: "12:00", until: "12:30"}]}
    - {name: R4}
  cycle_time: 18 s
  ribbon: {speed: 13.9 m/min, gross_width: 3500 mm, width: 3210 mm, thickness: 4 mm}
  layout: {max_across: 4}
  dispatch: ready
  rack_change: 60 s
  job_change: 2 min
economics: {price_per_tonne: 620 EUR, cullet_value_per_tonne: 90 EUR}
jobs: monday.xlsx
