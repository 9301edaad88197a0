# Made up. It belongs to glassline's standard set of instances, and never changes.
name: plant-05
line:
  machines:
  - name: R1
    stops:
    - {at: 11388, for: 1800}
  - name: R2
    stops:
    - {at: 7847, for: 900}
  - {name: R3}
  - {name: R4, cycle_time: 15}
  cycle_time: 12
  min_scrap: 0.5 s
  rack_change: 60
  job_change: 120
  dispatch: ready
jobs:
- {id: O001, cut_time: 3.33, units: 550, rack_size: 80}
- {id: O002, cut_time: 4.19, units: 550, rack_size: 120}
- {id: O003, cut_time: 1.73, units: 370, rack_size: 60}
- {id: O004, cut_time: 4.08, units: 150, rack_size: 80}
- {id: O005, cut_time: 2.32, units: 420, rack_size: 60}
- {id: O006, cut_time: 1.69, units: 210, rack_size: 80}
- {id: O007, cut_time: 4.12, units: 570, rack_size: 80}
- {id: O008, cut_time: 3.8, units: 160, rack_size: 120}
- {id: O009, cut_time: 1.99, units: 80, rack_size: 60}
- {id: O010, cut_time: 2.23, units: 180, rack_size: 60}
- {id: O011, cut_time: 4.25, units: 420, rack_size: 120}
- {id: O012, cut_time: 2.14, units: 520, rack_size: 60}
- {id: O013, cut_time: 4.06, units: 270, rack_size: 60}
- {id: O014, cut_time: 2.1, units: 170, machines: [R3, R4], rack_size: 80}
- {id: O015, cut_time: 3.23, units: 460, rack_size: 120}
- {id: O016, cut_time: 1.83, units: 300, rack_size: 80}
- {id: O017, cut_time: 2.5, units: 380, rack_size: 80}
- {id: O018, cut_time: 1.8, units: 90, rack_size: 120}
- {id: O019, cut_time: 2.74, units: 430, rack_size: 80}
- {id: O020, cut_time: 3.21, units: 80, machines: [R2, R3], rack_size: 80}
