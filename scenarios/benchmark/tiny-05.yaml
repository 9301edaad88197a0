# Made up. It belongs to glassline's standard set of instances, and never changes.
name: tiny-05
line:
  machines:
  - {name: M1, cycle_time: 6}
  - {name: M2, cycle_time: 6}
  - {name: M3, cycle_time: 14}
jobs:
- {id: j0, cut_time: 4, units: 3, machines: [M3, M1]}
- {id: j1, cut_time: 5}
- {id: j2, cut_time: 2}
- {id: j3, cut_time: 14, units: 3}
