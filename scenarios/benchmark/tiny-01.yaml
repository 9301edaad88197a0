# Made up. It belongs to glassline's standard set of instances, and never changes.
name: tiny-01
line:
  machines:
  - {name: M1, cycle_time: 4}
  - {name: M2, cycle_time: 8}
  - {name: M3, cycle_time: 12}
jobs:
- {id: j0, cut_time: 8, units: 2}
- {id: j1, cut_time: 4}
- {id: j2, cut_time: 4, units: 2, machines: [M1, M2, M3]}
- {id: j3, cut_time: 6, units: 2}
- {id: j4, cut_time: 2, units: 2, machines: [M3, M1, M2]}
