# A made-up half hour on the clock, with plates, racks, due dates, chance and prices.
name: Morning
start: 2026-03-02 06:00
timezone: Europe/Berlin
line:
  machines:
    - {name: R1}
    - {name: R2, stops: [{at: "06:04", until: "06:06"}]}
    - {name: R3, cycle_time: 24 s}
  cycle_time: 18 s
  ribbon: {speed: 12 m/min, gross_width: 3500 mm, width: 3210 mm, thickness: 4 mm}
  layout: {max_across: 3, turn: true}
  dispatch: ready
  rack_change: 40 s
  job_change: 50 s
  breakdowns: {mtbf: 10 min, mttr: 30 s}
  defects: {per_m2: 0.01}
economics: {price_per_tonne: 620 EUR, cullet_value_per_tonne: 90 EUR}
jobs:
  - {id: "010", length: 1200, width: 1000, plates: 50, rack_size: 20, due: "06:05"}
  - {id: "020", length: 2000, width: 1500, plates: 30, rack_size: 12, done: 4, open_on: R2}
  - {id: "030", length: 1600, width: 3100, plates: 16, due: "06:30"}
  - {id: "040", length: 900, width: 700, plates: 40, machines: [R1, R3]}
  - {id: "050", length: 2400, width: 1300, plates: 21, due: "06:02"}
