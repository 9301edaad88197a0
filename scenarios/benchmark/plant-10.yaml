# Made up. It belongs to glassline's standard set of instances, and never changes.
name: plant-10
line:
  machines:
  - {name: R1}
  - name: R2
    stops:
    - {at: 9824, for: 1800}
  - {name: R3}
  - name: R4
    stops:
    - {at: 16851, for: 900}
  - {name: R5}
  - {name: R6, cycle_time: 15}
  cycle_time: 12
  min_scrap: 0.5 s
  rack_change: 60
  job_change: 120
  dispatch: ready
jobs:
- {id: O001, cut_time: 2.55, units: 350, rack_size: 80}
- {id: O002, cut_time: 1.77, units: 600, rack_size: 80}
- {id: O003, cut_time: 2.73, units: 180, rack_size: 60}
- {id: O004, cut_time: 2.03, units: 230, rack_size: 120}
- {id: O005, cut_time: 1.42, units: 160, rack_size: 120}
- {id: O006, cut_time: 2.23, units: 600, rack_size: 120}
- {id: O007, cut_time: 1.7, units: 270, rack_size: 120}
- {id: O008, cut_time: 2.31, units: 230, rack_size: 80}
- {id: O009, cut_time: 1.42, units: 80, rack_size: 60}
- {id: O010, cut_time: 3.35, units: 270, rack_size: 120}
- {id: O011, cut_time: 3.26, units: 280, rack_size: 120}
- {id: O012, cut_time: 2.26, units: 120, rack_size: 120}
- {id: O013, cut_time: 3.14, units: 180, rack_size: 60}
- {id: O014, cut_time: 1.83, units: 100, rack_size: 80}
- {id: O015, cut_time: 2.63, units: 120, rack_size: 120}
- {id: O016, cut_time: 1.49, units: 320, rack_size: 120}
- {id: O017, cut_time: 3.29, units: 170, rack_size: 60}
- {id: O018, cut_time: 2.99, units: 360, rack_size: 60}
- {id: O019, cut_time: 1.73, units: 300, rack_size: 80}
- {id: O020, cut_time: 2.28, units: 510, rack_size: 80}
- {id: O021, cut_time: 2.45, units: 150, rack_size: 80}
- {id: O022, cut_time: 1.68, units: 490, rack_size: 60}
- {id: O023, cut_time: 2.36, units: 300, rack_size: 80}
- {id: O024, cut_time: 1.33, units: 530, rack_size: 60}
- {id: O025, cut_time: 2.01, units: 130, rack_size: 80}
- {id: O026, cut_time: 2.58, units: 320, rack_size: 80}
- {id: O027, cut_time: 1.84, units: 410, rack_size: 80}
- {id: O028, cut_time: 2.62, units: 120, rack_size: 60}
- {id: O029, cut_time: 2.32, units: 330, rack_size: 60}
- {id: O030, cut_time: 2.58, units: 420, rack_size: 80}
- {id: O031, cut_time: 1.68, units: 360, rack_size: 60}
- {id: O032, cut_time: 2.22, units: 100, rack_size: 60}
- {id: O033, cut_time: 1.46, units: 300, rack_size: 60}
- {id: O034, cut_time: 2.63, units: 590, rack_size: 80}
- {id: O035, cut_time: 3.18, units: 570, rack_size: 120}
- {id: O036, cut_time: 2.06, units: 240, rack_size: 120}
- {id: O037, cut_time: 2.03, units: 410, rack_size: 120}
- {id: O038, cut_time: 1.83, units: 470, rack_size: 60}
- {id: O039, cut_time: 2.71, units: 450, rack_size: 120}
- {id: O040, cut_time: 2.35, units: 590, rack_size: 60}
