# Made up. It belongs to glassline's standard set of instances, and never changes.
name: plant-02
line:
  machines:
  - {name: R1}
  - name: R2
    stops:
    - {at: 6266, for: 1800}
  - name: R3
    cycle_time: 15
    stops:
    - {at: 5888, for: 900}
  cycle_time: 12
  min_scrap: 0.5 s
  rack_change: 60
  job_change: 120
jobs:
- {id: O001, cut_time: 6.77, units: 110, machines: [R1, R2], rack_size: 60}
- {id: O002, cut_time: 3.73, units: 210, machines: [R3, R1], rack_size: 120}
- {id: O003, cut_time: 6.96, units: 480, rack_size: 80}
- {id: O004, cut_time: 6.36, units: 400, rack_size: 80}
- {id: O005, cut_time: 4.56, units: 250, rack_size: 60}
- {id: O006, cut_time: 4.21, units: 280, rack_size: 80}
- {id: O007, cut_time: 6.46, units: 180, rack_size: 120}
- {id: O008, cut_time: 3.64, units: 190, rack_size: 80}
