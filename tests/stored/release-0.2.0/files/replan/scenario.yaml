name: Morning
start: '2026-03-02T06:03:00+01:00'
timezone: Europe/Berlin
line:
  machines:
  - name: R1
    stops:
    - {at: '2026-03-02T06:03:00+01:00', for: 300}
  - name: R2
    stops:
    - {at: '2026-03-02T06:03:00+01:00', for: 6.499977602}
    - {at: '2026-03-02T06:04:00+01:00', for: 120}
  - name: R3
    cycle_time: 24
    stops:
    - {at: '2026-03-02T06:03:00+01:00', for: 8.499977602}
  cycle_time: 18
  ribbon: {speed: 12, width: 3210, thickness: 4, gross_width: 3500}
  rack_change: 40
  job_change: 50
  breakdowns: {mtbf: 600, mttr: 30}
  defects: {per_m2: 0.01}
  layout: {max_across: 3, turn: true}
  dispatch: ready
jobs:
- {id: '010', length: 1200, width: 1000, rack_size: 20, plates: 50, due: '2026-03-02T06:05:00+01:00',
  done: 21}
- {id: '020', length: 2000, width: 1500, rack_size: 12, plates: 30, done: 12, open_on: R2}
- {id: '030', length: 1600, width: 3100, plates: 16, due: '2026-03-02T06:30:00+01:00'}
- {id: '040', length: 900, width: 700, machines: [R1, R3], plates: 40}
- {id: '050', length: 2400, width: 1300, plates: 21, due: '2026-03-02T06:02:00+01:00', done: 10, open_on: R3}
economics: {price_per_tonne: 620 EUR, cullet_value_per_tonne: 90 EUR}
schedule: plan.yaml
