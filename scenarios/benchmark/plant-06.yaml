# Made up. It belongs to glassline's standard set of instances, and never changes.
name: plant-06
line:
  machines:
  - {name: R1}
  - name: R2
    stops:
    - {at: 13080, for: 1800}
  - name: R3
    stops:
    - {at: 10623, for: 900}
  - {name: R4, cycle_time: 15}
  cycle_time: 12
  min_scrap: 0.5 s
  rack_change: 60
  job_change: 120
  dispatch: ready
jobs:
- {id: O001, cut_time: 4.55, units: 600, rack_size: 60}
- {id: O002, cut_time: 2.83, units: 80, rack_size: 60}
- {id: O003, cut_time: 3.5, units: 560, rack_size: 120}
- {id: O004, cut_time: 4.48, units: 250, rack_size: 80}
- {id: O005, cut_time: 4.34, units: 340, rack_size: 120}
- {id: O006, cut_time: 2.29, units: 440, rack_size: 120}
- {id: O007, cut_time: 4.34, units: 500, rack_size: 120}
- {id: O008, cut_time: 4.72, units: 290, rack_size: 60}
- {id: O009, cut_time: 3.31, units: 240, rack_size: 80}
- {id: O010, cut_time: 4.43, units: 520, rack_size: 120}
- {id: O011, cut_time: 2.3, units: 100, rack_size: 120}
- {id: O012, cut_time: 4.66, units: 310, rack_size: 80}
- {id: O013, cut_time: 4.93, units: 400, rack_size: 120}
- {id: O014, cut_time: 4.24, units: 590, rack_size: 120}
- {id: O015, cut_time: 2.07, units: 310, rack_size: 60}
- {id: O016, cut_time: 2.97, units: 450, machines: [R2, R1], rack_size: 60}
- {id: O017, cut_time: 3.95, units: 250, rack_size: 80}
- {id: O018, cut_time: 3.21, units: 220, rack_size: 60}
- {id: O019, cut_time: 4.68, units: 520, machines: [R2, R1], rack_size: 120}
- {id: O020, cut_time: 4.08, units: 430, rack_size: 120}
