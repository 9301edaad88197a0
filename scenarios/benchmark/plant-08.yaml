# Made up. It belongs to glassline's standard set of instances, and never changes.
name: plant-08
line:
  machines:
  - {name: R1}
  - {name: R2}
  - name: R3
    stops:
    - {at: 15689, for: 900}
  - name: R4
    stops:
    - {at: 14304, for: 1800}
  - {name: R5, cycle_time: 15}
  cycle_time: 12
  min_scrap: 0.5 s
  rack_change: 60
  job_change: 120
  dispatch: ready
jobs:
- {id: O001, cut_time: 2.17, units: 320, rack_size: 60}
- {id: O002, cut_time: 1.7, units: 160, rack_size: 60}
- {id: O003, cut_time: 2.9, units: 330, machines: [R4, R5], rack_size: 120}
- {id: O004, cut_time: 2.6, units: 440, rack_size: 60}
- {id: O005, cut_time: 2.63, units: 390, rack_size: 60}
- {id: O006, cut_time: 3.4, units: 410, rack_size: 80}
- {id: O007, cut_time: 3.95, units: 540, rack_size: 60}
- {id: O008, cut_time: 1.84, units: 600, rack_size: 60}
- {id: O009, cut_time: 3.73, units: 140, machines: [R2, R1], rack_size: 120}
- {id: O010, cut_time: 2.87, units: 490, rack_size: 120}
- {id: O011, cut_time: 3.09, units: 170, machines: [R1, R4], rack_size: 120}
- {id: O012, cut_time: 3.4, units: 170, rack_size: 120}
- {id: O013, cut_time: 3.1, units: 360, rack_size: 80}
- {id: O014, cut_time: 3.8, units: 350, rack_size: 60}
- {id: O015, cut_time: 3.14, units: 420, rack_size: 120}
- {id: O016, cut_time: 2.51, units: 490, rack_size: 80}
- {id: O017, cut_time: 2.1, units: 170, rack_size: 80}
- {id: O018, cut_time: 2.91, units: 120, rack_size: 120}
- {id: O019, cut_time: 3, units: 300, rack_size: 60}
- {id: O020, cut_time: 2.35, units: 220, machines: [R3, R4], rack_size: 80}
- {id: O021, cut_time: 2.36, units: 530, rack_size: 80}
- {id: O022, cut_time: 2.61, units: 180, rack_size: 120}
- {id: O023, cut_time: 1.65, units: 570, rack_size: 60}
- {id: O024, cut_time: 1.62, units: 560, rack_size: 80}
- {id: O025, cut_time: 2.03, units: 350, rack_size: 60}
- {id: O026, cut_time: 3.05, units: 340, machines: [R1, R3], rack_size: 80}
- {id: O027, cut_time: 3.44, units: 100, rack_size: 60}
- {id: O028, cut_time: 3.57, units: 410, rack_size: 80}
- {id: O029, cut_time: 4.01, units: 390, rack_size: 120}
- {id: O030, cut_time: 3.15, units: 200, rack_size: 60}
