# Made up. It belongs to glassline's standard set of instances, and never changes.
name: tiny-10
line:
  machines:
  - {name: M1, cycle_time: 10}
  - {name: M2, cycle_time: 10}
jobs:
- {id: j0, cut_time: 2, units: 2, machines: [M1]}
- {id: j1, cut_time: 4, machines: [M1, M2]}
- {id: j2, cut_time: 8}
- {id: j3, cut_time: 11, units: 2, machines: [M1, M2]}
- {id: j4, cut_time: 4, units: 2}
