# Made up. It belongs to glassline's standard set of instances, and never changes.
name: tiny-06
line:
  machines:
  - {name: M1, cycle_time: 10}
  - {name: M2, cycle_time: 10}
  - {name: M3, cycle_time: 10}
  - {name: M4, cycle_time: 10}
jobs:
- {id: j0, cut_time: 3, units: 2, machines: [M3, M4, M1, M2]}
- {id: j1, cut_time: 3, machines: [M1, M2, M4]}
- {id: j2, cut_time: 8, units: 2, machines: [M4, M1, M2]}
- {id: j3, cut_time: 5}
- {id: j4, cut_time: 4, units: 2, machines: [M3, M4]}
