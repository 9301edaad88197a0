# Made up. It belongs to glassline's standard set of instances, and never changes.
name: plant-09
line:
  machines:
  - {name: R1}
  - {name: R2}
  - {name: R3}
  - name: R4
    stops:
    - {at: 7506, for: 900}
  - name: R5
    stops:
    - {at: 15601, for: 1800}
  - {name: R6, cycle_time: 15}
  cycle_time: 12
  min_scrap: 0.5 s
  rack_change: 60
  job_change: 120
  dispatch: ready
jobs:
- {id: O001, cut_time: 1.93, units: 310, rack_size: 80}
- {id: O002, cut_time: 2.66, units: 80, rack_size: 80}
- {id: O003, cut_time: 2.72, units: 130, rack_size: 80}
- {id: O004, cut_time: 2.21, units: 100, rack_size: 120}
- {id: O005, cut_time: 2.37, units: 360, rack_size: 120}
- {id: O006, cut_time: 1.4, units: 110, rack_size: 60}
- {id: O007, cut_time: 2.67, units: 450, rack_size: 60}
- {id: O008, cut_time: 1.79, units: 550, rack_size: 60}
- {id: O009, cut_time: 1.47, units: 220, rack_size: 120}
- {id: O010, cut_time: 2.7, units: 570, rack_size: 80}
- {id: O011, cut_time: 1.81, units: 290, rack_size: 60}
- {id: O012, cut_time: 2.7, units: 340, rack_size: 60}
- {id: O013, cut_time: 2.62, units: 160, rack_size: 60}
- {id: O014, cut_time: 2.43, units: 150, machines: [R5, R2], rack_size: 120}
- {id: O015, cut_time: 2.71, units: 200, machines: [R1, R2], rack_size: 80}
- {id: O016, cut_time: 2.07, units: 90, machines: [R4, R5], rack_size: 120}
- {id: O017, cut_time: 2.76, units: 340, rack_size: 60}
- {id: O018, cut_time: 2.25, units: 130, rack_size: 120}
- {id: O019, cut_time: 1.41, units: 460, rack_size: 120}
- {id: O020, cut_time: 1.2, units: 430, rack_size: 120}
- {id: O021, cut_time: 1.37, units: 250, rack_size: 120}
- {id: O022, cut_time: 2.9, units: 150, rack_size: 120}
- {id: O023, cut_time: 2.73, units: 180, rack_size: 120}
- {id: O024, cut_time: 2.42, units: 510, rack_size: 120}
- {id: O025, cut_time: 2.49, units: 130, rack_size: 80}
- {id: O026, cut_time: 2.69, units: 310, rack_size: 80}
- {id: O027, cut_time: 1.46, units: 440, machines: [R5, R3], rack_size: 120}
- {id: O028, cut_time: 1.1, units: 150, rack_size: 60}
- {id: O029, cut_time: 1.59, units: 600, rack_size: 60}
- {id: O030, cut_time: 1.61, units: 410, machines: [R5, R4], rack_size: 60}
- {id: O031, cut_time: 2, units: 530, rack_size: 60}
- {id: O032, cut_time: 1.22, units: 490, machines: [R4, R5], rack_size: 60}
- {id: O033, cut_time: 1.77, units: 430, rack_size: 80}
- {id: O034, cut_time: 1.62, units: 520, machines: [R2, R3], rack_size: 80}
- {id: O035, cut_time: 2.8, units: 150, rack_size: 120}
- {id: O036, cut_time: 1.19, units: 360, rack_size: 60}
- {id: O037, cut_time: 1.63, units: 80, rack_size: 80}
- {id: O038, cut_time: 1.97, units: 250, rack_size: 60}
- {id: O039, cut_time: 2.45, units: 260, rack_size: 120}
- {id: O040, cut_time: 1.86, units: 170, rack_size: 120}
