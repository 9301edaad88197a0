# Made up. It belongs to glassline's standard set of instances, and never changes.
name: plant-01
line:
  machines:
  - {name: R1}
  - name: R2
    stops:
    - {at: 6881, for: 900}
  - name: R3
    cycle_time: 15
    stops:
    - {at: 4261, for: 1800}
  cycle_time: 12
  min_scrap: 0.5 s
  rack_change: 60
  job_change: 120
jobs:
- {id: O001, cut_time: 2.68, units: 590, rack_size: 60}
- {id: O002, cut_time: 3.98, units: 360, rack_size: 80}
- {id: O003, cut_time: 5.04, units: 140, machines: [R2, R3], rack_size: 80}
- {id: O004, cut_time: 4.39, units: 570, rack_size: 60}
- {id: O005, cut_time: 3.16, units: 590, rack_size: 60}
- {id: O006, cut_time: 2.57, units: 280, machines: [R3, R1], rack_size: 60}
- {id: O007, cut_time: 5.58, units: 320, rack_size: 120}
- {id: O008, cut_time: 3.72, units: 90, rack_size: 120}
