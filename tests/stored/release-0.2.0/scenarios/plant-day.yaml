# A day in the real plant, with racks, job changes, stops, breakdowns and defects.
#
# The orders are made up. No published cycle times, change times, failure rates or defect densities
# were found, so all of those are assumptions. Prices are in US dollars.
name: Plant day
seed: 7                      # the same seed gives the same defects and breakdowns
line:
  machines:
    - {name: R1, stops: [{at: 6 h, for: 20 min}]}      # planned, and known to the cutter
    - {name: R2, stops: [{at: 14 h, for: 45 min}]}
    - {name: R3}
    - {name: R4}
    - {name: R5}
    - {name: Old, cycle_time: 20 s, breakdowns: {mtbf: 4 h, mttr: 10 min}}
  cycle_time: 18 s
  ribbon: {speed: 13.9 m/min, width: 3210 mm, thickness: 4 mm}
  blocking: gap              # or discard, which loses whole units
  min_scrap: 150 mm          # a shorter sliver cannot be snapped
  rack_change: 90 s          # after each full rack; see rack_size below
  job_change: 2 min
  breakdowns: {mtbf: 12 h, mttr: 8 min}                # for machines that give none
  on_stop: skip              # go on with the other jobs; hold would cut scrap instead
  defects: {per_m2: 0.01, at: [2500 m]}                # random ones, and one that is known
economics: {price_per_tonne: 700, cullet_value_per_tonne: 100}
jobs:
  - {id: Mirror, length: 2000, width: 3210, units: 400, rack_size: 50, machines: [R1, R2]}
  - {id: D01, length: 860, width: 3000, units: 530, rack_size: 120}
  - {id: D02, length: 1310, width: 3210, units: 250, rack_size: 120}
  - {id: D03, length: 1250, width: 3210, units: 600, rack_size: 120}
  - {id: D04, length: 720, width: 3100, units: 480, rack_size: 120}
  - {id: D05, length: 1030, width: 3000, units: 330, rack_size: 120}
  - {id: D06, length: 1330, width: 3000, units: 230, rack_size: 120}
  - {id: D07, length: 1160, width: 3210, units: 680, rack_size: 120}
  - {id: D08, length: 1360, width: 3000, units: 410, rack_size: 120}
  - {id: D09, length: 1300, width: 3210, units: 570, rack_size: 120}
  - {id: D10, length: 640, width: 3100, units: 700, rack_size: 120}
  - {id: D11, length: 1330, width: 3100, units: 560, rack_size: 120}
  - {id: D12, length: 570, width: 3100, units: 730, rack_size: 120}
  - {id: D13, length: 1160, width: 3210, units: 370, rack_size: 120}
  - {id: D14, length: 890, width: 3000, units: 630, rack_size: 120}
  - {id: D15, length: 1260, width: 3000, units: 400, rack_size: 120}
  - {id: D16, length: 850, width: 3210, units: 750, rack_size: 120}
  - {id: D17, length: 800, width: 3000, units: 700, rack_size: 120}
  - {id: D18, length: 1160, width: 3100, units: 260, rack_size: 120}
  - {id: D19, length: 1250, width: 3210, units: 270, rack_size: 120}
  - {id: D20, length: 1260, width: 3210, units: 300, rack_size: 120}
  - {id: D21, length: 1160, width: 3210, units: 780, rack_size: 120}
  - {id: D22, length: 1060, width: 3210, units: 390, rack_size: 120}
  - {id: D23, length: 1370, width: 3150, units: 500, rack_size: 120}
  - {id: D24, length: 750, width: 3000, units: 330, rack_size: 120}
  - {id: D25, length: 850, width: 3150, units: 430, rack_size: 120}
  - {id: D26, length: 1370, width: 3210, units: 370, rack_size: 120}
  - {id: D27, length: 750, width: 3210, units: 350, rack_size: 120}
  - {id: D28, length: 1220, width: 3210, units: 480, rack_size: 120}
  - {id: D29, length: 1050, width: 3150, units: 480, rack_size: 120}
  - {id: D30, length: 570, width: 3210, units: 720, rack_size: 120}
