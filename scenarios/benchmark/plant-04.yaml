# Made up. It belongs to glassline's standard set of instances, and never changes.
name: plant-04
line:
  machines:
  - {name: R1}
  - name: R2
    stops:
    - {at: 4431, for: 900}
  - {name: R3}
  - name: R4
    cycle_time: 15
    stops:
    - {at: 2658, for: 1800}
  cycle_time: 12
  min_scrap: 0.5 s
  rack_change: 60
  job_change: 120
  dispatch: ready
jobs:
- {id: O001, cut_time: 2.74, units: 140, rack_size: 120}
- {id: O002, cut_time: 2.48, units: 120, rack_size: 60}
- {id: O003, cut_time: 4.95, units: 590, rack_size: 60}
- {id: O004, cut_time: 3.72, units: 250, rack_size: 60}
- {id: O005, cut_time: 2.83, units: 90, rack_size: 120}
- {id: O006, cut_time: 4.57, units: 200, rack_size: 60}
- {id: O007, cut_time: 4.01, units: 540, machines: [R3, R4], rack_size: 80}
- {id: O008, cut_time: 3.24, units: 230, rack_size: 60}
- {id: O009, cut_time: 2.89, units: 600, rack_size: 120}
- {id: O010, cut_time: 2, units: 260, rack_size: 120}
- {id: O011, cut_time: 2.99, units: 560, rack_size: 120}
- {id: O012, cut_time: 3.35, units: 260, rack_size: 80}
