# Made up. It belongs to glassline's standard set of instances, and never changes.
name: plant-03
line:
  machines:
  - {name: R1}
  - name: R2
    stops:
    - {at: 9509, for: 1800}
  - name: R3
    stops:
    - {at: 6837, for: 900}
  - {name: R4, cycle_time: 15}
  cycle_time: 12
  min_scrap: 0.5 s
  rack_change: 60
  job_change: 120
  dispatch: ready
jobs:
- {id: O001, cut_time: 2.29, units: 420, rack_size: 60}
- {id: O002, cut_time: 3.28, units: 480, machines: [R1, R2], rack_size: 120}
- {id: O003, cut_time: 2.35, units: 220, rack_size: 60}
- {id: O004, cut_time: 2.92, units: 430, rack_size: 80}
- {id: O005, cut_time: 3.97, units: 220, rack_size: 120}
- {id: O006, cut_time: 4.15, units: 320, machines: [R1, R4], rack_size: 120}
- {id: O007, cut_time: 3.7, units: 450, rack_size: 60}
- {id: O008, cut_time: 1.73, units: 250, rack_size: 80}
- {id: O009, cut_time: 4.13, units: 320, rack_size: 120}
- {id: O010, cut_time: 2.8, units: 540, rack_size: 120}
- {id: O011, cut_time: 4.18, units: 310, machines: [R4, R1], rack_size: 60}
- {id: O012, cut_time: 2.35, units: 510, rack_size: 80}
