# Made up. It belongs to glassline's standard set of instances, and never changes.
name: plant-07
line:
  machines:
  - {name: R1}
  - {name: R2}
  - name: R3
    stops:
    - {at: 13420, for: 1800}
  - {name: R4}
  - name: R5
    cycle_time: 15
    stops:
    - {at: 14133, for: 900}
  cycle_time: 12
  min_scrap: 0.5 s
  rack_change: 60
  job_change: 120
  dispatch: ready
jobs:
- {id: O001, cut_time: 2.02, units: 170, rack_size: 80}
- {id: O002, cut_time: 1.48, units: 420, rack_size: 60}
- {id: O003, cut_time: 1.45, units: 400, machines: [R4, R5], rack_size: 60}
- {id: O004, cut_time: 1.47, units: 130, rack_size: 120}
- {id: O005, cut_time: 3.11, units: 150, rack_size: 60}
- {id: O006, cut_time: 2.58, units: 110, rack_size: 120}
- {id: O007, cut_time: 1.43, units: 220, rack_size: 60}
- {id: O008, cut_time: 1.61, units: 340, rack_size: 60}
- {id: O009, cut_time: 2.55, units: 430, rack_size: 120}
- {id: O010, cut_time: 2.58, units: 480, rack_size: 60}
- {id: O011, cut_time: 2.5, units: 120, machines: [R2, R4], rack_size: 120}
- {id: O012, cut_time: 2.79, units: 350, rack_size: 80}
- {id: O013, cut_time: 3.31, units: 310, rack_size: 80}
- {id: O014, cut_time: 1.71, units: 570, machines: [R3, R4], rack_size: 60}
- {id: O015, cut_time: 3.21, units: 540, rack_size: 80}
- {id: O016, cut_time: 3.44, units: 150, rack_size: 120}
- {id: O017, cut_time: 2.96, units: 170, rack_size: 80}
- {id: O018, cut_time: 3.4, units: 120, rack_size: 120}
- {id: O019, cut_time: 3.21, units: 280, rack_size: 80}
- {id: O020, cut_time: 2.6, units: 450, machines: [R1, R3], rack_size: 80}
- {id: O021, cut_time: 2.34, units: 500, machines: [R3, R4], rack_size: 60}
- {id: O022, cut_time: 1.93, units: 320, rack_size: 120}
- {id: O023, cut_time: 3.35, units: 300, rack_size: 60}
- {id: O024, cut_time: 2.39, units: 210, rack_size: 80}
- {id: O025, cut_time: 1.85, units: 330, machines: [R4, R5], rack_size: 80}
- {id: O026, cut_time: 2.51, units: 160, rack_size: 80}
- {id: O027, cut_time: 1.92, units: 340, rack_size: 80}
- {id: O028, cut_time: 2.14, units: 220, machines: [R2, R5], rack_size: 60}
- {id: O029, cut_time: 2.74, units: 80, rack_size: 80}
- {id: O030, cut_time: 1.71, units: 260, rack_size: 60}
